//! The `u` key as text: `0.3,0.8`, or `x:1.5,0.8` where a proposal is chosen in place of its uniform.

use super::scene::{Key, Scene};
use super::with_key;
use crate::formula::constant;

pub const MOST_UNIFORMS: usize = 2000;
const POINT_MARK: &str = "x:";

/// One number, as it was typed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Given<'a> {
    pub text: &'a str,
    /// It is the proposed point, and not the uniform that makes it.
    pub is_point: bool,
}

/// Commas, semicolons and spaces all separate. Two commas leave a gap.
pub fn entries(text: &str) -> Vec<Given<'_>> {
    // A sheet ends its list with dots.
    let text = text.trim().trim_end_matches("...").trim_end_matches('…').trim_end();
    let inside =
        [("c(", ")"), ("[", "]")].into_iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let mut entries = Vec::new();
    for (_, part) in constant::split(inside.unwrap_or(text), ",") {
        let part = part.trim();
        match part.strip_prefix(POINT_MARK).or(part.strip_prefix("x=")) {
            Some(text) => entries.push(Given { text, is_point: true }),
            None if part.is_empty() || part.starts_with('(') && part.ends_with(')') => {
                entries.push(Given { text: part, is_point: false })
            }
            None => entries.extend(
                part.split([' ', '\t', '\n', ';'])
                    .filter(|text| !text.is_empty())
                    .map(|text| Given { text, is_point: false }),
            ),
        }
    }
    while entries.last().is_some_and(|last| last.text.is_empty()) {
        entries.pop();
    }
    entries
}

/// The scene with one number replaced. `place` counts from 0.
pub fn set(scene: &Scene, place: usize, given: Given) -> Scene {
    let spelt = |given: &Given| {
        format!("{}{}", if given.is_point && !given.text.is_empty() { POINT_MARK } else { "" }, given.text)
    };
    let mut texts: Vec<String> = entries(scene.text(Key::U)).iter().map(spelt).collect();
    texts.resize(texts.len().max(place + 1), String::new());
    // Brackets keep what is in one cell from being read as several numbers.
    let text = with_key::listable(given.text.trim());
    let is_split = text.contains([' ', '\t', ';']) && !(text.starts_with('(') && text.ends_with(')'));
    texts[place] = spelt(&Given { text: &if is_split { format!("({text})") } else { text }, ..given });
    scene.with(&[(Key::U, Some(texts.join(",").trim_end_matches(',')))])
}
