//! The proposal families, with R's parameters. To add one, add an entry here.
//!
//! Simpler families come first, because Best fit keeps the earlier of two that do equally well.

use super::family::{Family, Parameter, Role, Sketch};
use super::support::LARGEST_WHOLE;
use crate::formula::function::Range;
use crate::numeric::INF;
use crate::numeric::interval::Interval;
use crate::numeric::special::{ln_gamma, normal_quantile};
use std::f64::consts::{PI, TAU};

const fn parameter(name: &'static str, role: Role) -> Parameter {
    let range = match role {
        Role::Scale | Role::Rate => Range::Positive,
        // Beyond this, ln Γ has too few digits left to normalise the density.
        Role::Shape => Range::Above(0.0, 1e9),
        Role::Probability => Range::Inside(0.0, 1.0),
        _ => Range::Finite,
    };
    Parameter { name, role, range, default: None, largest_fit: INF }
}

const fn optional(name: &'static str, role: Role, default: f64) -> Parameter {
    Parameter { default: Some(default), ..parameter(name, role) }
}

const fn whole(name: &'static str, least: f64) -> Parameter {
    Parameter { range: Range::Whole(least, LARGEST_WHOLE), ..parameter(name, Role::End) }
}

const POSITIVE: Interval = Interval::new(0.0, INF);

fn ln_beta(a: f64, b: f64) -> f64 {
    ln_gamma(a) + ln_gamma(b) - ln_gamma(a + b)
}

/// exponent·ln(base), in which 0⁰ is 1.
fn ln_power(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 { 0.0 } else { exponent * base.ln() }
}

fn gamma_with(mean: f64, sd: f64) -> Vec<f64> {
    let mean = mean.max(sd / 4.0);
    vec![(mean / sd).powi(2), mean / (sd * sd)]
}

fn beta_with(mean: f64, sd: f64) -> Vec<f64> {
    let mean = crate::numeric::within(mean, 1e-6, 1.0 - 1e-6);
    let count = (mean * (1.0 - mean) / (sd * sd) - 1.0).max(0.2);
    vec![mean * count, (1.0 - mean) * count]
}

fn positive_centre(sketch: Sketch) -> f64 {
    sketch.centre.max(sketch.spread / 4.0)
}

const LOCATION_SCALE: Family = Family {
    name: "",
    title: "",
    aliases: "",
    is_whole: false,
    is_flat: false,
    parameters: &[parameter("location", Role::Location), parameter("scale", Role::Scale)],
    formula: "",
    support: |_| Interval::ENTIRE,
    ln_constant: |p| -p[1].ln(),
    ln_kernel: |_, _| 0.0,
    quantile: None,
    guess: |s| vec![s.centre, s.spread],
    dragged: |p, shift, stretch| vec![p[0] + shift, p[1] * stretch],
    draw_in_r: "",
    draw_in_numpy: "",
};

