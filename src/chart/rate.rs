//! The acceptance rate as a run goes on.

use super::axes::{tick_text, ticks};
use super::figure::{Figure, View};
use super::ink::Ink;
use super::marks::Label;
use super::plot::Plot;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent};
use crate::numeric::interval::Interval;
use crate::stats::fit::Z_95;
use crate::stats::tally::Checkpoint;

/// A rate of 0 still needs an axis with some height.
const SMALLEST_TOP: f64 = 1e-300;
/// A smaller rate is shorter as a power of ten than in per cent.
const SMALLEST_PERCENTAGE: f64 = 1e-5;

/// The running acceptance rate, inside the band that holds it 95% of the time.
pub fn draw(figure: &mut Figure, view: &View, acceptance: Option<f64>) {
    let acceptance = acceptance.filter(|_| !view.options.hidden.theory);
    let tally = &view.run.tally;
    let points: Vec<Checkpoint> =
        tally.history.iter().copied().chain([tally.checkpoint()]).filter(|point| point.trials > 0).collect();
    let rate = |point: &Checkpoint| point.accepted as f64 / point.trials as f64;
    let decades = (tally.trials.max(100) as f64).log10().ceil();
    let heights =
        acceptance.map_or(Interval::new(0.0, 1.02), |p| Interval::new(0.0, (2.0 * p).clamp(SMALLEST_TOP, 1.02)));
    let plot = Plot::filling(figure, 44.0, Interval::new(0.0, decades), heights);
    if let Some(p) = acceptance {
        let xs: Vec<f64> = numeric::spaced(0.0, decades, 80).collect();
        let margin = |i: usize| Z_95 * (p * (1.0 - p) / 10_f64.powf(xs[i])).sqrt();
        plot.fill(figure, &xs, &|i| p - margin(i), &|i| p + margin(i), Ink::AcceptedWash);
    }
    let share = |tick: f64| {
        if tick == 0.0 || tick > SMALLEST_PERCENTAGE {
            format!("{}%", tick_text(decimal::round_to(100.0 * tick, 3)))
        } else {
            tick_text(tick)
        }
    };
    plot.y_labels(figure, &mut ticks(heights, 3.5, false).into_iter().map(|tick| (tick, share(tick))));
    plot.baseline(figure);
    plot.x_labels(
        figure,
        &mut (0..=decades as u32).map(|power| {
            (
                f64::from(power),
                if power < 3 { 10_u32.pow(power).to_string() } else { decimal::pretty(&format!("1e{power}")) },
            )
        }),
    );
    acceptance.into_iter().for_each(|p| drop(plot.curve(figure, &[0.0, decades], &[p; 2], Ink::Target, 1.0)));
    let (xs, ys): (Vec<f64>, Vec<f64>) =
        points.iter().map(|point| ((point.trials as f64).log10(), rate(point))).unzip();
    plot.curve(figure, &xs, &ys, Ink::Accepted, 1.8);
    figure.text([plot.right(), plot.bottom() - 10.0], Label::new("trials →", Ink::Muted).right());
    figure.description = format!(
        "The acceptance rate as trials accumulate. After {} it is {}.",
        grouped(tally.trials),
        tally.rate().map_or("not yet known".into(), percent)
    );
    figure.tabulate(
        view,
        &["Trials", "Rate"],
        &mut points.iter().rev().step_by(6).rev().map(|point| vec![grouped(point.trials), percent(rate(point))]),
    );
}
