//! Links that users may have stored must give the same report and the same samples in every later release.

use rejection_lab::Lab;
use serde_json::{Value, json};

/// Whether `found` holds all that `pinned` does. It may have more fields, and a list may go on.
fn holds(found: &Value, pinned: &Value, tolerance: f64) -> bool {
    match pinned {
        Value::Object(fields) => {
            fields.iter().all(|(name, field)| found.get(name).is_some_and(|found| holds(found, field, tolerance)))
        }
        Value::Array(items) => items.iter().enumerate().all(|(place, item)| holds(&found[place], item, tolerance)),
        Value::Number(_) => {
            found.as_f64().zip(pinned.as_f64()).is_some_and(|(a, b)| (a - b).abs() <= tolerance * (1.0 + b.abs()))
        }
        _ => found == pinned,
    }
}

#[test]
fn stored_links_keep_their_reports_and_first_samples() {
    let files = [include_str!("released/format-1.json"), include_str!("released/tasks-1.json")];
    let stored: Vec<Value> =
        files.into_iter().flat_map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).collect();
    assert!(stored.len() >= 72);
    for pinned in stored {
        let lab = Lab::open(pinned["link"].as_str().unwrap());
        let report: Value = serde_json::from_str(&lab.report()).unwrap();
        // Theory may gain digits. Samples may differ only as one system's maths library does from another's.
        assert!(holds(&report, &pinned["report"], 1e-6), "{report}\n{pinned}");
        assert!(report["message"].is_string() && report["link"] == lab.link(), "{report}");
        assert!(!report["notes"].to_string().contains("ignored"), "{report}");
        assert!(holds(&json!(lab.samples()), &pinned["samples"], 1e-9), "{pinned}");
        assert!(holds(&json!(lab.waits()), &pinned["waits"], 0.0), "{pinned}");
    }
}
