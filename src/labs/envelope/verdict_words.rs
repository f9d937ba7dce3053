//! What to say of an envelope.

use crate::density::family::Member;
use crate::link::scene::Key;
use crate::model::banner::Banner;
use crate::model::failure::Fix;
use crate::model::tone::Tone;
use crate::numeric::decimal::{self, percent};
use crate::rejection::bound::LEAST_M_DIGITS;
use crate::rejection::bound::{Blowup, BlowupKind, Bound, Certainty, Peak};
use crate::rejection::remedy::Remedy;
use crate::rejection::verdict::{Status, Verdict};
use crate::text::markup::Text;
use crate::text::words::{amount, coordinate, letter, listed, stretch};

/// From this many trials a sample, a valid envelope is called hopeless.
const HOPELESS: f64 = 1e5;
/// On the log scale: the most that rounding M* up adds, to the digits that are shown and to four.
pub const LAST_DIGIT: f64 = 1e-5;
const AS_GOOD_AS_LEAST: f64 = 1e-3;
/// On the log scale: an M that is further below M* than this is a mistake, however it came about.
const ROUNDED_DOWN: f64 = 0.02;
/// Smaller shares are within the error of an area: of one that is summed, and of a difference of two.
const SMALLEST_MISSED: f64 = 1e-12;
const SMALLEST_UNCOVERED: f64 = 1e-7;
/// In characters. A longer name would not fit on the verdict's button.
const LONGEST_NAME: usize = 25;

/// M*, rounded up, so that typing it back is valid.
pub fn least_m(peak: &Peak) -> String {
    decimal::from_ln_up(peak.ln - 16.0 * f64::EPSILON * peak.ln.abs(), LEAST_M_DIGITS)
}

/// `variables` names each axis.
pub fn banner(bound: &Bound, verdict: &Verdict, variables: &[String], is_whole: bool) -> Banner {
    match bound {
        Bound::Finite(peak) if verdict.status == Status::Ok => valid(peak, verdict),
        Bound::Finite(peak) => too_small(peak, verdict, variables),
        Bound::Unbounded(blowups) => Banner::new(Tone::Fault, "No $M$ is large enough.", unbounded(blowups, variables)),
        Bound::Uncovered { axis, stretches, share } => {
            let named: Vec<String> =
                stretches.iter().take(2).map(|gap| stretch(&variables[*axis], *gap, is_whole)).collect();
            // The share is that of them all.
            let others = (stretches.len() > named.len()).then_some("elsewhere");
            let places = listed(&named.iter().map(String::as_str).chain(others).collect::<Vec<_>>(), "and");
            let part = if *share > SMALLEST_MISSED { percent(*share) } else { "a sliver".into() };
            let detail = format!("$g$ is 0 for {places}, where {part} of the target lies. No $M$ can reach it.");
            Banner::new(Tone::Fault, "The proposal misses part of the target.", detail)
        }
    }
}

fn valid(peak: &Peak, verdict: &Verdict) -> Banner {
    let (trials, fewest) =
        (amount(-verdict.ln_acceptance), amount((peak.ln - verdict.ln_m - verdict.ln_acceptance).max(0.0)));
    let cost =
        if trials == "1" { "Expect 1 trial per sample.".into() } else { format!("Expect {trials} trials per sample.") };
    let tighter = if trials == fewest || verdict.ln_m - peak.ln < AS_GOOD_AS_LEAST {
        "$M$ is as small as it can be.".into()
    } else {
        format!("The smallest valid $M$ would need {fewest} trial{}.", if fewest == "1" { "" } else { "s" })
    };
    if peak.certainty == Certainty::Unsettled {
        let detail = format!(
            "This is unsettled: the search for $M*$ reached its limit on work, and a higher peak of $f/g$ is not ruled out. {cost}"
        );
        Banner::new(Tone::Caution, "The envelope seems to cover the target.", detail)
    } else if -verdict.ln_acceptance < HOPELESS.ln() {
        Banner::new(Tone::Good, "The envelope covers the target.", format!("{cost} {tighter}"))
    } else if verdict.ln_m - peak.ln > 0.5 * HOPELESS.ln() {
        let fix = Fix::new("Lower $M$ to $M*$", &[(Key::M, None)]);
        Banner {
            fix: Some(fix),
            ..Banner::new(Tone::Caution, "Valid, but hopelessly slow.", format!("{cost} {tighter}"))
        }
    } else {
        let detail = format!("{cost} Almost no proposal lands where the target’s mass is.");
        Banner { fix: Some(Fix::best_fit()), ..Banner::new(Tone::Caution, "Valid, but hopelessly slow.", detail) }
    }
}

/// Where f/g is highest, or tends to M*.
pub fn maximiser(peak: &Peak, variables: &[String]) -> String {
    match variables {
        [x] if peak.at[0].is_finite() => format!("at {} = {}", letter(x), decimal::print(peak.at[0], 4)),
        [_, _] if peak.at.iter().all(|x| x.is_finite()) => {
            format!("at ({}, {})", decimal::print(peak.at[0], 3), decimal::print(peak.at[1], 3))
        }
        _ => whereabouts(peak.at, variables),
    }
}

/// An M that is M* rounded down, and the same digits rounded up.
pub fn rounded_up(peak: &Peak, ln_m: f64) -> Option<String> {
    let is_shown_by = |digits: &usize| decimal::from_ln(ln_m, *digits) == decimal::from_ln(ln_m, 12);
    let digits = (2..12).find(is_shown_by)?;
    let up = decimal::from_ln_up(peak.ln, digits);
    (peak.ln - ln_m < ROUNDED_DOWN && decimal::from_ln_up(ln_m + 1e-9, digits) == up).then_some(up)
}

