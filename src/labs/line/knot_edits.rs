//! Knots for an envelope that is built by hand: the first ones, one more, and one fewer.

use super::model::Line;
use crate::chart::framing;
use crate::density::kind::ProposalKind;
use crate::density::knots::MOST_KNOTS;
use crate::density::knots::{Corner, Knots};
use crate::density::shape::Shape;
use crate::link::task;
use crate::numeric::{self, decimal};

/// On the log scale: the first envelope clears the target by a tenth.
const FIRST_SLACK: f64 = 0.1;
const FIRST_PIECES: usize = 4;
/// A height beyond a million, or below a millionth, goes into M and leaves the knots at 1.
const LARGEST_LN_HEIGHT: f64 = 14.0;

/// The knots with one more at `x`, or in the widest gap, on the envelope as it stands.
pub fn with_knot(knots: &Knots, x: Option<f64>) -> Option<Knots> {
    let widest = knots.pieces().reduce(|a, b| if b[1] - b[0] > a[1] - a[0] { b } else { a })?;
    let x = x.unwrap_or(widest[0].midpoint(widest[1]));
    let (index, [a, b, left, right]) = knots.pieces().enumerate().find(|(_, piece)| piece[0] < x && x < piece[1])?;
    let x = decimal::round_at(x, (x - a).min(b - x) / 10.0);
    let mut knots = knots.clone();
    knots
        .points
        .insert(index + 1, Corner { x, height: decimal::round_to(left + (right - left) * (x - a) / (b - a), 6) });
    (knots.points.len() <= MOST_KNOTS).then_some(knots)
}

/// The knots less the one at `index`, or less the one whose loss changes the area least.
pub fn without_knot(knots: &Knots, index: Option<usize>) -> Option<Knots> {
    let loss = |w: &[Corner]| {
        if knots.is_stepped {
            (w[1].height - w[0].height) * (w[2].x - w[1].x)
        } else {
            (w[1].height - w[0].height) * (w[2].x - w[0].x) - (w[2].height - w[0].height) * (w[1].x - w[0].x)
        }
    };
    let losses: Vec<f64> = knots.points.windows(3).map(|w| loss(w).abs()).collect();
    let least = numeric::ranking(&losses).first()? + 1;
    let mut knots = knots.clone();
    knots.points.remove(index.filter(|index| *index < knots.points.len()).unwrap_or(least));
    Some(knots)
}

/// A loose, valid start for an envelope that a student will tighten, and the M that goes with it.
pub fn first_knots(line: &Line, is_stepped: bool) -> (Knots, String) {
    let (support, bulk) = (line.target.law.occupied(), line.target.bulk);
    let end = |support: f64, bulk: f64| {
        if support.is_finite() { support } else { decimal::round_at(bulk, line.axes.x.width() / 20.0) }
    };
    let (lo, hi) = (end(support.lo, bulk.lo), end(support.hi, bulk.hi));
    let ln_height = framing::ln_peak(&line.profile.xs, &line.profile.ln_f, &line.target.law.poles()) + FIRST_SLACK;
    let (height, m) = if ln_height.abs() < LARGEST_LN_HEIGHT {
        (decimal::round_to(ln_height.exp(), 2), "1".into())
    } else {
        (1.0, decimal::from_ln_up(ln_height, 2))
    };
    let place = |x: f64| if x == lo || x == hi { x } else { decimal::round_at(x, (hi - lo) / 50.0) };
    let is_permitted = |pieces: &usize| task::permits(&line.scene, ProposalKind::Knots { is_stepped, pieces: *pieces });
    let pieces = (1..=FIRST_PIECES).rfind(is_permitted).unwrap_or(FIRST_PIECES);
    (
        Knots {
            is_stepped,
            points: numeric::spaced(lo, hi, pieces + 1).map(|x| Corner { x: place(x), height }).collect(),
        },
        m,
    )
}
