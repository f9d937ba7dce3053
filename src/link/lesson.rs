//! The keys `lesson` and `step`, and the scene that each step opens. The prose is in `course`.

use super::hidden;
use super::keywords::ControlGroup;
use super::scene::{Key, PROBLEM, Scene};
use super::value::{self, BadValue};
use crate::formula::names;
use crate::parts::entries;

entries! {
    Course:
    SCENES: fn() -> &'static [LessonScenes] = || LESSON_SCENES;
}

struct LessonScenes {
    id: &'static str,
    steps: &'static [StepScene],
}

struct StepScene {
    link: &'static str,
    /// It asks for a prediction, where other steps set a task in the lab.
    asks: bool,
    needs: &'static [StepControl],
    /// They would give the answer away, so they wait for it.
    afterwards: &'static [StepControl],
    tells: Tells,
    /// The target that stored links to this step have, if its scene has since been corrected.
    replaces: Option<&'static str>,
}

/// What the lab adds to a step, once any question is answered. More would give a later step away.
#[derive(Clone, Copy)]
pub struct Tells {
    pub verdict: bool,
    /// The figure from theory among the counters.
    pub theory: bool,
    pub table: bool,
}

/// A control that a step offers. Any other could only lead away from its text, or solve it without thought.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StepControl {
    pub group: ControlGroup,
    /// The last word of its id.
    pub name: &'static str,
}

static LESSON_SCENES: &[LessonScenes] = include!(concat!(env!("OUT_DIR"), "/lesson_scenes.rs"));

/// A lesson and one of its steps, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LessonStep {
    pub lesson: usize,
    pub step: usize,
}

/// Empty until the course has arrived, and so until there is any `LessonStep`.
fn lessons() -> &'static [LessonScenes] {
    SCENES.need().map_or(&[], |scenes| scenes())
}

impl LessonStep {
    pub const FIRST: Self = Self { lesson: 0, step: 0 };

    /// `None` if the scene names no lesson.
    pub fn read(scene: &Scene) -> Result<Option<Self>, BadValue> {
        let Some(id) = scene.get(Key::Lesson).filter(|_| !lessons().is_empty()) else { return Ok(None) };
        let ids = || lessons().iter().map(|lesson| lesson.id);
        let lesson = ids().position(|known| known == id.trim()).ok_or_else(|| {
            let nearest = names::nearest(id, &mut ids()).unwrap_or(lessons()[0].id);
            BadValue { key: Key::Lesson, wanted: format!("a lesson’s id, such as {nearest}") }
        })?;
        let count = lessons()[lesson].steps.len();
        let step = value::whole_number(scene.get(Key::Step).unwrap_or("1"))
            .filter(|step| (1..=count as u64).contains(step))
            .ok_or_else(|| BadValue { key: Key::Step, wanted: format!("from 1 to {count}") })?;
        Ok(Some(Self { lesson, step: step as usize - 1 }))
    }

    /// `None` also if the keys are bad.
    pub fn of(scene: &Scene) -> Option<Self> {
        Self::read(scene).ok().flatten()
    }

    pub fn lesson_id(self) -> &'static str {
        lessons()[self.lesson].id
    }

    /// The link that names this step.
    pub fn link(self) -> String {
        format!("lesson={}&step={}", self.lesson_id(), self.step + 1)
    }

    fn written(self) -> &'static StepScene {
        &lessons()[self.lesson].steps[self.step]
    }

    /// The step's own scene, as its lesson gives it.
    pub fn scene(self) -> Scene {
        Scene::of(self.written().link)
    }

    /// Whether it sets a task in the lab, where other steps ask for a prediction.
    pub fn sets_task(self) -> bool {
        !self.written().asks
    }

    pub fn tells(self) -> Tells {
        self.written().tells
    }

    pub fn controls(self, is_question_open: bool) -> impl Iterator<Item = StepControl> {
        let StepScene { needs, afterwards, .. } = self.written();
        needs.iter().chain(afterwards.iter().filter(move |_| !is_question_open)).copied()
    }

    /// The next step, which may open the next lesson.
    pub fn next(self) -> Option<Self> {
        if self.step + 1 < lessons()[self.lesson].steps.len() {
            Some(Self { step: self.step + 1, ..self })
        } else {
            (self.lesson + 1 < lessons().len()).then_some(Self { lesson: self.lesson + 1, step: 0 })
        }
    }
}

/// A link that only names a step gets that step's scene, with the theory hidden while it asks for a prediction.
pub fn with_step(scene: Scene) -> Scene {
    let Some(at) = LessonStep::of(&scene) else { return scene };
    let own = hidden::in_lesson(&at.scene(), !at.sets_task());
    if PROBLEM.iter().all(|key| scene.get(*key).is_none()) {
        own.overlaid(&scene)
    } else if at.written().replaces.is_some_and(|target| scene.get(Key::F) == Some(target)) {
        scene.taking(&[&PROBLEM[..], &[Key::Hide]].concat(), &own)
    } else {
        scene
    }
}
