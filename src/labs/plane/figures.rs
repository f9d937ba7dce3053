//! The stage in the plane: the density or the region, the darts, and both marginals.

use super::bands;
use super::model::Plane;
use crate::chart::darts;
use crate::chart::figure::{self, Figure, View};
use crate::chart::histogram::{Bars, Outline};
use crate::chart::ink::Ink;
use crate::chart::marks::{Cloud, Label, Mark};
use crate::chart::plot::{Plot, Point};
use crate::labs::envelope::Latest;
use crate::link::keywords::Panel;
use crate::link::options::Options;
use crate::model::card::Card;
use crate::model::lab::Figures;
use crate::numeric::decimal::{self, grouped};
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};
use crate::rejection::judge::Dart;
use crate::stats::tally::Tally;
use crate::text::words;

/// On the log scale: heights this near are equal, so the target is flat, or only touches the envelope.
const ROUNDING: f64 = 1e-9;
/// Shares of the peak at which the shading deepens.
const LEVELS: [f64; 4] = [0.03, 0.2, 0.5, 0.8];
const TABULATED_DARTS: u64 = 30;

fn draw_target(figure: &mut Figure, plot: &Plot, plane: &Plane) {
    let (grid, ln) = (&plane.target.grid, &plane.target.surface.ln);
    let mut heights: Vec<f64> = grid.values.iter().copied().filter(|value| value.is_finite()).step_by(7).collect();
    numeric::sort(&mut heights);
    // Just short of the top, so that a pole does not leave everything else blank.
    let Some(&top) = heights.get(heights.len().saturating_sub(3)) else { return };
    if top - heights[0] < ROUNDING {
        for edge in bands::fill(figure, plot, ln, grid, top - 1.0, Ink::AcceptedWash) {
            figure.line(edge, Ink::Target, 1.8);
        }
        return;
    }
    for (depth, share) in LEVELS.into_iter().enumerate() {
        bands::fill(figure, plot, ln, grid, top + share.ln(), Ink::Shade(depth));
    }
}

/// The second marginal lies on its side. It is drawn upright on a figure of its own, and then turned.
fn draw_side(figure: &mut Figure, view: &View, plane: &Plane, main: &Plot, columns: Interval) {
    let mut upright = Figure::new(view);
    let plot = Plot::new([0.0, 0.0], [main.down.width(), columns.width()], main.y, Interval::new(0.0, 1.0));
    let outline = Outline::of(&plane.target.surface.marginals[1], plane.target.bulk[1]);
    let bars = Bars::new(view, plot, &view.run.tally.histograms[1], &outline);
    bars.draw_bars(&mut upright);
    plot.baseline(&mut upright);
    bars.draw_law(&mut upright, &outline.xs, &outline.densities, Ink::Target);
    let turned = |[across, down]: Point| [columns.hi - down, main.bottom() - across];
    let turn = |points: Vec<Point>| points.into_iter().map(turned).collect();
    for mark in upright.marks {
        match mark {
            Mark::Area { points, ink } => figure.area(turn(points), ink),
            Mark::Box { corners: [first, last], ink } => figure.rectangle(turned(last), turned(first), ink),
            Mark::Line { points, ink, width } => figure.line(turn(points), ink, width),
            _ => {}
        }
    }
}

