//! Samplers that are written out by hand, against the diagnosis.

use crate::session::state::Session;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use std::f64::consts::{PI, TAU};

struct Problem {
    link: &'static str,
    f: fn(f64) -> f64,
    g: fn(f64) -> f64,
    quantile: fn(f64) -> f64,
    /// With its rate and its scale, or its variance and its sd, mixed up.
    misread: Option<fn(f64) -> f64>,
    least_m: f64,
}

fn normal_quantile(u: f64) -> f64 {
    use statrs::distribution::{ContinuousCDF, Normal};
    Normal::standard().inverse_cdf(u)
}

const PROBLEMS: [Problem; 5] = [
    Problem {
        link: "f=x^2*exp(-x)&on=0,inf&g=exponential(0.4)",
        f: |x| x * x * (-x).exp(),
        g: |x| 0.4 * (-0.4 * x).exp(),
        quantile: |u| -(1.0 - u).ln() / 0.4,
        misread: Some(|u| -(1.0 - u).ln() * 0.4),
        least_m: 3.759_314,
    },
    Problem {
        link: "f=exp(-x^4)&g=normal(0,0.7)",
        f: |x| (-x.powi(4)).exp(),
        g: |x| (-x * x / 0.98).exp() / (0.7 * TAU.sqrt()),
        quantile: |u| 0.7 * normal_quantile(u),
        misread: Some(|u| 0.49 * normal_quantile(u)),
        least_m: 2.276_36,
    },
    Problem {
        link: "f=dbeta(x,2,3)&on=0,1&g=2/(pi*(4+x^2))",
        f: |x| 12.0 * x * (1.0 - x).powi(2),
        g: |x| 2.0 / (PI * (4.0 + x * x)),
        quantile: |u| 2.0 * (u * 0.5_f64.atan()).tan(),
        misread: None,
        least_m: 11.492,
    },
    Problem {
        link: "f=3exp(-x^2/2)&g=exp(-abs(x)/2)",
        f: |x| 3.0 * (-x * x / 2.0).exp(),
        g: |x| (-x.abs() / 2.0).exp(),
        quantile: |u| -2.0 * (u - 0.5).signum() * (1.0 - 2.0 * (u - 0.5).abs()).ln(),
        misread: Some(|u| -0.5 * (u - 0.5).signum() * (1.0 - 2.0 * (u - 0.5).abs()).ln()),
        least_m: 3.399_446,
    },
    Problem {
        link: "f=dpois(x,3)&on=0..inf&g=geometric(0.25)",
        f: |x| (x * 3_f64.ln() - 3.0 - libm::lgamma(x + 1.0)).exp(),
        g: |x| 0.25 * 0.75_f64.powf(x),
        quantile: |u| ((1.0 - u).ln() / 0.75_f64.ln()).floor(),
        misread: None,
        least_m: 2.124_25,
    },
];

/// `slack` is the sampler's M over M*.
fn samples(problem: &Problem, sampler: &str, slack: f64, count: usize, seed: u64) -> Vec<f64> {
    let (mut generator, mut kept) = (Xoshiro256PlusPlus::seed_from_u64(seed), Vec::new());
    let m = problem.least_m * if sampler == "small-M" { 0.6 } else { slack };
    while kept.len() < count {
        let (v, u): (f64, f64) = (generator.random(), generator.random());
        let x = problem.misread.filter(|_| sampler == "wrong-scale").unwrap_or(problem.quantile)(v);
        let ratio = (problem.f)(x) / (m * (problem.g)(x));
        let is_kept = match sampler {
            "no-g" => u * m <= (problem.f)(x),
            "no-u" => ratio > 0.5,
            "reversed" => u > ratio,
            "keeps-all" => true,
            "same-u" => v <= ratio,
            _ => u <= ratio,
        };
        let padding = match sampler {
            "zeros" => Some(0.0),
            "missing" => Some(f64::NAN),
            "repeats" => kept.last().copied(),
            _ => None,
        };
        kept.extend(if is_kept { Some(x) } else { padding });
    }
    kept
}

fn check(link: &str, samples: &[f64], decimals: usize) -> Value {
    let text: String = samples.iter().map(|x| format!("{x:.decimals$}\n")).collect();
    serde_json::from_str(&Session::open(link, 1).check_report(&text)).unwrap()
}

