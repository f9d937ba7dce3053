//! The regularised incomplete gamma and beta functions, as logarithms, so that a far tail keeps its digits.

use super::special::{ln_gamma, ln_one_minus_exp};

/// Both expansions need about √shape terms.
const MOST_TERMS: u32 = 20_000;

/// a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method.
fn continued_fraction(term: impl Fn(f64) -> (f64, f64)) -> f64 {
    let nonzero = |value: f64| if value == 0.0 { 1e-300 } else { value };
    let (top, bottom) = term(1.0);
    let (mut c, mut d) = (f64::INFINITY, nonzero(bottom).recip());
    let mut value = top * d;
    for k in 2..MOST_TERMS {
        let (a, b) = term(f64::from(k));
        (c, d) = (nonzero(b + a / c), nonzero(b + a * d).recip());
        value *= c * d;
        if (c * d - 1.0).abs() < 4e-16 || value.is_nan() {
            break;
        }
    }
    value
}

/// ln P(a, z), the gamma law's cdf.
pub fn ln_gamma_lower(shape: f64, z: f64) -> f64 {
    if z >= shape + 1.0 {
        return if z.is_infinite() { 0.0 } else { ln_one_minus_exp(z - ln_reduced_gamma_upper(shape, z)) };
    }
    let terms = (1..MOST_TERMS).scan(1.0, |term, k| {
        *term *= z / (shape + f64::from(k));
        Some(*term).filter(|term| *term > 1e-17)
    });
    (shape * z.ln() - z - ln_gamma(shape + 1.0) + terms.sum::<f64>().ln_1p()).min(0.0)
}

/// ln(Q(a, z)·eᶻ), where Q = 1 − P.
pub fn ln_reduced_gamma_upper(shape: f64, z: f64) -> f64 {
    if z.is_nan() || z < shape + 1.0 {
        return z + ln_one_minus_exp(-ln_gamma_lower(shape, z));
    } else if z.is_infinite() {
        return if shape == 1.0 { 0.0 } else { (shape - 1.0) * z };
    }
    let term = |k: f64| (if k == 1.0 { z } else { (k - 1.0) * (shape - k + 1.0) }, z + 2.0 * k - 1.0 - shape);
    (shape - 1.0) * z.ln() - ln_gamma(shape) + continued_fraction(term).ln()
}

pub fn ln_beta(a: f64, b: f64) -> f64 {
    ln_gamma(a) + ln_gamma(b) - ln_gamma(a + b)
}

/// ln I_z(a, b), the beta law's cdf.
pub fn ln_beta_lower(a: f64, b: f64, z: f64) -> f64 {
    let near_side = |a: f64, b: f64, z: f64, ln_z: f64, ln_rest: f64| {
        // DLMF 8.17.22.
        let term = |k: f64| {
            let m = ((k - 1.0) / 2.0).floor();
            let top = if k % 2.0 == 1.0 { m * (b - m) } else { -(a + m) * (a + b + m) };
            (if k == 1.0 { 1.0 } else { top * z / ((a + k - 2.0) * (a + k - 1.0)) }, 1.0)
        };
        (a * ln_z + b * ln_rest - a.ln() - ln_beta(a, b) + continued_fraction(term).ln()).min(0.0)
    };
    let (ln_z, ln_rest) = (z.ln(), (-z).ln_1p());
    if z < (a + 1.0) / (a + b + 2.0) {
        near_side(a, b, z, ln_z, ln_rest)
    } else {
        ln_one_minus_exp(-near_side(b, a, 1.0 - z, ln_rest, ln_z))
    }
}
