//! A target under its envelope, and the darts thrown at it.

use super::beat::Beat;
use super::figure::{Figure, View};
use super::ink::Ink;
use super::marks::Label;
use super::plot::Plot;
use crate::numeric::decimal;
use crate::rejection::judge::Dart;
use crate::stats::run::RECENT;
use crate::text::words;

/// Heights as shares of the stage.
pub struct Curves {
    pub xs: Vec<f64>,
    pub target: Vec<f64>,
    pub envelope: Vec<f64>,
}

/// As many darts as can be told apart in the plot.
pub fn dart_count(plot: &Plot) -> u64 {
    ((plot.area() / 34.0) as u64).min(RECENT)
}

/// One trial, picked out: the line up to the envelope, the height drawn on it, and the outcome.
pub fn feature(figure: &mut Figure, view: &View, plot: &Plot, (x, ceiling): (f64, f64), dart: &Dart, variable: &str) {
    let text = format!(
        "{} = {}",
        words::plain_letter(variable),
        decimal::pretty(&decimal::position(dart.at[0], plot.x.width()))
    );
    if !plot.x.contains(x) {
        let (edge, label) = if x < plot.x.lo {
            (plot.left(), Label::strong(format!("← {text}"), Ink::Muted).left())
        } else {
            (plot.right(), Label::strong(format!("{text} →"), Ink::Muted).right())
        };
        return figure.text([edge, plot.bottom() - 12.0], label);
    }
    let grown = |beat: Beat| if view.beat == beat { 1.0 - (1.0 - (2.0 * view.phase).min(1.0)).powi(2) } else { 1.0 };
    figure.line(vec![plot.at(x, 0.0), plot.clamped(x, ceiling * grown(Beat::First))], Ink::Envelope, 1.8);
    let ink = match view.beat {
        Beat::First => Ink::Envelope,
        Beat::Second => {
            figure.bead(plot.clamped(x, dart.u * ceiling * grown(Beat::Second)), 5.5, Ink::Envelope);
            Ink::Envelope
        }
        _ => {
            figure.outcome(plot.clamped(x, dart.u * ceiling), dart.is_accepted);
            if dart.is_accepted { Ink::Accepted } else { Ink::Muted }
        }
    };
    if plot.bottom() < view.size[1] - 30.0 && view.size[1] > 380.0 {
        let label = Label { size: 12.0, ..Label::strong(text, ink) };
        let is_cramped = plot.px(x) + label.width() + 8.0 > plot.right();
        figure.text(
            [plot.px(x) + if is_cramped { -6.0 } else { 6.0 }, plot.bottom() + 11.0],
            if is_cramped { label.right() } else { label.left() },
        );
    }
}

impl Curves {
    pub fn wash(&self, figure: &mut Figure, plot: &Plot, shows_fault: bool) {
        plot.fill(figure, &self.xs, &|_| 0.0, &|i| self.envelope[i], Ink::EnvelopeWash);
        plot.fill(figure, &self.xs, &|_| 0.0, &|i| self.target[i].min(self.envelope[i]), Ink::AcceptedWash);
        if shows_fault {
            plot.fill(figure, &self.xs, &|i| self.envelope[i], &|i| self.target[i], Ink::Breach);
        }
    }

    /// A curve without its runs along 0, where it would only hide the axis.
    pub fn lifted(&self, heights: &[f64]) -> Vec<f64> {
        let is_zero = |i: usize| heights.get(i).is_none_or(|height| *height == 0.0);
        (0..heights.len())
            .map(|i| if is_zero(i.wrapping_sub(1)) && is_zero(i) && is_zero(i + 1) { f64::NAN } else { heights[i] })
            .collect()
    }
}
