//! Which steps a student has finished, in the form that the browser stores: `1;first-dart:1;first-dart:2`.

use super::lessons::LESSONS;
use crate::link::lesson::LessonStep;

const VERSION: &str = "1";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// Entries for lessons that this build lacks are kept, since another copy may have them.
    done: Vec<String>,
    /// Stored by a later release, and so not to be overwritten.
    is_foreign: bool,
    pub has_visited: bool,
}

/// How many of a lesson's steps are done, and the step at which to go on.
#[derive(Debug, PartialEq)]
pub struct Standing {
    pub done: usize,
    pub next: LessonStep,
}

fn entry(at: LessonStep) -> String {
    format!("{}:{}", at.lesson_id(), at.step + 1)
}

impl Progress {
    pub fn read(stored: Option<&str>) -> Self {
        let mut parts = stored.unwrap_or(VERSION).split(';');
        let version = parts.next().unwrap_or_default();
        let done = parts.filter(|_| version == VERSION).map(String::from).collect();
        Self { done, is_foreign: version != VERSION && version.parse::<u32>().is_ok(), has_visited: stored.is_some() }
    }

    pub fn stored(&self) -> Option<String> {
        (!self.is_foreign).then(|| self.done.iter().fold(VERSION.to_string(), |text, entry| format!("{text};{entry}")))
    }

    pub fn has(&self, at: LessonStep) -> bool {
        self.done.contains(&entry(at))
    }

    pub fn add(&mut self, at: LessonStep) {
        if !self.has(at) {
            self.done.push(entry(at));
        }
    }

    pub fn within(&self, lesson: usize) -> Standing {
        let steps = || (0..LESSONS[lesson].steps.len()).map(|step| LessonStep { lesson, step });
        Standing {
            done: steps().filter(|at| self.has(*at)).count(),
            next: steps().find(|at| !self.has(*at)).unwrap_or(LessonStep { lesson, step: 0 }),
        }
    }
}
