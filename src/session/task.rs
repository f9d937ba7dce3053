//! A scene's task, whether a challenge or a number: what it is held to, and what the student is told.

use super::numbers::RightNumber;
use super::{challenge, question};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene, TARGET};
use crate::model::banner::Banner;
use crate::model::lab::Model;
use crate::model::tone::Tone;
use crate::parts::entries;

entries! {
    Extras:
    pub STANDARD: fn(&dyn Model, &Options) -> Option<Standard> = Standard::of;
    pub IS_MET: fn(&Standard, &dyn Model, &Options, &Scene) -> bool = Standard::is_met;
    pub BANNER: fn(&Standard, &dyn Model, &Options, &Scene) -> Banner = Standard::banner;
}

/// It may take a search to find, so it is kept for as long as `basis` stays the same.
#[derive(Clone, Debug, PartialEq)]
pub enum Standard {
    Rate(f64),
    Number(RightNumber),
    /// No allowed proposal is valid, or the scene has no such number.
    Impossible,
}

/// The part of a scene that its standard depends on.
pub fn basis(scene: &Scene) -> Scene {
    let envelope: &[Key] =
        if scene.get(Key::Ask).is_some() { &[Key::G, Key::M, Key::Waits, Key::Mistake] } else { &[] };
    scene.only(&[&TARGET[..], &[Key::Lab, Key::Prior, Key::Ball, Key::Goal, Key::Allow, Key::Ask], envelope].concat())
}

impl Standard {
    /// `None` if there is no task.
    pub fn of(model: &dyn Model, options: &Options) -> Option<Self> {
        let standard = match (&options.asked, options.goal) {
            (Some(_), _) => question::right_number(model, options).map(Self::Number),
            (None, Some(_)) => {
                model.envelope().and_then(|envelope| challenge::goal_rate(envelope, options)).map(Self::Rate)
            }
            (None, None) => return None,
        };
        Some(standard.unwrap_or(Self::Impossible))
    }

    pub fn is_met(&self, model: &dyn Model, options: &Options, scene: &Scene) -> bool {
        match self {
            Self::Rate(goal) => model.envelope().is_some_and(|envelope| challenge::is_solved(envelope, options, *goal)),
            Self::Number(right) => right.is_met_by(scene.text(Key::Answer)),
            Self::Impossible => false,
        }
    }

    pub fn banner(&self, model: &dyn Model, options: &Options, scene: &Scene) -> Banner {
        let impossible = |detail: &str| Banner::new(Tone::Caution, "This cannot be solved as it is set.", detail);
        match (self, model.envelope()) {
            (Self::Number(right), _) => question::banner(right, scene.get(Key::Answer)),
            (Self::Rate(goal), Some(envelope)) => challenge::banner(envelope, options, *goal, model.banner()),
            _ if options.asked.is_some() => impossible("This scene has no such number. Tell whoever set it."),
            (_, Some(_)) => impossible("No allowed proposal gives a valid envelope. Tell whoever set it."),
            (_, None) => model.banner(),
        }
    }
}
