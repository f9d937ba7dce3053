//! Asymptotic expansions as ω → ∞: a few leading terms, and the order of what was dropped.
//!
//! Large terms cancel here exactly, term by term, which is what floats cannot do in a far tail or
//! beside a pole. An operation gives `None` when the terms it has do not settle the answer.

use super::scale::{CANCELS, Scale};
use super::{cancelling_sum, special};
use std::cmp::Ordering;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const TERMS: usize = 6;

/// A scale and its coefficient.
type Term = (Scale, f64);

#[derive(Clone, Debug, Default)]
pub struct Series {
    /// From the largest scale down, with no zero coefficient.
    terms: Vec<Term>,
    /// What is left is O(this). `None` means that the terms are exact.
    remainder: Option<Scale>,
}

impl Series {
    pub fn term(scale: Scale, coefficient: f64) -> Self {
        Self { terms: if coefficient == 0.0 { Vec::new() } else { vec![(scale, coefficient)] }, remainder: None }
    }

    pub fn constant(value: f64) -> Self {
        Self::term(Scale::ONE, value)
    }

    fn order(scale: Scale) -> Self {
        Self { terms: Vec::new(), remainder: Some(scale) }
    }

    pub fn leading(&self) -> Option<&Term> {
        self.terms.first()
    }

    /// ±∞ if the series is that constant, as ln 0 is.
    pub fn infinity(&self) -> Option<f64> {
        self.terms.iter().map(|term| term.1).find(|coefficient| coefficient.is_infinite())
    }

    /// The scale that bounds the whole series; `None` for an exact 0.
    fn size(&self) -> Option<&Scale> {
        self.leading().map(|term| &term.0).or(self.remainder.as_ref())
    }

    /// The eventual sign: −1, 0 or 1.
    pub fn sign(&self) -> Option<f64> {
        match self.leading() {
            Some(term) => Some(term.1.signum()),
            None => self.remainder.is_none().then_some(0.0),
        }
    }

    pub fn limit(&self) -> Option<f64> {
        match (self.infinity(), self.size().map(Scale::trend)) {
            (Some(infinity), _) => Some(infinity),
            (_, None | Some(Ordering::Less)) => Some(0.0),
            (_, Some(Ordering::Equal)) => self.leading().map(|term| term.1),
            (_, Some(Ordering::Greater)) => self.leading().map(|term| term.1 * f64::INFINITY),
        }
    }

    fn insert(&mut self, scale: Scale, coefficient: f64) {
        let place = self.terms.partition_point(|term| term.0.compare(&scale).is_gt());
        match self.terms.get_mut(place) {
            Some(term) if term.0.compare(&scale).is_eq() => term.1 = cancelling_sum(term.1, coefficient, CANCELS),
            _ => self.terms.insert(place, (scale, coefficient)),
        }
    }

    fn blur(&mut self, scale: Scale) {
        if self.remainder.as_ref().is_none_or(|old| old.compare(&scale).is_lt()) {
            self.remainder = Some(scale);
        }
    }

    fn trimmed(mut self) -> Self {
        self.terms.retain(|term| term.1 != 0.0);
        if let Some(dropped) = self.terms.get(TERMS) {
            self.blur(dropped.0.clone());
        }
        if let Some(remainder) = &self.remainder {
            self.terms.retain(|term| term.0.compare(remainder).is_gt());
        }
        self
    }

    /// Whether some coefficient has overflowed or become undefined.
    pub fn is_spoilt(&self) -> bool {
        self.terms
            .iter()
            .any(|(scale, c)| c.is_nan() || c.is_infinite() && (self.terms.len() > 1 || scale.trend().is_ne()))
    }

    pub fn plus(&self, other: &Self) -> Self {
        if self.infinity().or(other.infinity()).is_some() {
            return Self::constant(self.infinity().unwrap_or(0.0) + other.infinity().unwrap_or(0.0));
        }
        let mut sum = self.clone();
        for (scale, coefficient) in &other.terms {
            sum.insert(scale.clone(), *coefficient);
        }
        if let Some(remainder) = &other.remainder {
            sum.blur(remainder.clone());
        }
        sum.trimmed()
    }

    pub fn shifted(&self, by: f64) -> Self {
        self.plus(&Self::constant(by))
    }

