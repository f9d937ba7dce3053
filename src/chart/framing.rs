//! Where to look: the stretch that holds a law's mass, and the points at which to draw it.

use crate::density::shape::Shape;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};

/// On the log scale: a density below a 25th of its typical height is too low to see.
const FAINTEST: f64 = 3.2;
/// As shares of a place's size: a range that floats can still cut into bins, and a step that still changes a float.
const NARROWEST: f64 = 1e-12;
const FEW_FLOATS: f64 = 4e-15;
/// As shares of the range: half a pixel, a sixth of one, and as good as at the cut.
const BESIDE_A_CUT: [f64; 6] = [-1e-3, -3e-4, -1e-9, 1e-9, 3e-4, 1e-3];
/// As a share of the range: a curve this near a pole may leave the frame.
const POLE_CLEARANCE: f64 = 0.015;
/// About one to a pixel.
const DRAWING_STEPS: usize = 560;
/// More whole numbers than this are drawn as a curve rather than as bars.
pub const MOST_BARS: f64 = 120.0;

/// Where the mass is. A heavy tail is cut; an end of the support is kept if it is near.
pub fn bulk(law: &dyn Shape) -> Interval {
    let span = law.occupied();
    let xs: Vec<f64> =
        [0.002].into_iter().chain(numeric::spaced(0.01, 0.99, 99)).chain([0.998]).map(|u| law.quantile(u)).collect();
    let mut heights: Vec<f64> = xs.iter().map(|x| law.ln_density(*x)).collect();
    let visible: Vec<(f64, f64)> = xs.iter().copied().zip(heights.clone()).collect();
    numeric::sort(&mut heights);
    let least = heights[heights.len() / 2] - FAINTEST;
    let core = visible
        .iter()
        .filter(|(_, ln)| *ln >= least)
        .fold(Interval::EMPTY, |hull, (x, _)| hull.hull(Interval::point(*x)));
    let core = core.hull(Interval::new(law.quantile(0.2), law.quantile(0.8)));
    let wide = Interval::new(law.quantile(0.001), law.quantile(0.999)).intersect(core.padded(0.15 * core.width()));
    let wide = wide.padded((0.14 * wide.width()).max(if law.is_whole() { 2.0 } else { NARROWEST * wide.magnitude() }));
    let has_pole = !law.poles().is_empty();
    let found = if span.width() <= 5.0 * wide.width()
        || span.width().is_finite() && (has_pole || law.is_whole() && span.width() <= 30.0)
    {
        span
    } else {
        let near = wide.padded(0.4 * wide.width());
        Interval::new(
            if near.contains(span.lo) { span.lo } else { wide.lo },
            if near.contains(span.hi) { span.hi } else { wide.hi },
        )
    };
    if law.is_whole() { Interval::new(found.lo.ceil() - 0.5, found.hi.floor() + 0.5) } else { found }
}

/// The width that each of the `drawing_points` stands for.
pub fn drawing_step(range: Interval, is_whole: bool) -> f64 {
    if is_whole { 1.0 } else { range.width() / DRAWING_STEPS as f64 }
}

/// Evenly spread points, and a point just either side of each cut, so that jumps are sharp and needles show.
pub fn drawing_points(range: Interval, cuts: &[f64], is_whole: bool) -> Vec<f64> {
    let mut xs: Vec<f64> = numeric::spaced(range.lo, range.hi, DRAWING_STEPS + 1).collect();
    if is_whole {
        xs.iter_mut().for_each(|x| *x = x.round());
        xs.retain(|x| range.contains(*x));
    } else {
        let beside = |cut: f64| {
            BESIDE_A_CUT.map(|step: f64| cut + (step.abs() * range.width()).max(FEW_FLOATS * cut.abs()).copysign(step))
        };
        xs.extend(cuts.iter().flat_map(|cut| beside(*cut)).filter(|x| range.contains(*x)));
    }
    numeric::sort(&mut xs);
    xs.dedup();
    xs
}

/// The height that a picture needs for a curve, on the log scale. A pole is cut rather than followed.
pub fn ln_peak(xs: &[f64], lns: &[f64], poles: &[f64]) -> f64 {
    let clearance = POLE_CLEARANCE * (xs.last().unwrap_or(&0.0) - xs.first().unwrap_or(&0.0));
    let clear =
        xs.iter().zip(lns).filter(|(x, ln)| **ln < INF && poles.iter().all(|pole| (*x - pole).abs() > clearance));
    numeric::largest(clear.map(|(_, ln)| *ln))
}
