//! Whether the samples follow f at a given M, and how many trials they cost.

use super::bound::Bound;

/// In the order in which they are looked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    BadInput,
    NotADensity,
    WrongRule,
    SupportNotCovered,
    NoFiniteM,
    MTooSmall,
    Ok,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::BadInput => "bad-input",
            Self::NotADensity => "not-a-density",
            Self::WrongRule => "wrong-rule",
            Self::SupportNotCovered => "support-not-covered",
            Self::NoFiniteM => "no-finite-M",
            Self::MTooSmall => "M-too-small",
            Self::Ok => "ok",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LnAreas {
    pub target: f64,
    pub proposal: f64,
}

/// A target and a proposal, on the line or in the plane, before M is chosen.
pub trait Posed {
    fn ln_areas(&self) -> LnAreas;
    /// ln ∫ min(f, M·g), and on how many stretches f is the higher; 0 if that is not known.
    fn covered(&self, ln_m: f64) -> (f64, usize);
    /// When no M is valid: one that covers the target away from the trouble, so that the trouble shows.
    fn telling_ln_m(&self) -> f64;
}

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub status: Status,
    pub ln_m: f64,
    /// ln ∫ min(f, M·g): the area of the law that is really sampled.
    pub ln_covered: f64,
    pub ln_acceptance: f64,
    /// The share of the target's area that lies above the envelope.
    pub uncovered: f64,
    /// On how many separate stretches; 0 if that is not known.
    pub breaches: usize,
}

/// How far below M* an M may be through rounding alone, on the log scale.
pub fn rounding(ln_m: f64) -> f64 {
    1e-9 + 32.0 * f64::EPSILON * ln_m.abs()
}

impl Verdict {
    /// `covered` is called only if the envelope fails.
    pub fn new(bound: &Bound, ln_m: f64, ln_areas: LnAreas, covered: &dyn Fn() -> (f64, usize)) -> Self {
        let status = match bound {
            Bound::Uncovered { .. } => Status::SupportNotCovered,
            Bound::Unbounded(_) => Status::NoFiniteM,
            Bound::Finite(peak) if ln_m < peak.ln - rounding(peak.ln) => Status::MTooSmall,
            Bound::Finite(_) => Status::Ok,
        };
        let (ln_covered, breaches) = if status == Status::Ok { (ln_areas.target, 0) } else { covered() };
        let ln_covered = ln_covered.min(ln_areas.target);
        let uncovered = -(ln_covered - ln_areas.target).exp_m1() + 0.0;
        Self {
            status,
            ln_m,
            ln_covered,
            ln_acceptance: (ln_covered - ln_m - ln_areas.proposal).min(0.0),
            uncovered,
            breaches,
        }
    }

    pub fn acceptance(&self) -> f64 {
        self.ln_acceptance.exp()
    }
}
