//! Text to tree; tree to values, interval bounds, MathML and source code.

mod binding;
mod bodies;
pub mod catalogue;
pub mod constant;
mod distributions;
pub mod error;
pub mod function;
pub mod graph;
pub mod mathml;
pub mod names;
pub mod read;
pub mod rewrite;
pub mod source;
pub mod tree;

#[cfg(test)]
mod tests;
