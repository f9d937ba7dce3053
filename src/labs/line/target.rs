//! A target on one axis, with what is worked out about it only when it is asked for.

use crate::chart::framing;
use crate::density::families;
use crate::density::family::{Family, Member};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use crate::rejection::best_fit::best_valid;
use crate::rejection::problem::Problem;
use crate::rejection::remedy::{Remedy, remedy};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Best fit rounds its parameters, so even a target's own family accepts a little under 100%.
const TWIN_SHORTFALL: f64 = 1e-3;

struct KnownRemedy {
    /// The family that it was to stay in, if it could.
    family: Option<&'static Family>,
    remedy: Option<Remedy>,
}

/// It outlives changes to g and M.
pub struct Target {
    pub law: Rc<Law>,
    pub bulk: Interval,
    remedies: RefCell<Vec<KnownRemedy>>,
    twin: OnceCell<Option<Twin>>,
}

/// A named law that the target is, so that a library can draw from it directly.
#[derive(Clone)]
pub struct Twin {
    pub member: Member,
    /// The target is its right half.
    pub is_folded: bool,
}

impl Target {
    pub fn new(law: Law) -> Self {
        Self { bulk: framing::bulk(&law), law: Rc::new(law), remedies: RefCell::default(), twin: OnceCell::new() }
    }

    pub fn remedy(&self, family: Option<&'static Family>) -> Option<Remedy> {
        let mut known = self.remedies.borrow_mut();
        if !known.iter().any(|entry| entry.family == family) {
            known.push(KnownRemedy { family, remedy: remedy(&self.law, family) });
        }
        known.iter().find(|entry| entry.family == family)?.remedy.clone()
    }

    /// Found by shape, so 6x(1−x) is known for a beta however it was typed.
    pub fn twin(&self) -> Option<&Twin> {
        let law = &self.law;
        let matches = |problem: Problem, is_folded: bool| {
            let acceptance = (law.table.ln_area - problem.bound.peak()?.ln).exp() * if is_folded { 2.0 } else { 1.0 };
            problem
                .proposal
                .member
                .clone()
                .filter(|_| (acceptance - 1.0).abs() < TWIN_SHORTFALL)
                .map(|member| Twin { member, is_folded })
        };
        let half_normal = || {
            let start = law.occupied().lo;
            let sd = decimal::round_to((law.table.quantile(0.5) - start) / numeric::special::normal_quantile(0.75), 6);
            let proposal =
                Proposal::from_member(Member::new(families::find("normal", false)?, vec![start, sd]).ok()?).ok()?;
            matches(Problem::new(law.clone(), Rc::new(proposal)).ok()?, true)
        };
        let find = || {
            best_valid(law, &families::of_kind(false).collect::<Vec<_>>())
                .and_then(|problem| matches(problem, false))
                .or_else(half_normal)
        };
        self.twin.get_or_init(|| if law.domain().is_whole { None } else { find() }).as_ref()
    }
}
