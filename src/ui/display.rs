//! What is on the screen, as signals. Each is set only when its value changes, so a frame touches little.

use super::{browser, reactive};
use crate::course::progress::Progress;
use crate::link::lesson::LessonStep;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::banner::Banner;
use crate::model::card::CardHeading;
use crate::model::controls::Section;
use crate::model::evidence::{Checks, Comparisons, Counter, FitFinding, Narration};
use crate::model::procedure::Statement;
use crate::session::brief::Brief;
use crate::session::worksheet::Worksheet;
use crate::text::markup::Text;
use leptos::prelude::*;
use std::cell::{Cell, OnceCell};

/// A message at a field.
#[derive(Clone, PartialEq)]
pub struct Complaint {
    pub key: Key,
    pub excerpt: Option<Excerpt>,
    pub detail: Text,
}

/// The typed text around a fault.
#[derive(Clone, PartialEq)]
pub struct Excerpt {
    pub before: String,
    pub fault: String,
    pub after: String,
}

#[derive(Clone, Default, PartialEq)]
pub struct Transport {
    pub is_playing: bool,
    /// In per cent, while a long run is under way.
    pub progress: Option<u8>,
    /// `None` where there is no envelope to pin.
    pub is_pinned: Option<bool>,
}

#[derive(Clone, Copy)]
pub struct Display {
    pub options: RwSignal<Options>,
    pub sections: RwSignal<Vec<Section>>,
    pub complaint: RwSignal<Option<Complaint>>,
    pub banner: RwSignal<Banner>,
    pub shows_verdict: RwSignal<bool>,
    pub shows_narration: RwSignal<bool>,
    /// The picture is that of an earlier scene.
    pub is_stale: RwSignal<bool>,
    /// The picture is not of this problem at all.
    pub is_borrowed: RwSignal<bool>,
    pub link_notes: RwSignal<Text>,
    pub narration: RwSignal<Narration>,
    pub transport: RwSignal<Transport>,
    pub counters: RwSignal<Vec<Counter>>,
    pub cards: RwSignal<Vec<CardHeading>>,
    pub check_cards: RwSignal<Vec<CardHeading>>,
    pub summary: RwSignal<Comparisons>,
    pub fit: RwSignal<Option<FitFinding>>,
    /// `None` while "More checks" is closed.
    pub checks: RwSignal<Option<Checks>>,
    /// `None` while the algorithm is closed.
    pub trace: RwSignal<Option<Worksheet>>,
    /// The scene has a problem of the user's choosing that samples can be checked against.
    pub invites_samples: RwSignal<bool>,
    pub lesson: RwSignal<Option<LessonStep>>,
    /// The problem of a lesson's step, as it stands.
    pub givens: RwSignal<Vec<Statement>>,
    pub brief: RwSignal<Brief>,
    pub progress: RwSignal<Progress>,
    /// A challenge has been solved, so there is a link to hand in.
    pub is_solved: RwSignal<bool>,
    pub announcement: RwSignal<String>,
    /// The address of the full lab, for the way out of an embed.
    pub way_out: RwSignal<String>,
    /// The scene as it was when the Share dialog opened; `None` while it is closed.
    pub shared: RwSignal<Option<Scene>>,
    /// The last change was typed, so the field that has the focus must be left as it is.
    pub is_typing: RwSignal<bool>,
    /// While presenting.
    pub beside: RwSignal<Beside>,
    /// A lesson's answer has been shown to the hall.
    pub is_revealed: RwSignal<bool>,
    pub caption: RwSignal<Vec<Statement>>,
    /// The one that was last chosen in an embed.
    pub tab: RwSignal<Tab>,
    /// How many there is room for.
    pub columns: RwSignal<usize>,
}

/// What stands beside the picture in a hall.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Beside {
    #[default]
    Evidence,
    Controls,
    Nothing,
}

/// The parts of an embed that is too narrow to show them all at once.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Picture,
    Waits,
    Ratio,
    Fit,
    Controls,
}

thread_local! {
    static DISPLAY: OnceCell<Display> = const { OnceCell::new() };
    static ANNOUNCER: Cell<i32> = const { Cell::new(0) };
}

fn empty<T: Default + Send + Sync + 'static>() -> RwSignal<T> {
    RwSignal::new(T::default())
}

pub fn create(progress: Progress) {
    let display = Display {
        options: RwSignal::new(Options::read(&Default::default()).0),
        sections: empty(),
        complaint: empty(),
        banner: empty(),
        shows_verdict: empty(),
        shows_narration: empty(),
        is_stale: empty(),
        is_borrowed: empty(),
        link_notes: empty(),
        narration: empty(),
        transport: empty(),
        counters: empty(),
        cards: empty(),
        check_cards: empty(),
        summary: empty(),
        fit: empty(),
        checks: empty(),
        trace: empty(),
        invites_samples: empty(),
        lesson: empty(),
        givens: empty(),
        brief: empty(),
        progress: RwSignal::new(progress),
        is_solved: empty(),
        announcement: empty(),
        way_out: empty(),
        shared: empty(),
        is_typing: empty(),
        beside: empty(),
        is_revealed: empty(),
        caption: empty(),
        tab: empty(),
        columns: RwSignal::new(3),
    };
    DISPLAY.with(|cell| browser::ignore(cell.set(display)));
}

pub fn get() -> Display {
    DISPLAY.with(|cell| *cell.get().expect("the display is created first"))
}

/// Tells a screen reader, once things have been still for a moment.
pub fn announce(message: String, milliseconds: i32) {
    // What was last said may no longer hold, or may give away an answer.
    reactive::update(get().announcement, String::new());
    browser::cancel(ANNOUNCER.replace(browser::after(milliseconds, move || get().announcement.set(message.clone()))));
}
