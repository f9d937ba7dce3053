//! Special functions with their parameters fixed, as functions of one argument: values, bounds and expansions.

use super::interval::Interval;
use super::series::Series;
use super::special::{EULER_GAMMA, ln_gamma, ln_one_minus_exp};
use super::{INF, bessel, incomplete};
use crate::parts::entries;
use std::f64::consts::{LN_2, PI};

entries! {
    Extras:
    AT: fn(Parametric, f64) -> f64 = Parametric::value;
    OVER: fn(Parametric, Interval) -> Interval = Parametric::values;
    SLOPE_OVER: fn(Parametric, Interval) -> Interval = Parametric::slopes;
    EXPANDED: fn(Parametric, &Series, f64) -> Option<Series> = Parametric::expansion;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tail {
    Lower,
    Upper,
}

/// `bessel` and `incomplete` say what each is. All but `J` are logarithms, and monotone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parametric {
    I {
        order: f64,
    },
    J {
        order: f64,
    },
    K {
        order: f64,
    },
    GammaLower {
        shape: f64,
    },
    GammaUpper {
        shape: f64,
    },
    Beta {
        a: f64,
        b: f64,
    },
    /// Functions of a shape, as the cdfs of counts are.
    GammaOfShape {
        z: f64,
        tail: Tail,
    },
    BetaOfFirst {
        b: f64,
        z: f64,
    },
    BetaOfSecond {
        a: f64,
        z: f64,
    },
    /// Of the first shape, where the two add up to `total`.
    BetaOfShare {
        total: f64,
        z: f64,
    },
}

/// Few formulas have one, so their code is fetched only for those.
impl Parametric {
    pub fn at(self, t: f64) -> f64 {
        AT.need().map_or(f64::NAN, |at| at(self, t))
    }

    pub fn over(self, t: Interval) -> Interval {
        OVER.need().map_or(Interval::ENTIRE, |over| over(self, t))
    }

    pub fn slope_over(self, t: Interval) -> Interval {
        SLOPE_OVER.need().map_or(Interval::ENTIRE, |over| over(self, t))
    }

    pub fn expanded(self, t: &Series, phase: f64) -> Option<Series> {
        EXPANDED.need()?(self, t, phase)
    }
}

impl Parametric {
    pub fn domain(self) -> Interval {
        match self {
            Self::J { .. } => Interval::ENTIRE,
            Self::Beta { .. } => Interval::new(0.0, 1.0),
            Self::BetaOfShare { total, .. } => Interval::new(0.0, total),
            _ => Interval::new(0.0, INF),
        }
    }

    fn value(self, t: f64) -> f64 {
        if !self.domain().contains(t) {
            return f64::NAN;
        }
        let beta = |a: f64, b: f64, z: f64| match (a, b) {
            (0.0, _) | (_, INF) => 0.0,
            (_, 0.0) | (INF, _) => -INF,
            _ => incomplete::ln_beta_lower(a, b, z),
        };
        match self {
            Self::I { order } => bessel::ln_reduced_i(order, t),
            Self::J { order } => bessel::reduced_j(order, t),
            Self::K { order } => bessel::ln_reduced_k(order, t),
            Self::GammaLower { shape } => incomplete::ln_gamma_lower(shape, t),
            Self::GammaUpper { shape } => incomplete::ln_reduced_gamma_upper(shape, t),
            Self::Beta { a, b } => beta(a, b, t),
            Self::GammaOfShape { tail, .. } if t == 0.0 || t > 1e300 => {
                if (t == 0.0) == (tail == Tail::Lower) {
                    0.0
                } else {
                    -INF
                }
            }
            Self::GammaOfShape { z, tail: Tail::Lower } => incomplete::ln_gamma_lower(t, z),
            Self::GammaOfShape { z, tail: Tail::Upper } if z < t + 1.0 => {
                ln_one_minus_exp(-incomplete::ln_gamma_lower(t, z))
            }
            Self::GammaOfShape { z, tail: Tail::Upper } => incomplete::ln_reduced_gamma_upper(t, z) - z,
            Self::BetaOfFirst { b, z } => beta(t, b, z),
            Self::BetaOfSecond { a, z } => beta(a, t, z),
            Self::BetaOfShare { total, z } => beta(t, total - t, z),
        }
    }

