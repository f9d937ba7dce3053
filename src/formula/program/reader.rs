//! A place in a program's words, and the small moves that its grammar is made of.

use super::language::Language;
use super::syntax::{Form, Syntax};
use super::words::{Word, WordKind};
use crate::formula::error::{Construct, Fault, FormulaError, MOST_NESTING, Span};
use crate::formula::tree::Convention;

pub type Read = Result<Syntax, FormulaError>;

/// What ends an expression, apart from a word that cannot continue it.
#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    /// A line break.
    Statement,
    Brackets,
    /// A space, as in MATLAB's `[1 -2]`.
    Row,
}

pub struct Reader<'a> {
    pub text: &'a str,
    pub language: Language,
    pub words: Vec<Word>,
    pub at: usize,
    pub within: Within,
    /// A colon here belongs to `? :`, and makes no range.
    pub awaits_colon: bool,
    /// A product has been written with no sign, as only mathematics allows.
    pub has_juxtaposed: bool,
    pub depth: usize,
    pub conventions: Vec<Convention>,
    /// The assignments that also declare their names.
    pub declarations: Vec<Span>,
}

impl Reader<'_> {
    pub fn kind(&self, offset: usize) -> Option<&WordKind> {
        self.words.get(self.at + offset).map(|word| &word.kind)
    }

    /// A sign or a name as it is spelt, and nothing for any other word.
    pub fn ahead(&self, offset: usize) -> &str {
        match self.kind(offset) {
            Some(WordKind::Sign(sign)) => sign,
            Some(WordKind::Name(name)) => name,
            _ => "",
        }
    }

    pub fn is_name(&self, offset: usize) -> bool {
        matches!(self.kind(offset), Some(WordKind::Name(_)))
    }

    pub fn is_over(&self) -> bool {
        self.at >= self.words.len()
    }

    pub fn starts_line(&self) -> bool {
        self.words.get(self.at).is_none_or(|word| word.indent.is_some())
    }

    pub fn is_spaced(&self, offset: usize) -> bool {
        self.words.get(self.at + offset).is_none_or(|word| word.is_spaced)
    }

    /// Whether the next word may belong to the expression before it.
    pub fn continues(&self) -> bool {
        match self.within {
            Within::Statement => {
                !self.starts_line() || self.language.has_braces() && !self.is_over() || self.language == Language::Excel
            }
            Within::Brackets => true,
            Within::Row => {
                !self.starts_line()
                    && (!self.is_spaced(0) || self.is_spaced(1) || !matches!(self.ahead(0), "+" | "-" | "(" | "["))
            }
        }
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let is_there = self.ahead(0) == spelling;
        self.at += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, spelling: &str) -> Result<(), FormulaError> {
        if self.eat(spelling) { Ok(()) } else { Err(self.unexpected()) }
    }

    pub fn name(&mut self) -> Result<String, FormulaError> {
        let Some(WordKind::Name(name)) = self.kind(0).cloned() else { return Err(self.unexpected()) };
        self.at += 1;
        Ok(name)
    }

    /// The next word's span, or the last one's at the end.
    pub fn span(&self) -> Span {
        self.words.get(self.at).or(self.words.last()).map(|word| word.span).unwrap_or_default()
    }

    /// From `start` to the word that was last passed.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.words[self.at.clamp(1, self.words.len()) - 1].span)
    }

    pub fn made(&self, start: Span, form: Form) -> Syntax {
        Syntax { form, span: self.since(start) }
    }

    pub fn refused(&self, start: Span, construct: Construct) -> Syntax {
        self.made(start, Form::Unreadable { error: Fault::CannotRead(construct).at(start), assigns: Vec::new() })
    }

    /// A call to one of the built-in functions, for a sign or a keyword that means it.
    pub fn called(&self, start: Span, name: &str, values: Vec<Syntax>) -> Syntax {
        let arguments = values.into_iter().map(|value| super::syntax::Argument { label: None, value }).collect();
        self.made(
            start,
            Form::Call(Box::new(Syntax { form: Form::Name(format!("base.{name}")), span: start }), arguments),
        )
    }

    pub fn unexpected(&self) -> FormulaError {
        let span = self.span();
        match self.kind(0) {
            None => Fault::MissingOperand,
            Some(WordKind::Stray(c)) => Fault::StrayCharacter(*c),
            Some(WordKind::Sign(closer @ (")" | "]" | "}"))) => Fault::Unopened(closer),
            Some(WordKind::Sign("|>" | "%>%")) => Fault::CannotRead(Construct::Pipe),
            Some(WordKind::Sign("~")) if self.language == Language::R => Fault::CannotRead(Construct::Tilde),
            Some(WordKind::Sign("...")) => Fault::CannotRead(Construct::Ellipsis),
            _ => Fault::Unexpected(span.of(self.text)),
        }
        .at(span)
    }

    pub fn note(&mut self, convention: Convention) {
        if !self.conventions.contains(&convention) {
            self.conventions.push(convention);
        }
    }

    /// Counts one more level of tree above what is read next.
    pub fn deepen(&mut self) -> Result<(), FormulaError> {
        self.depth += 1;
        if self.depth > MOST_NESTING { Err(Fault::TooDeep.at(self.span())) } else { Ok(()) }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, FormulaError>) -> Result<T, FormulaError> {
        let depth = self.depth;
        let found = self.deepen().and_then(|()| read(self));
        self.depth = depth;
        found
    }

    /// Reads what lies between the bracket that comes next and its partner.
    pub fn bracketed<T>(
        &mut self,
        within: Within,
        read: impl FnOnce(&mut Self) -> Result<T, FormulaError>,
    ) -> Result<T, FormulaError> {
        let (span, (opener, closer)) = match self.ahead(0) {
            "(" => (self.span(), ("(", ")")),
            "[" => (self.span(), ("[", "]")),
            "{" => (self.span(), ("{", "}")),
            _ => return Err(self.unexpected()),
        };
        let outer = (std::mem::replace(&mut self.within, within), std::mem::take(&mut self.awaits_colon));
        self.at += 1;
        let inside = self.nested(read);
        (self.within, self.awaits_colon) = outer;
        match inside {
            Ok(_) if self.eat(closer) => inside,
            Ok(_) if self.starts_line() || matches!(self.ahead(0), ")" | "]" | "}") => {
                Err(Fault::Unclosed(opener).at(span))
            }
            Ok(_) => Err(self.unexpected()),
            Err(_) => inside,
        }
    }

    /// Items with commas between them, up to a closing bracket.
    pub fn listed<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T, FormulaError>,
    ) -> Result<Vec<T>, FormulaError> {
        let mut items = Vec::new();
        while !matches!(self.ahead(0), ")" | "]" | "}") && !self.is_over() {
            items.push(read(self)?);
            if !(self.eat(",")
                || matches!(self.language, Language::Julia | Language::Excel | Language::Plain) && self.eat(";"))
            {
                break;
            }
        }
        Ok(items)
    }

    /// How far ahead the partner of the bracket at `offset` is.
    pub fn partner(&self, offset: usize) -> Option<usize> {
        let mut depth = 0;
        (offset..self.words.len() - self.at).find(|&offset| {
            depth += i32::from(matches!(self.ahead(offset), "(" | "[" | "{"))
                - i32::from(matches!(self.ahead(offset), ")" | "]" | "}"));
            depth <= 0
        })
    }
}
