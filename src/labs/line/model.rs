//! Rejection on one axis, continuous or whole.

use super::axes::{Axes, Profile, stage_range};
use super::target::Target;
use super::{bayes, controls, handles, shaded_set};
use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::families;
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::source::Dialect;
use crate::labs::envelope::code::{self, Subject};
use crate::labs::envelope::typed_proposal::{self, TypedProposal};
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{self, Envelope, verdict_words};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::with_key;
use crate::model::controls::Section;
use crate::model::failure::Failure;
use crate::model::findings::{Findings, PosteriorFindings, SetFindings};
use crate::model::lab::{Banner, Before, Card, Checks, Counter, Drag, FigureName, Model, Narration};
use crate::model::{input_words, run_words};
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use crate::rejection::best_fit::{best_fit, best_valid, resembling};
use crate::rejection::bound::Place;
use crate::rejection::problem::Problem;
use crate::rejection::verdict::LnAreas;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::markup::Text;
use std::rc::Rc;

#[derive(Clone)]
pub struct Line {
    scene: Scene,
    pub typed_target: TypedTarget,
    pub typed_proposal: TypedProposal,
    pub target: Rc<Target>,
    pub problem: Rc<Problem>,
    pub envelope: Envelope,
    pub axes: Axes,
    pub profile: Rc<Profile>,
    /// An earlier envelope, kept for comparison.
    pub pinned: Option<Rc<Line>>,
    pub set: Option<Interval>,
}

const CREDIBLE_LEVELS: [f64; 2] = [0.025, 0.975];
/// With fewer samples, none lies beyond those levels.
const FEWEST_FOR_INTERVAL: usize = 40;
/// Few enough to sort several times a second.
const MOST_SORTED: usize = 20_000;
const TARGET_KEYS: [Key; 4] = [Key::F, Key::On, Key::With, Key::Prior];

impl Line {
    pub fn new(scene: &Scene, typed_target: TypedTarget, before: Before) -> Result<Self, Failure> {
        let key = typed_proposal::key(scene);
        let typed_proposal = scene
            .get(key)
            .map_or(Ok(TypedProposal::Best(None)), |text| TypedProposal::read(scene, key, (0, text), &typed_target))?;
        // Input that cannot be read is reported before any flaw of the density.
        let ln_m = envelope::read(scene, &typed_target.values)?;
        let old = before.of::<Self>();
        let same_target = old.filter(|old| old.scene.agrees_on(&TARGET_KEYS, scene));
        let (target, problem, judge) = match same_target.filter(|old| old.scene.agrees_on(&[Key::G, Key::Goal], scene))
        {
            Some(old) => (old.target.clone(), old.problem.clone(), old.envelope.judge.clone()),
            None => {
                let (target, problem) =
                    pose(scene, &typed_target, &typed_proposal, same_target.map(|old| old.target.clone()))?;
                let judge = Rc::new(problem.judge());
                (target, Rc::new(problem), judge)
            }
        };
        let reused = old.filter(|old| Rc::ptr_eq(&old.problem, &problem));
        let bound = reused.map_or(&problem.bound, |old| &old.envelope.bound).clone();
        let envelope = Envelope::new(scene, &typed_target, &*problem, judge, bound, ln_m);
        let held = old.filter(|_| before.is_held).map(|old| old.axes);
        let x = held.map_or_else(|| stage_range(&target, &problem.proposal), |axes| axes.x);
        let profile = reused
            .filter(|old| old.axes.x == x)
            .map_or_else(|| Rc::new(Profile::new(&problem, x)), |old| old.profile.clone());
        let axes = held.unwrap_or_else(|| Axes::new(x, &problem, &profile, &envelope));
        let mut line = Self {
            scene: scene.clone(),
            typed_target,
            typed_proposal,
            target,
            problem,
            envelope,
            axes,
            profile,
            pinned: None,
            set: shaded_set::read(scene)?,
        };
        line.pinned = line.pin(old)?;
        if let Some(pinned) = line.pinned.as_ref().filter(|_| held.is_none()) {
            line.axes.ln_top = line.axes.ln_top.max(pinned.axes.ln_top);
        }
        Ok(line)
    }

    /// The `pin` key is a proposal and a height, as `g@M`.
    fn pin(&self, old: Option<&Self>) -> Result<Option<Rc<Self>>, Failure> {
        let Some(text) = self.scene.get(Key::Pin) else { return Ok(None) };
        let (g, m) = text.rsplit_once('@').unwrap_or((text, "auto"));
        let scene = self.scene.with(&[
            (Key::G, Some(g).filter(|g| !g.is_empty())),
            (Key::M, Some(m)),
            (Key::Pin, None),
            (Key::Goal, None),
        ]);
        let kept = old.and_then(|old| old.pinned.clone()).filter(|pinned| {
            Rc::ptr_eq(&pinned.target, &self.target) && pinned.scene.agrees_on(&[Key::G, Key::M], &scene)
        });
        let build =
            || Self::new(&scene, self.typed_target.clone(), Before { model: Some(self), is_held: false }).map(Rc::new);
        kept.map_or_else(build, Ok).map(Some).map_err(|_| {
            input_words::bad_option(
                &self.scene,
                Key::Pin,
                "a proposal and an M that suit this target, as in normal(0,2)@5",
            )
        })
    }

