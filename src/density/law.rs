//! A definition that has been checked to be a density, with its area and its table.

use super::curve::{Curve, Cuts, Piece};
use super::definition::Definition;
use super::support::Domain;
use super::table::{Accuracy, Table};
use crate::formula::error::FormulaError;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF, optimise, special};
use std::cell::OnceCell;
use std::collections::VecDeque;

pub struct Law {
    pub definition: Definition,
    pub curve: Curve,
    pub table: Table,
    moments: OnceCell<Moments>,
}

/// `None` where the moment does not exist.
#[derive(Clone, Copy, Debug)]
pub struct Moments {
    pub mean: Option<f64>,
    pub sd: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Defect {
    Negative,
    Undefined,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    Formula(FormulaError),
    /// `sound` is the longest run on which there is no defect, if the density is not 0 there.
    Defect {
        defect: Defect,
        stretch: Interval,
        sound: Option<Interval>,
    },
    ZeroArea,
    /// Infinite or too large to compute, with no one place to blame.
    AreaOverflow,
    /// Towards this point, where the density is about ω^power.
    InfiniteArea {
        point: f64,
        power: f64,
    },
    /// All the mass lies between neighbouring floats.
    TooNarrow(f64),
}

impl From<FormulaError> for Flaw {
    fn from(error: FormulaError) -> Self {
        Self::Formula(error)
    }
}

/// The stretch of the line outside which a formula is 0 by its own conditions.
pub fn stated_span(definition: &Definition) -> Result<Interval, Flaw> {
    Ok(occupied(&Curve::new(Domain::LINE, &[], Cuts::Solve, &|graph| definition.build(graph))?.pieces))
}

impl Law {
    pub fn new(definition: Definition, domain: Domain, accuracy: Accuracy) -> Result<Self, Flaw> {
        let curve = Curve::new(domain, &[], Cuts::Solve, &|graph| definition.build(graph))?;
        Self::of_curve(definition, curve, accuracy)
    }

    fn of_curve(definition: Definition, curve: Curve, accuracy: Accuracy) -> Result<Self, Flaw> {
        let domain = curve.domain;
        check_values(&curve)?;
        check_ends(&curve)?;
        let table = Table::new(&curve, accuracy);
        let middle = Interval::new(table.quantile(0.25), table.quantile(0.75));
        let is_pole = |x: f64| curve.approaches().any(|approach| approach.point == x);
        if table.ln_area == INF {
            return Err(Flaw::AreaOverflow);
        } else if !table.ln_area.is_finite() {
            return Err(Flaw::ZeroArea);
        } else if !domain.is_whole && middle.width() < 1e-12 * middle.magnitude() && !is_pole(middle.hi) {
            return Err(Flaw::TooNarrow(middle.hi));
        }
        Ok(Self { definition, curve, table, moments: OnceCell::new() })
    }

    /// On the support that the formula states: the line, less any ends on which it is 0.
    pub fn on_stated_support(definition: Definition, accuracy: Accuracy) -> Result<Self, Flaw> {
        let curve = Curve::new(Domain::LINE, &[], Cuts::Solve, &|graph| definition.build(graph))?;
        let span = occupied(&curve.pieces);
        match Domain::new(span.lo, span.hi, false) {
            Ok(domain) if span != Interval::ENTIRE => Self::new(definition, domain, accuracy),
            _ => Self::of_curve(definition, curve, accuracy),
        }
    }

    pub fn domain(&self) -> Domain {
        self.curve.domain
    }

    /// The smallest stretch outside which the density is 0.
    pub fn occupied(&self) -> Interval {
        occupied(&self.curve.pieces).intersect(self.domain().span)
    }

    pub fn moments(&self) -> Moments {
        *self.moments.get_or_init(|| {
            let median = self.table.quantile(0.5);
            let mean = self.moment(median, 1.0).map(|(size, below)| median + size * (1.0 - 2.0 * below));
            Moments { mean, sd: mean.and_then(|mean| self.moment(mean, 2.0)).map(|(variance, _)| variance.sqrt()) }
        })
    }

