//! The key `M`, and the envelope that it makes of a proposal.

pub mod code;
pub mod flaw_words;
pub mod proposal_controls;
pub mod spreadsheet;
pub mod support_controls;
pub mod target_controls;
pub mod typed_proposal;
pub mod typed_target;
pub mod verdict_words;
pub mod weights;

use crate::chart::beat::Beat;
use crate::formula::constant;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Control, Entry, Section, Slider};
use crate::model::failure::{Failure, Fix};
use crate::model::field::Field;
use crate::model::findings::{EnvelopeFindings, Findings};
use crate::model::lab::Narration;
use crate::model::track::{Spacing, Track};
use crate::model::{input_words, run_words};
use crate::numeric::decimal;
use crate::rejection::bound::{Bound, Certainty, Peak, Place};
use crate::rejection::trials::{Dart, Judge, Trials};
use crate::rejection::verdict::{LnAreas, Posed, Status, Verdict};
use crate::stats::run::{Run, Sampler};
use crate::text::markup::Text;
use std::rc::Rc;

/// ln M, or `None` for the smallest valid M.
pub fn read(scene: &Scene, values: &[(String, f64)]) -> Result<Option<f64>, Failure> {
    let Some(text) = scene.get(Key::M).filter(|text| !text.trim().eq_ignore_ascii_case("auto")) else {
        return Ok(None);
    };
    let m = constant::read(text, values).map_err(|error| input_words::unreadable(scene, Key::M, &error))?;
    if m.is_negative || !m.ln.is_finite() {
        let fix = Fix::new("Use the smallest valid $M$", &[(Key::M, None)]);
        return Err(input_words::refused(
            Key::M,
            format!("It must be a positive, finite number, but it is {}.", decimal::print(m.value, 6)),
        )
        .fixed_by(Some(fix)));
    }
    Ok(Some(m.ln))
}

/// The M that is used. Left to itself it is M*, except in a challenge, where it starts well above.
fn chosen(scene: &Scene, ln_m: Option<f64>, bound: &Bound, telling: &dyn Fn() -> f64) -> f64 {
    let loosened = |ln: f64| constant::read(&decimal::from_ln_up(ln + 0.7, 1), &[]).map_or(ln + 0.7, |m| m.ln);
    let least = bound.peak().map(|peak| peak.ln).filter(|ln| ln.is_finite());
    ln_m.or(least.map(|ln| if scene.get(Key::Goal).is_some() { loosened(ln) } else { ln })).unwrap_or_else(telling)
}

