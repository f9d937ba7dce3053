//! The one model behind the inversion, transformation and composition labs.

use super::recipe_lab::RecipeLab;
use super::source::{Origin, Source};
use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::family::Sketch;
use crate::density::shape::Shape;
use crate::link::options::Options;
use crate::link::scene::Scene;
use crate::methods::draw::{self, Draws, Trace};
use crate::methods::mixture::Mixture;
use crate::methods::recipe::{Picture, Recipe};
use crate::model::evidence::Expected;
use crate::model::failure::Failure;
use crate::model::findings::{Findings, RecipeFindings};
use crate::model::lab::{Built, FixedEnvelope, Framing, Sampling};
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use std::rc::Rc;

pub struct Recipes {
    pub scene: Scene,
    pub lab: RecipeLab,
    pub source: Source,
    /// The range shown for each coordinate.
    pub bulks: Vec<Interval>,
    /// For each step that has one.
    pub step_laws: Vec<Option<StepLaw>>,
}

pub struct StepLaw {
    pub shape: Rc<dyn Shape>,
    /// The range to show it on.
    pub range: Interval,
}

pub struct Featured {
    /// `None` for a draw by hand, which is not counted.
    pub number: Option<u64>,
    pub trace: Trace,
}

impl Recipes {
    /// It keeps the axes of `held`, if that has the same recipe.
    pub fn new(scene: &Scene, lab: RecipeLab, held: Option<&Self>) -> Result<Self, Failure> {
        let source = Source::new(scene, lab)?;
        let held = held.filter(|old| std::ptr::eq(old.source.recipe, source.recipe));
        let view = |shape: &Rc<dyn Shape>| {
            Some(framing::bulk(&**shape)).map(|bulk| {
                if shape.is_whole() || bulk != shape.occupied() { bulk } else { bulk.padded(0.04 * bulk.width()) }
            })
        };
        let bulks = held.map_or_else(|| source.shapes.iter().filter_map(view).collect(), |old| old.bulks.clone());
        let is_drawn = matches!(source.recipe.picture, Picture::Steps | Picture::Scale);
        let step_laws = source
            .recipe
            .steps
            .iter()
            .map(|step| {
                is_drawn
                    .then(|| source.recipe.shape(step.law, &source.values))?
                    .map(|shape| StepLaw { range: framing::bulk(&*shape), shape })
            })
            .collect();
        Ok(Self { scene: scene.clone(), lab, source, bulks, step_laws })
    }

    pub fn recipe(&self) -> &'static Recipe {
        self.source.recipe
    }

    /// Of the first coordinate.
    pub fn law(&self) -> &dyn Shape {
        &*self.source.shapes[0]
    }

    pub fn values(&self) -> &[f64] {
        &self.source.values
    }

    /// For the tracks of a family's sliders.
    pub fn sketch(&self) -> Sketch {
        let bulk = self.bulks[0];
        let round = |x: f64| decimal::round_at(x, if self.law().is_whole() { 1.0 } else { bulk.width() / 10.0 });
        Sketch {
            lo: round(bulk.lo),
            hi: round(bulk.hi),
            centre: round(bulk.middle()),
            spread: decimal::round_to(bulk.width() / 6.0, 1),
        }
    }

    pub fn mixture(&self) -> Option<&Mixture> {
        if let Origin::Mixture(mixture) = &self.source.origin { Some(mixture) } else { None }
    }

    /// The draw that these uniforms would give.
    pub fn placed(&self, uniforms: &[f64]) -> Trace {
        draw::traced(&self.source.method, &mut Stream::new(0), uniforms)
    }

    /// The draw that a beat tells of. At rest, one whose uniforms were `placed` by hand comes first.
    pub fn featured(&self, run: &Run, beat: Beat, placed: &[f64]) -> Option<Featured> {
        if beat == Beat::Rest && !placed.is_empty() {
            return Some(Featured { number: None, trace: self.placed(placed) });
        }
        let mut stream = if beat.is_ahead() { run.upcoming() } else { run.tally.last_start.clone()? };
        Some(Featured {
            number: Some(beat.trial_number(run.tally.trials)),
            trace: draw::traced(&self.source.method, &mut stream, &[]),
        })
    }

    pub fn uniforms_per_sample(tally: &Tally) -> Option<f64> {
        (tally.accepted > 0).then(|| tally.counts.uniforms as f64 / tally.accepted as f64)
    }
}

impl Sampling for Recipes {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, framing: Framing) -> Built {
        Ok(Rc::new(Self::new(scene, self.lab, Some(self).filter(|_| framing == Framing::Held))?))
    }

    fn refusal(&self) -> Option<Failure> {
        None
    }

    fn fit(&self, tally: &Tally) -> Option<Fit> {
        goodness::joint_fit(&self.shapes(), tally)
    }

    fn expected_fit(&self) -> Expected {
        Expected::Fit
    }

    fn envelope(&self) -> Option<&dyn FixedEnvelope> {
        None
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(Draws(self.source.method.clone()))
    }

    fn layout(&self) -> Layout {
        let histograms = self
            .bulks
            .iter()
            .zip(&self.source.shapes)
            .map(|(bulk, shape)| Binning::fine(*bulk, shape.is_whole()))
            .collect();
        Layout { dimension: self.bulks.len(), histograms, wait_width: 1 }
    }

    fn acceptance(&self) -> Option<f64> {
        self.recipe().acceptance
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        self.source.shapes.iter().map(|shape| &**shape).collect()
    }

    fn findings(&self, tally: &Tally, options: &Options) -> Findings {
        let names = self.recipe().parameters.iter().map(|parameter| parameter.name);
        let by_hand = (!options.placed.is_empty()).then(|| self.placed(&options.placed));
        let recipe = RecipeFindings {
            id: matches!(self.source.origin, Origin::Recipe).then_some(self.recipe().id),
            parameters: names.zip(self.values().iter().copied()).collect(),
            uniforms_per_sample: Self::uniforms_per_sample(tally),
            by_hand: by_hand.and_then(|trace| trace.result.first().copied()),
        };
        Findings {
            acceptance: self.acceptance(),
            dimension: Some(self.bulks.len()),
            recipe: Some(recipe),
            ..Findings::default()
        }
    }

    fn columns(&self) -> Vec<String> {
        self.recipe().columns()
    }
}
