//! The algorithm, and its trials as rows.

use super::mix_key;
use super::model::Recipes;
use super::source::Origin;
use crate::chart::beat::Beat;
use crate::formula::catalogue;
use crate::formula::mathml;
use crate::formula::names::canonical;
use crate::formula::read::{self, Setting};
use crate::formula::tree::Expr;
use crate::labs::envelope::{self, verdict_words};
use crate::methods::draw::{self, Draws};
use crate::methods::recipe::Parameter;
use crate::methods::recipe::Picture;
use crate::methods::recipe::{Rule, Step};
use crate::model::algorithm::CodePlan;
use crate::model::lab::Tracing;
use crate::model::procedure;
use crate::model::procedure::{Column, Instruction, Procedure, Statement, TrialRow};
use crate::numeric::decimal::print;
use crate::stats::run::Run;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;
use crate::text::markup::verbatim;
use crate::text::words;

/// A step as MathML if it is an equation, and in words if it is not.
pub fn statement(step: &Step) -> Statement {
    let name = if step.is_repeated { format!("{}_i", step.name) } else { step.name.into() };
    let equation = match step.rule {
        Rule::Words(rule) => return Statement::words(format!("{}: {rule}", words::letter(&name))),
        Rule::Formula(formula) => format!("{name} = {formula}"),
    };
    // df is also one of R's densities.
    let is_letter =
        |word: &&str| !word.is_empty() && *word != "pi" && (*word == "df" || catalogue::find(word).is_none());
    let declared: Vec<String> =
        equation.split(|c: char| !c.is_ascii_alphabetic()).filter(is_letter).map(String::from).collect();
    match read::formula(&equation, Setting { axes: 0, declared: &declared }).map(|formula| formula.expr) {
        Ok(Expr::Compare(sides, _)) => {
            Statement { maths: mathml::equation(&sides[0], &sides[1]), ..Statement::default() }
        }
        _ => Statement::words(equation),
    }
}

impl Tracing for Recipes {
    fn procedure(&self) -> Procedure {
        let recipe = self.recipe();
        let at = |beat: Beat| move |step: &Step| Instruction::stating(beat, statement(step));
        let steps = recipe.steps.iter().map(at(Beat::Second)).chain(recipe.results.iter().map(at(Beat::Last)));
        let value = |(parameter, value): (&Parameter, &f64)| {
            format!("{} = {}", words::letter(&canonical(parameter.name)), print(*value, 6))
        };
        let values: Vec<String> = recipe.parameters.iter().zip(self.values()).map(value).collect();
        let own = match &self.source.origin {
            Origin::Recipe => None,
            Origin::Typed(typed_target) => Some(envelope::tracing::target("$f$", typed_target)),
            Origin::Family(member) => Some(Statement::words(verdict_words::member(member))),
            Origin::Mixture(_) => {
                Some(Statement::words(verbatim(&mix_key::text(&self.scene).replace('*', " ").replace('+', " + "))))
            }
        };
        let names =
            recipe.steps.iter().map(|step| step.name).chain(["X"]).map(|name| Column::shown(words::letter(name)));
        // Inversion takes one uniform for each draw, so that column can be typed into.
        let uniforms =
            if recipe.picture == Picture::Cdf { Column::uniform("$U$", 0) } else { Column::shown("uniforms") };
        Procedure {
            lines: [Instruction::new(Beat::First, "Draw the uniforms $U$ that it needs.")]
                .into_iter()
                .chain(steps)
                .collect(),
            givens: (!values.is_empty()).then(|| Statement::words(values.join(", "))).into_iter().chain(own).collect(),
            columns: [uniforms].into_iter().chain(names).collect(),
            rejects: recipe.acceptance.is_some(),
        }
    }

    fn code_plan(&self) -> Option<CodePlan<'_>> {
        Some(match (&self.source.inverted, self.mixture()) {
            (Some(law), _) => CodePlan::Inversion(law),
            (_, Some(mixture)) => CodePlan::Mixture(mixture),
            _ => CodePlan::Recipe { recipe: self.recipe(), values: self.values() },
        })
    }

    fn last_trials(&self, run: &Run, count: u64) -> Vec<TrialRow> {
        // Draws differ in how many uniforms they take, so the way to the first is to make those before it.
        let first = run.tally.trials.saturating_sub(count);
        let (done, mut stream) = run.bookmark(first);
        Draws(self.source.method.clone()).run(
            &mut stream,
            first.saturating_sub(done) as usize,
            usize::MAX,
            &mut Batch::default(),
        );
        let row = |_| {
            let mut trace = draw::traced(&self.source.method, &mut stream, &[]);
            trace.steps.resize(self.recipe().steps.len(), Vec::new());
            let columns = [&trace.uniforms].into_iter().chain(&trace.steps).chain([&trace.result]);
            TrialRow {
                cells: columns.map(|values| procedure::listed(values)).collect(),
                is_accepted: !trace.result.is_empty(),
            }
        };
        (first.max(done)..run.tally.trials).map(row).collect()
    }
}
