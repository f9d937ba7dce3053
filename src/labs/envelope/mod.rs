//! The target, the proposal and the M that the rejection labs share, and the envelope that they make.

mod carried;
pub mod flaw_words;
pub mod height_controls;
mod other_readings;
pub mod proposal_controls;
pub mod retyping;
pub mod rule_words;
pub mod spreadsheet;
pub mod support_controls;
pub mod target_controls;
pub mod tracing;
mod trial_words;
pub mod typed_m;
pub mod typed_proposal;
pub mod typed_target;
pub mod verdict_words;
pub mod weights;

use crate::chart::beat::Beat;
use crate::density::support::Domain;
use crate::formula::constant;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::link::hidden::Hidden;
use crate::link::scene::{Key, Scene};
use crate::link::task;
use crate::model::algorithm::Algorithm;
use crate::model::banner::Banner;
use crate::model::evidence::{Expected, Narration};
use crate::model::findings::{EnvelopeFindings, Findings};
use crate::numeric::decimal;
use crate::numeric::stream::Stream;
use crate::rejection::bound::{Bound, Certainty, Peak, Place};
use crate::rejection::judge::{Dart, Judge, Thrown};
use crate::rejection::mesh::SampledLaw;
use crate::rejection::mistaken::MistakenTrials;
use crate::rejection::rule::Mistake;
use crate::rejection::trials::Trials;
use crate::rejection::verdict;
use crate::rejection::verdict::{LnAreas, Posed, Status, Verdict};
use crate::stats::run::{Run, Sampler};
use crate::text::markup::Text;
use std::rc::Rc;

/// On the log scale: a challenge's M starts at about twice M*.
const CHALLENGE_SLACK: f64 = 0.7;
/// On the log scale: an M that is dragged to within about a pixel of M* stops there.
const PULL_OF_LEAST: f64 = 0.012;

/// Two laws that differ by less than this share differ only by the error of their areas.
const SAME_LAW: f64 = 1e-6;

/// The M that is used. Left to itself it is M*, except in a challenge, where it starts well above.
fn chosen(scene: &Scene, ln_m: Option<f64>, bound: &Bound, telling: &dyn Fn() -> f64) -> f64 {
    let loosened = |ln: f64| {
        constant::read(&decimal::from_ln_up(ln + CHALLENGE_SLACK, 1), &[]).map_or(ln + CHALLENGE_SLACK, |m| m.ln)
    };
    let least = bound.peak().map(|peak| peak.ln).filter(|ln| ln.is_finite());
    ln_m.or(least.map(|ln| if task::wants_least_m(scene) { loosened(ln) } else { ln })).unwrap_or_else(telling)
}

/// A search stops just short of an end, or of a smooth peak, and at 0 that would show as 5×10⁻¹⁵¹.
fn tidied(mut bound: Bound, judge: &Judge) -> Bound {
    const NOISE: f64 = 1e-7;
    if let Bound::Finite(peak) = &mut bound {
        for (x, proposal) in peak.at.iter_mut().zip(&judge.proposals) {
            if x.abs() < NOISE * (proposal.quantile(0.75) - proposal.quantile(0.25))
                && !proposal.domain.is_whole
                && proposal.domain.span.contains(0.0)
            {
                *x = 0.0;
            }
        }
    }
    bound
}

/// Darts may miss a narrow dip in f/g, and an area is too coarse for a slight slope, so both are asked.
fn is_level(judge: &Judge, peak: &Peak, verdict: &Verdict, ln_areas: LnAreas) -> bool {
    const DARTS: usize = 200;
    let area_error = if judge.proposals.len() == 1 { 1e-6 } else { 1e-2 };
    let shortfall = (peak.ln - verdict.ln_m).max(0.0);
    let is_at_peak = |dart: &Dart| dart.chance == 0.0 || dart.chance.ln().abs() < SAME_LAW;
    (verdict.ln_covered + shortfall - ln_areas.target).abs() < area_error && {
        let darts = judge.darts(&mut Stream::new(0), DARTS, peak.ln);
        darts.iter().all(is_at_peak) && darts.iter().any(|dart| dart.chance > 0.0)
    }
}

/// All that the line, the integers and the plane have in common once M is chosen.
#[derive(Clone)]
pub struct Envelope {
    pub judge: Rc<Judge>,
    pub bound: Bound,
    pub verdict: Verdict,
    pub variables: Vec<String>,
    pub ln_areas: LnAreas,
    pub hidden: Hidden,
    pub wrong_rule: Option<WrongRule>,
    /// f/g is the same wherever f is not 0, so no M bends the samples.
    pub is_level: bool,
}

/// As much of the latest trials as a cloud of them shows.
pub struct Latest {
    pub thrown: Rc<Thrown>,
    pub is_accepted: Vec<bool>,
}

/// A mistake that is being run on purpose, and what it samples.
#[derive(Clone)]
pub struct WrongRule {
    pub mistake: Mistake,
    pub law: Rc<SampledLaw>,
}

