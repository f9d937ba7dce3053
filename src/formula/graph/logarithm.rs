//! Rewrites a node as a sign and the logarithm of its size, so that no density overflows.

use super::build::Graph;
use super::node::{Id, Node, Test, Unary};
use crate::numeric::INF;

/// A sum of powers up to this degree is evaluated as it stands.
const PLAIN_DEGREE: f64 = 12.0;
/// Only 0 has a lower logarithm.
const LEAST_LN: f64 = -1e100;

impl Graph {
    /// (sign, ln|value|). The sign is ±1, or undefined where the value is; 0 counts as either.
    pub fn logarithm(&mut self, id: Id) -> (Id, Id) {
        if let Some(known) = self.logarithms[id] {
            return known;
        }
        let (mut sign, ln) = self.rewrite(id);
        if self.decides(Test::AtLeastZero, id) == Some(true) {
            sign = self.constant(1.0);
        }
        self.logarithms[id] = Some((sign, ln));
        (sign, ln)
    }

    /// The natural logarithm, undefined for a negative value.
    pub fn ln(&mut self, id: Id) -> Id {
        let (sign, ln) = self.logarithm(id);
        self.unless_negative((sign, ln), ln)
    }

    /// `value`, or undefined where the number with this sign and size is negative.
    fn unless_negative(&mut self, (sign, ln): (Id, Id), value: Id) -> Id {
        let mut undefined = self.constant(f64::NAN);
        // A 0 may have either sign. On the line that is one harmless point, but a whole number counts.
        if self.is_whole {
            let margin = self.constant(-LEAST_LN);
            let is_not_zero = self.sum(&[(1.0, ln), (1.0, margin)]);
            undefined = self.branch(Test::Positive, is_not_zero, undefined, value);
        }
        self.choose_by_sign(sign, value, undefined)
    }

    fn choose_by_sign(&mut self, sign: Id, positive: Id, negative: Id) -> Id {
        match self.nodes[sign] {
            Node::Branch { test, on, then, otherwise }
                if self.value(then).is_some() && self.value(otherwise).is_some() =>
            {
                let [then, otherwise] =
                    [then, otherwise].map(|arm| self.branch(Test::Positive, arm, positive, negative));
                self.branch(test, on, then, otherwise)
            }
            _ => self.branch(Test::Positive, sign, positive, negative),
        }
    }

    fn sign_by(&mut self, test: Test, on: Id) -> Id {
        let (plus, minus) = (self.constant(1.0), self.constant(-1.0));
        self.branch(test, on, plus, minus)
    }

    fn rewrite(&mut self, id: Id) -> (Id, Id) {
        let one = self.constant(1.0);
        match self.nodes[id].clone() {
            Node::Product(a, b) => {
                let (a, b) = (self.logarithm(a), self.logarithm(b));
                (self.product(a.0, b.0), self.sum(&[(1.0, a.1), (1.0, b.1)]))
            }
            Node::Power(base, exponent) => {
                let (sign, ln) = self.logarithm(base);
                let sign = match exponent.abs() % 2.0 {
                    0.0 => self.choose_by_sign(sign, one, one),
                    1.0 => sign,
                    _ => self.unless_negative((sign, ln), one),
                };
                (self.keeping_faults(sign, base), self.sum(&[(exponent, ln)]))
            }
            Node::Unary(Unary::Exp, a) => (one, a),
            Node::Unary(Unary::Abs, a) => (self.keeping_faults(one, a), self.logarithm(a).1),
            Node::Branch { test, on, then, otherwise } => {
                let (a, b) = (self.logarithm(then), self.logarithm(otherwise));
                (self.branch(test, on, a.0, b.0), self.branch(test, on, a.1, b.1))
            }
            Node::Quadratic(q) if !q.roots().is_empty() && q.roots().iter().all(|root| root.is_finite()) => {
                let lead = q.c[q.roots().len()];
                let (mut sign, mut terms) = (self.constant(lead.signum()), vec![(1.0, self.constant(lead.abs().ln()))]);
                for root in q.roots() {
                    let root = self.snapped(root);
                    let factor = self.offset(q.axis, root);
                    let (factor_sign, ln) = self.plain_logarithm(factor);
                    sign = self.product(sign, factor_sign);
                    terms.push((1.0, ln));
                }
                (sign, self.sum(&terms))
            }
            Node::Sum(terms) if terms.len() == 1 => self.term_logarithm(terms[0]),
            Node::Sum(terms) if self.degree(id) > PLAIN_DEGREE => self.sum_logarithm(&terms),
            _ => self.plain_logarithm(id),
        }
    }

    /// `sign`, made undefined wherever `source` is: |√x| must not hide that x is negative.
    fn keeping_faults(&mut self, sign: Id, source: Id) -> Id {
        if !self.ranges[source].maybe_undefined {
            return sign;
        }
        let source_sign = self.logarithm(source).0;
        let defined = self.power(source_sign, 2.0);
        self.product(defined, sign)
    }

    fn plain_logarithm(&mut self, id: Id) -> (Id, Id) {
        (self.sign_by(Test::AtLeastZero, id), self.unary(Unary::LnAbs, id))
    }

