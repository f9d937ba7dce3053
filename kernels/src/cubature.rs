//! The rule that integrates over one tile of the plane, on five points by five.

use crate::INF;

/// The five-point Gauss–Legendre rule on [−1, 1].
pub const NODES: [f64; 5] =
    [-0.906_179_845_938_664, -0.538_469_310_105_683, 0.0, 0.538_469_310_105_683, 0.906_179_845_938_664];
const WEIGHTS: [f64; 5] =
    [0.236_926_885_056_189, 0.478_628_670_499_366, 0.568_888_888_888_889, 0.478_628_670_499_366, 0.236_926_885_056_189];

/// Legendre polynomials 0 to 5.
pub fn legendre(t: f64) -> [f64; 6] {
    let mut p = [1.0, t, 0.0, 0.0, 0.0, 0.0];
    for k in 2..6 {
        p[k] = ((2 * k - 1) as f64 * t * p[k - 1] - (k - 1) as f64 * p[k - 2]) / k as f64;
    }
    p
}

/// Below the highest value by this much on the log scale, a value is lost in rounding.
const LOST: f64 = -40.0;

/// With the highest value as the unit.
pub struct Weighed {
    /// The logarithm of that value. It is −∞ if there is none, and then the rest are 0.
    pub ln_top: f64,
    /// The marginal on each axis, as Legendre moments. The first is the mean.
    pub moments: [[f64; 5]; 2],
    /// What the last moments along each axis say of the error.
    pub errors: [f64; 2],
    pub lowest: f64,
}

/// `lns` holds the logarithms of the values, with the first axis as the slower. One that is +∞ or undefined counts as −∞.
#[inline(never)]
pub fn weigh(lns: &[f64; 25]) -> Weighed {
    let ln_top = lns.iter().fold(-INF, |top, &ln| if ln > top && ln < INF { ln } else { top });
    let mut weighed = Weighed { ln_top, moments: [[0.0; 5]; 2], errors: [0.0; 2], lowest: 1.0 };
    let mut heights = [0.0; 25];
    for (height, &ln) in heights.iter_mut().zip(lns) {
        if ln < INF && ln - ln_top > LOST {
            *height = if ln == ln_top { 1.0 } else { (ln - ln_top).exp() };
        }
        weighed.lowest = if *height < weighed.lowest { *height } else { weighed.lowest };
    }
    let basis = NODES.map(legendre);
    for (axis, [along, across]) in [[5, 1], [1, 5]].into_iter().enumerate() {
        for (line, weight) in WEIGHTS.into_iter().enumerate() {
            let mut moments = [0.0; 5];
            for node in 0..5 {
                let height = heights[along * node + across * line];
                moments
                    .iter_mut()
                    .zip(basis[node])
                    .for_each(|(moment, value)| *moment += WEIGHTS[node] * value * height);
            }
            let moments = moments.map(|moment| 0.25 * weight * moment);
            weighed.moments[axis].iter_mut().zip(moments).for_each(|(total, moment)| *total += moment);
            weighed.errors[axis] += moments[4].abs() + 0.3 * moments[3].abs();
        }
    }
    weighed
}

/// The 25 points, from the five on each axis.
#[inline(never)]
pub fn grid(across: &[f64; 5], down: &[f64; 5]) -> [[f64; 25]; 2] {
    [std::array::from_fn(|i| across[i / 5]), std::array::from_fn(|i| down[i % 5])]
}
