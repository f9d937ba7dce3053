//! A target and a proposal on one axis, with their envelope.

use super::axes::{Axes, Profile, stage_range, with_failing_tails};
use super::target::Target;
use crate::chart::framing;
use crate::density::family::Family;
use crate::density::kind::ProposalKind;
use crate::density::law::Law;
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::labs::envelope::WrongRule;
use crate::labs::envelope::typed_proposal::{self, TypedProposal};
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{Envelope, typed_m};
use crate::link::keywords::HeightScale;
use crate::link::keywords::Keyword;
use crate::link::options::Options;
use crate::link::scene::TARGET;
use crate::link::scene::{Key, Scene};
use crate::link::task::{self, Allowed};
use crate::model::algorithm::Algorithm;
use crate::model::evidence::Expected;
use crate::model::failure::Failure;
use crate::model::findings::{Findings, PosteriorFindings, SetFindings};
use crate::model::input_words;
use crate::model::lab::{Built, FixedEnvelope, Framing, Model, Sampling};
use crate::numeric;
use crate::numeric::interval::Interval;
use crate::parts::entries;
use crate::rejection::best_fit::{best_fit, resembling};
use crate::rejection::bound::{Peak, Place};
use crate::rejection::mesh::Gains;
use crate::rejection::mesh::Mesh;
use crate::rejection::problem::Problem;
use crate::rejection::rule::Mistake;
use crate::rejection::verdict::{LnAreas, Verdict};
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::Sampler;
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::markup::quoted;
use std::rc::Rc;

entries! {
    Extras:
    BEST_FIT: Fitter = best_fit;
    RESEMBLING: Fitter = resembling;
    RUN_BY: fn(Envelope, Mistake, &Problem, Interval) -> Envelope = run_by;
    SIMPLE: fn(&Target) -> Option<&str> = Target::simple;
    BEST_ACCEPTANCE: fn(&Target, &Allowed) -> Option<f64> = Target::best_acceptance;
}

