//! Whether a run's samples follow their law.

use super::fit::{self, Fit};
use super::tally::{KEPT_SAMPLES, Tally};
use crate::density::shape::Shape;

/// A sample is on a pole if it is within a few hundred floats of it, or as near 0 as a draw can be.
const ON_A_POLE: f64 = 1e-13;
const SMALLEST_DRAW: f64 = 1e-299;
/// Steps of the golden ratio spread such samples evenly over their share of the cdf.
const GOLDEN_STEP: f64 = 0.618_033_988_749_895;
pub const SMALLEST_SAMPLE: u64 = 10;

/// Kolmogorov–Smirnov on the kept samples of one coordinate.
pub fn continuous_fit(tally: &Tally, axis: usize, cdf: &dyn Fn(f64) -> f64) -> Option<Fit> {
    (tally.accepted >= SMALLEST_SAMPLE)
        .then(|| fit::kolmogorov_smirnov(&tally.coordinate(axis).take(KEPT_SAMPLES).map(cdf).collect::<Vec<_>>()))
}

/// Chi-square on all the samples of one coordinate.
fn whole_fit(tally: &Tally, axis: usize, cdf: &dyn Fn(f64) -> f64) -> Option<Fit> {
    let histogram = &tally.histograms[axis];
    let ([below, above], range) = (histogram.outside(), histogram.range);
    let bars = histogram.bars(1000).into_iter().map(|bar| (bar.count, cdf(bar.span.hi) - cdf(bar.span.lo)));
    fit::chi_square(
        &[(below, cdf(range.lo))].into_iter().chain(bars).chain([(above, 1.0 - cdf(range.hi))]).collect::<Vec<_>>(),
    )
}

pub fn fit(law: &dyn Shape, tally: &Tally, axis: usize) -> Option<Fit> {
    if law.is_whole() {
        return whole_fit(tally, axis, &|x| law.cdf(x));
    }
    // Mass nearer to a pole than floats can go all lands on one value, which must not count as a misfit.
    let (poles, spread) = (law.poles(), std::cell::Cell::new(0.0_f64));
    continuous_fit(tally, axis, &|x| match poles
        .iter()
        .any(|pole| (x - pole).abs() <= ON_A_POLE * pole.abs() + SMALLEST_DRAW)
    {
        false => law.cdf(x),
        true => {
            spread.set((spread.get() + GOLDEN_STEP).fract());
            let [lo, hi] = [x.next_down().next_down(), x.next_up()].map(|side| law.cdf(side));
            lo + (hi - lo) * spread.get()
        }
    })
}

/// The worst of the coordinates' fits, with its p allowing for there being several.
pub fn joint_fit(laws: &[&dyn Shape], tally: &Tally) -> Option<Fit> {
    let worst =
        laws.iter().enumerate().filter_map(|(axis, law)| fit(*law, tally, axis)).min_by(|a, b| a.p.total_cmp(&b.p))?;
    Some(Fit { p: if laws.len() == 1 { worst.p } else { (laws.len() as f64 * worst.p).min(1.0) }, ..worst })
}
