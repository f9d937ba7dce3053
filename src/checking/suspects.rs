//! The laws that each mistake would sample, fitted to the samples where the mistake has a number of its own.

use super::weighing::Cells;
use crate::density::family::{Member, Role};
use crate::density::proposal::Proposal;
use crate::numeric::interval::Interval;
use crate::numeric::{self, optimise};
use crate::rejection::mesh::{Gains, Slice};
use crate::rejection::rule::{FIXED_HEIGHT, Mistake};
use crate::rejection::verdict::LnAreas;

/// In deviance: what a fitted number seldom gains by chance. A cut gains more, by shaving the tails past the last samples.
const PRICE_OF_FITTING: f64 = 7.0;
const PRICE_OF_A_CUT: f64 = 15.0;
/// A search for M starts from this many values of f/g, and as many more that are evenly spread.
const STARTS: usize = 40;
/// On the log scale: how far to each side of the typical f/g those are spread.
const REACH: f64 = 4.0;

/// How a proposal's parameter was misread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slip {
    RateForScale,
    VarianceForSd,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    SmallM {
        ln_m: f64,
    },
    Rule(Mistake),
    WrongScale {
        drawn: Member,
        slip: Slip,
    },
    /// Zeros among samples of which some are truly 0.
    Zeros {
        share: f64,
    },
}

#[derive(Clone)]
pub struct Suspect {
    pub cause: Cause,
    /// One for each slice.
    pub masses: Vec<f64>,
    pub deviance: f64,
    pub is_fitted: bool,
}

impl Suspect {
    /// The lower, the better.
    pub fn score(&self) -> f64 {
        match self.cause {
            // Every rule with an absurd M is near this one, and between them they fit its noise too often.
            Cause::Rule(Mistake::KeepsAll) => self.deviance - PRICE_OF_FITTING,
            _ if !self.is_fitted => self.deviance,
            Cause::Rule(Mistake::NoU | Mistake::SameU) => self.deviance + PRICE_OF_A_CUT,
            _ => self.deviance + PRICE_OF_FITTING,
        }
    }
}

/// The members that come of giving a function a rate for its scale or a variance for its sd, or the reverse.
pub fn misread(member: &Member) -> Vec<(Member, Slip)> {
    let mut found = Vec::new();
    for (place, (parameter, &value)) in member.family.parameters.iter().zip(&member.values).enumerate() {
        let is_spread = parameter.role == Role::Scale || parameter.name == "sdlog";
        let squares = [(value * value, Slip::VarianceForSd), (value.sqrt(), Slip::VarianceForSd)];
        let inverse = (parameter.role == Role::Scale || parameter.role == Role::Rate)
            .then_some((1.0 / value, Slip::RateForScale));
        for (wrong, slip) in
            squares.into_iter().filter(|_| is_spread).chain(inverse).filter(|(wrong, _)| *wrong != value)
        {
            let mut values = member.values.clone();
            values[place] = wrong;
            found.extend(Member::new(member.family, values).map(|drawn| (drawn, slip)));
        }
    }
    found
}

pub struct Lineup<'a> {
    pub slices: &'a [Slice],
    pub cells: &'a Cells,
    pub ln_areas: LnAreas,
    /// The scene's. The student's program may have another.
    pub ln_m: f64,
    pub ln_least_m: Option<f64>,
    pub support: Interval,
}

