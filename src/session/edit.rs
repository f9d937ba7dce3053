//! Turns what was typed into a control into the next scene.

use crate::labs::envelope::weights;
use crate::link::scene::{Key, Scene};
use crate::link::with_key;
use crate::model::controls::Field;

pub fn typed(scene: &Scene, field: &Field, text: &str) -> Scene {
    match field {
        Field::Key(Key::F) if scene.get(Key::Ball).is_none() => weights::with_target(scene, text),
        Field::Key(key) => scene.with(&[(*key, Some(text))]),
        Field::Letter(name) => with_key::set(scene, name, text),
        Field::Inside(key, before, after) => {
            // A whole axis of the plane is a formula, in which commas are at home.
            let is_formula = before.ends_with(';') && after.is_empty() && *key == Key::G
                || before.is_empty() && after.starts_with(';');
            let text = if is_formula { text.into() } else { with_key::listable(text) };
            scene.with(&[(*key, Some(&format!("{before}{text}{after}")))])
        }
    }
}
