//! A law on the line that is known only through its cdf, tabulated for speed.

use super::support::FARTHEST;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::{self};

/// Between neighbouring points the cdf rises by no more than this, or than half of the tail beyond.
const STEP: f64 = 0.004;
const LIGHTEST_TAIL: f64 = 1e-5;

pub struct Marginal {
    /// (x, P(X ≤ x)), rising.
    points: Vec<(f64, f64)>,
}

impl Marginal {
    /// `centre` is any point near the mass.
    pub fn new(cdf: &dyn Fn(f64) -> f64, span: Interval, centre: f64) -> Self {
        let span = span.intersect(Interval::new(-FARTHEST, FARTHEST));
        let mut marginal = Self { points: vec![(span.lo, cdf(span.lo))] };
        let mut cuts =
            [centre - 1.0, centre, centre + 1.0, span.hi].map(|cut| numeric::within(cut, span.lo, span.hi)).to_vec();
        cuts.dedup();
        for cut in cuts {
            let last = marginal.points[marginal.points.len() - 1].0;
            marginal.extend(cdf, Cell::between(last, cut, centre), cdf(cut), 70);
        }
        marginal
    }

    fn extend(&mut self, cdf: &dyn Fn(f64) -> f64, cell: Cell, top: f64, depth: usize) {
        let bottom = self.points[self.points.len() - 1].1;
        let allowed = if cell.is_vast() { 0.0 } else { STEP.min(0.5 * bottom.min(1.0 - top)) };
        match cell
            .halves()
            .filter(|_| top - bottom > allowed.max(LIGHTEST_TAIL) && depth > 0 && self.points.len() < 4000)
        {
            Some([left, right]) => {
                self.extend(cdf, left, cdf(left.hi), depth - 1);
                self.extend(cdf, right, top, depth - 1);
            }
            None => self.points.push((cell.hi, top.max(bottom))),
        }
    }

    /// The point at `place` and the one before it, if both exist.
    fn around(&self, place: usize) -> Option<[(f64, f64); 2]> {
        Some([*self.points.get(place.wrapping_sub(1))?, *self.points.get(place)?])
    }

    pub fn cdf(&self, x: f64) -> f64 {
        let place = self.points.partition_point(|point| point.0 < x);
        self.around(place).map_or(f64::from(place > 0), |[a, b]| a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0))
    }

    pub fn quantile(&self, u: f64) -> f64 {
        let place = self.points.partition_point(|point| point.1 < u);
        self.around(place).map_or(self.points[place.min(self.points.len() - 1)].0, |[a, b]| {
            a.0 + (b.0 - a.0) * (u - a.1) / (b.1 - a.1)
        })
    }

    /// Joins the slopes at the middles of neighbouring steps, so that it is continuous.
    pub fn density(&self, x: f64) -> f64 {
        let step = |place: usize| {
            self.around(place).filter(|[a, b]| b.0 > a.0).map(|[a, b]| (a.0.midpoint(b.0), (b.1 - a.1) / (b.0 - a.0)))
        };
        let place = self.points.partition_point(|point| point.0 < x);
        let Some(here) = step(place) else { return 0.0 };
        let next = step(if x < here.0 { place - 1 } else { place + 1 }).filter(|next| next.1 > 0.0);
        next.map_or(here.1, |next| here.1 + (next.1 - here.1) * (x - here.0) / (next.0 - here.0))
    }
}
