//! From the tree as it was typed to primitive operations.

use super::build::Graph;
use super::node::{Id, Node, Test, Unary, slack};
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::function::{Body, Function, Primitive, Role};
use crate::formula::tree::DEFAULT_VALUE;
use crate::formula::tree::{Comparison, Expr};
use crate::formula::{bodies, catalogue};
use crate::numeric::parametric::Tail;

/// The values of free letters.
pub type Values = [(String, f64)];

enum Scope<'a> {
    Typed(&'a Values),
    /// Inside a function's definition, called from `Span`.
    Call(&'static Function, &'a [Id], Span),
}

type Lowered = Result<Id, FormulaError>;

/// 1 − F(x) as the other tail of F, which keeps its digits.
fn other_tail(terms: &[Expr]) -> Option<Expr> {
    let [Expr::Number(1.0), Expr::Negative(inner)] = terms else { return None };
    let Expr::Call(function, arguments, span) = &**inner else { return None };
    let Role::Tail { tail, .. } = function.role else { return None };
    let other = catalogue::tail(function, if tail == Tail::Lower { Tail::Upper } else { Tail::Lower })?;
    Some(Expr::Call(other, arguments.clone(), *span))
}

impl Graph {
    pub fn lower(&mut self, expr: &Expr, values: &Values) -> Lowered {
        self.parts += expr.size();
        self.lower_in(expr, &Scope::Typed(values))
    }

    fn lower_all(&mut self, exprs: &[Expr], scope: &Scope) -> Result<Vec<Id>, FormulaError> {
        exprs.iter().map(|expr| self.lower_in(expr, scope)).collect()
    }

    fn lower_in(&mut self, expr: &Expr, scope: &Scope) -> Lowered {
        if self.is_exhausted() {
            return Err(Fault::TooComplex.nowhere());
        }
        Ok(match expr {
            Expr::Number(value) => self.constant(*value),
            Expr::Pi => self.constant(std::f64::consts::PI),
            Expr::E => self.constant(std::f64::consts::E),
            Expr::Variable(axis) => self.offset(self.first_axis + axis, 0.0),
            Expr::Letter(name) => match scope {
                Scope::Typed(values) => {
                    self.constant(values.iter().find(|entry| entry.0 == *name).map_or(DEFAULT_VALUE, |entry| entry.1))
                }
                Scope::Call(function, arguments, _) => arguments[function.place_of(name).unwrap_or(0)],
            },
            Expr::Negative(inner) => {
                let (minus, inner) = (self.constant(-1.0), self.lower_in(inner, scope)?);
                self.product(minus, inner)
            }
            Expr::Sum(terms) => {
                if let Some(tail) = other_tail(terms) {
                    return self.lower_in(&tail, scope);
                }
                let terms: Vec<_> = self.lower_all(terms, scope)?.into_iter().map(|id| (1.0, id)).collect();
                self.sum(&terms)
            }
            Expr::Product(factors) => {
                let factors = self.lower_all(factors, scope)?;
                let silenced = factors.iter().copied().find(|&id| self.value(id) == Some(0.0));
                silenced.unwrap_or_else(|| self.balanced(factors, 1.0, Self::product))
            }
            Expr::Quotient(top, bottom) => {
                let (top, bottom) = (self.lower_in(top, scope)?, self.lower_in(bottom, scope)?);
                self.quotient(top, bottom)
            }
            Expr::Power(base, exponent) => {
                let exponent = self.lower_in(exponent, scope)?;
                if **base == Expr::E {
                    return Ok(self.exp(exponent));
                }
                let base = self.lower_in(base, scope)?;
                self.raise(base, exponent)
            }
            Expr::Call(function, arguments, span) => {
                let arguments = self.lower_all(arguments, scope)?;
                self.call(function, &arguments, if let Scope::Call(.., outer) = scope { *outer } else { *span })?
            }
            Expr::Compare(sides, comparisons) => {
                let sides = self.lower_all(sides, scope)?;
                let links =
                    sides.windows(2).zip(comparisons).map(|(pair, c)| self.compare(*c, pair[0], pair[1])).collect();
                self.all(links)
            }
            Expr::All(conditions) => {
                let conditions = self.lower_all(conditions, scope)?;
                self.all(conditions)
            }
            Expr::Any(conditions) => {
                let conditions = self.lower_all(conditions, scope)?;
                let (yes, no) = (self.constant(1.0), self.constant(0.0));
                conditions.into_iter().rev().fold(no, |rest, condition| self.choose(condition, yes, rest))
            }
            Expr::Cases(cases, otherwise) => self.cases(cases, otherwise, scope)?,
        })
    }

    fn all(&mut self, conditions: Vec<Id>) -> Id {
        let (yes, no) = (self.constant(1.0), self.constant(0.0));
        conditions.into_iter().rev().fold(yes, |rest, condition| self.choose(condition, rest, no))
    }

    /// Cases that the region rules out are not built at all.
    fn cases(&mut self, cases: &[(Expr, Expr)], otherwise: &Expr, scope: &Scope) -> Lowered {
        let (mut open, mut last) = (Vec::new(), otherwise);
        for (condition, value) in cases {
            let condition = self.lower_in(condition, scope)?;
            match self.value(condition) {
                Some(0.0) => {}
                Some(truth) if !truth.is_nan() => {
                    last = value;
                    break;
                }
                _ => open.push((condition, self.lower_in(value, scope)?)),
            }
        }
        let last = self.lower_in(last, scope)?;
        Ok(open.into_iter().rev().fold(last, |rest, (condition, value)| self.choose(condition, value, rest)))
    }

