//! What a density is, before anything has been worked out about it.

use crate::formula::error::{Fault, FormulaError};
use crate::formula::graph::{Graph, Id};
use crate::formula::substitution::substituted;
use crate::formula::tree::{DEFAULT_VALUE, Expr};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Definition {
    Formula {
        expr: Rc<Expr>,
        values: Vec<(String, f64)>,
    },
    /// The logarithms of the weights of first, first + 1, ….
    Weights {
        first: f64,
        ln: Rc<[f64]>,
    },
    /// A likelihood times a prior.
    Product(Rc<[Definition; 2]>),
}

impl Definition {
    pub fn formula(expr: Expr, values: Vec<(String, f64)>) -> Self {
        Self::Formula { expr: Rc::new(expr), values }
    }

    /// A formula with its letters' values put in.
    pub fn without_letters(&self) -> Option<Expr> {
        let Self::Formula { expr, values } = self else { return None };
        Some(substituted(expr, &|name| {
            Some(Expr::Number(values.iter().find(|entry| entry.0 == name).map_or(DEFAULT_VALUE, |entry| entry.1)))
        }))
    }

    fn node(&self, graph: &mut Graph) -> Result<Id, FormulaError> {
        Ok(match self {
            Self::Formula { expr, values } => graph.lower(expr, values)?,
            Self::Weights { first, ln } => graph.listed(*first, ln.clone()),
            Self::Product(factors) => {
                let (a, b) = (factors[0].node(graph)?, factors[1].node(graph)?);
                graph.product(a, b)
            }
        })
    }

    /// Builds the density's sign and the logarithm of its size.
    pub fn build(&self, graph: &mut Graph) -> Result<(Id, Id), FormulaError> {
        let root = self.node(graph)?;
        let built = graph.logarithm(root);
        if graph.is_exhausted() { Err(Fault::TooComplex.nowhere()) } else { Ok(built) }
    }
}
