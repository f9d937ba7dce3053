//! The scene, its link, and everything that is derived from it short of drawing.

pub mod controls;
pub mod course;
pub mod edit;
pub mod embed;
pub mod examples;
pub mod export;
pub mod failure;
pub mod json;
mod letters;
pub mod link;
pub mod methods;
pub mod model;
pub mod options;
pub mod player;
pub mod rejection;
pub mod session;
pub mod text;
pub mod words;
