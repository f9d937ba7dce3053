//! Best fit in the plane: the same simplex search as on the line, over both axes' parameters at once.

use super::best_fit::{free_count, likeness, moved};
use super::bound::Place;
use super::plane::{self, PlaneProblem, far_ridges};
use crate::density::families;
use crate::density::family::{self, Family, Member, Role, Sketch};
use crate::density::plane::Surface;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::numeric::{self, INF, decimal, optimise};
use std::rc::Rc;

/// What is asked of one axis.
#[derive(Clone)]
pub enum Request {
    Fixed(Rc<Proposal>),
    /// The best member of this family, or of any.
    Best(Option<&'static Family>),
}

pub fn sketch(target: &Surface, axis: usize) -> Sketch {
    let ((centre, spread), marginal, domain) = (target.scale(axis), &target.marginals[axis], target.domains[axis].span);
    // An end that the tiles found is known only roughly, so it is rounded outwards.
    let end = |found: f64, stated: f64, side: f64, u: f64| match found {
        _ if stated.is_finite() && (found - stated).abs() < spread => stated,
        _ if found.is_finite() => decimal::round_at(found + side * spread / 40.0, spread / 20.0),
        _ => decimal::round_at(marginal.quantile(u), spread),
    };
    Sketch {
        lo: end(marginal.span.lo, domain.lo, -1.0, 0.002),
        hi: end(marginal.span.hi, domain.hi, 1.0, 0.998),
        centre,
        spread,
    }
}

/// The families worth trying on an axis, from the lightest tails to the heaviest.
fn candidates(target: &Surface, axis: usize, request: &Request) -> [Option<&'static Family>; 3] {
    let span = target.marginals[axis].span;
    let names = match request {
        Request::Fixed(_) => return [None; 3],
        Request::Best(Some(family)) => return [Some(*family); 3],
        _ if span.width().is_finite() => ["uniform"; 3],
        _ if span.lo.is_finite() => ["exponential", "exponential", "cauchy"],
        _ => ["normal", "laplace", "cauchy"],
    };
    names.map(|name| families::find(name, false))
}

struct Fitting<'a> {
    target: &'a Rc<Surface>,
    requests: &'a [Request; 2],
    sketches: [Sketch; 2],
    /// (place, ln f less the logarithm of any fixed proposal).
    probes: Vec<(Place, f64)>,
}

impl Fitting<'_> {
    fn add(&mut self, at: Place, ln_f: f64) {
        let fixed: f64 = (0..2)
            .map(
                |axis| if let Request::Fixed(proposal) = &self.requests[axis] { proposal.ln_at(at[axis]) } else { 0.0 },
            )
            .sum();
        self.probes.extend(Some((at, ln_f - fixed - 1e-12 * ln_f.abs())).filter(|probe| probe.1.is_finite()));
    }

    fn stepped(&self, starts: &[Option<Member>; 2], mut steps: &[f64]) -> [Option<Member>; 2] {
        [0, 1].map(|axis| {
            let start = starts[axis].as_ref()?;
            let own;
            (own, steps) = steps.split_at(free_count(start.family));
            Some(Member { family: start.family, values: moved(start.family, self.sketches[axis], &start.values, own) })
        })
    }

    fn cost(&self, members: &[Option<Member>; 2]) -> f64 {
        let axes = || members.iter().enumerate().filter_map(|(axis, member)| Some((axis, member.as_ref()?)));
        let kernel = |at: &Place| {
            axes()
                .map(|(axis, member)| {
                    if member.support().contains(at[axis]) {
                        (member.family.ln_kernel)(&member.values, at[axis])
                    } else {
                        -INF
                    }
                })
                .sum::<f64>()
        };
        numeric::largest(self.probes.iter().map(|(at, ln)| ln - kernel(at)))
            - axes().map(|(_, member)| (member.family.ln_constant)(&member.values)).sum::<f64>()
    }

    /// `stretch` widens the fitted members, for when the probes have missed a direction.
    fn pose(&self, members: &[Option<Member>; 2], stretch: f64, splits: usize) -> Option<PlaneProblem> {
        let proposal = |axis: usize| match (&self.requests[axis], &members[axis]) {
            (Request::Fixed(proposal), _) => Some(proposal.clone()),
            (_, member) => {
                let Member { family, values } = member.as_ref()?;
                let is_boxed = family.parameters.iter().all(|parameter| parameter.role == Role::End);
                let tidy = |(parameter, value): (&family::Parameter, f64)| match parameter.role {
                    Role::End => value,
                    Role::Location => decimal::round_at(value, self.sketches[axis].spread / 50.0),
                    _ => decimal::round_to(value, 3),
                };
                let values = if is_boxed {
                    values.clone()
                } else {
                    family.parameters.iter().zip((family.dragged)(values, 0.0, stretch)).map(tidy).collect()
                };
                Proposal::from_member(Member::new(family, values).ok()?).ok().map(Rc::new)
            }
        };
        PlaneProblem::searched(self.target.clone(), [proposal(0)?, proposal(1)?], splits).ok()
    }
}

/// Whether Best fit would be valid. Only tails decide that, so the heaviest candidates are tried with no fitting.
pub fn can_be_covered(target: &Rc<Surface>) -> bool {
    let requests = &[Request::Best(None), Request::Best(None)];
    let fitting = Fitting { target, requests, sketches: [0, 1].map(|axis| sketch(target, axis)), probes: Vec::new() };
    let members = [0, 1].map(|axis| likeness(candidates(target, axis, &requests[axis])[2]?, fitting.sketches[axis]));
    fitting.pose(&members, 1.15, plane::QUICK).is_some_and(|problem| problem.bound.peak().is_some())
}

/// Where no candidate is valid, the last one tried, whose verdict then says what is wrong.
pub fn best_fit(target: &Rc<Surface>, requests: &[Request; 2]) -> Option<PlaneProblem> {
    let mut fitting =
        Fitting { target, requests, sketches: [0, 1].map(|axis| sketch(target, axis)), probes: Vec::new() };
    target
        .volume
        .points(300)
        .map(|at| (at, target.ln.certain_at(at).lo))
        .chain(far_ridges(target))
        .for_each(|(at, ln)| fitting.add(at, ln));
    let mut pairs: Vec<[Option<&'static Family>; 2]> =
        (0..3).map(|rank| [0, 1].map(|axis| candidates(target, axis, &requests[axis])[rank])).collect();
    pairs.dedup();
    let fit = |pair: &[Option<&'static Family>; 2]| {
        let mut members = [0, 1].map(|axis| likeness(pair[axis]?, fitting.sketches[axis]));
        let free: usize = pair.iter().flatten().map(|family| free_count(family)).sum();
        for step in [0.7, 0.3, 0.05].into_iter().filter(|_| free > 0) {
            members = fitting.stepped(
                &members,
                &optimise::minimum(&vec![0.0; free], step, 30 * free, &|steps| {
                    fitting.cost(&fitting.stepped(&members, steps))
                })
                .0,
            );
        }
        members
    };
    let fits: Vec<[Option<Member>; 2]> = pairs.iter().map(fit).collect();
    let ranks = numeric::ranking(&fits.iter().map(|members| fitting.cost(members)).collect::<Vec<_>>());
    let mut last = None;
    for (place, stretch) in ranks.into_iter().flat_map(|place| [(place, 1.005), (place, 1.15)]) {
        last = fitting.pose(&fits[place], stretch, plane::THOROUGH).or(last);
        if last.as_ref().is_some_and(|problem| problem.bound.peak().is_some()) {
            break;
        }
    }
    last
}
