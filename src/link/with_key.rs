//! The `with` key as text: `a:2,b:5`.

use super::scene::{Key, Scene};
use crate::formula::{constant, names};

pub struct Assignment<'a> {
    /// In its canonical spelling.
    pub name: String,
    /// The value as typed.
    pub text: &'a str,
}

fn parts(scene: &Scene) -> impl Iterator<Item = &str> {
    constant::split(scene.text(Key::With), ",").into_iter().map(|(_, part)| part)
}

pub fn entries(scene: &Scene) -> Vec<Assignment<'_>> {
    parts(scene)
        .filter(|part| !part.trim().is_empty())
        .map(|part| part.split_once([':', '=']).unwrap_or(("", part)))
        .map(|(name, text)| Assignment { name: names::canonical(name), text })
        .collect()
}

pub fn typed<'a>(scene: &'a Scene, name: &str) -> Option<&'a str> {
    let name = names::canonical(name);
    entries(scene).into_iter().rev().find(|entry| entry.name == name).map(|entry| entry.text)
}

pub fn declared(scene: &Scene) -> Vec<String> {
    entries(scene).into_iter().map(|entry| entry.name).collect()
}

/// A field's text, made safe to stand in a list that commas separate.
pub fn listable(text: &str) -> String {
    let text = constant::with_decimal_point(text).unwrap_or_else(|_| text.into());
    if constant::split(&text, ",").len() > 1 { format!("({text})") } else { text }
}

pub fn set(scene: &Scene, name: &str, text: &str) -> Scene {
    let (canonical, entry) = (names::canonical(name), format!("{name}:{}", listable(text)));
    let mut parts: Vec<&str> = parts(scene).filter(|part| part.contains([':', '='])).collect();
    match parts
        .iter()
        .rposition(|part| part.split_once([':', '=']).is_some_and(|(old, _)| names::canonical(old) == canonical))
    {
        Some(index) => parts[index] = &entry,
        None => parts.push(&entry),
    }
    scene.with(&[(Key::With, Some(&parts.join(",")))])
}

/// `name` is in its canonical spelling.
pub fn without(scene: &Scene, name: &str) -> Scene {
    let kept: Vec<&str> = parts(scene)
        .filter(|part| part.split_once([':', '=']).is_some_and(|(old, _)| names::canonical(old) != name))
        .collect();
    if typed(scene, name).is_none() {
        scene.clone()
    } else {
        scene.with(&[(Key::With, Some(&*kept.join(",")).filter(|_| !kept.is_empty()))])
    }
}
