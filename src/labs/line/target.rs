//! A target on one axis, with what is worked out about it only when it is asked for.

use crate::chart::framing;
use crate::density::family::Family;
use crate::density::kind::ProposalKind;
use crate::density::law::Law;
use crate::link::scene::Scene;
use crate::link::task::Allowed;
use crate::model::controls::Section;
use crate::numeric::interval::Interval;
use crate::rejection::best_fit::best_valid;
use crate::rejection::knot_fit;
use crate::rejection::problem::Problem;
use crate::rejection::recognition;
use crate::rejection::recognition::Twin;
use crate::rejection::remedy::{Remedy, remedy};
use crate::rejection::simple::simple;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

struct KnownRemedy {
    /// The family that it was to stay in, if it could.
    family: Option<&'static Family>,
    remedy: Option<Remedy>,
}

pub struct KnownSection {
    /// The scene that it is for, without its M, and with any one proposal standing for all.
    pub basis: Scene,
    pub section: Section,
}

/// It outlives changes to g and M.
pub struct Target {
    pub law: Rc<Law>,
    pub bulk: Interval,
    pub section: RefCell<Option<KnownSection>>,
    remedies: RefCell<Vec<KnownRemedy>>,
    twin: OnceCell<Option<Twin>>,
    simple: OnceCell<Option<String>>,
}

impl Target {
    pub fn new(law: Law) -> Self {
        Self {
            bulk: framing::bulk(&law),
            law: Rc::new(law),
            section: RefCell::default(),
            remedies: RefCell::default(),
            twin: OnceCell::new(),
            simple: OnceCell::new(),
        }
    }

    pub fn remedy(&self, family: Option<&'static Family>) -> Option<Remedy> {
        let mut known = self.remedies.borrow_mut();
        if !known.iter().any(|entry| entry.family == family) {
            known.push(KnownRemedy { family, remedy: remedy(&self.law, family) });
        }
        known.iter().find(|entry| entry.family == family)?.remedy.clone()
    }

    /// A formula or a table can come as near to f as it likes.
    pub fn best_acceptance(&self, allowed: &Allowed) -> Option<f64> {
        let (law, domain) = (&self.law, self.law.domain());
        let rate =
            |problem: Problem| Some((law.table.ln_area - problem.proposal.ln_area - problem.bound.peak()?.ln).exp());
        let of_kind = |kind: &ProposalKind| match *kind {
            ProposalKind::Typed => Some(1.0),
            ProposalKind::Weights => (domain.is_whole && domain.span.width().is_finite()).then_some(1.0),
            ProposalKind::Knots { is_stepped, pieces } if !domain.is_whole => {
                let proposal = knot_fit::lowest(law, is_stepped, pieces)?.proposal().ok()?;
                rate(Problem::new(law.clone(), Rc::new(proposal)).ok()?)
            }
            ProposalKind::Knots { .. } | ProposalKind::Family(_) => None,
        };
        let of_families = best_valid(law, &allowed.families(domain.is_whole)).and_then(rate);
        allowed.0.iter().filter_map(of_kind).chain(of_families).reduce(f64::max).map(|rate| rate.min(1.0))
    }

    /// What `g=simple` stands for.
    pub fn simple(&self) -> Option<&str> {
        self.simple.get_or_init(|| simple(&self.law).map(|remedy| remedy.text())).as_deref()
    }

    /// So that a library can draw from it directly.
    pub fn twin(&self) -> Option<&Twin> {
        self.twin.get_or_init(|| recognition::twin(&self.law).filter(|_| !self.law.domain().is_whole)).as_ref()
    }
}
