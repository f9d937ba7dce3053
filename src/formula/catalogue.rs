//! Every function that a formula may call. To add one, add a line to `DEFINED`.

use super::function::{Body, Function, Primitive};
use super::tree::Expr;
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
    "gamma(z) := if(z>=0, exp(lgamma(z)), if(z==floor(z), inf, pi/(sin(pi*z)*exp(lgamma(1-z)))))",
    "factorial|fact(z) := gamma(z+1)",
    "lfactorial(z) := lgamma(z+1)",
    "lbeta|betaln(a>0, b>0) := lgamma(a)+lgamma(b)-lgamma(a+b)",
    "beta(a>0, b>0) := exp(lbeta(a, b))",
    "choose|binom|binomial|comb|nchoosek|ncr(n, k) := if(k>-1 & k<n+1, exp(lgamma(n+1)-lgamma(k+1)-lgamma(n-k+1)), 0)",
    "logaddexp(a, b) := max(a, b)+ln(1+exp(-abs(a-b)))",
    "logit(z) := ln(z)-ln(1-z)",
    "expit|sigmoid|logisticsigmoid(z) := 1/(1+exp(-z))",
    // R. The other dialects are defined through these, and MATLAB's share a line where they agree.
    "dnorm|normpdf|normaldistribution(x, mean|mu=0, sd|sigma>0=1) := exp(-((x-mean)/sd)^2/2)/(sd*sqrt(2*pi))",
    "pnorm|normcdf|ndtr(x|q, mean|mu=0, sd|sigma>0=1) := erfc((mean-x)/(sd*sqrt(2)))/2",
    "dunif|unifpdf(x, min|a=0, max|b=1) := if(min<=x<=max, 1/(max-min), 0)",
    "dexp|exponentialdistribution(x, rate>0=1) := if(x>=0, rate*exp(-rate*x), 0)",
    "pexp(x|q, rate>0=1) := if(x>0, 1-exp(-rate*x), 0)",
    "dgamma(x, shape>0, rate|1/scale>0=1) := if(x>=0, x^(shape-1)*exp(shape*ln(rate)-lgamma(shape)-rate*x), 0)",
    "dchisq|chi2pdf|chisquaredistribution(x, df>0) := dgamma(x, df/2, 1/2)",
    "dbeta|betapdf|betadistribution(x, shape1|a>0, shape2|b>0) := if(0<=x<=1, x^(shape1-1)*(1-x)^(shape2-1)/beta(shape1, shape2), 0)",
    "dcauchy|cauchydistribution(x, location=0, scale>0=1) := 1/(pi*scale*(1+((x-location)/scale)^2))",
    "dt|tpdf|studenttdistribution(x, df|nu>0) := (1+x^2/df)^(-(df+1)/2)/(sqrt(df)*beta(df/2, 1/2))",
    "df|fpdf|fratiodistribution(x, df1>0, df2>0) := if(x>=0, (df1/df2)^(df1/2)*x^(df1/2-1)*(1+df1*x/df2)^(-(df1+df2)/2)/beta(df1/2, df2/2), 0)",
    "dlogis|logisticdistribution(x, location=0, scale>0=1) := exp(-abs(x-location)/scale)/(scale*(1+exp(-abs(x-location)/scale))^2)",
    "plogis(x|q, location=0, scale>0=1) := expit((x-location)/scale)",
    "dlaplace|laplacedistribution(x, location|mu=0, scale>0=1) := exp(-abs(x-location)/scale)/(2*scale)",
    "dlnorm|lognpdf|lognormaldistribution(x, meanlog=0, sdlog>0=1) := if(x>0, dnorm(ln(x), meanlog, sdlog)/x, 0)",
    "dweibull|weibulldistribution(x, shape>0, scale>0=1) := if(x>=0, shape/scale*(x/scale)^(shape-1)*exp(-(x/scale)^shape), 0)",
    "paretodistribution(x, minimum>0, shape>0) := if(x>=minimum, shape*minimum^shape/x^(shape+1), 0)",
    "dtriangular(x, left, mode, right) := if(left<x<mode, 2*(x-left)/(mode-left), if(mode<=x<right, 2*(right-x)/(right-mode), 0))/(right-left)",
    "dpois|poisspdf|poissondistribution(x, lambda>0) := if(x>=0, exp(x*ln(lambda)-lambda-lgamma(x+1)), 0)",
    "dbinom|binopdf|binomialdistribution(x, size>=0, prob?) := if(0<=x<=size, choose(size, x)*prob^x*(1-prob)^(size-x), 0)",
    "dgeom|geopdf|geometricdistribution(x, prob?) := if(x>=0, prob*(1-prob)^x, 0)",
    "dnbinom|nbinpdf|negativebinomialdistribution(x, size>0, prob?) := if(x>=0, exp(lgamma(x+size)-lgamma(size)-lgamma(x+1))*prob^size*(1-prob)^x, 0)",
    "dhyper(x, m>=0, n>=0, k>=0) := choose(m, x)*choose(n, k-x)/choose(m+n, k)",
    // MATLAB and Wolfram, where their parameters differ from R's.
    "exppdf(x, mean|mu>0=1) := dexp(x, 1/mean)",
    "gampdf|gammadistribution(x, shape>0, scale>0=1) := dgamma(x, shape, 1/scale)",
    "wblpdf(x, scale>0=1, shape>0=1) := dweibull(x, shape, scale)",
    "raylpdf|rayleighdistribution(x, scale>0=1) := dweibull(x, 2, sqrt(2)*scale)",
    // SciPy.
    "norm.pdf(x, loc=0, scale>0=1) := dnorm(x, loc, scale)",
    "norm.cdf(x, loc=0, scale>0=1) := pnorm(x, loc, scale)",
    "norm.sf(x, loc=0, scale>0=1) := pnorm(-x, -loc, scale)",
    "uniform.pdf(x, loc=0, scale>0=1) := dunif(x, loc, loc+scale)",
    "expon.pdf(x, loc=0, scale>0=1) := dexp(x-loc, 1/scale)",
    "gamma.pdf|erlang.pdf(x, a>0, loc=0, scale>0=1) := dgamma(x-loc, a, 1/scale)",
    "invgamma.pdf(x, a>0, loc=0, scale>0=1) := if(x>loc, (x-loc)^(-a-1)*exp(a*ln(scale)-lgamma(a)-scale/(x-loc)), 0)",
    "chi2.pdf(x, df>0, loc=0, scale>0=1) := dgamma(x-loc, df/2, 1/(2*scale))",
    "beta.pdf(x, a>0, b>0, loc=0, scale>0=1) := dbeta((x-loc)/scale, a, b)/scale",
    "cauchy.pdf(x, loc=0, scale>0=1) := dcauchy(x, loc, scale)",
    "t.pdf(x, df>0, loc=0, scale>0=1) := dt((x-loc)/scale, df)/scale",
    "f.pdf(x, dfn>0, dfd>0, loc=0, scale>0=1) := df((x-loc)/scale, dfn, dfd)/scale",
    "logistic.pdf(x, loc=0, scale>0=1) := dlogis(x, loc, scale)",
    "laplace.pdf(x, loc=0, scale>0=1) := dlaplace(x, loc, scale)",
    "lognorm.pdf(x, s>0, loc=0, scale>0=1) := dlnorm(x-loc, ln(scale), s)",
    "weibull_min.pdf(x, c>0, loc=0, scale>0=1) := dweibull(x-loc, c, scale)",
    "pareto.pdf(x, b>0, loc=0, scale>0=1) := paretodistribution(x-loc, scale, b)",
    "triang.pdf(x, c?, loc=0, scale>0=1) := dtriangular(x, loc, loc+c*scale, loc+scale)",
    "rayleigh.pdf(x, loc=0, scale>0=1) := raylpdf(x-loc, scale)",
    "halfnorm.pdf(x, loc=0, scale>0=1) := if(x>=loc, 2*dnorm(x, loc, scale), 0)",
    "skewnorm.pdf(x, a, loc=0, scale>0=1) := 2*dnorm(x, loc, scale)*pnorm(a*(x-loc)/scale)",
    "gumbel_r.pdf(x, loc=0, scale>0=1) := exp(-(x-loc)/scale-exp(-(x-loc)/scale))/scale",
    "poisson.pmf(x|k, mu>0) := dpois(x, mu)",
    "binom.pmf(x|k, n>=0, p?) := dbinom(x, n, p)",
    "geom.pmf(x|k, p?) := dgeom(x-1, p)",
    "nbinom.pmf(x|k, n>0, p?) := dnbinom(x, n, p)",
];

