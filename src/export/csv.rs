//! The samples as CSV. A run keeps only its first ones, so they are all drawn again from the seed.

use crate::numeric::decimal;
use crate::session::state::Session;
use crate::stats::run::{BATCH, Run, RunLength, Sampler};
use std::fmt::Write;

/// About 150 MB of text.
pub const MOST_ROWS: u64 = 5_000_000;

pub struct Csv {
    run: Run,
    sampler: Box<dyn Sampler>,
    length: RunLength,
    last_accepted: u64,
    /// What has been written and not yet taken.
    pub text: String,
}

impl Csv {
    pub fn new(session: &Session) -> Self {
        let tally = &session.run.tally;
        let length = RunLength { trials: tally.trials, samples: tally.accepted.min(MOST_ROWS) };
        let text = format!("sample,{},trials\n", session.model.columns().join(","));
        Self { run: session.fresh_run(), sampler: session.model.sampler(), length, last_accepted: 0, text }
    }

    pub fn is_done(&self) -> bool {
        self.run.has_reached(self.length)
    }

    pub fn progress(&self) -> f64 {
        self.run.tally.accepted as f64 / self.length.samples.max(1) as f64
    }

    /// Writes the rows of one more batch of trials.
    pub fn work(&mut self) {
        let (trials, samples, dimension) =
            (self.run.tally.trials, self.run.tally.accepted, self.run.tally.layout.dimension);
        let batch = self.run.advance(&mut *self.sampler, self.length, BATCH);
        for ((number, index), values) in (samples + 1..).zip(&batch.accepted).zip(batch.values.chunks(dimension)) {
            let trial = trials + u64::from(*index) + 1;
            let values: Vec<String> = values.iter().map(|value| decimal::exact(*value)).collect();
            let _ = writeln!(
                self.text,
                "{number},{},{}",
                values.join(","),
                trial - std::mem::replace(&mut self.last_accepted, trial)
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rows_are_the_run_s_own_samples_and_go_on_past_those_it_keeps() {
        let mut session = Session::open("f=6x(1-x)&on=0,1&g=uniform(0,1)&trials=160000", 3);
        session.work(160_000);
        let mut csv = Csv::new(&session);
        while !csv.is_done() {
            csv.work();
        }
        let (tally, rows) = (&session.run.tally, csv.text.lines().collect::<Vec<_>>());
        assert_eq!((rows[0], rows.len() as u64), ("sample,x,trials", tally.accepted + 1));
        assert_eq!(rows[100_000], format!("100000,{},{}", tally.samples[99_999], tally.waits[99_999]));
    }
}
