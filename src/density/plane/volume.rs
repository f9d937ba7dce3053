//! Adaptive cubature on tiles. As on the line, interval bounds point to mass that the sampled values miss.

use super::tile::{Side, Tile, Tiling};
use crate::formula::graph::Program;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{INF, special};
use kernels::arithmetic;
use kernels::cubature::{self, POINTS, Weighed};

/// How many tiles may be split: for a target, and for an envelope that is being dragged.
pub const THOROUGH: usize = 5000;
pub const QUICK: usize = 1400;

struct Patch {
    tile: Tile,
    ln_mass: f64,
    /// The tile's own marginal on each axis, as Legendre moments on any scale.
    moments: [[f64; 5]; 2],
    /// The error that the values show, and the mass that may hide.
    worries: [Worry; 2],
    is_split: bool,
}

#[derive(Clone, Copy)]
struct Worry {
    ln_size: f64,
    /// The one to split for it.
    axis: usize,
}

/// A patch that holds some of the volume.
struct Holding {
    patch: usize,
    share: f64,
}

/// The tiles that share one side, taken together.
#[derive(Clone, Default)]
struct Stripe {
    /// The first is their share of the volume.
    moments: [f64; 5],
    /// With that of the tiles on the side's halves, and on theirs.
    share: f64,
}

pub struct Volume {
    pub ln_total: f64,
    /// The middle of the heaviest tile.
    pub summit: [f64; 2],
    /// On each axis, a stretch outside which no mass was found; infinite if the mass only fades away.
    pub extent: [Interval; 2],
    sides: Vec<Side>,
    /// How many of the sides are no half of another.
    roots: usize,
    patches: Vec<Patch>,
    holdings: Vec<Holding>,
}

impl Patch {
    fn measure(tiling: &Tiling, tile: Tile, scales: [f64; 2]) -> Self {
        let (bounds, ln_area) = (tiling.bound(tile, scales, None), tiling.ln_area(tile));
        let mut patch = Self {
            tile,
            ln_mass: -INF,
            moments: [[0.0; 5]; 2],
            worries: [Worry { ln_size: -INF, axis: bounds.loose_axis }; 2],
            is_split: false,
        };
        if bounds.whole.hi == -INF {
            return patch;
        }
        let (mut values, [across, down]) = ([0.0; POINTS], tiling.sides(tile));
        tiling.fill(tile, &mut values);
        let Weighed { ln_top: top, moments, errors, lowest: floor } = cubature::weigh(&values);
        let ceiling = if bounds.whole.hi == INF { top + 1.5 } else { bounds.whole.hi };
        if across.is_vast || down.is_vast || top == -INF {
            (patch.worries[0].ln_size, patch.worries[1].ln_size) = (top + ln_area, ceiling + ln_area - 3.0);
            return patch;
        }
        let mean = moments[0][0];
        patch.moments = moments;
        patch.ln_mass = top + mean.ln() + ln_area;
        // A small fourth moment means a smooth function, whose true error is far smaller still.
        let error = errors[0].max(errors[1]);
        patch.worries[0] = Worry {
            ln_size: top + (error * (30.0 * error / mean).min(1.0)).ln() + ln_area,
            axis: usize::from(errors[1] > errors[0]),
        };
        let (above, below) = (
            ceiling - top - (1.0 + 1e-9 + (1.0 - floor)).ln(),
            floor - (1.0 - floor) - 1e-9 - (bounds.whole.lo - top).exp(),
        );
        let hidden = if above > 0.0 { ceiling + special::ln_one_minus_exp(above) } else { -INF };
        patch.worries[1].ln_size = hidden.max(top + below.ln()) + ln_area - 3.0;
        patch
    }
}

/// The patches so far, and those that each kind of worry would split next.
struct Patchwork {
    tiling: Tiling,
    scales: [f64; 2],
    patches: Vec<Patch>,
    /// Of each patch, and −∞ once it is split.
    ln_masses: Vec<f64>,
    queues: [Queue<usize>; 2],
}

impl Patchwork {
    fn add(&mut self, tile: Tile) {
        let patch = Patch::measure(&self.tiling, tile, self.scales);
        for kind in 0..2 {
            if patch.worries[kind].ln_size > -INF {
                self.queues[kind].push(patch.worries[kind].ln_size, self.patches.len());
            }
        }
        self.ln_masses.push(patch.ln_mass);
        self.patches.push(patch);
    }

    /// Splits the patch with the largest worry of that kind. Gives whether one was above `negligible`.
    fn split_worst(&mut self, kind: usize, negligible: f64) -> bool {
        let worst = std::iter::from_fn(|| self.queues[kind].pop()).find(|(_, place)| !self.patches[*place].is_split);
        let Some((_, place)) = worst.filter(|(ln_size, _)| *ln_size > negligible) else { return false };
        let patch = &mut self.patches[place];
        if let Some([first, second]) = self.tiling.halves(patch.tile, patch.worries[kind].axis) {
            (patch.is_split, self.ln_masses[place]) = (true, -INF);
            self.add(first);
            self.add(second);
        }
        true
    }
}