    pub fn parameters(self) -> [f64; 2] {
        match self {
            Self::I { order } | Self::J { order } | Self::K { order } => [order, 0.0],
            Self::GammaLower { shape } | Self::GammaUpper { shape } => [shape, 0.0],
            Self::Beta { a, b } => [a, b],
            Self::GammaOfShape { z, tail } => [z, f64::from(tail == Tail::Upper)],
            Self::BetaOfFirst { b: shape, z }
            | Self::BetaOfSecond { a: shape, z }
            | Self::BetaOfShare { total: shape, z } => [shape, z],
        }
    }

    /// The share of a value that rounding may have spoilt. It grows with the parameters, whose ln Γ must cancel.
    fn error(self) -> f64 {
        2e-13 + 1e-14 * self.parameters().iter().map(|parameter| parameter.abs()).sum::<f64>()
    }

    /// `None` where it is not known at a point.
    fn slope_at(self, t: f64) -> Option<f64> {
        let ln_gamma_density = |shape: f64| (if shape == 1.0 { 0.0 } else { (shape - 1.0) * t.ln() }) - ln_gamma(shape);
        Some(match self {
            Self::I { order } => bessel::ln_reduced_i_slope(order, t),
            Self::J { order } => -t / (2.0 * order + 2.0) * bessel::reduced_j(order + 1.0, t),
            Self::K { order } => bessel::ln_reduced_k_slope(order, t),
            Self::GammaLower { .. } | Self::Beta { .. } if t == 0.0 => INF,
            Self::GammaLower { .. } | Self::GammaUpper { .. } if t == INF => 0.0,
            Self::GammaLower { shape } => (ln_gamma_density(shape) - t - self.at(t)).exp(),
            Self::GammaUpper { shape } if t > 1e6 * (1.0 + shape) => (shape - 1.0) / (t + 1.0),
            Self::GammaUpper { shape } => -(ln_gamma_density(shape) - self.at(t)).exp_m1(),
            Self::Beta { a, b } => ((a - 1.0) * t.ln() - incomplete::ln_beta(a, b) - self.at(t)
                + if b == 1.0 { 0.0 } else { (b - 1.0) * (-t).ln_1p() })
            .exp(),
            _ => return None,
        })
    }

    /// Holds every value over `t`, which lies within the domain.
    fn values(self, t: Interval) -> Interval {
        let Self::J { order } = self else {
            // A logarithm of a cdf that is nearly 0 is still known to its last digits.
            let floor =
                if matches!(self, Self::I { .. } | Self::K { .. } | Self::GammaUpper { .. }) { 1.0 } else { 0.0 };
            return between(t, &|t| self.at(t), &|value| self.error() * (floor + value.abs()));
        };
        let (nearest, middle, radius) = (t.abs().lo, t.middle(), t.width() / 2.0);
        let ceiling = bessel::reduced_j_ceiling(order, nearest);
        let swing = Interval::new(-ceiling, ceiling);
        if radius.is_nan() || radius > 1.5 {
            return swing;
        }
        let bend = (ceiling + bessel::reduced_j_ceiling(order + 1.0, nearest)).min(0.5 / (order + 1.0));
        let slope = if radius > 0.0 { self.slope_at(middle).unwrap_or(INF).abs() } else { 0.0 };
        let reach = radius * (slope + 0.5 * radius * bend)
            + ceiling * (self.error() + f64::EPSILON * middle.abs() * f64::from(radius > 0.0));
        Interval::point(self.at(middle)).padded(reach).intersect(swing)
    }

