//! A target in the plane and a proposal for each axis, with their envelope.

use super::grid::Grid;
use crate::chart::framing;
use crate::density::families;
use crate::density::family::Family;
use crate::density::kind::ProposalKind;
use crate::density::plane::{Surface, SurfaceFlaw};
use crate::density::shape::Shape;
use crate::formula::constant;
use crate::labs::envelope::typed_proposal;
use crate::labs::envelope::typed_proposal::TypedProposal;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{Envelope, flaw_words, typed_m};
use crate::link::options::Options;
use crate::link::scene::TARGET;
use crate::link::scene::{Key, Scene};
use crate::link::task::Allowed;
use crate::model::algorithm::Algorithm;
use crate::model::evidence::Expected;
use crate::model::failure::{Failure, Fix};
use crate::model::findings::Findings;
use crate::model::input_words;
use crate::model::lab::{Built, FixedEnvelope, Framing, Model, Sampling};
use crate::numeric::interval::Interval;
use crate::rejection::bound::{Peak, Place};
use crate::rejection::plane::PlaneProblem;
use crate::rejection::plane_fit::{self, Request};
use crate::rejection::simple;
use crate::rejection::verdict::Verdict;
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::Sampler;
use crate::stats::tally::{self, Binning, Layout, Tally};
use std::cell::OnceCell;
use std::rc::Rc;

pub struct PlaneTarget {
    pub surface: Rc<Surface>,
    pub bulk: [Interval; 2],
    pub grid: Grid,
    /// The acceptance rate of the best fit, if it is valid.
    best: OnceCell<Option<f64>>,
    can_be_covered: OnceCell<bool>,
}

#[derive(Clone)]
pub struct Plane {
    pub scene: Scene,
    pub typed_target: TypedTarget,
    typed_proposals: [TypedProposal; 2],
    pub target: Rc<PlaneTarget>,
    pub problem: Rc<PlaneProblem>,
    pub envelope: Envelope,
    ratios: Rc<OnceCell<Grid>>,
    wait_width: u64,
}

impl PlaneTarget {
    fn new(scene: &Scene, typed_target: &TypedTarget) -> Result<Self, Failure> {
        let surface = typed_target
            .definition()
            .map_err(SurfaceFlaw::General)
            .and_then(|definition| Surface::new(definition, [typed_target.domains[0], typed_target.domains[1]]));
        let surface = surface.map_err(|flaw| {
            typed_target.with_support_blamed(scene, flaw_words::flawed_surface(scene, &flaw, &typed_target.variables()))
        })?;
        let bulk = [0, 1].map(|axis| {
            let (found, stated) = (framing::bulk(&surface.marginals[axis]), surface.domains[axis].span);
            if stated.width() <= 3.0 * found.width() {
                stated
            } else if found == surface.marginals[axis].span {
                found.padded(0.15 * found.width()).intersect(stated)
            } else {
                found
            }
        });
        Ok(Self {
            grid: Grid::new(&surface.ln, bulk),
            surface: Rc::new(surface),
            bulk,
            best: OnceCell::new(),
            can_be_covered: OnceCell::new(),
        })
    }
}

/// Each axis of `g`, with its place in the key's text.
pub fn axis_texts(scene: &Scene) -> Vec<(usize, &str)> {
    scene.get(Key::G).map_or(Vec::new(), |text| constant::split(text, ";"))
}

impl Plane {
    /// What `old` has already worked out is not worked out again.
    pub fn new(scene: &Scene, old: Option<&Self>, framing: Framing) -> Result<Self, Failure> {
        let typed_target = TypedTarget::for_rejection(scene)?;
        let typed_proposals = match axis_texts(scene)[..] {
            _ if typed_proposal::is_simple(scene) => [TypedProposal::Simple, TypedProposal::Simple],
            _ if typed_proposal::is_left_to_lab(scene) => [TypedProposal::Best(None), TypedProposal::Best(None)],
            [x, y] => [
                TypedProposal::read(scene, Key::G, x, &typed_target)?,
                TypedProposal::read(scene, Key::G, y, &typed_target)?,
            ],
            _ => {
                let fix = Fix::best_fit();
                return Err(input_words::refused(
                    Key::G,
                    "The plane needs one proposal for each axis, as in normal(0,1);uniform(0,1).",
                )
                .fixed_by(Some(fix)));
            }
        };
        // Input that cannot be read is reported before any flaw of the density.
        let ln_m = typed_m::read(scene, &typed_target.values)?;
        let same_target = old.filter(|old| old.scene.agrees_on(&TARGET, scene));
        let (target, problem, judge, ratios, bound) =
            match same_target.filter(|old| old.scene.agrees_on(&[Key::G], scene)) {
                Some(old) => (
                    old.target.clone(),
                    old.problem.clone(),
                    old.envelope.judge.clone(),
                    old.ratios.clone(),
                    old.envelope.bound.clone(),
                ),
                None => {
                    let target = same_target.map_or_else(
                        || PlaneTarget::new(scene, &typed_target).map(Rc::new),
                        |old| Ok(old.target.clone()),
                    )?;
                    let problem = pose(scene, &typed_target, &target.surface, &typed_proposals)?;
                    let (judge, bound) = (Rc::new(problem.judge()), problem.bound.clone());
                    (target, Rc::new(problem), judge, Rc::default(), bound)
                }
            };
        let envelope = Envelope::new(scene, &typed_target, &*problem, judge, bound, ln_m);
        let wait_width = old
            .filter(|_| framing == Framing::Held)
            .map_or_else(|| tally::wait_width(envelope.verdict.acceptance()), |old| old.wait_width);
        Ok(Self { scene: scene.clone(), typed_target, typed_proposals, target, problem, envelope, ratios, wait_width })
    }

