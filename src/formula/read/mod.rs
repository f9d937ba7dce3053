//! One grammar behind a tolerant front end.
//!
//! `glyphs` folds Unicode to plain characters, `lexer` cuts them into tokens and understands LaTeX,
//! `head` removes `f(x) =` and its kin, `layout` reads line breaks, and `words` decides what each name means. Only then does
//! `parser` see the text, with `calls` and `clauses` for arguments and for piecewise forms.

mod calls;
mod clauses;
mod glyphs;
mod head;
mod layout;
mod lexer;
mod parser;
mod series;
mod setting;
mod token;
mod words;

pub use setting::{Reading, Setting};

use super::error::{Fault, FormulaError, MOST_CHARACTERS};
use super::tree::{Convention, Formula};

pub fn formula(text: &str, setting: Setting) -> Result<Formula, FormulaError> {
    formula_with(text, setting, Reading::default())
}

pub fn check_length(text: &str) -> Result<(), FormulaError> {
    let length = text.chars().count();
    if length > MOST_CHARACTERS { Err(Fault::TooLong(length).nowhere()) } else { Ok(()) }
}

pub fn formula_with(text: &str, setting: Setting, reading: Reading) -> Result<Formula, FormulaError> {
    check_length(text)?;
    let mut lexemes = lexer::lex(text)?;
    layout::unwrap(&mut lexemes, text);
    let mut head = if setting.axes > 0 { head::strip(&mut lexemes)? } else { head::Head::default() };
    layout::part_cases(&mut lexemes, text);
    let is_derived = !head.name.is_empty() && layout::keep_last_form(&mut lexemes);
    if lexemes.is_empty() {
        return Err(Fault::Empty.nowhere());
    }
    head.names.splice(..0, reading.variable.map(String::from));
    let named = words::resolve(&lexemes, &head, setting)?;
    let parse = |values: &[(String, f64)]| {
        let reading = Reading { values, is_logged: reading.is_logged || head.is_logged, ..reading };
        parser::Parser::new(text, named.lexemes.clone(), named.conventions.clone(), reading)
            .formula(named.variables.clone())
    };
    let mut formula = parse(&[reading.values, &head.defaults].concat())?;
    // A sum's limit may get its value after the sum.
    if formula.defaults.iter().any(|(letter, _)| formula.steering.contains(letter)) {
        formula = parse(&[reading.values, &formula.defaults, &head.defaults].concat())?;
    }
    formula.defaults.extend(head.defaults);
    formula.conventions.extend(is_derived.then_some(Convention::LastForm));
    formula.name = head.name;
    Ok(if head.is_logged { formula.exponentiated() } else { formula })
}
