//! Arithmetic that knows nothing of formulas or densities.

mod bessel;
pub mod decimal;
mod incomplete;
pub mod optimise;
pub mod parametric;
pub mod queue;
pub mod scale;
pub mod series;
pub mod special;

pub use kernels::{INF, cancelling_sum, cell, chebyshev, interval, stream};

/// `count` evenly spaced points, both ends included.
pub fn spaced(lo: f64, hi: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| if i + 1 == count { hi } else { lo + (hi - lo) * i as f64 / (count - 1) as f64 })
}

/// The one place that sorts floats, so that the sort is compiled once.
pub fn sort(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// The indices of `keys` from the smallest key to the largest; ties keep their order.
pub fn ranking(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]).then(a.cmp(&b)));
    order
}

/// Unlike `f64::clamp`, this cannot panic on crossed or undefined limits.
pub fn within(value: f64, lo: f64, hi: f64) -> f64 {
    value.max(lo).min(hi)
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(-INF, f64::max)
}
