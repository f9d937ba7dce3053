//! The controls of a lab as data. The page shows them, and hands each change back to `edit`.

use super::failure::Fix;
use super::field::Field;
use super::track::{Spacing, Track};
use crate::link::keywords::ControlGroup;
use crate::link::scene::Key;
use crate::text::markup::Text;
use std::sync::Arc;

/// A text field.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub field: Field,
    pub label: Text,
    pub text: String,
}

impl Entry {
    pub fn new(field: Field, label: impl Into<Text>, text: impl Into<String>) -> Self {
        Self { field, label: label.into(), text: text.into() }
    }

    /// For a screen reader, which cannot see that one `a` is the target's and another the proposal's.
    pub fn name(&self) -> String {
        let owner = match &self.field {
            Field::Letter(_) => Some("value of"),
            Field::Item(slot) | Field::Formula(slot) => slot.owner.as_deref(),
            Field::Key(_) | Field::Target | Field::Given { .. } => None,
        };
        owner.map_or_else(|| self.label.plain(), |owner| format!("{owner} {}", self.label.plain()))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    pub entry: Entry,
    pub track: Track,
    /// On the track's own scale.
    pub value: f64,
    /// Shown under the least valid value.
    pub caption: Text,
}

impl Slider {
    /// The track stretches to hold a value that was typed beyond it.
    pub fn new(entry: Entry, mut track: Track, value: f64) -> Self {
        let value = if track.spacing == Spacing::Logarithmic { value.ln() } else { value };
        if value.is_finite() {
            (track.lo, track.hi) = (track.lo.min(value), track.hi.max(value));
        }
        Self { entry, track, value, caption: Text::default() }
    }
}

/// One item of a menu or a switch.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub group: &'static str,
    pub id: String,
    pub fix: Fix,
    pub is_chosen: bool,
}

impl Choice {
    pub fn new(id: &str, fix: Fix, is_chosen: bool) -> Self {
        Self { group: "", id: id.into(), fix, is_chosen }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FormulaField {
    pub entry: Entry,
    /// The formula as it was read, in MathML, and notes on the reading.
    pub typeset: String,
    pub notes: Vec<Text>,
    pub takes_tables: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Formula(FormulaField),
    /// Short fields in a line, and a remark at the end.
    Entries {
        entries: Vec<Entry>,
        remark: Text,
    },
    Slider(Slider),
    Menu {
        name: String,
        choices: Vec<Choice>,
        button: Option<Fix>,
    },
    Switch {
        name: &'static str,
        choices: Vec<Choice>,
    },
    Tick {
        is_on: bool,
        toggle: Fix,
    },
    Buttons(Vec<Fix>),
    /// Opens a table of weights into this key.
    File(Key),
    Remark(Text),
    /// A line of a recipe that is in words.
    Step(Text),
    /// MathML.
    Maths(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    /// It stays the same while the control is being edited.
    pub id: String,
    pub control: Control,
}

impl Listed {
    /// An id names the control's owners first, as in `proposal-gamma-shape`.
    pub fn is_called(&self, name: &str) -> bool {
        self.id.rsplit('-').next() == Some(name)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub group: ControlGroup,
    pub title: Text,
    pub examples: Arc<[Choice]>,
    /// A failure in one of these keys is shown here.
    pub keys: &'static [Key],
    pub controls: Vec<Listed>,
}

impl Section {
    pub fn new(group: ControlGroup, title: impl Into<Text>, keys: &'static [Key]) -> Self {
        Self { group, title: title.into(), examples: Arc::default(), keys, controls: Vec::new() }
    }

    pub fn add(&mut self, id: impl Into<String>, control: Control) {
        self.controls.push(Listed { id: id.into(), control });
    }
}
