//! A class's marks: one row for each student, with a flag on any that needs a look.

use super::attempt;
use super::finding::{self, Found};
use super::marker::{Mark, Marker};
use super::work::{Part, Work};
use crate::course::lessons::LESSONS;
use crate::link::assignment::{self, Assignment};
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::link::task::{self, Asked};
use crate::link::{list, packed, variant};
use crate::numeric::decimal;
use crate::text::json::{Json, Object};
use crate::text::markup::{Text, quoted};
use crate::text::words;

/// One such answer may be chance, unless it is the only one with numbers of its own.
const TELLING_COPIES: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub student: String,
    /// One for each question.
    pub marks: Vec<Mark>,
    pub flags: Vec<Text>,
    /// For each question with numbers of its own, the answer.
    varied_answers: Vec<Option<String>>,
}

impl Row {
    pub fn score(&self) -> f64 {
        decimal::round_at(self.marks.iter().map(|mark| mark.score).sum(), 0.01)
    }

    pub fn flag(&self) -> String {
        self.flags.iter().map(Text::plain).collect::<Vec<_>>().join(" ")
    }

    pub fn json(&self) -> Json {
        let mut row = Object::default();
        row.put("student", self.student.as_str());
        row.put("score", self.score());
        row.put("out_of", self.marks.len() as u64);
        row.put("flag", self.flag());
        row.put("scores", Json::list(self.marks.iter().map(|mark| mark.score)));
        row.into()
    }
}

pub fn question_title(question: &Scene) -> String {
    let lesson = LessonStep::of(question).map(|at| LESSONS[at.lesson].title);
    let kind = || Asked::read(question.text(Key::Ask)).map_or("A challenge".into(), |asked| asked.in_words());
    question.get(Key::Title).filter(|title| !title.trim().is_empty()).or(lesson).map_or_else(kind, String::from)
}

/// The instructor's link: an assignment, a list with tasks in it, or one task.
pub fn given(address: &str) -> Result<Assignment, Text> {
    let scene = Scene::of_address(address);
    let questions = match (scene.get(Key::Assignment), list::scenes(&scene)) {
        (Some(_), _) => {
            return Assignment::of(&scene).ok_or("That link is cut short or damaged. Copy it again, whole.".into());
        }
        (None, Some(listed)) => listed.into_iter().filter(task::is_set).collect(),
        (None, None) => Vec::from_iter(task::is_set(&scene).then(|| assignment::question(&scene))),
    };
    if questions.is_empty() {
        return Err("That link has no assignment or challenge in it. Use the one that you gave to the class.".into());
    }
    Ok(Assignment { title: scene.text(Key::Title).into(), questions })
}

/// The links that have one name.
struct Pile {
    student: String,
    links: Vec<Found>,
}

/// Marking goes a student at a time, so that the page can show its progress.
pub struct Roll {
    pub assignment: Assignment,
    pub rows: Vec<Row>,
    piles: Vec<Pile>,
    marker: Marker,
}

fn piles(links: Vec<Found>) -> Vec<Pile> {
    let mut piles: Vec<(String, Pile)> = Vec::new();
    for found in links {
        let student = found.scene.text(Key::Student).trim().to_string();
        let name = variant::same_name(&student);
        match piles.iter_mut().find(|(own, _)| *own == name && !name.is_empty()) {
            Some((_, pile)) if pile.links.iter().any(|link| link.scene == found.scene) => {}
            Some((_, pile)) => pile.links.push(found),
            None => piles.push((name, Pile { student, links: vec![found] })),
        }
    }
    piles.into_iter().map(|(_, pile)| pile).collect()
}

fn numbers(places: &[usize]) -> String {
    let numbers: Vec<String> = places.iter().map(|place| (place + 1).to_string()).collect();
    let plural = if places.len() > 1 { "s" } else { "" };
    format!("question{plural} {}", words::listed(&numbers.iter().map(String::as_str).collect::<Vec<_>>(), "and"))
}

impl Roll {
    pub fn new(assignment: Assignment, text: &str) -> Self {
        let is_the_given = |scene: &Scene| {
            scene.get(Key::Student).is_none() && assignment.questions.contains(&assignment::question(scene))
        };
        let links = finding::hand_ins(text).into_iter().filter(|found| !is_the_given(&found.scene)).collect();
        Self { piles: piles(links), assignment, rows: Vec::new(), marker: Marker::default() }
    }

    pub fn count(&self) -> usize {
        self.piles.len()
    }

    pub fn is_done(&self) -> bool {
        self.rows.len() == self.count()
    }

    /// The questions that a link says it answers, with its answers. The error is its flag.
    fn read(&self, link: &Scene) -> Result<(Vec<Scene>, Work), Text> {
        let questions = &self.assignment.questions;
        if let Some(packed) = link.get(Key::Answers) {
            let cause = if packed::is_newer(packed) {
                "It needs a newer copy of the lab."
            } else {
                "The link is damaged or cut short."
            };
            let work = Work::read(packed).ok_or(cause)?;
            let own = link.get(Key::Assignment).map(|_| Assignment::of(link).ok_or(cause)).transpose()?;
            return Ok((own.map_or_else(|| questions.clone(), |own| own.questions), work));
        } else if !list::has_own_problem(link) || link.get(Key::Lesson).is_some() {
            return Err("The link has no answers: it is cut short, or is not the one from “Hand it in”.".into());
        }
        let question = questions.iter().position(|set| !attempt::is_edited(set, link));
        let question = question.or(link.get(Key::Question).and_then(|text| text.parse::<usize>().ok()?.checked_sub(1)));
        let part = Part { question: question.unwrap_or(0), step: None };
        Ok((questions.clone(), Work { records: vec![(part, link.clone())], ..Work::new(link.text(Key::Student)) }))
    }

