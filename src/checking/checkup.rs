//! Tests samples against a scene's target, and looks for the mistake behind a misfit.

use super::padding::{self, Padding};
use super::printout::Printout;
use super::rounding::Rounding;
use super::suspects::{self, Cause, Lineup, Suspect};
use super::weighing::Cells;
use crate::chart::framing;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::density::support::LARGEST_END;
use crate::model::algorithm::Algorithm;
use crate::model::lab::Model;
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::numeric::{self, INF};
use crate::rejection::mesh::{self, Mesh, SampledLaw, Slice};
use crate::rejection::recognition;
use crate::rejection::rule::Mistake;
use crate::stats::fit::{self, Fit, MISFIT_P};
use crate::stats::goodness::SMALLEST_SAMPLE;
use std::mem::discriminant;
use std::rc::Rc;

/// With fewer samples than this, finding no fault says nothing.
pub const FEWEST_TO_CLEAR: usize = 50;
/// Each of the target, the proposal and the samples gives this many edges to the cells.
const EDGES: usize = 80;
/// A mistake explains the samples unless a test of its law gives a p below this.
const UNEXPLAINED_P: f64 = 0.001;
/// In deviance: what a mistake must gain over f to be named, after a misfit and with none. A right sampler gives
/// the second about once in 2,000 runs.
const GAIN_AFTER_MISFIT: f64 = 4.0;
const GAIN_ALONE: f64 = 11.0;
/// A second mistake is named too if its deviance is within this of the first's.
const AS_GOOD: f64 = 4.0;
/// Samples are too coarse to test if one printed value stands for more of a continuous target than this, typically.
const COARSEST_SHARE: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Fits,
    Misfit,
    TooFew,
    /// Whole numbers, or nearly, against a continuous target.
    TooCoarse,
}

#[derive(Clone)]
pub struct Explanation {
    pub cause: Cause,
    pub law: SampledLaw,
}

/// Samples that the target cannot give.
#[derive(Clone, Copy)]
pub struct Impossible {
    pub count: usize,
    pub example: f64,
}

pub struct Checkup {
    pub model: Rc<dyn Model>,
    /// All that was read, padding included.
    pub count: usize,
    /// What is left without the padding.
    pub sorted: Vec<f64>,
    pub padding: Option<Padding>,
    pub impossible: Option<Impossible>,
    pub fit: Option<Fit>,
    pub outcome: Outcome,
    /// The mistake that explains a misfit, and a second if that does as well.
    pub explanations: Vec<Explanation>,
}

fn sorted(values: &[f64]) -> Vec<f64> {
    let mut sorted: Vec<f64> = values.iter().map(|value| value + 0.0).collect();
    numeric::sort(&mut sorted);
    sorted
}

/// The samples without their padding, where it can be told from them.
fn unpadded(printout: &Printout, law: &dyn Shape, proposal: Option<&Proposal>) -> (Vec<f64>, Option<Padding>) {
    let mut values = printout.values.clone();
    let zero = if law.is_whole() { Rounding::WHOLE } else { Rounding::of(&values) }.around(0.0);
    let proposed = proposal.map_or(0.0, |proposal| proposal.cdf(zero.hi) - proposal.cdf(zero.lo));
    let zeros = padding::zeros(&values, law.between(zero).max(proposed));
    values.retain(|value| zeros.is_none() || *value != 0.0);
    let repeats = padding::repeats(&values, &sorted(&values));
    // Whole numbers repeat by chance too, so theirs cannot be taken out.
    if repeats.is_some() && !law.is_whole() {
        values.dedup();
    }
    (sorted(&values), (printout.missing > 0).then_some(Padding::Missing(printout.missing)).or(zeros).or(repeats))
}

/// The target's cdf at each sample, spread evenly over what its rounding leaves open.
struct Levels {
    levels: Vec<f64>,
    impossible: Option<Impossible>,
    /// The mean share of the target that one printed value stands for.
    coarseness: f64,
}

