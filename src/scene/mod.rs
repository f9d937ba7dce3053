//! The scene, its link, and everything that is derived from it short of drawing.

pub mod controls;
pub mod course;
pub mod edit;
pub mod embed;
pub mod example_menu;
pub mod export;
pub mod failure;
pub mod json;
pub mod letter_values;
pub mod methods;
pub mod model;
pub mod player;
pub mod rejection;
pub mod session;
pub mod words;
