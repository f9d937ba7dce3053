//! Adaptive.

pub mod figures;
pub mod model;
