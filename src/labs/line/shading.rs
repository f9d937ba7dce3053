//! The set A on the stage, and the area that a line of the proof is about.

use crate::chart::darts::Curves;
use crate::chart::figure::Figure;
use crate::chart::ink::Ink;
use crate::chart::marks::Label;
use crate::chart::plot::Plot;
use crate::link::keywords::Area;
use crate::numeric::interval::Interval;

/// With a set, only the part of the area that is over it.
pub fn draw(figure: &mut Figure, plot: &Plot, curves: &Curves, set: Option<Interval>, shaded: Option<Area>) {
    let Some(area) = shaded.or(set.map(|_| Area::Target)) else { return };
    let covered = |i: usize| curves.target[i].min(curves.envelope[i]);
    let floor = |i: usize| if area == Area::Waste { covered(i) } else { 0.0 };
    let ceiling = |i: usize| match area {
        _ if set.is_some_and(|set| !set.contains(curves.xs[i])) => floor(i),
        Area::Target => covered(i),
        Area::Envelope | Area::Waste => curves.envelope[i],
    };
    let ink = if area == Area::Target { Ink::Shade(3) } else { Ink::EnvelopeShade };
    plot.fill(figure, &curves.xs, &floor, &ceiling, ink);
    let Some(set) = set else { return };
    for end in [set.lo, set.hi].into_iter().filter(|end| plot.x.contains(*end)) {
        let edge = [plot.at(end, 0.0), plot.at(end, 1.0)];
        figure.dashed(&edge, Ink::Target, 1.2);
        figure.avoid(&edge);
    }
    figure.text(plot.clamped(set.intersect(plot.x).middle(), 0.97), Label::maths("A", Ink::Target, 18.0));
}

/// For a screen reader.
pub fn in_words(area: Area, has_set: bool) -> String {
    let part = match area {
        Area::Envelope => "under the envelope",
        Area::Target => "under the target",
        Area::Waste => "between the target and the envelope",
    };
    format!(" The area {part}{} is shaded.", if has_set { ", over the set A," } else { "" })
}
