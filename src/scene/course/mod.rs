//! Lessons and challenges. The lessons are typeset from `assets/lessons/` by `build/`.

pub mod challenge;
pub mod marking;
pub mod progress;

#[cfg(test)]
mod tests;

use super::failure::Failure;
use super::link::{Key, PROBLEM, Scene};
use super::options::whole_number;
use super::words::input;

/// All text here is HTML from the build, never from a user.
pub struct Lesson {
    pub id: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub steps: &'static [StepText],
}

pub struct StepText {
    pub title: &'static str,
    pub link: &'static str,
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

/// Formulas are in the quantities of `marking::quantities`.
pub enum Question {
    /// Each mistake is a formula and its feedback.
    Number { answer: &'static str, mistakes: &'static [(&'static str, &'static str)] },
    /// Each option with its feedback. The right one has none.
    Choice(&'static [(&'static str, &'static str)]),
    /// A condition on the lab, and keys that meet it.
    Reach { goal: &'static str, solution: &'static str },
}

pub static LESSONS: &[Lesson] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

/// A lesson and one of its steps, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LessonStep {
    pub lesson: usize,
    pub step: usize,
}

impl LessonStep {
    /// `None` if the scene names no lesson.
    pub fn of(scene: &Scene) -> Result<Option<Self>, Failure> {
        let Some(id) = scene.get(Key::Lesson) else { return Ok(None) };
        let ids = || LESSONS.iter().map(|lesson| lesson.id);
        let unknown = || {
            input::bad_option(
                scene,
                Key::Lesson,
                &format!(
                    "a lesson’s id, such as {}",
                    crate::formula::names::nearest(id, &mut ids()).unwrap_or(LESSONS[0].id)
                ),
            )
        };
        let lesson = ids().position(|known| known == id.trim()).ok_or_else(unknown)?;
        let count = LESSONS[lesson].steps.len();
        let step = whole_number(scene.get(Key::Step).unwrap_or("1")).filter(|step| (1..=count as u64).contains(step));
        Ok(Some(Self {
            lesson,
            step: step.ok_or_else(|| input::bad_option(scene, Key::Step, &format!("from 1 to {count}")))? as usize - 1,
        }))
    }

    pub fn lesson(self) -> &'static Lesson {
        &LESSONS[self.lesson]
    }

    pub fn step(self) -> &'static StepText {
        &self.lesson().steps[self.step]
    }

    pub fn link(self) -> String {
        format!("lesson={}&step={}", self.lesson().id, self.step + 1)
    }

    /// The next step, which may open the next lesson.
    pub fn next(self) -> Option<Self> {
        if self.step + 1 < self.lesson().steps.len() {
            Some(Self { step: self.step + 1, ..self })
        } else {
            (self.lesson + 1 < LESSONS.len()).then_some(Self { lesson: self.lesson + 1, step: 0 })
        }
    }
}

/// A link that only names a step gets that step's scene, with the theory hidden while it asks for a prediction.
pub fn with_step(scene: Scene) -> Scene {
    let Some(step) = LessonStep::of(&scene)
        .ok()
        .flatten()
        .filter(|_| PROBLEM.iter().all(|key| scene.get(*key).is_none()))
        .map(LessonStep::step)
    else {
        return scene;
    };
    let asks = !matches!(step.question, Question::Reach { .. });
    Scene::of(step.link).with(&[(Key::Hide, asks.then_some("1"))]).overlaid(&scene)
}
