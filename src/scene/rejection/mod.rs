//! The rejection lab: from a scene's text to a model that can run.

pub mod bayes;
pub mod code;
pub mod drag;
pub mod frame;
pub mod height;
pub mod line;
mod panel;
pub mod proposal;
pub mod sheet;
pub mod target;
pub mod weights;

use super::failure::Failure;
use super::link::Scene;
use super::model::{Before, Model};
use std::rc::Rc;

pub fn build(scene: &Scene, before: Before) -> Result<Rc<dyn Model>, Failure> {
    Ok(Rc::new(line::Line::new(scene, target::Reading::new(scene)?, before)?))
}
