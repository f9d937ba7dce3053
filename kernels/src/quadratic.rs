//! A line or a parabola in one coordinate, which is what every formula is built on.

use crate::cancelling_sum;
use crate::enclosure::Enclosure;
use crate::interval::Interval;

/// c₀ + c₁t + c₂t² in t = x − centre. Keeping the centre keeps the digits of mass far from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quadratic {
    pub axis: usize,
    pub centre: f64,
    pub c: [f64; 3],
}

impl Quadratic {
    pub fn at(&self, x: f64) -> f64 {
        let t = x - self.centre;
        self.c[0] + t * if self.is_linear() { self.c[1] } else { self.c[1] + t * self.c[2] }
    }

    pub fn is_linear(&self) -> bool {
        self.c[2] == 0.0
    }

    pub fn vertex(&self) -> Option<f64> {
        (!self.is_linear()).then(|| self.centre - self.c[1] / (2.0 * self.c[2]))
    }

    /// The real roots, a double one twice.
    pub fn roots(&self) -> Vec<f64> {
        let [c, b, a] = self.c;
        if self.is_linear() {
            return vec![self.centre - c / b];
        }
        let discriminant = cancelling_sum(b * b, -4.0 * a * c, 1e-14);
        let q = -0.5 * (b + discriminant.sqrt().copysign(b));
        match q {
            _ if !q.is_finite() => Vec::new(),
            0.0 if c != 0.0 => Vec::new(),
            _ if discriminant == 0.0 => vec![self.centre + q / a; 2],
            _ => vec![self.centre + q / a, self.centre + c / q],
        }
    }

    #[inline(never)]
    pub fn fill(&self, xs: &[f64], values: &mut [f64]) {
        values.iter_mut().zip(xs).for_each(|(value, x)| *value = self.at(*x));
    }

    /// The value at a point, with its rounding error.
    fn certain(&self, x: f64) -> Interval {
        let Self { centre, c, .. } = *self;
        let t = if centre == 0.0 { Interval::point(x) } else { Interval::point(x - centre).increasing(|t| t) };
        let rise = if self.is_linear() { t.scaled(c[1]) } else { t * (t.scaled(c[2]) + Interval::point(c[1])) };
        if c[0] == 0.0 { rise } else { rise + Interval::point(c[0]) }
    }

    #[inline(never)]
    pub fn enclose(&self, x: Interval, is_sloped: bool) -> Enclosure {
        let mut value = if x.lo == x.hi { self.certain(x.lo) } else { self.certain(x.lo).hull(self.certain(x.hi)) };
        if let Some(vertex) = self.vertex().filter(|vertex| x.contains(*vertex)) {
            value = value.hull(self.certain(vertex));
        }
        let slope = match (is_sloped, self.is_linear()) {
            (false, _) => Interval::ZERO,
            (true, true) => Interval::point(self.c[1]),
            (true, false) => (x - Interval::point(self.centre)).scaled(2.0 * self.c[2]) + Interval::point(self.c[1]),
        };
        Enclosure::smooth(value, slope)
    }
}
