//! Seeded properties of the verdict, on targets that are built at random from awkward parts.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rejection_lab::Lab;
use serde_json::Value;
use statrs::distribution::{Cauchy, Continuous, Laplace, Normal};

type Function = Box<dyn Fn(f64) -> f64>;

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    /// A multiple of 1/64, so that shifting it is exact.
    fn between(&mut self, lo: f64, hi: f64) -> f64 {
        ((lo + (hi - lo) * f64::from(self.0.next_u32()) / 2_f64.powi(32)) * 64.0).round() / 64.0
    }

    /// A term in `X`, and the same term in Rust.
    fn term(&mut self) -> (String, Function) {
        let (c, w, h) = (self.between(-3.0, 3.0), self.between(0.2, 2.0), self.between(0.1, 3.0));
        let z = format!("((X-({c}))/{w})");
        let (text, shape): (String, fn(f64) -> f64) = match self.0.next_u32() % 8 {
            0 => (format!("exp(-{z}^2/2)"), |z| (-z * z / 2.0).exp()),
            1 => (format!("exp(-abs{z})"), |z| (-z.abs()).exp()),
            2 => (format!("1/(1+{z}^4)"), |z| 1.0 / (1.0 + z.powi(4))),
            3 => (format!("exp(-(300*{z})^2)"), |z| (-(300.0 * z).powi(2)).exp()),
            4 => (format!("(2+sin(9*{z}))*exp(-{z}^4)"), |z| (2.0 + (9.0 * z).sin()) * (-z.powi(4)).exp()),
            5 => (format!("if(0<{z}<1,{z},0)"), |z| if 0.0 < z && z < 1.0 { z } else { 0.0 }),
            6 => (format!("sqrt(max(0,1-{z}^2))"), |z| (1.0 - z * z).max(0.0).sqrt()),
            _ => (format!("1/cosh{z}"), |z| 1.0 / z.cosh()),
        };
        (format!("{h}*{text}"), Box::new(move |x| h * shape((x - c) / w)))
    }
}

struct Problem {
    target: String,
    family: &'static str,
    parameters: (f64, f64),
    ratio: Function,
}

fn problems() -> impl Iterator<Item = Problem> {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(9));
    (0..120).map(move |round| {
        let (texts, terms): (Vec<String>, Vec<Function>) = (0..=round % 3).map(|_| dice.term()).unzip();
        let (centre, scale) = (dice.between(-1.0, 1.0), dice.between(0.8, 3.0));
        let (family, g): (_, Box<dyn Continuous<f64, f64>>) = match round / 3 % 3 {
            0 => ("normal", Box::new(Normal::new(centre, scale).unwrap())),
            1 => ("laplace", Box::new(Laplace::new(centre, scale).unwrap())),
            _ => ("cauchy", Box::new(Cauchy::new(centre, scale).unwrap())),
        };
        let ratio = Box::new(move |x| terms.iter().map(|term| term(x)).sum::<f64>() / g.pdf(x));
        Problem { target: texts.join("+"), family, parameters: (centre, scale), ratio }
    })
}

fn report(problem: &Problem, factor: &str, shift: f64) -> Value {
    let (f, (centre, scale)) = (problem.target.replace('X', &format!("(x-({shift}))")), problem.parameters);
    serde_json::from_str(
        &Lab::open(&format!("f={factor}*({f})&on=-inf,inf&g={}({},{scale})", problem.family, centre + shift)).report(),
    )
    .unwrap()
}

#[test]
fn no_point_of_a_dense_probe_exceeds_m_star() {
    let mut valid = 0;
    for problem in problems() {
        if let Some(ln_bound) = report(&problem, "1", 0.0)["log_M_star"].as_f64() {
            let highest =
                (-60_000..60_000).map(|step| (problem.ratio)(f64::from(step) / 4000.0 + 1e-7)).fold(0.0, f64::max);
            assert!(highest.ln() <= ln_bound + 1e-7, "{}: {highest} passes {}", problem.target, ln_bound.exp());
            valid += 1;
        }
    }
    assert!(valid > 60);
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
