//! The address bar, and the steps of its history that Back and Forward undo and redo.

use super::browser;
use crate::link::scene::Scene;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

#[derive(Default)]
pub struct History {
    gesture: Option<String>,
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').into()
}

/// The query string's keys, then the fragment's.
pub fn link_at_start() -> String {
    let query = window().location().search().unwrap_or_default();
    format!("{}&{}", query.trim_start_matches('?'), fragment()).trim_matches('&').into()
}

/// The app's address, with no query and no fragment.
pub fn page() -> String {
    window().location().href().unwrap_or_default().split(['#', '?']).next().unwrap_or_default().into()
}

/// A sandbox or a rate limit may refuse. The picture does not depend on it.
pub fn write(link: &str, is_new_step: bool) {
    if let Ok(history) = window().history() {
        let address = format!("{}#{link}", page());
        let _ = if is_new_step {
            history.push_state_with_url(&JsValue::NULL, "", Some(&address))
        } else {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&address))
        };
    }
}

impl History {
    /// Called before a change, with the link as it stands. Inside a frame, the host's history is left alone.
    pub fn begin(&mut self, gesture: Option<&str>, link: &str) {
        if (gesture.is_none() || self.gesture.as_deref() != gesture) && !browser::is_framed() {
            write(link, false);
            write(link, true);
        }
        self.gesture = gesture.map(String::from);
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }
}

pub fn of(scene: &Scene) -> String {
    format!("{}#{}", page(), scene.link())
}
