//! The algorithm, and its trials as rows.

use super::model::Line;
use crate::model::algorithm::CodePlan;
use crate::model::lab::FixedEnvelope;
use crate::model::lab::Tracing;
use crate::model::procedure::{Procedure, TrialRow};
use crate::stats::run::Run;

impl Tracing for Line {
    fn procedure(&self) -> Procedure {
        self.envelope.procedure(&self.typed_target, self.is_bayes())
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        Some(CodePlan::Rejection(self.algorithm()))
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        self.envelope.last_trials(run, count)
    }
}
