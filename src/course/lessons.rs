//! The lessons' prose and questions, which `build/` typesets from `assets/lessons/`.

use crate::link::lesson::LessonStep;

/// All text here is HTML from the build, never from a user.
pub struct Lesson {
    pub title: &'static str,
    pub summary: &'static str,
    pub steps: &'static [StepText],
}

pub struct StepText {
    pub title: &'static str,
    pub prompt: &'static str,
    pub question: Question,
    pub hint: &'static str,
    pub solution: &'static str,
    #[cfg(test)]
    pub status: &'static str,
    /// Each number in the text, and the formula that it must equal.
    #[cfg(test)]
    pub figures: &'static [(&'static str, &'static str)],
}

/// Formulas are in the names that `quantities` knows.
pub enum Question {
    Number {
        answer: &'static str,
        mistakes: &'static [Mistake],
    },
    Choice(&'static [Answer]),
    /// A condition on the lab, and keys that meet it.
    Reach {
        goal: &'static str,
        solution: &'static str,
    },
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
