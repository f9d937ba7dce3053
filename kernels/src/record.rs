//! The first trials of a run on one axis, kept so that another M needs only a comparison for each.

use crate::columns::{BATCH, Columns};
use crate::stream::Stream;

/// The stream is kept as it stood before every so many trials.
const BOOKMARK_GAP: usize = 32;

pub struct Record {
    xs: Vec<f64>,
    /// ln(f/(u·g)): the largest ln M that accepts the trial.
    limits: Vec<f64>,
    bookmarks: Vec<Stream>,
    /// The highest ln(f/g) among them.
    pub highest: f64,
}

impl Record {
    pub fn new(start: Stream) -> Self {
        Self { xs: Vec::new(), limits: Vec::new(), bookmarks: vec![start], highest: f64::NEG_INFINITY }
    }

    pub fn count(&self) -> usize {
        self.xs.len()
    }

    /// Adds a batch. `evaluate` turns its uniforms into points, and fills in ln(f/g) at each.
    pub fn extend(&mut self, evaluate: &dyn Fn(&mut [f64], &mut [f64])) {
        let (mut xs, mut heights, mut ratios) = ([0.0; BATCH], [0.0; BATCH], [0.0; BATCH]);
        let mut stream = self.stream_at(self.count());
        for trial in 0..BATCH {
            (xs[trial], heights[trial]) = (stream.uniform(), stream.uniform());
            if (trial + 1) % BOOKMARK_GAP == 0 {
                self.bookmarks.push(stream.clone());
            }
        }
        evaluate(&mut xs, &mut ratios);
        self.xs.extend(xs);
        self.limits.extend(ratios.iter().zip(heights).map(|(ratio, height)| ratio - height.ln()));
        self.highest = ratios.into_iter().fold(self.highest, f64::max);
    }

    /// As it stands after that many trials, which must have been recorded.
    pub fn stream_at(&self, trials: usize) -> Stream {
        let mut stream = self.bookmarks[trials / BOOKMARK_GAP].clone();
        stream.skip(2 * (trials % BOOKMARK_GAP));
        stream
    }

    /// Puts those accepted into `columns`, and gives their count. `None` if one is within `margin` of a tie.
    #[inline(never)]
    pub fn judge(
        &self,
        trials: std::ops::Range<usize>,
        ln_m: f64,
        margin: f64,
        columns: &mut Columns,
    ) -> Option<usize> {
        let mut accepted = 0;
        for (place, (x, limit)) in (0..).zip(self.xs[trials.clone()].iter().zip(&self.limits[trials])) {
            if (limit - ln_m).abs() <= margin {
                return None;
            }
            (columns.places[accepted % BATCH], columns.xs[accepted % BATCH]) = (place, *x);
            accepted += usize::from(*limit > ln_m);
        }
        Some(accepted)
    }
}
