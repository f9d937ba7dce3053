//! Reads a congruential generator's a, c and m.

use crate::link::scene::Scene;
use crate::link::with_key;
use crate::methods::generator::{Congruential, LARGEST_MODULUS};
use crate::model::failure::Failure;
use crate::model::letter_values;
use crate::text::markup::quoted;

pub const NAMES: [&str; 3] = ["a", "c", "m"];
/// Those of the C library's classic.
const DEFAULTS: &str = "with=a:1103515245,c:12345,m:2^32";

/// Whole numbers with +, −, * and ^, in exact arithmetic: floats would round anything past 2⁵³.
fn exact_integer(text: &str) -> Option<i128> {
    let text = text.replace([' ', '_', '(', ')'], "").replace("**", "^").replace('−', "-");
    let literal = |text: &str| match (text.strip_prefix("0x"), text.split_once('e')) {
        (Some(digits), _) => i128::from_str_radix(digits, 16).ok(),
        (_, Some((digits, power))) => {
            digits.parse::<i128>().ok()?.checked_mul(10_i128.checked_pow(power.parse().ok()?)?)
        }
        _ => text.parse().ok(),
    };
    let power = |text: &str| {
        text.split_once('^')
            .map_or_else(|| literal(text), |(base, exponent)| literal(base)?.checked_pow(exponent.parse().ok()?))
    };
    let product = |text: &str| text.split('*').try_fold(1_i128, |product, factor| product.checked_mul(power(factor)?));
    text.split('+').try_fold(0_i128, |sum, part| {
        part.split('-')
            .enumerate()
            .try_fold(sum, |sum, (index, term)| sum.checked_add(product(term)? * if index == 0 { 1 } else { -1 }))
    })
}

/// As it was typed, or its default.
pub fn text(scene: &Scene, name: &str) -> String {
    with_key::typed(scene, name).or(with_key::typed(&Scene::of(DEFAULTS), name)).unwrap_or_default()
}

pub fn read(scene: &Scene) -> Result<Congruential, Failure> {
    letter_values::check_names(scene, &NAMES)?;
    let value = |name: &str, least: u128| {
        let text = &text(scene, name);
        // Brackets are only skipped, so they are allowed only where they change nothing.
        let is_plain =
            !text.trim().trim_start_matches('(').contains('(') && !text.trim().trim_end_matches(')').contains(')');
        let value = exact_integer(text)
            .filter(|_| is_plain)
            .and_then(|value| u128::try_from(value).ok())
            .filter(|value| (least..=LARGEST_MODULUS).contains(value));
        let detail = || {
            format!(
                "${name}$ must be a whole number from {least} to 2^64, such as 12345 or 2^31-1, but it is {}.",
                quoted(text)
            )
        };
        value.ok_or_else(|| letter_values::bad_parameters(detail()))
    };
    let m = value("m", 2)?;
    Ok(Congruential { a: value("a", 0)? % m, c: value("c", 0)? % m, m })
}
