//! The trial loop. Each trial takes one uniform for each axis, then one for the height.

use super::bound::Place;
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::INF;
use crate::numeric::interval::Interval;
use crate::numeric::stream::{Stream, to_uniform};
use crate::stats::run::{BATCH, Sampler};
use crate::stats::tally::Batch;
use std::cell::OnceCell;
use std::rc::Rc;

/// Cells of the first uniform on which f/g is bounded in advance.
const CELLS: usize = 1 << CELL_BITS;
const CELL_BITS: u32 = 10;
/// A shorter run is over before the cells would pay for themselves.
const SQUEEZE_AFTER: usize = 1500;
/// How far f may seem to pass M·g, on the log scale, before it counts as a breach.
const BREACH: f64 = 2e-6;

/// One trial, in full.
#[derive(Clone, Copy, Debug)]
pub struct Dart {
    pub at: Place,
    /// The uniforms that made that point.
    pub levels: [f64; 2],
    pub u: f64,
    /// f/(M·g). It passes 1 where the envelope fails.
    pub chance: f64,
    pub is_accepted: bool,
}

impl Dart {
    pub fn judged(at: Place, levels: [f64; 2], u: f64, chance: f64) -> Self {
        Self { at, levels, u, chance, is_accepted: u <= chance }
    }
}

/// The part of the loop that does not depend on M.
pub struct Judge {
    pub proposals: Vec<Rc<Proposal>>,
    support: Vec<Domain>,
    ratio: Rc<Program>,
    cells: OnceCell<Vec<Interval>>,
}

impl Judge {
    pub fn new(proposals: Vec<Rc<Proposal>>, support: Vec<Domain>, ratio: Rc<Program>) -> Self {
        Self { proposals, support, ratio, cells: OnceCell::new() }
    }

    pub fn uniforms(&self) -> usize {
        self.proposals.len() + 1
    }

    /// ln(f/g) at each point; −∞ outside the support, and wherever it is undefined.
    pub fn ln_ratios(&self, axes: &[&[f64]], values: &mut [f64]) {
        self.ratio.fill(axes, values);
        for (column, domain) in axes.iter().zip(&self.support) {
            for (value, x) in values.iter_mut().zip(*column) {
                *value = if domain.span.contains(*x) { value.max(-INF) } else { -INF };
            }
        }
    }

    pub fn darts(&self, stream: &mut Stream, count: usize, ln_m: f64) -> Vec<Dart> {
        let mut draw = || {
            let levels = [0, 1].map(|axis| if axis < self.proposals.len() { stream.uniform() } else { 0.0 });
            let at =
                [0, 1].map(|axis| self.proposals.get(axis).map_or(0.0, |proposal| proposal.quantile(levels[axis])));
            Dart::judged(at, levels, stream.uniform(), 0.0)
        };
        let darts: Vec<Dart> = (0..count).map(|_| draw()).collect();
        let [xs, ys] = [0, 1].map(|axis| darts.iter().map(|dart| dart.at[axis]).collect::<Vec<_>>());
        let mut ratios = vec![0.0; count];
        self.ln_ratios(&[&xs, &ys], &mut ratios);
        let judged = |(dart, ratio): (Dart, f64)| Dart::judged(dart.at, dart.levels, dart.u, (ratio - ln_m).exp());
        darts.into_iter().zip(ratios).map(judged).collect()
    }

    /// Bounds on ln(f/g) over each cell of the first uniform.
    fn cells(&self) -> &[Interval] {
        self.cells.get_or_init(|| {
            let (proposal, domain) = (&self.proposals[0], self.support[0]);
            let edges: Vec<f64> = (1..CELLS).map(|i| proposal.quantile(i as f64 / CELLS as f64)).collect();
            let bounds = |cell: usize| {
                let reached = Interval::new(
                    edges.get(cell.wrapping_sub(1)).map_or(proposal.domain.span.lo, |x| *x),
                    edges.get(cell).map_or(proposal.domain.span.hi, |x| *x),
                );
                // A tabulated quantile function is monotone only to within its own tolerance.
                let reached = if domain.is_whole {
                    reached
                } else {
                    reached.padded(1e-6 * reached.width()).intersect(proposal.domain.span)
                };
                let inside = reached.intersect(domain.span);
                if inside.is_empty() {
                    return Interval::point(-INF);
                }
                let found = self.ratio.enclose(&[inside], None);
                Interval::new(
                    if inside == reached && !found.maybe_undefined { found.value.lo } else { -INF },
                    found.value.hi,
                )
            };
            (0..CELLS).map(bounds).collect()
        })
    }
}

pub struct Trials {
    judge: Rc<Judge>,
    ln_m: f64,
    breach: Option<(Place, f64)>,
    is_watched: bool,
    /// For each cell, in a height's top 32 bits: accept below the first, and reject above the second.
    squeeze: Option<Box<[[u32; 2]; CELLS]>>,
    done: usize,
    columns: Box<Columns>,
}

/// The trials of a batch that the squeeze did not reject.
struct Columns {
    places: [u32; BATCH],
    xs: [f64; BATCH],
    ys: [f64; BATCH],
    /// Those among them that it did not accept either. The columns below are theirs.
    open: [u32; BATCH],
    heights: [f64; BATCH],
    open_xs: [f64; BATCH],
    ratios: [f64; BATCH],
}

