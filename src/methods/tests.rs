//! Every recipe against statrs or a closed form, through its link.

use crate::Lab;
use crate::stats::fit::{chi_square, kolmogorov_smirnov};
use statrs::distribution::{self as law, ContinuousCDF, Discrete};

const COUNT: usize = 6000;

enum Truth {
    Cdf(Box<dyn Fn(f64) -> f64>),
    Pmf(Box<dyn Fn(u64) -> f64>),
}

fn cdf<E: std::fmt::Debug>(law: Result<impl ContinuousCDF<f64, f64> + 'static, E>) -> Truth {
    let law = law.unwrap();
    Truth::Cdf(Box::new(move |x| law.cdf(x)))
}

fn pmf<E: std::fmt::Debug>(law: Result<impl Discrete<u64, f64> + 'static, E>) -> Truth {
    let law = law.unwrap();
    Truth::Pmf(Box::new(move |k| law.pmf(k)))
}

fn closed(cdf: fn(f64) -> f64) -> Truth {
    Truth::Cdf(Box::new(cdf))
}

fn open(link: &str) -> (Lab, serde_json::Value) {
    let lab = Lab::open(&format!("{link}&seed=2&n={COUNT}"));
    let report: serde_json::Value = serde_json::from_str(&lab.report()).unwrap();
    assert_eq!(report["status"], "ok", "{link}: {}", report["message"]);
    (lab, report)
}

/// Checks each coordinate against its truth, and that the lab's own exact law agrees.
fn check(link: &str, truths: &[Truth]) -> Lab {
    let (lab, report) = open(link);
    assert_eq!(lab.samples().len(), COUNT * truths.len(), "{link}");
    for (axis, truth) in truths.iter().enumerate() {
        let values = lab.samples().iter().skip(axis).step_by(truths.len());
        let p = match truth {
            Truth::Cdf(cdf) => kolmogorov_smirnov(&values.map(|x| cdf(*x)).collect::<Vec<_>>()).p,
            Truth::Pmf(pmf) => {
                let mut cells: Vec<(u64, f64)> = (0..3000).map(|k| (0, pmf(k))).collect();
                values.for_each(|x| cells[*x as usize].0 += 1);
                chi_square(&cells).unwrap().p
            }
        };
        assert!(p > 1e-3, "{link}, coordinate {axis}: p = {p}");
    }
    assert!(report["fit_p"].as_f64().unwrap() > 1e-3, "{link}: the lab's own fit is {}", report["fit_p"]);
    lab
}

fn transformed(recipe: &str, with: &str, truths: &[Truth]) -> Lab {
    check(&format!("lab=transformation&recipe={recipe}&with={with}"), truths)
}

#[test]
fn continuous_transformations_follow_their_laws() {
    for (a, b) in [(1.0, 2.0), (0.5, 7.0)] {
        transformed("uniform", &format!("a:{a},b:{b}"), &[cdf(law::Uniform::new(a, b))]);
        transformed("box-muller", &format!("mean:{a},sd:{b}"), &[cdf(law::Normal::new(a, b))]);
        transformed("lognormal", &format!("meanlog:{b},sdlog:{a}"), &[cdf(law::LogNormal::new(b, a))]);
        transformed("laplace-sign", &format!("scale:{b}"), &[cdf(law::Laplace::new(0.0, b))]);
        transformed("gamma-sum", &format!("shape:{b},rate:{a}"), &[cdf(law::Gamma::new(b, a))]);
        transformed("chi-square", &format!("df:{b}"), &[cdf(law::ChiSquared::new(b))]);
        transformed("student-t", &format!("df:{}", 3.0 * a), &[cdf(law::StudentsT::new(0.0, 1.0, 3.0 * a))]);
        transformed("f-ratio", &format!("df1:{a},df2:{b}"), &[cdf(law::FisherSnedecor::new(a, b))]);
        transformed("beta-ratio", &format!("a:{a},b:{b}"), &[cdf(law::Beta::new(a, b))]);
    }
}

