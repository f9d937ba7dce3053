//! Inversion where the cdf can be inverted by hand.

use super::recipe::Exact::Density;
use super::recipe::{Dial, PLAIN, Parameter, Picture, Recipe, Step, chance, location, size};
use crate::formula::function::Range;
use std::f64::consts::PI;

pub static RECIPES: &[Recipe] = &[
    Recipe {
        id: "exponential",
        title: "Exponential",
        idea: "Solve $u$ = 1 − exp(−rate·$x$) for $x$.",
        parameters: &[size("rate", 1.0)],
        results: &[Step::formula("X", "-ln(1-U)/rate", Density("dexp(x, rate)", "0,inf"))],
        code: "u = U; x = -log(1 - u) / rate",
        draw: |draw, p| {
            let u = draw.uniform();
            draw.give(-(1.0 - u).ln() / p[0]);
        },
        picture: Picture::Cdf,
        ..PLAIN
    },
    Recipe {
        id: "cauchy",
        title: "Cauchy",
        idea: "The cdf is an arctangent, so its inverse is a tangent.",
        parameters: &[location("location", 0.0), size("scale", 1.0)],
        results: &[Step::formula(
            "X",
            "location + scale*tan(pi*(U-1/2))",
            Density("dcauchy(x, location, scale)", "-inf,inf"),
        )],
        code: "u = U; x = location + scale * tan(pi * (u - 1 / 2))",
        draw: |draw, p| {
            let u = draw.uniform();
            draw.give(p[0] + p[1] * (PI * (u - 0.5)).tan());
        },
        picture: Picture::Cdf,
        ..PLAIN
    },
    Recipe {
        id: "geometric",
        title: "Geometric, from 1",
        idea: "The cdf jumps at each whole number, and every $u$ within a jump gives that number.",
        parameters: &[Parameter { range: Range::Above(1e-9, 1.0), dial: Dial::Even(0.01, 1.0), ..chance("p", 0.3) }],
        results: &[Step::formula("X", "ceil(ln(1-U)/ln(1-p))", Density("dgeom(x-1, p)", "1..inf"))],
        code: "u = U; x = pmax(1, ceiling(log(1 - u) / log(1 - p)))",
        draw: |draw, p| {
            let u = draw.uniform();
            draw.give(((1.0 - u).ln() / (-p[0]).ln_1p()).ceil().max(1.0));
        },
        picture: Picture::Cdf,
        ..PLAIN
    },
];
