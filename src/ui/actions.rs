//! Every action that can be taken on the session.

use super::app::{self, App, Caller, WaitingEdit};
use super::{browser, display, frame, loading, reactive, refresh};
use crate::labs;
use crate::link::examples;
use crate::link::keywords::LabName;
use crate::link::list;
use crate::link::scene::{Key, Scene};
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::parts::{self, Part};
use crate::session::clicker;
use crate::session::edit;
use crate::session::player::Player;
use crate::session::state::Session;
use leptos::prelude::{document, untrack};
use wasm_bindgen::JsValue;

/// A page with no link opens on an example that is already playing.
fn or_opening(link: &str) -> String {
    let plays = !browser::matches_media("(prefers-reduced-motion: reduce)");
    if link.is_empty() {
        format!(
            "{}&trials={}&play={}",
            examples::opening(LabName::Rejection).link(),
            if plays { 400 } else { 2400 },
            u8::from(plays)
        )
    } else {
        link.into()
    }
}

/// Gives `show` the first session, once all that it needs has arrived.
pub fn prepare(link: String, show: fn(Session)) {
    match Session::try_open(&or_opening(&link), browser::random_seed()) {
        Ok(session) => show(session),
        Err(parts) => loading::then(&parts, move || prepare(link, show)),
    }
}

pub fn begin(session: Session) {
    app::create(session);
    app::with(App::opened);
    reactive::effect(|| {
        loading::track_arrivals();
        untrack(|| app::with(App::resume));
    });
}

fn open_when_loaded(parts: Vec<Part>, link: String, turn: u64, caller: Option<Caller>) {
    let reject = caller.clone().map(|caller| caller.reject);
    let open = move |app: &mut App| match caller {
        _ if app.turn == turn => app.open_for(&link, caller),
        Some(caller) => drop(caller.resolve.call1(&JsValue::NULL, &app.report())),
        None => {}
    };
    loading::request(parts, Box::new(|| app::with(open)), Box::new(move || reject.iter().for_each(loading::refuse)));
}

impl App {
    pub fn open(&mut self, link: &str) {
        self.open_for(link, None);
    }

    /// Replaces the scene, once its parts are there. Calls that were waiting on the old one get its report as it stands.
    pub fn open_for(&mut self, link: &str, caller: Option<Caller>) {
        self.resolve_waiting();
        self.turn += 1;
        // Full screen is only ever for presenting, whatever link is opened in it.
        let is_held = document().fullscreen_element().is_some() && Scene::of(link).get(Key::Present).is_none();
        let whole = if is_held { format!("{link}&present=1") } else { link.into() };
        match Session::try_open(&whole, browser::random_seed()) {
            Ok(session) => self.session = session,
            Err(parts) => return open_when_loaded(parts, link.into(), self.turn, caller),
        }
        self.opened();
        self.waiting.extend(caller.map(|caller| caller.resolve));
        frame::wake(self);
    }

    /// Runs a scene that was waiting for a part, if that has come.
    fn resume(&mut self) {
        let edit = self.waiting_edit.take().filter(|edit| edit.after == self.session.scene);
        if let Some(WaitingEdit { before, field, text, .. }) = edit {
            self.enter(before, &field, &text, Self::amend);
        } else if !self.session.awaited.is_empty() {
            self.amend(self.session.scene.clone());
        }
    }

    /// Opens a link as a new step in the history.
    pub fn visit(&mut self, link: &str) {
        self.history.begin(None, &self.address_link());
        self.open(link);
    }

    /// Opens a lesson or a challenge. It keeps how the page is framed, and nothing else.
    pub fn visit_in_frame(&mut self, scene: &Scene) {
        self.visit(&scene.taking(&list::FRAME, &self.session.scene).link());
    }

    /// To the next scene of its list, or the one before.
    pub fn turn_scene(&mut self, is_onward: bool) {
        if let Some(scene) = clicker::neighbour(&self.session, is_onward) {
            self.visit(&scene.link());
        }
    }

    pub fn open_address(&mut self, link: &str) {
        self.open(&or_opening(link));
    }

    fn opened(&mut self) {
        self.player = Player::default();
        self.player.is_playing = self.session.options.plays;
        self.history.end_gesture();
        reactive::update(display::get().is_typing, false);
        self.scene_changed();
    }

    fn scene_changed(&mut self) {
        loading::then(&self.session.awaited, || ());
        frame::catch_up(self);
        refresh::show_scene(self);
        frame::wake(self);
    }

