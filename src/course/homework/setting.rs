//! Turns a scene into a task, and tries it on the numbers that students may get.

use crate::course::challenges::{self, CHALLENGES};
use crate::course::lessons::LESSONS;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::envelope::{typed_m, typed_proposal};
use crate::link::assignment::Assignment;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, PROBLEM, Scene};
use crate::link::task::{Allowed, Asked, TASK};
use crate::link::variant::{self, Range};
use crate::link::with_key;
use crate::model::lab::Model;
use crate::numeric::decimal::{self, percent};
use crate::session::state::Session;
use crate::session::task::Standard;
use crate::session::{challenge, question};
use crate::text::markup::Text;
use crate::text::words;

/// One letter's range is tried whole up to this many values, and several letters on a lattice with their ends.
const MOST_VARIANTS: f64 = 121.0;

/// Every lesson, and then every challenge.
pub fn whole_course() -> Assignment {
    let lesson = |lesson: usize| Scene::of(&LessonStep { lesson, step: 0 }.link()).only(&[Key::Lesson]);
    let questions = (0..LESSONS.len()).map(lesson).chain(CHALLENGES.iter().map(challenges::opened)).collect();
    Assignment { title: "Rejection sampling: the whole course".into(), questions }
}

/// The problem on the screen, with nothing of a lesson, a list or an earlier task.
pub fn bare(session: &Session) -> Scene {
    let own = session.model.scene().only(&[&PROBLEM[..], &[Key::Seed, Key::Waits]].concat()).without(&TASK);
    let target = session.model.envelope().map(|_| crate::labs::envelope::typed_target::text(&own).to_string());
    own.with(&[(Key::F, target.as_deref().or(own.get(Key::F)))]).without(&[Key::Typed, Key::Mistake])
}

/// As a link spells it. Best fit may improve in a later release, and a question must not change with it.
pub fn written_proposal(model: &dyn Model) -> Option<String> {
    let members =
        model.envelope()?.algorithm().judge.proposals.iter().map(|proposal| Some(proposal.member.as_ref()?.text()));
    let is_left = typed_proposal::is_left_to_lab(model.scene()) || !model.scene().text(Key::G).contains('(');
    let written = members.collect::<Option<Vec<_>>>().filter(|_| is_left).map(|axes| axes.join(";"));
    written.or(model.scene().get(Key::G).map(String::from)).filter(|_| typed_proposal::key(model.scene()) == Key::G)
}

/// The start that is offered. A proposal that the lab fitted would be the answer, so only its family is kept.
pub fn first_start(model: &dyn Model) -> Scene {
    let is_fitted = typed_proposal::is_left_to_lab(model.scene());
    let family = question::member(model).filter(|_| is_fitted).map(|member| member.family.name.to_string());
    Scene::default().with(&[
        (Key::G, family.or_else(|| written_proposal(model)).as_deref()),
        (Key::M, typed_m::text(model.scene())),
    ])
}

pub fn first_allowed(model: &dyn Model) -> Allowed {
    let mut kinds = model.envelope().map_or(Vec::new(), |envelope| envelope.kinds());
    kinds.dedup();
    if kinds.is_empty() { Allowed::every_family() } else { Allowed(kinds) }
}

