//! Adaptive cubature on tiles. As on the line, interval bounds point to mass that the sampled values miss.

use super::tile::{Tile, Tiling};
use crate::formula::graph::Program;
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::queue::Queue;
use crate::numeric::{INF, special};
use kernels::cubature::{self, POINTS, Stripe, Weighed};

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

pub struct Volume {
    pub ln_total: f64,
    /// The middle of the heaviest tile.
    pub summit: [f64; 2],
    /// On each axis, a stretch outside which no mass was found; infinite if the mass only fades away.
    pub extent: [Interval; 2],
    /// The sides of the patches' tiles.
    cells: Vec<Cell>,
    patches: Vec<Patch>,
    holdings: Vec<Holding>,
}

impl Patch {
    fn measure(tiling: &Tiling, tile: Tile, scales: [f64; 2]) -> Self {
        let (bounds, ln_area) = (tiling.bound(tile, scales), tiling.ln_area(tile));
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
        self.patches.push(patch);
    }

    fn ln_total(&self) -> f64 {
        special::ln_sum(self.patches.iter().filter(|patch| !patch.is_split).map(|patch| patch.ln_mass))
    }

    /// Splits the patch with the largest worry of that kind. Gives whether one was above `negligible`.
    fn split_worst(&mut self, kind: usize, negligible: f64) -> bool {
        let worst = std::iter::from_fn(|| self.queues[kind].pop()).find(|(_, place)| !self.patches[*place].is_split);
        let Some((_, place)) = worst.filter(|(ln_size, _)| *ln_size > negligible) else { return false };
        let patch = &mut self.patches[place];
        if let Some([first, second]) = self.tiling.halves(patch.tile, patch.worries[kind].axis) {
            patch.is_split = true;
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
        let patches = Vec::with_capacity(cover.len() + 2 * splits);
        let mut work = Patchwork { tiling, scales, patches, queues: [Queue::new(), Queue::new()] };
        cover.into_iter().for_each(|tile| work.add(tile));
        let mut negligible = -INF;
        for step in 0..splits {
            // The total is a pass over every tile, so it is taken ever more seldom.
            if step % 128 == 32 && (step / 128 + 1).is_power_of_two() {
                negligible = work.ln_total() - 16.5;
            }
            // The two kinds of worry take turns, so that loose bounds cannot starve the real errors.
            let first = usize::from(step % 3 == 2);
            if !work.split_worst(first, negligible) && !work.split_worst(1 - first, negligible) {
                break;
            }
        }
        let (ln_total, Patchwork { tiling, patches, .. }) = (work.ln_total(), work);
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
        Self { ln_total, summit, extent, cells: tiling.sides.iter().map(|side| side.cell).collect(), patches, holdings }
    }

    /// The share of the volume at or below a place on `axis`.
    pub fn cdf(&self, axis: usize) -> impl Fn(f64) -> f64 {
        let (mut stripes, mut places) = (Vec::new(), vec![None; self.cells.len()]);
        for &Holding { patch, share } in &self.holdings {
            let (side, own) = (self.patches[patch].tile.0[axis], &self.patches[patch].moments[axis]);
            let place = *places[side].get_or_insert(stripes.len());
            if place == stripes.len() {
                stripes.push(Stripe { span: self.cells[side].interval(), moments: [0.0; 5] });
            }
            stripes[place].moments.iter_mut().zip(own).for_each(|(total, moment)| *total += share * moment / own[0]);
        }
        move |x| cubature::share_below(&stripes, x)
    }

    /// About `count` points spread over wherever the volume has detail.
    pub fn points(&self, count: usize) -> impl Iterator<Item = [f64; 2]> {
        let spread = self.holdings.iter().step_by(self.holdings.len().div_ceil(count).max(1));
        spread.map(|holding| self.patches[holding.patch].tile.0.map(|side| self.cells[side].middle()))
    }
}
