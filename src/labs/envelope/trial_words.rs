//! One dart, told in words.

use crate::chart::beat::Beat;
use crate::model::evidence::Narration;
use crate::numeric::decimal::{self, grouped, print};
use crate::rejection::trials::Dart;
use crate::text::words::letter;

/// Two numbers in just enough decimals to show which is larger.
fn told_apart(a: f64, b: f64) -> [String; 2] {
    let show = |value: f64, places: usize| {
        if value != 0.0 && !(0.01..1e4).contains(&value) { print(value, places) } else { format!("{value:.places$}") }
    };
    let places = (2..8).find(|&places| show(a, places) != show(b, places)).unwrap_or(8);
    [show(a, places), show(b, places)]
}

/// `spans` are the widths of the picture, which set the digits of a position.
pub fn narration(number: u64, dart: &Dart, beat: Beat, variables: &[String], spans: &[f64]) -> Narration {
    let names: Vec<String> = variables.iter().map(|name| letter(name)).collect();
    let values: Vec<String> =
        dart.at.iter().zip(spans).map(|(value, span)| decimal::pretty(&decimal::position(*value, *span))).collect();
    let proposed = if let [x] = &names[..] {
        format!("{x} = {}", values[0])
    } else {
        format!("({}) = ({})", names.join(", "), values.join(", "))
    };
    let [u, chance] = told_apart(dart.u, dart.chance);
    let start = format!("Trial {}: propose `{proposed}`", grouped(number));
    let ratio = if let [x] = &names[..] { format!("$f(${x}$)$ / $Mg(${x}$)$") } else { "$f$ / $Mg$".into() };
    match beat {
        Beat::First => Narration::undecided(format!("{start} from $g$.")),
        Beat::Second => {
            Narration::undecided(format!("{start}, draw `$u$ = {u}`: that share of the way up to the envelope."))
        }
        _ => {
            let (side, decision) = if dart.is_accepted() { ("below", "accept") } else { ("above", "reject") };
            Narration {
                text: format!("{start}, draw `$u$ = {u}`. That is {side} {ratio} = `{chance}`, so `{decision}`.")
                    .into(),
                outcome: Some(dart.is_accepted()),
            }
        }
    }
}
