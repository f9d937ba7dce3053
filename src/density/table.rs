//! A curve's area, cdf and quantiles, by adaptive quadrature that interval bounds keep honest.

use super::curve::Curve;
use super::strip::Strip;
use crate::numeric::{self, INF, special};

/// What each strip's error may be, as a share of the mass.
const LN_TOLERANCE: f64 = -23.0;
const LN_ROUGH_TOLERANCE: f64 = -10.0;
/// Room for an unseen needle is tolerated up to e⁻¹² of the mass in a strip. Most of it is only slack in the bounds.
const LN_DOUBT_TOLERANCE: f64 = -12.0;
/// The stream's smallest uniform is 10⁻¹⁶, so tails lighter than e⁻³⁹ are never drawn.
const LN_LIGHTEST_TAIL: f64 = -39.0;
/// In operations, as `Program::cost` counts them.
const BUDGET: usize = 2_500_000;
/// A dear function may still be evaluated this many times.
const FEWEST_POINTS: usize = 5000;
const MOST_STRIPS: usize = 3000;
const MOST_DOUBTS: usize = 700;

#[derive(Clone, Copy, PartialEq)]
pub enum Accuracy {
    /// The area is right to about one part in ten thousand.
    Rough,
    /// Errors are small beside the whole area.
    Area,
    /// Errors are small beside the tail that they lie in, as sampling needs.
    Tails,
}

pub struct Table {
    pub ln_area: f64,
    /// An estimate of the area's relative error. It is large only if the budget ran out.
    pub error: f64,
    is_whole: bool,
    strips: Vec<Strip>,
    /// The share of the area below each strip, and at the end 1.
    below: Vec<f64>,
    /// The share from each strip upwards, and at the end 0.
    above: Vec<f64>,
}

/// A strip, and the piece of the curve that it lies in.
type Placed = (usize, Strip);

impl Table {
    pub fn new(curve: &Curve, accuracy: Accuracy) -> Self {
        let mut strips: Vec<Placed> = Vec::new();
        for (place, piece) in curve.pieces.iter().enumerate() {
            let caps = |before: bool| {
                piece
                    .approaches
                    .iter()
                    .filter(move |a| (a.point < a.reach) == before)
                    .map(|a| (place, Strip::cap(&piece.ln, *a)))
            };
            strips.extend(caps(true));
            strips.extend(piece.cells.iter().map(|cell| (place, Strip::measure(&piece.ln, curve.domain, *cell))));
            strips.extend(caps(false));
        }
        let (mut spent, mut doubts, budget) = (0, 0, BUDGET.max(curve.ln.affordable(FEWEST_POINTS) * curve.ln.cost()));
        loop {
            let mut chosen = unsettled(&strips, accuracy);
            if doubts < MOST_DOUBTS {
                for place in doubtful(&strips) {
                    doubts += usize::from(!std::mem::replace(&mut chosen[place], true));
                }
            }
            if !chosen.contains(&true) || spent > budget || strips.len() > MOST_STRIPS {
                return Self::finish(strips.into_iter().map(|placed| placed.1).collect(), curve.domain.is_whole);
            }
            let mut next = Vec::with_capacity(strips.len() + 32);
            for ((place, strip), is_chosen) in strips.into_iter().zip(chosen) {
                let ln = &curve.pieces[place].ln;
                match (is_chosen && spent <= budget).then(|| curve.domain.halves(strip.cell)) {
                    None => next.push((place, strip)),
                    Some(None) => {
                        let mut strip = strip;
                        (strip.ln_error, strip.ln_doubt) = (-INF, -INF);
                        next.push((place, strip));
                    }
                    Some(Some(halves)) => {
                        for half in halves.map(|half| Strip::measure(ln, curve.domain, half)) {
                            spent += half.work * ln.cost();
                            next.push((place, half));
                        }
                    }
                }
            }
            strips = next;
        }
    }

    fn finish(mut strips: Vec<Strip>, is_whole: bool) -> Self {
        let ln_area = special::ln_sum(strips.iter().map(|strip| strip.ln_mass));
        // Strips that are left unresolved, as in an endless wave, err independently.
        let error = strips.iter().map(|strip| (2.0 * (strip.ln_error - ln_area)).exp()).sum::<f64>().sqrt();
        strips.retain(|strip| strip.ln_mass - ln_area > -700.0);
        let shares: Vec<f64> = strips.iter().map(|strip| (strip.ln_mass - ln_area).exp()).collect();
        let total: f64 = shares.iter().sum();
        let (below, mut above) = (
            running(shares.iter().map(|share| share / total)),
            running(shares.iter().rev().map(|share| share / total)),
        );
        above.reverse();
        Self { ln_area, error, is_whole, strips, below, above }
    }

