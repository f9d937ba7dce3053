//! What is on the screen, as signals. Each is set only when its value changes, so a frame touches little.

use super::app::{self, App};
use super::{address, browser, course, host, widgets};
use crate::chart::beat::Beat;
use crate::course::progress::Progress;
use crate::formula::error::Span;
use crate::link::keywords::ControlGroup;
use crate::link::lesson::LessonStep;
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::model::banner::Banner;
use crate::model::card::CardHeading;
use crate::model::controls::Section;
use crate::model::evidence::{Checks, Comparisons, Counter, FitFinding, Narration};
use crate::text::markup::{Text, escaped};
use leptos::prelude::*;
use std::cell::{Cell, OnceCell};

/// A message at a field.
#[derive(Clone, PartialEq)]
pub struct Complaint {
    pub key: Key,
    pub markup: String,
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
    /// The picture is that of an earlier scene.
    pub is_stale: RwSignal<bool>,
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
    pub lesson: RwSignal<Option<LessonStep>>,
    pub progress: RwSignal<Progress>,
    /// A challenge has been solved, so there is a link to hand in.
    pub is_solved: RwSignal<bool>,
    pub announcement: RwSignal<String>,
    /// The address of the full lab, for the way out of an embed.
    pub way_out: RwSignal<String>,
    pub is_presenting: RwSignal<bool>,
    /// Too narrow for three columns.
    pub is_narrow: RwSignal<bool>,
}

thread_local! {
    static DISPLAY: OnceCell<Display> = const { OnceCell::new() };
    static ANNOUNCER: Cell<i32> = const { Cell::new(0) };
    static HAS_LATE_UPDATE: Cell<bool> = const { Cell::new(false) };
}

fn empty<T: Default + Send + Sync + 'static>() -> RwSignal<T> {
    RwSignal::new(T::default())
}

pub fn create() {
    let display = Display {
        options: RwSignal::new(Options::read(&Default::default()).0),
        sections: empty(),
        complaint: empty(),
        banner: empty(),
        is_stale: empty(),
        link_notes: empty(),
        narration: empty(),
        transport: empty(),
        counters: empty(),
        cards: empty(),
        check_cards: empty(),
        summary: empty(),
        fit: empty(),
        checks: empty(),
        lesson: empty(),
        progress: RwSignal::new(course::stored_progress()),
        is_solved: empty(),
        announcement: empty(),
        way_out: empty(),
        is_presenting: empty(),
        is_narrow: empty(),
    };
    DISPLAY.with(|cell| browser::ignore(cell.set(display)));
}

pub fn get() -> Display {
    DISPLAY.with(|cell| *cell.get().expect("the display is created first"))
}

/// Gives whether the value changed.
pub fn update<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) -> bool {
    let is_new = signal.with_untracked(|old| *old != value);
    if is_new {
        signal.set(value);
    }
    is_new
}

/// Tells a screen reader, once things have been still for a moment.
pub fn announce(message: String, milliseconds: i32) {
    // What was last said may no longer hold, or may give away an answer.
    update(get().announcement, String::new());
    browser::cancel(ANNOUNCER.replace(browser::after(milliseconds, move || get().announcement.set(message.clone()))));
}

/// The typed text around a fault, with the fault marked.
fn excerpt(typed: &str, span: Span) -> String {
    const AROUND: usize = 14;
    let part = |from: usize, to: usize| escaped(&typed.chars().take(to).skip(from).collect::<String>());
    let (start, end) = (span.start.saturating_sub(AROUND), span.end.min(span.start + 2 * AROUND));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let (before, after) = (part(start, span.start), part(end, end + AROUND));
    format!(
        "<code>{}{before}<mark>{}</mark>{after}{}</code>",
        dots(start > 0),
        part(span.start, end),
        dots(end + AROUND < typed.chars().count())
    )
}

/// After a change of scene.
pub fn show_scene(app: &mut App) {
    let (display, session) = (get(), &app.session);
    if update(display.options, session.options.clone()) {
        host::apply_options(&session.options);
    }
    update(display.sections, session.model.sections(&session.scene));
    let complaint = session.failure.as_ref().map(|failure| {
        let place = failure.span.map_or(String::new(), |span| excerpt(session.scene.text(failure.key), span));
        Complaint { key: failure.key, markup: place + &widgets::markup(&failure.detail) }
    });
    update(display.complaint, complaint);
    update(display.is_stale, session.failure.is_some() && session.model.refusal().is_none());
    update(display.link_notes, session.link_notes().iter().map(Text::to_string).collect::<Vec<_>>().join(" ").into());
    show_run(app);
}

/// After any trials.
pub fn show_run(app: &mut App) {
    let (display, session, player) = (get(), &app.session, &app.player);
    let (model, tally) = (&session.model, &session.run.tally);
    let banner = session.banner();
    if update(display.banner, banner.clone()) {
        announce(banner.message(), 700);
    }
    let narration = session.narration(player.features_trial(session).then_some(player.beat));
    if update(display.narration, narration.clone()) && player.beat == Beat::Last && !player.is_playing {
        announce(narration.text.plain(), 0);
    }
    let progress = (session.is_busy() && !player.is_playing).then(|| (100.0 * session.progress()) as u8);
    let is_pinned = model
        .envelope()
        .and_then(|envelope| envelope.as_pin())
        .filter(|_| session.options.offers(ControlGroup::Height))
        .map(|_| session.scene.get(Key::Pin).is_some());
    update(display.transport, Transport { is_playing: player.is_playing, progress, is_pinned });
    update(display.counters, session.counters());
    update(display.cards, session.cards());
    update(display.is_solved, session.is_solved() == Some(true) && session.scene.get(Key::Lesson).is_none());
    course::follow(app);
    let is_hurried = session.is_held || session.is_busy() || player.is_playing;
    if !is_hurried || tally.accepted < 3000 {
        show_costly(app);
    } else if !HAS_LATE_UPDATE.replace(true) {
        browser::after(250, || {
            HAS_LATE_UPDATE.set(false);
            app::with(|app| show_costly(app));
        });
    }
    address::remember_soon(app);
}

/// What takes a pass over every kept sample, and so is refreshed only a few times a second during a drag.
pub fn show_costly(app: &App) {
    let (display, session) = (get(), &app.session);
    let tally = &session.run.tally;
    update(display.fit, session.fit_finding());
    update(display.summary, session.summary());
    if display.checks.with_untracked(Option::is_some) {
        update(display.checks, Some(session.model.checks(tally)));
        update(display.check_cards, session.check_cards());
    }
}
