//! The lesson panel, the list of lessons and challenges, and the invitation to a newcomer.

use super::widgets::{self, block, button, html, keyed, live_button, markup, when};
use super::{app, browser, display, progress};
use crate::course::challenges::CHALLENGES;
use crate::course::lessons::{self, LESSONS, Question};
use crate::course::marking::{self, Outcome};
use crate::link::examples::Example;
use crate::link::hidden;
use crate::link::lesson::LessonStep;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::numeric::decimal::percent;
use leptos::prelude::*;

/// Keeps how the page is framed, and nothing else.
fn go(link: &str) {
    app::with(|app| app.visit(&Scene::of(link).taking(&[Key::Embed, Key::Theme], &app.session.scene).link()));
}

fn open_step(at: LessonStep) {
    browser::close_dialog("#lessons");
    progress::record(None);
    go(&at.link());
    browser::after(30, || {
        browser::ignore(browser::find::<web_sys::HtmlElement>(".lesson h2").map(|heading| heading.focus()))
    });
}

fn question(at: LessonStep, mark: impl Fn(Outcome) + Copy + 'static) -> AnyView {
    match lessons::step(at).question {
        Question::Choice(options) => block(
            "options",
            options
                .iter()
                .enumerate()
                .map(|(index, option)| button("", option.text, move || mark(marking::choice(at, index))))
                .collect(),
        ),
        Question::Number { .. } => {
            let input = NodeRef::<leptos::html::Input>::new();
            let check = move |event: web_sys::SubmitEvent| {
                event.prevent_default();
                input.get_untracked().inspect(|input| mark(marking::number(at, &input.value())));
            };
            view! {
                <form class="answer" on:submit=check>
                    <input type="text" node_ref=input aria-label="Your answer" placeholder="A number or a formula" autocomplete="off" autocapitalize="off" spellcheck="false" />
                    <button class="primary">"Check"</button>
                </form>
            }
            .into_any()
        }
        Question::Reach { .. } => ().into_any(),
    }
}

fn step(at: LessonStep) -> AnyView {
    let (display, lesson, step) = (display::get(), &LESSONS[at.lesson], lessons::step(at));
    let is_done = Memo::new(move |_| display.progress.with(|progress| progress.has(at)));
    let (feedback, has_hint, is_revealed) = (RwSignal::new(String::new()), RwSignal::new(false), RwSignal::new(false));
    let is_reach = matches!(step.question, Question::Reach { .. });
    Effect::new(move || {
        if is_done.get() {
            app::with(|app| app.set(Key::Hide, hidden::in_lesson(&app.session.scene, false).get(Key::Hide)));
        }
    });
    let mark = move |mark: Outcome| {
        feedback.set(match &mark {
            Outcome::Right => String::new(),
            Outcome::Wrong(known) => format!("<b>Not quite.</b> {}", known.unwrap_or("Try again, or take a hint.")),
            Outcome::Unreadable(cause) => markup(cause),
        });
        if mark == Outcome::Right {
            progress::record(Some(at));
        }
    };
    let help = move || {
        if !has_hint.get_untracked() {
            return has_hint.set(true);
        }
        is_revealed.set(true);
        if is_reach {
            go(&marking::solved_link(at));
        }
        progress::record(Some(at));
    };
    let response = move || match (is_done.get(), has_hint.get()) {
        (true, _) => format!(
            "<div class=\"solution\"><b>{}</b>{}</div>",
            if is_revealed.get() {
                "The solution"
            } else if is_reach {
                "✓ Done"
            } else {
                "✓ Right"
            },
            step.solution
        ),
        (_, has_hint) => format!(
            "<p class=\"slip\">{}</p>{}",
            feedback.get(),
            if has_hint { format!("<p><b>Hint.</b> {}</p>", step.hint) } else { String::new() }
        ),
    };
    let head = format!(
        "<p class=\"remark\">{} · {} of {}</p><h2 tabindex=\"-1\">{}</h2>{}",
        lesson.title,
        at.step + 1,
        lesson.steps.len(),
        step.title,
        step.prompt
    );
    let onward = if at.step + 1 < lesson.steps.len() {
        "Next"
    } else if at.next().is_some() {
        "Next lesson"
    } else {
        "Challenges"
    };
    let buttons = vec![
        when(
            move || at.step > 0,
            move || button("", "Back", move || open_step(LessonStep { step: at.step - 1, ..at })),
        ),
        when(
            move || !is_done.get(),
            move || {
                live_button(
                    "",
                    Box::new(move || if has_hint.get() { "Solution" } else { "Hint" }.into()),
                    Box::new(|| None),
                    Box::new(help),
                )
            },
        ),
        button("onward", onward, move || at.next().map_or_else(|| browser::show_dialog("#lessons"), open_step)),
    ];
    let leave = || {
        app::with(|app| {
            app.visit(
                &app.session
                    .current()
                    .with(
                        &[Key::Lesson, Key::Step, Key::Show, Key::Controls, Key::Hide, Key::Goal, Key::Set]
                            .map(|key| (key, None)),
                    )
                    .link(),
            )
        })
    };
    let parts = vec![
        html("prose", move || head.clone()),
        question(at, mark),
        view! { <div class="response" role="status" inner_html=response /> }.into_any(),
        block("buttons", buttons),
        button(
            "quiet close",
            "<span aria-hidden=\"true\">✕</span><span class=\"unseen\">Leave the lesson</span>",
            leave,
        ),
    ];
    view! { <section class=move || if is_done.get() { "lesson done" } else { "lesson" } aria-label="Lesson">{parts}</section> }.into_any()
}

