//! The two stages of a composition, a histogram stacked by component, and a log view of the tails.

use super::line_pictures::{cut_interval, law_with_values};
use super::model::{Recipes, StepLaw};
use super::moment::Moment;
use crate::chart::beat::Beat;
use crate::chart::curves::anchors;
use crate::chart::figure::{Figure, View};
use crate::chart::framing::MOST_BARS;
use crate::chart::histogram::{Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::numeric::interval::Interval;
use crate::numeric::special::{normal_cdf, normal_quantile};
use crate::numeric::stream::Stream;
use crate::text::words;

/// The foot of the log axis of the tails. A run keeps too few samples to show anything rarer.
const FARTHEST_TAIL: f64 = 1e-4;

/// A box for the first stage above one for the second, which keeps the histogram's axis.
fn stages(figure: &mut Figure, plot: &Plot, share: f64, titles: [String; 2]) -> [Plot; 2] {
    let split = plot.top() + share * plot.down.width();
    let plots = [Interval::new(plot.top() + 8.0, split), Interval::new(split + 40.0, plot.bottom())]
        .map(|down| Plot { down, ..*plot });
    plots[1].baseline(figure);
    for (y, title) in [plot.top() - 4.0, split + 35.0].into_iter().zip(titles) {
        figure.text([plot.left(), y], Label::strong(title, Ink::Muted).left());
    }
    plots
}

/// The result, on the curve that it was drawn from.
fn mark_result(figure: &mut Figure, plot: &Plot, moment: &Moment, height: &dyn Fn(f64) -> f64) -> Option<f64> {
    let x = *moment.since(Beat::Last)?.result.first().filter(|x| plot.x.contains(**x))?;
    let at = plot.clamped(x, height(x));
    figure.bead(at, 5.5, Ink::Accepted);
    Some(at[1] + 5.0)
}

pub fn scale(figure: &mut Figure, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let name = words::plain_letter(model.recipe().steps[0].name);
    let drawn = moment.trace.map_or(&[][..], |trace| &trace.steps[0]);
    let titles = [
        format!("1. Draw {name}{}", drawn.first().map_or(String::new(), |value| format!(" = {}", print(*value, 3)))),
        format!(
            "2. Draw from a normal{}",
            moment.step(1).first().map_or(String::new(), |sd| format!(" with sd {}", print(*sd, 3)))
        ),
    ];
    let [first, second] = stages(figure, plot, 0.36, titles);
    if let Some(StepLaw { shape, range }) = &model.step_laws[0] {
        law_with_values(figure, first, &**shape, *range, drawn);
    }
    let top = 2.2 * model.law().ln_density(0.05 * plot.x.width() / 10.0).exp();
    let bell = |sd: f64, x: f64| (-0.5 * (x / sd).powi(2)).exp() / (sd * std::f64::consts::TAU.sqrt() * top);
    let xs: Vec<f64> = numeric::spaced(plot.x.lo, plot.x.hi, 241).collect();
    // The normals of typical draws, to set the chosen one against.
    let mut stream = Stream::new(1);
    for _ in 0..9 {
        let sd = model.placed(&[stream.uniform(), stream.uniform()]).steps[1][0];
        second.curve(figure, &xs, &xs.iter().map(|x| bell(sd, *x)).collect::<Vec<_>>(), Ink::Shade(2), 1.0);
    }
    let sd = *moment.step(1).first()?;
    second.curve(figure, &xs, &xs.iter().map(|x| bell(sd, *x)).collect::<Vec<_>>(), Ink::Envelope, 2.3);
    mark_result(figure, &second, moment, &|x| bell(sd, x))
}

pub fn mixture(figure: &mut Figure, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let (mixture, chosen) = (model.mixture()?, moment.step(0).first().map(|number| *number as usize - 1));
    let titles = [
        "1. Pick a component".into(),
        chosen.map_or("2. Draw from it".into(), |index| format!("2. Draw from component {}", index + 1)),
    ];
    let [first, second] = stages(figure, plot, (62.0 / plot.down.width()).min(0.4), titles);
    let bar = Plot {
        x: Interval::new(0.0, 1.0),
        down: Interval::new(first.bottom() - 0.45 * first.down.width(), first.bottom()),
        ..first
    };
    cut_interval(
        figure,
        &bar,
        &mixture.weights,
        &|index| format!("{}: {}", index + 1, percent(mixture.weights[index])),
        &Ink::Series,
    );
    bar.x_axis(figure, false);
    if let Some(trace) = moment.since(Beat::First) {
        figure.bead(bar.at(trace.uniforms[0], 0.5), 5.5, Ink::Target);
    }
    let outline = Outline::of(model.law(), plot.x);
    let height = |index: usize, ln: f64| mixture.weights[index] * ln.exp() / (1.15 * outline.peak);
    let order = (0..mixture.weights.len()).filter(|index| Some(*index) != chosen).chain(chosen);
    for index in order {
        let heights: Vec<f64> =
            mixture.components[index].ln_over(&outline.xs).into_iter().map(|ln| height(index, ln)).collect();
        if outline.shape.is_whole() && plot.x.width() <= MOST_BARS {
            let width = 0.8 / mixture.weights.len() as f64;
            let slot = |x: f64| Interval::new(x - 0.4 + width * index as f64, x - 0.4 + width * (index + 1) as f64);
            let ink = if chosen.is_none_or(|chosen| chosen == index) { Ink::Series(index) } else { Ink::Grid };
            outline
                .xs
                .iter()
                .zip(heights)
                .for_each(|(x, height)| second.bar(figure, slot(*x), Interval::new(0.0, height), ink));
            continue;
        } else if Some(index) == chosen {
            second.fill(figure, &outline.xs, &|_| 0.0, &|i| heights[i], Ink::Series(index));
        }
        let curve = second.curve(figure, &outline.xs, &heights, Ink::Series(index), 2.2);
        figure.label_beside(&second, &anchors(&curve), Label::strong((index + 1).to_string(), Ink::Target));
    }
    mark_result(figure, &second, moment, &|x| {
        chosen.map_or(0.0, |index| height(index, mixture.components[index].ln_at(x)))
    })
}

pub fn stack(figure: &mut Figure, view: &View, bars: &Bars) {
    let mut floors = vec![0.0; bars.bars.len()];
    for (component, histogram) in view.run.tally.labelled.iter().enumerate() {
        for ((floor, whole), own) in floors.iter_mut().zip(&bars.bars).zip(histogram.bars(bars.count)) {
            let part = whole.height * own.count as f64 / whole.count.max(1) as f64;
            bars.plot.bar(figure, whole.span, Interval::new(*floor, *floor + part), Ink::Series(component));
            *floor += part;
        }
    }
    bars.mark_cut_bars(figure);
}

/// P(|X| > x) on a log scale, beside a normal with the same quartiles.
pub fn tails(figure: &mut Figure, view: &View, model: &Recipes) {
    let (shape, tally) = (model.law(), &view.run.tally);
    let sd = shape.quantile(0.75) / normal_quantile(0.75);
    let plot = Plot::filling(
        figure,
        36.0,
        Interval::new(0.0, shape.quantile(1.0 - FARTHEST_TAIL).min(12.0 * sd)),
        Interval::new(-4.2, 0.0),
    );
    plot.y_labels(
        figure,
        &mut [0, 2, 4].into_iter().map(|power| {
            (-f64::from(power), if power == 0 { "1".into() } else { decimal::pretty(&format!("1e-{power}")) })
        }),
    );
    plot.x_axis(figure, false);
    let xs: Vec<f64> = numeric::spaced(0.0, plot.x.hi, 25).collect();
    let mut counts = vec![0_u64; xs.len()];
    tally.coordinate(0).for_each(|x| counts[((x.abs() / xs[1]) as usize).min(xs.len() - 1)] += 1);
    let beyond = |index: usize| counts[index..].iter().sum::<u64>();
    let curve = |tail: &dyn Fn(f64) -> f64| xs.iter().map(|x| (2.0 * tail(-x)).min(1.0).log10()).collect::<Vec<f64>>();
    let normal = plot.dashed(figure, &xs, &curve(&|x| normal_cdf(x / sd)), Ink::Muted, 1.4);
    let exact = plot.curve(figure, &xs, &curve(&|x| shape.cdf(x)), Ink::Target, 1.7);
    for (x, y) in xs
        .iter()
        .enumerate()
        .map(|(index, x)| (*x, (beyond(index) as f64 / tally.samples.len() as f64).log10()))
        .filter(|&(x, y)| plot.holds(x, y))
    {
        figure.dot(plot.at(x, y), 2.2, Ink::Accepted);
    }
    figure.label_beside(&plot, &normal[normal.len() * 3 / 4..], Label::new("a normal", Ink::Muted));
    figure.label_beside(&plot, &exact[exact.len() / 2..], Label::new("the mixture", Ink::Target));
    figure.description = format!(
        "The tails on a log scale. {} of {} samples lie beyond {}, where a normal has almost none.",
        grouped(beyond(12)),
        grouped(tally.samples.len() as u64),
        print(xs[12], 2)
    );
    let row = |(index, x): (usize, &f64)| {
        vec![print(*x, 3), grouped(beyond(index)), print(2.0 * shape.cdf(-x) * tally.samples.len() as f64, 3)]
    };
    figure.tabulate(view, &["x", "Samples beyond", "Expected"], &mut xs.iter().enumerate().step_by(2).map(row));
}
