//! Darts in a cube, kept if they fall in the ball inside it.
//!
//! Every trial draws all twenty coordinates and the first d decide it, so one run gives the rate in
//! every dimension, and moving d judges the same trials again.

use crate::numeric::INF;
use crate::numeric::special::ln_gamma;
use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::{Batch, MOST_DIMENSIONS};

/// ln(volume of the ball / volume of the cube).
pub fn ln_rate(dimension: usize) -> f64 {
    let d = dimension as f64;
    (d / 2.0 * (std::f64::consts::PI / 4.0).ln() - ln_gamma(d / 2.0 + 1.0)).min(0.0)
}

/// Those that a trial takes. Uniforms that are typed in go only to the coordinates that count.
pub fn uniforms(stream: &Stream, dimension: usize) -> usize {
    if stream.is_given() { dimension } else { MOST_DIMENSIONS }
}

/// A coordinate that is not drawn is infinite.
pub fn point(stream: &mut Stream, dimension: usize) -> [f64; MOST_DIMENSIONS] {
    let drawn = uniforms(stream, dimension);
    std::array::from_fn(|axis| if axis < drawn { 2.0 * stream.uniform() - 1.0 } else { INF })
}

pub fn distance(point: &[f64]) -> f64 {
    point.iter().map(|x| x * x).sum::<f64>().sqrt()
}

pub struct BallTrials {
    pub dimension: usize,
}

impl Sampler for BallTrials {
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        batch.fill(trials, wanted, |batch| {
            let point = point(stream, self.dimension);
            let mut square = 0.0;
            let inside = point.iter().take_while(|x| {
                square += *x * *x;
                square <= 1.0
            });
            let inside = inside.count();
            batch.counts.ball_hits[..inside].iter_mut().for_each(|count| *count += 1);
            if inside >= self.dimension {
                batch.values.extend_from_slice(&point[..self.dimension]);
            }
            inside >= self.dimension
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rates_match_the_known_volumes() {
        for (dimension, rate) in [
            (1, 1.0),
            (2, std::f64::consts::FRAC_PI_4),
            (3, std::f64::consts::FRAC_PI_6),
            (10, 0.002_490_39),
            (20, 2.461_14e-8),
        ] {
            assert!((ln_rate(dimension).exp() / rate - 1.0).abs() < 1e-5, "{dimension}");
        }
    }
}
