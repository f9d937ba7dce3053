//! Where the uniforms come from.

mod battery;
mod controls;
mod figures;
mod model;
mod parameters;
mod tracing;
mod words;

use crate::labs::generators::model::Generators;
use crate::link::scene::Scene;
use crate::model::lab::Built;
use std::rc::Rc;

pub fn build(scene: &Scene) -> Built {
    Ok(Rc::new(Generators::new(scene)?))
}
