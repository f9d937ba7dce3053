//! Which steps a student has finished, in the form that the browser stores: `1;first-dart:1;first-dart:2:shown`.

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

/// How a step came to be finished.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finish {
    Right,
    /// The student asked for the solution.
    Shown,
}

/// How many of a lesson's steps were finished in each way, and the step at which to go on.
#[derive(Debug, PartialEq)]
pub struct Standing {
    pub right: usize,
    pub shown: usize,
    pub next: LessonStep,
}

fn entry(at: LessonStep, finish: Finish) -> String {
    format!("{}:{}{}", at.lesson_id(), at.step + 1, if finish == Finish::Shown { ":shown" } else { "" })
}

fn challenge_entry(title: &str) -> String {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    format!("challenge:{}", words.collect::<Vec<_>>().join("-").to_ascii_lowercase())
}

impl Progress {
    pub fn has_solved(&self, challenge: &str) -> bool {
        self.done.contains(&challenge_entry(challenge))
    }

    pub fn solve(&mut self, challenge: &str) {
        if !self.has_solved(challenge) {
            self.done.push(challenge_entry(challenge));
        }
    }

    pub fn read(stored: Option<&str>) -> Self {
        let mut parts = stored.unwrap_or(VERSION).split(';');
        let version = parts.next().unwrap_or_default();
        let done = parts.filter(|_| version == VERSION).map(String::from).collect();
        Self { done, is_foreign: version != VERSION && version.parse::<u32>().is_ok(), has_visited: stored.is_some() }
    }

    pub fn stored(&self) -> Option<String> {
        (!self.is_foreign).then(|| self.done.iter().fold(VERSION.to_string(), |text, entry| format!("{text};{entry}")))
    }

    pub fn finish(&self, at: LessonStep) -> Option<Finish> {
        [Finish::Right, Finish::Shown].into_iter().find(|finish| self.done.contains(&entry(at, *finish)))
    }

    /// A step keeps its first finish until it is opened again, by `None`.
    pub fn set(&mut self, at: LessonStep, finish: Option<Finish>) {
        match finish {
            Some(finish) if self.finish(at).is_none() => self.done.push(entry(at, finish)),
            Some(_) => {}
            None => self.done.retain(|done| ![entry(at, Finish::Right), entry(at, Finish::Shown)].contains(done)),
        }
    }

    pub fn within(&self, lesson: usize) -> Standing {
        let steps = || (0..LESSONS[lesson].steps.len()).map(|step| LessonStep { lesson, step });
        let finished = |finish: Option<Finish>| steps().filter(move |at| self.finish(*at) == finish);
        Standing {
            right: finished(Some(Finish::Right)).count(),
            shown: finished(Some(Finish::Shown)).count(),
            next: finished(None).chain(finished(Some(Finish::Shown))).next().unwrap_or(LessonStep { lesson, step: 0 }),
        }
    }
}
