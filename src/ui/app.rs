//! The one session behind the page.

use super::address::History;
use super::figure_canvas::FigureCanvas;
use crate::checking::checkup::Checkup;
use crate::link::scene::{Key, Scene};
use crate::model::field::Field;
use crate::session::player::Player;
use crate::session::state::Session;
use std::cell::RefCell;
use wasm_bindgen::JsValue;

pub struct App {
    pub session: Session,
    pub player: Player,
    pub history: History,
    /// Of a student's own samples, while their dialog is open.
    pub checkup: Option<Checkup>,
    pub canvases: Vec<FigureCanvas>,
    /// The `resolve` of each call to `rejectionLab.open` that is waiting for its trials.
    pub waiting: Vec<js_sys::Function>,
    /// Counts the scenes that were asked for. One that had to wait for its parts opens only if it is still the latest.
    pub turn: u64,
    pub waiting_edit: Option<WaitingEdit>,
    pub is_on_screen: bool,
    /// Arrow keys are moving a handle, so the axes hold still until it loses the focus.
    pub is_held_by_keys: bool,
    pub pace: Pace,
}

/// What a text does to the rest of a scene depends on how it reads, so it is entered again once it can be read.
pub struct WaitingEdit {
    pub before: Scene,
    pub after: Scene,
    pub field: Field,
    pub text: String,
}

/// A script that waits for a scene: the two ends of its promise.
#[derive(Clone)]
pub struct Caller {
    pub resolve: js_sys::Function,
    pub reject: js_sys::Function,
}

/// What `frame` has asked the browser for, and what it has drawn.
#[derive(Default)]
pub struct Pace {
    pub has_frame: bool,
    pub has_slice: bool,
    pub last_drawn: f64,
    pub is_changed: bool,
}

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
}

pub fn with<T>(action: impl FnOnce(&mut App) -> T) -> T {
    APP.with_borrow_mut(|app| action(app.as_mut().expect("the app is created first")))
}

pub fn create(session: Session) {
    let (player, history, canvases, waiting, pace) = Default::default();
    APP.set(Some(App {
        session,
        player,
        history,
        checkup: None,
        canvases,
        waiting,
        turn: 0,
        waiting_edit: None,
        is_on_screen: true,
        is_held_by_keys: false,
        pace,
    }));
}

impl App {
    pub fn report(&self) -> JsValue {
        js_sys::JSON::parse(&self.session.report()).unwrap_or(JsValue::NULL)
    }

    pub fn resolve_waiting(&mut self) {
        if !self.waiting.is_empty() {
            let report = self.report();
            self.waiting.drain(..).for_each(|resolve| drop(resolve.call1(&JsValue::NULL, &report)));
        }
    }

    /// The link for the address bar, which also remembers that the lab is playing.
    pub fn address_link(&self) -> String {
        self.session.current().with(&[(Key::Play, self.player.is_playing.then_some("1"))]).link()
    }
}