    /// Also gives whether the link could be read.
    fn row(&mut self, student: &str, link: &Scene) -> (Row, bool) {
        let read = self.read(link);
        let mut flags = Vec::from_iter(read.as_ref().err().cloned());
        let (is_whole, (theirs, mut work)) = (read.is_ok(), read.unwrap_or_default());
        if is_whole && variant::same_name(&work.student) != variant::same_name(student) {
            flags.push(format!("The answers were made under the name {}.", quoted(&work.student)).into());
        }
        work.student = student.into();
        let (mut marks, mut varied_answers) = (Vec::new(), Vec::new());
        for (place, set) in self.assignment.questions.iter().enumerate() {
            // The instructor may have put the questions in another order since.
            let is_same = |other: &usize| theirs.get(*other).is_some_and(|own| !attempt::is_edited(set, own));
            let same = [place].into_iter().chain(0..theirs.len()).find(is_same);
            let is_other_lesson = same.is_none() && set.get(Key::Lesson).is_some();
            let question = if is_other_lesson { usize::MAX } else { same.unwrap_or(place) };
            let mut mark = self.marker.mark(set, &work, question);
            mark.is_edited |= is_whole && same.is_none();
            let record = work.get(Part { question, step: None }).filter(|_| set.get(Key::Vary).is_some());
            varied_answers.push(record.map(|record| record.only(&[Key::G, Key::M, Key::Answer]).link()));
            marks.push(mark);
        }
        let edited: Vec<usize> = (0..marks.len()).filter(|place| marks[*place].is_edited).collect();
        flags.extend(match (edited.len(), marks.len()) {
            (0, _) => None,
            (_, 1) => Some("The problem was edited. The answer was marked on yours.".into()),
            (count, all) if count == all => Some("It is for another assignment.".into()),
            _ => {
                Some(format!("The problem was edited in {}. The answer was marked on yours.", numbers(&edited)).into())
            }
        });
        (Row { student: student.into(), marks, flags, varied_answers }, is_whole)
    }

    /// Links to different questions add up. Of several for the same ones the best counts, since a mail may quote an older one.
    fn merged(mut rows: Vec<(Row, bool)>, are_separate: bool) -> Option<Row> {
        let tries = |place: usize| rows.iter().filter(|(row, _)| row.marks[place].is_tried).count();
        let is_repeated = rows.len() > 1 && (!are_separate || (0..rows[0].0.marks.len()).any(|place| tries(place) > 1));
        let scores: Vec<String> = rows.iter().map(|(row, _)| decimal::exact(row.score())).collect();
        let rank = |place: &usize| (rows[*place].1, (100.0 * rows[*place].0.score()).round() as u64);
        let (mut kept, _) = rows.remove((0..rows.len()).max_by_key(rank)?);
        for (earlier, _) in rows.into_iter().rev().filter(|_| are_separate) {
            let gaps = kept
                .marks
                .iter_mut()
                .zip(earlier.marks)
                .filter(|(own, other)| other.is_tried && (!own.is_tried || other.score > own.score));
            gaps.for_each(|(own, other)| *own = other);
            kept.flags.extend(earlier.flags.into_iter().filter(|_| !is_repeated));
        }
        let scores = words::listed(&scores.iter().map(String::as_str).collect::<Vec<_>>(), "and");
        kept.flags.extend(
            is_repeated.then(|| format!("The name is repeated, with scores of {scores}. The best counts.").into()),
        );
        Some(kept)
    }

    /// Marks one more student.
    pub fn work(&mut self) {
        let Some(Pile { student, links }) = self.piles.get(self.rows.len()) else { return };
        let (student, links) = (student.clone(), links.clone());
        let rows = links.iter().map(|found| self.row(&student, &found.scene)).collect();
        let are_separate = links.iter().all(|found| list::has_own_problem(&found.scene));
        let Some(mut row) = Self::merged(rows, are_separate) else { return };
        if student.is_empty() {
            let clue = Some(&links[0].clue)
                .filter(|clue| !clue.is_empty())
                .map(|clue| format!(" Its line starts {}.", quoted(clue)));
            row.flags.push(format!("The link has no name.{}", clue.unwrap_or_default()).into());
        }
        self.rows.push(row);
        if self.is_done() {
            self.flag_copies();
        }
    }

    /// An answer that is wrong for this student's numbers, and is another's right one to the letter.
    fn flag_copies(&mut self) {
        let varied = self.assignment.questions.iter().filter(|set| set.get(Key::Vary).is_some()).count();
        let copied = |row: &Row, source: &Row| {
            let is_copied = |place: &usize| {
                row.marks[*place].score < source.marks[*place].score
                    && row.varied_answers[*place].is_some()
                    && row.varied_answers[*place] == source.varied_answers[*place]
            };
            let places: Vec<usize> = (0..row.marks.len()).filter(is_copied).collect();
            let flag = || {
                format!(
                    "In {}, it has the same answer as {}, whose numbers differ.",
                    numbers(&places),
                    quoted(&source.student)
                )
            };
            (places.len() >= varied.clamp(1, TELLING_COPIES)).then(|| Text::from(flag()))
        };
        let flags: Vec<Option<Text>> =
            self.rows.iter().map(|row| self.rows.iter().find_map(|source| copied(row, source))).collect();
        self.rows.iter_mut().zip(flags).for_each(|(row, flag)| row.flags.extend(flag));
    }
}
