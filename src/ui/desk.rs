//! The assignment that a student has open: their answers, how each stands, and where they are kept.

use super::platform::{self, MOST_SUSPENDED, Standing};
use super::{browser, reactive};
use crate::course::homework::marker::{Mark, Marker};
use crate::course::homework::work::{Part, Work};
use crate::course::homework::{attempt, setting};
use crate::course::progress::Finish;
use crate::export::scorm;
use crate::link::assignment::Assignment;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::link::variant;
use crate::parts::entries;
use crate::session::state::Session;
use leptos::prelude::*;
use std::cell::{Cell, RefCell};

entries! {
    Tools:
    pub FOLLOW: fn(&Session) = follow;
    pub LAUNCHED: fn(&str, &str) -> String = launched;
    pub SET_STEP: fn(Part, Option<Scene>) = set_step;
    pub SAVE: fn() = save;
}

const NAME_KEY: &str = "rejection-lab.student";
/// In milliseconds: a platform hears of a run of changes once.
const SAVING_PAUSE: i32 = 300;

#[derive(Clone, Copy, PartialEq)]
pub enum Keeping {
    Browser,
    Platform,
    /// The platform only lets the attempt be looked at.
    Review,
    NoStorage,
    NoPlatform,
    FailedSave,
}

#[derive(Clone, PartialEq)]
pub struct Desk {
    /// The value of the key `assignment`.
    packed: String,
    pub assignment: Assignment,
    pub work: Work,
    pub marks: Vec<Mark>,
    /// The place of the question that is open.
    pub question: Option<usize>,
    /// The scene on the screen is no longer that question's.
    pub is_edited: bool,
    /// Why the answers in the link were not loaded.
    pub refusal: Option<&'static str>,
}

thread_local! {
    static DESK: ArcRwSignal<Option<Desk>> = ArcRwSignal::new(None);
    static KEEPING: ArcRwSignal<Keeping> = ArcRwSignal::new(Keeping::Browser);
    static MARKER: RefCell<Marker> = RefCell::default();
    static TIMER: Cell<i32> = const { Cell::new(0) };
}

/// It outlasts a visit to another page, since there may be no storage.
pub fn open() -> ArcRwSignal<Option<Desk>> {
    DESK.with(Clone::clone)
}

pub fn keeping() -> ArcRwSignal<Keeping> {
    KEEPING.with(Clone::clone)
}

pub fn last_name() -> String {
    browser::stored(NAME_KEY).unwrap_or_default()
}

pub fn note_name(name: &str) {
    browser::store(NAME_KEY, Some(name));
}

impl Desk {
    fn storage_key(&self) -> String {
        format!(
            "rejection-lab.work.{:x}.{}",
            variant::fingerprint(&self.packed),
            variant::same_name(&self.work.student)
        )
    }

    fn mark_of(&self, work: &Work, question: usize) -> Mark {
        MARKER.with_borrow_mut(|marker| marker.mark(&self.assignment.questions[question], work, question))
    }

    fn new(scene: &Scene) -> Option<Self> {
        let (assignment, work) = (Assignment::of(scene)?, Work::new(scene.text(Key::Student)));
        let (packed, marks) = (scene.text(Key::Assignment).into(), Vec::new());
        let mut desk = Self { packed, assignment, work, marks, question: None, is_edited: false, refusal: None };
        desk.marks = (0..desk.assignment.questions.len()).map(|question| desk.mark_of(&desk.work, question)).collect();
        let kept = [platform::connected().map(|platform| platform.suspended), browser::stored(&desk.storage_key())];
        kept.iter().flatten().filter_map(|packed| Work::read(packed)).for_each(|work| desk.take_in(&work));
        Some(desk)
    }

    /// An answer never takes the place of a better one.
    fn offer(&mut self, part: Part, record: &Scene) {
        if part.question >= self.marks.len() || self.work.get(part) == Some(record) {
            return;
        }
        let mut work = self.work.clone();
        work.set(part, Some(record.clone()));
        let mark = self.mark_of(&work, part.question);
        if mark.score >= self.marks[part.question].score {
            (self.work, self.marks[part.question]) = (work, mark);
        }
    }

    fn take_in(&mut self, other: &Work) {
        other.records.iter().for_each(|(part, record)| self.offer(*part, record));
    }

    fn score(&self) -> f64 {
        self.marks.iter().map(|mark| mark.score).sum()
    }

    /// That of a step, if the open question is its lesson.
    pub fn part_of(&self, at: LessonStep) -> Option<Part> {
        let question = self.question?;
        (LessonStep::of(&self.assignment.questions[question])?.lesson == at.lesson)
            .then_some(Part { question, step: Some(at.step) })
    }

