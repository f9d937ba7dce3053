//! The list of lessons and challenges, and the invitation to a newcomer.

use super::prose::{self, block};
use super::reactive::{live, when};
use super::share;
use super::widgets::{self, button};
use super::{app, browser, display, lesson, progress};
use crate::course::challenges::CHALLENGES;
use crate::course::lessons::LESSONS;
use crate::course::progress::Standing;
use crate::link::examples::Example;
use crate::link::lesson::LessonStep;
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::text::words;
use leptos::prelude::*;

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
            vec![button("link", "New to this? Take the first lesson", || lesson::moves::open_step(LessonStep::FIRST))],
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
    let (options, _) = Options::read(&challenge.scene);
    let goal = prose::plain(options.challenge.map_or(String::new(), words::round_percent));
    widgets::button_with("", label(challenge.title.into(), goal, None), move || {
        browser::close_dialog("#lessons");
        app::with(|app| app.visit_in_frame(&challenge.scene.with(&[(Key::Trials, Some("3000"))])));
    })
}

#[component]
pub fn CourseDialog() -> impl IntoView {
    let about = "Reach the acceptance rate with a valid envelope. They run from easy to devious.";
    let parts = vec![
        block("catalogue", (0..LESSONS.len()).map(lesson_button).collect()),
        block("prose", vec![view! { <h3>"Challenges"</h3> }.into_any(), prose::paragraph("remark", &about.into())]),
        block("catalogue", CHALLENGES.iter().map(challenge_button).collect()),
        block("prose", vec![view! { <h3>"For lecturers"</h3> }.into_any()]),
        block(
            "buttons",
            vec![
                button("", "Open the ready lecture", share::lecture::open_ready),
                prose::note("Make your own under Share, in Lecture."),
            ],
        ),
    ];
    widgets::dialog("lessons", "Lessons", parts, Box::new(|| ()))
}
