//! What every lab provides, so that one frame, one transport and one script interface serve them all.
//!
//! No method has a default, so a lab that leaves something out does not compile.

use super::algorithm::Algorithm;
use super::algorithm::CodePlan;
use super::banner::Banner;
use super::card::Card;
use super::controls::Section;
use super::evidence::{Checks, Comparisons, Counter, Expected, Narration};
use super::failure::Failure;
use super::findings::Findings;
use super::procedure::Procedure;
use super::procedure::TrialRow;
use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, HandleId, View};
use crate::density::kind::ProposalKind;
use crate::density::shape::Shape;
use crate::link::options::Options;
use crate::link::scene::Scene;
use crate::link::task::Allowed;
use crate::rejection::bound::{Peak, Place};
use crate::rejection::verdict::Verdict;
use crate::stats::fit::Fit;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Layout, Tally};
use crate::text::markup::Text;
use std::rc::Rc;

/// What a scene means. A lab implements each part in the file of that name.
pub trait Model: Sampling + Controls + Figures + Words + Tracing {}

impl<Lab: Sampling + Controls + Figures + Words + Tracing> Model for Lab {}

pub type Built = Result<Rc<dyn Model>, Failure>;

/// Axes are held while a drag is under way.
#[derive(Clone, Copy, PartialEq)]
pub enum Framing {
    Fresh,
    Held,
}

/// In a lab's `model.rs`.
pub trait Sampling {
    /// The scene that this was built from.
    fn scene(&self) -> &Scene;
    /// The model of another scene of the same lab, which may reuse this one's analysis.
    fn revised(&self, scene: &Scene, framing: Framing) -> Built;
    /// For a model that can be drawn, to show why, but cannot be run.
    fn refusal(&self) -> Option<Failure>;
    fn sampler(&self) -> Box<dyn Sampler>;
    fn layout(&self) -> Layout;
    /// The names of a sample's coordinates.
    fn columns(&self) -> Vec<String>;
    /// The exact law of each of the first coordinates.
    fn shapes(&self) -> Vec<&dyn Shape>;
    /// The chance that a trial gives a sample, where every trial has the same one.
    fn acceptance(&self) -> Option<f64>;
    fn fit(&self, tally: &Tally) -> Option<Fit>;
    fn expected_fit(&self) -> Expected;
    fn findings(&self, tally: &Tally, options: &Options) -> Findings;
    /// Where there is an M to set.
    fn envelope(&self) -> Option<&dyn FixedEnvelope>;
}

pub trait Controls {
    /// For `scene`, which may be a later, half-typed one.
    fn sections(&self, scene: &Scene) -> Vec<Section>;
    /// What becomes of `scene` after a gesture on this model's stage.
    fn after(&self, gesture: Gesture, scene: &Scene, options: &Options) -> Option<Scene>;
}

pub trait Figures {
    fn draw_stage(&self, figure: &mut Figure, view: &View);
    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>>;
    /// Those under "More checks".
    fn check_cards(&self) -> Vec<Card<'_>>;
}

pub trait Words {
    fn banner(&self) -> Banner;
    /// Remarks on how the input was read.
    fn notes(&self) -> Vec<Text>;
    fn counters(&self, tally: &Tally) -> Vec<Counter>;
    /// The comparisons that belong on the first screen.
    fn summary(&self, tally: &Tally) -> Comparisons;
    fn checks(&self, tally: &Tally) -> Checks;
    /// `None` if there is no trial to tell of.
    fn narration(&self, run: &Run, beat: Beat, options: &Options) -> Option<Narration>;
    /// What stands in for the narration, before any trial and while they pass too fast to tell of.
    fn hint(&self) -> Text;
}

pub trait Tracing {
    fn procedure(&self) -> Procedure;
    /// `None` where no short program does the same.
    fn code_plan(&self) -> Option<CodePlan<'_>>;
    /// The last `count` trials, or as many as there are, in their order.
    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow>;
}

/// An envelope M·g that stays the same for every trial.
pub trait FixedEnvelope {
    fn verdict(&self) -> Verdict;
    /// M*, if there is one.
    fn peak(&self) -> Option<Peak>;
    /// `scene`, with M multiplied by e^`ln_factor`.
    fn scaled(&self, scene: &Scene, ln_factor: f64) -> Scene;
    /// The value of the `pin` key that keeps this envelope, where it can be pinned.
    fn as_pin(&self) -> Option<String>;
    /// The kind of each axis's proposal. A prior is no choice, so it has none.
    fn kinds(&self) -> Vec<ProposalKind>;
    /// Whether g is f itself, but for a constant.
    fn is_in_proportion(&self) -> bool;
    /// The acceptance rate of the best valid proposal among those.
    fn best_acceptance(&self, allowed: &Allowed) -> Option<f64>;
    fn algorithm(&self) -> Algorithm<'_>;
    /// The model with M* raised to a value that a trial has found.
    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>>;
}

/// What is done to a figure by hand. Places are in the units of its `drag_plot`.
#[derive(Clone, Copy, Debug)]
pub enum Gesture {
    Drag { handle: HandleId, from: Place, to: Place },
    DoubleClick { handle: Option<HandleId>, at: Place },
    Delete(HandleId),
}
