//! Adaptive cubature on tiles. As on the line, interval bounds point to mass that the sampled values miss.

use super::tile::{self, Tile};
use crate::formula::graph::Program;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{self, INF, special};

/// How many tiles may be split: for a target, and for an envelope that is being dragged.
pub const THOROUGH: usize = 5000;
pub const QUICK: usize = 1400;

/// The five-point Gauss–Legendre rule on [−1, 1].
const NODES: [f64; 5] =
    [-0.906_179_845_938_664, -0.538_469_310_105_683, 0.0, 0.538_469_310_105_683, 0.906_179_845_938_664];
const WEIGHTS: [f64; 5] =
    [0.236_926_885_056_189, 0.478_628_670_499_366, 0.568_888_888_888_889, 0.478_628_670_499_366, 0.236_926_885_056_189];

/// Legendre polynomials 0 to 5.
fn legendre(t: f64) -> [f64; 6] {
    let mut p = [1.0, t, 0.0, 0.0, 0.0, 0.0];
    for k in 2..6 {
        p[k] = ((2 * k - 1) as f64 * t * p[k - 1] - (k - 1) as f64 * p[k - 2]) / k as f64;
    }
    p
}

struct Patch {
    tile: Tile,
    ln_mass: f64,
    /// The tile's own marginal on each axis, as Legendre moments over its mass.
    moments: [[f64; 5]; 2],
    /// The error that the values show, and the mass that may hide; each with the axis to split for it.
    worries: [(f64, usize); 2],
    is_split: bool,
}

pub struct Volume {
    pub ln_total: f64,
    /// The middle of the heaviest tile.
    pub summit: [f64; 2],
    /// On each axis, a stretch outside which no mass was found; infinite if the mass only fades away.
    pub extent: [Interval; 2],
    /// Each with its share of the total.
    patches: Vec<(f64, Patch)>,
}

impl Patch {
    fn measure(ln: &Program, tile: Tile, scales: [f64; 2]) -> Self {
        let (bounds, ln_area) = (tile.bound(ln, scales), tile.ln_area());
        let mut patch = Self {
            tile,
            ln_mass: -INF,
            moments: [[0.0; 5]; 2],
            worries: [(-INF, bounds.loose_axis); 2],
            is_split: false,
        };
        if bounds.whole.hi == -INF {
            return patch;
        }
        let place = |axis: usize, node: usize| match tile.0[axis] {
            cell if cell.is_vast() => {
                [tile.region()[axis].lo, cell.middle(), tile.region()[axis].hi][node.div_ceil(2).min(2)]
            }
            cell => cell.lo + (cell.hi - cell.lo) * (0.5 + 0.5 * NODES[node]),
        };
        let (xs, ys): ([f64; 25], [f64; 25]) =
            (std::array::from_fn(|i| place(0, i / 5)), std::array::from_fn(|i| place(1, i % 5)));
        let mut values = [0.0; 25];
        ln.fill(&[&xs, &ys], &mut values);
        let values = values.map(|value| if value < INF { value } else { -INF });
        let top = numeric::largest(values);
        let ceiling = if bounds.whole.hi == INF { top + 1.5 } else { bounds.whole.hi };
        if tile.0.iter().any(|cell| cell.is_vast()) || top == -INF {
            (patch.worries[0].0, patch.worries[1].0) = (top + ln_area, ceiling + ln_area - 3.0);
            return patch;
        }
        let heights = values.map(|value| (value - top).exp());
        let basis = NODES.map(legendre);
        let mut errors = [0.0; 2];
        for axis in 0..2 {
            for line in 0..5 {
                let height = |node: usize| heights[if axis == 0 { 5 * node + line } else { 5 * line + node }];
                let moments: [f64; 5] = std::array::from_fn(|k| {
                    0.25 * WEIGHTS[line] * (0..5).map(|node| WEIGHTS[node] * basis[node][k] * height(node)).sum::<f64>()
                });
                patch.moments[axis].iter_mut().zip(moments).for_each(|(total, moment)| *total += moment);
                errors[axis] += moments[4].abs() + 0.3 * moments[3].abs();
            }
        }
        let mean = patch.moments[0][0];
        patch.moments = patch.moments.map(|moments| moments.map(|moment| moment / mean));
        patch.ln_mass = top + mean.ln() + ln_area;
        // A small fourth moment means a smooth function, whose true error is far smaller still.
        let error = errors[0].max(errors[1]);
        patch.worries[0] =
            (top + (error * (30.0 * error / mean).min(1.0)).ln() + ln_area, usize::from(errors[1] > errors[0]));
        let floor = heights.iter().copied().fold(1.0, f64::min);
        let (above, below) = (
            ceiling - top - (1.0 + 1e-9 + (1.0 - floor)).ln(),
            floor - (1.0 - floor) - 1e-9 - (bounds.whole.lo - top).exp(),
        );
        let hidden = if above > 0.0 { ceiling + special::ln_one_minus_exp(above) } else { -INF };
        patch.worries[1].0 = hidden.max(top + below.ln()) + ln_area - 3.0;
        patch
    }

