//! The labs. Each is reached only through its `build` and the trait `Model`.

mod adaptive;
mod ball;
pub mod envelope;
mod generators;
mod line;
mod plane;
mod recipes;

use crate::density::support::Domain;
use crate::labs::recipes::{Asked, RecipeLab};
use crate::link::examples::{self, EXAMPLES};
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::model::failure::Failure;
use crate::model::failure::Fix;
use crate::model::input_words;
use crate::model::lab::{Built, Framing, Model};
use crate::parts::entries;
use std::rc::Rc;

entries! {
    Labs:
    BUILD_ANY: fn(&Scene) -> Built = build_any;
}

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

/// An adaptive envelope has closed in after a few dozen trials, so one that is turned to or retargeted starts from none.
pub fn starts_afresh(old: &Scene, new: &Scene) -> bool {
    Kind::of(new) == Kind::Adaptive && (Kind::of(old) != Kind::Adaptive || !old.agrees_on(&[Key::F], new))
}

pub fn runs_mistakes(scene: &Scene) -> bool {
    Kind::of(scene) == Kind::Line
}

/// A wrong rule would be silently ignored in a lab that has none, so it is refused.
fn check_mistake(scene: &Scene) -> Result<(), Failure> {
    if scene.get(Key::Mistake).is_none() || runs_mistakes(scene) {
        return Ok(());
    }
    let detail = "A wrong rule can be run on the line or the integers, with a fixed proposal.";
    Err(input_words::refused(Key::Mistake, detail).fixed_by(Some(Fix::right_rule())))
}

#[cfg(feature = "split")]
pub fn install_extras() {
    envelope::install_extras();
    line::install_extras();
}

pub fn build(scene: &Scene) -> Built {
    check_mistake(scene)?;
    // The line's lab is in the first load, so it must not wait for the part that has the others.
    if Kind::of(scene) == Kind::Line {
        line::build(scene)
    } else {
        BUILD_ANY.need().ok_or_else(Failure::waiting)?(scene)
    }
}

fn build_any(scene: &Scene) -> Built {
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
    check_mistake(scene)?;
    if Kind::of(old.scene()) == Kind::of(scene) { old.revised(scene, framing) } else { build(scene) }
}

/// Whether the `on` key is a range of whole numbers, where it is one axis.
fn is_whole(scene: &Scene) -> Option<bool> {
    Domain::ends(scene.text(Key::On)).map(|(_, is_whole)| is_whole)
}

/// Whether `model` has the controls that `scene` needs, and so can stay on the screen while `scene` cannot run.
pub fn can_stand_in(model: &dyn Model, scene: &Scene) -> bool {
    let is_same_support =
        is_whole(scene).zip(model.shapes().first()).is_none_or(|(is_whole, law)| is_whole == law.is_whole());
    Kind::of(model.scene()) == Kind::of(scene) && is_same_support
}

/// What is shown, dimmed, for a scene that cannot run: the same without the key at fault, or else the nearest example.
pub fn stand_in(scene: &Scene, at_fault: Key) -> Rc<dyn Model> {
    let without = (at_fault != Key::F).then(|| build(&scene.with(&[(at_fault, None)])).ok());
    without.flatten().filter(|model| can_stand_in(&**model, scene)).unwrap_or_else(|| {
        let alike =
            || EXAMPLES.iter().map(|example| &example.scene).filter(|example| Kind::of(example) == Kind::of(scene));
        let example = alike()
            .find(|example| (is_whole(example) == Some(true)) == (is_whole(scene) == Some(true)))
            .or(alike().next());
        // Its part may not have arrived.
        let opening = || line::build(examples::opening(LabName::Rejection)).ok();
        build(example.unwrap_or(examples::opening(LabName::of(scene))))
            .ok()
            .or_else(opening)
            .expect("every example runs")
    })
}
