//! The lowest envelope of a few steps or straight lines, by dynamic programming over a grid.
//!
//! It is a real envelope, so its rate can be reached. The true best may be a little higher.

use crate::density::knots::{Corner, Knots};
use crate::density::law::Law;
use crate::density::shape::Shape;
use crate::numeric::{self, INF};

/// Half of the places are evenly spaced, with the span's halves, thirds and quarters among them, and half follow the mass.
const PLACES: usize = 240;
/// In places.
const NUDGE: usize = 3;

/// The target at each place, as a share of its highest value.
fn grid(target: &Law) -> Option<Vec<Corner>> {
    let span = Some(target.occupied()).filter(|span| span.width().is_finite() && target.poles().is_empty())?;
    let by_mass = numeric::spaced(0.001, 0.999, PLACES / 2).map(|u| target.table.quantile(u));
    let cuts = target.curve.cuts().into_iter().filter(|x| span.contains(*x)).take(PLACES / 4);
    let mut xs: Vec<f64> = numeric::spaced(span.lo, span.hi, PLACES / 2 + 1).chain(by_mass).chain(cuts).collect();
    numeric::sort(&mut xs);
    let nudge = 1e-9 * span.width();
    xs.dedup_by(|a, b| *a - *b < 1e3 * nudge);
    let last = xs.len() - 1;
    (xs[0], xs[last]) = (span.lo, span.hi);
    // At a jump the higher side counts, and at an end the formula may be 0/0.
    let ln_height = |x: f64| {
        numeric::largest([x - nudge, x + nudge].into_iter().filter(|x| span.contains(*x)).map(|x| target.curve.at(x)))
    };
    let lns: Vec<f64> = xs.iter().map(|x| ln_height(*x)).collect();
    let top = numeric::largest(lns.iter().copied());
    top.is_finite().then(|| xs.into_iter().zip(lns).map(|(x, ln)| Corner { x, height: (ln - top).exp() }).collect())
}

/// The heights, at its two ends, of a piece that covers these points.
fn cover(points: &[Corner], is_stepped: bool) -> [f64; 2] {
    if is_stepped {
        return [numeric::largest(points.iter().map(|point| point.height)); 2];
    }
    let (first, last) = (points[0], points[points.len() - 1]);
    let slope = (last.height - first.height) / (last.x - first.x);
    let lift = numeric::largest(points.iter().map(|point| point.height - first.height - slope * (point.x - first.x)));
    [first.height + lift, last.height + lift]
}

fn corners(points: &[Corner], places: &[usize], is_stepped: bool) -> Vec<Corner> {
    let covers: Vec<[f64; 2]> = places.windows(2).map(|ends| cover(&points[ends[0]..=ends[1]], is_stepped)).collect();
    let corner = |(index, place): (usize, &usize)| {
        let [before, after] =
            [covers.get(index.wrapping_sub(1)).map(|piece| piece[1]), covers.get(index).map(|piece| piece[0])];
        let height = after.unwrap_or(0.0).max(before.filter(|_| !is_stepped).unwrap_or(0.0));
        // A height of 0 beside any of the target would need an endless M.
        Corner { x: points[*place].x, height: height.max(1e-4) }
    };
    places.iter().enumerate().map(corner).collect()
}

/// `None` if no such envelope can cover the target. Its heights are right up to a factor, which M supplies.
pub fn lowest(target: &Law, is_stepped: bool, pieces: usize) -> Option<Knots> {
    let points = grid(target)?;
    let area = |from: usize, to: usize| {
        cover(&points[from..=to], is_stepped).iter().sum::<f64>() * (points[to].x - points[from].x)
    };
    let areas: Vec<Vec<f64>> = (0..points.len()).map(|to| (0..to).map(|from| area(from, to)).collect()).collect();
    // For each place, the least area up to it, and the places of the knots that give that.
    let mut routes: Vec<(f64, Vec<usize>)> =
        (0..points.len()).map(|to| if to == 0 { (0.0, vec![0]) } else { (INF, Vec::new()) }).collect();
    for _ in 0..pieces {
        for to in (1..points.len()).rev() {
            let total = |from: usize| routes[from].0 + areas[to][from];
            let from = (0..to).min_by(|a, b| total(*a).total_cmp(&total(*b)))?;
            routes[to] = (total(from), [&routes[from].1[..], &[to]].concat());
        }
    }
    let (_, mut places) = routes.pop()?;
    // Lines must also meet, which the search above ignores, so each knot then tries the places beside its own.
    let joined_area = |places: &[usize]| {
        let corners = corners(&points, places, is_stepped);
        corners.windows(2).map(|ends| (ends[0].height + ends[1].height) * (ends[1].x - ends[0].x)).sum::<f64>()
    };
    for knot in (1..places.len() - 1).filter(|_| !is_stepped) {
        let own = places[knot];
        let near = own.saturating_sub(NUDGE).max(places[knot - 1] + 1)..(own + NUDGE + 1).min(places[knot + 1]);
        let area = |place: &usize| joined_area(&[&places[..knot], &[*place], &places[knot + 1..]].concat());
        places[knot] = near.min_by(|a, b| area(a).total_cmp(&area(b)))?;
    }
    Some(Knots { is_stepped, points: corners(&points, &places, is_stepped) })
}