/// All that the line, the integers and the plane have in common once M is chosen.
#[derive(Clone)]
pub struct Envelope {
    pub judge: Rc<Judge>,
    pub bound: Bound,
    pub verdict: Verdict,
    pub variables: Vec<String>,
    pub ln_areas: LnAreas,
    /// A challenge must not give M* away.
    pub hides_least: bool,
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
        let verdict = Verdict::new(&bound, ln_m, ln_areas, &|| problem.covered(ln_m));
        Self { judge, bound, verdict, variables: typed_target.variables(), ln_areas, hides_least: scene.hides_least() }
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
            read(scene, &typed_target.values).ok()?,
        ))
    }

    /// What it does to the target, for a figure's description.
    pub fn cover(&self, options: &Options) -> String {
        match self.verdict.status {
            _ if options.hides_theory => "stands over it".into(),
            Status::Ok => "covers it".into(),
            _ => format!("leaves {} of it uncovered", decimal::percent(self.verdict.uncovered)),
        }
    }

    pub fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(Trials::new(self.judge.clone(), self.verdict.ln_m, self.verdict.status == Status::Ok))
    }

    /// Enough waits to a bar that ten bars hold most of them.
    pub fn wait_width(&self) -> u64 {
        wait_width(self.verdict.acceptance())
    }

    /// The last `count` trials.
    pub fn darts(&self, run: &Run, count: u64) -> Vec<Dart> {
        let (mut stream, count) = run.rewound(count, self.judge.uniforms());
        self.judge.darts(&mut stream, count, self.verdict.ln_m)
    }

    /// The trial that a beat tells of.
    pub fn featured(&self, run: &Run, beat: Beat) -> Option<Dart> {
        if beat.is_ahead() { self.judge.darts(&mut run.upcoming(), 1, self.verdict.ln_m) } else { self.darts(run, 1) }
            .pop()
    }

    pub fn narration(&self, run: &Run, beat: Beat, spans: &[f64]) -> Narration {
        match self.featured(run, beat) {
            Some(dart) => run_words::trial(beat.trial_number(run.tally.trials), &dart, beat, &self.variables, spans),
            None => Narration {
                text: "Each trial throws a dart under the envelope. Those that land under $f$ are the samples.".into(),
                outcome: None,
            },
        }
    }

    /// How M* was found.
    pub fn method(&self) -> Option<Text> {
        self.bound.peak().filter(|_| !self.hides_least).map(|peak| verdict_words::certainty(peak, &self.variables))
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

    /// M in a few digits. One that is valid stays valid.
    pub fn m_text(&self) -> String {
        match self.bound.peak() {
            Some(peak) if self.verdict.status == Status::Ok && self.verdict.ln_m < peak.ln + 1e-3 => {
                verdict_words::least_m(peak)
            }
            _ => decimal::from_ln(self.verdict.ln_m, 4),
        }
    }

    /// M multiplied by e^`ln_factor`. On its way past M*, it stops there.
    pub fn scaled(&self, scene: &Scene, ln_factor: f64) -> Scene {
        let ln_m = self.verdict.ln_m + ln_factor;
        let text = match self.bound.peak() {
            Some(peak) if (ln_m - peak.ln).abs() < 0.012 && !self.hides_least => verdict_words::least_m(peak),
            _ => decimal::from_ln(ln_m, if self.hides_least { 4 } else { 3 }),
        };
        scene.with(&[(Key::M, Some(&text))])
    }

    pub fn section(&self, scene: &Scene) -> Section {
        let mut section = Section::new(ControlGroup::Height, "Envelope height $M$", &[Key::M]);
        let typed = scene.get(Key::M).filter(|text| !text.trim().eq_ignore_ascii_case("auto"));
        let least = self.bound.peak().filter(|_| !self.hides_least);
        let (ln_m, anchor) =
            (self.verdict.ln_m, least.map_or(self.ln_areas.target - self.ln_areas.proposal + 0.8, |peak| peak.ln));
        let track = Track {
            least_valid: least.map(|peak| peak.ln),
            ..Track::new((anchor - 1.1).min(ln_m), (anchor + 1.65).max(ln_m), Spacing::Logarithmic)
        };
        let caption = match least {
            Some(peak) => format!("$M*$ = {}", decimal::pretty(&verdict_words::least_m(peak))),
            None if self.hides_least => String::new(),
            None => "No $M$ is valid".into(),
        };
        let entry = Entry::new(Field::Key(Key::M), "$M$", typed.map_or_else(|| self.m_text(), String::from));
        section.add("M", Control::Slider(Slider { entry, track, value: ln_m, caption: caption.into() }));
        if !self.hides_least {
            let fix = Fix::new(
                "Keep $M$ at the smallest valid value",
                &[(Key::M, Some(self.m_text().as_str()).filter(|_| typed.is_none()))],
            );
            section.add("keep", Control::Tick { is_on: typed.is_none(), toggle: fix });
        }
        section
    }
}

pub fn wait_width(acceptance: f64) -> u64 {
    let needed = (0.3 / acceptance).min(1e15);
    let unit = 10_f64.powf(needed.log10().floor()).max(1.0);
    ([1.0, 2.0, 5.0].into_iter().find(|step| step * unit >= needed).unwrap_or(10.0) * unit) as u64
}
