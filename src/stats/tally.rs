//! All that a run remembers: counts, sums, and a bounded prefix of its samples.

use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use kernels::counting::{self, GapCounter, Powers};

/// Samples beyond these are counted, and regenerated from the seed if they are wanted.
pub const KEPT_SAMPLES: usize = 100_000;
/// Divisible by most counts of bars that anyone would choose, so rebinning needs no replay.
const FINE_BINS: usize = 5040;
pub const WAIT_BINS: usize = counting::GAP_BARS;
/// The most coordinates that a sample may have.
pub const MOST_DIMENSIONS: usize = 20;

/// Counts in equal bins, with one more at each end for what falls outside.
#[derive(Clone, Debug)]
pub struct Histogram {
    pub range: Interval,
    counts: Vec<u64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub span: Interval,
    pub count: u64,
}

impl Histogram {
    pub fn new(range: Interval, bins: usize) -> Self {
        Self { range, counts: vec![0; bins + 2] }
    }

    /// Counts every `stride`-th value, from the first.
    pub fn add(&mut self, values: &[f64], stride: usize) {
        counting::bin(values, stride, self.range, &mut self.counts, Powers::default());
    }

    pub fn bins(&self) -> usize {
        self.counts.len() - 2
    }

    pub fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// The counts below and above the range.
    pub fn outside(&self) -> [u64; 2] {
        [self.counts[0], self.counts[self.bins() + 1]]
    }

    /// About `count` bars, each a whole number of bins.
    pub fn bars(&self, count: usize) -> Vec<Bar> {
        let (bins, size) = (self.bins(), self.bins().div_ceil(count.max(1)));
        let edge = |bin: usize| self.range.lo + self.range.width() * bin.min(bins) as f64 / bins as f64;
        self.counts[1..=bins]
            .chunks(size)
            .enumerate()
            .map(|(i, group)| Bar {
                span: Interval::new(edge(i * size), edge((i + 1) * size)),
                count: group.iter().sum(),
            })
            .collect()
    }
}

/// What only some samplers count. The others leave it at 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// Those that the recipes took.
    pub uniforms: u64,
    /// Of f, in adaptive rejection.
    pub evaluations: u64,
    /// The darts that fell inside the ball of each dimension, from 1.
    pub ball_hits: [u64; MOST_DIMENSIONS],
}

impl Counts {
    fn add(&mut self, more: &Self) {
        self.uniforms += more.uniforms;
        self.evaluations += more.evaluations;
        self.ball_hits.iter_mut().zip(more.ball_hits).for_each(|(total, hits)| *total += hits);
    }
}

/// A knot that a trial added to an adaptive envelope. There are few of them.
#[derive(Clone, Copy, Debug)]
pub struct NewKnot {
    /// From 0.
    pub trial: u64,
    pub x: f64,
}

/// The counts at one moment of a run.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    pub trials: u64,
    pub accepted: u64,
}

/// The outcome of some consecutive trials.
#[derive(Default)]
pub struct Batch {
    pub trials: usize,
    /// Which of them were accepted, from 0.
    pub accepted: Vec<u32>,
    /// Their values; vectors interleaved.
    pub values: Vec<f64>,
    /// For a mixture, the component that each came from.
    pub labels: Vec<u8>,
    pub counts: Counts,
    pub new_knots: Vec<NewKnot>,
    /// The stream as the last trial found it, where trials differ in how many uniforms they take.
    pub last_start: Option<Stream>,
}

impl Batch {
    pub fn clear(&mut self) {
        (self.trials, self.counts) = (0, Counts::default());
        self.accepted.clear();
        self.values.clear();
        self.labels.clear();
        self.new_knots.clear();
    }

