//! What can be dragged on the stage, and the scene that a drag leads to.
//!
//! Heights here are shares of the stage's height, since the true ones may lie far outside f64.

use super::model::Line;
use crate::chart::framing;
use crate::density::family::{Member, Parameter, Role};
use crate::density::knots::{Knots, MOST_KNOTS};
use crate::density::shape::Shape;
use crate::labs::envelope::typed_proposal::{self, TypedProposal};
use crate::labs::envelope::typed_target::TargetForm;
use crate::labs::envelope::weights;
use crate::link::keywords::ControlGroup;
use crate::link::scene::{Key, Scene};
use crate::model::lab::{Drag, Model};
use crate::numeric::{self, decimal};
use crate::rejection::bound::Place;

pub const CREST: usize = 0;
const SHOULDER: usize = 1;
const SET_START: usize = 2;
const SET_END: usize = 3;
/// Knots and weights are numbered from these.
const KNOTS: usize = 100;
const TARGET_WEIGHTS: usize = 200;
const PROPOSAL_WEIGHTS: usize = 300;
const MOST_WEIGHT_GRIPS: usize = 24;

pub struct Grip {
    pub handle: usize,
    pub at: Place,
    pub name: String,
    /// `None` if it is always offered.
    pub group: Option<ControlGroup>,
}

fn share(line: &Line, ln: f64) -> f64 {
    (ln - line.axes.ln_top).exp()
}

/// Where the envelope is highest within the picture; the middle of a flat top.
fn crest(line: &Line) -> f64 {
    let profile = &line.profile;
    let inner = line.axes.x.padded(-0.02 * line.axes.x.width());
    let ceiling = line.axes.ln_top - line.envelope.verdict.ln_m;
    let points = || profile.xs.iter().zip(&profile.ln_g).filter(|point| inner.contains(*point.0));
    let has_room = points().any(|point| point.1.is_finite() && *point.1 <= ceiling);
    let visible = || points().filter(|point| *point.1 <= ceiling || !has_room);
    let top = numeric::largest(visible().map(|point| *point.1));
    let summit: Vec<f64> = visible().filter(|point| *point.1 >= top - 1e-12).map(|point| *point.0).collect();
    let place = line.problem.proposal.member.as_ref().and_then(|member| {
        member.family.parameters.iter().zip(&member.values).find(|pair| pair.0.role == Role::Location)
    });
    place
        .map(|pair| *pair.1)
        .filter(|x| inner.contains(*x))
        .or(summit.get(summit.len() / 2).copied())
        .unwrap_or(inner.middle())
}

/// The point that a widening keeps still.
fn pivot(line: &Line, member: &Member) -> f64 {
    if member.family.is_flat { member.support().middle() } else { crest(line) }
}

fn shoulder(line: &Line, member: &Member) -> Option<f64> {
    let (proposal, range) = (&line.problem.proposal, line.axes.x);
    let levels = if member.family.is_flat { [1e-9, 1.0 - 1e-9, 0.3] } else { [0.1587, 0.8413, 0.6] };
    let is_clear = |x: &f64| range.contains(*x) && (x - crest(line)).abs() > 0.04 * range.width();
    levels.map(|u| proposal.quantile(u)).into_iter().find(is_clear).filter(|_| {
        (member.family.dragged)(&member.values, 0.0, 2.0) != (member.family.dragged)(&member.values, 0.0, 1.0)
    })
}

pub fn grips(line: &Line) -> Vec<Grip> {
    let on_envelope = |handle: usize, x: f64, name: &str, group| Grip {
        handle,
        at: [x, share(line, line.ln_envelope(x)).min(1.0)],
        name: name.into(),
        group,
    };
    let mut grips = Vec::new();
    let first = line.target.law.domain().span.lo;
    if let TargetForm::Weights(weights) = &line.typed_target.form
        && weights.len() <= MOST_WEIGHT_GRIPS
    {
        let grip = |(index, weight): (usize, &f64)| {
            let x = first + index as f64;
            Grip {
                handle: TARGET_WEIGHTS + index,
                at: [x - 0.16, share(line, weight.ln())],
                name: format!("Weight of {x}"),
                group: Some(ControlGroup::Target),
            }
        };
        grips.extend(
            weights.iter().enumerate().map(grip).filter(|_| !line.is_bayes() && line.scene().get(Key::Goal).is_none()),
        );
    }
    match &line.typed_proposal {
        TypedProposal::Knots(knots) => {
            let height = |height: f64| share(line, line.envelope.verdict.ln_m + height.ln()).min(1.0);
            for (index, &(x, y)) in knots.points.iter().enumerate() {
                let y = if knots.is_stepped && index + 1 == knots.points.len() { 0.0 } else { y };
                grips.push(Grip {
                    handle: KNOTS + index,
                    at: [x, height(y)],
                    name: format!("Knot {}", index + 1),
                    group: Some(ControlGroup::Proposal),
                });
            }
        }
        TypedProposal::Weights(weights) if weights.len() <= MOST_WEIGHT_GRIPS => {
            for index in 0..weights.len() {
                let x = first + index as f64;
                let grip = on_envelope(
                    PROPOSAL_WEIGHTS + index,
                    x,
                    &format!("Proposal weight of {x}"),
                    Some(ControlGroup::Proposal),
                );
                grips.push(Grip { at: [x + 0.16, grip.at[1]], ..grip });
            }
        }
        _ => {
            let mut top = on_envelope(CREST, crest(line), "Top of the envelope", Some(ControlGroup::Height));
            top.at[0] += if grips.is_empty() { 0.0 } else { 0.3 };
            let member = line.problem.proposal.member.as_ref().filter(|_| grips.is_empty());
            grips.push(top);
            grips.extend(
                member
                    .and_then(|member| shoulder(line, member))
                    .map(|x| on_envelope(SHOULDER, x, "Shoulder of the envelope", Some(ControlGroup::Proposal))),
            );
        }
    }
    for (handle, x, name) in line
        .set
        .into_iter()
        .flat_map(|set| [(SET_START, set.lo, "Start of the set A"), (SET_END, set.hi, "End of the set A")])
    {
        grips.push(Grip { handle, at: [x, 0.0], name: name.into(), group: None });
    }
    grips.retain(|grip| line.axes.x.contains(grip.at[0]));
    grips
}

