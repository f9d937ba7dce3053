//! A finite mixture: one uniform picks the component, and a second draws from it.

use super::draw::Method;
use crate::density::definition::Definition;
use crate::density::family::Member;
use crate::density::law::{Flaw, Law};
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::tree::Expr;
use crate::numeric::interval::Interval;
use std::rc::Rc;

pub const MOST_COMPONENTS: usize = 6;

pub struct Mixture {
    /// They add to 1.
    pub weights: Vec<f64>,
    pub components: Vec<Proposal>,
}

impl Mixture {
    pub fn new(parts: &[(f64, Member)]) -> Result<Self, Flaw> {
        let total: f64 = parts.iter().map(|part| part.0).sum();
        let components = parts.iter().map(|part| Proposal::from_member(part.1.clone())).collect::<Result<_, _>>()?;
        Ok(Self { weights: parts.iter().map(|part| part.0 / total).collect(), components })
    }

    pub fn law(&self) -> Result<Law, Flaw> {
        let present = || self.weights.iter().zip(&self.components).filter(|part| *part.0 > 0.0);
        let terms = present().filter_map(|(weight, component)| {
            Some(Expr::Product(vec![Expr::Number(*weight), component.definition.without_letters()?]))
        });
        let span = present().fold(Interval::EMPTY, |hull, part| hull.hull(part.1.domain.span));
        Law::new(
            Definition::formula(Expr::Sum(terms.collect()), Vec::new()),
            Domain { span, is_whole: self.components[0].domain.is_whole },
            Accuracy::Area,
        )
    }

    pub fn method(self: Rc<Self>) -> Method {
        Rc::new(move |draw| {
            let chosen = draw.segment(&self.weights);
            draw.show(0, chosen as f64 + 1.0);
            draw.label(chosen);
            let u = draw.uniform();
            draw.give(self.components[chosen].quantile(u));
        })
    }
}
