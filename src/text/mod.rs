//! Sentences with a little markup, and numbers in words.

pub mod json;
pub mod markup;
pub mod words;
