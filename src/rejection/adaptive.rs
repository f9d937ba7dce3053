//! Adaptive rejection (Gilks and Wild, 1992). For a log-concave f, tangents to ln f lie above it and
//! chords lie below, and each point at which f has to be evaluated tightens both.

use crate::density::law::Law;
use crate::density::shape::Shape;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::stream::Stream;
use crate::numeric::{self, INF, special};
use crate::stats::run::Sampler;
use crate::stats::tally::{Batch, NewKnot};
use std::rc::Rc;

/// By then fewer than 1 trial in 10,000 needs f, and the envelope stops changing.
pub const MOST_KNOTS: usize = 400;

#[derive(Clone, Copy, Debug)]
pub struct Knot {
    pub x: f64,
    pub ln: f64,
    slope: f64,
}

impl Knot {
    /// `None` where f is 0 or has no slope.
    fn at(law: &Law, x: f64) -> Option<Self> {
        let knot = Self { x, ln: law.ln_density(x), slope: law.curve.slope(Interval::point(x)).middle() };
        (knot.ln.is_finite() && knot.slope.is_finite()).then_some(knot)
    }

    fn tangent(&self, x: f64) -> f64 {
        if self.slope == 0.0 { self.ln } else { self.ln + self.slope * (x - self.x) }
    }
}

/// The envelope and the squeeze, for the normalised target.
#[derive(Clone, Default)]
pub struct Hull {
    pub knots: Vec<Knot>,
    /// Tangent i rules from edge i to edge i + 1.
    pub edges: Vec<f64>,
    /// The envelope's area up to the end of each tangent.
    areas: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Trial {
    /// The uniform that made x.
    pub level: f64,
    pub x: f64,
    pub u: f64,
    pub ln_envelope: f64,
    /// `None` if the squeeze settled it, so that f was not evaluated.
    pub ln_f: Option<f64>,
}

impl Trial {
    pub fn is_accepted(&self) -> bool {
        self.ln_f.is_none_or(|ln| self.u.ln() <= ln - self.ln_envelope)
    }
}

impl Hull {
    /// Two knots, far enough apart that there is something to watch.
    pub fn start(law: &Law) -> Option<Self> {
        let span = law.occupied();
        let tails = [0.03, 0.031, 0.003, 1e-4, 1e-7];
        let left = tails
            .into_iter()
            .filter_map(|u| Knot::at(law, law.quantile(u)))
            .find(|knot| span.lo.is_finite() || knot.slope > 0.0)?;
        let right = tails
            .into_iter()
            .filter_map(|u| Knot::at(law, law.quantile(1.0 - u)))
            .find(|knot| span.hi.is_finite() || knot.slope < 0.0)?;
        let mut hull = Self { knots: vec![left, right], edges: vec![span.lo, span.hi], areas: Vec::new() };
        hull.rebuild();
        hull.area().is_finite().then_some(hull)
    }

    fn rebuild(&mut self) {
        let crossing = |pair: &[Knot]| {
            let [a, b] = [pair[0], pair[1]];
            let x = a.x + (b.tangent(a.x) - a.ln) / (a.slope - b.slope);
            // Parallel tangents are one line, and any point between them will do.
            if x.is_finite() { numeric::within(x, a.x, b.x) } else { a.x.midpoint(b.x) }
        };
        let ends = [self.edges[0], self.edges[self.edges.len() - 1]];
        self.edges = [ends[0]].into_iter().chain(self.knots.windows(2).map(crossing)).chain([ends[1]]).collect();
        let mut total = 0.0;
        let area = |(knot, edges): (&Knot, &[f64])| {
            let (top, width) = (knot.tangent(edges[usize::from(knot.slope > 0.0)]), edges[1] - edges[0]);
            total += if knot.slope == 0.0 {
                top.exp() * width
            } else {
                (top + special::ln_one_minus_exp(knot.slope.abs() * width)).exp() / knot.slope.abs()
            };
            total
        };
        self.areas = self.knots.iter().zip(self.edges.windows(2)).map(area).collect();
    }

    /// The target's area is 1, so this is the expected number of trials for a sample.
    pub fn area(&self) -> f64 {
        self.areas[self.areas.len() - 1]
    }

    pub fn upper(&self, x: f64) -> f64 {
        let piece = self.edges.partition_point(|edge| *edge < x);
        self.knots.get(piece.wrapping_sub(1)).map_or(-INF, |knot| knot.tangent(x))
    }

    pub fn lower(&self, x: f64) -> f64 {
        let place = self.knots.partition_point(|knot| knot.x < x);
        match (self.knots.get(place.wrapping_sub(1)), self.knots.get(place)) {
            (Some(a), Some(b)) => a.ln + (b.ln - a.ln) * (x - a.x) / (b.x - a.x),
            _ => -INF,
        }
    }

    fn quantile(&self, u: f64) -> (f64, &Knot) {
        let piece = self.areas.partition_point(|area| *area < u * self.area()).min(self.knots.len() - 1);
        let before = self.areas.get(piece.wrapping_sub(1)).copied().unwrap_or(0.0);
        let share = numeric::within((u * self.area() - before) / (self.areas[piece] - before), 1e-16, 1.0 - 1e-16);
        let (knot, lo, hi) = (&self.knots[piece], self.edges[piece], self.edges[piece + 1]);
        // Measured from the piece's high end, where the exponential is largest.
        let fall = |share: f64| (share * (-knot.slope.abs() * (hi - lo)).exp_m1()).ln_1p() / knot.slope;
        let x = if knot.slope == 0.0 {
            lo + share * (hi - lo)
        } else if knot.slope > 0.0 {
            hi + fall(1.0 - share)
        } else {
            lo + fall(share)
        };
        (numeric::within(x, lo, hi), knot)
    }

