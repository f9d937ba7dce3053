//! The algorithm, and its trials as rows.

use super::model::Adaptive;
use crate::chart::beat::Beat;
use crate::labs::envelope::tracing;
use crate::model::algorithm::CodePlan;
use crate::model::lab::Tracing;
use crate::model::procedure::Statement;
use crate::model::procedure::{Column, Instruction, Procedure, TrialRow, tabulated};
use crate::rejection::adaptive::Trial;
use crate::stats::run::Run;
use crate::text::words::letter;

impl Tracing for Adaptive {
    fn procedure(&self) -> Procedure {
        let x = letter(&self.typed_target.variables()[0]);
        let lines = vec![
            Instruction::new(Beat::First, format!("Draw {x} from the envelope. A uniform $v$ picks it.")),
            Instruction::new(Beat::Second, "Draw a uniform $u$, for a dart that share of the way up."),
            Instruction::ending(
                true,
                "If it is under the squeeze, accept. If not, add a knot, and accept if it is under $f$.",
            ),
            Instruction::ending(false, "If it is above $f$, reject and go back to 1."),
        ];
        let columns =
            vec![Column::uniform("$v$", 0), Column::shown(x), Column::uniform("$u$", 1), Column::shown("$f$/envelope")];
        Procedure {
            lines,
            givens: vec![tracing::target("$f$", &self.typed_target), Statement::words("$g$ is adaptive")],
            columns,
            rejects: true,
        }
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        None
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        let row = |trial: Trial| {
            let chance = trial.ln_f.map_or("squeeze".into(), |ln| tabulated((ln - trial.ln_envelope).exp()));
            TrialRow {
                cells: [trial.level, trial.x, trial.u].map(tabulated).into_iter().chain([chance]).collect(),
                is_accepted: trial.is_accepted(),
            }
        };
        self.recent(run, count).into_iter().map(row).collect()
    }
}
