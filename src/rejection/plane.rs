//! M* in the plane. Branch and bound over tiles finds the peak. The highest ratio on a slice, which
//! the search on the line gives, follows any ridge outwards, straight or curved, and into any pole.

use super::bound::{Blowup, BlowupKind, Bound, Certainty, Peak, Place};
use super::judge::Judge;
use super::search::{self, Outcome};
use super::verdict::{LnAreas, Posed};
use crate::density::plane::tile::{Tile, Tiling};
use crate::density::plane::volume::{self, Volume};
use crate::density::plane::{Surface, closing_in, slice};
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::formula::error::{Fault, FormulaError};
use crate::formula::graph::{Graph, Id, Program, Test};
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{self, INF, decimal, optimise};
use std::rc::Rc;

const TOLERANCE: f64 = 1e-6;
/// Bounds tighten slowly along a curved edge, so more room is tolerated than on the line.
const UNSETTLED_GAP: f64 = 0.1;

/// How many tiles may be split: to find M*, and to tell only whether there is one.
pub const THOROUGH: usize = 3000;
pub const QUICK: usize = 400;

pub struct PlaneProblem {
    pub target: Rc<Surface>,
    pub proposals: [Rc<Proposal>; 2],
    pub ratio: Rc<Program>,
    pub bound: Bound,
}

/// A graph with ln f, ln g and ln(f/g), for the box on which both f and g live.
fn logarithms(
    target: &Surface,
    proposals: &[Rc<Proposal>; 2],
    spans: [Interval; 2],
) -> Result<(Graph, [Id; 3]), FormulaError> {
    let mut graph = Graph::within(&spans);
    let ln_f = target.definition.build(&mut graph)?.1;
    let first = proposals[0].definition.build(&mut graph)?.1;
    graph.first_axis = 1;
    let second = proposals[1].definition.build(&mut graph)?.1;
    let ln_g = graph.sum(&[(1.0, first), (1.0, second)]);
    let ratio = graph.log_ratio(ln_f, ln_g);
    if graph.is_exhausted() { Err(Fault::TooComplex.nowhere()) } else { Ok((graph, [ln_f, ln_g, ratio])) }
}

impl PlaneProblem {
    pub fn new(target: Rc<Surface>, proposals: [Rc<Proposal>; 2]) -> Result<Self, FormulaError> {
        Self::searched(target, proposals, THOROUGH)
    }

    pub fn searched(target: Rc<Surface>, proposals: [Rc<Proposal>; 2], splits: usize) -> Result<Self, FormulaError> {
        let (mut graph, [.., ratio]) = logarithms(&target, &proposals, target.domains.map(|domain| domain.span))?;
        let ratio = Rc::new(graph.completed(ratio));
        let bound =
            uncovered(&target, &proposals).unwrap_or_else(|| Climb::new(&target, &ratio).bound(&proposals, splits));
        Ok(Self { target, proposals, ratio, bound })
    }

    pub fn judge(&self) -> Judge {
        Judge::new(self.proposals.to_vec(), self.target.domains.to_vec(), self.ratio.clone())
    }
}

impl Posed for PlaneProblem {
    fn ln_areas(&self) -> LnAreas {
        LnAreas {
            target: self.target.volume.ln_total,
            proposal: self.proposals.iter().map(|proposal| proposal.ln_area).sum(),
        }
    }

    fn covered(&self, ln_m: f64) -> (f64, usize) {
        let spans = [0, 1].map(|axis| self.target.domains[axis].span.intersect(self.proposals[axis].domain.span));
        let Some((mut graph, [ln_f, ln_g, ratio])) = logarithms(&self.target, &self.proposals, spans)
            .ok()
            .filter(|_| spans.iter().all(|span| span.width() > 0.0))
        else {
            return (-INF, 0);
        };
        let ln_m = graph.constant(ln_m);
        let (excess, envelope) = (graph.difference(ratio, ln_m), graph.sum(&[(1.0, ln_m), (1.0, ln_g)]));
        let lower = graph.branch(Test::Positive, excess, envelope, ln_f);
        (Volume::new(&graph.completed(lower), spans, [&[], &[]], volume::QUICK).ln_total, 0)
    }

    fn telling_ln_m(&self) -> f64 {
        let marginals = &self.target.marginals;
        let grid = numeric::spaced(0.05, 0.95, 20).flat_map(|u| {
            numeric::spaced(0.05, 0.95, 20).map(move |v| [marginals[0].quantile(u), marginals[1].quantile(v)])
        });
        let mut ratios: Vec<f64> =
            grid.map(|point| self.ratio.certain_at(point).lo).filter(|ln| ln.is_finite()).collect();
        numeric::sort(&mut ratios);
        ratios.get(ratios.len() * 19 / 20).copied().unwrap_or(self.ln_areas().target - self.ln_areas().proposal)
    }
}

