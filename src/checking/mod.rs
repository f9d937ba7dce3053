//! Tests a student's own samples against the scene, and names the mistake that explains a misfit.

pub mod checkup;
pub mod figures;
mod padding;
pub mod printout;
mod rounding;
mod suspects;
#[cfg(test)]
mod tests;
mod weighing;
pub mod words;