    /// Changes within one `gesture`, such as a drag, are one step for Back and Forward.
    pub fn change(&mut self, scene: Scene, gesture: Option<&str>) {
        if scene != self.session.scene {
            self.turn += 1;
            self.history.begin(gesture, &self.address_link());
            reactive::update(display::get().is_typing, false);
            if !scene.agrees_on(&[Key::Lab], &self.session.scene) {
                self.player.settle(&mut self.session);
            }
            if labs::starts_afresh(&self.session.scene, &scene) {
                self.player.play(&mut self.session, false);
                self.session.set_trials(0);
            }
            self.session.change(scene);
            self.scene_changed();
        }
    }

    /// For a change that is not worth a step in the history.
    pub fn amend(&mut self, scene: Scene) {
        self.session.change(scene);
        self.scene_changed();
    }

    pub fn set(&mut self, key: Key, value: Option<&str>) {
        self.amend(self.session.scene.with(&[(key, value)]));
    }

    pub fn apply(&mut self, fix: &Fix) {
        // A listed scene's title is not that of the example that replaces it.
        let is_untitled = self.session.options.list.is_some() && fix.keys().any(|key| key == Key::Lab);
        let scene = fix.applied_to(&self.session.scene);
        self.change(if is_untitled { scene.with(&[(Key::Title, None)]) } else { scene }, None);
    }

    fn enter(&mut self, before: Scene, field: &Field, text: &str, take: impl FnOnce(&mut Self, Scene)) {
        let typed = || edit::typed(&before, field, text);
        match parts::attempt(typed) {
            Ok(scene) => take(self, scene),
            Err(parts) => {
                let after = typed();
                take(self, after.clone());
                self.waiting_edit = Some(WaitingEdit { before, after, field: field.clone(), text: text.into() });
                loading::then(&parts, || ());
            }
        }
    }

    pub fn edit(&mut self, field: &Field, text: &str, gesture: &str, is_typed: bool) {
        let earlier = self.waiting_edit.take().filter(|edit| edit.after == self.session.scene && edit.field == *field);
        let before = earlier.map_or_else(|| self.session.scene.clone(), |edit| edit.before);
        self.enter(before, field, text, |app, scene| app.change(scene, Some(gesture)));
        reactive::update(display::get().is_typing, is_typed);
    }

    pub fn hold(&mut self) {
        self.history.end_gesture();
        (self.session.is_held, self.is_held_by_keys) = (true, false);
    }

    pub fn release(&mut self) {
        self.history.end_gesture();
        if self.session.is_held {
            self.session.release();
            self.scene_changed();
        }
    }

    /// Works the transport, unless the scene cannot run.
    pub fn drive(&mut self, action: impl FnOnce(&mut Player, &mut Session)) {
        if self.session.failure.is_none() {
            if self.session.scene.get(Key::At).is_some() {
                self.set(Key::At, None);
            }
            action(&mut self.player, &mut self.session);
            frame::catch_up(self);
            refresh::show_run(self);
            frame::wake(self);
        }
    }

    pub fn toggle_play(&mut self) {
        self.drive(|player, session| player.play(session, !player.is_playing));
    }

    pub fn add(&mut self, trials: u64) {
        self.drive(|player, session| {
            player.settle(session);
            session.set_trials(session.trials() + trials);
        });
    }

    pub fn stop(&mut self) {
        self.drive(|player, session| {
            player.play(session, false);
            session.stop();
        });
    }

    pub fn reset(&mut self) {
        self.history.begin(None, &self.address_link());
        self.drive(|player, session| {
            player.play(session, false);
            session.set_trials(0);
        });
    }

    pub fn new_problem(&mut self) {
        self.visit(&example_menu::blank(&self.session.scene).link());
        browser::after(0, || browser::focus(".formula textarea"));
    }

    pub fn new_seed(&mut self) {
        self.change(self.session.scene.with(&[(Key::Seed, Some(&browser::random_seed().to_string()))]), None);
    }

    /// Multiplies M by e^`ln_factor`.
    pub fn nudge_m(&mut self, ln_factor: f64) {
        if let Some(scene) = self
            .session
            .model
            .envelope()
            .filter(|_| self.session.failure.is_none())
            .map(|envelope| envelope.scaled(&self.session.scene, ln_factor))
        {
            self.change(scene, Some("M keys"));
        }
    }

    pub fn toggle_pin(&mut self) {
        let envelope = self.session.model.envelope().filter(|_| self.session.scene.get(Key::Pin).is_none());
        self.change(
            self.session.scene.with(&[(Key::Pin, envelope.and_then(|envelope| envelope.as_pin()).as_deref())]),
            None,
        );
    }
}
