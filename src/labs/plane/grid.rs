//! A program's values across the picture.

use crate::formula::graph::Program;
use crate::numeric;
use crate::numeric::interval::Interval;

/// In shares of the range: the grid keeps just off its edges, where a density may be undefined.
const INSET: f64 = 1e-9;
const COLUMNS: usize = 181;
const ROWS: usize = 91;

/// One column after another.
pub struct Grid {
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    pub values: Vec<f64>,
}

impl Grid {
    pub fn new(program: &Program, ranges: [Interval; 2]) -> Self {
        let inside = |range: Interval, count: usize| {
            numeric::spaced(range.lo + INSET * range.width(), range.hi - INSET * range.width(), count)
                .collect::<Vec<f64>>()
        };
        let (xs, ys) = (inside(ranges[0], COLUMNS), inside(ranges[1], ROWS));
        let mut values = vec![0.0; xs.len() * ys.len()];
        for (x, column) in xs.iter().zip(values.chunks_mut(ys.len())) {
            program.fill(&[&vec![*x; ys.len()], &ys], column);
        }
        Self { xs, ys, values }
    }
}
