//! The rule that integrates over one tile of the plane, on five points by five.

use crate::{INF, arithmetic};

/// The points along one side of a tile, and in all of it.
pub const RULE_SIZE: usize = 5;
pub const POINTS: usize = RULE_SIZE * RULE_SIZE;

/// The five-point Gauss–Legendre rule on [−1, 1].
pub const NODES: [f64; RULE_SIZE] =
    [-0.906_179_845_938_664, -0.538_469_310_105_683, 0.0, 0.538_469_310_105_683, 0.906_179_845_938_664];
const WEIGHTS: [f64; RULE_SIZE] =
    [0.236_926_885_056_189, 0.478_628_670_499_366, 0.568_888_888_888_889, 0.478_628_670_499_366, 0.236_926_885_056_189];

/// Legendre polynomials 0 to 5.
const fn legendre(t: f64) -> [f64; 6] {
    let (mut p, mut k) = ([1.0, t, 0.0, 0.0, 0.0, 0.0], 2);
    while k < 6 {
        p[k] = ((2 * k - 1) as f64 * t * p[k - 1] - (k - 1) as f64 * p[k - 2]) / k as f64;
        k += 1;
    }
    p
}

/// What the value at each node adds to each moment.
const SHARES: [[f64; 5]; RULE_SIZE] = {
    let (mut shares, mut place) = ([[0.0; 5]; RULE_SIZE], 0);
    while place < 5 * RULE_SIZE {
        let (node, moment) = (place / 5, place % 5);
        shares[node][moment] = WEIGHTS[node] * legendre(NODES[node])[moment];
        place += 1;
    }
    shares
};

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
pub fn weigh(lns: &[f64; POINTS]) -> Weighed {
    let ln_top = lns.iter().fold(-INF, |top, &ln| if ln > top && ln < INF { ln } else { top });
    let mut weighed = Weighed { ln_top, moments: [[0.0; 5]; 2], errors: [0.0; 2], lowest: 0.0 };
    if ln_top == -INF {
        return weighed;
    }
    let mut heights = [0.0; POINTS];
    for (height, &ln) in heights.iter_mut().zip(lns) {
        // On the edge of a region each value is the top or nothing, in no order that a branch could predict.
        let is_between = (ln < ln_top) & (ln - ln_top > LOST);
        *height = if is_between { arithmetic::exp(ln - ln_top) } else { f64::from(u8::from(ln == ln_top)) };
    }
    // Positive floats order as their bits do.
    weighed.lowest = f64::from_bits(heights.iter().fold(u64::MAX, |lowest, height| lowest.min(height.to_bits())));
    for (axis, [along, across]) in [[RULE_SIZE, 1], [1, RULE_SIZE]].into_iter().enumerate() {
        let (mut totals, mut error) = ([0.0; 5], 0.0);
        for (line, weight) in WEIGHTS.into_iter().enumerate() {
            let values: [f64; RULE_SIZE] = std::array::from_fn(|node| heights[along * node + across * line]);
            // The order of these sums decides ties between tiles, and so the last digits of stored reports.
            let moment =
                |k: usize| (1..RULE_SIZE).fold(SHARES[0][k] * values[0], |sum, i| sum + SHARES[i][k] * values[i]);
            let moments: [f64; 5] = std::array::from_fn(|k| 0.25 * weight * moment(k));
            totals.iter_mut().zip(moments).for_each(|(total, moment)| *total += moment);
            error += moments[4].abs() + 0.3 * moments[3].abs();
        }
        (weighed.moments[axis], weighed.errors[axis]) = (totals, error);
    }
    weighed
}

/// Adds a column for all the points of a tile, from the first `values`, which are those along `axis`.
#[inline(never)]
pub fn spread(values: &[f64], axis: usize, columns: &mut Vec<f64>) {
    columns.extend((0..POINTS).map(|point| values[if axis == 0 { point / RULE_SIZE } else { point % RULE_SIZE }]));
}

/// The integral up to `t`, from −1 to 1 across a side, of the marginal that has these moments.
pub fn mass_below(moments: &[f64; 5], t: f64) -> f64 {
    let (p, m) = (legendre(t), moments);
    (0.5 * (m[0] * (p[1] + 1.0) + (1..5).map(|k| m[k] * (p[k + 1] - p[k - 1])).sum::<f64>())).max(0.0).min(m[0])
}
