//! A quantile function made fast: a short polynomial on each of a few cells of u.
//!
//! Cells halve towards both ends, where quantile functions are steep. A cell that its polynomial
//! does not match to rounding, and the far tails, fall back to the exact function.

use crate::chebyshev::{self, Polynomial};
use crate::interval::Interval;
use std::cell::RefCell;

const TERMS: usize = 11;
const OCTAVES: usize = 12;
/// Each octave of min(u, 1 − u) has 2² cells, told apart by the top bits of the mantissa.
const SHIFT: u32 = 50;
const CELLS: usize = OCTAVES << (52 - SHIFT);

/// The lower cells, then the upper ones.
struct Cells {
    /// NaN where there is no polynomial, or none yet.
    terms: [[f64; TERMS]; 2 * CELLS],
    is_fitted: [bool; 2 * CELLS],
}

pub struct FastQuantile(RefCell<Box<Cells>>);

impl Default for FastQuantile {
    fn default() -> Self {
        Self(Box::new(Cells { terms: [[f64::NAN; TERMS]; 2 * CELLS], is_fitted: [false; 2 * CELLS] }).into())
    }
}

/// Where a uniform lies.
struct Place {
    /// Those of min(u, 1 − u).
    bits: u64,
    cell: usize,
}

impl Place {
    /// `None` in the far tails.
    #[inline(always)]
    fn of(u: f64) -> Option<Self> {
        // Positive floats order as their bits do, so the side is found with no branch, which could not be predicted.
        let gap = (1.0 - u).to_bits().wrapping_sub(u.to_bits());
        let upper = ((gap as i64) >> 63) as u64;
        let bits = u.to_bits().wrapping_add(gap & upper);
        let rank = ((0.5_f64.to_bits() - 1) >> SHIFT).wrapping_sub(bits >> SHIFT);
        (rank < CELLS as u64).then(|| Self { bits, cell: (rank + (CELLS as u64 & upper)) as usize })
    }

    /// From −1 to 1 across its cell.
    #[inline(always)]
    fn offset(&self) -> f64 {
        f64::from_bits(2.0_f64.to_bits() | ((self.bits << (64 - SHIFT)) >> 12)) - 3.0
    }
}

/// Goes on until a value needs more than its polynomial, and gives how many it replaced. It makes no call, so that all
/// stays in registers.
#[inline(never)]
fn replace_fitted(values: &mut [f64], allowed: Interval, terms: &[[f64; TERMS]; 2 * CELLS]) -> usize {
    for (done, value) in values.iter_mut().enumerate() {
        match Place::of(*value).and_then(|place| Some(evaluate(terms.get(place.cell)?, place.offset()))) {
            Some(x) if allowed.contains(x) => *value = x,
            _ => return done,
        }
    }
    values.len()
}

/// Replaces each uniform by its quantile, kept within `allowed`.
#[inline(always)]
pub fn replace(values: &mut [f64], allowed: Interval, quantile: impl Fn(f64) -> f64) {
    for value in values {
        *value = match quantile(*value) {
            x if x < allowed.lo => allowed.lo,
            x if x > allowed.hi => allowed.hi,
            x => x,
        };
    }
}

#[inline(never)]
pub fn replace_flat(values: &mut [f64], allowed: Interval, lo: f64, width: f64) {
    replace(values, allowed, |u| lo + width * u);
}

impl FastQuantile {
    #[inline(never)]
    pub fn replace(&self, values: &mut [f64], allowed: Interval, exact: &dyn Fn(f64) -> f64) {
        let mut done = 0;
        while done < values.len() {
            done += replace_fitted(&mut values[done..], allowed, &self.0.borrow().terms);
            let next = values.len().min(done + 1);
            replace(&mut values[done..next], allowed, |u| self.quantile(u, exact));
            done = next;
        }
    }

    fn quantile(&self, u: f64, exact: &dyn Fn(f64) -> f64) -> f64 {
        let (Some(place), mut cells) = (Place::of(u), self.0.borrow_mut()) else { return exact(u) };
        if !std::mem::replace(&mut cells.is_fitted[place.cell], true)
            && let Some(terms) = fit(place.bits >> SHIFT, place.cell >= CELLS, exact)
        {
            cells.terms[place.cell] = terms;
        }
        Some(evaluate(&cells.terms[place.cell], place.offset())).filter(|x| !x.is_nan()).unwrap_or_else(|| exact(u))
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
#[inline(never)]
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
