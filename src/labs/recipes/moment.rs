//! A draw, and how much of it has been told.

use crate::chart::beat::Beat;
use crate::methods::draw::Trace;

pub struct Moment<'a> {
    pub trace: Option<&'a Trace>,
    pub beat: Beat,
    /// How far through its beat the telling is, from 0 to 1.
    pub phase: f64,
}

impl Moment<'_> {
    /// The draw, once `beat` has begun.
    pub fn since(&self, beat: Beat) -> Option<&Trace> {
        self.trace.filter(|_| self.beat >= beat)
    }

    /// How much of `beat` has been told, once it has begun.
    pub fn told(&self, beat: Beat) -> Option<f64> {
        self.since(beat).map(|_| if self.beat == beat { self.phase } else { 1.0 })
    }

    /// The values of one of the recipe's steps, which are told in the second beat.
    pub fn step(&self, step: usize) -> &[f64] {
        self.since(Beat::Second).and_then(|trace| trace.steps.get(step)).map_or(&[], Vec::as_slice)
    }
}
