//! Tallies that take constant memory, and tests of fit.

pub mod fit;
pub mod run;
pub mod tally;
