//! The examples as a menu.

use super::controls::Choice;
use super::failure::Fix;
use crate::link::examples;
use crate::link::keywords::{Keyword, LabName};
use crate::link::list::{self, ListPlace};
use crate::link::scene::{Key, PROBLEM, Scene};
use crate::link::task::TASK;
use std::sync::{Arc, LazyLock};

/// Replaces the problem by `other`'s, and leaves the seed and the layout.
pub fn switch_to(label: &str, other: &Scene) -> Fix {
    let problem = PROBLEM.into_iter().map(|key| (key, other.get(key)));
    Fix::new(
        label,
        &problem
            .chain([(Key::Pin, None), (Key::At, None), (Key::U, None), (Key::Scale, None), (Key::Set, None)])
            .chain(TASK.map(|key| (key, other.get(key))))
            .collect::<Vec<_>>(),
    )
}

/// Every frame of a drag asks for them, so they are made once.
pub fn choices(lab: LabName) -> Arc<[Choice]> {
    static MENUS: LazyLock<Vec<Arc<[Choice]>>> =
        LazyLock::new(|| LabName::ALL.iter().map(|lab| menu(*lab).into()).collect());
    MENUS[LabName::ALL.iter().position(|other| *other == lab).unwrap_or(0)].clone()
}

fn menu(lab: LabName) -> Vec<Choice> {
    examples::of_lab(lab)
        .map(|example| Choice {
            group: example.group,
            ..Choice::new(example.title, switch_to(example.title, &example.scene), false)
        })
        .collect()
}

/// Where a lab's tab leads from `scene`: its first example, a short way into a run, out of any lesson or embed's layout.
/// A lecture keeps its place, and the tab of that scene's lab leads back to it.
pub fn first_of(lab: LabName, scene: &Scene) -> Scene {
    let listed = ListPlace::read(scene).ok().flatten().map(|place| list::at(scene, place.index));
    if let Some(listed) = listed.filter(|listed| LabName::of(&list::with_scene(listed.clone())) == lab) {
        return listed;
    }
    let opening = examples::opening(lab);
    let cleared = [
        Key::Lesson,
        Key::Step,
        Key::Shade,
        Key::Hide,
        Key::Show,
        Key::Controls,
        Key::Title,
        Key::N,
        Key::Page,
        Key::Assignment,
        Key::Question,
        Key::Answers,
        Key::Student,
    ]
    .map(|key| (key, None));
    // A generator's seed is part of its example.
    let seed = opening.get(Key::Seed).or(scene.get(Key::Seed));
    switch_to("", opening).applied_to(scene).with(&cleared).with(&[(Key::Seed, seed), (Key::Trials, Some("600"))])
}

/// An empty target, with nothing left of the problem before it.
pub fn blank(scene: &Scene) -> Scene {
    let is_inversion = LabName::of(scene) == LabName::Inversion;
    let problem = if is_inversion { "lab=inversion&f=&trials=2000" } else { "f=&g=simple&trials=2000" };
    Scene::of(problem).taking(&[Key::Seed, Key::Speed, Key::Theme, Key::Embed, Key::Present, Key::Trace], scene)
}
