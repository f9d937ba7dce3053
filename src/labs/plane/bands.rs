//! Fills the part of the plane where a function is at or above a level.

use super::grid::Grid;
use crate::chart::figure::Figure;
use crate::chart::ink::Ink;
use crate::chart::plot::{Plot, Point};
use crate::formula::graph::Program;

struct Column {
    index: usize,
    runs: Vec<[f64; 2]>,
}

/// The stretches of one column that reach the level, with their ends found to a fraction of a pixel.
fn runs(program: &Program, grid: &Grid, column: usize, level: f64) -> Vec<[f64; 2]> {
    let (x, ys) = (grid.xs[column], &grid.ys);
    let values = &grid.values[column * ys.len()..][..ys.len()];
    let edge = |mut inside: f64, outside: Option<&f64>| {
        let mut outside = outside.copied().unwrap_or(inside);
        for _ in 0..4 {
            let (middle, mut value) = (inside.midpoint(outside), [0.0]);
            program.fill(&[&[x], &[middle]], &mut value);
            if value[0] >= level { inside = middle } else { outside = middle }
        }
        inside.midpoint(outside)
    };
    let (mut found, mut start) = (Vec::new(), 0);
    for run in values.chunk_by(|a, b| (*a >= level) == (*b >= level)) {
        let end = start + run.len();
        if run[0] >= level {
            found.push([edge(ys[start], ys.get(start.wrapping_sub(1))), edge(ys[end - 1], ys.get(end))]);
        }
        start = end;
    }
    found
}

/// Neighbouring columns whose runs pair off make one polygon for each run. Gives the outline.
pub fn fill(figure: &mut Figure, plot: &Plot, program: &Program, grid: &Grid, level: f64, ink: Ink) -> Vec<Vec<Point>> {
    let columns: Vec<Column> =
        (0..grid.xs.len()).map(|index| Column { index, runs: runs(program, grid, index, level) }).collect();
    let step = grid.ys[1] - grid.ys[0];
    let pairs_off = |a: &[[f64; 2]], b: &[[f64; 2]]| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a[0] <= b[1] + step && b[0] <= a[1] + step)
    };
    let half = 0.6 * (grid.xs[1] - grid.xs[0]);
    let mut outline = Vec::new();
    for group in columns.chunk_by(|a, b| pairs_off(&a.runs, &b.runs)) {
        for run in 0..group[0].runs.len() {
            let [lower, mut upper] = [0, 1].map(|end| {
                let point =
                    |Column { index, runs }: &Column, shift: f64| plot.clamped(grid.xs[*index] + shift, runs[run][end]);
                [point(&group[0], -half)]
                    .into_iter()
                    .chain(group.iter().map(|column| point(column, 0.0)))
                    .chain([point(&group[group.len() - 1], half)])
                    .collect::<Vec<Point>>()
            });
            upper.reverse();
            figure.area([&lower[..], &upper].concat(), ink);
            // An end with nothing beside it is a true edge. Any other is only a seam.
            let is_bare = |column: usize, span: [f64; 2]| {
                columns
                    .get(column)
                    .is_none_or(|next| next.runs.iter().all(|other| other[1] < span[0] || other[0] > span[1]))
            };
            let (first, last) = (&group[0], &group[group.len() - 1]);
            outline.extend(
                is_bare(first.index.wrapping_sub(1), first.runs[run]).then(|| vec![lower[0], upper[upper.len() - 1]]),
            );
            outline.extend(is_bare(last.index + 1, last.runs[run]).then(|| vec![upper[0], lower[lower.len() - 1]]));
            outline.extend([lower, upper]);
        }
    }
    outline
}
