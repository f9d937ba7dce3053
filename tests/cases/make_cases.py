#!/usr/bin/env python3
"""Rewrite the six more-*.json files beside this script.

Answers come from closed forms and mpmath, never from the engine under test. On the line, each
formula is scanned and integrated at 60 digits on a grid graded towards its stated landmarks, and
any closed form must agree. Failure verdicts are derived on paper; `why` gives the argument.
"""

import json
import re
from functools import cache
from pathlib import Path
from urllib.parse import quote

import mpmath as mp
from mpmath import inf, mpf

mp.mp.dps = 60
GAUSS = list(zip(*mp.gauss_quadrature(5, "legendre")))
UNBOUNDED, UNCOVERED, NOT_DENSITY = "no-finite-M", "support-not-covered", "not-a-density"
LINE, HALF, UNIT, FLAT = "-inf,inf", "0,inf", "0,1", "uniform(0,1)"


# Evaluating plain formulas


def dgamma(x, shape, rate):
    return rate**shape * x ** (shape - 1) * mp.exp(-rate * x) / mp.gamma(shape)


def dbeta(x, a, b):
    return x ** (a - 1) * (1 - x) ** (b - 1) / mp.beta(a, b)


def dt(x, df):
    return (1 + x * x / df) ** (-(df + 1) / 2) / mp.sqrt(df) / mp.beta(df / 2, 0.5)


NAMES = {name: getattr(mp, name) for name in "exp log sqrt sin cos tan atan sinh cosh tanh erf floor gamma factorial pi inf".split()}
NAMES.update(mpf=mpf, dnorm=mp.npdf, pnorm=mp.ncdf, dgamma=dgamma, dbeta=dbeta, dt=dt, choose=mp.binomial, when=lambda test, a, b: a if test else b)

# Each family gives (lower end, upper end, density).
FAMILIES = {
    "uniform": lambda a, b: (a, b, lambda x: 1 / (b - a)),
    "normal": lambda m, s: (-inf, inf, lambda x: mp.npdf(x, m, s)),
    "exponential": lambda r, start=0: (start, inf, lambda x: r * mp.exp(-r * (x - start))),
    "laplace": lambda m, s: (-inf, inf, lambda x: mp.exp(-abs(x - m) / s) / (2 * s)),
    "cauchy": lambda m, s: (-inf, inf, lambda x: s / (mp.pi * (s * s + (x - m) ** 2))),
    "t": lambda df, m=0, s=1: (-inf, inf, lambda x: dt((x - m) / s, df) / s),
    "logistic": lambda m, s: (-inf, inf, lambda x: mp.sech((x - m) / (2 * s)) ** 2 / (4 * s)),
    "gamma": lambda a, r: (0, inf, lambda x: dgamma(x, a, r)),
    "beta": lambda a, b: (0, 1, lambda x: dbeta(x, a, b)),
    "lognormal": lambda m, s: (0, inf, lambda x: mp.npdf(mp.log(x), m, s) / x),
    "weibull": lambda k, s: (0, inf, lambda x: k / s * (x / s) ** (k - 1) * mp.exp(-((x / s) ** k))),
    "pareto": lambda m, a: (m, inf, lambda x: a * m**a / x ** (a + 1)),
    "triangular": lambda a, c, b: (a, b, lambda x: 2 / (b - a) * ((x - a) / (c - a) if x < c else (b - x) / (b - c))),
}
INTEGER_FAMILIES = {
    "uniform": lambda a, b: lambda k: (a <= k <= b) / (b - a + 1),
    "geometric": lambda p: lambda k: p * (1 - p) ** k,
    "poisson": lambda m: lambda k: mp.exp(-m) * m**k / mp.factorial(k),
    "binomial": lambda n, p: lambda k: mp.binomial(n, k) * p**k * (1 - p) ** (n - k),
}


def value(text, **names):
    """Evaluate plain maths, with every literal read at full precision."""
    code = re.sub(r"(?<![\w.])\d+\.?\d*(e-?\d+)?", lambda m: f"literal('{m[0]}')", text)
    return eval(code.replace("^", "**").replace("if(", "when("), {**NAMES, "literal": cache(mpf), **names})


def function(text, letters=None):
    pairs = (pair.split(":") for pair in letters.split(",")) if letters else ()
    return value("lambda x: " + text, **{name: value(number) for name, number in pairs})


# The supremum and the area on the line