    fn slopes(self, t: Interval) -> Interval {
        match self {
            Self::J { order } => (t * Self::J { order: order + 1.0 }.over(t)).scaled(-0.5 / (order + 1.0)),
            // Only here is the slope not monotone.
            Self::Beta { a, b } if b < 1.0 => {
                let ln_density = t.ln_abs().scaled(a - 1.0) + (Interval::point(1.0) - t).ln_abs().scaled(b - 1.0);
                (ln_density - self.over(t) - Interval::point(incomplete::ln_beta(a, b)).padded(self.error())).exp()
            }
            _ => between(t, &|t| self.slope_at(t).unwrap_or(f64::NAN), &|slope| {
                100.0 * self.error() * (slope.abs() + 1.0 / (1.0 + t.lo * 1e-6))
            }),
        }
    }

    fn expansion(self, t: &Series, phase: f64) -> Option<Series> {
        if let (Self::Beta { a, b }, 1.0) = (self, t.limit()?) {
            return complement(&Self::Beta { a: b, b: a }.near_zero(&t.scaled(-1.0).shifted(1.0))?);
        }
        match t.limit()? {
            limit if limit.is_infinite() => {
                self.far_out(&t.scaled(limit.signum()), phase).filter(|_| self.domain().contains(limit))
            }
            0.0 => self.near_zero(t),
            limit => {
                let known: Vec<f64> = [self.at(limit)].into_iter().chain(self.slope_at(limit)).collect();
                Some(t.shifted(-limit).polynomial(&known)).filter(|_| known.iter().all(|value| value.is_finite()))
            }
        }
    }

    fn near_zero(self, t: &Series) -> Option<Series> {
        if t.sign()? == 0.0 {
            return Some(Series::constant(self.at(0.0)));
        }
        let power_law = |power: f64, known: &[f64]| Some(t.ln_abs()?.scaled(power).plus(&t.polynomial(known)));
        match self {
            Self::J { order } => {
                Some(t.times(t).polynomial(&[1.0, -0.25 / (order + 1.0), 1.0 / (32.0 * (order + 1.0) * (order + 2.0))]))
            }
            _ if t.sign()? < 0.0 => None,
            Self::I { order } => Some(t.polynomial(&[0.0, -1.0, 0.25 / (order + 1.0), 0.0])),
            Self::K { order: 0.0 } => {
                Some(t.ln_abs()?.scaled(-1.0).shifted(LN_2 - EULER_GAMMA).ln_abs()?.plus(&t.polynomial(&[0.0])))
            }
            Self::K { order } => Some(t.pow((2.0 * order).min(1.0))?.polynomial(&[self.at(0.0)])),
            Self::GammaLower { shape } => power_law(shape, &[-ln_gamma(shape + 1.0), -shape / (shape + 1.0)]),
            Self::GammaUpper { shape } => Some(complement(&Self::GammaLower { shape }.near_zero(t)?)?.plus(t)),
            Self::Beta { a, b } => power_law(a, &[-a.ln() - incomplete::ln_beta(a, b), a * (1.0 - b) / (a + 1.0)]),
            _ => None,
        }
    }

    fn far_out(self, t: &Series, phase: f64) -> Option<Series> {
        let (inverse, ln) = (t.pow(-1.0)?, t.ln_abs()?);
        let power_law = |power: f64, known: &[f64]| Some(ln.scaled(power).plus(&inverse.polynomial(known)));
        let correction = |order: f64| (4.0 * order * order - 1.0) / 8.0;
        match self {
            Self::I { order } => power_law(-order - 0.5, &[bessel::ln_swing(order) - LN_2, -correction(order)]),
            Self::K { order } => power_law(order - 0.5, &[0.5 * (PI / 2.0).ln(), correction(order)]),
            Self::J { order } => {
                let angle = t.shifted(-bessel::lag(order));
                let wave = angle.sin(1, phase)?.plus(&angle.sin(0, phase)?.times(&inverse).scaled(-correction(order)));
                let blur = if correction(order) == 0.0 { Series::default() } else { inverse.polynomial(&[0.0, 0.0]) };
                Some(wave.plus(&blur).times(&t.pow(-order - 0.5)?).scaled(bessel::ln_swing(order).exp()))
            }
            Self::GammaUpper { shape } => power_law(shape - 1.0, &[-ln_gamma(shape), shape - 1.0]),
            Self::GammaLower { shape } => {
                complement(&Self::GammaUpper { shape }.far_out(t, phase)?.plus(&t.scaled(-1.0)))
            }
            Self::GammaOfShape { z, tail: Tail::Lower } => {
                Some(t.scaled(z.ln()).plus(&t.shifted(1.0).ln_gamma()?.scaled(-1.0)).plus(&inverse.polynomial(&[-z])))
            }
            Self::BetaOfFirst { b, z } => {
                Some(t.scaled(z.ln()).plus(&power_law(b - 1.0, &[(b - 1.0) * (-z).ln_1p() - ln_gamma(b)])?))
            }
            Self::GammaOfShape { tail: Tail::Upper, .. } | Self::BetaOfSecond { .. } => {
                Some(inverse.polynomial(&[0.0; 4]))
            }
            Self::Beta { .. } | Self::BetaOfShare { .. } => None,
        }
    }
}