#[test]
fn nine_mistakes_in_ten_are_named_from_five_thousand_samples() {
    let samplers =
        ["small-M", "no-g", "no-u", "reversed", "keeps-all", "same-u", "wrong-scale", "zeros", "missing", "repeats"];
    let (mut tried, mut missed) = (0, Vec::new());
    for (problem, sampler) in PROBLEMS.iter().flat_map(|problem| samplers.map(|sampler| (problem, sampler))) {
        // With a g that is nearly flat, leaving it out does no harm that can be seen.
        if sampler == "wrong-scale" && problem.misread.is_none() || sampler == "no-g" && problem.link.contains("dbeta")
        {
            continue;
        }
        for (seed, slack, decimals) in [(1, 1.0, 7), (2, 1.3, 4)] {
            let found = check(problem.link, &samples(problem, sampler, slack, 5000, seed), decimals);
            let name = if ["zeros", "missing", "repeats"].contains(&sampler) { "padded" } else { sampler };
            tried += 1;
            missed.extend((found["diagnosis"] != name).then(|| format!("{} {sampler} {slack}: {found}", problem.link)));
        }
    }
    assert!(tried == 94 && missed.len() <= 3, "{}", missed.join("\n"));
}

#[test]
fn about_one_right_sampler_in_a_hundred_is_accused_however_it_rounds() {
    let accused = |seed: &u64| {
        let problem = &PROBLEMS[*seed as usize % PROBLEMS.len()];
        check(problem.link, &samples(problem, "right", 1.0, 5000, *seed), [2, 4, 16][*seed as usize % 3])["diagnosis"]
            != "fits"
    };
    let seeds: Vec<u64> = (0..200).filter(accused).collect();
    assert!(seeds.len() <= 6, "{seeds:?}");
}

#[test]
fn a_misfit_that_no_mistake_explains_is_unknown() {
    let problem = &PROBLEMS[0];
    let right = samples(problem, "right", 1.0, 5000, 1);
    for change in [|x: f64| x + 0.4, |x: f64| -x, |x: f64| x * x, |x: f64| f64::from(x > 2.0), |x: f64| x * 1e200] {
        let found = check(problem.link, &right.iter().copied().map(change).collect::<Vec<_>>(), 6);
        assert_eq!(found["diagnosis"], "unknown", "{found}");
    }
    assert_eq!(check(PROBLEMS[4].link, &right, 6)["diagnosis"], "unknown");
}

#[test]
fn two_mistakes_with_one_law_are_both_named() {
    // From a uniform, leaving g out only changes M.
    let problem = Problem {
        link: "f=x*(1-2x)&on=0,0.5&g=uniform(0,0.5)",
        f: |x| x * (1.0 - 2.0 * x),
        g: |_| 2.0,
        quantile: |u| u / 2.0,
        misread: None,
        least_m: 0.0625,
    };
    let found = check(problem.link, &samples(&problem, "no-g", 1.0, 5000, 1), 7);
    assert_eq!((&found["diagnosis"], &found["also"][0]), (&"no-g".into(), &"small-M".into()), "{found}");
}

#[test]
fn order_and_number_are_no_fault() {
    for problem in [&PROBLEMS[0], &PROBLEMS[4]] {
        let mut right = samples(problem, "right", 1.0, 200_000, 5);
        assert_eq!(check(problem.link, &right[..7], 3)["diagnosis"], "too-few");
        assert_eq!(check(problem.link, &right[..30], 3)["diagnosis"], "too-few");
        right.sort_by(f64::total_cmp);
        assert_eq!(check(problem.link, &right, 2)["diagnosis"], "fits");
    }
}

#[test]
fn the_lab_s_own_samples_get_the_lab_s_own_p() {
    for link in [
        "f=x^-0.9*(1-x)^-0.5&on=0,1",
        "f=exp(-x^2/2)&g=adaptive",
        "lab=transformation&recipe=student-t",
        "f=x^69*(1-x)^9&prior=beta(2,2)",
    ] {
        let mut session = Session::open(&format!("{link}&n=3000"), 4);
        session.finish();
        let found: Value =
            serde_json::from_str(&session.check_report(&format!("{:?}", session.run.tally.samples))).unwrap();
        assert!(
            found["diagnosis"] == "fits" && (found["fit_p"].as_f64().unwrap() - session.fit().unwrap().p).abs() < 1e-6,
            "{found}"
        );
    }
}
