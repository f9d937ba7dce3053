//! What a picture or a test of fit needs of a law, however it is known.

use super::law::{Law, Moments};
use super::marginal::Marginal;
use crate::numeric::INF;
use crate::numeric::interval::Interval;

pub trait Shape {
    fn cdf(&self, x: f64) -> f64;
    fn quantile(&self, u: f64) -> f64;
    /// Normalised; on whole numbers, the probability.
    fn ln_density(&self, x: f64) -> f64;
    /// The smallest stretch outside which there is no mass.
    fn occupied(&self) -> Interval;

    fn is_whole(&self) -> bool {
        false
    }

    /// Where the density jumps, kinks or spikes.
    fn cuts(&self) -> Vec<f64> {
        Vec::new()
    }

    fn poles(&self) -> Vec<f64> {
        Vec::new()
    }

    /// `None` if they are not known.
    fn moments(&self) -> Option<Moments> {
        None
    }

    fn between(&self, stretch: Interval) -> f64 {
        self.cdf(stretch.hi) - self.cdf(stretch.lo)
    }
}

impl Shape for Law {
    fn cdf(&self, x: f64) -> f64 {
        self.table.cdf(x)
    }

    fn quantile(&self, u: f64) -> f64 {
        self.table.quantile(u)
    }

    fn ln_density(&self, x: f64) -> f64 {
        self.curve.at(x) - self.table.ln_area
    }

    fn occupied(&self) -> Interval {
        Self::occupied(self)
    }

    fn is_whole(&self) -> bool {
        self.domain().is_whole
    }

    fn cuts(&self) -> Vec<f64> {
        self.curve.cuts()
    }

    fn poles(&self) -> Vec<f64> {
        self.curve
            .approaches()
            .filter(|approach| approach.growth.is_some_and(|growth| growth.limit == INF))
            .map(|approach| approach.point)
            .collect()
    }

    fn moments(&self) -> Option<Moments> {
        Some(Self::moments(self))
    }

    fn between(&self, stretch: Interval) -> f64 {
        self.table.between(stretch.lo, stretch.hi)
    }
}

/// A marginal, and the support that it was tabulated on.
pub struct Tabulated {
    pub marginal: Marginal,
    pub span: Interval,
}

impl Tabulated {
    pub fn new(cdf: &dyn Fn(f64) -> f64, span: Interval, centre: f64) -> Self {
        Self { marginal: Marginal::new(cdf, span, centre), span }
    }
}

impl Shape for Tabulated {
    fn cdf(&self, x: f64) -> f64 {
        self.marginal.cdf(x)
    }

    fn quantile(&self, u: f64) -> f64 {
        self.marginal.quantile(u)
    }

    fn ln_density(&self, x: f64) -> f64 {
        self.marginal.density(x).max(0.0).ln()
    }

    fn occupied(&self) -> Interval {
        self.span
    }
}
