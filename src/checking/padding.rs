//! What a sampler leaves in its output when it stores something for each rejection.

/// Repeats must pass what chance gives by this many standard deviations, and by this many more.
const SURE_DEVIATIONS: f64 = 5.0;
const SURE_EXCESS: f64 = 3.0;
/// Zeros are padding if chance would give no more than this share of them.
const CHANCE_SHARE: f64 = 0.05;

/// Each has the count of entries that are not samples.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Padding {
    Missing(usize),
    Zeros(usize),
    Repeats(usize),
}

/// `zero_chance` is the most that a proposal or a sample has of being printed as 0.
pub fn zeros(values: &[f64], zero_chance: f64) -> Option<Padding> {
    let count = values.iter().filter(|value| **value == 0.0).count();
    (count > 1 && zero_chance * values.len() as f64 <= CHANCE_SHARE * count as f64).then_some(Padding::Zeros(count))
}

/// Equal neighbours, beyond those that a shuffle of the same values would have. Sorted samples say nothing of this.
pub fn repeats(values: &[f64], sorted: &[f64]) -> Option<Padding> {
    let count = values.windows(2).filter(|pair| pair[0] == pair[1]).count() as f64;
    let pairs: f64 = sorted.chunk_by(|a, b| a == b).map(|run| run.len() as f64 * (run.len() - 1) as f64).sum();
    let expected = pairs / values.len() as f64;
    let is_sorted = values.is_sorted() || values.iter().rev().is_sorted();
    (!is_sorted && count > expected + SURE_DEVIATIONS * expected.sqrt() + SURE_EXCESS)
        .then_some(Padding::Repeats((count - expected) as usize))
}
