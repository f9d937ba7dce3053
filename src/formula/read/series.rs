//! Σ and Π with finite limits, which are written out term by term.

use super::parser::{Parsed, Parser};
use super::token::Token;
use crate::formula::error::{Construct, Fault, FormulaError, MOST_PARTS, Span};
use crate::formula::substitution;
use crate::formula::tree::{Convention, Expr};

const EXAMPLE: &str = "\\sum_{k=1}^{5} x^k";

fn mentions(expr: &Expr, index: &str) -> bool {
    expr.letters()
        .iter()
        .any(|letter| letter == index || letter.split_once('_').is_some_and(|(_, subscript)| subscript == index))
}

impl Parser<'_> {
    fn index_letter(&mut self, span: Span) -> Result<String, FormulaError> {
        let Some(Token::Letter(name)) = self.token(0).cloned() else { return Err(Fault::Malformed(EXAMPLE).at(span)) };
        self.at += 1;
        Ok(name)
    }

    fn limit(&mut self, expr: &Expr, span: Span) -> Result<f64, FormulaError> {
        if expr.varies() || self.indices.iter().any(|index| mentions(expr, index)) {
            return Err(Fault::CannotRead(Construct::VaryingLength).at(span));
        }
        let unseen: Vec<String> = expr.letters().into_iter().filter(|letter| !self.steering.contains(letter)).collect();
        self.steering.extend(unseen);
        let value = expr.arithmetic(self.reading.values).ok_or(Fault::Malformed(EXAMPLE).at(span))?;
        if value.is_finite() { Ok(value) } else { Err(Fault::CannotRead(Construct::EndlessSum).at(span)) }
    }

    /// Wolfram's `Sum[term, {k, 1, 5}]`.
    fn listed_series(&mut self, span: Span) -> Result<(Expr, String, [Expr; 2]), FormulaError> {
        let term = self.expression()?;
        if !self.eat(",") || self.ahead(0) != "{" {
            return Err(Fault::Malformed("Sum[x^k, {k, 1, 5}]").at(span));
        }
        self.bracketed(|parser| {
            let (index, mut limits) = (parser.index_letter(span)?, [Expr::Number(1.0), Expr::Number(1.0)]);
            for _ in 0..2 {
                if parser.eat(",") {
                    limits.swap(0, 1);
                    limits[1] = parser.sum()?;
                }
            }
            Ok((term, index, limits))
        })
    }

    /// After its sign. It takes in the whole product that follows.
    pub fn series(&mut self, is_sum: bool, span: Span) -> Parsed {
        let (term, index, [from, to]) = if self.ahead(0) == "[" {
            self.bracketed(|parser| parser.listed_series(span))?
        } else {
            let malformed = || Fault::Malformed(EXAMPLE).at(span);
            if !self.eat("_") || !matches!(self.ahead(0), "{" | "(") {
                return Err(malformed());
            }
            let (index, from) = self.bracketed(|parser| {
                let index = parser.index_letter(span)?;
                if parser.eat("=") { Ok((index, parser.sum()?)) } else { Err(malformed()) }
            })?;
            let to = if self.eat("^") { self.nested(Self::primary)? } else { return Err(malformed()) };
            self.indices.push(index.clone());
            let term = self.nested(Self::product)?;
            self.indices.pop();
            if !is_sum
                && matches!(&term, Expr::Product(factors) if factors.last().is_some_and(|last| !mentions(last, &index)))
            {
                self.note(Convention::ReachOfProduct);
            }
            (term, index, [from, to])
        };
        let (from, to) = (self.limit(&from, span)?, self.limit(&to, span)?);
        let count = (to - from + 1.0).floor().max(0.0) as usize;
        self.unrolled = self.unrolled.saturating_add(count.saturating_mul(term.size()));
        if self.unrolled > MOST_PARTS {
            return Err(Fault::TooLarge.at(span));
        }
        let term_at = |k: f64| {
            substitution::substituted(&term, &|letter| match letter.split_once('_') {
                Some((base, subscript)) if subscript == index => Some(Expr::Letter(format!("{base}_{k}"))),
                _ => (letter == index).then(|| Expr::signed(k)),
            })
        };
        let terms: Vec<Expr> = (0..count).map(|step| term_at(from + step as f64)).collect();
        Ok(if terms.is_empty() {
            Expr::Number(f64::from(!is_sum))
        } else {
            Expr::joined(terms, if is_sum { Expr::Sum } else { Expr::Product })
        })
    }
}
