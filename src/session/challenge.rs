//! `goal=0.8`: find a valid envelope with at least that acceptance rate. The link is the proof.

use crate::density::kind::ProposalKind;
use crate::link::options::Options;
use crate::link::task::{Allowed, Goal};
use crate::model::banner::Banner;
use crate::model::lab::FixedEnvelope;
use crate::model::tone::Tone;
use crate::numeric::decimal::percent;
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::text::markup::Text;
use crate::text::words;

/// A rate that equals the goal in theory may fall short of it by this share in floats.
const ROUNDING: f64 = 1e-9;
/// `goal=best` asks for this share of the best rate.
const NEAR_BEST: f64 = 0.98;

/// With no limit, "best" is among the families.
pub fn best_rate(envelope: &dyn FixedEnvelope, options: &Options) -> Option<f64> {
    envelope.best_acceptance(&options.allowed.clone().unwrap_or_else(Allowed::every_family))
}

/// The rate to reach. `None` if it is the best, and no allowed proposal is valid.
pub fn goal_rate(envelope: &dyn FixedEnvelope, options: &Options) -> Option<f64> {
    match options.goal? {
        Goal::Rate(rate) => Some(rate),
        Goal::Best => Some(NEAR_BEST * best_rate(envelope, options)?),
    }
}

/// Why this proposal cannot count, whatever its rate.
pub fn objection(envelope: &dyn FixedEnvelope, options: &Options) -> Option<Banner> {
    let kinds = envelope.kinds();
    if let Some(allowed) = options.allowed.as_ref().filter(|allowed| !kinds.iter().all(|kind| allowed.admits(*kind))) {
        return Some(Banner::new(
            Tone::Caution,
            "This proposal is not allowed here.",
            format!("Use {}.", allowed.in_words()),
        ));
    }
    // An instructor who allows a table by name means it.
    let is_copied = |kind: &ProposalKind| {
        *kind == ProposalKind::Typed || *kind == ProposalKind::Weights && options.allowed.is_none()
    };
    let detail = "If you could draw from it, you would need no rejection. Find a simpler proposal.";
    (kinds.iter().any(is_copied) && envelope.is_in_proportion())
        .then(|| Banner::new(Tone::Caution, "This proposal is $f$ itself, so it does not count.", detail))
}

/// An envelope whose bound could not be settled earns no mark.
pub fn is_solved(envelope: &dyn FixedEnvelope, options: &Options, goal: f64) -> bool {
    let is_settled = envelope.peak().is_some_and(|peak| peak.certainty < Certainty::Unsettled);
    envelope.verdict().status == Status::Ok
        && is_settled
        && envelope.verdict().acceptance() >= goal * (1.0 - ROUNDING)
        && objection(envelope, options).is_none()
}

/// `plain` is the verdict without the challenge. Its fix, and what it says of the least M, would give the answer away.
pub fn banner(envelope: &dyn FixedEnvelope, options: &Options, goal: f64, plain: Banner) -> Banner {
    let (rate, asked) = (percent(envelope.verdict().acceptance()), words::round_percent(goal));
    if is_solved(envelope, options, goal) {
        Banner::new(Tone::Good, "Solved.", format!("The envelope is valid and accepts {rate}. The goal was {asked}."))
    } else if let Some(objection) = objection(envelope, options) {
        objection
    } else if envelope.verdict().status == Status::Ok && envelope.verdict().acceptance() < goal {
        Banner::new(
            Tone::Caution,
            "Not there yet.",
            format!("This envelope is valid, and accepts {rate}. The goal is {asked}."),
        )
    } else {
        Banner { fix: None, ..plain }
    }
}

pub fn statement(options: &Options, goal: f64) -> Text {
    let best = if options.goal == Some(Goal::Best) { ", which is within 2% of the best" } else { "" };
    let allowed = options.allowed.as_ref().map_or("any proposal but $f$ itself".into(), Allowed::in_words);
    format!(
        "`Goal:` a valid envelope that accepts at least {}{best}. `Allowed:` {allowed}.",
        words::round_percent(goal)
    )
    .into()
}
