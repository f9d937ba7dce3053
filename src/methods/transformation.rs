//! Laws that are built from uniforms by a formula.

use super::draw::Draw;
use super::recipe::Exact::{Density, Unshown};
use super::recipe::{
    Dial, EXPONENTIAL, NORMAL, PLAIN, Parameter, Picture, Recipe, Step, amount, chance, count, location, size,
};
use crate::formula::function::Range;
use crate::numeric::special::ln_sum;
use std::f64::consts::TAU;

/// Gammas over their sum, through logarithms, since all of them may underflow.
fn shares<const N: usize>(draw: &mut Draw, shapes: &[f64]) -> [f64; N] {
    let lns: [f64; N] = std::array::from_fn(|step| draw.ln_gamma(shapes[step]));
    let total = ln_sum(lns.into_iter());
    std::array::from_fn(|step| {
        draw.show(step, lns[step].exp());
        (lns[step] - total).exp()
    })
}

/// The sum of `count` terms, each shown as an outcome of step 0.
fn total(draw: &mut Draw, count: f64, term: impl Fn(&mut Draw) -> (f64, f64)) {
    let mut sum = 0.0;
    for _ in 0..count as usize {
        let (shown, added) = term(draw);
        draw.show(0, shown);
        sum += added;
    }
    draw.give(sum);
}

const fn shape(name: &'static str, default: f64) -> Parameter {
    Parameter { range: Range::Above(0.0, 1e9), ..amount(name, default) }
}

/// Of two shares of a total that is split in three.
fn rivalry(a: f64, b: f64, c: f64) -> f64 {
    -(a * b / ((b + c) * (a + c))).sqrt()
}

