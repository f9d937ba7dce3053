//! One figure a file: data in, marks out. `paint` puts marks on any plotters backend.

mod checks;
pub mod figure;
mod histogram;
pub mod paint;
mod plot;
mod ratio;
mod stage;
pub mod stipple;
mod waits;

#[cfg(test)]
mod tests;

use crate::scene::model::{Model, Panel};
use crate::scene::rejection::line::Line;
use figure::{Figure, View};

pub fn draw(model: &dyn Model, panel: Panel, view: &View) -> Figure {
    let mut figure = Figure::new(view);
    if view.size[0] < 60.0 || view.size[1] < 50.0 {
        return figure;
    }
    match panel {
        Panel::Waits => waits::draw(&mut figure, view, model.acceptance()),
        Panel::Rate => checks::rate(&mut figure, view, model.acceptance()),
        _ => {}
    }
    if let Some(line) = model.as_kind::<Line>() {
        match panel {
            Panel::Stage => stage::draw(&mut figure, view, line),
            Panel::Ratio => ratio::draw(&mut figure, view, line),
            Panel::Quantiles => checks::quantiles(&mut figure, view, line.target.bulk, &|u| line.target.law.table.quantile(u)),
            Panel::Direct => checks::direct(&mut figure, view, line),
            _ => {}
        }
    }
    figure
}
