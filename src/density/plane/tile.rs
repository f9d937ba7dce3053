//! Boxes in the plane, and bounds on a program over one.

use crate::density::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};

/// Tiles go this far from the last cut. Slices look beyond.
const REACH: f64 = 1e12;
const MOST_CUTS: usize = 10;

#[derive(Clone, Copy, Debug)]
pub struct Tile(pub [Cell; 2]);

pub struct Bounds {
    pub whole: Interval,
    pub centre: Interval,
    /// The axis along which the bounds are looser.
    pub loose_axis: usize,
}

/// The finite ends of `span`, and the places on `axis` where the program kinks, jumps or peaks.
pub fn cuts(program: &Program, span: Interval, axis: usize, known: &[f64]) -> Vec<f64> {
    let features = program.features_on(axis, span);
    let inner = [known, &features.breaks, &features.landmarks, &[Domain::line(span).home()]].concat();
    let mut cuts: Vec<f64> = [span.lo, span.hi].into_iter().filter(|end| end.is_finite()).collect();
    for cut in inner.into_iter().filter(|cut| span.contains(*cut) && cut.abs() < 1e100) {
        if cuts.len() < MOST_CUTS && cuts.iter().all(|old| (old - cut).abs() > 1e-9 * cut.abs()) {
            cuts.push(cut + 0.0);
        }
    }
    numeric::sort(&mut cuts);
    cuts
}

/// Tiles that cover the box, and that meet at the program's cuts and at those `known`.
pub fn cover(program: &Program, spans: [Interval; 2], known: [&[f64]; 2]) -> Vec<Tile> {
    let [across, down] = [0, 1].map(|axis| {
        let cuts = cuts(program, spans[axis], axis, known[axis]);
        let mut cells: Vec<Cell> = cuts
            .windows(2)
            .flat_map(|pair| [0, 1].map(|end| Cell::between(pair[end], pair[0].midpoint(pair[1]), pair[end])))
            .collect();
        for (end, cut) in [(spans[axis].lo, cuts.first()), (spans[axis].hi, cuts.last())] {
            if let (true, Some(&cut)) = (end.is_infinite(), cut) {
                let step = end.signum() * (1e-6 * cut.abs()).max(1.0);
                cells.extend([Cell::between(cut, cut + step, cut), Cell::between(cut + step, cut + step * REACH, cut)]);
            }
        }
        cells
    });
    across.iter().flat_map(|x| down.iter().map(|y| Tile([*x, *y]))).collect()
}

impl Tile {
    /// Without its very edges, where a jump may sit.
    pub fn region(self) -> [Interval; 2] {
        [Domain::LINE.points(self.0[0]), Domain::LINE.points(self.0[1])]
    }

    pub fn middle(self) -> [f64; 2] {
        [self.0[0].middle(), self.0[1].middle()]
    }

    pub fn ln_area(self) -> f64 {
        (self.0[0].hi - self.0[0].lo).ln() + (self.0[1].hi - self.0[1].lo).ln()
    }

    pub fn halves(self, axis: usize) -> Option<[Self; 2]> {
        Some(self.0[axis].halves()?.map(|half| Self(if axis == 0 { [half, self.0[1]] } else { [self.0[0], half] })))
    }

    /// `scales` are the lengths on the two axes that count as equal.
    pub fn bound(self, program: &Program, scales: [f64; 2]) -> Bounds {
        let (region, middle) = (self.region(), self.middle());
        let first = program.enclose(&region, Some(0));
        if first.value == Interval::point(-INF) {
            return Bounds { whole: first.value, centre: first.value, loose_axis: 0 };
        }
        let (sloped, centre) = ([first, program.enclose(&region, Some(1))], program.certain_at(middle));
        let rise = |axis: usize| sloped[axis].slope * (region[axis] - Interval::point(middle[axis]));
        let rises = [rise(0), rise(1)];
        let is_smooth = centre.width().is_finite() && !centre.is_empty() && !centre.is_infinity();
        let whole = if is_smooth {
            sloped[0].value.intersect(centre + rises[0] + rises[1]).hull(centre)
        } else {
            sloped[0].value
        };
        let looseness = |axis: usize| match (self.0[axis].is_vast(), rises[0].width() < INF && rises[1].width() < INF) {
            (true, _) => 1e300 * (1.0 + (region[axis] - Interval::point(self.0[axis].anchor)).abs().ln_abs().width()),
            (_, true) => rises[axis].width(),
            _ if rises[axis].width() == 0.0 => 0.0,
            _ => region[axis].width() / scales[axis],
        };
        Bounds { whole, centre, loose_axis: usize::from(looseness(1) > looseness(0)) }
    }
}
