//! The comparison with 0 that every condition comes down to.

use crate::enclosure::Enclosure;
use crate::interval::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Positive,
    AtLeastZero,
    /// Like `AtLeastZero`, but an undefined value passes: ln 0 − ln 0 is a tie, not a fault.
    NotNegative,
}

impl Test {
    /// `None` when the outcome is undefined.
    pub fn passes(self, value: f64) -> Option<bool> {
        match self {
            _ if value.is_nan() => (self == Self::NotNegative).then_some(true),
            Self::Positive => Some(value > 0.0),
            _ => Some(value >= 0.0),
        }
    }

    /// Whether it passes throughout, fails throughout, or is not settled.
    pub fn decides(self, value: Interval) -> Option<bool> {
        if value.is_empty() {
            return self.passes(f64::NAN);
        }
        let outcome = self.passes(value.lo);
        if outcome == self.passes(value.hi) { outcome } else { None }
    }

    #[inline(never)]
    pub fn fill(self, on: &[f64], [then, otherwise]: [&[f64]; 2], values: &mut [f64]) {
        for (value, (on, (then, otherwise))) in values.iter_mut().zip(on.iter().zip(then.iter().zip(otherwise))) {
            // Whole numbers can be chosen between with no branch, and floats cannot.
            let chosen = |passed: bool| then.to_bits() ^ ((then.to_bits() ^ otherwise.to_bits()) * u64::from(!passed));
            *value = self.passes(*on).map_or(f64::NAN, |passed| f64::from_bits(chosen(passed)));
        }
    }

    #[inline(never)]
    pub fn enclose(self, on: &Enclosure, then: &Enclosure, otherwise: &Enclosure) -> Enclosure {
        let is_lenient = self == Self::NotNegative;
        match self.decides(on.value) {
            Some(true) => *then,
            Some(false) if !(is_lenient && on.maybe_undefined) => *otherwise,
            None if on.value.is_empty() => Enclosure::UNDEFINED,
            _ => Enclosure::smooth(then.value.hull(otherwise.value), Interval::ENTIRE)
                .doubted(then.maybe_undefined || otherwise.maybe_undefined),
        }
        .doubted(on.maybe_undefined && !is_lenient)
    }
}
