//! Pictures of one draw in two dimensions, among the cloud of those before it.

use super::model::Recipes;
use super::moment::Moment;
use crate::chart::beat::Beat;
use crate::chart::boxes;
use crate::chart::figure::{Figure, HandleId, View};
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::{Plot, Point};
use crate::numeric;
use crate::numeric::interval::Interval;
use std::f64::consts::TAU;

const MOST_POINTS: usize = 1500;

/// The latest of the kept samples, `size` numbers at a time.
fn latest<'a>(view: &View<'a>, size: usize) -> impl Iterator<Item = &'a [f64]> + Clone {
    view.run.tally.samples.chunks_exact(size).rev().take(MOST_POINTS)
}

fn ring(figure: &mut Figure, plot: &Plot, point_at: &dyn Fn(f64) -> Point, ink: Ink) {
    let points: Vec<Point> = numeric::spaced(0.0, TAU, 73).map(point_at).collect();
    points
        .split(|point| !plot.holds(point[0], point[1]))
        .for_each(|run| figure.line(run.iter().map(|point| plot.at(point[0], point[1])).collect(), ink, 1.5));
}

/// The two boxes of a map from left to right, with an arrow between.
fn pair(figure: &mut Figure, plot: &Plot, ranges: [Interval; 2], captions: [&str; 2]) -> [Plot; 2] {
    let plots = [0, 1].map(|index| boxes::square(boxes::column(plot, index, 2), ranges[index]));
    for (plot, text) in plots.iter().zip(captions) {
        plot.frame(figure);
        plot.x_axis(figure, false);
        boxes::caption(figure, plot, text);
    }
    figure.text(
        [plots[0].right().midpoint(plots[1].left()), plots[0].down.middle()],
        Label { size: 18.0, ..Label::new("→", Ink::Muted) },
    );
    plots
}

pub fn square_to_plane(figure: &mut Figure, view: &View, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let [unit, plane] = pair(
        figure,
        plot,
        [Interval::new(0.0, 1.0), Interval::new(-3.6, 3.6)],
        ["U₁ across, U₂ up", "radius R, angle θ"],
    );
    let normals = latest(view, 2).map(|pair| [pair[0], pair[1]].map(|x| (x - model.values()[0]) / model.values()[1]));
    boxes::scatter(
        figure,
        &unit,
        &mut normals.clone().map(|[a, b]| [(-(a * a + b * b) / 2.0).exp(), (b.atan2(a) / TAU).rem_euclid(1.0)]),
    );
    boxes::scatter(figure, &plane, &mut normals.clone());
    figure.drag_plot = Some(unit);
    let uniforms = moment.since(Beat::First).map_or([0.5, 0.125], |trace| [trace.uniforms[0], trace.uniforms[1]]);
    if let (&[radius], &[angle], Some(phase)) = (moment.step(0), moment.step(1), moment.told(Beat::Second)) {
        figure.line(vec![unit.at(uniforms[0], 0.0), unit.at(uniforms[0], 1.0)], Ink::Envelope, 1.5);
        figure.line(vec![unit.at(0.0, uniforms[1]), unit.at(1.0, uniforms[1])], Ink::Target, 1.5);
        ring(figure, &plane, &|turn| [radius * turn.cos(), radius * turn.sin()], Ink::Envelope);
        let along = |length: f64| plane.clamped(length * (phase * angle).cos(), length * (phase * angle).sin());
        figure.line(vec![along(0.0), along(3.6)], Ink::Target, 1.5);
        figure.bead(along(radius), 5.5, Ink::Accepted);
    }
    figure.handle(HandleId::ONLY, unit.at(uniforms[0], uniforms[1]), "The pair of uniforms", Ink::Envelope);
    None
}

