//! Rejection on one axis, continuous or whole.

use super::code::{self, Subject};
use super::height::{self, Envelope};
use super::proposal::{self, Wish};
use super::target::Reading;
use super::{bayes, drag, frame, panel, set};
use crate::density::family::{self, Family, Member};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::source::Dialect;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use crate::rejection::best_fit::{best_fit, best_valid, resembling};
use crate::rejection::bound::{Bound, Place};
use crate::rejection::problem::Problem;
use crate::rejection::remedy::{Remedy, remedy};
use crate::rejection::trials::Judge;
use crate::rejection::verdict::Verdict;
use crate::scene::controls::Section;
use crate::scene::failure::Failure;
use crate::scene::json::Object;
use crate::scene::letters;
use crate::scene::link::{Key, Scene};
use crate::scene::model::{Banner, Beat, Before, Card, Checks, Counter, Drag, Model, Narration, Panel};
use crate::scene::options::Options;
use crate::scene::text::Text;
use crate::scene::words::{self, evidence, input};
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Layout, Tally};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// A target, and what has been worked out about it. It outlives changes to g and M.
pub struct Target {
    pub law: Rc<Law>,
    pub bulk: Interval,
    remedies: RefCell<Vec<(Option<&'static Family>, Option<Remedy>)>>,
    twin: OnceCell<Option<Twin>>,
}

/// A named law that the target is, so that a library can draw from it directly.
#[derive(Clone)]
pub struct Twin {
    pub member: Member,
    /// The target is its right half.
    pub is_folded: bool,
}

/// The axes of the stage, which hold still during a drag.
#[derive(Clone, Copy)]
pub struct Axes {
    pub x: Interval,
    /// The stage's y axis runs from 0 to e to this power.
    pub ln_top: f64,
    pub ratio_ln_top: f64,
    wait_width: u64,
}

/// ln f and ln g across the stage.
#[derive(Default)]
pub struct Outline {
    pub xs: Vec<f64>,
    pub ln_f: Vec<f64>,
    pub ln_g: Vec<f64>,
}

#[derive(Clone)]
pub struct Line {
    scene: Scene,
    pub reading: Reading,
    pub wish: Wish,
    pub target: Rc<Target>,
    pub problem: Rc<Problem>,
    pub envelope: Envelope,
    pub axes: Axes,
    pub outline: Rc<Outline>,
    /// An earlier envelope, kept for comparison.
    pub pinned: Option<Rc<Line>>,
    pub set: Option<Interval>,
}

impl Target {
    fn new(law: Law) -> Self {
        Self { bulk: frame::bulk(&law), law: Rc::new(law), remedies: RefCell::default(), twin: OnceCell::new() }
    }

    fn remedy(&self, family: Option<&'static Family>) -> Option<Remedy> {
        let mut known = self.remedies.borrow_mut();
        if !known.iter().any(|entry| entry.0 == family) {
            known.push((family, remedy(&self.law, family)));
        }
        known.iter().find(|entry| entry.0 == family)?.1.clone()
    }

