//! Trials on one axis under a wrong rule. They take the same uniforms as the right one, so the same darts are judged.

use super::judge::{Dart, Judge};
use super::rule::{FIXED_HEIGHT, Mistake};
use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;
use std::rc::Rc;

pub struct MistakenTrials {
    pub judge: Rc<Judge>,
    pub ln_m: f64,
    pub mistake: Mistake,
}

impl MistakenTrials {
    /// Each dart has the two numbers that the wrong rule compares.
    pub fn darts(&self, stream: &mut Stream, count: usize) -> Vec<Dart> {
        let darts = self.judge.darts(stream, count, self.ln_m);
        let xs: Vec<f64> = darts.iter().map(|dart| dart.at[0]).collect();
        let judged = |(dart, ln_g): (Dart, f64)| match self.mistake {
            Mistake::NoG => Dart::judged(dart.at, dart.levels, dart.u, (dart.chance.ln() + ln_g).exp()),
            Mistake::NoU => Dart { is_accepted: dart.chance > FIXED_HEIGHT, ..dart },
            Mistake::Reversed => Dart { is_accepted: !dart.is_accepted, ..dart },
            Mistake::KeepsAll => Dart { is_accepted: true, ..dart },
            Mistake::SameU => Dart::judged(dart.at, dart.levels, dart.levels[0], dart.chance),
        };
        darts.into_iter().zip(self.judge.proposals[0].ln_over(&xs)).map(judged).collect()
    }
}

impl Sampler for MistakenTrials {
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        let darts = self.darts(&mut stream.clone(), trials);
        batch.fill(trials, wanted, |batch| {
            let dart = darts[batch.trials];
            batch.values.extend(dart.is_accepted.then_some(dart.at[0]));
            dart.is_accepted
        });
        stream.skip(batch.trials * self.judge.uniforms());
    }
}
