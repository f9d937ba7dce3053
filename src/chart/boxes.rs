//! Smaller pictures side by side within a stage.

use super::figure::Figure;
use super::ink::Ink;
use super::marks::{Cloud, Label, Mark};
use super::plot::{Plot, Point};
use crate::numeric::interval::Interval;

/// The `index`th of `count` boxes side by side, with room for a caption above and an axis below.
pub fn column(plot: &Plot, index: usize, count: usize) -> Plot {
    let width = (plot.across.width() + 26.0) / count as f64;
    let left = plot.left() + width * index as f64;
    Plot {
        across: Interval::new(left, left + width - 26.0),
        down: Interval::new(plot.top() + 16.0, plot.bottom() - 14.0),
        ..*plot
    }
}

/// The largest square in the middle of a box, with `range` on both axes.
pub fn square(boxed: Plot, range: Interval) -> Plot {
    let half = boxed.across.width().min(boxed.down.width()) / 2.0;
    Plot {
        across: Interval::point(boxed.across.middle()).padded(half),
        down: Interval::point(boxed.down.middle()).padded(half),
        x: range,
        y: range,
    }
}

pub fn scatter(figure: &mut Figure, plot: &Plot, points: &mut dyn Iterator<Item = Point>) {
    let dots: Vec<Point> =
        points.filter(|point| plot.holds(point[0], point[1])).map(|point| plot.at(point[0], point[1])).collect();
    figure.marks.push(Mark::Cloud(Cloud {
        radius: Cloud::sized_for(2 * dots.len(), plot.area()).radius,
        dots,
        crosses: Vec::new(),
    }));
}

/// A heading over part of a picture.
pub fn caption(figure: &mut Figure, plot: &Plot, text: impl Into<String>) {
    figure.text(
        [plot.across.middle(), plot.top() - 9.0],
        Label { size: if plot.across.width() < 170.0 { 10.5 } else { 12.0 }, ..Label::new(text, Ink::Muted) },
    );
}
