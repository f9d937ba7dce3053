//! The steps that a student has finished, in the browser's storage.

use super::{browser, display};
use crate::course::progress::{Finish, Progress};
use crate::link::lesson::LessonStep;
use leptos::prelude::*;

const STORAGE_KEY: &str = "rejection-lab.progress";

pub fn stored() -> Progress {
    Progress::read(browser::storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?).as_deref())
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
    browser::storage().zip(kept.stored()).map(|(storage, text)| storage.set_item(STORAGE_KEY, &text));
}

pub fn note_visit() {
    store(&|_| ());
}

fn is_presenting() -> bool {
    display::get().options.with(|options| options.is_presenting)
}

/// In a hall the question stands until it is answered there, whatever the lecturer has done before.
pub fn finish_of(at: LessonStep) -> Option<Finish> {
    let display = display::get();
    let own = display.progress.with(|progress| progress.finish(at)).filter(|_| !is_presenting());
    own.or((display.is_revealed.get() && display.lesson.get() == Some(at)).then_some(Finish::Shown))
}

/// An answer in a hall is nobody's progress.
pub fn finish(at: LessonStep, finish: Finish) {
    match untrack(|| finish_of(at)) {
        Some(_) => {}
        None if untrack(is_presenting) => display::get().is_revealed.set(true),
        None => store(&|progress| progress.set(at, Some(finish))),
    }
}

pub fn reopen(at: LessonStep) {
    display::get().is_revealed.set(false);
    if !untrack(is_presenting) {
        store(&|progress| progress.set(at, None));
    }
}

/// Gives whether this is the first visit, and notes that there has been one.
pub fn is_first_visit() -> bool {
    let is_first = !stored().has_visited;
    if is_first {
        browser::storage()
            .map(|storage| storage.set_item(STORAGE_KEY, &Progress::default().stored().unwrap_or_default()));
    }
    is_first
}
