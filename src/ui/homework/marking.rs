//! The marking page: the instructor's link and the class's hand-ins go in, and a table comes out.

use super::{CAUTION, moves};
use crate::course::homework::marker::Mark;
use crate::course::homework::roll::{self, Roll, Row};
use crate::export::marks;
use crate::labs::envelope::spreadsheet;
use crate::link::assignment::{self, Assignment};
use crate::link::keywords::Page;
use crate::link::list;
use crate::link::scene::{Key, Scene};
use crate::numeric::decimal;
use crate::parts::entries;
use crate::text::markup::{Text, quoted};
use crate::ui::prose::{self, block, live_block};
use crate::ui::reactive::{self, live, when};
use crate::ui::widgets::{self, button};
use crate::ui::{address, app, browser, files};
use leptos::prelude::*;
use std::cell::Cell;
use std::sync::Arc;
use web_sys::{DragEvent, File};

entries! {
    Tools:
    pub PAGE: fn() -> AnyView = page;
    pub WAY_BACK: fn() -> AnyView = way_back;
}

const MOST_BYTES: usize = 50 << 20;
/// In milliseconds.
const TYPING_PAUSE: i32 = 300;
/// A question that fewer than this share got right stands out.
const MISSED: f64 = 0.5;

#[derive(Clone, PartialEq)]
struct Marked {
    assignment: Assignment,
    rows: Vec<Row>,
}

/// It outlives the page, so that the table is still there after a look at a student's picture.
#[derive(Clone, Default)]
struct State {
    given: ArcRwSignal<String>,
    pasted: ArcRwSignal<String>,
    /// The text of each file.
    files: ArcRwSignal<Vec<Arc<str>>>,
    refusals: ArcRwSignal<Vec<Text>>,
    marked: ArcRwSignal<Option<Arc<Marked>>>,
    /// In per cent.
    progress: ArcRwSignal<Option<u8>>,
    /// The title of the picture that was last opened from the table.
    looking_at: ArcRwSignal<Option<String>>,
}

thread_local! {
    static STATE: State = State::default();
    /// Marking stops when a later round has begun.
    static ROUND: Cell<u32> = const { Cell::new(0) };
}

fn state() -> State {
    STATE.with(Clone::clone)
}

/// The way back from a student's picture.
fn way_back() -> AnyView {
    let is_looking =
        || crate::ui::display::get().options.with(|options| state().looking_at.get().as_ref() == Some(&options.title));
    when(is_looking, || button("way-back", "← Back to the marks", || moves::open_marking(&Scene::default())))
}

fn stop() {
    ROUND.set(ROUND.get() + 1);
    state().progress.set(None);
}

fn mark_all() {
    stop();
    let State { given, pasted, files, marked, progress, .. } = state();
    let text = files.get_untracked().join("\n") + "\n" + &pasted.get_untracked();
    let Some(assignment) = roll::given(&given.get_untracked())
        .ok()
        .filter(|_| !text.trim().is_empty() || !files.with_untracked(Vec::is_empty))
    else {
        return marked.set(None);
    };
    let (mut roll, round) = (Roll::new(assignment, &text), ROUND.get());
    browser::in_slices(Box::new(move || {
        if ROUND.get() != round {
            return false;
        }
        roll.work();
        progress.set((!roll.is_done()).then(|| (100 * roll.rows.len() / roll.count()) as u8));
        if roll.is_done() {
            marked.set(Some(Arc::new(Marked { assignment: roll.assignment.clone(), rows: roll.rows.clone() })));
        }
        !roll.is_done()
    }));
}

fn mark_soon() {
    thread_local! {
        static TIMER: Cell<i32> = const { Cell::new(0) };
    }
    browser::cancel(TIMER.replace(browser::after(TYPING_PAUSE, mark_all)));
}

