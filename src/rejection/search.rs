//! The highest value of a curve, by branch and bound.
//!
//! A cell is dropped only when its interval bound shows that it cannot beat the best value so far,
//! and that value counts only as far as rounding cannot explain it. So neither a needle nor
//! cancellation can mislead the search; it can only run out of work, and then it says so.

use super::bound::{Blowup, Certainty, Peak};
use crate::density::curve::{Approach, Curve, Piece};
use crate::density::growth::Growth;
use crate::density::support::Domain;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{INF, optimise, ranking};

/// On the log scale, so a relative error in M*.
const TOLERANCE: f64 = 1e-7;
/// More room than this in the bulk is owned up to in the verdict.
const UNSETTLED_GAP: f64 = 1e-3;
/// Up to this whole number, wide bounds are not put down to rounding.
const NOISELESS: f64 = 1e6;
/// A logarithm that only a tail without bound reaches.
const RUNAWAY: f64 = 1e9;
/// A ceiling this far above the best value bounds nothing.
const BOUNDLESS_GAP: f64 = 10.0;

/// The cells that a search may split: as many as its operations pay for, within limits.
struct Budget {
    operations: usize,
    fewest: usize,
    most: usize,
}

/// For the bulk and for the outskirts.
const BUDGETS: [Budget; 2] =
    [Budget { operations: 160_000, fewest: 120, most: 6000 }, Budget { operations: 50_000, fewest: 30, most: 1500 }];

/// A slice of the plane is one of dozens, so it gets a tenth of the work.
#[derive(Clone, Copy)]
pub enum Effort {
    Full = 1,
    Slice = 10,
}

pub enum Outcome {
    Finite(Peak),
    Unbounded(Vec<Blowup>),
    /// The curve is exactly +∞ here.
    Infinite(f64),
}

struct Best<'a> {
    value: Interval,
    x: f64,
    /// Where a local search may improve on it.
    home: Option<(&'a Piece, Interval)>,
    is_limit: bool,
}

struct Search<'a> {
    curve: &'a Curve,
    bulk: Interval,
    /// Whether the target has any mass at a point.
    is_live: &'a dyn Fn(f64) -> bool,
    best: Best<'a>,
    queues: [Queue<(usize, Cell)>; 2],
    blowups: Vec<Blowup>,
    certainty: Certainty,
}

/// `bulk` is where the target's mass is. It is searched first, and hardest.
pub fn highest(curve: &Curve, bulk: Interval, is_live: &dyn Fn(f64) -> bool, effort: Effort) -> Outcome {
    let best = Best { value: Interval::point(-INF), x: curve.domain.home(), home: None, is_limit: false };
    let mut search = Search {
        curve,
        bulk,
        is_live,
        best,
        queues: [Queue::new(), Queue::new()],
        blowups: Vec::new(),
        certainty: Certainty::Intervals,
    };
    search.take_limits();
    if search.blowups.is_empty() {
        for (place, piece) in curve.pieces.iter().enumerate() {
            piece.cells.iter().for_each(|cell| search.start(place, *cell));
        }
        for zone in 0..2 {
            search.refine(zone, effort);
            search.polish();
        }
    }
    search.outcome()
}

impl<'a> Search<'a> {
    fn domain(&self) -> Domain {
        self.curve.domain
    }

    fn doubt(&mut self, certainty: Certainty) {
        if certainty > self.certainty {
            self.certainty = certainty;
        }
    }

    fn take_limit(&mut self, point: f64, growth: Growth) {
        if growth.limit == INF {
            self.blowups.push(Blowup::on_line(point, growth.power));
        } else if growth.limit > self.best.value.lo && !growth.oscillates {
            self.best = Best { value: Interval::point(growth.limit), x: point, home: None, is_limit: true };
        }
    }