    pub fn finish_of(&self, part: Part) -> Option<Finish> {
        self.work.get(part).map(|record| if record.get(Key::Shown).is_some() { Finish::Shown } else { Finish::Right })
    }

    /// Where a platform has the answers, the browser has them only until that works.
    fn save(&self) {
        let in_browser = || browser::store(&self.storage_key(), Some(&self.work.packed()));
        let standing = Standing {
            score: self.score() / self.marks.len() as f64,
            is_complete: self.marks.iter().all(|mark| mark.is_answered),
        };
        let is_spare = |part: Part| part.step.is_none() && self.marks[part.question].score == 0.0;
        let kept = match platform::connected() {
            Some(platform) if platform.is_review => Keeping::Review,
            Some(platform)
                if platform.save(&standing, self.work.packed_within(MOST_SUSPENDED, &is_spare).as_deref()) =>
            {
                browser::store(&self.storage_key(), None);
                Keeping::Platform
            }
            connected => match (in_browser(), connected.is_some(), platform::launch_link().is_some()) {
                (_, true, _) => Keeping::FailedSave,
                (_, _, true) => Keeping::NoPlatform,
                (true, ..) => Keeping::Browser,
                (false, ..) => Keeping::NoStorage,
            },
        };
        reactive::update(keeping().into(), kept);
    }
}

fn save() {
    browser::cancel(TIMER.take());
    open().with_untracked(|desk| desk.iter().for_each(Desk::save));
}

fn put(desk: Desk) {
    let is_new_work = open()
        .with_untracked(|old| old.as_ref().is_none_or(|old| (&old.work, &old.packed) != (&desk.work, &desk.packed)));
    if open().with_untracked(|old| old.as_ref() != Some(&desk)) {
        open().set(Some(desk));
    }
    if is_new_work && platform::connected().is_some() {
        browser::cancel(TIMER.replace(browser::after(SAVING_PAUSE, save)));
    } else if is_new_work {
        save();
    }
}

/// After a change of scene: opens the student's work, and keeps what they have just done.
fn follow(session: &Session) {
    let (scene, old) = (&session.scene, open().get_untracked());
    let student = variant::same_name(scene.text(Key::Student));
    let Some(place) = session.options.assignment.as_ref().filter(|_| !student.is_empty()) else {
        return old.into_iter().for_each(|desk| put(Desk { question: None, ..desk }));
    };
    let is_same =
        |desk: &Desk| desk.packed == scene.text(Key::Assignment) && variant::same_name(&desk.work.student) == student;
    let Some(mut desk) = old.filter(is_same).or_else(|| Desk::new(scene)) else { return };
    // Another tab may have stored answers that this one has not seen.
    let brought = scene.get(Key::Answers).map(|packed| match Work::read(packed) {
        Some(work) if variant::same_name(&work.student) == student => Ok(work),
        Some(_) => Err("The answers in that link were made under another name, so they were not loaded."),
        None => Err(
            "The answers in that link are damaged or cut short, so they were not loaded. Open the whole link again.",
        ),
    });
    let stored = browser::stored(&desk.storage_key()).and_then(|packed| Work::read(&packed));
    stored.iter().chain(brought.iter().flatten()).for_each(|work| desk.take_in(work));
    (desk.question, desk.refusal, desk.is_edited) = (place.question, brought.and_then(Result::err), false);
    if let Some(question) = place.question.filter(|_| scene.get(Key::Lesson).is_none()) {
        let set = desk.assignment.questions[question].clone();
        desk.is_edited = attempt::is_edited(&set, scene);
        if let Some(record) = attempt::record(&set, scene).filter(|_| !session.is_held && session.failure.is_none()) {
            desk.offer(Part { question, step: None }, &record);
        }
    }
    put(desk);
}

/// `None` opens the step again.
fn set_step(part: Part, record: Option<Scene>) {
    if let Some(mut desk) = open().get_untracked() {
        desk.work.set(part, record);
        desk.marks[part.question] = desk.mark_of(&desk.work, part.question);
        put(desk);
    }
}

/// The link that a package opens, for the student whom its platform names. `address` is a reloaded page's own.
fn launched(launch: &str, address: &str) -> String {
    let set = if launch == scorm::WHOLE_COURSE { setting::whole_course().scene() } else { Scene::of(launch) };
    let (own, platform) = (Scene::of(address), platform::connect());
    browser::listen(&window(), "pagehide", |_| {
        save();
        platform::finish();
    });
    let student = platform.map(|platform| platform.student);
    let is_resumed =
        own.agrees_on(&[Key::Assignment], &set) && student.as_deref().is_none_or(|id| own.text(Key::Student) == id);
    if student.is_none() {
        keeping().set(Keeping::NoPlatform);
    }
    if is_resumed { own } else { set.with(&[(Key::Student, student.as_deref()), (Key::Embed, Some("1"))]) }.link()
}
