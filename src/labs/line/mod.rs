//! Rejection on one axis, continuous or whole, with Bayes' rule as a special case.

mod axes;
mod breach;
mod controls;
mod figures;
mod gestures;
mod handles;
mod knot_edits;
mod library;
mod linkage;
mod model;
mod ratio;
mod shading;
mod stage;
mod target;
mod tracing;
mod words;

use crate::labs::line::model::Line;
use crate::link::scene::Scene;
use crate::model::lab::{Built, Framing};
use std::rc::Rc;

pub fn build(scene: &Scene) -> Built {
    Ok(Rc::new(Line::new(scene, None, Framing::Fresh)?))
}

#[cfg(feature = "split")]
pub fn install_extras() {
    figures::install();
    model::install();
    tracing::install();
    words::install();
}
