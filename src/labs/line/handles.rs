//! What can be taken hold of on the stage.
//!
//! Heights here are shares of the stage's height, since the true ones may lie far outside f64.

use super::model::Line;
use crate::chart::figure::HandleId;
use crate::chart::ink::Ink;
use crate::density::family::{Member, Role};
use crate::labs::envelope::typed_proposal::TypedProposal;
use crate::labs::envelope::typed_target::TargetForm;
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::numeric;
use crate::rejection::bound::Place;

/// More handles than this would lie on top of each other.
const MOST_WEIGHT_HANDLES: usize = 24;
/// In whole numbers: the handles on one bar stand this far to each side, so that both can be taken.
const WEIGHT_OFFSET: f64 = 0.16;
const CREST_OFFSET: f64 = 0.3;
/// Shares of the stage's width: a handle keeps this far from the edge, and a shoulder from the crest.
const EDGE_CLEARANCE: f64 = 0.02;
const CREST_CLEARANCE: f64 = 0.04;
/// On the log scale: heights that differ only by rounding make one flat top.
const FLAT_TOP: f64 = 1e-12;
/// The quantiles at which to try a shoulder: one sd to either side, or just inside the ends of a box.
const SHOULDER_LEVELS: [f64; 3] = [0.1587, 0.8413, 0.6];
const BOX_SHOULDER_LEVELS: [f64; 3] = [1e-9, 1.0 - 1e-9, 0.3];

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Crest,
    Shoulder,
    SetStart,
    SetEnd,
    Knot(usize),
    TargetWeight(usize),
    ProposalWeight(usize),
}

impl Part {
    /// It stays the same as other handles come and go, so this one keeps the focus.
    pub fn id(self) -> HandleId {
        HandleId(match self {
            Self::Crest => 0,
            Self::Shoulder => 1,
            Self::SetStart => 2,
            Self::SetEnd => 3,
            Self::Knot(index) => 4 + 3 * index,
            Self::TargetWeight(index) => 5 + 3 * index,
            Self::ProposalWeight(index) => 6 + 3 * index,
        })
    }

    pub fn is_offered(self, options: &Options) -> bool {
        match self {
            Self::Crest => options.offers(ControlGroup::Height) || options.offers(ControlGroup::Proposal),
            Self::Shoulder | Self::Knot(_) | Self::ProposalWeight(_) => options.offers(ControlGroup::Proposal),
            Self::TargetWeight(_) => options.offers(ControlGroup::Target),
            Self::SetStart | Self::SetEnd => true,
        }
    }

    pub fn ink(self) -> Ink {
        if matches!(self, Self::TargetWeight(_) | Self::SetStart | Self::SetEnd) { Ink::Target } else { Ink::Envelope }
    }
}

pub struct Grip {
    pub part: Part,
    pub at: Place,
    pub name: String,
}

/// Where the envelope is highest within the picture; the middle of a flat top.
pub fn crest(line: &Line) -> f64 {
    let inner = line.axes.x.padded(-EDGE_CLEARANCE * line.axes.x.width());
    let ceiling = line.axes.ln_top - line.envelope.verdict.ln_m;
    let points =
        || line.profile.xs.iter().copied().zip(line.profile.ln_g.iter().copied()).filter(|(x, _)| inner.contains(*x));
    let has_room = points().any(|(_, ln)| ln.is_finite() && ln <= ceiling);
    let visible = || points().filter(|(_, ln)| *ln <= ceiling || !has_room);
    let top = numeric::largest(visible().map(|(_, ln)| ln));
    let summit: Vec<f64> = visible().filter(|(_, ln)| *ln >= top - FLAT_TOP).map(|(x, _)| x).collect();
    let location = line.problem.proposal.member.as_ref().and_then(|member| {
        Some(member.values[member.family.parameters.iter().position(|parameter| parameter.role == Role::Location)?])
    });
    location.filter(|x| inner.contains(*x)).or(summit.get(summit.len() / 2).copied()).unwrap_or(inner.middle())
}

fn shoulder(line: &Line, member: &Member) -> Option<f64> {
    let (proposal, range) = (&line.problem.proposal, line.axes.x);
    let levels = if member.family.is_flat { BOX_SHOULDER_LEVELS } else { SHOULDER_LEVELS };
    let is_clear = |x: &f64| range.contains(*x) && (x - crest(line)).abs() > CREST_CLEARANCE * range.width();
    let widened = |stretch: f64| (member.family.dragged)(&member.values, 0.0, stretch);
    levels.map(|u| proposal.quantile(u)).into_iter().find(is_clear).filter(|_| widened(2.0) != widened(1.0))
}

pub fn grips(line: &Line) -> Vec<Grip> {
    let share = |ln: f64| line.axes.share(ln);
    let envelope_at = |x: f64| share(line.ln_envelope(x)).min(1.0);
    let whole_number = |index: usize| line.target.law.domain().span.lo + index as f64;
    let mut grips = Vec::new();
    if let TargetForm::Weights(weights) = &line.typed_target.form
        && weights.len() <= MOST_WEIGHT_HANDLES
        && !line.is_bayes()
        && !line.envelope.hidden.target_controls
    {
        for (index, weight) in weights.iter().enumerate() {
            let x = whole_number(index);
            grips.push(Grip {
                part: Part::TargetWeight(index),
                at: [x - WEIGHT_OFFSET, share(weight.ln())],
                name: format!("Weight of {x}"),
            });
        }
    }
    match &line.typed_proposal {
        TypedProposal::Knots(knots) => {
            for (index, corner) in knots.points.iter().enumerate() {
                let height = if knots.is_stepped && index + 1 == knots.points.len() { 0.0 } else { corner.height };
                let at = [corner.x, share(line.envelope.verdict.ln_m + height.ln()).min(1.0)];
                grips.push(Grip { part: Part::Knot(index), at, name: format!("Knot {}", index + 1) });
            }
        }
        TypedProposal::Weights(weights) if weights.len() <= MOST_WEIGHT_HANDLES => {
            for index in 0..weights.len() {
                let x = whole_number(index);
                grips.push(Grip {
                    part: Part::ProposalWeight(index),
                    at: [x + WEIGHT_OFFSET, envelope_at(x)],
                    name: format!("Proposal weight of {x}"),
                });
            }
        }
        _ => {
            let (x, is_alone) = (crest(line), grips.is_empty());
            let at = [if is_alone { x } else { x + CREST_OFFSET }, envelope_at(x)];
            grips.push(Grip { part: Part::Crest, at, name: "Top of the envelope".into() });
            if let Some(x) =
                line.problem.proposal.member.as_ref().filter(|_| is_alone).and_then(|member| shoulder(line, member))
            {
                grips.push(Grip {
                    part: Part::Shoulder,
                    at: [x, envelope_at(x)],
                    name: "Shoulder of the envelope".into(),
                });
            }
        }
    }
    if let Some(set) = line.set {
        grips.push(Grip { part: Part::SetStart, at: [set.lo, 0.0], name: "Start of the set A".into() });
        grips.push(Grip { part: Part::SetEnd, at: [set.hi, 0.0], name: "End of the set A".into() });
    }
    grips.retain(|grip| line.axes.x.contains(grip.at[0]));
    grips
}
