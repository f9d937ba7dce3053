//! The scene that a drag or a double click on the stage leads to. Heights are shares of the stage's.

use super::handles::{self, Part};
use super::knot_edits;
use super::model::Line;
use crate::chart::figure::HandleId;
use crate::density::family::{Member, Parameter, Role};
use crate::density::knots::Knots;
use crate::labs::envelope::typed_proposal::{self, TypedProposal};
use crate::labs::envelope::typed_target::TargetForm;
use crate::labs::envelope::weights;
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::lab::Gesture;
use crate::numeric::{self, decimal};
use crate::rejection::bound::Place;

/// A hand can mean about this many places across the stage, and this many heights up it.
const PLACES_ACROSS: f64 = 300.0;
const HEIGHTS: f64 = 100.0;
/// In those places: how near two knots may come, and from how far a knot jumps to an end of the support.
const KNOT_GAP: f64 = 2.0;
const PULL_OF_END: f64 = 4.0;
/// A parameter that a drag changed by less than this share was only rounded on the way.
const UNCHANGED: f64 = 1e-12;
const LOG_LOCATION_STEP: f64 = 0.001;
/// A drag to the axis or past the pivot stops here, since M and a width must stay above 0.
const LOWEST_HEIGHT: f64 = 0.01;
const NARROWEST_STRETCH: f64 = 0.05;

struct Drag<'a> {
    line: &'a Line,
    scene: &'a Scene,
    from: Place,
    to: Place,
}

