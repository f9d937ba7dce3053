//! Lessons, challenges, and how they are marked.

pub mod challenges;
pub mod lecture;
pub mod lessons;
pub mod marking;
pub mod numbers;
pub mod progress;
pub mod quantities;

#[cfg(test)]
mod tests;
