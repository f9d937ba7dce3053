//! Ball.

pub mod figures;
pub mod model;
