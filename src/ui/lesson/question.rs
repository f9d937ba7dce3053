//! The means of answering a step, and what is said of the answer.

use crate::course::lessons::{self, Answer, LESSONS, Program, Question};
use crate::course::marking::{self, Outcome};
use crate::course::progress::Finish;
use crate::link::lesson::LessonStep;
use crate::session::numbers::Wanted;
use crate::ui::copyable::copyable;
use crate::ui::prose::{self, block, phrase, sentence};
use crate::ui::widgets::{self, button};
use crate::ui::{check, display, loading};
use leptos::prelude::*;

thread_local! {
    /// A student who has chosen Python keeps it from step to step.
    static LANGUAGE: ArcRwSignal<usize> = ArcRwSignal::new(0);
}

pub fn program(at: LessonStep, program: &'static Program) -> AnyView {
    let language = RwSignal::from(LANGUAGE.with(Clone::clone));
    let rows = program.r.lines().count().max(program.python.lines().count());
    let parts = vec![
        widgets::switch("switch", &["R", "Python"], language),
        copyable("Code", rows, Box::new(move || [program.r, program.python][language.get()].into())),
        button("", "Check its samples", move || {
            loading::call(&check::OPEN_EXAMPLE, move |open| open(marking::imitated_output(at, program)))
        }),
    ];
    block("program", parts)
}

fn number_field(at: LessonStep, wanted: Wanted, mark: impl Fn(Outcome, &str) + 'static) -> AnyView {
    let check = move |typed: String| mark(marking::number(at, &typed), &typed);
    widgets::answer_form("Your answer", "Check", Box::new(String::new), sentence(&wanted.precision()), Box::new(check))
}

pub fn field(at: LessonStep, mark: impl Fn(Outcome, &str) + Copy + 'static) -> AnyView {
    match &lessons::step(at).question {
        Question::Choice(answers) => {
            let option = |(index, answer): (usize, &Answer)| {
                widgets::button_with("", phrase(answer.text), move || {
                    mark(marking::choice(at, index), &(index + 1).to_string())
                })
            };
            block("options", answers.iter().enumerate().map(option).collect())
        }
        Question::Number(question) => number_field(at, question.wanted, mark),
        Question::Samples => {
            block("options", vec![button("primary", "Check my samples", || loading::run(&check::OPEN))])
        }
        Question::Reach { .. } => ().into_any(),
    }
}

pub fn slip(outcome: &Outcome) -> AnyView {
    let not_quite = |feedback: AnyView| prose::all(vec![sentence(&"`Not quite.` ".into()), feedback]);
    match outcome {
        Outcome::Right => ().into_any(),
        Outcome::Mistaken(feedback) => not_quite(phrase(feedback)),
        Outcome::Wrong(remark) => not_quite(sentence(&remark.clone().unwrap_or("Try again.".into()))),
        Outcome::Unreadable(cause) => sentence(cause),
    }
}

/// After a lesson's last step, what to remember follows it.
pub fn solution(at: LessonStep, finish: Finish) -> AnyView {
    let (lesson, step) = (&LESSONS[at.lesson], lessons::step(at));
    let title = match finish {
        _ if display::get().options.with(|options| options.is_presenting) => "`The answer`",
        Finish::Shown => "`The solution`",
        Finish::Right if at.sets_task() => "`✓ Done`",
        Finish::Right => "`✓ Right`",
    };
    let (choice, model) = match &step.question {
        Question::Choice(answers) => (answers.iter().find(|answer| answer.feedback.is_none()), None),
        Question::Samples => (None, step.program.as_ref()),
        Question::Number(_) | Question::Reach { .. } => (None, None),
    };
    let parts = vec![
        sentence(&title.into()),
        choice.map(|choice| block("chosen", vec![phrase(choice.text)])).into_any(),
        prose::trusted("written", step.solution.into()),
        model.map(|model| program(at, model)).into_any(),
    ];
    let recap = (at.step + 1 == lesson.steps.len()).then(|| {
        block("recap", vec![view! { <h3>"Remember"</h3> }.into_any(), prose::trusted("written", lesson.recap.into())])
    });
    prose::all(vec![
        block(if finish == Finish::Right { "solution right" } else { "solution" }, parts),
        recap.into_any(),
    ])
}
