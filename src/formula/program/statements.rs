//! The grammar of a program's statements and blocks.

use super::language::Language;
use super::operators::{self, Tier};
use super::reader::{Read, Reader, Within};
use super::syntax::{Form, Formal, Operator, Routine, Syntax};
use super::words::{self, WordKind};
use crate::formula::error::{Construct, Fault, Span};
use crate::formula::tree::Convention;

pub struct Script {
    pub statements: Vec<Syntax>,
    pub conventions: Vec<Convention>,
    pub declarations: Vec<Span>,
}

/// A statement that cannot be read is kept as such, since the target may not need it.
pub fn script(text: &str, language: Language) -> Script {
    let words = words::cut(text, language);
    let mut reader = Reader {
        text,
        language,
        words,
        at: 0,
        within: Within::Statement,
        awaits_colon: false,
        has_juxtaposed: false,
        depth: 0,
        conventions: Vec::new(),
        declarations: Vec::new(),
    };
    if language == Language::Excel {
        reader.eat("=");
    }
    let mut statements = Vec::new();
    while reader.pass_separators() {
        let first = reader.at;
        match reader.whole_statement().unwrap_or_else(|error| reader.recover(first, error)) {
            // A class only wraps its methods, and a declaration its assignments.
            Syntax { form: Form::Block(inner), .. } if language.has_braces() => {
                statements.extend(inner.into_iter().flat_map(|statement| match statement.form {
                    Form::Block(assignments) => assignments,
                    _ => vec![statement],
                }))
            }
            statement => statements.push(statement),
        }
    }
    if language == Language::R {
        draw_curves_as_functions(&mut statements);
    }
    Script { statements, conventions: reader.conventions, declarations: reader.declarations }
}

/// R's `curve(expression)` is a function of x. It counts as one where the program defines no other.
fn draw_curves_as_functions(statements: &mut [Syntax]) {
    let defines = |statement: &Syntax| matches!(&statement.form, Form::Assign { value, .. } if matches!(value.form, Form::Routine(_)));
    if statements.iter().any(defines) {
        return;
    }
    for statement in statements {
        if let Form::Call(callee, arguments) = &mut statement.form
            && callee.name() == Some("curve")
            && arguments.first().is_some_and(|first| first.value.free_names().contains(&"x"))
        {
            let formals = vec![Formal { name: "x".into(), default: None, is_integer: false }];
            statement.form = Form::Routine(Box::new(Routine {
                formals,
                body: arguments.remove(0).value,
                output: None,
                is_lambda: true,
            }));
        }
    }
}