    /// The value of the `pin` key that keeps the present envelope.
    pub fn as_pin(&self) -> String {
        let g = if self.is_bayes() { String::new() } else { self.proposal_text() };
        format!("{g}@{}", self.scene.get(Key::M).unwrap_or("auto"))
    }

    /// The proposal as a link spells it, with a best fit's parameters written out.
    pub fn proposal_text(&self) -> String {
        match (&self.typed_proposal, &self.problem.proposal.member) {
            (TypedProposal::Best(_), Some(member)) => member.text(),
            _ => self.scene.text(typed_proposal::key(&self.scene)).into(),
        }
    }

    pub fn is_bayes(&self) -> bool {
        typed_proposal::key(&self.scene) == Key::Prior
    }

    pub fn is_whole(&self) -> bool {
        self.target.law.domain().is_whole
    }

    /// Whether whole numbers are few enough to be drawn as bars.
    pub fn has_bars(&self) -> bool {
        self.is_whole() && self.axes.x.width() <= framing::MOST_BARS
    }

    pub fn posterior(&self, tally: &Tally) -> PosteriorFindings {
        let (law, LnAreas { target, proposal }) = (&self.target.law, self.envelope.ln_areas);
        let mut samples: Vec<f64> = tally.coordinate(0).take(MOST_SORTED).collect();
        numeric::sort(&mut samples);
        let observed = |level: f64| samples[(level * samples.len() as f64) as usize];
        PosteriorFindings {
            // ∫ likelihood × prior, with the prior normalised.
            ln_evidence: target - proposal,
            mean: law.moments().mean,
            credible_interval: CREDIBLE_LEVELS.map(|level| law.table.quantile(level)),
            sample_interval: (samples.len() >= FEWEST_FOR_INTERVAL).then(|| CREDIBLE_LEVELS.map(observed)),
        }
    }

    /// ln M·g at a point.
    pub fn ln_envelope(&self, x: f64) -> f64 {
        self.envelope.verdict.ln_m + self.problem.proposal.ln_at(x)
    }

    pub fn handles(&self) -> Vec<handles::Grip> {
        handles::grips(self)
    }
}

fn pose(
    scene: &Scene,
    typed_target: &TypedTarget,
    typed_proposal: &TypedProposal,
    known: Option<Rc<Target>>,
) -> Result<(Rc<Target>, Problem), Failure> {
    let key = typed_proposal::key(scene);
    let built = |domain: Domain| {
        typed_proposal
            .build(typed_target, domain)
            .transpose()
            .map(|built| built.map(Rc::new))
            .map_err(|flaw| typed_target.flawed(scene, key, &flaw))
    };
    let prior = if key == Key::Prior {
        Some(
            built(typed_target.domains.first().copied().unwrap_or(Domain::LINE))?
                .ok_or_else(|| bayes::vague_prior(scene))?,
        )
    } else {
        None
    };
    let target = match known {
        Some(target) => target,
        None => Rc::new(Target::new(typed_target.law(
            scene,
            prior.as_ref().map(|prior| &prior.definition),
            Accuracy::Area,
        )?)),
    };
    let problem = match (prior.map_or_else(|| built(target.law.domain()), |prior| Ok(Some(prior)))?, typed_proposal) {
        (Some(proposal), _) => Problem::new(target.law.clone(), proposal)
            .map_err(|error| input_words::unreadable(scene, Key::F, &error))?,
        (None, typed_proposal) => {
            let family = if let TypedProposal::Best(family) = typed_proposal { *family } else { None };
            let fit = if scene.get(Key::Goal).is_some() { resembling } else { best_fit };
            fit(&target.law, family).ok_or_else(|| {
                input_words::refused(key, "No member of this family comes near the target. Choose another.")
            })?
        }
    };
    Ok((target, problem))
}

