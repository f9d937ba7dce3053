//! Where a likelihood's mass is. With many data it is a needle, and each look at it is dear, so it is found first.

use super::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::{self, INF, optimise};

/// How far ln f has fallen at the points that are given on each side.
const FALLS: [f64; 2] = [5.0, 40.0];

/// The highest point that a scan and a climb find, and its shoulders. `hints` are scanned too.
pub fn landmarks(ln: &Program, domain: Domain, hints: &[f64]) -> Vec<f64> {
    let span = domain.span;
    let spread = (-20..=20).flat_map(|power| [-1.0, 1.0].map(|side| domain.home() + side * 2_f64.powi(power)));
    let even = (1..16).map(|step| span.lo + span.width() * f64::from(step) / 16.0);
    let mut xs: Vec<f64> =
        spread.chain(even).chain(hints.iter().copied()).filter(|x| span.lo < *x && *x < span.hi).collect();
    numeric::sort(&mut xs);
    let heights: Vec<f64> = ln.over(&xs).into_iter().map(|height| height.max(-INF)).collect();
    let Some(best) =
        (0..xs.len()).max_by(|a, b| heights[*a].total_cmp(&heights[*b])).filter(|best| heights[*best].is_finite())
    else {
        return hints.to_vec();
    };
    let (lo, hi) = (xs[best.saturating_sub(1)], xs[(best + 1).min(xs.len() - 1)]);
    let (summit, top) = optimise::peak(lo, hi, 24, &|x| ln.at(x));
    let mut marks = vec![summit];
    for side in [-1.0, 1.0] {
        let steps: Vec<f64> = (-14..=8)
            .map(|power| summit + side * (hi - lo) * 2_f64.powi(power))
            .filter(|x| span.contains(*x))
            .collect();
        let heights = ln.over(&steps);
        marks.extend(
            FALLS.iter().filter_map(|fall| Some(steps[heights.iter().position(|height| *height < top - fall)?])),
        );
    }
    marks
}