    /// P(X ≤ x).
    pub fn cdf(&self, x: f64) -> f64 {
        let x = if self.is_whole { x.floor() + 0.5 } else { x };
        let place = self.strips.partition_point(|strip| strip.cell.hi < x);
        match self.strips.get(place) {
            None => 1.0,
            Some(strip) if x <= strip.cell.lo => self.below[place],
            Some(strip) => self.below[place] + (self.below[place + 1] - self.below[place]) * strip.share_below(x),
        }
    }

    /// P(lo < X ≤ hi), with its digits kept in either tail.
    pub fn between(&self, lo: f64, hi: f64) -> f64 {
        let [lo, hi] = [lo, hi].map(|x| if self.is_whole { x.floor() + 0.5 } else { x });
        let from = self.strips.partition_point(|strip| strip.cell.hi <= lo);
        let inside = self.strips.iter().enumerate().skip(from).take_while(|(_, strip)| strip.cell.lo < hi);
        let part = |(place, strip): (usize, &Strip)| {
            let share = if self.below[place] < 0.5 {
                self.below[place + 1] - self.below[place]
            } else {
                self.above[place] - self.above[place + 1]
            };
            let upper = if hi >= strip.cell.hi { 1.0 } else { strip.share_below(hi) };
            share * (upper - if lo <= strip.cell.lo { 0.0 } else { strip.share_below(lo) }).max(0.0)
        };
        inside.map(part).sum::<f64>() + 0.0
    }

    /// The smallest x with P(X ≤ x) ≥ u.
    pub fn quantile(&self, u: f64) -> f64 {
        if self.strips.is_empty() {
            return f64::NAN;
        }
        let last = self.strips.len() - 1;
        let (place, below, above) = if u <= 0.5 {
            let place = self.below[1..].partition_point(|share| *share < u).min(last);
            (place, u - self.below[place], self.below[place + 1] - u)
        } else {
            let place = self.above[1..].partition_point(|share| *share > 1.0 - u).min(last);
            (place, self.above[place] - (1.0 - u), 1.0 - u - self.above[place + 1])
        };
        let share = |part: f64| numeric::within(part / (below + above), 0.0, 1.0);
        let (strip, x) = (&self.strips[place], self.strips[place].locate(share(below), share(above)));
        if self.is_whole { numeric::within(x.round(), strip.cell.lo + 0.5, strip.cell.hi - 0.5) } else { x }
    }
}

/// 0, then each running total.
fn running(shares: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut totals = vec![0.0];
    shares.for_each(|share| totals.push(totals[totals.len() - 1] + share));
    totals
}

/// Marks the strips whose error is too large. While one dwarfs the rest, only it is marked, since
/// the area that the others are judged against is not yet known.
fn unsettled(strips: &[Placed], accuracy: Accuracy) -> Vec<bool> {
    let ln_area = special::ln_sum(strips.iter().map(|placed| placed.1.ln_mass));
    let worst = numeric::largest(strips.iter().map(|placed| placed.1.ln_error));
    if accuracy != Accuracy::Tails || worst > ln_area - 7.0 {
        let ln_tolerance = if accuracy == Accuracy::Rough { LN_ROUGH_TOLERANCE } else { LN_TOLERANCE };
        return strips.iter().map(|placed| placed.1.ln_error > (ln_area + ln_tolerance).max(worst - 4.0)).collect();
    }
    let shares = || strips.iter().map(|placed| (placed.1.ln_mass - ln_area).exp());
    let (below, above) = (running(shares()), running(shares().rev()));
    let tail = |place: usize| below[place + 1].min(above[strips.len() - place]).ln().max(LN_LIGHTEST_TAIL);
    let allowed =
        |place: usize| (ln_area + tail(place) + LN_TOLERANCE).max(ln_area + LN_LIGHTEST_TAIL - 9.0).max(worst - 25.0);
    strips.iter().enumerate().map(|(place, placed)| placed.1.ln_error > allowed(place)).collect()
}

/// The narrowest strips that could hide mass. Loose bounds on vast ones must not starve the hunt for a needle.
fn doubtful(strips: &[Placed]) -> Vec<usize> {
    let ln_area = special::ln_sum(strips.iter().map(|placed| placed.1.ln_mass.max(placed.1.ln_error - 7.0)));
    let places: Vec<usize> =
        (0..strips.len()).filter(|&place| strips[place].1.ln_doubt > ln_area + LN_DOUBT_TOLERANCE).collect();
    let widths: Vec<f64> = places.iter().map(|&place| strips[place].1.cell.interval().width()).collect();
    let doubts: Vec<f64> = places.iter().map(|&place| -strips[place].1.ln_doubt).collect();
    let chosen = numeric::ranking(&widths).into_iter().take(6).chain(numeric::ranking(&doubts).into_iter().take(6));
    chosen.map(|rank| places[rank]).collect()
}
