//! Local searches: a peak on a line, a change of sign, a minimum in a few dimensions.

use super::ranking;

/// Where `function` peaks in [lo, hi], by golden sections. It copes with kinks and jumps.
pub fn peak(mut lo: f64, mut hi: f64, steps: usize, function: &dyn Fn(f64) -> f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let mut best = lo + GOLDEN * (hi - lo);
    let mut top = function(best).max(f64::NEG_INFINITY);
    for _ in 0..steps {
        let trial = best + GOLDEN * if hi - best > best - lo { hi - best } else { lo - best };
        let value = function(trial);
        let dropped = if value > top {
            top = value;
            std::mem::replace(&mut best, trial)
        } else {
            trial
        };
        if dropped < best { lo = dropped } else { hi = dropped }
    }
    (best, top)
}

/// The first float in (lo, hi] at which `reached` holds, given that it fails at lo and holds at hi.
/// Halving the floats between them, not the distance, takes at most 64 steps at any scale.
pub fn boundary(lo: f64, hi: f64, reached: &dyn Fn(f64) -> bool) -> f64 {
    let rank = |x: f64| if x < 0.0 { -((-x).to_bits() as i64) } else { x.abs().to_bits() as i64 };
    let float = |rank: i64| f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
    let (mut lo, mut hi) = (rank(lo), rank(hi));
    while lo + 1 < hi {
        let middle = lo.midpoint(hi);
        if reached(float(middle)) { hi = middle } else { lo = middle }
    }
    float(hi)
}

/// A local minimum near `start`, by the Nelder–Mead simplex, which needs no slopes.
pub fn minimum(start: &[f64], step: f64, rounds: usize, function: &dyn Fn(&[f64]) -> f64) -> (Vec<f64>, f64) {
    let judged = |point: Vec<f64>| {
        let value = function(&point).min(f64::INFINITY);
        (point, value)
    };
    let along = |from: &[f64], to: &[f64], t: f64| judged(from.iter().zip(to).map(|(a, b)| a + t * (b - a)).collect());
    let n = start.len();
    let corner = |axis: usize| start.iter().enumerate().map(|(i, v)| if i == axis { v + step } else { *v }).collect();
    let mut simplex: Vec<(Vec<f64>, f64)> = (0..=n).map(|axis| judged(corner(axis))).collect();
    let order = |simplex: &[(Vec<f64>, f64)]| ranking(&simplex.iter().map(|corner| corner.1).collect::<Vec<_>>());
    for _ in 0..rounds {
        let ranks = order(&simplex);
        let (best, worst) = (simplex[ranks[0]].clone(), ranks[n]);
        if simplex.iter().all(|corner| corner.0.iter().zip(&best.0).all(|(a, b)| (a - b).abs() < 1e-7)) {
            break;
        }
        let centre: Vec<f64> =
            (0..n).map(|i| ranks[..n].iter().map(|&r| simplex[r].0[i]).sum::<f64>() / n as f64).collect();
        let reflected = along(&centre, &simplex[worst].0, -1.0);
        if reflected.1 < best.1 {
            let stretched = along(&centre, &simplex[worst].0, -2.0);
            simplex[worst] = if stretched.1 < reflected.1 { stretched } else { reflected };
        } else if reflected.1 < simplex[ranks[n - 1]].1 {
            simplex[worst] = reflected;
        } else {
            let contracted = along(&centre, &simplex[worst].0, if reflected.1 < simplex[worst].1 { -0.5 } else { 0.5 });
            if contracted.1 < simplex[worst].1.min(reflected.1) {
                simplex[worst] = contracted;
            } else {
                simplex = simplex.iter().map(|corner| along(&best.0, &corner.0, 0.5)).collect();
            }
        }
    }
    simplex.swap_remove(order(&simplex)[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_search_finds_a_known_answer() {
        assert!((peak(0.0, 3.0, 80, &|x| -(x - 1.25).abs()).0 - 1.25).abs() < 1e-12);
        assert_eq!(boundary(-1e300, 1e300, &|x| x >= 3e-200), 3e-200);
        let (point, _) =
            minimum(&[-1.0, 1.0], 0.5, 500, &|p| (1.0 - p[0]).powi(2) + 100.0 * (p[1] - p[0] * p[0]).powi(2));
        assert!((point[0] - 1.0).abs() < 1e-5 && (point[1] - 1.0).abs() < 1e-5);
    }
}
