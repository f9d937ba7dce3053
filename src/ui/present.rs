//! The layout for a lecture hall, and the clicker.

use super::app::{self, App};
use super::display::Beside;
use super::prose::{self, block};
use super::widgets::{self, button};
use super::{browser, display, frame, lesson, refresh};
use crate::link::scene::{Key, Scene};
use crate::session::clicker;
use crate::session::player::Player;
use crate::session::state::Session;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

pub fn is_full_screen() -> bool {
    document().fullscreen_element().is_some()
}

/// It needs a click or a key. Where it is refused, as on an iPhone, the large layout still fills the window.
pub fn full_screen(is_on: bool) {
    let (target, method): (JsValue, _) =
        if is_on { (browser::root().into(), "requestFullscreen") } else { (document().into(), "exitFullscreen") };
    let call = js_sys::Reflect::get(&target, &method.into())
        .ok()
        .and_then(|method| method.dyn_into::<js_sys::Function>().ok());
    if let Some(Ok(promise)) = call.filter(|_| is_on != is_full_screen()).map(|call| call.call0(&target)) {
        browser::then(promise.unchecked_ref(), drop);
    }
}

pub fn set(is_on: bool) {
    display::get().beside.set(Beside::Evidence);
    app::with(|app| app.set(Key::Present, is_on.then_some("1")));
    full_screen(is_on);
}

pub fn toggle(wanted: Beside) {
    display::get().beside.update(|beside| *beside = if *beside == wanted { Beside::Evidence } else { wanted });
}

fn press(app: &mut App, button: fn(&mut Player, &mut Session) -> Option<Scene>) {
    if app.session.scene.get(Key::At).is_some() {
        app.set(Key::At, None);
    }
    match button(&mut app.player, &mut app.session) {
        Some(scene) => app.visit(&scene.link()),
        None => {
            frame::catch_up(app);
            refresh::show_run(app);
            frame::wake(app);
        }
    }
}

/// A lesson's answer comes first.
pub fn forward(app: &mut App) {
    let display = display::get();
    match display
        .lesson
        .get_untracked()
        .filter(|_| app.session.options.is_presenting && !display.is_revealed.get_untracked())
        .zip(lesson::moves::REVEAL.get())
    {
        Some((at, reveal)) => reveal(app, at),
        None => press(app, clicker::forward),
    }
}

pub fn back(app: &mut App) {
    press(app, clicker::back);
}

pub fn tools() -> AnyView {
    let switch = |label: &str, wanted: Beside| {
        widgets::toggle(
            "quiet",
            prose::plain(label),
            Box::new(move || Some(display::get().beside.get() == wanted)),
            Box::new(move || toggle(wanted)),
        )
    };
    let full = widgets::button_with("quiet enlarge", prose::plain("Full screen"), || full_screen(true));
    block(
        "present-tools",
        vec![
            switch("Controls", Beside::Controls),
            switch("Picture only", Beside::Nothing),
            full,
            button("quiet", "Exit", || set(false)),
        ],
    )
}
