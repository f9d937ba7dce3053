//! The page. This is the only module that knows a browser.
//!
//! `app` owns the session and takes every action. `display` copies what should be on screen into
//! signals, and the components only read those.

mod address;
mod app;
mod browser;
mod canvas;
mod controls;
mod course;
mod display;
mod download;
mod evidence;
mod fields;
mod figure;
mod frame;
mod host;
mod keys;
mod page;
mod script;
mod share;
mod transport;
mod upload;
mod widgets;

pub fn start() {
    std::panic::set_hook(Box::new(host::show_panic));
    leptos::mount::mount_to_body(|| {
        display::create();
        app::create(&address::link_at_start());
        page::page()
    });
    address::follow();
    host::attach();
    keys::attach();
    script::attach();
}