impl Lineup<'_> {
    fn suspect(&self, cause: Cause, masses: Vec<f64>, is_fitted: bool) -> Suspect {
        Suspect { cause, deviance: self.cells.deviance(&masses), masses, is_fitted }
    }

    fn masses(&self, slices: &[Slice], mistake: Option<Mistake>, ln_m: f64) -> Vec<f64> {
        let gains = Gains::new(self.ln_areas, ln_m);
        slices.iter().map(|slice| slice.proposal * slice.kept(mistake, gains)).collect()
    }

    /// The values of ln M at which the rule changes its mind about some slice, and others around them.
    fn starts(&self, mistake: Option<Mistake>) -> Vec<f64> {
        let LnAreas { target, proposal } = self.ln_areas;
        let turning = |slice: &Slice| match mistake {
            Some(Mistake::NoG) => target + (slice.target / slice.span.width()).ln(),
            Some(Mistake::NoU) => target - proposal + (slice.target / slice.proposal / FIXED_HEIGHT).ln(),
            _ => target - proposal + (slice.target / slice.proposal).ln(),
        };
        let mut turnings: Vec<f64> = self.slices.iter().map(turning).filter(|ln| ln.is_finite()).collect();
        numeric::sort(&mut turnings);
        let typical = turnings.get(turnings.len() * 3 / 4).copied().unwrap_or(self.ln_m);
        let between = turnings.windows(2).step_by(turnings.len() / STARTS + 1).map(|pair| pair[0].midpoint(pair[1]));
        let mut starts: Vec<f64> = between.chain(numeric::spaced(typical - REACH, typical + REACH, STARTS)).collect();
        numeric::sort(&mut starts);
        starts
    }

    /// The rule with the scene's M, and with the M that suits the samples best.
    fn rule(&self, slices: &[Slice], mistake: Option<Mistake>) -> [Suspect; 2] {
        let merit = |ln_m: f64| -self.cells.deviance(&self.masses(slices, mistake, ln_m));
        let starts = self.starts(mistake);
        let costs: Vec<f64> = starts.iter().map(|ln_m| -merit(*ln_m)).collect();
        let best = numeric::ranking(&costs)[0];
        let (lo, hi) = (starts[best.saturating_sub(1)], starts[(best + 1).min(starts.len() - 1)]);
        // The merit moves in steps where the rule jumps, so a grid comes before the golden sections.
        let grid: Vec<f64> = numeric::spaced(lo, hi, STARTS).chain([starts[best]]).collect();
        let near = grid[numeric::ranking(&grid.iter().map(|ln_m| -merit(*ln_m)).collect::<Vec<_>>())[0]];
        let step = (hi - lo) / STARTS as f64;
        let (refined, top) = optimise::peak(near - step, near + step, 16, &merit);
        let fitted = if top > merit(near) { refined } else { near };
        [(self.ln_m, false), (fitted, true)].map(|(ln_m, is_fitted)| {
            self.suspect(
                mistake.map_or(Cause::SmallM { ln_m }, Cause::Rule),
                self.masses(slices, mistake, ln_m),
                is_fitted,
            )
        })
    }

    /// Those that need no more than the proposal's slices.
    pub fn wrong_tests(&self) -> Vec<Suspect> {
        // An exponential is often made as −ln u, which falls as u rises.
        let mirror = |slice: &Slice| Slice {
            uniforms: Interval::new(1.0 - slice.uniforms.hi, 1.0 - slice.uniforms.lo),
            ..*slice
        };
        let mirrored: Vec<Slice> = self.slices.iter().map(mirror).collect();
        // A sampler that draws only u again must still give up on a point outside the support.
        let proposed = |span: Interval| {
            let masses = self
                .slices
                .iter()
                .map(|slice| if slice.span.intersect(span).width() > 0.0 { slice.proposal } else { 0.0 });
            self.suspect(Cause::Rule(Mistake::KeepsAll), masses.collect(), false)
        };
        let rules = [None, Some(Mistake::NoG), Some(Mistake::NoU), Some(Mistake::Reversed), Some(Mistake::SameU)];
        let tests = rules.into_iter().flat_map(|rule| self.rule(self.slices, rule));
        [Interval::ENTIRE, self.support]
            .map(proposed)
            .into_iter()
            .chain(tests)
            .chain(self.rule(&mirrored, Some(Mistake::SameU)))
            .collect()
    }

    /// Draws from `drawn`, but tests with the scene's g. Every valid M gives the same law.
    pub fn wrong_scale(&self, drawn: &Proposal, cause: &Cause) -> Vec<Suspect> {
        let above = |slice: &Slice| if slice.span.hi.is_finite() { drawn.cdf(slice.span.hi) } else { 1.0 };
        let levels: Vec<f64> = [0.0].into_iter().chain(self.slices.iter().map(above)).collect();
        let law = |ln_m: f64| {
            let gains = Gains::new(self.ln_areas, ln_m);
            let masses = self
                .slices
                .iter()
                .zip(levels.windows(2))
                .map(|(slice, pair)| (pair[1] - pair[0]).max(0.0) * slice.kept(None, gains));
            self.suspect(cause.clone(), masses.collect(), false)
        };
        self.ln_least_m.filter(|least| *least > self.ln_m).into_iter().chain([self.ln_m]).map(law).collect()
    }
}

/// The target, with as much more at 0 as the samples have.
pub fn zeros(slices: &[Slice], cells: &Cells, zero: Interval, observed: f64) -> Option<Suspect> {
    let is_zero = |slice: &Slice| zero.contains(slice.span.middle());
    let own: f64 = slices.iter().filter(|slice| is_zero(slice)).map(|slice| slice.target).sum();
    let share = Some((observed - own) / (1.0 - own)).filter(|share| *share > 0.0)?;
    let mut masses: Vec<f64> = slices.iter().map(|slice| (1.0 - share) * slice.target).collect();
    masses[slices.iter().position(is_zero)?] += share;
    Some(Suspect { cause: Cause::Zeros { share }, deviance: cells.deviance(&masses), masses, is_fitted: true })
}
