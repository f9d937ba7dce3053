//! Passes a statement that cannot be read, and notes what it may have defined.

use super::language::Language;
use super::operators;
use super::reader::{Reader, Within};
use super::syntax::{Form, Formal, Routine, Syntax};
use super::words::{self, WordKind};
use crate::formula::error::FormulaError;

impl Reader<'_> {
    /// Passes the statement that starts at the word `first`, with whatever is indented or bracketed under it.
    pub fn pass_statement(&mut self, first: usize) {
        let (indent, mut depth) = (self.indent_of(first), 0);
        self.at = first;
        loop {
            depth += i32::from(matches!(self.ahead(0), "(" | "[" | "{"))
                - i32::from(matches!(self.ahead(0), ")" | "]" | "}"));
            self.at += 1;
            let is_level = self.words.get(self.at).is_some_and(|word| word.indent.is_some_and(|own| own <= indent));
            let is_part =
                matches!(self.ahead(0), "else" | "elif" | "elseif" | "except" | "catch" | "finally" | "end" | "{");
            if self.is_over() || depth <= 0 && is_level && !is_part {
                return;
            }
        }
    }

    /// The names that stand before an assignment in the words from `first` up to the next one, or that are defined there.
    pub fn assigned_since(&self, first: usize) -> Vec<String> {
        let (words, mut names, mut pending) = (&self.words[first..self.at], Vec::new(), Vec::new());
        let mut depth = 0;
        for (index, word) in words.iter().enumerate() {
            if word.indent.is_some() {
                pending.clear();
            }
            match &word.kind {
                WordKind::Name(name) if name.ends_with(".append") || name.ends_with(".push") => {
                    names.push(super::syntax::stem(name).into())
                }
                WordKind::Name(name)
                    if index == 1
                        && matches!(&words[0].kind, WordKind::Name(keyword) if keyword == "def" || keyword == "function") =>
                {
                    names.push(name.clone())
                }
                WordKind::Name(name) if depth == 0 => pending.push(name.clone()),
                WordKind::Sign("(" | "[") => depth += 1,
                WordKind::Sign(")" | "]") => depth -= 1,
                WordKind::Sign(sign) if depth == 0 && (*sign == "<<-" || operators::assignment(sign).is_some()) => {
                    names.append(&mut pending)
                }
                WordKind::Sign(sign) if depth == 0 && *sign != "," => pending.clear(),
                _ => {}
            }
        }
        names
    }

    pub fn passed(&mut self, first: usize, error: FormulaError) -> Syntax {
        self.pass_statement(first);
        self.made(self.words[first].span, Form::Unreadable { error, assigns: self.assigned_since(first) })
    }

    /// A function that cannot be read is still a function, and may be the target.
    pub fn recover(&mut self, first: usize, error: FormulaError) -> Syntax {
        (self.within, self.awaits_colon, self.depth) = (Within::Statement, false, 0);
        let body = self.passed(first, error);
        let words = &self.words[first..self.at];
        let head = &words
            [..words.iter().skip(1).position(|word| word.indent.is_some()).map_or(words.len(), |length| length + 1)];
        let is_keyword = |word: &words::Word| {
            matches!(&word.kind, WordKind::Name(name) if matches!(name.as_str(), "def" | "function" | "lambda"))
                || matches!(word.kind, WordKind::Sign("@" | "=>"))
        };
        let is_called = |pair: &&[words::Word]| pair[1].kind == WordKind::Sign("(") && !is_keyword(&pair[0]);
        let is_typed = self.language == Language::C
            && head.last().is_some_and(|last| matches!(last.kind, WordKind::Sign("{" | ")" | "}")));
        let named = if is_keyword(&head[0]) || is_typed {
            head.windows(2).find(is_called).map(|pair| &pair[0])
        } else {
            head.first()
        };
        match named.map(|word| &word.kind).filter(|_| is_typed || head.iter().any(is_keyword)) {
            Some(WordKind::Name(name)) => {
                let formals = vec![Formal { name: "x".into(), default: None, is_integer: false }];
                self.defined(body.span, name.clone(), Routine { formals, body, output: None, is_lambda: true })
            }
            _ => body,
        }
    }
}
