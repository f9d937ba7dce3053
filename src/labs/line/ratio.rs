//! f/g against the line M. The plot goes to wherever the peak or the trouble is.

use super::model::Line;
use crate::chart::axes::tick_text;
use crate::chart::figure::{Figure, View};
use crate::chart::framing;
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::labs::envelope::verdict_words;
use crate::numeric::decimal::{self, pretty};
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};
use crate::rejection::bound::Bound;
use crate::text::words;
use std::f64::consts::LN_10;

/// M* is found to 10⁻⁷, so a ratio within this of M only touches it.
const ROUNDING: f64 = 1e-6;
/// On the log scale: well under a pixel from the peak, and about two pixels from a limit that is never reached.
const AT_THE_PEAK: f64 = 2e-3;
const NEAR_THE_LIMIT: f64 = 0.02;
/// On the log scale. With M and M* over 30 times apart, the lower would lie on a plain axis.
const WIDEST_PLAIN_RANGE: f64 = 3.5;

/// The x axis: plain, or logarithmic in the distance from a centre once that is large.
#[derive(Clone, Copy)]
struct Across {
    range: Interval,
    centre: f64,
    /// `None` for a plain axis.
    unit: Option<f64>,
}

impl Across {
    fn forward(self, x: f64) -> f64 {
        self.unit.map_or(x, |unit| ((x - self.centre) / unit).asinh())
    }

    fn back(self, position: f64) -> f64 {
        self.unit.map_or(position, |unit| self.centre + unit * position.sinh())
    }

    fn new(line: &Line) -> Self {
        let (stage, ratio, support) = (line.axes.x, &line.problem.ratio, line.target.law.domain().span);
        let (centre, ln_m) = (stage.middle(), line.envelope.verdict.ln_m);
        // The first point on the way out at which the ratio does what the picture is to show.
        let outward = |end: f64, is_shown: &dyn Fn(f64) -> bool| {
            let mut points = (0..330).map(|step| {
                centre
                    + end.signum()
                        * stage.width()
                        * 0.5
                        * 1.25_f64.powf(f64::from(step) * (1.0 + f64::from(step) / 90.0))
            });
            points
                .find(|x| is_shown(ratio.at(if line.is_whole() { x.round() } else { *x })))
                .unwrap_or(centre + end.signum() * 1e12 * stage.width())
        };
        let is_reached = |ln: f64| numeric::largest(ratio.over(&line.profile.xs)) > ln - AT_THE_PEAK;
        let sights: Vec<f64> =
            match &line.envelope.bound {
                Bound::Finite(peak) if peak.at[0].is_infinite() => {
                    vec![outward(peak.at[0], &|ln| ln > peak.ln - NEAR_THE_LIMIT)]
                }
                Bound::Finite(peak) if ratio.at(line.target.law.table.quantile(0.5)) > peak.ln - ROUNDING => Vec::new(),
                Bound::Finite(peak) if is_reached(peak.ln) => Vec::new(),
                Bound::Finite(peak) => vec![peak.at[0] + 0.3 * (peak.at[0] - centre)],
                Bound::Unbounded(blowups) => blowups
                    .iter()
                    .take(4)
                    .map(|blowup| {
                        if blowup.at[0].is_finite() {
                            blowup.at[0]
                        } else {
                            outward(blowup.at[0], &|ln| ln > ln_m + 1.0)
                        }
                    })
                    .collect(),
                Bound::Uncovered { stretches, .. } => stretches
                    .iter()
                    .map(|gap| numeric::within(centre, gap.lo, gap.hi))
                    .map(|edge| edge + 0.2 * (edge - centre))
                    .collect(),
            };
        let range = sights
            .into_iter()
            .map(|x| numeric::within(x, support.lo, support.hi))
            .fold(stage, |range, x| range.hull(Interval::point(x)));
        let is_far = range.width() > 6.0 * stage.width();
        Self {
            range,
            centre: if is_far && stage.padded(stage.width()).contains(0.0) { 0.0 } else { centre },
            unit: is_far.then_some(stage.width() / 4.0),
        }
    }

    fn draw(self, figure: &mut Figure, plot: &Plot, is_whole: bool) {
        let Some(unit) = self.unit else { return plot.x_axis(figure, is_whole) };
        let (first, last) =
            ((4.0 * unit).log10().floor(), (self.range - Interval::point(self.centre)).magnitude().log10().floor());
        let powers = (0..=(last - first) as usize)
            .rev()
            .step_by(((last - first) / 3.0) as usize + 1)
            .map(|step| decimal::round_to(10_f64.powf(first + step as f64), 1));
        let mut offsets: Vec<f64> = powers
            .flat_map(|power| [-power, power])
            .chain([0.0])
            .filter(|offset| self.range.contains(self.centre + offset))
            .collect();
        numeric::sort(&mut offsets);
        let text = |offset: f64| {
            if offset.abs() >= 1e4 && self.centre == 0.0 {
                pretty(&format!("{offset:e}")).replace("−1×", "−")
            } else {
                tick_text(decimal::round_at(self.centre + offset, offset.abs().max(unit) / 10.0))
            }
        };
        plot.baseline(figure);
        plot.x_labels(
            figure,
            &mut offsets.into_iter().map(|offset| (self.forward(self.centre + offset), text(offset))),
        );
    }
}

