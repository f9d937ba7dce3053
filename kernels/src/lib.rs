//! Rejection Lab's innermost loops. They are a crate so that they can be compiled for speed, while the page is compiled for size.
//!
//! A generic or inlined function is compiled with its caller, so the loops here are neither.
//! Only `rejection-lab` may use this crate, and any release may change it.

#![doc(hidden)]

pub mod arithmetic;
pub mod branch;
pub mod cell;
pub mod chebyshev;
pub mod columns;
pub mod counting;
pub mod cubature;
pub mod enclosure;
pub mod fast_quantile;
pub mod interval;
pub mod points;
pub mod quadratic;
pub mod ranks;
pub mod record;
pub mod stream;

pub const INF: f64 = f64::INFINITY;

/// `a + b`, or exactly 0 when all that is left of the two is rounding error.
pub fn cancelling_sum(a: f64, b: f64, tolerance: f64) -> f64 {
    let sum = a + b;
    if sum.is_finite() && sum.abs() <= tolerance * a.abs().max(b.abs()) { 0.0 } else { sum }
}
