//! The present scene as a short program in R or in Python, written from trees and numbers and never from raw text.

mod companions;
mod densities;
mod drawing;
mod inverse;
mod listing;
mod rejection;
#[cfg(test)]
mod tests;

pub use listing::Style;

use crate::formula::source::Dialect;
use crate::model::algorithm::CodePlan;
use listing::Listing;

pub fn program(plan: &CodePlan, dialect: Dialect, style: Style, seed: u64) -> String {
    let listing = Listing::new(dialect, style);
    match *plan {
        CodePlan::Rejection(ref algorithm) => rejection::program(listing, algorithm, seed),
        CodePlan::Recipe { recipe, values } => companions::recipe(listing, recipe, values, seed),
        CodePlan::Inversion(law) => companions::inversion(listing, law, seed),
        CodePlan::Mixture(mixture) => companions::mixture(listing, mixture, seed),
        CodePlan::Ball { dimension } => companions::ball(listing, dimension, seed),
        CodePlan::Congruential { rule, state } => companions::congruential(listing, rule, state),
    }
}