pub fn draw(figure: &mut Figure, view: &View, line: &Line) {
    let (across, ln_m, peak) = (Across::new(line), line.envelope.verdict.ln_m, line.envelope.bound.peak());
    let span = Interval::new(across.forward(across.range.lo), across.forward(across.range.hi));
    let cuts: Vec<f64> = line
        .problem
        .ratio
        .cuts()
        .into_iter()
        .chain(peak.map(|peak| peak.at[0]))
        .map(|cut| across.forward(cut))
        .collect();
    let positions = framing::drawing_points(span, &cuts, line.is_whole() && across.unit.is_none());
    let place = |position: &f64| if line.is_whole() { across.back(*position).round() } else { across.back(*position) };
    let (xs, f): (Vec<f64>, _) = (positions.iter().map(place).collect(), &line.target.law.curve);
    let mut lns = line.problem.ratio.over(&xs);
    for ((ln, x), ln_g) in lns.iter_mut().zip(&xs).zip(line.problem.proposal.ln_over(&xs)) {
        if !f.domain.span.contains(*x) || ln_g == -INF && f.at(*x) == -INF {
            *ln = f64::NAN;
        }
    }
    let ln_top = if peak.is_some() { line.axes.ratio_ln_top } else { ln_m + 1.0 };
    let ln_low = peak.map_or(ln_m, |peak| peak.ln.min(ln_m));
    let is_logarithmic = ln_top - ln_low > WIDEST_PLAIN_RANGE;
    let heights = Interval::new(ln_low - 0.3 * (ln_top - ln_low), ln_top + 0.1 * (ln_top - ln_low));
    let height = |ln: f64| if is_logarithmic { (ln - heights.lo) / heights.width() } else { (ln - ln_top).exp() };
    let plot = Plot::filling(figure, 2.0, span, Interval::new(0.0, 1.0));
    let ys: Vec<f64> = lns.iter().map(|ln| height(*ln)).collect();
    let level = height(ln_m);
    across.draw(figure, &plot, line.is_whole());
    if line.has_bars() && across.unit.is_none() && span.width() <= 60.0 {
        for (x, y) in positions.iter().zip(&ys).filter(|point| !point.1.is_nan()) {
            figure.line(
                vec![plot.at(*x, 0.0), plot.clamped(*x, *y)],
                if *y > level * (1.0 + ROUNDING) { Ink::Fault } else { Ink::Rule },
                1.5,
            );
            if *y <= 1.0 {
                figure.dot(plot.clamped(*x, *y), 2.4, Ink::Target);
            }
        }
    } else {
        plot.fill(figure, &positions, &|_| level * (1.0 + ROUNDING), &|i| ys[i], Ink::Breach);
        plot.curve(figure, &positions, &ys, Ink::Target, 1.7);
    }
    let rule = plot.curve(figure, &[span.lo, span.hi], &[level; 2], Ink::Envelope, 2.0);
    if let Some(peak) = peak.filter(|peak| height(peak.ln) <= 1.0) {
        let x = if across.range.contains(peak.at[0]) || peak.at[0].is_infinite() {
            across.forward(peak.at[0])
        } else {
            positions[lns.iter().position(|ln| *ln > peak.ln - AT_THE_PEAK).unwrap_or(0)]
        };
        let at = plot.clamped(x, height(peak.ln));
        figure.dot(at, 3.6, Ink::Target);
        figure.label_beside(
            &plot,
            &[at, [at[0] - 12.0, at[1]], [at[0] + 12.0, at[1]]],
            Label::maths("M*", Ink::Target, 14.0),
        );
    }
    if let [start, .., end] = rule[..] {
        figure.label_beside(
            &plot,
            &[end, start, [plot.across.middle(), end[1]]],
            Label::maths("M", Ink::Envelope, 14.0),
        );
    }
    let scale = match (is_logarithmic, across.unit.is_some()) {
        (true, _) => format!("log scale: {} decades", decimal::print(heights.width() / LN_10, 2)),
        (_, true) => "x on a log scale".into(),
        _ => String::new(),
    };
    if !scale.is_empty() {
        let spots = [
            [plot.left(), plot.top() + 12.0],
            [plot.right(), plot.top() + 12.0],
            [plot.left(), plot.bottom() - 2.0],
            [plot.right(), plot.bottom() - 2.0],
            [plot.across.middle(), plot.top() + 12.0],
        ];
        figure.label_beside(&plot, &spots, Label { size: 11.0, ..Label::new(scale, Ink::Muted) });
    }
    let number = |ln: f64| pretty(&decimal::from_ln(ln, 4));
    let summit = peak.map_or("It has no highest value.".into(), |peak| {
        format!("Its highest value is {}, at {}.", pretty(&verdict_words::least_m(peak)), words::coordinate(peak.at[0]))
    });
    figure.description = format!("The ratio f over g, against the line M = {}. {summit}", number(ln_m));
    let row = |(position, ln): (&f64, &f64)| {
        vec![pretty(&decimal::position(across.back(*position), line.axes.x.width())), number(*ln)]
    };
    figure.tabulate(
        view,
        &["x", "f / g"],
        &mut positions.iter().zip(&lns).step_by(positions.len().div_ceil(25).max(1)).map(row),
    );
}