#[test]
fn whole_transformations_follow_their_laws() {
    for (size, p, mean) in [(3, 0.38, 0.7), (25, 0.8, 1000.0)] {
        transformed("bernoulli", &format!("p:{p}"), &[pmf(law::Bernoulli::new(p))]);
        transformed("binomial", &format!("size:{size},p:{p}"), &[pmf(law::Binomial::new(p, size))]);
        transformed(
            "negative-binomial",
            &format!("size:{size},p:{p}"),
            &[pmf(law::NegativeBinomial::new(size as f64, p))],
        );
        transformed("poisson", &format!("mean:{mean}"), &[pmf(law::Poisson::new(mean))]);
    }
}

#[test]
fn vectors_have_the_right_marginals_and_correlation() {
    let check_correlation = |lab: Lab, dimension: usize, expected: f64| {
        let found = crate::stats::tally::correlation(lab.samples(), dimension).unwrap();
        assert!((found - expected).abs() < 0.04, "{found}, not {expected}");
    };
    for rho in [0.8, -0.3] {
        let normals = [cdf(law::Normal::new(1.0, 2.0)), cdf(law::Normal::new(-3.0, 0.5))];
        check_correlation(
            transformed("multivariate-normal", &format!("mean1:1,mean2:-3,sd1:2,sd2:0.5,rho:{rho}"), &normals),
            2,
            rho,
        );
    }
    for a in [[2.0, 3.0, 5.0], [0.4, 0.4, 0.2_f64]] {
        let total: f64 = a.iter().sum();
        let p = a.map(|a| a / total);
        let expected = -p[0] * p[1] / (p[0] * (1.0 - p[0]) * p[1] * (1.0 - p[1])).sqrt();
        check_correlation(
            transformed(
                "dirichlet",
                &format!("a1:{},a2:{},a3:{}", a[0], a[1], a[2]),
                &a.map(|a| cdf(law::Beta::new(a, total - a))),
            ),
            3,
            expected,
        );
        check_correlation(
            transformed(
                "multinomial",
                &format!("size:9,p1:{},p2:{},p3:{}", p[0], p[1], p[2]),
                &p.map(|p| pmf(law::Binomial::new(p, 9))),
            ),
            3,
            expected,
        );
    }
}

#[test]
fn recycling_the_excess_saves_one_uniform_a_sample() {
    for (recycle, uniforms) in [(0, 3.631), (1, 2.631)] {
        let lab =
            transformed("normal-from-exponentials", &format!("recycle:{recycle}"), &[cdf(law::Normal::new(0.0, 1.0))]);
        let report: serde_json::Value = serde_json::from_str(&lab.report()).unwrap();
        assert!((report["uniforms_per_sample"].as_f64().unwrap() - uniforms).abs() < 0.06, "{report}");
    }
}

#[test]
fn inversion_follows_its_laws() {
    for value in [0.25, 0.9] {
        check(&format!("lab=inversion&recipe=exponential&with=rate:{value}"), &[cdf(law::Exp::new(value))]);
        check(
            &format!("lab=inversion&recipe=cauchy&with=location:2,scale:{value}"),
            &[cdf(law::Cauchy::new(2.0, value))],
        );
        check(&format!("lab=inversion&recipe=geometric&with=p:{value}"), &[pmf(law::Geometric::new(value))]);
    }
    check(
        "lab=inversion&f=[2,0,5,3]&on=0..3",
        &[Truth::Pmf(Box::new(|k| *[0.2, 0.0, 0.5, 0.3].get(k as usize).unwrap_or(&0.0)))],
    );
    check("lab=inversion&f=x^4(1-x)^9&on=0,1", &[cdf(law::Beta::new(5.0, 10.0))]);
    check("lab=inversion&g=gamma(3,2)", &[cdf(law::Gamma::new(3.0, 2.0))]);
    let gapped = check("lab=inversion&f=(x<1)+(x>2)&on=0,3", &[closed(|x| (x.min(1.0) + (x - 2.0).max(0.0)) / 2.0)]);
    assert!(!gapped.samples().iter().any(|x| 1.0 < *x && *x < 2.0));
}

