//! Finds the figure that a name stands for.

use super::adaptive::model::Adaptive;
use super::ball::model::Ball;
use super::generators::model::Generators;
use super::line::model::Line;
use super::line::{library, ratio, stage};
use super::plane::model::Plane;
use super::recipes::model::Recipes;
use super::recipes::{self, composition_pictures};
use super::{adaptive, ball, generators, plane};
use crate::chart::figure::{Figure, View};
use crate::chart::{quantiles, rate, waits};
use crate::model::lab::{FigureName, Model};

pub fn draw(model: &dyn Model, panel: FigureName, view: &View) -> Figure {
    let mut figure = Figure::new(view);
    if view.size[0] < 60.0 || view.size[1] < 50.0 {
        return figure;
    }
    let acceptance = model.acceptance().filter(|_| !view.options.hides_theory);
    match panel {
        FigureName::Stage => draw_stage(&mut figure, view, model),
        FigureName::Waits => waits::draw(&mut figure, view, acceptance),
        FigureName::Rate => rate::draw(&mut figure, view, acceptance),
        FigureName::Quantiles => {
            model.shapes().into_iter().take(1).for_each(|shape| quantiles::draw(&mut figure, view, shape))
        }
        FigureName::Ratio => model.as_kind().into_iter().for_each(|line| ratio::draw(&mut figure, view, line)),
        FigureName::Second | FigureName::Third => model.as_kind().into_iter().for_each(|model| {
            recipes::figures::coordinate(&mut figure, view, model, 1 + usize::from(panel == FigureName::Third))
        }),
        FigureName::Tails => {
            model.as_kind().into_iter().for_each(|model| composition_pictures::tails(&mut figure, view, model))
        }
        FigureName::Sequence => {
            model.as_kind().into_iter().for_each(|model| generators::figures::sequence(&mut figure, view, model))
        }
        FigureName::Direct => model.as_kind().into_iter().for_each(|line| library::draw(&mut figure, view, line)),
    }
    figure
}

fn draw_stage(figure: &mut Figure, view: &View, model: &dyn Model) {
    if let Some(line) = model.as_kind::<Line>() {
        stage::draw(figure, view, line);
    } else if let Some(plane) = model.as_kind::<Plane>() {
        plane::figures::draw(figure, view, plane);
    } else if let Some(ball) = model.as_kind::<Ball>() {
        ball::figures::draw(figure, view, ball);
    } else if let Some(adaptive) = model.as_kind::<Adaptive>() {
        adaptive::figures::draw(figure, view, adaptive);
    } else if let Some(model) = model.as_kind::<Recipes>() {
        recipes::figures::draw(figure, view, model);
    } else if let Some(model) = model.as_kind::<Generators>() {
        generators::figures::draw(figure, view, model);
    }
}
