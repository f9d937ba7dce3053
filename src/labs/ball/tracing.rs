//! The algorithm, and its trials as rows.

use super::model::Ball;
use crate::chart::beat::Beat;
use crate::model::algorithm::CodePlan;
use crate::model::lab::Tracing;
use crate::model::procedure;
use crate::model::procedure::{Column, Instruction, Procedure, Statement, TrialRow, tabulated};
use crate::rejection::ball;
use crate::stats::run::Run;

impl Tracing for Ball {
    fn procedure(&self) -> Procedure {
        let lines = vec![
            Instruction::new(Beat::First, "Draw $d$ uniforms, and let each $xᵢ$ = 2$uᵢ$ − 1."),
            Instruction::new(Beat::Second, "Find the distance of $x$ from the centre."),
            Instruction::ending(true, "If it is at most 1, accept $x$."),
            Instruction::ending(false, "If not, reject it and go back to 1."),
        ];
        let givens = vec![Statement::words(format!("$d$ = {}", self.dimension))];
        Procedure { lines, givens, columns: ["uniforms", "distance"].map(Column::shown).into(), rejects: true }
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        Some(CodePlan::Ball { dimension: self.dimension })
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        let row = |point: Vec<f64>| {
            let uniforms: Vec<f64> = point.iter().map(|x| x.midpoint(1.0)).collect();
            TrialRow {
                cells: vec![procedure::listed(&uniforms), tabulated(ball::distance(&point))],
                is_accepted: ball::distance(&point) <= 1.0,
            }
        };
        self.last_points(run, count).map(row).collect()
    }
}