    /// Found by shape, so 6x(1−x) is known for a beta however it was typed.
    pub fn twin(&self) -> Option<&Twin> {
        let law = &self.law;
        let matches = |problem: Problem, is_folded: bool| {
            let acceptance = (law.table.ln_area - problem.bound.peak()?.ln).exp() * if is_folded { 2.0 } else { 1.0 };
            problem
                .proposal
                .member
                .clone()
                .filter(|_| (acceptance - 1.0).abs() < 1e-3)
                .map(|member| Twin { member, is_folded })
        };
        let half_normal = || {
            let start = law.occupied().lo;
            let sd = decimal::round_to((law.table.quantile(0.5) - start) / numeric::special::normal_quantile(0.75), 6);
            let proposal =
                Proposal::from_member(Member::new(family::find("normal", false)?, vec![start, sd]).ok()?).ok()?;
            matches(Problem::new(law.clone(), Rc::new(proposal)).ok()?, true)
        };
        let find = || {
            best_valid(law, &family::families(false).collect::<Vec<_>>())
                .and_then(|problem| matches(problem, false))
                .or_else(half_normal)
        };
        self.twin.get_or_init(|| if law.domain().is_whole { None } else { find() }).as_ref()
    }
}

const TARGET_KEYS: [Key; 4] = [Key::F, Key::On, Key::With, Key::Prior];

impl Line {
    pub fn new(scene: &Scene, reading: Reading, before: Before) -> Result<Self, Failure> {
        let key = proposal::key(scene);
        let wish = scene.get(key).map_or(Ok(Wish::Best(None)), |text| Wish::read(scene, key, (0, text), &reading))?;
        let ln_m = height::read(scene, &reading.values)?;
        let old = before.of::<Self>();
        let same_target = old.filter(|old| old.scene.agrees_on(&TARGET_KEYS, scene));
        let (target, problem, judge) = match same_target.filter(|old| old.scene.agrees_on(&[Key::G, Key::Goal], scene))
        {
            Some(old) => (old.target.clone(), old.problem.clone(), old.envelope.judge.clone()),
            None => {
                let (target, problem) = pose(scene, &reading, &wish, same_target.map(|old| old.target.clone()))?;
                let judge = Rc::new(problem.judge());
                (target, Rc::new(problem), judge)
            }
        };
        let reused = old.filter(|old| Rc::ptr_eq(&old.problem, &problem));
        let envelope = envelope(
            scene,
            &problem,
            judge,
            reused.map_or(&problem.bound, |old| &old.envelope.bound).clone(),
            ln_m,
            reading.variables(),
        );
        let held = old.filter(|_| before.is_held).map(|old| old.axes);
        let x = held.map_or_else(|| stage_range(&target, &problem.proposal), |axes| axes.x);
        let outline = reused
            .filter(|old| old.axes.x == x)
            .map_or_else(|| Rc::new(Outline::new(&problem, x)), |old| old.outline.clone());
        let axes = held.unwrap_or_else(|| Axes::new(x, &problem, &outline, &envelope));
        let mut line = Self {
            scene: scene.clone(),
            reading,
            wish,
            target,
            problem,
            envelope,
            axes,
            outline,
            pinned: None,
            set: set::read(scene)?,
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
            || Self::new(&scene, self.reading.clone(), Before { model: Some(self), is_held: false }).map(Rc::new);
        kept.map_or_else(build, Ok).map(Some).map_err(|_| {
            input::bad_option(&self.scene, Key::Pin, "a proposal and an M that suit this target, as in normal(0,2)@5")
        })
    }

    /// The value of the `pin` key that keeps the present envelope.
    pub fn as_pin(&self) -> String {
        let g = if self.is_bayes() { String::new() } else { self.proposal_text() };
        format!("{g}@{}", self.scene.get(Key::M).unwrap_or("auto"))
    }

    /// The proposal as a link spells it, with a best fit's parameters written out.
    pub fn proposal_text(&self) -> String {
        match (&self.wish, &self.problem.proposal.member) {
            (Wish::Best(_), Some(member)) => member.text(),
            _ => self.scene.text(proposal::key(&self.scene)).into(),
        }
    }

    pub fn is_bayes(&self) -> bool {
        proposal::key(&self.scene) == Key::Prior
    }

    pub fn is_whole(&self) -> bool {
        self.target.law.domain().is_whole
    }

    /// Whether whole numbers are few enough to be drawn as bars.
    pub fn has_bars(&self) -> bool {
        self.is_whole() && self.axes.x.width() <= frame::MOST_BARS
    }

    /// ln M·g at a point.
    pub fn ln_envelope(&self, x: f64) -> f64 {
        self.envelope.verdict.ln_m + self.problem.proposal.ln_at(x)
    }

    pub fn handles(&self) -> Vec<drag::Grip> {
        drag::grips(self)
    }
}

fn pose(
    scene: &Scene,
    reading: &Reading,
    wish: &Wish,
    known: Option<Rc<Target>>,
) -> Result<(Rc<Target>, Problem), Failure> {
    let key = proposal::key(scene);
    let built = |domain: Domain| {
        wish.build(reading, domain)
            .transpose()
            .map(|built| built.map(Rc::new))
            .map_err(|flaw| reading.flawed(scene, key, &flaw))
    };
    let prior = if key == Key::Prior {
        Some(
            built(reading.domains.first().copied().unwrap_or(Domain::LINE))?
                .ok_or_else(|| bayes::vague_prior(scene))?,
        )
    } else {
        None
    };
    let target = match known {
        Some(target) => target,
        None => {
            Rc::new(Target::new(reading.law(scene, prior.as_ref().map(|prior| &prior.definition), Accuracy::Area)?))
        }
    };
    let problem = match (prior.map_or_else(|| built(target.law.domain()), |prior| Ok(Some(prior)))?, wish) {
        (Some(proposal), _) => {
            Problem::new(target.law.clone(), proposal).map_err(|error| input::unreadable(scene, Key::F, &error))?
        }
        (None, wish) => {
            let family = if let Wish::Best(family) = wish { *family } else { None };
            let fit = if scene.get(Key::Goal).is_some() { resembling } else { best_fit };
            fit(&target.law, family)
                .ok_or_else(|| input::refused(key, "No member of this family comes near the target. Choose another."))?
        }
    };
    Ok((target, problem))
}

fn envelope(
    scene: &Scene,
    problem: &Problem,
    judge: Rc<Judge>,
    bound: Bound,
    ln_m: Option<f64>,
    variables: Vec<String>,
) -> Envelope {
    let ln_m = height::chosen(scene, ln_m, &bound, &|| problem.telling_ln_m());
    let ln_areas = [problem.target.table.ln_area, problem.proposal.ln_area];
    let verdict = Verdict::new(&bound, ln_m, ln_areas, &|| problem.covered(ln_m));
    Envelope { judge, bound, verdict, variables, ln_areas, hides_least: scene.hides_least() }
}

/// The target's bulk, with a margin in which to see a proposal that spills past the support.
fn stage_range(target: &Target, proposal: &Proposal) -> Interval {
    let (bulk, span) = (target.bulk, target.law.occupied());
    let is_whole = target.law.domain().is_whole;
    let spill = proposal
        .domain
        .span
        .padded(0.5 * f64::from(is_whole))
        .intersect(bulk.padded((0.2 * bulk.width()).floor().max(0.2 * bulk.width() * f64::from(!is_whole))));
    let is_cut = |end: f64| bulk.contains(end);
    let range = Interval::new(
        if is_cut(span.lo) { bulk.lo.min(spill.lo) } else { bulk.lo },
        if is_cut(span.hi) { bulk.hi.max(spill.hi) } else { bulk.hi },
    );
    let range = range.intersect(bulk.padded(0.2 * bulk.width()));
    if is_whole { range } else { range.padded(0.025 * range.width()) }
}

impl Outline {
    fn new(problem: &Problem, range: Interval) -> Self {
        let (law, peak) = (&problem.target, problem.bound.peak().map(|peak| peak.at[0]));
        let cuts = [problem.ratio.cuts(), problem.proposal.cuts.clone(), peak.into_iter().collect()].concat();
        let xs = frame::drawing_points(range, &cuts, law.domain().is_whole);
        Self { ln_f: xs.iter().map(|x| law.curve.at(*x)).collect(), ln_g: problem.proposal.ln_over(&xs), xs }
    }
}

impl Axes {
    fn new(x: Interval, problem: &Problem, outline: &Outline, envelope: &Envelope) -> Self {
        let poles = problem.target.poles();
        let ln_f = Some(frame::ln_peak(&outline.xs, &outline.ln_f, &poles))
            .filter(|ln| ln.is_finite())
            .unwrap_or(envelope.ln_areas[0] - x.width().ln());
        let steep: Vec<f64> = problem
            .proposal
            .cuts
            .iter()
            .copied()
            .filter(|cut| [-1.0, 1.0].iter().any(|side| is_pole(&problem.proposal, *cut, side * x.width())))
            .collect();
        let ln_g = frame::ln_peak(&outline.xs, &outline.ln_g, &[poles, steep].concat());
        // Room for the valid envelope too, so that the fix for a small M stays in the picture.
        let ln_m = envelope.verdict.ln_m;
        let ln_valid = envelope.bound.peak().filter(|_| !envelope.hides_least).map_or(ln_m, |peak| peak.ln.max(ln_m));
        let wanted = ln_f.max(ln_m + ln_g).max((ln_valid + ln_g).min(ln_f + 0.7));
        let ln_top = if wanted > ln_f + 3.0 { ln_f + 1.0 } else { wanted } + 0.13;
        Self { x, ln_top, ratio_ln_top: ln_valid + 0.2, wait_width: envelope.wait_width() }
    }
}

/// Whether g still climbs steeply a hair's breadth from `point`, on the side that `span` points to.
fn is_pole(proposal: &Proposal, point: f64, span: f64) -> bool {
    !proposal.domain.is_whole && proposal.ln_at(point + 1e-9 * span) > proposal.ln_at(point + 1e-6 * span) + 0.1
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
            histograms: vec![frame::binning(self.target.bulk, self.is_whole())],
            wait_width: self.axes.wait_width,
        }
    }

