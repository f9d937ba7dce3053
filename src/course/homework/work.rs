//! One student's answers, with no mark: the value of the key `answers`.
//!
//! The first line that is packed names the student. Each later one has a `question`, in a lesson a `step` too, and then
//! the keys that answer it.

use crate::link::assignment::Assignment;
use crate::link::packed;
use crate::link::scene::{Key, Scene};

/// The steps of as many lessons as an assignment can have.
const MOST_RECORDS: usize = 600;

/// Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    pub question: usize,
    pub step: Option<usize>,
}

impl Part {
    fn keys(self) -> Scene {
        let number = |index: usize| (index + 1).to_string();
        Scene::default()
            .with(&[(Key::Question, Some(&number(self.question))), (Key::Step, self.step.map(number).as_deref())])
    }

    fn of(record: &Scene) -> Option<Self> {
        let index = |text: &str| text.parse::<usize>().ok()?.checked_sub(1);
        let step = record.get(Key::Step).map_or(Some(None), |text| index(text).map(Some))?;
        Some(Self { question: index(record.get(Key::Question)?)?, step })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    pub student: String,
    pub records: Vec<(Part, Scene)>,
}

impl Work {
    pub fn new(student: &str) -> Self {
        Self { student: student.trim().into(), records: Vec::new() }
    }

    pub fn read(packed: &str) -> Option<Self> {
        let lines = packed::unpack(packed, 1 + MOST_RECORDS)?;
        let (head, records) = lines.split_first()?;
        let record = |line: &Scene| Some((Part::of(line)?, line.without(&[Key::Question, Key::Step])));
        Some(Self {
            student: head.get(Key::Student)?.into(),
            records: records.iter().map(record).collect::<Option<_>>()?,
        })
    }

    pub fn packed(&self) -> String {
        let head = Scene::default().with(&[(Key::Student, Some(&self.student))]);
        let records: Vec<Scene> = self.records.iter().map(|(part, record)| record.overlaid(&part.keys())).collect();
        packed::pack(&packed::lines([&head].into_iter().chain(&records)))
    }

    pub fn get(&self, part: Part) -> Option<&Scene> {
        self.records.iter().find(|(own, _)| *own == part).map(|(_, record)| record)
    }

    pub fn set(&mut self, part: Part, record: Option<Scene>) {
        self.records.retain(|(own, _)| *own != part);
        self.records.extend(record.map(|record| (part, record)));
    }

    /// It opens the assignment with these answers, on any device.
    pub fn hand_in(&self, assignment: &Assignment) -> Scene {
        assignment.scene().with(&[(Key::Student, Some(&self.student)), (Key::Answers, Some(&self.packed()))])
    }

    /// In at most `limit` characters, without the longest answers that `is_spare` if need be. `None` if that is not enough.
    pub fn packed_within(&self, limit: usize, is_spare: &dyn Fn(Part) -> bool) -> Option<String> {
        let mut kept = self.clone();
        loop {
            let packed = kept.packed();
            if packed.len() <= limit {
                return Some(packed);
            }
            let spare = kept.records.iter().filter(|(part, _)| is_spare(*part));
            kept.set(spare.max_by_key(|(_, record)| record.link().len())?.0, None);
        }
    }
}
