//! The programs of the companion labs and of the ball.

use super::densities::Densities;
use super::drawing::{self, Drawing};
use super::listing::{Listing, SAMPLES, Style, TRIALS};
use crate::density::proposal::Proposal;
use crate::formula::rewrite::Ground;
use crate::formula::source::{Dialect, Writer};
use crate::methods::generator::Congruential;
use crate::methods::mixture::Mixture;
use crate::methods::recipe::Recipe;
use crate::numeric::decimal;
use crate::rejection::ball;

/// Floats hold whole numbers exactly up to here, and R has no others that are as large.
const LARGEST_EXACT: u128 = 1 << 53;
const HALF_WORD: u128 = 1 << 16;

/// `body` makes the variables, and says whether it has also set `keep`.
fn sampled(listing: &mut Listing, seed: u64, variables: &[String], body: &dyn Fn(&mut Listing) -> bool) {
    if listing.style == Style::Loop {
        listing.start(seed, SAMPLES);
        listing.for_each_sample(variables.len());
        body(listing);
        listing.store(variables);
    } else {
        listing.start(seed, TRIALS);
        let is_filtered = body(listing);
        listing.gather(variables, is_filtered);
    }
    listing.either("print(summary(samples))", "print(\"mean:\", samples.mean(axis=0))");
}

/// Writes out a recipe's `code`.
fn steps(listing: &mut Listing, code: &str) -> bool {
    let (rejects, is_loop) = (code.contains("until "), listing.style == Style::Loop);
    if rejects && is_loop {
        listing.repeat();
    }
    for statement in code.split("; ") {
        match statement.split_once(' ').unwrap_or((statement, "")) {
            ("for", rest) => {
                let (counter, count) = rest.split_once(" to ").unwrap_or_default();
                listing
                    .open(&format!("for ({counter} in 1:{count})"), &format!("for {counter} in range(1, {count} + 1)"));
            }
            ("while", condition) => {
                let condition =
                    listing.expression(&if is_loop { condition.into() } else { format!("any({condition})") });
                listing.open(&format!("while ({condition})"), &format!("while {condition}"));
            }
            ("end", _) => listing.close(),
            ("until", condition) if is_loop => listing.until(&listing.expression(condition)),
            ("until", condition) => listing.set("keep", condition),
            (name, rest) => listing.set(name, rest.trim_start_matches("= ")),
        }
    }
    rejects
}

pub fn recipe(mut listing: Listing, recipe: &Recipe, values: &[f64], seed: u64) -> String {
    let is_used = |name: &str| recipe.code.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| word == name);
    for (parameter, value) in recipe.parameters.iter().zip(values).filter(|(parameter, _)| is_used(parameter.name)) {
        listing.assign(parameter.name, &decimal::exact(*value));
    }
    sampled(&mut listing, seed, &recipe.columns(), &|listing| steps(listing, recipe.code));
    listing.finish(&[])
}

pub fn inversion(mut listing: Listing, law: &Proposal, seed: u64) -> String {
    let (variables, drawing) = (["x".to_string()], Drawing::inverting(law));
    let typical = [0.001, 0.5, 0.999].map(|level| [law.quantile(level), 0.0]);
    let is_logged = law
        .definition
        .without_letters()
        .is_some_and(|expr| Ground { region: &[law.domain.span], values: &[] }.overflows(&expr, &typical));
    let mut densities = Densities { writer: Writer::new(listing.dialect, &variables), is_logged, values: &[] };
    if let Drawing::Table = drawing {
        densities.define_proposal(&mut listing, "f", law);
    }
    let density = densities.at(&listing, "f", law);
    drawing.prepare(&mut listing, "x", law, &density);
    sampled(&mut listing, seed, &variables, &|listing| {
        drawing.draw(listing, "x", law);
        false
    });
    listing.finish(&densities.writer.helpers())
}

pub fn mixture(mut listing: Listing, mixture: &Mixture, seed: u64) -> String {
    let body = |listing: &mut Listing| {
        listing.set("u", "U");
        let members: Vec<_> = mixture.components.iter().filter_map(|component| component.member.as_ref()).collect();
        let reach = |place: usize| decimal::short(mixture.weights[..=place].iter().sum(), 9);
        let calls: Vec<String> = members.iter().map(|member| drawing::call(listing, member)).collect();
        let choice = |rest: String, (place, call): (usize, &String)| match (listing.style, reach(place)) {
            (Style::Vectorised, reach) => format!("{}(u < {reach}, {call}, {rest})", listing.expression("ifelse")),
            (Style::Loop, reach) => listing
                .pick(format!("if (u < {reach}) {call} else {rest}"), format!("{call} if u < {reach} else {rest}")),
        };
        let drawn = calls.iter().enumerate().rev().skip(1).fold(calls[calls.len() - 1].clone(), choice);
        listing.assign("x", &drawn);
        false
    };
    sampled(&mut listing, seed, &["x".into()], &body);
    listing.finish(&[])
}

pub fn ball(mut listing: Listing, dimension: usize, seed: u64) -> String {
    listing.assign("d", &dimension.to_string());
    if listing.style == Style::Vectorised {
        listing.start(seed, TRIALS);
        listing.either(
            "x <- matrix(runif(n * d, -1, 1), n, d)\nsamples <- x[rowSums(x^2) <= 1, , drop = FALSE]\ncat(\"acceptance rate:\", nrow(samples) / n, \"\\n\")",
            "x = rng.uniform(-1, 1, (n, d))\nsamples = x[(x**2).sum(axis=1) <= 1]\nprint(\"acceptance rate:\", len(samples) / n)",
        );
        return listing.finish(&[]);
    }
    listing.start(
        seed,
        decimal::round_to((TRIALS as f64 * ball::ln_rate(dimension).exp()).clamp(1.0, SAMPLES as f64), 1) as u64,
    );
    listing.either("trials <- 0\nsamples <- matrix(0, n, d)", "trials = 0\nsamples = np.empty((n, d))");
    listing.open("for (i in 1:n)", "for i in range(n)");
    listing.repeat();
    listing.either("trials <- trials + 1\nx <- runif(d, -1, 1)", "trials += 1\nx = rng.uniform(-1, 1, d)");
    listing.until(listing.pick("sum(x^2) <= 1", "sum(x**2) <= 1"));
    listing.assign(listing.pick("samples[i, ]", "samples[i]"), "x");
    listing.close();
    listing.either("cat(\"acceptance rate:\", n / trials, \"\\n\")", "print(\"acceptance rate:\", n / trials)");
    listing.finish(&[])
}

/// Each value needs the one before, so both styles are the loop.
pub fn congruential(mut listing: Listing, Congruential { a, c, m }: Congruential, state: u128) -> String {
    let step = match listing.dialect {
        Dialect::R if a * m + c < LARGEST_EXACT => "(a * x + c) %% m",
        Dialect::R if (a / HALF_WORD + 2 * HALF_WORD + 1) * m < LARGEST_EXACT => {
            "((a %/% 65536 * x) %% m * 65536 + a %% 65536 * x + c) %% m  # in halves, so that no digit is lost"
        }
        Dialect::R => {
            return "# R has no whole numbers as large as this generator needs. Use the Python program.\n".into();
        }
        _ => "(a * x + c) % m",
    };
    for (name, value) in [("a", a), ("c", c), ("m", m), ("x", state), ("n", SAMPLES.into())] {
        listing.assign(name, &value.to_string());
    }
    listing.for_each_sample(1);
    listing.assign("x", step);
    listing.store(&["x / m".into()]);
    listing.either("print(head(samples))", "print(samples[:6])");
    listing.finish(&[])
}