pub fn shear(figure: &mut Figure, view: &View, model: &Recipes, plot: &Plot, moment: &Moment) -> Option<f64> {
    let p = model.values();
    let (reach, rest) = (3.6 * p[2].max(p[3]), (1.0 - p[4] * p[4]).sqrt());
    let [round, sheared] = pair(
        figure,
        plot,
        [Interval::new(-3.6, 3.6), Interval::point(p[0]).padded(reach)],
        ["Z₁ across, Z₂ up", "X₁ across, X₂ up"],
    );
    let sheared = Plot { y: Interval::point(p[1]).padded(reach), ..sheared };
    let forward = |[a, b]: Point| [p[0] + p[2] * a, p[1] + p[3] * (p[4] * a + rest * b)];
    let back = |x: &[f64]| [(x[0] - p[0]) / p[2], ((x[1] - p[1]) / p[3] - p[4] * (x[0] - p[0]) / p[2]) / rest];
    boxes::scatter(figure, &round, &mut latest(view, 2).map(back));
    boxes::scatter(figure, &sheared, &mut latest(view, 2).map(|x| [x[0], x[1]]));
    ring(figure, &round, &|turn| [2.0 * turn.cos(), 2.0 * turn.sin()], Ink::Target);
    ring(figure, &sheared, &|turn| forward([2.0 * turn.cos(), 2.0 * turn.sin()]), Ink::Target);
    if let (&[a], &[b]) = (moment.step(0), moment.step(1)) {
        let legs = [[0.0, 0.0], [a, 0.0], [a, b]];
        for (plot, legs, ink) in [(round, legs, Ink::Envelope), (sheared, legs.map(forward), Ink::Accepted)]
            .into_iter()
            .take(if moment.beat.is_ahead() { 1 } else { 2 })
        {
            figure.line(legs.map(|point| plot.clamped(point[0], point[1])).into(), Ink::Envelope, 2.0);
            figure.bead(plot.clamped(legs[2][0], legs[2][1]), 5.5, ink);
        }
    }
    None
}

pub fn triangle(figure: &mut Figure, view: &View, plot: &Plot, moment: &Moment) -> Option<f64> {
    let (bars, simplex) =
        (boxes::column(plot, 0, 2), boxes::square(boxes::column(plot, 1, 2), Interval::new(0.0, 1.0)));
    let flat = |shares: &[f64]| [shares[1] + shares[2] / 2.0, 0.866 * shares[2]];
    boxes::scatter(figure, &simplex, &mut latest(view, 3).map(flat));
    figure.line(
        [[0.0, 0.0], [1.0, 0.0], [0.5, 0.866], [0.0, 0.0]].map(|corner| simplex.at(corner[0], corner[1])).into(),
        Ink::Target,
        1.6,
    );
    for (name, corner) in [("X₁ = 1", [0.04, -0.05]), ("X₂ = 1", [0.96, -0.05]), ("X₃ = 1", [0.5, 0.93])] {
        figure.text(simplex.at(corner[0], corner[1]), Label::new(name, Ink::Muted));
    }
    let gammas: Vec<f64> = (0..3).filter_map(|step| moment.step(step).first().copied()).collect();
    let bars = Plot {
        x: Interval::new(0.0, 3.0),
        y: Interval::new(0.0, 1.1 * numeric::largest(gammas.iter().copied()).max(f64::MIN_POSITIVE)),
        ..bars
    };
    boxes::caption(figure, &bars, "three gammas");
    bars.baseline(figure);
    bars.x_labels(
        figure,
        &mut ["G₁", "G₂", "G₃"].into_iter().zip(0..).map(|(name, index)| (f64::from(index) + 0.5, name.into())),
    );
    for (gamma, index) in gammas.iter().zip(0..) {
        bars.bar(
            figure,
            Interval::point(f64::from(index) + 0.5).padded(0.25),
            Interval::new(0.0, *gamma),
            Ink::Series(1),
        );
    }
    if let Some(trace) = moment.since(Beat::Last) {
        let [x, y] = flat(&trace.result);
        figure.bead(simplex.at(x, y), 5.5, Ink::Envelope);
    }
    None
}
