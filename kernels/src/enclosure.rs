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

/// Of c₀ + c₁t + c₂t² in t = x − centre.
#[inline(never)]
pub fn quadratic(centre: f64, c: [f64; 3], x: Interval, sloped: bool) -> Enclosure {
    let is_linear = c[2] == 0.0;
    let at = |x: f64| {
        let t = if centre == 0.0 { Interval::point(x) } else { Interval::point(x - centre).increasing(|t| t) };
        let factor = if is_linear { Interval::point(c[1]) } else { t.scaled(c[2]) + Interval::point(c[1]) };
        let rise = if is_linear { t.scaled(c[1]) } else { t * factor };
        if c[0] == 0.0 { rise } else { rise + Interval::point(c[0]) }
    };
    let mut value = if x.lo == x.hi { at(x.lo) } else { at(x.lo).hull(at(x.hi)) };
    if let Some(vertex) = (!is_linear).then(|| centre - c[1] / (2.0 * c[2])).filter(|vertex| x.contains(*vertex)) {
        value = value.hull(at(vertex));
    }
    let slope = match (sloped, is_linear) {
        (false, _) => Interval::ZERO,
        (true, true) => Interval::point(c[1]),
        (true, false) => (x - Interval::point(centre)).scaled(2.0 * c[2]) + Interval::point(c[1]),
    };
    Enclosure::smooth(value, slope)
}
