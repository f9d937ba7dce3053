//! A generator's output: successive pairs, successive triples in a cube that turns, and the sequence.

use super::model::Generators;
use crate::chart::boxes;
use crate::chart::figure::{Figure, HandleId, View};
use crate::chart::histogram::{self, Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::{Plot, Point};
use crate::link::options::Options;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::numeric::decimal::grouped;
use crate::numeric::interval::Interval;
use crate::stats::tally::Tally;

const MOST_POINTS: usize = 4000;
const SEQUENCE: usize = 40;
const DEGREES_A_PIXEL: f64 = 0.4;

fn draw_cube(figure: &mut Figure, view: &View, plot: &Plot, uniforms: &[f64]) {
    let [turn, tilt] = view.options.turn;
    let ((sin, cos), (rise, level)) = (turn.to_radians().sin_cos(), tilt.to_radians().sin_cos());
    let project = |point: &[f64]| {
        let [x, y, z] = [point[0], point[1], point[2]].map(|value| value - 0.5);
        [y * cos - x * sin, z * level - (x * cos + y * sin) * rise]
    };
    let corner = |bits: usize| project(&[0, 1, 2].map(|axis| (bits >> axis & 1) as f64));
    for (bits, axis) in
        (0..8).flat_map(|bits| (0..3).map(move |axis| (bits, axis))).filter(|(bits, axis)| bits >> axis & 1 == 0)
    {
        figure.line(
            [corner(bits), corner(bits | 1 << axis)].map(|point| plot.at(point[0], point[1])).into(),
            Ink::Rule,
            1.0,
        );
    }
    boxes::scatter(figure, plot, &mut uniforms.windows(3).map(project));
    // A drag anywhere on the cube counts from this handle, where the scales read the present angles.
    let grip: Point = [plot.right() - 8.0, plot.bottom() - 8.0];
    let around = |angle: f64, sign: f64| Interval::new(angle - sign * DEGREES_A_PIXEL, angle + sign * DEGREES_A_PIXEL);
    figure.drag_plot = Some(Plot {
        across: Interval::point(grip[0]).padded(1.0),
        down: Interval::point(grip[1]).padded(1.0),
        x: around(turn, -1.0),
        y: around(tilt, -1.0),
    });
    figure.handle(HandleId::ONLY, grip, "Turn the cube", Ink::Envelope);
    figure.text([grip[0] - 11.0, grip[1]], Label::new("turn", Ink::Envelope).right());
    figure.grab_area = Some([plot.across, plot.down]);
}

fn draw(figure: &mut Figure, view: &View, model: &Generators) {
    let (tally, unit) = (&view.run.tally, Interval::new(0.0, 1.0));
    let (upper, lower) = histogram::stacked(view, unit.padded(0.01), 0.68);
    figure.description = format!(
        "{} uniforms, as successive pairs in a square and as successive triples in a cube.",
        grouped(tally.accepted)
    );
    let is_told = view.features_trial && !view.beat.is_ahead();
    if let Some(plot) = upper {
        // One turn of a short cycle shows all that there is, and can then be drawn large.
        let count = model.cycle().map_or(MOST_POINTS, |cycle| (cycle + 8).min(MOST_POINTS as u128) as usize);
        let uniforms = &tally.samples[tally.samples.len().saturating_sub(count)..];
        let (pairs, cube) = (
            boxes::square(boxes::column(&plot, 0, 2), unit),
            boxes::square(boxes::column(&plot, 1, 2), Interval::new(-0.87, 0.87)),
        );
        pairs.frame(figure);
        pairs.x_axis(figure, false);
        boxes::caption(figure, &pairs, "each against the next");
        boxes::caption(figure, &cube, "triples: drag to turn");
        boxes::scatter(figure, &pairs, &mut uniforms.windows(2).map(|pair| [pair[0], pair[1]]));
        draw_cube(figure, view, &cube, uniforms);
        if let ([.., before, last], true) = (uniforms, is_told && tally.accepted as usize == tally.samples.len()) {
            figure.bead(pairs.at(*before, *last), 5.0, Ink::Envelope);
        }
        figure.tabulate(
            view,
            &["U", "The next"],
            &mut uniforms.windows(2).rev().take(SEQUENCE).map(|pair| pair.iter().map(|u| format!("{u:.4}")).collect()),
        );
    }
    if let Some(plot) = lower {
        let outline = Outline::of(&model.uniform, unit);
        let outline = Outline { peak: 1.5, ..outline };
        let bars = Bars::new(view, plot, &tally.histograms[0], &outline);
        bars.draw(figure, view, &outline, "Uniforms");
        tally.latest.filter(|_| is_told).into_iter().for_each(|u| bars.draw_drop(figure, view, u, plot.top() - 4.0));
    }
}

fn sequence(figure: &mut Figure, view: &View, model: &Generators) {
    let samples = &view.run.tally.samples;
    let first = samples.len().saturating_sub(SEQUENCE);
    let plot = Plot::filling(
        figure,
        26.0,
        Interval::new(first as f64 + 0.5, (first + SEQUENCE) as f64 + 0.5),
        Interval::new(0.0, 1.0),
    );
    plot.y_axis(figure);
    // Alternate cycles are shaded, so that a short period shows as a pattern that repeats.
    if let Some(cycle) = model
        .cycle()
        .filter(|cycle| !view.options.hidden.theory && *cycle <= SEQUENCE as u128 && *cycle > 1)
        .map(|cycle| cycle as usize)
    {
        for start in (first / cycle..=(first + SEQUENCE) / cycle)
            .filter(|turn| turn % 2 == 1)
            .map(|turn| (turn * cycle) as f64 + 0.5)
        {
            plot.bar(figure, Interval::new(start, start + cycle as f64), plot.y, Ink::EnvelopeWash);
        }
    }
    plot.x_axis(figure, true);
    let points: Vec<Point> = (first..samples.len()).map(|index| plot.at(index as f64 + 1.0, samples[index])).collect();
    figure.line(points.clone(), Ink::Bar, 1.0);
    points.into_iter().for_each(|point| figure.dot(point, 2.0, Ink::Accepted));
    figure.description =
        format!("Uniforms {} to {}, in order.", grouped(first as u64 + 1), grouped(samples.len() as u64));
    figure.tabulate(
        view,
        &["Step", "U"],
        &mut (first..samples.len()).map(|index| vec![grouped(index as u64 + 1), format!("{:.6}", samples[index])]),
    );
}

impl Figures for Generators {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        draw(figure, view, self);
    }

    fn cards(&self, _: &Tally, _: &Options) -> Vec<Card<'_>> {
        vec![Card::new("sequence", "The sequence", "the latest values", |figure, view| sequence(figure, view, self))]
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        vec![Card::quantiles(&self.uniform)]
    }
}
