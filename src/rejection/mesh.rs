//! One axis cut into thin slices, each with its exact share of the target and of the proposal.
//!
//! Any rule keeps some share of each slice's proposals, so the law that it samples is a sum over them.

use super::rule::{FIXED_HEIGHT, Mistake};
use super::verdict::LnAreas;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};

/// No slice holds more than one part in this many of either law.
const SLICES: usize = 1000;
/// Each tail is followed by halves, to 10⁻¹² of the law.
const TAIL_HALVINGS: i32 = 30;
/// Neighbours whose kept shares differ by this much lie at a jump. They are halved until it is placed to about 10⁻⁹.
const JUMP: f64 = 0.05;
const JUMP_HALVINGS: usize = 20;
const MOST_EDGES: usize = 8000;
/// An f/Mg that equals 1 or the fixed height must not seem to miss it by the error of two shares.
const ROUNDING: f64 = 1e-6;
/// A slice with less of the proposal than this is not worth halving, and a rule that keeps less keeps only noise.
const NEGLIGIBLE: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Edge {
    x: f64,
    /// Each law's cdf.
    target: f64,
    proposal: f64,
}

#[derive(Clone, Copy)]
pub struct Slice {
    pub span: Interval,
    pub target: f64,
    pub proposal: f64,
    /// The uniforms that propose a point in it.
    pub uniforms: Interval,
}

/// What turns the normalised laws into f and M·g as they are written.
#[derive(Clone, Copy)]
pub struct Gains {
    /// Times a slice's share of the target over its share of the proposal, this is f/Mg.
    over_envelope: f64,
    /// Times the target's normalised density, this is f/M.
    over_m: f64,
}

impl Gains {
    pub fn new(ln_areas: LnAreas, ln_m: f64) -> Self {
        let gain = |ln: f64| ln.exp().min(f64::MAX);
        Self { over_envelope: gain(ln_areas.target - ln_areas.proposal - ln_m), over_m: gain(ln_areas.target - ln_m) }
    }
}

impl Slice {
    /// The share of its proposals that a rule keeps. `None` is the right rule.
    pub fn kept(&self, mistake: Option<Mistake>, gains: Gains) -> f64 {
        if self.proposal <= 0.0 {
            return 0.0;
        }
        let chance = (self.target / self.proposal * gains.over_envelope).min(1.0);
        match mistake {
            None => chance,
            Some(Mistake::NoG) => (self.target / self.span.width() * gains.over_m).min(1.0),
            Some(Mistake::NoU) => f64::from(chance > FIXED_HEIGHT * (1.0 + ROUNDING)),
            Some(Mistake::Reversed) if chance > 1.0 - ROUNDING => 0.0,
            Some(Mistake::Reversed) => 1.0 - chance,
            Some(Mistake::KeepsAll) => 1.0,
            Some(Mistake::SameU) => numeric::within((chance - self.uniforms.lo) / self.proposal, 0.0, 1.0),
        }
    }
}

pub struct Mesh<'a> {
    target: &'a dyn Shape,
    /// With none, the target stands in for it.
    proposal: Option<&'a Proposal>,
    edges: Vec<Edge>,
}

/// Evenly spread levels of a cdf, and more towards each end.
pub fn levels(count: usize) -> impl Iterator<Item = f64> + Clone {
    let tails = (1..=TAIL_HALVINGS).map(move |halvings| 0.5_f64.powi(halvings) / count as f64);
    (1..count).map(move |place| place as f64 / count as f64).chain(tails.flat_map(|tail| [tail, 1.0 - tail]))
}

impl<'a> Mesh<'a> {
    /// It has an edge at each of `cuts`. On whole numbers, every edge lies half-way between two.
    pub fn new(target: &'a dyn Shape, proposal: Option<&'a Proposal>, cuts: &[f64]) -> Self {
        let quantiles = levels(SLICES)
            .flat_map(|level| [target.quantile(level), proposal.map_or(f64::NAN, |proposal| proposal.quantile(level))]);
        let sides = |x: f64| if target.is_whole() { [(x - 0.5).floor() + 0.5, x.floor() + 0.5] } else { [x; 2] };
        let places = quantiles.chain([cuts, &target.cuts(), proposal.map_or(&[], |proposal| &proposal.cuts)].concat());
        let mut xs: Vec<f64> = places.filter(|x| x.is_finite()).flat_map(sides).chain([-INF, INF]).collect();
        numeric::sort(&mut xs);
        xs.dedup();
        let mut mesh = Self { target, proposal, edges: Vec::new() };
        mesh.edges = xs.into_iter().map(|x| mesh.edge(x)).collect();
        mesh
    }

