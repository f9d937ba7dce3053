//! Marks an answer against the engine's own values for the scene.

use super::lessons::{self, Question};
use super::quantities;
use crate::formula::constant;
use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;
use crate::model::input_words;
use crate::session::state::Session;
use crate::text::markup::Text;

/// Three significant digits pass, and so does an estimate from 100,000 trials.
const TOLERANCE: f64 = 0.012;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Right,
    /// With HTML feedback, if it is a known mistake.
    Wrong(Option<&'static str>),
    Unreadable(Text),
}

/// The step's own scene, whatever the student has done to the one on screen.
pub fn finished(link: &str) -> Session {
    let mut session = Session::open(link, 1);
    session.finish();
    session
}

pub fn number(at: LessonStep, typed: &str) -> Outcome {
    let Question::Number { answer, mistakes } = lessons::step(at).question else { return Outcome::Wrong(None) };
    let (text, unit) = typed.trim().strip_suffix('%').map_or((typed, 1.0), |percent| (percent, 0.01));
    let given = match constant::number(text) {
        Ok(given) => given * unit,
        Err(error) => return Outcome::Unreadable(input_words::cause(&error).into()),
    };
    let session = finished(&at.scene().link());
    let matches = |formula: &str| {
        quantities::value(&session, formula).is_some_and(|value| (given - value).abs() <= TOLERANCE * value.abs())
    };
    if matches(answer) {
        Outcome::Right
    } else {
        Outcome::Wrong(mistakes.iter().find(|mistake| matches(mistake.formula)).map(|mistake| mistake.feedback))
    }
}

pub fn choice(at: LessonStep, option: usize) -> Outcome {
    match lessons::step(at).question {
        Question::Choice(answers) => answers[option].feedback.map_or(Outcome::Right, |why| Outcome::Wrong(Some(why))),
        _ => Outcome::Wrong(None),
    }
}

pub fn is_reached(at: LessonStep, session: &Session) -> bool {
    matches!(lessons::step(at).question, Question::Reach { goal, .. } if quantities::value(session, goal).is_some_and(|truth| truth != 0.0))
}

/// The link that shows the step solved.
pub fn solved_link(at: LessonStep) -> String {
    let solution = if let Question::Reach { solution, .. } = lessons::step(at).question { solution } else { "" };
    at.scene().overlaid(&Scene::of(solution)).overlaid(&Scene::of(&at.link())).link()
}
