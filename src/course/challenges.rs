//! The challenges that are shipped.

use crate::link::examples::{self, Example};
use crate::link::scene::{Key, Scene};
use std::sync::LazyLock;

pub static CHALLENGES: LazyLock<Vec<Example>> =
    LazyLock::new(|| examples::read(include_str!("../../assets/challenges.txt")));

/// With its name, and a picture.
pub fn opened(challenge: &Example) -> Scene {
    challenge.scene.with(&[(Key::Title, Some(challenge.title)), (Key::Trials, Some("3000"))])
}

/// The shipped challenge that a scene is an attempt at.
pub fn find(scene: &Scene) -> Option<&'static Example> {
    let problem = [Key::F, Key::Log, Key::On, Key::Prior, Key::Goal, Key::Allow];
    scene.get(Key::Goal).and_then(|_| CHALLENGES.iter().find(|challenge| challenge.scene.agrees_on(&problem, scene)))
}
