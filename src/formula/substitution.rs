//! Puts expressions in for letters, or for the variable.

use super::tree::Expr;

/// Replaces letters, and drops the − 0 and the / 1 that values leave behind.
pub fn substituted(expr: &Expr, value_of: &dyn Fn(&str) -> Option<Expr>) -> Expr {
    replaced(expr, &|leaf| if let Expr::Letter(name) = leaf { value_of(name) } else { None })
}

pub fn with_variable(expr: &Expr, value: &Expr) -> Expr {
    replaced(expr, &|leaf| matches!(leaf, Expr::Variable(_)).then(|| value.clone()))
}

fn replaced(expr: &Expr, value_of: &dyn Fn(&Expr) -> Option<Expr>) -> Expr {
    let one = |expr: &Expr| replaced(expr, value_of);
    let all = |items: &[Expr]| items.iter().map(one).collect::<Vec<_>>();
    let is_zero = |term: &Expr| *term == Expr::Number(0.0) || *term == Expr::Number(0.0).negated();
    match expr {
        Expr::Letter(_) | Expr::Variable(_) => value_of(expr).unwrap_or_else(|| expr.clone()),
        Expr::Negative(inner) => one(inner).negated(),
        Expr::Sum(terms) => sum(all(terms).into_iter().filter(|term| !is_zero(term)).collect()),
        Expr::Product(factors) => Expr::Product(all(factors)),
        Expr::Quotient(top, bottom) => match one(bottom) {
            Expr::Number(1.0) => one(top),
            bottom => one(top).over(bottom),
        },
        Expr::Power(base, exponent) => one(base).raised(one(exponent)),
        Expr::Call(function, arguments, span) => Expr::Call(function, all(arguments), *span),
        Expr::Compare(sides, comparisons) => Expr::Compare(all(sides), comparisons.clone()),
        Expr::All(items) => Expr::All(all(items)),
        Expr::Any(items) => Expr::Any(all(items)),
        Expr::Cases(cases, otherwise) => {
            Expr::Cases(cases.iter().map(|case| (one(&case.0), one(&case.1))).collect(), Box::new(one(otherwise)))
        }
        Expr::Number(_) | Expr::Pi | Expr::E => expr.clone(),
    }
}

/// Without its zeros, and with no sum inside it.
pub fn sum(terms: Vec<Expr>) -> Expr {
    let flat: Vec<Expr> = terms
        .into_iter()
        .flat_map(|term| if let Expr::Sum(inner) = term { inner } else { vec![term] })
        .filter(|term| *term != Expr::Number(0.0))
        .collect();
    if flat.is_empty() { Expr::Number(0.0) } else { Expr::joined(flat, Expr::Sum) }
}