pub static FAMILIES: &[Family] = &[
    Family {
        name: "uniform",
        title: "Uniform",
        aliases: "unif u",
        is_flat: true,
        parameters: &[parameter("a", Role::End), parameter("b", Role::End)],
        formula: "dunif(x, a, b)",
        support: |p| Interval::new(p[0], p[1]),
        ln_constant: |p| -(p[1] - p[0]).ln(),
        quantile: Some(|p, u| p[0] + (p[1] - p[0]) * u),
        guess: |s| vec![s.lo, s.hi],
        dragged: |p, shift, stretch| {
            [-0.5, 0.5].map(|side| p[0].midpoint(p[1]) + shift + side * (p[1] - p[0]) * stretch).to_vec()
        },
        draw_in_r: "runif(n, {0}, {1})",
        draw_in_numpy: "rng.uniform({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "normal",
        title: "Normal",
        aliases: "norm gaussian",
        parameters: &[parameter("mean", Role::Location), parameter("sd", Role::Scale)],
        formula: "dnorm(x, mean, sd)",
        ln_constant: |p| -p[1].ln() - 0.5 * TAU.ln(),
        ln_kernel: |p, x| -0.5 * ((x - p[0]) / p[1]).powi(2),
        quantile: Some(|p, u| p[0] + p[1] * normal_quantile(u)),
        draw_in_r: "rnorm(n, {0}, {1})",
        draw_in_numpy: "rng.normal({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "exponential",
        title: "Exponential",
        aliases: "expon",
        parameters: &[parameter("rate", Role::Rate), optional("start", Role::End, 0.0)],
        formula: "dexp(x - start, rate)",
        support: |p| Interval::new(p[1], INF),
        ln_constant: |p| p[0].ln(),
        ln_kernel: |p, x| -p[0] * (x - p[1]),
        quantile: Some(|p, u| p[1] - (1.0 - u).ln() / p[0]),
        guess: |s| vec![(s.centre - s.lo).max(s.spread).recip(), s.lo],
        dragged: |p, shift, stretch| vec![p[0] / stretch, p[1] + shift],
        draw_in_r: "{1} + rexp(n, {0})",
        draw_in_numpy: "{1} + rng.exponential(1 / {0}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "laplace",
        title: "Laplace",
        formula: "dlaplace(x, location, scale)",
        ln_constant: |p| -(2.0 * p[1]).ln(),
        ln_kernel: |p, x| -(x - p[0]).abs() / p[1],
        quantile: Some(|p, u| p[0] + p[1] * (2.0 * u.min(1.0 - u)).ln().copysign(u - 0.5)),
        draw_in_r: "{0} + {1} * (rexp(n) - rexp(n))",
        draw_in_numpy: "rng.laplace({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "cauchy",
        title: "Cauchy",
        formula: "dcauchy(x, location, scale)",
        ln_constant: |p| -(PI * p[1]).ln(),
        ln_kernel: |p, x| -((x - p[0]) / p[1]).powi(2).ln_1p(),
        // The same as tan(π(u − ½)), but with all its digits in the tails.
        quantile: Some(|p, u| p[0] + (p[1] / (PI * u.min(1.0 - u)).tan()).copysign(u - 0.5)),
        draw_in_r: "rcauchy(n, {0}, {1})",
        draw_in_numpy: "{0} + {1} * rng.standard_cauchy(n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "logistic",
        title: "Logistic",
        aliases: "logis",
        formula: "dlogis(x, location, scale)",
        ln_kernel: |p, x| -(x - p[0]).abs() / p[1] - 2.0 * (-(x - p[0]).abs() / p[1]).exp().ln_1p(),
        quantile: Some(|p, u| p[0] + p[1] * (u / (1.0 - u)).ln()),
        draw_in_r: "rlogis(n, {0}, {1})",
        draw_in_numpy: "rng.logistic({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "gamma",
        title: "Gamma",
        parameters: &[parameter("shape", Role::Shape), parameter("rate", Role::Rate)],
        formula: "dgamma(x, shape, rate)",
        support: |_| POSITIVE,
        ln_constant: |p| p[0] * p[1].ln() - ln_gamma(p[0]),
        ln_kernel: |p, x| ln_power(x, p[0] - 1.0) - p[1] * x,
        guess: |s| gamma_with(s.centre, 1.3 * s.spread),
        dragged: |p, shift, stretch| gamma_with(p[0] / p[1] + shift, stretch * p[0].sqrt() / p[1]),
        draw_in_r: "rgamma(n, {0}, {1})",
        draw_in_numpy: "rng.gamma({0}, 1 / {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "beta",
        title: "Beta",
        parameters: &[parameter("a", Role::Shape), parameter("b", Role::Shape)],
        formula: "dbeta(x, a, b)",
        support: |_| Interval::new(0.0, 1.0),
        ln_constant: |p| -ln_beta(p[0], p[1]),
        ln_kernel: |p, x| ln_power(x, p[0] - 1.0) + ln_power(1.0 - x, p[1] - 1.0),
        guess: |s| beta_with(s.centre, 1.2 * s.spread),
        dragged: |p, shift, stretch| {
            beta_with(
                p[0] / (p[0] + p[1]) + shift,
                stretch * (p[0] * p[1] / (p[0] + p[1] + 1.0)).sqrt() / (p[0] + p[1]),
            )
        },
        draw_in_r: "rbeta(n, {0}, {1})",
        draw_in_numpy: "rng.beta({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "t",
        title: "Student’s t",
        aliases: "student studentt",
        parameters: &[
            // Past 100, a t is a normal.
            Parameter { largest_fit: 100.0, ..parameter("df", Role::Shape) },
            optional("location", Role::Location, 0.0),
            optional("scale", Role::Scale, 1.0),
        ],
        formula: "dt((x - location)/scale, df)/scale",
        ln_constant: |p| -ln_beta(p[0] / 2.0, 0.5) - 0.5 * p[0].ln() - p[2].ln(),
        ln_kernel: |p, x| -0.5 * (p[0] + 1.0) * (((x - p[1]) / p[2]).powi(2) / p[0]).ln_1p(),
        guess: |s| vec![3.0, s.centre, s.spread],
        dragged: |p, shift, stretch| vec![p[0], p[1] + shift, p[2] * stretch],
        draw_in_r: "{1} + {2} * rt(n, {0})",
        draw_in_numpy: "{1} + {2} * rng.standard_t({0}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "lognormal",
        title: "Lognormal",
        aliases: "lnorm lognorm",
        parameters: &[parameter("meanlog", Role::LogLocation), parameter("sdlog", Role::Shape)],
        formula: "dlnorm(x, meanlog, sdlog)",
        support: |_| POSITIVE,
        ln_constant: |p| -p[1].ln() - 0.5 * TAU.ln(),
        ln_kernel: |p, x| -0.5 * ((x.ln() - p[0]) / p[1]).powi(2) - x.ln(),
        quantile: Some(|p, u| (p[0] + p[1] * normal_quantile(u)).exp()),
        guess: |s| vec![positive_centre(s).ln(), (s.spread / positive_centre(s)).ln_1p() * 1.5],
        dragged: |p, shift, stretch| vec![(p[0].exp() + shift).max(p[0].exp() / 20.0).ln(), p[1] * stretch],
        draw_in_r: "rlnorm(n, {0}, {1})",
        draw_in_numpy: "rng.lognormal({0}, {1}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "weibull",
        title: "Weibull",
        parameters: &[parameter("shape", Role::Shape), parameter("scale", Role::Scale)],
        formula: "dweibull(x, shape, scale)",
        support: |_| POSITIVE,
        ln_constant: |p| (p[0] / p[1]).ln(),
        ln_kernel: |p, x| ln_power(x / p[1], p[0] - 1.0) - (x / p[1]).powf(p[0]),
        quantile: Some(|p, u| p[1] * (-(1.0 - u).ln()).powf(p[0].recip())),
        guess: |s| vec![(0.8 * positive_centre(s) / s.spread).max(0.4), 1.2 * positive_centre(s)],
        dragged: |p, shift, stretch| vec![p[0] / stretch, (p[1] + shift).max(p[1] / 20.0)],
        draw_in_r: "rweibull(n, {0}, {1})",
        draw_in_numpy: "{1} * rng.weibull({0}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "pareto",
        title: "Pareto",
        parameters: &[
            Parameter { range: Range::Positive, ..parameter("minimum", Role::End) },
            parameter("shape", Role::Shape),
        ],
        formula: "paretodistribution(x, minimum, shape)",
        support: |p| Interval::new(p[0], INF),
        ln_constant: |p| (p[1] / p[0]).ln(),
        ln_kernel: |p, x| -(p[1] + 1.0) * (x / p[0]).ln(),
        quantile: Some(|p, u| p[0] * (1.0 - u).powf(-p[1].recip())),
        guess: |s| {
            if s.lo > 0.0 {
                vec![s.lo, (0.7 / (s.centre / s.lo).ln()).min(1e8)]
            } else {
                vec![positive_centre(s) / 4.0, 1.0]
            }
        },
        dragged: |p, shift, stretch| vec![(p[0] + shift).max(p[0] / 20.0), p[1] / stretch],
        draw_in_r: "{0} * runif(n)^(-1 / {1})",
        draw_in_numpy: "{0} * (1 + rng.pareto({1}, n))",
        ..LOCATION_SCALE
    },
    Family {
        name: "triangular",
        title: "Triangular",
        aliases: "triangle triang",
        parameters: &[
            parameter("left", Role::Foot(-1.0)),
            parameter("mode", Role::Location),
            parameter("right", Role::Foot(1.0)),
        ],
        formula: "dtriangular(x, left, mode, right)",
        support: |p| Interval::new(p[0], p[2]),
        ln_constant: |p| (2.0 / (p[2] - p[0])).ln(),
        ln_kernel: |p, x| if x < p[1] { (x - p[0]) / (p[1] - p[0]) } else { (p[2] - x) / (p[2] - p[1]) }.ln(),
        quantile: Some(|p, u| {
            let width = p[2] - p[0];
            if u * width < p[1] - p[0] {
                p[0] + (u * width * (p[1] - p[0])).sqrt()
            } else {
                p[2] - ((1.0 - u) * width * (p[2] - p[1])).sqrt()
            }
        }),
        guess: |s| vec![s.lo, s.centre, s.hi],
        dragged: |p, shift, stretch| p.iter().map(|corner| p[1] + shift + (corner - p[1]) * stretch).collect(),
        draw_in_r: "{1} + (1 - sqrt(runif(n))) * ifelse(runif(n, {0}, {2}) < {1}, {0} - {1}, {2} - {1})",
        draw_in_numpy: "rng.triangular({0}, {1}, {2}, n)",
        ..LOCATION_SCALE
    },
    Family {
        name: "uniform",
        title: "Uniform",
        aliases: "unif u",
        is_whole: true,
        is_flat: true,
        parameters: &[whole("a", -LARGEST_WHOLE), whole("b", -LARGEST_WHOLE)],
        formula: "(a <= x <= b)/(b - a + 1)",
        support: |p| Interval::new(p[0], p[1]),
        ln_constant: |p| -(p[1] - p[0] + 1.0).ln(),
        quantile: Some(|p, u| p[0] + ((p[1] - p[0] + 1.0) * u).floor()),
        guess: |s| vec![s.lo, s.hi],
        dragged: |p, shift, stretch| {
            [-0.5, 0.5].map(|side| (p[0].midpoint(p[1]) + shift + side * (p[1] - p[0]) * stretch).round()).to_vec()
        },
        draw_in_r: "{0} - 1 + sample.int({1} - {0} + 1, n, replace = TRUE)",
        draw_in_numpy: "rng.integers({0}, {1} + 1, n).astype(float)",
        ..LOCATION_SCALE
    },
    Family {
        name: "geometric",
        title: "Geometric",
        aliases: "geom",
        is_whole: true,
        parameters: &[Parameter { range: Range::Above(0.0, 1.0), ..parameter("p", Role::Probability) }],
        formula: "dgeom(x, p)",
        support: |p| if p[0] == 1.0 { Interval::ZERO } else { POSITIVE },
        ln_constant: |p| p[0].ln(),
        ln_kernel: |p, x| ln_power(1.0 - p[0], x),
        quantile: Some(|p, u| ((1.0 - u).ln() / (-p[0]).ln_1p()).floor()),
        guess: |s| vec![(1.0 + s.centre.max(s.spread)).recip()],
        dragged: |p, shift, stretch| vec![(1.0 + ((1.0 / p[0] - 1.0) * stretch + shift).max(0.05)).recip()],
        draw_in_r: "rgeom(n, {0})",
        draw_in_numpy: "rng.geometric({0}, n) - 1.0",
        ..LOCATION_SCALE
    },
    Family {
        name: "poisson",
        title: "Poisson",
        aliases: "pois",
        is_whole: true,
        parameters: &[parameter("mean", Role::Shape)],
        formula: "dpois(x, mean)",
        support: |_| POSITIVE,
        ln_constant: |p| -p[0],
        ln_kernel: |p, x| x * p[0].ln() - ln_gamma(x + 1.0),
        quantile: None,
        guess: |s| vec![s.centre.max(0.5)],
        dragged: |p, shift, _| vec![(p[0] + shift).max(0.05)],
        draw_in_r: "rpois(n, {0})",
        draw_in_numpy: "rng.poisson({0}, n).astype(float)",
        ..LOCATION_SCALE
    },
    Family {
        name: "binomial",
        title: "Binomial",
        aliases: "binom",
        is_whole: true,
        parameters: &[
            Parameter { range: Range::Whole(1.0, 1e9), ..parameter("size", Role::End) },
            Parameter { range: Range::Probability, ..parameter("p", Role::Probability) },
        ],
        formula: "dbinom(x, size, p)",
        support: |p| Interval::new(0.0, p[0]),
        ln_constant: |p| ln_gamma(p[0] + 1.0),
        ln_kernel: |p, x| {
            ln_power(p[1], x) + ln_power(1.0 - p[1], p[0] - x) - ln_gamma(x + 1.0) - ln_gamma(p[0] - x + 1.0)
        },
        quantile: None,
        guess: |s| vec![s.hi.clamp(1.0, 1e9), (s.centre / s.hi.max(1.0)).clamp(0.01, 0.99)],
        dragged: |p, shift, _| vec![p[0], (p[1] + shift / p[0]).clamp(0.01, 0.99)],
        draw_in_r: "rbinom(n, {0}, {1})",
        draw_in_numpy: "rng.binomial({0}, {1}, n).astype(float)",
        ..LOCATION_SCALE
    },
];

pub fn of_kind(is_whole: bool) -> impl Iterator<Item = &'static Family> {
    FAMILIES.iter().filter(move |family| family.is_whole == is_whole)
}

pub fn find(name: &str, is_whole: bool) -> Option<&'static Family> {
    let is_named = |family: &&Family| {
        family
            .aliases
            .split(' ')
            .chain([family.name])
            .any(|alias| !alias.is_empty() && alias.eq_ignore_ascii_case(name))
    };
    of_kind(is_whole).find(is_named).or_else(|| of_kind(!is_whole).find(is_named))
}
