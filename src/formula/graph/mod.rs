//! Formulas as a graph of a few primitive operations, built so that like terms cancel.
//!
//! A density is rewritten as its logarithm, which turns products into sums. Subtracting ln g from
//! ln f then removes a shared pole or tail exactly, before any float is evaluated.

mod build;
mod enclose;
mod expand;
mod form;
mod logarithm;
mod lower;
mod node;
mod plane;
mod program;
mod rounding;
pub mod separated;
mod special;

pub use build::Graph;
pub use expand::Path;
pub use lower::Values;
pub use node::{Id, Test};
pub use program::Program;
#[cfg(feature = "split")]
pub use special::install;
