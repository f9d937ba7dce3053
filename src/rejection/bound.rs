//! What can be said of sup f/g.

use crate::numeric::interval::Interval;

/// A point of the support, or a direction where a coordinate is infinite. On a line, y is unused.
pub type Place = [f64; 2];

/// How M* was established, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Certainty {
    /// Interval bounds rule out anything higher, with limits for the very ends.
    Intervals,
    /// Intervals leave a little room in the bulk, or any room in the outskirts, where a search found nothing.
    Search,
    /// A trial found a higher value than the search had.
    Breached,
    /// The work ran out with real room left.
    Unsettled,
}

impl Certainty {
    /// As the report spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Intervals => "intervals",
            Self::Search => "search",
            Self::Breached => "trial",
            Self::Unsettled => "unsettled",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub ln: f64,
    pub at: Place,
    /// Approached, but not reached.
    pub is_limit: bool,
    pub certainty: Certainty,
}

/// Where f/g grows without bound.
#[derive(Clone, Copy, Debug)]
pub struct Blowup {
    pub at: Place,
    pub kind: BlowupKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BlowupKind {
    /// On one axis, about like ω to this power.
    Power(f64),
    /// Near a point of the plane.
    Point,
    /// Far out in the plane. `at` is the direction.
    Direction,
}

impl Blowup {
    pub fn on_line(x: f64, power: f64) -> Self {
        Self { at: [x, 0.0], kind: BlowupKind::Power(power) }
    }
}

#[derive(Clone, Debug)]
pub enum Bound {
    Finite(Peak),
    Unbounded(Vec<Blowup>),
    /// g is 0 on these stretches of an axis, which hold this share of the target.
    Uncovered {
        axis: usize,
        stretches: Vec<Interval>,
        share: f64,
    },
}

impl Bound {
    pub fn peak(&self) -> Option<&Peak> {
        if let Self::Finite(peak) = self { Some(peak) } else { None }
    }
}

/// M* is found to seven digits on one axis, and to six in the plane.
pub const LEAST_M_DIGITS: usize = 6;
