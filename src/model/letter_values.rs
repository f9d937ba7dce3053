//! The numbers that the `with` key gives to letters.

use super::failure::{Failure, Fix};
use super::input_words;
use crate::formula::tree::DEFAULT_VALUE;
use crate::formula::{constant, names};
use crate::link::scene::{Key, Scene};
use crate::link::with_key::{self, LetterText};
use crate::text::markup::{Text, quoted};
use crate::text::words;

pub fn read(scene: &Scene) -> Result<Vec<(String, f64)>, Failure> {
    let value = |LetterText { name, text }| {
        let refused = |detail: String| Failure::new(Key::With, "Check the letters’ values.", detail);
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return Err(refused(format!(
                "{} has no letter. Write the values as a:2,b:0.5, with a point for decimals.",
                quoted(&text)
            )));
        }
        match constant::number(&text) {
            Ok(value) if value.is_finite() => Ok((name, value)),
            Ok(_) => Err(refused(format!("{} must be a finite number.", words::letter(&name)))),
            Err(error) => Err(refused(format!("For {}: {}", words::letter(&name), input_words::cause(&error)))),
        }
    };
    with_key::entries(scene).into_iter().rev().map(value).collect()
}

/// In a program, x may be a constant beside a variable of another name. Anywhere else it is the variable.
pub fn check_x_is_free(values: &[(String, f64)]) -> Result<(), Failure> {
    if values.iter().any(|(name, _)| name.eq_ignore_ascii_case("x")) {
        return Err(Failure::new(
            Key::With,
            "Check the letters’ values.",
            "$x$ is the variable, so it cannot be given a value.",
        ));
    }
    Ok(())
}

pub fn value_of(values: &[(String, f64)], name: &str) -> f64 {
    values.iter().find(|(letter, _)| letter == name).map_or(DEFAULT_VALUE, |(_, value)| *value)
}

pub fn bad_parameters(detail: impl Into<Text>) -> Failure {
    Failure::new(Key::With, "Check the parameters.", detail)
}

/// A name in `with` that is none of `known` would be silently ignored, so it is refused.
pub fn check_names(scene: &Scene, known: &[&str]) -> Result<(), Failure> {
    let Some(stray) =
        with_key::declared(scene).into_iter().find(|name| !known.iter().any(|known| names::canonical(known) == *name))
    else {
        return Ok(());
    };
    let choices =
        if known.is_empty() { "It has none.".into() } else { format!("It has {}.", words::listed(known, "and")) };
    Err(bad_parameters(format!("{} is no parameter of this recipe. {choices}", quoted(&stray)))
        .fixed_by(Some(Fix::new("Use the defaults", &[(Key::With, None)]))))
}
