//! Bounds on a value and its slope, and the two operations that nearly every formula is mostly made of.

use crate::interval::Interval;

#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// Holds every defined value. Empty if there is none.
    pub value: Interval,
    /// Holds every slope along the chosen axis. Entire across a jump.
    pub slope: Interval,
    pub maybe_undefined: bool,
}

impl Enclosure {
    pub const UNDEFINED: Self = Self { value: Interval::EMPTY, slope: Interval::ENTIRE, maybe_undefined: true };

    pub fn smooth(value: Interval, slope: Interval) -> Self {
        Self { value, slope, maybe_undefined: false }
    }

    pub fn doubted(self, doubt: bool) -> Self {
        if doubt || self.value.is_empty() {
            Self { slope: Interval::ENTIRE, maybe_undefined: true, ..self }
        } else {
            self
        }
    }
}

#[inline(never)]
pub fn sum(terms: &[(f64, usize)], known: &[Enclosure]) -> Enclosure {
    let mut total = Enclosure::smooth(Interval::ZERO, Interval::ZERO);
    for &(coefficient, id) in terms {
        let term = &known[id];
        if term.value.is_empty() || total.value.is_empty() {
            return Enclosure::UNDEFINED;
        }
        let value = term.value.scaled(coefficient);
        total.value = if total.value == Interval::ZERO { value } else { total.value + value };
        if term.slope != Interval::ZERO {
            total.slope = total.slope + term.slope.scaled(coefficient);
        }
        total.maybe_undefined |= term.maybe_undefined;
    }
    total.doubted(false)
}

#[inline(never)]
pub fn product(a: &Enclosure, b: &Enclosure, is_sloped: bool) -> Enclosure {
    if a.value.is_empty() || b.value.is_empty() {
        return Enclosure::UNDEFINED;
    }
    let slope = if is_sloped { a.slope * b.value + a.value * b.slope } else { Interval::ZERO };
    Enclosure::smooth(a.value * b.value, slope).doubted(a.maybe_undefined || b.maybe_undefined)
}
