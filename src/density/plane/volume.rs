//! Adaptive cubature on tiles. As on the line, interval bounds point to mass that the sampled values miss.

use super::tile::{self, Tile};
use crate::formula::graph::Program;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{self, INF, special};
use kernels::cubature::{self, NODES, Weighed, legendre};
use std::collections::HashMap;

/// How many tiles may be split: for a target, and for an envelope that is being dragged.
pub const THOROUGH: usize = 5000;
pub const QUICK: usize = 1400;

struct Patch {
    tile: Tile,
    ln_mass: f64,
    /// The tile's own marginal on each axis, as Legendre moments on any scale.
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
        let nodes = |axis: usize| {
            let cell = tile.0[axis];
            if cell.is_vast() {
                let (Interval { lo, hi }, middle) = (tile.region()[axis], cell.middle());
                return [lo, middle, middle, hi, hi];
            }
            let mut nodes = NODES;
            nodes.iter_mut().for_each(|node| *node = cell.lo + (cell.hi - cell.lo) * (0.5 + 0.5 * *node));
            nodes
        };
        let ([xs, ys], mut values) = (cubature::grid(&nodes(0), &nodes(1)), [0.0; 25]);
        ln.fill(&[&xs, &ys], &mut values);
        let Weighed { ln_top: top, moments, errors, lowest: floor } = cubature::weigh(&values);
        let ceiling = if bounds.whole.hi == INF { top + 1.5 } else { bounds.whole.hi };
        if tile.0[0].is_vast() || tile.0[1].is_vast() || top == -INF {
            (patch.worries[0].0, patch.worries[1].0) = (top + ln_area, ceiling + ln_area - 3.0);
            return patch;
        }
        let mean = moments[0][0];
        patch.moments = moments;
        patch.ln_mass = top + mean.ln() + ln_area;
        // A small fourth moment means a smooth function, whose true error is far smaller still.
        let error = errors[0].max(errors[1]);
        patch.worries[0] =
            (top + (error * (30.0 * error / mean).min(1.0)).ln() + ln_area, usize::from(errors[1] > errors[0]));
        let (above, below) = (
            ceiling - top - (1.0 + 1e-9 + (1.0 - floor)).ln(),
            floor - (1.0 - floor) - 1e-9 - (bounds.whole.lo - top).exp(),
        );
        let hidden = if above > 0.0 { ceiling + special::ln_one_minus_exp(above) } else { -INF };
        patch.worries[1].0 = hidden.max(top + below.ln()) + ln_area - 3.0;
        patch
    }
}

/// The tiles that share one cell of an axis, taken together.
struct Band {
    cell: Cell,
    /// The first is their share of the volume.
    moments: [f64; 5],
}

impl Band {
    fn share_below(&self, x: f64) -> f64 {
        let (p, m) = (legendre(2.0 * (x - self.cell.lo) / (self.cell.hi - self.cell.lo) - 1.0), self.moments);
        numeric::within(
            0.5 * (m[0] * (p[1] + 1.0) + (1..5).map(|k| m[k] * (p[k + 1] - p[k - 1])).sum::<f64>()),
            0.0,
            m[0],
        )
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
            // The total is a pass over every tile, so it is taken ever more seldom.
            if step % 128 == 32 && (step / 128 + 1).is_power_of_two() {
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

    fn bands(&self, axis: usize) -> Vec<Band> {
        let (mut bands, mut places) = (Vec::new(), HashMap::new());
        for (share, patch) in &self.patches {
            let (cell, own) = (patch.tile.0[axis], patch.moments[axis]);
            let place = *places.entry([cell.lo.to_bits(), cell.hi.to_bits()]).or_insert(bands.len());
            if place == bands.len() {
                bands.push(Band { cell, moments: [0.0; 5] });
            }
            bands[place].moments.iter_mut().zip(own).for_each(|(total, moment)| *total += share * moment / own[0]);
        }
        bands
    }

    /// The share of the volume at or below a place on `axis`.
    pub fn cdf(&self, axis: usize) -> impl Fn(f64) -> f64 {
        let bands = self.bands(axis);
        move |x| {
            let mut share = 0.0;
            for band in &bands {
                if x >= band.cell.hi {
                    share += band.moments[0];
                } else if x > band.cell.lo {
                    share += band.share_below(x);
                }
            }
            share
        }
    }

    /// About `count` points spread over wherever the volume has detail.
    pub fn points(&self, count: usize) -> impl Iterator<Item = [f64; 2]> {
        self.patches.iter().step_by(self.patches.len().div_ceil(count).max(1)).map(|entry| entry.1.tile.middle())
    }
}
