//! The steps that a student has finished, in the browser's storage.

use super::{browser, display};
use crate::course::progress::Progress;
use crate::link::lesson::LessonStep;
use leptos::prelude::*;

const STORAGE_KEY: &str = "rejection-lab.progress";

pub fn stored() -> Progress {
    Progress::read(browser::storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?).as_deref())
}

/// Storage may be blocked or full. Progress then lasts as long as the page.
pub fn record(at: Option<LessonStep>) {
    let mut kept = stored();
    display::get().progress.update(|progress| {
        progress.has_visited = true;
        // Another tab may have stored steps that this one has not seen.
        if let Some(at) = at {
            progress.add(at);
            kept.add(at);
        }
    });
    browser::storage().zip(kept.stored()).map(|(storage, text)| storage.set_item(STORAGE_KEY, &text));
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