    fn fitted_acceptance(&self, families: [Option<&'static Family>; 2]) -> Option<f64> {
        let fit = plane_fit::best_fit(&self.target.surface, &families.map(Request::Best))?;
        Some((self.envelope.ln_areas.target - fit.bound.peak()?.ln).exp())
    }

    /// The acceptance rate of Best fit, if that is valid.
    fn best_of_all(&self) -> Option<f64> {
        *self.target.best.get_or_init(|| self.fitted_acceptance([None; 2]))
    }

    pub fn can_be_covered(&self) -> bool {
        *self.target.can_be_covered.get_or_init(|| plane_fit::can_be_covered(&self.target.surface))
    }

    /// ln(f/g) across the picture.
    pub fn ratios(&self) -> &Grid {
        self.ratios.get_or_init(|| Grid::new(&self.problem.ratio, self.target.bulk))
    }
}

fn pose(
    scene: &Scene,
    typed_target: &TypedTarget,
    surface: &Rc<Surface>,
    typed_proposals: &[TypedProposal; 2],
) -> Result<PlaneProblem, Failure> {
    let request = |axis: usize| match (
        typed_proposals[axis].build(typed_target, surface.domains[axis]),
        &typed_proposals[axis],
    ) {
        (Some(built), _) => built
            .map(|proposal| Request::Fixed(Rc::new(proposal)))
            .map_err(|flaw| flaw_words::flawed(scene, Key::G, &flaw, &typed_target.variables()[axis], false)),
        (None, typed_proposal) => {
            Ok(Request::Best(if let TypedProposal::Best(family) = typed_proposal { *family } else { None }))
        }
    };
    if let TypedProposal::Simple = typed_proposals[0]
        && let Some(problem) = simple::in_plane(surface)
    {
        return Ok(problem);
    }
    match [request(0)?, request(1)?] {
        [Request::Fixed(x), Request::Fixed(y)] => {
            PlaneProblem::new(surface.clone(), [x, y]).map_err(|error| input_words::unreadable(scene, Key::F, &error))
        }
        requests => plane_fit::best_fit(surface, &requests).ok_or_else(|| {
            input_words::refused(Key::G, "No member of these families comes near the target. Choose others.")
        }),
    }
}

impl Sampling for Plane {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, framing: Framing) -> Built {
        Ok(Rc::new(Self::new(scene, Some(self), framing)?))
    }

    fn refusal(&self) -> Option<Failure> {
        None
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
        Layout {
            dimension: 2,
            histograms: self.target.bulk.map(|range| Binning::fine(range, false)).into(),
            wait_width: self.wait_width,
        }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        self.target.surface.marginals.iter().map(|marginal| marginal as &dyn Shape).collect()
    }

    fn findings(&self, _: &Tally, _: &Options) -> Findings {
        Findings { letters: self.typed_target.values.clone(), ..self.envelope.findings() }
    }

    fn columns(&self) -> Vec<String> {
        vec!["x".into(), "y".into()]
    }
}

impl FixedEnvelope for Plane {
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
        None
    }

    fn kinds(&self) -> Vec<ProposalKind> {
        self.typed_proposals.iter().zip(&self.problem.proposals).map(|(typed, built)| typed.kind(built)).collect()
    }

    fn is_in_proportion(&self) -> bool {
        self.envelope.is_in_proportion()
    }

    /// A fit takes a tenth of a second, so only two families are mixed across the axes.
    fn best_acceptance(&self, allowed: &Allowed) -> Option<f64> {
        let families = allowed.families(false);
        let pairs = match families[..] {
            _ if families.len() == families::of_kind(false).count() => return self.best_of_all(),
            [] => return self.best_of_all().filter(|_| allowed.admits(ProposalKind::Typed)),
            [a, b] => vec![[a, a], [a, b], [b, a], [b, b]],
            _ => families.iter().map(|family| [*family; 2]).collect(),
        };
        pairs.into_iter().filter_map(|pair| self.fitted_acceptance(pair.map(Some))).reduce(f64::max)
    }

    fn algorithm(&self) -> Algorithm<'_> {
        let surface = &self.target.surface;
        let typical = [0.01, 0.5, 0.99].map(|u| [0, 1].map(|axis| surface.marginals[axis].quantile(u))).into();
        self.envelope.algorithm(&self.typed_target, surface.domains.into(), typical)
    }

    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>> {
        let envelope = self.envelope.breached(&self.scene, &self.typed_target, &*self.problem, at, ln_ratio)?;
        Some(Rc::new(Self { envelope, ..self.clone() }))
    }
}