    fn quotient(&mut self, top: Id, bottom: Id) -> Id {
        match (self.value(top), self.value(bottom)) {
            // Dividing directly keeps 3/10 equal to 0.3.
            (Some(a), Some(b)) if super::build::is_safe(a / b) => self.constant(a / b),
            (Some(0.0), _) if self.value(bottom) != Some(0.0) => top,
            _ => {
                let inverse = self.power(bottom, -1.0);
                self.product(top, inverse)
            }
        }
    }

    fn exp(&mut self, exponent: Id) -> Id {
        let exponent = self.sum(&[(1.0, exponent)]);
        self.unary(Unary::Exp, exponent)
    }

    fn raise(&mut self, base: Id, exponent: Id) -> Id {
        match (self.value(base), self.value(exponent)) {
            (None, Some(exponent)) if exponent.fract().abs() > 0.0 => {
                let base = self.radicand(base);
                self.power(base, exponent)
            }
            (_, Some(exponent)) if exponent.is_finite() => self.power(base, exponent),
            (Some(value), None) if value < 0.0 => {
                // Defined at whole exponents only, where the sign alternates.
                let (size, pi, undefined) =
                    (self.constant(-value), self.constant(std::f64::consts::PI), self.constant(f64::NAN));
                let (size, angle, whole) =
                    (self.raise(size, exponent), self.product(pi, exponent), self.unary(Unary::Floor, exponent));
                let (sign, is_whole) =
                    (self.unary(Unary::Cos, angle), self.compare(Comparison::Equal, whole, exponent));
                let value = self.product(sign, size);
                self.choose(is_whole, value, undefined)
            }
            _ => {
                let radicand = self.radicand(base);
                let ln = self.ln(radicand);
                let ln_power = self.product(exponent, ln);
                let (power, one, zero) = (self.exp(ln_power), self.constant(1.0), self.constant(0.0));
                if self.ranges[base].value.contains(0.0) && self.ranges[exponent].value.contains(0.0) {
                    let trivial = self.compare(Comparison::Equal, exponent, zero);
                    return self.choose(trivial, one, power);
                }
                power
            }
        }
    }

    fn compare(&mut self, comparison: Comparison, a: Id, b: Id) -> Id {
        let (yes, no) = (self.constant(1.0), self.constant(0.0));
        let excess = self.difference(a, b);
        let margin = self.tie_margin(a, b, excess);
        let [above, level] = [-margin, margin].map(|shift| {
            let shift = self.constant(shift);
            if margin == 0.0 { excess } else { self.sum(&[(1.0, excess), (1.0, shift)]) }
        });
        let (tied, untied) = if comparison == Comparison::Equal { (yes, no) } else { (no, yes) };
        match comparison {
            Comparison::Greater => self.branch(Test::Positive, above, yes, no),
            Comparison::AtLeast => self.branch(Test::AtLeastZero, level, yes, no),
            Comparison::Less => self.branch(Test::AtLeastZero, level, no, yes),
            Comparison::AtMost => self.branch(Test::Positive, above, no, yes),
            _ if margin == 0.0 => self.choose(excess, untied, tied),
            _ => {
                let unless_above = self.branch(Test::Positive, above, untied, tied);
                self.branch(Test::AtLeastZero, level, unless_above, untied)
            }
        }
    }

    /// How near two sides must be to count as equal. On the line a tie has no mass, so it is 0.
    fn tie_margin(&self, a: Id, b: Id, excess: Id) -> f64 {
        let is_floor = |id: Id| matches!(self.nodes[id], Node::Unary(Unary::SnappedFloor, _));
        match (&self.nodes[excess], self.value(b).or(self.value(a))) {
            _ if !self.is_whole => 0.0,
            (Node::Sum(terms), _) if terms.iter().any(|term| is_floor(term.1)) => 1e-11,
            (_, Some(0.0)) if !self.is_always_whole(excess) => slack(self.cancelled_size(excess)),
            (_, bound) => bound.filter(|bound| bound.is_finite()).map_or(0.0, slack),
        }
    }

    fn call(&mut self, function: &'static Function, arguments: &[Id], span: Span) -> Lowered {
        for (parameter, &argument) in function.parameters.iter().zip(arguments) {
            if let Some(value) = self.value(argument).filter(|value| !parameter.range.admits(*value)) {
                return Err(Fault::OutOfRange {
                    owner: function.name,
                    parameter: parameter.name,
                    range: parameter.range,
                    value,
                }
                .at(span));
            }
        }
        let a = arguments[0];
        Ok(match function.body {
            Body::Defined(_) => return self.lower_in(bodies::body(function), &Scope::Call(function, arguments, span)),
            Body::Primitive(Primitive::Exp) => self.exp(a),
            Body::Primitive(Primitive::Ln) => self.ln(a),
            Body::Primitive(Primitive::Abs) => self.unary(Unary::Abs, a),
            Body::Primitive(Primitive::Sin) => self.unary(Unary::Sin, a),
            Body::Primitive(Primitive::Cos) => self.unary(Unary::Cos, a),
            Body::Primitive(Primitive::Atan) => self.unary(Unary::Atan, a),
            Body::Primitive(Primitive::Floor) => self.unary(Unary::Floor, a),
            Body::Primitive(Primitive::LnGamma) => self.unary(Unary::LnGamma, a),
            Body::Primitive(Primitive::Special(special)) => {
                self.special(special, arguments).map_err(|fault| fault.at(span))?
            }
            Body::Primitive(Primitive::Erfc) => {
                let ln = self.unary(Unary::LnErfc, a);
                self.unary(Unary::Exp, ln)
            }
        })
    }
}
