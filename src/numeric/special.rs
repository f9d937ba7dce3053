//! Special functions, on the log scale where the plain ones would overflow.

use super::INF;
use std::f64::consts::{LN_2, PI, SQRT_2};

pub const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// ln(eᵃ + eᵇ).
pub fn ln_add(a: f64, b: f64) -> f64 {
    let top = a.max(b);
    if top.is_infinite() { top } else { top + (-(a - b).abs()).exp().ln_1p() }
}

/// ln Σ eᵛ.
pub fn ln_sum(values: impl Iterator<Item = f64>) -> f64 {
    kernels::arithmetic::ln_sum(&values.collect::<Vec<_>>())
}

/// ln(1 − e⁻ᵈ) for d ≥ 0.
pub fn ln_one_minus_exp(d: f64) -> f64 {
    if d < LN_2 { (-(-d).exp_m1()).ln() } else { (-(-d).exp()).ln_1p() }
}

/// ln Γ(x) for x ≥ 0.
pub fn ln_gamma(x: f64) -> f64 {
    if x < 0.0 { f64::NAN } else { libm::lgamma(x) }
}

pub fn digamma(x: f64) -> f64 {
    if x == INF { INF } else { statrs::function::gamma::digamma(x) }
}

/// Beyond this, erfc is about to underflow and its asymptotic series is exact to rounding.
const ERFC_TAIL: f64 = 25.0;

/// erfc(x)·x·√π·exp(x²), in the tail.
fn erfc_tail_factor(x: f64) -> f64 {
    let t = 0.5 / (x * x);
    (1..=7).rev().fold(1.0, |rest, k| 1.0 - f64::from(2 * k - 1) * t * rest)
}

pub fn ln_erfc(x: f64) -> f64 {
    if x.abs() < 0.5 {
        (-libm::erf(x)).ln_1p()
    } else if x < ERFC_TAIL {
        libm::erfc(x).ln()
    } else {
        -x * x - (x * PI.sqrt()).ln() + erfc_tail_factor(x).ln()
    }
}

pub fn ln_erfc_slope(x: f64) -> f64 {
    if x < ERFC_TAIL { -2.0 / PI.sqrt() * (-x * x).exp() / libm::erfc(x) } else { -2.0 * x / erfc_tail_factor(x) }
}

pub fn normal_cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

pub fn normal_quantile(u: f64) -> f64 {
    -SQRT_2 * statrs::function::erf::erfc_inv(2.0 * u)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ln_erfc_matches_mpmath_on_both_sides_of_the_switch() {
        for (x, expected) in [(1.0, -1.849_605_509_933_248), (30.0, -903.974_117_110_643_9)] {
            assert!((ln_erfc(x) / expected - 1.0).abs() < 1e-14, "{x}: {}", ln_erfc(x));
        }
        assert!((ln_erfc(ERFC_TAIL.next_down()) - ln_erfc(ERFC_TAIL)).abs() < 1e-11);
    }

    #[test]
    fn log_sums_survive_values_outside_f64() {
        assert!((ln_add(-5000.0, -5000.0) + 5000.0 - LN_2).abs() < 1e-12);
        assert_eq!(ln_add(-INF, -INF), -INF);
        assert!((ln_one_minus_exp(1e-20) - 1e-20_f64.ln()).abs() < 1e-12);
    }
}
