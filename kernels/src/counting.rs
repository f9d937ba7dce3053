//! The passes that a tally makes over each batch.

use crate::columns::BATCH;
use crate::interval::Interval;

pub const GAP_BARS: usize = 10;

/// The sums of some values less `origin`, and of their squares.
#[derive(Clone, Copy, Default)]
pub struct Powers {
    pub origin: f64,
    pub sum: f64,
    pub squares: f64,
}

/// Counts every `stride`-th value in equal bins over `range`, with a count at each end for what falls outside.
/// The same pass adds them to `powers`, in order, so that batches make no difference.
#[inline(never)]
pub fn bin(values: &[f64], stride: usize, range: Interval, counts: &mut [u64], powers: Powers) -> Powers {
    match stride {
        1 => bin_each(values.iter(), range, counts, powers),
        _ => bin_each(values.iter().step_by(stride), range, counts, powers),
    }
}

#[inline(never)]
fn bin_each<'a>(values: impl Iterator<Item = &'a f64>, range: Interval, counts: &mut [u64], powers: Powers) -> Powers {
    // Added to a whole number, this leaves it in the low bits, which is quicker than a checked cast.
    const SHIFTER: f64 = 1.5 * (1_u64 << 52) as f64;
    let [below, inside @ .., above] = counts else { return powers };
    let (per_unit, Powers { origin, mut sum, mut squares }) = (inside.len() as f64 / range.width(), powers);
    for &value in values {
        match (((value - range.lo) * per_unit).floor() + SHIFTER).to_bits().wrapping_sub(SHIFTER.to_bits()) {
            bin if bin < inside.len() as u64 => inside[bin as usize] += 1,
            _ if value < range.lo => *below += 1,
            _ => *above += 1,
        }
        sum += value - origin;
        squares += (value - origin) * (value - origin);
    }
    Powers { origin, sum, squares }
}

/// Counts the gaps between places of one batch. The bars share a word, since a count in memory would make each gap wait for the last.
pub struct GapCounter {
    /// What each gap adds to that word. One that is beyond the bars adds nothing.
    marks: Box<[u64; BATCH]>,
}

impl GapCounter {
    const BITS: usize = 64 / GAP_BARS;
    const MOST: u64 = (1 << Self::BITS) - 1;

    /// Each bar is for `width` gaps, from 1.
    pub fn new(width: u64) -> Self {
        let mut marks = Box::new([0; BATCH]);
        let bars = marks[1..].chunks_mut(width.min(BATCH as u64) as usize).take(GAP_BARS);
        bars.enumerate().for_each(|(bar, marks)| marks.fill(1 << (Self::BITS * bar)));
        Self { marks }
    }

    /// The last count is for all longer gaps.
    #[inline(never)]
    pub fn add(&self, places: &[u32], [bars @ .., longer]: &mut [u64; GAP_BARS + 1]) {
        let Some((&(mut last), rest)) = places.split_first() else { return };
        for chunk in rest.chunks(Self::MOST as usize) {
            let mut word = 0;
            for &place in chunk {
                (word, last) = (word + self.marks[(place - last) as usize % BATCH], place);
            }
            *longer += chunk.len() as u64;
            for count in bars.iter_mut() {
                (*count, *longer, word) =
                    (*count + (word & Self::MOST), *longer - (word & Self::MOST), word >> Self::BITS);
            }
        }
    }
}

#[inline(never)]
pub fn list_gaps(places: &[u32], gaps: &mut Vec<f64>) {
    gaps.extend(places.windows(2).map(|pair| f64::from(pair[1] - pair[0])));
}

/// The furthest that the cdf of `levels` lies from that of a uniform.
#[inline(never)]
pub fn distance_from_uniform(levels: &[f64]) -> f64 {
    #[derive(Clone, Copy)]
    struct Bucket {
        count: u32,
        least: f64,
        most: f64,
    }
    // With as many buckets as levels, only a bucket's extremes can give the largest gap, so nothing is sorted.
    let (n, larger) = (levels.len() as f64, |a: f64, b: f64| if b > a { b } else { a });
    let mut buckets = vec![Bucket { count: 0, least: 1.0, most: 0.0 }; levels.len()];
    for &level in levels {
        let Bucket { count, least, most } = &mut buckets[((level * n) as usize).min(levels.len() - 1)];
        (*count, *least, *most) = (*count + 1, -larger(-*least, -level), larger(*most, level));
    }
    let (mut seen, mut distance) = (0.0, 0.0);
    for Bucket { count, least, most } in buckets.into_iter().filter(|bucket| bucket.count > 0) {
        distance = larger(distance, least - seen / n);
        seen += f64::from(count);
        distance = larger(distance, seen / n - most);
    }
    distance
}
