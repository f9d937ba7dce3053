//! How a program draws from a proposal: by the language's own sampler, by an exact inverse, or from a table.

use super::inverse::{self, Piece};
use super::listing::{Listing, Style};
use crate::density::family::Member;
use crate::density::proposal::Proposal;
use crate::formula::source::Dialect;
use crate::numeric::{self, decimal};
use crate::rejection::recognition::{self, Twin};

/// A grid of whole numbers leaves out this much of an endless tail, which no run of a program would meet.
const LOST_TAIL: f64 = 1e-12;
/// Nor does it go further than this from the median, so that it fits in memory.
const GRID_REACH: f64 = 1e6;
const MOST_CUTS: usize = 41;

pub enum Drawing {
    Named(Twin),
    Inverse(Vec<Piece>),
    Table,
}

/// The language's own sampler.
pub fn call(listing: &Listing, member: &Member) -> String {
    let template = listing.pick(member.family.draw_in_r, member.family.draw_in_numpy);
    let value = |value: f64| {
        if value < 0.0 && template.contains("- {") {
            format!("({})", decimal::exact(value))
        } else {
            decimal::exact(value)
        }
    };
    let call = member
        .values
        .iter()
        .enumerate()
        .fold(template.to_string(), |text, (index, v)| text.replace(&format!("{{{index}}}"), &value(*v)));
    // The usual parameters need none of the arithmetic that others do.
    let call = call.replace("1 - 1 + sample", "sample").replace(" - 1 + 1,", ",");
    listing.sized(call.trim_start_matches("0 + ").trim_start_matches("1 * "))
}

/// Python's own numbers raise an error where NumPy's overflow, and its whole ones cannot be a table's index by `astype`.
fn as_numpy(listing: &Listing, call: String, is_needed: bool) -> String {
    if is_needed && listing.style == Style::Loop && listing.dialect == Dialect::Python {
        format!("np.float64({call})")
    } else {
        call
    }
}

/// Whether its draws reach where an exponential overflows.
pub fn strays_far(proposal: &Proposal) -> bool {
    [1e-7, 1.0 - 1e-7].into_iter().any(|level| proposal.quantile(level).abs() > 300.0)
}

impl Drawing {
    pub fn of(proposal: &Proposal) -> Self {
        let named = proposal
            .member
            .clone()
            .map(|member| Twin { member, is_folded: false })
            .or_else(|| recognition::twin(proposal.law()?));
        named.map(Self::Named).or_else(|| inverse::pieces(proposal).map(Self::Inverse)).unwrap_or(Self::Table)
    }

    /// One uniform through the inverse of the cdf, whatever the law.
    pub fn inverting(proposal: &Proposal) -> Self {
        inverse::pieces(proposal).filter(|pieces| pieces.len() == 1).map_or(Self::Table, Self::Inverse)
    }

    /// What comes before any draw. `density` gives the proposal's density at an expression, in any unit.
    pub fn prepare(
        &self,
        listing: &mut Listing,
        variable: &str,
        proposal: &Proposal,
        density: &dyn Fn(&str) -> String,
    ) {
        let Self::Table = self else { return };
        let [grid, width, cdf] = ["grid", "width", "cdf"].map(|name| format!("{name}_{variable}"));
        let ends = [proposal.domain.span.lo, proposal.domain.span.hi];
        if proposal.domain.is_whole {
            let median = proposal.quantile(0.5);
            let end = |(end, level): (f64, f64)| {
                numeric::within(
                    if end.is_finite() { end } else { proposal.quantile(level) },
                    median - GRID_REACH,
                    median + GRID_REACH,
                )
            };
            let [lo, hi] = [(ends[0], LOST_TAIL), (ends[1], 1.0 - LOST_TAIL)].map(end);
            listing.assign(&grid, &listing.pick(format!("{lo}:{hi}"), format!("np.arange({lo}, {hi} + 1.0)")));
            listing.assign("mass", &format!("{} + 0 * {grid}", density(&grid)));
        } else {
            let mut cuts: Vec<f64> = proposal.cuts.iter().copied().filter(|cut| cut.is_finite()).collect();
            numeric::sort(&mut cuts);
            cuts.dedup();
            let cuts = cuts.into_iter().take(MOST_CUTS).map(decimal::exact).collect::<Vec<_>>().join(", ");
            let [lo, hi] = ends.map(|end| listing.expression(&decimal::exact(end).replace("inf", "Inf")));
            let spread = decimal::short(proposal.quantile(0.75) - proposal.quantile(0.25), 1);
            listing.line(
                "# It has no ready sampler, so tabulate its cdf, on cells that shrink towards its kinks and poles.",
            );
            listing.either(
                &format!("steps <- {spread} * exp(seq(-25, 25, by = 0.002))\n{grid} <- sort(unique(pmin(pmax(c(outer(c({cuts}), c(-steps, 0, steps), \"+\")), {lo}), {hi})))\n{width} <- diff({grid})\n{grid} <- head({grid}, -1)"),
                &format!("steps = {spread} * np.exp(np.arange(-25, 25, 0.002))\n{grid} = np.unique(np.add.outer([{cuts}], np.r_[-steps, 0, steps]).clip({lo}, {hi}))\n{grid}, {width} = {grid}[:-1], np.diff({grid})"),
            );
            listing.assign("mass", &format!("{width} * {}", density(&format!("{grid} + {width} / 2"))));
            listing.assign("mass", listing.pick("replace(mass, !is.finite(mass), 0)", "np.nan_to_num(mass, posinf=0)"));
        }
        listing.assign(&cdf, listing.pick("cumsum(mass) / sum(mass)", "np.cumsum(mass) / np.sum(mass)"));
    }

    pub fn draw(&self, listing: &mut Listing, variable: &str, proposal: &Proposal) {
        let is_touchy = proposal.domain.is_whole || strays_far(proposal);
        match self {
            Self::Named(twin) => {
                let (call, centre) = (call(listing, &twin.member), decimal::exact(twin.centre()));
                let call = match (twin.is_folded, twin.centre()) {
                    (false, _) => call,
                    (true, 0.0) => format!("abs({call})"),
                    (true, _) => format!("{centre} + abs({call} - ({centre}))"),
                };
                listing.assign(variable, &as_numpy(listing, call, is_touchy));
            }
            Self::Inverse(pieces) => {
                let (last, others) = (&pieces[pieces.len() - 1], &pieces[..pieces.len() - 1]);
                if !others.is_empty() {
                    listing.assign("v", &(listing.expression("U") + "  # picks a piece, by its area"));
                }
                listing.assign("w", &as_numpy(listing, listing.expression("U"), true));
                let choice =
                    |rest: String, piece: &Piece| format!("ifelse(v < {}, {}, {rest})", piece.reach, piece.inverse);
                listing.set(variable, &others.iter().rev().fold(last.inverse.clone(), choice));
            }
            Self::Table => {
                let uniform = listing.expression("U");
                listing.assign(
                    "cell",
                    &listing.pick(
                        format!("findInterval({uniform}, cdf_{variable}) + 1"),
                        format!("np.searchsorted(cdf_{variable}, {uniform})"),
                    ),
                );
                let within = if proposal.domain.is_whole {
                    String::new()
                } else {
                    format!(" + width_{variable}[cell] * {uniform}")
                };
                listing.assign(variable, &format!("grid_{variable}[cell]{within}"));
            }
        }
    }
}
