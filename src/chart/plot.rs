//! A box on a figure with two scales. Curves are cut at its edge, never flattened against it.

use super::figure::{self, Figure, Label, Point};
use super::ink::Ink;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use std::f64::consts::LN_10;

/// In steps: a tick that rounding puts just past an end of the range still counts.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Plot {
    /// In pixels.
    pub across: Interval,
    pub down: Interval,
    /// In the data's units.
    pub x: Interval,
    pub y: Interval,
}

/// Round values in `range`, no more than about `most` of them.
pub fn ticks(range: Interval, most: f64, is_whole: bool) -> Vec<f64> {
    let least = (range.width() / most.max(1.5)).max(f64::from(is_whole));
    let unit = 10_f64.powf(least.log10().floor());
    let step = unit * [1.0, 2.0, 5.0].into_iter().find(|step| step * unit >= least).unwrap_or(10.0);
    let first = (range.lo / step - ROUNDING).ceil();
    (0..40)
        .map(|i| decimal::round_at((first + f64::from(i)) * step, step))
        .take_while(|tick| *tick <= range.hi + ROUNDING * step)
        .collect()
}

pub fn tick_text(value: f64) -> String {
    let plain = decimal::exact(value);
    let short = format!("{value:e}");
    decimal::pretty(if plain.len() > 7 && short.len() + 1 < plain.len() { &short } else { &plain })
}

impl Plot {
    pub fn new([left, top]: Point, [right, bottom]: Point, x: Interval, y: Interval) -> Self {
        Self { across: Interval::new(left, right), down: Interval::new(top, bottom), x, y }
    }

