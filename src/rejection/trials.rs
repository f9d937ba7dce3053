//! The trial loop. Each trial takes one uniform for each axis, then one for the height.

use super::bound::Place;
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::INF;
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;
use kernels::columns::{Band, CELLS, Columns, REJECTED};
use kernels::record::Record;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// A shorter run is over before the cells would pay for themselves.
const SQUEEZE_AFTER: usize = 1500;
/// A run's trials are recorded once M has moved this often under one proposal, up to this many of them.
const RECORD_AFTER: u32 = 2;
const MOST_RECORDED: usize = 1 << 17;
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
    /// The cloud that was last asked for. While only M moves, it is the same in every frame.
    cloud: RefCell<Option<Rc<Thrown>>>,
    runs: Cell<u32>,
    record: RefCell<Option<Record>>,
}

/// Darts that are not judged yet.
struct Thrown {
    /// The stream that they were drawn from, before and after.
    streams: [Stream; 2],
    darts: Vec<Dart>,
    ln_ratios: Vec<f64>,
}

impl Judge {
    pub fn new(proposals: Vec<Rc<Proposal>>, support: Vec<Domain>, ratio: Rc<Program>) -> Self {
        Self {
            proposals,
            support,
            ratio,
            cells: OnceCell::new(),
            cloud: RefCell::default(),
            runs: Cell::new(0),
            record: RefCell::default(),
        }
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

    fn throw(&self, stream: &mut Stream, count: usize) -> Thrown {
        let start = stream.clone();
        let (mut darts, mut axes) = (Vec::with_capacity(count), [Vec::with_capacity(count), Vec::with_capacity(count)]);
        for _ in 0..count {
            let levels = [stream.uniform(), if self.proposals.len() > 1 { stream.uniform() } else { 0.0 }];
            darts.push(Dart::judged(levels, levels, stream.uniform(), 0.0));
            axes[0].push(levels[0]);
            axes[1].push(levels[1]);
        }
        self.proposals.iter().zip(&mut axes).for_each(|(proposal, column)| proposal.quantiles(column));
        let [xs, ys] = axes;
        darts.iter_mut().zip(xs.iter().zip(&ys)).for_each(|(dart, (x, y))| dart.at = [*x, *y]);
        let mut ln_ratios = vec![0.0; count];
        self.ln_ratios(&[&xs, &ys], &mut ln_ratios);
        Thrown { streams: [start, stream.clone()], darts, ln_ratios }
    }

    pub fn darts(&self, stream: &mut Stream, count: usize, ln_m: f64) -> Vec<Dart> {
        let known =
            self.cloud.borrow().clone().filter(|cloud| cloud.darts.len() == count && cloud.streams[0] == *stream);
        let thrown = known.unwrap_or_else(|| Rc::new(self.throw(stream, count)));
        stream.clone_from(&thrown.streams[1]);
        if count > 1 {
            self.cloud.replace(Some(thrown.clone()));
        }
        let judged = |(dart, ratio): (&Dart, &f64)| Dart::judged(dart.at, dart.levels, dart.u, (ratio - ln_m).exp());
        thrown.darts.iter().zip(&thrown.ln_ratios).map(judged).collect()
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
    is_replay: bool,
    has_squeeze: bool,
    done: usize,
    columns: Box<Columns>,
}

impl Trials {
    /// `is_watched` says that the envelope is believed valid, so that a breach is news.
    pub fn new(judge: Rc<Judge>, ln_m: f64, is_watched: bool) -> Self {
        let is_replay = judge.runs.replace(judge.runs.get().saturating_add(1)) >= RECORD_AFTER;
        Self { judge, ln_m, is_replay, breach: None, is_watched, has_squeeze: false, done: 0, columns: Box::default() }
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

    fn build_squeeze(&mut self) {
        let margin = self.margin();
        let level = |ln_ratio: f64| ((ln_ratio - self.ln_m).exp() * 4_294_967_296.0) as u32;
        for (band, bounds) in self.columns.squeeze.iter_mut().zip(self.judge.cells()) {
            let (floor, ceiling) = (level(bounds.lo - margin), level(bounds.hi + margin));
            *band = Band { depth: ceiling.wrapping_sub(floor), ceiling };
        }
        self.has_squeeze = true;
    }

    /// Draws `trials` trials, and keeps those that may be accepted. Gives how many it kept and how many are open.
    fn propose(&mut self, stream: &mut Stream, trials: usize) -> (usize, usize) {
        let proposals = &self.judge.proposals;
        let (kept, unsettled) = if self.has_squeeze {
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
        if is_line
            && !stream.is_given()
            && !self.has_squeeze
            && (self.done >= SQUEEZE_AFTER || self.judge.cells.get().is_some())
            && self.judge.ratio.cost() < 400
        {
            self.build_squeeze();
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
