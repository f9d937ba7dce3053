//! The keys `vary` and `student`: each student's own numbers. Hand-ins depend on these, so they never change.

use super::scene::{Key, Scene};
use crate::formula::{constant, names};
use crate::numeric::decimal;
use crate::parts::entries;

entries! {
    Extras:
    LOWER_CASE: fn(&str) -> String = str::to_lowercase;
}

const USUAL_STEP: f64 = 0.1;
const MOST_VALUES: f64 = 1e6;
/// A value is rounded to this many digits, so that 2 + 3 × 0.1 is 2.3.
const DIGITS: usize = 12;

/// The values that one letter may take.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    /// In its canonical spelling.
    pub name: String,
    lo: f64,
    step: f64,
    pub count: u64,
}

impl Range {
    /// `a:2..6`, or with a step of its own, `n:5..20:1`.
    pub fn read(text: &str) -> Option<Self> {
        let (name, ends) = text.split_once([':', '='])?;
        let (ends, step) = ends.split_once(':').map_or((ends, None), |(ends, step)| (ends, Some(step)));
        let (lo, hi) = ends.split_once("..").filter(|(_, hi)| !hi.starts_with('.'))?;
        let number = |text: &str| constant::number(text).ok().filter(|value| value.is_finite());
        let (lo, hi, step) = (number(lo)?, number(hi)?, step.map_or(Some(USUAL_STEP), number)?);
        let (name, steps) = (names::canonical(name), decimal::round_to((hi - lo) / step, DIGITS - 3).floor());
        let is_letter = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        (is_letter && step > 0.0 && (0.0..MOST_VALUES).contains(&steps)).then(|| Self {
            name,
            lo,
            step,
            count: steps as u64 + 1,
        })
    }

    pub fn value(&self, index: u64) -> String {
        let offset = decimal::round_to(index as f64 * self.step, DIGITS);
        let cancelled = decimal::round_at(self.lo + offset, self.step * 1e-9);
        decimal::exact(decimal::round_to(cancelled, DIGITS) + 0.0)
    }

    pub fn value_for(&self, student: &str) -> String {
        self.value(fingerprint(&format!("{}\n{}", same_name(student), self.name)) % self.count)
    }
}

/// `None` if one cannot be read, or a letter has two.
pub fn read(text: &str) -> Option<Vec<Range>> {
    let ranges: Vec<Range> = text.split(',').map(Range::read).collect::<Option<_>>()?;
    let is_repeated = |(place, range): (usize, &Range)| ranges[..place].iter().any(|other| other.name == range.name);
    (!ranges.iter().enumerate().any(is_repeated)).then_some(ranges)
}

pub fn ranges(scene: &Scene) -> Vec<Range> {
    scene.get(Key::Vary).and_then(read).unwrap_or_default()
}

/// The scene with that letter no longer varied. `name` is in its canonical spelling.
pub fn without(scene: &Scene, name: &str) -> Scene {
    let is_other = |part: &&str| !part.is_empty() && Range::read(part).is_none_or(|range| range.name != name);
    let kept = scene.text(Key::Vary).split(',').filter(is_other).collect::<Vec<_>>().join(",");
    scene.with(&[(Key::Vary, Some(kept.as_str()).filter(|kept| !kept.is_empty()))])
}

/// What two spellings of one name have in common: capitals and spacing do not count.
pub fn same_name(student: &str) -> String {
    LOWER_CASE.need().unwrap_or(str::to_ascii_lowercase)(&student.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// FNV-1a, with the finish of SplitMix64, so that names which differ by one letter get unrelated numbers.
pub fn fingerprint(text: &str) -> u64 {
    let hash =
        text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ hash >> 31
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_has_both_its_ends_in_exact_steps() {
        let values = |text: &str| {
            let range = Range::read(text).unwrap();
            (0..range.count).map(|index| range.value(index)).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(values("a:-0.3..0.3"), "-0.3 -0.2 -0.1 0 0.1 0.2 0.3");
        assert_eq!(values("n:5..8:1"), "5 6 7 8");
        assert_eq!(values("λ:0.25..0.5"), "0.25 0.35 0.45");
        for bad in ["a:6..2", "a:2", "2..6", "a:1..inf", "a:1..2:0", "a:1..2,a:3..4", "a:1...2", ""] {
            assert_eq!(read(bad), None, "{bad}");
        }
    }

    #[test]
    fn a_class_spreads_evenly_over_the_pairs_of_values() {
        let [a, b] = ["a:0..0.4", "b:0..0.3"].map(|text| Range::read(text).unwrap());
        let mut counts = std::collections::BTreeMap::new();
        for student in (0..4000).map(|number| format!("s{number}")) {
            *counts.entry((a.value_for(&student), b.value_for(&student))).or_insert(0.0) += 1.0;
        }
        let chi_square: f64 = counts.values().map(|count: &f64| (count - 200.0).powi(2) / 200.0).sum();
        // The 99.9% point, with 19 degrees of freedom.
        assert!(counts.len() == 20 && chi_square < 43.8, "{chi_square}");
        assert_eq!(a.value_for(" Zoë  LEE"), a.value_for("zoë lee"));
    }
}
