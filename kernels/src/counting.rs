//! The passes that a tally makes over each batch.

use crate::interval::Interval;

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
pub fn bin(values: &[f64], stride: usize, range: Interval, counts: &mut [u64], mut powers: Powers) -> Powers {
    // Added to a whole number, this leaves it in the low bits, which is quicker than a checked cast.
    const SHIFTER: f64 = 1.5 * (1_u64 << 52) as f64;
    let [below, inside @ .., above] = counts else { return powers };
    let per_unit = inside.len() as f64 / range.width();
    let mut add = |value: &f64| {
        let place = (value - range.lo) * per_unit;
        match (place.floor() + SHIFTER).to_bits().wrapping_sub(SHIFTER.to_bits()) {
            bin if bin < inside.len() as u64 => inside[bin as usize] += 1,
            _ if place < 0.0 => *below += 1,
            _ => *above += 1,
        }
        powers.sum += value - powers.origin;
        powers.squares += (value - powers.origin) * (value - powers.origin);
    };
    if stride == 1 {
        values.iter().for_each(&mut add)
    } else {
        values.iter().step_by(stride).for_each(&mut add)
    }
    powers
}

/// Counts the gaps between places of one batch, `width` to a bar. The last bar is for all longer ones.
#[inline(never)]
pub fn bin_gaps(places: &[u32], width: u64, counts: &mut [u64]) {
    // Within a batch gaps are short, so multiplying by a reciprocal divides them exactly.
    let (reciprocal, last) = ((1_u64 << 32).div_ceil(width), counts.len() - 1);
    for pair in places.windows(2) {
        counts[(((u64::from(pair[1] - pair[0] - 1) * reciprocal) >> 32) as usize).min(last)] += 1;
    }
}

#[inline(never)]
pub fn list_gaps(places: &[u32], gaps: &mut Vec<f64>) {
    gaps.extend(places.windows(2).map(|pair| f64::from(pair[1] - pair[0])));
}
