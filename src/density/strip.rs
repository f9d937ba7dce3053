//! The mass of one cell, how sure that is, and how it is spread inside the cell.

use super::curve::Approach;
use super::support::Domain;
use crate::formula::graph::Program;
use crate::numeric::cell::Cell;
use crate::numeric::chebyshev::{self, POINTS, Polynomial};
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF, special};

/// Up to this many whole numbers are summed one by one. Wider cells are integrated.
const LONGEST_LIST: f64 = 4096.0;

pub struct Strip {
    pub cell: Cell,
    pub ln_mass: f64,
    /// The error that the sampled values show.
    pub ln_error: f64,
    /// The mass that interval bounds leave room for between the sampled values, as in a needle.
    pub ln_doubt: f64,
    /// In evaluations.
    pub work: usize,
    spread: Spread,
}

enum Spread {
    /// Too light to matter, or too vast to sample.
    Even,
    /// The density and its integral on [−1, 1], and the integral's total.
    Smooth(Box<(Polynomial, Polynomial, f64)>),
    /// The running share at each whole number.
    Listed(Vec<f64>),
    /// The share beyond a distance d from the anchor is (d / reach's distance)^exponent.
    Cap { approach: Approach, exponent: f64 },
}

impl Strip {
    pub fn measure(ln: &Program, domain: Domain, cell: Cell) -> Self {
        let (inner, ln_width) = (domain.points(cell), (cell.hi - cell.lo).ln());
        let mut strip =
            Self { cell, ln_mass: -INF, ln_error: -INF, ln_doubt: -INF, work: 3 * POINTS, spread: Spread::Even };
        if let Some(points) = domain.listed(cell, LONGEST_LIST) {
            let values: Vec<f64> = ln.over(&points).into_iter().map(|value| value.max(-INF)).collect();
            strip.ln_mass = special::ln_sum(values.iter().copied());
            let running = values.iter().scan(0.0, |sum, value| {
                *sum += (value - strip.ln_mass).exp();
                Some(*sum)
            });
            return Self { work: points.len() / 4, spread: Spread::Listed(running.collect()), ..strip };
        }
        let bounds = ln.bound(inner, domain.middle(cell)).0;
        if bounds.hi == -INF {
            return strip;
        }
        let mut xs = [inner.lo; POINTS + 2];
        xs[POINTS + 1] = inner.hi;
        for (x, t) in xs[1..].iter_mut().zip(chebyshev::points()) {
            *x = if cell.is_vast() { domain.middle(cell) } else { cell.lo + (cell.hi - cell.lo) * (0.5 + 0.5 * t) };
        }
        let mut values = [0.0; POINTS + 2];
        ln.fill(&[&xs], &mut values);
        // One point may land on a pole or a hole that is not listed. It has no mass.
        let values = values.map(|value| if value < INF { value } else { -INF });
        let top = numeric::largest(values);
        let summit = values.iter().position(|value| *value == top).unwrap_or(0);
        let noise = Some(4.0 * ln.certain(xs[summit]).width()).filter(|noise| noise.is_finite()).unwrap_or(0.0);
        let ceiling = if bounds.hi == INF { top + 1.0 } else { bounds.hi };
        if ceiling - top > noise + 1e-9 {
            strip.ln_doubt = ceiling + special::ln_one_minus_exp(ceiling - top) + ln_width;
        }
        if cell.is_vast() || top == -INF {
            return Self { ln_error: top + ln_width, ..strip };
        }
        let heights = values.map(|value| (value - top).exp());
        let floor = heights.iter().copied().fold(1.0, f64::min);
        let dip = floor - (bounds.lo + noise + 1e-9 - top).exp();
        strip.ln_doubt = strip.ln_doubt.max(top + dip.ln() + ln_width);
        let density = Polynomial::through(&std::array::from_fn(|i| heights[i + 1]));
        let miss = (density.at(-1.0) - heights[0]).abs() + (density.at(1.0) - heights[POINTS + 1]).abs();
        let rounding =
            noise.min(1e-3) + 8.0 * f64::EPSILON * (1.0 + (1.0 - floor) * inner.magnitude() / (cell.hi - cell.lo));
        strip.ln_error = top + (density.error() + 0.02 * miss - rounding).max(0.0).ln() + ln_width;
        let integral = density.integral();
        let total = integral.at(1.0);
        if total > 0.0 {
            strip.ln_mass = top + (total / 2.0).ln() + ln_width;
            strip.spread = Spread::Smooth(Box::new((density, integral, total)));
        }
        strip
    }