#[test]
fn compositions_follow_their_laws() {
    for df in [0.8, 6.0] {
        check(&format!("lab=composition&recipe=scale-t&with=df:{df}"), &[cdf(law::StudentsT::new(0.0, 1.0, df))]);
    }
    check("lab=composition&recipe=scale-laplace", &[cdf(law::Laplace::new(0.0, 1.0))]);
    check("lab=composition&recipe=scale-logistic", &[closed(|x| 1.0 / (1.0 + (-x).exp()))]);
    check("lab=composition&recipe=scale-stable&with=alpha:1", &[cdf(law::Cauchy::new(0.0, 1.0))]);
    let mixed =
        |x: f64| 0.3 * law::Normal::new(-2.0, 1.0).unwrap().cdf(x) + 0.7 * law::Gamma::new(3.0, 1.0).unwrap().cdf(x);
    check("lab=composition&mix=0.3*normal(-2,1)+0.7*gamma(3,1)", &[closed(mixed)]);
    let counts =
        |k: u64| 0.25 * law::Poisson::new(2.0).unwrap().pmf(k) + 0.75 * law::Binomial::new(0.5, 20).unwrap().pmf(k);
    check("lab=composition&mix=poisson(2)+3binomial(20,1/2)", &[Truth::Pmf(Box::new(counts))]);
}

#[test]
fn stable_draws_have_the_stated_characteristic_function() {
    for alpha in [0.3, 1.5, 1.95] {
        let (lab, report) = open(&format!("lab=composition&recipe=scale-stable&with=alpha:{alpha}"));
        assert!(report["fit_p"].as_f64().unwrap() > 1e-3, "{alpha}");
        for t in [0.3, 1.0, 2.0_f64] {
            let mean = lab.samples().iter().map(|x| (t * x).cos()).sum::<f64>() / COUNT as f64;
            assert!((mean - (-t.powf(alpha)).exp()).abs() < 0.03, "{alpha} at {t}: {mean}");
        }
    }
}

#[test]
fn randu_passes_in_pairs_and_fails_in_triples() {
    let tests = |link: &str| {
        serde_json::from_str::<serde_json::Value>(
            &Lab::open(&format!("lab=generators&{link}&seed=1&trials=30000")).report(),
        )
        .unwrap()["tests"]
            .clone()
    };
    let (randu, twister) = (tests("with=a:65539,c:0,m:2^31"), tests("recipe=mt19937"));
    assert!(randu["pairs"].as_f64().unwrap() > 1e-3 && randu["triples"].as_f64().unwrap() < 1e-6, "{randu}");
    assert!(twister.as_object().unwrap().values().all(|p| p.as_f64().unwrap() > 1e-3), "{twister}");
}

#[test]
fn a_value_out_of_range_is_told_the_range() {
    for (link, range) in [
        ("lab=transformation&recipe=poisson&with=mean:1e9", "at most 10,000"),
        ("lab=transformation&recipe=gamma-sum&with=shape:2.5", "whole number from 1 to 10,000"),
        ("lab=transformation&recipe=multivariate-normal&with=rho:1", "between −1 and 1"),
        ("lab=transformation&recipe=poisson&with=lambda:3", "mean"),
        ("lab=composition&recipe=scale-stable&with=alpha:2", "between 0 and 2"),
        ("lab=composition&mix=-1*normal(0,1)", "0 or more"),
        ("lab=generators&with=m:2^65", "2^64"),
    ] {
        let report = Lab::open(link).report();
        assert!(report.contains("bad-input") && report.contains(range), "{report}");
    }
}
