//! Stable laws, which have no formula for their density. Their cdfs are Zolotarev's integrals.

use crate::numeric::chebyshev::{self, Polynomial};
use crate::numeric::optimise;
use std::f64::consts::{FRAC_PI_2, PI};

/// The mean of exp(−e^h(t)) for t in (0, 1), where h is monotone. The integrand can be nearly a
/// step, so the panels shrink towards the place where h passes 0.
fn mean_survival(h: &dyn Fn(f64) -> f64) -> f64 {
    let rises = h(0.75) > h(0.25);
    let step = optimise::boundary(1e-14, 1.0 - 1e-14, &|t| (h(t) > 0.0) == rises);
    let panel = |a: f64, b: f64| {
        let heights = chebyshev::points().map(|t| (-h(a + (b - a) * (0.5 + 0.5 * t)).exp()).exp().max(0.0));
        Polynomial::through(&heights).integral().at(1.0) * (b - a).abs() / 2.0
    };
    let shares = [0.0, 1e-4, 3e-3, 0.06, 1.0];
    [0.0, 1.0]
        .iter()
        .flat_map(|end| {
            shares.windows(2).map(move |pair| panel(step + (end - step) * pair[0], step + (end - step) * pair[1]))
        })
        .sum()
}

/// ln of Kanter's function, for an angle in (0, π).
fn kanter(index: f64, angle: f64) -> f64 {
    (index * (index * angle).sin().ln() - angle.sin().ln()) / (1.0 - index) + ((1.0 - index) * angle).sin().ln()
}

/// The positive stable variable with Laplace transform exp(−s^index), from a uniform and an exponential.
pub fn positive(index: f64, u: f64, exponential: f64) -> f64 {
    ((kanter(index, PI * u) - exponential.ln()) * (1.0 - index) / index).exp()
}

pub fn positive_cdf(index: f64, x: f64) -> f64 {
    if x <= 0.0 { 0.0 } else { mean_survival(&|t| kanter(index, PI * t) - index / (1.0 - index) * x.ln()) }
}

/// Of the law with characteristic function exp(−|t|^alpha).
pub fn symmetric_cdf(alpha: f64, x: f64) -> f64 {
    if x == 0.0 || (alpha - 1.0).abs() < 1e-6 {
        return 0.5 + x.atan() / PI;
    }
    let h = |t: f64| {
        let angle = FRAC_PI_2 * t;
        alpha / (alpha - 1.0) * (x.abs() * angle.cos() / (alpha * angle).sin()).ln()
            + (((alpha - 1.0) * angle).cos() / angle.cos()).ln()
    };
    let inside = if alpha < 1.0 { mean_survival(&h) } else { 1.0 - mean_survival(&h) };
    0.5 + (inside / 2.0).copysign(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cdfs_match_closed_forms_and_fourier_inversion() {
        // Index ½ is Lévy's law.
        assert!((positive_cdf(0.5, 0.7) - libm::erfc(0.5 / 0.7_f64.sqrt())).abs() < 1e-7);
        // From mpmath: ½ + (1/π)∫ sin(tx)·exp(−t^α)/t dt.
        for (alpha, x, expected) in
            [(1.5, 1.0, 0.7563420), (1.9, -3.0, 0.0229240), (0.6, 2.0, 0.8018422), (1.01, 0.5, 0.6472835)]
        {
            assert!((symmetric_cdf(alpha, x) - expected).abs() < 1e-6, "{alpha}, {x}: {}", symmetric_cdf(alpha, x));
        }
    }
}
