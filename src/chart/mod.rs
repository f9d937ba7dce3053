//! Marks, axes, painting, and the figures that every lab shares. It names no lab.

pub mod axes;
pub mod beat;
pub mod boxes;
pub mod curves;
pub mod darts;
pub mod figure;
pub mod framing;
pub mod histogram;
pub mod ink;
pub mod marks;
pub mod paint;
pub mod plot;
pub mod quantiles;
pub mod rate;
pub mod stipple;
pub mod waits;
