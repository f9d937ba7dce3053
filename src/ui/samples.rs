//! The samples that a student has brought. They stay in this page's memory, and never enter a link.

use crate::checking::printout::{Printout, PrintoutError};
use leptos::prelude::*;
use std::cell::RefCell;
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

/// An example's samples, and the student's own that they stand in for.
struct Loan {
    lent: Arc<[u8]>,
    own: Option<Brought>,
}

thread_local! {
    static LOAN: RefCell<Option<Loan>> = const { RefCell::new(None) };
    static BROUGHT: ArcRwSignal<Option<Brought>> = ArcRwSignal::new(None);
}

pub fn brought() -> ArcRwSignal<Option<Brought>> {
    BROUGHT.with(Clone::clone)
}

pub fn lend(example: Brought) {
    LOAN.set(Some(Loan { lent: example.bytes.clone(), own: brought().get_untracked() }));
    brought().set(Some(example));
}

pub fn are_lent() -> bool {
    let present = brought().get_untracked();
    LOAN.with_borrow(|loan| loan.as_ref().zip(present).is_some_and(|(loan, now)| Arc::ptr_eq(&loan.lent, &now.bytes)))
}

/// Samples that were pasted over the example's stay.
pub fn take_back() {
    let are_lent = are_lent();
    if let Some(loan) = LOAN.take().filter(|_| are_lent) {
        brought().set(loan.own);
    }
}
