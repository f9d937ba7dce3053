//! The stage of the inversion, transformation and composition labs: the mechanism, over its results.

use super::model::Recipes;
use super::moment::Moment;
use super::{chain, cloud_pictures, composition_pictures, line_pictures};
use crate::chart::figure::{Figure, View};
use crate::chart::histogram::{self, Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::plot::Plot;
use crate::link::options::Options;
use crate::methods::recipe::Picture;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::numeric::decimal::grouped;
use crate::numeric::interval::Interval;
use crate::stats::tally::Tally;
use crate::text::words;

fn draw(figure: &mut Figure, view: &View, model: &Recipes) {
    let (recipe, tally) = (model.recipe(), &view.run.tally);
    let (upper, lower) = histogram::stacked(view, model.bulks[0], 0.6);
    let featured = model.featured(view.run, view.beat, &view.options.placed).filter(|_| view.features_trial);
    let moment = Moment {
        trace: featured.as_ref().map(|featured| &featured.trace),
        beat: view.beat,
        phase: (1.6 * view.phase).min(1.0),
    };
    figure.description = format!(
        "{}: how one draw is made. {} samples have used {} uniforms.",
        recipe.title,
        grouped(tally.accepted),
        grouped(tally.counts.uniforms)
    );
    let outline = Outline::of(model.law(), model.bulks[0]);
    let bars = lower.map(|plot| Bars::new(view, plot, &tally.histograms[0], &outline));
    if let Some(bars) = &bars {
        bars.draw_axes(figure, outline.shape.is_whole());
        if recipe.picture == Picture::Mixture {
            composition_pictures::stack(figure, view, bars)
        } else {
            bars.draw_bars(figure)
        }
        bars.annotate(figure, view, &outline, &format!("Samples of {}", words::plain_letter(recipe.results[0].name)));
    }
    let Some(plot) = upper else { return };
    let source = match recipe.picture {
        Picture::Cdf => line_pictures::cdf(figure, view, model, &plot, &moment),
        Picture::Steps => line_pictures::steps(figure, model, &plot, &moment),
        Picture::Gaps => line_pictures::timeline(figure, &plot, &moment, None),
        Picture::Arrivals => line_pictures::timeline(figure, &plot, &moment, Some(model.values()[0])),
        Picture::Segments { first_chance } => {
            line_pictures::segments(figure, &model.values()[first_chance..], &plot, &moment)
        }
        Picture::SquareToPlane => cloud_pictures::square_to_plane(figure, view, model, &plot, &moment),
        Picture::Shear => cloud_pictures::shear(figure, view, model, &plot, &moment),
        Picture::Triangle => cloud_pictures::triangle(figure, view, &plot, &moment),
        Picture::Scale => composition_pictures::scale(figure, model, &plot, &moment),
        Picture::Mixture => composition_pictures::mixture(figure, model, &plot, &moment),
    };
    let landed = moment.trace.and_then(|trace| trace.result.first()).filter(|_| !view.beat.is_ahead());
    if let Some((bars, x)) = bars.as_ref().zip(landed) {
        bars.draw_drop(figure, view, *x, source.unwrap_or(bars.plot.top() - 4.0));
    }
    if bars.is_none() {
        if matches!(recipe.picture, Picture::Scale | Picture::Mixture) {
            plot.x_axis(figure, outline.shape.is_whole());
        }
        figure.tabulate(
            view,
            &["Step", "Value"],
            &mut moment
                .trace
                .iter()
                .flat_map(|trace| chain::of(model, trace))
                .map(|link| vec![link.name.plain(), link.values]),
        );
    }
}

/// A later coordinate of a vector, against its own exact law.
fn coordinate(figure: &mut Figure, view: &View, model: &Recipes, axis: usize) {
    let (shape, range) = (&*model.source.shapes[axis], model.bulks[axis]);
    let outline = Outline::of(shape, range);
    let bars = Bars::new(
        view,
        Plot::filling(figure, 2.0, range, Interval::new(0.0, 1.0)),
        &view.run.tally.histograms[axis],
        &outline,
    );
    bars.plot.x_axis(figure, shape.is_whole());
    bars.draw_bars(figure);
    bars.draw_law(figure, &outline.xs, &outline.densities, Ink::Target);
    bars.describe(figure, view, &outline);
}

impl Figures for Recipes {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        draw(figure, view, self);
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>> {
        let recipe = self.recipe();
        let later = |(axis, name): (usize, &'static str)| {
            Card::new(name, words::letter(recipe.results[axis].name), "against its exact law", move |figure, view| {
                coordinate(figure, view, self, axis)
            })
        };
        let mut cards: Vec<Card> = (1..recipe.results.len()).zip(["second", "third"]).map(later).collect();
        cards.extend(recipe.acceptance.map(|p| Card::waits(tally, Some(p.ln()), options)));
        if recipe.picture == Picture::Scale {
            cards.push(Card::new("tails", "The tails", "P(|$X$| > $x$), on a log scale", |figure, view| {
                composition_pictures::tails(figure, view, self)
            }));
        }
        cards.extend((cards.len() < 2 && !self.law().is_whole()).then(|| Card::quantiles(self.law())));
        cards
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        let is_crowded = self.bulks.len() == 3 || self.law().is_whole();
        is_crowded.then(|| Card::quantiles(self.law())).into_iter().collect()
    }
}
