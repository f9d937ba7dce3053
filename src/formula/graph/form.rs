//! Sums in one canonical form, so that equal terms meet and cancel.

use super::build::Graph;
use super::node::{Id, Node, Quadratic};
use super::program::DATA_FROM;
use crate::numeric::cancelling_sum;

/// Coefficients this close cancel: 1/(2·0.1²) and 50 are the same number, rounded two ways.
const CANCELS: f64 = 1e-14;

#[derive(Default)]
pub(super) struct Form {
    pub constant: f64,
    /// One for each axis, with no constant term of its own.
    pub quadratics: [Quadratic; 2],
    /// In the order of their ids.
    pub terms: Vec<(f64, Id)>,
}

impl Form {
    fn add_quadratic(&mut self, factor: f64, q: Quadratic) {
        let held = &mut self.quadratics[q.axis];
        let mut other = Quadratic { c: q.c.map(|c| c * factor), ..q };
        // The sharper of the two keeps its centre, since that is where digits matter.
        if (other.c[2].abs(), other.c[1].abs()) > (held.c[2].abs(), held.c[1].abs()) {
            std::mem::swap(held, &mut other);
        }
        let shift = held.centre - other.centre;
        let slope = cancelling_sum(other.c[1], 2.0 * other.c[2] * shift, CANCELS);
        let constant = held.c[0] + other.at(held.centre);
        held.c = [0.0, cancelling_sum(held.c[1], slope, CANCELS), cancelling_sum(held.c[2], other.c[2], CANCELS)];
        self.constant = cancelling_sum(self.constant, constant, f64::EPSILON);
    }

    fn add_term(&mut self, factor: f64, id: Id) {
        let place = self.terms.partition_point(|term| term.1 < id);
        match self.terms.get_mut(place) {
            Some(term) if term.1 == id => term.0 = cancelling_sum(term.0, factor, CANCELS),
            _ => self.terms.insert(place, (factor, id)),
        }
    }
}

impl Graph {
    pub(super) fn form(&mut self, terms: &[(f64, Id)]) -> Form {
        let mut form = Form::default();
        terms.iter().for_each(|&(factor, id)| self.gather(&mut form, factor, id));
        form.terms.retain(|term| term.0 != 0.0);
        if form.terms.len() >= DATA_FROM {
            self.pool_squares(&mut form);
        }
        form
    }

    /// The line and the other factor of (line·factor)².
    fn scaled_square(&self, id: Id) -> Option<[Id; 2]> {
        let Node::Power(base, 2.0) = self.nodes[id] else { return None };
        let Node::Product(a, b) = self.nodes[base] else { return None };
        [[a, b], [b, a]].into_iter().find(|[line, _]| matches!(self.nodes[*line], Node::Quadratic(q) if q.is_linear()))
    }

    /// Σ ((yᵢ − m)/s)² is one parabola over s², however many data there are.
    fn pool_squares(&mut self, form: &mut Form) {
        let Some([_, factor]) = form.terms.iter().find_map(|term| self.scaled_square(term.1)) else { return };
        let line_of =
            |graph: &Self, id: Id| graph.scaled_square(id).filter(|[_, own]| *own == factor).map(|[line, _]| line);
        let lines: Vec<(f64, Id)> =
            form.terms.iter().filter_map(|term| Some((term.0, line_of(self, term.1)?))).collect();
        if lines.len() > 1 {
            form.terms.retain(|term| line_of(self, term.1).is_none());
            let squares: Vec<(f64, Id)> =
                lines.into_iter().map(|(coefficient, line)| (coefficient, self.power(line, 2.0))).collect();
            let (parabola, scale) = (self.sum(&squares), self.power(factor, 2.0));
            form.add_term(1.0, self.product(parabola, scale));
        }
    }

