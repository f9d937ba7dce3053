//! Curves, fills and bars within a plot.

use super::figure::{self, Figure};
use super::ink::Ink;
use super::plot::{Plot, Point};
use crate::numeric;
use crate::numeric::interval::Interval;

impl Plot {
    /// Draws a curve, and gives the points that were drawn.
    pub fn curve(&self, figure: &mut Figure, xs: &[f64], ys: &[f64], ink: Ink, width: f64) -> Vec<Point> {
        let runs = self.clip(xs, ys);
        for run in &runs {
            figure.avoid(run);
            figure.line(run.clone(), ink, width);
        }
        runs.concat()
    }

    pub fn dashed(&self, figure: &mut Figure, xs: &[f64], ys: &[f64], ink: Ink, width: f64) -> Vec<Point> {
        let runs = self.clip(xs, ys);
        for run in &runs {
            figure.avoid(run);
            figure.dashed(run, ink, width);
        }
        runs.concat()
    }

    /// Fills between two curves wherever `upper` is the higher.
    pub fn fill(
        &self,
        figure: &mut Figure,
        xs: &[f64],
        lower: &dyn Fn(usize) -> f64,
        upper: &dyn Fn(usize) -> f64,
        ink: Ink,
    ) {
        let mut start = 0;
        for end in 0..=xs.len() {
            if end == xs.len() || upper(end).partial_cmp(&lower(end)).is_none_or(|order| order.is_le()) {
                let span = start.max(1) - 1..(end + 1).min(xs.len());
                if end > start {
                    let top = span.clone().map(|i| self.clamped(xs[i], upper(i).max(lower(i))));
                    figure.area(top.chain(span.rev().map(|i| self.clamped(xs[i], lower(i)))).collect(), ink);
                }
                start = end + 1;
            }
        }
    }

    /// A bar over `span`, with a hairline between it and its neighbours.
    pub fn bar(&self, figure: &mut Figure, span: Interval, heights: Interval, ink: Ink) {
        let ([left, top], [right, bottom]) = (self.clamped(span.lo, heights.hi), self.clamped(span.hi, heights.lo));
        let gap = ((right - left) * 0.06).min(0.6);
        if bottom > top && right > left {
            figure.rectangle([left + gap, top], [right - gap, bottom], ink);
        }
    }
}

/// Places along a drawn curve for its label: the right flank of its peak first, then further afield.
pub fn anchors(points: &[Point]) -> Vec<Point> {
    let path = figure::along(points, 16.0);
    let top = path.iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
    let summit = path.iter().position(|point| point[1] <= top + 0.5).unwrap_or(0) + 3;
    let distances: Vec<f64> =
        (0..path.len()).map(|i| if i >= summit { (i - summit) as f64 } else { 1.5 * (summit - i) as f64 }).collect();
    numeric::ranking(&distances).into_iter().take(48).map(|i| path[i]).collect()
}
