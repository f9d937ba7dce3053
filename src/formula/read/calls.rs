//! Function calls: arguments by place or by name, with or without brackets, and forms like `\frac`.

use super::parser::{Parsed, Parser};
use super::token::{Token, holds, symbol_at};
use crate::formula::binding::{self, Bound, Slot};
use crate::formula::catalogue;
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::function::Function;
use crate::formula::tree::{Comparison, Convention, Expr};
use crate::numeric::decimal;
use crate::numeric::parametric::Tail;

type Argument = binding::Argument<Expr>;

impl Parser<'_> {
    fn opens(&self) -> bool {
        matches!(self.ahead(0), "(" | "[" | "{")
    }

    fn arguments(&mut self) -> Result<Vec<Argument>, FormulaError> {
        self.bracketed(|parser| {
            let mut arguments = Vec::new();
            while !matches!(parser.ahead(0), ")" | "]" | "}") && (arguments.is_empty() || parser.eat(",")) {
                let span = parser.span();
                let label = if let Some(Token::Label(label)) = parser.token(0) { Some(label.clone()) } else { None };
                parser.at += usize::from(label.is_some());
                arguments.push(Argument { label, value: parser.expression()?, span });
            }
            Ok(arguments)
        })
    }

    /// Exactly N bracketed values, or an error that shows `example`.
    pub fn values<const N: usize>(&mut self, span: Span, example: &'static str) -> Result<[Expr; N], FormulaError> {
        let start = self.at;
        let values: Vec<Expr> = if self.opens() {
            self.arguments()?.into_iter().map(|argument| argument.value).collect()
        } else {
            Vec::new()
        };
        let comma = (start..self.at).rev().find(|&index| values.len() > N && self.is_decimal_comma(index));
        values.try_into().map_err(|_| {
            comma.map_or(Fault::Malformed(example).at(span), |index| Fault::DecimalComma.at(self.lexemes[index].span))
        })
    }

    /// The argument of `sin 2x` or `√2π`: everything up to the next space, operator or function.
    fn bare_argument(&mut self, name: &'static str) -> Parsed {
        self.nested(|parser| {
            let mut factors = vec![parser.signed()?];
            while parser.is_tight() && parser.names_a_quantity() {
                factors.push(parser.power()?);
            }
            if factors.len() > 1 || matches!(parser.ahead(0), "/" | "(") && parser.is_tight() {
                parser.note(Convention::BareArgument(name));
            }
            Ok(Expr::joined(factors, Expr::Product))
        })
    }

    pub fn call(&mut self, mut function: &'static Function, spelling: &str, span: Span) -> Parsed {
        let mut base = if function.name == "ln" && self.eat("_") { Some(self.nested(Self::primary)?) } else { None };
        let mut exponent = None;
        if self.eat("^") {
            let is_negative = self.eat("-");
            let size = self.nested(Self::primary)?;
            exponent = Some(if is_negative { size.negated() } else { size });
            if function.name == "exp" && !self.opens() {
                return Ok(Expr::E.raised(exponent.unwrap_or(Expr::Number(1.0))));
            }
        }
        if exponent == Some(Expr::signed(-1.0)) && !matches!(function.name, "gamma" | "beta") {
            let inverse = catalogue::find(&format!("arc{}", function.name))
                .ok_or(Fault::CannotRead(Construct::Inverse(function.name)).at(span))?;
            self.note(Convention::InverseFunction(function.name));
            (function, exponent) = (inverse, None);
        }
        let is_asked = matches!(symbol_at(&self.lexemes, self.at.wrapping_sub(3)), "pdf" | "cdf");
        let (start, is_wolfram) = (self.at, self.ahead(0) == "[");
        let mut arguments = if self.opens() {
            self.arguments()?
        } else if function.parameters.len() == 1
            && self.token(0).is_some()
            && !matches!(self.ahead(0), "*" | "/" | ")" | "," | "+")
        {
            vec![Argument { label: None, value: self.bare_argument(function.name)?, span }]
        } else {
            return Err(Fault::MissingArgument(function, 0).at(span));
        };
        // SciPy's norm(1, 2).pdf(x) gives the parameters first.
        if let Some(Token::Label(_)) = self.token(0) {
            self.at += 1;
            let [value] = self.values(span, "norm(0, 1).pdf(x)")?;
            arguments.insert(0, Argument { label: None, value, span });
        } else if spelling.ends_with("distribution")
            && is_wolfram
            && (is_asked || arguments.first().is_none_or(|first| !first.value.varies()))
        {
            arguments.insert(0, Argument { label: None, value: Expr::Variable(0), span });
        }
        if let Some(order) = spelling.strip_prefix("order ").and_then(decimal::parse) {
            arguments.insert(0, Argument { label: None, value: Expr::Number(order), span });
        } else if function.name == "heaviside" && is_wolfram && arguments.len() > 1 {
            let step = |argument: Argument| Expr::Call(function, vec![argument.value, Expr::Number(1.0)], span);
            return Ok(Expr::Product(arguments.into_iter().map(step).collect()));
        }
        function = self.as_meant(function, arguments.first().map(|first| &first.value), is_wolfram);
        if function.name == "ln"
            && arguments.len() == 2
            && base.is_none()
            && !(start..self.at).any(|index| self.is_decimal_comma(index))
        {
            base = Some(arguments.remove(usize::from(!is_wolfram)).value);
        } else if spelling == "log" && base.is_none() {
            self.note(Convention::NaturalLog);
        }
        let comma =
            (start..self.at).rev().find(|&index| self.is_decimal_comma(index)).map(|index| self.lexemes[index].span);
        let mut call = self.bind(function, arguments, span, comma)?;
        if let (Some(base), Expr::Call(_, values, _)) = (base, &mut call) {
            call = catalogue::call("logb", vec![values.remove(0), base]);
        }
        Ok(match exponent {
            Some(exponent) => call.raised(exponent),
            None => call,
        })
    }

    /// The function that is meant, where readings of its name differ. Unless the dialect tells which, a note does.
    fn as_meant(&mut self, function: &'static Function, first: Option<&Expr>, is_wolfram: bool) -> &'static Function {
        // Counting gives 0 for C(x − 1, 2) at x = 0, but C(−½, x) has only the one meaning.
        let is_no_count = |top: &Expr| {
            top.arithmetic(self.reading.values)
                .is_some_and(|value| value < 0.0 || value.fract() != 0.0 && top.letters().is_empty())
        };
        let meant = match (function.name, is_wolfram) {
            ("choose", _) if is_wolfram || first.is_some_and(is_no_count) => "choose.general",
            ("round", true) => "roundeven",
            ("acot", true) => "acot.odd",
            (name, _) => name,
        };
        match meant {
            "round" => self.note(Convention::TiesUp),
            "acot" => self.note(Convention::Arccot),
            "sinc" if !is_wolfram => self.note(Convention::PlainSinc),
            _ => {}
        }
        catalogue::find(meant).unwrap_or(function)
    }

    fn bind(
        &mut self,
        function: &'static Function,
        mut arguments: Vec<Argument>,
        span: Span,
        comma: Option<Span>,
    ) -> Parsed {
        while matches!(function.name, "min" | "max") && arguments.len() > 2 {
            self.deepen()?;
            let pair = arguments.split_off(arguments.len() - 2);
            arguments.push(Argument {
                label: None,
                value: Expr::Call(function, pair.into_iter().map(|argument| argument.value).collect(), span),
                span,
            });
        }
        let Bound { slots, log, lower_tail } =
            binding::bind(function, arguments, span).map_err(|error| match comma {
                Some(comma) if matches!(error.fault, Fault::TooManyArguments(_)) => {
                    Fault::DecimalComma.at(comma).mended_by(".")
                }
                _ => error,
            })?;
        let flag = |value: Option<Expr>| match value {
            None => Ok(None),
            Some(Expr::Number(truth)) => Ok(Some(truth != 0.0)),
            Some(Expr::Letter(truth)) if truth == "T" || truth == "F" => Ok(Some(truth == "T")),
            Some(_) => Err(Fault::Malformed("dnorm(x, log=TRUE)").at(span)),
        };
        let value = |slot: Slot<Expr>| match slot {
            Slot::Given(value) => value,
            Slot::Reciprocal(value) => Expr::Number(1.0).over(value),
            Slot::Default(value) => Expr::Number(value),
        };
        let function = if flag(lower_tail)? == Some(false) {
            catalogue::tail(function, Tail::Upper).unwrap_or(function)
        } else {
            function
        };
        let call =
            Expr::Call(function, slots.into_iter().map(value).collect(), span.to(self.lexemes[self.at - 1].span));
        Ok(if flag(log)? == Some(true) { catalogue::call("ln", vec![call]) } else { call })
    }

    /// The forms that begin with a keyword or a sign, which has just been passed.
    pub fn special_form(&mut self, span: Span) -> Parsed {
        match symbol_at(&self.lexemes, self.at - 1) {
            "frac" => Ok(self.nested(Self::primary)?.over(self.nested(Self::primary)?)),
            "binom" => {
                let parts = vec![self.nested(Self::primary)?, self.nested(Self::primary)?];
                let choose = catalogue::find("choose")
                    .map_or("choose", |choose| self.as_meant(choose, parts.first(), false).name);
                Ok(catalogue::call(choose, parts))
            }
            sign @ ("sum" | "prod") => self.series(sign == "sum", span),
            "integral" => Err(Fault::CannotRead(Construct::Integral).at(span)),
            "√" if self.ahead(0) == "["
                && super::token::closing(&self.lexemes, self.at)
                    .is_some_and(|close| symbol_at(&self.lexemes, close + 1) == "{") =>
            {
                let degree = self.primary()?;
                let radicand = self.primary()?;
                Ok(if degree == Expr::Number(3.0) {
                    catalogue::call("cbrt", vec![radicand])
                } else {
                    radicand.raised(Expr::Number(1.0).over(degree))
                })
            }
            "√" => {
                Ok(catalogue::call("sqrt", vec![if self.opens() { self.primary()? } else { self.bare_argument("√")? }]))
            }
            "pow" => self.values(span, "pow(x, 2)").map(|[base, exponent]| base.raised(exponent)),
            asked @ ("pdf" | "cdf") => match self.values(span, "PDF[NormalDistribution[0, 1], x]")? {
                [Expr::Call(function, mut arguments, span), point] if function.is_distribution() => {
                    arguments[0] = point;
                    let function = if asked == "cdf" { catalogue::tail(function, Tail::Lower) } else { Some(function) };
                    let function = function.ok_or(Fault::UnknownFunction("CDF".into()).at(span))?;
                    Ok(Expr::Call(function, arguments, span))
                }
                _ => Err(Fault::Malformed("PDF[NormalDistribution[0, 1], x]").at(span)),
            },
            "if" if !(self.opens() && holds(&self.lexemes, self.at, ",")) => {
                self.nested(|parser| parser.statement_if(span))
            }
            "if" | "ifelse" | "where" => {
                let [condition, then, otherwise] = self.values(span, "if(x < 1, x, 2 - x)")?;
                Ok(Expr::Cases(vec![(condition, then)], Box::new(otherwise)))
            }
            "piecewise" if self.opens() => self.bracketed(|parser| parser.piecewise(span)),
            "indicator" => self.indicator(),
            "!" | "~" if self.opens() => {
                Ok(Expr::Compare(vec![self.primary()?, Expr::Number(0.0)], vec![Comparison::Equal]))
            }
            _ => {
                self.at -= 1;
                let follows_operator = self.at > 0 && (self.lexemes[self.at].closes() || self.ahead(0) == ",");
                Err(if follows_operator {
                    Fault::MissingOperand.at(self.lexemes[self.at - 1].span)
                } else {
                    self.unexpected()
                })
            }
        }
    }

    /// R's `if (x < 1) x else 2 - x`, or the same with `then`.
    fn statement_if(&mut self, span: Span) -> Parsed {
        let has_then = super::token::level(&self.lexemes, self.at)
            .map(|i| self.lexemes[i].symbol())
            .find(|s| matches!(*s, "then" | "else"))
            == Some("then");
        let condition = if self.ahead(0) == "(" && !has_then { self.primary()? } else { self.any()? };
        self.eat("then");
        let then = self.any()?;
        if !self.eat("else") {
            return Err(Fault::Malformed("if (x < 1) x else 2 - x").at(span));
        }
        Ok(Expr::Cases(vec![(condition, then)], Box::new(self.expression()?)))
    }
}