impl Volume {
    pub fn new(ln: &Program, spans: [Interval; 2], known_cuts: [&[f64]; 2], splits: usize) -> Self {
        let scales = spans.map(|span| if span.width().is_finite() { span.width() } else { 1.0 });
        let ((tiling, cover), splits) = (Tiling::covering(ln, spans, known_cuts), splits.min(splits * 40 / ln.cost()));
        let (roots, patches) = (tiling.sides.len(), Vec::with_capacity(cover.len() + 2 * splits));
        let mut work =
            Patchwork { tiling, scales, patches, ln_masses: Vec::new(), queues: [Queue::new(), Queue::new()] };
        cover.into_iter().for_each(|tile| work.add(tile));
        let mut negligible = -INF;
        for step in 0..splits {
            // The total is a pass over every tile, so it is taken ever more seldom.
            if step % 128 == 32 && (step / 128 + 1).is_power_of_two() {
                negligible = arithmetic::ln_sum(&work.ln_masses) - 16.5;
            }
            // The two kinds of worry take turns, so that loose bounds cannot starve the real errors.
            let first = usize::from(step % 3 == 2);
            if !work.split_worst(first, negligible) && !work.split_worst(1 - first, negligible) {
                break;
            }
        }
        let (ln_total, Patchwork { tiling, patches, .. }) = (arithmetic::ln_sum(&work.ln_masses), work);
        let (mut hulls, mut holdings, mut heaviest) = ([Interval::EMPTY; 2], Vec::new(), None::<&Patch>);
        for (place, patch) in patches.iter().enumerate().filter(|(_, patch)| !patch.is_split) {
            if patch.ln_mass > -INF || patch.worries[0].ln_size > -INF || patch.worries[1].ln_size > -INF {
                let [across, down] = tiling.sides(patch.tile);
                hulls = [hulls[0].hull(across.cell.interval()), hulls[1].hull(down.cell.interval())];
            }
            heaviest = heaviest.filter(|heaviest| heaviest.ln_mass.total_cmp(&patch.ln_mass).is_gt()).or(Some(patch));
            let share = (patch.ln_mass - ln_total).exp();
            if share > 1e-14 {
                holdings.push(Holding { patch: place, share });
            }
        }
        let extent = hulls.map(|hull| {
            Interval::new(if hull.lo < -1e11 { -INF } else { hull.lo }, if hull.hi > 1e11 { INF } else { hull.hi })
        });
        let summit = heaviest.map_or([0.0; 2], |patch| tiling.middle(patch.tile));
        Self { ln_total, summit, extent, sides: tiling.into_sides(), roots, patches, holdings }
    }

    /// The share of the volume at or below a place on `axis`.
    pub fn cdf(&self, axis: usize) -> impl Fn(f64) -> f64 {
        let mut stripes = vec![Stripe::default(); self.sides.len()];
        for &Holding { patch, share } in &self.holdings {
            let (side, own) = (self.patches[patch].tile.0[axis], &self.patches[patch].moments[axis]);
            (0..own.len()).for_each(|k| stripes[side].moments[k] += share * own[k] / own[0]);
        }
        for (place, side) in self.sides.iter().enumerate().rev() {
            let in_halves = side.halves.map_or(0.0, |first| stripes[first].share + stripes[first + 1].share);
            stripes[place].share = stripes[place].moments[0] + in_halves;
        }
        move |x| (0..self.roots).map(|root| self.share_below(&stripes, root, x)).sum()
    }

    /// Of the stripe at `place` and all its halves.
    fn share_below(&self, stripes: &[Stripe], place: usize, x: f64) -> f64 {
        let (Side { cell, halves, .. }, stripe) = (&self.sides[place], &stripes[place]);
        if x >= cell.hi {
            stripe.share
        } else if x > cell.lo && stripe.share > 0.0 {
            let in_half = |half: usize| self.share_below(stripes, half, x);
            cubature::mass_below(&stripe.moments, 2.0 * (x - cell.lo) / (cell.hi - cell.lo) - 1.0)
                + halves.map_or(0.0, |first| in_half(first) + in_half(first + 1))
        } else {
            0.0
        }
    }

    /// About `count` points spread over wherever the volume has detail.
    pub fn points(&self, count: usize) -> impl Iterator<Item = [f64; 2]> {
        let spread = self.holdings.iter().step_by(self.holdings.len().div_ceil(count).max(1));
        spread.map(|holding| self.patches[holding.patch].tile.0.map(|side| self.sides[side].middle))
    }
}
