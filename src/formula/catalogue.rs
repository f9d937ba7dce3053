//! Every function that a formula may call. To add one, add a line to `DEFINED`, or to `distributions`.

use super::distributions::{self, DENSITIES, MASSES};
use super::function::{Body, Function, Primitive, Role, Special};
use super::tree::Expr;
use crate::numeric::parametric::Tail;
use std::sync::LazyLock;

/// `names(parameters) := definition`. A bar separates other spellings. A parameter may carry a range
/// (`>0`, `>=0`, or `?` for a probability) and then `=default`. The spelling `1/scale` takes a
/// reciprocal.
const DEFINED: &[&str] = &[
    "sqrt(z) := z^0.5",
    "cbrt|cuberoot(z) := sign(z)*abs(z)^(1/3)",
    "square(z) := z^2",
    "logb(z, base>0) := ln(z)/ln(base)",
    "log10(z) := ln(z)/ln(10)",
    "log2(z) := ln(z)/ln(2)",
    "log1p(z) := ln(1+z)",
    "expm1(z) := exp(z)-1",
    "tan(z) := sin(z)/cos(z)",
    "cot(z) := cos(z)/sin(z)",
    "sec(z) := 1/cos(z)",
    "csc|cosec(z) := 1/sin(z)",
    "asin|arcsin(z) := 2*atan(z/(1+sqrt(1-z^2)))",
    "acos|arccos(z) := pi/2-asin(z)",
    "sinh(z) := (exp(z)-exp(-z))/2",
    "cosh(z) := (exp(z)+exp(-z))/2",
    "tanh(z) := 1-2/(1+exp(2*z))",
    "sech(z) := 1/cosh(z)",
    "csch(z) := 1/sinh(z)",
    "coth(z) := 1+2/(exp(2*z)-1)",
    "asinh|arcsinh|arsinh(z) := sign(z)*ln(abs(z)+sqrt(1+z^2))",
    "acosh|arccosh|arcosh(z) := ln(z+sqrt(z-1)*sqrt(z+1))",
    "atanh|arctanh|artanh(z) := (ln(1+z)-ln(1-z))/2",
    "sign|sgn(z) := if(z>0, 1, if(z<0, -1, 0))",
    "heaviside|unitstep|heavisidetheta(z, at=1) := if(z>0, 1, if(z<0, 0, at))",
    "ceil|ceiling(z) := -floor(-z)",
    "round(z) := floor(z+0.5)",
    "mod(a, b) := a-b*floor(a/b)",
    "min|pmin|minimum|fmin(a, b) := if(a<b, a, b)",
    "max|pmax|maximum|fmax(a, b) := if(a>b, a, b)",
    "clip|clamp(z, lower, upper) := min(max(z, lower), upper)",
    "erf(z) := 1-erfc(z)",
    "gamma|tgamma(z) := if(z>=0, exp(lgamma(z)), if(z==floor(z), inf, pi/(sin(pi*z)*exp(lgamma(1-z)))))",
    "factorial|fact(z) := gamma(z+1)",
    "lfactorial(z) := lgamma(z+1)",
    "lbeta|betaln(a>0, b>0) := lgamma(a)+lgamma(b)-lgamma(a+b)",
    "beta(a>0, b>0) := exp(lbeta(a, b))",
    "choose|binom|binomial|comb|nchoosek|ncr(n, k) := if(k>-1 & k<n+1, exp(lgamma(n+1)-lgamma(k+1)-lgamma(n-k+1)), 0)",
    "logaddexp(a, b) := max(a, b)+ln(1+exp(-abs(a-b)))",
    "logit(z) := ln(z)-ln(1-z)",
    "expit|sigmoid|logisticsigmoid(z) := 1/(1+exp(-z))",
    "acot|arccot(z) := if(z>1, atan(1/z), pi/2-atan(z))",
    "acot.odd(z) := if(z==0, pi/2, atan(1/z))",
    "asec|arcsec(z) := acos(1/z)",
    "acsc|arccsc(z) := asin(1/z)",
    "acoth|arccoth(z) := atanh(1/z)",
    "asech|arcsech(z) := acosh(1/z)",
    "acsch|arccsch(z) := asinh(1/z)",
    "ndtr(z) := pnorm(z)",
    "log_ndtr(z) := ln(pnorm(z))",
    "exp2(z) := 2^z",
    "hypot(a, b) := sqrt(a^2+b^2)",
    "radians|deg2rad(z) := z*pi/180",
    "xlogy(a, b) := if(a==0, 0, a*ln(b))",
    "lchoose(n, k) := ln(abs(choose.general(n, k)))",
    "trunc|fix(z) := if(z<0, -floor(-z), floor(z))",
    "rem|fmod(a, b) := a-b*trunc(a/b)",
    "roundaway(z) := if(z<0, -floor(0.5-z), floor(z+0.5))",
    "roundeven(z) := floor(z+0.5)-(mod(z, 2)==0.5)",
    "choose.general(n, k) := if(n>=0 & (n==floor(n) | k<n+1), choose(n, k), if(k<0, 0, exp(lgamma(k-n)-lgamma(k+1))*if(n<0, (-1)^k/gamma(-n), gamma(n+1)*sin(pi*(k-n))/pi)))",
    "sinc(z) := reduced.j(1/2, z)",
    "sincpi(z) := sinc(pi*z)",
    "besseli|iv|cyl_bessel_i(nu, z) := if(nu>=-1/2, (z/2)^nu*exp(abs(z)+lnreduced.i(nu, abs(z))-lgamma(nu+1)), besseli.negative(-nu, z))",
    "besseli.negative(nu, z) := (z/2)^nu*exp(abs(z)+lnreduced.i(nu, abs(z))-lgamma(nu+1))+if(nu==floor(nu), 0, 2/pi*sin(pi*nu)*besselk(nu, z))",
    "besselj|jv|jn|cyl_bessel_j(nu, z) := if(nu<0 & nu==floor(nu), (-z/2)^(-nu)*reduced.j(-nu, z)/gamma(1-nu), (z/2)^nu*reduced.j(nu, z)/gamma(nu+1))",
    "besselk|kv|kn|cyl_bessel_k(nu, z) := z^(-abs(nu))*exp(lnreduced.k(abs(nu), z)-z)",
    "ive(nu, z) := besseli(nu, z)*exp(-abs(z))",
    "kve(nu, z) := besselk(nu, z)*exp(z)",
    "i0(z) := besseli(0, z)",
    "i1(z) := besseli(1, z)",
    "i0e(z) := ive(0, z)",
    "i1e(z) := ive(1, z)",
    "j0(z) := besselj(0, z)",
    "j1(z) := besselj(1, z)",
    "k0(z) := besselk(0, z)",
    "k1(z) := besselk(1, z)",
];

