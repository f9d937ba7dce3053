//! Stretches of the line that searches and quadrature divide.

use super::interval::Interval;

/// A stretch that remembers the point it leads away from. While it spans many orders of magnitude
/// in distance from that anchor it divides geometrically, so a few steps reach any scale.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub lo: f64,
    pub hi: f64,
    pub anchor: f64,
}

impl Cell {
    pub fn between(a: f64, b: f64, anchor: f64) -> Self {
        Self { lo: a.min(b), hi: a.max(b), anchor }
    }

    pub fn interval(self) -> Interval {
        Interval::new(self.lo, self.hi)
    }

    /// Whether it spans too many orders of magnitude for evenly spread points to represent it.
    pub fn is_vast(self) -> bool {
        let (a, b) = (self.lo - self.anchor, self.hi - self.anchor);
        a > 0.0 && b > 8.0 * a || b < 0.0 && a < 8.0 * b
    }

    pub fn middle(self) -> f64 {
        let (a, b) = (self.lo - self.anchor, self.hi - self.anchor);
        if self.is_vast() {
            self.anchor + (a.abs().sqrt() * b.abs().sqrt()).copysign(a)
        } else {
            self.interval().middle()
        }
    }

    /// `None` once floats have no point left in between.
    pub fn halves(self) -> Option<[Self; 2]> {
        let middle = self.middle();
        (self.lo < middle && middle < self.hi).then_some([Self { hi: middle, ..self }, Self { lo: middle, ..self }])
    }
}