impl Model for Line {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        self.envelope.sampler()
    }

    fn layout(&self) -> Layout {
        Layout {
            dimension: 1,
            histograms: vec![Binning::fine(self.target.bulk, self.is_whole())],
            wait_width: self.axes.wait_width,
        }
    }

    fn banner(&self) -> Banner {
        let Envelope { bound, verdict, variables, .. } = &self.envelope;
        let mut banner = verdict_words::banner(bound, verdict, variables);
        if self.is_bayes() {
            banner.fix = banner.fix.filter(|fix| fix.changes.iter().all(|change| change.0 != Key::G));
        } else if bound.peak().is_none() && !self.envelope.hides_least {
            let family = self.problem.proposal.member.as_ref().map(|member| member.family);
            banner.fix = self.target.remedy(family).as_ref().map(verdict_words::remedy);
        }
        banner
    }

    fn notes(&self) -> Vec<Text> {
        let typed = self.typed_proposal.formula();
        let mut notes = [
            self.typed_target.notes(),
            typed.iter().flat_map(|formula| &formula.conventions).map(input_words::convention).collect(),
            self.envelope.notes(),
        ]
        .concat();
        let texts = [Key::F, Key::G, Key::Prior, Key::On, Key::M].map(|key| self.scene.text(key));
        let used: Vec<String> =
            self.typed_target.formula().into_iter().chain(typed).flat_map(|formula| formula.expr.letters()).collect();
        let is_named = |name: &String| {
            texts[1..].iter().any(|text| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
        };
        let unused: Vec<String> = with_key::declared(&self.scene)
            .into_iter()
            .filter(|name| !used.contains(name) && !is_named(name))
            .collect();
        notes.extend((!unused.is_empty()).then(|| input_words::unused_letters(&unused)));
        let error = self.target.law.table.error;
        notes.extend((error > 1e-4).then(|| {
            format!("The area reached its limit on work, and may be off by about {}.", decimal::percent(error.min(1.0)))
                .into()
        }));
        notes
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        controls::sections(self, scene)
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, Some(self.envelope.verdict.ln_acceptance))
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        let ratio = match (self.is_bayes(), self.envelope.hides_least) {
            (_, true) => None,
            (true, _) => Some(bayes::card(self, tally)),
            _ => Some(Card::new(
                FigureName::Ratio,
                if self.envelope.bound.peak().is_some() { "Where $M*$ comes from" } else { "Why no $M$ will do" },
                "$f$ / $g$",
            )),
        };
        [run_words::waits_card(tally, Some(self.envelope.verdict.ln_acceptance), options.counts_rejections)]
            .into_iter()
            .chain(ratio)
            .collect()
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let Envelope { verdict, ln_areas, .. } = &self.envelope;
        let mut checks = Checks {
            rows: run_words::moment_rows(tally, self.target.law.moments(), self.axes.x.width()),
            ..Checks::default()
        };
        checks.cards = vec![run_words::quantiles_card(), run_words::rate_card()];
        if let Some(twin) = self.target.twin().filter(|twin| twin.member.family.library.is_some()) {
            let name = verdict_words::member(&twin.member);
            checks.cards.push(Card::new(
                FigureName::Direct,
                "Beside a library’s sampler",
                if twin.is_folded { format!("half of {name}") } else { name },
            ));
        }
        let name = if self.is_whole() { "Sum of $f$, from the rate" } else { "Area of $f$, from the rate" };
        let area = decimal::pretty(&decimal::from_ln(ln_areas.target, 4));
        checks.rows.push(run_words::row(
            name,
            run_words::estimated_area(tally, verdict.ln_m + ln_areas.proposal),
            area,
        ));
        checks.remarks.extend(self.envelope.method());
        checks
    }

    fn summary(&self, tally: &Tally) -> Vec<[Text; 3]> {
        let set = self.set.map_or(Vec::new(), |set| shaded_set::rows(self, set, tally));
        if self.is_bayes() { [bayes::rows(self, tally), set].concat() } else { set }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&*self.target.law]
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        self.envelope.narration(run, beat, &[if self.is_whole() { 100.0 } else { self.axes.x.width() }])
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        Findings {
            set: self.set.map(|set| SetFindings { share: self.target.law.between(set), width: set.width() }),
            posterior: self.is_bayes().then(|| self.posterior(tally)),
            ..self.envelope.findings()
        }
    }

    fn dragged(&self, drag: Drag) -> Option<Scene> {
        handles::apply(self, drag)
    }

    fn code(&self, dialect: Dialect, seed: u64) -> Option<String> {
        let law = &self.target.law;
        let typical = [0.001, 0.5, 0.999].map(|u| [law.table.quantile(u), 0.0]).into();
        let subject = Subject {
            typed_target: &self.typed_target,
            envelope: &self.envelope,
            support: vec![law.domain()],
            typical,
            is_likelihood: self.is_bayes(),
        };
        Some(code::program(&subject, dialect, seed))
    }

    fn best_acceptance(&self) -> Option<f64> {
        let law = &self.target.law;
        Some(
            (law.table.ln_area
                - best_valid(law, &families::of_kind(self.is_whole()).collect::<Vec<_>>())?.bound.peak()?.ln)
                .exp(),
        )
    }

    fn envelope(&self) -> Option<&Envelope> {
        Some(&self.envelope)
    }

    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>> {
        let envelope = self.envelope.breached(&self.scene, &self.typed_target, &*self.problem, at, ln_ratio)?;
        Some(Rc::new(Self { envelope, ..self.clone() }))
    }
}
