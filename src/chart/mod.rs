//! One figure a file: data in, marks out. `paint` puts marks on any plotters backend.

pub mod beat;
pub mod boxes;
pub mod darts;
pub mod figure;
pub mod framing;
pub mod histogram;
pub mod ink;
pub mod paint;
pub mod plot;
pub mod quantiles;
pub mod rate;
pub mod stipple;
pub mod waits;