fn bring(files: Vec<File>) {
    state().refusals.set(Vec::new());
    for file in files {
        browser::read_file(Some(file), MOST_BYTES, |name, bytes| {
            let refuse =
                |cause: &str| state().refusals.write().push(format!("{} was not read. {cause}", quoted(&name)).into());
            match spreadsheet::decode(&bytes) {
                _ if bytes.len() > MOST_BYTES => refuse("It has over 50 MB. Export the text answers alone."),
                _ if bytes.starts_with(b"PK\x03\x04") => {
                    refuse("Unpack a zip first, and save a workbook or a document as CSV or text.")
                }
                Ok(text) if !bytes.starts_with(b"%PDF") => state().files.write().push(text.into()),
                _ => refuse("It is not text. Use CSV, HTML or plain text."),
            }
            mark_soon();
        });
    }
}

fn cell(student: &str, place: usize, set: &Scene, mark: &Mark) -> AnyView {
    let (class, sign, words) = match mark.score {
        1.0 => ("right", "✓".into(), "right".into()),
        _ if !mark.is_tried => ("", "–".into(), "no answer".into()),
        0.0 => ("wrong", "✕".into(), "wrong".into()),
        score => ("part", format!("{:.0}%", 100.0 * score), format!("{:.0}% right", 100.0 * score)),
    };
    let title = format!("{student}: {}", roll::question_title(set));
    let (picture, label) = (mark.picture.clone(), format!("{student}, question {}: {words}", place + 1));
    let open = move |_| {
        state().looking_at.set(Some(title.clone()));
        moves::visit(&Scene::of(&picture).with(&[(Key::Title, Some(&title))]), ".brief");
    };
    view! { <td><button class=class aria-label=label on:click=open>{sign}</button></td> }.into_any()
}

fn table(Marked { assignment, rows }: &Marked) -> AnyView {
    let row = |row: &Row| {
        let name = if row.student.is_empty() { "(no name)" } else { &row.student };
        let cells = row
            .marks
            .iter()
            .zip(&assignment.questions)
            .enumerate()
            .map(|(place, (mark, set))| cell(name, place, set, mark));
        view! {
            <tr class=if row.flags.is_empty() { "" } else { "flagged" }>
                <th scope="row">{name.to_string()}</th>
                <td>{format!("{} / {}", decimal::exact(row.score()), row.marks.len())}</td>
                {prose::all(cells.collect())}
                <td class="flag">{row.flag()}</td>
            </tr>
        }
        .into_any()
    };
    let numbers = (1..=assignment.questions.len()).map(|number| number.to_string());
    let head = ["Student".into(), "Score".into()].into_iter().chain(numbers).chain(["Needs a look".into()]);
    let head = head.map(|name: String| view! { <th scope="col">{name}</th> }.into_any());
    view! {
        <div class="roll scrolls" tabindex="0" role="group" aria-label="Marks">
            <table><tbody><tr>{prose::all(head.collect())}</tr>{prose::all(rows.iter().map(row).collect())}</tbody></table>
        </div>
    }
    .into_any()
}

fn by_question(Marked { assignment, rows }: &Marked) -> AnyView {
    let line = |(place, set): (usize, &Scene)| {
        let share = rows.iter().map(|row| row.marks[place].score).sum::<f64>() / rows.len() as f64;
        let bar = view! { <progress value=share.to_string() aria-hidden="true" /> }.into_any();
        let name = prose::span("", prose::plain(format!("{}. {}", place + 1, roll::question_title(set))));
        block(
            if share < MISSED { "missed" } else { "" },
            vec![name, bar, prose::plain(format!("{:.0}% right", 100.0 * share))],
        )
    };
    block("by-question", assignment.questions.iter().enumerate().map(line).collect())
}

