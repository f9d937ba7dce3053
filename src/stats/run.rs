//! A sampler, a stream and a tally, advanced together.

use super::tally::{Batch, Layout, Tally};
use crate::numeric::stream::Stream;
use std::collections::VecDeque;

pub use kernels::columns::BATCH;

/// How many of the latest trials can be looked at again.
pub const RECENT: u64 = 6000;

/// Anything that turns uniforms into samples, one trial after another.
pub trait Sampler {
    /// Runs `trials` trials, no more than `BATCH`, or fewer if `wanted` samples come first. The
    /// outcomes must not depend on how the trials are cut into batches.
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch);

    /// A point at which f passed an envelope that was thought valid, and ln(f/g) there.
    fn breach(&self) -> Option<([f64; 2], f64)> {
        None
    }
}

/// A run stops at either count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunLength {
    pub trials: u64,
    pub samples: u64,
}

impl RunLength {
    pub fn trials(trials: u64) -> Self {
        Self { trials, samples: u64::MAX }
    }
}

/// Which trials of one batch were accepted.
#[derive(Default)]
struct Outcomes {
    /// The trials before it.
    done: u64,
    accepted: Vec<u32>,
}

pub struct Run {
    pub tally: Tally,
    /// The most trials that its uniforms allow.
    pub last_trial: u64,
    stream: Stream,
    /// The stream as it stood before some of the latest trials.
    bookmarks: VecDeque<(u64, Stream)>,
    /// Of the latest trials.
    outcomes: VecDeque<Outcomes>,
    batch: Batch,
}

impl Run {
    pub fn new(stream: Stream, layout: Layout) -> Self {
        Self {
            tally: Tally::new(layout),
            last_trial: u64::MAX,
            bookmarks: [(0, stream.clone())].into(),
            stream,
            outcomes: VecDeque::new(),
            batch: Batch::default(),
        }
    }

    pub fn ending_at(self, last_trial: u64) -> Self {
        Self { last_trial, ..self }
    }

    pub fn has_reached(&self, length: RunLength) -> bool {
        self.tally.trials >= length.trials.min(self.last_trial) || self.tally.accepted >= length.samples
    }

    /// Runs one batch of at most `most` trials towards the length, and gives what it did.
    pub fn advance(&mut self, sampler: &mut dyn Sampler, length: RunLength, most: usize) -> &Batch {
        self.batch.clear();
        if !self.has_reached(length) {
            let done = self.tally.trials;
            if self.bookmarks.back().is_some_and(|last| done - last.0 >= BATCH as u64) {
                self.bookmarks.push_back((done, self.stream.clone()));
                if done - self.bookmarks[1].0 >= RECENT {
                    self.bookmarks.pop_front();
                }
            }
            let trials = (length.trials.min(self.last_trial) - done).min(self.tally.room()).min(most.min(BATCH) as u64);
            let wanted = (length.samples - self.tally.accepted).min(BATCH as u64);
            sampler.run(&mut self.stream, trials as usize, wanted as usize, &mut self.batch);
            self.tally.add(&self.batch);
            self.keep_outcomes(done);
        }
        &self.batch
    }

    fn keep_outcomes(&mut self, done: u64) {
        let is_stale = self.outcomes.get(1).is_some_and(|next| done - next.done >= RECENT);
        let mut outcomes = is_stale.then(|| self.outcomes.pop_front()).flatten().unwrap_or_default();
        outcomes.done = done;
        outcomes.accepted.clone_from(&self.batch.accepted);
        self.outcomes.push_back(outcomes);
    }

    /// Whether each of the last `count` trials was accepted. They must be recent.
    pub fn latest_outcomes(&self, count: usize) -> Vec<bool> {
        let (mut flags, first) = (vec![false; count], self.tally.trials - count as u64);
        for Outcomes { done, accepted } in &self.outcomes {
            for place in accepted {
                if let Some(since) = (done + u64::from(*place)).checked_sub(first) {
                    flags[since as usize] = true;
                }
            }
        }
        flags
    }

    /// The stream just before the last `count` trials, if each takes `uniforms`, and how many those really are.
    pub fn rewound(&self, count: u64, uniforms: usize) -> (Stream, usize) {
        let first = self.tally.trials.saturating_sub(count.min(RECENT));
        let (done, mut stream) = self.bookmark(first);
        stream.skip(first.saturating_sub(done) as usize * uniforms);
        (stream, (self.tally.trials - first.max(done)) as usize)
    }

    /// The stream after some count of trials, and that count. It is at most `trials`, if those are recent.
    pub fn bookmark(&self, trials: u64) -> (u64, Stream) {
        self.bookmarks.iter().rev().find(|bookmark| bookmark.0 <= trials).unwrap_or(&self.bookmarks[0]).clone()
    }

    /// The stream as the next trial will find it.
    pub fn upcoming(&self) -> Stream {
        self.stream.clone()
    }
}
