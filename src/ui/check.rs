//! "Check my samples": a student's own output, against the problem on the screen.

use super::algorithm;
use super::app::{self, App};
use super::figure::FigureView;
use super::progress;
use super::prose::{self, block, live_block};
use super::reactive::{self, live, when};
use super::samples::{self, Brought};
use super::widgets::{self, MenuItem, button};
use super::{browser, frame};
use crate::checking::checkup::Checkup;
use crate::checking::figures::{HISTOGRAM, QUANTILES};
use crate::checking::printout::MOST_BYTES;
use crate::course::marking;
use crate::link::lesson::LessonStep;
use crate::model::banner::Banner;
use crate::model::failure::Fix;
use crate::model::procedure::{Instruction, Statement};
use crate::model::tone::Tone;
use crate::parts::entries;
use crate::text::markup::{Text, quoted};
use leptos::html;
use leptos::prelude::*;
use std::cell::Cell;
use std::sync::Arc;
use web_sys::{ClipboardEvent, DragEvent, File};

entries! {
    Tools:
    pub DIALOG: fn() -> AnyView = dialog;
    pub OPEN: fn() = open;
    pub OPEN_EXAMPLE: fn(String) = open_example;
}

/// A longer text would make the field itself slow.
const LONGEST_SHOWN: usize = 200_000;
/// In milliseconds: the pause in the typing that is waited for, and the time to paint "Checking".
const TYPING_PAUSE: i32 = 400;
const PAINT_PAUSE: i32 = 40;

/// In trials.
const ENOUGH_TO_WATCH: u64 = 3000;

/// All that the dialog says of a checkup.
#[derive(Clone, Default, PartialEq)]
struct Findings {
    banner: Option<Banner>,
    has_figures: bool,
    lines: Vec<Instruction>,
    advice: Vec<Text>,
    replay: Option<Fix>,
}

thread_local! {
    static IS_OPEN: ArcRwSignal<bool> = ArcRwSignal::new(false);
}

/// Opens on a lesson's samples. They are not the student's own, which come back when the dialog closes.
fn open_example(printed: String) {
    let source = "The lab ran the same rule as the lesson’s program, with its own random numbers.";
    samples::lend(Brought::new(printed.into_bytes().into(), Some(source.into()), None));
    open();
}

pub fn open() {
    app::with(App::stop);
    IS_OPEN.with(|is_open| is_open.set(true));
    browser::show_dialog("#check");
    if !samples::are_lent() {
        browser::after(0, || browser::focus("#check textarea"));
    }
}

/// `name` is a file's.
pub fn bring(bytes: Arc<[u8]>, name: Option<String>) {
    let is_long = bytes.len() > LONGEST_SHOWN;
    let source = name.map(|name| format!("The samples are from the file {}.", quoted(&name)));
    let source = source.or_else(|| is_long.then(|| "The paste was read whole, but is too long to show here.".into()));
    samples::brought().set(Some(Brought::new(bytes, source, None)));
}

fn bring_file(file: Option<File>) {
    browser::read_file(file, MOST_BYTES, |name, bytes| bring(bytes.into(), Some(name)));
}

fn findings(checkup: &Checkup) -> Findings {
    let diagnoses = checkup.diagnoses();
    let mut lines = checkup.right_lines();
    for (number, line) in (1..).zip(&mut lines) {
        line.is_wrong = diagnoses.iter().any(|diagnosis| diagnosis.line as usize == number);
    }
    Findings {
        banner: Some(checkup.banner()),
        has_figures: !checkup.sorted.is_empty(),
        lines: if diagnoses.is_empty() { Vec::new() } else { lines },
        advice: checkup.advice(),
        replay: diagnoses.into_iter().next().and_then(|first| first.replay),
    }
}

fn examine(app: &mut App, brought: Option<Brought>) -> Findings {
    let checked = brought.map(|brought| app.session.check(&brought.printout));
    let found = match &checked {
        Some(Ok(checkup)) => findings(checkup),
        Some(Err(banner)) => Findings { banner: Some(banner.clone()), ..Findings::default() },
        None => Findings::default(),
    };
    app.checkup = checked.and_then(Result::ok);
    let at = LessonStep::of(&app.session.scene).filter(|_| !samples::are_lent());
    if let Some(at) = at.filter(|at| app.checkup.as_ref().is_some_and(|checkup| marking::is_sampled(*at, checkup))) {
        progress::answer_rightly(at, "pasted");
    }
    frame::wake(app);
    found
}