    fn take_limits(&mut self) {
        for piece in &self.curve.pieces {
            for approach in &piece.approaches {
                match (approach.growth, approach.observed_power(&piece.ln)) {
                    (Some(growth), _) => self.take_limit(approach.point, growth),
                    (None, power) if power > 1e-3 => self.blowups.push(Blowup::on_line(approach.point, power)),
                    (None, power) => self.doubt(if power > 1e-6 { Certainty::Unsettled } else { Certainty::Search }),
                }
            }
        }
    }

    /// The value at a point. A whole number carries mass even where it sits on a step or divides by 0, so that
    /// its bounds are wide. It then counts as the trials will find it.
    fn value(&self, piece: &Piece, x: f64) -> Interval {
        let bounds = piece.ln.certain(x);
        let is_atom = self.domain().is_whole && (x.abs() <= NOISELESS || self.bulk.contains(x));
        if is_atom && bounds.width() > UNSETTLED_GAP { Interval::point(piece.ln.at(x)) } else { bounds }
    }

    fn offer(&mut self, piece: &'a Piece, x: f64, value: Interval, around: Interval) {
        // A limit keeps its place against a point that only ties with it.
        if !value.is_empty() && value.lo > self.best.value.lo && (value.lo < INF || (self.is_live)(x)) {
            self.best = Best { value, x, home: Some((piece, around)), is_limit: false };
        }
    }

    fn start(&mut self, place: usize, cell: Cell) {
        let (piece, inner) = (&self.curve.pieces[place], self.domain().points(cell));
        let exact_ends = [cell.lo, cell.hi].into_iter().filter(|_| !self.curve.domain.is_whole);
        for x in [inner.lo, inner.hi].into_iter().chain(exact_ends) {
            let value = self.value(piece, x);
            if value.lo < INF || self.domain().is_whole {
                self.offer(piece, x, value, Interval::point(x));
            }
        }
        self.consider(place, cell);
    }

    fn consider(&mut self, place: usize, cell: Cell) {
        let (domain, piece) = (self.domain(), &self.curve.pieces[place]);
        if let Some(points) = domain.listed(cell, 8.0) {
            return points.into_iter().for_each(|x| self.offer(piece, x, self.value(piece, x), Interval::point(x)));
        }
        let (inner, middle) = (domain.points(cell), domain.middle(cell));
        let (bounds, centre) = piece.ln.bound(inner, middle);
        let centre = if centre.width() > UNSETTLED_GAP { self.value(piece, middle) } else { centre };
        self.offer(piece, middle, centre, inner);
        // Splitting cannot see through rounding error, so a cell that is all noise is left.
        let mut noise = centre.width().max(0.0);
        if noise > TOLERANCE {
            noise =
                [inner.lo, inner.hi].iter().fold(noise, |least, &x| least.min(piece.ln.certain(x).width().max(0.0)));
        }
        let is_noise = bounds.hi <= centre.lo + 3.0 * noise || noise == INF;
        if bounds.hi > self.best.value.lo + TOLERANCE && !is_noise {
            let is_beside = |point: f64| (inner - Interval::point(point)).magnitude() < 1e-3 * self.bulk.width();
            let is_outskirts = inner.intersect(self.bulk).is_empty()
                || piece.approaches.iter().any(|approach| is_beside(approach.point));
            self.queues[usize::from(is_outskirts)].push(bounds.hi, (place, cell));
        } else if noise > 1e-3 && bounds.hi > self.best.value.lo + UNSETTLED_GAP {
            self.doubt(Certainty::Search);
        }
    }

    /// Whether a cell lies in a wavy tail that neither bound reaches. An expansion follows only a few of a wave's
    /// phases, so there it does not stand in for a ceiling.
    fn is_boundless(&self, place: usize, cell: Cell, gap: f64) -> bool {
        let is_beyond = |approach: &&Approach| approach.point == INF.copysign(cell.middle() - self.bulk.middle());
        let mut ends = self.curve.pieces[place].approaches.iter().filter(is_beyond);
        gap > BOUNDLESS_GAP && ends.any(|approach| approach.growth.is_none_or(|growth| growth.oscillates))
    }

