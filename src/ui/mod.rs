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
mod stage;
mod theme;
mod trace;
mod transport;
mod upload;
mod widgets;

pub fn start() {
    std::panic::set_hook(Box::new(host::show_panic));
    leptos::mount::mount_to_body(|| {
        display::create(progress::stored());
        let link = address::link_at_start();
        actions::begin(&platform::launch_link().map_or(link.clone(), |launch| desk::launched(&launch, &link)));
        page::Page()
    });
    host::attach();
    keys::attach();
    keyboard_room::attach();
    script::attach();
}