pub fn panel() -> AnyView {
    let lesson = display::get().lesson;
    keyed(
        Box::new(move || lesson.get().map(LessonStep::link).into_iter().collect()),
        Box::new(move |_| lesson.get_untracked().map_or(().into_any(), step)),
    )
}

/// Shown on the first visit only.
pub fn invitation() -> AnyView {
    let display = display::get();
    let is_new = !display.options.with_untracked(|options| options.is_embedded) && progress::is_first_visit();
    let is_shown = move || {
        is_new
            && !display.progress.with(|progress| progress.has_visited)
            && display.lesson.with(Option::is_none)
            && !display.options.with(|options| options.is_embedded)
    };
    when(is_shown, || {
        block("invitation", vec![button("link", "New to this? Take the first lesson", || open_step(LessonStep::FIRST))])
    })
}

pub fn dialog() -> AnyView {
    let progress = display::get().progress;
    let lesson = move |index: usize| {
        let (lesson, state) = (&LESSONS[index], move || progress.with(|progress| progress.within(index)));
        let label = move || {
            let done = match state().0 {
                0 => String::new(),
                count if count == lesson.steps.len() => "✓ done".into(),
                count => format!("{count} of {}", lesson.steps.len()),
            };
            format!("<b>{}. {}</b><i>{done}</i><span>{}</span>", index + 1, lesson.title, lesson.summary)
        };
        live_button("", Box::new(label), Box::new(|| None), Box::new(move || open_step(untrack(state).1)))
    };
    let challenge = |challenge: &'static Example| {
        let goal = Options::read(&challenge.scene).0.challenge.map_or(String::new(), percent).replace(".0%", "%");
        button("", &format!("<b>{}</b><i>{goal}</i>", challenge.title), move || {
            browser::close_dialog("#lessons");
            go(&challenge.scene.with(&[(Key::Trials, Some("3000"))]).link());
        })
    };
    let parts = vec![
        block("catalogue", (0..LESSONS.len()).map(lesson).collect()),
        html("prose", || {
            "<h3>Challenges</h3><p class=\"remark\">Reach the acceptance rate with a valid envelope. They run from easy to devious.</p>".into()
        }),
        block("catalogue", CHALLENGES.iter().map(challenge).collect()),
    ];
    widgets::dialog("lessons", "Lessons", parts, Box::new(|| ()))
}
