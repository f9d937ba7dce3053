//! How many trials each sample took, against the geometric law.

use super::figure::{Figure, View};
use super::ink::Ink;
use super::marks::Label;
use super::plot::Plot;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::numeric::interval::Interval;
use crate::stats::tally::WAIT_BINS;

/// 20000 as "20k".
fn brief(count: u64) -> String {
    let unit = [(1_000_000_000_000, "T"), (1_000_000_000, "B"), (1_000_000, "M"), (1000, "k")]
        .into_iter()
        .find(|(size, _)| count >= *size);
    unit.map_or(count.to_string(), |(size, mark)| format!("{}{mark}", decimal::short(count as f64 / size as f64, 3)))
}

/// Without one `acceptance` for every trial, the waits are not geometric, and no law is drawn.
pub fn draw(figure: &mut Figure, view: &View, acceptance: Option<f64>) {
    let acceptance = acceptance.filter(|_| !view.options.hidden.theory);
    let (tally, less) = (&view.run.tally, u64::from(view.options.counts_rejections));
    let width = tally.layout.wait_width;
    let survives = |bars: usize| {
        acceptance.map(|p| if bars == 0 { 1.0 } else { ((bars as u64 * width) as f64 * (-p).ln_1p()).exp() })
    };
    let expected = |bar: usize| Some(survives(bar)? - if bar < WAIT_BINS { survives(bar + 1)? } else { 0.0 });
    let observed = |bar: usize| tally.wait_counts[bar] as f64 / (tally.accepted as f64).max(1.0);
    let top = acceptance
        .map_or(1.0, |_| {
            (1.25 * numeric::largest((0..=WAIT_BINS).filter_map(expected)))
                .max(numeric::largest((0..=WAIT_BINS).map(observed)))
        })
        .min(1.0)
        * 1.04;
    let plot = Plot::filling(figure, 2.0, Interval::new(0.0, WAIT_BINS as f64 + 1.0), Interval::new(0.0, top));
    for bar in 0..=WAIT_BINS {
        plot.bar(
            figure,
            Interval::new(bar as f64 + 0.1, bar as f64 + 0.9),
            Interval::new(0.0, observed(bar)),
            Ink::Bar,
        );
    }
    plot.baseline(figure);
    for (bar, share) in (0..=WAIT_BINS).filter_map(|bar| Some((bar, expected(bar)?))) {
        figure.dot(plot.clamped(bar as f64 + 0.5, share), 3.1, Ink::Target);
    }
    let named = |bar: usize| match (bar as u64 * width + 1 - less, bar == WAIT_BINS) {
        (first, true) => format!("{} or more", grouped(first)),
        (first, _) if width == 1 => first.to_string(),
        (first, _) => format!("{} to {}", grouped(first), grouped(first + width - 1)),
    };
    if width == 1 {
        plot.x_labels(
            figure,
            &mut (0..WAIT_BINS).map(|bar| (bar as f64 + 0.5, named(bar))).chain([(WAIT_BINS as f64 + 0.6, "+".into())]),
        );
    } else {
        plot.x_labels(
            figure,
            &mut (0..=WAIT_BINS)
                .step_by(2)
                .map(|edge| (edge as f64, brief(edge as u64 * width)))
                .chain([(WAIT_BINS as f64 + 0.85, "+".into())]),
        );
    }
    if let Some(p) = acceptance {
        let label =
            Label::new(format!("geometric, p = {}", print(p, if p > 0.999 { 5 } else { 3 })), Ink::Target).right();
        let right = plot.right() - if expected(WAIT_BINS).is_some_and(|share| share > 0.6 * top) { 30.0 } else { 4.0 };
        figure.dot([right - label.width() - 9.0, plot.top() + 8.0], 3.1, Ink::Target);
        figure.text([right, plot.top() + 8.0], label);
    }
    let unit = if less == 1 { "Rejections" } else { "Trials" };
    let law = acceptance.map_or(String::new(), |p| format!(", against the geometric law with p = {}", print(p, 3)));
    figure.description = format!(
        "{unit} per sample for {} samples{law}. {} of them took {}.",
        grouped(tally.accepted),
        percent(observed(0)),
        named(0)
    );
    let row = |bar: usize| {
        vec![
            named(bar),
            grouped(tally.wait_counts[bar]),
            expected(bar).map_or("–".into(), |share| print(share * tally.accepted as f64, 3)),
        ]
    };
    figure.tabulate(view, &[unit, "Samples", "Expected"], &mut (0..=WAIT_BINS).map(row));
}