impl Trials {
    /// `is_watched` says that the envelope is believed valid, so that a breach is news.
    pub fn new(judge: Rc<Judge>, ln_m: f64, is_watched: bool) -> Self {
        let (numbers, places) = ([0.0; BATCH], [0; BATCH]);
        let columns = Box::new(Columns {
            places,
            xs: numbers,
            ys: numbers,
            heights: numbers,
            open: places,
            open_xs: numbers,
            ratios: numbers,
        });
        Self { judge, ln_m, breach: None, is_watched, squeeze: None, done: 0, columns }
    }

    fn build_squeeze(&mut self) {
        let margin = 1e-9 + 8.0 * f64::EPSILON * self.ln_m.abs();
        let level = |ln_ratio: f64| ((ln_ratio - self.ln_m).exp() * 4_294_967_296.0) as u32;
        let mut squeeze = Box::new([[0; 2]; CELLS]);
        for (heights, bounds) in squeeze.iter_mut().zip(self.judge.cells()) {
            *heights = [level(bounds.lo - margin), level(bounds.hi + margin)];
        }
        self.squeeze = Some(squeeze);
    }

    /// Draws `trials` trials, and keeps those that may be accepted. Gives how many it kept and how many are open.
    fn propose(&mut self, stream: &mut Stream, trials: usize) -> (usize, usize) {
        let Columns { places, xs, ys, heights, open, open_xs, .. } = &mut *self.columns;
        let proposals = &self.judge.proposals;
        let (mut kept, mut unsettled) = (0, 0);
        if let Some(squeeze) = &self.squeeze {
            let mut local = stream.clone();
            for place in 0..trials as u32 {
                let (u, height) = (local.bits(), local.bits());
                let ([floor, ceiling], level) = (squeeze[(u >> (64 - CELL_BITS)) as usize], (height >> 32) as u32);
                (places[kept % BATCH], xs[kept % BATCH]) = (place, to_uniform(u));
                // One rare branch, since no branch on the outcome could be predicted.
                if level.wrapping_sub(floor) <= ceiling.wrapping_sub(floor) {
                    (open[unsettled], heights[unsettled]) = (kept as u32, to_uniform(height));
                    unsettled += 1;
                }
                kept += usize::from(level <= ceiling);
            }
            *stream = local;
        } else {
            for place in 0..trials {
                xs[place] = stream.uniform();
                ys[place] = proposals.get(1).map_or(0.0, |proposal| proposal.quantile(stream.uniform()));
                (places[place], open[place], heights[place]) = (place as u32, place as u32, stream.uniform());
            }
            (kept, unsettled) = (trials, trials);
        }
        proposals[0].quantiles(&mut xs[..kept]);
        open_xs.iter_mut().zip(&open[..unsettled]).for_each(|(x, index)| *x = xs[*index as usize]);
        (kept, unsettled)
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
        let is_line = self.judge.proposals.len() == 1;
        if is_line
            && !stream.is_given()
            && self.squeeze.is_none()
            && (self.done >= SQUEEZE_AFTER || self.judge.cells.get().is_some())
            && self.judge.ratio.cost() < 400
        {
            self.build_squeeze();
        }
        self.done = self.done.saturating_add(trials);
        let start = stream.clone();
        let (kept, unsettled) = self.propose(stream, trials);
        let Columns { open_xs, ys, ratios, .. } = &mut *self.columns;
        self.judge.ln_ratios(&[&open_xs[..unsettled], &ys[..unsettled]], &mut ratios[..unsettled]);
        let mut first_rejected = kept;
        for slot in 0..unsettled {
            let (index, excess) = (self.columns.open[slot] as usize, self.columns.ratios[slot] - self.ln_m);
            if excess > BREACH && self.is_watched {
                self.watch([self.columns.xs[index], self.columns.ys[index]]);
            }
            let is_rejected = self.columns.heights[slot] > excess.exp();
            self.columns.places[index] |= u32::from(is_rejected).wrapping_neg();
            first_rejected = first_rejected.min(if is_rejected { index } else { kept });
        }
        let Columns { places, xs, ys, .. } = &mut *self.columns;
        let mut accepted = first_rejected;
        for index in first_rejected..kept {
            let place = places[index % BATCH];
            (places[accepted % BATCH], xs[accepted % BATCH], ys[accepted % BATCH]) =
                (place, xs[index % BATCH], ys[index % BATCH]);
            accepted += usize::from(place != u32::MAX);
        }
        batch.trials = trials;
        if accepted >= wanted {
            (accepted, batch.trials, *stream) = (wanted, places[wanted - 1] as usize + 1, start);
            stream.skip(batch.trials * self.judge.uniforms());
        }
        batch.accepted.extend_from_slice(&places[..accepted]);
        if is_line {
            batch.values.extend_from_slice(&xs[..accepted]);
        } else {
            batch.values.extend(xs[..accepted].iter().zip(&*ys).flat_map(|(x, y)| [*x, *y]));
        }
    }
}
