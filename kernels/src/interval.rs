//! Closed intervals, rounded outward, so that a result contains the true value.
//!
//! An overflow stops at `f64::MAX` on the inner side. A bound of exactly [−∞, −∞] therefore
//! proves that a density is 0, where a plain float could not tell 0 from "very small".

use super::INF;
use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

/// Below this, floats lose digits and a relative margin is no longer enough.
const TINY: f64 = 1e-300;

#[inline(always)]
fn down(value: f64) -> f64 {
    let lower = value - value.abs() * (2.0 * f64::EPSILON);
    // This fails for +∞ too, which has just become NaN.
    if lower.abs() > 2.0 * TINY { lower } else { extreme_down(value) }
}

#[cold]
fn extreme_down(value: f64) -> f64 {
    if value.abs() >= TINY {
        if value == INF { f64::MAX } else { value - value.abs() * (2.0 * f64::EPSILON) }
    } else if value >= 0.0 {
        0.0
    } else if value < 0.0 {
        -TINY
    } else {
        -INF
    }
}

/// A product in which 0·∞ is 0, and an underflow keeps its sign.
fn product(a: f64, b: f64) -> f64 {
    let plain = a * b;
    if plain.abs() > 0.0 {
        plain
    } else if a == 0.0 || b == 0.0 {
        0.0
    } else {
        f64::MIN_POSITIVE.copysign(plain)
    }
}

/// For numbers that cannot be NaN, which `f64::min` would check for.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl Interval {
    pub const ENTIRE: Self = Self::new(-INF, INF);
    pub const EMPTY: Self = Self::new(INF, -INF);
    pub const ZERO: Self = Self::point(0.0);

    pub const fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    pub const fn point(value: f64) -> Self {
        if value.is_nan() { Self::EMPTY } else { Self::new(value, value) }
    }

    pub fn outward(lo: f64, hi: f64) -> Self {
        Self::new(down(lo), -down(-hi))
    }

    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    /// Whether this is exactly +∞ or exactly −∞.
    pub fn is_infinity(self) -> bool {
        self.lo == self.hi && self.lo.is_infinite()
    }

    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    pub fn width(self) -> f64 {
        if self.lo == self.hi { 0.0 } else { self.hi - self.lo }
    }

    pub fn middle(self) -> f64 {
        0.5 * self.lo + 0.5 * self.hi
    }

    pub fn magnitude(self) -> f64 {
        self.lo.abs().max(self.hi.abs())
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    pub fn intersect(self, other: Self) -> Self {
        Self::new(self.lo.max(other.lo), self.hi.min(other.hi))
    }

    pub fn padded(self, margin: f64) -> Self {
        Self::new(self.lo - margin, self.hi + margin)
    }

    pub fn scaled(self, factor: f64) -> Self {
        let (a, b) = (product(self.lo, factor), product(self.hi, factor));
        if factor.abs() == 1.0 || self.is_infinity() {
            Self::new(lesser(a, b), greater(a, b))
        } else {
            Self::outward(lesser(a, b), greater(a, b))
        }
    }

    pub fn increasing(self, function: impl Fn(f64) -> f64) -> Self {
        let lo = function(self.lo);
        Self::outward(lo, if self.lo == self.hi { lo } else { function(self.hi) })
    }

    pub fn decreasing(self, function: impl Fn(f64) -> f64) -> Self {
        Self::new(self.hi, self.lo).increasing(function)
    }

    pub fn abs(self) -> Self {
        Self::new(if self.contains(0.0) { 0.0 } else { self.lo.abs().min(self.hi.abs()) }, self.magnitude())
    }

    pub fn exp(self) -> Self {
        if self.hi == -INF { Self::ZERO } else { self.increasing(|v| v.exp().max(f64::MIN_POSITIVE)) }
    }

    pub fn ln_abs(self) -> Self {
        if self == Self::ZERO { Self::point(-INF) } else { self.abs().increasing(f64::ln) }
    }

    pub fn recip(self) -> Self {
        if self.lo > 0.0 || self.hi < 0.0 {
            self.decreasing(f64::recip)
        } else if self.lo == 0.0 && self.hi > 0.0 {
            Self::outward(self.hi.recip(), INF)
        } else if self.hi == 0.0 && self.lo < 0.0 {
            Self::outward(-INF, self.lo.recip())
        } else {
            Self::ENTIRE
        }
    }

    /// A fractional power keeps only the part of the base at or above 0.
    pub fn pow(self, exponent: f64) -> Self {
        if exponent == 0.0 {
            return Self::point(1.0);
        } else if exponent == 1.0 {
            return self;
        } else if exponent < 0.0 {
            let power = self.pow(-exponent);
            return if power.is_empty() { power } else { power.recip() };
        }
        // WebAssembly has no remainder of floats, and squares are by far the commonest.
        let base = match if exponent == 2.0 { 0.0 } else { exponent % 2.0 } {
            0.0 => self.abs(),
            1.0 => self,
            _ if self.hi < 0.0 => return Self::EMPTY,
            _ => Self::new(self.lo.max(0.0), self.hi),
        };
        base.increasing(|v| if v == 0.0 { 0.0 } else { power(v.abs(), exponent).max(f64::MIN_POSITIVE).copysign(v) })
    }

    pub fn sin(self) -> Self {
        self.wave(f64::sin, PI / 2.0)
    }

    pub fn cos(self) -> Self {
        self.wave(f64::cos, 0.0)
    }

    fn wave(self, function: fn(f64) -> f64, crest: f64) -> Self {
        if self.width() >= TAU || self.magnitude() > 1e14 {
            return Self::new(-1.0, 1.0);
        }
        let slack = 4.0 * f64::EPSILON * self.magnitude();
        let passes = |phase: f64| phase + TAU * ((self.lo - slack - phase) / TAU).ceil() <= self.hi + slack;
        let (a, b) = (function(self.lo), function(self.hi));
        let ends = Self::outward(a.min(b), a.max(b)).intersect(Self::new(-1.0, 1.0));
        Self::new(if passes(crest + PI) { -1.0 } else { ends.lo }, if passes(crest) { 1.0 } else { ends.hi })
    }
}

