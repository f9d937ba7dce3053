//! What to say of a run: its counters, its waits, one trial, and the fit.

use super::lab::{Card, Counter, FigureName, Narration};
use crate::chart::beat::Beat;
use crate::density::law::Moments;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::rejection::trials::Dart;
use crate::stats::fit::{Fit, Statistic};
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::{NOT_YET, amount, letter};

pub fn counters(tally: &Tally, ln_theory: Option<f64>) -> Vec<Counter> {
    let theory = match ln_theory {
        Some(ln) if ln < -700.0 && ln.is_finite() => format!("theory {}", decimal::pretty(&decimal::from_ln(ln, 1))),
        Some(ln) => format!("theory {}", percent(ln.exp())),
        None => "so far".into(),
    };
    vec![
        Counter::new(grouped(tally.trials), "trials", false),
        Counter::new(grouped(tally.accepted), "accepted", true),
        Counter::new(tally.rate().map_or(NOT_YET.into(), percent), theory, false),
    ]
}

pub fn waits_card(tally: &Tally, ln_acceptance: Option<f64>, counts_rejections: bool) -> Card {
    let less = f64::from(counts_rejections);
    let observed = tally.mean_wait().map_or(NOT_YET.into(), |mean| amount((mean - less).ln()));
    let theory =
        ln_acceptance.map_or(String::new(), |ln| format!(", theory {}", amount((-less * ln.exp()).ln_1p() - ln)));
    Card::new(
        FigureName::Waits,
        if counts_rejections { "Rejections per sample" } else { "Trials per sample" },
        format!("mean {observed}{theory}"),
    )
}

pub fn rate_card() -> Card {
    Card::new(FigureName::Rate, "Acceptance rate", "with its 95% band")
}

pub fn quantiles_card() -> Card {
    Card::new(FigureName::Quantiles, "Q–Q plot", "samples against the exact law")
}

/// Two numbers in just enough decimals to show which is larger.
fn told_apart(a: f64, b: f64) -> [String; 2] {
    let show = |value: f64, places: usize| {
        if value != 0.0 && !(0.01..1e4).contains(&value) { print(value, places) } else { format!("{value:.places$}") }
    };
    let places = (2..8).find(|&places| show(a, places) != show(b, places)).unwrap_or(8);
    [show(a, places), show(b, places)]
}

/// `spans` are the widths of the picture, which set the digits of a position.
pub fn trial(number: u64, dart: &Dart, beat: Beat, variables: &[String], spans: &[f64]) -> Narration {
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
        Beat::First => Narration { text: format!("{start} from $g$.").into(), outcome: None },
        Beat::Second => Narration {
            text: format!("{start}, draw `$u$ = {u}`: that share of the way up to the envelope.").into(),
            outcome: None,
        },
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

pub fn p_value(p: f64) -> String {
    if p < 0.001 { "$p$\u{a0}<\u{a0}0.001".into() } else { format!("$p$\u{a0}=\u{a0}{}", print(p, 2)) }
}

/// The finding, and whether it is a misfit. `is_sound` is what theory says, which the test may contradict by chance.
pub fn fit(fit: Option<Fit>, accepted: u64, is_sound: bool) -> (Text, bool) {
    let Some(fit) = fit else { return ("Too few samples to say yet.".into(), false) };
    let statistic = match fit.statistic {
        Statistic::KolmogorovSmirnov => format!("Kolmogorov–Smirnov distance {}", print(fit.value, 2)),
        Statistic::ChiSquare(degrees) => format!("Chi-square {} on {degrees} degrees of freedom", print(fit.value, 3)),
    };
    let scope = if fit.count < accepted { format!(", on the first {}", grouped(fit.count)) } else { String::new() };
    let (finding, caveat) = match (fit.p < 0.01, is_sound) {
        (false, true) => ("No sign of a misfit.", ""),
        (false, false) => ("The test sees no misfit,", " but there is one."),
        (true, true) => ("An unlucky run:", " a right sampler gives this once in 100."),
        (true, false) => ("No.", ""),
    };
    (format!("`{finding}`{caveat} {statistic}, {}{scope}.", p_value(fit.p)).into(), fit.p < 0.01 && !is_sound)
}

pub fn row(name: &str, observed: Option<String>, theory: impl Into<Text>) -> [Text; 3] {
    [name.into(), observed.unwrap_or_else(|| NOT_YET.into()).into(), theory.into()]
}

/// `span` is the width of the picture, which sets the digits of the mean.
pub fn moment_rows(tally: &Tally, truth: Moments, span: f64) -> Vec<[Text; 3]> {
    let mean =
        |mean: f64| decimal::pretty(&decimal::exact(decimal::round_at(mean, (span / 5000.0).max(mean.abs() * 1e-13))));
    let sd = |sd: f64| print(sd, 4);
    vec![
        row("Mean", tally.mean().map(mean), truth.mean.map_or("does not exist".into(), mean)),
        row("Standard deviation", tally.sd().map(sd), truth.sd.map_or("infinite".into(), sd)),
    ]
}

/// The area that the acceptance rate implies, with its 95% margin. `ln_envelope` is the area under M·g.
pub fn estimated_area(tally: &Tally, ln_envelope: f64) -> Option<String> {
    let rate = tally.rate().filter(|rate| *rate > 0.0)?;
    let margin = 1.96 * ((1.0 - rate) / tally.accepted as f64).sqrt();
    Some(format!("{} ± {}%", decimal::pretty(&decimal::from_ln(rate.ln() + ln_envelope, 4)), print(100.0 * margin, 2)))
}