def grid(knots, cells):
    """Points between the knots, even in the middle and geometric towards each knot and infinity."""
    points = set()
    for a, b in zip(knots, knots[1:]):
        if mp.isinf(b - a):
            steps = [mpf(4) ** -k for k in range(3, 37)] + [mpf(k) / 8 for k in range(1, 64)] + [mpf(2) ** (k / 2) for k in range(6, 121)]
            points.update(a + step if b == inf else b - step for step in steps)
        else:
            steps = [mpf(4) ** -k for k in range(4, 37)] + [mpf(k) / cells for k in range(1, cells // 2)]
            points.update(x for step in steps for x in (a + (b - a) * step, b - (b - a) * step))
            points.add((a + b) / 2)
    return sorted(points)


def supremum(ratio, points):
    heights = [ratio(x) for x in points]
    peaks = [i for i in range(1, len(points) - 1) if heights[i - 1] < heights[i] >= heights[i + 1]]
    best = max(heights)
    assert all(heights[end] < best or heights[end] <= heights[inner] * 1.0001 for end, inner in ((0, 1), (-1, -2))), "f/g is still rising at an end"
    for i in sorted(peaks, key=heights.__getitem__)[-30:]:
        a, b = points[i - 1], points[i + 1]
        for _ in range(50):
            left, right = (2 * a + b) / 3, (a + 2 * b) / 3
            low, high = ratio(left), ratio(right)
            best = max(best, low, high)
            a, b = (left, b) if low < high else (a, right)
    return best


def pieces(f, points):
    """The area between each pair of neighbours, by adaptive Gauss quadrature."""

    def rule(a, b):
        return (b - a) / 2 * sum(w * f((a + b + t * (b - a)) / 2) for t, w in GAUSS)

    def refine(a, b, whole, depth):
        if whole <= tolerance or depth == 0:
            return whole
        middle = (a + b) / 2
        left, right = rule(a, middle), rule(middle, b)
        if abs(left + right - whole) <= tolerance:
            return left + right
        return refine(a, middle, left, depth - 1) + refine(middle, b, right, depth - 1)

    rough = [(a, b, rule(a, b)) for a, b in zip(points, points[1:])]
    tolerance = 1e-10 * sum(area for _, _, area in rough)
    return [refine(*cell, 12) for cell in rough]


def quantiles(points, masses):
    """The (x, cdf) pairs on the grid nearest to five probabilities."""
    total, running, pairs = sum(masses), 0, []
    for x, mass in zip(points[1:], masses):
        running += mass
        pairs.append((float(x), round(float(running / total), 7)))
    chosen = {min(pairs, key=lambda pair: abs(pair[1] - p)) for p in (0.1, 0.3, 0.5, 0.7, 0.9)}
    return sorted(pair for pair in chosen if 0.01 < pair[1] < 0.99)


def agreed(name, closed, numeric):
    if closed is None:
        return numeric
    assert abs(numeric / value(closed) - 1) < 1e-6, f"{name}: {closed} is not {mp.nstr(numeric, 12)}"
    return value(closed)


# Building cases


def link(f, on=None, g=None, M=None, letters=None):
    fields = {"f": f, "on": on, "with": letters, "g": g, "M": M}
    return "&".join(f"{key}={quote(text, safe='()[]*+/^,;:!')}" for key, text in fields.items() if text is not None)


def answer(top, acceptance, M=None):
    assert 0 < acceptance < 1 + 1e-7
    status = "M-too-small" if M and value(M) < top * (1 - mpf("1e-12")) else "ok"
    return {"status": status, "log_M_star": round(float(mp.log(top)), 9) + 0.0, "acceptance": float(f"{float(acceptance):.7g}")}


def case(name, address, why=None, **fields):
    return {"name": name, "link": address, **fields, **({"why": why} if why else {})}


def fails(name, f, on, g, status, why, **more):
    return case(name, link(f, on, g, **more), why, status=status)


def exact(name, f, on, g, top, area, why=None, M=None, proposal_area="1"):
    """Closed forms alone: `top` is M*, and `area` lies under min(f, Mg)."""
    return case(name, link(f, on, g, M), why, **answer(value(top), value(area) / value(M or top) / value(proposal_area), M))


@cache
def solve(f, on, g, M=None, letters=None, at="", top=None, area=None, cells=64):
    """`at` lists kinks, poles and peaks; `top` and `area` are closed forms for M* and for min(f, Mg)."""
    target, (low, high) = function(f, letters), value(on)
    knots = sorted({low, high, *value(f"[{at}]")} | ({mpf(0)} if low < 0 < high else set()))
    points = grid(knots, cells)
    if g.split("(")[0] in FAMILIES:
        start, end, proposal = value(g, **FAMILIES)
        assert start <= low and high <= end, f"{g} does not cover {on}"
        proposal_area = 1
    else:
        proposal = function(g, letters)
        proposal_area = sum(pieces(proposal, points))
    assert all(target(x) >= 0 for x in points), f"{f} is negative"
    top = agreed(f, top, supremum(lambda x: target(x) and target(x) / proposal(x), points))
    bound = value(M) if M else top
    masses = pieces(target if bound >= top else lambda x: min(target(x), bound * proposal(x)), points)
    return {**answer(top, agreed(f, area, sum(masses)) / bound / proposal_area, M), "cdf": quantiles(points, masses)}


def line(name, f, on, g, why=None, M=None, letters=None, fit=False, **hints):
    """With `fit`, g is the family's optimum in closed form."""
    found = dict(solve(f, on, g, M, letters, **hints))
    if fit:
        family = g.split("(")[0]
        best = value(f"[{g[len(family) + 1:-1]}]")
        found["best_fit"] = [float(p) for p in (best[:1] if family == "exponential" else best)]
    return case(name, link(f, on, g, M, letters), why, **found)


def bare(name, typed, means, on, g, **hints):
    """The link gives no support: the formula states it, or it is the real line."""
    return case(name, link(typed, None, g), **solve(means, on, g, **hints))


def spellings(means, on, g, typed, stated=False, **hints):
    found = {key: item for key, item in solve(means, on, g, **hints).items() if key != "cdf"}
    if stated:
        means = "({})*(x>{})*(x<{})".format(means, *on.split(",")).removesuffix("*(x<inf)")
    return [{"name": text, "means": means, "link": link(text, None if stated else on, g), **found} for text in typed]


def refusal(name, f, pattern, on=None, g=None, **more):
    return case(name, link(f, on, g, **more), status="bad-input", message_matches=pattern)


def integers(name, f, on, g, why=None, M=None, letters=None, top=None, area=None):
    """An infinite range is cut after 3,000 terms, where every target here is negligible."""
    low, high = (value(end) for end in on.split(".."))
    ks = [low + i for i in range(3000 if high == inf else int(high - low) + 1)]

    def column(text):
        return value(text) if text.startswith("[") else list(map(function(text, letters), ks))

    target = column(f)
    if g.startswith("["):
        proposal = column(g)
        proposal_area = sum(proposal)
    else:
        proposal, proposal_area = list(map(value(g, **INTEGER_FAMILIES), ks)), 1
    assert len(target) == len(proposal) == len(ks)
    top = agreed(name, top, max(p / q for p, q in zip(target, proposal) if p))
    bound = value(M) if M else top
    masses = [min(p, bound * q) for p, q in zip(target, proposal)]
    found = answer(top, agreed(name, area, sum(masses)) / bound / proposal_area, M)
    return case(name, link(f, on, g, M, letters), why, **found, cdf=quantiles([None, *ks], masses))


# The cases


def field():
    return [
        line("ross-beta-2-4", "20*x*(1-x)^3", UNIT, FLAT, M="135/64", top="135/64", area="1"),
        line("ross-gamma-three-halves", "2/sqrt(pi)*sqrt(x)*exp(-x)", HALF, "exponential(2/3)", fit=True, top="3^1.5/sqrt(2*pi*exp(1))", area="1"),
        line("normal-tail-beyond-2", "exp(-x^2/2)", "2,inf", "exponential(1+sqrt(2),2)", fit=True, area="sqrt(2*pi)*pnorm(-2)"),
        line("rayleigh-best-rate", "x*exp(-x^2/2)", HALF, "exponential(1/sqrt(2))", fit=True, top="2", area="1"),
        line("maxwell-best-rate", "x^2*exp(-x^2/2)", HALF, "exponential(1/sqrt(3))", fit=True, area="sqrt(pi/2)"),
        line("normal-best-laplace", "dnorm(x,3,2)", LINE, "laplace(3,2)", fit=True, at="3", top="sqrt(2*exp(1)/pi)", area="1"),
        line("normal-best-cauchy", "dnorm(x,-1,0.5)", LINE, "cauchy(-1,0.5)", fit=True, top="sqrt(2*pi/exp(1))", area="1"),
        line("semicircle-best-normal", "2/pi*sqrt(1-x^2)", "-1,1", "normal(0,1/sqrt(2))", fit=True, area="1"),
        line("epanechnikov-best-normal", "0.75*(1-x^2)", "-1,1", "normal(0,1/sqrt(3))", fit=True, area="1"),
        line("quartic-best-normal", "exp(-x^4)", LINE, "normal(0,1/sqrt(2))", fit=True, top="sqrt(pi)*exp(1/4)", area="2*gamma(5/4)"),
        line("beta-kernel-best-beta", "x^2*(1-x)^4", UNIT, "beta(3,5)", fit=True, top="1/105", area="1/105"),
        line("lognormal-kernel-best-lognormal", "exp(-2*(log(x)-1)^2)/x", HALF, "lognormal(1,0.5)", fit=True, top="sqrt(pi/2)", area="sqrt(pi/2)"),
        line("sine-from-triangle", "sin(x)", "0,pi", "triangular(0,pi/2,pi)", "the supremum is 0/0 at both ends", at="pi/2", top="pi^2/4", area="2"),
        line("beta-from-skew-triangle", "12*x*(1-x)^2", UNIT, "triangular(0,1/3,1)", at="1/3", top="2", area="1"),
        line("normal-from-logistic", "dnorm(x,0,1)", LINE, "logistic(0,0.65)", area="1"),
        line("normal-from-t3", "dnorm(x,0,1)", LINE, "t(3)", area="1"),
        line("t5-from-shifted-t2", "dt(x,5)", LINE, "t(2,0.5,1.5)", area="1"),
        line("gamma-from-whole-shape", "dgamma(x,4.7,1)", HALF, "gamma(4,4/4.7)", area="1"),
        line("inverse-gaussian-from-lognormal", "x^(-1.5)*exp(-(x-1)^2/x)", HALF, "lognormal(-0.2,0.8)", area="sqrt(pi)"),
        line("small-shape-from-weibull", "dgamma(x,0.6,1)", HALF, "weibull(0.6,1)", top="exp(0.4*0.6^1.5)/gamma(1.6)", area="1"),
        line("power-tail-from-pareto", "log(x)/x^3", "1,inf", "pareto(1,1)", top="exp(-1)", area="1/4"),
        line("beta-from-beta", "dbeta(x,2.7,6.3)", UNIT, "beta(2,6)", area="1"),
        line("von-mises", "exp(k*cos(x-m))", "-pi,pi", "uniform(-pi,pi)", letters="k:4,m:1", top="2*pi*exp(4)"),
        line("kumaraswamy", "a*b*x^(a-1)*(1-x^a)^(b-1)", UNIT, FLAT, letters="a:2,b:5", area="1"),
        line("weibull-with-letters", "k/s*(x/s)^(k-1)*exp(-(x/s)^k)", HALF, "exponential(0.3)", letters="k:1.5,s:3", area="1"),
        line("letter-left-at-1", "x*exp(-a*x)", HALF, "exponential(0.5)", letters="a:1", top="4/exp(1)", area="1") | {"link": link("x*exp(-a*x)", HALF, "exponential(0.5)")},
        line("planck", "x^3/(exp(x)-1)", HALF, "gamma(3,0.75)", area="pi^4/15"),
        line("gumbel-from-laplace", "exp(-x-exp(-x))", "-8,inf", "laplace(0,1)", top="2", area="1"),
        line("cauchy-prior-posterior", "exp(-(x-2)^2/2)/(1+x^2)", LINE, "cauchy(0,1)", top="pi"),
        line("typed-ramp", "3*x^2", UNIT, "x", top="3", area="1"),
        line("typed-cauchy-kernel", "sin(x)^2*exp(-abs(x))", LINE, "1/(1+x^2)", at="-30,30", cells=256, area="4/5"),
        line("typed-exponential-kernel", "x*exp(-x)", "5,inf", "exp(-x/2)", top="5*exp(-5/2)", area="6*exp(-5)"),
        line("typed-constant", "1+cos(x)", "0,2*pi", "1", top="2", area="2*pi"),
        line("peak-of-f-as-M", "3*x^2/8", "0,2", "uniform(0,2)", "g is 1/2, not 1", M="1.5", top="3", area="sqrt(2)^3/8+0.75*(2-sqrt(2))"),
        line("peak-over-peak", "dnorm(x,0,1)", LINE, "cauchy(0,1)", M="sqrt(pi/2)", top="sqrt(2*pi/exp(1))"),
        line("half-normal-M-1", "sqrt(2/pi)*exp(-x^2/2)", HALF, "exponential(1)", M="1"),
        line("half-normal-rounded-down", "sqrt(2/pi)*exp(-x^2/2)", HALF, "exponential(1)", M="1.315"),
        line("half-normal-rounded-up", "sqrt(2/pi)*exp(-x^2/2)", HALF, "exponential(1)", M="1.32"),
        line("M-as-exact-expression", "exp(-x^2/2)", LINE, "1/(1+x^2)", M="2*exp(-1/2)", top="2*exp(-1/2)"),
        line("stationary-point-is-not-the-top", "x^3-3*x+3", "-2,3", "uniform(-2,3)", "f(-1) = 5, but f(3) = 21", M="25", top="105"),
        line("generous-M", "exp(-x^2)*(2+sin(5*x)+sin(2*x))", "-3,3", "uniform(-3,3)", M="50"),
        bare("stated-interval", "3x^2/8, 0<x<2", "3*x^2/8", "0,2", "uniform(0,2)", top="3"),
        bare("stated-half-line", "x*exp(-x), x>0", "x*exp(-x)", HALF, "exponential(0.5)", top="4/exp(1)"),
        bare("double-well-on-the-line", "exp(-(x^2-2)^2)", "exp(-(x^2-2)^2)", LINE, "normal(0,1.5)"),
        fails("gamma-half-from-exponential", "dgamma(x,0.5,1)", HALF, "exponential(0.5)", UNBOUNDED, "a pole at 0"),
        fails("laplace-from-wide-normal", "exp(-abs(x))/2", LINE, "normal(0,10)", UNBOUNDED, "f/g turns up beyond 100", M="20"),
        fails("t3-from-t5", "dt(x,3)", LINE, "t(5)", UNBOUNDED, "f/g grows like x^2"),
        fails("gamma-from-lognormal", "x^2*exp(-x)", HALF, "lognormal(1,0.8)", UNBOUNDED, "g vanishes at 0 faster than any power"),
        fails("exponential-from-lognormal", "exp(-x)", HALF, "lognormal(0,1)", UNBOUNDED, "g vanishes at 0"),
        fails("flat-from-triangle", "1", UNIT, "triangular(0,0.5,1)", UNBOUNDED, "g vanishes at both ends"),
        fails("normal-from-exponential", "dnorm(x,0,1)", LINE, "exponential(1)", UNCOVERED, "nothing below 0"),
        fails("pareto-starts-late", "1/(1+x)^3", HALF, "pareto(1,1)", UNCOVERED, "nothing below 1"),
        fails("beta-on-too-long-an-interval", "x*(2-x)", "0,2", "beta(2,2)", UNCOVERED, "nothing above 1"),
        fails("sine-over-a-full-turn", "sin(x)", "0,2*pi", "uniform(0,2*pi)", NOT_DENSITY, "negative beyond pi"),
        fails("forgotten-support", "6*x*(1-x)", None, "normal(0.5,0.3)", NOT_DENSITY, "negative outside 0,1"),
        fails("forgotten-minus", "exp(x^2/2)", LINE, "cauchy(0,1)", NOT_DENSITY, "infinite area"),
    ]


def hard():
    return [
        line("rising-comb", "(1+x/100)*sin(50*x)^2", "0,4", "uniform(0,4)", "64 peaks of nearly equal height", cells=1024),
        line("beats", "2+sin(97*x)+sin(103*x+1)", "0,3", "uniform(0,3)", cells=1024, area="6+(1-cos(291))/97+(cos(1)-cos(310))/103"),
        line("chirp", "x*(1+sin(x^2))", "0,20", "uniform(0,20)", cells=1024, area="200+(1-cos(400))/2"),
        line("lorentz-needle", "1+5/(1+((x-0.4137)/1e-8)^2)", UNIT, FLAT, at="0.4137", top="6"),
        line("cusp-needle-on-a-slope", "2*x+3*exp(-1e7*abs(x-0.123456))", UNIT, FLAT, at="0.123456", top="3.246912", area="1+6e-7"),
        line("box-needle", "1+9*(x>0.61)*(x<0.6100001)", UNIT, FLAT, at="0.61,0.6100001", top="10", area="1+9e-7"),
        line("tent-needle", "1+max(0,4-1e6*abs(x-1/sqrt(2)))", UNIT, FLAT, at="1/sqrt(2)", top="5", area="1+16e-6"),
        line("needle-from-a-power", "1+3*sin(x)^100000000", "0,3", "uniform(0,3)", at="pi/2", top="12"),
        line("needle-in-a-tail", "dnorm(x,0,1)+0.01*exp(-((x-37.3)/0.0001)^2)", LINE, "cauchy(0,1)", at="37.3", top="0.01*pi*(1+37.3^2)", area="1+1e-6*sqrt(pi)"),
        line("needle-with-half-the-mass", "dnorm(x,0,1)+dnorm(x,2.345,1e-6)", LINE, "normal(0,2)", at="2.345", area="2"),
        line("needle-above-a-given-M", "1+exp(-((x-0.37)/1e-6)^2)", UNIT, FLAT, M="1.5", at="0.37", top="2"),
        line("dip-in-the-proposal", "1", UNIT, "1-0.99*exp(-((x-0.27)/1e-6)^2)", at="0.27", top="100", area="1"),
        line("thin-layer-at-an-end", "1+4*exp(-1e9*(1-x))", UNIT, FLAT, top="5", area="1+4e-9"),
        line("sawtooth", "x*(x-floor(x))", "0,4.5", "uniform(0,4.5)", "the supremum is the left limit at 4", at="1,2,3,4", top="18", area="3+4/3+1/2+1/24"),
        line("limit-at-infinity", "x/(1+x)*exp(-x)", HALF, "exponential(1)", top="1"),
        line("limit-at-minus-infinity", "(2-atan(x))/(1+x^2)", LINE, "cauchy(0,1)", top="pi*(2+pi/2)", area="2*pi"),
        line("wider-cauchy", "1/(9+x^2)", LINE, "cauchy(0,1)", "the supremum is at infinity", top="pi", area="pi/3"),
        line("logistic-from-laplace", "exp(-x)/(1+exp(-x))^2", LINE, "laplace(0,1)", "inf/inf in the left tail", top="2", area="1"),
        exact("limit-reached-logarithmically", "(1-1/log(x))/x^2", "3,inf", "pareto(3,1)", "1/3", f"1/3-{mp.e1(mp.log(3))}", "f/g is still 0.14% short at 1e300"),
        line("late-finite-peak", "x^0.01*exp(-1.000001*x)", HALF, "exponential(1)", "f/g peaks at 10000", top="10000^0.01*exp(-0.01)", area="gamma(1.01)/1.000001^1.01"),
        line("barely-wide-enough", "dnorm(x,0.01,1)", LINE, "normal(0,1.0001)", "f/g peaks near 50", top="1.0001*exp(0.0001/(2*(1.0001^2-1)))", area="1"),
        line("one-minus-cosine", "(1-cos(x))/x^2", "-3,3", "uniform(-3,3)", "cancellation at the peak", top="3"),
        line("x-minus-sine", "(x-sin(x))/x^3", "0,2", "uniform(0,2)", "cancellation at the peak", top="1/3"),
        line("bernoulli-function", "x/(exp(x)-1)", HALF, "exponential(0.5)", top="2", area="pi^2/6"),
        line("hole-at-1", "log(x)/(x-1)", "0.5,2", "uniform(0.5,2)", at="1", top="3*log(2)"),
        line("difference-of-roots", "(sqrt(x^2+1)-x)^2", "1,inf", "pareto(1,1)", "cancellation in the tail that holds the supremum", top="1/4"),
        line("difference-of-exponentials", "exp(-x)-exp(-1.000001*x)", HALF, "gamma(2,1)", top="1e-6", area="1-1/1.000001"),
        line("pole-matched-at-1", "(1+x)/sqrt(1-x)", UNIT, "beta(1,0.5)", top="4", area="10/3"),
        line("poles-matched-at-both-ends", "1/sqrt(sin(pi*x))", UNIT, "beta(0.5,0.5)", top="sqrt(pi)", area="gamma(1/4)/gamma(3/4)/sqrt(pi)"),
        line("pole-matched-inside", "(1+x)/sqrt(abs(x-0.3))", UNIT, "abs(x-0.3)^(-0.5)", at="0.3", top="2"),
        line("pole-matched-at-root-2", "abs(x^2-2)^(-0.5)", "1,2", "abs(x-sqrt(2))^(-0.5)", at="sqrt(2)", top="1/sqrt(1+sqrt(2))", area="pi/4+log(1+sqrt(2))"),
        line("log-pole-under-a-power", "-log(x)", UNIT, "beta(0.5,1)", top="4/exp(1)", area="1"),
        exact("log-pole-under-a-weak-power", "-log(x)", UNIT, "beta(0.99,1)", "100/(0.99*exp(1))", "1", "f/g peaks at exp(-100)"),
        exact("strong-pole-matched", "x^(-0.9)*exp(-x)", HALF, "gamma(0.1,0.5)", "gamma(0.1)/0.5^0.1", "gamma(0.1)"),
        fails("log-pole-flat", "-log(x)", UNIT, FLAT, UNBOUNDED, "a logarithmic pole at 0"),
        fails("log-pole-at-1-over-pi", "-log(abs(x-1/pi))", UNIT, FLAT, UNBOUNDED, "a logarithmic pole at 1/pi"),
        fails("weak-pole-at-root-2", "abs(x^2-2)^(-0.01)", "0,2", "uniform(0,2)", UNBOUNDED, "no double comes near enough to show it"),
        fails("pole-at-half-pi", "sqrt(abs(tan(x)))", "0,3", "uniform(0,3)", UNBOUNDED, "an integrable pole at pi/2"),
        fails("pole-nearly-matched", "(1-x)^(-0.501)", UNIT, "beta(1,0.5)", UNBOUNDED, "f/g grows like (1-x)^-0.001"),
        fails("pole-with-a-log", "-log(x)/sqrt(x)", UNIT, "beta(0.5,1)", UNBOUNDED, "f/g = -2 log x"),
        fails("faint-pole", "1+1e-12/sqrt(abs(x-0.77))", UNIT, FLAT, UNBOUNDED, "a pole at 0.77"),
        fails("pole-with-barely-finite-area", "1/(x*log(x)^2)", "0,0.5", "beta(0.1,1)", UNBOUNDED, "the area is 1/log 2"),
        line("mass-at-minus-a-billion", "exp(-abs(x+1e9))", LINE, "cauchy(-1e9,1)", at="-1e9", top="pi", area="2"),
        line("two-distant-modes", "dnorm(x,-5000,1)+dnorm(x,7000,2)", LINE, "normal(0,6000)", at="-5000,7000", area="2"),
        line("nanometre-scale", "exp(-(x/1e-9)^2/2)", LINE, "laplace(0,1e-9)", at="-1e-8,1e-8", top="2e-9*exp(1/2)", area="1e-9*sqrt(2*pi)"),
        exact("scale-1e-100", "x*exp(-1e100*x)", HALF, "exponential(5e99)", "4e-200/exp(1)", "1e-200"),
        line("astronomical-scale", "x^2*exp(-x/1e30)", HALF, "exponential(1/3e30)", at="1e31,1e32", top="27e90*exp(-2)", area="2e90"),
        line("far-above-f64", "x^2000*exp(-x)", HALF, "cauchy(2000,45)", at="1700,2300,3000", area="factorial(2000)"),
        line("tiny-M-too-small", "exp(-12000)*x", UNIT, FLAT, M="1e-5212", top="exp(-12000)"),
        line("tiny-M-valid", "exp(-12000)*x", UNIT, FLAT, M="1e-5211", top="exp(-12000)"),
        fails("tail-turns-up-after-1e9", "exp(-x^0.99)", HALF, "exponential(0.8)", UNBOUNDED, "0.8 x passes x^0.99 near 5e9"),
        fails("lognormal-from-weibull", "exp(-log(x)^2/2)/x", HALF, "weibull(0.1,1)", UNBOUNDED, "x^0.1 passes log(x)^2/2 near 1e35"),
        fails("power-barely-heavier", "x^(-2.999)", "1,inf", "pareto(1,2)", UNBOUNDED, "f/g grows like x^0.001"),
        fails("log-corrected-tail", "log(x)/x^2", "1,inf", "pareto(1,1)", UNBOUNDED, "f/g = log x"),
        fails("log-log-corrected-tail", "log(log(x))/x^2", "3,inf", "pareto(3,1)", UNBOUNDED, "f/g grows like log log x"),
        fails("tiny-shift", "dnorm(x,1e-6,1)", LINE, "normal(0,1)", UNBOUNDED, "f/g grows like exp(1e-6 x)"),
        fails("tail-with-barely-finite-area", "1/(x*log(x)^2)", "2,inf", "pareto(2,0.1)", UNBOUNDED, "the area is 1/log 2"),
        exact("log-tail-under-a-power", "log(x)/x^2", "1,inf", "pareto(1,0.99)", "100/(0.99*exp(1))", "1", "f/g peaks at exp(100)"),
        exact("sinc-squared-on-the-line", "(sin(x)/x)^2", LINE, "1/(1+x^2)", str(supremum(function("(sin(x)/x)^2*(1+x^2)"), grid([mpf(0), mpf(8)], 64))), "pi", "f/g is at most 1 + 1/x^2, so the first peak wins", proposal_area="pi"),
        exact("oscillating-heavy-tail", "(1+cos(x))/(1+x^2)", LINE, "cauchy(0,1)", "2*pi", "pi*(1+exp(-1))"),
        exact("endless-wiggles-at-0", "sin(1/x)^2", UNIT, FLAT, "1", f"sin(1)^2+pi/2-{mp.si(2)}"),
        fails("growing-oscillation", "exp(-x)*(1+x*sin(x)^2)", HALF, "exponential(1)", UNBOUNDED, "the peaks of f/g grow like x"),
        fails("thin-negative-dip", "1-2*exp(-((x-0.58)/1e-7)^2)", UNIT, FLAT, NOT_DENSITY, "negative near 0.58"),
        fails("barely-negative-parabola", "(x-0.37)^2-1e-10", UNIT, FLAT, NOT_DENSITY, "negative within 1e-5 of 0.37"),
        fails("thin-undefined-stretch", "sqrt(abs(x-0.83)-1e-7)", UNIT, FLAT, NOT_DENSITY, "undefined within 1e-7 of 0.83"),
        fails("negative-far-out", "exp(-x)*(1-x/1000)", HALF, "exponential(0.5)", NOT_DENSITY, "negative beyond 1000, where f underflows"),
        line("expanded-square-touches-0", "x^2-0.6*x+0.09", UNIT, FLAT, "never negative", top="0.49", area="0.37/3"),
        fails("pole-with-infinite-area", "1/abs(x-0.4)", UNIT, FLAT, NOT_DENSITY, "the area diverges at 0.4"),
        fails("log-log-divergence", "1/(x*log(x))", "2,inf", "pareto(2,0.1)", NOT_DENSITY, "the area grows like log log x"),
        fails("tiny-floor", "exp(-x^2)+1e-30", LINE, "cauchy(0,1)", NOT_DENSITY, "a constant has infinite area"),
        fails("indicator-misses-the-support", "x*(x>2)", UNIT, FLAT, NOT_DENSITY, "zero area"),
        fails("gap-in-the-proposal", "6*x*(1-x)", UNIT, "(x<0.4)+(x>0.6)", UNCOVERED, "g is 0 from 0.4 to 0.6"),
        fails("thin-gap-in-the-proposal", "6*x*(1-x)", UNIT, "abs(x-0.712)>1e-7", UNCOVERED, "g is 0 within 1e-7 of 0.712"),
        fails("proposal-touches-0", "1", UNIT, "(x-1/3)^2", UNBOUNDED, "g is 0 at one point, not on a stretch"),
        fails("box-misses-only-underflow", "exp(-x^2/2)", LINE, "uniform(-50,50)", UNCOVERED, "f is positive beyond 50"),
        line("shared-gap", "x*((x<0.4)+(x>0.6))", UNIT, "(x<0.45)+(x>0.55)", at="0.4,0.45,0.55,0.6", top="1", area="0.4"),
    ]


def spelled():
    return [
        *spellings("dnorm(x,0,1)", LINE, "laplace(0,1)", [
            r"\frac{1}{\sqrt{2\pi}} e^{-x^2/2}",
            r"$$f(x) = \dfrac{1}{\sqrt{2\pi}}\,\exp\left(-\tfrac{1}{2}x^{2}\right)$$",
            r"\(\frac{1}{\sqrt{2\pi}}\mathrm{e}^{-\frac12 x^2}\)",
            r"f\left(x\right)=\frac{e^{-\frac{x^{2}}{2}}}{\sqrt{2\pi}}",
            r"(2\pi)^{-1/2}\exp\{-x^2/2\}",
            "Exp[-x^2/2]/Sqrt[2 Pi]",
            "f[x_] := E^(-x^2/2)/Sqrt[2*Pi]",
            "PDF[NormalDistribution[0, 1], x]",
            "lambda x: math.exp(-0.5*x**2)/math.sqrt(2*math.pi)",
            "def f(x):\n    return np.exp(-np.square(x)/2) / np.sqrt(2*np.pi)",
            "scipy.stats.norm.pdf(x)",
            "f = @(x) 1./sqrt(2*pi).*exp(-.5*x.^2);",
            "target <- function(z) {\n  return(exp(-z^2/2)/sqrt(2*pi))\n}",
            "(1/√(2π))·exp(−x²/2)",
            "𝑓(𝑥) = 𝑒^(−𝑥²/2)/√(2𝜋)",
            "exp(–x^2/2) ÷ sqrt(2×π)",
            "  exp( - x ^ 2 / 2 )\u00a0/\u2009sqrt( 2 * pi )\r\n",
        ]),
        *spellings("dgamma(x,3,2)", HALF, "exponential(0.5)", [
            "dgamma(x, shape=3, rate=2)",
            "dgamma(x, 3, scale = 0.5)",
            "stats.gamma.pdf(x, a=3, scale=0.5)",
            "stats.gamma(3, scale=1/2).pdf(x)",
            "gampdf(x, 3, 0.5)",
            "PDF[GammaDistribution[3, 1/2], x]",
            r"\frac{2^3}{\Gamma(3)} x^{3-1} e^{-2x}",
            "4x²e⁻²ˣ",
            "2^3 x^2 e^(-2x)/2!",
            "4*np.power(x, 2)*np.exp(-2*x)",
        ]),
        *spellings("exp(-x/2)/2", HALF, "exponential(0.25)", [
            "dexp(x, rate=0.5)", "exppdf(x,2)", "expon.pdf(x, scale=2)", "dchisq(x, df=2)", "PDF[ExponentialDistribution[1/2], x]", "½e^(−x/2)",
        ]),
        *spellings("12*x^2*(1-x)", UNIT, "beta(2,1)", [
            "dbeta(x, shape1=3, shape2=2)", "betapdf(x,3,2)", "stats.beta.pdf(x, 3, 2)", "x^2*(1-x)/beta(3,2)", "p(θ) ∝ 12θ²(1 − θ)", r"12\theta^2(1-\theta)", r"12\cdot x^2\times(1-x)",
        ]),
        *spellings("3*x^2/8", "0,2", "uniform(-1,3)", stated=True, typed=[
            "np.where((x >= 0) & (x <= 2), 3*x**2/8, 0)",
            "3*x**2/8 if x > 0 and x < 2 else 0",
            "function(x) if (x < 0 || x > 2) 0 else 3*x^2/8",
            "(3/8)*x.^2.*(x>=0 & x<=2)",
            "Piecewise[{{3 x^2/8, 0 <= x <= 2}}, 0]",
            "If[0 < x < 2, 3 x^2/8, 0]",
            "3 x^2/8 Boole[0 < x < 2]",
            r"\frac{3}{8}x^{2}\left\{0<x<2\right\}",
            r"\left\{0\le x\le2:\frac{3x^{2}}{8},0\right\}",
            r"\frac{3}{8}x^2 \mathbf{1}_{[0,2]}(x)",
            r"\frac{3}{8}x^2, \quad 0 \leq x \leq 2",
            r"\begin{cases} \frac{3x^2}{8}, & \text{if } 0 \le x \le 2, \\ 0, & \text{otherwise.} \end{cases}",
            "3x²/8 for 0 ≤ x ≤ 2",
            "3x²/8, x ∈ [0, 2]",
            "(3/8) x^2 I(0<x<2)",
        ]),
        *spellings("abs(sin(x))*cos(x)^2", "-3,3", "uniform(-3,3)", [
            "|sin x| cos^2 x", r"\left|\sin x\right|\cos^{2}x", r"\lvert\sin(x)\rvert\cos^2(x)", "Abs[Sin[x]] Cos[x]^2", "np.abs(np.sin(x))*np.cos(x)**2", "|sin(x)|⋅cos²(x)",
        ]),
        *spellings("exp(-2*(log(x)-1)^2)/x/sqrt(pi/2)", HALF, "lognormal(1,1)", [
            "dlnorm(x, meanlog=1, sdlog=0.5)", "lognpdf(x,1,0.5)", "lognorm.pdf(x, s=0.5, scale=np.e)", r"\frac{2}{x\sqrt{2\pi}}e^{-2(\ln x-1)^2}",
        ]),
        *spellings("2*x/9*exp(-(x/3)^2)", HALF, "exponential(0.3)", [
            "dweibull(x, shape=2, scale=3)", "wblpdf(x,3,2)", "weibull_min.pdf(x, 2, scale=3)",
        ]),
        *spellings("x^(1/3)", "0,8", "uniform(0,8)", [r"\sqrt[3]{x}", "∛x", "pow(x, 1/3)"]),
    ]


def refusals():
    bracket, empty = r"bracket|parenthes|\(|\)", "missing|expect|end|after|incomplete|nothing|needs|empty"
    order = "support|lower|less|below|left|above|greater|smaller|before"
    return [
        refusal("lost-superscript-after-a-product", "3x2", r"x\^2|x²", UNIT),
        refusal("decimal-comma-in-an-exponent", "exp(-0,5*x^2)", "comma|decimal"),
        refusal("swapped-letters", "sqtr(1-x^2)", "sqrt", "-1,1"),
        refusal("misspelt-density", "dnrom(x,0,1)", "dnorm"),
        refusal("unknown-function", "mydensity(x)", "mydensity|unknown|not know", UNIT),
        refusal("extra-closing-bracket", "exp(-x^2/2))", bracket),
        refusal("open-brace", r"\frac{1}{1+x^2", r"brace|bracket|\{|\}"),
        refusal("open-bar", "exp(-|x)", "bar|absolute|bracket|clos"),
        refusal("dangling-operator", "x^2+", empty + r"|\+", UNIT),
        refusal("empty-call", "exp()", empty + "|argument|exp"),
        refusal("two-decimal-points", "1.2.3*x", r"number|decimal|point|1\.2", UNIT),
        refusal("unknown-argument", "dnorm(x, average=1)", "average|mean|argument"),
        refusal("density-lacks-a-parameter", "dbeta(x,2)", "dbeta|argument|parameter|shape|needs", UNIT),
        refusal("too-long", "x+" * 10000 + "1", "20,000|20000|long|limit", UNIT),
        refusal("support-of-no-width", "x", order + "|same|empty|width", "1,1"),
        refusal("support-with-one-end", "x", "support|two|end|comma", "5"),
        refusal("misspelt-family", "exp(-x^2/2)", "cauchy", g="cauhcy(0,1)"),
        refusal("zero-rate", "exp(-x)", "rate|positive|above 0", HALF, "exponential(0)"),
        refusal("reversed-uniform", "x", order + "|uniform", UNIT, "uniform(1,0)"),
        refusal("infinite-uniform", "exp(-x)", "finite|uniform|∞", HALF, "uniform(0,inf)"),
        refusal("mode-outside-the-triangle", "x", "mode|between|peak", UNIT, "triangular(0,2,1)"),
        refusal("too-many-parameters", "exp(-x^2/2)", "parameter|argument|two|takes|normal", g="normal(0,1,2)"),
        refusal("probability-above-1", "1/2^x", "between|probability|0 and 1|at most|below 1|less than", "0..inf", "geometric(1.5)"),
        refusal("zero-M", "x", "positive|above 0|greater", UNIT, FLAT, M="0"),
        refusal("M-depends-on-x", "x", "number|constant", UNIT, FLAT, M="2*x"),
        refusal("letter-without-a-number", "x^a", "number|value|with|constant|two", UNIT, FLAT, letters="a:two"),
        refusal("table-of-the-wrong-length", "[0.2,0.5,0.3]", "weights|values|entries|length|three|3", "1..5", "uniform(1,5)"),
    ]


def discrete():
    return [
        integers("loaded-die", "[1,1,1,1,1,5]", "1..6", "uniform(1,6)", top="30", area="10"),
        integers("loaded-die-M-too-small", "[1,1,1,1,1,5]", "1..6", "uniform(1,6)", M="12", area="7"),
        integers("table-with-zeros", "[0.3,0,0.5,0,0.2]", "0..4", "binomial(4,0.5)", top="4.8"),
        integers("table-from-table", "[0.2,0.5,0.3]", "1..3", "[0.25,0.25,0.5]", top="2"),
        integers("two-dice", "6-abs(x-7)", "2..12", "uniform(2,12)", top="66", area="36"),
        integers("negative-integers", "exp(-x^2/8)", "-10..10", "uniform(-10,10)", top="21"),
        integers("proposal-wider-than-the-support", "x^2", "1..5", "uniform(0,9)", top="250", area="55"),
        integers("binomial-from-poisson", "choose(20,x)*0.3^x*0.7^(20-x)", "0..20", "poisson(6)", area="1"),
        integers("poisson-from-poisson", "exp(-3)*3^x/factorial(x)", "0..inf", "poisson(4)", top="exp(1)", area="1"),
        integers("zero-truncated-poisson", "a^x/factorial(x)", "1..inf", "geometric(0.3)", letters="a:2.5", area="exp(2.5)-1"),
        integers("logarithmic-series", "0.8^x/x", "1..inf", "geometric(0.2)", top="5", area="log(5)"),
        integers("hypergeometric", "choose(7,x)*choose(13,5-x)/choose(20,5)", "0..5", "binomial(5,0.35)", area="1"),
        integers("far-above-f64", "choose(2000,x)", "0..2000", "uniform(0,2000)", top="2001*choose(2000,1000)", area="2^2000"),
        integers("pole-between-integers", "1/(x-2.5)^2", "0..5", "uniform(0,5)", "only the integers count", top="24"),
        exact("one-tall-bar", "1+99*(abs(x-54321)<0.5)", "1..100000", "uniform(1,100000)", "1e7", "100099"),
        exact("supremum-at-infinity", "x/(x+1)*0.5^x", "0..inf", "geometric(0.5)", "2", "2-2*log(2)"),
        fails("geometric-from-poisson", "0.5^x", "0..inf", "poisson(50)", UNBOUNDED, "f/g grows like x!/100^x"),
        fails("negative-binomial-same-p", "(x+1)*0.6^x", "0..inf", "geometric(0.4)", UNBOUNDED, "f/g grows like x"),
        fails("poisson-from-binomial", "2^x/factorial(x)", "0..inf", "binomial(30,0.1)", UNCOVERED, "nothing above 30"),
        fails("zero-in-the-proposal-table", "[0.2,0.5,0.3]", "1..3", "[0.5,0,0.5]", UNCOVERED, "2 is never proposed"),
        fails("harmonic-series", "1/x", "1..inf", "geometric(0.1)", NOT_DENSITY, "the sum is infinite"),
        fails("negative-weights", "5-x", "1..7", "uniform(1,7)", NOT_DENSITY, "negative at 6 and 7"),
    ]


def plane():
    def both(axis):
        return f"{axis};{axis}"

    whole, square, box, flat = both(LINE), both(UNIT), both("-1,1"), both(FLAT)
    flat_box, normal = both("uniform(-1,1)"), "exp(-(x^2+y^2)/2)"
    return [
        exact("triangle", "x+y<=1", square, flat, "1", "1/2"),
        exact("ring", "(x^2+y^2>=1)*(x^2+y^2<=4)", both("-2,2"), both("uniform(-2,2)"), "16", "3*pi"),
        exact("ellipse", "x^2/9+y^2/4<=1", "-3,3;-2,2", "uniform(-3,3);uniform(-2,2)", "24", "6*pi"),
        exact("diamond", "abs(x)+abs(y)<1", box, flat_box, "4", "2"),
        exact("disc-from-normals", "x^2+y^2<=1", whole, both("normal(0,1)"), "2*pi*exp(1/2)", "pi", "the supremum is on the rim"),
        exact("sum-on-the-square", "x+y", square, flat, "2", "1"),
        exact("dirichlet", "120*x*y*(1-x-y)*(x+y<1)", square, flat, "120/27", "1"),
        exact("product-from-betas", "x^2*y*(1-y)", square, "beta(2,1);beta(2,2)", "1/12", "1/18", "0/0 along three edges"),
        exact("normal-from-laplaces", normal, whole, both("laplace(0,1)"), "4*exp(1)", "2*pi"),
        exact("normal-from-cauchys", normal, whole, both("cauchy(0,1)"), "4*pi^2/exp(1)", "2*pi", M="20"),
        exact("wedge-of-exponentials", "exp(-y)*(x<y)", both(HALF), both("exponential(0.5)"), "4", "1", "the supremum runs along the diagonal"),
        exact("half-strip", "x*exp(-y*(1+x))", "0,1;0,inf", "uniform(0,1);exponential(1)", "1", "1-log(2)"),
        exact("needle", "1+20*exp(-((x-0.31)^2+(y-0.77)^2)/1e-8)", square, flat, "21", "1+20e-8*pi"),
        exact("far-from-zero", "exp(-((x-1000)^2+(y+500)^2)/2)", whole, "normal(1000,2);normal(-500,2)", "8*pi", "2*pi"),
        exact("sum-with-M-1", "x+y", square, flat, "2", "5/6", M="1"),
        exact("disc-with-M-1", "x^2+y^2<=1", box, flat_box, "4", "pi/4", M="1"),
        exact("normal-with-M-halved", normal, whole, both("normal(0,sqrt(2))"), "4*pi", "3*pi/2", "f and Mg cross at r^2 = 4 log 2", M="2*pi"),
        fails("heavy-along-one-axis", "exp(-x^2/2)/(1+y^2)", whole, both("normal(0,2)"), UNBOUNDED, "a power tail along y"),
        fails("heavy-along-the-antidiagonal", "exp(-(x^2+1.8*x*y+y^2)/0.38)", whole, both("normal(0,1.35)"), UNBOUNDED, "variance 1.9 along y = -x against 1.8225"),
        fails("ridge-at-an-odd-angle", "exp(-50*(y-0.37*x)^2-x^2/8)", whole, "normal(0,2.1);normal(0,1)", UNBOUNDED, "on y = 0.37 x, log f/g grows like 0.057 x^2"),
        fails("banana-from-normals", "exp(-x^2/2-(y-x^2)^2/2)", whole, "normal(0,3);normal(1,5)", UNBOUNDED, "on y = x^2, log f/g grows like x^4/50"),
        fails("radial-t-from-cauchys", "(1+x^2+y^2)^(-1.5)", whole, both("cauchy(0,1)"), UNBOUNDED, "bounded along the axes, but like r along the diagonals"),
        fails("pole-at-the-centre", "1/sqrt(x^2+y^2)", box, flat_box, UNBOUNDED, "an integrable pole"),
        fails("box-over-the-plane", normal, whole, both("uniform(-4,4)"), UNCOVERED, "f is positive outside the box"),
        fails("disc-pokes-out", "x^2+y^2<=1", box, "uniform(-1,1);uniform(-1,0.95)", UNCOVERED, "the cap above 0.95"),
        fails("saddle", "x*y", box, flat_box, NOT_DENSITY, "negative in two quadrants"),
        fails("dome-without-its-region", "sqrt(1-x^2-y^2)", box, flat_box, NOT_DENSITY, "undefined in the corners"),
        fails("empty-region", "x^2+y^2>3", box, flat_box, NOT_DENSITY, "zero area"),
        fails("endless-ridge", "exp(-(x-y)^2)", whole, both("cauchy(0,1)"), NOT_DENSITY, "infinite area along the diagonal"),
    ]


if __name__ == "__main__":
    for kind, build in dict(field=field, hard=hard, spellings=spelled, refusals=refusals, discrete=discrete, plane=plane).items():
        rows = [json.dumps(row, ensure_ascii=False) for row in build()]
        Path(__file__).with_name(f"more-{kind}.json").write_text("[\n" + ",\n".join(rows) + "\n]\n", encoding="utf-8")
        print(f"more-{kind}.json: {len(rows)} cases")
