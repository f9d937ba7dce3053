//! Supports, targets and proposals, with their areas, cdfs and quantiles.

pub mod curve;
pub mod definition;
pub mod families;
pub mod family;
pub mod family_text;
pub mod growth;
pub mod kind;
pub mod knots;
pub mod law;
pub mod library;
pub mod marginal;
pub mod plane;
pub mod proposal;
mod roots;
pub mod shape;
mod strip;
mod summit;
pub mod support;
pub mod table;

#[cfg(test)]
mod tests;