/// Rounds each parameter that changed to what a hand can mean.
fn tidied(line: &Line, old: &Member, values: Vec<f64>) -> Option<String> {
    let step = line.axes.x.width() / 300.0;
    let tidy = |((parameter, value), old): ((&Parameter, f64), &f64)| match parameter.role {
        _ if (value - old).abs() <= 1e-12 * old.abs() => *old,
        Role::Location | Role::End | Role::Foot(_) => decimal::round_at(value, step),
        Role::LogLocation => decimal::round_at(value, 0.001),
        _ => decimal::round_to(value, 3),
    };
    Some(
        Member::new(old.family, old.family.parameters.iter().zip(values).zip(&old.values).map(tidy).collect())
            .ok()?
            .text(),
    )
}

pub fn apply(line: &Line, drag: Drag) -> Option<Scene> {
    let (scene, key) = (line.scene(), typed_proposal::key(line.scene()));
    let ([from_x, from_y], [to_x, to_y]) = (drag.from, drag.to);
    let member = line.problem.proposal.member.as_ref();
    let reshaped = |member: &Member, shift: f64, stretch: f64| {
        tidied(line, member, (member.family.dragged)(&member.values, shift, stretch))
    };
    let weight = |ln_m: f64| {
        decimal::round_at(to_y.max(0.0) * (line.axes.ln_top - ln_m).exp(), (line.axes.ln_top - ln_m).exp() / 100.0)
    };
    let with_weight = |key: Key, old: &[f64], index: usize, weight: f64| {
        let new: Vec<f64> =
            old.iter().enumerate().map(|(place, old)| if place == index { weight } else { *old }).collect();
        new.iter().any(|weight| *weight > 0.0).then(|| scene.with(&[(key, Some(&weights::text(&new)))]))
    };
    match (drag.handle, &line.typed_proposal, &line.typed_target.form) {
        (CREST, ..) => {
            let moved = member.filter(|_| to_x != from_x).and_then(|member| reshaped(member, to_x - from_x, 1.0));
            let scene = moved.map_or_else(|| scene.clone(), |text| scene.with(&[(key, Some(&text))]));
            Some(if to_y == from_y {
                scene
            } else {
                line.envelope.scaled(&scene, (to_y.max(0.01) / from_y.max(0.01)).ln())
            })
        }
        (SHOULDER, ..) => {
            let pivot = pivot(line, member?);
            Some(scene.with(&[(key, Some(&reshaped(member?, 0.0, ((to_x - pivot) / (from_x - pivot)).max(0.05))?))]))
        }
        (SET_START | SET_END, ..) => {
            let (set, step) = (line.set?, line.axes.x.width() / 150.0);
            let x = numeric::within(to_x, line.axes.x.lo + step, line.axes.x.hi - step);
            let ends = if drag.handle == SET_START {
                [x.min(set.hi - 2.0 * step), set.hi]
            } else {
                [set.lo, x.max(set.lo + 2.0 * step)]
            };
            Some(
                scene
                    .with(&[(Key::Set, Some(&ends.map(|end| decimal::exact(decimal::round_at(end, step))).join(",")))]),
            )
        }
        (PROPOSAL_WEIGHTS.., TypedProposal::Weights(old), _) => {
            let fixed = with_weight(key, old, drag.handle - PROPOSAL_WEIGHTS, weight(line.envelope.verdict.ln_m))?;
            Some(fixed.with(&[(Key::M, Some(&line.envelope.m_text()))]))
        }
        (TARGET_WEIGHTS.., _, TargetForm::Weights(old)) => {
            with_weight(Key::F, old, drag.handle - TARGET_WEIGHTS, weight(0.0))
        }
        (KNOTS.., TypedProposal::Knots(knots), _) => {
            let (mut knots, index, step) = (knots.clone(), drag.handle - KNOTS, line.axes.x.width() / 300.0);
            let neighbour =
                |place: usize, gap: f64, end: f64| knots.points.get(place).map_or(end, |point| point.0 + gap);
            let (least, most) = (
                neighbour(index.wrapping_sub(1), 2.0 * step, line.axes.x.lo),
                neighbour(index + 1, -2.0 * step, line.axes.x.hi),
            );
            let support = line.target.law.occupied();
            let x = [support.lo, support.hi]
                .into_iter()
                .find(|end| (end - to_x).abs() < 4.0 * step)
                .unwrap_or(decimal::round_at(to_x, step));
            let point = knots.points.get_mut(index)?;
            if to_x != from_x {
                point.0 = if (least..=most).contains(&x) {
                    x
                } else {
                    decimal::round_at(numeric::within(x, least, most), step)
                };
            }
            if to_y != from_y {
                point.1 = weight(line.envelope.verdict.ln_m);
            }
            Some(scene.with(&[
                (Key::G, Some(&knots.text())),
                (Key::M, Some(scene.get(Key::M).unwrap_or(&line.envelope.m_text()))),
            ]))
        }
        _ => None,
    }
}

