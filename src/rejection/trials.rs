//! The trial loop. Each trial takes one uniform for each axis, then one for the height.

use super::bound::Place;
use super::judge::{Fineness, Judge};
use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;
use kernels::columns::{Band, CELLS, Columns, REJECTED};
use kernels::record::Record;
use std::rc::Rc;

/// A shorter run is over before rough cells would pay for themselves, or fine ones.
const SQUEEZE_AFTER: usize = 700;
const FINE_AFTER: usize = 200_000;
/// In operations. Bounds on a dearer ratio would hold up a frame.
const DEAREST_SQUEEZED: usize = 400;
/// A run's trials are recorded once M has moved this often under one proposal, up to this many of them.
const RECORD_AFTER: u32 = 2;
const MOST_RECORDED: usize = 1 << 17;
/// How far f may seem to pass M·g, on the log scale, before it counts as a breach.
const BREACH: f64 = 2e-6;

pub struct Trials {
    judge: Rc<Judge>,
    ln_m: f64,
    breach: Option<(Place, f64)>,
    is_watched: bool,
    is_replay: bool,
    squeeze: Option<Fineness>,
    done: usize,
    columns: Box<Columns>,
}

impl Trials {
    /// `is_watched` says that the envelope is believed valid, so that a breach is news.
    pub fn new(judge: Rc<Judge>, ln_m: f64, is_watched: bool) -> Self {
        let is_replay = judge.runs.replace(judge.runs.get().saturating_add(1)) >= RECORD_AFTER;
        Self { judge, ln_m, is_replay, breach: None, is_watched, squeeze: None, done: 0, columns: Box::default() }
    }

    /// On the log scale. A trial that is nearer than this to a tie is judged in full.
    fn margin(&self) -> f64 {
        1e-9 + 8.0 * f64::EPSILON * self.ln_m.abs()
    }

    /// Judges a batch from the record, and gives how many it accepted. `None` if the record cannot stand in for the loop.
    fn replay(&mut self, stream: &mut Stream, trials: usize) -> Option<usize> {
        let (judge, end, margin) =
            (&self.judge, self.done.checked_add(trials).filter(|end| *end <= MOST_RECORDED)?, self.margin());
        let mut record = judge.record.borrow_mut();
        record.take_if(|record| self.done == 0 && record.stream_at(0) != *stream);
        let record =
            if self.done == 0 { record.get_or_insert_with(|| Record::new(stream.clone())) } else { record.as_mut()? };
        while record.count() < end {
            record.extend(&|xs, ratios| {
                judge.proposals[0].quantiles(xs);
                judge.ln_ratios(&[xs], ratios);
            });
        }
        if record.stream_at(self.done) != *stream || self.is_watched && record.highest - self.ln_m > BREACH {
            return None;
        }
        let accepted = record.judge(self.done..end, self.ln_m, margin, &mut self.columns)?;
        *stream = record.stream_at(end);
        Some(accepted)
    }

    /// Brings the squeeze to the fineness that the run has earned.
    fn tighten(&mut self) {
        let earned = match self.done {
            ..SQUEEZE_AFTER => None,
            SQUEEZE_AFTER..FINE_AFTER => Some(Fineness::Rough),
            _ => Some(Fineness::Fine),
        };
        let known = if self.squeeze.is_none() { self.judge.known_fineness() } else { None };
        let Some(fineness) = known.or(earned).filter(|fineness| Some(*fineness) > self.squeeze) else { return };
        if self.judge.ratio.cost() >= DEAREST_SQUEEZED {
            return;
        }
        let (cells, margin) = (self.judge.cells(fineness), self.margin());
        let level = |ln_ratio: f64| ((ln_ratio - self.ln_m).exp() * 4_294_967_296.0) as u32;
        for (bands, bounds) in self.columns.squeeze.chunks_mut(CELLS / cells.len()).zip(cells) {
            let (floor, ceiling) = (level(bounds.lo - margin), level(bounds.hi + margin));
            bands.fill(Band { depth: ceiling.wrapping_sub(floor), ceiling });
        }
        self.squeeze = Some(fineness);
    }

    /// Draws `trials` trials, and keeps those that may be accepted. Gives how many it kept and how many are open.
    fn propose(&mut self, stream: &mut Stream, trials: usize) -> (usize, usize) {
        let proposals = &self.judge.proposals;
        let (kept, unsettled) = if self.squeeze.is_some() {
            self.columns.draw(stream, trials)
        } else {
            let Columns { places, xs, ys, heights, open, .. } = &mut *self.columns;
            for place in 0..trials {
                xs[place] = stream.uniform();
                ys[place] = if proposals.len() > 1 { stream.uniform() } else { 0.0 };
                (places[place], open[place], heights[place]) = (place as u32, place as u32, stream.uniform());
            }
            proposals.get(1).inspect(|proposal| proposal.quantiles(&mut ys[..trials]));
            (trials, trials)
        };
        let Columns { xs, open, open_xs, .. } = &mut *self.columns;
        proposals[0].quantiles(&mut xs[..kept]);
        open_xs.iter_mut().zip(&open[..unsettled]).for_each(|(x, index)| *x = xs[*index as usize]);
        (kept, unsettled)
    }

    /// Draws and judges a batch, and gives how many it accepted.
    fn settle(&mut self, stream: &mut Stream, trials: usize) -> usize {
        let is_line = self.judge.proposals.len() == 1;
        if is_line && !stream.is_given() {
            self.tighten();
        }
        let (kept, unsettled) = self.propose(stream, trials);
        let Columns { open_xs, ys, ratios, .. } = &mut *self.columns;
        self.judge.ln_ratios(&[&open_xs[..unsettled], &ys[..unsettled]], &mut ratios[..unsettled]);
        for slot in 0..unsettled {
            let (index, excess) = (self.columns.open[slot] as usize, self.columns.ratios[slot] - self.ln_m);
            if excess > BREACH && self.is_watched {
                self.watch([self.columns.xs[index], self.columns.ys[index]]);
            }
            if self.columns.heights[slot] > excess.exp() {
                self.columns.places[index] = REJECTED;
            }
        }
        self.columns.close_up(kept, unsettled, !is_line)
    }

    fn watch(&mut self, at: Place) {
        let certain = self.judge.ratio.certain_at(at);
        if !certain.is_empty() && certain.lo > self.breach.map_or(self.ln_m + BREACH, |breach| breach.1) {
            self.breach = Some((at, certain.lo));
        }
    }
}

impl Sampler for Trials {
    fn breach(&self) -> Option<(Place, f64)> {
        self.breach
    }

    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        let (is_line, start) = (self.judge.proposals.len() == 1, stream.clone());
        let replayed = (self.is_replay && is_line && !stream.is_given()).then(|| self.replay(stream, trials)).flatten();
        let mut accepted = replayed.unwrap_or_else(|| self.settle(stream, trials));
        self.done = self.done.saturating_add(trials);
        let Columns { places, xs, ys, .. } = &*self.columns;
        batch.trials = trials;
        if accepted >= wanted {
            (accepted, batch.trials, *stream) = (wanted, places[wanted - 1] as usize + 1, start);
            stream.skip(batch.trials * self.judge.uniforms());
        }
        batch.accepted.extend_from_slice(&places[..accepted]);
        if is_line {
            batch.values.extend_from_slice(&xs[..accepted]);
        } else {
            batch.values.extend(xs[..accepted].iter().zip(ys).flat_map(|(x, y)| [*x, *y]));
        }
    }
}