    fn share_below(&self, axis: usize, x: f64) -> f64 {
        let cell = self.tile.0[axis];
        let (p, m) = (legendre(2.0 * (x - cell.lo) / (cell.hi - cell.lo) - 1.0), self.moments[axis]);
        numeric::within(0.5 * (p[1] + 1.0 + (1..5).map(|k| m[k] * (p[k + 1] - p[k - 1])).sum::<f64>()), 0.0, 1.0)
    }
}

impl Volume {
    pub fn new(ln: &Program, spans: [Interval; 2], known_cuts: [&[f64]; 2], splits: usize) -> Self {
        let scales = spans.map(|span| if span.width().is_finite() { span.width() } else { 1.0 });
        let (mut patches, mut queues) = (Vec::<Patch>::new(), [Queue::new(), Queue::new()]);
        let add = |patches: &mut Vec<Patch>, queues: &mut [Queue<usize>; 2], tile: Tile| {
            let patch = Patch::measure(ln, tile, scales);
            queues
                .iter_mut()
                .zip(patch.worries)
                .filter(|pair| pair.1.0 > -INF)
                .for_each(|(queue, worry)| queue.push(worry.0, patches.len()));
            patches.push(patch);
        };
        tile::cover(ln, spans, known_cuts).into_iter().for_each(|tile| add(&mut patches, &mut queues, tile));
        let total = |patches: &[Patch]| {
            special::ln_sum(patches.iter().filter(|patch| !patch.is_split).map(|patch| patch.ln_mass))
        };
        let mut negligible = -INF;
        for step in 0..splits.min(splits * 40 / ln.cost()) {
            if step % 128 == 32 {
                negligible = total(&patches) - 16.5;
            }
            // The two kinds of worry take turns, so that loose bounds cannot starve the real errors.
            let mut next = |kind: usize| {
                std::iter::from_fn(|| queues[kind].pop())
                    .find(|entry| !patches[entry.1].is_split)
                    .filter(|entry| entry.0 > negligible)
                    .map(|entry| (kind, entry.1))
            };
            let first = usize::from(step % 3 == 2);
            let Some((kind, place)) = next(first).or_else(|| next(1 - first)) else { break };
            if let Some(halves) = patches[place].tile.halves(patches[place].worries[kind].1) {
                patches[place].is_split = true;
                halves.into_iter().for_each(|half| add(&mut patches, &mut queues, half));
            }
        }
        let ln_total = total(&patches);
        patches.retain(|patch| !patch.is_split);
        let may_hold = |patch: &&Patch| patch.ln_mass.max(patch.worries[0].0).max(patch.worries[1].0) > -INF;
        let extent = [0, 1].map(|axis| {
            let hull = patches
                .iter()
                .filter(may_hold)
                .fold(Interval::EMPTY, |hull, patch| hull.hull(patch.tile.0[axis].interval()));
            Interval::new(if hull.lo < -1e11 { -INF } else { hull.lo }, if hull.hi > 1e11 { INF } else { hull.hi })
        });
        let summit =
            patches.iter().max_by(|a, b| a.ln_mass.total_cmp(&b.ln_mass)).map_or([0.0; 2], |patch| patch.tile.middle());
        let patches = patches
            .into_iter()
            .map(|patch| ((patch.ln_mass - ln_total).exp(), patch))
            .filter(|entry| entry.0 > 1e-14)
            .collect();
        Self { ln_total, summit, extent, patches }
    }

    /// The share of the volume at or below `x` on `axis`.
    pub fn cdf(&self, axis: usize, x: f64) -> f64 {
        let part = |(share, patch): &(f64, Patch)| match patch.tile.0[axis] {
            cell if x >= cell.hi => *share,
            cell if x <= cell.lo => 0.0,
            _ => share * patch.share_below(axis, x),
        };
        self.patches.iter().map(part).sum()
    }

    /// About `count` points spread over wherever the volume has detail.
    pub fn points(&self, count: usize) -> impl Iterator<Item = [f64; 2]> {
        self.patches.iter().step_by(self.patches.len().div_ceil(count).max(1)).map(|entry| entry.1.tile.middle())
    }
}