impl Reader<'_> {
    /// Gives whether any word is left.
    fn pass_separators(&mut self) -> bool {
        while self.eat(";") || self.language == Language::Matlab && self.eat(",") {}
        !self.is_over()
    }

    pub fn ends_statement(&self) -> bool {
        self.starts_line()
            || matches!(self.ahead(0), ";" | "}" | "end")
            || self.language == Language::Matlab && matches!(self.ahead(0), "," | "else" | "elseif")
    }

    fn whole_statement(&mut self) -> Read {
        let statement = self.statement()?;
        let is_closed = self.language.has_braces() && matches!(self.words[self.at - 1].kind, WordKind::Sign("}" | ";"));
        if self.ends_statement() || is_closed { Ok(statement) } else { Err(self.unexpected()) }
    }

    /// The indentation of the line that the word at `index` is on.
    pub fn indent_of(&self, index: usize) -> usize {
        self.words[..=index.min(self.words.len() - 1)].iter().rev().find_map(|word| word.indent).unwrap_or(0)
    }

    pub fn statements_until(&mut self, is_end: &dyn Fn(&Self) -> bool) -> Read {
        let (start, mut statements) = (self.span(), Vec::new());
        let outer = std::mem::replace(&mut self.within, Within::Statement);
        while self.pass_separators() && !is_end(self) {
            if self.ahead(0) == "+" && !statements.is_empty() {
                return Err(Fault::Unused.at(self.span()));
            }
            statements.push(self.whole_statement()?);
        }
        self.within = outer;
        Ok(self.made(start, Form::Block(statements)))
    }

    /// The body of a function, a branch or a loop whose line is indented by `indent`. `ends` are the words that close it.
    pub fn block(&mut self, indent: usize, ends: &[&str]) -> Read {
        if self.language.has_end() {
            return self.statements_until(&|reader| ends.contains(&reader.ahead(0)));
        } else if self.language != Language::Python {
            return self.statement();
        }
        self.expect(":")?;
        let (is_inline, own) = (!self.starts_line(), self.indent_of(self.at));
        if !is_inline && (own <= indent || self.is_over()) {
            return Err(Fault::NotIndented.at(self.span()));
        }
        let body =
            self.statements_until(&|reader| reader.starts_line() && (is_inline || reader.indent_of(reader.at) < own))?;
        if self.is_over() || self.indent_of(self.at) <= indent {
            Ok(body)
        } else {
            Err(Fault::NotIndented.at(self.span()))
        }
    }

    pub fn statement(&mut self) -> Read {
        self.nested(|reader| {
            let is_keyword =
                matches!(reader.ahead(0), "if" | "for" | "while" | "return" | "break" | "continue" | "repeat" | "do")
                    || reader.ahead(0) == "{" && reader.language != Language::Python;
            let is_assigned = operators::assignment(reader.ahead(1)).is_some();
            let (start, first, indent) = (reader.span(), reader.at, reader.indent_of(reader.at));
            match reader.ahead(0) {
                _ if is_keyword && !is_assigned && reader.language != Language::R => reader.statement_form(),
                _ if reader.starts_declaration() => reader.declaration(),
                "def" | "function" if reader.is_name(1) || reader.ahead(1) == "[" => {
                    reader.at += 1;
                    reader.function(start, indent)
                }
                "import" | "from" | "using" | "package" if !is_assigned && reader.ahead(1) != "(" => reader.import(),
                "#define" if reader.is_name(1) && reader.is_spaced(2) => {
                    reader.at += 1;
                    let (target, line) = (Box::new(reader.operation(Tier::TightSign)?), reader.language);
                    // It ends with its line, as no other statement of C does.
                    reader.language = Language::Plain;
                    let value = reader.operation(Tier::Power).map(Box::new);
                    reader.language = line;
                    Ok(reader.made(start, Form::Assign { target, operator: None, value: value? }))
                }
                "#define" if reader.is_name(1) => {
                    let assigns = vec![reader.ahead(1).into()];
                    reader.pass_statement(first);
                    Ok(reader.made(
                        start,
                        Form::Unreadable { error: Fault::CannotRead(Construct::Macro).at(start), assigns },
                    ))
                }
                "class" if reader.language.has_braces() && reader.ahead(2) == "{" => {
                    reader.at += 2;
                    reader.statement_form()
                }
                // A decorator, a check of the arguments, or nothing at all.
                "@" | "assert" | "pass" if reader.language == Language::Python => {
                    reader.pass_statement(first);
                    Ok(reader.made(start, Form::Import(Vec::new())))
                }
                "clear" | "clc" | "close" | "hold" | "format" | "figure" | "grid"
                    if reader.language == Language::Matlab && !is_assigned && reader.ahead(1) != "(" =>
                {
                    reader.import()
                }
                "raise" | "throw" if reader.is_name(1) => {
                    reader.at += 1 + usize::from(reader.ahead(1) == "new");
                    reader.expression()?;
                    Ok(reader.made(start, Form::Stop))
                }
                "global" | "nonlocal" if reader.is_name(1) => {
                    Ok(reader.passed(first, Fault::CannotRead(Construct::OuterAssignment).at(start)))
                }
                keyword @ ("try" | "class" | "switch" | "with" | "match" | "struct")
                    if !is_assigned && reader.language != Language::R =>
                {
                    let error = Fault::CannotRead(Construct::Keyword(keyword.into())).at(start);
                    Ok(reader.passed(first, error))
                }
                _ => reader.assignment(),
            }
        })
    }

    /// Expressions with commas between them, where the language makes a tuple of those.
    pub fn tuple(&mut self) -> Read {
        let (start, mut items) = (self.span(), vec![self.expression()?]);
        while matches!(self.language, Language::Python | Language::Julia | Language::Plain)
            && self.within == Within::Statement
            && self.eat(",")
        {
            items.push(self.expression()?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { self.made(start, Form::List(items)) })
    }

    /// `f(x) = …`, as Julia and plain mathematics define a function.
    fn short_function(&mut self) -> Option<Read> {
        let is_logged = self.language == Language::Plain && matches!(self.ahead(0), "log" | "ln") && self.is_name(1);
        let open = 1 + usize::from(is_logged);
        let is_short =
            matches!(self.language, Language::Julia | Language::Plain) && self.is_name(0) && self.ahead(open) == "(";
        self.partner(open).filter(|close| {
            is_short && (self.ahead(close + 1) == "=" || self.kind(close + 1) == Some(&WordKind::Stray('∝')))
        })?;
        let (start, name) = (self.span(), self.ahead(open - 1).to_string());
        self.at += open;
        let mut read = || {
            let formals = self.formals()?;
            self.at += 1;
            let mut body = self.value(true)?;
            if is_logged {
                self.note(Convention::Logarithm);
                body = self.called(body.span, "exp", vec![body]);
            }
            Ok(self.defined(start, name.clone(), Routine { formals, body, output: None, is_lambda: true }))
        };
        Some(read())
    }

    fn value(&mut self, has_conditions: bool) -> Read {
        if self.language == Language::Plain && !self.is_over() {
            self.plain_value(has_conditions)
        } else {
            self.statement()
        }
    }

    fn assignment(&mut self) -> Read {
        if let Some(function) = self.short_function() {
            return function;
        }
        let start = self.span();
        if self.language == Language::Plain
            && !(0..self.words.len() - self.at)
                .take_while(|offset| self.is_name(*offset) || self.ahead(*offset) == ",")
                .any(|offset| operators::assignment(self.ahead(offset + 1)).is_some())
        {
            return self.value(false);
        }
        let step = |reader: &mut Self| {
            [("++", Operator::Add), ("--", Operator::Subtract)].into_iter().find(|(sign, _)| reader.eat(sign))
        };
        let (before, target) = (step(self), Box::new(self.tuple()?));
        if let Some((_, operator)) = before.or_else(|| step(self)) {
            return Ok(self.made(
                start,
                Form::Assign {
                    target,
                    operator: Some(operator),
                    value: Box::new(self.made(start, Form::Number("1".into()))),
                },
            ));
        } else if self.language == Language::Python
            && target.name().is_some()
            && self.ahead(0) == ":"
            && !self.starts_line()
        {
            self.skip_type()?;
        }
        if !self.continues() {
            return Ok(*target);
        } else if self.ahead(0) == "<<-" {
            let error = Fault::CannotRead(Construct::OuterAssignment).at(self.span());
            self.at += 1;
            self.statement()?;
            return Ok(self.made(
                start,
                Form::Unreadable { error, assigns: target.targets().into_iter().map(String::from).collect() },
            ));
        } else if self.language == Language::R && self.eat("->") {
            let name = Box::new(self.operation(Tier::TightSign)?);
            return Ok(self.made(start, Form::Assign { target: name, operator: None, value: target }));
        }
        let Some(operator) = operators::assignment(self.ahead(0)) else { return Ok(*target) };
        if target.targets().is_empty() {
            return Err(self.unexpected());
        }
        self.at += 1;
        let value = Box::new(self.value(false)?);
        Ok(self.made(start, Form::Assign { target, operator, value }))
    }
}
