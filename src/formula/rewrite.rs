//! The logarithm of a tree, taken by parts, for generated code.

use super::function::Body;
use super::graph::{Graph, Values};
use super::substitution::{substituted, sum};
use super::tree::Expr;
use super::{bodies, catalogue};
use crate::numeric::INF;
use crate::numeric::interval::Interval;

/// Where a formula will be evaluated, which says whether a part of it can be negative.
pub struct Ground<'a> {
    pub region: &'a [Interval],
    pub values: &'a Values,
}

impl Ground<'_> {
    fn is_positive(&self, expr: &Expr) -> bool {
        let mut graph = Graph::new(self.region);
        graph
            .lower(expr, self.values)
            .is_ok_and(|root| graph.program(root).enclose(self.region, None).value.lo >= -1e-12)
    }

    /// Whether any part of `expr` is too large or too small for floats at one of `points`.
    pub fn overflows(&self, expr: &Expr, points: &[[f64; 2]]) -> bool {
        let mut parts = Vec::new();
        expr.walk(&mut |part| parts.push(part));
        parts
            .into_iter()
            .filter(|part| matches!(part, Expr::Power(..) | Expr::Call(..) | Expr::Product(_)))
            .take(200)
            .any(|part| {
                let mut graph = Graph::new(self.region);
                let Ok(root) = graph.lower(part, self.values) else { return false };
                let ln = graph.logarithm(root).1;
                let ln = graph.program(ln);
                points.iter().any(|point| (250.0..INF).contains(&ln.certain_at(*point).abs().lo))
            })
    }

    /// ln|expr|, with products as sums so that nothing overflows. Inlining stops once `depth` is used up.
    pub fn logarithm(&self, expr: &Expr, depth: usize) -> Expr {
        let ln = |part: &Expr| self.logarithm(part, depth);
        let call = |name: &str, argument: Expr| catalogue::call(name, vec![argument]);
        match expr {
            Expr::Number(0.0) => Expr::Number(INF).negated(),
            Expr::Number(1.0) => Expr::Number(0.0),
            Expr::Negative(inner) => ln(inner),
            Expr::Product(factors) => sum(factors.iter().map(ln).collect()),
            Expr::Quotient(top, bottom) => sum(vec![ln(top), ln(bottom).negated()]),
            Expr::Power(base, exponent) if **base == Expr::E => (**exponent).clone(),
            Expr::Power(base, exponent) => Expr::Product(vec![(**exponent).clone(), ln(base)]),
            Expr::Cases(cases, otherwise) => {
                Expr::Cases(cases.iter().map(|case| (case.0.clone(), ln(&case.1))).collect(), Box::new(ln(otherwise)))
            }
            Expr::Sum(terms)
                if terms.len() <= 12
                    && terms.iter().any(is_exponential)
                    && terms.iter().all(|term| self.is_positive(term)) =>
            {
                terms
                    .iter()
                    .map(ln)
                    .reduce(|a, b| catalogue::call("logaddexp", vec![a, b]))
                    .unwrap_or(Expr::Number(0.0))
            }
            Expr::Call(function, arguments, _) => match function.name {
                "exp" => arguments[0].clone(),
                "abs" => ln(&arguments[0]),
                "gamma" => call("lgamma", arguments[0].clone()),
                _ if depth > 0
                    && matches!(function.body, Body::Defined(_))
                    && (is_exponential(expr) || function.name == "sqrt") =>
                {
                    self.logarithm(
                        &substituted(bodies::body(function), &|name| Some(arguments[function.place_of(name)?].clone())),
                        depth - 1,
                    )
                }
                _ => self.plain_logarithm(expr),
            },
            _ => self.plain_logarithm(expr),
        }
    }

    fn plain_logarithm(&self, expr: &Expr) -> Expr {
        catalogue::call(
            "ln",
            vec![if self.is_positive(expr) { expr.clone() } else { catalogue::call("abs", vec![expr.clone()]) }],
        )
    }
}

fn is_exponential(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| {
        found |= match part {
            Expr::E => true,
            Expr::Call(function, ..) => {
                function.is_distribution() || matches!(function.name, "exp" | "factorial" | "choose" | "beta" | "cosh")
            }
            _ => false,
        }
    });
    found
}
