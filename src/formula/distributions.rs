//! The named distributions' densities, in the notation of `catalogue`, and the two tails that go with each.

use crate::numeric::parametric::Tail;

pub const DENSITIES: &[&str] = &[
    // R. The other dialects are defined through these, and MATLAB's share a line where they agree.
    "dnorm|normpdf|normaldistribution(x, mean|mu=0, sd|sigma>0=1) := exp(-((x-mean)/sd)^2/2)/(sd*sqrt(2*pi))",
    "dunif|unifpdf(x, min|a=0, max|b=1) := if(min<=x<=max, 1/(max-min), 0)",
    "dexp|exponentialdistribution(x, rate>0=1) := if(x>=0, rate*exp(-rate*x), 0)",
    "dgamma(x, shape>0, rate|1/scale>0=1) := if(x>=0, x^(shape-1)*exp(shape*ln(rate)-lgamma(shape)-rate*x), 0)",
    "dchisq|chi2pdf|chisquaredistribution(x, df>0) := dgamma(x, df/2, 1/2)",
    "dbeta|betapdf|betadistribution(x, shape1|a>0, shape2|b>0) := if(0<=x<=1, x^(shape1-1)*(1-x)^(shape2-1)/beta(shape1, shape2), 0)",
    "dcauchy|cauchydistribution(x, location=0, scale>0=1) := 1/(pi*scale*(1+((x-location)/scale)^2))",
    "dt|tpdf|studenttdistribution(x, df|nu>0) := (1+x^2/df)^(-(df+1)/2)/(sqrt(df)*beta(df/2, 1/2))",
    "df|fpdf|fratiodistribution(x, df1>0, df2>0) := if(x>=0, (df1/df2)^(df1/2)*x^(df1/2-1)*(1+df1*x/df2)^(-(df1+df2)/2)/beta(df1/2, df2/2), 0)",
    "dlogis|logisticdistribution(x, location=0, scale>0=1) := exp(-abs(x-location)/scale)/(scale*(1+exp(-abs(x-location)/scale))^2)",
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
    "bernoulli.pmf(x|k, p?) := dbinom(x, 1, p)",
    "vonmises.pdf(x, kappa>=0, loc=0) := exp(kappa*cos(x-loc))/(2*pi*besseli(0, kappa))",
    "maxwell.pdf(x, loc=0, scale>0=1) := if(x>=loc, sqrt(2/pi)*(x-loc)^2*exp(-((x-loc)/scale)^2/2)/scale^3, 0)",
    "rice.pdf(x, b>=0, loc=0, scale>0=1) := if(x>=loc, (x-loc)/scale^2*exp(-(((x-loc)/scale)^2+b^2)/2)*besseli(0, b*(x-loc)/scale), 0)",
    "truncnorm.pdf(x, a, b, loc=0, scale>0=1) := if(a<=(x-loc)/scale<=b, dnorm(x, loc, scale)/if(a>0, pnorm(-a)-pnorm(-b), pnorm(b)-pnorm(a)), 0)",
];

/// Those that are mass functions, apart from the ones whose names end in `.pmf`.
pub const MASSES: [&str; 5] = ["dpois", "dbinom", "dgeom", "dnbinom", "dhyper"];

