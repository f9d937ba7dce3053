//! The tests that a generator's output is put to.

use crate::methods::randomness;

/// A test fails below this, which a sound generator meets once in a thousand seeds.
pub const SMALLEST_P: f64 = 0.001;

pub struct RandomnessTest {
    /// As the report spells it.
    pub id: &'static str,
    pub title: &'static str,
    /// `None` if there are too few uniforms.
    pub p_value: fn(&[f64]) -> Option<f64>,
    /// A p near 1 counts against the generator too, since chance is never perfectly even.
    pub can_be_too_even: bool,
}

pub const TESTS: [RandomnessTest; 4] = [
    RandomnessTest {
        id: "singles",
        title: "Spread evenly, singly",
        p_value: |uniforms| randomness::evenness(uniforms, 1),
        can_be_too_even: true,
    },
    RandomnessTest {
        id: "correlation",
        title: "Unrelated to the next",
        p_value: randomness::serial_correlation,
        can_be_too_even: false,
    },
    RandomnessTest {
        id: "pairs",
        title: "Spread evenly in pairs",
        p_value: |uniforms| randomness::evenness(uniforms, 2),
        can_be_too_even: true,
    },
    RandomnessTest {
        id: "triples",
        title: "Spread evenly in triples",
        p_value: |uniforms| randomness::evenness(uniforms, 3),
        can_be_too_even: true,
    },
];
