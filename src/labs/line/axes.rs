//! What the stage shows of a problem on one axis.

use super::target::Target;
use crate::chart::framing;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::labs::envelope::Envelope;
use crate::link::keywords::HeightScale;
use crate::numeric;
use crate::numeric::interval::Interval;
use crate::rejection::problem::Problem;
use crate::stats::tally;

/// A pole still rises by a tenth between these two distances, as shares of the stage. A smooth curve is level there.
const OFF_POLE: f64 = 1e-6;
const NEAR_POLE: f64 = 1e-9;
const POLE_RISE: f64 = 0.1;
/// On the log scale: the stage makes room for a valid envelope up to twice the target's height.
const ROOM_FOR_FIX: f64 = 0.7;
/// An envelope twenty times the target's height would flatten it, so the stage stops at e times.
const TOWERING: f64 = 3.0;
const ROOM_UNDER_TOWER: f64 = 1.0;
/// Room above the highest curve, for a handle or a label.
const HEADROOM: f64 = 0.13;
const RATIO_HEADROOM: f64 = 0.2;

/// On the log scale: the least and the most that a log axis spans, and the room under the target's lowest point.
const SHALLOWEST: f64 = 7.0;
const DEEPEST: f64 = 300.0;
const LOG_FOOTROOM: f64 = 6.0;
/// As a share of that span.
const LOG_HEADROOM: f64 = 0.08;
/// On the log scale: a gap between the curves that is easy to see on such an axis.
const PLAIN_BREACH: f64 = 4.0;
/// A tail is followed to about 30 times the stage's width.
const OUTWARD_STEPS: i32 = 36;
const OUTWARD_FACTOR: f64 = 1.1;

/// The axes of the stage, which hold still during a drag.
#[derive(Clone, Copy)]
pub struct Axes {
    pub x: Interval,
    /// The stage's y axis runs from 0 to e to this power.
    pub ln_top: f64,
    /// On a log scale, the axis starts this far below its top.
    pub ln_depth: Option<f64>,
    pub ratio_ln_top: f64,
    pub wait_width: u64,
}

/// ln f and ln g across the stage.
#[derive(Default)]
pub struct Profile {
    pub xs: Vec<f64>,
    pub ln_f: Vec<f64>,
    pub ln_g: Vec<f64>,
}

/// The target's bulk, with a margin in which to see a proposal that spills past the support.
pub fn stage_range(target: &Target, proposal: &Proposal) -> Interval {
    let (bulk, span) = (target.bulk, target.law.occupied());
    let is_whole = target.law.domain().is_whole;
    let spill = proposal
        .domain
        .span
        .padded(0.5 * f64::from(is_whole))
        .intersect(bulk.padded((0.2 * bulk.width()).floor().max(0.2 * bulk.width() * f64::from(!is_whole))));
    let is_cut = |end: f64| bulk.contains(end);
    let range = Interval::new(
        if is_cut(span.lo) { bulk.lo.min(spill.lo) } else { bulk.lo },
        if is_cut(span.hi) { bulk.hi.max(spill.hi) } else { bulk.hi },
    );
    let range = range.intersect(bulk.padded(0.2 * bulk.width()));
    if is_whole { range } else { range.padded(0.025 * range.width()) }
}

impl Profile {
    pub fn new(problem: &Problem, range: Interval) -> Self {
        let (law, peak) = (&problem.target, problem.bound.peak().map(|peak| peak.at[0]));
        let cuts = [problem.ratio.cuts(), problem.proposal.cuts.clone(), peak.into_iter().collect()].concat();
        let xs = framing::drawing_points(range, &cuts, law.domain().is_whole);
        Self { ln_f: law.curve.over(&xs), ln_g: problem.proposal.ln_over(&xs), xs }
    }
}

