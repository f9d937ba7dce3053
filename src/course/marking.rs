//! Marks an answer against the engine's own values for the scene.

use super::lessons::{self, Question};
use crate::formula::constant;
use crate::formula::read::{self, Setting};
use crate::labs::recipes::model::Recipes;
use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;
use crate::model::input_words;
use crate::rejection::verdict::Status;
use crate::session::state::Session;
use crate::stats::run::{Run, RunLength};
use crate::text::json::Object;
use crate::text::markup::Text;

/// Three significant digits pass, and so does an estimate from 100,000 trials.
const TOLERANCE: f64 = 0.012;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Right,
    /// With HTML feedback, if it is a known mistake.
    Wrong(Option<&'static str>),
    Unreadable(Text),
}

/// What a lesson's formulas may name. `docs/lessons.md` lists them.
fn quantities(session: &Session, formula: &str) -> Vec<(String, f64)> {
    let (model, mut report) = (&session.model, Object::default());
    let Some(tally) = session.tally() else { return Vec::new() };
    model.report(tally, &mut report);
    let from_report = report
        .numbers()
        .map(|(name, value)| name.strip_prefix("log_").map_or((name, value), |name| (name, value.exp())))
        .map(|(name, value)| (name.replace('_', ""), value));
    let (shape, envelope) = (model.shapes().first().copied(), model.envelope());
    let moments =
        shape.filter(|_| formula.contains("true") || formula.contains("hassd")).and_then(|shape| shape.moments());
    let first = formula.contains("first").then(|| {
        let mut run = Run::new(session.options.seed, model.layout());
        run.advance(&mut *model.sampler(), RunLength::trials(1), 1).values.first().copied()
    });
    let placed = model
        .as_kind::<Recipes>()
        .filter(|_| !session.options.placed.is_empty())
        .and_then(|drawing| drawing.placed(&session.options.placed).result.first().copied());
    let others = [
        ("ok", Some(f64::from(model.status() == Status::Ok))),
        ("trials", Some(tally.trials as f64)),
        ("accepted", Some(tally.accepted as f64)),
        ("truemean", moments.and_then(|moments| moments.mean)),
        ("truesd", moments.and_then(|moments| moments.sd)),
        ("hassd", moments.map(|moments| f64::from(moments.sd.is_some()))),
        ("median", shape.map(|shape| shape.quantile(0.5))),
        ("xstar", envelope.and_then(|envelope| Some(envelope.bound.peak()?.at[0]))),
        (
            "param_1",
            envelope.and_then(|envelope| envelope.judge.proposals[0].member.as_ref().map(|member| member.values[0])),
        ),
        ("first", first.flatten()),
        ("placed", placed),
    ];
    from_report.chain(others.into_iter().filter_map(|(name, value)| Some((name.into(), value?)))).collect()
}

/// `None` if the formula names a quantity that this scene does not have.
pub fn value(session: &Session, formula: &str) -> Option<f64> {
    let values = quantities(session, formula);
    let declared: Vec<String> = values.iter().map(|entry| entry.0.clone()).collect();
    let expr = read::formula(formula, Setting { axes: 0, declared: &declared }).ok()?.expr;
    expr.letters()
        .iter()
        .all(|letter| declared.contains(letter))
        .then(|| constant::evaluate(&expr, &values).ok())?
        .map(|constant| constant.value)
}

/// The step's own scene, whatever the student has done to the one on screen.
pub fn finished(link: &str) -> Session {
    let mut session = Session::open(link, 1, None);
    session.finish();
    session
}

pub fn number(at: LessonStep, typed: &str) -> Outcome {
    let Question::Number { answer, mistakes } = lessons::step(at).question else { return Outcome::Wrong(None) };
    let (text, unit) = typed.trim().strip_suffix('%').map_or((typed, 1.0), |percent| (percent, 0.01));
    let given = match constant::number(text) {
        Ok(given) => given * unit,
        Err(error) => return Outcome::Unreadable(input_words::cause(&error).into()),
    };
    let session = finished(&at.scene().link());
    let matches =
        |formula: &str| value(&session, formula).is_some_and(|value| (given - value).abs() <= TOLERANCE * value.abs());
    if matches(answer) {
        Outcome::Right
    } else {
        Outcome::Wrong(mistakes.iter().find(|mistake| matches(mistake.formula)).map(|mistake| mistake.feedback))
    }
}

pub fn choice(at: LessonStep, option: usize) -> Outcome {
    match lessons::step(at).question {
        Question::Choice(answers) => answers[option].feedback.map_or(Outcome::Right, |why| Outcome::Wrong(Some(why))),
        _ => Outcome::Wrong(None),
    }
}

pub fn is_reached(at: LessonStep, session: &Session) -> bool {
    matches!(lessons::step(at).question, Question::Reach { goal, .. } if value(session, goal).is_some_and(|truth| truth != 0.0))
}

/// The link that shows the step solved.
pub fn solved_link(at: LessonStep) -> String {
    let solution = if let Question::Reach { solution, .. } = lessons::step(at).question { solution } else { "" };
    at.scene().overlaid(&Scene::of(solution)).overlaid(&Scene::of(&at.link())).link()
}
