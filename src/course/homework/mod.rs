//! Homework: setting it, a student's work on it, and marking a class.

pub mod attempt;
pub mod finding;
pub mod marker;
pub mod roll;
pub mod setting;
pub mod work;
