//! The grammar of a program's expressions.

use super::language::Language;
use super::operators::{self, Infix, Tier};
use super::reader::{Read, Reader, Within};
use super::syntax::{Argument, Form, Operator, Routine, Syntax};
use super::words::WordKind;
use crate::formula::error::{Construct, FormulaError};
use crate::formula::tree::Convention;

/// Names that end an expression, and never stand for a value.
const KEYWORDS: [&str; 11] = ["if", "else", "elseif", "elif", "for", "in", "and", "or", "while", "def", "return"];

impl Reader<'_> {
    /// With `a if c else b` and `c ? a : b`.
    pub fn expression(&mut self) -> Read {
        self.nested(|reader| {
            let (start, first) = (reader.span(), reader.operation(Tier::Or)?);
            let (condition, then) = if !reader.continues() {
                return Ok(first);
            } else if matches!(reader.language, Language::Python | Language::Plain) && reader.eat("if") {
                let condition = reader.operation(Tier::Or)?;
                reader.expect("else")?;
                (condition, first)
            } else if reader.eat("?") {
                let outer = std::mem::replace(&mut reader.awaits_colon, true);
                let then = reader.expression()?;
                reader.awaits_colon = outer;
                reader.expect(":")?;
                (first, then)
            } else {
                return Ok(first);
            };
            let otherwise = Some(Box::new(reader.expression()?));
            Ok(reader.made(start, Form::If { condition: Box::new(condition), then: Box::new(then), otherwise }))
        })
    }

    fn next_infix(&self, least: Tier) -> Option<(Tier, Infix)> {
        let is_open = self.continues() && !(self.awaits_colon && self.ahead(0) == ":");
        operators::infix(if self.is_juxtaposed() { "*" } else { self.ahead(0) }, self.language)
            .filter(|(tier, _)| is_open && *tier >= least)
    }

    fn is_juxtaposed(&self) -> bool {
        self.language == Language::Plain
            && (self.is_name(0) && !KEYWORDS.contains(&self.ahead(0)) || self.ahead(0) == "(")
    }

    /// Operands, joined by operators that bind at least as tightly as `least`.
    pub fn operation(&mut self, least: Tier) -> Read {
        let (start, depth) = (self.span(), self.depth);
        let mut left = self.prefixed()?;
        while let Some((tier, kind)) = self.next_infix(least) {
            self.deepen()?;
            let (mut operators, mut comparisons, mut operands) = (Vec::new(), Vec::new(), Vec::new());
            while let Some((_, infix)) =
                self.next_infix(tier).filter(|(_, next)| std::mem::discriminant(next) == std::mem::discriminant(&kind))
            {
                if self.ahead(0) == "^" && (self.language == Language::Python || self.language.has_braces()) {
                    self.note(Convention::CaretAsPower);
                }
                self.has_juxtaposed |= self.is_juxtaposed();
                self.at += usize::from(!self.is_juxtaposed());
                match infix {
                    Infix::Operator(operator) => operators.push(operator),
                    Infix::Comparison(comparison) => comparisons.push(comparison),
                    Infix::Range => {}
                }
                operands.push(if tier == Tier::Power { self.exponent()? } else { self.operation(tier.tighter())? });
            }
            if comparisons.len() > 1 && (self.language == Language::Matlab || self.language.has_braces()) {
                self.note(Convention::ChainedComparison);
            }
            let form = match kind {
                Infix::Operator(_) => Form::Chain(Box::new(left), operators.into_iter().zip(operands).collect()),
                Infix::Comparison(_) => Form::Compare([left].into_iter().chain(operands).collect(), comparisons),
                Infix::Range => Form::Range([left].into_iter().chain(operands).collect()),
            };
            left = self.made(start, form);
        }
        self.depth = depth;
        Ok(left)
    }

    /// MATLAB and Excel take `a^b^c` from the left, and the others from the right.
    fn exponent(&mut self) -> Read {
        let start = self.span();
        self.nested(|reader| match reader.language {
            Language::Matlab | Language::Excel if reader.ahead(0) == "-" => {
                reader.at += 1;
                let size = reader.exponent()?;
                Ok(reader.made(start, Form::Negative(Box::new(size))))
            }
            Language::Matlab | Language::Excel => reader.operation(Tier::TightSign),
            _ => reader.operation(Tier::Power),
        })
    }

    fn prefixed(&mut self) -> Read {
        let (start, language) = (self.span(), self.language);
        let sign = if language == Language::Excel { Tier::TightSign } else { Tier::Power };
        let (tier, wrap): (Tier, fn(Box<Syntax>) -> Form) = match (self.ahead(0), language) {
            ("-" | ".-", _) => (sign, Form::Negative),
            ("+", _) => (sign, |inner| inner.form),
            ("!", Language::R) | ("not", Language::Python | Language::Plain) => (Tier::LooseNot, Form::Not),
            ("!" | "~", _) => (Tier::Power, Form::Not),
            _ => return self.postfixed(),
        };
        self.at += 1;
        let inner = self.nested(|reader| reader.operation(tier))?;
        if language == Language::Excel && self.ahead(0) == "^" {
            self.note(Convention::ExcelMinus);
        }
        Ok(self.made(start, wrap(Box::new(inner))))
    }

    fn postfixed(&mut self) -> Read {
        let (start, depth, language) = (self.span(), self.depth, self.language);
        let mut value = self.atom()?;
        while self.continues() {
            let is_number = matches!(value.form, Form::Number(_));
            let is_coefficient = is_number && !self.is_spaced(0) && (self.is_name(0) || self.ahead(0) == "(");
            let form = match self.ahead(0) {
                // Julia's `1/2x` is 1/(2x). In any other language a number before a name is a slip.
                _ if is_coefficient && language == Language::Julia => Form::Chain(
                    Box::new(value),
                    vec![(Operator::Multiply, self.nested(|reader| reader.operation(Tier::Power))?)],
                ),
                "(" if value.name().is_some_and(|name| self.is_coefficient(name))
                    || language == Language::Plain && value.name().is_none() =>
                {
                    break;
                }
                "(" if matches!(
                    value.form,
                    Form::Name(_) | Form::Member(..) | Form::Call(..) | Form::Routine(_) | Form::Index(..)
                ) =>
                {
                    Form::Call(Box::new(value), self.arguments()?)
                }
                "." if language == Language::Julia && self.ahead(1) == "(" => {
                    self.at += 1;
                    let callee = Argument { label: None, value };
                    let map = Syntax { form: Form::Name("base.broadcast".into()), span: start };
                    Form::Call(Box::new(map), [callee].into_iter().chain(self.arguments()?).collect())
                }
                "." if self.is_name(1) => {
                    self.at += 1;
                    Form::Member(Box::new(value), self.name()?)
                }
                "[" if !is_number => Form::Index(Box::new(value), Box::new(self.index()?)),
                "'" if matches!(value.form, Form::List(_)) => {
                    self.at += 1;
                    value.form
                }
                "'" => {
                    self.at += 1;
                    self.refused(start, Construct::Matrix).form
                }
                "%" if language == Language::Excel => {
                    self.at += 1;
                    Form::Chain(Box::new(value), vec![(Operator::Divide, self.made(start, Form::Number("100".into())))])
                }
                "::" => {
                    self.skip_type()?;
                    value.form
                }
                _ if self.kind(0) == Some(&WordKind::Stray('$')) && self.is_name(1) => {
                    self.at += 1;
                    Form::Member(Box::new(value), self.name()?)
                }
                _ => break,
            };
            self.deepen()?;
            value = self.made(start, form);
        }
        self.depth = depth;
        Ok(value)
    }

    fn arguments(&mut self) -> Result<Vec<Argument>, FormulaError> {
        let argument = |reader: &mut Self| {
            let is_labelled = reader.is_name(0) && reader.ahead(1) == "=" && reader.language != Language::Excel;
            let label = is_labelled.then(|| reader.ahead(0).to_string());
            reader.at += 2 * usize::from(is_labelled);
            // MATLAB's `y(:)` is all of y.
            if reader.ahead(0) == ":" && reader.ahead(1) == ")" {
                reader.at += 1;
                return Ok(Argument { label, value: Syntax { form: Form::Slice(Vec::new()), span: reader.span() } });
            }
            Ok(Argument { label, value: reader.item()? })
        };
        self.bracketed(Within::Brackets, |reader| reader.listed(argument))
    }

    /// An expression, or a list that is made by `… for … in …`.
    fn item(&mut self) -> Read {
        let (start, body) = (self.span(), self.expression()?);
        if !self.eat("for") {
            return Ok(body);
        }
        let (names, source) = self.loop_head()?;
        let filter = if self.eat("if") { Some(Box::new(self.operation(Tier::Or)?)) } else { None };
        Ok(self.made(start, Form::Each { names, source, filter, body: Box::new(body), collects: true }))
    }

    fn index(&mut self) -> Read {
        let start = self.span();
        let part = |reader: &mut Self| {
            if reader.ahead(0) == "[" && reader.language == Language::R {
                return reader.index();
            } else if reader.language != Language::Python {
                return reader.expression();
            }
            let mut parts = Vec::new();
            loop {
                parts.push(if matches!(reader.ahead(0), ":" | "::" | "]" | ",") {
                    None
                } else {
                    Some(reader.expression()?)
                });
                if reader.eat("::") {
                    parts.push(None);
                } else if !reader.eat(":") {
                    break;
                }
            }
            match parts.pop() {
                Some(Some(only)) if parts.is_empty() => Ok(only),
                last => Ok(reader.made(start, Form::Slice(parts.into_iter().chain(last).collect()))),
            }
        };
        let mut indices = self.bracketed(Within::Brackets, |reader| reader.listed(part))?;
        Ok(indices.pop().filter(|_| indices.is_empty()).unwrap_or_else(|| self.refused(start, Construct::Matrix)))
    }

    /// One row or one column. Spaces part the items too, where the language has it so.
    fn list(&mut self) -> Read {
        let start = self.span();
        if !self.language.has_end() {
            let mut items = self.bracketed(Within::Brackets, |reader| reader.listed(Self::item))?;
            let is_made = matches!(items[..], [Syntax { form: Form::Each { .. }, .. }]);
            return Ok(if is_made { items.remove(0) } else { self.made(start, Form::List(items)) });
        }
        let (mut items, mut breaks, is_matlab) = (Vec::new(), 0, self.language == Language::Matlab);
        self.bracketed(Within::Row, |reader| {
            while reader.ahead(0) != "]" && !reader.is_over() {
                items.push(reader.item()?);
                let has_comma = reader.eat(",");
                breaks += usize::from(
                    (reader.eat(";") || reader.starts_line() && (is_matlab || !has_comma)) && reader.ahead(0) != "]",
                );
            }
            Ok(())
        })?;
        Ok(match items[..] {
            [Syntax { form: Form::Each { .. }, .. }] => items.remove(0),
            _ if breaks > 0 && breaks + 1 != items.len() => self.refused(start, Construct::Matrix),
            _ => self.made(start, Form::List(items)),
        })
    }

    /// Python's `{"a": 2}`, or JavaScript's `{a: 2}`.
    fn dictionary(&mut self) -> Read {
        let start = self.span();
        let entry = |reader: &mut Self| {
            let label = match reader.kind(0).cloned() {
                Some(WordKind::Text(name)) => name,
                Some(WordKind::Name(name)) if reader.language == Language::JavaScript => name,
                _ => return Err(reader.unexpected()),
            };
            reader.at += 1;
            reader.expect(":")?;
            Ok(Argument { label: Some(label), value: reader.expression()? })
        };
        let entries = self.bracketed(Within::Brackets, |reader| reader.listed(entry))?;
        Ok(self
            .made(start, Form::Call(Box::new(Syntax { form: Form::Name("base.dict".into()), span: start }), entries)))
    }

    /// Whether the parameters of `x -> …` or `(x, a) => …` come next.
    fn opens_arrow(&self) -> bool {
        let last = if self.is_name(0) { Some(0) } else { (self.ahead(0) == "(").then(|| self.partner(0)).flatten() };
        self.language != Language::R && last.is_some_and(|last| matches!(self.ahead(last + 1), "->" | "=>"))
    }

    fn lambda(&mut self) -> Read {
        let start = self.span();
        let formals = if self.eat("lambda") {
            let formals = self.listed(Self::formal)?;
            self.expect(":")?;
            formals
        } else if self.eat("@") || self.eat("\\") || self.eat("function") {
            self.formals()?
        } else {
            let formals = if self.is_name(0) { vec![self.formal()?] } else { self.formals()? };
            self.at += 1;
            formals
        };
        let is_block = self.language.has_braces() && self.ahead(0) == "{";
        let body = if is_block || self.language == Language::R { self.statement()? } else { self.expression()? };
        Ok(self.made(start, Form::Routine(Box::new(Routine { formals, body, output: None, is_lambda: !is_block }))))
    }

    fn atom(&mut self) -> Read {
        let (start, language) = (self.span(), self.language);
        let is_lambda = match self.ahead(0) {
            "lambda" => language == Language::Python,
            "function" | "\\" | "@" => self.ahead(1) == "(",
            _ => self.opens_arrow(),
        };
        let form = match (self.kind(0).cloned(), self.ahead(0)) {
            _ if is_lambda => return self.lambda(),
            (_, "{" | "if" | "for" | "while" | "repeat" | "break" | "next") if language == Language::R => {
                return self.statement_form();
            }
            (_, "if" | "begin" | "let" | "return" | "continue" | "break") if language == Language::Julia => {
                return self.statement_form();
            }
            (_, "return") if language == Language::R => return self.statement_form(),
            (_, "(") if language == Language::C && self.is_cast() => return self.cast(),
            (_, "(") => {
                let mut items = self.bracketed(Within::Brackets, |reader| reader.listed(Self::item))?;
                return Ok(if items.len() == 1 { items.remove(0) } else { self.made(start, Form::List(items)) });
            }
            (_, "[") => return self.list(),
            (_, "{") if language == Language::C => return self.list(),
            (_, "{") => return self.dictionary(),
            (_, "@") if self.is_name(1) => {
                self.at += 1;
                return self.atom();
            }
            (_, "√") => {
                self.at += 1;
                let radicand = self.nested(Self::postfixed)?;
                return Ok(self.called(start, "sqrt", vec![radicand]));
            }
            (Some(WordKind::Number(digits)), _) => Form::Number(digits),
            (Some(WordKind::Text(text)), _) => Form::Text(text),
            // Python's f"…" and r"…".
            (Some(WordKind::Name(_)), _) if matches!(self.kind(1), Some(WordKind::Text(_))) && !self.is_spaced(1) => {
                self.at += 1;
                Form::Text(String::new())
            }
            (Some(WordKind::Name(name)), _) if !KEYWORDS.contains(&name.as_str()) => Form::Name(name),
            _ => return Err(self.unexpected()),
        };
        self.at += 1;
        Ok(self.made(start, form))
    }
}