    pub fn scaled(&self, factor: f64) -> Self {
        self.times(&Self::constant(factor))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (a, b) in [(self, other), (other, self)] {
            if let (Some(remainder), Some(size)) = (&a.remainder, b.size()) {
                product.blur(remainder.times(size));
            }
        }
        for a in &self.terms {
            for b in &other.terms {
                let scale = a.0.times(&b.0);
                if product.remainder.as_ref().is_some_and(|remainder| scale.compare(remainder).is_le()) {
                    break;
                }
                product.insert(scale, a.1 * b.1);
            }
        }
        product.trimmed()
    }

    /// The growing terms, the constant and the vanishing rest.
    fn parts(&self) -> Option<(&[Term], f64, Self)> {
        if self.remainder.as_ref().is_some_and(|remainder| remainder.trend().is_ge()) {
            return None;
        }
        let growing = self.terms.partition_point(|term| term.0.trend().is_gt());
        let steady = self.terms.partition_point(|term| term.0.trend().is_ge());
        let constant = if steady > growing { self.terms[growing].1 } else { 0.0 };
        Some((
            &self.terms[..growing],
            constant,
            Self { terms: self.terms[steady..].to_vec(), remainder: self.remainder.clone() },
        ))
    }

    /// Σ coefficient(k)·selfᵏ for k below `count`, for a vanishing series.
    fn power_series(&self, count: usize, coefficient: &dyn Fn(usize) -> f64) -> Self {
        let mut sum = Self::constant(coefficient(0));
        let Some(size) = self.size() else { return sum };
        sum.blur(size.pow(count as f64));
        let mut power = Self::constant(1.0);
        for k in 1..count {
            power = power.times(self);
            sum = sum.plus(&power.scaled(coefficient(k)));
        }
        sum
    }

    /// The polynomial with these coefficients, and the order of the next power, for a vanishing series.
    pub fn polynomial(&self, coefficients: &[f64]) -> Self {
        self.power_series(coefficients.len(), &|k| coefficients[k])
    }

    /// The leading term, and the vanishing ε in self = lead·(1 + ε).
    fn factored(&self) -> Option<(&Scale, f64, Self)> {
        let (scale, coefficient) = self.leading()?;
        let rest = Self { terms: self.terms[1..].to_vec(), remainder: self.remainder.clone() };
        Some((scale, *coefficient, rest.times(&Self::term(scale.pow(-1.0), coefficient.recip()))))
    }

    pub fn exp(&self) -> Option<Self> {
        if let Some(infinity) = self.infinity() {
            return Some(Self::constant(infinity.exp()));
        }
        let exact = self.parts().filter(|parts| parts.1.abs() < 700.0);
        let Some((growing, constant, small)) = exact else {
            // Too blurred to expand, yet it may plainly vanish.
            let (scale, coefficient) = self.leading().filter(|term| term.0.trend().is_gt() && term.1 < 0.0)?;
            return Some(Self::order(scale.exp(coefficient / 2.0)));
        };
        let scale = growing.iter().fold(Scale::ONE, |all, (scale, c)| all.times(&scale.exp(*c)));
        Some(small.power_series(TERMS, &|k| factorial(k).recip()).times(&Self::term(scale, constant.exp())))
    }

    pub fn ln_abs(&self) -> Option<Self> {
        if self.sign()? == 0.0 {
            return Some(Self::constant(f64::NEG_INFINITY));
        }
        let (scale, coefficient, small) = self.factored()?;
        let constant = if (coefficient.abs() - 1.0).abs() < CANCELS { 0.0 } else { coefficient.abs().ln() };
        let rest = small.power_series(TERMS, &|k| if k == 0 { constant } else { -alternating(k) / k as f64 });
        Some(Self { terms: scale.ln().collect(), remainder: None }.plus(&rest))
    }

    pub fn pow(&self, exponent: f64) -> Option<Self> {
        if exponent == 2.0 {
            return Some(self.times(self));
        } else if self.terms.is_empty() && exponent > 0.0 {
            return Some(Self {
                terms: Vec::new(),
                remainder: self.remainder.as_ref().map(|scale| scale.pow(exponent)),
            });
        }
        let (scale, coefficient, small) = self.factored()?;
        let binomial = |k: usize| (0..k).map(|i| (exponent - i as f64) / (i + 1) as f64).product();
        let lead = Some(coefficient.powf(exponent)).filter(|lead| lead.is_normal())?;
        Some(small.power_series(TERMS, &binomial).times(&Self::term(scale.pow(exponent), lead)))
    }

