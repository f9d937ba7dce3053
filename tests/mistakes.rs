//! Each wrong rule, against closed forms.

use rejection_lab::Lab;
use serde_json::Value;
use std::f64::consts::{LN_2, SQRT_2};

fn run(link: &str) -> (Value, Vec<f64>) {
    let lab = Lab::open(&format!("{link}&seed=3&trials=40000"));
    (serde_json::from_str(&lab.report()).unwrap(), lab.samples().to_vec())
}

#[test]
fn each_wrong_rule_has_the_rate_and_the_mean_of_its_law() {
    // Here f/Mg is 4x(1−x), and e⁻ˣ on the half-line. On the integers it is 1/4, 1 and 1/2.
    let (hill, decay, table) =
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)", "f=exp(-2x)&on=0,inf&g=exponential(1)", "f=[1,4,2]&g=uniform(1,3)");
    let cases = [
        (hill, "no-u", SQRT_2 / 2.0, 0.5),
        (hill, "reversed", 1.0 / 3.0, 0.5),
        (hill, "same-u", 0.75, 0.375),
        (decay, "no-g", 1.0 / 3.0, 1.0 / 3.0),
        (decay, "no-u", 0.5, 1.0 - LN_2),
        (decay, "reversed", 0.5, 1.5),
        (decay, "keeps-all", 1.0, 1.0),
        (decay, "same-u", 0.5, 1.0 - LN_2),
        (table, "no-g", 7.0 / 36.0, 15.0 / 7.0),
        (table, "no-u", 1.0 / 3.0, 2.0),
        (table, "reversed", 5.0 / 12.0, 1.8),
        (table, "same-u", 7.0 / 12.0, 11.0 / 7.0),
    ];
    for (problem, mistake, rate, mean) in cases {
        let (report, samples) = run(&format!("{problem}&mistake={mistake}"));
        let number = |name: &str| report[name].as_f64().unwrap();
        assert_eq!(report["status"], "wrong-rule");
        assert!((number("acceptance") - rate).abs() < 1e-6, "{rate}: {report}");
        assert!((samples.len() as f64 / 40000.0 - rate).abs() < 0.01, "{report}");
        assert!(
            (number("mean") - mean).abs() <= 4.0 * number("sd") / (samples.len() as f64).sqrt(),
            "{mean}: {report}"
        );
    }
}

#[test]
fn a_wrong_rule_judges_the_darts_of_the_right_one() {
    let [right, reversed, all] = ["", "&mistake=reversed", "&mistake=keeps-all"]
        .map(|rule| run(&format!("f=exp(-x^2/2)&g=cauchy(0,1){rule}")).1);
    let sorted = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples
    };
    assert_eq!(sorted([right, reversed].concat()), sorted(all));
}

#[test]
fn the_verdict_says_when_a_wrong_rule_does_no_harm_or_keeps_nothing() {
    for (link, words) in [
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)&mistake=no-g", "happen to follow f"),
        ("f=6x(1-x)&on=0,1&g=beta(2,2)&M=3&mistake=keeps-all", "happen to follow f"),
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1&mistake=no-g", "wrong place"),
        ("f=6x(1-x)&on=0,1&g=uniform(0,1)&M=9&mistake=no-u", "accepts nothing"),
        ("f=6x(1-x)&on=0,1&g=beta(2,2)&mistake=reversed", "accepts nothing"),
    ] {
        let (report, _) = run(link);
        assert!(report["status"] == "wrong-rule" && report["message"].as_str().unwrap().contains(words), "{report}");
    }
}

#[test]
fn a_wrong_rule_solves_no_challenge_and_is_refused_where_it_cannot_run() {
    assert_eq!(run("f=6x(1-x)&on=0,1&g=uniform(0,1)&M=2&goal=0.9&mistake=keeps-all").0["solved"], false);
    for link in ["mistake=nog", "ball=3&mistake=no-g", "lab=inversion&mistake=no-u", "f=1&on=0,1;0,1&mistake=no-u"] {
        assert_eq!(run(link).0["status"], "bad-input", "{link}");
    }
}
