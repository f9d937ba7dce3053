//! What a scene keeps off the screen. It is decided here, and everything else only asks.
//!
//! The report is never cut, since scripts that mark a class rely on it.

use super::keywords::LabName;
use super::scene::{Key, Scene};
use super::value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hidden {
    /// For a prediction: the verdict and its marks on the figures, and every rate, moment or period that theory gives.
    /// The law that is to be sampled is the question, so it stays.
    pub theory: bool,
    /// M*, and all that would give it away: f/g, the area, Best fit and the fixes.
    pub least_m: bool,
    /// A challenge's target is shown, but cannot be changed.
    pub target_controls: bool,
    /// The examples and the other kinds of support, which would lead out of a lesson or an assignment.
    pub other_problems: bool,
}

impl Hidden {
    pub fn of(scene: &Scene) -> Self {
        let is_prediction = value::flag(scene.text(Key::Hide)) == Some(true) || scene.get(Key::Ask).is_some();
        let is_challenge = scene.get(Key::Goal).is_some();
        Self {
            theory: is_prediction,
            least_m: is_prediction || is_challenge,
            target_controls: is_challenge && LabName::of(scene) == LabName::Rejection,
            other_problems: scene.has_any(&[Key::Lesson, Key::Assignment]),
        }
    }
}

/// A lesson's step is a prediction while it has a question that is still to be answered.
pub fn in_lesson(scene: &Scene, is_question_open: bool) -> Scene {
    scene.with(&[(Key::Hide, is_question_open.then_some("1"))])
}