    /// sin(self + quarter_turns·π/2). A growing argument has no limit, so it is followed along the
    /// values of ω that leave the remainder `phase`.
    pub fn sin(&self, quarter_turns: usize, phase: f64) -> Option<Self> {
        let (growing, constant, small) = self.parts()?;
        let angle = constant + growing.iter().map(|term| term.1 * phase).sum::<f64>();
        let clean = |value: f64| if value.abs() < CANCELS * angle.abs() { 0.0 } else { value };
        let (sin, cos) = (clean(angle.sin()), clean(angle.cos()));
        Some(small.power_series(TERMS + 2, &|k| [sin, cos, -sin, -cos][(k + quarter_turns) % 4] / factorial(k)))
    }

    /// As with `sin`, `phase` stands in for the fractional part of a growing argument.
    pub fn floor(&self, phase: f64) -> Option<Self> {
        let (growing, constant, small) = self.parts()?;
        Some(if !growing.is_empty() {
            self.shifted(-phase.rem_euclid(1.0))
        } else if cancelling_sum(constant, -constant.round(), CANCELS) == 0.0 {
            Self::constant(constant.round() + small.sign()?.min(0.0))
        } else {
            Self::constant(constant.floor())
        })
    }

    pub fn atan(&self) -> Option<Self> {
        let near_zero = |small: Self| {
            small.power_series(TERMS + 2, &|k| if k % 2 == 1 { alternating(k / 2) / k as f64 } else { 0.0 })
        };
        let limit = self.limit()?;
        Some(if limit.is_infinite() {
            near_zero(self.pow(-1.0)?).scaled(-1.0).shifted(FRAC_PI_2.copysign(limit))
        } else {
            near_zero(self.shifted(-limit).times(&self.scaled(limit).shifted(1.0).pow(-1.0)?)).shifted(limit.atan())
        })
    }

    pub fn ln_erfc(&self) -> Option<Self> {
        let limit = self.limit()?;
        if limit == f64::INFINITY {
            let tail = self.pow(-2.0)?.power_series(3, &|k| [-0.5 * PI.ln(), -0.5, 0.625][k]);
            Some(self.times(self).plus(&self.ln_abs()?).scaled(-1.0).plus(&tail))
        } else if limit == f64::NEG_INFINITY {
            self.scaled(-1.0).ln_erfc()?.exp()?.scaled(-1.0).shifted(2.0).ln_abs()
        } else {
            let (c, slope) = (limit, special::ln_erfc_slope(limit));
            let relative = [1.0, slope, -slope * c, slope * (2.0 * c * c - 1.0) / 3.0];
            Some(self.shifted(-c).power_series(4, &|k| relative[k]).ln_abs()?.shifted(special::ln_erfc(c)))
        }
    }

    pub fn ln_gamma(&self) -> Option<Self> {
        let limit = self.limit()?;
        if limit == f64::INFINITY {
            let stirling = self.pow(-1.0)?.power_series(3, &|k| [0.5 * TAU.ln(), 1.0 / 12.0, 0.0][k]);
            Some(self.shifted(-0.5).times(&self.ln_abs()?).plus(&self.scaled(-1.0)).plus(&stirling))
        } else if limit == 0.0 {
            Some(self.shifted(1.0).ln_gamma()?.plus(&self.ln_abs()?.scaled(-1.0)))
        } else {
            (limit > 0.0).then(|| {
                self.shifted(-limit).power_series(2, &|k| [special::ln_gamma(limit), special::digamma(limit)][k])
            })
        }
    }
}

fn factorial(k: usize) -> f64 {
    (1..=k).product::<usize>() as f64
}

/// (−1)ᵏ.
fn alternating(k: usize) -> f64 {
    if k.is_multiple_of(2) { 1.0 } else { -1.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn omega(power: f64) -> Series {
        Series::term(Scale::log(0).pow(power), 1.0)
    }

    #[test]
    fn classic_limits_come_out() {
        let t = omega(-1.0);
        let versine = t.sin(1, 0.0).unwrap().scaled(-1.0).shifted(1.0);
        assert_eq!(versine.times(&omega(2.0)).limit(), Some(0.5));
        let compound = t.shifted(1.0).ln_abs().unwrap().times(&omega(1.0)).exp().unwrap();
        assert_eq!(compound.limit(), Some(std::f64::consts::E));
        let root_gap = omega(2.0).plus(&omega(1.0)).pow(0.5).unwrap().plus(&omega(1.0).scaled(-1.0));
        assert_eq!(root_gap.limit(), Some(0.5));
    }

    #[test]
    fn total_cancellation_is_unknown_rather_than_zero() {
        let blurred = omega(-1.0).shifted(1.0).pow(-1.0).unwrap();
        assert_eq!(blurred.plus(&blurred.scaled(-1.0)).sign(), None);
    }
}
