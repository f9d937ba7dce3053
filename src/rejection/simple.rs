//! A proposal that a textbook would pick: easy to draw from, valid, and not the target's own law, so that some darts miss.

use super::best_fit::best_valid;
use super::plane::PlaneProblem;
use super::plane_fit::{self, Request};
use super::problem::Problem;
use super::remedy::{self, Remedy};
use crate::density::families;
use crate::density::law::Law;
use crate::density::plane::Surface;
use crate::numeric::interval::Interval;
use std::rc::Rc;

/// A family that accepts at least this much is taken without looking further.
const GOOD_ENOUGH: f64 = 0.2;
/// With more than this, hardly a dart is seen to miss.
const TOO_GOOD: f64 = 0.97;
/// On the log scale: an f/g that varies by less is the target's own family, with its parameters rounded.
const FLAT: f64 = 0.01;

/// The simplest first.
fn names(support: Interval, is_whole: bool) -> &'static [&'static str] {
    match (support.lo.is_finite(), support.hi.is_finite()) {
        (true, true) if is_whole => &["uniform", "geometric", "poisson"],
        _ if is_whole => &["geometric", "poisson"],
        (true, true) => &["uniform", "laplace", "cauchy", "beta"],
        (true, false) => &["exponential", "cauchy", "pareto", "gamma"],
        (false, _) => &["laplace", "cauchy", "t"],
    }
}

/// `None` if it is the target's own family, or as good as that.
fn acceptance(problem: &Problem) -> Option<f64> {
    let (table, ln_least) = (&problem.target.table, problem.bound.peak()?.ln);
    let is_flat =
        [0.02, 0.2, 0.5, 0.8, 0.98].iter().all(|level| ln_least - problem.ratio.at(table.quantile(*level)) < FLAT);
    Some((table.ln_area - ln_least).exp()).filter(|rate| !is_flat && *rate < TOO_GOOD)
}

pub fn simple(target: &Rc<Law>) -> Option<Remedy> {
    let is_whole = target.domain().is_whole;
    let mut best: Option<(f64, Problem)> = None;
    for family in names(target.occupied(), is_whole).iter().filter_map(|name| families::find(name, is_whole)) {
        let Some((rate, problem)) =
            best_valid(target, &[family]).and_then(|problem| Some((acceptance(&problem)?, problem)))
        else {
            continue;
        };
        if best.as_ref().is_none_or(|(best_rate, _)| rate > *best_rate) {
            best = Some((rate, problem));
        }
        if rate >= GOOD_ENOUGH {
            break;
        }
    }
    let member = best.and_then(|(_, problem)| problem.proposal.member.clone());
    member.map(Remedy::Member).or_else(|| remedy::loosely_matched(target))
}

/// A box where the target has one, and heavy tails where it has not.
pub fn in_plane(surface: &Rc<Surface>) -> Option<PlaneProblem> {
    let fit = |bounded: &str| {
        let family = |axis: usize| {
            families::find(if surface.marginals[axis].span.width().is_finite() { bounded } else { "cauchy" }, false)
        };
        let problem = plane_fit::best_fit(surface, &[0, 1].map(|axis| Request::Best(family(axis))))?;
        ((surface.volume.ln_total - problem.bound.peak()?.ln).exp() < TOO_GOOD).then_some(problem)
    };
    fit("uniform").or_else(|| fit("cauchy"))
}
