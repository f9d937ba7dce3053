//! A quantile function made fast: a short polynomial on each of a few cells of u.
//!
//! Cells halve towards both ends, where quantile functions are steep. A cell that its polynomial
//! does not match to rounding, and the far tails, fall back to the exact function.

use crate::numeric::chebyshev::{self, Polynomial};
use std::cell::OnceCell;

const TERMS: usize = 11;
const OCTAVES: usize = 12;
/// Each octave of min(u, 1 − u) has 2² cells, told apart by the top bits of the mantissa.
const SHIFT: u32 = 50;
const CELLS: usize = OCTAVES << (52 - SHIFT);

pub struct FastQuantile(Vec<OnceCell<Option<[f64; TERMS]>>>);

impl FastQuantile {
    pub fn new() -> Self {
        Self(vec![OnceCell::new(); 2 * CELLS])
    }

    #[inline(always)]
    pub fn quantile(&self, u: f64, exact: &dyn Fn(f64) -> f64) -> f64 {
        // Positive floats order as their bits do, and integers are compared without a branch.
        let (is_upper, bits) = (u > 0.5, u.to_bits().min((1.0 - u).to_bits()));
        let rank = ((0.5_f64.to_bits() - 1) >> SHIFT).wrapping_sub(bits >> SHIFT);
        if rank >= CELLS as u64 {
            return exact(u);
        }
        let cell = &self.0[rank as usize + CELLS * usize::from(is_upper)];
        match cell.get_or_init(|| fit(bits >> SHIFT, is_upper, exact)) {
            Some(terms) => evaluate(terms, f64::from_bits(2.0_f64.to_bits() | ((bits << (64 - SHIFT)) >> 12)) - 3.0),
            None => exact(u),
        }
    }
}

#[inline(always)]
fn evaluate(c: &[f64; TERMS], t: f64) -> f64 {
    // Grouped in pairs, so that the products do not wait for one another.
    let t2 = t * t;
    let t4 = t2 * t2;
    let low = c[1] * t + t2 * (c[2] + c[3] * t);
    c[0] + (low + t4 * (c[4] + c[5] * t + t2 * (c[6] + c[7] * t) + t4 * (c[8] + c[9] * t + t2 * c[10])))
}

#[cold]
fn fit(cell: u64, is_upper: bool, exact: &dyn Fn(f64) -> f64) -> Option<[f64; TERMS]> {
    let (lo, hi) = (f64::from_bits(cell << SHIFT), f64::from_bits((cell + 1) << SHIFT));
    let at = |t: f64| {
        let tail = lo + (hi - lo) * (0.5 + 0.5 * t);
        exact(if is_upper { 1.0 - tail } else { tail })
    };
    let centre = at(0.0);
    let rises = chebyshev::points().map(|t| at(t) - centre);
    let mut terms = Polynomial::through(&rises).monomials::<TERMS>();
    let tolerance = 1e-9 * (rises[0] - rises[rises.len() - 1]).abs();
    let checks = chebyshev::points().iter().copied().zip(rises).chain([-1.0, 1.0].map(|t| (t, at(t) - centre)));
    let is_faithful = checks
        .into_iter()
        .all(|(t, rise)| (evaluate(&terms, t) - rise).abs() <= tolerance + 4.0 * f64::EPSILON * centre.abs());
    terms[0] += centre;
    is_faithful.then_some(terms)
}
