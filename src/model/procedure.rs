//! A lab's algorithm as numbered lines, and its trials as the rows of a table.

use crate::chart::beat::Beat;
use crate::numeric::decimal::{self, print};
use crate::text::markup::Text;

/// The four lines of rejection sampling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AlgorithmLine {
    Propose = 1,
    DrawHeight,
    Test,
    Repeat,
}

/// Words, and then MathML. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Statement {
    pub words: Text,
    pub maths: String,
}

impl Statement {
    pub fn words(words: impl Into<Text>) -> Self {
        Self { words: words.into(), maths: String::new() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub statement: Statement,
    beat: Beat,
    /// The outcome that it is reached in, if only one.
    outcome: Option<bool>,
    pub is_wrong: bool,
}

impl Instruction {
    pub fn new(beat: Beat, words: impl Into<Text>) -> Self {
        Self::stating(beat, Statement::words(words))
    }

    pub fn stating(beat: Beat, statement: Statement) -> Self {
        Self { statement, beat, outcome: None, is_wrong: false }
    }

    /// A last line, which only trials with this outcome end on.
    pub fn ending(is_accepted: bool, words: impl Into<Text>) -> Self {
        Self { outcome: Some(is_accepted), ..Self::new(Beat::Last, words) }
    }

    /// At rest, the line that the latest trial ended on stays lit.
    pub fn is_lit(&self, beat: Beat, outcome: Option<bool>) -> bool {
        match beat {
            Beat::First | Beat::Second => self.beat == beat,
            Beat::Last | Beat::Rest => {
                self.beat == Beat::Last && outcome.is_some() && self.outcome.is_none_or(|own| Some(own) == outcome)
            }
        }
    }
}

/// Which of a trial's uniforms a column sets when it is typed into, from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Input {
    pub place: usize,
    /// It takes the point that the uniform would propose.
    pub is_point: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub heading: Text,
    pub input: Option<Input>,
}

impl Column {
    pub fn shown(heading: impl Into<Text>) -> Self {
        Self { heading: heading.into(), input: None }
    }

    pub fn uniform(heading: impl Into<Text>, place: usize) -> Self {
        Self { heading: heading.into(), input: Some(Input { place, is_point: false }) }
    }

    pub fn point(heading: impl Into<Text>, place: usize) -> Self {
        Self { heading: heading.into(), input: Some(Input { place, is_point: true }) }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Procedure {
    pub lines: Vec<Instruction>,
    /// What its letters stand for here.
    pub givens: Vec<Statement>,
    pub columns: Vec<Column>,
    /// Whether a trial can fail, so that the table needs a column for the decision.
    pub rejects: bool,
}

impl Procedure {
    /// `None` unless every trial takes the same count, each with a column to type it in.
    pub fn uniforms_per_trial(&self) -> Option<usize> {
        self.columns.iter().filter_map(|column| Some(column.input?.place + 1)).max()
    }
}

pub struct TrialRow {
    /// One for each column.
    pub cells: Vec<String>,
    pub is_accepted: bool,
}

/// Four decimals, as in a book's table, unless that would lose a very small or very large number.
pub fn tabulated(value: f64) -> String {
    match value.abs() {
        size if (0.001..10.0).contains(&size) && size.fract() != 0.0 => decimal::pretty(&format!("{value:.4}")),
        size => print(value, if (10.0..1e7).contains(&size) { 5 } else { 2 }),
    }
}

/// The first few, and how many there are.
pub fn listed(values: &[f64]) -> String {
    const MOST: usize = 4;
    let more = (values.len() > MOST).then(|| format!("… ({})", decimal::grouped(values.len() as u64)));
    values
        .iter()
        .take(MOST - usize::from(more.is_some()))
        .map(|value| tabulated(*value))
        .chain(more)
        .collect::<Vec<_>>()
        .join(", ")
}
