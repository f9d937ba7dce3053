//! A formula's derivative in its variable, tidy enough to be read. It turns a cdf into a density.

use super::catalogue::{self, FUNCTIONS};
use super::function::{Body, Function, Primitive, Role};
use super::tree::Expr;
use super::{bodies, substitution};
use crate::numeric::parametric::Tail;

const ZERO: Expr = Expr::Number(0.0);
const ONE: Expr = Expr::Number(1.0);

fn negated(expr: Expr) -> Expr {
    match expr {
        Expr::Negative(inner) => *inner,
        Expr::Number(0.0) => ZERO,
        _ => expr.negated(),
    }
}

fn sum(mut terms: Vec<Expr>) -> Expr {
    terms.retain(|term| *term != ZERO);
    if terms.is_empty() { ZERO } else { Expr::joined(terms, Expr::Sum) }
}

/// With its numbers multiplied out, and its sign in front.
fn product(mut pending: Vec<Expr>) -> Expr {
    let (mut scale, mut factors) = (1.0, Vec::new());
    while let Some(factor) = pending.pop() {
        match factor {
            Expr::Number(value) => scale *= value,
            Expr::Negative(inner) => pending.extend([*inner, Expr::Number(-1.0)]),
            Expr::Product(inner) => pending.extend(inner),
            other => factors.push(other),
        }
    }
    factors.extend((scale.abs() != 1.0 || factors.is_empty()).then_some(Expr::Number(scale.abs())));
    factors.reverse();
    let size = if scale == 0.0 { ZERO } else { Expr::joined(factors, Expr::Product) };
    if scale < 0.0 { negated(size) } else { size }
}

fn quotient(top: Expr, bottom: Expr) -> Expr {
    match top {
        Expr::Number(0.0) => ZERO,
        Expr::Negative(inner) => inner.over(bottom).negated(),
        _ => top.over(bottom),
    }
}

fn lowered(base: &Expr, exponent: &Expr) -> Expr {
    match exponent {
        Expr::Number(2.0) => base.clone(),
        Expr::Number(power) => base.clone().raised(Expr::signed(power - 1.0)),
        _ => base.clone().raised(Expr::Sum(vec![exponent.clone(), ONE.negated()])),
    }
}

fn of_call(function: &'static Function, arguments: &[Expr]) -> Option<Expr> {
    let (z, call) = (&arguments[0], |name: &str| catalogue::call(name, vec![arguments[0].clone()]));
    let square = || z.clone().raised(Expr::Number(2.0));
    let outer = match (function.role, function.body) {
        (Role::Tail { density, tail }, _) if !arguments[1..].iter().any(Expr::varies) => {
            let density = Expr::Call(&FUNCTIONS[density], arguments.to_vec(), Default::default());
            if tail == Tail::Lower { density } else { density.negated() }
        }
        (_, Body::Defined(_)) => {
            return derivative(&substitution::substituted(bodies::body(function), &|name| {
                Some(arguments[function.place_of(name)?].clone())
            }));
        }
        (_, Body::Primitive(Primitive::Exp)) => call("exp"),
        (_, Body::Primitive(Primitive::Ln)) => return Some(quotient(derivative(z)?, z.clone())),
        (_, Body::Primitive(Primitive::Atan)) => return Some(quotient(derivative(z)?, Expr::Sum(vec![ONE, square()]))),
        (_, Body::Primitive(Primitive::Abs)) => call("sign"),
        (_, Body::Primitive(Primitive::Sin)) => call("cos"),
        (_, Body::Primitive(Primitive::Cos)) => call("sin").negated(),
        (_, Body::Primitive(Primitive::Erfc)) => {
            Expr::Product(vec![Expr::Number(2.0), Expr::E.raised(square().negated())])
                .over(catalogue::call("sqrt", vec![Expr::Pi]))
                .negated()
        }
        (_, Body::Primitive(Primitive::Floor | Primitive::LnGamma | Primitive::Special(_))) => return None,
    };
    Some(product(vec![derivative(z)?, outer]))
}

/// It takes no account of jumps. `None` where a function has no derivative in the catalogue.
pub fn derivative(expr: &Expr) -> Option<Expr> {
    Some(match expr {
        _ if !expr.varies() || expr.is_condition() => ZERO,
        Expr::Negative(inner) => negated(derivative(inner)?),
        Expr::Sum(terms) => sum(terms.iter().map(derivative).collect::<Option<_>>()?),
        Expr::Product(factors) => {
            let term = |place: usize| {
                Some(product([&factors[..place], &[derivative(&factors[place])?], &factors[place + 1..]].concat()))
            };
            sum((0..factors.len()).map(term).collect::<Option<_>>()?)
        }
        Expr::Quotient(top, bottom) => {
            let fall = quotient(
                product(vec![(**top).clone(), derivative(bottom)?]),
                (**bottom).clone().raised(Expr::Number(2.0)),
            );
            sum(vec![quotient(derivative(top)?, (**bottom).clone()), negated(fall)])
        }
        Expr::Power(base, exponent) => {
            let ln_base = if **base == Expr::E { ONE } else { catalogue::call("ln", vec![(**base).clone()]) };
            let by_base = product(vec![(**exponent).clone(), derivative(base)?, lowered(base, exponent)]);
            sum(vec![by_base, product(vec![derivative(exponent)?, ln_base, expr.clone()])])
        }
        Expr::Call(function, arguments, _) => of_call(function, arguments)?,
        Expr::Cases(cases, otherwise) => {
            let cases = cases.iter().map(|(condition, value)| Some((condition.clone(), derivative(value)?)));
            Expr::Cases(cases.collect::<Option<_>>()?, Box::new(derivative(otherwise)?))
        }
        _ => ONE,
    })
}
