//! The list of lessons and challenges, and the invitation to a newcomer.

use super::homework::{hand_in, moves};
use super::prose::{self, block};
use super::reactive::{live, when};
use super::share;
use super::widgets::{self, button};
use super::{display, lesson, loading, progress};
use crate::course::challenges::{self, CHALLENGES};
use crate::course::lessons::LESSONS;
use crate::course::progress::Standing;
use crate::link::examples::Example;
use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;
use crate::link::task::Allowed;
use crate::parts::entries;
use leptos::prelude::*;

entries! {
    Course:
    pub DIALOGS: fn() -> AnyView = dialogs;
}

/// Shown on the first visit only.
#[component]
pub fn Invitation() -> impl IntoView {
    let display = display::get();
    let is_new = !display.options.with_untracked(|options| options.is_embedded) && progress::is_first_visit();
    let is_shown = move || {
        is_new
            && !display.progress.with(|progress| progress.has_visited)
            && display.lesson.with(Option::is_none)
            && !display.options.with(|options| options.is_embedded)
    };
    when(is_shown, || {
        block(
            "invitation",
            vec![button("link", "New to this? Take the first lesson", || {
                loading::call(&lesson::moves::OPEN_STEP, |open| open(LessonStep::FIRST))
            })],
        )
    })
}

fn label(title: String, aside: AnyView, summary: Option<AnyView>) -> AnyView {
    view! { <b>{title}</b><i>{aside}</i>{summary} }.into_any()
}

fn lesson_button(index: usize) -> AnyView {
    let (lesson, standing) = (&LESSONS[index], move || display::get().progress.with(|progress| progress.within(index)));
    let done = move || {
        let (Standing { right, shown, .. }, count) = (standing(), lesson.steps.len());
        prose::plain(match (right, shown) {
            (0, 0) => String::new(),
            _ if right == count => "✓ done".into(),
            (_, 0) => format!("{right} of {count}"),
            _ => format!("{right} of {count}, {shown} shown"),
        })
    };
    let label = label(format!("{}. {}", index + 1, lesson.title), live(done), Some(prose::phrase(lesson.question)));
    widgets::button_with("", label, move || lesson::moves::open_step(untrack(standing).next))
}

fn challenge_button(challenge: &'static Example) -> AnyView {
    let is_solved = || display::get().progress.with(|progress| progress.has_solved(challenge.title));
    let solved = live(move || prose::plain(if is_solved() { "✓ solved" } else { "" }));
    let allowed = Allowed::of(&challenge.scene)
        .map(|allowed| prose::span("", prose::plain(format!("With {}", allowed.in_words()))));
    widgets::button_with("", label(challenge.title.into(), solved, allowed), move || {
        moves::visit(&challenges::opened(challenge), ".brief")
    })
}

fn dialogs() -> AnyView {
    let about = "Reach the acceptance rate with a valid envelope. They run from easy to devious.";
    let parts = vec![
        block("catalogue", (0..LESSONS.len()).map(lesson_button).collect()),
        block("prose", vec![view! { <h3>"Challenges"</h3> }.into_any(), prose::paragraph("remark", &about.into())]),
        block("catalogue", CHALLENGES.iter().map(challenge_button).collect()),
        block("prose", vec![view! { <h3>"For teachers"</h3> }.into_any()]),
        block(
            "buttons",
            vec![
                button("", "Open the ready lecture", || loading::run(&share::OPEN_READY_LECTURE)),
                button("", "Set homework", || loading::run(&share::OPEN_ASSIGNMENT)),
                button("", "Mark a class", || moves::open_marking(&Scene::default())),
                prose::note("Make your own lecture under Share."),
            ],
        ),
    ];
    prose::all(vec![widgets::dialog("lessons", "Lessons", parts, Box::new(|| ())), hand_in::dialog()])
}
