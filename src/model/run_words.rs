//! What to say of a run: its counters, its moments and the fit.

use super::evidence::{Counter, Expected, FitFinding, Row, Theory};
use crate::density::law::Moments;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::stats::fit::MISFIT_P;
use crate::stats::fit::{Fit, Statistic, Z_95};
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

/// Below e to this power, a rate is too small for a float.
const SMALLEST_PLAIN_LN: f64 = -700.0;
/// Smaller ones are not worth telling apart.
const SMALLEST_SHOWN_P: f64 = 0.001;
/// A mean is shown to this share of the picture's width, and to no more digits than a long sum keeps.
const MEAN_STEP: f64 = 1.0 / 5000.0;
const MEAN_NOISE: f64 = 1e-7;
const MEAN_PRECISION: f64 = 1e-13;

pub fn trial_counters(tally: &Tally) -> Vec<Counter> {
    vec![Counter::new(grouped(tally.trials), "trials"), Counter::new(grouped(tally.accepted), "accepted").accented()]
}

/// The trials, and their rate beside the one that theory gives.
pub fn counters(tally: &Tally, ln_acceptance: f64) -> Vec<Counter> {
    let theory = if ln_acceptance < SMALLEST_PLAIN_LN && ln_acceptance.is_finite() {
        decimal::pretty(&decimal::from_ln(ln_acceptance, 1))
    } else {
        percent(ln_acceptance.exp())
    };
    let rate = Counter::new(tally.rate().map_or(NOT_YET.into(), percent), format!("theory {theory}"));
    trial_counters(tally).into_iter().chain([rate.with_theory(Theory::InLabel)]).collect()
}

pub fn statistic(fit: Fit) -> String {
    match fit.statistic {
        Statistic::KolmogorovSmirnov => format!("Kolmogorov–Smirnov distance {}", print(fit.value, 2)),
        Statistic::ChiSquare(degrees) => format!("Chi-square {} on {degrees} degrees of freedom", print(fit.value, 3)),
    }
}

pub fn p_value(p: f64) -> String {
    if p < SMALLEST_SHOWN_P {
        format!("$p$\u{a0}<\u{a0}{SMALLEST_SHOWN_P}")
    } else {
        format!("$p$\u{a0}=\u{a0}{}", print(p, if decimal::round_to(p, 2) == MISFIT_P { 4 } else { 2 }))
    }
}

/// Which test it was, for "More checks".
pub fn test_used(fit: Fit, accepted: u64) -> Text {
    let scope =
        if fit.count < accepted { format!(", on the first {} samples", grouped(fit.count)) } else { String::new() };
    format!("{}{scope}. A $p$ below the threshold counts as a misfit.", statistic(fit)).into()
}

pub fn fit(fit: Option<Fit>, expected: Expected) -> FitFinding {
    let Some(fit) = fit else { return FitFinding { text: "Too few samples to say yet.".into(), is_misfit: false } };

    let test = if fit.statistic == Statistic::KolmogorovSmirnov { "Kolmogorov–Smirnov" } else { "Chi-square" };
    let fails = fit.p < MISFIT_P;
    let (finding, caveat) = match (fails, expected) {
        (false, Expected::Fit | Expected::Unknown) => ("No sign of a misfit.", ""),
        (false, Expected::Misfit) => ("The test sees no misfit,", " but there is one."),
        (true, Expected::Fit) => ("An unlucky run:", " a right sampler gives this once in 100."),
        (true, Expected::Misfit | Expected::Unknown) => ("No.", ""),
    };
    FitFinding {
        text: format!("`{finding}`{caveat} {test} {}; the threshold is {MISFIT_P}.", p_value(fit.p)).into(),
        is_misfit: fails && expected != Expected::Fit,
    }
}

/// `span` is the width of the picture, which sets the digits of the mean.
pub fn moment_rows(tally: &Tally, truth: Moments, span: f64) -> Vec<Row> {
    let to_step = |mean: f64, step: f64| {
        decimal::pretty(&decimal::exact(decimal::round_at(mean, step.max(mean.abs() * MEAN_PRECISION))))
    };
    // Two digits at least, unless all that is there is the error of an integral.
    let mean = |mean: f64| to_step(mean, numeric::within(mean.abs() / 10.0, span * MEAN_NOISE, span * MEAN_STEP));
    let sd = |sd: f64| print(sd, 4);
    vec![
        Row::new("Mean", tally.mean().map(mean), truth.mean.map_or("does not exist".into(), mean)),
        Row::new("Standard deviation", tally.sd().map(sd), truth.sd.map_or("infinite".into(), sd)),
    ]
}

/// The area that the acceptance rate implies, with its 95% margin. `ln_envelope` is the area under M·g.
pub fn estimated_area(tally: &Tally, ln_envelope: f64) -> Option<String> {
    let rate = tally.rate().filter(|rate| *rate > 0.0)?;
    let margin = Z_95 * ((1.0 - rate) / tally.accepted as f64).sqrt();
    Some(format!("{} ± {}%", decimal::pretty(&decimal::from_ln(rate.ln() + ln_envelope, 4)), print(100.0 * margin, 2)))
}