fn uncovered(target: &Surface, proposals: &[Rc<Proposal>; 2]) -> Option<Bound> {
    (0..2).find_map(|axis| {
        let (span, proposal) = (target.domains[axis].span, &proposals[axis]);
        let mut cuts: Vec<f64> =
            proposal.cuts.iter().copied().filter(|cut| span.contains(*cut)).chain([span.lo, span.hi]).collect();
        numeric::sort(&mut cuts);
        let is_gap = |gap: &Interval| {
            let inner = if gap.width().is_finite() {
                gap.middle()
            } else {
                numeric::within(
                    0.0,
                    gap.lo + 1.0 + 1e-6 * gap.lo.abs().min(1e200),
                    gap.hi - 1.0 - 1e-6 * gap.hi.abs().min(1e200),
                )
            };
            gap.width() > 1e-13 * gap.abs().lo && proposal.ln_at(inner) == -INF
        };
        let ln_mass = |gap: Interval| {
            Volume::new(
                &target.ln,
                [0, 1].map(|other| if other == axis { gap } else { target.domains[other].span }),
                [&[], &[]],
                volume::QUICK,
            )
            .ln_total
        };
        let gaps = cuts
            .windows(2)
            .map(|pair| Interval::new(pair[0], pair[1]))
            .filter(is_gap)
            .take(4)
            .map(|gap| (gap, ln_mass(gap)));
        let (stretches, masses): (Vec<Interval>, Vec<f64>) = gaps.filter(|gap| gap.1 > -INF).unzip();
        let share = masses.iter().map(|ln| (ln - target.volume.ln_total).exp()).sum::<f64>().min(1.0);
        (!stretches.is_empty()).then_some(Bound::Uncovered { axis, stretches, share })
    })
}

struct Climb<'a> {
    target: &'a Surface,
    ratio: &'a Program,
    /// (centre, spread) on each axis.
    scales: [(f64, f64); 2],
    best: (f64, Place),
    blowup: Option<Blowup>,
}

impl<'a> Climb<'a> {
    fn new(target: &'a Surface, ratio: &'a Program) -> Self {
        Self {
            target,
            ratio,
            scales: [0, 1].map(|axis| target.scale(axis)),
            best: (-INF, target.volume.summit),
            blowup: None,
        }
    }

    fn offer(&mut self, value: Interval, at: Place) {
        if !value.is_empty() && value.lo > self.best.0 && value.lo < INF {
            self.best = (value.lo, at);
        }
    }

    /// The highest ratio with `axis` fixed at `value`, and where; +∞ if it is unbounded there.
    fn profile(&self, axis: usize, value: f64) -> (f64, Place) {
        let place = |other: f64| if axis == 0 { [value, other] } else { [other, value] };
        let (centre, spread) = self.scales[1 - axis];
        let is_live = |other: f64| self.target.ln.certain_at(place(other)).hi > -INF;
        let bulk = Interval::point(centre).padded(6.0 * spread);
        match slice(self.ratio, self.target.domains, axis, value)
            .map(|curve| search::highest(&curve, bulk, &is_live, search::Effort::Slice))
        {
            Some(Outcome::Finite(peak)) => (peak.ln, place(peak.at[0])),
            Some(Outcome::Unbounded(blowups)) => (INF, place(blowups[0].at[0])),
            Some(Outcome::Infinite(_)) | None => (-INF, place(centre)),
        }
    }

    fn take_profile(&mut self, axis: usize, value: f64) -> (f64, Place) {
        let (ln, at) = self.profile(axis, value);
        if ln == INF {
            self.note_blowup(at);
        }
        self.offer(Interval::point(ln), at);
        (ln, at)
    }

    /// Where a slice is level, its highest point may lie anywhere along it, so `found` can point where nothing grows.
    /// It stands if no ray does better, as on a ridge.
    fn rising_direction(&self, found: Place) -> Place {
        let rises = |direction: &Place| {
            let [near, far] = [1e3, 1e6].map(|distance| {
                let step = distance * self.scales[0].1.max(self.scales[1].1);
                [0, 1].map(|axis| self.scales[axis].0 + step * direction[axis])
            });
            let [low, high] = [near, far].map(|at| self.ratio.certain_at(at));
            (0..2).all(|axis| self.target.domains[axis].span.contains(far[axis]))
                && low.lo > -INF
                && !high.is_empty()
                && high.lo > low.hi + 0.5
        };
        // The diagonal is last, since it is often the very edge of a region.
        let quarter = [[1.0, 0.0], [1.0, 0.5], [0.5, 1.0], [1.0, 1.0]];
        let rays = quarter.into_iter().flat_map(|[x, y]| [[x, y], [-y, x], [-x, -y], [y, -x]]);
        [found].into_iter().chain(rays).find(rises).unwrap_or(found)
    }

