//! The names that a program may use without defining them, and those that are known to be of no use to a formula.

use crate::formula::error::Construct;

const MODULES: &str = "np numpy math Math cmath scipy stats st ss sps scs sp sc special spec sympy sym torch jax jnp tf mpmath mp base Base SpecialFunctions Distributions Statistics statistics Number Double";
const STATISTICS_MODULES: &str = "stats st ss scs";

/// They show or check something, and change no value.
const HARMLESS: &str = "print println printf sprintf cat disp fprintf display show message warning warn console.log System.out.println stopifnot assert library require";
const DRAWING: &str = "plot lines points hist abline legend par title xlabel ylabel curve fplot barplot bar";
const RAISING: &str = "stop error throw exit";
const RANDOM: &str = "rnorm runif rexp rgamma rbeta rbinom rpois rcauchy rt rchisq rlnorm rweibull rgeom sample rand randn randi normrnd unifrnd exprnd random";
const UNREADABLE: [(&str, Construct); 3] = [
    (
        "integrate quad dblquad integral quadgk trapz trapezoid simpson optimize optim uniroot fsolve fzero minimize",
        Construct::Numerical,
    ),
    ("read.csv read.table scan readRDS loadtxt genfromtxt read_csv load readtable csvread open", Construct::File),
    (
        "matrix cbind rbind solve outer inv det diag eye meshgrid reshape dmvnorm mvnpdf multivariate_normal MvNormal",
        Construct::Matrix,
    ),
];

pub fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|entry| entry == name)
}

/// A path less the modules that it starts with: `norm.pdf` of `scipy.stats.norm.pdf`.
pub fn bare(mut path: &str) -> &str {
    while let Some((_, rest)) = path.split_once('.').filter(|(module, _)| listed(MODULES, module)) {
        path = rest;
    }
    path
}

/// Whether the path goes through `scipy.stats`, where `gamma` is a law and not a function.
pub fn is_in_statistics(path: &str) -> bool {
    path.split('.').rev().skip(1).any(|module| listed(STATISTICS_MODULES, module))
}

pub fn is_numpy(path: &str) -> bool {
    path.split_once('.').is_some_and(|(module, _)| listed("np numpy jnp jax torch", module))
}

fn is_random(path: &str) -> bool {
    listed(RANDOM, bare(path)) || path.split('.').any(|part| listed("random rng rvs", part))
}

/// Each name in the text that stands before a bracket.
pub fn callees(text: &str) -> impl Iterator<Item = &str> {
    text.split('(')
        .rev()
        .skip(1)
        .filter_map(|before| before.rsplit(|c: char| !c.is_alphanumeric() && !"._".contains(c)).next())
}

/// Whether the text draws random numbers. `own` are the program's own functions.
pub fn draws(text: &str, own: &[&str]) -> bool {
    callees(text).any(|callee| is_random(callee) && !own.contains(&callee))
}

pub enum Effect {
    None,
    Raises,
    Unreadable(Construct),
}

/// What a call does, where that is known without a look at its arguments.
pub fn effect(path: &str) -> Option<Effect> {
    let name = bare(path);
    let is_in = |list: &str| listed(list, name) || name.split('.').any(|part| listed(list, part));
    if listed(HARMLESS, name) {
        Some(Effect::None)
    } else if listed(RAISING, name) {
        Some(Effect::Raises)
    } else if is_random(path) {
        Some(Effect::Unreadable(Construct::RandomNumbers))
    } else {
        UNREADABLE.into_iter().find(|(list, _)| is_in(list)).map(|(_, construct)| Effect::Unreadable(construct))
    }
}

/// Whether a call makes the evenly spaced points that a curve is drawn at.
pub fn is_grid(path: &str) -> bool {
    listed("seq linspace arange range LinRange logspace symbols Symbol", bare(path))
}

/// Whether a call only draws or prints.
pub fn is_display(path: &str) -> bool {
    listed(HARMLESS, path)
        || listed(DRAWING, path)
        || path.split_once('.').is_some_and(|(owner, _)| listed("plt ax pl sns fig", owner))
}

pub fn is_constant(name: &str) -> bool {
    listed(
        "pi PI Pi π M_PI M_E e ℯ inf Inf Infinity INFINITY NaN nan NA None NULL TRUE True true FALSE False false end",
        name,
    )
}
