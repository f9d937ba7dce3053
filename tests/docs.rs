//! The manual's links and formulas, through the same engine as typed input.

use rejection_lab::Lab;
use serde_json::Value;

const FORMULAS: &str = include_str!("../docs/formulas.md");

fn report(link: &str) -> Value {
    serde_json::from_str(&Lab::open(link).report()).unwrap()
}

fn target(formula: &str, rest: &str) -> Value {
    report(&format!("f={}&{rest}", formula.replace('&', "%26")))
}

fn code(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The code in each row of the table whose heading starts so.
fn rows(heading: &str) -> Vec<Vec<&'static str>> {
    let lines = FORMULAS.lines().skip_while(|line| !line.starts_with(heading)).skip(2);
    let rows: Vec<_> = lines.take_while(|line| line.starts_with('|')).map(|line| code(line).collect()).collect();
    assert!(rows.len() >= 3, "{heading}");
    rows
}

#[test]
fn every_link_is_valid() {
    let text = include_str!("../docs/links.md");
    let links: Vec<&str> = code(text).filter(|code| code.starts_with("f=") || code.starts_with("lab=")).collect();
    assert!(links.len() >= 10);
    for link in links {
        assert_eq!(report(link)["status"], "ok", "{link}");
    }
}

#[test]
fn every_spelling_is_a_gamma_density() {
    for row in rows("| From |") {
        // x·e⁻ˣ against ½·e^(−x/2) peaks at 4/e.
        let found = target(row[0], "g=exponential(0.5)");
        let ln_m = found["log_M_star"].as_f64().unwrap_or(f64::NAN);
        assert!((ln_m - (4.0_f64.ln() - 1.0)).abs() < 1e-6, "{}: {found}", row[0]);
    }
}

#[test]
fn conventions_are_noted_and_guesses_refused() {
    let rest = "on=0.1,0.9&g=uniform(0,1)";
    for row in rows("| Typed |") {
        let [typed, meant] = [row[0], row[1]].map(|formula| target(formula, rest));
        assert!((typed["log_area"].as_f64().unwrap() - meant["log_area"].as_f64().unwrap()).abs() < 1e-9, "{row:?}");
        assert!(!typed["notes"].as_array().unwrap().is_empty(), "{row:?}");
    }
    for row in rows("| Refused |") {
        assert_eq!(target(row[0], rest)["status"], "bad-input", "{row:?}");
    }
}