pub static RECIPES: &[Recipe] = &[
    Recipe {
        id: "box-muller",
        title: "Normal, by Box–Muller",
        idea: "Two uniforms make a radius and an angle. Both coordinates of that point are normal samples.",
        parameters: &[location("mean", 0.0), size("sd", 1.0)],
        steps: &[
            Step::formula("R", "sqrt(-2*ln(U_1))", Unshown),
            Step::formula("theta", "2*pi*U_2", Unshown),
            Step::words("Z", "$R$ cos $θ$, then $R$ sin $θ$", Unshown),
        ],
        results: &[Step::formula("X", "mean + sd*Z", Density("dnorm(x, mean, sd)", "-inf,inf"))],
        code: "radius = sqrt(-2 * log(U)); angle = 2 * pi * U; x = mean + sd * radius * cos(angle)",
        draw: |draw, p| {
            let second = draw.spare().take();
            let pair =
                second.map(|pair| pair.map(|u| draw.reuse(u))).unwrap_or_else(|| [draw.uniform(), draw.uniform()]);
            *draw.spare() = second.is_none().then_some(pair);
            let (radius, angle) = (draw.show(0, (-2.0 * pair[0].ln()).sqrt()), draw.show(1, TAU * pair[1]));
            let z = draw.show(2, radius * if second.is_some() { angle.sin() } else { angle.cos() });
            draw.give(p[0] + p[1] * z);
        },
        picture: Picture::SquareToPlane,
        ..PLAIN
    },
    Recipe {
        id: "uniform",
        title: "Uniform on any interval",
        idea: "Stretch the unit interval, and shift it.",
        parameters: &[location("a", 2.0), Parameter { dial: Dial::Even(-5.0, 10.0), ..location("b", 5.0) }],
        conflict: |p| (p[0] >= p[1]).then_some("$a$ must be less than $b$."),
        results: &[Step::formula("X", "a + (b-a)*U", Density("1", "a,b"))],
        code: "x = a + (b - a) * U",
        draw: |draw, p| {
            let u = draw.uniform();
            draw.give(p[0] + (p[1] - p[0]) * u);
        },
        picture: Picture::Cdf,
        ..PLAIN
    },
    Recipe {
        id: "lognormal",
        title: "Lognormal",
        idea: "The exponential of a normal.",
        parameters: &[
            Parameter { range: Range::Inside(-100.0, 100.0), dial: Dial::Even(-2.0, 2.0), ..location("meanlog", 0.0) },
            Parameter { range: Range::Above(1e-9, 20.0), dial: Dial::Logarithmic(0.1, 2.0), ..size("sdlog", 0.5) },
        ],
        steps: &[
            Step::words("Z", "a standard normal, Φ⁻¹($U$)", NORMAL),
            Step::formula("Y", "meanlog + sdlog*Z", Density("dnorm(x, meanlog, sdlog)", "-inf,inf")),
        ],
        results: &[Step::formula("X", "exp(Y)", Density("dlnorm(x, meanlog, sdlog)", "0,inf"))],
        code: "x = exp(meanlog + sdlog * Z)",
        draw: |draw, p| {
            let z = draw.normal();
            let y = p[0] + p[1] * draw.show(0, z);
            draw.show(1, y);
            draw.give(y.exp());
        },
        ..PLAIN
    },
    Recipe {
        id: "multivariate-normal",
        title: "Bivariate normal, by Cholesky",
        idea: "$μ$ + $LZ$, where $LL$ᵀ = Σ: the Cholesky factor shears a round cloud into its ellipse.",
        parameters: &[
            location("mean1", 0.0),
            location("mean2", 0.0),
            size("sd1", 1.0),
            size("sd2", 1.0),
            Parameter { name: "rho", default: 0.8, range: Range::Inside(-1.0, 1.0), dial: Dial::Even(-0.99, 0.99) },
        ],
        steps: &[Step::words("Z_1", "a standard normal", NORMAL), Step::words("Z_2", "another", NORMAL)],
        results: &[
            Step::formula("X_1", "mean_1 + sd_1*Z_1", Density("dnorm(x, mean_1, sd_1)", "-inf,inf")),
            Step::formula(
                "X_2",
                "mean_2 + sd_2*(rho*Z_1 + sqrt(1-rho^2)*Z_2)",
                Density("dnorm(x, mean_2, sd_2)", "-inf,inf"),
            ),
        ],
        code: "z1 = Z; z2 = Z; x1 = mean1 + sd1 * z1; x2 = mean2 + sd2 * (rho * z1 + sqrt(1 - rho^2) * z2)",
        draw: |draw, p| {
            let z = [draw.normal(), draw.normal()];
            let [first, second] = [0, 1].map(|step| draw.show(step, z[step]));
            draw.give(p[0] + p[2] * first);
            draw.give(p[1] + p[3] * (p[4] * first + (1.0 - p[4] * p[4]).sqrt() * second));
        },
        picture: Picture::Shear,
        correlation: Some(|p| p[4]),
        ..PLAIN
    },
    Recipe {
        id: "laplace-sign",
        title: "Laplace, by a random sign",
        idea: "An exponential, reflected half of the time.",
        parameters: &[size("scale", 1.0)],
        steps: &[
            Step::formula("Y", "-ln(U_1)", EXPONENTIAL),
            Step::words("S", "−1 if $U$₂ < ½, else +1", Density("x^2", "-1..1")),
        ],
        results: &[Step::formula("X", "scale*S*Y", Density("dlaplace(x, 0, scale)", "-inf,inf"))],
        code: "y = -log(U); s = ifelse(U < 0.5, -1, 1); x = scale * s * y",
        draw: |draw, p| {
            let (y, sign) = (draw.exponential(), draw.sign());
            let x = p[0] * draw.show(0, y) * draw.show(1, sign);
            draw.give(x);
        },
        ..PLAIN
    },
    Recipe {
        id: "normal-from-exponentials",
        title: "Normal, from exponentials",
        idea: "Keep $Y$₁ if $W$ ≥ 0. That $W$ is a fresh exponential, which can be recycled as $Y$₁.",
        parameters: &[Parameter { name: "recycle", default: 0.0, range: Range::Whole(0.0, 1.0), dial: Dial::Tick }],
        steps: &[
            Step::words("Y_1", "an exponential", EXPONENTIAL),
            Step::words("Y_2", "another", EXPONENTIAL),
            Step::formula("W", "Y_2 - (Y_1-1)^2/2", Unshown),
        ],
        results: &[Step::words("X", "$Y$₁ with a random sign, if $W$ ≥ 0", NORMAL)],
        code: "y1 = -log(U); y2 = -log(U); until y2 >= (y1 - 1)^2 / 2; x = ifelse(U < 0.5, -y1, y1)",
        draw: |draw, p| {
            let first = draw.spare().take().map_or_else(|| draw.exponential(), |spare| spare[0]);
            let second = draw.exponential();
            let excess = draw.show(1, second) - (draw.show(0, first) - 1.0).powi(2) / 2.0;
            if draw.show(2, excess) >= 0.0 {
                *draw.spare() = (p[0] == 1.0).then_some([excess; 2]);
                let sign = draw.sign();
                draw.give(sign * first);
            }
        },
        // √(π/2e)
        acceptance: Some(0.760_173_450_533_140_4),
        ..PLAIN
    },
    Recipe {
        id: "gamma-sum",
        title: "Gamma, as a sum of exponentials",
        idea: "Lay exponential gaps end to end. The time of the last arrival is gamma.",
        parameters: &[count("shape", 4.0), size("rate", 1.0)],
        steps: &[Step::formula("Y", "-ln(U_i)/rate", Unshown).repeated()],
        results: &[Step::formula("X", "Y_1 + dots + Y_shape", Density("dgamma(x, shape, rate)", "0,inf"))],
        code: "x = 0; for k to shape; x = x - log(U) / rate; end",
        draw: |draw, p| total(draw, p[0], |draw| [draw.exponential() / p[1]; 2].into()),
        picture: Picture::Gaps,
        ..PLAIN
    },
    Recipe {
        id: "chi-square",
        title: "Chi-square",
        idea: "A sum of squared normals.",
        parameters: &[count("df", 4.0)],
        steps: &[Step::words("Z", "standard normals, Φ⁻¹($U$)", NORMAL).repeated()],
        results: &[Step::formula("X", "Z_1^2 + dots + Z_df^2", Density("dchisq(x, df)", "0,inf"))],
        code: "x = 0; for k to df; x = x + Z^2; end",
        draw: |draw, p| {
            total(draw, p[0], |draw| {
                let z = draw.normal();
                (z, z * z)
            });
        },
        ..PLAIN
    },
    Recipe {
        id: "student-t",
        title: "Student’s t",
        idea: "A normal, divided by an estimate of its own spread.",
        parameters: &[amount("df", 4.0)],
        steps: &[
            Step::words("Z", "a standard normal", NORMAL),
            Step::words("V", "a chi-square on df", Density("dchisq(x, df)", "0,inf")),
        ],
        results: &[Step::formula("X", "Z/sqrt(V/df)", Density("dt(x, df)", "-inf,inf"))],
        code: "z = Z; v = 2 * Gamma(df / 2); x = z / sqrt(v / df)",
        draw: |draw, p| {
            let (z, v) = (draw.normal(), draw.chi_square(p[0]));
            let x = draw.show(0, z) / (draw.show(1, v) / p[0]).sqrt();
            draw.give(x);
        },
        ..PLAIN
    },
    Recipe {
        id: "f-ratio",
        title: "F, as a ratio",
        idea: "One estimate of a variance over another.",
        parameters: &[amount("df1", 5.0), amount("df2", 12.0)],
        steps: &[
            Step::words("V_1", "a chi-square on df₁", Density("dchisq(x, df_1)", "0,inf")),
            Step::words("V_2", "a chi-square on df₂", Density("dchisq(x, df_2)", "0,inf")),
        ],
        results: &[Step::formula("X", "(V_1/df_1)/(V_2/df_2)", Density("fpdf(x, df_1, df_2)", "0,inf"))],
        code: "v1 = 2 * Gamma(df1 / 2); v2 = 2 * Gamma(df2 / 2); x = (v1 / df1) / (v2 / df2)",
        draw: |draw, p| {
            let v = [draw.chi_square(p[0]), draw.chi_square(p[1])];
            let x = (draw.show(0, v[0]) / p[0]) / (draw.show(1, v[1]) / p[1]);
            draw.give(x);
        },
        ..PLAIN
    },
    Recipe {
        id: "beta-ratio",
        title: "Beta, as a ratio of gammas",
        idea: "One gamma’s share of a total. Each gamma is itself drawn by rejection.",
        parameters: &[shape("a", 2.5), shape("b", 5.0)],
        steps: &[
            Step::words("G_1", "a gamma of shape $a$", Density("dgamma(x, a)", "0,inf")),
            Step::words("G_2", "a gamma of shape $b$", Density("dgamma(x, b)", "0,inf")),
        ],
        results: &[Step::formula("X", "G_1/(G_1+G_2)", Density("dbeta(x, a, b)", "0,1"))],
        code: "g1 = Gamma(a); g2 = Gamma(b); x = g1 / (g1 + g2)",
        draw: |draw, p| {
            let [share, _] = shares(draw, p);
            draw.give(share);
        },
        ..PLAIN
    },
    Recipe {
        id: "dirichlet",
        title: "Dirichlet",
        idea: "Three gammas over their sum are three shares of 1: a point in a triangle.",
        parameters: &[shape("a1", 2.0), shape("a2", 3.0), shape("a3", 5.0)],
        steps: &[
            Step::words("G_1", "a gamma of shape $a$₁", Unshown),
            Step::words("G_2", "of shape $a$₂", Unshown),
            Step::words("G_3", "of shape $a$₃", Unshown),
        ],
        results: &[
            Step::formula("X_1", "G_1/(G_1+G_2+G_3)", Density("dbeta(x, a_1, a_2+a_3)", "0,1")),
            Step::words("X_2", "likewise with $G$₂", Density("dbeta(x, a_2, a_1+a_3)", "0,1")),
            Step::words("X_3", "likewise with $G$₃", Density("dbeta(x, a_3, a_1+a_2)", "0,1")),
        ],
        code: "g1 = Gamma(a1); g2 = Gamma(a2); g3 = Gamma(a3); total = g1 + g2 + g3; x1 = g1 / total; \
               x2 = g2 / total; x3 = g3 / total",
        draw: |draw, p| shares::<3>(draw, p).into_iter().for_each(|share| draw.give(share)),
        picture: Picture::Triangle,
        correlation: Some(|p| rivalry(p[0], p[1], p[2])),
        ..PLAIN
    },
    Recipe {
        id: "bernoulli",
        title: "Bernoulli",
        idea: "Cut the unit interval at $p$. A uniform falls to the left with probability $p$.",
        parameters: &[chance("p", 0.38)],
        results: &[Step::words("X", "1 if $U$ ≤ $p$, else 0", Density("dbinom(x, 1, p)", "0..1"))],
        code: "x = ifelse(U <= p, 1, 0)",
        draw: |draw, p| {
            let u = draw.uniform();
            draw.give(f64::from(u <= p[0]));
        },
        picture: Picture::Segments { first_chance: 0 },
        ..PLAIN
    },
    Recipe {
        id: "binomial",
        title: "Binomial",
        idea: "Count the uniforms that fall at or below $p$.",
        parameters: &[count("size", 10.0), chance("p", 0.38)],
        steps: &[Step::words("B", "1 if $U$ᵢ ≤ $p$, else 0", Unshown).repeated()],
        results: &[Step::formula("X", "B_1 + dots + B_size", Density("dbinom(x, size, p)", "0..size"))],
        code: "x = 0; for k to size; x = x + (U <= p); end",
        draw: |draw, p| total(draw, p[0], |draw| [f64::from(draw.uniform() <= p[1]); 2].into()),
        picture: Picture::Segments { first_chance: 1 },
        ..PLAIN
    },
    Recipe {
        id: "negative-binomial",
        title: "Negative binomial",
        idea: "Add up the failures before each success.",
        parameters: &[
            count("size", 4.0),
            Parameter { range: Range::Above(1e-6, 1.0), dial: Dial::Even(0.05, 1.0), ..chance("p", 0.4) },
        ],
        steps: &[Step::formula("K", "floor(ln(U_i)/ln(1-p))", Density("dgeom(x, p)", "0..inf")).repeated()],
        results: &[Step::formula("X", "K_1 + dots + K_size", Density("dnbinom(x, size, p)", "0..inf"))],
        code: "x = 0; for k to size; x = x + floor(log(U) / log(1 - p)); end",
        draw: |draw, p| total(draw, p[0], |draw| [(draw.uniform().ln() / (-p[1]).ln_1p()).floor(); 2].into()),
        ..PLAIN
    },
    Recipe {
        id: "poisson",
        title: "Poisson, by counting arrivals",
        idea: "Lay exponential gaps end to end, and count the arrivals up to the time “mean”.",
        parameters: &[amount("mean", 4.0)],
        steps: &[Step::formula("Y", "-ln(U_i)", Unshown).repeated()],
        results: &[Step::words(
            "X",
            "one less than the first $n$ with $Y$₁ + … + $Y$ₙ > mean",
            Density("dpois(x, mean)", "0..inf"),
        )],
        // Gaps are added rather than uniforms multiplied, since exp(−mean) underflows from 746 on.
        code: "x = 0; time = -log(U); while time <= mean; x = x + (time <= mean); time = time - log(U); end",
        draw: |draw, p| {
            let (mut time, mut arrivals) = (0.0, -1.0);
            while time <= p[0] {
                let gap = draw.exponential();
                (time, arrivals) = (time + draw.show(0, gap), arrivals + 1.0);
            }
            draw.give(arrivals);
        },
        picture: Picture::Arrivals,
        ..PLAIN
    },
    Recipe {
        id: "multinomial",
        title: "Multinomial",
        idea: "Cut the unit interval in proportion to $p$₁, $p$₂ and $p$₃, and tally where the uniforms fall.",
        parameters: &[count("size", 12.0), chance("p1", 0.2), chance("p2", 0.5), chance("p3", 0.3)],
        conflict: |p| (p[1] + p[2] + p[3] == 0.0).then_some("At least one of $p$₁, $p$₂ and $p$₃ must be above 0."),
        results: &[
            Step::words(
                "X_1",
                "the count in the first segment",
                Density("dbinom(x, size, p_1/(p_1+p_2+p_3))", "0..size"),
            ),
            Step::words("X_2", "in the second", Density("dbinom(x, size, p_2/(p_1+p_2+p_3))", "0..size")),
            Step::words("X_3", "in the third", Density("dbinom(x, size, p_3/(p_1+p_2+p_3))", "0..size")),
        ],
        code: "x1 = 0; x3 = 0; for k to size; u = U * (p1 + p2 + p3); x1 = x1 + (u <= p1); \
               x3 = x3 + (u > p1 + p2); end; x2 = size - x1 - x3",
        draw: |draw, p| {
            let mut counts = [0.0; 3];
            (0..p[0] as usize).for_each(|_| counts[draw.segment(&p[1..])] += 1.0);
            counts.into_iter().for_each(|count| draw.give(count));
        },
        picture: Picture::Segments { first_chance: 1 },
        correlation: Some(|p| rivalry(p[1], p[2], p[3])),
        ..PLAIN
    },
];
