//! Rewrites for programs in two variables: a slice along one axis, and completing the square.

use super::build::Graph;
use super::node::{Id, Node, Quadratic};
use super::program::Program;
use crate::numeric::cancelling_sum;

/// The coefficients of 1, s, t, s², t² and st, where s and t are measured from an origin.
type Conic = [f64; 6];

const CANCELS: f64 = 1e-13;

impl Graph {
    /// Builds `program` again, with `leaf` for each parabola and `sum` for each sum.
    fn import(
        &mut self,
        program: &Program,
        leaf: &dyn Fn(&mut Self, Quadratic) -> Id,
        sum: fn(&mut Self, &[(f64, Id)]) -> Id,
    ) -> Id {
        let mut ids: Vec<Id> = Vec::new();
        for node in program.nodes() {
            let mut node = node.clone();
            node.visit_operands(&mut |operand| *operand = ids[*operand]);
            ids.push(match node {
                Node::Quadratic(q) => leaf(self, q),
                Node::Sum(terms) => sum(self, &terms),
                Node::Product(a, b) => self.product(a, b),
                Node::Power(a, exponent) => self.power(a, exponent),
                Node::Unary(op, a) => self.unary(op, a),
                Node::Branch { test, on, then, otherwise } => self.branch(test, on, then, otherwise),
                node => self.add(node),
            });
        }
        ids[ids.len() - 1]
    }

    /// `program` with `axis` fixed at `value`. The other axis becomes this graph's only one.
    pub fn slice(&mut self, program: &Program, axis: usize, value: f64) -> Id {
        let leaf = |graph: &mut Self, q: Quadratic| {
            if q.axis == axis {
                graph.constant(q.at(value))
            } else {
                graph.add(Node::Quadratic(Quadratic { axis: 0, ..q }))
            }
        };
        self.import(program, &leaf, Self::sum)
    }

    /// The program for `root`, with each x² + bxy + cy² written as a sum of squares. Interval
    /// bounds on that form are tight, where on the other they cannot tell a ridge from a valley.
    pub fn completed(&mut self, root: Id) -> Program {
        let root = self.import(&self.program(root), &|graph, q| graph.add(Node::Quadratic(q)), Self::completed_sum);
        self.program(root)
    }

    fn conic(&self, id: Id, origin: [f64; 2], depth: usize) -> Option<Conic> {
        let of = |id: Id| self.conic(id, origin, depth.checked_sub(1)?);
        let times = |a: Conic, b: Conic| {
            let degree = |c: Conic| if c[3..] != [0.0; 3] { 2 } else { usize::from(c[1..3] != [0.0; 2]) };
            let scaled = |i: usize| a[0] * b[i] + a[i] * b[0];
            let product = [
                a[0] * b[0],
                scaled(1),
                scaled(2),
                scaled(3) + a[1] * b[1],
                scaled(4) + a[2] * b[2],
                scaled(5) + a[1] * b[2] + a[2] * b[1],
            ];
            (degree(a) + degree(b) <= 2).then_some(product)
        };
        match self.nodes[id] {
            Node::Constant(value) if value.is_finite() => Some([value, 0.0, 0.0, 0.0, 0.0, 0.0]),
            Node::Quadratic(q) => {
                let mut conic = [q.at(origin[q.axis]), 0.0, 0.0, 0.0, 0.0, 0.0];
                (conic[1 + q.axis], conic[3 + q.axis]) = (q.c[1] + 2.0 * q.c[2] * (origin[q.axis] - q.centre), q.c[2]);
                Some(conic)
            }
            Node::Sum(ref terms) if terms.len() <= 8 => {
                terms.iter().try_fold([0.0; 6], |sum, term| Some(added(sum, term.0, of(term.1)?)))
            }
            Node::Product(a, b) => times(of(a)?, of(b)?),
            Node::Power(a, 2.0) => of(a).and_then(|conic| times(conic, conic)),
            _ => None,
        }
    }

    fn completed_sum(&mut self, terms: &[(f64, Id)]) -> Id {
        let form = self.form(terms);
        let (origin, has_mixed) = (
            form.quadratics.map(|q| q.centre),
            form.terms.iter().any(|term| self.conic(term.1, [0.0; 2], 5).is_some()),
        );
        let (mut conic, mut rest) = ([0.0; 6], Vec::new());
        for &(factor, id) in terms {
            match self.conic(id, origin, 5) {
                Some(part) => conic = added(conic, factor, part),
                None => rest.push((factor, id)),
            }
        }
        let pivot = usize::from(conic[4].abs() > conic[3].abs());
        let (other, square) = (1 - pivot, conic[3 + pivot]);
        if !has_mixed || square == 0.0 || !conic.iter().all(|c| c.is_finite()) {
            return self.node_of(form);
        }
        let (tilt, shift) = (conic[5] / (2.0 * square), conic[1 + pivot] / (2.0 * square));
        let offsets = [0, 1].map(|axis| self.offset(axis, origin[axis]));
        let one = self.constant(1.0);
        let line = self.sum(&[(1.0, offsets[pivot]), (tilt, offsets[other]), (shift, one)]);
        let left = added(
            conic,
            -square,
            [shift * shift, 2.0 * tilt * shift, 2.0 * tilt * shift, tilt * tilt, tilt * tilt, 0.0],
        );
        rest.extend([
            (square, self.power(line, 2.0)),
            (left[3 + other], self.power(offsets[other], 2.0)),
            (left[1 + other], offsets[other]),
            (left[0], one),
        ]);
        self.sum(&rest)
    }
}

fn added(sum: Conic, factor: f64, part: Conic) -> Conic {
    std::array::from_fn(|i| cancelling_sum(sum[i], factor * part[i], CANCELS))
}
