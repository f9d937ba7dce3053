//! Seeded properties of the verdict, on targets that are built at random from awkward parts.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rejection_lab::Lab;
use serde_json::Value;
use statrs::distribution::{Cauchy, Continuous, Normal};
use std::f64::consts::LN_2;

type Function = Box<dyn Fn(f64) -> f64>;

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    /// A multiple of 1/64, so that shifting it is exact.
    fn between(&mut self, lo: f64, hi: f64) -> f64 {
        ((lo + (hi - lo) * f64::from(self.0.next_u32()) / 2_f64.powi(32)) * 64.0).round() / 64.0
    }

    fn term(&mut self) -> Term {
        let (c, w, h) = (self.between(-3.0, 3.0), self.between(0.2, 2.0), self.between(0.1, 3.0));
        let z = format!("((X-({c}))/{w})");
        let (text, tail, ln_shape): (String, Tail, fn(f64) -> f64) = match self.0.next_u32() % 8 {
            0 => (format!("exp(-{z}^2/2)"), Tail::Normal { sd: w }, |z| -z * z / 2.0),
            1 => (format!("exp(-abs{z})"), Tail::Exponential { scale: w }, |z| -z.abs()),
            2 => (format!("1/(1+{z}^4)"), Tail::FourthPower, |z| -z.powi(4).ln_1p()),
            3 => (format!("exp(-(300*{z})^2)"), Tail::Light, |z| -(300.0 * z).powi(2)),
            4 => (format!("(2+sin(9*{z}))*exp(-{z}^4)"), Tail::Light, |z| (2.0 + (9.0 * z).sin()).ln() - z.powi(4)),
            5 => (format!("if(0<{z}<1,{z},0)"), Tail::Light, |z| if 0.0 < z && z < 1.0 { z } else { 0.0 }.ln()),
            6 => (format!("sqrt(max(0,1-{z}^2))"), Tail::Light, |z| (1.0 - z * z).max(0.0).ln() / 2.0),
            _ => (format!("1/cosh{z}"), Tail::Exponential { scale: w }, |z| {
                LN_2 - z.abs() - (-2.0 * z.abs()).exp().ln_1p()
            }),
        };
        Term { text: format!("{h}*{text}"), tail, ln: Box::new(move |x| h.ln() + ln_shape((x - c) / w)) }
    }
}

/// A term in `X`, and its logarithm in Rust.
struct Term {
    text: String,
    tail: Tail,
    ln: Function,
}

#[derive(Clone, Copy)]
enum Tail {
    /// Lighter than that of any proposal here.
    Light,
    Normal {
        sd: f64,
    },
    Exponential {
        scale: f64,
    },
    FourthPower,
}

struct Problem {
    target: String,
    family: &'static str,
    parameters: (f64, f64),
    ln_ratio: Function,
    /// From the tails alone.
    is_bounded: bool,
}

fn problems() -> impl Iterator<Item = Problem> {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(9));
    (0..120).map(move |round| {
        let terms: Vec<Term> = (0..=round % 3).map(|_| dice.term()).collect();
        let (centre, scale) = (dice.between(-1.0, 1.0), dice.between(0.8, 3.0));
        let (family, ln_g): (_, Function) = match round / 3 % 3 {
            0 => ("normal", Box::new(move |x| Normal::new(centre, scale).unwrap().ln_pdf(x))),
            // statrs takes the logarithm of this density, which is 0 in floats far out.
            1 => ("laplace", Box::new(move |x| -(x - centre).abs() / scale - (2.0 * scale).ln())),
            _ => ("cauchy", Box::new(move |x| Cauchy::new(centre, scale).unwrap().ln_pdf(x))),
        };
        let is_bounded = terms.iter().all(|term| match (family, term.tail) {
            ("normal", Tail::Normal { sd }) => sd < scale,
            ("normal", Tail::Exponential { .. }) | ("normal" | "laplace", Tail::FourthPower) => false,
            ("laplace", Tail::Exponential { scale: own }) => own <= scale,
            _ => true,
        });
        let target = terms.iter().map(|term| term.text.as_str()).collect::<Vec<_>>().join("+");
        let ln_ratio = Box::new(move |x| terms.iter().map(|term| ((term.ln)(x) - ln_g(x)).exp()).sum::<f64>().ln());
        Problem { target, family, parameters: (centre, scale), ln_ratio, is_bounded }
    })
}

