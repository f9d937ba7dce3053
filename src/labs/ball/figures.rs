//! The ball in the cube: the rate in every dimension, over the distances of the darts in this one.

use super::model::Ball;
use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, View};
use crate::chart::histogram;
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::link::options::Options;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::numeric::decimal::{self, grouped, percent};
use crate::numeric::interval::Interval;
use crate::rejection::ball;
use crate::stats::run::RECENT;
use crate::stats::tally::{Bar, Histogram, MOST_DIMENSIONS, Tally};
use std::f64::consts::LN_10;

fn draw_rates(figure: &mut Figure, view: &View, chosen: usize, boxed: Plot) {
    let tally = &view.run.tally;
    let plot = Plot {
        x: Interval::new(0.5, MOST_DIMENSIONS as f64 + 0.5),
        y: Interval::new(-8.2, 0.3),
        down: Interval::new(boxed.top(), boxed.bottom() - 14.0),
        ..boxed
    };
    plot.bar(figure, Interval::point(chosen as f64).padded(0.5), plot.y, Ink::EnvelopeWash);
    plot.y_labels(
        figure,
        &mut (0..5).map(|step| {
            (-2.0 * f64::from(step), if step == 0 { "1".into() } else { decimal::pretty(&format!("1e-{}", 2 * step)) })
        }),
    );
    plot.x_axis(figure, true);
    let (xs, ys): (Vec<f64>, Vec<f64>) = (1..=MOST_DIMENSIONS).map(|d| (d as f64, ball::ln_rate(d) / LN_10)).unzip();
    let shows_theory = !view.options.hidden.theory;
    let exact = shows_theory.then(|| plot.curve(figure, &xs, &ys, Ink::Target, 2.0));
    let observed = |d: usize| tally.counts.ball_hits[d - 1] as f64 / tally.trials as f64;
    let mut last = None;
    let drawn = ball::uniforms(&view.run.upcoming(), chosen);
    for d in (1..=drawn).filter(|_| tally.trials > 0) {
        if tally.counts.ball_hits[d - 1] == 0 {
            figure.text([plot.px(d as f64), plot.bottom() - 7.0], Label::new("×", Ink::Muted));
        } else {
            let at = *last.insert(plot.clamped(d as f64, observed(d).log10()));
            figure.bead(at, if d == chosen { 5.5 } else { 3.6 }, Ink::Accepted);
            figure.avoid(&[[at[0] - 5.0, at[1]], [at[0] + 5.0, at[1]]]);
        }
    }
    if let Some(exact) = exact {
        figure.label_beside(&plot, &exact[15..], Label::strong("exact rate", Ink::Target));
    }
    figure.label_beside(&plot, last.as_slice(), Label::strong("these trials", Ink::Accepted));
    let legend = if tally.trials > 0 && tally.counts.ball_hits[drawn - 1] == 0 {
        "rate by dimension; × has no hit yet"
    } else {
        "rate by dimension"
    };
    figure.text([plot.left() + 6.0, plot.bottom() - 24.0], Label::new(legend, Ink::Muted).left());
    let columns = if shows_theory { 3 } else { 2 };
    let row = |d: usize| {
        [d.to_string(), grouped(tally.counts.ball_hits[d - 1]), percent(ball::ln_rate(d).exp())][..columns].to_vec()
    };
    figure.tabulate(view, &["Dimension", "Hits", "Exact rate"][..columns], &mut (1..=drawn).map(row));
}

fn draw_distances(figure: &mut Figure, view: &View, model: &Ball, boxed: Plot) {
    let mut distances = Histogram::new(Interval::new(0.0, 3.5), 56);
    distances.add(&model.last_points(view.run, RECENT / 2).map(|point| ball::distance(&point)).collect::<Vec<_>>(), 1);
    let bars = distances.bars(56);
    let top = 1.3 * bars.iter().map(|bar| bar.count).max().unwrap_or(0).max(4) as f64;
    let plot = Plot { x: distances.range, y: Interval::new(0.0, top), ..boxed };
    for Bar { span, count } in bars {
        plot.bar(
            figure,
            span,
            Interval::new(0.0, count as f64),
            if span.middle() < 1.0 { Ink::Bar } else { Ink::Rule },
        );
    }
    plot.x_axis(figure, false);
    figure.line(vec![plot.at(1.0, 0.0), plot.at(1.0, top)], Ink::Target, 1.6);
    figure.text([plot.px(1.0) - 6.0, plot.top() + 8.0], Label::strong("in the ball", Ink::Accepted).right());
    figure.text([plot.right(), plot.top() + 8.0], Label::new("distance from the centre", Ink::Muted).right().haloed());
    if let Some(point) = model.featured(view.run, view.beat).filter(|_| view.features_trial && view.beat != Beat::First)
    {
        let (distance, at) = (ball::distance(&point), plot.clamped(ball::distance(&point), 0.15 * top));
        if view.beat.is_ahead() { figure.bead(at, 5.5, Ink::Envelope) } else { figure.outcome(at, distance <= 1.0) }
    }
}

fn draw(figure: &mut Figure, view: &View, model: &Ball) {
    let (upper, lower) = histogram::stacked(view, Interval::new(0.0, 1.0), 0.66);
    upper.into_iter().for_each(|plot| draw_rates(figure, view, model.dimension, plot));
    lower.into_iter().for_each(|plot| draw_distances(figure, view, model, plot));
    let tally = &view.run.tally;
    figure.description = format!(
        "{}In {} dimensions, {} of {} darts fell in the ball.",
        if view.options.hidden.theory { "" } else { "The acceptance rate falls steeply with dimension. " },
        model.dimension,
        grouped(tally.accepted),
        grouped(tally.trials)
    );
}

impl Figures for Ball {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        draw(figure, view, self);
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>> {
        let ln_rate = ball::ln_rate(self.dimension);
        vec![Card::waits(tally, Some(ln_rate), options), Card::rate(Some(ln_rate.exp()))]
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        Vec::new()
    }
}
