//! Orders of growth as ω → ∞, such as ω², 1/ln ω and exp(−ω²/2), and how they compare.
//!
//! A scale is exp(Σ cᵢ·keyᵢ) with the keys in falling order, so two scales compare as their first
//! differing term does. ω itself is exp(1·ln ω).

use super::cancelling_sum;
use std::cmp::Ordering;
use std::rc::Rc;

/// Coefficients that agree this closely are taken as equal: 1/3 + 2/3 must cancel against 1.
pub const CANCELS: f64 = 1e-13;

#[derive(Clone, Debug)]
enum Key {
    /// ln ω for 1, ln ln ω for 2, and so on.
    Log(u8),
    Growing(Rc<Scale>),
}

#[derive(Clone, Debug, Default)]
pub struct Scale(Vec<(Key, f64)>);

impl Key {
    fn scale(&self) -> Scale {
        match self {
            Self::Log(depth) => Scale::log(*depth),
            Self::Growing(scale) => Scale::clone(scale),
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Log(a), Self::Log(b)) => b.cmp(a),
            (Self::Growing(a), Self::Growing(b)) => a.compare(b),
            _ => self.scale().compare(&other.scale()),
        }
    }
}

impl Scale {
    pub const ONE: Self = Self(Vec::new());

    /// The logarithm of ω, taken `depth` times; ω itself for 0.
    pub fn log(depth: u8) -> Self {
        Self(vec![(Key::Log(depth.saturating_add(1)), 1.0)])
    }

    /// exp(coefficient · self), for a growing scale.
    pub fn exp(&self, coefficient: f64) -> Self {
        let key = match self.0[..] {
            [(Key::Log(depth), 1.0)] if depth > 1 => Key::Log(depth - 1),
            _ => Key::Growing(Rc::new(self.clone())),
        };
        Self(vec![(key, coefficient)])
    }

    /// The terms of this scale's logarithm.
    pub fn ln(&self) -> impl Iterator<Item = (Self, f64)> {
        self.0.iter().map(|(key, coefficient)| (key.scale(), *coefficient))
    }

    pub fn pow(&self, exponent: f64) -> Self {
        Self(self.0.iter().map(|(key, coefficient)| (key.clone(), coefficient * exponent)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut terms = Vec::new();
        self.pair_with(other, |key, a, b| {
            let sum = cancelling_sum(a, b, CANCELS);
            if sum != 0.0 {
                terms.push((key.clone(), sum));
            }
            true
        });
        Self(terms)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let mut difference = 0.0;
        self.pair_with(other, |_, a, b| {
            difference = cancelling_sum(a, -b, CANCELS);
            difference == 0.0
        });
        difference.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// `Greater` if this grows without bound, `Less` if it vanishes.
    pub fn trend(&self) -> Ordering {
        self.compare(&Self::ONE)
    }

    /// Visits each key of either scale, largest first, with both coefficients, while `visit` agrees.
    fn pair_with(&self, other: &Self, mut visit: impl FnMut(&Key, f64, f64) -> bool) {
        let (mut i, mut j) = (0, 0);
        loop {
            let (key, order) = match (self.0.get(i), other.0.get(j)) {
                (None, None) => return,
                (Some(a), None) => (&a.0, Ordering::Greater),
                (None, Some(b)) => (&b.0, Ordering::Less),
                (Some(a), Some(b)) => match a.0.compare(&b.0) {
                    Ordering::Less => (&b.0, Ordering::Less),
                    order => (&a.0, order),
                },
            };
            let a = if order.is_ge() { self.0[i].1 } else { 0.0 };
            let b = if order.is_le() { other.0[j].1 } else { 0.0 };
            if !visit(key, a, b) {
                return;
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_hierarchy_holds() {
        let (omega, log) = (Scale::log(0), Scale::log(1));
        let rising = [
            omega.exp(-1e-9),
            omega.pow(-1000.0),
            Scale::ONE,
            Scale::log(2),
            log.pow(1000.0),
            omega.pow(0.001),
            log.pow(2.0).exp(1.0),
            omega.exp(1000.0),
            omega.pow(2.0).exp(1e-9),
            omega.exp(1.0).exp(1.0),
        ];
        for pair in rising.windows(2) {
            assert!(pair[0].compare(&pair[1]).is_lt(), "{pair:?}");
        }
        assert!(log.exp(2.0).compare(&omega.pow(2.0)).is_eq());
    }
}
