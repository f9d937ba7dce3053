//! The label of the part of the target that is above the envelope.

use super::model::Line;
use crate::chart::darts::Curves;
use crate::chart::figure::Figure;
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::{Plot, Point};
use crate::numeric::INF;

/// As a share of the stage: a thinner breach is too small for a label to point at.
const VISIBLE_EXCESS: f64 = 0.02;

/// Inside the breach where it fits, and otherwise beside it with a line that points in.
pub fn label(figure: &mut Figure, line: &Line, plot: &Plot, curves: &Curves) {
    let excess = |i: usize| curves.target[i].min(1.0) - curves.envelope[i];
    let is_marked = line.envelope.shows_fault() && line.envelope.wrong_rule.is_none() && !line.envelope.is_exact();
    let worst = (0..curves.xs.len()).max_by(|a, b| excess(*a).total_cmp(&excess(*b)));
    let Some(worst) = worst.filter(|i| excess(*i) > VISIBLE_EXCESS && is_marked) else { return };
    let x = if line.is_whole() { curves.xs[worst].round() } else { curves.xs[worst] };
    let is_missed = |x: f64| line.ln_envelope(x) == -INF;
    let label =
        Label { size: 13.0, ..Label::new(if is_missed(x) { "never sampled" } else { "under-sampled" }, Ink::Fault) };
    let is_alike = |i: usize| {
        excess(i) > 0.0 && is_missed(if line.is_whole() { curves.xs[i].round() } else { curves.xs[i] }) == is_missed(x)
    };
    let around = (0..60).flat_map(|step| [worst.saturating_sub(2 * step), (worst + 2 * step).min(curves.xs.len() - 1)]);
    let around: Vec<usize> = around.filter(|i| is_alike(*i)).collect();
    let middle = |i: usize| plot.clamped(curves.xs[i], curves.envelope[i] + excess(i) / 2.0);
    let is_inside = |at: Point| {
        let [x, y] = plot.data(at);
        let i = curves.xs.partition_point(|other| *other < x).min(curves.xs.len() - 1);
        is_alike(i) && curves.envelope[i] < y && y < curves.target[i]
    };
    let half = label.width() / 2.0;
    let fits = |_, [x, y]: Point| [x - half, x, x + half].into_iter().all(|x| is_inside([x, y]));
    if figure.label_where(plot, &around.iter().map(|i| middle(*i)).collect::<Vec<_>>(), label.clone(), &fits).is_some()
    {
        return;
    }
    let edge: Vec<Point> = around.iter().map(|i| plot.clamped(curves.xs[*i], curves.target[*i])).collect();
    if let Some(at) = figure.label_where(plot, &edge, label, &|_, _| true) {
        figure.leader(at, half, middle(worst), Ink::Fault);
    }
}
