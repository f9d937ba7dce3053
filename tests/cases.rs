//! Every file in `tests/cases/`, through the same engine as typed input.

use rejection_lab::Lab;
use serde_json::Value;

fn report(link: &str) -> Value {
    serde_json::from_str(&Lab::open(link).report()).unwrap()
}

/// The patterns are alternatives of plain text, with backslashes before special characters.
fn matches(pattern: &str, message: &str) -> bool {
    pattern.split('|').any(|option| message.to_lowercase().contains(&option.replace('\\', "").to_lowercase()))
}

fn faults(case: &Value) -> Vec<String> {
    let link = case["link"].as_str().unwrap();
    let found = report(link);
    if found["status"] != case["status"] {
        return vec![format!("{}, not {}: {}", found["status"], case["status"], found["message"])];
    }
    let mut faults = Vec::new();
    let mut compare = |what: &str, got: Option<f64>, expected: f64, tolerance: f64| {
        if !got.is_some_and(|got| (got - expected).abs() <= tolerance) {
            faults.push(format!("{what} is {got:?}, not {expected}"));
        }
    };
    if let Some(expected) = case["log_M_star"].as_f64() {
        compare("ln M*", found["log_M_star"].as_f64(), expected, 1e-5);
    }
    let acceptance = case["acceptance"].as_f64();
    if let Some(expected) = acceptance {
        compare(
            "acceptance",
            found["acceptance"].as_f64(),
            expected,
            expected * if link.contains(';') && link.contains("on=") { 1e-3 } else { 1e-4 },
        );
    }
    if let Some(rate) = acceptance.filter(|rate| *rate > 1e-3) {
        const SAMPLES: f64 = 4000.0;
        let lab = Lab::open(&format!("{link}&seed=11&n={SAMPLES}"));
        compare(
            "the observed rate",
            Some(SAMPLES / lab.waits().iter().sum::<f64>()),
            rate,
            4.5 * rate * ((1.0 - rate) / SAMPLES).sqrt() + 1e-6,
        );
        for pair in case["cdf"].as_array().into_iter().flatten() {
            let below = lab.samples().iter().filter(|x| **x <= pair[0].as_f64().unwrap()).count();
            compare(
                &format!("the cdf at {}", pair[0]),
                Some(below as f64 / SAMPLES),
                pair[1].as_f64().unwrap(),
                1.95 / SAMPLES.sqrt(),
            );
        }
    }
    if let Some(expected) = case["best_fit"].as_array() {
        let (target, proposal) = link.split_once("&g=").unwrap();
        let fitted = report(&format!("{target}&g={}", proposal.split('(').next().unwrap()));
        for (index, value) in expected.iter().map(|value| value.as_f64().unwrap()).enumerate() {
            compare(
                "a fitted parameter",
                fitted["proposal"]["params"][index].as_f64(),
                value,
                1e-3 * if value == 0.0 { 1.0 } else { value.abs() },
            );
        }
    }
    if case["message_matches"].as_str().is_some_and(|pattern| !matches(pattern, found["message"].as_str().unwrap())) {
        faults.push(format!("the message is {}", found["message"]));
    }
    faults
}

#[test]
fn every_case_gets_its_independent_answer() {
    let (mut count, mut failures) = (0, Vec::new());
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "json") {
            for case in serde_json::from_str::<Vec<Value>>(&std::fs::read_to_string(&path).unwrap()).unwrap() {
                count += 1;
                failures.extend(
                    faults(&case)
                        .into_iter()
                        .map(|fault| format!("{:?} {}: {fault}", path.file_stem().unwrap(), case["name"])),
                );
            }
        }
    }
    assert!(count >= 80 && failures.is_empty(), "of {count} cases:\n{}", failures.join("\n"));
}