    fn banner(&self) -> Banner {
        let Envelope { bound, verdict, variables, .. } = &self.envelope;
        let mut banner = words::verdict::banner(bound, verdict, variables);
        if self.is_bayes() {
            banner.fix = banner.fix.filter(|fix| fix.changes.iter().all(|change| change.0 != Key::G));
        } else if bound.peak().is_none() && !self.envelope.hides_least {
            let family = self.problem.proposal.member.as_ref().map(|member| member.family);
            banner.fix = self.target.remedy(family).as_ref().map(words::verdict::remedy);
        }
        banner
    }

    fn notes(&self) -> Vec<Text> {
        let typed = self.wish.formula();
        let mut notes = [
            self.reading.notes(),
            typed.iter().flat_map(|formula| &formula.conventions).map(input::convention).collect(),
            self.envelope.notes(),
        ]
        .concat();
        let texts = [Key::F, Key::G, Key::Prior, Key::On, Key::M].map(|key| self.scene.text(key));
        let used: Vec<String> =
            self.reading.formula().into_iter().chain(typed).flat_map(|formula| formula.expr.letters()).collect();
        let is_named = |name: &String| {
            texts[1..].iter().any(|text| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
        };
        let unused: Vec<String> =
            letters::declared(&self.scene).into_iter().filter(|name| !used.contains(name) && !is_named(name)).collect();
        notes.extend((!unused.is_empty()).then(|| input::unused_letters(&unused)));
        let error = self.target.law.table.error;
        notes.extend((error > 1e-4).then(|| {
            format!("The area reached its limit on work, and may be off by about {}.", decimal::percent(error.min(1.0)))
                .into()
        }));
        notes
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        panel::line_sections(self, scene)
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        evidence::counters(tally, Some(self.envelope.verdict.ln_acceptance))
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        let ratio = match (self.is_bayes(), self.envelope.hides_least) {
            (_, true) => None,
            (true, _) => Some(bayes::card(self, tally)),
            _ => Some(Card::new(
                Panel::Ratio,
                if self.envelope.bound.peak().is_some() { "Where $M*$ comes from" } else { "Why no $M$ will do" },
                "$f$ / $g$",
            )),
        };
        [evidence::waits_card(tally, Some(self.envelope.verdict.ln_acceptance), options.counts_rejections)]
            .into_iter()
            .chain(ratio)
            .collect()
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let Envelope { verdict, ln_areas, .. } = &self.envelope;
        let mut checks = Checks {
            rows: evidence::moment_rows(tally, self.target.law.moments(), self.axes.x.width()),
            ..Checks::default()
        };
        checks.cards = vec![evidence::quantiles_card(), evidence::rate_card()];
        if let Some(twin) = self.target.twin().filter(|twin| !matches!(twin.member.family.name, "laplace" | "logistic"))
        {
            let name = words::verdict::member(&twin.member);
            checks.cards.push(Card::new(
                Panel::Direct,
                "Beside a library’s sampler",
                if twin.is_folded { format!("half of {name}") } else { name },
            ));
        }
        let name = if self.is_whole() { "Sum of $f$, from the rate" } else { "Area of $f$, from the rate" };
        let area = decimal::pretty(&decimal::from_ln(ln_areas[0], 4));
        checks.rows.push(evidence::row(name, evidence::estimated_area(tally, verdict.ln_m + ln_areas[1]), area));
        checks.remarks.extend(self.envelope.method());
        checks
    }

    fn summary(&self, tally: &Tally) -> Vec<[Text; 3]> {
        let set = self.set.map_or(Vec::new(), |set| set::rows(self, set, tally));
        if self.is_bayes() { [bayes::rows(self, tally), set].concat() } else { set }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&*self.target.law]
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        self.envelope.narration(run, beat, &[if self.is_whole() { 100.0 } else { self.axes.x.width() }])
    }