    /// E|X − centre|ᵖ, and the share of it that comes from below the centre.
    fn moment(&self, centre: f64, power: f64) -> Option<(f64, f64)> {
        let weighted = Curve::new(self.domain(), &self.curve.cuts(), Cuts::Known, &|graph| {
            let (sign, ln) = self.definition.build(graph)?;
            let offset = graph.offset(0, centre);
            let ln_offset = graph.logarithm(offset).1;
            Ok((sign, graph.sum(&[(1.0, ln), (power, ln_offset)])))
        });
        let weighted = weighted.ok().filter(|curve| check_ends(curve).is_ok())?;
        let table = Table::new(&weighted, Accuracy::Area);
        Some(((table.ln_area - self.table.ln_area).exp(), table.cdf(centre)))
    }
}

fn occupied(pieces: &[Piece]) -> Interval {
    let is_zero =
        |piece: &&Piece| piece.ln.constant() == Some(-INF) && piece.sign.constant().is_some_and(f64::is_finite);
    pieces.iter().filter(|piece| !is_zero(piece)).fold(Interval::EMPTY, |hull, piece| hull.hull(piece.span))
}

pub fn check_ends(curve: &Curve) -> Result<(), Flaw> {
    let mut nearest: Option<(f64, f64)> = None;
    let distance = |point: f64| (point - curve.domain.home()).abs();
    for piece in &curve.pieces {
        for approach in &piece.approaches {
            let tie = if approach.point.is_finite() { 1.0 } else { -1.0 };
            let observed = || approach.observed_power(&piece.ln);
            let (power, is_integrable) = approach
                .growth
                .map_or_else(|| (observed(), observed() < tie - 1e-3), |growth| (growth.power, growth.is_integrable));
            if !is_integrable && nearest.is_none_or(|other| distance(approach.point) < distance(other.0)) {
                nearest = Some((approach.point, power));
            }
        }
    }
    nearest.map_or(Ok(()), |(point, power)| Err(Flaw::InfiniteArea { point, power }))
}

fn check_values(curve: &Curve) -> Result<(), Flaw> {
    let budget = (60_000 / curve.pieces.len() / curve.ln.cost()).clamp(4, 600);
    let found: Vec<_> = curve.pieces.iter().map(|piece| defect(curve.domain, piece, budget)).collect();
    let distance =
        |stretch: Interval| Interval::new(stretch.lo - curve.domain.home(), stretch.hi - curve.domain.home()).abs().lo;
    let Some((defect, mut stretch)) =
        found.iter().flatten().copied().reduce(|a, b| if distance(b.1) <= distance(a.1) { b } else { a })
    else {
        return Ok(());
    };
    for other in found.iter().chain(found.iter().rev()).flatten() {
        if other.0 == defect && !other.1.intersect(stretch).is_empty() {
            stretch = stretch.hull(other.1);
        }
    }
    let mut runs = Vec::new();
    let mut start = 0;
    for run in found.split(Option::is_some) {
        runs.push(occupied(&curve.pieces[start..start + run.len()]));
        start += run.len() + 1;
    }
    let is_better = |a: &Interval, b: &Interval| {
        b.width() > 1.01 * a.width() || b.width() > 0.99 * a.width() && distance(*b) <= distance(*a)
    };
    let mut sound = runs
        .into_iter()
        .filter(|run| !run.is_empty() && distance(*run) < 1e6)
        .reduce(|a, b| if is_better(&a, &b) { b } else { a });
    if curve.domain.is_whole {
        let span = curve.domain.span;
        sound =
            (stretch == Interval::point(span.lo) && span.hi > span.lo).then_some(Interval::new(span.lo + 1.0, span.hi));
    }
    Err(Flaw::Defect { defect, stretch, sound })
}

/// A defect counts only where rounding cannot explain it.
pub fn defect_of(sign: Interval, ln: Interval) -> Option<Defect> {
    if sign.is_empty() || ln.is_empty() || ln.lo == INF {
        Some(Defect::Undefined)
    } else {
        (sign.hi < 0.0 && ln.lo > -INF).then_some(Defect::Negative)
    }
}

/// A whole number at which `is_bad` begins to hold, on the way from `home` to `bad`. A search may land millions beyond it.
fn start_of_run(home: f64, bad: f64, is_bad: &dyn Fn(f64) -> bool) -> f64 {
    if is_bad(home) {
        return home;
    }
    let side = (bad - home).signum();
    side * optimise::boundary(side * home, side * bad, &|outward| is_bad(side * outward.floor()))
}

fn defect(domain: Domain, piece: &Piece, budget: usize) -> Option<(Defect, Interval)> {
    let defect_at = |x: f64| defect_of(piece.sign.certain(x), piece.ln.certain(x));
    let located = |defect: Defect, x: f64| {
        let home = numeric::within(domain.home(), piece.span.lo.ceil(), piece.span.hi.floor());
        let x = if domain.is_whole { start_of_run(home, x, &|k| defect_at(k) == Some(defect)) } else { x };
        (defect, Interval::point(x))
    };
    let mut cells: VecDeque<Cell> = piece.cells.iter().copied().collect();
    let mut is_first = true;
    for _ in 0..budget {
        let cell = cells.pop_front()?;
        let [sign, ln] = [&piece.sign, &piece.ln].map(|program| program.enclose(&[domain.points(cell)], None));
        let may_be_infinite = ln.value.lo == INF || domain.is_whole && ln.value.hi == INF;
        if sign.value.lo <= 0.0 || sign.maybe_undefined || ln.maybe_undefined || may_be_infinite {
            if let Some(points) = domain.listed(cell, 16.0) {
                match points.into_iter().find_map(|x| Some(located(defect_at(x)?, x))) {
                    None => continue,
                    found => return found,
                }
            }
            let x = domain.middle(cell);
            // One bad point on the line, such as the 0/0 in sin(x)/x, is harmless.
            let beside = if domain.is_whole { x } else { x + 1e-6 * (x - cell.lo).min(cell.hi - x) };
            if let Some(defect) = defect_at(x).filter(|defect| defect_at(beside) == Some(*defect)) {
                return Some(if is_first && !domain.is_whole { (defect, piece.span) } else { located(defect, x) });
            }
            cells.extend(domain.halves(cell).into_iter().flatten());
        }
        is_first = false;
    }
    None
}

/// The logarithms of weights, if they can be weights at all.
pub fn ln_weights(weights: &[f64], first: f64) -> Result<Definition, Flaw> {
    if let Some(place) = weights.iter().position(|weight| *weight < 0.0) {
        return Err(Flaw::Defect {
            defect: Defect::Negative,
            stretch: Interval::point(first + place as f64),
            sound: None,
        });
    }
    let ln: std::rc::Rc<[f64]> = weights.iter().map(|weight| weight.ln()).collect();
    if special::ln_sum(ln.iter().copied()) == -INF {
        Err(Flaw::ZeroArea)
    } else {
        Ok(Definition::Weights { first, ln })
    }
}
