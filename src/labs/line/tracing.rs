//! The algorithm, and its trials as rows.

use super::model::Line;
use crate::labs::envelope::Envelope;
use crate::model::algorithm::CodePlan;
use crate::model::lab::FixedEnvelope;
use crate::model::lab::Tracing;
use crate::model::procedure::{Procedure, TrialRow};
use crate::parts::entries;
use crate::stats::run::Run;

entries! {
    Extras:
    LAST_TRIALS: fn(&Envelope, &Run, u64) -> Vec<TrialRow> = Envelope::last_trials;
}

impl Tracing for Line {
    fn procedure(&self) -> Procedure {
        self.envelope.procedure(&self.typed_target, self.is_bayes())
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        Some(CodePlan::Rejection(self.algorithm()))
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        LAST_TRIALS.need().map_or_else(Vec::new, |last| last(&self.envelope, run, count))
    }
}