    /// One trial from two uniforms. The hull is left as it is.
    pub fn trial(&self, law: &Law, stream: &mut Stream) -> Trial {
        let level = stream.uniform();
        let ((x, knot), u) = (self.quantile(level), stream.uniform());
        let ln_envelope = knot.tangent(x);
        Trial { level, x, u, ln_envelope, ln_f: (u > (self.lower(x) - ln_envelope).exp()).then(|| law.ln_density(x)) }
    }

    /// Gives whether any knot was added.
    pub fn add_all(&mut self, law: &Law, xs: impl Iterator<Item = f64>) -> bool {
        let count = self.knots.len();
        for x in xs {
            let place = self.knots.partition_point(|knot| knot.x < x);
            if let Some(knot) = Knot::at(law, x)
                .filter(|_| self.knots.len() < MOST_KNOTS && self.knots.get(place).is_none_or(|knot| knot.x != x))
            {
                self.knots.insert(place, knot);
            }
        }
        if self.knots.len() > count {
            self.rebuild();
        }
        self.knots.len() > count
    }
}

pub struct AdaptiveTrials {
    pub law: Rc<Law>,
    pub hull: Hull,
}

impl Sampler for AdaptiveTrials {
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        batch.fill(trials, wanted, |batch| {
            let trial = self.hull.trial(&self.law, stream);
            batch.counts.evaluations += u64::from(trial.ln_f.is_some());
            if trial.ln_f.is_some() && self.hull.add_all(&self.law, [trial.x].into_iter()) {
                batch.new_knots.push(NewKnot { trial: batch.trials as u64, x: trial.x });
            }
            batch.values.extend(trial.is_accepted().then_some(trial.x));
            trial.is_accepted()
        });
    }
}

/// Where ln f bends upwards, jumps or has a gap, if it does. The slope must never rise.
pub fn convex_place(law: &Law) -> Option<f64> {
    let (curve, span) = (&law.curve, law.occupied());
    let spread = law.quantile(0.9) - law.quantile(0.1);
    let slope = |x: f64| curve.slope(Interval::point(x));
    let slack = |a: Interval, b: Interval| 1e-7 * (a.magnitude().max(b.magnitude()) + 1e-2 / spread);
    let rises = |a: Interval, b: Interval| b.lo - a.hi > slack(a, b);
    let pieces = || curve.pieces.iter().filter(|piece| span.contains(piece.span.lo) && span.contains(piece.span.hi));
    let gap = pieces().find(|piece| piece.ln.constant() == Some(-INF)).map(|piece| piece.span.middle());
    let step = |cut: f64| (1e-9 * spread).max(1e-14 * cut.abs());
    let breaks_at = |cut: &f64| {
        let (before, after) = (cut - step(*cut), cut + step(*cut));
        let steepest = slope(before).magnitude().max(slope(after).magnitude());
        rises(slope(before), slope(after))
            || (curve.at(after) - curve.at(before)).abs()
                > 4.0 * step(*cut) * steepest + 1e-6 + 1e-12 * curve.at(after).abs()
    };
    let found = gap
        .or_else(|| law.poles().first().copied())
        .or_else(|| pieces().skip(1).map(|piece| piece.span.lo).find(breaks_at));
    let (mut queue, mut worst) = (Queue::new(), None::<(f64, f64)>);
    let mut pending: Vec<Cell> = pieces().flat_map(|piece| piece.cells.clone()).collect();
    for _ in 0..(100_000 / curve.ln.cost()).min(2500) {
        for cell in pending.drain(..) {
            let inner = curve.domain.points(cell);
            let (left, middle, right, whole) =
                (slope(inner.lo), slope(cell.middle()), slope(inner.hi), curve.slope(inner));
            let weight = law.ln_density(cell.middle()) + inner.width().min(spread).ln();
            if (rises(left, middle) || rises(middle, right)) && worst.is_none_or(|worst| weight > worst.0) {
                worst = Some((weight, cell.middle()));
            }
            // Slopes beyond those at the ends leave room for a bump in between.
            let room = (whole.hi - left.hi).max(right.lo - whole.lo).min(1e100);
            if room > slack(left, right) || rises(left, middle) || rises(middle, right) || cell.is_vast() {
                queue.push((room.max(0.0) + 1.0 / spread).ln().min(40.0) + weight.max(-60.0), cell);
            }
        }
        let Some((_, cell)) = queue.pop().filter(|_| found.is_none()) else { break };
        pending.extend(cell.halves().into_iter().flatten());
    }
    let heavy_tail = || {
        curve
            .approaches()
            .find(|approach| {
                approach.point.is_infinite() && approach.growth.is_some_and(|growth| growth.power.is_finite())
            })
            .map(|approach| approach.point)
    };
    found.or(worst.map(|worst| worst.1)).or_else(heavy_tail)
}
