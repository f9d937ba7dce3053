"""Vectorised rejection samplers with each mistake. Every one prints its link, its diagnosis, and then its samples."""

import sys
from math import factorial

import numpy as np

rng = np.random.default_rng(1)
TRIALS, N = 200_000, 5000


def report(link, f, g, M, invert, misdrawn, show):
    v, u = rng.random(TRIALS), rng.random(TRIALS)
    x = invert(v)
    ratio = f(x) / (M * g(x))
    keep = u <= ratio
    latest = np.maximum.accumulate(np.where(keep, np.arange(TRIALS), 0))
    outputs = [
        ("fits", x[keep]),
        ("small-M", x[u <= 1.8 * ratio]),
        ("no-g", x[u * M <= f(x)]),
        ("no-u", x[ratio > 0.5]),
        ("reversed", x[u > ratio]),
        ("keeps-all", x),
        ("same-u", x[v <= ratio]),
        ("padded", x * keep),
        ("padded", np.where(keep, x, np.nan)),
        ("padded", x[latest]),
    ]
    if misdrawn is not None:
        outputs.append(("wrong-scale", misdrawn[u <= f(misdrawn) / (M * g(misdrawn))]))
    for name, samples in outputs:
        print("===", link, "|", name)
        show(samples[:N])


def in_full(samples):
    with np.printoptions(threshold=sys.maxsize):
        print(samples)


report(
    "f=x^1.5*exp(-2x)&on=0,inf&g=exponential(0.8)",
    lambda x: x**1.5 * np.exp(-2 * x),
    lambda x: 0.8 * np.exp(-0.8 * x),
    0.4,
    lambda v: -np.log(1 - v) / 0.8,
    rng.exponential(0.8, TRIALS),
    in_full,
)
report(
    "f=exp(-(x^2-1)^2)&g=cauchy(0,2)",
    lambda x: np.exp(-((x**2 - 1) ** 2)),
    lambda x: 2 / (np.pi * (4 + x**2)),
    8,
    lambda v: 2 * np.tan(np.pi * (v - 0.5)),
    rng.standard_cauchy(TRIALS) / 2,
    lambda samples: np.savetxt(sys.stdout, samples, fmt="%.4f"),
)
report(
    "f=x^2&on=0..9&g=poisson(6)",
    lambda x: x**2 * (x <= 9),
    lambda x: np.array([np.exp(-6) * 6.0**k / factorial(k) for k in range(60)])[x],
    1200,
    lambda v: np.searchsorted(np.cumsum([np.exp(-6) * 6.0**k / factorial(k) for k in range(60)]), v),
    None,
    lambda samples: print(list(samples)),
)

print("=== f=dnorm(x) | bad-input")
print(rng.standard_normal(N))
