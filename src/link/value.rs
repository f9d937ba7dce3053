//! Whole numbers and flags as a link spells them, and what is known of a value that cannot be used.

use super::scene::Key;
use crate::formula::constant;

/// Counts stay exact in JavaScript up to here.
pub const MOST_TRIALS: u64 = 1 << 53;

#[derive(Clone, Debug)]
pub struct BadValue {
    pub key: Key,
    /// What it must be, in words.
    pub wanted: String,
}

pub fn flag(text: &str) -> Option<bool> {
    match text.trim() {
        "0" | "false" => Some(false),
        "1" | "true" => Some(true),
        _ => None,
    }
}

/// `10000`, `10,000`, `1e4` or `10^4`.
pub fn whole_number(text: &str) -> Option<u64> {
    let is_grouped = text.split(',').skip(1).all(|group| group.len() == 3) && !text.starts_with(['0', ',']);
    let digits = if is_grouped { text.replace(',', "") } else { text.into() };
    let computed = || {
        constant::number(text).ok().filter(|value| (0.0..=MOST_TRIALS as f64).contains(value) && value.fract() == 0.0)
    };
    digits.parse().ok().or_else(|| computed().map(|value| value as u64))
}
