//! Lowers a function with an order or a shape. All but one of its arguments must be constant.

use super::build::Graph;
use super::node::{Id, Unary};
use crate::formula::error::Fault;
use crate::formula::function::{Range, Special};
use crate::numeric::parametric::{Parametric, Tail};
use crate::parts::entries;

entries! {
    Extras:
    LOWER: fn(&mut Graph, Special, &[Id]) -> Result<Id, Fault> = Graph::lower_special;
}

/// Past these, the expansions in `numeric` lose their accuracy or their speed.
const SHAPES: Range = Range::Above(0.0, 1e6);
const ORDERS: Range = Range::Above(-0.500_000_001, 1e4);
const J_ORDERS: Range = Range::Above(-0.500_000_001, 50.0);

impl Graph {
    fn parametric(&mut self, function: Parametric, argument: Id) -> Id {
        self.unary(Unary::Parametric(function), argument)
    }

    pub(super) fn special(&mut self, special: Special, arguments: &[Id]) -> Result<Id, Fault> {
        LOWER.need().ok_or(Fault::TooComplex)?(self, special, arguments)
    }

    fn lower_special(&mut self, special: Special, arguments: &[Id]) -> Result<Id, Fault> {
        let values: Vec<Option<f64>> = arguments.iter().map(|id| self.value(*id)).collect();
        let (owner, parameter, range) = match special {
            Special::BesselJ => ("Bessel’s J", "nu", J_ORDERS),
            Special::BesselI | Special::BesselK => ("a Bessel function", "nu", ORDERS),
            Special::Gamma(_) | Special::Beta => ("a cdf", "shape", SHAPES),
        };
        // A shape of 0 is met in a branch that is never taken, at the end of a count's range.
        if let Some(&value) =
            values[..values.len() - 1].iter().flatten().find(|value| !range.admits(**value) && **value != 0.0)
        {
            return Err(Fault::OutOfRange { owner, parameter, range, value });
        }
        let (first, last) = (arguments[0], arguments[arguments.len() - 1]);
        let ln = match (special, &values[..]) {
            (Special::BesselI, &[Some(order), _]) => return Ok(self.parametric(Parametric::I { order }, last)),
            (Special::BesselJ, &[Some(order), _]) => return Ok(self.parametric(Parametric::J { order }, last)),
            (Special::BesselK, &[Some(order), _]) => return Ok(self.parametric(Parametric::K { order }, last)),
            (Special::Gamma(tail), &[_, Some(z)]) => self.parametric(Parametric::GammaOfShape { z, tail }, first),
            (Special::Gamma(Tail::Lower), &[Some(shape), _]) => self.parametric(Parametric::GammaLower { shape }, last),
            (Special::Gamma(Tail::Upper), &[Some(shape), _]) => {
                let reduced = self.parametric(Parametric::GammaUpper { shape }, last);
                self.difference(reduced, last)
            }
            (Special::Beta, &[Some(a), Some(b), _]) => self.parametric(Parametric::Beta { a, b }, last),
            (Special::Beta, &[_, Some(b), Some(z)]) => self.parametric(Parametric::BetaOfFirst { b, z }, first),
            (Special::Beta, &[Some(a), _, Some(z)]) => self.parametric(Parametric::BetaOfSecond { a, z }, arguments[1]),
            (Special::Beta, &[_, _, Some(z)]) => {
                let total = self.sum(&[(1.0, first), (1.0, arguments[1])]);
                let total = self.value(total).ok_or(Fault::VaryingParameter(owner))?;
                self.parametric(Parametric::BetaOfShare { total, z }, first)
            }
            _ => return Err(Fault::VaryingParameter(owner)),
        };
        Ok(self.unary(Unary::Exp, ln))
    }
}