/// `powf`, with the common exponents done cheaply.
#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        2.0 => base * base,
        -1.0 => base.recip(),
        0.5 => base.sqrt(),
        3.0 => base * base * base,
        _ => base.powf(exponent),
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self.is_infinity(), other.is_infinity()) {
            (false, false) => Self::outward(self.lo + other.lo, self.hi + other.hi),
            (true, true) => Self::point(self.lo + other.lo),
            (true, false) => self,
            (false, true) => other,
        }
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.hi, -self.lo)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let [a, b] = [product(self.lo, other.lo), product(self.lo, other.hi)];
        let [c, d] = [product(self.hi, other.lo), product(self.hi, other.hi)];
        Self::outward(lesser(lesser(a, b), lesser(c, d)), greater(greater(a, b), greater(c, d)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overflow_and_underflow_are_not_mistaken_for_exact_values() {
        assert_eq!(Interval::point(1000.0).exp().lo, f64::MAX);
        assert!(Interval::point(-1000.0).exp().hi > 0.0);
        assert!(Interval::point(1e-200).pow(2.0).hi > 0.0);
        assert_eq!(Interval::ZERO.ln_abs(), Interval::point(-INF));
    }

    #[test]
    fn waves_reach_their_crests_only_when_they_pass_them() {
        assert_eq!(Interval::new(1.0, 2.0).sin().hi, 1.0);
        assert!(Interval::new(0.0, 1.0).sin().hi < 0.85);
        assert_eq!(Interval::new(3.0, 4.0).cos().lo, -1.0);
    }
}
