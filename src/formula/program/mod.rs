//! Small programs in R, Python, MATLAB, Julia, the C family and Excel, unrolled into one formula. Nothing is run.
//!
//! `language` tells which it is, and `prompts` and `words` cut the text up. `statements`, `declarations` and
//! `expressions` are the grammar, which gives a `syntax` tree. `target` picks the function and its variable, and the
//! `unroller` works out its value as one of `terms`.

mod arithmetic;
mod assignments;
mod builtins;
mod calls;
mod control;
mod declarations;
mod evaluation;
mod expressions;
mod flow;
mod language;
mod laws;
mod library;
mod operators;
mod outline;
mod plain;
mod prompts;
mod reader;
mod recovery;
mod statements;
mod syntax;
mod target;
mod terms;
mod unroller;
mod vectors;
mod words;

pub use target::{Program, Request, Scale, is_program};

#[cfg(test)]
mod differential;
#[cfg(test)]
mod tests;
