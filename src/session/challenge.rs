//! `goal=0.8`: find a valid envelope with at least that acceptance rate. The link is the proof.

use crate::model::banner::Banner;
use crate::model::lab::FixedEnvelope;
use crate::model::tone::Tone;
use crate::numeric::decimal::percent;
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::text::words;

/// A rate that equals the goal in theory may fall short of it by this share in floats.
const ROUNDING: f64 = 1e-9;

/// An envelope whose bound could not be settled earns no mark.
pub fn is_solved(envelope: &dyn FixedEnvelope, goal: f64) -> bool {
    let is_settled = envelope.peak().is_some_and(|peak| peak.certainty < Certainty::Unsettled);
    envelope.verdict().status == Status::Ok && is_settled && envelope.verdict().acceptance() >= goal * (1.0 - ROUNDING)
}

/// `plain` is the verdict without the challenge. Its fix, and what it says of the least M, would give the answer away.
pub fn banner(envelope: &dyn FixedEnvelope, goal: f64, plain: Banner) -> Banner {
    let (rate, asked) = (percent(envelope.verdict().acceptance()), words::round_percent(goal));
    if is_solved(envelope, goal) {
        Banner::new(Tone::Good, "Solved.", format!("The envelope is valid and accepts {rate}. The goal was {asked}."))
    } else if envelope.verdict().status == Status::Ok && envelope.verdict().acceptance() < goal {
        Banner::new(
            Tone::Caution,
            format!("Challenge: accept {asked} with a valid envelope."),
            format!("This one is valid, and accepts {rate}."),
        )
    } else {
        Banner { fix: None, ..plain }
    }
}