impl WrongRule {
    /// Whether its samples follow f all the same, as when a constant g is left out.
    pub fn is_harmless(&self) -> bool {
        self.law.distance < SAME_LAW
    }
}

#[cfg(feature = "split")]
pub fn install_extras() {
    flaw_words::install();
    other_readings::install();
    typed_proposal::install();
    typed_target::install();
}

impl Envelope {
    pub fn new(
        scene: &Scene,
        typed_target: &TypedTarget,
        problem: &dyn Posed,
        judge: Rc<Judge>,
        bound: Bound,
        ln_m: Option<f64>,
    ) -> Self {
        let ln_m = chosen(scene, ln_m, &bound, &|| problem.telling_ln_m());
        let ln_areas = problem.ln_areas();
        let bound = tidied(bound, &judge);
        let mut verdict = Verdict::new(&bound, ln_m, ln_areas, &|| problem.covered(ln_m));
        let is_level = bound.peak().is_some_and(|peak| is_level(&judge, peak, &verdict, ln_areas));
        if let Some(peak) = bound.peak().filter(|_| is_level) {
            // Here the covered area is known exactly.
            verdict = Verdict::new(&bound, ln_m, ln_areas, &|| (ln_areas.target + ln_m - peak.ln, verdict.breaches));
        }
        Self {
            is_level,
            judge,
            bound,
            verdict,
            variables: typed_target.variables(),
            ln_areas,
            hidden: Hidden::of(scene),
            wrong_rule: None,
        }
    }

    pub fn run_by(self, wrong_rule: WrongRule) -> Self {
        let verdict =
            Verdict { status: Status::WrongRule, ln_acceptance: wrong_rule.law.acceptance.ln(), ..self.verdict };
        Self { verdict, wrong_rule: Some(wrong_rule), ..self }
    }

    fn mistaken(&self) -> Option<MistakenTrials> {
        let mistake = self.wrong_rule.as_ref()?.mistake;
        Some(MistakenTrials { judge: self.judge.clone(), ln_m: self.verdict.ln_m, mistake })
    }

    fn next_darts(&self, stream: &mut Stream, count: usize) -> Vec<Dart> {
        match self.mistaken() {
            Some(trials) => trials.darts(stream, count),
            None => self.judge.darts(stream, count, self.verdict.ln_m),
        }
    }

    pub fn mistake(&self) -> Option<Mistake> {
        self.wrong_rule.as_ref().map(|rule| rule.mistake)
    }

    /// The envelope once a trial has found a higher ratio than the search did.
    pub fn breached(
        &self,
        scene: &Scene,
        typed_target: &TypedTarget,
        problem: &dyn Posed,
        at: Place,
        ln: f64,
    ) -> Option<Self> {
        let bound = Bound::Finite(Peak { ln, at, is_limit: false, certainty: Certainty::Breached });
        Some(Self::new(
            scene,
            typed_target,
            problem,
            self.judge.clone(),
            bound,
            typed_m::read(scene, &typed_target.values).ok()?,
        ))
    }

    /// What it does to the target, for a figure's description.
    pub fn cover(&self) -> String {
        match self.verdict.status {
            _ if self.hidden.theory => "is yet to be judged".into(),
            _ if self.verdict.uncovered == 0.0 && matches!(self.verdict.status, Status::Ok | Status::WrongRule) => {
                "covers it".into()
            }
            _ => format!("leaves {} of it uncovered", decimal::percent(self.verdict.uncovered)),
        }
    }

    /// Whether the figures mark where it fails. That would give a hidden verdict away.
    pub fn shows_fault(&self) -> bool {
        self.verdict.status != Status::Ok && !self.hidden.theory
    }

    /// Whether the samples follow f, which some failed envelopes and wrong rules allow.
    pub fn is_exact(&self) -> bool {
        self.wrong_rule.as_ref().map_or(self.verdict.status == Status::Ok || self.is_level, WrongRule::is_harmless)
    }

    /// The M to offer, if this one is only M* rounded down.
    pub fn rounded_up(&self) -> Option<String> {
        let peak = self.bound.peak().filter(|_| self.verdict.status == Status::MTooSmall && !self.hidden.least_m)?;
        verdict_words::rounded_up(peak, self.verdict.ln_m)
    }

    pub fn banner(&self) -> Banner {
        match (self.bound.peak(), self.rounded_up()) {
            (Some(peak), Some(up)) => verdict_words::round_up(peak, self.verdict.ln_m, &up),
            (Some(peak), None) if self.verdict.status == Status::MTooSmall && self.is_level => {
                verdict_words::small_but_exact(peak)
            }
            _ => verdict_words::banner(
                &self.bound,
                &self.verdict,
                &self.variables,
                self.judge.proposals[0].domain.is_whole,
            ),
        }
    }

    pub fn sampler(&self) -> Box<dyn Sampler> {
        match self.mistaken() {
            Some(trials) => Box::new(trials),
            None => Box::new(Trials::new(self.judge.clone(), self.verdict.ln_m, self.verdict.status == Status::Ok)),
        }
    }

