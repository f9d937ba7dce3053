//! The grammar of what is declared: functions, their parameters, types and imports.

use super::language::Language;
use super::operators::Tier;
use super::reader::{Read, Reader, Within};
use super::syntax::{Form, Formal, Routine, Syntax};
use crate::formula::error::{FormulaError, Span};

const INTEGER_TYPES: [&str; 5] = ["int", "long", "unsigned", "short", "size_t"];
/// The other words that may stand before a name that is declared.
const OTHER_TYPES: &str = "double float Double String char real void auto bool boolean const constexpr static inline final public private protected export let var vector local";

fn is_type(name: &str) -> bool {
    INTEGER_TYPES.contains(&name) || OTHER_TYPES.split(' ').any(|known| known == name)
}

impl Reader<'_> {
    pub fn starts_declaration(&self) -> bool {
        let is_keyword = self.language.has_braces() && is_type(self.ahead(0))
            || self.language == Language::Julia && matches!(self.ahead(0), "const" | "local")
            || self.language == Language::Plain && matches!(self.ahead(0), "const" | "let" | "var");
        is_keyword && (self.is_name(1) || matches!(self.ahead(1), "<" | "[" | "*" | "&"))
    }

    /// Passes the types before a name, and gives whether they make it a whole number.
    fn types(&mut self) -> bool {
        let (mut is_integer, mut is_real) = (false, false);
        while self.starts_declaration() {
            is_integer |= INTEGER_TYPES.contains(&self.ahead(0));
            is_real |= self.ahead(0) == "double";
            self.at += 1;
            if self.ahead(0) == "<" {
                while !self.is_over() && !self.eat(">") {
                    is_integer |= INTEGER_TYPES.contains(&self.ahead(0));
                    self.at += 1;
                }
            }
            while self.eat("*") || self.eat("&") || self.ahead(1) == "]" && self.eat("[") && self.eat("]") {}
        }
        is_integer && !is_real
    }

    /// Passes `: float`, `-> np.ndarray` or `::Vector{Float64}`, which start at the next word.
    pub fn skip_type(&mut self) -> Result<(), FormulaError> {
        loop {
            self.at += 1;
            self.name()?;
            if matches!(self.ahead(0), "[" | "{") && !self.is_spaced(0) {
                self.at += self.partner(0).unwrap_or(0) + 1;
            }
            if self.ahead(0) != "|" {
                return Ok(());
            }
        }
    }

    pub fn is_cast(&self) -> bool {
        is_type(self.ahead(1)) && self.ahead(2) == ")"
    }

    pub fn cast(&mut self) -> Read {
        let (start, name) = (self.span(), if INTEGER_TYPES.contains(&self.ahead(1)) { "int" } else { "float" });
        self.at += 3;
        let value = self.nested(|reader| reader.operation(Tier::Power))?;
        Ok(self.called(start, name, vec![value]))
    }

    pub fn formal(&mut self) -> Result<Formal, FormulaError> {
        let is_integer = self.types();
        let name = self.name()?;
        if self.ahead(0) == "[" {
            self.at += self.partner(0).unwrap_or(0) + 1;
        }
        let default = if self.eat("=") { Some(self.expression()?) } else { None };
        Ok(Formal { name, default, is_integer })
    }

    pub fn formals(&mut self) -> Result<Vec<Formal>, FormulaError> {
        let formal = |reader: &mut Self| {
            // R's dots and Python's stars take what no one here passes.
            if reader.eat("...") || reader.eat("*") || reader.eat("**") || reader.eat("/") {
                reader.at += usize::from(reader.is_name(0));
                return Ok(None);
            }
            let mut formal = reader.formal()?;
            if matches!(reader.ahead(0), ":" | "::") {
                reader.skip_type()?;
                formal.default = if reader.eat("=") { Some(reader.expression()?) } else { None };
            }
            Ok(Some(formal))
        };
        Ok(self.bracketed(Within::Brackets, |reader| reader.listed(formal))?.into_iter().flatten().collect())
    }

    pub fn defined(&self, start: Span, name: String, routine: Routine) -> Syntax {
        let target = Box::new(Syntax { form: Form::Name(name), span: start });
        self.made(
            start,
            Form::Assign {
                target,
                operator: None,
                value: Box::new(self.made(start, Form::Routine(Box::new(routine)))),
            },
        )
    }

    /// After `def` or `function`, or after its types: a name, its parameters and its block.
    pub fn function(&mut self, start: Span, indent: usize) -> Read {
        let is_listed = self.eat("[");
        let mut name = self.name()?;
        let output = (is_listed && self.expect("]").is_ok() || self.ahead(0) == "=").then(|| name.clone());
        if output.is_some() {
            self.expect("=")?;
            name = self.name()?;
        }
        let formals = self.formals()?;
        if matches!(self.ahead(0), "->" | "::") || self.language == Language::JavaScript && self.ahead(0) == ":" {
            self.skip_type()?;
        }
        // A file of MATLAB's functions need not close them.
        let body = self.block(indent, &["end", "endfunction", "function"])?;
        if self.language.has_end() && !self.eat("end") && !self.eat("endfunction") && self.language == Language::Julia {
            return Err(self.unexpected());
        }
        Ok(self.defined(start, name, Routine { formals, body, output, is_lambda: false }))
    }

    /// `double w = 1, z;` or the head of a function.
    pub fn declaration(&mut self) -> Read {
        let (start, is_integer) = (self.span(), self.types());
        if self.language == Language::C && self.is_name(0) && self.ahead(1) == "(" || self.eat("function") {
            return self.function(start, 0);
        } else if self.ahead(0) == "class" || !self.language.has_braces() {
            return self.statement();
        }
        let mut assignments = Vec::new();
        while assignments.is_empty() || self.eat(",") {
            let (span, name) = (self.span(), self.name()?);
            if self.ahead(0) == "[" {
                self.at += self.partner(0).unwrap_or(0) + 1;
            } else if self.language == Language::JavaScript && self.ahead(0) == ":" {
                self.skip_type()?;
            }
            let value = if self.eat("=") || self.ahead(0) == "{" {
                self.expression()?
            } else {
                self.made(span, Form::Name("NaN".into()))
            };
            let is_literal =
                matches!(&value.form, Form::Number(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()));
            let value = match value.form {
                _ if self.language != Language::C || is_integer && is_literal => value,
                Form::Number(digits) if !is_integer && is_literal => {
                    Syntax { form: Form::Number(digits + "."), ..value }
                }
                Form::Number(_) | Form::Routine(_) if !is_integer => value,
                _ => self.called(value.span, if is_integer { "int" } else { "float" }, vec![value]),
            };
            let target = Box::new(Syntax { form: Form::Name(name), span });
            self.declarations.push(self.since(span));
            assignments.push(self.made(span, Form::Assign { target, operator: None, value: Box::new(value) }));
        }
        Ok(self.made(start, Form::Block(assignments)))
    }

    /// Python's, with the names that it brings in. Any other language's is passed over.
    pub fn import(&mut self) -> Read {
        let (start, mut names) = (self.span(), Vec::new());
        let module = if self.eat("from") { self.name()? + "." } else { String::new() };
        self.at += 1;
        let is_bracketed = self.eat("(");
        while !self.is_over() && (is_bracketed || !self.starts_line()) && self.ahead(0) != ";" && !self.eat(")") {
            if self.is_name(0) && self.language == Language::Python {
                let name = self.name()?;
                let alias = if self.eat("as") { self.name()? } else { name.clone() };
                names.push((alias, format!("{module}{name}")));
            } else {
                self.at += 1;
            }
        }
        Ok(self.made(start, Form::Import(names)))
    }
}
