//! Tests of fit.

use crate::numeric;
use kernels::counting;
use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statistic {
    KolmogorovSmirnov,
    /// With its degrees of freedom.
    ChiSquare(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit {
    pub statistic: Statistic,
    pub value: f64,
    pub p: f64,
    /// How many samples were tested.
    pub count: u64,
}

/// Tests whether `levels`, the cdf at each sample, are uniform.
pub fn kolmogorov_smirnov(levels: &[f64]) -> Fit {
    let (n, distance) = (levels.len(), counting::distance_from_uniform(levels));
    // Stephens' correction makes the limiting law good from a handful of samples up.
    let root = (n as f64).sqrt();
    Fit {
        statistic: Statistic::KolmogorovSmirnov,
        value: distance,
        p: kolmogorov_tail(distance * (root + 0.12 + 0.11 / root)),
        count: n as u64,
    }
}

/// P(K > t) for the Kolmogorov distribution.
pub fn kolmogorov_tail(t: f64) -> f64 {
    if t <= 0.0 {
        1.0
    } else if t < 1.0 {
        1.0 - TAU.sqrt() / t
            * [1.0, 9.0, 25.0, 49.0].map(|odd_square| (-odd_square * PI * PI / (8.0 * t * t)).exp()).iter().sum::<f64>()
    } else {
        [(2.0, 1.0), (-2.0, 4.0), (2.0, 9.0), (-2.0, 16.0)]
            .map(|(sign, square)| sign * (-2.0 * square * t * t).exp())
            .iter()
            .sum()
    }
}

pub fn chi_square_tail(value: f64, degrees: usize) -> f64 {
    statrs::function::gamma::checked_gamma_ur(degrees as f64 / 2.0, value / 2.0)
        .map_or(f64::from(value <= 0.0), |p| numeric::within(p, 0.0, 1.0))
}

/// Pearson's test on (observed count, probability) cells in order. Neighbours are pooled until each
/// pool expects 5. `None` while that leaves fewer than two pools.
pub fn chi_square(cells: &[(u64, f64)]) -> Option<Fit> {
    let count: u64 = cells.iter().map(|cell| cell.0).sum();
    let mut pools = vec![(0.0, 0.0)];
    for &(observed, probability) in cells {
        if pools[pools.len() - 1].1 >= 5.0 {
            pools.push((0.0, 0.0));
        }
        let last = pools.len() - 1;
        pools[last] = (pools[last].0 + observed as f64, pools[last].1 + probability * count as f64);
    }
    if let [.., before, last] = &mut pools[..]
        && last.1 < 5.0
    {
        *before = (before.0 + last.0, before.1 + last.1);
        pools.pop();
    }
    let value = pools.iter().map(|(observed, expected)| (observed - expected).powi(2) / expected).sum();
    (pools.len() > 1).then(|| Fit {
        statistic: Statistic::ChiSquare(pools.len() - 1),
        value,
        p: chi_square_tail(value, pools.len() - 1),
        count,
    })
}

/// A p below this counts as a misfit, which a right sampler then shows once in 100 runs.
pub const MISFIT_P: f64 = 0.01;

/// 95% of a normal lies within this many standard deviations.
pub const Z_95: f64 = 1.96;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_distance_and_the_tail_match_tables() {
        assert!((kolmogorov_smirnov(&[0.9, 0.1, 0.15, 0.2]).value - 0.55).abs() < 1e-12);
        assert!((kolmogorov_tail(1.358_098_6) - 0.05).abs() < 1e-7);
        assert!((kolmogorov_tail(0.827_573_6) - 0.5).abs() < 1e-6);
    }

    #[test]
    fn sparse_cells_are_pooled() {
        let fit = chi_square(&[(60, 0.5), (38, 0.48), (1, 0.01), (1, 0.01)]).unwrap();
        assert_eq!((fit.statistic, fit.value), (Statistic::ChiSquare(1), 4.0));
        assert!((fit.p - 0.045_500_26).abs() < 1e-7);
        assert_eq!(chi_square(&[(3, 0.5), (3, 0.5)]), None);
    }
}
