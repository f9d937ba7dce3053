//! The envelope changes with the trials, so it is rebuilt from the run's knots.

use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::law::Law;
use crate::density::shape::Shape;
use crate::density::table::Accuracy;
use crate::labs::envelope::typed_m;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::evidence::Expected;
use crate::model::failure::{Failure, Fix};
use crate::model::findings::{AdaptiveFindings, Findings};
use crate::model::input_words;
use crate::model::lab::{Built, FixedEnvelope, Framing, Sampling};
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use crate::rejection::adaptive::{self, AdaptiveTrials, Hull, Trial};
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::words;
use std::rc::Rc;

/// An envelope starts with one on each side of the mode.
const FIRST_KNOTS: u64 = 2;

pub struct Adaptive {
    pub scene: Scene,
    pub typed_target: TypedTarget,
    pub law: Rc<Law>,
    pub bulk: Interval,
    /// The first envelope, or the place where the target is not log-concave.
    pub start: Result<Hull, f64>,
}

fn fixed_proposal() -> Option<Fix> {
    Some(Fix::new("Use a fixed proposal", &[(Key::G, None), (Key::M, None)]))
}

impl Adaptive {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        let typed_target = TypedTarget::for_rejection(scene)?;
        typed_m::read(scene, &typed_target.values)?;
        if typed_target.is_whole() || typed_target.domains.len() == 2 {
            return Err(input_words::refused(Key::G, "An adaptive envelope needs a continuous target on the line.")
                .fixed_by(fixed_proposal()));
        }
        let law = typed_target.law(scene, None, Accuracy::Area)?;
        let start = match adaptive::convex_place(&law) {
            Some(place) => Err(place),
            None => Ok(Hull::start(&law).ok_or_else(|| {
                input_words::refused(Key::G, "The target is too flat or too steep for tangents to enclose it.")
                    .fixed_by(fixed_proposal())
            })?),
        };
        Ok(Self { scene: scene.clone(), typed_target, bulk: framing::bulk(&law), law: Rc::new(law), start })
    }

    /// The envelope that trial `number`, counted from 0, met.
    pub fn hull_before(&self, tally: &Tally, number: u64) -> Option<Hull> {
        let mut hull = self.start.clone().ok()?;
        hull.add_all(&self.law, tally.new_knots.iter().take_while(|knot| knot.trial < number).map(|knot| knot.x));
        Some(hull)
    }

    /// The last `count` trials, each under the envelope of its own time.
    pub fn recent(&self, run: &Run, count: u64) -> Vec<Trial> {
        let (mut stream, count) = run.rewound(count, 2);
        let Some(mut hull) = self.hull_before(&run.tally, run.tally.trials - count as u64) else { return Vec::new() };
        let mut next = || {
            let trial = hull.trial(&self.law, &mut stream);
            hull.add_all(&self.law, trial.ln_f.map(|_| trial.x).into_iter());
            trial
        };
        (0..count).map(|_| next()).collect()
    }

    /// The trial that a beat tells of.
    pub fn featured(&self, run: &Run, beat: Beat) -> Option<Trial> {
        if beat.is_ahead() {
            Some(self.hull_before(&run.tally, u64::MAX)?.trial(&self.law, &mut run.upcoming()))
        } else {
            self.recent(run, 1).pop()
        }
    }

    pub fn rate_now(&self, tally: &Tally) -> Option<f64> {
        Some(self.hull_before(tally, u64::MAX)?.area().recip().min(1.0))
    }
}

impl Sampling for Adaptive {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, _: Framing) -> Built {
        Ok(Rc::new(Self::new(scene)?))
    }

    fn columns(&self) -> Vec<String> {
        vec!["x".into()]
    }

    fn acceptance(&self) -> Option<f64> {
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
        Box::new(AdaptiveTrials { law: self.law.clone(), hull: self.start.clone().unwrap_or_default() })
    }

    fn layout(&self) -> Layout {
        Layout { dimension: 1, histograms: vec![Binning::fine(self.bulk, false)], wait_width: 1 }
    }

    fn refusal(&self) -> Option<Failure> {
        let (place, x) = (*self.start.as_ref().err()?, words::letter(&self.typed_target.variables()[0]));
        let whereabouts = if place.is_finite() {
            format!("near {x} = {}", decimal::pretty(&decimal::position(place, self.bulk.width())))
        } else {
            format!("as {x} → {}", words::coordinate(place))
        };
        let detail = format!("ln $f$ bends upwards {whereabouts}, so a tangent there would pass under it.");
        // No one field is at fault, so the message stays in the verdict.
        Some(Failure::new(Key::Lab, "$f$ is not log-concave.", detail).fixed_by(fixed_proposal()))
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&*self.law]
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        let adaptive = AdaptiveFindings {
            knots: FIRST_KNOTS + tally.new_knots.len() as u64,
            evaluations: tally.counts.evaluations,
        };
        Findings { acceptance: self.rate_now(tally), adaptive: Some(adaptive), ..Findings::default() }
    }
}