fn field() -> AnyView {
    let (area, timer) = (NodeRef::<html::Textarea>::new(), Cell::new(0));
    reactive::effect(move || {
        let shown = samples::brought().get().filter(|brought| brought.source.is_none());
        let text = shown.map_or(String::new(), |brought| String::from_utf8_lossy(&brought.bytes).into());
        area.get().filter(|area| area.value() != text).inspect(|area| area.set_value(&text));
    });
    let take = move || match area.try_get_untracked().flatten().map(|area| area.value()) {
        Some(text) if text.trim().is_empty() => samples::brought().set(None),
        Some(text) => bring(text.into_bytes().into(), None),
        None => {}
    };
    // A new run's output replaces the last one's. Added to it, the two would be tested as one.
    let paste = |event: ClipboardEvent| {
        if let Some(text) =
            browser::pasted_text(&event).filter(|text| text.split_whitespace().nth(9).is_some() || text.len() > 100)
        {
            event.prevent_default();
            bring(text.into_bytes().into(), None);
        }
    };
    view! {
        <textarea
            node_ref=area
            rows="3"
            aria-label="Your samples"
            placeholder="Paste what R, NumPy or MATLAB printed, or drop a file here"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            on:paste=paste
            on:input=move |_| browser::cancel(timer.replace(browser::after(TYPING_PAUSE, take)))
        />
    }
    .into_any()
}

fn column_menu() -> AnyView {
    let printout = || {
        samples::brought()
            .get()
            .and_then(|brought| brought.printout.iter().next().map(|read| (read.columns.clone(), read.column)))
    };
    let items = move || {
        let (columns, chosen) = printout().unwrap_or_default();
        let item = |(place, label): (usize, String)| MenuItem {
            group: "",
            id: place.to_string(),
            label,
            is_chosen: chosen == Some(place),
        };
        columns.into_iter().enumerate().map(item).collect::<Vec<_>>()
    };
    let choose = |id: String| {
        let Some(Brought { bytes, source, .. }) = samples::brought().get_untracked() else { return };
        samples::brought().set(Some(Brought::new(bytes, source, id.parse().ok())));
    };
    when(
        move || !items().is_empty(),
        move || widgets::menu("", "Take one column".into(), Box::new(items), Box::new(choose)),
    )
}

fn reading() -> AnyView {
    let Some(Brought { source, printout, .. }) = samples::brought().get() else {
        return prose::note("Up to a million. They stay in this browser, and out of the link.");
    };
    let notes = printout.iter().flat_map(|printout| printout.notes.clone());
    prose::remarks(&source.map(Text::from).into_iter().chain(notes).collect::<Vec<_>>())
}

fn explanation(Findings { lines, advice, replay, .. }: Findings) -> AnyView {
    let watch = |fix: Fix| {
        button("", &fix.label.plain(), move || {
            browser::close_dialog("#check");
            app::with(|app| {
                app.apply(&fix);
                app.add(ENOUGH_TO_WATCH.saturating_sub(app.session.trials()));
            });
        })
    };
    let told = advice.iter().map(|advice| prose::paragraph("", advice)).chain(replay.map(watch)).collect();
    if lines.is_empty() {
        ().into_any()
    } else {
        block("explanation", vec![algorithm::lines(&lines, &|_| false), block("advice", told)])
    }
}

fn pane() -> AnyView {
    let (found, timer) = (RwSignal::new(Findings::default()), Cell::new(0));
    reactive::effect(move || {
        let brought = samples::brought().get();
        found.update(|found| found.banner = brought.is_some().then(|| Banner::new(Tone::Neutral, "Checking…", "")));
        browser::cancel(timer.replace(browser::after(PAINT_PAUSE, move || {
            drop(found.try_set(app::with(|app| examine(app, brought.clone()))))
        })));
    });
    // A lesson's own samples need no field, and its step has already given the problem.
    let is_own = !samples::are_lent();
    let givens: Vec<Statement> = if is_own { app::with(|app| app.session.checked_against()) } else { Vec::new() };
    let verdict = move || {
        found.get().banner.map_or(().into_any(), |banner| {
            block(prose::verdict_class(banner.tone), vec![block("words", vec![prose::verdict_words(&banner)])])
        })
    };
    let picker = widgets::file_picker("", "Open a file", bring_file);
    let figures =
        || block("check-figures", [HISTOGRAM, QUANTILES].map(|name| view! { <FigureView name /> }.into_any()).into());
    let parts = vec![
        block("givens", givens.iter().map(algorithm::statement).collect()),
        is_own.then(field).into_any(),
        block("sources", vec![live_block("reading", reading), column_menu(), is_own.then_some(picker).into_any()]),
        view! { <div role="status">{live(verdict)}</div> }.into_any(),
        when(move || found.with(|found| found.has_figures), figures),
        live(move || explanation(found.get())),
    ];
    block("check-pane", parts)
}

fn dialog() -> AnyView {
    let close = || {
        IS_OPEN.with(|is_open| is_open.set(false));
        samples::take_back();
        app::with(|app| app.checkup = None);
    };
    let dialog = widgets::dialog(
        "check",
        "Check my samples",
        vec![when(|| IS_OPEN.with(|is_open| is_open.get()), pane)],
        Box::new(close),
    );
    view! {
        <div on:dragover=|event| event.prevent_default() on:drop=|event: DragEvent| bring_file(browser::dropped_file(&event))>{dialog}</div>
    }
    .into_any()
}
