//! How finely samples were printed. A test that ignored this would blame the sampler for the rounding.

use crate::numeric::interval::Interval;

/// Enough to meet the longest form in which they are written.
const MOST_LOOKED_AT: usize = 4000;
/// Digits past these are the float's own rounding.
const MOST_DIGITS: i32 = 15;

/// Printing keeps a number of decimals or a number of digits, and the coarser of the two is assumed.
#[derive(Clone, Copy)]
pub struct Rounding {
    decimals: i32,
    digits: i32,
}

impl Rounding {
    pub const WHOLE: Self = Self { decimals: 0, digits: MOST_DIGITS + 1 };

    pub fn of(values: &[f64]) -> Self {
        let finest = |found: Self, value: &f64| {
            let text = format!("{:e}", value.abs());
            let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
            let digits = (mantissa.replace('.', "").len() as i32).min(MOST_DIGITS);
            Self {
                decimals: found.decimals.max(digits - 1 - exponent.parse().unwrap_or(0)),
                digits: found.digits.max(digits),
            }
        };
        values.iter().step_by(values.len() / MOST_LOOKED_AT + 1).fold(Self { decimals: 0, digits: 1 }, finest)
    }

    /// The gap between neighbouring printed values near `x`.
    pub fn unit(self, x: f64) -> f64 {
        10_f64.powf((x.abs().log10().floor() + f64::from(1 - self.digits)).max(f64::from(-self.decimals)))
    }

    /// All that would be printed as `x`. Just inside a power of ten the gap is smaller.
    pub fn around(self, x: f64) -> Interval {
        let [inward, outward] = [self.unit(x * (1.0 - 1e-15)), self.unit(x)].map(|unit| unit / 2.0);
        if x < 0.0 { Interval::new(x - outward, x + inward) } else { Interval::new(x - inward, x + outward) }
    }

    /// A place near `x` that lies half-way between printed values, so that rounding moves no sample across it.
    pub fn edge_near(self, x: f64) -> f64 {
        let unit = self.unit(x);
        Some(((x / unit).floor() + 0.5) * unit).filter(|edge| edge.is_finite()).unwrap_or(x)
    }
}
