//! The proposal that needs the fewest trials, within a family or across them.
//!
//! A simplex search minimises the largest f/g over a set of probes, which is refined around the
//! places where the envelope touches. The answer is rounded, and then checked by the true bound.

use super::problem::Problem;
use crate::density::families;
use crate::density::family::{self, Family, Member, Role, Sketch};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::numeric::{self, INF, decimal, optimise};
use std::rc::Rc;

/// A family must save this much, on the log scale, for each place that it stands further down the list.
const SIMPLICITY: f64 = 3e-4;

#[derive(Clone)]
struct Probes<'a> {
    target: &'a Law,
    sketch: Sketch,
    /// (x, ln f), in rising x.
    points: Vec<(f64, f64)>,
    /// Two points on the way to each end or pole. A ratio that still rises between them is unbounded.
    trends: Vec<[(f64, f64); 2]>,
}

pub fn sketch(target: &Law) -> Sketch {
    let (table, span) = (&target.table, target.occupied());
    let spread =
        ((table.quantile(0.9) - table.quantile(0.1)) / 2.56).max(if target.domain().is_whole { 0.5 } else { 1e-100 });
    let cut = |end: f64, u: f64| {
        if end.is_finite() {
            end
        } else if target.domain().is_whole {
            table.quantile(u)
        } else {
            decimal::round_at(table.quantile(u), spread)
        }
    };
    Sketch { lo: cut(span.lo, 0.002), hi: cut(span.hi, 0.998), centre: table.quantile(0.5), spread }
}

impl<'a> Probes<'a> {
    fn new(target: &'a Law) -> Self {
        let (table, sketch, span) = (&target.table, sketch(target), target.occupied());
        let tails = [1e-12, 1e-8, 1e-5, 1e-3, 4e-3].into_iter().flat_map(|tail| [tail, 1.0 - tail]);
        let mut xs: Vec<f64> = numeric::spaced(0.01, 0.99, 50).chain(tails).map(|u| table.quantile(u)).collect();
        xs.extend(numeric::spaced(table.quantile(0.004), table.quantile(0.996), 40));
        let cuts = target.curve.cuts();
        xs.extend(
            cuts.iter()
                .take(120)
                .flat_map(|cut| [-1.0, 1.0].map(|side| cut + side * (1e-12 * cut.abs()).max(1e-14 * sketch.spread))),
        );
        let mut probes = Self { target, sketch, points: Vec::new(), trends: Vec::new() };
        for (end, inward) in [(span.lo, 1.0), (span.hi, -1.0)] {
            let approach = target.curve.approaches().find(|approach| approach.point == end);
            let (anchor, side, far) = match approach {
                Some(approach) if end.is_infinite() => {
                    (sketch.centre, -inward, (approach.reach - sketch.centre).abs().min(1e60 * sketch.spread))
                }
                Some(approach) => (end, inward, (approach.reach - end).abs().max(1e-60 * sketch.spread)),
                None if target.domain().is_whole => continue,
                None => (end, inward, (1e-11 * end.abs()).max(1e-60 * sketch.spread)),
            };
            let on_the_way = |share: f64| anchor + side * sketch.spread * (far / sketch.spread).powf(share);
            xs.extend([0.02, 0.04, 0.08, 0.16, 0.3].map(on_the_way));
            if !approach.and_then(|approach| approach.growth).is_some_and(|growth| growth.oscillates) {
                probes.trends.push([0.75, 1.0].map(|share| probes.probe(on_the_way(share))));
            }
        }
        probes.add(xs.into_iter().chain([span.lo, span.hi].into_iter().filter(|_| target.domain().is_whole)));
        probes
    }

    fn probe(&self, x: f64) -> (f64, f64) {
        let x = if self.target.domain().is_whole { x.round() } else { x };
        (x, self.target.curve.at(x))
    }

    fn add(&mut self, xs: impl Iterator<Item = f64>) {
        let mut xs: Vec<f64> = xs.filter(|x| x.is_finite()).chain(self.points.iter().map(|point| point.0)).collect();
        numeric::sort(&mut xs);
        self.points = xs.into_iter().map(|x| self.probe(x)).filter(|point| point.1.is_finite()).collect();
        self.points.dedup();
    }

    /// ln(f/g) without g's constant, less what rounding could have added.
    fn ratio(family: &Family, values: &[f64], (x, ln_f): (f64, f64)) -> f64 {
        ln_f - (family.ln_kernel)(values, x) - 1e-14 * ln_f.abs()
    }

