//! Rejection in the plane, with one proposal for each axis.

use crate::chart::beat::Beat;
use crate::chart::framing;
use crate::density::families;
use crate::density::plane::{Surface, SurfaceFlaw};
use crate::density::shape::Shape;
use crate::formula::constant;
use crate::formula::graph::Program;
use crate::formula::source::Dialect;
use crate::labs::envelope::code::{self, Subject};
use crate::labs::envelope::proposal_controls::{AxisControls, Purpose};
use crate::labs::envelope::typed_proposal::TypedProposal;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{self, Envelope, flaw_words, target_controls, verdict_words};
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::Section;
use crate::model::failure::{Failure, Fix};
use crate::model::field::Slot;
use crate::model::findings::Findings;
use crate::model::lab::{Banner, Before, Card, Checks, Counter, FigureName, Model, Narration};
use crate::model::{input_words, run_words};
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF, decimal};
use crate::rejection::bound::Place;
use crate::rejection::plane::PlaneProblem;
use crate::rejection::plane_fit::{self, Request};
use crate::rejection::verdict::Status;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::markup::Text;
use std::cell::OnceCell;
use std::rc::Rc;

/// A program's values across the picture, one column after another.
pub struct Grid {
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    pub values: Vec<f64>,
}

pub struct PlaneTarget {
    pub surface: Rc<Surface>,
    pub bulk: [Interval; 2],
    pub grid: Grid,
    /// The acceptance rate of the best fit, if it is valid.
    best: OnceCell<Option<f64>>,
}

#[derive(Clone)]
pub struct Plane {
    scene: Scene,
    typed_target: TypedTarget,
    pub target: Rc<PlaneTarget>,
    pub problem: Rc<PlaneProblem>,
    pub envelope: Envelope,
    ratios: Rc<OnceCell<Grid>>,
    wait_width: u64,
}

impl Grid {
    fn new(program: &Program, ranges: [Interval; 2]) -> Self {
        let inside = |range: Interval, count: usize| {
            numeric::spaced(range.lo + 1e-9 * range.width(), range.hi - 1e-9 * range.width(), count)
                .collect::<Vec<f64>>()
        };
        let (xs, ys) = (inside(ranges[0], 181), inside(ranges[1], 91));
        let mut values = vec![0.0; xs.len() * ys.len()];
        for (x, column) in xs.iter().zip(values.chunks_mut(ys.len())) {
            program.fill(&[&vec![*x; ys.len()], &ys], column);
        }
        Self { xs, ys, values }
    }
}

impl PlaneTarget {
    fn new(scene: &Scene, typed_target: &TypedTarget) -> Result<Self, Failure> {
        let surface = typed_target
            .definition()
            .map_err(SurfaceFlaw::General)
            .and_then(|definition| Surface::new(definition, [typed_target.domains[0], typed_target.domains[1]]));
        let surface = surface.map_err(|flaw| flaw_words::flawed_surface(scene, &flaw, &typed_target.variables()))?;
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
        Ok(Self { grid: Grid::new(&surface.ln, bulk), surface: Rc::new(surface), bulk, best: OnceCell::new() })
    }
}

fn axis_texts(scene: &Scene) -> Vec<(usize, &str)> {
    scene.get(Key::G).map_or(Vec::new(), |text| constant::split(text, ";"))
}

impl Plane {
    pub fn new(scene: &Scene, typed_target: TypedTarget, before: Before) -> Result<Self, Failure> {
        let typed_proposals = match axis_texts(scene)[..] {
            [] => [TypedProposal::Best(None), TypedProposal::Best(None)],
            [x, y] => [
                TypedProposal::read(scene, Key::G, x, &typed_target)?,
                TypedProposal::read(scene, Key::G, y, &typed_target)?,
            ],
            _ => {
                let fix = Fix::new("Use the best fit", &[(Key::G, None), (Key::M, None)]);
                return Err(input_words::refused(
                    Key::G,
                    "The plane needs one proposal for each axis, as in normal(0,1);uniform(0,1).",
                )
                .fixed_by(Some(fix)));
            }
        };
        // Input that cannot be read is reported before any flaw of the density.
        let ln_m = envelope::read(scene, &typed_target.values)?;
        let old = before.of::<Self>();
        let same_target = old.filter(|old| old.scene.agrees_on(&[Key::F, Key::On, Key::With], scene));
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
        let wait_width = old.filter(|_| before.is_held).map_or_else(|| envelope.wait_width(), |old| old.wait_width);
        Ok(Self { scene: scene.clone(), typed_target, target, problem, envelope, ratios, wait_width })
    }

    /// ln(f/g) across the picture.
    pub fn ratios(&self) -> &Grid {
        self.ratios.get_or_init(|| Grid::new(&self.problem.ratio, self.target.bulk))
    }

    /// Whether the target is the unit disc, whose area estimates π.
    fn is_unit_disc(&self) -> bool {
        let ln = &self.target.surface.ln;
        let is_inside = |radius: f64| {
            (0..12)
                .map(|step| ln.certain_at([radius * f64::from(step).cos(), radius * f64::from(step).sin()]).hi)
                .collect::<Vec<f64>>()
        };
        (self.envelope.ln_areas.target.exp() - std::f64::consts::PI).abs() < 1e-2
            && is_inside(0.999).iter().all(|ln| ln.abs() < 1e-9)
            && is_inside(1.001).iter().all(|ln| *ln == -INF)
    }

