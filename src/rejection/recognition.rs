//! The named law that a typed density is, found by its shape, so that exp(−|x|) is known for a Laplace however it is typed.

use super::best_fit::{free_count, moved, sketch};
use crate::density::families;
use crate::density::family::{Family, Member, Role, Sketch};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::numeric::{self, INF, decimal, optimise};

/// The spread of ln(density / member) that rounding explains, and the one that parameters in seven digits leave.
const EXACT: f64 = 1e-10;
const AS_PRINTED: f64 = 3e-6;
const MOST_DIGITS: usize = 7;

/// A named law that a density is.
#[derive(Clone, Debug, PartialEq)]
pub struct Twin {
    pub member: Member,
    /// The density is its right half.
    pub is_folded: bool,
}

struct Probe {
    x: f64,
    ln: f64,
}

/// The variance of ln(density / member) over the probes.
fn mismatch(probes: &[Probe], family: &'static Family, values: &[f64]) -> f64 {
    if !Member::new(family, values.to_vec())
        .is_ok_and(|member| probes.iter().all(|probe| member.support().contains(probe.x)))
    {
        return INF;
    }
    let gaps: Vec<f64> = probes.iter().map(|probe| probe.ln - (family.ln_kernel)(values, probe.x)).collect();
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    gaps.iter().map(|gap| (gap - mean).powi(2)).sum::<f64>() / gaps.len() as f64
}

/// In the fewest digits that are exact.
fn fitted(probes: &[Probe], family: &'static Family, sketch: Sketch) -> Option<Member> {
    let (mut values, free) = ((family.guess)(sketch), free_count(family));
    for step in [0.5, 0.1, 0.01, 1e-4].into_iter().filter(|_| free > 0) {
        let cost = |steps: &[f64]| mismatch(probes, family, &moved(family, sketch, &values, steps));
        let (steps, least) = optimise::minimum(&vec![0.0; free], step, 100 * free, &cost);
        if least == INF || step < 0.2 && least > step {
            return None;
        }
        values = moved(family, sketch, &values, &steps);
    }
    let rounded = |digits: usize| -> Vec<f64> {
        let round = |(role, value): (Role, f64)| match role {
            Role::End => value,
            Role::Location | Role::LogLocation | Role::Foot(_) => {
                decimal::round_at(value, sketch.spread * 10_f64.powi(1 - digits as i32))
            }
            _ => decimal::round_to(value, digits),
        };
        family.parameters.iter().map(|parameter| parameter.role).zip(values.iter().copied()).map(round).collect()
    };
    let is_close = |digits: &usize| {
        mismatch(probes, family, &rounded(*digits)).sqrt() < if *digits < MOST_DIGITS { EXACT } else { AS_PRINTED }
    };
    Member::new(family, rounded((1..=MOST_DIGITS).find(is_close)?)).ok()
}

pub fn twin(law: &Law) -> Option<Twin> {
    let levels = numeric::spaced(0.01, 0.99, 40).chain([1e-6, 1e-3, 0.999, 1.0 - 1e-6]);
    let probes: Vec<Probe> =
        levels.map(|level| law.table.quantile(level)).map(|x| Probe { x, ln: law.curve.at(x) }).collect();
    let (support, whole) = (law.occupied(), sketch(law));
    let half = Sketch { centre: support.lo, spread: 2.0 * whole.spread, ..whole };
    // Probes miss a needle or a gap, but the area does not.
    let has_area = |member: &Member, share: f64| {
        let Probe { x, ln } = probes[probes.len() / 2];
        let ln_member = (member.family.ln_constant)(&member.values) + (member.family.ln_kernel)(&member.values, x);
        (ln - ln_member + share.ln() - law.table.ln_area).abs() < 10.0 * AS_PRINTED
    };
    let families = || families::of_kind(law.domain().is_whole);
    let plain = |family| fitted(&probes, family, whole).filter(|member| has_area(member, 1.0));
    let folded = |family: &'static Family| {
        let place = family.parameters.iter().position(|parameter| parameter.role == Role::Location)?;
        fitted(&probes, family, half)
            .filter(|member| member.values[place] == support.lo && support.hi == INF && has_area(member, 0.5))
    };
    let as_twin = |is_folded| move |member| Twin { member, is_folded };
    families()
        .find_map(plain)
        .map(as_twin(false))
        .or_else(|| families().filter(|_| support.lo.is_finite()).find_map(folded).map(as_twin(true)))
}

/// The member that a proposal was given as, or that its formula comes to.
pub fn member(proposal: &Proposal) -> Option<Member> {
    proposal.member.clone().or_else(|| twin(proposal.law()?).filter(|twin| !twin.is_folded).map(|twin| twin.member))
}

impl Twin {
    /// Where it is folded.
    pub fn centre(&self) -> f64 {
        let mut parameters = self.member.family.parameters.iter().zip(&self.member.values);
        parameters.find(|(parameter, _)| parameter.role == Role::Location).map_or(0.0, |(_, value)| *value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::density::definition::Definition;
    use crate::density::support::Domain;
    use crate::density::table::Accuracy;
    use crate::formula::read::{self, Setting};

    #[test]
    fn a_formula_is_known_by_its_shape_and_a_near_miss_is_not() {
        let cases = [
            ("exp(-abs(x))", "-inf,inf", "laplace(0,1)"),
            ("exp(-(x-3)^2/8)", "-inf,inf", "normal(3,2)"),
            ("1/(4+x^2)", "-inf,inf", "cauchy(0,2)"),
            ("(1+x^2/5)^-3", "-inf,inf", "t(5)"),
            ("exp(-x/3)", "2,inf", "exponential(0.3333333,2)"),
            ("x^2 exp(-4x)", "0,inf", "gamma(3,4)"),
            ("x^-0.5", "0,1", "beta(0.5,1)"),
            ("7", "2,5", "uniform(2,5)"),
            ("x^-3", "1,inf", "pareto(1,2)"),
            ("0.75^x", "0..inf", "geometric(0.25)"),
            ("1/(1+x^2)", "0,inf", "half of cauchy(0,1)"),
            ("exp(-x^2/2)", "0,inf", "half of normal(0,1)"),
            ("exp(-x^2/2)", "-3,3", ""),
            ("exp(-abs(x)^1.01)", "-inf,inf", ""),
            ("1+8exp(-((x-0.731)/0.0001)^2)", "0,1", ""),
        ];
        for (formula, on, expected) in cases {
            let expr = read::formula(formula, Setting { axes: 1, declared: &[] }).unwrap().expr;
            let law =
                Law::new(Definition::formula(expr, Vec::new()), Domain::read(on, &[]).unwrap()[0], Accuracy::Area)
                    .unwrap();
            let name = |twin: Twin| format!("{}{}", if twin.is_folded { "half of " } else { "" }, twin.member.text());
            assert_eq!(twin(&law).map(name).unwrap_or_default(), expected, "{formula} on {on}");
        }
    }
}