    /// The stretch that floats cannot reach, taken as a power law.
    pub fn cap(ln: &Program, approach: Approach) -> Self {
        let distance = (approach.reach - approach.anchor).abs();
        let measure = if approach.point.is_finite() { -1.0 } else { 1.0 };
        let observed = approach.observed_power(ln);
        let power = approach.growth.map(|growth| growth.power).filter(|power| power.is_finite()).unwrap_or(observed);
        // A tie is settled by a power of the logarithm, which the observed slope gives.
        let depth = distance.ln().abs();
        let log_power = (observed + measure) * (depth - 4.0_f64.ln());
        let decay = if (power + measure).abs() < 1e-9 { -(log_power + 1.0) / depth } else { -(power + measure) };
        let decay = if decay > 0.0 { decay.min(1e6) } else { 1.0 };
        let ln_mass = ln.at(approach.reach).max(-INF) + distance.ln() - decay.ln();
        let cell = Cell::between(approach.point, approach.reach, approach.anchor);
        Self {
            cell,
            ln_mass,
            ln_error: -INF,
            ln_doubt: -INF,
            work: 0,
            spread: Spread::Cap { approach, exponent: -measure * decay },
        }
    }

    /// The share of this strip's mass at or below `x`.
    pub fn share_below(&self, x: f64) -> f64 {
        let Cell { lo, hi, .. } = self.cell;
        let share = match &self.spread {
            Spread::Even => (x - lo) / (hi - lo),
            Spread::Smooth(smooth) => smooth.1.at(2.0 * (x - lo) / (hi - lo) - 1.0) / smooth.2,
            Spread::Listed(running) => {
                running.get(((x - lo) as usize).wrapping_sub(1)).copied().unwrap_or(f64::from(x >= hi))
            }
            Spread::Cap { approach, exponent } => {
                let beyond = ((x - approach.anchor) / (approach.reach - approach.anchor)).powf(*exponent);
                if approach.point < approach.reach { beyond } else { 1.0 - beyond }
            }
        };
        numeric::within(share, 0.0, 1.0)
    }

    /// Where the shares below and above are as given. They add to 1; the smaller has the digits.
    pub fn locate(&self, below: f64, above: f64) -> f64 {
        let Cell { lo, hi, .. } = self.cell;
        match &self.spread {
            Spread::Even => lo + (hi - lo) * below,
            Spread::Listed(running) => {
                lo + 0.5 + running.partition_point(|share| *share < below).min(running.len() - 1) as f64
            }
            Spread::Cap { approach, exponent } => {
                let beyond = if approach.point < approach.reach { below } else { above };
                approach.anchor + (approach.reach - approach.anchor) * beyond.powf(exponent.recip())
            }
            Spread::Smooth(smooth) => {
                let (density, integral, total) = &**smooth;
                let (mut bracket, mut t) = (Interval::new(-1.0, 1.0), below - above);
                for _ in 0..60 {
                    let excess = integral.at(t) - below * total;
                    if excess > 0.0 {
                        bracket.hi = t
                    } else {
                        bracket.lo = t
                    }
                    let step = excess / density.at(t);
                    let is_sound = bracket.contains(t - step);
                    t = if is_sound { t - step } else { bracket.middle() };
                    if is_sound && step.abs() < 1e-9 {
                        break;
                    }
                }
                if t < 0.0 { lo + (hi - lo) * (0.5 + 0.5 * t) } else { hi - (hi - lo) * (0.5 - 0.5 * t) }
            }
        }
    }
}