    fn edge(&self, x: f64) -> Edge {
        if x.is_infinite() {
            return Edge { x, target: f64::from(x > 0.0), proposal: f64::from(x > 0.0) };
        }
        let target = self.target.cdf(x);
        Edge { x, target, proposal: self.proposal.map_or(target, |proposal| proposal.cdf(x)) }
    }

    pub fn slices(&self) -> Vec<Slice> {
        let slice = |pair: &[Edge]| Slice {
            span: Interval::new(pair[0].x, pair[1].x),
            target: (pair[1].target - pair[0].target).max(0.0),
            proposal: (pair[1].proposal - pair[0].proposal).max(0.0),
            uniforms: Interval::new(pair[0].proposal, pair[1].proposal),
        };
        self.edges.windows(2).map(slice).collect()
    }

    /// Adds edges wherever the share that is kept jumps.
    fn sharpen(&mut self, mistake: Mistake, gains: Gains) {
        for _ in 0..JUMP_HALVINGS {
            let slices = self.slices();
            let kept: Vec<f64> = slices.iter().map(|slice| slice.kept(Some(mistake), gains)).collect();
            let differs =
                |place: usize, other: usize| kept.get(other).is_some_and(|other| (kept[place] - other).abs() > JUMP);
            let mut edges = vec![self.edges[0]];
            for (place, slice) in slices.iter().enumerate() {
                let middle =
                    if self.target.is_whole() { slice.span.middle().floor() + 0.5 } else { slice.span.middle() };
                let is_at_jump = differs(place, place.wrapping_sub(1)) || differs(place, place + 1);
                if is_at_jump && slice.span.lo < middle && middle < slice.span.hi && slice.proposal > NEGLIGIBLE {
                    edges.push(self.edge(middle));
                }
                edges.push(self.edges[place + 1]);
            }
            if edges.len() == self.edges.len() || edges.len() > MOST_EDGES {
                return;
            }
            self.edges = edges;
        }
    }

    pub fn sampled_by(mut self, mistake: Mistake, gains: Gains) -> SampledLaw {
        self.sharpen(mistake, gains);
        let slices = self.slices();
        let mut masses: Vec<f64> =
            slices.iter().map(|slice| slice.proposal * slice.kept(Some(mistake), gains)).collect();
        if mistake == Mistake::Reversed && masses.iter().sum::<f64>() < NEGLIGIBLE {
            masses.fill(0.0);
        }
        SampledLaw::new(&slices, &masses)
    }
}

/// The law that a rule really samples.
#[derive(Clone)]
pub struct SampledLaw {
    pub acceptance: f64,
    /// The share of its samples that would have to move for it to be the target.
    pub distance: f64,
    spans: Vec<Interval>,
    shares: Vec<f64>,
}

impl SampledLaw {
    /// `masses` are the chances that a trial gives a sample in each slice.
    pub fn new(slices: &[Slice], masses: &[f64]) -> Self {
        let acceptance: f64 = masses.iter().sum();
        let shares: Vec<f64> = masses.iter().map(|mass| mass / acceptance.max(f64::MIN_POSITIVE)).collect();
        let distance = slices.iter().zip(&shares).map(|(slice, share)| (slice.target - share).max(0.0)).sum();
        Self {
            acceptance: acceptance.min(1.0),
            distance,
            spans: slices.iter().map(|slice| slice.span).collect(),
            shares,
        }
    }

    /// Its mean density within half a `step` of each point. With a step of 1, that is a whole number's probability.
    pub fn densities(&self, xs: &[f64], step: f64) -> Vec<f64> {
        let density = |x: &f64| {
            let around = Interval::point(*x).padded(step / 2.0);
            let first = self.spans.partition_point(|span| span.hi <= around.lo);
            let touched =
                self.spans[first..].iter().zip(&self.shares[first..]).take_while(|(span, _)| span.lo < around.hi);
            touched.map(|(span, share)| share * span.intersect(around).width() / span.width()).sum::<f64>() / step
        };
        xs.iter().map(density).collect()
    }
}
