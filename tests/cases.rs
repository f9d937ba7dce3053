//! Every file in `tests/cases/`, through the same engine as typed input.

use rejection_lab::Lab;
use serde_json::Value;

const SAMPLES: f64 = 4000.0;
/// A case is run if it accepts more often than this. One with a cdf to check is worth a longer wait.
const SLOWEST_RATE: f64 = 1e-3;
const SLOWEST_RATE_FOR_CDF: f64 = 1e-4;
/// A case may hold no other field, so that no expectation goes unchecked. `name`, `why`, `means` and `typed` are for the reader.
const FIELDS: [&str; 11] = [
    "link",
    "status",
    "log_M_star",
    "acceptance",
    "cdf",
    "best_fit",
    "message_matches",
    "name",
    "why",
    "means",
    "typed",
];

fn report(link: &str) -> Value {
    serde_json::from_str(&Lab::open(link).report()).unwrap()
}

/// The patterns are alternatives of plain text, with backslashes before special characters.
fn matches(pattern: &str, message: &str) -> bool {
    pattern.split('|').any(|option| message.to_lowercase().contains(&option.replace('\\', "").to_lowercase()))
}

fn faults(case: &Value) -> Vec<String> {
    let link = case["link"].as_str().unwrap();
    assert!(case.as_object().unwrap().keys().all(|field| FIELDS.contains(&field.as_str())), "{case}");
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
    let has_cdf = case["cdf"].is_array();
    let own_run =
        acceptance.filter(|rate| *rate > if has_cdf { SLOWEST_RATE_FOR_CDF } else { SLOWEST_RATE }).map(|rate| {
            let lab = Lab::open(&format!("{link}&seed=11&n={SAMPLES}"));
            compare(
                "the observed rate",
                Some(SAMPLES / lab.waits().iter().sum::<f64>()),
                rate,
                4.5 * rate * ((1.0 - rate) / SAMPLES).sqrt() + 1e-6,
            );
            lab
        });
    if let Some(pairs) = case["cdf"].as_array() {
        let lab = own_run.unwrap_or_else(|| {
            // A valid envelope's samples follow f, so one that is too slow to run is held to f's cdf by inversion.
            assert_eq!(case["status"], "ok", "{link} is too slow to run, and does not sample f");
            Lab::open(&format!("{link}&lab=inversion&seed=11&n={SAMPLES}"))
        });
        assert_eq!(lab.samples().len() as f64, SAMPLES, "{link}");
        for pair in pairs {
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
