mod answers;
mod challenges;
mod homework;
mod lessons;
mod stored;

use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;

fn step_at(lesson: &str, step: u64) -> LessonStep {
    LessonStep::of(&Scene::of(&format!("lesson={lesson}&step={step}"))).unwrap()
}
