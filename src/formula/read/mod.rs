//! One grammar behind a tolerant front end.
//!
//! `glyphs` folds Unicode to plain characters, `lexer` cuts them into tokens and understands LaTeX,
//! `head` removes `f(x) =` and its kin, and `words` decides what each name means. Only then does
//! `parser` see the text, with `calls` and `clauses` for arguments and for piecewise forms.

mod calls;
mod clauses;
mod glyphs;
mod head;
mod lexer;
mod parser;
mod setting;
mod token;
mod words;

pub use setting::Setting;

use super::error::{Fault, FormulaError, MOST_CHARACTERS};
use super::tree::Formula;

pub fn formula(text: &str, setting: Setting) -> Result<Formula, FormulaError> {
    let length = text.chars().count();
    if length > MOST_CHARACTERS {
        return Err(Fault::TooLong(length).nowhere());
    }
    let mut lexemes = lexer::lex(text)?;
    let head = if setting.axes > 0 { head::strip(&mut lexemes) } else { head::Head::default() };
    if lexemes.is_empty() {
        return Err(Fault::Empty.nowhere());
    }
    let named = words::resolve(&lexemes, &head, setting)?;
    let mut formula = parser::Parser::new(text, named.lexemes, named.conventions).formula(named.variables)?;
    formula.defaults.extend(head.defaults);
    Ok(formula)
}
