//! The companion labs: from a scene's text to a model that can run.

pub mod drawing;
pub mod generators;
mod mix;
mod panel;
mod source;
