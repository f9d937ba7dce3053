//! On the whole numbers a single point counts, so a value that rounding has moved off 0 must still be taken as 0.

use super::build::Graph;
use super::node::{Id, Node, Test, Unary};
use crate::numeric;

/// As a share of the parts that cancel.
const ROUNDING: f64 = 1e-13;

impl Graph {
    /// About how large the parts are that cancel where a node is 0, as far as that is the same at every point.
    pub(super) fn cancelled_size(&self, id: Id) -> f64 {
        match &self.nodes[id] {
            Node::Constant(value) => value.abs(),
            Node::Quadratic(q) if q.is_linear() => q.c[0].abs() + (q.c[1] * q.centre).abs(),
            Node::Quadratic(q) => {
                let sizes = q.roots().into_iter().map(|root| (q.c[2] * root * (root - q.centre)).abs());
                q.c[0].abs() + numeric::largest(sizes).max(0.0)
            }
            Node::Sum(terms) => terms.iter().map(|&(factor, term)| factor.abs() * self.cancelled_size(term)).sum(),
            Node::Unary(Unary::Sin | Unary::Cos, _) => 1.0,
            _ => 0.0,
        }
    }

    /// 1 − (k/5)² rounds to just below 0 at k = 5, and a power of it must not lose that whole number.
    pub(super) fn radicand(&mut self, base: Id) -> Id {
        if !self.is_whole || self.is_always_whole(base) || self.value(base).is_some() {
            return base;
        }
        let mut lifted = vec![(1.0, base), (ROUNDING, self.constant(self.cancelled_size(base)))];
        if let Node::Sum(terms) = self.nodes[base].clone() {
            lifted.extend(terms.iter().map(|&(factor, term)| (ROUNDING * factor.abs(), self.unary(Unary::Abs, term))));
        }
        match (self.sum(&lifted), self.unary(Unary::Abs, base)) {
            (lifted, _) if lifted == base => base,
            (lifted, size) => self.branch(Test::Positive, lifted, size, base),
        }
    }
}
