//! What else changes when a new target is typed or pasted, so that nothing of the old one is silently applied to it.

use super::{typed_target, weights};
use crate::formula::paste::{self, Request};
use crate::link::scene::{Key, Scene};
use crate::link::with_key;

/// Whether most of the longer text is unchanged, as when it is edited and not replaced.
fn is_edit(old: &str, new: &str) -> bool {
    let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    let longer = old.len().max(new.len());
    2 * (start + end) >= longer && longer > 0 || old.len().abs_diff(new.len()) == 1 && start + end + 1 >= longer
}

pub fn with_target(scene: &Scene, typed: &str) -> Scene {
    let (old_text, mut next) = (typed_target::text(scene), scene.with(&[(Key::F, Some(typed))]));
    if !is_edit(old_text, typed) {
        next = next.with(&[(Key::Log, None), (Key::Function, None), (Key::Variable, None), (Key::Labels, None)]);
    }
    if let Some(list) = weights::read(typed) {
        let next = next.with(&[(Key::Log, None)]);
        return list.map_or(next.clone(), |list| weights::with_list(&next, list.len()));
    }
    next.set(Key::Labels, None);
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
    // A table's range, and an M that was set for another target, would only mislead.
    let is_pasted = !is_edit(old_text, typed) && typed.chars().count() > 1;
    let leaves_table = is_pasted && weights::read(old_text).is_some();
    if is_pasted && typed.contains('\n') {
        next.set(Key::M, None);
    }
    if leaves_table || new.is_mass_function() && !scene.text(Key::On).contains("..") && scene.get(Key::Prior).is_none()
    {
        next = next.with(&[(Key::On, None), (Key::G, None), (Key::M, None), (Key::Pin, None)]);
    }
    next
}
