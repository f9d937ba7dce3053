//! A way of drawing, as a program must know it.

use crate::density::definition::Definition;
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::formula::graph::Values;
use crate::formula::tree::Expr;
use crate::methods::generator::Congruential;
use crate::methods::mixture::Mixture;
use crate::methods::recipe::Recipe;
use crate::rejection::bound::Place;
use crate::rejection::judge::Judge;
use crate::rejection::verdict::LnAreas;

pub enum CodePlan<'a> {
    Rejection(Algorithm<'a>),
    Recipe { recipe: &'static Recipe, values: &'a [f64] },
    Inversion(&'a Proposal),
    Mixture(&'a Mixture),
    Ball { dimension: usize },
    Congruential { rule: Congruential, state: u128 },
}

/// Rejection with a fixed envelope.
pub struct Algorithm<'a> {
    /// `None` if its weights are no density.
    pub target: Option<Definition>,
    /// The target as it was read, unless it is a table.
    pub formula: Option<&'a Expr>,
    pub values: &'a Values,
    /// It holds the proposal of each axis.
    pub judge: &'a Judge,
    pub support: Vec<Domain>,
    pub ln_areas: LnAreas,
    pub ln_m: f64,
    /// ln M*, if there is one.
    pub ln_least_m: Option<f64>,
    /// Of the right rule. `None` while the theory is hidden, or a wrong rule is run.
    pub ln_acceptance: Option<f64>,
    /// Points in the bulk of the target, at which to look for overflow.
    pub typical: Vec<Place>,
    /// The formula is a likelihood, so g cancels from the test.
    pub is_likelihood: bool,
}