impl Axes {
    pub fn new(x: Interval, problem: &Problem, profile: &Profile, envelope: &Envelope, scale: HeightScale) -> Self {
        let poles = problem.target.poles();
        let ln_f = Some(framing::ln_peak(&profile.xs, &profile.ln_f, &poles))
            .filter(|ln| ln.is_finite())
            .unwrap_or(envelope.ln_areas.target - x.width().ln());
        let steep: Vec<f64> = problem
            .proposal
            .cuts
            .iter()
            .copied()
            .filter(|cut| [-1.0, 1.0].iter().any(|side| is_pole(&problem.proposal, *cut, side * x.width())))
            .collect();
        let ln_g = framing::ln_peak(&profile.xs, &profile.ln_g, &[poles, steep].concat());
        // Room for the valid envelope too, so that the fix for a small M stays in the picture.
        let ln_m = envelope.verdict.ln_m;
        let ln_valid =
            envelope.bound.peak().filter(|_| !envelope.hidden.least_m).map_or(ln_m, |peak| peak.ln.max(ln_m));
        let wanted = ln_f.max(ln_m + ln_g).max((ln_valid + ln_g).min(ln_f + ROOM_FOR_FIX));
        let ln_top = if wanted > ln_f + TOWERING { ln_f + ROOM_UNDER_TOWER } else { wanted } + HEADROOM;
        let ln_depth = (scale == HeightScale::Log).then(|| {
            let lowest = profile.ln_f.iter().copied().filter(|ln| ln.is_finite()).fold(ln_f, f64::min);
            numeric::within(wanted - lowest + LOG_FOOTROOM, SHALLOWEST, DEEPEST)
        });
        let ln_top = ln_depth.map_or(ln_top, |depth| wanted + LOG_HEADROOM * depth);
        Self {
            x,
            ln_top,
            ln_depth,
            ratio_ln_top: ln_valid + RATIO_HEADROOM,
            wait_width: tally::wait_width(envelope.verdict.acceptance()),
        }
    }
}

impl Axes {
    /// A height, as a share of the stage's.
    pub fn share(&self, ln: f64) -> f64 {
        self.ln_depth.map_or_else(|| (ln - self.ln_top).exp(), |depth| (1.0 + (ln - self.ln_top) / depth).max(0.0))
    }

    /// The same for `part` of that height.
    pub fn share_of_part(&self, part: f64, ln: f64) -> f64 {
        if self.ln_depth.is_some() { self.share(part.ln() + ln) } else { part * self.share(ln) }
    }

    /// The share of a plain axis with the same top, for a share of this one.
    pub fn plain_share(&self, share: f64) -> f64 {
        self.ln_depth.map_or(share, |depth| ((share - 1.0) * depth).exp())
    }
}

/// The stage, widened until f is plainly above the envelope in a tail, if that is not too far out.
pub fn with_failing_tails(stage: Interval, problem: &Problem, ln_m: f64) -> Interval {
    let (Domain { span, is_whole }, centre) = (problem.target.domain(), stage.middle());
    let plainly = problem.bound.peak().map_or(PLAIN_BREACH, |peak| PLAIN_BREACH.min((peak.ln - ln_m) / 2.0));
    let sight = |side: f64| {
        let points = (0..OUTWARD_STEPS).map(|step| centre + side * stage.width() / 2.0 * OUTWARD_FACTOR.powi(step));
        let mut inside = points.map(|x| if is_whole { x.round() } else { x }).take_while(|x| span.contains(*x));
        inside
            .find(|x| plainly > 0.0 && problem.ratio.at(*x) > ln_m + plainly)
            .map(|x| x + 0.5 * side * f64::from(is_whole))
    };
    [-1.0, 1.0].into_iter().filter_map(sight).fold(stage, |range, x| range.hull(Interval::point(x)))
}

/// Whether g still climbs steeply a hair's breadth from `point`, on the side that `span` points to.
fn is_pole(proposal: &Proposal, point: f64, span: f64) -> bool {
    !proposal.domain.is_whole
        && proposal.ln_at(point + NEAR_POLE * span) > proposal.ln_at(point + OFF_POLE * span) + POLE_RISE
}
