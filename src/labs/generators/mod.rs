//! Generators.

pub mod battery;
pub mod figures;
pub mod model;
