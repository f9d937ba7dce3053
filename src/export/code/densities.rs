//! Writes densities as functions, in logarithms where plain ones would overflow.

use super::listing::Listing;
use crate::density::definition::Definition;
use crate::density::proposal::Proposal;
use crate::formula::graph::Values;
use crate::formula::rewrite::Ground;
use crate::formula::source::Writer;
use crate::formula::tree::Expr;
use crate::numeric::decimal;
use crate::numeric::interval::Interval;

pub struct Densities<'a> {
    pub writer: Writer<'a>,
    pub is_logged: bool,
    pub values: &'a Values,
}

/// A density, with the tree to write for it unless it is a table.
pub struct Density<'a> {
    pub definition: &'a Definition,
    pub expr: Option<Expr>,
    pub region: &'a [Interval],
}

impl Densities<'_> {
    pub fn named(&self, name: &str) -> String {
        if self.is_logged { format!("log_{name}") } else { name.into() }
    }

    pub fn define(&mut self, listing: &mut Listing, name: &str, arguments: &str, density: Density) {
        let body = match (density.definition, density.expr) {
            (_, Some(expr)) => {
                let ground = Ground { region: density.region, values: self.values };
                self.writer.write(&if self.is_logged { ground.logarithm(&expr, 4) } else { expr })
            }
            (Definition::Weights { first, ln }, _) => {
                let weight =
                    |ln: &f64| self.writer.number(if self.is_logged { *ln } else { decimal::round_to(ln.exp(), 12) });
                let weights = ln.iter().map(weight).collect::<Vec<_>>().join(", ");
                let place = match listing.pick(1.0, 0.0) - first {
                    0.0 => "x".into(),
                    shift if shift < 0.0 => format!("(x - {})", -shift),
                    shift => format!("(x + {shift})"),
                };
                listing.pick(
                    format!("c({weights})[{}]", place.trim_matches(['(', ')'])),
                    format!("np.array([{weights}])[{place}.astype(int)]"),
                )
            }
            _ => String::new(),
        };
        let name = self.named(name);
        listing.either(
            &format!("{name} <- function({arguments}) {body}"),
            &format!("def {name}({arguments}):\n    return {body}\n"),
        );
    }

    pub fn define_proposal(&mut self, listing: &mut Listing, name: &str, proposal: &Proposal) {
        let definition = &proposal.definition;
        self.define(
            listing,
            name,
            "x",
            Density { definition, expr: definition.without_letters(), region: &[proposal.domain.span] },
        );
    }

    /// The proposal that is called `name`, at an expression, in a unit that keeps it within floats.
    pub fn at(&self, listing: &Listing, name: &str, proposal: &Proposal) -> impl Fn(&str) -> String + use<> {
        let (name, is_logged, exp) = (self.named(name), self.is_logged, listing.expression("exp"));
        let ln_typical = decimal::short(proposal.ln_at(proposal.quantile(0.5)), 3);
        move |at| if is_logged { format!("{exp}({name}({at}) - ({ln_typical}))") } else { format!("{name}({at})") }
    }
}
