//! A ball in a cube: how rejection fares as the dimension grows.

mod controls;
mod figures;
mod model;
mod tracing;
mod words;

use crate::labs::ball::model::Ball;
use crate::link::scene::Scene;
use crate::model::lab::Built;
use std::rc::Rc;

pub fn build(scene: &Scene) -> Built {
    Ok(Rc::new(Ball::new(scene)?))
}