fn results() -> AnyView {
    let Some(marked) = state().marked.get() else { return ().into_any() };
    let (count, flagged) = (marked.rows.len(), marked.rows.iter().filter(|row| !row.flags.is_empty()).count());
    if count == 0 {
        return prose::paragraph(
            "warning",
            &"No hand-in link was found. Each comes from “Hand it in”, and has “#student=” in it.".into(),
        );
    }
    let mean = marked.rows.iter().map(Row::score).sum::<f64>() / count as f64;
    let summary = format!(
        "`{count} student{}`, with a mean of {mean:.1} out of {}. Rows that need a look: {flagged}. Choose a mark to see its picture.",
        if count == 1 { "" } else { "s" },
        marked.assignment.questions.len(),
    );
    let parts = [by_question(&marked), table(&marked)];
    let save = button("primary", "Download as CSV", move || {
        files::csv("marks.csv", &marks::csv(&marked.assignment, &marked.rows))
    });
    let head =
        block("buttons", vec![save, view! { <p role="status">{prose::sentence(&summary.into())}</p> }.into_any()]);
    prose::all([head].into_iter().chain(parts).collect())
}

fn given_remark() -> AnyView {
    match state().given.with(|given| (!given.trim().is_empty()).then(|| roll::given(given))) {
        None => prose::note("The link that you gave to the class. Every answer is checked again against it."),
        Some(Err(cause)) => prose::paragraph("warning", &cause),
        Some(Ok(Assignment { title, questions })) => {
            let named = if title.trim().is_empty() { "It".into() } else { quoted(&title) };
            prose::paragraph(
                "remark",
                &format!("{named} has {} question{}.", questions.len(), if questions.len() == 1 { "" } else { "s" })
                    .into(),
            )
        }
    }
}

fn sources() -> AnyView {
    let pick = |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        bring(browser::files(input.files()));
        input.set_value("");
    };
    let paste = |event| {
        state().pasted.set(event_target_value(&event));
        mark_soon();
    };
    let clear = || {
        state().files.set(Vec::new());
        state().refusals.set(Vec::new());
        mark_all();
    };
    let count = || state().files.with(Vec::len);
    let read = move || {
        prose::span("remark", prose::plain(format!("{} file{} read.", count(), if count() == 1 { "" } else { "s" })))
    };
    view! {
        <label class="field">
            <span>"Hand-ins"</span>
            <textarea rows="3" spellcheck="false" placeholder="Paste any text with hand-in links in it, or drop CSV, HTML or text files on this page" prop:value=|| state().pasted.get() on:input=paste />
        </label>
        <div class="buttons">
            <label class="remark picker"><u>"Open files"</u><input type="file" multiple on:change=pick /></label>
            {when(move || count() != 0, move || prose::all(vec![live(read), button("link", "Forget the files", clear)]))}
        </div>
    }
    .into_any()
}

fn page() -> AnyView {
    let given = RwSignal::from(state().given);
    reactive::effect(move || {
        // On the way out to a student's picture, the scene is no longer the instructor's.
        if crate::ui::display::get().options.with(|options| options.page != Some(Page::Marking)) {
            return;
        }
        let own = app::with(|app| app.session.scene.without(&list::FRAME).without(&[Key::Page]));
        if own.get(Key::Assignment).is_some() || assignment::is_question(&own) {
            reactive::update(given, address::of(&own));
        }
    });
    let last = std::cell::RefCell::new(given.get_untracked());
    reactive::effect(move || {
        if last.replace(given.get()) != *last.borrow() {
            mark_soon();
        }
    });
    let bar = || widgets::progress("buttons", "Progress of the marking", Box::new(|| state().progress.get()), stop);
    let drop_files = |event: DragEvent| {
        event.prevent_default();
        bring(browser::files(event.data_transfer().and_then(|transfer| transfer.files())));
    };
    let parts = vec![
        view! { <h2 tabindex="-1">"Mark a class"</h2> }.into_any(),
        widgets::text_field("Your link", "Paste your assignment’s or challenge’s link", given),
        live_block("under-field", given_remark),
        sources(),
        live_block("warning", || {
            prose::all(state().refusals.get().iter().map(|cause| prose::paragraph("", cause)).collect())
        }),
        when(|| state().progress.get().is_some(), bar),
        live_block("results", results),
        prose::paragraph("remark", &format!("{CAUTION} Hand-ins are marked in this browser, and sent nowhere.").into()),
    ];
    view! { <div class="marking" on:dragover=|event| event.prevent_default() on:drop=drop_files>{parts}</div> }
        .into_any()
}
