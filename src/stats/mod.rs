//! Tallies that take constant memory, and tests of fit.

pub mod fit;
pub mod goodness;
pub mod run;
pub mod tally;
