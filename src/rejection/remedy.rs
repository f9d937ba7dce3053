//! A proposal that would work, for when the chosen one cannot.

use super::best_fit::{best_valid, sketch};
use super::problem::Problem;
use crate::density::definition::Definition;
use crate::density::families;
use crate::density::family::{Family, Member};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::formula::read::{self, Setting};
use crate::numeric::{INF, decimal};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Remedy {
    Member(Member),
    /// A product of powers that matches the target's poles and tails, as text.
    Typed(String),
}

/// Stays in `family` where that can be valid, since the smaller change teaches more.
pub fn remedy(target: &Rc<Law>, family: Option<&'static Family>) -> Option<Remedy> {
    let all: Vec<_> = families::of_kind(target.domain().is_whole).collect();
    let fitted = family.and_then(|family| best_valid(target, &[family])).or_else(|| best_valid(target, &all));
    fitted
        .and_then(|problem| problem.proposal.member.clone())
        .map(Remedy::Member)
        .or_else(|| [0.0, 0.1].into_iter().find_map(|slack| matched(target, slack)))
}

/// Powers that are a little heavier than the target's.
pub fn loosely_matched(target: &Rc<Law>) -> Option<Remedy> {
    matched(target, 0.3)
}

impl Remedy {
    /// As the `g` key spells it.
    pub fn text(&self) -> String {
        match self {
            Self::Member(member) => member.text(),
            Self::Typed(text) => text.clone(),
        }
    }
}

/// `slack` is the share of the way from each power to the edge of integrability, to leave room for a logarithm.
fn matched(target: &Rc<Law>, slack: f64) -> Option<Remedy> {
    let sketch = sketch(target);
    let distance = |point: f64| {
        if point == 0.0 {
            "abs(x)".into()
        } else {
            format!("abs(x{}{})", if point < 0.0 { '+' } else { '-' }, decimal::exact(point.abs()))
        }
    };
    let (mut poles, mut tail): (Vec<(f64, f64)>, Option<f64>) = (Vec::new(), None);
    for approach in target.curve.approaches() {
        let growth = approach.growth?;
        match poles.last_mut() {
            _ if approach.point.is_infinite() => tail = Some(tail.unwrap_or(-3.0).max(growth.power)),
            _ if growth.limit < INF => {}
            Some(last) if last.0 == approach.point => last.1 = last.1.max(growth.power),
            _ => poles.push((approach.point, growth.power)),
        }
    }
    let eased = |power: f64, edge: f64| decimal::round_to(power + slack * (edge - power), 14);
    let mut factors: Vec<String> =
        poles.iter().take(6).map(|pole| format!("{}^(-{})", distance(pole.0), eased(pole.1, 1.0))).collect();
    if let Some(tail) = tail {
        let power = decimal::round_to(eased(tail, -1.0) + poles.iter().map(|pole| eased(pole.1, 1.0)).sum::<f64>(), 14);
        let centre = decimal::round_at(sketch.centre, sketch.spread);
        factors.push(format!("({}+{})^({power})", decimal::short(sketch.spread, 1), distance(centre)));
    }
    let text = if factors.is_empty() {
        format!(
            "1/({}+{})",
            decimal::short(sketch.spread, 1),
            distance(decimal::round_at(sketch.centre, sketch.spread))
        )
    } else {
        factors.join("*")
    };
    let expr = read::formula(&text, Setting { axes: 1, declared: &[] }).ok()?.expr;
    let proposal = Proposal::typed(Definition::formula(expr, Vec::new()), target.domain()).ok()?;
    Problem::new(target.clone(), Rc::new(proposal)).ok()?.bound.peak().map(|_| Remedy::Typed(text))
}
