//! Text to tree; tree to values, interval bounds, MathML and source code.

mod binding;
mod bodies;
pub mod catalogue;
pub mod constant;
pub mod derivative;
mod distributions;
pub mod error;
pub mod function;
pub mod graph;
pub mod mathml;
pub mod names;
pub mod paste;
mod program;
pub mod read;
pub mod rewrite;
pub mod source;
pub mod substitution;
pub mod tree;
mod trimmings;

#[cfg(test)]
mod tests;
