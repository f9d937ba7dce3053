//! Answers as students type them.

use super::step_at;
use crate::course::marking::{self, Outcome};

fn assert_marked(lesson: &str, step: u64, right: &[&str], wrong: &[&str]) {
    let outcome = |typed: &str| marking::number(step_at(lesson, step), typed);
    for typed in right {
        assert_eq!(outcome(typed), Outcome::Right, "{lesson} {step}: {typed}");
    }
    for typed in wrong {
        let outcome = outcome(typed);
        assert!(matches!(outcome, Outcome::Wrong(_) | Outcome::Mistaken(_)), "{lesson} {step}: {typed} is {outcome:?}");
    }
}

#[test]
fn a_bound_is_never_right_below_the_least() {
    assert_marked("choosing-m", 3, &["2.204", "2.21", "2,21", "M* ≈ 2.2040"], &["2.18", "2.2", "2.203", "2.3"]);
    assert_marked(
        "choosing-m",
        4,
        &["48", "M=48", "M* = 48.", "M >= 48", "24/(1/2) = 48"],
        &["47.5", "47.99", "49", "48%"],
    );
    assert_marked("normal", 1, &["sqrt(e)", "e^0.5", "1.65"], &["1.648", "1.6"]);
    assert_marked("beta", 3, &["2", "1/a"], &["1.99"]);
    assert_marked("discrete", 1, &["1.2", "0.12/0.1", "6/5"], &["1.19"]);
    assert_marked("algorithm", 3, &["16/9", "1.78"], &["1.77", "1.777"]);
}

#[test]
fn a_whole_number_must_be_exact() {
    assert_marked("generators", 2, &["16", "16 steps", "after 16 steps", "2^4", "m", "16.0"], &["16.1", "15.9", "17"]);
    assert_marked(
        "generators",
        5,
        &["119106029", "119,106,029", "119 106 029", "4a + c - m"],
        &["119106030", "1.191e8"],
    );
    assert_marked("proof", 8, &["2500", "2,500 trials", "1000M"], &["2499"]);
}

#[test]
fn a_value_is_right_within_its_stated_margin() {
    assert_marked("choosing-a-proposal", 4, &["0.65", "0.7", "2/3", "λ = 0.67", "rate=0.667"], &["0.6", "0.75"]);
    assert_marked("waiting", 2, &["4", "4 trials", "About 4 trials per sample", "1/p", "M"], &["3", "4.1", "400"]);
    assert_marked("normal", 2, &["sqrt(2e/pi)", "1.32", "2M/sqrt(2pi)"], &["1.3"]);
    assert_marked("beta", 4, &["(2k+1)!/(k!^2 4^k)"], &["1.5"]);
    assert_marked("transformation", 3, &["2 minutes", "2 min"], &["120"]);
    assert_marked("your-own-sampler", 1, &["7,500", "7500 times"], &["7.5"]);
}

#[test]
fn a_formula_may_be_written_as_on_paper() {
    assert_marked("unnormalised", 4, &["46,081/100,000*5", "0.46 x 5", "2.3 or so"], &["46,081/100,000"]);
    assert_marked("generators", 6, &["3,499,211,612/2^32", "8.147 x 10^-1"], &[]);
    assert_marked("counts", 1, &["three", "Three successes"], &["four"]);
}

#[test]
fn a_share_may_be_a_percentage() {
    let right = [
        "2/3",
        "0.67",
        "0.66",
        "66.7",
        "66,7 %",
        "67 percent",
        "67 per cent of them",
        "1/M",
        "p = 1/M",
        "2 in 3",
        "2 out of 3",
    ];
    assert_marked("first-dart", 4, &right, &["0.7", "0.667%", "1.5", "6.67", "-0.667"]);
    assert_marked("dimensions", 4, &["0.0025", "0.249%", "2.49e-3", "2.49 x 10^-3"], &["0.249"]);
}

#[test]
fn what_cannot_be_read_is_not_marked() {
    for typed in ["", " ", "M =", "many", "4 million", "4 or 5", "4,5,6", "q", "2+", "<b>"] {
        assert!(matches!(marking::number(step_at("waiting", 2), typed), Outcome::Unreadable(_)), "{typed}");
    }
    assert!(matches!(marking::number(step_at("beta", 3), "M"), Outcome::Unreadable(_)));
}

#[test]
fn a_bound_that_is_just_too_small_is_told_to_round_up() {
    let Outcome::Wrong(Some(remark)) = marking::number(step_at("choosing-m", 3), "2.2") else { panic!() };
    assert!(remark.plain().contains("rounded up"));
}
