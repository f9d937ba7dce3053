//! Adaptive rejection, whose envelope closes in on a log-concave target.

mod controls;
mod figures;
mod model;
mod tracing;
mod words;

use crate::labs::adaptive::model::Adaptive;
use crate::link::scene::Scene;
use crate::model::lab::Built;
use std::rc::Rc;

pub fn build(scene: &Scene) -> Built {
    Ok(Rc::new(Adaptive::new(scene)?))
}
