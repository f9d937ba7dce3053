//! Finds where an expression crosses or touches 0, nearest to home first.

use super::support::{FARTHEST, NEAREST};
use crate::formula::graph::Program;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{decimal, optimise, ranking};

/// A wave has roots without end. The search for M* copes with those that are not listed.
const MOST_ROOTS: usize = 32;

/// The roots between the sorted `cuts`, which include both ends. `visits` is the budget.
pub fn roots(guard: &Program, cuts: &[f64], home: f64, visits: usize) -> Vec<f64> {
    let mut queue = Queue::new();
    let push =
        |queue: &mut Queue<Cell>, cell: Cell| queue.push(-Interval::new(cell.lo - home, cell.hi - home).abs().lo, cell);
    let clear = |cut: f64, width: f64| (1e-13 * cut.abs()).max(NEAREST * width.min(1.0));
    for pair in cuts.windows(2) {
        let middle =
            if pair[0].is_infinite() { -FARTHEST } else { Interval::new(pair[0], pair[1]).middle().min(FARTHEST) };
        for (cut, inward) in [(pair[0], 1.0), (pair[1], -1.0)].into_iter().filter(|end| end.0.is_finite()) {
            push(&mut queue, Cell::between(cut + inward * clear(cut, pair[1] - pair[0]), middle, cut));
        }
    }
    let (mut found, mut blurs) = (Vec::new(), Vec::new());
    for _ in 0..visits {
        let Some((_, cell)) = queue.pop().filter(|_| found.len() < MOST_ROOTS) else { break };
        let (value, centre) = guard.bound(cell.interval(), cell.middle());
        if !value.contains(0.0) || value == Interval::ZERO {
            continue;
        }
        let slope = guard.enclose(&[cell.interval()], Some(0)).slope;
        let is_noise = || {
            value.width() <= 8.0 * centre.width()
                && (!cell.is_vast() || [cell.lo, cell.hi].iter().all(|&end| guard.certain(end).contains(0.0)))
        };
        if !slope.contains(0.0) {
            let is_past = |x: f64| guard.at(x) * slope.lo.signum() >= 0.0;
            if !is_past(cell.lo.next_down())
                && is_past(cell.hi)
                && !guard.certain(cell.anchor).contains(0.0) | !cell.is_vast()
            {
                let root = optimise::boundary(cell.lo.next_down(), cell.hi, &is_past);
                found.push(tidied(root, Interval::point(root)));
            }
        } else if let Some(halves) = cell.halves().filter(|_| !is_noise()) {
            halves.into_iter().for_each(|half| push(&mut queue, half));
        } else {
            blurs.push(cell);
        }
    }
    // A root that only touches 0 shows as a run of cells in which rounding hides the sign.
    let mut runs: Vec<Interval> = Vec::new();
    for cell in ranking(&blurs.iter().map(|cell| cell.lo).collect::<Vec<_>>()).into_iter().map(|place| blurs[place]) {
        match runs.last_mut() {
            Some(run) if cell.lo <= run.hi + run.width().max(cell.hi - cell.lo) => run.hi = cell.hi,
            _ => runs.push(cell.interval()),
        }
    }
    let rises = |x: f64| guard.enclose(&[Interval::point(x)], Some(0)).slope.middle() > 0.0;
    for run in runs.into_iter().take(MOST_ROOTS).map(|run| run.padded(run.width())) {
        found.retain(|root| !run.contains(*root));
        if !cuts.iter().any(|cut| cut.is_finite() && run.padded(clear(*cut, 1.0)).contains(*cut)) {
            let turns = rises(run.lo) != rises(run.hi);
            let turn = || optimise::boundary(run.lo, run.hi, &|x| rises(x) == rises(run.hi));
            found.push(if turns { tidied(turn(), Interval::EMPTY) } else { tidied(run.middle(), run) });
        }
    }
    found
}

/// A short decimal in place of `root`, if one lies in `doubt` or differs only by rounding.
fn tidied(root: f64, doubt: Interval) -> f64 {
    let mut short = [4, 12].into_iter().map(|digits| decimal::round_to(root, digits));
    short
        .find(|short| doubt.contains(*short) || (short - root).abs() <= 8.0 * f64::EPSILON * root.abs())
        .unwrap_or(root)
}
