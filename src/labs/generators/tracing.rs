//! The algorithm, and its trials as rows.

use super::model::Generators;
use crate::chart::beat::Beat;
use crate::methods::generator::Generator;
use crate::model::algorithm::CodePlan;
use crate::model::lab::Tracing;
use crate::model::procedure::{Column, Instruction, Procedure, Statement, TrialRow, tabulated};
use crate::stats::run::Run;
use crate::stats::tally::Tally;

impl Tracing for Generators {
    fn procedure(&self) -> Procedure {
        let steps = |lines: [&str; 3]| {
            [Beat::First, Beat::Second, Beat::Last]
                .into_iter()
                .zip(lines)
                .map(|(beat, line)| Instruction::new(beat, line))
                .collect()
        };
        let (lines, givens, columns) = match self.rule() {
            Some(rule) => (
                steps(["Work out $aX$ + $c$.", "Let $X$ be its remainder, mod $m$.", "Give $U$ = $X$/$m$."]),
                vec![Statement::words(format!("$a$ = {}, $c$ = {}, $m$ = {}", rule.a, rule.c, rule.m))],
                vec![Column::shown("$X$"), Column::shown("$U$")],
            ),
            None if self.is_given() => (
                vec![Instruction::new(Beat::Last, "Give the next of your own uniforms.")],
                Vec::new(),
                vec![Column::shown("$U$")],
            ),
            None => (
                steps(["Stir the state.", "Scramble one word of it.", "Divide, to give $U$."]),
                Vec::new(),
                vec![Column::shown("$U$")],
            ),
        };
        Procedure { lines, givens, columns, rejects: false }
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        if let Generator::Congruential(rule, state) = self.generator {
            Some(CodePlan::Congruential { rule, state })
        } else {
            None
        }
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        let Tally { trials, samples, latest, .. } = &run.tally;
        let cells = |number: u64| match self.generator {
            Generator::Congruential(rule, seed) => {
                let state = rule.skip(seed, number.into());
                Some(vec![state.to_string(), tabulated(rule.uniform(state))])
            }
            // Past those that a run keeps, only the latest is known.
            _ => samples
                .get(number as usize - 1)
                .copied()
                .or(latest.filter(|_| number == *trials))
                .map(|u| vec![tabulated(u)]),
        };
        let mut rows: Vec<TrialRow> = (1..=*trials)
            .rev()
            .take(count as usize)
            .map_while(cells)
            .map(|cells| TrialRow { cells, is_accepted: true })
            .collect();
        rows.reverse();
        rows
    }
}
