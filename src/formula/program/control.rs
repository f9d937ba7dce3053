//! The grammar of branches and loops.

use super::language::Language;
use super::operators::Tier;
use super::reader::{Read, Reader, Within};
use super::syntax::{Form, Syntax};
use crate::formula::error::{Construct, Fault, FormulaError, Span};

impl Reader<'_> {
    /// `i in 1:n`, `(a, b) in pairs`, `i = 1:n` or `const v of data`: the names, and what they run over.
    pub fn loop_head(&mut self) -> Result<(Box<Syntax>, Box<Syntax>), FormulaError> {
        let start = self.span();
        while self.starts_declaration() {
            self.at += 1 + usize::from(self.ahead(1) == "&");
        }
        let mut names = vec![self.operation(Tier::TightSign)?];
        while self.eat(",") {
            names.push(self.operation(Tier::TightSign)?);
        }
        let names = if names.len() == 1 { names.remove(0) } else { self.made(start, Form::List(names)) };
        // JavaScript's `in` runs over the indices.
        let is_over_indices = self.language == Language::JavaScript && self.ahead(0) == "in";
        if !["in", "=", "∈", "of", ":"].into_iter().any(|word| self.eat(word)) {
            return Err(self.unexpected());
        }
        let source = self.operation(Tier::Or)?;
        Ok((
            Box::new(names),
            Box::new(if is_over_indices { self.called(start, "seq_along", vec![source]) } else { source }),
        ))
    }

    fn condition(&mut self) -> Read {
        if self.language == Language::R || self.language.has_braces() {
            self.bracketed(Within::Brackets, Self::expression)
        } else {
            self.expression()
        }
    }

    fn close(&mut self) -> Result<(), FormulaError> {
        if !self.language.has_end() || ["end", "endif", "endfor", "endwhile"].into_iter().any(|word| self.eat(word)) {
            Ok(())
        } else {
            Err(Fault::MissingEnd.at(self.span()))
        }
    }

    /// After its `if`.
    fn branches(&mut self, start: Span, indent: usize) -> Read {
        let condition = Box::new(self.condition()?);
        let then = Box::new(self.block(indent, &["end", "endif", "else", "elseif"])?);
        if self.ahead(0) == ";" && self.ahead(1) == "else" {
            self.at += 1;
        }
        let is_own = self.language != Language::Python || self.indent_of(self.at) == indent;
        let otherwise = if is_own && (self.eat("elif") || self.eat("elseif")) {
            Some(self.nested(|reader| reader.branches(start, indent))?)
        } else {
            let otherwise =
                if is_own && self.eat("else") { Some(self.block(indent, &["end", "endif"])?) } else { None };
            self.close()?;
            otherwise
        };
        Ok(self.made(start, Form::If { condition, then, otherwise: otherwise.map(Box::new) }))
    }

    /// After its `for`.
    fn repetition(&mut self, start: Span, indent: usize) -> Read {
        let is_bracketed = self.language == Language::R || self.language.has_braces();
        if self.language.has_braces() && (0..self.partner(0).unwrap_or(0)).any(|offset| self.ahead(offset) == ";") {
            let (first, condition, step) = self.bracketed(Within::Brackets, |reader| {
                let first = reader.statement()?;
                reader.expect(";")?;
                let condition = reader.expression()?;
                reader.expect(";")?;
                Ok((first, Box::new(condition), Box::new(reader.statement()?)))
            })?;
            let body = Box::new(self.statement()?);
            let rounds = self.made(start, Form::Loop { condition, body, step });
            // Under a condition that always holds, so that it stays one statement.
            let (always, then) = (
                Box::new(self.made(start, Form::Number("1".into()))),
                Box::new(self.made(start, Form::Block(vec![first, rounds]))),
            );
            return Ok(self.made(start, Form::If { condition: always, then, otherwise: None }));
        }
        let (names, source) =
            if is_bracketed { self.bracketed(Within::Brackets, Self::loop_head)? } else { self.loop_head()? };
        let body = Box::new(self.block(indent, &["end", "endfor"])?);
        self.close()?;
        Ok(self.made(start, Form::Each { names, source, filter: None, body, collects: false }))
    }

    /// A statement that starts with a keyword or a brace.
    pub fn statement_form(&mut self) -> Read {
        let (start, first, indent) = (self.span(), self.at, self.indent_of(self.at));
        if self.ahead(0) == "{" {
            return self
                .bracketed(Within::Statement, |reader| reader.statements_until(&|reader| reader.ahead(0) == "}"));
        }
        let keyword = self.name()?;
        self.nested(|reader| {
            let form = match keyword.as_str() {
                "if" => return reader.branches(start, indent),
                "for" => return reader.repetition(start, indent),
                "begin" | "let" => {
                    let body = reader.block(indent, &["end"])?;
                    reader.close()?;
                    body.form
                }
                "break" => Form::Break,
                "continue" | "next" => Form::Continue,
                "return" if reader.language == Language::R => {
                    Form::Return(Some(Box::new(reader.bracketed(Within::Brackets, Self::statement)?)))
                }
                "return" if reader.ends_statement() => Form::Return(None),
                "return" => Form::Return(Some(Box::new(reader.tuple()?))),
                "do" => return Ok(reader.passed(first, Fault::CannotRead(Construct::WhileLoop).at(start))),
                _ => {
                    if keyword == "while" {
                        reader.condition()?;
                    }
                    reader.block(indent, &["end", "endwhile"])?;
                    reader.close()?;
                    Form::Unreadable {
                        error: Fault::CannotRead(Construct::WhileLoop).at(start),
                        assigns: reader.assigned_since(first),
                    }
                }
            };
            Ok(reader.made(start, form))
        })
    }
}
