//! Samplers with each mistake, as students write them in R and in NumPy, are run and diagnosed from what they print.

use rejection_lab::Lab;
use serde_json::Value;
use std::process::Command;

/// In each program's output, a line `=== link | diagnosis` comes before each printout.
fn misdiagnosed(command: &str, program: &str, count: usize) -> Vec<String> {
    let output =
        Command::new(command).arg(format!("{}/tests/samplers/{program}", env!("CARGO_MANIFEST_DIR"))).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let printouts: Vec<&str> = text.split("=== ").skip(1).collect();
    assert_eq!(printouts.len(), count);
    let fault = |printout: &str| {
        let (heading, samples) = printout.split_once('\n').unwrap();
        let (link, expected) = heading.trim().split_once(" | ").unwrap();
        let found: Value = serde_json::from_str(&Lab::open(link).check(samples)).unwrap();
        let is_right = found["diagnosis"] == expected && (found["count"] == 5000 || expected == "bad-input");
        (!is_right).then(|| format!("{heading}: {found}"))
    };
    printouts.into_iter().filter_map(fault).collect()
}

#[test]
fn each_mistake_in_r_is_named() {
    assert_eq!(misdiagnosed("Rscript", "mistakes.R", 33), [""; 0]);
}

#[test]
fn each_mistake_in_numpy_is_named() {
    assert_eq!(misdiagnosed(&std::env::var("PYTHON").unwrap_or("python3".into()), "mistakes.py", 33), [""; 0]);
}
