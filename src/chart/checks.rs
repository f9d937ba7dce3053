//! The small figures under "More checks".

use super::figure::{Figure, Ink, Label, View};
use super::plot::{Plot, tick_text, ticks};
use crate::density::shape::Shape;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::scene::rejection::line::Line;
use crate::stats::tally::{Checkpoint, Histogram};

/// Enough for a picture, and few enough to sort in every frame.
const MOST_SAMPLES: usize = 10_000;

/// The samples' quantiles against the true ones.
pub fn quantiles(figure: &mut Figure, view: &View, shape: &dyn Shape) {
    let range = view.run.tally.histograms[0].range;
    let mut samples: Vec<f64> = view.run.tally.coordinate(0).take(MOST_SAMPLES).collect();
    numeric::sort(&mut samples);
    let count = samples.len().min(99);
    let pair = |i: usize| {
        let rank = ((i as f64 + 0.5) * samples.len() as f64 / count as f64) as usize;
        (shape.quantile((rank as f64 + 0.5) / samples.len() as f64), samples[rank])
    };
    let pairs: Vec<(f64, f64)> = (0..count).map(pair).collect();
    let plot = Plot::filling(figure, 2.0, range, range);
    plot.x_axis(figure, false);
    plot.curve(figure, &[range.lo, range.hi], &[range.lo, range.hi], Ink::Target, 1.0);
    pairs
        .iter()
        .filter(|pair| plot.holds(pair.0, pair.1))
        .for_each(|pair| figure.dot(plot.at(pair.0, pair.1), 2.0, Ink::Accepted));
    figure.text([plot.left(), plot.top() + 4.0], Label::new("↑ sample quantile", Ink::Muted).left());
    figure.text([plot.right(), plot.bottom() - 10.0], Label::new("true quantile →", Ink::Muted).right());
    let gap = pairs.iter().map(|pair| (pair.0 - pair.1).abs()).fold(0.0, f64::max);
    figure.description = format!(
        "Quantiles of {} samples against the true ones. The largest gap is {}.",
        grouped(samples.len() as u64),
        print(gap, 2)
    );
    let place = |x: f64| decimal::pretty(&decimal::position(x, range.width()));
    figure.tabulate(
        view,
        &["True quantile", "Sample quantile"],
        &mut pairs.iter().step_by(4).map(|pair| vec![place(pair.0), place(pair.1)]),
    );
}

/// The running acceptance rate, inside the band that holds it 95% of the time.
pub fn rate(figure: &mut Figure, view: &View, acceptance: Option<f64>) {
    let tally = &view.run.tally;
    let points: Vec<Checkpoint> =
        tally.history.iter().copied().chain([tally.checkpoint()]).filter(|point| point.trials > 0).collect();
    let rate = |point: &Checkpoint| point.accepted as f64 / point.trials as f64;
    let decades = (tally.trials.max(100) as f64).log10().ceil();
    let heights = acceptance.map_or(Interval::new(0.0, 1.02), |p| Interval::new(0.0, (2.0 * p).clamp(1e-300, 1.02)));
    let plot = Plot::filling(figure, 44.0, Interval::new(0.0, decades), heights);
    if let Some(p) = acceptance {
        let xs: Vec<f64> = numeric::spaced(0.0, decades, 80).collect();
        let margin = |i: usize| 1.96 * (p * (1.0 - p) / 10_f64.powf(xs[i])).sqrt();
        plot.fill(figure, &xs, &|i| p - margin(i), &|i| p + margin(i), Ink::AcceptedWash);
    }
    let share = |tick: f64| {
        if tick == 0.0 || tick > 1e-5 {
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

/// Rejection's samples above the axis, and as many from rand_distr below it.
pub fn direct(figure: &mut Figure, view: &View, line: &Line) {
    let (range, count) = (line.target.bulk, (view.run.tally.accepted as usize).min(MOST_SAMPLES));
    let Some((twin, draws)) = line
        .target
        .twin()
        .and_then(|twin| Some((twin, twin.member.library_draws(&mut Stream::new(!view.options.seed), count)?)))
    else {
        return;
    };
    let (mut ours, mut theirs) = (Histogram::new(range, 30), Histogram::new(range, 30));
    let folded = |x: f64| if twin.is_folded { twin.member.values[0] + (x - twin.member.values[0]).abs() } else { x };
    ours.add(&view.run.tally.samples[..count], 1);
    theirs.add(&draws.into_iter().map(folded).collect::<Vec<_>>(), 1);
    let (ours, theirs) = (ours.bars(30), theirs.bars(30));
    let top = 1.35 * ours.iter().chain(&theirs).map(|bar| bar.count).max().unwrap_or(0).max(1) as f64;
    let plot = Plot::filling(figure, 2.0, range, Interval::new(-top, top));
    for (ours, theirs) in ours.iter().zip(&theirs) {
        plot.bar(figure, ours.span, Interval::new(0.0, ours.count as f64), Ink::Bar);
        plot.bar(figure, theirs.span, Interval::new(-(theirs.count as f64), 0.0), Ink::Series(2));
    }
    plot.curve(figure, &[range.lo, range.hi], &[0.0; 2], Ink::Target, 1.0);
    plot.x_axis(figure, false);
    figure.text([plot.right(), plot.top() + 3.0], Label::new("by rejection", Ink::Accepted).right());
    figure.text([plot.right(), plot.bottom() - 8.0], Label::new("by rand_distr", Ink::Muted).right());
    figure.description = format!(
        "{} samples by rejection, mirrored against as many from the library rand_distr.",
        grouped(count as u64)
    );
    let place = |x: f64| decimal::pretty(&decimal::position(x, range.width()));
    figure.tabulate(
        view,
        &["x", "Rejection", "Library"],
        &mut ours
            .iter()
            .zip(&theirs)
            .map(|(ours, theirs)| vec![place(ours.span.middle()), grouped(ours.count), grouped(theirs.count)]),
    );
}
