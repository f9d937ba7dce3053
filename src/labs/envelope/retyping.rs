//! What else changes when a new target is typed or pasted, so that nothing of the old one is silently applied to it.

use super::{typed_target, weights};
use crate::formula::paste::{self, Request};
use crate::link::examples::EXAMPLES;
use crate::link::keywords::LabName;
use crate::link::keywords::SIMPLE;
use crate::link::scene::{Key, Scene};
use crate::link::with_key;

/// Whether most of the longer text is unchanged, as when it is edited and not replaced.
fn is_edit(old: &str, new: &str) -> bool {
    let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    let longer = old.len().max(new.len());
    2 * (start + end) >= longer && longer > 0 || old.len().abs_diff(new.len()) == 1 && start + end + 1 >= longer
}

/// What came with an example was not chosen for the user's own target, so the lab is to fit it afresh.
fn without_example(scene: &Scene, typed: &str) -> Scene {
    let old_text = typed_target::text(scene);
    let is_replaced = !is_edit(old_text, typed) || typed.is_empty();
    let resembled = |text: &str| -> Vec<&Scene> {
        EXAMPLES
            .iter()
            .map(|example| &example.scene)
            .filter(|example| is_edit(example.text(Key::F), text) && !text.is_empty())
            .collect()
    };
    let examples = if scene.get(Key::Typed).is_none() { resembled(old_text) } else { Vec::new() };
    let is_inherited = |keys: &[Key]| examples.iter().any(|example| example.agrees_on(keys, scene));
    // An example that is only being varied is still that example.
    if !is_replaced
        && resembled(typed).iter().any(|example| examples.contains(example) && example.agrees_on(&[Key::G], scene))
    {
        return scene.clone();
    }
    // A target that is typed in full may be like an example's, and what is then chosen for it is still the user's own.
    let mut next = scene.with(&[(Key::Typed, (!resembled(typed).is_empty()).then_some("1"))]);
    if scene.get(Key::Lesson).is_some() || old_text.is_empty() {
        return next;
    }
    let has_proposal =
        LabName::of(scene) == LabName::Rejection && scene.get(Key::Prior).is_none() && scene.text(Key::G) != "adaptive";
    if has_proposal && (scene.get(Key::G).is_none() || is_inherited(&[Key::G])) {
        next = next.with(&[(Key::G, Some(SIMPLE)), (Key::Pin, None)]);
    }
    if is_inherited(&[Key::M]) {
        next.set(Key::M, None);
    }
    if is_replaced && is_inherited(&[Key::With]) {
        next.set(Key::With, None);
    }
    // A support that was typed over an example's was typed for this target.
    let is_fresh = examples.iter().any(|example| example.text(Key::F) == old_text) && !is_inherited(&[Key::On]);
    if is_replaced && !is_fresh && scene.get(Key::On).is_some() {
        next.set(Key::Carried, Some("1"));
    }
    next
}

pub fn with_target(scene: &Scene, typed: &str) -> Scene {
    let scene = &without_example(scene, typed);
    let (old_text, mut next) = (typed_target::text(scene), scene.with(&[(Key::F, Some(typed))]));
    if !is_edit(old_text, typed) {
        next = next.with(&[(Key::Log, None), (Key::Function, None), (Key::Variable, None), (Key::Labels, None)]);
    }
    if let Some(list) = weights::read(typed) {
        let next = next.with(&[(Key::Log, None)]);
        return list.map_or(next.clone(), |list| weights::with_list(&next, list.len()));
    }
    next.set(Key::Labels, None);
    // A table's range was only the count of its weights.
    if weights::read(old_text).is_some() && (!is_edit(old_text, typed) || typed.is_empty()) && !typed.starts_with('[') {
        next = on_its_own_support(&next);
    }
    let bare = Request { axes: typed_target::axes(scene), function: next.get(Key::Function), ..Request::default() };
    let (choices, [old, new]) =
        (paste::choices(typed, bare), [old_text, typed].map(|text| paste::read(text, bare).ok()));
    for (key, offered) in [(Key::Function, choices.functions), (Key::Variable, choices.variables)] {
        next.set(
            key,
            scene.get(key).filter(|chosen| next.get(key).is_some() && offered.iter().any(|name| name == chosen)),
        );
    }
    let Some(new) = new else { return next };
    // A number that the text has just been given counts for more than a slider's old place.
    let is_fresh = |default: &&(String, f64)| old.as_ref().is_none_or(|old| !old.defaults.contains(default));
    let taken = new
        .defaults
        .iter()
        .filter(is_fresh)
        .map(|(name, _)| name)
        .chain(new.variables.iter().filter(|_| !new.name.is_empty()));
    next = taken.fold(next, |next, name| with_key::without(&next, name));

    if new.is_mass_function() && !scene.text(Key::On).contains("..") && scene.get(Key::Prior).is_none() {
        next = on_its_own_support(&next);
    }
    next
}

/// A proposal for one kind of support cannot serve on another.
fn on_its_own_support(scene: &Scene) -> Scene {
    let simple = scene.get(Key::G).map(|_| SIMPLE);
    scene.with(&[(Key::On, None), (Key::Carried, None), (Key::G, simple), (Key::M, None), (Key::Pin, None)])
}
