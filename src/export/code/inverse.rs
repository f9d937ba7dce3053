//! The exact inverse of a proposal's cdf, where each of its pieces is flat, exponential, a power or a straight line.

use crate::density::proposal::Proposal;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};

/// More would not make a line that anyone could read.
const MOST_PIECES: usize = 6;
/// How closely a piece must keep to its form, and the digits in which its numbers are written.
const EXACT: f64 = 1e-8;
const DIGITS: usize = 9;
const PROBES: usize = 24;

pub struct Piece {
    /// The proposal's cdf at its end.
    pub reach: f64,
    /// x, as an expression in R's notation of a uniform w.
    pub inverse: String,
}

fn number(value: f64) -> String {
    let text = decimal::short(value, DIGITS);
    if value < 0.0 { format!("({text})") } else { text }
}

/// The slope of `ys` against `xs`, if they lie on a line.
fn slope(xs: &[f64], ys: &[f64]) -> Option<f64> {
    let slope = (ys[ys.len() - 1] - ys[0]) / (xs[xs.len() - 1] - xs[0]);
    let is_straight = xs.iter().zip(ys).all(|(x, y)| (y - ys[0] - slope * (x - xs[0])).abs() < EXACT * (1.0 + y.abs()));
    is_straight.then(|| decimal::round_to(slope, DIGITS))
}

fn inverse(proposal: &Proposal, Interval { lo, hi }: Interval, levels: Interval) -> Option<String> {
    let xs: Vec<f64> = numeric::spaced(1e-4, 1.0 - 1e-4, PROBES)
        .map(|share| proposal.quantile(levels.lo + share * levels.width()))
        .collect();
    let (lns, width) = (proposal.ln_over(&xs), hi - lo);
    let text = if lns.iter().all(|ln| (ln - lns[0]).abs() < EXACT) {
        format!("{} + {} * w", number(lo), number(width))
    } else if let Some(rate) = slope(&xs, &lns) {
        format!(
            "{} + log(1 - {} * w) / {}",
            number(if rate < 0.0 { lo } else { hi }),
            number(-(-rate.abs() * width).exp_m1()),
            number(rate)
        )
    } else if let Some(power) = slope(&xs.iter().map(|x| x.ln()).collect::<Vec<_>>(), &lns) {
        let [start, end] = [lo, hi].map(|end| end.powf(power + 1.0));
        match power {
            -1.0 => format!("{} * {}^w", number(lo), number(hi / lo)),
            _ => format!("({} + {} * w)^(1 / {})", number(start), number(end - start), number(power + 1.0)),
        }
    } else {
        let heights: Vec<f64> = lns.iter().map(|ln| (ln - lns[PROBES / 2]).exp()).collect();
        let rise = slope(&xs, &heights)?;
        let [left, right] = [lo, hi].map(|end| decimal::round_at((heights[0] + rise * (end - xs[0])).max(0.0), EXACT));
        let squares = format!("{} + {} * w", number(left * left), number(right * right - left * left));
        format!("{} + (sqrt({squares}) - {}) / {}", number(lo), number(left), number((right - left) / width))
    };
    Some(text.trim_start_matches("0 + ").replace("(0 + ", "(").replace("(1 * w)", "w").replace(" 1 * w", " w"))
}

/// `None` unless every piece has one of those forms.
pub fn pieces(proposal: &Proposal) -> Option<Vec<Piece>> {
    let span = proposal.domain.span;
    let mut cuts: Vec<f64> =
        proposal.cuts.iter().copied().filter(|cut| span.contains(*cut)).chain([span.lo, span.hi]).collect();
    numeric::sort(&mut cuts);
    cuts.dedup();
    let level = |x: f64| {
        if x == span.hi {
            1.0
        } else if x == span.lo {
            0.0
        } else {
            proposal.cdf(x)
        }
    };
    let mut pieces = Vec::new();
    for pair in cuts.windows(2).filter(|_| !proposal.domain.is_whole) {
        let levels = Interval::new(level(pair[0]), level(pair[1]));
        if levels.width() > f64::EPSILON {
            pieces.push(Piece {
                reach: decimal::round_to(levels.hi, DIGITS),
                inverse: inverse(proposal, Interval::new(pair[0], pair[1]), levels)?,
            });
        }
    }
    (1..=MOST_PIECES).contains(&pieces.len()).then_some(pieces)
}
