//! The samples that a student has brought. They stay in this page's memory, and never enter a link.

use crate::checking::printout::{Printout, PrintoutError};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone)]
pub struct Brought {
    pub bytes: Arc<[u8]>,
    /// A file's name, or words for a paste that is too long to show. `None` if the text is in the field.
    pub source: Option<String>,
    pub printout: Arc<Result<Printout, PrintoutError>>,
}

impl Brought {
    pub fn new(bytes: Arc<[u8]>, source: Option<String>, column: Option<usize>) -> Self {
        Self { printout: Printout::read(&bytes, column).into(), bytes, source }
    }
}

thread_local! {
    static BROUGHT: ArcRwSignal<Option<Brought>> = ArcRwSignal::new(None);
}

pub fn brought() -> ArcRwSignal<Option<Brought>> {
    BROUGHT.with(Clone::clone)
}
