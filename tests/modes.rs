//! The samples of each mode of the rejection lab follow the right law, and its link gives them again.

use rejection_lab::Lab;
use serde_json::Value;
use statrs::distribution::{Beta, ContinuousCDF, Gamma, Laplace, Normal};

const COUNT: usize = 5000;

fn open(link: &str) -> (Lab, Value) {
    let lab = Lab::open(&format!("{link}&seed=5&n={COUNT}"));
    let report: Value = serde_json::from_str(&lab.report()).unwrap();
    assert_eq!(report["status"], "ok", "{link}: {}", report["message"]);
    assert_eq!(Lab::open(&lab.link()).samples(), lab.samples(), "{link}");
    assert!(report["fit_p"].as_f64().unwrap() > 1e-3, "{report}");
    (lab, report)
}

/// Kolmogorov–Smirnov at the 0.1% level.
fn assert_uniform(levels: impl Iterator<Item = f64>) {
    let mut levels: Vec<f64> = levels.collect();
    levels.sort_by(f64::total_cmp);
    let distance = levels
        .iter()
        .enumerate()
        .map(|(rank, level)| (level - (rank as f64 + 0.5) / COUNT as f64).abs())
        .fold(0.0, f64::max);
    assert!(levels.len() == COUNT && distance < 1.95 / (COUNT as f64).sqrt(), "{distance}");
}

#[test]
fn the_plane_gives_the_joint_law() {
    let (disc, _) = open("f=x^2+y^2<=1&on=-1,1;-1,1");
    assert_uniform(disc.samples().chunks(2).map(|p| p[0] * p[0] + p[1] * p[1]));
    let normal = Normal::standard();
    let (correlated, report) = open("f=exp(-(x^2-1.6x y+y^2)/0.72)&on=-inf,inf;-inf,inf");
    assert_uniform(correlated.samples().chunks(2).map(|p| normal.cdf((p[1] - 0.8 * p[0]) / 0.6)));
    // The best normal has variance 1.8 on each axis, and accepts a third.
    assert!(report["acceptance"].as_f64().unwrap() > 0.32, "{report}");
    let (banana, _) = open("f=exp(-x^2/2-2(y-x^2/2)^2)&on=-inf,inf;-inf,inf&g=normal(0,1.5);cauchy(0.6,1.2)");
    assert_uniform(banana.samples().chunks(2).map(|p| normal.cdf(2.0 * p[1] - p[0] * p[0])));
}

#[test]
fn the_ball_is_filled_evenly_at_its_exact_rate() {
    let (ball, report) = open("ball=5");
    assert_uniform(ball.samples().chunks(5).map(|p| p.iter().map(|x| x * x).sum::<f64>().powf(2.5)));
    assert!((COUNT as f64 / report["trials"].as_f64().unwrap() - 0.164_49).abs() < 0.008);
}

#[test]
fn bayes_gives_the_conjugate_posterior_and_the_evidence() {
    let (coin, report) = open("f=choose(20,14) x^14 (1-x)^6&on=0,1&prior=beta(2,2)");
    let posterior = Beta::new(16.0, 8.0).unwrap();
    assert_uniform(coin.samples().iter().map(|x| posterior.cdf(*x)));
    let evidence = 38_760.0 * 6.0 * statrs::function::beta::beta(16.0, 8.0);
    assert!((report["log_evidence"].as_f64().unwrap() - evidence.ln()).abs() < 1e-8);
    assert!(
        (report["log_M_star"].as_f64().unwrap() - (38_760.0 * 0.7_f64.powi(14) * 0.3_f64.powi(6)).ln()).abs() < 1e-8
    );
    assert!((posterior.cdf(report["credible_interval"][1].as_f64().unwrap()) - 0.975).abs() < 1e-8);
}

#[test]
fn built_envelopes_are_sampled_exactly_and_judged() {
    for (g, area) in [("steps(0:1.2,0.25:1.5,0.75:1.2,1)", 1.35), ("lines(0:0,0.25:1.5,0.75:1.5,1:0)", 1.125)] {
        let (lab, report) = open(&format!("f=6x(1-x)&on=0,1&g={g}&M=1"));
        assert_uniform(lab.samples().iter().map(|x| x * x * (3.0 - 2.0 * x)));
        assert!((report["acceptance"].as_f64().unwrap() * area - 1.0).abs() < 1e-9);
    }
    for (g, status) in [
        ("steps(0:1.1,0.25:1.5,1)", "M-too-small"),
        ("steps(0:2,0.5:0,0.6:2,1)", "support-not-covered"),
        ("lines(0:2,0.5:0,1:2)", "no-finite-M"),
    ] {
        assert!(Lab::open(&format!("f=6x(1-x)&on=0,1&g={g}&M=1")).report().contains(status), "{g}");
    }
}

#[test]
fn adaptive_rejection_is_exact_and_closes_in() {
    let (normal, gamma, laplace) =
        (Normal::new(1e4, 0.1).unwrap(), Gamma::new(3.0, 1.0).unwrap(), Laplace::new(1.0, 1.0).unwrap());
    let laws: [(&str, &dyn Fn(f64) -> f64); 5] = [
        ("f=exp(-50(x-10000)^2)", &|x| normal.cdf(x)),
        ("f=x^2 exp(-x)&on=0,inf", &|x| gamma.cdf(x)),
        ("f=exp(-|x-1|)", &|x| laplace.cdf(x)),
        ("f=exp(-x)&on=0,inf", &|x| 1.0 - (-x).exp()),
        ("f=1&on=0,1", &|x| x),
    ];
    for (target, cdf) in laws {
        let (lab, report) = open(&format!("{target}&g=adaptive"));
        assert_uniform(lab.samples().iter().map(|x| cdf(*x)));
        assert!(
            report["acceptance"].as_f64().unwrap() > 0.98 && report["evaluations"].as_f64().unwrap() < 150.0,
            "{report}"
        );
    }
}

#[test]
fn a_target_that_is_not_log_concave_is_refused() {
    let targets = [
        "f=dnorm(x,-2)+dnorm(x,2)",
        "f=1/(1+x^2)",
        "f=dt(x,200)",
        "f=dgamma(x,0.9)",
        "f=dlnorm(x)",
        "f=dnorm(x)*(1+(x>1))",
        "f=dnorm(x)*(abs(x)>0.1)",
        "f=dnorm(x)+exp(-1e8(x-0.4)^2)",
        "f=dnorm(x)+1e-12dcauchy(x)",
        "f=exp(x^2)&on=0,1",
    ];
    for target in targets {
        let report = Lab::open(&format!("{target}&g=adaptive&trials=10")).report();
        assert!(
            report.contains("bad-input") && report.contains("not log-concave") && report.contains("\"trials\": 0"),
            "{report}"
        );
    }
}
