//! The `with` key: `a:2,b:5`.

use super::failure::Failure;
use super::link::{Key, Scene};
use super::text::quoted;
use super::words;
use crate::formula::graph::DEFAULT_VALUE;
use crate::formula::{constant, names};

/// Each letter's canonical name and its value as typed.
pub fn entries(scene: &Scene) -> Vec<(String, &str)> {
    let parts = constant::split(scene.text(Key::With), ",")
        .into_iter()
        .map(|part| part.1)
        .filter(|part| !part.trim().is_empty());
    parts
        .map(|part| part.split_once([':', '=']).unwrap_or(("", part)))
        .map(|(name, text)| (names::canonical(name), text))
        .collect()
}

pub fn typed<'a>(scene: &'a Scene, name: &str) -> Option<&'a str> {
    let name = names::canonical(name);
    entries(scene).into_iter().rev().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn declared(scene: &Scene) -> Vec<String> {
    entries(scene).into_iter().map(|entry| entry.0).collect()
}

pub fn values(scene: &Scene) -> Result<Vec<(String, f64)>, Failure> {
    let value = |(name, text): (String, &str)| {
        let refused = |detail: String| Failure::new(Key::With, "Check the letters’ values.", detail);
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return Err(refused(format!(
                "{} has no letter. Write the values as a:2,b:0.5, with a point for decimals.",
                quoted(text)
            )));
        } else if name.eq_ignore_ascii_case("x") {
            return Err(refused("$x$ is the variable, so it cannot be given a value.".into()));
        }
        match constant::number(text) {
            Ok(value) if value.is_finite() => Ok((name, value)),
            Ok(_) => Err(refused(format!("{} must be a finite number.", words::letter(&name)))),
            Err(error) => Err(refused(format!("For {}: {}", words::letter(&name), words::input::cause(&error)))),
        }
    };
    entries(scene).into_iter().rev().map(value).collect()
}

pub fn value_of(values: &[(String, f64)], name: &str) -> f64 {
    values.iter().find(|entry| entry.0 == name).map_or(DEFAULT_VALUE, |entry| entry.1)
}

/// A field's text, made safe to stand in a list that commas separate.
pub fn listable(text: &str) -> String {
    let text = constant::with_decimal_point(text).unwrap_or_else(|_| text.into());
    if constant::split(&text, ",").len() > 1 { format!("({text})") } else { text }
}

pub fn set(scene: &Scene, name: &str, text: &str) -> Scene {
    let (canonical, entry) = (names::canonical(name), format!("{name}:{}", listable(text)));
    let mut parts: Vec<&str> = constant::split(scene.text(Key::With), ",")
        .into_iter()
        .map(|part| part.1)
        .filter(|part| part.contains([':', '=']))
        .collect();
    match parts
        .iter()
        .rposition(|part| part.split_once([':', '=']).is_some_and(|(old, _)| names::canonical(old) == canonical))
    {
        Some(place) => parts[place] = &entry,
        None => parts.push(&entry),
    }
    scene.with(&[(Key::With, Some(&parts.join(",")))])
}
