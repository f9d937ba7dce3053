//! Likelihoods of many data, against a plain scan and sum of the same function.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rejection_lab::Lab;
use serde_json::Value;
use std::f64::consts::PI;

struct Model {
    /// The body of an R function of m, given the data y.
    code: &'static str,
    datum: fn(f64) -> f64,
    ln_likelihood: fn(f64, f64) -> f64,
}

const MODELS: [Model; 6] = [
    Model {
        code: "prod(dcauchy(y, 0, exp(m)))",
        datum: |u| 3.0 * (PI * (u - 0.5)).tan(),
        ln_likelihood: |y, m| -m - (PI * (1.0 + (y / m.exp()).powi(2))).ln(),
    },
    Model {
        code: "prod(dcauchy(y, m))",
        datum: |u| 1.0 + (PI * (u - 0.5)).tan(),
        ln_likelihood: |y, m| -(PI * (1.0 + (y - m).powi(2))).ln(),
    },
    Model { code: "exp(-sum((y - m)^2) / 2)", datum: |u| 4.0 * u - 1.0, ln_likelihood: |y, m| -(y - m).powi(2) / 2.0 },
    Model { code: "exp(-sum(abs(y - m)))", datum: |u| 4.0 * u - 1.0, ln_likelihood: |y, m| -(y - m).abs() },
    Model { code: "prod(plogis(m * y))", datum: |u| 4.0 * u - 1.4, ln_likelihood: |y, m| -(-m * y).exp().ln_1p() },
    Model {
        code: "prod(0.3 * dnorm(y, m) + 0.7 * dnorm(y, 0, 2))",
        datum: |u| 4.0 * u - 1.0,
        ln_likelihood: |y, m| {
            ((0.3 * (-(y - m).powi(2) / 2.0).exp() + 0.35 * (-y * y / 8.0).exp()) / (2.0 * PI).sqrt()).ln()
        },
    },
];

#[test]
fn a_likelihood_of_many_data_gets_its_true_height_and_rate() {
    let mut faults = Vec::new();
    for (model, count) in MODELS.iter().flat_map(|model| [20, 200, 2000].map(|count| (model, count))) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(count);
        let data: Vec<f64> = (0..count).map(|_| ((model.datum)(rng.random()) * 1e3).round() / 1e3).collect();
        let ln_at = |m: f64| data.iter().map(|y| (model.ln_likelihood)(*y, m)).sum::<f64>();
        // The posterior's width goes as 1/√n, and so does the step.
        let step = 0.01 / (count as f64).sqrt();
        let scan: Vec<(f64, f64)> = (-4000..=4000).map(|k| 1.0 + step * f64::from(k)).map(|m| (m, ln_at(m))).collect();
        let top = scan.iter().map(|point| point.1).fold(f64::NEG_INFINITY, f64::max);
        let rate: f64 = scan.iter().map(|(m, ln)| step * (ln - top - m * m / 18.0).exp() / (18.0 * PI).sqrt()).sum();

        let listed: Vec<String> = data.iter().map(f64::to_string).collect();
        let link = format!("f=y <- c({})%0Alik <- function(m) {}&prior=normal(0,3)", listed.join(", "), model.code);
        let report: Value = serde_json::from_str(&Lab::open(&link).report()).unwrap();
        let found = [&report["log_M_star"], &report["acceptance"]].map(|value| value.as_f64().unwrap_or(f64::NAN));
        let is_right = (found[0] - top).abs() < 1e-3 && (found[1] / rate - 1.0).abs() < 2e-3;
        if !is_right || report["message"].as_str().unwrap().contains("seems") {
            faults.push(format!("{} of {count}: {found:?}, not {top} and {rate}. {}", model.code, report["message"]));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn heavy_cancellation_and_two_parameters_do_not_hide_the_mass() {
    // From R: the top of the log likelihood, and the evidence by a sum in steps of 0.001.
    let cases = [
        ("function(n) prod(dt(3*y^3, n))&prior=gamma(2,1)", -4063.495034, Some(-4066.133762)),
        ("function(s) prod(dnorm(y, 0, s))&prior=gamma(2,1)", -2145.271944, Some(-2149.899407)),
        ("function(m, s) prod(dnorm(y, m, s))&on=-1,1;0.3,2&g=uniform(-1,1);uniform(0.3,2)", -2144.046696, None),
    ];
    for (link, ln_m, ln_area) in cases {
        let report: Value =
            serde_json::from_str(&Lab::open(&format!("f=y <- sin(1:2000); f <- {link}")).report()).unwrap();
        let is_near = |field: &str, expected: f64| (report[field].as_f64().unwrap() - expected).abs() < 1e-4;
        assert!(is_near("log_M_star", ln_m) && ln_area.is_none_or(|ln_area| is_near("log_area", ln_area)), "{report}");
        assert_ne!(report["bound_by"], "unsettled", "{link}");
    }
}
