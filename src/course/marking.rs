//! Marks an answer against the engine's own values for the scene.

use super::lessons::{self, NumberQuestion, Program, Question};
use super::quantities;
use crate::checking::checkup::Checkup;
use crate::formula::names;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::model::letter_values;
use crate::session::numbers::{RightNumber, Wanted};
use crate::session::state::Session;
use crate::text::markup::Text;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Right,
    /// A mistake that the step knows, with its feedback as HTML.
    Mistaken(&'static str),
    /// With what can be said of it, if anything.
    Wrong(Option<Text>),
    Unreadable(Text),
}

/// The letters that an answer may use: the scene's own, those that the text defines, and M unless that is the question.
fn letters(question: &NumberQuestion, session: &Session) -> Vec<(String, f64)> {
    let m = (question.wanted != Wanted::Bound).then_some(("M", "M"));
    let defined = question.letters.iter().map(|letter| (letter.name, letter.formula)).chain(m);
    let valued =
        defined.filter_map(|(name, formula)| Some((names::canonical(name), quantities::value(session, formula)?)));
    let mut letters: Vec<(String, f64)> = Vec::new();
    for (name, value) in valued.chain(letter_values::read(&session.scene).unwrap_or_default()) {
        if letters.iter().all(|(known, _)| *known != name) {
            letters.push((name, value));
        }
    }
    letters
}

/// It is that of the step's own scene, whatever the student has done to the one on screen.
pub fn right_number(question: &NumberQuestion, session: &Session) -> RightNumber {
    let exact = quantities::value(session, question.answer).unwrap_or(f64::NAN);
    RightNumber { wanted: question.wanted, exact, letters: letters(question, session) }
}

pub fn number(at: LessonStep, typed: &str) -> Outcome {
    let Question::Number(question) = &lessons::step(at).question else { return Outcome::Wrong(None) };
    let session = Session::finished(&at.scene().link());
    let right = right_number(question, &session);
    let (given, RightNumber { wanted, exact, .. }) = match right.read(typed) {
        Ok(given) => (given, right),
        Err(cause) => return Outcome::Unreadable(cause),
    };
    if wanted.is_right(given, exact) {
        return Outcome::Right;
    }
    let value = |formula: &str| quantities::value(&session, formula).unwrap_or(f64::NAN);
    let known = question
        .mistakes
        .iter()
        .filter_map(|mistake| Some((wanted.gap_to_slip(given, value(mistake.formula))?, mistake)));
    match known.min_by(|(a, _), (b, _)| a.total_cmp(b)) {
        Some((_, mistake)) => Outcome::Mistaken(mistake.feedback),
        None => Outcome::Wrong(wanted.remark(given, exact)),
    }
}

pub fn choice(at: LessonStep, option: usize) -> Outcome {
    match lessons::step(at).question {
        Question::Choice(answers) => answers[option].feedback.map_or(Outcome::Right, Outcome::Mistaken),
        _ => Outcome::Wrong(None),
    }
}

pub fn is_reached(at: LessonStep, session: &Session) -> bool {
    matches!(lessons::step(at).question, Question::Reach { goal, .. } if quantities::value(session, goal).is_some_and(|truth| truth != 0.0))
}

pub fn is_sampled(at: LessonStep, checkup: &Checkup) -> bool {
    matches!(lessons::step(at).question, Question::Samples) && checkup.fits()
}

/// The link that shows the step solved.
pub fn solved_link(at: LessonStep) -> String {
    let solution = if let Question::Reach { solution, .. } = lessons::step(at).question { solution } else { "" };
    at.scene().overlaid(&Scene::of(solution)).overlaid(&Scene::of(&at.link())).link()
}

/// What the program would print, from the lab's own run of the same rule.
pub fn imitated_output(at: LessonStep, program: &Program) -> String {
    let session = Session::finished(&at.scene().with(&[(Key::Trials, None)]).overlaid(&Scene::of(program.keys)).link());
    session.run.tally.samples.iter().map(|x| format!("{x:.5}")).collect::<Vec<_>>().join(" ")
}
