//! Bessel functions of real order, each with its power of z and its exponential taken out. What is left is mild, so it
//! neither overflows nor hides a factor that a proposal could cancel.

use super::special::{EULER_GAMMA, ln_gamma};
use std::f64::consts::{FRAC_PI_4, LN_2, PI, TAU};
use std::sync::LazyLock;

/// Where √(ν² + z²) is at least this, Debye's expansion is exact to about 10⁻¹³.
const DEBYE_FROM: f64 = 25.0;
const DEBYE_ORDERS: usize = 13;

/// Row k holds the coefficients of pᵏ, pᵏ⁺², … in Debye's polynomial uₖ (DLMF 10.41.9).
static DEBYE: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| {
    let next = |row: &Vec<f64>| {
        let mut next = vec![0.0; row.len() + 1];
        for (place, coefficient) in row.iter().enumerate() {
            let power = (row.len() - 1 + 2 * place) as f64;
            next[place] += coefficient * (power / 2.0 + 0.125 / (power + 1.0));
            next[place + 1] -= coefficient * (power / 2.0 + 0.625 / (power + 3.0));
        }
        Some(next)
    };
    std::iter::successors(Some(vec![1.0]), next).take(DEBYE_ORDERS).collect()
});

/// ln Σ uₖ(ν/R)·(±1/ν)ᵏ. The sign is that of `radius`.
fn ln_debye_sum(order: f64, radius: f64) -> f64 {
    let square = (order / radius).powi(2);
    let polynomial = |row: &Vec<f64>| row.iter().rev().fold(0.0, |rest, coefficient| coefficient + square * rest);
    DEBYE.iter().rev().fold(0.0, |rest, row| polynomial(row) + rest / radius).ln()
}

/// Σ wᵏ / (k!·(ν + 1)ₖ).
fn hypergeometric(order: f64, w: f64) -> f64 {
    let (mut sum, mut term, mut k) = (1.0_f64, 1.0_f64, 0.0);
    while term.abs() > 1e-17 * sum.abs().max(1e-3) {
        k += 1.0;
        term *= w / (k * (order + k));
        sum += term;
    }
    sum
}

/// ln(Iᵥ(z)·e⁻ᶻ·Γ(ν + 1)/(z/2)ᵛ), for ν ≥ −½ and z ≥ 0. It falls from 0, and is convex.
pub fn ln_reduced_i(order: f64, z: f64) -> f64 {
    let radius = order.hypot(z);
    if radius < DEBYE_FROM || z < 1.0 {
        return hypergeometric(order, z * z / 4.0).ln() - z;
    } else if z.is_infinite() {
        return if order == -0.5 { -LN_2 } else { -z };
    }
    let powers = order * (order / 2.0 + radius / 2.0).ln() + 0.5 * (TAU.ln() + radius.ln());
    order * order / (radius + z) - powers + ln_gamma(order + 1.0) + ln_debye_sum(order, radius)
}

pub fn ln_reduced_i_slope(order: f64, z: f64) -> f64 {
    if z > 1e6 * (1.0 + order * order) {
        return -(order + 0.5) / z * (1.0 - (order - 0.5) / (2.0 * z));
    }
    z / (2.0 * order + 2.0) * (ln_reduced_i(order + 1.0, z) - ln_reduced_i(order, z)).exp() - 1.0
}

/// ln(Kᵥ(z)·eᶻ·zᵛ), for ν ≥ 0 and z ≥ 0. It and its slope are monotone.
pub fn ln_reduced_k(order: f64, z: f64) -> f64 {
    let radius = order.hypot(z);
    if z < 1e-9 {
        let ln_share = 2.0 * order * (z / 2.0).ln() + ln_gamma(1.0 - order.min(0.9)) - ln_gamma(1.0 + order);
        let shortfall = if order < 0.9 { (-ln_share.exp_m1()).ln() } else { 0.0 };
        return z + if order < 1e-9 {
            (-(z / 2.0).ln() - EULER_GAMMA).ln()
        } else {
            ln_gamma(order) + (order - 1.0) * LN_2 + shortfall
        };
    } else if z.is_infinite() {
        return if order == 0.5 { 0.5 * (PI / 2.0).ln() } else { (order - 0.5) * z };
    } else if radius >= DEBYE_FROM {
        let powers = order * (order + radius).ln() + 0.5 * ((PI / 2.0).ln() - radius.ln());
        return powers - order * order / (radius + z) + ln_debye_sum(order, -radius);
    }
    // Kᵥ(z) = ∫ exp(−z cosh t)·cosh νt dt, for which the trapezoid rule converges faster than any power of its step.
    const STEP: f64 = 0.125;
    let (ln_power, mut t) = (order * z.ln(), 0.0_f64);
    let mut sum = 0.5 * ln_power.exp();
    loop {
        t += STEP;
        let term =
            (ln_power + order * t - 2.0 * z * (t / 2.0).sinh().powi(2)).exp() * 0.5 * (1.0 + (-2.0 * order * t).exp());
        sum += term;
        if term.is_nan() || term < 1e-17 * sum {
            return (STEP * sum).ln();
        }
    }
}