/// The numbers that can be asked of the scene.
pub fn askable(model: &dyn Model) -> Vec<Asked> {
    let has_rate = model.envelope().is_some() || model.scene().get(Key::Ball).is_some();
    let parameters = question::member(model).into_iter().flat_map(|member| member.family.parameters.iter());
    let best = parameters
        .filter(|parameter| parameter.role != crate::density::family::Role::End)
        .map(|parameter| Asked::Best(parameter.name.into()));
    model
        .envelope()
        .map(|_| Asked::LeastM)
        .into_iter()
        .chain([Asked::Rate, Asked::MeanWait].into_iter().filter(|_| has_rate))
        .chain(best)
        .collect()
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outlook {
    Sound(Text),
    /// Some students could not solve it.
    Doubtful(Text),
    /// It should not be given out.
    Unfit(Text),
}

/// It tries one variant at a time, so that the page stays live.
pub struct Rehearsal {
    scene: Scene,
    ranges: Vec<Range>,
    /// How many values of each range are tried.
    sides: Vec<u64>,
    tried: u64,
    /// The best rates, or the answers.
    figures: Vec<f64>,
    doubts: Vec<String>,
    unfit: Option<Text>,
}

impl Rehearsal {
    pub fn new(scene: &Scene) -> Self {
        let ranges = variant::ranges(scene);
        let side = MOST_VARIANTS.powf(1.0 / ranges.len() as f64).round().max(2.0) as u64;
        let sides = ranges.iter().map(|range| range.count.min(side)).collect();
        let letters =
            TypedTarget::new(scene).ok().and_then(|target| Some(target.formula()?.letters())).unwrap_or_default();
        let elsewhere = [Key::On, Key::G, Key::Prior, Key::M].map(|key| scene.text(key)).join(" ");
        let is_used = |range: &&Range| {
            letters.contains(&range.name)
                || elsewhere
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|word| crate::formula::names::canonical(word) == range.name)
        };
        let unfit = ranges.iter().find(|range| !is_used(range)).map(|range| {
            format!(
                "The problem has no letter {}. Put it into the target first, as in x^a*exp(-x).",
                words::letter(&range.name)
            )
            .into()
        });
        Self { scene: scene.clone(), ranges, sides, tried: 0, figures: Vec::new(), doubts: Vec::new(), unfit }
    }

    fn count(&self) -> u64 {
        self.sides.iter().fold(1, |count: u64, side| count.saturating_mul(*side)).min(2 * MOST_VARIANTS as u64)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.tried as f64 / self.count() as f64
    }

    /// The next variant, and its numbers in words.
    fn variant(&self) -> (Scene, String) {
        let (mut scene, mut rest, mut numbers) = (self.scene.clone(), self.tried, Vec::new());
        for (range, side) in self.ranges.iter().zip(&self.sides) {
            let value = range.value(rest % side * (range.count - 1) / (side - 1).max(1));
            scene = with_key::set(&scene, &with_key::spelling(&range.name), &value);
            numbers.push(format!("{} = {}", words::letter(&range.name), decimal::pretty(&value)));
            rest /= side;
        }
        (scene, if numbers.is_empty() { String::new() } else { format!("With {}: ", numbers.join(", ")) })
    }

    /// The best rate or the answer. The error says why it cannot be solved.
    fn figure(session: &Session) -> Result<f64, String> {
        match (&session.failure, session.standard(), session.model.envelope()) {
            (Some(_), ..) => Err(crate::text::markup::verbatim(&session.banner().message())),
            (_, Some(Standard::Number(right)), _) => Ok(right.exact),
            (_, Some(Standard::Rate(goal)), Some(envelope)) => match challenge::best_rate(envelope, &session.options) {
                Some(best) if best >= goal => Ok(best),
                Some(best) => {
                    Err(format!("The goal is out of reach, as the best allowed proposal accepts {}.", percent(best)))
                }
                None => Err("No allowed proposal is valid.".into()),
            },
            _ if session.options.asked.is_some() => {
                Err("There is no such number, as the envelope is not valid.".into())
            }
            _ => Err("No allowed proposal is valid.".into()),
        }
    }

    /// Tries one more variant, and gives the outlook once there is one.
    pub fn work(&mut self) -> Option<Outlook> {
        if let Some(cause) = &self.unfit {
            return Some(Outlook::Unfit(cause.clone()));
        }
        let (scene, numbers) = self.variant();
        let session = Session::open(&scene.link(), 1);
        if session.is_solved() == Some(true) {
            return Some(Outlook::Unfit(
                format!("{numbers}The start is already a solution. Start from a larger $M$ or a worse proposal.")
                    .into(),
            ));
        }
        match Self::figure(&session) {
            Ok(figure) => self.figures.push(figure),
            Err(cause) => self.doubts.push(format!("{numbers}{cause}")),
        }
        self.tried += 1;
        (self.tried == self.count()).then(|| self.outlook())
    }

    fn outlook(&self) -> Outlook {
        let is_whole = self.ranges.iter().map(|range| range.count as f64).product::<f64>() == self.tried as f64;
        let tried = format!("{} {} variants", if is_whole { "all" } else { "a spread of" }, self.tried);
        match (self.doubts.first(), self.figures.is_empty()) {
            (Some(doubt), true) => return Outlook::Unfit(doubt.as_str().into()),
            (Some(doubt), false) => {
                return Outlook::Doubtful(
                    format!("Of {tried}, {} cannot be solved. {doubt}", self.doubts.len()).into(),
                );
            }
            (None, _) => {}
        }
        let is_number = self.scene.get(Key::Ask).is_some();
        let [least, most] = [f64::min, f64::max].map(|pick| {
            let figure = self.figures.iter().copied().reduce(pick).unwrap_or(f64::NAN);
            if is_number { decimal::print(figure, 4) } else { percent(figure) }
        });
        let span = if least == most { least } else { format!("from {least} to {most}") };
        let figure = if is_number { "The answer is" } else { "It can be done: the best allowed proposal accepts" };
        let scope = if self.ranges.is_empty() { String::new() } else { format!(", over {tried}") };
        Outlook::Sound(format!("{figure} {span}{scope}.").into())
    }
}
