//! A batch of trials as columns, and the squeeze that settles most of them without evaluating f.

use crate::stream::{Stream, to_uniform};
use rand::Rng;

pub const BATCH: usize = 1024;
/// Cells of the first uniform on which f/g is bounded in advance.
pub const CELLS: usize = 1 << CELL_BITS;
const CELL_BITS: u32 = 10;
/// A block copy has a cost of its own, which fewer trials than this do not repay.
const LONG_RUN: usize = 24;
/// Stands for the place of a trial that has turned out to be rejected.
pub const REJECTED: u32 = u32::MAX;

/// In a height's top 32 bits. A trial above `ceiling` is rejected, and one more than `depth` below it is accepted.
#[derive(Clone, Copy, Default)]
pub struct Band {
    pub depth: u32,
    pub ceiling: u32,
}

/// The trials of a batch that the squeeze did not reject.
pub struct Columns {
    /// For each cell. It lives here so that the loop needs one pointer fewer.
    pub squeeze: [Band; CELLS],
    pub places: [u32; BATCH],
    pub xs: [f64; BATCH],
    pub ys: [f64; BATCH],
    /// Those among them that it did not accept either. The columns below are theirs.
    pub open: [u32; BATCH],
    pub heights: [f64; BATCH],
    pub open_xs: [f64; BATCH],
    pub ratios: [f64; BATCH],
}

impl Default for Columns {
    fn default() -> Self {
        let (numbers, places) = ([0.0; BATCH], [0; BATCH]);
        Self {
            squeeze: [Band::default(); CELLS],
            places,
            xs: numbers,
            ys: numbers,
            open: places,
            heights: numbers,
            open_xs: numbers,
            ratios: numbers,
        }
    }
}

impl Columns {
    /// Draws trials on one axis, with their uniforms in `xs`. Gives how many it kept, and how many of those are open.
    #[inline(never)]
    pub fn draw(&mut self, stream: &mut Stream, trials: usize) -> (usize, usize) {
        let (mut generator, mut kept, mut unsettled) = (stream.generator().clone(), 0, 0);
        for place in 0..trials as u32 {
            let (u, height) = (generator.next_u64(), generator.next_u64());
            let band = self.squeeze[(u >> (64 - CELL_BITS)) as usize];
            let room = u64::from(band.ceiling).wrapping_sub(height >> 32);
            (self.places[kept % BATCH], self.xs[kept % BATCH]) = (place, to_uniform(u));
            if room <= u64::from(band.depth) {
                (self.open[unsettled % BATCH], self.heights[unsettled % BATCH]) = (kept as u32, to_uniform(height));
                unsettled += 1;
            }
            // No branch on the outcome could be predicted.
            kept += (!room >> 63) as usize;
        }
        *stream.generator() = generator;
        (kept, unsettled)
    }

    /// Closes the gaps that open trials left among the first `kept`. Gives how many trials remain.
    #[inline(never)]
    pub fn close_up(&mut self, kept: usize, unsettled: usize, has_ys: bool) -> usize {
        let Self { places, xs, ys, open, .. } = self;
        let (mut filled, mut from) = (0, 0);
        for gap in open[..unsettled].iter().map(|index| *index as usize).chain([kept]) {
            if gap < kept && places[gap] != REJECTED {
                continue;
            } else if filled < from && gap - from >= LONG_RUN && !has_ys {
                places.copy_within(from..gap, filled);
                xs.copy_within(from..gap, filled);
            } else if filled < from {
                for (to, index) in (filled..).zip(from..gap) {
                    let (to, index) = (to % BATCH, index % BATCH);
                    (places[to], xs[to], ys[to]) = (places[index], xs[index], ys[index]);
                }
            }
            (filled, from) = (filled + gap - from, gap + 1);
        }
        filled
    }
}
