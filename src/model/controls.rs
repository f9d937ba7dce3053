//! The controls of a lab as data. The page shows them, and hands each change back to `edit`.

use super::failure::Fix;
use crate::formula::constant;
use crate::link::keywords::ControlGroup;
use crate::link::scene::Key;
use crate::numeric::{self, decimal};
use crate::text::markup::Text;

/// The part of the scene that a control sets.
#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Key(Key),
    /// One letter of `with`.
    Letter(String),
    /// The text of a key, with the control's own text between the two strings.
    Inside(Key, String, String),
}

impl Field {
    /// The item at `index` of a list that stands between `open` and `close`.
    pub fn item(key: Key, (open, close): (&str, &str), items: &[String], index: usize, separator: &str) -> Self {
        let before: String = items[..index].iter().map(|item| format!("{item}{separator}")).collect();
        let after: String = items[index + 1..].iter().map(|item| format!("{separator}{item}")).collect();
        Self::Inside(key, format!("{open}{before}"), format!("{after}{close}"))
    }

    pub fn key(&self) -> Key {
        match self {
            Self::Key(key) | Self::Inside(key, ..) => *key,
            Self::Letter(_) => Key::With,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spacing {
    Even,
    Whole,
    /// The ends and the value are logarithms.
    Logarithmic,
}

/// The values along a slider.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    pub lo: f64,
    pub hi: f64,
    pub spacing: Spacing,
    /// A value that draws the thumb to itself, and below which the track is shaded as invalid.
    pub least_valid: Option<f64>,
}

impl Track {
    pub fn new(lo: f64, hi: f64, spacing: Spacing) -> Self {
        Self { lo, hi, spacing, least_valid: None }
    }

    pub fn logarithmic(lo: f64, hi: f64) -> Self {
        Self::new(lo.ln(), hi.ln(), Spacing::Logarithmic)
    }

    pub fn steps(&self) -> f64 {
        if self.spacing == Spacing::Whole { numeric::within(self.hi - self.lo, 1.0, 200.0) } else { 200.0 }
    }

    /// From 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        numeric::within((value - self.lo) / (self.hi - self.lo), 0.0, 1.0)
    }

    /// The value at a step, in no more digits than the step deserves.
    pub fn text_at(&self, step: f64) -> String {
        let size = (self.hi - self.lo) / self.steps();
        let value = self.lo + size * step;
        match (self.spacing, self.least_valid) {
            (_, Some(least)) if (value - least).abs() < 0.51 * size => decimal::from_ln_up(least, 4),
            (Spacing::Even, _) => decimal::exact(decimal::round_at(value, size)),
            (Spacing::Whole, _) => decimal::exact(value.round()),
            (Spacing::Logarithmic, _) => decimal::from_ln(value, 3),
        }
    }
}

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
            Field::Letter(_) => "value of ".into(),
            Field::Inside(Key::G | Key::On, before, _) if before.contains(';') => "y axis ".into(),
            Field::Inside(Key::G | Key::On, _, after) if after.contains(';') => "x axis ".into(),
            Field::Inside(Key::Mix, before, _) => {
                format!("component {} ", constant::split(before, "+").len())
            }
            _ => String::new(),
        };
        owner + &self.label.plain()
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
pub enum Control {
    /// A formula field, the formula as it was read (MathML), and notes on the reading.
    Formula {
        entry: Entry,
        typeset: String,
        notes: Vec<Text>,
        takes_tables: bool,
    },
    /// Short fields in a line, and a remark at the end.
    Entries(Vec<Entry>, Text),
    Slider(Slider),
    /// A menu with its name, and a button beside it.
    Menu(&'static str, Vec<Choice>, Option<Fix>),
    Switch(&'static str, Vec<Choice>),
    /// Whether it is ticked, and what a click does.
    Tick(bool, Fix),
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
pub struct Section {
    pub group: ControlGroup,
    pub title: Text,
    pub examples: Vec<Choice>,
    /// A failure in one of these keys is shown here.
    pub keys: &'static [Key],
    /// Each with a name that stays the same while it is being edited.
    pub controls: Vec<(String, Control)>,
}

impl Section {
    pub fn new(group: ControlGroup, title: impl Into<Text>, keys: &'static [Key]) -> Self {
        Self { group, title: title.into(), examples: Vec::new(), keys, controls: Vec::new() }
    }

    pub fn add(&mut self, name: impl Into<String>, control: Control) {
        self.controls.push((name.into(), control));
    }
}