pub fn ln_reduced_k_slope(order: f64, z: f64) -> f64 {
    if z > 1e6 * (1.0 + order * order) {
        return (order - 0.5) / z * (1.0 - (order + 0.5) / (2.0 * z));
    }
    let lower = (order - 1.0).abs();
    let ratio = (ln_reduced_k(lower, z) - ln_reduced_k(order, z)).exp() * z.powf(order - lower);
    1.0 - if z == 0.0 && order != 0.5 { if order < 0.5 { f64::INFINITY } else { 0.0 } } else { ratio }
}

/// The phase that Jᵥ(z) lags behind cos z, far out.
pub fn lag(order: f64) -> f64 {
    FRAC_PI_4 * (2.0 * order + 1.0)
}

/// ln of c in the size c/z^(ν + ½) that `reduced_j` swings to, far out.
pub fn ln_swing(order: f64) -> f64 {
    ln_gamma(order + 1.0) + (order + 0.5) * LN_2 - 0.5 * PI.ln()
}

/// Jᵥ(z)·Γ(ν + 1)/(z/2)ᵛ, for ν ≥ −½. It is even, and 1 at 0. At ν = ½ it is sin z / z.
pub fn reduced_j(order: f64, z: f64) -> f64 {
    let z = z.abs();
    if z * z < 16.0 * (order + 1.0).max(0.25) && (order != 0.5 || z < 1e-3) {
        hypergeometric(order, -z * z / 4.0)
    } else if order == 0.5 {
        z.sin() / z
    } else if z < DEBYE_FROM + order * order / 2.0 {
        downward(order, z)
    } else {
        // Hankel's expansion (DLMF 10.17.3).
        let (mut even, mut odd, mut term) = (1.0, 0.0, 1.0);
        for k in 1..=24 {
            term *= (4.0 * order * order - f64::from(2 * k - 1).powi(2)) / (8.0 * f64::from(k) * z);
            *(if k % 2 == 0 { &mut even } else { &mut odd }) += if k % 4 < 2 { term } else { -term };
        }
        let ((sin, cos), (lag_sin, lag_cos)) = (z.sin_cos(), lag(order).sin_cos());
        let wave = even * (cos * lag_cos + sin * lag_sin) - odd * (sin * lag_cos - cos * lag_sin);
        wave * (ln_swing(order) - (order + 0.5) * z.ln()).exp()
    }
}

/// Miller's recurrence from high orders down, scaled by Neumann's series for (z/2)ᵛ (DLMF 10.23.15).
fn downward(order: f64, z: f64) -> f64 {
    let (mut above, mut here, mut total) = (0.0, 1e-200, 0.0);
    for k in (1..=(z / 2.0 + 6.0 * z.cbrt() + 8.0) as u32).rev().map(f64::from) {
        total = (order + 2.0 * k) * here + total * (order + k) / (k + 1.0);
        for step in [2.0 * k, 2.0 * k - 1.0] {
            (above, here) = (here, 2.0 * (order + step) / z * here - above);
        }
    }
    here / (here + total)
}

/// A bound on |`reduced_j`| from `z` on. It rests on |Jᵥ(z)|² ≤ 2/(π√(z² − ν²)) (Watson, §13.74).
pub fn reduced_j_ceiling(order: f64, z: f64) -> f64 {
    let turning = if order > 0.5 { order / z } else { 0.0 };
    let ceiling = (ln_swing(order) - (order + 0.5) * z.ln() - 0.25 * (-turning * turning).ln_1p()).exp();
    (ceiling * (1.0 + 1e-13)).min(1.0)
}
