//! A plot's axes, with their ticks and labels.

use super::figure::Figure;
use super::ink::Ink;
use super::marks::Label;
use super::plot::Plot;
use crate::link::labels::ValueLabels;
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use std::f64::consts::LN_10;

/// In steps: a tick that rounding puts just past an end of the range still counts.
const ROUNDING: f64 = 1e-9;

/// Round values in `range`, no more than about `most` of them.
pub fn ticks(range: Interval, most: f64, is_whole: bool) -> Vec<f64> {
    let least = (range.width() / most.max(1.5)).max(f64::from(is_whole));
    let unit = 10_f64.powf(least.log10().floor());
    let step = unit * [1.0, 2.0, 5.0].into_iter().find(|step| step * unit >= least).unwrap_or(10.0);
    let first = (range.lo / step - ROUNDING).ceil();
    (0..40)
        .map(|i| decimal::round_at((first + f64::from(i)) * step, step))
        .take_while(|tick| *tick <= range.hi + ROUNDING * step)
        .collect()
}

pub fn tick_text(value: f64) -> String {
    let plain = decimal::exact(value);
    let short = format!("{value:e}");
    decimal::pretty(if plain.len() > 7 && short.len() + 1 < plain.len() { &short } else { &plain })
}

/// With more names than this, numbers tell a reader more.
const MOST_NAMES: usize = 200;

impl Plot {
    /// The whole figure, less a margin on the left for labels and one below for ticks.
    pub fn filling(figure: &Figure, left: f64, x: Interval, y: Interval) -> Self {
        Self::new([left, 8.0], [figure.size[0] - 4.0, figure.size[1] - 22.0], x, y)
    }

    pub fn baseline(&self, figure: &mut Figure) {
        figure.line(vec![[self.left(), self.bottom()], [self.right(), self.bottom()]], Ink::Rule, 1.0);
    }

    pub fn frame(&self, figure: &mut Figure) {
        let corners = [
            [self.left(), self.top()],
            [self.right(), self.top()],
            [self.right(), self.bottom()],
            [self.left(), self.bottom()],
        ];
        figure.line([&corners[..], &corners[..1]].concat(), Ink::Rule, 1.0);
    }

    /// Labels under the box, less any that would touch the one before.
    pub fn x_labels(&self, figure: &mut Figure, labels: &mut dyn Iterator<Item = (f64, String)>) {
        let mut free_from = f64::NEG_INFINITY;
        for (x, text) in labels {
            let (label, centre) = (Label::new(text, Ink::Muted), self.px(x));
            let half = label.width() / 2.0;
            if centre - half >= free_from.max(-4.0) && centre + half <= figure.size[0] + 4.0 {
                free_from = centre + half + 5.0;
                figure.text([centre, self.bottom() + 13.0], label);
            }
        }
    }

    /// Each name is cut to the room that its value has, but keeps a few letters.
    fn named_axis(&self, figure: &mut Figure, labels: &ValueLabels) {
        const FEWEST_LETTERS: usize = 4;
        let room = self.across.width() / self.x.width() - 6.0;
        let fitted = |name: &str| {
            let cut = |length: usize| name.chars().take(length).collect::<String>() + "…";
            let mut forms = [name.to_string()]
                .into_iter()
                .chain((FEWEST_LETTERS..name.chars().count().saturating_sub(1)).rev().map(cut))
                .peekable();
            while forms.clone().count() > 1
                && forms.next_if(|form| Label::new(form.clone(), Ink::Muted).width() > room).is_some()
            {}
            forms.next().unwrap_or_default()
        };
        self.baseline(figure);
        self.x_labels(
            figure,
            &mut labels.pairs().filter(|(x, _)| self.x.contains(*x)).map(|(x, name)| (x, fitted(name))),
        );
    }

    pub fn x_axis(&self, figure: &mut Figure, is_whole: bool) {
        if let Some(labels) = figure.value_labels.clone().filter(|labels| is_whole && labels.names.len() <= MOST_NAMES)
        {
            return self.named_axis(figure, &labels);
        }
        let longest = ticks(self.x, 6.0, is_whole)
            .into_iter()
            .map(|tick| Label::new(tick_text(tick), Ink::Muted).width())
            .fold(0.0, f64::max);
        let most = self.across.width()
            / (longest + if is_whole { 10.0 } else { 30.0 }).max(if is_whole { 24.0 } else { 44.0 });
        self.baseline(figure);
        self.x_labels(
            figure,
            &mut ticks(self.x, most.min(20.0), is_whole).into_iter().map(|tick| (tick, tick_text(tick))),
        );
    }

    pub fn y_labels(&self, figure: &mut Figure, labels: &mut dyn Iterator<Item = (f64, String)>) {
        for (y, text) in labels {
            figure.line(vec![[self.left(), self.py(y)], [self.right(), self.py(y)]], Ink::Grid, 1.0);
            figure.text([self.left() - 7.0, self.py(y)], Label::new(text, Ink::Muted).right());
        }
    }

    pub fn y_axis(&self, figure: &mut Figure) {
        self.y_labels(
            figure,
            &mut ticks(self.y, (self.down.width() / 38.0).min(7.0), false)
                .into_iter()
                .map(|tick| (tick, tick_text(tick))),
        );
    }

    /// For a plot whose y runs from 0 to 1, where those stand for e to the powers in `lns`.
    pub fn log_axis(&self, figure: &mut Figure, lns: Interval) {
        let powers =
            ticks(Interval::new(lns.lo / LN_10, lns.hi / LN_10), (self.down.width() / 36.0).clamp(2.6, 7.0), true);
        let text = |power: f64| {
            if (-2.0..=3.0).contains(&power) {
                tick_text(10_f64.powf(power))
            } else {
                decimal::pretty(&format!("1e{power}"))
            }
        };
        self.y_labels(
            figure,
            &mut powers.into_iter().map(|power| ((power * LN_10 - lns.lo) / lns.width(), text(power))),
        );
    }

    /// For a plot whose y runs from 0 to 1, where 1 stands for e^`ln_top`. A far-off power of ten is written once.
    pub fn share_axis(&self, figure: &mut Figure, ln_top: f64) {
        let power = (ln_top / LN_10).floor();
        let power = if (-2.0..=3.0).contains(&power) { 0.0 } else { power };
        let top = (ln_top - power * LN_10).exp();
        let marks = ticks(Interval::new(0.0, top), (self.down.width() / 42.0).clamp(2.6, 5.0), false);
        self.y_labels(figure, &mut marks.into_iter().map(|tick| (tick / top, tick_text(tick))));
        if power != 0.0 && power.is_finite() {
            figure.text(
                [self.left() + 2.0, self.top() - 5.0],
                Label::new(format!("×{}", decimal::pretty(&format!("1e{power}"))), Ink::Muted).left().haloed(),
            );
        }
    }
}
