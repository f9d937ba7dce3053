//! One figure a file: data in, marks out. `paint` puts marks on any plotters backend.

mod adaptive;
mod ball;
mod bands;
mod checks;
mod clouds;
mod composition;
mod drawing;
pub mod figure;
mod generators;
mod histogram;
mod mechanism;
pub mod paint;
mod plane;
pub mod plot;
mod ratio;
mod stage;
pub mod stipple;
mod waits;

#[cfg(test)]
mod tests;

use crate::scene::methods::drawing::Recipes;
use crate::scene::methods::generators::Generators;
use crate::scene::model::{FigureName, Model};
use crate::scene::rejection::adaptive::Adaptive;
use crate::scene::rejection::ball::Ball;
use crate::scene::rejection::line::Line;
use crate::scene::rejection::plane::Plane;
use figure::{Figure, View};

pub fn draw(model: &dyn Model, panel: FigureName, view: &View) -> Figure {
    let mut figure = Figure::new(view);
    if view.size[0] < 60.0 || view.size[1] < 50.0 {
        return figure;
    }
    let acceptance = model.acceptance().filter(|_| !view.options.hides_theory);
    match panel {
        FigureName::Stage => draw_stage(&mut figure, view, model),
        FigureName::Waits => waits::draw(&mut figure, view, acceptance),
        FigureName::Rate => checks::rate(&mut figure, view, acceptance),
        FigureName::Quantiles => {
            model.shapes().into_iter().take(1).for_each(|shape| checks::quantiles(&mut figure, view, shape))
        }
        FigureName::Ratio => model.as_kind().into_iter().for_each(|line| ratio::draw(&mut figure, view, line)),
        FigureName::Second | FigureName::Third => model.as_kind().into_iter().for_each(|model| {
            drawing::coordinate(&mut figure, view, model, 1 + usize::from(panel == FigureName::Third))
        }),
        FigureName::Tails => model.as_kind().into_iter().for_each(|model| composition::tails(&mut figure, view, model)),
        FigureName::Sequence => {
            model.as_kind().into_iter().for_each(|model| generators::sequence(&mut figure, view, model))
        }
        FigureName::Direct => model.as_kind().into_iter().for_each(|line| checks::direct(&mut figure, view, line)),
    }
    figure
}

fn draw_stage(figure: &mut Figure, view: &View, model: &dyn Model) {
    if let Some(line) = model.as_kind::<Line>() {
        stage::draw(figure, view, line);
    } else if let Some(plane) = model.as_kind::<Plane>() {
        plane::draw(figure, view, plane);
    } else if let Some(ball) = model.as_kind::<Ball>() {
        ball::draw(figure, view, ball);
    } else if let Some(adaptive) = model.as_kind::<Adaptive>() {
        adaptive::draw(figure, view, adaptive);
    } else if let Some(model) = model.as_kind::<Recipes>() {
        drawing::draw(figure, view, model);
    } else if let Some(model) = model.as_kind::<Generators>() {
        generators::draw(figure, view, model);
    }
}
