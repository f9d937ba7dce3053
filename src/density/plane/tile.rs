//! Boxes in the plane, and bounds on a program over one.

use crate::density::support::Domain;
use crate::formula::graph::Program;
use crate::formula::graph::separated::{Pass, Separated, SideBounds, SideValues};
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};
use kernels::cubature::{NODES, POINTS};
use kernels::enclosure::Enclosure;
use std::cell::OnceCell;

/// Tiles go this far from the last cut. Slices look beyond.
const REACH: f64 = 1e12;
const MOST_CUTS: usize = 10;

/// The places of its two sides in a tiling.
#[derive(Clone, Copy, Debug)]
pub struct Tile(pub [usize; 2]);

/// A cell of one axis, with all that is the same for every tile along it.
pub struct Side {
    pub cell: Cell,
    pub is_vast: bool,
    /// Without its very ends, where a jump may sit.
    pub region: Interval,
    pub middle: f64,
    /// The region, measured from the middle.
    offsets: Interval,
    ln_width: f64,
    /// The place of the first, once it has been halved. The second follows it.
    pub halves: Option<usize>,
    bounds: OnceCell<SideBounds>,
    values: OnceCell<SideValues>,
}

/// A program, and the sides of the tiles on which it is looked at.
pub struct Tiling {
    program: Separated,
    pub sides: Vec<Side>,
}

pub struct Bounds {
    pub whole: Interval,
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

/// Cells that cover `span`, and that meet at the `cuts`.
fn cells(span: Interval, cuts: &[f64]) -> Vec<Cell> {
    let mut cells: Vec<Cell> = cuts
        .windows(2)
        .flat_map(|pair| [0, 1].map(|end| Cell::between(pair[end], pair[0].midpoint(pair[1]), pair[end])))
        .collect();
    for (end, cut) in [(span.lo, cuts.first()), (span.hi, cuts.last())] {
        if let (true, Some(&cut)) = (end.is_infinite(), cut) {
            let step = end.signum() * (1e-6 * cut.abs()).max(1.0);
            cells.extend([Cell::between(cut, cut + step, cut), Cell::between(cut + step, cut + step * REACH, cut)]);
        }
    }
    cells
}

impl Side {
    fn new(cell: Cell) -> Self {
        let (region, middle) = (Domain::LINE.points(cell), cell.middle());
        Self {
            cell,
            is_vast: cell.is_vast(),
            region,
            middle,
            offsets: region - Interval::point(middle),
            ln_width: (cell.hi - cell.lo).ln(),
            halves: None,
            bounds: OnceCell::new(),
            values: OnceCell::new(),
        }
    }

    fn bounds(&self, program: &Separated, axis: usize) -> &SideBounds {
        self.bounds.get_or_init(|| program.side_bounds(axis, self.region, self.middle))
    }

    fn values(&self, program: &Separated, axis: usize) -> &SideValues {
        self.values.get_or_init(|| {
            let Self { cell, region, middle, .. } = *self;
            let points = match self.is_vast {
                true => [region.lo, middle, middle, region.hi, region.hi],
                false => NODES.map(|node| cell.lo + (cell.hi - cell.lo) * (0.5 + 0.5 * node)),
            };
            program.side_values(axis, &points)
        })
    }
}

impl Tiling {
    /// With tiles that cover the box, and that meet at the program's cuts and at those `known`.
    pub fn covering(program: &Program, spans: [Interval; 2], known: [&[f64]; 2]) -> (Self, Vec<Tile>) {
        let [across, down] = [0, 1].map(|axis| cells(spans[axis], &cuts(program, spans[axis], axis, known[axis])));
        let sides: Vec<Side> = across.iter().chain(&down).copied().map(Side::new).collect();
        let tiles = (0..across.len()).flat_map(|x| (across.len()..sides.len()).map(move |y| Tile([x, y]))).collect();
        (Self { program: Separated::new(program), sides }, tiles)
    }

    pub fn sides(&self, Tile([across, down]): Tile) -> [&Side; 2] {
        [&self.sides[across], &self.sides[down]]
    }

    /// Without what was worked out on them.
    pub fn into_sides(self) -> Vec<Side> {
        self.sides.into_iter().map(|side| Side { bounds: OnceCell::new(), values: OnceCell::new(), ..side }).collect()
    }

    pub fn region(&self, tile: Tile) -> [Interval; 2] {
        let [across, down] = self.sides(tile);
        [across.region, down.region]
    }

    pub fn middle(&self, tile: Tile) -> [f64; 2] {
        let [across, down] = self.sides(tile);
        [across.middle, down.middle]
    }

    pub fn ln_area(&self, tile: Tile) -> f64 {
        let [across, down] = self.sides(tile);
        across.ln_width + down.ln_width
    }

    pub fn halves(&mut self, Tile(places): Tile, axis: usize) -> Option<[Tile; 2]> {
        if self.sides[places[axis]].halves.is_none() {
            let halves = self.sides[places[axis]].cell.halves()?;
            self.sides[places[axis]].halves = Some(self.sides.len());
            self.sides.extend(halves.map(Side::new));
        }
        let first = self.sides[places[axis]].halves?;
        let tile = |half: usize| Tile(if axis == 0 { [half, places[1]] } else { [places[0], half] });
        Some([tile(first), tile(first + 1)])
    }

    /// At the points of the cubature rule, or at a few that stand for a vast side.
    pub fn fill(&self, tile: Tile, values: &mut [f64; POINTS]) {
        let ([across, down], program) = (self.sides(tile), &self.program);
        program.fill([across.values(program, 0), down.values(program, 1)], values);
    }

    fn enclose(&self, tile: Tile, pass: Pass) -> Enclosure {
        let ([across, down], program) = (self.sides(tile), &self.program);
        program.enclose([across.bounds(program, 0), down.bounds(program, 1)], pass)
    }

    /// The value at the middle, with its rounding error.
    pub fn centre(&self, tile: Tile) -> Interval {
        self.enclose(tile, Pass::Middle).value
    }

    /// `scales` are the lengths on the two axes that count as equal. `centre` is worked out if it is needed and not given.
    pub fn bound(&self, tile: Tile, scales: [f64; 2], centre: Option<Interval>) -> Bounds {
        let (sides, first) = (self.sides(tile), self.enclose(tile, Pass::Sloped(0)));
        if first.value == Interval::point(-INF) {
            return Bounds { whole: first.value, loose_axis: 0 };
        }
        let is_level = first.value.lo == first.value.hi && first.slope == Interval::ZERO;
        let mut rises = [Interval::ZERO; 2];
        if !is_level {
            rises = [first.slope * sides[0].offsets, self.enclose(tile, Pass::Sloped(1)).slope * sides[1].offsets];
        }
        let mut whole = first.value;
        if !is_level && rises[0] != Interval::ENTIRE && rises[1] != Interval::ENTIRE {
            let centre = centre.unwrap_or_else(|| self.centre(tile));
            if centre.width().is_finite() && !centre.is_empty() && !centre.is_infinity() {
                whole = whole.intersect(centre + rises[0] + rises[1]).hull(centre);
            }
        }
        let are_bounded = rises[0].width() < INF && rises[1].width() < INF;
        let looseness = |axis: usize| match *sides[axis] {
            Side { is_vast: true, region, cell, .. } => {
                1e300 * (1.0 + (region - Interval::point(cell.anchor)).abs().ln_abs().width())
            }
            _ if are_bounded || rises[axis].width() == 0.0 => rises[axis].width(),
            Side { region, .. } => region.width() / scales[axis],
        };
        Bounds { whole, loose_axis: usize::from(looseness(1) > looseness(0)) }
    }
}