    fn volume_row(&self, tally: &Tally, name: &str, theory: String) -> [Text; 3] {
        run_words::row(
            name,
            run_words::estimated_area(tally, self.envelope.verdict.ln_m + self.envelope.ln_areas.proposal),
            theory,
        )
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
    match [request(0)?, request(1)?] {
        [Request::Fixed(x), Request::Fixed(y)] => {
            PlaneProblem::new(surface.clone(), [x, y]).map_err(|error| input_words::unreadable(scene, Key::F, &error))
        }
        requests => plane_fit::best_fit(surface, &requests).ok_or_else(|| {
            input_words::refused(Key::G, "No member of these families comes near the target. Choose others.")
        }),
    }
}

impl Model for Plane {
    fn scene(&self) -> &Scene {
        &self.scene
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

    fn banner(&self) -> Banner {
        let Envelope { bound, verdict, variables, hides_least, .. } = &self.envelope;
        let mut banner = verdict_words::banner(bound, verdict, variables);
        if bound.peak().is_none() && !hides_least && self.best_acceptance().is_some() {
            banner.fix = Some(Fix::new("Use the best fit", &[(Key::G, None), (Key::M, None)]));
        }
        banner
    }

    fn notes(&self) -> Vec<Text> {
        [self.typed_target.notes(), self.envelope.notes()].concat()
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        let (surface, proposals) = (&self.target.surface, &self.problem.proposals);
        let mut section = Section::new(ControlGroup::Proposal, "Proposal $g$, an axis at a time", &[Key::G]);
        let typed = Some(axis_texts(scene)).filter(|parts| parts.len() == 2);
        let text = |axis: usize| {
            let fitted = proposals[axis].member.as_ref().map(|member| member.text());
            let own = typed
                .as_ref()
                .map(|parts| parts[axis].1)
                .filter(|text| fitted.is_none() || families::find(text.trim(), false).is_none());
            own.map(String::from).or(fitted).unwrap_or_default()
        };
        let texts = [0, 1].map(text);
        for (axis, purpose) in [Purpose::ProposalForX, Purpose::ProposalForY].into_iter().enumerate() {
            let controls = AxisControls {
                purpose,
                slot: Slot::of_axis(Key::G, &texts, axis),
                typed: &texts[axis],
                member: proposals[axis].member.as_ref(),
                sketch: plane_fit::sketch(surface, axis),
                is_whole: false,
            };
            controls.add_to(&mut section, scene, &self.typed_target, Vec::new());
        }
        vec![
            target_controls::target_section(
                scene,
                &self.typed_target,
                &surface.domains,
                target_controls::area_for(scene, &self.scene, surface.volume.ln_total),
            ),
            section,
            self.envelope.section(scene),
        ]
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, Some(self.envelope.verdict.ln_acceptance))
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        vec![
            run_words::waits_card(tally, Some(self.envelope.verdict.ln_acceptance), options.counts_rejections),
            run_words::rate_card(),
        ]
    }

    fn summary(&self, tally: &Tally) -> Vec<[Text; 3]> {
        (self.is_unit_disc() && self.status() == Status::Ok)
            .then(|| self.volume_row(tally, "π", "3.142".into()))
            .into_iter()
            .collect()
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let volume = self.volume_row(
            tally,
            "Volume, from the rate",
            decimal::pretty(&decimal::from_ln(self.envelope.ln_areas.target, 4)),
        );
        let remarks = self
            .envelope
            .method()
            .into_iter()
            .chain(["The fit is the worse of the two marginals’, with $p$ adjusted for there being two.".into()])
            .collect();
        Checks {
            cards: vec![Card::new(FigureName::Quantiles, "Q–Q plot", "the first coordinate")],
            rows: vec![volume],
            remarks,
        }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        self.target.surface.marginals.iter().map(|marginal| marginal as &dyn Shape).collect()
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        self.envelope.narration(run, beat, &self.target.bulk.map(Interval::width))
    }

    fn hint(&self) -> Text {
        "Each dart is kept with probability $f$ / $Mg$. The two histograms are the marginals.".into()
    }

    fn findings(&self, _: &Tally, _: &Options) -> Findings {
        self.envelope.findings()
    }

    fn columns(&self) -> Vec<String> {
        vec!["x".into(), "y".into()]
    }

    fn code(&self, dialect: Dialect, seed: u64) -> Option<String> {
        let surface = &self.target.surface;
        let typical = [0.01, 0.5, 0.99].map(|u| [0, 1].map(|axis| surface.marginals[axis].quantile(u))).into();
        Some(code::program(
            &Subject {
                typed_target: &self.typed_target,
                envelope: &self.envelope,
                support: surface.domains.into(),
                typical,
                is_likelihood: false,
            },
            dialect,
            seed,
        ))
    }

    fn best_acceptance(&self) -> Option<f64> {
        let fit = || plane_fit::best_fit(&self.target.surface, &[Request::Best(None), Request::Best(None)]);
        *self.target.best.get_or_init(|| Some((self.envelope.ln_areas.target - fit()?.bound.peak()?.ln).exp()))
    }

    fn envelope(&self) -> Option<&Envelope> {
        Some(&self.envelope)
    }

    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>> {
        let envelope = self.envelope.breached(&self.scene, &self.typed_target, &*self.problem, at, ln_ratio)?;
        Some(Rc::new(Self { envelope, ..self.clone() }))
    }
}
