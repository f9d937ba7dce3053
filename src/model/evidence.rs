//! What is said of a run: its counters, its tables, one trial and the fit.

use crate::chart::beat::Beat;
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

#[derive(Clone, Debug, PartialEq)]
pub struct Counter {
    pub value: String,
    pub label: Text,
    pub is_accent: bool,
    pub theory: Theory,
}

/// Which part of a counter comes from theory, and not from the run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theory {
    Nowhere,
    InLabel,
    InValue,
}

impl Counter {
    pub fn new(value: String, label: impl Into<Text>) -> Self {
        Self { value, label: label.into(), is_accent: false, theory: Theory::Nowhere }
    }

    pub fn accented(self) -> Self {
        Self { is_accent: true, ..self }
    }

    pub fn with_theory(self, theory: Theory) -> Self {
        Self { theory, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: Text,
    pub observed: Text,
    /// What theory expects, or makes of it.
    pub theory: Text,
}

impl Row {
    pub fn new(name: &str, observed: Option<String>, theory: impl Into<Text>) -> Self {
        Self { name: name.into(), observed: observed.unwrap_or_else(|| NOT_YET.into()).into(), theory: theory.into() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Comparisons {
    pub heading: [&'static str; 3],
    pub rows: Vec<Row>,
    pub footnote: Text,
}
impl Comparisons {
    pub fn of(rows: Vec<Row>) -> Self {
        Self { heading: ["", "Samples", "Theory"], rows, footnote: Text::default() }
    }
}

/// What stands under "More checks", above its cards.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Checks {
    pub rows: Vec<Row>,
    pub remarks: Vec<Text>,
}

/// What theory says that a test of fit should find. The test may contradict it by chance.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Fit,
    Misfit,
    /// Theory is silent, so the test has the last word.
    Unknown,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FitFinding {
    pub text: Text,
    pub is_misfit: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Narration {
    pub text: Text,
    /// Whether the trial that it tells of was accepted, once that is known.
    pub outcome: Option<bool>,
}

impl Narration {
    pub fn undecided(text: impl Into<Text>) -> Self {
        Self { text: text.into(), outcome: None }
    }

    /// The outcome is kept back until the last beat.
    pub fn at(beat: Beat, text: impl Into<Text>, is_accepted: bool) -> Self {
        Self { text: text.into(), outcome: (!beat.is_ahead()).then_some(is_accepted) }
    }
}
