//! Operators and their precedence, from conditions down to single numbers.

use super::setting::Reading;
use super::token::{Lexeme, Token, closing, holds, level, symbol_at};
use crate::formula::catalogue;
use crate::formula::error::{Fault, FormulaError, MOST_NESTING, Span};
use crate::formula::tree::{Comparison, Convention, Expr};

pub type Parsed = Result<Expr, FormulaError>;

pub struct Parser<'a> {
    pub text: &'a str,
    pub lexemes: Vec<Lexeme>,
    pub at: usize,
    pub conventions: Vec<Convention>,
    pub defaults: Vec<(String, f64)>,
    pub whole_range: Option<[Expr; 2]>,
    /// Whether a condition may follow a value here with only a space between, as in `2x 0<x<1`.
    pub expects_clause: bool,
    pub reading: Reading<'a>,
    pub steering: Vec<String>,
    /// The indices of the sums that are open.
    pub indices: Vec<String>,
    /// How many parts the sums have been written out to.
    pub unrolled: usize,
    depth: usize,
    /// Whether a bar would close an absolute value.
    in_bars: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, lexemes: Vec<Lexeme>, conventions: Vec<Convention>, reading: Reading<'a>) -> Self {
        Self {
            text,
            lexemes,
            at: 0,
            conventions,
            defaults: Vec::new(),
            whole_range: None,
            expects_clause: true,
            reading,
            steering: Vec::new(),
            indices: Vec::new(),
            unrolled: 0,
            depth: 0,
            in_bars: false,
        }
    }

    pub fn ahead(&self, offset: usize) -> &'static str {
        symbol_at(&self.lexemes, self.at + offset)
    }

    pub fn token(&self, offset: usize) -> Option<&Token> {
        self.lexemes.get(self.at + offset).map(|lexeme| &lexeme.token)
    }

    pub fn is_tight(&self) -> bool {
        self.lexemes.get(self.at).is_some_and(|lexeme| !lexeme.spaced)
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.ahead(0) == symbol;
        self.at += usize::from(found);
        found
    }

    /// The next lexeme's span, or the last one's at the end.
    pub fn span(&self) -> Span {
        self.lexemes.get(self.at).or(self.lexemes.last()).map(|lexeme| lexeme.span).unwrap_or_default()
    }

    pub fn note(&mut self, convention: Convention) {
        if !self.conventions.contains(&convention) {
            self.conventions.push(convention);
        }
    }

    /// Counts one more level of tree above what is parsed next.
    pub fn deepen(&mut self) -> Result<(), FormulaError> {
        self.depth += 1;
        if self.depth > MOST_NESTING { Err(Fault::TooDeep.at(self.span())) } else { Ok(()) }
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, FormulaError>) -> Result<T, FormulaError> {
        let depth = self.depth;
        self.deepen()?;
        let parsed = parse(self);
        self.depth = depth;
        parsed
    }

    /// Parses what lies between the bracket that comes next and its partner.
    pub fn bracketed<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, FormulaError>,
    ) -> Result<T, FormulaError> {
        let outer = (std::mem::take(&mut self.in_bars), std::mem::take(&mut self.expects_clause));
        let open = self.at;
        self.at += 1;
        let inside = self.nested(parse)?;
        self.close(open)?;
        (self.in_bars, self.expects_clause) = outer;
        Ok(inside)
    }

    fn close(&mut self, open: usize) -> Result<(), FormulaError> {
        let opener = self.lexemes[open].clone();
        let closer = opener.closer().unwrap_or("|");
        if self.eat(closer) {
            return Ok(());
        }
        match self.lexemes.get(self.at) {
            Some(next) if !next.closes() => Err(self.unexpected()),
            _ => Err(match opener.symbol() {
                "|" => Fault::UnclosedBar,
                "cases" => Fault::UnclosedEnvironment,
                bracket => Fault::Unclosed(bracket),
            }
            .at(opener.span)),
        }
    }

    /// Whether the comma at `index` sits between two whole numbers, and those are in no longer list.
    pub fn is_decimal_comma(&self, index: usize) -> bool {
        let number = |index: usize| self.lexemes.get(index).filter(|lexeme| matches!(lexeme.token, Token::Number(..)));
        let is_whole = |index: usize| number(index).is_some_and(|lexeme| !lexeme.span.of(self.text).contains('.'));
        let joins = |index: usize| {
            symbol_at(&self.lexemes, index) == ","
                && number(index.wrapping_sub(1)).is_some()
                && number(index + 1).is_some_and(|next| !next.spaced)
        };
        joins(index) && is_whole(index - 1) && is_whole(index + 1) && !joins(index.wrapping_sub(2)) && !joins(index + 2)
    }

    pub fn unexpected(&self) -> FormulaError {
        match self.lexemes.get(self.at) {
            None => Fault::MissingOperand.at(self.span()),
            Some(next) if next.closes() => Fault::Unopened(next.symbol()).at(next.span),
            Some(next) if self.is_decimal_comma(self.at) => Fault::DecimalComma.at(next.span).mended_by("."),
            Some(next) if next.symbol() == "," => Fault::CommaWithoutCondition.at(next.span),
            Some(next) => Fault::Unexpected(next.span.of(self.text)).at(next.span),
        }
    }

    /// Whether a comparison comes at this level before the next separator or keyword.
    pub fn comparison_ahead(&self, start: usize) -> bool {
        let end = level(&self.lexemes, start)
            .find(|&i| matches!(self.lexemes[i].symbol(), "," | ";" | "for" | "if" | "otherwise" | "else" | "where"));
        self.lexemes[start.min(self.lexemes.len())..end.unwrap_or(self.lexemes.len())].iter().any(Lexeme::compares)
    }

    pub fn expression(&mut self) -> Parsed {
        let value = self.any()?;
        let next_at_level = |parser: &Self| {
            level(&parser.lexemes, parser.at + 1)
                .map(|i| parser.lexemes[i].symbol())
                .find(|s| matches!(*s, "else" | "," | ";" | "if"))
        };
        let (condition, then) = if self.ahead(0) == "if" && next_at_level(self) == Some("else") {
            self.at += 1;
            (self.any()?, value)
        } else if self.eat("?") {
            (value, self.nested(Self::expression)?)
        } else {
            return Ok(value);
        };
        if !self.eat("else") && !self.eat(":") {
            return Err(self.unexpected());
        }
        Ok(Expr::Cases(vec![(condition, then)], Box::new(self.nested(Self::expression)?)))
    }

    pub fn any(&mut self) -> Parsed {
        let mut options = vec![self.all()?];
        while self.eat("or") || !self.in_bars && self.eat("|") {
            if self.is_tight() && self.ahead(0) == "|" && symbol_at(&self.lexemes, self.at - 1) == "|" {
                self.at += 1;
            }
            let span = self.lexemes[self.at - 1].span;
            options.push(self.all()?);
            if !options.iter().all(Expr::is_condition) {
                return Err(
                    if span.of(self.text) == "|" { Fault::UnclosedBar } else { Fault::ConditionExpected }.at(span)
                );
            }
        }
        Ok(Expr::joined(options, Expr::Any))
    }

    fn all(&mut self) -> Parsed {
        let mut demands = vec![self.negation()?];
        // "for x>0 and 0 otherwise" is two cases, not one condition.
        while self.eat("&")
            || self.ahead(0) == "and"
                && demands[0].is_condition()
                && self.comparison_ahead(self.at + 1)
                && self.eat("and")
        {
            demands.push(self.negation()?);
        }
        Ok(Expr::joined(demands, Expr::All))
    }

    fn negation(&mut self) -> Parsed {
        // Wherever `~` means "not", it binds tightly. R's `!` does not.
        let sign = self.ahead(0);
        if self.eat("not") || self.eat("!") || self.ahead(1) != "(" && self.eat("~") {
            let denied = self.nested(Self::negation)?;
            if sign == "!" && matches!(denied, Expr::Product(_) | Expr::Sum(_) | Expr::Quotient(..)) {
                self.note(Convention::LooseNot);
            }
            return Ok(Expr::Compare(vec![denied, Expr::Number(0.0)], vec![Comparison::Equal]));
        }
        let first = self.sum()?;
        if self.eat("in") {
            return self.membership(first);
        }
        let (mut sides, mut comparisons) = (vec![first], Vec::new());
        while let Some(comparison) = Comparison::ALL
            .into_iter()
            .find(|c| c.symbol() == self.ahead(0) || *c == Comparison::Equal && self.ahead(0) == "=")
        {
            self.at += 1;
            comparisons.push(comparison);
            sides.push(self.sum()?);
        }
        Ok(if comparisons.is_empty() { sides.remove(0) } else { Expr::Compare(sides, comparisons) })
    }

    pub fn sum(&mut self) -> Parsed {
        let mut terms = Vec::new();
        while terms.is_empty() || matches!(self.ahead(0), "+" | "-") {
            let is_negative = !self.eat("+") && self.eat("-");
            let term = self.product()?;
            terms.push(if is_negative { term.negated() } else { term });
        }
        Ok(Expr::joined(terms, Expr::Sum))
    }

    pub fn product(&mut self) -> Parsed {
        let depth = self.depth;
        let mut factors = vec![self.signed()?];
        let mut just_divided = false;
        loop {
            let operator = self.ahead(0);
            if self.eat("*") {
                factors.push(self.signed()?);
            } else if self.eat("/") || self.eat("%") {
                self.deepen()?;
                if operator == "%" {
                    self.note(Convention::Modulo);
                }
                let (top, bottom) = (Expr::joined(factors, Expr::Product), self.signed()?);
                factors =
                    vec![if operator == "/" { top.over(bottom) } else { catalogue::call("mod", vec![top, bottom]) }];
            } else if self.continues_product()? {
                if just_divided {
                    self.note(Convention::ProductAfterDivision);
                }
                factors.push(self.power()?);
            } else {
                self.depth = depth;
                return Ok(Expr::joined(factors, Expr::Product));
            }
            just_divided = operator == "/";
        }
    }

    /// Whether another factor follows with no operator.
    pub fn continues_product(&self) -> Result<bool, FormulaError> {
        let Some(next) = self.lexemes.get(self.at) else { return Ok(false) };
        let compares = |index: usize| self.lexemes.get(index).is_some_and(Lexeme::compares);
        let starts_clause = self.expects_clause && next.spaced && compares(self.at + 1);
        let after_comparison = || self.lexemes[..self.at].iter().any(Lexeme::compares);
        Ok(match &next.token {
            Token::Number(value, _)
                if self.ahead(1) == "^"
                    || *value == 1.0
                        && matches!(self.ahead(1), "_" | "(" | "{" | "[")
                        && self.comparison_or_range_follows() =>
            {
                true
            }
            Token::Number(..) if starts_clause || self.expects_clause && next.spaced && after_comparison() => false,
            Token::Number(..) => {
                let error = Fault::NumberAfterOperand.at(next.span);
                let follows_number = matches!(self.lexemes[self.at - 1].token, Token::Number(..));
                return Err(if next.spaced || follows_number {
                    error
                } else {
                    error.mended_by(format!("^{}", next.span.of(self.text)))
                });
            }
            Token::Variable(_) => !starts_clause,
            Token::Letter(_) | Token::Function(..) => true,
            Token::Symbol("|") => !self.in_bars && self.opens_bars(),
            // A restriction at the very end, as Desmos writes it, limits the whole formula.
            Token::Symbol("{")
                if self.expects_clause
                    && level(&self.lexemes, self.at + 1).any(compares)
                    && !holds(&self.lexemes, self.at, ":") =>
            {
                closing(&self.lexemes, self.at)
                    .is_none_or(|close| close + 1 < self.lexemes.len() && symbol_at(&self.lexemes, close + 1) != "{")
            }
            Token::Symbol("if" | "where") => {
                self.ahead(1) == "(" && holds(&self.lexemes, self.at + 1, ",") && !self.lexemes[self.at + 1].spaced
            }
            Token::Symbol(symbol) => {
                next.closer().is_some()
                    || matches!(
                        *symbol,
                        "pi" | "e"
                            | "√"
                            | "frac"
                            | "binom"
                            | "ifelse"
                            | "piecewise"
                            | "pow"
                            | "indicator"
                            | "pdf"
                            | "cdf"
                            | "sum"
                            | "prod"
                    )
            }
            Token::Word(_) | Token::Label(_) => false,
        })
    }

    fn comparison_or_range_follows(&self) -> bool {
        self.ahead(1) == "_" || level(&self.lexemes, self.at + 2).any(|index| self.lexemes[index].compares())
    }

    /// A bar after a value opens an absolute value if its partner comes before any comparison. Else it is "or".
    fn opens_bars(&self) -> bool {
        let rest = &self.lexemes[self.at + 1..];
        let partner = rest.iter().position(|lexeme| lexeme.symbol() == "|");
        partner.is_some_and(|length| length > 0 && !rest[..length].iter().any(Lexeme::compares))
    }

    pub fn signed(&mut self) -> Parsed {
        if self.eat("-") {
            Ok(self.nested(Self::signed)?.negated())
        } else if self.eat("+") {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    pub fn power(&mut self) -> Parsed {
        let depth = self.depth;
        let mut base = self.primary()?;
        while self.eat("!") {
            self.deepen()?;
            if self.ahead(0) == "!" {
                return Err(self.unexpected());
            }
            base = catalogue::call("factorial", vec![base]);
        }
        let plus: &[&str] = if self.ahead(1) == "{" { &["{", "+", "}"] } else { &["+"] };
        if (self.ahead(0) == "_" || self.ahead(0) == "^" && plus.len() > 1)
            && plus.iter().enumerate().all(|(offset, symbol)| self.ahead(offset + 1) == *symbol)
        {
            self.at += 1 + plus.len();
            base = catalogue::call("max", vec![base, Expr::Number(0.0)]);
        }
        if self.eat("^") {
            if base != Expr::E && self.ahead(1) == "^" {
                self.note(Convention::PowerTower);
            }
            let exponent = self.nested(|parser| parser.exponent(&base))?;
            base = base.raised(exponent);
        }
        self.depth = depth;
        Ok(base)
    }

    fn exponent(&mut self, base: &Expr) -> Parsed {
        let is_bracketed = self.lexemes.get(self.at).is_some_and(|lexeme| lexeme.closer().is_some());
        let is_negative = self.eat("-");
        let mut factors = vec![self.signed()?];
        // Nobody means (e^−2)·x by e^−2x.
        while *base == Expr::E
            && !is_bracketed
            && !factors.iter().any(Expr::varies)
            && self.is_tight()
            && self.names_a_quantity()
        {
            self.note(Convention::WholeExponent);
            factors.push(self.power()?);
        }
        let exponent = Expr::joined(factors, Expr::Product);
        let divides_by_number =
            self.ahead(0) == "/" && matches!(self.token(1), Some(Token::Number(..) | Token::Letter(_)));
        let is_fraction = exponent == Expr::Number(1.0) && divides_by_number;
        if !is_bracketed
            && self.is_tight()
            && (is_fraction
                || (*base == Expr::E || is_negative)
                    && (divides_by_number || self.names_a_quantity() || self.ahead(0) == "*" && !exponent.varies()))
        {
            self.note(Convention::ShortExponent);
        }
        Ok(if is_negative { exponent.negated() } else { exponent })
    }

    pub fn names_a_quantity(&self) -> bool {
        matches!(self.token(0), Some(Token::Variable(_) | Token::Letter(_) | Token::Symbol("pi")))
    }

    pub fn primary(&mut self) -> Parsed {
        let Some(Lexeme { token, span, .. }) = self.lexemes.get(self.at).cloned() else {
            return Err(self.unexpected());
        };
        match token {
            Token::Symbol("{") if holds(&self.lexemes, self.at, ":") && !holds(&self.lexemes, self.at, "?") => {
                return self.bracketed(Self::desmos_cases);
            }
            Token::Symbol("{" | "cases") => return self.bracketed(Self::pieces),
            Token::Symbol("(" | "[") => return self.bracketed(Self::expression),
            Token::Symbol("⌊") => return Ok(catalogue::call("floor", vec![self.bracketed(Self::expression)?])),
            Token::Symbol("⌈") => return Ok(catalogue::call("ceil", vec![self.bracketed(Self::expression)?])),
            Token::Symbol("|") => {
                let inside = self.bracketed(|parser| {
                    parser.in_bars = true;
                    parser.sum()
                })?;
                return Ok(catalogue::call("abs", vec![inside]));
            }
            _ => self.at += 1,
        }
        match token {
            Token::Number(1.0, 0.0) if self.ahead(0) == "_" => self.indicator(),
            Token::Number(value, exponent) => Ok(Expr::scientific(value, exponent)),
            Token::Variable(axis) => Ok(Expr::Variable(axis)),
            Token::Letter(name) => Ok(Expr::Letter(name)),
            Token::Symbol("pi") => Ok(Expr::Pi),
            Token::Symbol("e") => Ok(Expr::E),
            Token::Symbol("inf") => Ok(Expr::Number(f64::INFINITY)),
            Token::Function(function, spelling) => self.call(function, &spelling, span),
            _ => self.special_form(span),
        }
    }
}
