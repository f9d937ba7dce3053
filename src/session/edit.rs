//! Turns what was typed into a control into the next scene.

use crate::labs::envelope::retyping;
use crate::labs::envelope::weights;
use crate::link::scene::Key;
use crate::link::scene::Scene;
use crate::link::uniforms;
use crate::link::uniforms::Given;
use crate::link::with_key;
use crate::model::field::Field;
use crate::parts::entries;

entries! {
    Extras:
    WITH_TARGET: fn(&Scene, &str) -> Scene = retyping::with_target;
}

pub fn typed(scene: &Scene, field: &Field, text: &str) -> Scene {
    let scene = &scene.with(&[(Key::Carried, scene.get(Key::Carried).filter(|_| field.key() != Key::On))]);
    match field {
        Field::Key(key) => scene.with(&[(*key, Some(text))]),
        Field::Target => {
            WITH_TARGET.need().map_or_else(|| scene.with(&[(Key::F, Some(text))]), |with| with(scene, text))
        }
        &Field::Given { place, is_point } => uniforms::set(scene, place, Given { text, is_point }),
        Field::Letter(name) => with_key::set(scene, name, text),
        Field::Item(slot) if slot.key == Key::On => {
            weights::with_end_following(scene, scene.with(&[(slot.key, Some(&slot.filled(&with_key::listable(text))))]))
        }
        Field::Item(slot) => scene.with(&[(slot.key, Some(&slot.filled(&with_key::listable(text))))]),
        Field::Formula(slot) => scene.with(&[(slot.key, Some(&slot.filled(text)))]),
    }
}
