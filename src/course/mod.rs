//! Lessons, challenges, and how they are marked.

pub mod challenges;
pub mod homework;
pub mod lecture;
pub mod lessons;
pub mod marking;
pub mod progress;
pub mod quantities;

#[cfg(test)]
mod tests;
