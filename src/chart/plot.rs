//! A box on a figure with two scales. Curves are cut at its edge, never flattened against it.

use crate::numeric;
use crate::numeric::interval::Interval;

pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub struct Plot {
    /// In pixels.
    pub across: Interval,
    pub down: Interval,
    /// In the data's units.
    pub x: Interval,
    pub y: Interval,
}

impl Plot {
    pub fn new([left, top]: Point, [right, bottom]: Point, x: Interval, y: Interval) -> Self {
        Self { across: Interval::new(left, right), down: Interval::new(top, bottom), x, y }
    }

    pub fn left(&self) -> f64 {
        self.across.lo
    }

    pub fn right(&self) -> f64 {
        self.across.hi
    }

    pub fn top(&self) -> f64 {
        self.down.lo
    }

    pub fn bottom(&self) -> f64 {
        self.down.hi
    }

    pub fn area(&self) -> f64 {
        self.across.width() * self.down.width()
    }

    pub fn px(&self, x: f64) -> f64 {
        self.left() + self.across.width() * (x - self.x.lo) / self.x.width()
    }

    pub fn py(&self, y: f64) -> f64 {
        self.bottom() - self.down.width() * (y - self.y.lo) / self.y.width()
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        [self.px(x), self.py(y)]
    }

    /// As `at`, moved onto the edge if it lies beyond.
    pub fn clamped(&self, x: f64, y: f64) -> Point {
        self.at(numeric::within(x, self.x.lo, self.x.hi), numeric::within(y, self.y.lo, self.y.hi))
    }

    pub fn holds(&self, x: f64, y: f64) -> bool {
        self.x.contains(x) && self.y.contains(y)
    }

    /// From pixels back to the data's units.
    pub fn data(&self, [across, down]: Point) -> Point {
        [
            self.x.lo + self.x.width() * (across - self.left()) / self.across.width(),
            self.y.lo + self.y.width() * (self.bottom() - down) / self.down.width(),
        ]
    }

    /// The parts of a curve that lie inside, in pixels. An undefined value leaves a gap.
    pub fn clip(&self, xs: &[f64], ys: &[f64]) -> Vec<Vec<Point>> {
        let reach = self.y.padded(1e3 * self.y.width());
        let mut runs: Vec<Vec<Point>> = Vec::new();
        let mut is_joined = false;
        for i in 1..xs.len() {
            let [a, b] = [ys[i - 1], ys[i]].map(|y| y.clamp(reach.lo, reach.hi));
            let crossing = |edge: f64| (edge - a) / (b - a);
            let shares = if a == b || self.y.contains(a) && self.y.contains(b) {
                Interval::ENTIRE
            } else {
                Interval::point(crossing(self.y.lo)).hull(Interval::point(crossing(self.y.hi)))
            };
            let inside = shares.intersect(Interval::new(0.0, 1.0));
            if inside.is_empty() || a == b && !self.y.contains(a) {
                is_joined = false;
                continue;
            }
            let point = |share: f64| self.at(xs[i - 1] + share * (xs[i] - xs[i - 1]), a + share * (b - a));
            match runs.last_mut() {
                Some(run) if is_joined && inside.lo == 0.0 => run.push(point(inside.hi)),
                _ => runs.push(vec![point(inside.lo), point(inside.hi)]),
            }
            is_joined = inside.hi == 1.0;
        }
        runs
    }
}
