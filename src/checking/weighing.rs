//! How well a law explains the samples, by their counts in cells.

use crate::numeric::interval::Interval;
use crate::rejection::mesh::Slice;
use crate::stats::fit;

/// The chance given to a cell that a law rules out, so that a stray sample costs much but not everything.
const LEAST_CHANCE: f64 = 1e-12;
/// A law that jumps within a slice is off by up to this share in that cell, which only a vast sample can tell.
const MESH_ERROR: f64 = 3e-4;
/// Cells are pooled until each expects this many.
const POOL: f64 = 10.0;

pub struct Cells {
    counts: Vec<f64>,
    total: f64,
    /// The cell that each slice lies in.
    of_slice: Vec<usize>,
}

impl Cells {
    /// Each of the rising `edges` must be an edge of the `slices`.
    pub fn new(sorted: &[f64], edges: &[f64], slices: &[Slice]) -> Self {
        let below = edges.iter().map(|edge| sorted.partition_point(|x| x <= edge));
        let below: Vec<usize> = [0].into_iter().chain(below).chain([sorted.len()]).collect();
        let cell_of = |Interval { lo, .. }| edges.partition_point(|edge| *edge <= lo);
        Self {
            counts: below.windows(2).map(|pair| (pair[1] - pair[0]) as f64).collect(),
            total: sorted.len() as f64,
            of_slice: slices.iter().map(|slice| cell_of(slice.span)).collect(),
        }
    }

    /// `masses` has one for each slice, and need not add to 1.
    fn chances(&self, masses: &[f64]) -> Vec<f64> {
        let (mut chances, total) = (vec![0.0; self.counts.len()], masses.iter().sum::<f64>().max(f64::MIN_POSITIVE));
        self.of_slice.iter().zip(masses).for_each(|(cell, mass)| chances[*cell] += mass / total);
        chances
    }

    /// −2 ln of the likelihood.
    pub fn deviance(&self, masses: &[f64]) -> f64 {
        let filled = self.counts.iter().zip(self.chances(masses)).filter(|(count, _)| **count > 0.0);
        -2.0 * filled.map(|(count, chance)| count * chance.max(LEAST_CHANCE).ln()).sum::<f64>()
    }

    /// The lesser p of two tests: chi-square, which sees a local fault, and the largest gap in the cdf, which sees a broad one.
    pub fn p_value(&self, masses: &[f64]) -> f64 {
        let (mut statistic, mut pools, mut gap) = (0.0, 0, 0.0_f64);
        let (mut seen, mut due, mut excess, mut due_in_all) = (0.0, 0.0, 0.0, 0.0);
        for (count, chance) in self.counts.iter().zip(self.chances(masses)) {
            if chance <= 0.0 && *count > (MESH_ERROR * self.total).max(2.0) {
                return 0.0;
            }
            (seen, due) = (seen + count, due + chance * self.total);
            (excess, due_in_all) = (excess + count - chance * self.total, due_in_all + chance * self.total);
            gap = gap.max(excess.abs() / self.total - MESH_ERROR);
            if due >= POOL && self.total - due_in_all >= POOL {
                statistic += self.surprise(seen, due);
                (seen, due, pools) = (0.0, 0.0, pools + 1);
            }
        }
        let local = if pools > 0 { fit::chi_square_tail(statistic + self.surprise(seen, due), pools) } else { 1.0 };
        local.min(fit::kolmogorov_tail(gap * self.total.sqrt()))
    }

    fn surprise(&self, seen: f64, due: f64) -> f64 {
        (seen - due).powi(2) / (due + (MESH_ERROR * self.total).powi(2))
    }

    /// Pearson's test.
    pub fn chi_square(&self, masses: &[f64]) -> Option<fit::Fit> {
        fit::chi_square(&self.counts.iter().map(|count| *count as u64).zip(self.chances(masses)).collect::<Vec<_>>())
    }
}
