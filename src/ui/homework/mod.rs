//! The pages of homework: an assignment's questions, the way to hand it in, and the marking of a class.

pub mod hand_in;
pub mod marking;
pub mod moves;
pub mod questions;

/// Students and instructors are told the same.
pub const CAUTION: &str = "This is for practice and low-stakes marks: the lab runs on the student’s own device, and can \
                           solve these problems itself.";