    /// Only the first is kept. A place far out is given as its direction.
    fn note_blowup(&mut self, at: Place) {
        if self.blowup.is_some() {
            return;
        }
        let away = [0, 1].map(|axis| numeric::within(at[axis] - self.scales[axis].0, -1e200, 1e200));
        let size = away[0].abs().max(away[1].abs());
        let is_far = (0..2).any(|axis| away[axis].abs() > 50.0 * self.scales[axis].1);
        let tidy = |value: f64, step: f64| decimal::round_at(value, step);
        let blowup = if is_far {
            Blowup { at: self.rising_direction(away.map(|part| tidy(part / size, 0.01))), kind: BlowupKind::Direction }
        } else {
            Blowup { at: [0, 1].map(|axis| tidy(at[axis], self.scales[axis].1 / 1e3)), kind: BlowupKind::Point }
        };
        self.blowup = Some(blowup);
    }

    /// Follows the profile towards `end`. If it keeps rising at its pace, it has no bound.
    fn follow(&mut self, axis: usize, end: f64, inward: f64) {
        let (centre, spread) = self.scales[axis];
        let keeps_rising = |[a, b, c]: [f64; 3]| c - b > 5e-3 && (c - b > 0.5 * (b - a) || b.is_infinite());
        let near = closing_in(end, inward, centre, spread).map(|value| self.take_profile(axis, value));
        let is_rising = keeps_rising(near.map(|found| found.0)) && near[2].0 >= self.best.0;
        // Far tails can turn late. Floats blur a ridge out there, so only a rise past the peak counts.
        let is_late = end.is_infinite() && !is_rising && {
            let far = [1e20, 1e32].map(|factor| self.profile(axis, centre + end.signum() * factor * spread).0);
            keeps_rising([near[2].0, far[0], far[1]]) && far[0] > near[2].0 + 5e-3
        };
        if is_rising || is_late {
            self.note_blowup(near[if end.is_infinite() { 1 } else { 2 }].1);
        }
    }

    /// Gives the room that is left above the best value, and the places where bounds never became finite.
    fn branch(&mut self, proposals: &[Rc<Proposal>; 2], splits: usize) -> (f64, Vec<Place>) {
        let spreads = self.scales.map(|scale| scale.1);
        let (mut queue, mut suspects) = (Queue::new(), Vec::new());
        let (mut tiling, mut pending) = Tiling::covering(
            self.ratio,
            self.target.domains.map(|domain| domain.span),
            [&proposals[0].cuts, &proposals[1].cuts],
        );
        for _ in 0..splits.min(splits * 40 / self.ratio.cost()) {
            for tile in pending.drain(..) {
                let centre = tiling.centre(tile);
                let bounds = tiling.bound(tile, spreads, Some(centre));
                self.offer(centre, tiling.middle(tile));
                // Among unbounded tiles the highest middle goes first, which leads into a pole.
                let priority = if bounds.whole.hi == INF {
                    1e6 + centre.lo.clamp(-1e5, 1e5)
                } else {
                    bounds.whole.hi.min(self.best.0.max(-1e300) + 1e5)
                };
                queue.push(priority, (tile, bounds.whole.hi, bounds.loose_axis));
            }
            let Some((_, (tile, _, axis))) =
                std::iter::from_fn(|| queue.pop()).find(|entry| entry.1.1 > self.best.0 + TOLERANCE)
            else {
                return (0.0, suspects);
            };
            match tiling.halves(tile, axis).filter(|_| tiling.region(tile)[axis].width() > 1e-11 * spreads[axis]) {
                Some(halves) => pending.extend(halves),
                None if suspects.len() < 2 => suspects.push(tiling.middle(tile)),
                None => {}
            }
        }
        let in_bulk = |tile: &Tile| {
            (0..2).all(|axis| {
                !tiling.region(*tile)[axis]
                    .intersect(Interval::point(self.scales[axis].0).padded(5.0 * spreads[axis]))
                    .is_empty()
            })
        };
        let ceiling = numeric::largest(
            std::iter::from_fn(|| queue.pop()).filter(|entry| in_bulk(&entry.1.0)).map(|entry| entry.1.1),
        );
        ((ceiling - self.best.0).max(2.0 * TOLERANCE), suspects)
    }

