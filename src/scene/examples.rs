//! The menus of examples, from `assets/examples.txt`. Each is only a link.

use super::controls::Choice;
use super::failure::Fix;
use super::link::{Key, PROBLEM, Scene};
use std::sync::LazyLock;

pub struct Example {
    pub group: &'static str,
    pub title: &'static str,
    pub scene: Scene,
}

pub static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| read(include_str!("../../assets/examples.txt")));

/// Each line is `# a group` or `a title | its link`.
pub fn read(text: &'static str) -> Vec<Example> {
    let mut group = "";
    let example = |line: &'static str| {
        group = line.strip_prefix("# ").unwrap_or(group);
        line.split_once(" | ").map(|(title, link)| Example { group, title, scene: Scene::of(link) })
    };
    text.lines().filter_map(example).collect()
}

pub fn of_lab(lab: &str) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(move |example| example.scene.get(Key::Lab).unwrap_or("rejection") == lab)
}

/// What a lab shows first.
pub fn opening(lab: &str) -> &'static Scene {
    &of_lab(lab).next().unwrap_or(&EXAMPLES[0]).scene
}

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

pub fn menu(lab: &str) -> Vec<Choice> {
    of_lab(lab)
        .map(|example| Choice {
            group: example.group,
            ..Choice::new(example.title, switch_to(example.title, &example.scene), false)
        })
        .collect()
}