    fn term_logarithm(&mut self, (coefficient, id): (f64, Id)) -> (Id, Id) {
        let (sign, ln) = self.logarithm(id);
        let (own_sign, own_ln) = (self.constant(coefficient.signum()), self.constant(coefficient.abs().ln()));
        (self.product(own_sign, sign), self.sum(&[(1.0, ln), (1.0, own_ln)]))
    }

    /// Roughly how fast a node can grow, as a power of x; infinite for exponentials.
    fn degree(&mut self, id: Id) -> f64 {
        self.spend(1);
        match self.nodes[id].clone() {
            _ if self.is_exhausted() => 0.0,
            Node::Quadratic(q) => 2.0 - f64::from(q.is_linear()),
            Node::Sum(terms) => terms.iter().map(|term| self.degree(term.1)).fold(0.0, f64::max),
            Node::Product(a, b) => self.degree(a) + self.degree(b),
            Node::Power(a, exponent) => self.degree(a).max(0.5) * exponent.abs(),
            Node::Unary(Unary::Exp, _) => INF,
            Node::Unary(Unary::Abs, a) => self.degree(a),
            Node::Branch { then, otherwise, .. } => self.degree(then).max(self.degree(otherwise)),
            _ => 0.0,
        }
    }

    /// ln|Σ terms|, as the log-difference of the positive and the negative terms' log-sums.
    fn sum_logarithm(&mut self, terms: &[(f64, Id)]) -> (Id, Id) {
        if let Some(reflected) = self.reflected_erfc(terms) {
            return self.term_logarithm(reflected);
        }
        let (mut parts, mild): (Vec<_>, Vec<_>) = terms.iter().partition(|term| self.degree(term.1) > PLAIN_DEGREE);
        if !mild.is_empty() {
            parts.push((1.0, self.sum(&mild)));
        }
        let zero = self.constant(-INF);
        let (mut gains, mut losses) = (Vec::new(), Vec::new());
        for part in parts {
            let (sign, ln) = self.term_logarithm(part);
            gains.push(self.choose_by_sign(sign, ln, zero));
            losses.push(self.choose_by_sign(sign, zero, ln));
        }
        let [gain, loss] =
            [gains, losses].map(|side| self.balanced(side, -INF, |graph, a, b| graph.log_sum(a, b, false)));
        let gap = self.difference(gain, loss);
        (self.sign_by(Test::NotNegative, gap), self.log_sum(gain, loss, true))
    }

    /// 2 − erfc(z) is erfc(−z), which keeps its digits in the left tail. This covers 1 + erf and 1 − Φ.
    fn reflected_erfc(&mut self, terms: &[(f64, Id)]) -> Option<(f64, Id)> {
        let [(coefficient, erfc), (_, constant)] = *terms else { return None };
        let Node::Unary(Unary::Exp, ln) = self.nodes[erfc] else { return None };
        let Node::Unary(Unary::LnErfc, z) = self.nodes[ln] else { return None };
        (self.value(constant)? == -2.0 * coefficient).then(|| {
            let opposite = self.sum(&[(-1.0, z)]);
            let ln = self.unary(Unary::LnErfc, opposite);
            (-coefficient, self.unary(Unary::Exp, ln))
        })
    }

    fn log_sum(&mut self, a: Id, b: Id, subtract: bool) -> Id {
        if self.value(b) == Some(-INF) {
            return a;
        } else if self.value(a) == Some(-INF) {
            return b;
        }
        let gap = self.difference(a, b);
        match self.value(gap) {
            Some(gap) => {
                let rest = self.constant(super::node::log_sum(gap, 0.0, gap, subtract));
                self.sum(&[(1.0, b), (1.0, rest)])
            }
            None => self.add(Node::LogSum { a, b, gap, subtract }),
        }
    }

    /// ln f − ln g. The other terms move inside any log-sum, so that each part of a mixture cancels
    /// against the proposal by itself.
    pub fn log_ratio(&mut self, ln_f: Id, ln_g: Id) -> Id {
        if self.value(ln_f) == Some(-INF) {
            return ln_f;
        }
        self.distribute(&[(1.0, ln_f), (-1.0, ln_g)], &mut 48)
    }

    fn distribute(&mut self, terms: &[(f64, Id)], allowance: &mut usize) -> Id {
        let mut form = self.form(terms);
        let place = form.terms.iter().position(|term| matches!(self.nodes[term.1], Node::LogSum { .. }));
        let Some(place) = place.filter(|_| *allowance > 0 && form.constant.is_finite()) else {
            return self.node_of(form);
        };
        *allowance -= 1;
        let (factor, id) = form.terms.remove(place);
        let rest = self.node_of(form);
        let Node::LogSum { a, b, gap, subtract } = self.nodes[id] else { return id };
        let [a, b] = [a, b].map(|part| self.distribute(&[(1.0, part), (factor.recip(), rest)], allowance));
        let inner = self.add(Node::LogSum { a, b, gap, subtract });
        self.sum(&[(factor, inner)])
    }
}
