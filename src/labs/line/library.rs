//! Rejection's samples beside those of a library's own sampler.

use crate::chart::figure::{Figure, View};
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::density::library;
use crate::numeric::decimal::{self, grouped};
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::rejection::recognition::Twin;
use crate::stats::tally::Histogram;

/// Enough for a picture, and few enough to draw again in every frame.
const MOST_SAMPLES: usize = 10_000;

/// Rejection's samples above the axis, and as many from rand_distr below it.
pub fn draw(figure: &mut Figure, view: &View, twin: &Twin, range: Interval) {
    let count = (view.run.tally.accepted as usize).min(MOST_SAMPLES);
    let Some(draws) = library::draws(&twin.member, &mut Stream::new(!view.options.seed), count) else { return };
    let (mut ours, mut theirs) = (Histogram::new(range, 30), Histogram::new(range, 30));
    let folded = |x: f64| if twin.is_folded { twin.centre() + (x - twin.centre()).abs() } else { x };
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
