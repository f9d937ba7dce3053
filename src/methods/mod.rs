//! The companion labs' ways of drawing: generators, inversion, transformation and composition.

pub mod composition;
pub mod draw;
pub mod generator;
pub mod inversion;
pub mod mixture;
pub mod randomness;
pub mod recipe;
mod stable;
pub mod transformation;

#[cfg(test)]
mod tests;
