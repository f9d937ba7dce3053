//! One dart, told in words.

use super::rule_words;
use crate::chart::beat::Beat;
use crate::model::evidence::Narration;
use crate::numeric::decimal::{self, grouped, print};
use crate::rejection::judge::Dart;
use crate::rejection::rule::FIXED_HEIGHT;
use crate::rejection::rule::Mistake;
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
pub fn narration(
    number: u64,
    dart: &Dart,
    beat: Beat,
    variables: &[String],
    spans: &[f64],
    mistake: Option<Mistake>,
) -> Narration {
    let names: Vec<String> = variables.iter().map(|name| letter(name)).collect();
    let values: Vec<String> =
        dart.at.iter().zip(spans).map(|(value, span)| decimal::pretty(&decimal::position(*value, *span))).collect();
    let proposed = if let [x] = &names[..] {
        format!("{x} = {}", values[0])
    } else {
        format!("({}) = ({})", names.join(", "), values.join(", "))
    };
    let compared = if mistake == Some(Mistake::NoU) { FIXED_HEIGHT } else { dart.u };
    let [u, chance] = told_apart(compared, dart.chance);
    let start = format!("Trial {}: propose `{proposed}`", grouped(number));
    let ratio = rule_words::ratio(variables, mistake);
    let height = match mistake {
        Some(Mistake::NoU) => format!("draw no $u$, and take `{FIXED_HEIGHT}`"),
        Some(Mistake::SameU) => format!("reuse its `$u$ = {u}`"),
        _ => format!("draw `$u$ = {u}`"),
    };
    let decision = if dart.is_accepted { "accept" } else { "reject" };
    let link = match mistake {
        Some(Mistake::Reversed) => "so the reversed test says",
        Some(Mistake::KeepsAll) if compared > dart.chance => "but this rule still says",
        _ => "so",
    };
    let side = if compared <= dart.chance { "below" } else { "above" };
    match beat {
        Beat::First => Narration::undecided(format!("{start} from $g$.")),
        Beat::Second if mistake == Some(Mistake::NoU) => Narration::undecided(format!("{start}, {height}.")),
        Beat::Second => Narration::undecided(format!("{start}, {height}: that share of the way up to the envelope.")),
        _ => Narration::at(
            beat,
            format!("{start}, {height}. That is {side} `{ratio} = {chance}`, {link} `{decision}`."),
            dart.is_accepted,
        ),
    }
}
