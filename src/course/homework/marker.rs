//! Marks a student's answers against the instructor's own questions.

use super::attempt;
use super::work::{Part, Work};
use crate::course::lessons::{self, LESSONS, Question};
use crate::course::marking::{self, Outcome};
use crate::labs;
use crate::link::lesson::LessonStep;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::with_key;
use crate::session::numbers::RightNumber;
use crate::session::state::Session;
use crate::session::task::{self, Standard};

/// No step's goal needs more, and a hand-in may ask for any number.
const MOST_TRIALS: u64 = 200_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mark {
    /// From 0 to 1. A lesson scores the share of its steps that are right.
    pub score: f64,
    pub is_tried: bool,
    /// It has an answer, or every step has.
    pub is_answered: bool,
    pub is_edited: bool,
    /// The link to the instructor's problem with the student's answer, or to a lesson's first step that is not right.
    pub picture: String,
}

/// Results by the link that they are of. A class shares few variants and many answers.
struct Known<T>(Vec<(String, T)>);

impl<T> Default for Known<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone> Known<T> {
    fn get(&mut self, link: String, work_out: impl FnOnce() -> T) -> T {
        if let Some((_, known)) = self.0.iter().find(|(own, _)| *own == link) {
            return known.clone();
        }
        let result = work_out();
        self.0.push((link, result.clone()));
        result
    }
}

#[derive(Default)]
pub struct Marker {
    standards: Known<Option<Standard>>,
    step_numbers: Known<RightNumber>,
    verdicts: Known<bool>,
}

/// The same for every student who has these numbers.
fn anonymous_link(scene: &Scene) -> String {
    let values: Vec<String> =
        with_key::entries(scene).into_iter().map(|entry| format!("{}:{}", entry.name, entry.text)).collect();
    scene.without(&[Key::Student]).with(&[(Key::With, Some(&values.join(",")))]).link()
}

impl Marker {
    fn is_solved(&mut self, scene: &Scene) -> bool {
        let (standards, (options, bad_value)) = (&mut self.standards, Options::read(scene));
        self.verdicts.get(anonymous_link(scene), || {
            let Some(model) = labs::build(scene).ok().filter(|_| bad_value.is_none()) else { return false };
            let standard = standards.get(anonymous_link(&task::basis(scene)), || Standard::of(&*model, &options));
            standard.is_some_and(|standard| standard.is_met(&*model, &options, scene))
        })
    }

    fn is_step_right(&mut self, at: LessonStep, record: &Scene) -> bool {
        let typed = record.text(Key::Answer);
        match &lessons::step(at).question {
            _ if record.get(Key::Shown).is_some() => false,
            Question::Number(question) => {
                let right = || marking::right_number(question, &Session::finished(&at.scene().link()));
                self.step_numbers.get(at.link(), right).is_met_by(typed)
            }
            Question::Choice(options) => (0..options.len())
                .any(|option| typed == (option + 1).to_string() && marking::choice(at, option) == Outcome::Right),
            Question::Reach { .. } => {
                let link = attempt::step_answered(at, record).link();
                self.verdicts.get(link.clone(), || {
                    let mut session = Session::open(&link, 1);
                    session.work(MOST_TRIALS);
                    marking::is_reached(at, &session)
                })
            }
            Question::Samples => false,
        }
    }

    /// Pasted samples are too long to hand in, so a step that asks for them does not count.
    fn lesson(&mut self, lesson: usize, work: &Work, question: usize) -> Mark {
        let record = |at: &LessonStep| work.get(Part { question, step: Some(at.step) });
        let steps: Vec<LessonStep> = (0..LESSONS[lesson].steps.len())
            .map(|step| LessonStep { lesson, step })
            .filter(|at| !matches!(lessons::step(*at).question, Question::Samples))
            .collect();
        let missed: Vec<&LessonStep> =
            steps.iter().filter(|at| !record(at).is_some_and(|record| self.is_step_right(**at, record))).collect();
        Mark {
            score: 1.0 - missed.len() as f64 / steps.len() as f64,
            is_tried: steps.iter().any(|at| record(at).is_some()),
            is_answered: steps.iter().all(|at| record(at).is_some()),
            is_edited: false,
            picture: missed
                .iter()
                .find(|at| record(at).is_none())
                .or(missed.first())
                .map_or(steps[0], |at| **at)
                .link(),
        }
    }

    /// `question` is the place of the answer in `work`.
    pub fn mark(&mut self, set: &Scene, work: &Work, question: usize) -> Mark {
        if let Some(at) = LessonStep::of(set) {
            return self.lesson(at.lesson, work, question);
        }
        let set = set.with(&[(Key::Student, Some(work.student.as_str()).filter(|name| !name.is_empty()))]);
        let Some(record) = work.get(Part { question, step: None }) else {
            return Mark { picture: set.link(), ..Mark::default() };
        };
        let scene = attempt::answered(&set, record);
        Mark {
            score: f64::from(self.is_solved(&scene)),
            is_tried: true,
            is_answered: true,
            is_edited: attempt::has_edited_problem(&set, record),
            picture: scene.link(),
        }
    }
}