fn draw(figure: &mut Figure, view: &View, plane: &Plane) {
    let ([width, height], bulk, verdict) = (view.size, plane.target.bulk, &plane.envelope.verdict);
    let margin = if view.options.shows(Panel::Histogram) { 0.2 * width.min(height) } else { 0.0 };
    let room = [width - 48.0 - margin, height - 32.0 - margin];
    // A circle stays round unless the two ranges are very unlike.
    let aspect = Some(bulk[0].width() / bulk[1].width())
        .filter(|aspect| (0.5..2.0).contains(aspect))
        .unwrap_or((room[0] / room[1]).min(1.5));
    let size = if room[0] > aspect * room[1] { [aspect * room[1], room[1]] } else { [room[0], room[0] / aspect] };
    let corner = [40.0 + (room[0] - size[0]) / 2.0, 10.0 + (room[1] - size[1]) / 2.0];
    let plot = Plot::new(corner, [corner[0] + size[0], corner[1] + size[1]], bulk[0], bulk[1]);
    plot.y_axis(figure);
    let boxed = [0, 1].map(|axis| plane.problem.proposals[axis].domain.span);
    figure.rectangle(plot.clamped(boxed[0].lo, boxed[1].hi), plot.clamped(boxed[0].hi, boxed[1].lo), Ink::EnvelopeWash);
    draw_target(figure, &plot, plane);
    let failing = if !plane.envelope.shows_fault() {
        Vec::new()
    } else {
        bands::fill(figure, &plot, &plane.problem.ratio, plane.ratios(), verdict.ln_m + ROUNDING, Ink::Breach)
    };
    let Latest { thrown, is_accepted } = plane.envelope.latest(view.run, darts::dart_count(&plot));
    let mut cloud = Cloud::sized_for(is_accepted.len(), plot.area());
    for ((&x, &y), is_accepted) in thrown.places[0].iter().zip(&thrown.places[1]).zip(is_accepted) {
        if plot.holds(x, y) {
            cloud.add(plot.at(x, y), is_accepted);
        }
    }
    figure.marks.push(Mark::Cloud(cloud));
    failing.iter().for_each(|edge| figure.line(edge.clone(), Ink::Fault, 1.4));
    plot.frame(figure);
    if let Some(edge) = failing.iter().max_by_key(|edge| edge.len()) {
        let (label, anchors) = (Label::strong("f is above the envelope", Ink::Fault), figure::along(edge, 20.0));
        let is_failing = |at: Point| plane.problem.ratio.certain_at(plot.data(at)).lo > verdict.ln_m;
        let is_inside =
            |_, [x, y]: Point| [-0.5, 0.0, 0.5].iter().all(|side| is_failing([x + side * label.width(), y]));
        let inner = (1..8).flat_map(|row| (1..8).map(move |column| [column, row].map(|place| f64::from(place) / 8.0)));
        let inner = inner
            .map(|[across, down]| [plot.left() + across * plot.across.width(), plot.top() + down * plot.down.width()]);
        if figure
            .label_where(&plot, &anchors.iter().copied().chain(inner).collect::<Vec<_>>(), label.clone(), &is_inside)
            .is_none()
            && let Some((at, to)) =
                figure.label_where(&plot, &anchors, label.clone(), &|_, _| true).zip(edge.get(edge.len() / 2))
        {
            figure.leader(at, label.width() / 2.0, *to, Ink::Fault);
        }
    }
    let names: Vec<String> = plane.envelope.variables.iter().map(|name| words::plain_letter(name)).collect();
    figure.text([plot.left() + 11.0, plot.top() + 11.0], Label::maths(&names[1], Ink::Target, 16.0));
    figure.text([plot.right() - 11.0, plot.bottom() - 12.0], Label::maths(&names[0], Ink::Target, 16.0));
    let cover = plane.envelope.cover();
    figure.description = format!(
        "The target in the plane, and an envelope that {cover}. Of {} darts, {} were accepted.",
        grouped(view.run.tally.trials),
        grouped(view.run.tally.accepted)
    );
    let lower = (margin > 0.0).then(|| {
        draw_side(figure, view, plane, &plot, Interval::new(plot.right() + 6.0, plot.right() + margin));
        let outline = Outline::of(&plane.target.surface.marginals[0], bulk[0]);
        let bars = Bars::new(
            view,
            Plot::new(
                [plot.left(), plot.bottom() + 6.0],
                [plot.right(), plot.bottom() + margin],
                bulk[0],
                Interval::new(0.0, 1.0),
            ),
            &view.run.tally.histograms[0],
            &outline,
        );
        bars.plot.x_axis(figure, false);
        bars.draw_bars(figure);
        bars.draw_law(figure, &outline.xs, &outline.densities, Ink::Target);
        bars.describe(figure, view, &outline);
        bars
    });
    if lower.is_none() {
        plot.x_axis(figure, false);
        let row = |dart: &Dart| {
            [0, 1]
                .map(|axis| decimal::position(dart.at[axis], bulk[axis].width()))
                .into_iter()
                .chain([dart.is_accepted.to_string()])
                .collect()
        };
        figure.tabulate(
            view,
            &["x", "y", "Accepted"],
            &mut plane.envelope.darts(view.run, TABULATED_DARTS).iter().rev().map(row),
        );
    }
    if let Some(dart) = plane
        .envelope
        .featured(view.run, view.beat)
        .filter(|dart| view.features_trial && plot.holds(dart.at[0], dart.at[1]) && dart.chance > -INF)
    {
        let at = plot.at(dart.at[0], dart.at[1]);
        if view.beat.is_ahead() {
            return figure.bead(at, 5.5, Ink::Envelope);
        } else if let Some(bars) = lower.filter(|_| dart.is_accepted) {
            bars.draw_drop(figure, view, dart.at[0], at[1]);
        }
        figure.outcome(at, dart.is_accepted);
    }
}

impl Figures for Plane {
    fn draw_stage(&self, figure: &mut Figure, view: &View) {
        draw(figure, view, self);
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card<'_>> {
        let verdict = self.envelope.verdict;
        vec![Card::waits(tally, Some(verdict.ln_acceptance), options), Card::rate(Some(verdict.acceptance()))]
    }

    fn check_cards(&self) -> Vec<Card<'_>> {
        vec![Card::quantiles(&self.target.surface.marginals[0]).titled("Q–Q plot", "the first coordinate")]
    }
}