impl Levels {
    fn new(sorted: &[f64], law: &dyn Shape, rounding: Rounding) -> Self {
        let (mut found, mut stream) = (Self { levels: Vec::new(), impossible: None, coarseness: 0.0 }, Stream::new(0));
        let (support, mut reached) = (law.occupied(), 0.0);
        for run in sorted.chunk_by(|a, b| a == b) {
            let (x, around) = (run[0], rounding.around(run[0]));
            let [lo, hi] = [around.lo, around.hi].map(|end| law.cdf(end));
            let is_ruled_out =
                |points: &[f64]| points.iter().all(|x| !support.contains(*x) || law.ln_density(*x) == -INF);
            // The density may be dear, so it is asked only where the cdf has stood still.
            let is_impossible = if law.is_whole() {
                x.fract() != 0.0 || is_ruled_out(&[x])
            } else {
                (hi == reached || lo >= 1.0) && is_ruled_out(&[around.lo, x, around.hi])
            };
            if is_impossible {
                found.impossible.get_or_insert(Impossible { count: 0, example: x }).count += run.len();
            }
            found.levels.extend(run.iter().map(|_| lo + (hi - lo) * stream.uniform()));
            found.coarseness += (hi - lo) * run.len() as f64 / sorted.len() as f64;
            reached = hi;
        }
        found
    }
}

fn cell_edges(sorted: &[f64], law: &dyn Shape, proposal: Option<&Proposal>, rounding: Rounding) -> Vec<f64> {
    let own = |level: f64| sorted[(level * sorted.len() as f64) as usize];
    let quantiles = mesh::levels(EDGES)
        .flat_map(|level| [law.quantile(level), own(level), proposal.map_or(INF, |proposal| proposal.quantile(level))]);
    let (support, zero) = (law.occupied(), rounding.around(0.0));
    let ends = [rounding.around(support.lo).lo, rounding.around(support.hi).hi, zero.lo, zero.hi];
    let mut edges: Vec<f64> =
        quantiles.map(|x| rounding.edge_near(x)).chain(ends).filter(|edge| edge.is_finite()).collect();
    numeric::sort(&mut edges);
    edges.dedup();
    edges
}

/// Every law that a mistake in this algorithm would give.
struct Inquiry {
    slices: Vec<Slice>,
    cells: Cells,
    suspects: Vec<Suspect>,
}

impl Inquiry {
    fn new(sorted: &[f64], law: &dyn Shape, algorithm: Option<&Algorithm>, rounding: Rounding) -> Self {
        let proposal = algorithm.map(|algorithm| &*algorithm.judge.proposals[0]);
        let misread = proposal.and_then(recognition::member).map_or(Vec::new(), |member| suspects::misread(&member));
        let misdrawn: Vec<(Proposal, Cause)> = misread
            .into_iter()
            .filter_map(|(drawn, slip)| {
                Some((Proposal::from_member(drawn.clone()).ok()?, Cause::WrongScale { drawn, slip }))
            })
            .collect();
        let edges = cell_edges(sorted, law, proposal, rounding);
        let theirs = misdrawn.iter().flat_map(|(drawn, _)| mesh::levels(3 * EDGES).map(|level| drawn.quantile(level)));
        let slices = Mesh::new(law, proposal, &edges.iter().copied().chain(theirs).collect::<Vec<_>>()).slices();
        let cells = Cells::new(sorted, &edges, &slices);
        let mut suspects = Vec::new();
        if let Some(&Algorithm { ln_areas, ln_m, ln_least_m, .. }) = algorithm {
            let support = law.occupied().padded(0.5 * f64::from(law.is_whole()));
            let lineup = Lineup { slices: &slices, cells: &cells, ln_areas, ln_m, ln_least_m, support };
            suspects = lineup.wrong_tests();
            suspects.extend(misdrawn.iter().flat_map(|(drawn, cause)| lineup.wrong_scale(drawn, cause)));
        }
        let zeros = sorted.iter().filter(|x| **x == 0.0).count();
        if zeros > 1 {
            suspects.extend(suspects::zeros(&slices, &cells, rounding.around(0.0), zeros as f64 / sorted.len() as f64));
        }
        Self { slices, cells, suspects }
    }

    fn target_masses(&self) -> Vec<f64> {
        self.slices.iter().map(|slice| slice.target).collect()
    }

    /// The best of those that fit and that gain enough over f, and then another that does as well.
    fn explanations(&self, least_gain: f64) -> Vec<Explanation> {
        let bar = self.cells.deviance(&self.target_masses()) - least_gain;
        let fitting: Vec<&Suspect> = self
            .suspects
            .iter()
            .filter(|suspect| {
                suspect.score().max(suspect.deviance) < bar && self.cells.p_value(&suspect.masses) > UNEXPLAINED_P
            })
            .collect();
        // Laws that differ only by rounding keep the order of the lineup.
        let scores: Vec<f64> =
            fitting.iter().zip(0..).map(|(suspect, place)| suspect.score() + 0.02 * f64::from(place)).collect();
        let mut ranked = numeric::ranking(&scores).into_iter().map(|place| fitting[place]);
        let Some(best) = ranked.next() else { return Vec::new() };
        let is_same = |other: &Cause| match (&best.cause, other) {
            (Cause::Rule(one), Cause::Rule(other)) => one == other,
            (one, other) => discriminant(one) == discriminant(other),
        };
        // With an absurd M most rules keep everything, which is no second explanation.
        let is_rival = |other: &&Suspect| {
            !is_same(&other.cause)
                && other.deviance < best.deviance + AS_GOOD
                && !(other.is_fitted && best.cause == Cause::Rule(Mistake::KeepsAll))
        };
        let explanation = |suspect: &Suspect| Explanation {
            cause: suspect.cause.clone(),
            law: SampledLaw::new(&self.slices, &suspect.masses),
        };
        [best].into_iter().chain(ranked.find(is_rival)).map(explanation).collect()
    }
}