type Fitter = fn(&Rc<Law>, Option<&'static Family>) -> Option<Problem>;

#[derive(Clone)]
pub struct Line {
    pub scene: Scene,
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

impl Line {
    /// What `old` has already worked out is not worked out again.
    pub fn new(scene: &Scene, old: Option<&Self>, framing: Framing) -> Result<Self, Failure> {
        let moved: &[Key] = if scene.get(Key::Prior).is_some() { &[Key::M] } else { &[Key::G, Key::M] };
        let known = old.filter(|old| old.scene.without(moved) == scene.without(moved));
        let typed_target =
            known.map_or_else(|| TypedTarget::for_rejection(scene), |old| Ok(old.typed_target.clone()))?;
        Self::of_target(scene, typed_target, old, framing)
    }

    fn of_target(
        scene: &Scene,
        typed_target: TypedTarget,
        old: Option<&Self>,
        framing: Framing,
    ) -> Result<Self, Failure> {
        let key = typed_proposal::key(scene);
        let typed_proposal = scene
            .get(key)
            .map_or(Ok(TypedProposal::Best(None)), |text| TypedProposal::read(scene, key, (0, text), &typed_target))?;
        // Input that cannot be read is reported before any flaw of the density.
        let ln_m = typed_m::read(scene, &typed_target.values)?;
        let same_target =
            old.filter(|old| old.scene.agrees_on(&TARGET, scene) && old.scene.agrees_on(&[Key::Prior], scene));
        let (target, problem, judge) =
            match same_target.filter(|old| old.scene.agrees_on(&[Key::G, Key::Goal, Key::Allow, Key::Ask], scene)) {
                Some(old) => (old.target.clone(), old.problem.clone(), old.envelope.judge.clone()),
                None => {
                    let (target, problem) =
                        pose(scene, &typed_target, &typed_proposal, same_target.map(|old| old.target.clone()))?;
                    let judge = Rc::new(problem.judge());
                    (target, Rc::new(problem), judge)
                }
            };
        let typed_target = same_target.map_or(typed_target, |old| old.typed_target.clone());
        let reused = old.filter(|old| Rc::ptr_eq(&old.problem, &problem));
        let bound = reused.map_or(&problem.bound, |old| &old.envelope.bound).clone();
        let held = old.filter(|_| framing == Framing::Held).map(|old| old.axes);
        let envelope = Envelope::new(scene, &typed_target, &*problem, judge, bound, ln_m);
        let scale = HeightScale::read(scene.text(Key::Scale)).unwrap_or(HeightScale::Plain);
        let fresh_range = || match stage_range(&target, &problem.proposal) {
            stage if scale == HeightScale::Log && envelope.shows_fault() => {
                with_failing_tails(stage, &problem, envelope.verdict.ln_m)
            }
            stage => stage,
        };
        let x = held.map_or_else(fresh_range, |axes| axes.x);
        let envelope = with_mistake(envelope, scene, &problem, x);
        let profile = reused
            .filter(|old| old.axes.x == x)
            .map_or_else(|| Rc::new(Profile::new(&problem, x)), |old| old.profile.clone());
        let axes = held.unwrap_or_else(|| Axes::new(x, &problem, &profile, &envelope, scale));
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
            set: read_set(scene)?,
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
            (Key::Mistake, None),
        ]);
        let kept = old.and_then(|old| old.pinned.clone()).filter(|pinned| {
            Rc::ptr_eq(&pinned.target, &self.target)
                && pinned.scene.agrees_on(&[Key::G, Key::M, Key::Hide, Key::Scale], &scene)
        });
        let build = || Self::of_target(&scene, self.typed_target.clone(), Some(self), Framing::Fresh).map(Rc::new);
        kept.map_or_else(build, Ok).map(Some).map_err(|_| {
            input_words::bad_option(
                &self.scene,
                Key::Pin,
                "a proposal and an M that suit this target, as in normal(0,2)@5",
            )
        })
    }

    /// The proposal as a link spells it, with a best fit's parameters written out.
    pub fn proposal_text(&self) -> String {
        match (&self.typed_proposal, &self.problem.proposal.member) {
            (TypedProposal::Best(_) | TypedProposal::Simple, Some(member)) => member.text(),
            (TypedProposal::Simple, None) => {
                SIMPLE.need().and_then(|simple| simple(&self.target)).unwrap_or_default().into()
            }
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
}

fn with_mistake(envelope: Envelope, scene: &Scene, problem: &Problem, range: Interval) -> Envelope {
    match Mistake::read(scene.text(Key::Mistake)).and_then(|mistake| Some((mistake, RUN_BY.need()?))) {
        Some((mistake, run_by)) => run_by(envelope, mistake, problem, range),
        None => envelope,
    }
}

/// `range` is the stage's, across which the law that is really sampled must be smooth enough to draw.
fn run_by(envelope: Envelope, mistake: Mistake, problem: &Problem, range: Interval) -> Envelope {
    let mesh = Mesh::new(&*problem.target, Some(&problem.proposal), &framing::drawing_points(range, &[], false));
    let law = mesh.sampled_by(mistake, Gains::new(envelope.ln_areas, envelope.verdict.ln_m));
    envelope.run_by(WrongRule { mistake, law: Rc::new(law) })
}

fn read_set(scene: &Scene) -> Result<Option<Interval>, Failure> {
    let read = |text: &str| {
        Domain::read(text, &[])
            .map(|axes| axes[0].span)
            .map_err(|_| input_words::bad_option(scene, Key::Set, "two rising numbers, such as -1,0.5"))
    };
    scene.get(Key::Set).map(read).transpose()
}

fn vague_prior(scene: &Scene) -> Failure {
    input_words::refused(
        Key::Prior,
        format!("A prior cannot be fitted to the data. Give {} its parameters.", quoted(scene.text(Key::Prior))),
    )
}

fn pose(
    scene: &Scene,
    typed_target: &TypedTarget,
    typed_proposal: &TypedProposal,
    known: Option<Rc<Target>>,
) -> Result<(Rc<Target>, Problem), Failure> {
    let key = typed_proposal::key(scene);
    let built = |typed_proposal: &TypedProposal, domain: Domain| {
        typed_proposal
            .build(typed_target, domain)
            .transpose()
            .map(|built| built.map(Rc::new))
            .map_err(|flaw| typed_target.flawed(scene, key, &flaw))
    };
    let prior = if key == Key::Prior {
        Some(
            built(typed_proposal, typed_target.domains.first().copied().unwrap_or(Domain::LINE))?
                .ok_or_else(|| vague_prior(scene))?,
        )
    } else {
        None
    };
    let target = match known {
        Some(target) => target,
        None => Rc::new(Target::new(typed_target.law(scene, prior.as_deref(), Accuracy::Area)?)),
    };
    let picked = match typed_proposal {
        TypedProposal::Simple => SIMPLE.need().ok_or_else(Failure::waiting)?(&target)
            .map(|text| TypedProposal::read(&scene.with(&[(key, Some(text))]), key, (0, text), typed_target))
            .transpose()?,
        _ => None,
    };
    let typed_proposal = picked.as_ref().unwrap_or(typed_proposal);
    let problem = match (
        prior.map_or_else(|| built(typed_proposal, target.law.domain()), |prior| Ok(Some(prior)))?,
        typed_proposal,
    ) {
        (Some(proposal), _) => Problem::new(target.law.clone(), proposal)
            .map_err(|error| input_words::unreadable(scene, Key::F, &error))?,
        (None, typed_proposal) => {
            let family = if let TypedProposal::Best(family) = typed_proposal { *family } else { None };
            let family = family.or_else(|| Allowed::of(scene)?.families(target.law.domain().is_whole).first().copied());
            let fit = if task::wants_best_proposal(scene) { &RESEMBLING } else { &BEST_FIT };
            fit.need().ok_or_else(Failure::waiting)?(&target.law, family).ok_or_else(|| {
                input_words::refused(key, "No member of this family comes near the target. Choose another.")
            })?
        }
    };
    Ok((target, problem))
}

impl Sampling for Line {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, framing: Framing) -> Built {
        Ok(Rc::new(Self::new(scene, Some(self), framing)?))
    }

    fn refusal(&self) -> Option<Failure> {
        None
    }

    fn columns(&self) -> Vec<String> {
        vec!["x".into()]
    }

    fn fit(&self, tally: &Tally) -> Option<Fit> {
        goodness::joint_fit(&self.shapes(), tally)
    }

    fn acceptance(&self) -> Option<f64> {
        Some(self.envelope.verdict.acceptance())
    }

    fn envelope(&self) -> Option<&dyn FixedEnvelope> {
        Some(self)
    }

    fn expected_fit(&self) -> Expected {
        self.envelope.expected_fit()
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        self.envelope.sampler()
    }

    fn layout(&self) -> Layout {
        // A wrong rule may keep what lies outside the target's support.
        let range = if self.envelope.wrong_rule.is_some() { self.axes.x } else { self.target.bulk };
        Layout {
            dimension: 1,
            histograms: vec![Binning::fine(range, self.is_whole())],
            wait_width: self.axes.wait_width,
        }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&*self.target.law]
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        Findings {
            set: self.set.map(|set| SetFindings { share: self.target.law.between(set), width: set.width() }),
            posterior: self.is_bayes().then(|| self.posterior(tally)),
            letters: self.typed_target.values.clone(),
            ..self.envelope.findings()
        }
    }
}

