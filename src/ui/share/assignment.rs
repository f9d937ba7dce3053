//! Collects lessons, challenges and questions into an assignment, which is one link or one SCORM package.

use super::draft::Draft;
use super::task_form;
use crate::course::homework::{roll, setting};
use crate::export::{embed, scorm};
use crate::labs::envelope::spreadsheet;
use crate::link::assignment::{self, Assignment, MOST_QUESTIONS};
use crate::link::packed::MOST_BYTES;
use crate::link::scene::{Key, Scene};
use crate::text::markup::{Text, quoted};
use crate::ui::copyable::copyable;
use crate::ui::homework::{CAUTION, moves};
use crate::ui::prose::{self, block};
use crate::ui::reactive::{self, live, when};
use crate::ui::widgets::{self, MenuItem, button};
use crate::ui::{address, browser, files};
use leptos::prelude::*;

const TITLE_KEY: &str = "rejection-lab.assignment-title";

thread_local! {
    static DRAFT: Draft = Draft::new("rejection-lab.assignment", "question", |questions, place| moves::visit(&questions[place], ".lesson h2, .brief"));
    static TITLE: ArcRwSignal<String> = ArcRwSignal::new(browser::stored(TITLE_KEY).unwrap_or_default());
}

fn draft() -> Draft {
    DRAFT.with(Clone::clone)
}

fn title() -> ArcRwSignal<String> {
    TITLE.with(Clone::clone)
}

fn assignment() -> Assignment {
    Assignment {
        title: title().get().trim().into(),
        questions: draft().scenes.with(|scenes| scenes.iter().map(assignment::question).collect()),
    }
}

/// Gives what to say of it.
fn append(more: &[Scene]) -> Text {
    let titled = |set: &Scene| set.with(&[(Key::Title, Some(&roll::question_title(set)))]);
    let questions: Vec<Scene> = draft().scenes.get_untracked().into_iter().chain(more.iter().map(titled)).collect();
    let count = questions.len();
    if Assignment::of(&Assignment { title: String::new(), questions: questions.clone() }.scene()).is_none() {
        return format!(
            "An assignment can have up to {MOST_QUESTIONS} questions and 1 MB of formulas. Remove some first."
        )
        .into();
    }
    draft().change(|scenes| *scenes = questions);
    format!("Added, which makes {count}. For another problem, close this, set it up, and come back.").into()
}

fn take_in(other: &Assignment) -> Text {
    if title().with_untracked(String::is_empty) {
        title().set(other.title.clone());
    }
    append(&other.questions)
}

fn ready_menu(remark: RwSignal<Text>) -> AnyView {
    let item = |(place, set): (usize, &Scene)| MenuItem {
        group: if set.get(Key::Lesson).is_some() { "Lessons" } else { "Challenges" },
        id: place.to_string(),
        label: roll::question_title(set),
        is_chosen: false,
    };
    let items = move || setting::whole_course().questions.iter().enumerate().map(item).collect();
    let choose = move |id: String| {
        id.parse()
            .into_iter()
            .for_each(|place: usize| remark.set(append(&setting::whole_course().questions[place..=place])))
    };
    widgets::menu("", "Add a lesson or a ready challenge".into(), Box::new(items), Box::new(choose))
}

fn ways_out() -> AnyView {
    let remark = RwSignal::new(Text::default());
    let package = move || {
        let assignment = untrack(assignment);
        remark.set("Packing…".into());
        files::single_file(move |page| {
            let package = page.and_then(|page| scorm::package(&assignment, &page));
            package.iter().for_each(|bytes| files::zip("assignment-scorm.zip", bytes));
            remark.try_set(match package {
                Some(_) => "Upload it to your course platform as a SCORM package. It holds the whole lab.".into(),
                None => "The package needs rejection-lab.html, which could not be fetched from beside this page. Check the connection, and try again.".into(),
            });
        });
    };
    let link = || address::of(&assignment().scene());
    let buttons = vec![
        button("", "Try it", || moves::visit(&untrack(assignment).scene(), ".page-sheet h2")),
        button("", "Mark hand-ins", || moves::open_marking(&untrack(assignment).scene())),
        button("", "Save as a file", move || files::text("assignment.txt", &format!("{}\n", untrack(link)))),
        button("", "Download for SCORM", package),
    ];
    let local = "This address works only on this computer. Host the lab, or give out the SCORM package.";
    prose::all(vec![
        copyable("Assignment link", 2, Box::new(link)),
        embed::is_local(&address::page()).then(|| prose::note(local)).into_any(),
        block("buttons", buttons),
        view! { <div role="status">{live(move || prose::remarks(&[remark.get()]))}</div> }.into_any(),
    ])
}

fn sources(scene: &Scene, remark: RwSignal<Text>) -> AnyView {
    let task = RwSignal::new(None::<Scene>);
    let add = move || {
        remark.set(
            task.get_untracked()
                .map_or("It cannot be added yet. The line above says why.".into(), |task| append(&[task])),
        );
    };
    let own = task_form::form(task).map_or_else(prose::note, |form| {
        prose::all(vec![form, block("buttons", vec![button("primary", "Add to assignment", add)])])
    });
    let open = Assignment::of(scene).filter(|open| *open != untrack(assignment));
    let saved = widgets::file_picker("", "Add a saved assignment", move |file| {
        browser::read_file(file, MOST_BYTES, move |name, bytes| {
            remark.set(match roll::given(&spreadsheet::decode(&bytes).unwrap_or_default()) {
                Ok(saved) => take_in(&saved),
                Err(_) => {
                    format!("{} has no assignment in it. Choose a file that was saved here.", quoted(&name)).into()
                }
            });
        });
    });
    let open = open.map(|open| button("", "Add all of the open assignment", move || remark.set(take_in(&open))));
    prose::all(vec![own, block("buttons", vec![ready_menu(remark), open.into_any(), saved])])
}

pub fn pane(scene: &Scene) -> AnyView {
    let remark = RwSignal::new(Text::default());
    reactive::effect(|| browser::ignore(browser::store(TITLE_KEY, Some(&title().get()))));
    let heading = |text: &'static str| view! { <h3>{text}</h3> }.into_any();
    let adding = vec![
        heading("Add a question on this scene"),
        sources(scene, remark),
        view! { <div role="status">{live(move || prose::remarks(&[remark.get()]))}</div> }.into_any(),
    ];
    let is_empty = || draft().scenes.with(Vec::is_empty);
    let collected = vec![
        heading("Your assignment"),
        widgets::text_field("Title", "Such as Week 3", title().into()),
        draft().rows(),
        when(is_empty, || prose::note("It has no questions yet. Each one scores 1.")),
        when(move || !is_empty(), ways_out),
        prose::paragraph("remark", &format!("Keep its link or its file: you need it to mark. {CAUTION}").into()),
    ];
    block("assignment-pane", vec![block("", adding), block("", collected)])
}
