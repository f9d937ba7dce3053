//! The Q–Q plot.

use super::figure::{Figure, View};
use super::ink::Ink;
use super::marks::Label;
use super::plot::Plot;
use crate::density::shape::Shape;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, print};
use crate::numeric::interval::Interval;

/// Enough for a picture, and few enough to sort in every frame.
const MOST_SAMPLES: usize = 10_000;

struct Quantile {
    exact: f64,
    observed: f64,
}

/// The samples' quantiles against the true ones.
pub fn draw(figure: &mut Figure, view: &View, shape: &dyn Shape) {
    let mut samples: Vec<f64> = view.run.tally.coordinate(0).take(MOST_SAMPLES).collect();
    numeric::sort(&mut samples);
    draw_sorted(figure, view, shape, &samples, view.run.tally.histograms[0].range);
}

pub fn draw_sorted(figure: &mut Figure, view: &View, shape: &dyn Shape, samples: &[f64], range: Interval) {
    let count = samples.len().min(99);
    let pair = |i: usize| {
        let rank = ((i as f64 + 0.5) * samples.len() as f64 / count as f64) as usize;
        Quantile { exact: shape.quantile((rank as f64 + 0.5) / samples.len() as f64), observed: samples[rank] }
    };
    let pairs: Vec<Quantile> = (0..count).map(pair).collect();
    let plot = Plot::filling(figure, 2.0, range, range);
    plot.x_axis(figure, false);
    plot.curve(figure, &[range.lo, range.hi], &[range.lo, range.hi], Ink::Target, 1.0);
    pairs
        .iter()
        .filter(|pair| plot.holds(pair.exact, pair.observed))
        .for_each(|pair| figure.dot(plot.at(pair.exact, pair.observed), 2.0, Ink::Accepted));
    figure.text([plot.left(), plot.top() + 4.0], Label::new("↑ sample quantile", Ink::Muted).left());
    figure.text([plot.right(), plot.bottom() - 10.0], Label::new("true quantile →", Ink::Muted).right());
    let gap = pairs.iter().map(|pair| (pair.exact - pair.observed).abs()).fold(0.0, f64::max);
    figure.description = format!(
        "Quantiles of {} samples against the true ones. The largest gap is {}.",
        grouped(samples.len() as u64),
        print(gap, 2)
    );
    let place = |x: f64| decimal::pretty(&decimal::position(x, range.width()));
    figure.tabulate(
        view,
        &["True quantile", "Sample quantile"],
        &mut pairs.iter().step_by(4).map(|pair| vec![place(pair.exact), place(pair.observed)]),
    );
}
