//! Piecewise forms, indicators, and the conditions that trail a formula.

use super::parser::{Parsed, Parser};
use super::token::{Token, closing, holds, level, symbol_at};
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::tree::{Comparison, Expr, Formula};

impl Parser<'_> {
    /// Where no case holds, f is 0.
    fn cases(&self, cases: Vec<(Expr, Expr)>, otherwise: Option<Expr>) -> Expr {
        let otherwise = otherwise.unwrap_or(Expr::signed(if self.reading.is_logged { f64::NEG_INFINITY } else { 0.0 }));
        if cases.is_empty() { otherwise } else { Expr::Cases(cases, Box::new(otherwise)) }
    }

    pub fn formula(mut self, variables: Vec<String>) -> Result<Formula, FormulaError> {
        let expr = self.pieces()?;
        if self.token(0).is_some() {
            return Err(self.unexpected());
        }
        Ok(Formula {
            expr,
            name: String::new(),
            steering: self.steering,
            variables,
            defaults: self.defaults,
            whole_range: self.whole_range,
            conventions: self.conventions,
        })
    }

    fn is_over(&self) -> bool {
        self.lexemes.get(self.at).is_none_or(|lexeme| lexeme.closes())
    }

    /// Values, each followed by its conditions: `x, 0<x<1; 2-x for 1<x<2; 0 otherwise`.
    pub fn pieces(&mut self) -> Parsed {
        self.expects_clause |= symbol_at(&self.lexemes, self.at.wrapping_sub(1)) == "cases";
        let (mut done, mut conditions) = (Vec::new(), Vec::new());
        let mut value = self.expression()?;
        loop {
            let separator = self.at;
            while self.eat(",") || self.eat(";") || self.eat("and") {}
            if self.is_over() {
                break;
            } else if self.eat("otherwise") || self.eat("else") {
                while self.eat(",") || self.eat(";") {}
                if !conditions.is_empty() {
                    done.push((Expr::joined(std::mem::take(&mut conditions), Expr::All), value));
                    value = self.expression()?;
                }
                while self.eat(",") || self.eat(";") {}
                break;
            }
            let is_announced = self.eat("for") || self.eat("if") || self.eat("where");
            let span = self.span();
            if self.whole_numbers()? || self.given_value() {
                continue;
            }
            let is_range = matches!(self.ahead(0), "(" | "[") && holds(&self.lexemes, self.at, ",");
            let item = if is_range { self.membership(Expr::Variable(0))? } else { self.any()? };
            if item.is_condition() {
                conditions.push(item);
            } else if is_announced {
                return Err(Fault::ConditionExpected.at(span));
            } else if conditions.is_empty() || self.is_decimal_comma(separator) && self.is_over() {
                self.at = separator;
                return Err(self.unexpected());
            } else {
                done.push((
                    Expr::joined(std::mem::take(&mut conditions), Expr::All),
                    std::mem::replace(&mut value, item),
                ));
            }
        }
        if conditions.is_empty() {
            return Ok(self.cases(done, Some(value)));
        }
        done.push((Expr::joined(conditions, Expr::All), value));
        Ok(self.cases(done, None))
    }

    /// `a = 2` after a formula gives the letter its value.
    fn given_value(&mut self) -> bool {
        let sign = usize::from(self.ahead(2) == "-");
        let (Some(Token::Letter(name)), "=", Some(Token::Number(value, 0.0))) =
            (self.token(0), self.ahead(1), self.token(2 + sign))
        else {
            return false;
        };
        if self.token(3 + sign).is_some() && !matches!(self.ahead(3 + sign), "," | ";" | "and") {
            return false;
        }
        self.defaults.push((name.clone(), if sign == 1 { -value } else { *value }));
        self.at += 3 + sign;
        true
    }

    /// `x = 0, 1, 2, …` or `x ∈ {1, …, n}` states a support of whole numbers.
    fn whole_numbers(&mut self) -> Result<bool, FormulaError> {
        let is_set = self.ahead(1) == "in" && self.ahead(2) == "{";
        if self.token(0) != Some(&Token::Variable(0))
            || !(is_set || self.ahead(1) == "=" && matches!(self.ahead(3), "," | "..."))
        {
            return Ok(false);
        }
        let span = self.span();
        self.at += 2 + usize::from(is_set);
        let (mut listed, mut last, mut has_dots) = (vec![self.sum()?], None, false);
        while matches!(self.ahead(0), "," | "...") && last.is_none() {
            has_dots |= self.eat("...") | (self.eat(",") && self.eat("..."));
            while self.eat("...") || has_dots && self.eat(",") {}
            if self.is_over() || self.ahead(0) == ";" || self.comparison_ahead(self.at) || self.ahead(1) == "otherwise"
            {
                break;
            }
            let value = self.sum()?;
            if has_dots { last = Some(value) } else { listed.push(value) }
        }
        let is_next = |pair: &[Expr]| !matches!(pair, [Expr::Number(a), Expr::Number(b)] if b - a != 1.0);
        if !listed.windows(2).all(is_next) || is_set && !self.eat("}") {
            return Err(Fault::Malformed("x = 0, 1, 2, …").at(span));
        }
        let end = if has_dots { last } else { listed.last().cloned() };
        self.whole_range = Some([listed.remove(0), end.unwrap_or(Expr::Number(f64::INFINITY))]);
        if self.ahead(1) == "otherwise" && self.token(0) == Some(&Token::Number(0.0, 0.0)) {
            self.at += 2;
        }
        Ok(true)
    }

    /// `[0, 1)` and the like, as a condition on `subject`.
    pub fn membership(&mut self, subject: Expr) -> Parsed {
        if matches!(self.token(0), Some(Token::Letter(name)) if name == "R") {
            self.at += 1;
            return Ok(Expr::Compare(vec![subject, Expr::Number(f64::INFINITY)], vec![Comparison::Less]));
        }
        let malformed = Fault::Malformed("x in [0, 1]").at(self.span());
        let end = |parser: &mut Self, closed: &str, open: &str| match (parser.eat(closed), parser.ahead(0) == open) {
            (true, _) => Ok(Comparison::AtMost),
            (_, true) if parser.eat(open) => Ok(Comparison::Less),
            _ => Err(malformed.clone()),
        };
        let from = end(self, "[", "(")?;
        let lo = self.nested(Self::sum)?;
        if !self.eat(",") && !self.eat(";") {
            return Err(malformed);
        }
        let hi = self.nested(Self::sum)?;
        Ok(Expr::Compare(vec![lo, subject, hi], vec![from, end(self, "]", ")")?]))
    }

    /// What follows `I` or `1`: `(x>0)`, `_{x>0}` or `_{[0,1]}(x)`.
    pub fn indicator(&mut self) -> Parsed {
        self.eat("_");
        let is_braced = self.ahead(0) == "{" && matches!(self.ahead(1), "(" | "[");
        let open = self.at + usize::from(is_braced);
        let is_range = matches!(symbol_at(&self.lexemes, open), "(" | "[")
            && holds(&self.lexemes, open, ",")
            && !level(&self.lexemes, open + 1).any(|i| self.lexemes[i].compares());
        let mut condition = match (is_range, is_braced) {
            (true, true) => self.bracketed(|parser| parser.membership(Expr::Variable(0)))?,
            (true, false) => self.membership(Expr::Variable(0))?,
            _ if closing(&self.lexemes, self.at).is_some() => self.bracketed(|parser| {
                let mut conditions = vec![parser.expression()?];
                while parser.eat(",") {
                    conditions.push(parser.expression()?);
                }
                Ok(Expr::joined(conditions, Expr::All))
            })?,
            _ => return Err(Fault::Malformed("I(0 < x < 1)").at(self.span())),
        };
        if let ("(", Some(&Token::Variable(axis)), ")") = (self.ahead(0), self.token(1), self.ahead(2)) {
            self.at += 3;
            if let (true, Expr::Compare(sides, _)) = (is_range, &mut condition) {
                sides[1] = Expr::Variable(axis);
            }
        }
        Ok(condition)
    }

    /// The inside of `{x<1: x, 2-x}`.
    pub fn desmos_cases(&mut self) -> Parsed {
        let mut done = Vec::new();
        loop {
            let item = self.any()?;
            if !self.eat(":") {
                return Ok(self.cases(done, Some(item)));
            }
            done.push((item, self.expression()?));
            if !self.eat(",") {
                return Ok(self.cases(done, None));
            }
        }
    }

    /// The inside of Wolfram's or SymPy's (value, condition) pairs, or of MATLAB's condition, value, ….
    pub fn piecewise(&mut self, span: Span) -> Parsed {
        const EXAMPLE: &str = "piecewise(x < 1, x, 2 - x)";
        let pairs = |parser: &mut Self| {
            let mut done = Vec::new();
            while done.is_empty() || parser.eat(",") {
                let [value, condition] = parser.values(span, EXAMPLE)?;
                done.push((condition, value));
            }
            Ok(done)
        };
        if self.ahead(0) == "{" {
            let done = self.bracketed(pairs)?;
            let otherwise = if self.eat(",") { Some(self.expression()?) } else { None };
            return Ok(self.cases(done, otherwise));
        } else if self.ahead(0) == "(" && holds(&self.lexemes, self.at, ",") {
            let done = pairs(self)?;
            return Ok(self.cases(done, None));
        }
        let mut done = Vec::new();
        loop {
            let item = self.expression()?;
            if !self.eat(",") {
                return Ok(self.cases(done, Some(item)));
            } else if !item.is_condition() {
                return Err(Fault::Malformed(EXAMPLE).at(span));
            }
            done.push((item, self.expression()?));
            if !self.eat(",") {
                return Ok(self.cases(done, None));
            }
        }
    }
}
