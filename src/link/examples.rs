//! The examples, from `assets/examples.txt`. Each is only a link.

use super::keywords::LabName;
use super::scene::Scene;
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

pub fn of_lab(lab: LabName) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(move |example| LabName::of(&example.scene) == lab)
}

/// What a lab shows first.
pub fn opening(lab: LabName) -> &'static Scene {
    &of_lab(lab).next().unwrap_or(&EXAMPLES[0]).scene
}
