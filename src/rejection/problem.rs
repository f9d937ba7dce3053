//! A target and a proposal on one axis, and all that follows before M is chosen.

use super::bound::Bound;
use super::judge::Judge;
use super::search::{self, Outcome};
use super::verdict::{LnAreas, Posed};
use crate::density::curve::{Curve, Cuts};
use crate::density::definition::Definition;
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::density::table::{Accuracy, Table};
use crate::formula::error::{Fault, FormulaError};
use crate::formula::graph::{Graph, Id, Test};
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};
use std::rc::Rc;

pub struct Problem {
    pub target: Rc<Law>,
    pub proposal: Rc<Proposal>,
    /// ln(f/g) on the target's support.
    pub ratio: Curve,
    pub bound: Bound,
}

/// Builds ln f, ln g and ln(f/g).
pub fn logarithms(graph: &mut Graph, f: &Definition, g: &Definition) -> Result<[Id; 3], FormulaError> {
    let (ln_f, ln_g) = (f.build(graph)?.1, g.build(graph)?.1);
    let ratio = graph.log_ratio(ln_f, ln_g);
    if graph.is_exhausted() { Err(Fault::TooComplex.nowhere()) } else { Ok([ln_f, ln_g, ratio]) }
}

impl Problem {
    pub fn new(target: Rc<Law>, proposal: Rc<Proposal>) -> Result<Self, FormulaError> {
        let cuts = [target.curve.cuts(), proposal.cuts.clone()].concat();
        let build = |graph: &mut Graph| {
            Ok((graph.constant(1.0), logarithms(graph, &target.definition, &proposal.definition)?[2]))
        };
        let ratio = Curve::new(target.domain(), &cuts, Cuts::Known, &build)?;
        let bound = bound(&target, &proposal, &ratio);
        Ok(Self { target, proposal, ratio, bound })
    }

    pub fn judge(&self) -> Judge {
        Judge::new(vec![self.proposal.clone()], vec![self.target.domain()], self.ratio.ln.clone())
    }
}

impl Posed for Problem {
    fn ln_areas(&self) -> LnAreas {
        LnAreas { target: self.target.table.ln_area, proposal: self.proposal.ln_area }
    }

    fn covered(&self, ln_m: f64) -> (f64, usize) {
        let build = |graph: &mut Graph| {
            let [ln_f, ln_g, ratio] = logarithms(graph, &self.target.definition, &self.proposal.definition)?;
            let ln_m = graph.constant(ln_m);
            let (excess, envelope) = (graph.difference(ratio, ln_m), graph.sum(&[(1.0, ln_m), (1.0, ln_g)]));
            Ok((graph.constant(1.0), graph.branch(Test::Positive, excess, envelope, ln_f)))
        };
        let Ok(curve) = Curve::new(self.target.domain(), &self.ratio.cuts(), Cuts::Solve, &build) else {
            return (f64::NAN, 0);
        };
        let is_above: Vec<bool> = curve
            .pieces
            .iter()
            .map(|piece| piece.cells.first().is_some_and(|cell| self.ratio.at(curve.domain.middle(*cell)) > ln_m))
            .collect();
        let stretches = is_above.split(|above| !above).filter(|run| !run.is_empty()).count();
        (Table::new(&curve, Accuracy::Area).ln_area, if curve.domain.is_whole { 0 } else { stretches })
    }

    fn telling_ln_m(&self) -> f64 {
        let table = &self.target.table;
        let troubles: Vec<f64> = match &self.bound {
            Bound::Unbounded(blowups) => blowups.iter().map(|blowup| table.cdf(blowup.at[0])).collect(),
            _ => Vec::new(),
        };
        let clearance = 0.12 / troubles.len().max(1) as f64;
        let levels = numeric::spaced(0.001, 0.999, 400)
            .filter(|u| troubles.iter().all(|trouble| (u - trouble).abs() > clearance));
        let ln = numeric::largest(levels.map(|u| self.ratio.at(table.quantile(u))).filter(|ln| ln.is_finite()));
        // Where f/g explodes within the bulk, covering it would leave no dart accepted and nothing to see.
        let even = table.ln_area - self.proposal.ln_area;
        let middle = Some(self.ratio.at(table.quantile(0.5))).filter(|ln| ln.is_finite()).unwrap_or(even);
        if ln.is_finite() { ln.min(even.max(middle) + 1.0) } else { even }
    }
}

fn bound(target: &Law, proposal: &Proposal, ratio: &Curve) -> Bound {
    let (domain, table) = (target.domain(), &target.table);
    let is_live = |x: f64| target.curve.at(x) > -INF;
    let gaps = ratio.pieces.iter().filter(|piece| {
        let is_gap = |x: f64| piece.ln.certain(x).lo == INF && is_live(x);
        !domain.is_whole
            && (piece.ln.constant() == Some(INF)
                || piece.cells.iter().all(|cell| is_gap(cell.middle())) && !piece.cells.is_empty())
    });
    let mut stretches: Vec<Interval> = Vec::new();
    for gap in gaps.map(|piece| piece.span) {
        match stretches.last_mut() {
            Some(last) if last.hi == gap.lo => last.hi = gap.hi,
            _ => stretches.push(gap),
        }
    }
    if stretches.is_empty() {
        let bulk = Interval::new(table.quantile(1e-4), table.quantile(1.0 - 1e-4));
        let outside =
            [(domain.span.lo, proposal.domain.span.lo - 1.0), (proposal.domain.span.hi + 1.0, domain.span.hi)]
                .map(|(lo, hi)| Interval::new(lo, hi));
        let is_missed = |side: &Interval| {
            domain.is_whole
                && !side.is_empty()
                && !side.is_infinity()
                && (table.between(side.lo - 1.0, side.hi) > 0.0 || is_live(side.lo))
        };
        stretches.extend(outside.into_iter().filter(is_missed));
        if stretches.is_empty() {
            match search::highest(
                ratio,
                bulk.padded(bulk.width().max(f64::from(domain.is_whole))),
                &is_live,
                search::Effort::Full,
            ) {
                Outcome::Finite(peak) => return Bound::Finite(peak),
                Outcome::Unbounded(blowups) => return Bound::Unbounded(blowups),
                Outcome::Infinite(x) => stretches.push(Interval::point(x)),
            }
        }
    }
    let share = stretches.iter().map(|gap| table.between(gap.lo - f64::from(domain.is_whole), gap.hi)).sum();
    Bound::Uncovered { axis: 0, stretches, share }
}