impl FixedEnvelope for Line {
    fn verdict(&self) -> Verdict {
        self.envelope.verdict
    }

    fn peak(&self) -> Option<Peak> {
        self.envelope.bound.peak().copied()
    }

    fn scaled(&self, scene: &Scene, ln_factor: f64) -> Scene {
        self.envelope.scaled(scene, ln_factor)
    }

    fn as_pin(&self) -> Option<String> {
        let g = if self.is_bayes() { String::new() } else { self.proposal_text() };
        Some(format!("{g}@{}", self.scene.get(Key::M).unwrap_or("auto")))
    }

    fn algorithm(&self) -> Algorithm<'_> {
        let law = &self.target.law;
        let typical = [0.001, 0.5, 0.999].map(|u| [law.table.quantile(u), 0.0]).into();
        Algorithm {
            is_likelihood: self.is_bayes(),
            ..self.envelope.algorithm(&self.typed_target, vec![law.domain()], typical)
        }
    }

    fn kinds(&self) -> Vec<ProposalKind> {
        (!self.is_bayes()).then(|| self.typed_proposal.kind(&self.problem.proposal)).into_iter().collect()
    }

    fn is_in_proportion(&self) -> bool {
        self.envelope.is_in_proportion()
    }

    fn best_acceptance(&self, allowed: &Allowed) -> Option<f64> {
        if self.is_bayes() {
            self.envelope.tightest_acceptance()
        } else {
            BEST_ACCEPTANCE.need()?(&self.target, allowed)
        }
    }

    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>> {
        let envelope = self.envelope.breached(&self.scene, &self.typed_target, &*self.problem, at, ln_ratio)?;
        Some(Rc::new(Self { envelope, ..self.clone() }))
    }
}
