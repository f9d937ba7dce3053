//! A proposal on one axis: its density, and the quantile function that turns a uniform into x.

use super::definition::Definition;
use super::family::Member;
use super::law::{Flaw, Law};
use super::support::Domain;
use super::table::Accuracy;
use crate::formula::graph::Program;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF, optimise};
use kernels::fast_quantile::{self, FastQuantile};

/// A chosen point is met to this share of its size and the spread. Far out in a tail, uniforms are too few for that.
const NEAR_ENOUGH: f64 = 1e-6;

pub struct Proposal {
    pub definition: Definition,
    pub domain: Domain,
    /// 0 for a family. A typed proposal is not normalised.
    pub ln_area: f64,
    pub member: Option<Member>,
    /// Where the density jumps, kinks or vanishes.
    pub cuts: Vec<f64>,
    ln: Program,
    inverse: Inverse,
    fast: Option<FastQuantile>,
    /// Where draws are kept: off the very ends, at which a density may be 0/0.
    allowed: Interval,
}

enum Inverse {
    /// The lower end, and the width.
    Flat(f64, f64),
    Closed(fn(&[f64], f64) -> f64, Vec<f64>),
    Tabulated(Box<Law>),
}

impl Inverse {
    fn at(&self, u: f64) -> f64 {
        match self {
            Self::Flat(lo, width) => lo + width * u,
            Self::Closed(quantile, values) => quantile(values, u),
            Self::Tabulated(law) => law.table.quantile(u),
        }
    }
}

impl Proposal {
    pub fn from_member(member: Member) -> Result<Self, Flaw> {
        let domain = Domain { span: member.support(), is_whole: member.family.is_whole };
        let mut proposal = match member.family.quantile {
            Some(quantile) => Self::closed(member.definition(), domain, 0.0, quantile, member.values.clone())?,
            None => Self::typed(member.definition(), domain)?,
        };
        if !domain.is_whole && member.family.is_flat {
            proposal.inverse = Inverse::Flat(domain.span.lo, domain.span.width());
        } else if !domain.is_whole {
            proposal.fast.get_or_insert_with(FastQuantile::default);
        }
        Ok(Self { ln_area: 0.0, member: Some(member), ..proposal })
    }

    /// Sampled by numerical inversion.
    pub fn typed(definition: Definition, domain: Domain) -> Result<Self, Flaw> {
        let law = Law::new(definition.clone(), domain, Accuracy::Tails)?;
        let (ln_area, cuts) = (law.table.ln_area, law.curve.cuts());
        let fast = (!domain.is_whole).then(FastQuantile::default);
        Ok(Self { cuts, fast, ..Self::new(definition, domain, ln_area, Inverse::Tabulated(Box::new(law)))? })
    }

    /// Sampled by `quantile`, which is given `values` and a uniform.
    pub fn closed(
        definition: Definition,
        domain: Domain,
        ln_area: f64,
        quantile: fn(&[f64], f64) -> f64,
        values: Vec<f64>,
    ) -> Result<Self, Flaw> {
        let proposal = Self::new(definition, domain, ln_area, Inverse::Closed(quantile, values))?;
        let middle = Interval::new(proposal.quantile(0.25), proposal.quantile(0.75));
        if !domain.is_whole && middle.width() < 1e-12 * middle.magnitude() {
            Err(Flaw::TooNarrow(middle.hi))
        } else {
            Ok(proposal)
        }
    }

    fn new(definition: Definition, domain: Domain, ln_area: f64, inverse: Inverse) -> Result<Self, Flaw> {
        let mut graph = domain.graph();
        let root = definition.build(&mut graph)?.1;
        let (ln, Interval { lo, hi }) = (graph.program(root), domain.span);
        let cuts = [ln.features_on(0, domain.span).breaks, vec![lo, hi]].concat();
        let allowed = if domain.is_whole { domain.span } else { Interval::new(lo.next_up(), hi.next_down()) };
        Ok(Self {
            definition,
            domain,
            ln_area,
            member: None,
            cuts,
            ln,
            inverse,
            fast: None,
            allowed: allowed.intersect(Interval::new(-1e300, 1e300)),
        })
    }

    pub fn quantile(&self, u: f64) -> f64 {
        let mut values = [u];
        self.quantiles(&mut values);
        values[0]
    }

    /// Replaces each uniform by its quantile.
    pub fn quantiles(&self, values: &mut [f64]) {
        match (&self.fast, &self.inverse) {
            (Some(fast), inverse) => fast.replace(values, self.allowed, &|u| inverse.at(u)),
            (None, &Inverse::Flat(lo, width)) => fast_quantile::replace_flat(values, self.allowed, lo, width),
            (None, inverse) => fast_quantile::replace(values, self.allowed, |u| inverse.at(u)),
        }
    }

    /// Its table, where it has no closed form.
    pub fn law(&self) -> Option<&Law> {
        if let Inverse::Tabulated(law) = &self.inverse { Some(law) } else { None }
    }

    pub fn cdf(&self, x: f64) -> f64 {
        match &self.inverse {
            Inverse::Tabulated(law) => law.table.cdf(x),
            _ if x < self.domain.span.lo => 0.0,
            _ => optimise::boundary(0.0, 1.0, &|u| self.quantile(u) > x),
        }
    }

    /// A uniform that proposes `x`, if there is one.
    pub fn uniform_for(&self, x: f64) -> Option<f64> {
        let first = optimise::boundary(0.0, 1.0, &|u| self.quantile(u) >= x);
        let u = if self.domain.is_whole {
            first.midpoint(optimise::boundary(0.0, 1.0, &|u| self.quantile(u) > x))
        } else {
            first.min(1.0_f64.next_down())
        };
        let slack = if self.domain.is_whole {
            0.0
        } else {
            NEAR_ENOUGH * (self.quantile(0.75) - self.quantile(0.25) + x.abs())
        };
        (u < 1.0 && (self.quantile(u) - x).abs() <= slack).then_some(u)
    }

    /// ln g as written.
    pub fn ln_over(&self, xs: &[f64]) -> Vec<f64> {
        let inside: Vec<f64> = xs.iter().map(|x| numeric::within(*x, self.allowed.lo, self.allowed.hi)).collect();
        self.ln
            .over(&inside)
            .into_iter()
            .zip(xs)
            .map(|(ln, x)| if self.domain.span.contains(*x) { ln.max(-INF) } else { -INF })
            .collect()
    }

    pub fn ln_at(&self, x: f64) -> f64 {
        self.ln_over(&[x])[0]
    }
}
