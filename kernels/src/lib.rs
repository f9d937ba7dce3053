//! Rejection Lab's innermost loops. They are a crate so that they can be compiled for speed, while the page is compiled for size.
//!
//! A generic or inlined function is compiled with its caller, so the loops here are neither.
//! Only `rejection-lab` may use this crate, and any release may change it.

#![doc(hidden)]

pub mod cell;
pub mod chebyshev;
pub mod columns;
pub mod counting;
pub mod cubature;
pub mod enclosure;
pub mod fast_quantile;
pub mod interval;
pub mod record;
pub mod stream;

pub const INF: f64 = f64::INFINITY;
