//! What trials have in common whatever M is: their points, and f/g at each.

use super::bound::Place;
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::INF;
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use kernels::columns::CELLS;
use kernels::record::Record;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// Rough bounds leave more trials open, but they are ready in a quarter of the time.
const ROUGH_CELLS: usize = CELLS / 4;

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

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Fineness {
    Rough,
    Fine,
}

pub struct Judge {
    pub proposals: Vec<Rc<Proposal>>,
    support: Vec<Domain>,
    pub(super) ratio: Rc<Program>,
    /// For each fineness.
    cells: [OnceCell<Vec<Interval>>; 2],
    /// The cloud that was last asked for. While only M moves, it is the same in every frame.
    cloud: RefCell<Option<Rc<Thrown>>>,
    /// How many runs it has begun, and their first trials.
    pub(super) runs: Cell<u32>,
    pub(super) record: RefCell<Option<Record>>,
}

/// Darts that are not judged yet, as columns. On the line, those of the second axis are empty.
pub struct Thrown {
    start: Stream,
    pub levels: [Vec<f64>; 2],
    pub places: [Vec<f64>; 2],
    pub heights: Vec<f64>,
    ln_g: OnceCell<Vec<f64>>,
}

impl Thrown {
    /// On the line.
    pub fn ln_g(&self, proposal: &Proposal) -> &[f64] {
        self.ln_g.get_or_init(|| proposal.ln_over(&self.places[0]))
    }
}

impl Judge {
    pub fn new(proposals: Vec<Rc<Proposal>>, support: Vec<Domain>, ratio: Rc<Program>) -> Self {
        let (cells, cloud, runs, record) = Default::default();
        Self { proposals, support, ratio, cells, cloud, runs, record }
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
        let (start, mut columns) = (stream.clone(), stream.columns(self.uniforms(), count));
        let heights = columns.pop().unwrap_or_default();
        let levels = [columns.remove(0), columns.pop().unwrap_or_default()];
        let mut places = levels.clone();
        self.proposals.iter().zip(&mut places).for_each(|(proposal, column)| proposal.quantiles(column));
        Thrown { start, levels, places, heights, ln_g: OnceCell::new() }
    }

    pub fn cloud(&self, mut stream: Stream, count: usize) -> Rc<Thrown> {
        let mut known = self.cloud.borrow_mut();
        known.take_if(|cloud| cloud.heights.len() != count || cloud.start != stream);
        known.get_or_insert_with(|| Rc::new(self.throw(&mut stream, count))).clone()
    }

    pub fn darts(&self, stream: &mut Stream, count: usize, ln_m: f64) -> Vec<Dart> {
        let (Thrown { levels, places, heights, .. }, mut ln_ratios) = (self.throw(stream, count), vec![0.0; count]);
        self.ln_ratios(&[&places[0], &places[1]], &mut ln_ratios);
        let judged = |dart: usize| {
            let pair = |[xs, ys]: &[Vec<f64>; 2]| [xs[dart], ys.get(dart).copied().unwrap_or(0.0)];
            Dart::judged(pair(&places), pair(&levels), heights[dart], (ln_ratios[dart] - ln_m).exp())
        };
        (0..count).map(judged).collect()
    }

    /// The finest cells that have been worked out.
    pub(super) fn known_fineness(&self) -> Option<Fineness> {
        [Fineness::Fine, Fineness::Rough].into_iter().find(|fineness| self.cells[*fineness as usize].get().is_some())
    }

    /// Bounds on ln(f/g) over equal cells of the first uniform.
    pub(super) fn cells(&self, fineness: Fineness) -> &[Interval] {
        self.cells[fineness as usize].get_or_init(|| {
            let (proposal, domain) = (&self.proposals[0], self.support[0]);
            let count = if fineness == Fineness::Fine { CELLS } else { ROUGH_CELLS };
            let mut edges: Vec<f64> = (1..count).map(|i| i as f64 / count as f64).collect();
            proposal.quantiles(&mut edges);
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
            (0..count).map(bounds).collect()
        })
    }
}
