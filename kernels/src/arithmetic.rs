//! The commonest operations of a formula, on a column of values at a time.

use crate::INF;
use crate::interval::power;

/// `known` holds a column as long as `values` for each operand.
#[inline(never)]
pub fn sum(terms: &[(f64, usize)], known: &[f64], values: &mut [f64]) {
    let height = values.len();
    values.fill(0.0);
    for &(coefficient, id) in terms {
        values.iter_mut().zip(&known[id * height..]).for_each(|(value, term)| *value += coefficient * term);
    }
}

#[inline(never)]
pub fn product(a: &[f64], b: &[f64], values: &mut [f64]) {
    values.iter_mut().zip(a.iter().zip(b)).for_each(|(value, (a, b))| *value = a * b);
}

#[inline(never)]
pub fn raise(bases: &[f64], exponent: f64, values: &mut [f64]) {
    if exponent == 2.0 {
        return product(bases, bases, values);
    }
    values.iter_mut().zip(bases).for_each(|(value, base)| *value = power(*base, exponent));
}

/// The compiler takes `exp` for one cheap instruction, and would work it out even on a path that is not taken.
#[inline(never)]
pub(crate) fn exp(value: f64) -> f64 {
    value.exp()
}

/// ln Σ eᵛ.
#[inline(never)]
pub fn ln_sum(lns: &[f64]) -> f64 {
    let top = lns.iter().fold(-INF, |top, &ln| if ln > top { ln } else { top });
    if top.is_infinite() {
        return top;
    }
    top + lns.iter().filter(|ln| **ln != -INF).map(|ln| exp(ln - top)).sum::<f64>().ln()
}