/// The knots with one more at `x`, or in the widest gap, on the envelope as it stands.
pub fn with_knot(knots: &Knots, x: Option<f64>) -> Option<Knots> {
    let widest = knots.pieces().reduce(|a, b| if b[1] - b[0] > a[1] - a[0] { b } else { a })?;
    let x = x.unwrap_or(widest[0].midpoint(widest[1]));
    let (index, [a, b, left, right]) = knots.pieces().enumerate().find(|(_, piece)| piece[0] < x && x < piece[1])?;
    let x = decimal::round_at(x, (x - a).min(b - x) / 10.0);
    let mut knots = knots.clone();
    knots.points.insert(index + 1, (x, decimal::round_to(left + (right - left) * (x - a) / (b - a), 6)));
    (knots.points.len() <= MOST_KNOTS).then_some(knots)
}

/// The knots less the one at `index`, or less the one whose loss changes the area least.
pub fn without_knot(knots: &Knots, index: Option<usize>) -> Option<Knots> {
    let loss = |w: &[(f64, f64)]| {
        if knots.is_stepped {
            (w[1].1 - w[0].1) * (w[2].0 - w[1].0)
        } else {
            (w[1].1 - w[0].1) * (w[2].0 - w[0].0) - (w[2].1 - w[0].1) * (w[1].0 - w[0].0)
        }
    };
    let losses: Vec<f64> = knots.points.windows(3).map(|w| loss(w).abs()).collect();
    let least = numeric::ranking(&losses).first()? + 1;
    let mut knots = knots.clone();
    knots.points.remove(index.filter(|index| *index < knots.points.len()).unwrap_or(least));
    Some(knots)
}

/// A double click or the Delete key: on a knot it removes it, and elsewhere it adds one.
pub fn toggled_knot(line: &Line, handle: Option<usize>, x: f64) -> Option<Scene> {
    let TypedProposal::Knots(knots) = &line.typed_proposal else { return None };
    let knots = match handle {
        Some(handle) => without_knot(knots, Some(handle.checked_sub(KNOTS)?)),
        None => with_knot(knots, Some(x)),
    };
    Some(line.scene().with(&[(Key::G, Some(&knots?.text()))]))
}

/// A loose, valid start for an envelope that a student will tighten, and the M that goes with it.
pub fn first_knots(line: &Line, is_stepped: bool) -> (Knots, String) {
    let (support, bulk) = (line.target.law.occupied(), line.target.bulk);
    let end = |support: f64, bulk: f64| {
        if support.is_finite() { support } else { decimal::round_at(bulk, line.axes.x.width() / 20.0) }
    };
    let (lo, hi) = (end(support.lo, bulk.lo), end(support.hi, bulk.hi));
    let ln_height = framing::ln_peak(&line.profile.xs, &line.profile.ln_f, &line.target.law.poles()) + 0.1;
    let (height, m) = if ln_height.abs() < 14.0 {
        (decimal::round_to(ln_height.exp(), 2), "1".into())
    } else {
        (1.0, decimal::from_ln_up(ln_height, 2))
    };
    let place = |x: f64| if x == lo || x == hi { x } else { decimal::round_at(x, (hi - lo) / 50.0) };
    (Knots { is_stepped, points: numeric::spaced(lo, hi, 5).map(|x| (place(x), height)).collect() }, m)
}
