//! One step of a lesson: its prompt, its question, and the way on.

use super::app::{self, App};
use super::prose::{self, block, sentence};
use super::reactive::{self, keyed, live, when};
use super::widgets::{self, button};
use super::{browser, display, progress};
use crate::course::lessons::{self, Answer, LESSONS, Question};
use crate::course::marking::{self, Outcome};
use crate::link::hidden;
use crate::link::lesson::LessonStep;
use crate::link::list;
use crate::link::scene::{Key, Scene};
use leptos::html;
use leptos::prelude::*;

pub fn open_step(at: LessonStep) {
    browser::close_dialog("#lessons");
    progress::record(None);
    app::with(|app| app.visit_in_frame(&Scene::of(&at.link())));
    browser::after(30, || browser::focus(".lesson h2"));
}

fn show_solved(app: &mut App, at: LessonStep) {
    let kept = [&list::FRAME[..], &[Key::List, Key::Scene, Key::Title]].concat();
    app.visit(&Scene::of(&marking::solved_link(at)).taking(&kept, &app.session.scene).link());
}

/// Shows the answer to a hall. It is nobody's progress.
pub fn reveal(app: &mut App, at: LessonStep) {
    if matches!(lessons::step(at).question, Question::Reach { .. }) {
        show_solved(app, at);
    }
    display::get().is_revealed.set(true);
}

fn leave(app: &mut App) {
    let cleared =
        [Key::Lesson, Key::Step, Key::Show, Key::Controls, Key::Hide, Key::Goal, Key::Set].map(|key| (key, None));
    app.visit(&app.session.current().with(&cleared).link());
}

/// A few words of a lesson, which the build has typeset.
pub fn phrase(html: &'static str) -> AnyView {
    view! { <span inner_html=html /> }.into_any()
}

fn question(at: LessonStep, mark: impl Fn(Outcome) + Copy + 'static) -> AnyView {
    match lessons::step(at).question {
        Question::Choice(answers) => {
            let option = |(index, answer): (usize, &Answer)| {
                widgets::button_with("", phrase(answer.text), move || mark(marking::choice(at, index)))
            };
            block("options", answers.iter().enumerate().map(option).collect())
        }
        Question::Number { .. } => {
            let input = NodeRef::<html::Input>::new();
            let check = move |event: web_sys::SubmitEvent| {
                event.prevent_default();
                input.get_untracked().inspect(|input| mark(marking::number(at, &input.value())));
            };
            view! {
                <form class="answer" on:submit=check>
                    <input
                        type="text"
                        node_ref=input
                        aria-label="Your answer"
                        placeholder="A number or a formula"
                        autocomplete="off"
                        autocapitalize="off"
                        spellcheck="false"
                    />
                    <button class="primary">"Check"</button>
                </form>
            }
            .into_any()
        }
        Question::Reach { .. } => ().into_any(),
    }
}

fn right_choice(question: &Question) -> Option<&'static str> {
    let Question::Choice(answers) = question else { return None };
    answers.iter().find(|answer| answer.feedback.is_none()).map(|answer| answer.text)
}

fn slip(outcome: &Outcome) -> AnyView {
    match outcome {
        Outcome::Right => ().into_any(),
        Outcome::Wrong(known) => {
            prose::all(vec![sentence(&"`Not quite.` ".into()), phrase(known.unwrap_or("Try again, or take a hint."))])
        }
        Outcome::Unreadable(cause) => sentence(cause),
    }
}

/// How much the student has asked to be told.
#[derive(Clone, Copy, PartialEq)]
enum Help {
    None,
    Hint,
    Solution,
}