/// ln(1 − p), from ln p.
fn complement(ln: &Series) -> Option<Series> {
    ln.exp()?.scaled(-1.0).shifted(1.0).ln_abs()
}

/// Bounds on a monotone function, from its values at the ends and the error that each may have.
fn between(t: Interval, function: &dyn Fn(f64) -> f64, error: &dyn Fn(f64) -> f64) -> Interval {
    let end = |t: f64| match function(t) {
        value if value.is_nan() => Interval::ENTIRE,
        value if value.is_infinite() => Interval::point(value),
        value => Interval::point(value).padded(error(value)),
    };
    if t.lo == t.hi { end(t.lo) } else { end(t.lo).hull(end(t.hi)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::scale::Scale;
    use crate::numeric::stream::Stream;

    fn all() -> Vec<Parametric> {
        let of = |p: f64| {
            [
                Parametric::I { order: p - 0.5 },
                Parametric::J { order: p - 0.5 },
                Parametric::K { order: (p - 0.5).abs() },
                Parametric::GammaLower { shape: p },
                Parametric::GammaUpper { shape: p },
                Parametric::Beta { a: p, b: 0.5 },
                Parametric::Beta { a: 0.7, b: p },
                Parametric::GammaOfShape { z: p, tail: Tail::Lower },
                Parametric::GammaOfShape { z: p, tail: Tail::Upper },
                Parametric::BetaOfFirst { b: p, z: 0.6 },
                Parametric::BetaOfSecond { a: p, z: 0.6 },
                Parametric::BetaOfShare { total: 10.0 * p, z: 0.6 },
            ]
        };
        [0.2, 0.5, 1.0, 1.5, 4.0, 12.5].into_iter().flat_map(of).collect()
    }

    #[test]
    fn bounds_hold_the_values_and_the_chords() {
        let mut stream = Stream::new(3);
        for function in all() {
            for _ in 0..200 {
                let lo = (12.0 * stream.uniform() - 7.0).exp();
                let t = Interval::new(lo, lo + lo * (8.0 * stream.uniform() - 7.0).exp()).intersect(function.domain());
                if t.width() > 0.0 {
                    let inside = t.lo + t.width() * (0.1 + 0.9 * stream.uniform());
                    assert!(function.over(t).contains(function.at(inside)), "{function:?} over {t:?}");
                    let chord = (function.over(Interval::point(inside)) - function.over(Interval::point(t.lo)))
                        .scaled((inside - t.lo).recip());
                    assert!(!chord.intersect(function.slope_over(t)).is_empty(), "{function:?} over {t:?}");
                }
            }
        }
    }

    #[test]
    fn expansions_lead_where_the_values_go() {
        for function in all() {
            for (power, near, further) in [(1.0, 1e4, 1e30), (-1.0, 1e-40, 1e-80)] {
                let t = Series::term(Scale::log(0).pow(power), 1.0);
                let Some(series) = function.expanded(&t, 1.0) else { continue };
                let (limit, [near, further]) = (series.limit().unwrap(), [near, further].map(|t| function.at(t)));
                let is_right =
                    if limit.is_finite() { (further - limit).abs() < 1e-4 } else { (further - near) * limit > 0.0 };
                assert!(is_right, "{function:?} at ω^{power}: {near}, {further}, {limit}");
            }
        }
    }
}
