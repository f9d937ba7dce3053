//! The values along a slider.

use crate::numeric::{self, decimal};
use crate::rejection::bound::LEAST_M_DIGITS;

/// About one to a pixel.
const MOST_STEPS: f64 = 200.0;
/// In steps. Just over a half, so that some step always lands on the least valid value.
const PULL_OF_LEAST: f64 = 0.51;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spacing {
    Even,
    Whole,
    /// The ends and the value are logarithms.
    Logarithmic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    pub lo: f64,
    pub hi: f64,
    pub spacing: Spacing,
    /// A value that draws the thumb to itself, and below which the track is shaded as invalid.
    pub least_valid: Option<f64>,
}

impl Track {
    pub fn new(lo: f64, hi: f64, spacing: Spacing) -> Self {
        Self { lo, hi, spacing, least_valid: None }
    }

    pub fn logarithmic(lo: f64, hi: f64) -> Self {
        Self::new(lo.ln(), hi.ln(), Spacing::Logarithmic)
    }

    pub fn steps(&self) -> f64 {
        if self.spacing == Spacing::Whole { numeric::within(self.hi - self.lo, 1.0, MOST_STEPS) } else { MOST_STEPS }
    }

    /// From 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        numeric::within((value - self.lo) / (self.hi - self.lo), 0.0, 1.0)
    }

    /// The value at a step, in no more digits than the step deserves.
    pub fn text_at(&self, step: f64) -> String {
        let size = (self.hi - self.lo) / self.steps();
        let value = self.lo + size * step;
        match (self.spacing, self.least_valid) {
            (_, Some(least)) if (value - least).abs() < PULL_OF_LEAST * size => {
                decimal::from_ln_up(least, LEAST_M_DIGITS)
            }
            (Spacing::Even, _) => decimal::exact(decimal::round_at(value, size)),
            (Spacing::Whole, _) => decimal::exact(value.round()),
            (Spacing::Logarithmic, _) => decimal::from_ln(value, 3),
        }
    }
}
