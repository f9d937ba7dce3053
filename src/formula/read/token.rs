//! The pieces that text is cut into.

use crate::formula::error::Span;
use crate::formula::function::Function;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// The digits' value, and a power of ten where a float could not hold the whole.
    Number(f64, f64),
    /// A run of letters and digits whose meaning is not yet known.
    Word(String),
    Letter(String),
    Variable(usize),
    /// With the name as it was spelt, in lower case.
    Function(&'static Function, String),
    /// The name of a named argument, with its `=`.
    Label(String),
    /// Operators, brackets and keywords, each in one spelling.
    Symbol(&'static str),
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    /// Whether white space comes before it.
    pub spaced: bool,
}

/// Each opening bracket, and what closes it.
const BRACKETS: [(&str, &str); 6] = [("(", ")"), ("[", "]"), ("{", "}"), ("⌊", "⌋"), ("⌈", "⌉"), ("cases", "end")];

impl Lexeme {
    pub fn symbol(&self) -> &'static str {
        if let Token::Symbol(symbol) = self.token { symbol } else { "" }
    }

    pub fn name(&self) -> Option<&str> {
        if let Token::Word(name) | Token::Letter(name) = &self.token { Some(name) } else { None }
    }

    pub fn closer(&self) -> Option<&'static str> {
        BRACKETS.iter().find(|pair| pair.0 == self.symbol()).map(|pair| pair.1)
    }

    pub fn closes(&self) -> bool {
        BRACKETS.iter().any(|pair| pair.1 == self.symbol())
    }

    pub fn compares(&self) -> bool {
        matches!(self.symbol(), "<" | "<=" | ">" | ">=" | "=" | "==" | "!=" | "in")
    }
}

pub fn symbol_at(lexemes: &[Lexeme], index: usize) -> &'static str {
    lexemes.get(index).map_or("", Lexeme::symbol)
}

/// The places from `start` on that lie outside any inner bracket, up to the bracket that ends this level.
pub fn level(lexemes: &[Lexeme], start: usize) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    let depths = (start..lexemes.len()).map(move |index| {
        depth -= i32::from(lexemes[index].closes());
        let here = depth;
        depth += i32::from(lexemes[index].closer().is_some());
        (index, here)
    });
    depths.take_while(|entry| entry.1 >= 0).filter(|entry| entry.1 == 0).map(|entry| entry.0)
}

/// The place of the bracket that closes the one at `open`.
pub fn closing(lexemes: &[Lexeme], open: usize) -> Option<usize> {
    lexemes.get(open)?.closer()?;
    level(lexemes, open).nth(1)
}

/// Whether the brackets opened at `open` directly hold `symbol`.
pub fn holds(lexemes: &[Lexeme], open: usize, symbol: &str) -> bool {
    level(lexemes, open + 1).any(|index| lexemes[index].symbol() == symbol)
}
