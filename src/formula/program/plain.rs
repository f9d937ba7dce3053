//! Definitions in no particular language. A line is read as code where that is all it can be, and else as mathematics.

use super::language::Language;
use super::library;
use super::reader::{Read, Reader};
use super::syntax::Form;
use super::words::{Word, WordKind};
use crate::formula::{catalogue, names};

fn name_of(word: &Word) -> Option<&str> {
    if let WordKind::Name(name) = &word.kind { Some(name) } else { None }
}

impl Reader<'_> {
    /// Whether a statement starts with this name and then this sign.
    fn is_defined_by(&self, name: &str, sign: &'static str) -> bool {
        let starts =
            |index: usize| self.words[index].indent.is_some() || self.words[index - 1].kind == WordKind::Sign(";");
        (1..self.words.len()).any(|next| {
            name_of(&self.words[next - 1]) == Some(name)
                && self.words[next].kind == WordKind::Sign(sign)
                && starts(next - 1)
        })
    }

    /// Whether a bracket after this name is a factor, as in a(1 − x).
    pub fn is_coefficient(&self, name: &str) -> bool {
        let is_letter =
            name.chars().count() == 1 || names::greek_letter(name).is_some() && catalogue::find(name).is_none();
        self.language == Language::Plain
            && (is_letter || self.is_defined_by(name, "="))
            && !self.is_defined_by(name, "(")
    }

    /// Whether the words from `first` on hold letters that may be run together, as in `bx`.
    fn has_run(&self, first: usize) -> bool {
        let is_new = |name: &str| {
            !self.words[..first].iter().any(|word| name_of(word) == Some(name)) && !self.is_defined_by(name, "=")
        };
        let is_known = |name: &str| {
            library::is_constant(name)
                || names::greek_letter(name).is_some()
                || catalogue::find(name).is_some()
                || library::listed("sum len if and or not for in", name)
        };
        self.words[first..self.at]
            .iter()
            .filter_map(name_of)
            .any(|name| (2..=4).contains(&name.len()) && name.contains('x') && !is_known(name) && is_new(name))
    }

    /// A function's cases may follow on the lines below, up to the next definition.
    fn pass_definition(&mut self, has_conditions: bool) {
        let defines = |reader: &Self| {
            let sign = if reader.ahead(1) == "(" { reader.partner(1).map_or(1, |close| close + 1) } else { 1 };
            reader.is_name(0) && reader.ahead(sign) == "="
        };
        let is_boundary =
            |reader: &Self| reader.starts_line() || reader.words[reader.at - 1].kind == WordKind::Sign(";");
        while !(self.is_over() || is_boundary(self) && (!has_conditions || defines(self))) {
            self.at += 1;
        }
    }

    /// The right side of a definition.
    pub fn plain_value(&mut self, has_conditions: bool) -> Read {
        let (first, start, depth) = (self.at, self.span(), self.depth);
        self.has_juxtaposed = false;
        let code = if has_conditions { self.expression() } else { self.tuple() };
        let calls_own = |name: &str| self.is_defined_by(name, "(") || library::listed("sum prod mean", name);
        let is_code =
            code.as_ref().is_ok_and(|code| !self.has_juxtaposed && !self.has_run(first) || code.calls(&calls_own))
                && self.ends_statement();
        let after_code = self.at;
        (self.at, self.depth) = (first + 1, depth);
        self.pass_definition(has_conditions && (!is_code || self.has_cases_below(after_code)));
        if is_code && self.words[after_code.min(self.at)..self.at].iter().all(|word| word.kind == WordKind::Sign(";")) {
            self.at = after_code;
            return code;
        }
        self.at -= usize::from(self.words[self.at - 1].kind == WordKind::Sign(";") && self.at > first + 1);
        // Letters may be run together, as in `ax`, or be numbered, as in `y_i`.
        let parts =
            |name: &str| [name.to_string()].into_iter().chain(name.chars().map(String::from)).collect::<Vec<_>>();
        Ok(self
            .made(start, Form::Maths(self.words[first..self.at].iter().filter_map(name_of).flat_map(parts).collect())))
    }

    /// Whether the line that starts at the word `next` states a condition.
    fn has_cases_below(&self, next: usize) -> bool {
        let line =
            self.words[next..].iter().enumerate().take_while(|(offset, word)| *offset == 0 || word.indent.is_none());
        line.into_iter().any(|(_, word)| matches!(word.kind, WordKind::Sign("<" | "<=" | ">" | ">=" | "∈")))
    }
}
