//! Pictures of one draw on the line. Each gives the height from which its result drops, if it shares the histogram's axis.

use super::model::{Recipes, StepLaw};
use super::moment::Moment;
use crate::chart::beat::Beat;
use crate::chart::curves::anchors;
use crate::chart::figure::{Figure, HandleId, View};
use crate::chart::histogram::Outline;
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::chart::{boxes, framing};
use crate::density::shape::Shape;
use crate::link::keywords::Panel;
use crate::numeric;
use crate::numeric::decimal::{self, print};
use crate::numeric::interval::Interval;
use crate::text::words;

/// A cdf is also drawn this far before each whole number, so that its jump is upright.
const JUST_BEFORE: f64 = 1e-6;

pub fn cdf(figure: &mut Figure, view: &View, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let (shape, tally) = (model.law(), &view.run.tally);
    plot.y_axis(figure);
    if view.options.shows(Panel::Histogram) {
        plot.baseline(figure)
    } else {
        plot.x_axis(figure, shape.is_whole())
    }
    let mut xs = framing::drawing_points(plot.x, &shape.cuts(), shape.is_whole());
    if shape.is_whole() {
        xs = [plot.x.lo]
            .into_iter()
            .chain(xs.into_iter().flat_map(|x| [x - JUST_BEFORE, x]))
            .chain([plot.x.hi])
            .collect();
    }
    // Evenly spread uniforms, crowded together by a steep cdf: the reason that it works.
    for u in numeric::spaced(0.025, 0.975, 20).filter(|u| plot.x.contains(shape.quantile(*u))) {
        figure.line(
            vec![plot.at(plot.x.lo, u), plot.at(shape.quantile(u), u), plot.at(shape.quantile(u), 0.0)],
            Ink::Shade(1),
            1.0,
        );
    }
    let curve =
        plot.curve(figure, &xs, &xs.iter().map(|x| shape.cdf(*x).min(1.0)).collect::<Vec<_>>(), Ink::Target, 2.3);
    figure.label_beside(plot, &anchors(&curve), Label::maths("F(x)", Ink::Target, 18.0));
    figure.drag_plot = Some(*plot);
    let Some(trace) = moment.since(Beat::First) else {
        figure.handle(HandleId::ONLY, plot.at(plot.x.lo, 0.5), "The uniform u", Ink::Envelope);
        return None;
    };
    let (u, x) = (trace.uniforms[0], trace.result[0]);
    let (start, corner) = (plot.at(plot.x.lo, u), plot.clamped(x, u));
    if let Some(phase) = moment.told(Beat::Second) {
        let tip = [start[0] + (corner[0] - start[0]) * phase, start[1]];
        figure.line(vec![start, tip], Ink::Envelope, 2.0);
        figure.bead(tip, 3.5, Ink::Envelope);
    }
    figure.handle(HandleId::ONLY, start, "The uniform u", Ink::Envelope);
    figure.label_beside(
        plot,
        &[start, [start[0], start[1] + 22.0], corner],
        Label::strong(format!("u = {}", print(u, 3)), Ink::Envelope),
    );
    if moment.since(Beat::Last).is_some() && (tally.trials > 0 || !view.options.placed.is_empty()) {
        figure.line(vec![corner, [corner[0], plot.bottom()]], Ink::Accepted, 2.0);
        figure.label_beside(
            plot,
            &[[corner[0], plot.bottom() - 4.0]],
            Label::strong(format!("x = {}", decimal::pretty(&decimal::position(x, plot.x.width()))), Ink::Accepted),
        );
    }
    Some(plot.bottom())
}

/// A small law, with the values that were drawn from it.
pub fn law_with_values(figure: &mut Figure, boxed: Plot, shape: &dyn Shape, range: Interval, values: &[f64]) {
    let (plot, outline) = (Plot { x: range, y: Interval::new(0.0, 1.0), ..boxed }, Outline::of(shape, range));
    let heights: Vec<f64> = outline.densities.iter().map(|density| density / (1.15 * outline.peak)).collect();
    if shape.is_whole() && range.width() <= framing::MOST_BARS {
        outline.xs.iter().zip(&heights).for_each(|(x, height)| {
            plot.bar(figure, Interval::point(*x).padded(0.35), Interval::new(0.0, *height), Ink::Shade(2))
        });
    } else {
        plot.fill(figure, &outline.xs, &|_| 0.0, &|i| heights[i], Ink::AcceptedWash);
        plot.curve(figure, &outline.xs, &heights, Ink::Target, 1.6);
    }
    plot.x_axis(figure, shape.is_whole());
    for (index, &value) in values.iter().enumerate().take(200) {
        let below = values[..index].iter().filter(|earlier| **earlier == value).count() as f64;
        let top = plot.clamped(
            value,
            if shape.is_whole() { 0.07 + 0.09 * below } else { shape.ln_density(value).exp() / (1.15 * outline.peak) },
        );
        figure.line(vec![[top[0], plot.bottom()], top], Ink::Envelope, if values.len() > 12 { 0.8 } else { 1.8 });
        figure.bead(top, if values.len() > 12 { 2.0 } else { 4.5 }, Ink::Envelope);
    }
}

pub fn steps(figure: &mut Figure, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let shown: Vec<_> =
        model.step_laws.iter().enumerate().filter_map(|(step, shape)| Some((step, shape.as_ref()?))).collect();
    for (index, (step, StepLaw { shape, range })) in shown.iter().enumerate() {
        let (boxed, values) = (boxes::column(plot, index, shown.len()), moment.step(*step));
        law_with_values(figure, boxed, &**shape, *range, values);
        let name = words::plain_letter(model.recipe().steps[*step].name);
        let text = if let [value] = values { format!("{name} = {}", print(*value, 3)) } else { name };
        figure.text(
            [boxed.across.middle(), boxed.top() - 12.0],
            Label::maths(text, if values.is_empty() { Ink::Muted } else { Ink::Envelope }, 16.0),
        );
    }
    None
}

