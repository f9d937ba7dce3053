//! How a log-density, or a log-ratio, behaves towards a point or towards infinity.

use crate::formula::graph::{Path, Program};
use crate::numeric::scale::Scale;
use crate::numeric::series::Series;
use crate::numeric::{INF, cancelling_sum};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug)]
pub struct Growth {
    /// The limit of the logarithm; the highest one found if it oscillates.
    pub limit: f64,
    /// The function is about ωᵖ, where ω is |x| in a tail and 1/distance at a point. Infinite for
    /// anything faster than a power, and 0 for anything slower.
    pub power: f64,
    pub is_integrable: bool,
    pub oscillates: bool,
}

/// Unrelated angles, so that some of them fall in each half of any simple wave.
const PHASES: [f64; 5] = [0.73, 2.11, 3.97, 5.29, 1.37];

impl Growth {
    /// `None` if the expansion cannot settle it.
    pub fn towards(ln: &Program, point: f64, inward: f64) -> Option<Self> {
        Self::along(ln, &|phase| Path::towards(point, inward, phase), if point.is_infinite() { 1.0 } else { -1.0 })
    }

    /// `measure` is the power of ω that the length (or area) near the end of the path has.
    pub fn along(ln: &Program, path: &dyn Fn(f64) -> Path, measure: f64) -> Option<Self> {
        let mut worst: Option<Self> = None;
        for phase in PHASES {
            let expansion = ln.expand(&path(phase));
            let series = expansion.series?;
            let here = Self {
                limit: series.limit()?,
                power: power(&series),
                is_integrable: converges(&series, measure),
                oscillates: expansion.oscillates,
            };
            if !here.oscillates {
                return Some(here);
            }
            let old = worst.unwrap_or(here);
            worst = Some(Self {
                limit: old.limit.max(here.limit),
                power: old.power.max(here.power),
                is_integrable: old.is_integrable && here.is_integrable,
                ..here
            });
        }
        worst
    }
}

fn power(series: &Series) -> f64 {
    let Some((scale, coefficient)) = series.leading() else { return 0.0 };
    match scale.compare(&Scale::log(1)) {
        _ if coefficient.is_infinite() => *coefficient,
        Ordering::Greater => INF * coefficient,
        Ordering::Equal => *coefficient,
        Ordering::Less => 0.0,
    }
}

/// Bertrand's test: compare with 1/ω, then 1/(ω ln ω), and so on, until one comparison is not a tie.
fn converges(series: &Series, measure: f64) -> bool {
    let mut rest = series.clone();
    for depth in 1..4 {
        let (log, tie) = (Scale::log(depth), if depth == 1 { measure } else { 1.0 });
        let lead = match rest.leading() {
            Some((scale, coefficient)) if coefficient.is_infinite() || scale.compare(&log).is_gt() => INF * coefficient,
            Some((scale, coefficient)) if scale.compare(&log).is_eq() => *coefficient,
            _ => 0.0,
        };
        let excess = cancelling_sum(lead, tie, crate::numeric::scale::CANCELS);
        if excess != 0.0 {
            return excess < 0.0;
        }
        rest = rest.plus(&Series::term(log, tie));
    }
    false
}
