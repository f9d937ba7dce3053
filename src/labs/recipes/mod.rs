//! Recipes.

pub mod cloud_pictures;
pub mod composition_pictures;
pub mod controls;
pub mod figures;
pub mod line_pictures;
pub mod mix_key;
pub mod model;
pub mod moment;
pub mod source;
