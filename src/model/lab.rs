//! What every lab provides, so that one frame, one transport and one script interface serve them all.

use super::controls::Section;
use super::failure::{Failure, Fix};
use super::findings::Findings;
use super::run_words;
use crate::chart::beat::Beat;
use crate::density::shape::Shape;
use crate::formula::source::Dialect;
use crate::labs::envelope::Envelope;
use crate::link::options::Options;
use crate::link::scene::Scene;
use crate::rejection::bound::Place;
use crate::rejection::verdict::Status;
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Layout, Tally};
use crate::text::markup::Text;
use std::any::Any;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tone {
    #[default]
    Good,
    Caution,
    Fault,
    Neutral,
}

/// The verdict as it is shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Banner {
    pub tone: Tone,
    pub headline: Text,
    pub detail: Text,
    pub fix: Option<Fix>,
}

impl Banner {
    pub fn new(tone: Tone, headline: impl Into<Text>, detail: impl Into<Text>) -> Self {
        Self { tone, headline: headline.into(), detail: detail.into(), fix: None }
    }

    pub fn message(&self) -> String {
        format!("{} {}", self.headline.plain(), self.detail.plain()).trim().into()
    }
}

impl From<&Failure> for Banner {
    fn from(failure: &Failure) -> Self {
        Self {
            fix: failure.fix.as_deref().cloned(),
            ..Self::new(Tone::Fault, failure.headline.clone(), failure.detail.clone())
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Counter {
    pub value: String,
    pub label: Text,
    pub is_accent: bool,
}

impl Counter {
    pub fn new(value: String, label: impl Into<Text>, is_accent: bool) -> Self {
        Self { value, label: label.into(), is_accent }
    }
}

/// A figure's name. `Stage` is the large one in the middle, with the histogram beneath it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FigureName {
    Stage,
    Waits,
    Ratio,
    Quantiles,
    Rate,
    Direct,
    /// The later coordinates of a vector.
    Second,
    Third,
    Tails,
    Sequence,
}

impl FigureName {
    pub fn name(self) -> &'static str {
        ["stage", "waits", "ratio", "quantiles", "rate", "direct", "second", "third", "tails", "sequence"]
            [self as usize]
    }
}

/// A small figure with its heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub panel: FigureName,
    pub title: Text,
    pub aside: Text,
}

impl Card {
    pub fn new(panel: FigureName, title: impl Into<Text>, aside: impl Into<Text>) -> Self {
        Self { panel, title: title.into(), aside: aside.into() }
    }
}

pub const COMPARISON: [&str; 3] = ["", "Samples", "Theory"];

/// What stands under "More checks".
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Checks {
    pub cards: Vec<Card>,
    /// (what, observed, theory).
    pub rows: Vec<[Text; 3]>,
    pub remarks: Vec<Text>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Narration {
    pub text: Text,
    /// Whether the trial that it tells of was accepted, once that is known.
    pub outcome: Option<bool>,
}

/// A drag of one of a figure's handles, in the figure's own units.
#[derive(Clone, Copy, Debug)]
pub struct Drag {
    pub handle: usize,
    pub from: Place,
    pub to: Place,
}

pub trait Model: Any {
    /// The scene that this was built from.
    fn scene(&self) -> &Scene;
    fn sampler(&self) -> Box<dyn Sampler>;
    fn layout(&self) -> Layout;
    fn banner(&self) -> Banner;
    /// For `scene`, which may be a later, half-typed one.
    fn controls(&self, scene: &Scene) -> Vec<Section>;
    fn counters(&self, tally: &Tally) -> Vec<Counter>;
    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card>;
    fn checks(&self, tally: &Tally) -> Checks;
    /// The exact law of each of the first coordinates.
    fn shapes(&self) -> Vec<&dyn Shape>;
    /// In the first two beats it tells of the coming trial, and after that of the last one.
    fn narration(&self, run: &Run, beat: Beat, options: &Options) -> Narration;
    fn findings(&self, tally: &Tally, options: &Options) -> Findings;

    fn fit(&self, tally: &Tally) -> Option<Fit> {
        goodness::joint_fit(&self.shapes(), tally)
    }

    fn status(&self) -> Status {
        self.envelope().map_or(Status::Ok, |envelope| envelope.verdict.status)
    }

    fn notes(&self) -> Vec<Text> {
        Vec::new()
    }

    /// The chance that a trial gives a sample, where every trial has the same one.
    fn acceptance(&self) -> Option<f64> {
        self.envelope().map(|envelope| envelope.verdict.acceptance())
    }

    /// Rows like those of `Checks` that belong on the first screen.
    fn summary(&self, _tally: &Tally) -> Vec<[Text; 3]> {
        Vec::new()
    }

    fn summary_heading(&self) -> [&'static str; 3] {
        COMPARISON
    }

    /// For a model that can be drawn, to show why, but cannot be run.
    fn refusal(&self) -> Option<Failure> {
        None
    }

    /// The acceptance rate of the best valid proposal among the families.
    fn best_acceptance(&self) -> Option<f64> {
        None
    }

    /// Where there is an M to set.
    fn envelope(&self) -> Option<&Envelope> {
        None
    }

    /// What stands in for the narration while trials pass too fast to tell of.
    fn hint(&self) -> Text {
        match self.envelope().map(|envelope| envelope.verdict.status) {
            Some(Status::MTooSmall) => "Drag the envelope up: the same trials are judged again as you move it.".into(),
            Some(_) => "Darts fall evenly under the envelope. Those that land under $f$ are the samples.".into(),
            None => "Press Step to follow one draw.".into(),
        }
    }

    /// The fit in words, and whether it is a misfit.
    fn fit_words(&self, fit: Option<Fit>, accepted: u64, is_sound: bool) -> (Text, bool) {
        run_words::fit(fit, accepted, is_sound)
    }

    /// The problem as a program, where the lab can write one.
    fn code(&self, _dialect: Dialect, _seed: u64) -> Option<String> {
        None
    }

    /// The names of a sample's coordinates.
    fn columns(&self) -> Vec<String> {
        vec!["x".into()]
    }

    /// The scene after a drag that began on this model.
    fn dragged(&self, _drag: Drag) -> Option<Scene> {
        None
    }

    /// This model with M* raised to a value that a trial has found.
    fn breached(&self, _at: Place, _ln_ratio: f64) -> Option<Rc<dyn Model>> {
        None
    }
}

impl dyn Model {
    pub fn as_kind<T: Model>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

/// What a model may take from the one before it.
#[derive(Clone, Copy, Default)]
pub struct Before<'a> {
    pub model: Option<&'a dyn Model>,
    /// A drag is under way, so the axes hold still.
    pub is_held: bool,
}

impl<'a> Before<'a> {
    pub fn of<T: Model>(self) -> Option<&'a T> {
        self.model?.as_kind()
    }
}
