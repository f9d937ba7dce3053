//! The examples as a menu.

use super::controls::Choice;
use super::failure::Fix;
use crate::link::examples;
use crate::link::keywords::LabName;
use crate::link::scene::{Key, PROBLEM, Scene};

/// Replaces the problem by `other`'s, and leaves the seed and the layout.
pub fn switch_to(label: &str, other: &Scene) -> Fix {
    let problem = PROBLEM.into_iter().map(|key| (key, other.get(key)));
    Fix::new(
        label,
        &problem
            .chain([(Key::Pin, None), (Key::At, None), (Key::Set, None), (Key::Goal, other.get(Key::Goal))])
            .collect::<Vec<_>>(),
    )
}

pub fn choices(lab: LabName) -> Vec<Choice> {
    examples::of_lab(lab)
        .map(|example| Choice {
            group: example.group,
            ..Choice::new(example.title, switch_to(example.title, &example.scene), false)
        })
        .collect()
}
