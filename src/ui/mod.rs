//! The page. This is the only module that knows a browser.
//!
//! `app` owns the session, and `actions` change it. `refresh` then copies what should be on screen into the signals of
//! `display`, and the components only read those.

mod actions;
mod address;
mod algorithm;
mod app;
mod brief;
mod browser;
mod canvas;
mod check;
mod controls;
mod copyable;
mod course;
mod desk;
mod display;
mod draw;
mod embed_frame;
mod evidence;
mod fields;
mod figure;
mod figure_canvas;
mod files;
mod frame;
mod gestures;
mod header;
mod heading;
mod help;
mod homework;
mod host;
mod keyboard_room;
mod keys;
mod lesson;
mod loading;
mod page;
mod platform;
mod present;
mod progress;
mod prose;
mod reactive;
mod refresh;
mod samples;
mod script;
mod share;
mod slider;
#[cfg(feature = "split")]
mod splits;
mod stage;
mod theme;
mod trace;
mod transport;
mod upload;
mod widgets;

use crate::session::state::Session;
use leptos::prelude::WithUntracked;

pub fn start() {
    std::panic::set_hook(Box::new(host::show_panic));
    #[cfg(feature = "split")]
    splits::attach();
    leptos::mount::mount_to_body(loading::notice);
    let link = address::link_at_start();
    match platform::launch_link() {
        Some(launch) => {
            loading::call(&desk::LAUNCHED, move |launched| actions::prepare(launched(&launch, &link), show))
        }
        None => actions::prepare(link, show),
    }
}

fn show(session: Session) {
    leptos::mount::mount_to_body(move || {
        display::create(progress::stored());
        actions::begin(session);
        page::Page()
    });
    host::attach();
    keys::attach();
    keyboard_room::attach();
    script::attach();
    if !display::get().options.with_untracked(|options| options.is_embedded) {
        loading::prefetch();
    }
}
