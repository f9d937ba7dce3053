//! Rejection sampling: the bound M*, the verdict, the best proposal, and the trials themselves.

pub mod adaptive;
pub mod ball;
pub mod best_fit;
pub mod bound;
pub mod plane;
pub mod plane_fit;
pub mod problem;
pub mod remedy;
mod search;
pub mod trials;
pub mod verdict;
