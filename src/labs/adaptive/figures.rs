//! Adaptive rejection: tangents and chords on the log scale, beside the envelope that they make.

use super::model::Adaptive;
use crate::chart::curves::anchors;
use crate::chart::darts::{self, Curves};
use crate::chart::figure::{Figure, View};
use crate::chart::framing;
use crate::chart::histogram::{self, Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::{Cloud, Label, Mark};
use crate::chart::plot::Plot;
use crate::density::shape::Shape;
use crate::link::options::Options;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::numeric;
use crate::numeric::decimal::{grouped, percent};
use crate::numeric::interval::Interval;
use crate::rejection::adaptive::Hull;
use crate::rejection::judge::Dart;
use crate::stats::tally::Tally;

fn draw_log_view(figure: &mut Figure, model: &Adaptive, hull: Option<&Hull>, boxed: Plot, xs: &[f64], ln_peak: f64) {
    let place = model.start.as_ref().err().map(|place| numeric::within(*place, boxed.x.lo, boxed.x.hi));
    let depth = place.map_or(6.0, |x| numeric::within(ln_peak - model.law.ln_density(x) + 2.0, 6.0, 60.0));
    // The hull is of the normalised target, and both pictures show f as it was typed.
    let ln_area = model.law.table.ln_area;
    let plot = Plot { y: Interval::new(ln_peak + ln_area - depth, ln_peak + ln_area + 0.3 * depth), ..boxed };
    let heights = |ln: &dyn Fn(f64) -> f64| {
        xs.iter().map(|x| Some(ln(*x) + ln_area).filter(|ln| ln.is_finite()).unwrap_or(f64::NAN)).collect::<Vec<f64>>()
    };
    plot.y_axis(figure);
    plot.x_axis(figure, false);
    let target = plot.curve(figure, xs, &heights(&|x| model.law.ln_density(x)), Ink::Target, 2.0);
    if let Some(hull) = hull {
        let chords = plot.dashed(figure, xs, &heights(&|x| hull.lower(x)), Ink::Accepted, 1.6);
        let tangents = plot.curve(figure, xs, &heights(&|x| hull.upper(x)), Ink::Envelope, 1.8);
        let radius = if hull.knots.len() > 25 { 1.8 } else { 3.2 };
        hull.knots
            .iter()
            .filter(|knot| plot.holds(knot.x, knot.ln + ln_area))
            .for_each(|knot| figure.dot(plot.at(knot.x, knot.ln + ln_area), radius, Ink::Envelope));
        figure.label_curve(&plot, &anchors(&tangents), &target, Label::strong("tangents", Ink::Envelope));
        figure.label_beside(
            &plot,
            &[[plot.px(model.law.quantile(0.5)), plot.py(ln_peak + ln_area - 2.6)]]
                .into_iter()
                .chain(anchors(&chords))
                .collect::<Vec<_>>(),
            Label::strong("chords", Ink::Accepted),
        );
    }
    if let Some(x) = place {
        let at = plot.clamped(x, model.law.ln_density(x) + ln_area);
        figure.bead(at, 5.0, Ink::Fault);
        figure.label_beside(
            &plot,
            &[at, [at[0], at[1] + 24.0], [at[0], at[1] - 24.0], [plot.across.middle(), plot.top() + 14.0]],
            Label::strong("not concave here", Ink::Fault),
        );
    }
    figure.label_beside(&plot, &anchors(&target), Label::maths("ln f", Ink::Target, 15.0));
}

fn draw(figure: &mut Figure, view: &View, model: &Adaptive) {
    let (range, tally) = (model.bulk.padded(0.025 * model.bulk.width()), &view.run.tally);
    // A dart that is picked out is shown under the envelope that it met, and not the one that it left.
    let is_told = view.features_trial && !view.beat.is_ahead();
    let hull = model.hull_before(tally, tally.trials.saturating_sub(is_told.into()));
    let ln_area = model.law.table.ln_area;
    let corners = hull
        .iter()
        .filter(|hull| hull.knots.len() < 40)
        .flat_map(|hull| hull.edges.iter().copied().chain(hull.knots.iter().map(|knot| knot.x)));
    let xs = framing::drawing_points(range, &corners.chain(model.law.cuts()).collect::<Vec<_>>(), false);
    let outline = Outline::of(&*model.law, range);
    let (ln_peak, (upper, lower)) = (outline.peak.ln(), histogram::stacked(view, range, 0.64));
    let rate = model.hull_before(tally, u64::MAX).map_or("cannot be built".into(), |hull| {
        let knots = format!("has {} knots", hull.knots.len());
        if view.options.hidden.theory {
            knots
        } else {
            format!("{knots} and accepts {} of trials", percent(hull.area().recip()))
        }
    });
    figure.description = format!("After {} trials, the adaptive envelope {rate}.", grouped(tally.trials));
    let split = if upper.is_some() { 0.56 * view.size[0] } else { view.size[0] - 8.0 };
    let narrowed = |plot: Plot| Plot { across: Interval::new(plot.left(), split), ..plot };
    let bars = lower.map(|plot| Bars::new(view, narrowed(plot), &tally.histograms[0], &outline));
    bars.iter().for_each(|bars| bars.draw(figure, view, &outline, "Accepted samples"));
    let Some(whole) = upper else { return };
    let (plot, ln_top) = (narrowed(whole), ln_peak + 0.75);
    let shares = |ln: &dyn Fn(f64) -> f64| xs.iter().map(|x| (ln(*x) - ln_top).exp()).collect::<Vec<f64>>();
    let curves = Curves {
        xs: xs.clone(),
        target: shares(&|x| model.law.ln_density(x)),
        envelope: shares(&|x| hull.as_ref().map_or(f64::NEG_INFINITY, |hull| hull.upper(x))),
    };
    plot.share_axis(figure, ln_top + ln_area);
    curves.wash(figure, &plot, false);
    if bars.is_some() {
        plot.baseline(figure)
    } else {
        plot.x_axis(figure, false)
    }
    if let Some(first) =
        model.start.as_ref().ok().filter(|first| hull.as_ref().is_some_and(|hull| hull.knots.len() > first.knots.len()))
    {
        let outline = plot.dashed(figure, &xs, &curves.lifted(&shares(&|x| first.upper(x))), Ink::Rule, 1.2);
        figure.label_beside(&plot, &anchors(&outline), Label::new("first envelope", Ink::Muted));
    }
    let trials = model.recent(view.run, darts::dart_count(&plot) / 2);
    let mut cloud = Cloud::sized_for(trials.len(), plot.area());
    for (trial, y) in trials
        .iter()
        .map(|trial| (trial, trial.u * (trial.ln_envelope - ln_top).exp()))
        .filter(|(trial, y)| plot.holds(trial.x, *y))
    {
        cloud.add(plot.at(trial.x, y), trial.is_accepted());
    }
    figure.marks.push(Mark::Cloud(cloud));
    let squeeze = hull.as_ref().map_or(Vec::new(), |hull| {
        plot.dashed(figure, &xs, &curves.lifted(&shares(&|x| hull.lower(x))), Ink::Accepted, 1.6)
    });
    let envelope = plot.curve(figure, &xs, &curves.lifted(&curves.envelope), Ink::Envelope, 2.2);
    let target = plot.curve(figure, &xs, &curves.lifted(&curves.target), Ink::Target, 1.8);
    figure.label_curve(&plot, &anchors(&envelope), &target, Label::strong("envelope", Ink::Envelope));
    figure.label_curve(
        &plot,
        &anchors(&target),
        &[envelope, squeeze.clone()].concat(),
        Label::maths("f", Ink::Target, 17.0),
    );
    figure.label_curve(&plot, &anchors(&squeeze), &target, Label::strong("squeeze", Ink::Accepted));
    let beside = Plot {
        across: Interval::new(split + 36.0, whole.right()),
        down: Interval::new(whole.top(), view.size[1] - 22.0),
        ..whole
    };
    draw_log_view(figure, model, hull.as_ref(), beside, &xs, ln_peak);
    if let Some(trial) = model.featured(view.run, view.beat).filter(|_| view.features_trial) {
        let (ceiling, dart) = (
            (trial.ln_envelope - ln_top).exp(),
            Dart::judged([trial.x, 0.0], [0.0; 2], trial.u, f64::from(trial.is_accepted())),
        );
        if let Some(bars) = bars.filter(|_| trial.is_accepted() && !view.beat.is_ahead()) {
            bars.draw_drop(figure, view, trial.x, plot.clamped(trial.x, trial.u * ceiling)[1]);
        }
        darts::feature(figure, view, &plot, (trial.x, ceiling), &dart, &model.typed_target.variables()[0]);
    }
}

impl Figures for Adaptive {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        draw(figure, view, self);
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>> {
        let evaluations = tally.counts.evaluations;
        let saved =
            format!("evaluations of $f$: {}, saved: {}", grouped(evaluations), grouped(tally.trials - evaluations));
        vec![Card::rate(None).titled("Acceptance rate so far", saved), Card::waits(tally, None, options)]
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        vec![Card::quantiles(&*self.law)]
    }
}