    fn refine(&mut self, zone: usize, effort: Effort) {
        let Budget { operations, fewest, most } = BUDGETS[zone];
        let mut allowance =
            (operations / self.curve.ln.cost()).clamp(self.curve.ln.affordable(fewest), most) / effort as usize;
        while let Some((ceiling, (place, cell))) = self.queues[zone].pop() {
            let gap = ceiling - self.best.value.lo;
            if gap <= TOLERANCE || self.best.value.lo == INF || !self.blowups.is_empty() {
                return;
            } else if allowance == 0 {
                let is_serious = if zone == 0 { gap > UNSETTLED_GAP } else { self.is_boundless(place, cell, gap) };
                return self.doubt(if is_serious {
                    Certainty::Unsettled
                } else if gap > 10.0 * TOLERANCE {
                    Certainty::Search
                } else {
                    Certainty::Intervals
                });
            }
            allowance -= 1;
            match self
                .domain()
                .halves(cell)
                .filter(|_| self.curve.domain.is_whole || cell.hi - cell.lo > 1e-15 * cell.hi.abs())
            {
                Some(halves) => halves.into_iter().for_each(|half| self.consider(place, half)),
                // A pole or a 0/0 that was not among the listed cuts.
                None if ceiling == INF && zone == 0 => {
                    allowance = allowance.saturating_sub(50);
                    for side in [-1.0, 1.0] {
                        match Growth::towards(&self.curve.pieces[place].ln, cell.middle(), side) {
                            Some(growth) => self.take_limit(cell.middle(), growth),
                            None => self.doubt(Certainty::Search),
                        }
                    }
                }
                None => {}
            }
        }
    }

    /// Climbs to the very top, so that M* has all its digits.
    fn polish(&mut self) {
        let Some((piece, around)) = self.best.home.filter(|home| !self.curve.domain.is_whole && home.1.width() > 0.0)
        else {
            return;
        };
        let range = around.padded(around.width()).intersect(piece.trusted(self.domain()));
        let (x, _) = optimise::peak(range.lo, range.hi, 70, &|x| piece.ln.at(x));
        self.offer(piece, x, piece.ln.certain(x), Interval::point(x));
    }

    fn outcome(mut self) -> Outcome {
        let Best { value, x, is_limit, .. } = self.best;
        // The crests of a wave can climb without end between the phases that its expansion tries.
        let is_wavy = |a: &&Approach| a.point == INF.copysign(x) && a.growth.is_none_or(|growth| growth.oscillates);
        if value.lo > RUNAWAY && self.certainty > Certainty::Intervals && !self.bulk.contains(x) {
            self.blowups.extend(self.curve.approaches().find(is_wavy).map(|a| Blowup::on_line(a.point, INF)));
        }
        if value.lo == INF {
            return Outcome::Infinite(x);
        } else if !self.blowups.is_empty() {
            // A wave has poles without end. Those in the picture are the ones to name.
            if self.blowups.len() > 4 {
                let distances: Vec<f64> =
                    self.blowups.iter().map(|blowup| (blowup.at[0] - self.bulk.middle()).abs()).collect();
                self.blowups = ranking(&distances).into_iter().map(|place| self.blowups[place]).collect();
            }
            return Outcome::Unbounded(self.blowups);
        }
        // Still climbing at the last trusted point: the top lies where floats cannot go.
        let is_beyond = self.curve.approaches().any(|a| {
            a.reach == x && a.growth.is_some_and(|growth| !growth.oscillates && growth.limit < value.lo - 1e-5)
        });
        if is_beyond || value.lo == -INF || value.lo > 1e300 {
            self.doubt(Certainty::Unsettled);
        }
        let ln = if value.width() < TOLERANCE { value.middle() } else { value.lo };
        Outcome::Finite(Peak { ln, at: [x, 0.0], is_limit, certainty: self.certainty })
    }
}
