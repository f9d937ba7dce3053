//! Line.

pub mod axes;
pub mod bayes;
pub mod controls;
pub mod handles;
pub mod library;
pub mod model;
pub mod ratio;
pub mod shaded_set;
pub mod stage;
pub mod target;
