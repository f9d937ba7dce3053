//! The `with` key as text: `a:2,b:5`. A letter that `vary` names has the student's value, whatever `with` says.

use super::scene::{Key, Scene};
use super::variant;
use crate::formula::{constant, names};

pub struct LetterText {
    /// In its canonical spelling.
    pub name: String,
    /// The value as typed.
    pub text: String,
}

fn parts(scene: &Scene) -> impl Iterator<Item = &str> {
    constant::split(scene.text(Key::With), ",").into_iter().map(|(_, part)| part)
}

/// Where a letter has two, the later one counts.
pub fn entries(scene: &Scene) -> Vec<LetterText> {
    let own = |range: variant::Range| LetterText { text: range.value_for(scene.text(Key::Student)), name: range.name };
    parts(scene)
        .filter(|part| !part.trim().is_empty())
        .map(|part| part.split_once([':', '=']).unwrap_or(("", part)))
        .map(|(name, text)| LetterText { name: names::canonical(name), text: text.into() })
        .chain(variant::ranges(scene).into_iter().map(own))
        .collect()
}

pub fn typed(scene: &Scene, name: &str) -> Option<String> {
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
    variant::without(scene, &canonical).with(&[(Key::With, Some(&parts.join(",")))])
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

/// As a link spells a canonical name: `y1` for `y_1`.
pub fn spelling(name: &str) -> String {
    if name.ends_with(|c: char| c.is_ascii_digit()) { name.replace('_', "") } else { name.into() }
}