    /// About ln M*, with a penalty for a ratio that is rising towards an end.
    fn cost(&self, family: &'static Family, values: &[f64]) -> f64 {
        let Ok(member) = Member::new(family, values.to_vec()) else { return INF };
        let (support, needed) = (member.support(), self.target.occupied());
        let is_covered = family.is_whole && self.points.iter().all(|point| support.contains(point.0))
            || support.intersect(needed) == needed;
        if !is_covered {
            return INF;
        }
        let ratio = |point: &(f64, f64)| Self::ratio(family, values, *point);
        let rise = |[near, far]: &[(f64, f64); 2]| {
            if far.1 == -INF { 0.0 } else { (ratio(far) - ratio(near) - 1e-7).max(0.0) }
        };
        let penalty: f64 = self.trends.iter().map(|trend| 10.0 * rise(trend)).sum();
        numeric::largest(self.points.iter().map(ratio)) - (family.ln_constant)(values) + penalty
    }

    /// Crowds probes around each place where the envelope nearly touches.
    fn refine(&mut self, family: &Family, values: &[f64]) {
        let ratios: Vec<f64> = self.points.iter().map(|point| Self::ratio(family, values, *point)).collect();
        let top = numeric::largest(ratios.iter().copied());
        let is_touch =
            |i: &usize| ratios[*i] > top - 0.05 && ratios[*i] > ratios[i - 1] + 1e-12 && ratios[*i] >= ratios[i + 1];
        let touches = (1..ratios.len().saturating_sub(1)).filter(is_touch).take(6);
        let xs: Vec<f64> = touches
            .flat_map(|i| {
                numeric::spaced(self.points[i.saturating_sub(2)].0, self.points[(i + 2).min(ratios.len() - 1)].0, 25)
            })
            .collect();
        self.add(xs.into_iter());
    }

    fn descend(&self, family: &'static Family, base: &[f64], step: f64, rounds: usize) -> (Vec<f64>, f64) {
        let free = free_count(family);
        if free == 0 {
            return (base.to_vec(), self.cost(family, base));
        }
        let (steps, cost) = optimise::minimum(&vec![0.0; free], step, rounds * free, &|steps| {
            self.cost(family, &moved(family, self.sketch, base, steps))
        });
        (moved(family, self.sketch, base, &steps), cost)
    }

    /// Each way of rounding the parameters up or down to `digits`, the cheapest first.
    fn roundings(&self, family: &'static Family, values: &[f64], digits: i32) -> Vec<(Vec<f64>, f64)> {
        let rounded = |choice: usize| {
            let round = |(index, (parameter, &value)): (usize, (&family::Parameter, &f64))| {
                let size = match parameter.role {
                    Role::End => return value,
                    Role::Location | Role::Foot(_) => self.sketch.spread,
                    Role::LogLocation => (self.sketch.spread / self.sketch.centre.abs()).min(1.0),
                    Role::Probability => value.min(1.0 - value),
                    _ => value,
                };
                let unit = 10_f64.powf(size.log10().floor() + 1.0 - f64::from(digits));
                decimal::round_at(value + unit * [-0.5, 0.5][choice >> index & 1], 1.001 * unit)
            };
            family.parameters.iter().zip(values).enumerate().map(round).collect::<Vec<f64>>()
        };
        let mut all: Vec<Vec<f64>> = (0..1 << values.len()).map(rounded).collect();
        all.dedup();
        let costs: Vec<f64> = all.iter().map(|values| self.cost(family, values)).collect();
        numeric::ranking(&costs).into_iter().map(|place| (all[place].clone(), costs[place])).collect()
    }

    /// Sharpens a rough fit, and gives it in the fewest digits that lose nothing, if it is truly valid.
    fn finish(mut self, target: &Rc<Law>, family: &'static Family, mut values: Vec<f64>) -> Option<Problem> {
        let mut fallback = None;
        for attempt in 0..3 {
            let mut cost = INF;
            for step in [0.1, 0.02, 0.004] {
                self.refine(family, &values);
                (values, cost) = self.descend(family, &values, step, 30);
            }
            let allowances = [(2, 1e-8), (3, 1e-8), (4, 2e-4), (5, 2e-4), (7, 2e-4), (10, 2e-4), (14, INF)];
            let candidates = allowances.into_iter().flat_map(|(digits, allowance)| {
                self.roundings(family, &values, digits).into_iter().filter(move |c| c.1 <= cost + allowance)
            });
            let problem = candidates
                .take(if attempt == 0 { 4 } else { 2 })
                .filter_map(|c| pose(target, family, c.0))
                .find(|problem| problem.bound.peak().is_some());
            let Some((peak, problem)) = problem.and_then(|problem| Some((*problem.bound.peak()?, problem))) else {
                break;
            };
            if peak.ln < cost + 1e-3 {
                return Some(problem);
            }
            // The true search found a peak that the probes had missed.
            self.add([peak.at[0]].into_iter());
            fallback = Some(problem);
        }
        fallback
    }
}

