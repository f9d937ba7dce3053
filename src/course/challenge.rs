//! `goal=0.8`: find a valid envelope with at least that acceptance rate. The link is the proof.

use crate::labs::envelope::Envelope;
use crate::link::examples::{self, Example};
use crate::link::scene::{Key, Scene};
use crate::model::lab::{Banner, Tone};
use crate::numeric::decimal::percent;
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::text::markup::Text;
use std::sync::LazyLock;

pub static CHALLENGES: LazyLock<Vec<Example>> =
    LazyLock::new(|| examples::read(include_str!("../../assets/challenges.txt")));

/// An envelope whose bound could not be settled earns no mark.
pub fn is_solved(envelope: &Envelope, goal: f64) -> bool {
    let is_settled = envelope.bound.peak().is_some_and(|peak| peak.certainty < Certainty::Unsettled);
    envelope.verdict.status == Status::Ok && is_settled && envelope.verdict.acceptance() >= goal * (1.0 - 1e-9)
}

/// `plain` is the verdict without the challenge. Its fix, and what it says of the least M, would give the answer away.
pub fn banner(envelope: &Envelope, goal: f64, plain: Banner) -> Banner {
    let (rate, asked) = (percent(envelope.verdict.acceptance()), percent(goal).replace(".0%", "%"));
    if is_solved(envelope, goal) {
        Banner::new(Tone::Good, "Solved.", format!("The envelope is valid and accepts {rate}. The goal was {asked}."))
    } else if envelope.verdict.status == Status::Ok && envelope.verdict.acceptance() < goal {
        Banner::new(
            Tone::Caution,
            format!("Challenge: accept {asked} with a valid envelope."),
            format!("This one is valid, and accepts {rate}."),
        )
    } else {
        Banner { fix: None, ..plain }
    }
}

/// The scene as a challenge, whose M starts loose.
pub fn posed(scene: &Scene, goal: &str) -> Scene {
    let cleared = [Key::M, Key::Pin, Key::Lesson, Key::Step, Key::Hide].map(|key| (key, None));
    scene.with(&cleared).with(&[(Key::Goal, Some(goal))])
}

/// `best` is the rate of the best valid member of any family, if there is one.
pub fn outlook(goal: f64, best: Option<f64>) -> (Text, bool) {
    match best {
        Some(best) if best >= goal => (format!("It can be done: the best proposal among the families accepts {}.", percent(best)).into(), false),
        Some(best) => (format!("This looks out of reach: the best proposal among the families accepts {}. Only a typed or hand-built one could do more.", percent(best)).into(), true),
        None => ("This looks out of reach: no family is valid here. Only a typed proposal could solve it.".into(), true),
    }
}
