//! The keys that set a task on a scene: `goal` with `allow` for a challenge, and `ask` for a number.

use super::scene::{Key, Scene};
use crate::density::families;
use crate::density::family::Family;
use crate::density::kind::ProposalKind;
use crate::formula::constant;
use crate::text::words;

pub const TASK: [Key; 4] = [Key::Goal, Key::Allow, Key::Ask, Key::Answer];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Rate(f64),
    /// Near the best rate that the allowed proposals reach.
    Best,
}

impl Goal {
    pub fn read(text: &str) -> Option<Self> {
        let rate = match text.strip_suffix('%') {
            _ if text.eq_ignore_ascii_case("best") => return Some(Self::Best),
            Some(percent) => constant::number(percent).ok()? / 100.0,
            None => constant::number(text).ok()?,
        };
        (rate > 0.0 && rate <= 1.0).then_some(Self::Rate(rate))
    }
}

/// The proposals that a challenge permits. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Allowed(pub Vec<ProposalKind>);

impl Allowed {
    pub fn read(text: &str) -> Option<Self> {
        text.split(',').map(ProposalKind::read).collect::<Option<_>>().map(Self)
    }

    /// `None` where there is no limit.
    pub fn of(scene: &Scene) -> Option<Self> {
        Self::read(scene.get(Key::Allow).filter(|_| scene.get(Key::Goal).is_some())?)
    }

    pub fn every_family() -> Self {
        let families = families::of_kind(false).chain(families::of_kind(true));
        Self(families.map(|family| ProposalKind::Family(family.name)).collect())
    }

    pub fn admits(&self, kind: ProposalKind) -> bool {
        self.0.iter().any(|allowed| allowed.includes(kind))
    }

    pub fn families(&self, is_whole: bool) -> Vec<&'static Family> {
        families::of_kind(is_whole).filter(|family| self.admits(ProposalKind::Family(family.name))).collect()
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|kind| kind.text()).collect::<Vec<_>>().join(",")
    }

    pub fn in_words(&self) -> String {
        let kinds: Vec<String> = self.0.iter().map(|kind| kind.in_words()).collect();
        words::listed(&kinds.iter().map(String::as_str).collect::<Vec<_>>(), "or")
    }
}

/// Whether the scene's challenge, if it has one, permits that kind.
pub fn permits(scene: &Scene, kind: ProposalKind) -> bool {
    Allowed::of(scene).is_none_or(|allowed| allowed.admits(kind))
}

/// The number that a question wants.
#[derive(Clone, Debug, PartialEq)]
pub enum Asked {
    LeastM,
    Rate,
    MeanWait,
    /// This parameter of the best member of the proposal's family.
    Best(String),
}

impl Asked {
    pub fn read(text: &str) -> Option<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "mstar" => Some(Self::LeastM),
            "rate" => Some(Self::Rate),
            "wait" => Some(Self::MeanWait),
            other => other.strip_prefix("best:").map(|name| Self::Best(name.trim().into())),
        }
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::LeastM => "The smallest valid M".into(),
            Self::Rate => "The acceptance rate".into(),
            Self::MeanWait => "The mean wait".into(),
            Self::Best(name) => format!("The proposal’s best {name}"),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::LeastM => "Mstar".into(),
            Self::Rate => "rate".into(),
            Self::MeanWait => "wait".into(),
            Self::Best(name) => format!("best:{name}"),
        }
    }
}

/// Whether the scene is a challenge or a question.
pub fn is_set(scene: &Scene) -> bool {
    scene.has_any(&[Key::Goal, Key::Ask])
}

/// Whether the student is to find M*, so that an M which is left to the lab must not be it.
pub fn wants_least_m(scene: &Scene) -> bool {
    scene.get(Key::Goal).is_some() || Asked::read(scene.text(Key::Ask)) == Some(Asked::LeastM)
}

/// Whether the student is to find the best proposal, so that one which is left to the lab must not be it.
pub fn wants_best_proposal(scene: &Scene) -> bool {
    scene.get(Key::Goal).is_some() || matches!(Asked::read(scene.text(Key::Ask)), Some(Asked::Best(_)))
}
