//! Sentences.

pub mod density;
pub mod evidence;
pub mod input;
pub mod verdict;
