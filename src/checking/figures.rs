//! A student's samples against the target, and against the law that explains them.

use super::checkup::Checkup;
use crate::chart::curves::anchors;
use crate::chart::figure::{Figure, View};
use crate::chart::histogram::{Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::chart::{framing, quantiles};
use crate::model::card::FigureName;
use crate::numeric::interval::Interval;
use crate::stats::tally::{Binning, Histogram};

pub const HISTOGRAM: FigureName = FigureName("your samples");
pub const QUANTILES: FigureName = FigureName("your quantiles");

fn histogram(figure: &mut Figure, view: &View, checkup: &Checkup) {
    let (law, Binning { range, bins }) = (checkup.law(), Binning::fine(checkup.range(), checkup.law().is_whole()));
    let mut counts = Histogram::new(range, bins);
    counts.add(&checkup.sorted, 1);
    let outline = Outline::of(law, range);
    let explained = checkup
        .explanations
        .first()
        .map(|first| first.law.densities(&outline.xs, framing::drawing_step(range, law.is_whole())));
    let outline = outline.with_room_for(explained.as_deref().unwrap_or_default());
    let bars = Bars::new(view, Plot::filling(figure, 40.0, range, Interval::new(0.0, 1.0)), &counts, &outline);
    let plot = bars.plot;
    bars.draw_axes(figure, law.is_whole());
    bars.draw_bars(figure);
    let mistaken = explained.map(|densities| bars.draw_law(figure, &outline.xs, &densities, Ink::Fault));
    let target = bars.annotate(
        figure,
        view,
        &outline,
        if checkup.padding.is_some() { "Your samples, unpadded" } else { "Your samples" },
    );
    figure.label_curve(
        &plot,
        &anchors(&target),
        mistaken.as_deref().unwrap_or_default(),
        Label::maths("f", Ink::Target, 18.0),
    );
    if let Some(points) = mistaken {
        let label = Label::new("what this mistake samples", Ink::Fault);
        figure.label_curve(
            &plot,
            &[anchors(&points), vec![[plot.right(), plot.top() + 36.0]]].concat(),
            &target,
            label,
        );
    }
}

/// `None` unless the figure is one of a checkup's.
pub fn of(checkup: &Checkup, name: FigureName, view: &View) -> Option<Figure> {
    let draw: fn(&mut Figure, &View, &Checkup) = match name {
        HISTOGRAM => histogram,
        QUANTILES => |figure, view, checkup| {
            quantiles::draw_sorted(figure, view, checkup.law(), &checkup.sorted, checkup.range())
        },
        _ => return None,
    };
    Some(Figure::drawn(view, &|figure| draw(figure, view, checkup)))
}