fn step(at: LessonStep) -> Option<AnyView> {
    let (display, lesson, text) = (display::get(), &LESSONS[at.lesson], lessons::step(at));
    // In a hall the question stands until it is answered there, whatever the lecturer has done before.
    let is_presenting = move || display.options.with(|options| options.is_presenting);
    let is_done = reactive::following(Box::new(move || {
        Some(if is_presenting() {
            display.is_revealed.get()
        } else {
            display.progress.with(|progress| progress.has(at))
        })
    }))?;
    let (outcome, help) = (RwSignal::new(None::<Outcome>), RwSignal::new(Help::None));
    let is_reach = matches!(text.question, Question::Reach { .. });
    // Back may lead to the link that this step had while its question was open.
    reactive::effect(move || {
        if is_done.get() && display.options.with(|options| options.hidden.theory) {
            app::with(|app| {
                if LessonStep::of(&app.session.scene) == Some(at) {
                    app.amend(hidden::in_lesson(&app.session.scene, false));
                }
            });
        }
    });
    let mark = move |marked: Outcome| {
        if marked == Outcome::Right {
            display.is_revealed.set(true);
            progress::record(Some(at));
        }
        outcome.set(Some(marked));
    };
    let ask_for_help = move || {
        if untrack(is_presenting) {
            return app::with(|app| reveal(app, at));
        }
        if help.get_untracked() == Help::None {
            return help.set(Help::Hint);
        }
        help.set(Help::Solution);
        if is_reach {
            app::with(|app| show_solved(app, at));
        }
        progress::record(Some(at));
    };
    let response = move || {
        if is_done.get() {
            let title = match help.get() {
                _ if is_presenting() => "`The answer`",
                Help::Solution => "`The solution`",
                _ if is_reach => "`✓ Done`",
                _ => "`✓ Right`",
            };
            // Those who did not pick it must still be told which it was.
            let choice = right_choice(&text.question)
                .filter(|_| is_presenting() || help.get() == Help::Solution)
                .map(|choice| view! { <p><b>"✓ " {phrase(choice)}</b></p> });
            return block(
                "solution",
                vec![sentence(&title.into()), choice.into_any(), prose::trusted("", text.solution.into())],
            );
        }
        let slip = outcome.with(|outcome| outcome.as_ref().map_or(().into_any(), slip));
        let hint = (help.get() == Help::Hint).then(|| view! { <p><b>"Hint."</b> " " {phrase(text.hint)}</p> });
        view! { <p class="slip">{slip}</p> {hint} }.into_any()
    };
    let onward = match at.next() {
        Some(next) if next.lesson == at.lesson => "Next",
        Some(_) => "Next lesson",
        None => "Challenges",
    };
    let help_label = move || {
        prose::plain(if is_presenting() {
            "Show the answer"
        } else if help.get() == Help::None {
            "Hint"
        } else {
            "Solution"
        })
    };
    // In a list, the way on is the list's own.
    let is_listed = move || display.options.with(|options| options.list.is_some());
    let has_next_scene =
        move || display.options.with(|options| options.list.is_some_and(|place| place.index + 1 < place.count));
    let buttons = vec![
        when(
            move || at.step > 0 && !is_listed(),
            move || button("", "Back", move || open_step(LessonStep { step: at.step - 1, ..at })),
        ),
        when(move || !is_done.get(), move || widgets::button_with("", live(help_label), ask_for_help)),
        when(
            move || !is_listed(),
            move || {
                button("onward", onward, move || at.next().map_or_else(|| browser::show_dialog("#lessons"), open_step))
            },
        ),
        when(has_next_scene, || button("onward", "Next scene", || app::with(|app| app.turn_scene(true)))),
    ];
    let progress = format!("{} · {} of {}", lesson.title, at.step + 1, lesson.steps.len());
    let panel = view! {
        <section class=move || if is_done.get() { "lesson done" } else { "lesson" } aria-label="Lesson">
            <div class="prose">
                <p class="remark">{progress}</p>
                <h2 tabindex="-1">{phrase(text.title)}</h2>
                {prose::trusted("", text.prompt.into())}
            </div>
            {question(at, mark)}
            <div class="response" role="status">{live(response)}</div>
            {block("buttons", buttons)}
            {widgets::button_with("quiet close", prose::icon("✕", "Leave the lesson"), || app::with(leave))}
        </section>
    };
    Some(panel.into_any())
}

#[component]
pub fn LessonPanel() -> impl IntoView {
    let lesson = display::get().lesson;
    keyed(
        move || lesson.get().map(LessonStep::link).into_iter().collect(),
        |link| step(LessonStep::of(&Scene::of(&link))?),
    )
}