/// The highest value on a grid that is finer than any needle, closing in on each peak that could be the top.
fn highest(function: &Function) -> f64 {
    let far = (1..1000).map(|step| 15.0 * 1.007_f64.powi(step));
    let near = (-60_000..=60_000).map(|step| f64::from(step) / 4000.0 + 1e-7);
    let xs: Vec<f64> = far.clone().rev().map(|x| -x).chain(near).chain(far).collect();
    let values: Vec<f64> = xs.iter().map(|x| function(*x)).collect();
    let top = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let is_peak =
        |i: &usize| values[*i] > top - 0.5 && values[*i] > values[i - 1] + 1e-12 && values[*i] >= values[i + 1];
    let close_in = |i: usize| {
        let (mut best, mut reach) = (xs[i], xs[i + 1] - xs[i - 1]);
        for _ in 0..12 {
            let around = (-10..=10).map(|step| best + reach * f64::from(step) / 10.0);
            (best, reach) = (around.max_by(|a, b| function(*a).total_cmp(&function(*b))).unwrap(), reach / 10.0);
        }
        function(best)
    };
    (1..xs.len() - 1).filter(is_peak).map(close_in).fold(top, f64::max)
}

fn report(problem: &Problem, factor: &str, shift: f64) -> Value {
    let (f, (centre, scale)) = (problem.target.replace('X', &format!("(x-({shift}))")), problem.parameters);
    serde_json::from_str(
        &Lab::open(&format!("f={factor}*({f})&on=-inf,inf&g={}({},{scale})", problem.family, centre + shift)).report(),
    )
    .unwrap()
}

#[test]
fn m_star_is_the_top_of_a_dense_probe_unless_the_tails_say_that_there_is_none() {
    let mut unbounded = 0;
    for problem in problems() {
        let found = report(&problem, "1", 0.0);
        assert_eq!(found["status"], if problem.is_bounded { "ok" } else { "no-finite-M" }, "{found}");
        if problem.is_bounded {
            let excess = found["log_M_star"].as_f64().unwrap() - highest(&problem.ln_ratio);
            // The search stops within 10⁻⁷ of the top, and the shared cases allow it 10⁻⁵.
            assert!((-1e-7..1e-5).contains(&excess), "ln M* is off by {excess}: {found}");
        } else {
            unbounded += 1;
        }
    }
    assert!((10..60).contains(&unbounded), "both kinds must be tried, and {unbounded} are unbounded");
}

#[test]
fn scaling_f_or_shifting_f_and_g_together_changes_no_verdict() {
    for problem in problems() {
        let plain = report(&problem, "1", 0.0);
        for (factor, ln_factor, shift) in [
            ("1e-400", -400.0 * 10_f64.ln(), 0.0),
            ("7e20", 7e20_f64.ln(), 0.0),
            ("1", 0.0, 1000.0),
            ("1", 0.0, -65_536.5),
        ] {
            let changed = report(&problem, factor, shift);
            assert_eq!(changed["status"], plain["status"], "{}", changed["link"]);
            if let Some(ln_bound) = plain["log_M_star"].as_f64() {
                assert!(
                    (changed["log_M_star"].as_f64().unwrap() - ln_factor - ln_bound).abs() < 1e-5,
                    "{changed}\n{plain}"
                );
                assert!(
                    (changed["log_area"].as_f64().unwrap() - ln_factor - plain["log_area"].as_f64().unwrap()).abs()
                        < 1e-5,
                    "{changed}\n{plain}"
                );
            }
        }
    }
}
