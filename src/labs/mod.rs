//! The labs. Each is reached only through its `build` and the trait `Model`.

mod adaptive;
mod ball;
pub mod edit;
pub mod envelope;
mod generators;
mod line;
mod plane;
mod recipes;

use crate::density::support::Domain;
use crate::labs::recipes::{Asked, RecipeLab};
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::model::lab::{Built, Framing, Model};

/// Which lab a scene belongs to, as far as its keys tell without any analysis.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Line,
    Plane,
    Ball,
    Adaptive,
    Recipes(RecipeLab, Asked),
    Generators,
}

impl Kind {
    fn of(scene: &Scene) -> Self {
        let recipes = |lab: RecipeLab| Self::Recipes(lab, lab.asked(scene));
        let axes = scene.text(Key::On).split(';').filter_map(Domain::ends).count();
        match LabName::of(scene) {
            LabName::Rejection if scene.get(Key::Ball).is_some() => Self::Ball,
            LabName::Rejection if scene.text(Key::G).trim().eq_ignore_ascii_case("adaptive") => Self::Adaptive,
            LabName::Rejection if axes == 2 => Self::Plane,
            LabName::Rejection => Self::Line,
            LabName::Inversion => recipes(RecipeLab::Inversion),
            LabName::Transformation => recipes(RecipeLab::Transformation),
            LabName::Composition => recipes(RecipeLab::Composition),
            LabName::Generators => Self::Generators,
        }
    }
}

pub fn build(scene: &Scene) -> Built {
    match Kind::of(scene) {
        Kind::Line => line::build(scene),
        Kind::Plane => plane::build(scene),
        Kind::Ball => ball::build(scene),
        Kind::Adaptive => adaptive::build(scene),
        Kind::Recipes(lab, _) => recipes::build(scene, lab),
        Kind::Generators => generators::build(scene),
    }
}

/// As `build`, but a scene of the same lab as `old` reuses its work.
pub fn rebuild(old: &dyn Model, scene: &Scene, framing: Framing) -> Built {
    if Kind::of(old.scene()) == Kind::of(scene) { old.revised(scene, framing) } else { build(scene) }
}
