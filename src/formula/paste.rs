//! Reads whatever was typed or pasted as a target: a program if it is one, and otherwise mathematics.

use super::error::{Fault, FormulaError};
use super::program::{Program, is_program};
use super::read::{self, Reading, Setting};
use super::tree::Formula;
use crate::parts::entries;

pub use super::program::{Request, Scale};
use super::trimmings;

entries! {
    Programs:
    CHOICES: fn(&str, Request) -> Choices = program_choices;
    READ: fn(&str, Request) -> Result<Formula, FormulaError> = read_program;
}

/// What a program leaves open, for the menus. Each list is in the order that it is offered in.
#[derive(Default)]
pub struct Choices {
    pub functions: Vec<String>,
    /// The one that was taken.
    pub function: String,
    /// The first was taken.
    pub variables: Vec<String>,
}

pub fn choices(text: &str, request: Request) -> Choices {
    let is_readable = read::check_length(text).is_ok() && is_program(text);
    is_readable.then(|| Some(CHOICES.need()?(text, request))).flatten().unwrap_or_default()
}

fn program_choices(text: &str, request: Request) -> Choices {
    Program::new(text).map_or_else(Choices::default, |program| Choices {
        functions: program.functions(),
        function: program.function(request).unwrap_or_default(),
        variables: program.variables(request),
    })
}

/// Whether a program has been begun, so that a new line is likelier than a finished formula.
pub fn wants_more_lines(text: &str) -> bool {
    let is_constant = || {
        text.split_once(['=', '<']).is_some_and(|(name, value)| {
            !name.contains(['(', '>']) && !value.replace("exp", "").contains('x') && !name.contains('x')
        })
    };
    text.contains('\n')
        || text.trim_end().ends_with([':', '{', ';'])
        || ["def ", "function ", "import ", "from ", "#"].iter().any(|start| text.starts_with(start))
        || is_constant()
}

/// Whether the text holds one expression at most, under any head. Mathematics has no statements, so it would misread more.
fn is_one_expression(text: &str) -> bool {
    let mut statements =
        text.split(['\n', ';']).map(str::trim).filter(|line| !matches!(*line, "" | "}") && !line.starts_with('#'));
    statements.next();
    statements.next().is_none_or(|second| second.starts_with("return") && statements.next().is_none())
}

fn read_maths(text: &str, request: Request) -> Result<Formula, FormulaError> {
    let declared: Vec<String> = request.values.iter().map(|(name, _)| name.clone()).collect();
    let reading = Reading { values: request.values, variable: None, is_logged: request.scale == Scale::Logarithm };
    let (maths, notes) = trimmings::trimmed(text);
    let mut formula = read::formula_with(&maths, Setting { axes: request.axes, declared: &declared }, reading)?;
    formula.conventions.extend(notes);
    Ok(formula)
}

fn attempt(text: &str, request: Request) -> Result<Formula, FormulaError> {
    read::check_length(text)?;
    is_program(text).then(|| READ.need()).flatten().unwrap_or(read_maths)(text, request)
}

fn read_program(text: &str, request: Request) -> Result<Formula, FormulaError> {
    let as_maths = || read_maths(text, request);
    let Some(program) = Program::new(text) else { return as_maths() };
    // Code is often mixed with mathematics, as in `function(x) 2x`.
    program.formula(request).or_else(|error| match error.fault {
        Fault::CannotRead(_) | Fault::MissingData(_) | Fault::TooLarge | Fault::ManyValues(_)
            if !text.contains('\\') =>
        {
            Err(error)
        }
        _ if program.is_plain() && (is_one_expression(text) || text.contains('\\')) => as_maths(),
        _ if is_one_expression(text) => as_maths().map_err(|other| {
            if other.mend.is_some() && error.mend.is_none() && !matches!(error.fault, Fault::UndefinedFunction(_)) {
                other
            } else {
                error
            }
        }),
        _ => Err(error),
    })
}

pub fn read(text: &str, request: Request) -> Result<Formula, FormulaError> {
    match attempt(text, request) {
        Ok(formula) => Ok(match request.scale {
            Scale::Plain => formula,
            Scale::Logarithm => formula.exponentiated(),
            Scale::NegativeLogarithm => formula.exponentiated_negative(),
        }),
        Err(error) => {
            // A mend is offered only if all is then well up to its end. A fault further on is another matter.
            let end =
                error.span.map_or(0, |span| span.start) + error.mend.as_ref().map_or(0, |mend| mend.chars().count());
            let is_sound = |mended: String| {
                attempt(&mended, request).err().is_none_or(|next| next.span.is_some_and(|span| span.start >= end))
            };
            Err(if error.mended(text).is_none_or(is_sound) { error } else { FormulaError { mend: None, ..error } })
        }
    }
}
