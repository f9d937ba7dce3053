//! What a lesson's formulas may name. `docs/lessons.md` lists them.

use crate::density::law::Moments;
use crate::formula::constant;
use crate::formula::read::{self, Setting};
use crate::link::scene::{Key, Scene};
use crate::model::findings::{EnvelopeFindings, Findings};
use crate::rejection::verdict::Status;
use crate::session::state::Session;
use crate::stats::run::RunLength;
use crate::stats::tally::Tally;

struct Facts<'a> {
    session: &'a Session,
    tally: &'a Tally,
    findings: Findings,
}

impl Facts<'_> {
    fn envelope(&self) -> Option<&EnvelopeFindings> {
        self.findings.envelope.as_ref()
    }

    fn moments(&self) -> Option<Moments> {
        self.session.model.shapes().first()?.moments()
    }

    /// How many values 9U₁ − 6U₂ + U₃ takes.
    fn randu_planes(&self) -> usize {
        let mut levels: Vec<f64> = self.tally.samples.windows(3).map(|u| 9.0 * u[0] - 6.0 * u[1] + u[2]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        levels.len()
    }

    fn first_sample(&self) -> Option<f64> {
        let model = &self.session.model;
        let mut run = self.session.fresh_run();
        run.advance(&mut *model.sampler(), RunLength::trials(1), 1).values.first().copied()
    }
}

/// `None` where the scene has no such quantity.
type Quantity = fn(&Facts) -> Option<f64>;

const QUANTITIES: &[(&str, Quantity)] = &[
    ("ok", |facts| Some(f64::from(facts.session.status() == Status::Ok))),
    ("solved", |facts| Some(f64::from(facts.session.is_solved()?))),
    ("trials", |facts| Some(facts.tally.trials as f64)),
    ("accepted", |facts| Some(facts.tally.accepted as f64)),
    ("first", |facts| facts.first_sample()),
    ("last", |facts| facts.tally.samples.last().copied()),
    ("samplemean", |facts| facts.tally.mean()),
    ("randuplanes", |facts| Some(facts.randu_planes() as f64)),
    ("acceptance", |facts| facts.findings.acceptance),
    ("dimension", |facts| Some(facts.findings.dimension? as f64)),
    ("truemean", |facts| facts.moments()?.mean),
    ("truesd", |facts| facts.moments()?.sd),
    ("hassd", |facts| Some(f64::from(facts.moments()?.sd.is_some()))),
    ("median", |facts| Some(facts.session.model.shapes().first()?.quantile(0.5))),
    ("M", |facts| Some(facts.envelope()?.ln_m.exp())),
    ("Mstar", |facts| Some(facts.envelope()?.peak?.ln.exp())),
    ("xstar", |facts| Some(facts.envelope()?.peak?.at[0])),
    ("area", |facts| Some(facts.envelope()?.ln_area.exp())),
    ("uncovered", |facts| Some(facts.envelope()?.uncovered)),
    ("param_1", |facts| Some(facts.envelope()?.members[0].as_ref()?.values[0])),
    ("setshare", |facts| Some(facts.findings.set.as_ref()?.share)),
    ("setwidth", |facts| Some(facts.findings.set.as_ref()?.width)),
    ("evidence", |facts| Some(facts.findings.posterior.as_ref()?.ln_evidence.exp())),
    ("posteriormean", |facts| facts.findings.posterior.as_ref()?.mean),
    ("knots", |facts| Some(facts.findings.adaptive.as_ref()?.knots as f64)),
    ("evaluations", |facts| Some(facts.findings.adaptive.as_ref()?.evaluations as f64)),
    ("uniformspersample", |facts| facts.findings.recipe.as_ref()?.uniforms_per_sample),
    ("placed", |facts| facts.findings.recipe.as_ref()?.by_hand),
    ("period", |facts| Some(facts.findings.generator.as_ref()?.period? as f64)),
];

/// `None` if the formula names a quantity that this scene does not have. Only those that it names are worked out.
/// `FORMULA @ KEYS` is worked out in the scene with those keys changed.
pub fn value(session: &Session, formula: &str) -> Option<f64> {
    if let Some((formula, keys)) = formula.split_once(" @ ") {
        let plain = session.scene.with(&[Key::Lesson, Key::Step, Key::Goal].map(|key| (key, None)));
        return value(&Session::finished(&plain.overlaid(&Scene::of(keys)).link()), formula);
    }
    let declared: Vec<String> = QUANTITIES.iter().map(|(name, _)| name.to_string()).collect();
    let (expr, tally) = (read::formula(formula, Setting { axes: 0, declared: &declared }).ok()?.expr, session.tally()?);
    let facts = Facts { session, tally, findings: session.model.findings(tally, &session.options) };
    let valued = |letter: String| {
        let (_, quantity) = QUANTITIES.iter().find(|(name, _)| *name == letter)?;
        Some((letter, quantity(&facts)?))
    };
    let values: Vec<(String, f64)> = expr.letters().into_iter().map(valued).collect::<Option<_>>()?;
    Some(constant::evaluate(&expr, &values).ok()?.value)
}
