//! One step of a lesson: its text, its problem, its task, and the way on.

mod cue;
pub mod moves;
mod question;

use super::app;
use super::prose::{self, block, live_block, phrase};
use super::reactive::{self, keyed, live, when};
use super::widgets::{self, button};
use super::{algorithm, browser, display, homework, progress};
use crate::course::lessons::{self, LESSONS, Question};
use crate::course::marking::Outcome;
use crate::course::progress::Finish;
use crate::link::hidden;
use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;
use crate::parts::entries;
use leptos::prelude::*;
use moves::open_step;

entries! {
    Course:
    pub PANEL: fn() -> AnyView = panel;
}

/// In milliseconds: the time for a response to be laid out, before it is scrolled to.
const LAYOUT_PAUSE: i32 = 60;

/// What has happened since the step was opened. None of it is stored.
#[derive(Clone, Copy)]
struct Attempt {
    outcome: RwSignal<Option<Outcome>>,
    has_hint: RwSignal<bool>,
}

/// In a list, the way on is the list's own.
fn is_listed() -> bool {
    display::get().options.with(|options| options.list.is_some())
}

fn is_assigned(at: LessonStep) -> bool {
    untrack(|| progress::assigned(at)).is_some()
}

fn is_presenting() -> bool {
    display::get().options.with(|options| options.is_presenting)
}

fn show_response() {
    browser::after(LAYOUT_PAUSE, || browser::bring_into_view(".lesson .response"));
}

/// One for each step, which says how it stands and leads to it.
fn step_buttons(at: LessonStep) -> AnyView {
    let step_button = |step: usize| {
        let other = LessonStep { step, ..at };
        let standing = move || match progress::finish_of(other) {
            Some(Finish::Right) => ("right", ", right"),
            Some(Finish::Shown) => ("shown", ", solution shown"),
            None => ("", ""),
        };
        view! {
            <button
                class=move || standing().0
                aria-label=move || format!("Step {}{}", step + 1, standing().1)
                aria-current=(other == at).then_some("step")
                on:click=move |_| open_step(other)
            >
                {step + 1}
            </button>
        }
        .into_any()
    };
    block("steps", (0..LESSONS[at.lesson].steps.len()).map(step_button).collect())
}

fn buttons(at: LessonStep, finish: RwSignal<Option<Finish>>, attempt: Attempt) -> AnyView {
    let help_label = move || {
        prose::plain(match attempt.has_hint.get() {
            _ if is_presenting() => "Show the answer",
            false => "Hint",
            true => "Solution",
        })
    };
    let ask_for_help = move || {
        if untrack(is_presenting) || attempt.has_hint.get_untracked() {
            app::with(|app| moves::reveal(app, at));
        } else {
            attempt.has_hint.set(true);
            show_response();
        }
    };
    let start_again = move || {
        attempt.outcome.set(None);
        attempt.has_hint.set(false);
        app::with(|app| moves::start_again(app, at));
        browser::after(LAYOUT_PAUSE, || browser::focus(".lesson .task"));
    };
    let can_start_again = move || {
        !is_presenting() && (finish.get().is_some() || matches!(lessons::step(at).question, Question::Reach { .. }))
    };
    let onward = match at.next() {
        Some(next) if next.lesson == at.lesson => "Next",
        _ if is_assigned(at) => "All questions",
        Some(_) => "Next lesson",
        None => "Challenges",
    };
    let go_on = move || match at.next() {
        next if is_assigned(at) && next.is_none_or(|next| next.lesson != at.lesson) => {
            homework::moves::open_questions()
        }
        Some(next) => open_step(next),
        None => browser::show_dialog("#lessons"),
    };
    let has_next_scene =
        || display::get().options.with(|options| options.list.is_some_and(|place| place.index + 1 < place.count));
    let buttons = vec![
        when(
            move || at.step > 0 && !is_listed(),
            move || button("", "Back", move || open_step(LessonStep { step: at.step - 1, ..at })),
        ),
        when(move || finish.get().is_none(), move || widgets::button_with("", live(help_label), ask_for_help)),
        when(can_start_again, move || button("quiet", "Start again", start_again)),
        when(|| !is_listed(), move || button("onward", onward, go_on)),
        when(has_next_scene, || button("onward", "Next scene", || app::with(|app| app.turn_scene(true)))),
    ];
    block("buttons", buttons)
}

