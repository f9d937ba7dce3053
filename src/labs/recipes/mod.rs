//! Inversion, transformation and composition: labs that show how one draw is made from uniforms.

mod chain;
mod cloud_pictures;
mod composition_pictures;
mod controls;
mod figures;
mod line_pictures;
mod mix_key;
mod mixture_controls;
mod model;
mod moment;
mod recipe_lab;
mod source;
mod tracing;
mod words;

pub use recipe_lab::{Asked, RecipeLab};

use crate::labs::recipes::model::Recipes;
use crate::link::scene::Scene;
use crate::model::lab::Built;
use std::rc::Rc;

pub fn build(scene: &Scene, lab: RecipeLab) -> Built {
    Ok(Rc::new(Recipes::new(scene, lab, None)?))
}