fn pose(target: &Rc<Law>, family: &'static Family, values: Vec<f64>) -> Option<Problem> {
    Problem::new(target.clone(), Rc::new(Proposal::from_member(Member::new(family, values).ok()?).ok()?)).ok()
}

/// A member that merely resembles the target, in a few digits.
pub fn likeness(family: &'static Family, sketch: Sketch) -> Option<Member> {
    let tidy = |(parameter, value): (&family::Parameter, f64)| match parameter.role {
        Role::End | Role::Foot(_) => value,
        Role::Location => decimal::round_at(value, sketch.spread / 10.0),
        _ => decimal::round_to(value, 3),
    };
    let member =
        |sketch| Member::new(family, family.parameters.iter().zip((family.guess)(sketch)).map(tidy).collect()).ok();
    member(sketch).or_else(|| member(Sketch { lo: 0.0, hi: 1.0, centre: 0.5, spread: 0.3 }))
}

/// The best valid member of any of `families`, if there is one.
pub fn best_valid(target: &Rc<Law>, families: &[&'static Family]) -> Option<Problem> {
    let probes = Probes::new(target);
    let rough = |family: &&'static Family| {
        let guess = (family.guess)(probes.sketch);
        // Only a triangle can move its ends, so for any other a start that misses the support is final.
        let misses = Member::new(family, guess.clone())
            .map_or(true, |member| !probes.points.iter().all(|point| member.support().contains(point.0)));
        if misses { (guess, INF) } else { probes.descend(family, &probes.descend(family, &guess, 0.6, 35).0, 0.2, 15) }
    };
    let fits: Vec<(Vec<f64>, f64)> = families.iter().map(rough).collect();
    let ranks = numeric::ranking(
        &fits.iter().enumerate().map(|(place, fit)| fit.1 + SIMPLICITY * place as f64).collect::<Vec<_>>(),
    );
    ranks
        .into_iter()
        .filter(|&place| fits[place].1 < INF)
        .take(4)
        .find_map(|place| probes.clone().finish(target, families[place], fits[place].0.clone()))
}

/// As `best_valid`. Where no member is valid, a likeness, whose verdict then says what is wrong.
pub fn best_fit(target: &Rc<Law>, only: Option<&'static Family>) -> Option<Problem> {
    let families: Vec<&'static Family> =
        only.map_or_else(|| families::of_kind(target.domain().is_whole).collect(), |family| vec![family]);
    best_valid(target, &families).or_else(|| resembling(target, only))
}

/// A likeness with no fitting, from a family that covers the support unless one is asked for.
pub fn resembling(target: &Rc<Law>, only: Option<&'static Family>) -> Option<Problem> {
    let name = if target.occupied().width().is_finite() {
        "uniform"
    } else if target.domain().is_whole {
        "geometric"
    } else {
        "cauchy"
    };
    let member = likeness(only.or(families::find(name, target.domain().is_whole))?, sketch(target))?;
    pose(target, member.family, member.values)
}

/// `base`, with each parameter that may vary moved by one of `steps`.
pub fn moved(family: &Family, sketch: Sketch, base: &[f64], steps: &[f64]) -> Vec<f64> {
    let (mut steps, spread) = (steps.iter().copied(), sketch.spread);
    let shift = |(parameter, &value): (&family::Parameter, &f64)| {
        let step = if parameter.role == Role::End { 0.0 } else { steps.next().unwrap_or(0.0) };
        match parameter.role {
            Role::End => value,
            Role::Location => value + step * spread,
            Role::Foot(side) if side < 0.0 => sketch.lo - (sketch.lo - value + step * spread).abs(),
            Role::Foot(_) => sketch.hi + (value - sketch.hi + step * spread).abs(),
            Role::LogLocation => value + step * (spread / sketch.centre.abs()).min(1.0),
            Role::Probability => (1.0 + (1.0 / value - 1.0) * step.exp()).recip(),
            _ => (value * step.exp()).min(parameter.largest_fit),
        }
    };
    family.parameters.iter().zip(base).map(shift).collect()
}

pub fn free_count(family: &Family) -> usize {
    family.parameters.iter().filter(|parameter| parameter.role != Role::End).count()
}