impl Checkup {
    /// `None` unless the model draws single numbers.
    pub fn new(model: Rc<dyn Model>, printout: &Printout) -> Option<Self> {
        let (shapes, algorithm) = (model.shapes(), model.envelope().map(|envelope| envelope.algorithm()));
        let [law] = shapes[..] else { return None };
        let (sorted, padding) =
            unpadded(printout, law, algorithm.as_ref().map(|algorithm| &*algorithm.judge.proposals[0]));
        let mut checkup = Self {
            model: model.clone(),
            count: printout.values.len() + printout.missing,
            sorted,
            padding,
            impossible: None,
            fit: None,
            outcome: Outcome::TooFew,
            explanations: Vec::new(),
        };
        if checkup.sorted.len() >= SMALLEST_SAMPLE as usize {
            checkup.examine(law, algorithm.as_ref());
        }
        Some(checkup)
    }

    fn examine(&mut self, law: &dyn Shape, algorithm: Option<&Algorithm>) {
        let rounding = if law.is_whole() { Rounding::WHOLE } else { Rounding::of(&self.sorted) };
        let Levels { levels, impossible, coarseness } = Levels::new(&self.sorted, law, rounding);
        if !law.is_whole() && coarseness > COARSEST_SHARE {
            self.outcome = Outcome::TooCoarse;
            return;
        }
        let inquiry = Inquiry::new(&self.sorted, law, algorithm, rounding);
        let fit = if law.is_whole() {
            inquiry.cells.chi_square(&inquiry.target_masses())
        } else {
            Some(fit::kolmogorov_smirnov(&levels))
        };
        self.fit = fit.map(|fit| Fit { p: if impossible.is_some() { 0.0 } else { fit.p }, ..fit });
        self.impossible = impossible;
        let is_misfit = impossible.is_some() || fit.is_some_and(|fit| fit.p < MISFIT_P);
        let has_fractions = law.is_whole() && self.sorted.iter().any(|x| x.fract() != 0.0);
        if !has_fractions {
            self.explanations = inquiry.explanations(if is_misfit { GAIN_AFTER_MISFIT } else { GAIN_ALONE });
        }
        let zeros = self.explanations.first().is_some_and(|first| matches!(first.cause, Cause::Zeros { .. }));
        // Repeats that are left in scatter the counts, so a test of them would blame a second mistake for the first.
        if law.is_whole() && matches!(self.padding, Some(Padding::Repeats(_))) {
            if zeros { self.padding = None } else { self.explanations.clear() }
        }
        self.outcome = match is_misfit || !self.explanations.is_empty() {
            true => Outcome::Misfit,
            false if self.sorted.len() < FEWEST_TO_CLEAR => Outcome::TooFew,
            false => Outcome::Fits,
        };
    }

    /// They were enough to test, and show no fault.
    pub fn fits(&self) -> bool {
        self.outcome == Outcome::Fits && self.explanations.is_empty() && self.padding.is_none()
    }

    pub fn law(&self) -> &dyn Shape {
        self.model.shapes()[0]
    }

    /// Where the target and most of the samples lie.
    pub fn range(&self) -> Interval {
        let bulk = framing::bulk(self.law());
        let at =
            |share: f64| self.sorted.get((share * self.sorted.len() as f64) as usize).copied().unwrap_or(bulk.middle());
        let (own, reach) = (Interval::new(at(0.01), at(0.99)), bulk.padded(bulk.width()));
        // Samples that are nowhere near the target must still be seen.
        let range =
            bulk.hull(if reach.contains(at(0.5)) { own.intersect(reach) } else { Interval::new(at(0.1), at(0.9)) });
        let range = range.intersect(Interval::new(-LARGEST_END, LARGEST_END));
        if self.law().is_whole() {
            Interval::new((range.lo + 0.5).floor() - 0.5, (range.hi - 0.5).ceil() + 0.5)
        } else {
            range
        }
    }
}
