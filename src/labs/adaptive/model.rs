//! Adaptive rejection as a scene. The envelope changes with the trials, so it is rebuilt from the run's knots.

use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::law::Law;
use crate::density::shape::Shape;
use crate::density::table::Accuracy;
use crate::labs::envelope::proposal_controls::{AxisControls, Purpose};
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{self, target_controls};
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Choice, Control, Section};
use crate::model::failure::{Failure, Fix};
use crate::model::field::Slot;
use crate::model::findings::{AdaptiveFindings, Findings};
use crate::model::lab::{Banner, Card, Checks, Counter, FigureName, Model, Narration, Tone};
use crate::model::{input_words, run_words};
use crate::numeric::decimal::{self, grouped, percent};
use crate::numeric::interval::Interval;
use crate::rejection::adaptive::{self, AdaptiveTrials, Hull, Trial};
use crate::rejection::best_fit::sketch;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::markup::Text;
use crate::text::words::{self, NOT_YET};
use std::rc::Rc;

/// An envelope starts with one on each side of the mode.
const FIRST_KNOTS: u64 = 2;

pub struct Adaptive {
    scene: Scene,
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
    pub fn new(scene: &Scene, typed_target: TypedTarget) -> Result<Self, Failure> {
        envelope::read(scene, &typed_target.values)?;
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

    fn rate_now(&self, tally: &Tally) -> Option<f64> {
        Some(self.hull_before(tally, u64::MAX)?.area().recip().min(1.0))
    }
}

impl Model for Adaptive {
    fn scene(&self) -> &Scene {
        &self.scene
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
        Some(Failure::new(Key::Lab, "$f$ is not log-concave.", detail).fixed_by(fixed_proposal()))
    }

    fn banner(&self) -> Banner {
        Banner::new(
            Tone::Good,
            "The target is log-concave, so its tangents cover it.",
            "Each evaluation of $f$ adds a knot, and the envelope closes in.",
        )
    }

    fn notes(&self) -> Vec<Text> {
        let unused = self
            .scene
            .get(Key::M)
            .filter(|m| *m != "auto")
            .map(|_| "An adaptive envelope has no $M$, so the link’s is not used.".into());
        self.typed_target.notes().into_iter().chain(unused).collect()
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        let mut section = Section::new(ControlGroup::Proposal, "Proposal $g$", &[Key::G]);
        let axis = AxisControls {
            purpose: Purpose::Proposal,
            slot: Slot::whole(Key::G),
            typed: scene.text(Key::G),
            member: None,
            sketch: sketch(&self.law),
            is_whole: false,
        };
        axis.add_to(
            &mut section,
            scene,
            &self.typed_target,
            vec![Choice::new("adaptive", Fix::new("Adaptive", &[]), true)],
        );
        let about = "Tangents to ln $f$ make the envelope, and chords make a squeeze. A dart under the squeeze is accepted without evaluating $f$.";
        section.add("about", Control::Remark(about.into()));
        vec![
            target_controls::target_section(
                scene,
                &self.typed_target,
                &[self.law.domain()],
                target_controls::area_for(scene, &self.scene, self.law.table.ln_area),
            ),
            section,
        ]
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        let mut counters = run_words::counters(tally, None);
        counters[2] = Counter::new(self.rate_now(tally).map_or(NOT_YET.into(), percent), "rate now", false);
        counters
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        let saved = format!(
            "$f$ evaluated {} times, {} saved",
            grouped(tally.counts.evaluations),
            grouped(tally.trials - tally.counts.evaluations)
        );
        vec![
            Card::new(FigureName::Rate, "Acceptance rate so far", saved),
            run_words::waits_card(tally, None, options.counts_rejections),
        ]
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let remarks = vec!["Each trial meets a different envelope, so the waits are not geometric.".into()];
        Checks {
            cards: vec![run_words::quantiles_card()],
            rows: run_words::moment_rows(tally, self.law.moments(), self.bulk.width()),
            remarks,
        }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&*self.law]
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        let Some(trial) = self.featured(run, beat) else {
            return Narration { text: self.hint(), outcome: None };
        };
        let x = words::letter(&self.typed_target.variables()[0]);
        let start = format!(
            "Trial {}: propose `{x} = {}`",
            grouped(beat.trial_number(run.tally.trials)),
            decimal::pretty(&decimal::position(trial.x, self.bulk.width()))
        );
        let text = match (beat, trial.ln_f.is_some(), trial.is_accepted()) {
            (Beat::First, ..) => format!("{start} from the envelope."),
            (Beat::Second, ..) => {
                format!("{start}, draw `$u$ = {:.2}`: that share of the way up to the envelope.", trial.u)
            }
            (_, false, _) => format!("{start}. The dart is under the squeeze, so without evaluating $f$, `accept`."),
            (_, _, true) => format!("{start}. Above the squeeze: evaluate $f$ and add a knot. Under $f$, so `accept`."),
            _ => format!("{start}. Above the squeeze: evaluate $f$ and add a knot. Above $f$, so `reject`."),
        };
        Narration { text: text.into(), outcome: (!beat.is_ahead()).then(|| trial.is_accepted()) }
    }

    fn hint(&self) -> Text {
        "Press Reset, then Step, to watch the envelope close in knot by knot.".into()
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        let adaptive = AdaptiveFindings {
            knots: FIRST_KNOTS + tally.new_knots.len() as u64,
            evaluations: tally.counts.evaluations,
        };
        Findings { acceptance: self.rate_now(tally), adaptive: Some(adaptive), ..Findings::default() }
    }
}