impl Drag<'_> {
    fn step(&self) -> f64 {
        self.line.axes.x.width() / PLACES_ACROSS
    }

    fn setting(&self, key: Key, text: &str) -> Scene {
        self.scene.with(&[(key, Some(text))])
    }

    /// The scene with the proposal moved and widened. Each parameter that changed is rounded to what a hand can mean.
    fn reshaped(&self, shift: f64, stretch: f64) -> Option<Scene> {
        let Member { family, values } = self.line.problem.proposal.member.as_ref()?;
        let tidy = |((parameter, new), old): ((&Parameter, f64), &f64)| match parameter.role {
            _ if (new - old).abs() <= UNCHANGED * old.abs() => *old,
            Role::Location | Role::End | Role::Foot(_) => decimal::round_at(new, self.step()),
            Role::LogLocation => decimal::round_at(new, LOG_LOCATION_STEP),
            _ => decimal::round_to(new, 3),
        };
        let tidied = family.parameters.iter().zip((family.dragged)(values, shift, stretch)).zip(values).map(tidy);
        Some(self.setting(typed_proposal::key(self.scene), &Member::new(family, tidied.collect()).ok()?.text()))
    }

    /// Sideways it moves the proposal, and upwards it raises M, each only if its controls are offered.
    fn crest(&self, options: &Options) -> Scene {
        let ([from_x, from_y], [to_x, to_y]) = (self.from, self.to);
        let moved =
            (to_x != from_x && options.offers(ControlGroup::Proposal)).then(|| self.reshaped(to_x - from_x, 1.0));
        let scene = moved.flatten().unwrap_or_else(|| self.scene.clone());
        if to_y != from_y && options.offers(ControlGroup::Height) {
            let lowest = self.line.axes.plain_share(LOWEST_HEIGHT);
            self.line.envelope.scaled(&scene, (to_y.max(lowest) / from_y.max(lowest)).ln())
        } else {
            scene
        }
    }

    fn shoulder(&self) -> Option<Scene> {
        let member = self.line.problem.proposal.member.as_ref()?;
        // The point that a widening keeps still.
        let pivot = if member.family.is_flat { member.support().middle() } else { handles::crest(self.line) };
        self.reshaped(0.0, ((self.to[0] - pivot) / (self.from[0] - pivot)).max(NARROWEST_STRETCH))
    }

    fn set_end(&self, part: Part) -> Option<Scene> {
        let (set, range, step) = (self.line.set?, self.line.axes.x, 2.0 * self.step());
        let x = numeric::within(self.to[0], range.lo + step, range.hi - step);
        let ends = if part == Part::SetStart {
            [x.min(set.hi - 2.0 * step), set.hi]
        } else {
            [set.lo, x.max(set.lo + 2.0 * step)]
        };
        Some(self.setting(Key::Set, &ends.map(|end| decimal::exact(decimal::round_at(end, step))).join(",")))
    }

    /// The value that reaches the pointer once it is multiplied by e^`ln_factor`.
    fn height(&self, ln_factor: f64) -> f64 {
        let top = (self.line.axes.ln_top - ln_factor).exp();
        decimal::round_at(self.to[1].max(0.0) * top, top / HEIGHTS)
    }

    fn weight(&self, key: Key, weights: &[f64], index: usize, ln_factor: f64) -> Option<Scene> {
        let mut weights = weights.to_vec();
        *weights.get_mut(index)? = self.height(ln_factor);
        weights.iter().any(|weight| *weight > 0.0).then(|| self.setting(key, &weights::text(&weights)))
    }

    fn knot(&self, knots: &Knots, index: usize) -> Option<Scene> {
        let (line, step, mut knots) = (self.line, self.step(), knots.clone());
        let least = knots.points.get(index.wrapping_sub(1)).map_or(line.axes.x.lo, |left| left.x + KNOT_GAP * step);
        let most = knots.points.get(index + 1).map_or(line.axes.x.hi, |right| right.x - KNOT_GAP * step);
        let (support, corner) = (line.target.law.occupied(), knots.points.get_mut(index)?);
        if self.to[0] != self.from[0] {
            let end = [support.lo, support.hi].into_iter().find(|end| (end - self.to[0]).abs() < PULL_OF_END * step);
            let x = end.unwrap_or(decimal::round_at(self.to[0], step));
            corner.x =
                if (least..=most).contains(&x) { x } else { decimal::round_at(numeric::within(x, least, most), step) };
        }
        if self.to[1] != self.from[1] {
            corner.height = self.height(line.envelope.verdict.ln_m);
        }
        let m = self.scene.get(Key::M).map_or_else(|| line.envelope.m_text(), String::from);
        Some(self.setting(Key::G, &knots.text()).with(&[(Key::M, Some(&m))]))
    }

    fn of(&self, part: Part, options: &Options) -> Option<Scene> {
        let Line { typed_proposal, typed_target, envelope, .. } = self.line;
        match (part, typed_proposal, &typed_target.form) {
            (Part::Crest, ..) => Some(self.crest(options)),
            (Part::Shoulder, ..) => self.shoulder(),
            (Part::SetStart | Part::SetEnd, ..) => self.set_end(part),
            (Part::Knot(index), TypedProposal::Knots(knots), _) => self.knot(knots, index),
            (Part::TargetWeight(index), _, TargetForm::Weights(weights)) => self.weight(Key::F, weights, index, 0.0),
            (Part::ProposalWeight(index), TypedProposal::Weights(weights), _) => {
                let scene = self.weight(typed_proposal::key(self.scene), weights, index, envelope.verdict.ln_m)?;
                Some(scene.with(&[(Key::M, Some(&envelope.m_text()))]))
            }
            (Part::Knot(_) | Part::TargetWeight(_) | Part::ProposalWeight(_), ..) => None,
        }
    }
}

/// A double click or the Delete key removes a knot, and a double click elsewhere adds one.
pub fn apply(line: &Line, gesture: Gesture, scene: &Scene, options: &Options) -> Option<Scene> {
    let part =
        |handle: HandleId| handles::grips(line).into_iter().map(|grip| grip.part).find(|part| part.id() == handle);
    let knots = match (gesture, &line.typed_proposal) {
        (Gesture::Drag { handle, from, to }, _) => {
            let [from, to] = [from, to].map(|[x, y]| [x, line.axes.plain_share(y)]);
            return Drag { line, scene, from, to }.of(part(handle)?, options);
        }
        _ if !options.offers(ControlGroup::Proposal) => return None,
        (Gesture::DoubleClick { handle: None, at }, TypedProposal::Knots(knots)) => {
            knot_edits::with_knot(knots, Some(at[0]))
        }
        (Gesture::DoubleClick { handle: Some(handle), .. } | Gesture::Delete(handle), TypedProposal::Knots(knots)) => {
            let Part::Knot(index) = part(handle)? else { return None };
            knot_edits::without_knot(knots, Some(index))
        }
        _ => None,
    };
    Some(scene.with(&[(Key::G, Some(&knots?.text()))]))
}
