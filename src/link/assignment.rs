//! The keys `assignment` and `question`: an instructor's questions in one link, and a place among them.
//!
//! The first line that is packed holds the title, and each later one is a question.

use super::scene::{Key, Scene};
use super::value::{self, BadValue};
use super::{list, packed};

pub const MOST_QUESTIONS: usize = 60;
/// They say whose work a scene is, and on which question.
pub const PLACE: [Key; 3] = [Key::Assignment, Key::Student, Key::Question];

#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub title: String,
    /// Each has a `lesson`, a `goal` or an `ask`.
    pub questions: Vec<Scene>,
}

/// Where a scene stands in its assignment.
#[derive(Clone, Debug, PartialEq)]
pub struct AssignmentPlace {
    pub title: String,
    /// From 0. `None` at the list of questions, where a student with no name yet also stays.
    pub question: Option<usize>,
    pub count: usize,
}

/// A scene as an assignment holds it. A lesson is set whole.
pub fn question(scene: &Scene) -> Scene {
    match scene.get(Key::Lesson) {
        Some(_) => scene.only(&[Key::Lesson, Key::Title]),
        None => list::entry(scene).without(&[Key::Student, Key::Answer]),
    }
}

pub fn is_question(scene: &Scene) -> bool {
    scene.has_any(&[Key::Lesson, Key::Goal, Key::Ask])
}

impl Assignment {
    pub fn of(scene: &Scene) -> Option<Self> {
        let lines = packed::unpack(scene.get(Key::Assignment)?, 1 + MOST_QUESTIONS)?;
        let (head, questions) = lines.split_first()?;
        (!questions.is_empty() && questions.iter().all(is_question))
            .then(|| Self { title: head.text(Key::Title).into(), questions: questions.iter().map(question).collect() })
    }

    /// The link that opens it.
    pub fn scene(&self) -> Scene {
        let head = Scene::default().with(&[(Key::Title, Some(&self.title))]);
        let lines = packed::lines([&head].into_iter().chain(&self.questions));
        Scene::default().with(&[(Key::Assignment, Some(&packed::pack(&lines)))])
    }
}

impl AssignmentPlace {
    pub fn read(scene: &Scene) -> Result<Option<Self>, BadValue> {
        let Some(packed) = scene.get(Key::Assignment) else { return Ok(None) };
        let wanted = if packed::is_newer(packed) {
            "one that this copy of the lab can read, and this one needs a newer copy"
        } else {
            "whole, and this one was cut short or changed on its way. Ask for the link again"
        };
        let Assignment { title, questions } =
            Assignment::of(scene).ok_or(BadValue { key: Key::Assignment, wanted: wanted.into() })?;
        let count = questions.len();
        let index = |text: &str| {
            let number = value::whole_number(text).filter(|number| (1..=count as u64).contains(number));
            number
                .map(|number| number as usize - 1)
                .ok_or(BadValue { key: Key::Question, wanted: format!("from 1 to {count}") })
        };
        let question = scene.get(Key::Question).map(index).transpose()?;
        Ok(Some(Self { title, question: question.filter(|_| !scene.text(Key::Student).trim().is_empty()), count }))
    }
}

/// A link that only names a question gets that question's scene.
pub fn with_question(scene: Scene) -> Scene {
    let set = || Assignment::of(&scene)?.questions.into_iter().nth(AssignmentPlace::read(&scene).ok()??.question?);
    set().filter(|_| !list::has_own_problem(&scene)).map(|set| set.overlaid(&scene)).unwrap_or(scene)
}
