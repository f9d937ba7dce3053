//! The samples against the law that they should follow. Every lab draws its results with this.

use super::beat::Beat;
use super::figure::{Figure, View};
use super::framing::{self, MOST_BARS};
use super::ink::Ink;
use super::marks::Label;
use super::plot::{Plot, Point};
use crate::density::shape::Shape;
use crate::link::keywords::Panel;
use crate::numeric;
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::numeric::interval::Interval;
use crate::stats::tally::{Bar, Histogram};

/// Until there are this many samples, each is drawn as if there were, so the first bars grow instead of towering.
const FILLING: f64 = 60.0;

/// The frame grows to this many times the law's height to hold another.
const TALLEST_RIVAL: f64 = 3.0;

/// In pixels. Above a phone's keyboard there is less room than this, and the stage has it all.
const LOWEST_STACK: f64 = 170.0;

/// In heights of the frame. A bar that only pokes through, as a few samples make them, needs no more than its arrowhead.
const FAR_PAST_FRAME: f64 = 1.6;

/// A law to draw over the bars.
pub struct Outline<'a> {
    pub shape: &'a dyn Shape,
    pub xs: Vec<f64>,
    /// The density at each x, or the probability of each whole number.
    pub densities: Vec<f64>,
    /// The height that the plot needs, which is less than the top of a pole or a needle.
    pub peak: f64,
}

impl<'a> Outline<'a> {
    pub fn of(shape: &'a dyn Shape, range: Interval) -> Self {
        let xs = framing::drawing_points(range, &shape.cuts(), shape.is_whole());
        let lns = xs.iter().map(|x| shape.ln_density(*x)).collect();
        Self::with(shape, range, xs, lns)
    }

    /// With the height to hold a second law too, unless that would flatten this one.
    pub fn with_room_for(self, densities: &[f64]) -> Self {
        let other = numeric::largest(densities.iter().map(|density| density / 1.15));
        Self { peak: numeric::within(other, self.peak, TALLEST_RIVAL * self.peak), ..self }
    }

    /// For when the log-densities are already at hand.
    pub fn with(shape: &'a dyn Shape, range: Interval, xs: Vec<f64>, lns: Vec<f64>) -> Self {
        let step = range.width() / 56.0;
        let tallest_bar = numeric::largest(
            numeric::spaced(range.lo, range.hi, 57).map(|x| shape.between(Interval::new(x, x + step)) / step),
        );
        let peak = framing::ln_peak(&xs, &lns, &shape.poles()).exp();
        Self {
            shape,
            xs,
            densities: lns.into_iter().map(f64::exp).collect(),
            peak: if shape.is_whole() { peak } else { peak.min(1.8 * tallest_bar) },
        }
    }
}

#[derive(Clone, Copy)]
pub struct ScaledBar {
    pub span: Interval,
    pub count: u64,
    /// As a share of the plot's.
    pub height: f64,
}

pub struct Bars {
    pub plot: Plot,
    pub bars: Vec<ScaledBar>,
    /// The height that stands for the top of the plot.
    pub top: f64,
    /// The count of bars that was asked of the histogram.
    pub count: usize,
    samples: u64,
    is_dotted: bool,
}

impl Bars {
    /// `plot` runs from 0 to 1 in y.
    pub fn new(view: &View, plot: Plot, histogram: &Histogram, outline: &Outline) -> Self {
        let samples = histogram.total();
        let is_dotted = outline.shape.is_whole() && plot.x.width() <= MOST_BARS;
        let fitting = if plot.across.width() < 300.0 {
            24
        } else if plot.across.width() < 480.0 {
            36
        } else {
            56
        };
        let count = if is_dotted { histogram.bins() } else { view.options.bins.unwrap_or(fitting) };
        let top = 1.3 * outline.peak.max(f64::MIN_POSITIVE);
        let total = (samples as f64).max(FILLING);
        let bars = histogram
            .bars(count)
            .into_iter()
            .map(|Bar { span, count }| ScaledBar { span, count, height: count as f64 / total / span.width() / top })
            .collect();
        Self { plot, bars, top, count, samples, is_dotted }
    }

