//! What can be taken away from a scene.

pub mod code;
pub mod csv;
pub mod embed;
pub mod marks;
pub mod scorm;
mod zip;
