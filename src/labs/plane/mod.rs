//! Plane.

pub mod bands;
pub mod figures;
pub mod model;
