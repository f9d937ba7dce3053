//! Rejection in the plane, with one proposal for each axis.

mod bands;
mod controls;
mod figures;
mod grid;
mod model;
mod tracing;
mod words;

use crate::labs::plane::model::Plane;
use crate::link::scene::Scene;
use crate::model::lab::{Built, Framing};
use std::rc::Rc;

pub fn build(scene: &Scene) -> Built {
    Ok(Rc::new(Plane::new(scene, None, Framing::Fresh)?))
}