/// Exponential gaps end to end. With a `deadline`, the result is the number of arrivals before it.
pub fn timeline(figure: &mut Figure, boxed: &Plot, moment: &Moment, deadline: Option<f64>) -> Option<f64> {
    let plot = Plot {
        x: deadline.map_or(boxed.x, |deadline| Interval::new(0.0, 1.15 * deadline + 1.5)),
        down: Interval::new(boxed.top(), boxed.bottom() - 0.25 * boxed.down.width()),
        ..*boxed
    };
    plot.x_axis(figure, false);
    figure.text([plot.right(), plot.bottom() + 30.0], Label::new("time →", Ink::Muted).right());
    if let Some(deadline) = deadline {
        plot.bar(figure, Interval::new(0.0, deadline), Interval::new(0.0, 0.86), Ink::AcceptedWash);
        figure.line(vec![plot.at(deadline, 0.0), plot.at(deadline, 0.86)], Ink::Target, 2.0);
        figure.text(plot.at(deadline, 0.94), Label::strong(format!("mean = {}", print(deadline, 4)), Ink::Target));
    }
    let gaps = moment.step(0);
    let mut time = 0.0;
    for (index, gap) in gaps
        .iter()
        .enumerate()
        .take(moment.told(Beat::Second).map_or(0, |phase| (phase * gaps.len() as f64).ceil() as usize))
    {
        let (from, to) = (time, time + gap);
        time = to;
        let (width, is_late) = (plot.px(to) - plot.px(from), deadline.is_some_and(|deadline| to > deadline));
        if width > 1.5 && to > plot.x.lo {
            let rise = (0.5 * width / plot.down.width()).min(0.7);
            let (xs, ys): (Vec<f64>, Vec<f64>) = numeric::spaced(0.0, std::f64::consts::PI, 25)
                .map(|angle| (from + gap * (0.5 - 0.5 * angle.cos()), rise * angle.sin()))
                .filter(|(x, _)| plot.x.contains(*x))
                .unzip();
            plot.curve(figure, &xs, &ys, if is_late { Ink::Rule } else { Ink::Envelope }, 1.8);
            if width > 34.0 && plot.x.contains(from.midpoint(to)) {
                figure.text([plot.px(from.midpoint(to)), plot.py(rise) - 10.0], Label::new(print(*gap, 2), Ink::Muted));
            }
        }
        if plot.x.contains(to) && (width > 1.5 || index + 1 == gaps.len()) {
            if is_late {
                figure.outcome(plot.at(to, 0.0), false)
            } else {
                figure.bead(plot.at(to, 0.0), if gaps.len() > 40 { 2.0 } else { 4.5 }, Ink::Accepted)
            }
        }
    }
    deadline.is_none().then_some(plot.bottom())
}

/// The unit interval as a bar, cut into parts in proportion to `weights`, each with its name.
pub fn cut_interval(
    figure: &mut Figure,
    plot: &Plot,
    weights: &[f64],
    names: &dyn Fn(usize) -> String,
    inks: &dyn Fn(usize) -> Ink,
) {
    let (total, mut edge) = (weights.iter().sum::<f64>(), 0.0);
    for (index, weight) in weights.iter().enumerate() {
        let span = Interval::new(edge, edge + weight / total);
        plot.bar(figure, span, plot.y, inks(index));
        let label = Label::new(names(index), Ink::Target);
        if label.width() < plot.px(span.hi) - plot.px(span.lo) + 6.0 {
            figure.text([plot.px(span.middle()), plot.top() - 10.0], label);
        }
        edge = span.hi;
    }
}

/// `chances` is one p, for a success and a failure, or one for each segment.
pub fn segments(figure: &mut Figure, chances: &[f64], boxed: &Plot, moment: &Moment) -> Option<f64> {
    let weights = if let [p] = *chances { vec![p, 1.0 - p] } else { chances.to_vec() };
    let plot = Plot { x: Interval::new(0.0, 1.0), down: boxed.down.padded(-0.24 * boxed.down.width()), ..*boxed };
    let name = |index: usize| {
        let name =
            if chances.len() == 1 { ["success", "failure"][index].into() } else { format!("segment {}", index + 1) };
        match moment.since(Beat::Last) {
            Some(trace) if chances.len() > 1 || index == 0 => format!("{name}: {}", trace.result[index]),
            _ => name,
        }
    };
    cut_interval(figure, &plot, &weights, &name, &|index| {
        if chances.len() == 1 { [Ink::Shade(2), Ink::Grid][index] } else { Ink::Shade([3, 1, 2][index]) }
    });
    plot.x_axis(figure, false);
    let uniforms = moment.since(Beat::First).map_or(&[][..], |trace| &trace.uniforms);
    for (index, u) in uniforms.iter().enumerate().take(400) {
        let (at, is_success) = (
            plot.at(*u, (index as f64 + 1.0) / (uniforms.len().min(400) as f64 + 1.0)),
            chances.len() > 1 || *u <= chances[0],
        );
        match (moment.since(Beat::Second), uniforms.len() > 30) {
            (None, is_crowded) => figure.bead(at, if is_crowded { 1.8 } else { 5.0 }, Ink::Envelope),
            (_, true) => figure.dot(at, 2.0, if is_success { Ink::Accepted } else { Ink::Rejected }),
            _ => figure.outcome(at, is_success),
        }
    }
    None
}