/// Lifts the veil once the step is finished, and leads the eye and the focus to its solution.
fn follow_finish(at: LessonStep, finish: RwSignal<Option<Finish>>) {
    // Back may lead to the link that this step had while its question was open.
    reactive::effect(move || {
        if finish.get().is_some() && display::get().options.with(|options| options.hidden.theory) {
            app::with(|app| {
                if LessonStep::of(&app.session.scene) == Some(at) && untrack(|| progress::finish_of(at)).is_some() {
                    app.amend(hidden::in_lesson(&app.session.scene, false));
                }
            });
        }
    });
    let was_open = std::cell::Cell::new(finish.get_untracked().is_none());
    reactive::effect(move || {
        if was_open.replace(finish.get().is_none()) && finish.get().is_some() {
            show_solution();
        }
    });
}

fn show_solution() {
    browser::after(LAYOUT_PAUSE, || {
        browser::bring_into_view(".lesson .response");
        if browser::has_lost_focus() {
            browser::focus_in_place(".lesson .response");
        }
    });
}

fn step(at: LessonStep) -> Option<AnyView> {
    let (display, lesson, step) = (display::get(), &LESSONS[at.lesson], lessons::step(at));
    let finish = reactive::following(Box::new(move || Some(progress::finish_of(at))))?;
    let attempt = Attempt { outcome: RwSignal::new(None), has_hint: RwSignal::new(false) };
    follow_finish(at, finish);
    let mark = move |outcome: Outcome, answer: &str| {
        if outcome == Outcome::Right {
            progress::answer_rightly(at, answer);
        }
        attempt.outcome.set(Some(outcome));
        show_response();
    };
    let advice = move || {
        let slip = attempt.outcome.with(|outcome| outcome.as_ref().map(question::slip));
        let hint = attempt.has_hint.get().then(|| view! { <p><b>"Hint."</b> " " {phrase(step.hint)}</p> });
        view! { {slip.map(|slip| view! { <p class="slip">{slip}</p> })} {hint} }.into_any()
    };
    let response = vec![
        when(move || finish.get().is_none(), move || live(advice)),
        keyed(
            move || finish.get().iter().map(|finish| format!("{finish:?} {}", is_presenting())).collect(),
            move |_| Some(question::solution(at, finish.get()?)),
        ),
    ];
    let head = vec![
        prose::paragraph("remark", &format!("Lesson {} · {}", at.lesson + 1, lesson.title).into()),
        widgets::button_with("quiet close", prose::icon("✕", "Leave the lesson"), move || {
            if is_assigned(at) { homework::moves::open_questions() } else { app::with(moves::leave) }
        }),
        when(|| !is_listed(), move || step_buttons(at)),
    ];
    let program = step.program.as_ref().filter(|_| !matches!(step.question, Question::Samples));
    let telling = vec![
        (at.step == 0).then(|| block("opening", vec![phrase(lesson.question)])).into_any(),
        view! { <h2 tabindex="-1">{phrase(step.title)}</h2> }.into_any(),
        prose::trusted("written", step.text.into()),
        program.map(|program| question::program(at, program)).into_any(),
    ];
    let class = move || {
        let kind = if at.sets_task() { "in-lab" } else { "on-paper" };
        format!("lesson {kind}{}", if finish.get().is_some() { " done" } else { "" })
    };
    // A step that is reached by its link or by Back starts at its top too.
    browser::scroll_to_top();
    let panel = view! {
        <section class=class aria-label="Lesson" tabindex="-1">
            {block("lesson-head", head)}
            {block("explained", telling)}
            {live_block("givens", move || prose::all(display.givens.get().iter().map(algorithm::statement).collect()))}
            {cue::with_task(at, step.task)}
            {when(move || finish.get().is_none(), move || question::field(at, mark))}
            <div class="response" role="status" tabindex="-1">{response}</div>
            {buttons(at, finish, attempt)}
        </section>
    };
    Some(panel.into_any())
}

fn panel() -> AnyView {
    let lesson = display::get().lesson;
    keyed(
        move || {
            lesson
                .get()
                .map(|at| format!("{}&assigned={}", at.link(), progress::assigned(at).is_some()))
                .into_iter()
                .collect()
        },
        |link| step(LessonStep::of(&Scene::of(&link))?),
    )
}