    pub fn draw_axes(&self, figure: &mut Figure, is_whole: bool) {
        self.plot.share_axis(figure, self.top.ln());
        self.plot.x_axis(figure, is_whole);
    }

    pub fn draw_bars(&self, figure: &mut Figure) {
        for &ScaledBar { span, height, .. } in self.bars.iter().filter(|bar| bar.count > 0) {
            let span = if self.is_dotted { span.padded(-0.1) } else { span };
            self.plot.bar(figure, span, Interval::new(0.0, height), Ink::Bar);
            figure.avoid(&[
                self.plot.clamped(span.lo, height),
                self.plot.clamped(span.hi, height),
                self.plot.clamped(span.hi, 0.0),
            ]);
        }
        self.mark_cut_bars(figure);
    }

    /// An arrowhead on each bar that goes on past the frame.
    pub fn mark_cut_bars(&self, figure: &mut Figure) {
        for bar in self.cut_bars() {
            let ([x, top], half) = (self.plot.clamped(bar.span.middle(), 1.0), 3.5);
            figure.area(vec![[x - half, top + 6.0], [x, top], [x + half, top + 6.0]], Ink::Target);
        }
    }

    fn cut_bars(&self) -> impl Iterator<Item = &ScaledBar> {
        self.bars.iter().filter(|bar| bar.height > 1.0 && self.plot.x.contains(bar.span.middle()))
    }

    /// A curve, or a dot on each whole number. Gives the points that were drawn.
    pub fn draw_law(&self, figure: &mut Figure, xs: &[f64], densities: &[f64], ink: Ink) -> Vec<Point> {
        let heights: Vec<f64> = densities.iter().map(|density| density / self.top).collect();
        if !self.is_dotted {
            return if ink == Ink::Target {
                self.plot.curve(figure, xs, &heights, ink, 2.0)
            } else {
                self.plot.dashed(figure, xs, &heights, ink, 2.0)
            };
        }
        let radius = numeric::within(0.3 * self.plot.across.width() / self.plot.x.width(), 1.4, 3.4);
        let points: Vec<Point> = xs
            .iter()
            .zip(heights)
            .filter(|&(x, y)| y > 0.0 && self.plot.holds(*x, y))
            .map(|(x, y)| self.plot.at(*x, y))
            .collect();
        for &[x, y] in &points {
            if ink == Ink::Target {
                figure.dot([x, y], radius, ink)
            } else {
                figure.line(vec![[x - 2.5 * radius, y], [x + 2.5 * radius, y]], ink, 2.0)
            }
            figure.avoid(&[[x - 4.0, y], [x + 4.0, y]]);
        }
        points
    }

    /// Axes, bars, the law, a title, and the words and table that stand in for them.
    pub fn draw(&self, figure: &mut Figure, view: &View, outline: &Outline, title: &str) {
        self.draw_axes(figure, outline.shape.is_whole());
        self.draw_bars(figure);
        self.annotate(figure, view, outline, title);
    }