    fn report(&self, tally: &Tally, report: &mut Object) {
        self.envelope.report(report);
        report.put_some("set_share", self.set.map(|set| self.target.law.between(set)));
        report.put_some("set_width", self.set.map(Interval::width));
        if self.is_bayes() {
            bayes::report(self, tally, report);
        }
    }

    fn dragged(&self, drag: Drag) -> Option<Scene> {
        drag::apply(self, drag)
    }

    fn code(&self, dialect: Dialect, seed: u64) -> Option<String> {
        let law = &self.target.law;
        let typical = [0.001, 0.5, 0.999].map(|u| [law.table.quantile(u), 0.0]).into();
        let subject = Subject {
            reading: &self.reading,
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
                - best_valid(law, &family::families(self.is_whole()).collect::<Vec<_>>())?.bound.peak()?.ln)
                .exp(),
        )
    }

    fn envelope(&self) -> Option<&Envelope> {
        Some(&self.envelope)
    }

    fn breached(&self, at: Place, ln_ratio: f64) -> Option<Rc<dyn Model>> {
        let ln_m = height::read(&self.scene, &self.reading.values).ok()?;
        let envelope = envelope(
            &self.scene,
            &self.problem,
            self.envelope.judge.clone(),
            height::breached(at, ln_ratio),
            ln_m,
            self.reading.variables(),
        );
        Some(Rc::new(Self { envelope, ..self.clone() }))
    }
}