/// A density, P(X ≤ x) and P(X > x). Each tail is written out, since 1 less the other would lose its digits.
const TAILS: [(&str, &str, &str); 21] = [
    ("dnorm", "erfc((mean-x)/(sd*sqrt(2)))/2", "erfc((x-mean)/(sd*sqrt(2)))/2"),
    ("dunif", "clip((x-min)/(max-min), 0, 1)", "clip((max-x)/(max-min), 0, 1)"),
    ("dexp", "if(x>0, 1-exp(-rate*x), 0)", "if(x>0, exp(-rate*x), 1)"),
    ("dgamma", "if(x>0, gammainc(shape, rate*x), 0)", "if(x>0, gammaincc(shape, rate*x), 1)"),
    (
        "dbeta",
        "if(x<=0, 0, if(x<1, betainc(shape1, shape2, x), 1))",
        "if(x<=0, 1, if(x<1, betainc(shape2, shape1, 1-x), 0))",
    ),
    (
        "dcauchy",
        "if(x<location-scale, atan(scale/(location-x))/pi, 1/2+atan((x-location)/scale)/pi)",
        "pcauchy(-x, -location, scale)",
    ),
    (
        "dt",
        "if(x<-1, betainc(df/2, 1/2, df/(df+x^2))/2, if(x>1, 1-betainc(df/2, 1/2, df/(df+x^2))/2, (1+sign(x)*betainc(1/2, df/2, x^2/(df+x^2)))/2))",
        "pt(-x, df)",
    ),
    (
        "df",
        "if(x>0, betainc(df1/2, df2/2, 1/(1+df2/(df1*x))), 0)",
        "if(x>0, betainc(df2/2, df1/2, df2/(df2+df1*x)), 1)",
    ),
    ("dlogis", "expit((x-location)/scale)", "expit((location-x)/scale)"),
    (
        "dlaplace",
        "if(x<location, exp((x-location)/scale)/2, 1-exp((location-x)/scale)/2)",
        "plaplace(-x, -location, scale)",
    ),
    ("dlnorm", "if(x>0, pnorm(ln(x), meanlog, sdlog), 0)", "if(x>0, pnorm(-ln(x), -meanlog, sdlog), 1)"),
    ("dweibull", "if(x>0, 1-exp(-(x/scale)^shape), 0)", "if(x>0, exp(-(x/scale)^shape), 1)"),
    ("paretodistribution", "if(x>minimum, 1-(minimum/x)^shape, 0)", "if(x>minimum, (minimum/x)^shape, 1)"),
    (
        "dtriangular",
        "if(x<=left, 0, if(x<mode, (x-left)^2/((right-left)*(mode-left)), if(x<right, 1-(right-x)^2/((right-left)*(right-mode)), 1)))",
        "ptriangular(-x, -right, -mode, -left)",
    ),
    ("dpois", "if(x>=0, gammaincc(floor(x)+1, lambda), 0)", "if(x>=0, gammainc(floor(x)+1, lambda), 1)"),
    (
        "dbinom",
        "if(x<0, 0, if(x<size, betainc(size-floor(x), floor(x)+1, 1-prob), 1))",
        "if(x<0, 1, if(x<size, betainc(floor(x)+1, size-floor(x), prob), 0))",
    ),
    ("dgeom", "if(x>=0, 1-(1-prob)^(floor(x)+1), 0)", "if(x>=0, (1-prob)^(floor(x)+1), 1)"),
    ("dnbinom", "if(x>=0, betainc(size, floor(x)+1, prob), 0)", "if(x>=0, betainc(floor(x)+1, size, 1-prob), 1)"),
    ("invgamma.pdf", "if(x>loc, gammaincc(a, scale/(x-loc)), 0)", "if(x>loc, gammainc(a, scale/(x-loc)), 1)"),
    ("halfnorm.pdf", "if(x>loc, erf((x-loc)/(scale*sqrt(2))), 0)", "if(x>loc, erfc((x-loc)/(scale*sqrt(2))), 1)"),
    ("gumbel_r.pdf", "exp(-exp((loc-x)/scale))", "1-exp(-exp((loc-x)/scale))"),
];

/// What each language calls a tail of the density with this name.
fn tail_name(density: &str, tail: Tail) -> String {
    let (method, suffix) = if tail == Tail::Lower { ("cdf", "") } else { ("sf", ".upper") };
    if let Some(law) = density.strip_suffix(".pdf").or(density.strip_suffix(".pmf")) {
        format!("{law}.{method}")
    } else if let Some(law) = density.strip_suffix("pdf") {
        format!("{law}cdf{suffix}")
    } else if density.ends_with("distribution") {
        format!("{density}.{method}")
    } else {
        format!("p{}{suffix}", &density[1..])
    }
}

/// The line that defines a tail of the density on `line`. A density that only shifts and scales another has that one's.
pub fn tail_line(line: &str, tail: Tail) -> Option<String> {
    let (head, density) = line.split_once(" := ")?;
    let (spellings, parameters) = head.split_once('(')?;
    let body = match TAILS.iter().find(|entry| spellings.split('|').next() == Some(entry.0)) {
        Some((_, lower, upper)) => String::from(if tail == Tail::Lower { *lower } else { *upper }),
        None => {
            let (other, arguments) = density.strip_suffix("/scale").unwrap_or(density).split_once('(')?;
            DENSITIES.iter().find(|line| line.split(['|', '(']).next() == Some(other))?;
            format!("{}({arguments}", tail_name(other, tail))
        }
    };
    let names: Vec<String> = spellings.split('|').map(|spelling| tail_name(spelling, tail)).collect();
    Some(format!("{}({parameters} := {body}", names.join("|")))
}