const PRIMITIVES: [(&str, Primitive); 15] = [
    ("exp(z)", Primitive::Exp),
    ("ln|log(z)", Primitive::Ln),
    ("abs|fabs|absolute(z)", Primitive::Abs),
    ("sin(z)", Primitive::Sin),
    ("cos(z)", Primitive::Cos),
    ("atan|arctan(z)", Primitive::Atan),
    ("floor(z)", Primitive::Floor),
    ("erfc(z)", Primitive::Erfc),
    ("lgamma|gammaln|loggamma(z)", Primitive::LnGamma),
    ("lnreduced.i(nu, z)", Primitive::Special(Special::BesselI)),
    ("reduced.j(nu, z)", Primitive::Special(Special::BesselJ)),
    ("lnreduced.k(nu, z)", Primitive::Special(Special::BesselK)),
    ("gammainc(a, z)", Primitive::Special(Special::Gamma(Tail::Lower))),
    ("gammaincc(a, z)", Primitive::Special(Special::Gamma(Tail::Upper))),
    ("betainc(a, b, z)", Primitive::Special(Special::Beta)),
];

/// Names so short that mathematics more often means letters by them.
const SHORT_NAMES: &str = "i0 i1 j0 j1 k0 k1 iv jv kv jn kn ive kve i0e i1e pt pf rem fix";

pub static FUNCTIONS: LazyLock<Vec<Function>> = LazyLock::new(|| {
    let mut all = Vec::new();
    for (head, primitive) in PRIMITIVES {
        all.push(Function::new(all.len(), head, Body::Primitive(primitive), Role::Plain));
    }
    let mut define = |line: &'static str, role: Role| {
        let (head, text) = line.split_once(" := ").unwrap_or_default();
        all.push(Function::new(all.len(), head, Body::Defined(text), role));
        all.len() - 1
    };
    for line in DEFINED {
        define(line, Role::Plain);
    }
    for line in DENSITIES {
        let name = line.split(['|', '(']).next().unwrap_or_default();
        let density =
            define(line, if MASSES.contains(&name) || name.ends_with(".pmf") { Role::Mass } else { Role::Density });
        for tail in [Tail::Lower, Tail::Upper] {
            if let Some(line) = distributions::tail_line(line, tail) {
                define(line.leak(), Role::Tail { density, tail });
            }
        }
    }
    all
});

static SPELLINGS: LazyLock<Vec<(&'static str, &'static Function)>> = LazyLock::new(|| {
    let mut all: Vec<(&str, &Function)> = Vec::new();
    for function in FUNCTIONS.iter() {
        for spelling in function.spellings.split('|') {
            all.insert(all.partition_point(|entry| entry.0 <= spelling), (spelling, function));
        }
    }
    all
});

pub fn find(name: &str) -> Option<&'static Function> {
    let lower = name.to_ascii_lowercase();
    SPELLINGS.binary_search_by(|entry| entry.0.cmp(&lower)).ok().map(|place| SPELLINGS[place].1)
}

/// A call to a function that the catalogue is known to hold.
pub fn call(name: &str, arguments: Vec<Expr>) -> Expr {
    find(name).map_or(Expr::Number(f64::NAN), |function| Expr::Call(function, arguments, super::error::Span::default()))
}

/// A tail of the distribution that `function` is the density, or a tail, of.
pub fn tail(function: &Function, tail: Tail) -> Option<&'static Function> {
    let density = if let Role::Tail { density, .. } = function.role { density } else { function.row };
    FUNCTIONS[density..].iter().take(3).find(|other| other.role == Role::Tail { density, tail })
}

pub fn is_short(name: &str) -> bool {
    SHORT_NAMES.split(' ').any(|short| short.eq_ignore_ascii_case(name))
}

/// The names that a slip may have been meant for.
pub fn suggestions() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().flat_map(|function| function.spellings.split('|')).filter(|name| !is_short(name))
}
