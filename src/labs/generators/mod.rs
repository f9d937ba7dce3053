//! Generators.

pub mod figures;
pub mod model;
