//! What stands over the picture of a task: its place in an assignment, its goal or its question, and whose numbers it has.

use super::homework::{hand_in, marking, moves};
use super::prose::{self, block, live_block};
use super::reactive::{live, when};
use super::widgets::{self, button};
use super::{algorithm, app, desk, display, loading};
use crate::course::challenges::{self, CHALLENGES};
use crate::link::assignment::AssignmentPlace;
use crate::link::scene::Key;
use crate::parts::entries;
use crate::session::brief::Brief;
use leptos::prelude::*;

entries! {
    Course:
    pub BRIEF: fn() -> AnyView = brief;
    pub ASSIGNMENT_BAR: fn() -> AnyView = assignment_bar;
    pub WAY_ON: fn() -> AnyView = way_on;
}

fn place() -> Option<AssignmentPlace> {
    display::get().options.with(|options| options.assignment.clone())
}

fn has(part: fn(&Brief) -> bool) -> impl Fn() -> bool + Send + Sync + 'static {
    move || display::get().brief.with(part)
}

/// The next question that is not yet done, or else the list.
fn go_on() {
    let next = desk::open().with_untracked(|desk| {
        let (desk, count) = desk.as_ref().map(|desk| (desk, desk.marks.len()))?;
        (desk.question? + 1..count).find(|question| desk.marks[*question].score < 1.0)
    });
    next.map_or_else(moves::open_questions, moves::open_question);
}

fn standing() -> AnyView {
    let Some(AssignmentPlace { question: Some(question), count, .. }) = place() else { return ().into_any() };
    let is_done = desk::open()
        .with(|desk| desk.as_ref().and_then(|desk| desk.marks.get(question)).is_some_and(|mark| mark.score == 1.0));
    prose::plain(format!("Question {} of {count}{}", question + 1, if is_done { " · ✓ right answer kept" } else { "" }))
}

fn assignment_bar() -> AnyView {
    let edited = || {
        let restore = || untrack(place).and_then(|place| place.question).into_iter().for_each(moves::open_question);
        block(
            "alarm",
            vec![
                prose::paragraph("", &"This is no longer the problem that was set.".into()),
                button("", "Back to the question", restore),
            ],
        )
    };
    let bar = move || {
        let parts = vec![
            button("quiet", "← All questions", moves::open_questions),
            live_block("remark", standing),
            button("quiet", "Next →", go_on),
        ];
        let is_edited = || desk::open().with(|desk| desk.as_ref().is_some_and(|desk| desk.is_edited));
        block("assignment-bar", vec![block("buttons", parts), hand_in::warning(), when(is_edited, edited)])
    };
    when(|| place().is_some_and(|place| place.question.is_some()), bar)
}

fn name_form() -> AnyView {
    let brief = display::get().brief;
    let remark = move || {
        brief.with(|brief| match brief.student.trim() {
            "" => prose::sentence(
                &format!("`Give your name first:` it sets your own numbers. Until then, {}.", brief.numbers).into(),
            ),
            _ => prose::sentence(&format!("Your numbers: {}.", brief.numbers).into()),
        })
    };
    let take = |name: String| {
        desk::note_name(name.trim());
        app::with(|app| {
            app.change(
                app.session.scene.with(&[(Key::Student, Some(name.trim()).filter(|name| !name.is_empty()))]),
                None,
            )
        });
    };
    widgets::answer_form(
        "Your name or number",
        "Use this name",
        Box::new(move || brief.with(|brief| brief.student.clone())),
        live(remark),
        Box::new(take),
    )
}

fn answer_form() -> AnyView {
    let brief = display::get().brief;
    let precision = move || prose::sentence(&brief.with(|brief| brief.precision.clone()).unwrap_or_default());
    let take =
        |typed: String| app::with(|app| app.change(app.session.scene.with(&[(Key::Answer, Some(typed.trim()))]), None));
    widgets::answer_form(
        "Your answer",
        "Check",
        Box::new(move || brief.with(|brief| brief.answer.clone())),
        live(precision),
        Box::new(take),
    )
}

fn task() -> AnyView {
    let brief = display::get().brief;
    let is_varied = has(|brief| !brief.numbers.is_empty());
    let statement = move || {
        brief.with(|brief| {
            let numbers =
                place().filter(|_| !brief.numbers.is_empty()).map(|_| format!(" `Your numbers:` {}.", brief.numbers));
            prose::paragraph("", &format!("{}{}", brief.task, numbers.unwrap_or_default()).into())
        })
    };
    let parts = vec![
        when(move || is_varied() && place().is_none(), || block("naming", vec![name_form()])),
        live_block("givens", move || {
            brief.with(|brief| prose::all(brief.givens.iter().map(algorithm::statement).collect()))
        }),
        live(statement),
        when(has(|brief| brief.precision.is_some()), answer_form),
    ];
    view! { <div class="brief" tabindex="-1">{parts}</div> }.into_any()
}

fn brief() -> AnyView {
    prose::all(vec![
        loading::view(&marking::WAY_BACK),
        when(has(|brief| !brief.task.is_empty() || !brief.numbers.is_empty()), task),
    ])
}

/// Only a shipped one has a next.
fn next_challenge() -> AnyView {
    let solved = app::with(|app| challenges::find(&app.session.scene));
    let next = solved.and_then(|solved| CHALLENGES.iter().skip_while(|other| other.title != solved.title).nth(1));
    next.map(|next| button("fix", "Next challenge", || moves::visit(&challenges::opened(next), ".brief"))).into_any()
}

/// For a task that is solved.
fn way_on() -> AnyView {
    let is_solved = || display::get().is_solved.get();
    let alone = || prose::all(vec![button("fix", "Hand it in", hand_in::open), next_challenge()]);
    prose::all(vec![
        when(move || is_solved() && place().is_none(), alone),
        when(move || is_solved() && place().is_some(), || button("fix", "Go on", go_on)),
    ])
}