    /// Slides a slice past the best point, which finds the top even on the curved edge of a region.
    fn polish(&mut self, reach: f64, steps: usize) {
        for axis in 0..2 {
            let (at, span) = (self.best.1[axis], self.target.domains[axis].span);
            let range = Interval::point(at)
                .padded(reach * self.scales[axis].1)
                .intersect(span.padded(-1e-12 * self.scales[axis].1.max(at.abs())));
            if range.width().is_finite() && !range.is_empty() && self.blowup.is_none() {
                let value = if steps == 0 {
                    range.middle()
                } else {
                    optimise::peak(range.lo, range.hi, steps, &|value| self.profile(axis, value).0.min(1e300)).0
                };
                self.take_profile(axis, value);
            }
        }
    }

    fn bound(mut self, proposals: &[Rc<Proposal>; 2], splits: usize) -> Bound {
        let (gap, suspects) = self.branch(proposals, splits);
        for axis in 0..2 {
            self.take_profile(axis, self.target.marginals[axis].quantile(0.618_034));
            let (span, spread) = (self.target.domains[axis].span, self.scales[axis].1);
            let suspected = suspects
                .iter()
                .map(|point| decimal::round_at(point[axis], 1e-9 * spread))
                .flat_map(|cut| [(cut, 1.0), (cut, -1.0)]);
            for (end, inward) in self
                .target
                .ends(axis, self.ratio)
                .into_iter()
                .chain(suspected.filter(|end| span.contains(end.0 + end.1 * 1e-3 * spread)))
            {
                let region = [0, 1].map(|other| {
                    if other == axis {
                        Interval::point(end).padded(1e-6 * spread)
                    } else {
                        self.target.domains[other].span
                    }
                });
                if self.blowup.is_none()
                    && (end.is_infinite() || gap > 0.0 || !suspects.is_empty())
                    && (end.is_infinite() || self.ratio.enclose(&region, None).value.hi == INF)
                {
                    self.follow(axis, end, inward);
                }
            }
        }
        self.polish(0.0, 0);
        if gap > 0.0 {
            self.polish(0.15, 18);
        }
        let start = self.best.1;
        if start.iter().all(|value| value.is_finite()) {
            let moved = |steps: &[f64]| {
                [0, 1].map(|axis| {
                    numeric::within(
                        start[axis] + steps[axis] * self.scales[axis].1,
                        self.target.domains[axis].span.lo,
                        self.target.domains[axis].span.hi,
                    )
                })
            };
            let height = |steps: &[f64]| {
                Some(self.ratio.certain_at(moved(steps)))
                    .filter(|value| !value.is_empty() && value.lo < INF)
                    .map_or(INF, |value| -value.lo)
            };
            let at = moved(&optimise::minimum(&[0.0; 2], 1e-3, 120, &height).0);
            self.offer(self.ratio.certain_at(at), at);
        }
        let certainty = if gap > UNSETTLED_GAP && suspects.is_empty() {
            Certainty::Unsettled
        } else if gap > 0.0 || !suspects.is_empty() {
            Certainty::Search
        } else {
            Certainty::Intervals
        };
        let at = [0, 1].map(|axis| {
            if (self.best.1[axis] - self.scales[axis].0).abs() > 1e4 * self.scales[axis].1 {
                INF.copysign(self.best.1[axis])
            } else {
                decimal::round_at(self.best.1[axis], 1e-4 * self.scales[axis].1)
            }
        });
        match self.blowup {
            Some(blowup) => Bound::Unbounded(vec![blowup]),
            None => Bound::Finite(Peak {
                ln: self.best.0,
                at,
                is_limit: at.iter().any(|value| value.is_infinite()),
                certainty,
            }),
        }
    }
}

/// Points on the target's ridges far from its mass, for a fit to respect: (place, ln f).
pub fn far_ridges(target: &Surface) -> Vec<(Place, f64)> {
    let climb = Climb::new(target, &target.ln);
    let mut points = Vec::new();
    for axis in 0..2 {
        let (centre, spread) = climb.scales[axis];
        let values = [3.0, 5.0, 10.0, 100.0, 1e4]
            .into_iter()
            .flat_map(|factor| [centre - factor * spread, centre + factor * spread]);
        points.extend(
            values
                .filter(|value| target.domains[axis].span.contains(*value))
                .map(|value| climb.profile(axis, value))
                .map(|(ln, at)| (at, ln)),
        );
    }
    points.retain(|(at, ln)| ln.is_finite() && at.iter().all(|value| value.is_finite()));
    points
}
