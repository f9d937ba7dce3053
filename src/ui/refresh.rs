//! Copies what should be on the screen from the session into the display's signals, and into the address bar.

use super::app::{self, App};
use super::display::{self, Complaint, Excerpt, Transport};
use super::embed_frame;
use super::reactive::update;
use super::{address, browser, desk, progress, theme};
use crate::chart::beat::Beat;
use crate::formula::error::Span;
use crate::link::keywords::ControlGroup;
use crate::link::lesson::LessonStep;
use crate::link::scene::Key;
use crate::model::tone::Tone;
use crate::parts::entries;
use crate::session::brief::Brief;
use crate::session::state::Session;
use crate::session::worksheet::Worksheet;
use crate::text::markup::Text;
use leptos::prelude::*;
use std::cell::Cell;

entries! {
    Extras:
    BRIEF: fn(&Session) -> Brief = Session::brief;
    WORKSHEET: fn(&Session, Option<Beat>) -> Worksheet = Session::worksheet;
}

/// In milliseconds. Browsers refuse a burst of history writes, so they are this far apart.
const ADDRESS_PAUSE: i32 = 400;
/// While the run moves, what is costly is refreshed this seldom, unless there are few samples.
const COSTLY_PAUSE: i32 = 250;
const FEW_SAMPLES: u64 = 3000;
/// A verdict is read out once it has stood this long.
const VERDICT_PAUSE: i32 = 700;

thread_local! {
    static HAS_LATE_UPDATE: Cell<bool> = const { Cell::new(false) };
    static HAS_ADDRESS_TIMER: Cell<bool> = const { Cell::new(false) };
}

fn excerpt(typed: &str, span: Span) -> Excerpt {
    const AROUND: usize = 14;
    let part = |start: usize, end: usize| Span { start, end }.of(typed);
    // It keeps to the line that the fault starts on.
    let breaks = || typed.chars().enumerate().filter(|(_, c)| *c == '\n').map(|(place, _)| place);
    let first = breaks().take_while(|place| *place < span.start).last().map_or(0, |place| place + 1);
    let last = breaks().find(|place| *place >= span.start).unwrap_or(typed.chars().count());
    let (start, end) = (span.start.saturating_sub(AROUND).max(first), span.end.min(span.start + 2 * AROUND).min(last));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    Excerpt {
        before: format!("{}{}", dots(start > first), part(start, span.start)),
        fault: part(span.start, end),
        after: format!("{}{}", part(end, last.min(end + AROUND)), dots(end + AROUND < last)),
    }
}

/// After a change of scene.
pub fn show_scene(app: &App) {
    let (display, session) = (display::get(), &app.session);
    if update(display.options, session.options.clone()) {
        theme::apply_options(&session.options);
    }
    desk::FOLLOW.get().inspect(|follow| follow(session));
    update(display.brief, BRIEF.get().map_or_else(Brief::default, |brief| brief(session)));
    update(display.sections, session.sections());
    let complaint = session.failure.as_ref().filter(|failure| failure.tone == Tone::Fault).map(|failure| {
        let excerpt = failure.span.map(|span| excerpt(session.scene.text(failure.key), span));
        Complaint { key: failure.key, excerpt, detail: failure.detail.clone() }
    });
    update(display.complaint, complaint);
    update(
        display.caption,
        if session.options.is_presenting || session.options.is_embedded { session.caption() } else { Vec::new() },
    );
    update(display.givens, if session.scene.get(Key::Lesson).is_some() { session.givens() } else { Vec::new() });
    update(display.shows_verdict, session.shows_verdict());
    update(display.shows_narration, session.shows_narration());
    update(display.is_borrowed, session.is_borrowed());
    update(display.invites_samples, session.invites_samples());
    update(display.is_stale, session.failure.is_some() && session.model.refusal().is_none());
    update(display.link_notes, session.link_notes().iter().map(Text::to_string).collect::<Vec<_>>().join(" ").into());
    show_run(app);
}

/// After any trials.
pub fn show_run(app: &App) {
    let (display, session, player) = (display::get(), &app.session, &app.player);
    let (model, tally) = (&session.model, &session.run.tally);
    let banner = session.banner();
    if update(display.banner, banner.clone()) {
        display::announce(if session.shows_verdict() { banner.message() } else { String::new() }, VERDICT_PAUSE);
    }
    let beat = player.features_trial(session).then_some(player.beat);
    update(
        display.trace,
        WORKSHEET.get().filter(|_| session.options.shows_trace).map(|worksheet| worksheet(session, beat)),
    );
    let narration = session.narration(beat);
    if update(display.narration, narration.clone()) && player.beat == Beat::Last && !player.is_playing {
        display::announce(narration.text.plain(), 0);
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
    let is_solved = session.is_solved() == Some(true) && session.scene.get(Key::Lesson).is_none();
    update(display.is_solved, is_solved);
    if update(display.lesson, LessonStep::of(&session.scene)) {
        display.is_revealed.set(false);
    }
    progress::FOLLOW.get().inspect(|follow| follow(app));
    let is_hurried = session.is_held || session.is_busy() || player.is_playing;
    if !is_hurried || tally.accepted < FEW_SAMPLES {
        show_costly(app);
    } else if !HAS_LATE_UPDATE.replace(true) {
        browser::after(COSTLY_PAUSE, || {
            HAS_LATE_UPDATE.set(false);
            app::with(|app| show_costly(app));
        });
    }
    if !HAS_ADDRESS_TIMER.replace(true) {
        browser::after(ADDRESS_PAUSE, || {
            HAS_ADDRESS_TIMER.set(false);
            app::with(|app| show_address(app));
        });
    }
}

/// What takes a pass over every kept sample, and so is refreshed only a few times a second during a drag.
pub fn show_costly(app: &App) {
    let (display, session) = (display::get(), &app.session);
    update(display.fit, session.fit_finding());
    update(display.summary, session.summary());
    if display.checks.with_untracked(Option::is_some) {
        update(display.checks, Some(session.checks()));
        update(display.check_cards, session.check_cards());
    }
}

pub fn show_address(app: &App) {
    let link = app.address_link();
    if link != address::fragment() {
        address::write(&link, false);
    }
    let full = app.session.current().with(&[Key::Embed, Key::Show, Key::Controls].map(|key| (key, None)));
    update(display::get().way_out, address::of(&full));
    embed_frame::report_height();
}