    /// Gives the points of the law that were drawn.
    pub fn annotate(&self, figure: &mut Figure, view: &View, outline: &Outline, title: &str) -> Vec<Point> {
        let plot = &self.plot;
        let law = self.draw_law(figure, &outline.xs, &outline.densities, Ink::Target);
        let corners = |drop: f64| [[plot.left(), plot.top() + drop], [plot.right(), plot.top() + drop]];
        let title = Label::strong(title, Ink::Accepted);
        let is_title_inside = figure.label_beside(plot, &[corners(16.0), corners(34.0)].concat(), title.clone());
        if !is_title_inside {
            figure.text([plot.right(), plot.top() - 4.0], title.right());
        }
        if let Some(tallest) =
            self.cut_bars().filter(|bar| bar.height > FAR_PAST_FRAME).map(|bar| bar.height * self.top).reduce(f64::max)
        {
            let note = Label::new(format!("bars are cut; the tallest is {}", print(tallest, 2)), Ink::Muted);
            if !figure.label_beside(plot, &[corners(16.0), corners(34.0)].concat(), note.clone()) {
                let (x, note) = if is_title_inside { (plot.right(), note.right()) } else { (plot.left(), note.left()) };
                figure.text([x, plot.top() - 7.0], note.haloed());
            }
        }
        let outside = 1.0 - outline.shape.between(plot.x);
        if outside > 0.01 {
            figure.label_beside(
                plot,
                &[corners(16.0)[1], corners(34.0)[1], corners(34.0)[0]],
                Label::new(format!("{} lies outside the picture", percent(outside)), Ink::Muted),
            );
        }
        self.describe(figure, view, outline);
        law
    }

    pub fn describe(&self, figure: &mut Figure, view: &View, outline: &Outline) {
        let (plot, accepted) = (&self.plot, self.samples);
        let place = |x: f64| decimal::pretty(&decimal::position(x, plot.x.width()));
        let named = |span: Interval| {
            if self.is_dotted { place(span.middle()) } else { format!("{} to {}", place(span.lo), place(span.hi)) }
        };
        figure.description += &match self.bars.iter().max_by_key(|bar| bar.count).filter(|bar| bar.count > 0) {
            Some(tallest) => format!(
                " A histogram of {} samples against the exact law. Its tallest bar is at {}.",
                grouped(accepted),
                named(tallest.span)
            ),
            None => " The histogram is empty.".into(),
        };
        let row = |bar: &ScaledBar| {
            vec![named(bar.span), grouped(bar.count), print(accepted as f64 * outline.shape.between(bar.span), 3)]
        };
        figure.tabulate(view, &["x", "Samples", "Expected"], &mut self.bars.iter().map(row));
    }

    /// The latest sample on its way from `from` down into its bar.
    pub fn draw_drop(&self, figure: &mut Figure, view: &View, x: f64, from: f64) {
        if self.plot.x.contains(x) {
            let height = self.bars.iter().find(|bar| bar.span.contains(x)).map_or(0.0, |bar| bar.height);
            let [across, landing] = self.plot.clamped(x, height);
            let share = if view.beat == Beat::Last { (view.phase * 1.6).min(1.0).powi(2) } else { 1.0 };
            let tip = [across, from + (landing - from) * share];
            figure.dashed(&[[across, from], tip], Ink::Accepted, 1.3);
            figure.bead(tip, if share < 1.0 { 4.5 } else { 2.6 }, Ink::Accepted);
        }
    }
}

/// The boxes of a stage and of the histogram beneath it, which share `x`. Both run from 0 to 1 in y.
pub fn stacked(view: &View, x: Interval, upper_share: f64) -> (Option<Plot>, Option<Plot>) {
    let ([width, height], unit) = (view.size, Interval::new(0.0, 1.0));
    let boxed = |top: f64, bottom: f64| {
        Some(Plot::new([if width < 420.0 { 32.0 } else { 40.0 }, top], [width - 8.0, bottom], x, unit))
    };
    let (top, bottom) = (14.0, height - 22.0);
    match (view.options.shows(Panel::Stage), view.options.shows(Panel::Histogram)) {
        (true, false) => (boxed(top, bottom), None),
        (true, true) if height < LOWEST_STACK && !view.options.is_embedded => (boxed(top, bottom), None),
        (false, true) => (None, boxed(top, bottom)),
        _ => {
            let split = top + upper_share * (bottom - top);
            (boxed(top, split), boxed(split + (0.065 * height).clamp(20.0, 34.0), bottom))
        }
    }
}