pub fn round_up(peak: &Peak, ln_m: f64, up: &str) -> Banner {
    let detail = format!(
        "{} is $M*$ = {} rounded down, which leaves a sliver of $f$ uncovered. A bound must be rounded up.",
        decimal::pretty(&decimal::from_ln(ln_m, 12)),
        decimal::pretty(&least_m(peak))
    );
    let fix = Fix::new(format!("Round up to {}", decimal::pretty(up)), &[(Key::M, Some(up))]);
    Banner { fix: Some(fix), ..Banner::new(Tone::Caution, "Nearly: round $M$ up.", detail) }
}

fn raise(peak: &Peak) -> Option<Fix> {
    let least = least_m(peak);
    Some(Fix::new(format!("Raise $M$ to {}", decimal::pretty(&least)), &[(Key::M, Some(&least))]))
}

pub fn small_but_exact(peak: &Peak) -> Banner {
    let detail = "$f/g$ is the same wherever $f$ is not 0, so the samples still follow $f$ exactly. But the rate is no longer its area over $M$.";
    Banner { fix: raise(peak), ..Banner::new(Tone::Caution, "$M$ is too small, and here that does no harm.", detail) }
}

/// "near x = 2" or "as x → ∞".
fn whereabouts(at: [f64; 2], variables: &[String]) -> String {
    match variables {
        [x] if at[0].is_infinite() => format!("as {} → {}", letter(x), coordinate(at[0])),
        [x] => format!("near {} = {}", letter(x), coordinate(at[0])),
        _ if at.iter().any(|value| value.is_infinite()) => "far out in the tails".into(),
        _ => format!("near ({}, {})", decimal::print(at[0], 3), decimal::print(at[1], 3)),
    }
}

fn too_small(peak: &Peak, verdict: &Verdict, variables: &[String]) -> Banner {
    let cut = match verdict.breaches {
        2 => "in two places".into(),
        3.. => "in several places".into(),
        1 => whereabouts(peak.at, variables),
        _ => format!("most of all {}", whereabouts(peak.at, variables)),
    };
    let part = if verdict.uncovered > SMALLEST_UNCOVERED { percent(verdict.uncovered) } else { "a sliver".into() };
    let detail = format!(
        "The target breaks through the envelope {cut}, and {part} of it lies above, so the samples do not follow $f$."
    );
    Banner { fix: raise(peak), ..Banner::new(Tone::Fault, "$M$ is too small.", detail) }
}

fn unbounded(blowups: &[Blowup], variables: &[String]) -> String {
    let first = blowups[0];
    let power = match first.kind {
        BlowupKind::Power(power) => power,
        BlowupKind::Direction => {
            let [across, up] = first.at.map(|part| decimal::print(part, 2));
            return format!(
                "$f/g$ grows without bound in the direction ({across}, {up}): there the proposal’s tails are lighter than the target’s."
            );
        }
        BlowupKind::Point => {
            return format!(
                "$f/g$ grows without bound {}: the target has a pole there that the proposal does not match, or $g$ falls to 0.",
                whereabouts(first.at, variables)
            );
        }
    };
    let x = letter(&variables[0]);
    let mut alike: Vec<f64> = blowups
        .iter()
        .map(|blowup| blowup.at[0])
        .filter(|point| point.is_finite() == first.at[0].is_finite())
        .collect();
    alike.dedup();
    if first.at[0].is_finite() {
        let points: Vec<String> = alike.iter().take(2).map(|point| coordinate(*point)).collect();
        return format!(
            "$f/g$ grows without bound near {x} = {}: there $f$ has a pole that $g$ does not match, or $g$ falls to 0 faster than $f$.",
            points.join(" and ")
        );
    }
    let (towards, tails) =
        if alike.len() > 1 { ("±∞".into(), "tails are") } else { (coordinate(alike[0]), "tail is") };
    let pace = match power {
        0.0 => ", though slowly".into(),
        1.0 => format!(", like |{x}|"),
        power if power.is_finite() => format!(", like |{x}| to the power {}", decimal::print(power, 3)),
        _ => String::new(),
    };
    format!("The proposal’s {tails} lighter than the target’s: $f/g$ grows without bound as {x} → {towards}{pace}.")
}

pub fn member(member: &Member) -> String {
    format!(
        "{}({})",
        member.family.name,
        member.stated().iter().map(|value| decimal::print(*value, 4)).collect::<Vec<_>>().join(", ")
    )
}

pub fn remedy(remedy: &Remedy) -> Fix {
    let label = match remedy {
        Remedy::Member(chosen) if member(chosen).len() <= LONGEST_NAME => format!("Use {}", member(chosen)),
        Remedy::Member(chosen) => format!("Fit a {} proposal", chosen.family.name),
        Remedy::Typed(_) => "Use a matching $g$".into(),
    };
    Fix::new(label, &[(Key::G, Some(&remedy.text())), (Key::M, None)])
}

pub fn certainty(peak: &Peak, variables: &[String]) -> Text {
    let method = match peak.certainty {
        Certainty::Intervals => "It was established by interval bounds, which rule out any higher value.",
        Certainty::Search => {
            "It was found by search alone: interval bounds could not rule out a higher value everywhere. Every trial is checked against it."
        }
        Certainty::Breached => "A trial found this value, which the search had missed, so a higher one may exist.",
        Certainty::Unsettled => {
            "It was found by search alone, which reached its limit on work, so a higher value may exist."
        }
    };
    let reached = if peak.is_limit { "is the limit of $f/g$" } else { "is the highest value of $f/g$," };
    format!(
        "$M*$ = {} {reached} {}. {method}",
        decimal::pretty(&decimal::from_ln_up(peak.ln, 7)),
        whereabouts(peak.at, variables)
    )
    .into()
}
