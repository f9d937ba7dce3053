//! Rejection sampling: the bound M*, the verdict, the best proposal, and the trials themselves.

pub mod adaptive;
pub mod ball;
pub mod best_fit;
pub mod bound;
pub mod judge;
pub mod knot_fit;
pub mod mesh;
pub mod mistaken;
pub mod plane;
pub mod plane_fit;
pub mod problem;
pub mod recognition;
pub mod remedy;
pub mod rule;
mod search;
pub mod simple;
pub mod trials;
pub mod verdict;
