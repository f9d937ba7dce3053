//! Why a formula could not be read, and where.

use super::function::{Function, Range};

pub const MOST_CHARACTERS: usize = 20_000;
/// The most numbers, letters and operations in a formula once its loops and calls are written out.
pub const MOST_PARTS: usize = 100_000;
pub const MOST_NESTING: usize = 100;

/// A stretch of the typed text, in characters.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn of(self, text: &str) -> String {
        text.chars().take(self.end).skip(self.start).collect()
    }
}

/// Something that is well written, and that no formula can stand for.
#[derive(Clone, Debug, PartialEq)]
pub enum Construct {
    EndlessSum,
    /// A count, a limit or a break that the variable decides.
    VaryingLength,
    Inverse(&'static str),
    Integral,
    WhileLoop,
    Matrix,
    Text,
    Ellipsis,
    /// A change to a name outside the function, or to a vector that two names share.
    OuterAssignment,
    Keyword(String),
    EndlessRecursion,
    /// A range of a spreadsheet's cells.
    Cells,
    RandomNumbers,
    /// An integral, a root or an optimum that is found by iteration.
    Numerical,
    File,
    Macro,
    Pipe,
    /// R's formulas, as in `case_when`.
    Tilde,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    CannotRead(Construct),
    TooLarge,
    NotIndented,
    MissingEnd,
    /// A vector of this length, where one number is needed.
    ManyValues(usize),
    NoValue,
    /// A program ends on a constant, and defines no function.
    NoVariable,
    NoField(String),
    NotCalled(String),
    UnequalLengths(usize, usize),
    BadIndex {
        index: f64,
        length: usize,
    },
    NotYetGiven(String),
    /// These letters have no value, and are used as a vector.
    MissingData(Vec<String>),
    /// An error is raised whatever the variable is.
    Stops,
    /// A loose expression in a program.
    Unused,
    /// A program calls what it does not define.
    UndefinedFunction(String),
    /// A known function is called in a way that is not read.
    OtherArguments(String),
    Empty,
    TooLong(usize),
    TooDeep,
    TooComplex,
    StrayCharacter(char),
    UnknownCommand(String),
    BadNumber(String),
    /// The name, and the nearest known one.
    UnknownName(String, Option<String>),
    UnknownFunction(String),
    /// As in `x2` or `e-x`: the text, and the power that it may have been.
    LostSuperscript(String, String),
    NumberAfterOperand,
    DecimalComma,
    /// `1,000`, which is one or a thousand.
    AmbiguousComma(String),
    Unclosed(&'static str),
    UnclosedBar,
    UnclosedEnvironment,
    Unopened(&'static str),
    MissingOperand,
    Unexpected(String),
    CommaWithoutCondition,
    /// With the place of the parameter.
    MissingArgument(&'static Function, usize),
    TooManyArguments(&'static Function),
    UnknownArgument(&'static Function, String),
    RepeatedArgument(&'static str),
    /// A construct that is put together wrongly, and an example of it.
    Malformed(&'static str),
    ConditionExpected,
    NotANumber(String),
    Undefined,
    /// An order or a shape of this function depends on the variable.
    VaryingParameter(&'static str),
    OutOfRange {
        owner: &'static str,
        parameter: &'static str,
        range: Range,
        value: f64,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct FormulaError {
    pub fault: Fault,
    pub span: Option<Span>,
    /// Text that would mend the formula in place of the span.
    pub mend: Option<String>,
}

impl Fault {
    pub fn at(self, span: Span) -> FormulaError {
        FormulaError { fault: self, span: Some(span), mend: None }
    }

    pub fn nowhere(self) -> FormulaError {
        FormulaError { fault: self, span: None, mend: None }
    }
}

impl FormulaError {
    pub fn mended_by(self, text: impl Into<String>) -> Self {
        Self { mend: Some(text.into()), ..self }
    }

    /// The text with the mend in place.
    pub fn mended(&self, text: &str) -> Option<String> {
        let (span, mend) = self.span.zip(self.mend.as_ref())?;
        Some(text.chars().take(span.start).chain(mend.chars()).chain(text.chars().skip(span.end)).collect())
    }

    /// The same error, for text that starts `offset` characters into a longer one.
    pub fn moved(self, offset: usize) -> Self {
        Self { span: self.span.map(|span| Span { start: span.start + offset, end: span.end + offset }), ..self }
    }
}
