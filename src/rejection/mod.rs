//! Rejection sampling: the bound M*, the verdict, the best proposal, and the trials themselves.

pub mod best_fit;
pub mod bound;
pub mod problem;
pub mod remedy;
mod search;
pub mod trials;
pub mod verdict;