    fn gather(&mut self, form: &mut Form, factor: f64, id: Id) {
        self.spend(1);
        match self.nodes[id] {
            _ if factor == 0.0 || self.is_exhausted() => {}
            Node::Constant(value) => form.constant = cancelling_sum(form.constant, factor * value, f64::EPSILON),
            Node::Quadratic(q) => form.add_quadratic(factor, q),
            Node::Sum(ref terms) => terms.clone().into_iter().for_each(|(c, id)| self.gather(form, factor * c, id)),
            Node::Product(a, b) => {
                let ((first, a), (second, b)) = (self.unscaled(a), self.unscaled(b));
                let factor = factor * first * second;
                match (a, b) {
                    _ if !factor.is_normal() => form.add_term(1.0, id),
                    (Some(a), Some(b)) => match self.line_product(a, b) {
                        Some(q) => form.add_quadratic(factor, q),
                        None => form.add_term(factor, self.product(a, b)),
                    },
                    (Some(only), None) | (None, Some(only)) => self.gather(form, factor, only),
                    (None, None) => form.constant += factor,
                }
            }
            Node::Power(a, exponent) => match (self.line_product(a, a), self.unscaled(a)) {
                (Some(q), _) if exponent == 2.0 => form.add_quadratic(factor, q),
                (_, (scale, Some(bare)))
                    if bare != a && (scale > 0.0 || exponent.fract() == 0.0) && scale.powf(exponent).is_normal() =>
                {
                    form.add_term(factor * scale.powf(exponent), self.power(bare, exponent));
                }
                _ => form.add_term(factor, id),
            },
            _ => form.add_term(factor, id),
        }
    }

    /// A node as a constant factor times the rest, if there is any rest.
    fn unscaled(&mut self, id: Id) -> (f64, Option<Id>) {
        match self.nodes[id] {
            Node::Constant(value) => (value, None),
            Node::Sum(ref terms) if terms.len() == 1 => (terms[0].0, Some(terms[0].1)),
            Node::Quadratic(Quadratic { axis, centre, c: [0.0, slope, 0.0] }) => {
                (slope, Some(self.offset(axis, centre)))
            }
            Node::Product(a, b) if self.value(a).or(self.value(b)).is_some() => {
                let ((first, a), (second, b)) = (self.unscaled(a), self.unscaled(b));
                (first * second, a.or(b))
            }
            _ => (1.0, Some(id)),
        }
    }

    fn line(&mut self, id: Id) -> Option<Quadratic> {
        let (scale, rest) = self.unscaled(id);
        match self.nodes[rest?] {
            Node::Quadratic(q) if q.is_linear() && (q.c[1] * scale).is_normal() => {
                Some(Quadratic { c: q.c.map(|c| c * scale), ..q })
            }
            _ => None,
        }
    }

    fn line_product(&mut self, a: Id, b: Id) -> Option<Quadratic> {
        let (a, b) = (self.line(a)?, self.line(b)?);
        let root = self.snapped(a.roots()[0]);
        let slope = if a == b { 0.0 } else { a.c[1] * b.at(root) };
        let product = Quadratic { axis: a.axis, centre: root, c: [0.0, slope, a.c[1] * b.c[1]] };
        (a.axis == b.axis && root.is_finite() && product.c[2].is_normal()).then_some(product)
    }

    /// A computed root, moved onto a named point that differs from it only by rounding.
    pub(super) fn snapped(&mut self, root: f64) -> f64 {
        let place = self.named_points.partition_point(|point| *point < root);
        let mut neighbours = self.named_points.iter().copied().skip(place.saturating_sub(1)).take(2);
        neighbours.find(|point| cancelling_sum(*point, -root, 4.0 * f64::EPSILON) == 0.0).unwrap_or_else(|| {
            if !root.is_nan() {
                self.named_points.insert(place, root);
            }
            root
        })
    }

    pub(super) fn node_of(&mut self, mut form: Form) -> Id {
        if !form.constant.is_finite() {
            return self.constant(form.constant);
        }
        let mut terms = form.terms;
        for mut q in form.quadratics.into_iter().filter(|q| q.c[1] != 0.0 || q.c[2] != 0.0) {
            q.c[0] = std::mem::take(&mut form.constant);
            // x − c is held as a line through c, which is exact there and stays so when scaled.
            if q.is_linear() && q.centre == 0.0 && q.c[1].abs() == 1.0 {
                q.centre = self.snapped(-q.c[0] * q.c[1]);
                q.c[0] = 0.0;
            }
            terms.push((
                1.0,
                self.add(Node::Quadratic(Quadratic { centre: q.centre + 0.0, c: q.c.map(|c| c + 0.0), ..q })),
            ));
        }
        if form.constant != 0.0 || terms.is_empty() {
            terms.push((1.0, self.constant(form.constant)));
        }
        if let [(1.0, only)] = terms[..] { only } else { self.add(Node::Sum(terms)) }
    }

    /// Σ coefficient·node.
    pub fn sum(&mut self, terms: &[(f64, Id)]) -> Id {
        let form = self.form(terms);
        self.node_of(form)
    }

    pub fn difference(&mut self, a: Id, b: Id) -> Id {
        self.sum(&[(1.0, a), (-1.0, b)])
    }
}
