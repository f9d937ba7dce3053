//! The lessons' prose and questions, which `build/` typesets from `assets/lessons/`.

use crate::link::lesson::LessonStep;
use crate::session::numbers::Wanted;

/// All text here is HTML from the build, never from a user.
pub struct Lesson {
    pub title: &'static str,
    /// The one that it opens with, and answers.
    pub question: &'static str,
    pub steps: &'static [StepText],
    /// What to remember.
    pub recap: &'static str,
}

pub struct StepText {
    pub title: &'static str,
    pub text: &'static str,
    pub program: Option<Program>,
    pub task: &'static str,
    pub question: Question,
    pub hint: &'static str,
    pub solution: &'static str,
    #[cfg(test)]
    pub status: &'static str,
    #[cfg(test)]
    pub figures: &'static [Figure],
}

/// A sampler to read. Where the student is asked for their own, it is the model answer.
pub struct Program {
    pub r: &'static str,
    pub python: &'static str,
    /// With these, the step's scene runs the same rule.
    pub keys: &'static str,
    #[cfg(test)]
    pub diagnosis: &'static str,
}

/// A number in the text, and the formula that it must equal.
#[cfg(test)]
pub struct Figure {
    pub shown: &'static str,
    pub formula: &'static str,
}

/// Formulas are in the names that `quantities` knows.
pub enum Question {
    Number(NumberQuestion),
    Choice(&'static [Answer]),
    /// A condition on the lab, and keys that meet it.
    Reach {
        goal: &'static str,
        solution: &'static str,
    },
    /// Samples of the student's own that fit the target.
    Samples,
}

pub struct NumberQuestion {
    pub wanted: Wanted,
    pub answer: &'static str,
    pub letters: &'static [Letter],
    pub mistakes: &'static [Mistake],
}

/// One that the text defines, so that an answer may use it.
pub struct Letter {
    pub name: &'static str,
    pub formula: &'static str,
}

pub static LESSONS: &[Lesson] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

pub struct Mistake {
    pub formula: &'static str,
    pub feedback: &'static str,
}

pub struct Answer {
    pub text: &'static str,
    /// Why it is wrong. The right one has none.
    pub feedback: Option<&'static str>,
}

pub fn step(at: LessonStep) -> &'static StepText {
    &LESSONS[at.lesson].steps[at.step]
}
