//! `ask=Mstar`: a number to work out from the scene. The link's `answer` is what the student typed.

use super::numbers::{RightNumber, Wanted};
use crate::density::family::{Member, Role};
use crate::labs;
use crate::labs::envelope::{typed_m, typed_proposal};
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::link::task::{Asked, TASK};
use crate::link::variant;
use crate::model::banner::Banner;
use crate::model::lab::{Framing, Model};
use crate::model::letter_values;
use crate::model::tone::Tone;
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::text::markup::{Text, verbatim};
use crate::text::words;

/// How near an answer must be, as a share.
const MARGIN: f64 = 0.01;

/// The proposal, where it is one member of a family and may be chosen.
pub fn member(model: &dyn Model) -> Option<Member> {
    match &model.envelope()?.algorithm().judge.proposals[..] {
        [only] if typed_proposal::key(model.scene()) == Key::G => only.member.clone(),
        _ => None,
    }
}

/// The value, and the size that its margin is a share of. A place may be 0, so there that is the target's spread.
fn best_parameter(model: &dyn Model, name: &str) -> Option<(f64, f64)> {
    let family = member(model)?.family;
    let place = family.parameters.iter().position(|parameter| parameter.name.eq_ignore_ascii_case(name))?;
    let scene = model.scene().without(&TASK).with(&[(Key::G, Some(family.name)), (Key::M, None)]);
    let best = labs::rebuild(model, &scene, Framing::Fresh).ok()?;
    best.envelope()?.peak()?;
    let (value, target) = (member(&*best)?.values[place], *model.shapes().first()?);
    let least_size = match family.parameters[place].role {
        Role::Location | Role::End | Role::Foot(_) => target.quantile(0.75) - target.quantile(0.25),
        Role::LogLocation => 1.0,
        Role::Scale | Role::Rate | Role::Shape | Role::Probability => 0.0,
    };
    Some((value, value.abs().max(least_size)))
}

/// `None` if the scene has no such number. A rate is asked only of a valid envelope.
pub fn right_number(model: &dyn Model, options: &Options) -> Option<RightNumber> {
    let (envelope, asked) = (model.envelope(), options.asked.as_ref()?);
    let is_valid = envelope.is_none_or(|envelope| envelope.verdict().status == Status::Ok);
    let rate = || model.acceptance().filter(|rate| is_valid && rate.is_normal());
    let (wanted, exact) = match asked {
        Asked::LeastM => {
            let peak = envelope?.peak().filter(|peak| peak.certainty < Certainty::Unsettled)?;
            (Wanted::Bound, Some(peak.ln.exp()).filter(|m| m.is_normal())?)
        }
        Asked::Rate => (Wanted::Share { within: MARGIN * rate()? }, rate()?),
        Asked::MeanWait => {
            (Wanted::Value { within: MARGIN / rate()? }, rate()?.recip() - f64::from(options.counts_rejections))
        }
        Asked::Best(name) => {
            best_parameter(model, name).map(|(value, size)| (Wanted::Value { within: MARGIN * size }, value))?
        }
    };
    let is_m_given = matches!(asked, Asked::Rate | Asked::MeanWait) && typed_m::text(model.scene()).is_some();
    let m = envelope.filter(|_| is_m_given).map(|envelope| ("M".to_string(), envelope.verdict().ln_m.exp()));
    // A formula in a letter that varies would be every student's answer.
    let (mut letters, varied) = (letter_values::read(model.scene()).ok()?, variant::ranges(model.scene()));
    letters.retain(|(name, _)| varied.iter().all(|range| range.name != *name));
    Some(RightNumber { wanted, exact, letters: letters.into_iter().chain(m).collect() })
}

pub fn statement(model: &dyn Model, options: &Options, asked: &Asked) -> Text {
    match asked {
        Asked::LeastM => "What is $M*$, the smallest $M$ for which this envelope is valid?".into(),
        Asked::Rate => "What is the probability that a trial is accepted?".into(),
        Asked::MeanWait if options.counts_rejections => "How many rejections come before a sample, on average?".into(),
        Asked::MeanWait => "How many trials does a sample take on average, counting the one that is accepted?".into(),
        Asked::Best(name) => {
            let family = member(model).map_or(String::new(), |member| {
                let names: Vec<&str> = member.family.parameters.iter().map(|parameter| parameter.name).collect();
                format!("{}({})", member.family.name, names.join(", "))
            });
            format!(
                "Of all the proposals {family}, one needs the fewest trials. What is its {}?",
                words::letter(&verbatim(name))
            )
            .into()
        }
    }
}

/// What is said beside the field. A margin in figures would give the size of the answer away.
pub fn precision(asked: &Asked) -> Text {
    match asked {
        Asked::LeastM => Wanted::Bound.precision(),
        _ => "To within 1% of its value. Arithmetic, such as 2/e, will do.".into(),
    }
}

pub fn banner(right: &RightNumber, typed: Option<&str>) -> Banner {
    match typed.map(|typed| right.read(typed)) {
        None => Banner::new(Tone::Neutral, "Work it out, and check your answer.", "You can try as often as you like."),
        Some(Err(cause)) => Banner::new(Tone::Caution, "That cannot be read.", cause),
        Some(Ok(given)) if right.wanted.is_right(given, right.exact) => Banner::new(Tone::Good, "Right.", ""),
        Some(Ok(given)) => Banner::new(
            Tone::Fault,
            "Not quite.",
            right.wanted.remark(given, right.exact).unwrap_or("Try again.".into()),
        ),
    }
}