    /// The whole figure, less a margin on the left for labels and one below for ticks.
    pub fn filling(figure: &Figure, left: f64, x: Interval, y: Interval) -> Self {
        Self::new([left, 8.0], [figure.size[0] - 4.0, figure.size[1] - 22.0], x, y)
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
            let shares = if a == b {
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

    /// Draws a curve, and gives the points that were drawn.
    pub fn curve(&self, figure: &mut Figure, xs: &[f64], ys: &[f64], ink: Ink, width: f64) -> Vec<Point> {
        let runs = self.clip(xs, ys);
        for run in &runs {
            figure.avoid(run);
            figure.line(run.clone(), ink, width);
        }
        runs.concat()
    }

    pub fn dashed(&self, figure: &mut Figure, xs: &[f64], ys: &[f64], ink: Ink, width: f64) -> Vec<Point> {
        let runs = self.clip(xs, ys);
        for run in &runs {
            figure.avoid(run);
            figure.dashed(run, ink, width);
        }
        runs.concat()
    }

    /// Fills between two curves wherever `upper` is the higher.
    pub fn fill(
        &self,
        figure: &mut Figure,
        xs: &[f64],
        lower: &dyn Fn(usize) -> f64,
        upper: &dyn Fn(usize) -> f64,
        ink: Ink,
    ) {
        let mut start = 0;
        for end in 0..=xs.len() {
            if end == xs.len() || upper(end).partial_cmp(&lower(end)).is_none_or(|order| order.is_le()) {
                let span = start.max(1) - 1..(end + 1).min(xs.len());
                if end > start {
                    let top = span.clone().map(|i| self.clamped(xs[i], upper(i).max(lower(i))));
                    figure.area(top.chain(span.rev().map(|i| self.clamped(xs[i], lower(i)))).collect(), ink);
                }
                start = end + 1;
            }
        }
    }

    /// A bar over `span`, with a hairline between it and its neighbours.
    pub fn bar(&self, figure: &mut Figure, span: Interval, heights: Interval, ink: Ink) {
        let ([left, top], [right, bottom]) = (self.clamped(span.lo, heights.hi), self.clamped(span.hi, heights.lo));
        let gap = ((right - left) * 0.06).min(0.6);
        if bottom > top && right > left {
            figure.rectangle([left + gap, top], [right - gap, bottom], ink);
        }
    }

    pub fn baseline(&self, figure: &mut Figure) {
        figure.line(vec![[self.left(), self.bottom()], [self.right(), self.bottom()]], Ink::Rule, 1.0);
    }

    pub fn frame(&self, figure: &mut Figure) {
        let corners = [
            [self.left(), self.top()],
            [self.right(), self.top()],
            [self.right(), self.bottom()],
            [self.left(), self.bottom()],
        ];
        figure.line([&corners[..], &corners[..1]].concat(), Ink::Rule, 1.0);
    }

    /// Labels under the box, less any that would touch the one before.
    pub fn x_labels(&self, figure: &mut Figure, labels: &mut dyn Iterator<Item = (f64, String)>) {
        let mut free_from = f64::NEG_INFINITY;
        for (x, text) in labels {
            let (label, centre) = (Label::new(text, Ink::Muted), self.px(x));
            let half = label.width() / 2.0;
            if centre - half >= free_from.max(-4.0) && centre + half <= figure.size[0] + 4.0 {
                free_from = centre + half + 5.0;
                figure.text([centre, self.bottom() + 13.0], label);
            }
        }
    }

    pub fn x_axis(&self, figure: &mut Figure, is_whole: bool) {
        let longest = ticks(self.x, 6.0, is_whole)
            .into_iter()
            .map(|tick| Label::new(tick_text(tick), Ink::Muted).width())
            .fold(0.0, f64::max);
        let most = self.across.width()
            / (longest + if is_whole { 10.0 } else { 30.0 }).max(if is_whole { 24.0 } else { 44.0 });
        self.baseline(figure);
        self.x_labels(
            figure,
            &mut ticks(self.x, most.min(20.0), is_whole).into_iter().map(|tick| (tick, tick_text(tick))),
        );
    }

    pub fn y_labels(&self, figure: &mut Figure, labels: &mut dyn Iterator<Item = (f64, String)>) {
        for (y, text) in labels {
            figure.line(vec![[self.left(), self.py(y)], [self.right(), self.py(y)]], Ink::Grid, 1.0);
            figure.text([self.left() - 7.0, self.py(y)], Label::new(text, Ink::Muted).right());
        }
    }

    pub fn y_axis(&self, figure: &mut Figure) {
        self.y_labels(
            figure,
            &mut ticks(self.y, (self.down.width() / 38.0).min(7.0), false)
                .into_iter()
                .map(|tick| (tick, tick_text(tick))),
        );
    }

    /// For a plot whose y runs from 0 to 1, where 1 stands for e^`ln_top`. A far-off power of ten is written once.
    pub fn share_axis(&self, figure: &mut Figure, ln_top: f64) {
        let power = (ln_top / LN_10).floor();
        let power = if (-2.0..=3.0).contains(&power) { 0.0 } else { power };
        let top = (ln_top - power * LN_10).exp();
        let marks = ticks(Interval::new(0.0, top), (self.down.width() / 42.0).clamp(2.6, 5.0), false);
        self.y_labels(figure, &mut marks.into_iter().map(|tick| (tick / top, tick_text(tick))));
        if power != 0.0 && power.is_finite() {
            figure.text(
                [self.left() + 2.0, self.top() - 5.0],
                Label::new(format!("×{}", decimal::pretty(&format!("1e{power}"))), Ink::Muted).left().haloed(),
            );
        }
    }
}

/// Places along a drawn curve for its label: the right flank of its peak first, then further afield.
pub fn anchors(points: &[Point]) -> Vec<Point> {
    let path = figure::along(points, 16.0);
    let top = path.iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
    let summit = path.iter().position(|point| point[1] <= top + 0.5).unwrap_or(0) + 3;
    let distances: Vec<f64> =
        (0..path.len()).map(|i| if i >= summit { (i - summit) as f64 } else { 1.5 * (summit - i) as f64 }).collect();
    numeric::ranking(&distances).into_iter().take(48).map(|i| path[i]).collect()
}