const PRIMITIVES: [(&str, Primitive); 9] = [
    ("exp(z)", Primitive::Exp),
    ("ln|log(z)", Primitive::Ln),
    ("abs|fabs|absolute(z)", Primitive::Abs),
    ("sin(z)", Primitive::Sin),
    ("cos(z)", Primitive::Cos),
    ("atan|arctan(z)", Primitive::Atan),
    ("floor(z)", Primitive::Floor),
    ("erfc(z)", Primitive::Erfc),
    ("lgamma|gammaln|loggamma(z)", Primitive::LnGamma),
];

pub static FUNCTIONS: LazyLock<Vec<Function>> = LazyLock::new(|| {
    let defined =
        DEFINED.iter().filter_map(|line| line.split_once(" := ")).map(|(head, text)| (head, Body::Defined(text)));
    PRIMITIVES
        .iter()
        .map(|&(head, primitive)| (head, Body::Primitive(primitive)))
        .chain(defined)
        .enumerate()
        .map(|(row, (head, body))| Function::new(row, head, body))
        .collect()
});

static SPELLINGS: LazyLock<Vec<(&'static str, &'static Function)>> = LazyLock::new(|| {
    FUNCTIONS
        .iter()
        .flat_map(|function| function.spellings.split('|').map(move |spelling| (spelling, function)))
        .collect()
});

pub fn spellings() -> &'static [(&'static str, &'static Function)] {
    &SPELLINGS
}

pub fn find(name: &str) -> Option<&'static Function> {
    SPELLINGS.iter().find(|entry| entry.0.eq_ignore_ascii_case(name)).map(|entry| entry.1)
}

/// A call to a function that the catalogue is known to hold.
pub fn call(name: &str, arguments: Vec<Expr>) -> Expr {
    find(name).map_or(Expr::Number(f64::NAN), |function| Expr::Call(function, arguments, super::error::Span::default()))
}
