//! The steps and challenges that a student has finished: in the browser's storage, or in their assignment.

use super::app::App;
use super::{browser, desk, display};
use crate::course::homework::attempt;
use crate::course::homework::work::Part;
use crate::course::progress::{Finish, Progress};
use crate::course::{challenges, marking};
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::parts::entries;
use leptos::prelude::*;

entries! {
    Course:
    pub FOLLOW: fn(&App) = follow;
}

const STORAGE_KEY: &str = "rejection-lab.progress";

pub fn stored() -> Progress {
    Progress::read(browser::stored(STORAGE_KEY).as_deref())
}

/// Storage may be blocked or full. Progress then lasts as long as the page.
fn store(change: &dyn Fn(&mut Progress)) {
    display::get().progress.update(|progress| {
        progress.has_visited = true;
        change(progress);
    });
    // Another tab may have stored steps that this one has not seen.
    let mut kept = stored();
    change(&mut kept);
    kept.stored().map(|text| browser::store(STORAGE_KEY, Some(&text)));
}

pub fn note_visit() {
    store(&|_| ());
}

fn solve(challenge: &str) {
    if !display::get().progress.with_untracked(|progress| progress.has_solved(challenge)) && !untrack(is_presenting) {
        store(&|progress| progress.solve(challenge));
    }
}

fn is_presenting() -> bool {
    display::get().options.with(|options| options.is_presenting)
}

/// An assignment needs the answers themselves, so a step that was done before counts for nothing in it.
pub fn assigned(at: LessonStep) -> Option<Part> {
    desk::open().with(|desk| desk.as_ref()?.part_of(at))
}

/// In a hall the question stands until it is answered there, whatever the lecturer has done before.
pub fn finish_of(at: LessonStep) -> Option<Finish> {
    let display = display::get();
    let own = match assigned(at) {
        Some(part) => desk::open().with(|desk| desk.as_ref()?.finish_of(part)),
        None => display.progress.with(|progress| progress.finish(at)),
    };
    own.filter(|_| !is_presenting())
        .or((display.is_revealed.get() && display.lesson.get() == Some(at)).then_some(Finish::Shown))
}

fn set_assigned(part: Option<Part>, record: Option<Scene>) {
    if let Some((part, set_step)) = part.zip(desk::SET_STEP.get()) {
        set_step(part, record);
    }
}

/// An answer in a hall is nobody's progress.
fn finish(at: LessonStep, finish: Finish, record: Scene) {
    match untrack(|| (finish_of(at), assigned(at))) {
        (Some(_), _) => {}
        _ if untrack(is_presenting) => display::get().is_revealed.set(true),
        (_, part) => {
            set_assigned(part, Some(record));
            store(&|progress| progress.set(at, Some(finish)));
        }
    }
}

/// `answer` is what was typed, or the number of the choice.
pub fn answer_rightly(at: LessonStep, answer: &str) {
    finish(at, Finish::Right, Scene::default().with(&[(Key::Answer, Some(answer))]));
}

fn reach(at: LessonStep, scene: &Scene) {
    finish(at, Finish::Right, attempt::step_record(at, scene));
}

pub fn show(at: LessonStep) {
    finish(at, Finish::Shown, Scene::default().with(&[(Key::Shown, Some("1"))]));
}

pub fn reopen(at: LessonStep) {
    display::get().is_revealed.set(false);
    if !untrack(is_presenting) {
        set_assigned(untrack(|| assigned(at)), None);
        store(&|progress| progress.set(at, None));
    }
}

/// Gives whether this is the first visit, and notes that there has been one.
pub fn is_first_visit() -> bool {
    let is_first = !stored().has_visited;
    if is_first {
        browser::store(STORAGE_KEY, Progress::default().stored().as_deref());
    }
    is_first
}

/// After any change: notices a challenge that is solved, or a step's goal that has been reached.
fn follow(app: &App) {
    let session = &app.session;
    if let Some(challenge) = challenges::find(&session.scene).filter(|_| display::get().is_solved.get_untracked()) {
        solve(challenge.title);
    }
    let is_open = |at: &LessonStep| untrack(|| finish_of(*at)).is_none();
    // A drag that only passes through the goal has not reached it.
    let is_settled = !session.is_busy() && (!session.is_held || app.is_held_by_keys);
    if let Some(at) =
        LessonStep::of(&session.scene).filter(|at| is_open(at) && is_settled && marking::is_reached(*at, session))
    {
        reach(at, &session.current());
    }
}