    /// The last `count` trials, with the outcomes that the run gave them.
    pub fn latest(&self, run: &Run, count: u64) -> Latest {
        let (stream, count) = run.rewound(count, self.judge.uniforms());
        Latest { thrown: self.judge.cloud(stream, count), is_accepted: run.latest_outcomes(count) }
    }

    /// The last `count` trials, in full.
    pub fn darts(&self, run: &Run, count: u64) -> Vec<Dart> {
        let (mut stream, count) = run.rewound(count, self.judge.uniforms());
        self.next_darts(&mut stream, count)
    }

    /// The trial that a beat tells of.
    pub fn featured(&self, run: &Run, beat: Beat) -> Option<Dart> {
        if beat.is_ahead() { self.next_darts(&mut run.upcoming(), 1) } else { self.darts(run, 1) }.pop()
    }

    /// `spans` are the widths of the picture, which set the digits of a position.
    pub fn narration(&self, run: &Run, beat: Beat, spans: &[f64]) -> Narration {
        match self.featured(run, beat) {
            Some(dart) => trial_words::narration(
                beat.trial_number(run.tally.trials),
                &dart,
                beat,
                &self.variables,
                spans,
                self.mistake(),
            ),
            None if self.wrong_rule.is_some() => {
                Narration::undecided("Each trial throws a dart under the envelope, and the wrong rule judges it.")
            }
            None => Narration::undecided(
                "Each trial throws a dart under the envelope. Those that land under $f$ are the samples.",
            ),
        }
    }

    pub fn expected_fit(&self) -> Expected {
        if self.is_exact() { Expected::Fit } else { Expected::Misfit }
    }

    pub fn algorithm<'a>(
        &'a self,
        target: &'a TypedTarget,
        support: Vec<Domain>,
        typical: Vec<Place>,
    ) -> Algorithm<'a> {
        Algorithm {
            target: target.definition().ok(),
            formula: target.formula().map(|formula| &formula.expr),
            values: &target.values,
            judge: &self.judge,
            support,
            ln_areas: self.ln_areas,
            ln_least_m: self.bound.peak().map(|peak| peak.ln),
            ln_m: self.verdict.ln_m,
            ln_acceptance: (!self.hidden.theory && self.wrong_rule.is_none()).then_some(self.verdict.ln_acceptance),
            typical,
            is_likelihood: false,
        }
    }

    /// How M* was found.
    pub fn method(&self) -> Option<Text> {
        self.bound.peak().filter(|_| !self.hidden.least_m).map(|peak| verdict_words::certainty(peak, &self.variables))
    }

    pub fn notes(&self) -> Vec<Text> {
        self.method()
            .filter(|_| self.bound.peak().is_some_and(|peak| peak.certainty > Certainty::Intervals))
            .into_iter()
            .collect()
    }

    pub fn findings(&self) -> Findings {
        let envelope = EnvelopeFindings {
            members: self.judge.proposals.iter().map(|proposal| proposal.member.clone()).collect(),
            ln_m: self.verdict.ln_m,
            peak: self.bound.peak().copied(),
            ln_area: self.ln_areas.target,
            uncovered: self.verdict.uncovered,
        };
        Findings { acceptance: Some(self.verdict.acceptance()), envelope: Some(envelope), ..Findings::default() }
    }

    /// f/g is also level where g only covers more than f does, but then trials are wasted.
    pub fn is_in_proportion(&self) -> bool {
        let area_error = if self.judge.proposals.len() == 1 { 1e-4 } else { 1e-2 };
        self.is_level && self.tightest_acceptance().is_some_and(|rate| rate > 1.0 - area_error)
    }

    /// At M*.
    pub fn tightest_acceptance(&self) -> Option<f64> {
        Some((self.ln_areas.target - self.ln_areas.proposal - self.bound.peak()?.ln).exp())
    }

    /// Whether M is M*, or that rounded up.
    pub fn is_least(&self) -> bool {
        self.bound.peak().is_some_and(|peak| {
            (-verdict::rounding(peak.ln)..verdict_words::LAST_DIGIT).contains(&(self.verdict.ln_m - peak.ln))
        })
    }

    /// M in a few digits. One that is valid stays valid.
    pub fn m_text(&self) -> String {
        match self.bound.peak() {
            Some(peak) if self.is_least() => verdict_words::least_m(peak),
            Some(peak) if self.verdict.ln_m > peak.ln => decimal::from_ln_up(self.verdict.ln_m, 4),
            _ => decimal::from_ln(self.verdict.ln_m, 4),
        }
    }

    /// M multiplied by e^`ln_factor`. On its way past M*, it stops there.
    pub fn scaled(&self, scene: &Scene, ln_factor: f64) -> Scene {
        let ln_m = self.verdict.ln_m + ln_factor;
        let text = match self.bound.peak() {
            Some(peak) if (ln_m - peak.ln).abs() < PULL_OF_LEAST && !self.hidden.least_m => {
                verdict_words::least_m(peak)
            }
            _ => decimal::from_ln(ln_m, if self.hidden.least_m { 4 } else { 3 }),
        };
        scene.with(&[(Key::M, Some(&text))])
    }
}
