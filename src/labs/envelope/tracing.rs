//! The four lines of rejection sampling with this f, g and M, and its trials as rows.

use super::typed_target::{TargetForm, TypedTarget};
use super::{Envelope, rule_words, verdict_words, weights};
use crate::chart::beat::Beat;
use crate::density::definition::Definition;
use crate::formula::mathml;
use crate::model::procedure::{AlgorithmLine, Column, Instruction, Procedure, Statement, TrialRow, tabulated};
use crate::numeric::decimal;
use crate::rejection::judge::Dart;
use crate::rejection::rule::{FIXED_HEIGHT, Mistake};
use crate::stats::run::Run;
use crate::text::words::letter;

const MOST_LISTED_WEIGHTS: usize = 12;

fn listed(name: &str, weights: &[f64]) -> Statement {
    let shown = weights::text(&weights[..weights.len().min(MOST_LISTED_WEIGHTS)]).replace(',', ", ");
    Statement::words(format!(
        "{name} = {}",
        if weights.len() > MOST_LISTED_WEIGHTS { shown.replace(']', ", …]") } else { shown }
    ))
}

fn defined(name: &str, definition: &Definition, variables: &[String]) -> Statement {
    match definition {
        Definition::Weights { ln, .. } => {
            listed(name, &ln.iter().map(|ln| decimal::round_to(ln.exp(), 4)).collect::<Vec<_>>())
        }
        _ => Statement {
            words: format!("{name} =").into(),
            maths: definition.without_letters().map_or(String::new(), |expr| mathml::typeset(&expr, variables)),
        },
    }
}

/// `name` is f or L.
pub fn target(name: &str, target: &TypedTarget) -> Statement {
    match &target.form {
        TargetForm::Weights(weights) => listed(name, weights),
        TargetForm::Formula(formula) => {
            defined(name, &Definition::formula(formula.expr.clone(), target.values.clone()), &formula.variables)
        }
    }
}

/// The four lines of the right rule, or of a wrong one.
pub fn lines(variables: &[String], mistake: Option<Mistake>, is_bayes: bool) -> Vec<Instruction> {
    let names: Vec<String> = variables.iter().map(|name| letter(name)).collect();
    let x = if let [x] = &names[..] { x.clone() } else { format!("({})", names.join(", ")) };
    let ratio = if is_bayes && mistake != Some(Mistake::NoG) {
        format!("$L(${x}$)$ / $M$")
    } else {
        rule_words::ratio(variables, mistake)
    };
    let mut lines = vec![
        Instruction::new(Beat::First, format!("Draw {x} from {}.", if is_bayes { "the prior $g$" } else { "$g$" })),
        Instruction::new(Beat::Second, "Draw a uniform $u$ from 0 to 1."),
        Instruction::ending(true, format!("If $u$ ≤ {ratio}, accept {x}.")),
        Instruction::ending(false, "If not, reject it and go back to 1."),
    ];
    if let Some(mistake) = mistake {
        let (line, words) = match mistake {
            Mistake::NoG => (AlgorithmLine::Test, format!("If $u$ ≤ {ratio}, accept {x}.")),
            Mistake::NoU => (AlgorithmLine::DrawHeight, format!("Set $u$ = {FIXED_HEIGHT}.")),
            Mistake::Reversed => (AlgorithmLine::Test, format!("If $u$ > {ratio}, accept {x}.")),
            Mistake::KeepsAll => (AlgorithmLine::Repeat, format!("If not, accept {x} anyway.")),
            Mistake::SameU => (AlgorithmLine::DrawHeight, format!("Let $u$ be $v$, the uniform that made {x}.")),
        };
        let wrong = &mut lines[line as usize - 1];
        (wrong.statement, wrong.is_wrong) = (Statement::words(words), true);
    }
    lines
}

impl Envelope {
    pub fn procedure(&self, typed_target: &TypedTarget, is_bayes: bool) -> Procedure {
        let (proposals, mistake) = (&self.judge.proposals, self.mistake());
        let (mut givens, mut columns) = (vec![target(if is_bayes { "$L$" } else { "$f$" }, typed_target)], Vec::new());
        for (axis, proposal) in proposals.iter().enumerate() {
            let variable = letter(&self.variables[axis]);
            let name = if proposals.len() == 1 { "$g$".into() } else { format!("$g(${variable}$)$") };
            givens.push(match &proposal.member {
                Some(member) => Statement::words(format!("{name} is {}", verdict_words::member(member))),
                None => defined(&name, &proposal.definition, &self.variables[axis..=axis]),
            });
            columns.push(Column::uniform(if proposals.len() == 1 { "$v$" } else { ["$v$₁", "$v$₂"][axis] }, axis));
            columns.push(Column::point(variable, axis));
        }
        let m = decimal::pretty(&if self.is_least() { self.m_text() } else { decimal::from_ln(self.verdict.ln_m, 6) });
        // Left to itself M is M*, so its value would give that away.
        givens.extend(
            (!self.hidden.theory || !self.is_least())
                .then(|| Statement::words(format!("$M$ = {m}, which books also call $c$ or $k$"))),
        );
        let is_unused = matches!(mistake, Some(Mistake::NoU | Mistake::SameU));
        columns.push(Column::uniform(if is_unused { "unused" } else { "$u$" }, proposals.len()));
        columns.push(Column::shown(match mistake {
            Some(Mistake::NoG) => "$f$/$M$",
            _ if is_bayes => "$L$/$M$",
            _ => "$f$/$Mg$",
        }));
        let mut lines = lines(&self.variables, mistake, is_bayes);
        let drawn = &mut lines[0].statement.words;
        *drawn = format!(
            "{drawn} {}",
            if proposals.len() == 1 { "A uniform $v$ picks it." } else { "Uniforms $v$ pick it." }
        )
        .into();
        Procedure { lines, givens, columns, rejects: true }
    }

    pub fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        // A wrong rule may put another number in the place of the uniform that was drawn.
        let (mut stream, drawn) = run.rewound(count, self.judge.uniforms());
        let heights = self.judge.darts(&mut stream, drawn, self.verdict.ln_m).into_iter().map(|dart| dart.u);
        let row = |(dart, u): (Dart, f64)| {
            let proposed = (0..self.judge.proposals.len()).flat_map(|axis| [dart.levels[axis], dart.at[axis]]);

            TrialRow { cells: proposed.chain([u, dart.chance]).map(tabulated).collect(), is_accepted: dart.is_accepted }
        };
        self.darts(run, count).into_iter().zip(heights).map(row).collect()
    }
}
