//! Scale mixtures: draw a spread, then a normal with that spread.

use super::draw::Draw;
use super::recipe::Exact::{Cdf, Density, Unshown};
use super::recipe::{Dial, PLAIN, Parameter, Picture, Recipe, Step, amount};
use super::stable;
use crate::formula::function::Range;
use crate::numeric::{INF, optimise};
use crate::stats::fit::kolmogorov_tail;

/// The second stage, once the mixing variable has given a standard deviation.
fn scaled_normal(draw: &mut Draw, mixing: f64, sd: f64) {
    let z = draw.normal();
    draw.show(0, mixing);
    let x = draw.show(1, sd) * draw.show(2, z);
    draw.give(x);
}

const Z: Step = Step::words("Z", "a standard normal", Unshown);

pub static RECIPES: &[Recipe] = &[
    Recipe {
        id: "scale-t",
        title: "Student’s t",
        idea: "A normal whose precision is a gamma. The rare tiny precisions make the tails.",
        parameters: &[amount("df", 3.0)],
        steps: &[
            Step::words("Y", "a gamma of shape and rate df/2", Density("dgamma(x, df/2, df/2)", "0,inf")),
            Step::formula("sigma", "1/sqrt(Y)", Unshown),
            Z,
        ],
        results: &[Step::formula("X", "sigma*Z", Density("dt(x, df)", "-inf,inf"))],
        code: "y = Gamma(df / 2) / (df / 2); x = Z / sqrt(y)",
        draw: |draw, p| {
            let ln = draw.ln_gamma(p[0] / 2.0) - (p[0] / 2.0).ln();
            scaled_normal(draw, ln.exp(), (-ln / 2.0).exp());
        },
        picture: Picture::Scale,
        ..PLAIN
    },
    Recipe {
        id: "scale-laplace",
        title: "Laplace",
        idea: "A normal whose variance is exponential. The wide ones make the tails.",
        steps: &[
            Step::formula("V", "-2*ln(U)", Density("dexp(x, 1/2)", "0,inf")),
            Step::formula("sigma", "sqrt(V)", Unshown),
            Z,
        ],
        results: &[Step::formula("X", "sigma*Z", Density("dlaplace(x)", "-inf,inf"))],
        code: "v = -2 * log(U); x = sqrt(v) * Z",
        draw: |draw, _| {
            let variance = 2.0 * draw.exponential();
            scaled_normal(draw, variance, variance.sqrt());
        },
        picture: Picture::Scale,
        ..PLAIN
    },
    Recipe {
        id: "scale-logistic",
        title: "Logistic",
        idea: "A normal whose spread is twice a Kolmogorov variable, the one in the KS test.",
        steps: &[
            Step::words("K", "Kolmogorov’s law, by inversion", Cdf(|_, x| 1.0 - kolmogorov_tail(x), 0.0)),
            Step::formula("sigma", "2*K", Unshown),
            Z,
        ],
        results: &[Step::formula("X", "sigma*Z", Density("dlogis(x)", "-inf,inf"))],
        code: "u = U; low = 0.2; high = 5; for halving to 24; k = (low + high) / 2; cdf = 1; for j to 16; \
               cdf = cdf + 2 * (-1)^j * exp(-2 * j^2 * k^2); end; low = ifelse(cdf < u, k, low); \
               high = ifelse(cdf < u, high, k); end; x = 2 * k * Z",
        draw: |draw, _| {
            let u = draw.uniform();
            let k = optimise::boundary(0.1, 5.0, &|k| kolmogorov_tail(k) <= 1.0 - u);
            scaled_normal(draw, k, 2.0 * k);
        },
        picture: Picture::Scale,
        ..PLAIN
    },
    Recipe {
        id: "scale-stable",
        title: "Symmetric stable",
        idea: "A normal whose variance is positive stable. Below $α$ = 2 the tails are a power.",
        parameters: &[Parameter {
            name: "alpha",
            default: 1.5,
            range: Range::Inside(0.0, 2.0),
            dial: Dial::Even(0.3, 1.99),
        }],
        conflict: |p| {
            (p[0] < 0.05).then_some(
                "Below $α$ = 0.05, draws overflow the computer’s numbers. Choose $α$ from 0.05 to just under 2.",
            )
        },
        steps: &[
            Step::words("A", "positive stable of index $α$/2", Cdf(|p, x| stable::positive_cdf(p[0] / 2.0, x), 0.0)),
            Step::formula("sigma", "sqrt(2*A)", Unshown),
            Z,
        ],
        results: &[Step::formula("X", "sigma*Z", Cdf(|p, x| stable::symmetric_cdf(p[0], x), -INF))],
        code: "r = alpha / 2; angle = pi * U; y = -log(U); \
               a = sin(r * angle) / sin(angle)^(1 / r) * (sin((1 - r) * angle) / y)^((1 - r) / r); \
               x = sqrt(2 * a) * Z",
        draw: |draw, p| {
            let a = stable::positive(p[0] / 2.0, draw.uniform(), draw.exponential());
            scaled_normal(draw, a, (2.0 * a).sqrt());
        },
        picture: Picture::Scale,
        ..PLAIN
    },
];