    /// Runs trials one at a time. `trial` adds its values, and gives whether it was accepted.
    pub fn fill(&mut self, trials: usize, wanted: usize, mut trial: impl FnMut(&mut Self) -> bool) {
        while self.trials < trials && self.accepted.len() < wanted {
            if trial(self) {
                self.accepted.push(self.trials as u32);
            }
            self.trials += 1;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Binning {
    pub range: Interval,
    pub bins: usize,
}

impl Binning {
    /// On whole numbers, each bin holds equally many.
    pub fn fine(range: Interval, is_whole: bool) -> Self {
        if !is_whole {
            return Self { range, bins: FINE_BINS };
        }
        let size = (range.width() / FINE_BINS as f64).ceil();
        let bins = (range.width() / size).ceil();
        Self { range: Interval::new(range.lo, range.lo + bins * size), bins: bins as usize }
    }
}

/// How a run's results are binned.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The count of numbers in a sample.
    pub dimension: usize,
    /// For each of the first coordinates.
    pub histograms: Vec<Binning>,
    /// How many waits share a bar.
    pub wait_width: u64,
}

pub struct Tally {
    pub layout: Layout,
    pub trials: u64,
    pub accepted: u64,
    pub samples: Vec<f64>,
    pub waits: Vec<f64>,
    pub histograms: Vec<Histogram>,
    /// The last is for all longer waits.
    pub wait_counts: [u64; WAIT_BINS + 1],
    /// At trial counts that grow geometrically.
    pub history: Vec<Checkpoint>,
    /// The first coordinate's histogram for each label.
    pub labelled: Vec<Histogram>,
    pub counts: Counts,
    pub new_knots: Vec<NewKnot>,
    pub last_start: Option<Stream>,
    /// The first coordinate of the latest sample.
    pub latest: Option<f64>,
    /// The number of the trial that was last accepted.
    last_accepted: u64,
    /// Sums of the first coordinate and its square, from the first sample, so that a mean far from 0 keeps its digits.
    powers: Powers,
    gaps: GapCounter,
}

impl Tally {
    pub fn new(layout: Layout) -> Self {
        let histograms = layout.histograms.iter().map(|&Binning { range, bins }| Histogram::new(range, bins)).collect();
        let (samples, waits, wait_counts, history, labelled, counts, new_knots, last_start, latest, powers) =
            Default::default();
        Self {
            gaps: GapCounter::new(layout.wait_width),
            layout,
            trials: 0,
            accepted: 0,
            samples,
            waits,
            histograms,
            wait_counts,
            history,
            labelled,
            counts,
            new_knots,
            last_start,
            latest,
            last_accepted: 0,
            powers,
        }
    }

    /// The most trials that the next batch may hold without passing a point of the history.
    pub fn room(&self) -> u64 {
        let last = self.history.last().map_or(0, |point| point.trials);
        last + 1 + last / 12 - self.trials
    }

    pub fn add(&mut self, batch: &Batch) {
        let (dimension, is_checkpoint) = (self.layout.dimension, batch.trials as u64 == self.room());
        let kept = batch.accepted.len().min(KEPT_SAMPLES - self.waits.len());
        self.samples.extend_from_slice(&batch.values[..kept * dimension]);
        self.add_waits(&batch.accepted, kept);
        for (axis, histogram) in self.histograms.iter_mut().enumerate().skip(1) {
            histogram.add(batch.values.get(axis..).unwrap_or_default(), dimension);
        }
        let (unbinned, powers) =
            (&mut [0; 2][..], Powers { origin: self.samples.first().copied().unwrap_or(0.0), ..self.powers });
        let (range, counts) =
            self.histograms.first_mut().map_or((Interval::ENTIRE, unbinned), |first| (first.range, &mut first.counts));
        self.powers = counting::bin(&batch.values, dimension, range, counts, powers);
        for (&label, &value) in batch.labels.iter().zip(&batch.values) {
            let (label, Binning { range, bins }) = (usize::from(label), self.layout.histograms[0]);
            self.labelled.resize_with(self.labelled.len().max(label + 1), || Histogram::new(range, bins));
            self.labelled[label].add(&[value], 1);
        }
        self.counts.add(&batch.counts);
        self.new_knots.extend(batch.new_knots.iter().map(|&knot| NewKnot { trial: self.trials + knot.trial, ..knot }));
        self.last_start.clone_from(&batch.last_start);
        self.latest = batch.values.get(batch.values.len().wrapping_sub(dimension)).copied().or(self.latest);
        self.accepted += batch.accepted.len() as u64;
        self.trials += batch.trials as u64;
        if is_checkpoint {
            self.history.push(self.checkpoint());
        }
    }

    /// `places` are those accepted in the next batch. The first `kept` waits are also listed.
    fn add_waits(&mut self, places: &[u32], kept: usize) {
        let Some((first, last)) = places.first().zip(places.last()) else { return };
        let first_wait = self.trials + u64::from(*first) + 1 - self.last_accepted;
        self.wait_counts[((first_wait - 1) / self.layout.wait_width).min(WAIT_BINS as u64) as usize] += 1;
        self.gaps.add(places, &mut self.wait_counts);
        self.last_accepted = self.trials + u64::from(*last) + 1;
        if kept > 0 {
            self.waits.push(first_wait as f64);
            counting::list_gaps(&places[..kept], &mut self.waits);
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { trials: self.trials, accepted: self.accepted }
    }

    /// One coordinate of each kept sample.
    pub fn coordinate(&self, axis: usize) -> impl Iterator<Item = f64> + Clone {
        self.samples.chunks_exact(self.layout.dimension).map(move |sample| sample[axis])
    }

    pub fn rate(&self) -> Option<f64> {
        (self.trials > 0).then(|| self.accepted as f64 / self.trials as f64)
    }

    /// In trials, over the waits that have ended.
    pub fn mean_wait(&self) -> Option<f64> {
        (self.accepted > 0).then(|| self.last_accepted as f64 / self.accepted as f64)
    }

    pub fn mean(&self) -> Option<f64> {
        self.samples.first().map(|origin| origin + self.powers.sum / self.accepted as f64)
    }

    pub fn sd(&self) -> Option<f64> {
        let n = self.accepted as f64;
        (self.accepted > 1)
            .then(|| ((self.powers.squares - self.powers.sum * self.powers.sum / n).max(0.0) / (n - 1.0)).sqrt())
    }
}

/// Of the first two coordinates of interleaved samples.
pub fn correlation(samples: &[f64], dimension: usize) -> Option<f64> {
    let pairs = || samples.chunks_exact(dimension).map(|sample| (sample[0], sample[1]));
    let count = pairs().len() as f64;
    let means = pairs().fold((0.0, 0.0), |sum, pair| (sum.0 + pair.0 / count, sum.1 + pair.1 / count));
    let [xx, yy, xy] = pairs()
        .map(|pair| (pair.0 - means.0, pair.1 - means.1))
        .fold([0.0; 3], |sum, (x, y)| [sum[0] + x * x, sum[1] + y * y, sum[2] + x * y]);
    Some(xy / (xx * yy).sqrt()).filter(|correlation| correlation.is_finite())
}

/// Enough waits to a bar that ten bars hold most of them.
pub fn wait_width(acceptance: f64) -> u64 {
    let needed = (0.3 / acceptance).min(1e15);
    let unit = 10_f64.powf(needed.log10().floor()).max(1.0);
    ([1.0, 2.0, 5.0].into_iter().find(|step| step * unit >= needed).unwrap_or(10.0) * unit) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_on_an_edge_counts_to_the_right_and_any_size_is_safe() {
        let mut histogram = Histogram::new(Interval::new(0.0, 4.0), 4);
        histogram.add(&[0.0, 1.0, 2.0, 3.0, 3.5, 4.0, -1e-300, -1e17, 1e17, f64::MIN, f64::INFINITY], 1);
        assert_eq!(histogram.counts, [3, 1, 1, 1, 2, 3]);
    }

    #[test]
    fn waits_fall_in_the_bar_that_division_gives() {
        let longest = kernels::columns::BATCH as u32;
        let widths = [1, 3, 7, 50, u64::from(longest) - 1, 1 << 40];
        for (width, wait) in widths.into_iter().flat_map(|width| (1..longest).map(move |wait| (width, wait))) {
            let mut tally = Tally::new(Layout { dimension: 1, histograms: Vec::new(), wait_width: width });
            tally.add_waits(&[wait - 1, 2 * wait - 1], 2);
            assert_eq!(
                tally.wait_counts[(u64::from(wait - 1) / width).min(10) as usize],
                2,
                "{wait} in bars of {width}"
            );
        }
    }

    #[test]
    fn a_long_row_of_equal_waits_stays_in_its_bar() {
        for wait in 1..=12 {
            let mut tally = Tally::new(Layout { dimension: 1, histograms: Vec::new(), wait_width: 1 });
            tally.add_waits(&(1..=80).map(|sample| sample * wait - 1).collect::<Vec<u32>>(), 0);
            let bar = (wait as usize - 1).min(WAIT_BINS);
            assert_eq!(tally.wait_counts, std::array::from_fn(|other| if other == bar { 80 } else { 0 }));
        }
    }

    #[test]
    fn waits_span_batches_and_counters_stay_exact_past_32_bits() {
        let mut tally = Tally::new(Layout {
            dimension: 1,
            histograms: vec![Binning { range: Interval::new(0.0, 1.0), bins: 10 }],
            wait_width: 1,
        });
        tally.history.push(Checkpoint { trials: 1 << 32, accepted: 0 });
        (tally.trials, tally.last_accepted) = (1 << 32, 1 << 32);
        tally.add(&Batch { trials: 4, accepted: vec![0, 2], values: vec![0.25, -1.0], ..Batch::default() });
        tally.add(&Batch { trials: 3, accepted: vec![1], values: vec![3.75], ..Batch::default() });
        assert_eq!((tally.trials, &tally.waits[..], tally.mean()), ((1 << 32) + 7, &[1.0, 2.0, 3.0][..], Some(1.0)));
        assert_eq!((tally.histograms[0].outside(), tally.histograms[0].bars(2)[0].count), ([1, 1], 1));
    }
}
