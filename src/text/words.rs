//! Letters, places and amounts as a sentence gives them.

use super::markup::{Text, verbatim};
use crate::formula::names;
use crate::numeric::decimal;
use crate::numeric::interval::Interval;

/// Four digits cannot tell apart two places that are nearer than this share of their size.
const FOUR_DIGITS: f64 = 1e-3;
/// From this share of a million, three digits say "1 million".
const ROUNDS_UP: f64 = 0.9995;

/// "a, b or c".
pub fn listed(items: &[&str], conjunction: &str) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A letter or a parameter's name, as print shows it.
pub fn letter(name: &str) -> String {
    let (base, subscript) = names::printed(name);
    let lowered = |c: char| {
        c.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(if subscript == "i" {
            'ᵢ'
        } else {
            c
        })
    };
    let whole = verbatim(&format!("{base}{}", subscript.chars().map(lowered).collect::<String>()));
    if base.chars().count() == 1 { format!("${whole}$") } else { whole }
}

/// The same without styling, for a figure.
pub fn plain_letter(name: &str) -> String {
    Text::from(letter(name)).plain()
}

/// A place on an axis, with enough digits to tell it from its neighbours.
pub fn coordinate(value: f64) -> String {
    let is_near_round =
        value != decimal::round_to(value, 4) && decimal::round_to(value, 4) == decimal::round_to(value, 2);
    decimal::print(value, if is_near_round { 7 } else { 4 })
}

/// "x below 2", "x between 0 and 1", "x = 3". A stretch of whole numbers includes its ends, and each has all its digits.
pub fn stretch(variable: &str, stretch: Interval, is_whole: bool) -> String {
    let (x, beyond) = (letter(variable), f64::from(is_whole));
    let place = |end: f64| if is_whole { decimal::pretty(&decimal::exact(end)) } else { coordinate(end) };
    match (stretch.lo.is_finite(), stretch.hi.is_finite()) {
        (false, false) => format!("every {x}"),
        (false, true) => format!("{x} below {}", place(stretch.hi + beyond)),
        (true, false) => format!("{x} above {}", place(stretch.lo - beyond)),
        _ if stretch.width() == 0.0 => format!("{x} = {}", place(stretch.lo)),
        _ if is_whole => format!("{x} from {} to {}", place(stretch.lo), place(stretch.hi)),
        _ => {
            let [lo, hi] = [stretch.lo, stretch.hi].map(|end| {
                if stretch.width() < FOUR_DIGITS * end.abs() {
                    decimal::pretty(&decimal::position(end, stretch.width()))
                } else {
                    coordinate(end)
                }
            });
            format!("{x} between {lo} and {hi}")
        }
    }
}

/// A count known by its logarithm: "2.42", "1,250", "157 million".
pub fn amount(ln: f64) -> String {
    let value = ln.exp();
    match [(1e15, ""), (1e12, "trillion"), (1e9, "billion"), (1e6, "million")]
        .into_iter()
        .find(|(size, _)| value >= size * ROUNDS_UP)
    {
        Some((_, "")) => decimal::pretty(&decimal::from_ln(ln, 2)),
        Some((size, name)) => format!("{} {name}", decimal::short(value / size, 3)),
        None if value >= 100.0 => decimal::grouped(value.round() as u64),
        None => decimal::print(value, 3),
    }
}

pub fn duration(seconds: f64) -> String {
    let units = [
        (3.156e7, "years"),
        (86400.0, "days"),
        (3600.0, "hours"),
        (60.0, "minutes"),
        (1.0, "seconds"),
        (1e-3, "milliseconds"),
        (1e-6, "microseconds"),
    ];
    let (size, name) = units.into_iter().find(|(size, _)| seconds >= 1.5 * size).unwrap_or((1e-9, "nanoseconds"));
    format!("{} {name}", amount(decimal::round_to(seconds / size, 2).ln()))
}

/// What stands for a figure that cannot be given yet.
pub const NOT_YET: &str = "–";

/// "80%" for a share that someone chose, where one that was measured is "80.0%".
pub fn round_percent(share: f64) -> String {
    decimal::percent(share).replace(".0%", "%")
}
