//! Reads the keys `f`, `on` and `with`.

use super::{flaw_words, weights};
use crate::density::definition::Definition;
use crate::density::family_text::{self, FamilyText};
use crate::density::law::{self, Law};
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::constant;
use crate::formula::error::FormulaError;
use crate::formula::read::{self, Setting};
use crate::formula::tree::Formula;
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::link::{examples, with_key};
use crate::model::failure::{Failure, Fix};
use crate::model::{input_words, letter_values};
use crate::numeric::decimal;
use crate::text::markup::Text;
use std::rc::Rc;

#[derive(Clone)]
pub enum TargetForm {
    Formula(Rc<Formula>),
    Weights(Vec<f64>),
}

/// A target that has been read, but not yet analysed.
#[derive(Clone)]
pub struct TypedTarget {
    pub form: TargetForm,
    /// A value for every letter that is given one or that the formula uses.
    pub values: Vec<(String, f64)>,
    /// One for each axis; none if the formula is to state its own.
    pub domains: Vec<Domain>,
}

pub fn text(scene: &Scene) -> &str {
    scene.get(Key::F).unwrap_or_else(|| examples::opening(LabName::of(scene)).text(Key::F))
}

pub fn axes(scene: &Scene) -> usize {
    1 + usize::from(scene.text(Key::On).contains(';'))
}

pub fn formula(scene: &Scene, text: &str, axes: usize) -> Result<Formula, FormulaError> {
    read::formula(text, Setting { axes, declared: &with_key::declared(scene) })
}

/// `Beta(2,5)` would pass for a constant. Books differ on a law's parameters, so its density is offered, not assumed.
fn refuse_named_law(scene: &Scene) -> Result<(), Failure> {
    let call = text(scene).rsplit(['~', '∼']).next().unwrap_or_default().trim();
    let call = call.strip_prefix("N(").map_or(call.into(), |rest| format!("normal({rest}"));
    let is_whole = scene.text(Key::On).contains("..");
    let member = [is_whole, !is_whole].into_iter().find_map(|is_whole| match family_text::read(&call, is_whole, &[]) {
        Some(Ok(FamilyText::Member(member))) => Some(member),
        _ => None,
    });
    let Some(member) = member else { return Ok(()) };
    let family = member.family;
    let pairs = || family.parameters.iter().zip(&member.values).map(|(p, value)| (p.name, decimal::exact(*value)));
    let with = pairs().map(|(name, value)| format!("{name}:{value}")).collect::<Vec<_>>().join(",");
    let meant = pairs().map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", ");
    let on = flaw_words::support_text(Domain { span: member.support(), is_whole: family.is_whole });
    let changes = [
        (Key::F, Some(family.formula)),
        (Key::With, Some(&with)),
        (Key::On, Some(&on)),
        (Key::G, None),
        (Key::M, None),
    ];
    let detail =
        format!("This names a law, and the target must be a formula in $x$. Is it the {} with {meant}?", family.name);
    Err(input_words::refused(Key::F, detail).fixed_by(Some(Fix::new("Write its density", &changes))))
}

impl TypedTarget {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        refuse_named_law(scene)?;
        let mut values = letter_values::read(scene)?;
        let form = match weights::read(text(scene)) {
            Some(weights) => TargetForm::Weights(weights.map_err(|error| weights::unreadable(scene, Key::F, &error))?),
            None => TargetForm::Formula(
                formula(scene, text(scene), axes(scene))
                    .map_err(|error| input_words::unreadable(scene, Key::F, &error))?
                    .into(),
            ),
        };
        if let TargetForm::Formula(formula) = &form {
            values.extend(formula.defaults.iter().cloned());
            let unset: Vec<_> = formula
                .letters()
                .into_iter()
                .map(|name| (name.clone(), letter_values::value_of(&values, &name)))
                .collect();
            values.extend(unset);
        }
        let support = |result: Result<_, _>| result.map_err(|error| input_words::bad_support(&error));
        let domains = match (scene.get(Key::On), &form) {
            (Some(text), _) => support(Domain::read(text, &values))?,
            (None, TargetForm::Weights(weights)) => {
                support(Domain::new(1.0, weights.len() as f64, true).map(|domain| vec![domain]))?
            }
            (None, TargetForm::Formula(formula)) => match &formula.whole_range {
                Some(ends) => {
                    let end = |side: usize| {
                        constant::evaluate(&ends[side], &values)
                            .map(|end| end.value)
                            .map_err(|error| input_words::unreadable(scene, Key::F, &error))
                    };
                    support(Domain::new(end(0)?, end(1)?, true).map(|domain| vec![domain]))?
                }
                None => Vec::new(),
            },
        };
        let typed_target = Self { form, values, domains };
        typed_target.check_kind()?;
        Ok(typed_target)
    }

    /// For the rejection labs, in which a prior stands in for g.
    pub fn for_rejection(scene: &Scene) -> Result<Self, Failure> {
        let target = Self::new(scene)?;
        if scene.get(Key::Prior).is_some() && (scene.get(Key::G).is_some() || target.domains.len() == 2) {
            let detail = "The prior is the proposal, on one axis. It cannot be combined with g, or with the plane.";
            return Err(input_words::refused(Key::Prior, detail)
                .fixed_by(Some(Fix::new("Leave the prior out", &[(Key::Prior, None)]))));
        }
        Ok(target)
    }

    fn check_kind(&self) -> Result<(), Failure> {
        let span = self.domains.first().map(|domain| domain.span);
        match &self.form {
            TargetForm::Weights(weights)
                if !self.is_whole() || span.is_some_and(|span| span.width() + 1.0 != weights.len() as f64) =>
            {
                let first = span.map(|span| span.lo.ceil()).filter(|first| first.is_finite()).unwrap_or(1.0);
                let range = format!("{first}..{}", first + weights.len() as f64 - 1.0);
                let detail =
                    format!("There are {} weights, so the support must be that many whole numbers.", weights.len());
                Err(input_words::refused(Key::On, detail)
                    .fixed_by(Some(Fix::new(format!("Use {range}"), &[(Key::On, Some(&range))]))))
            }
            TargetForm::Formula(formula) if formula.whole_range.is_some() && !self.is_whole() => {
                let fix = Fix::new("Use the formula’s", &[(Key::On, None), (Key::G, None), (Key::M, None)]);
                Err(input_words::refused(Key::On, "The formula lists whole numbers, but the support is continuous.")
                    .fixed_by(Some(fix)))
            }
            _ => Ok(()),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.domains.first().is_some_and(|domain| domain.is_whole)
    }

    pub fn formula(&self) -> Option<&Formula> {
        if let TargetForm::Formula(formula) = &self.form { Some(formula) } else { None }
    }

    pub fn variables(&self) -> Vec<String> {
        self.formula().map_or_else(|| vec!["x".into()], |formula| formula.variables.clone())
    }

    pub fn notes(&self) -> Vec<Text> {
        self.formula().iter().flat_map(|formula| &formula.conventions).map(input_words::convention).collect()
    }

    pub fn flawed(&self, scene: &Scene, key: Key, flaw: &law::Flaw) -> Failure {
        flaw_words::flawed(scene, key, flaw, &self.variables()[0], self.is_whole())
    }

    pub fn definition(&self) -> Result<Definition, law::Flaw> {
        match &self.form {
            TargetForm::Formula(formula) => Ok(Definition::formula(formula.expr.clone(), self.values.clone())),
            TargetForm::Weights(weights) => law::ln_weights(weights, self.domains[0].span.lo),
        }
    }

    /// On one axis. `prior` multiplies the formula.
    pub fn law(&self, scene: &Scene, prior: Option<&Definition>, accuracy: Accuracy) -> Result<Law, Failure> {
        let law = self.definition().and_then(|own| {
            let definition = match prior {
                Some(prior) => Definition::Product([own, prior.clone()].into()),
                None => own,
            };
            match self.domains.first() {
                Some(domain) => Law::new(definition, *domain, accuracy),
                None => Law::on_stated_support(definition, accuracy),
            }
        });
        law.map_err(|flaw| self.flawed(scene, Key::F, &flaw))
    }
}

#[cfg(test)]
mod tests {
    use crate::rejection::verdict::Status;
    use crate::session::state::Session;

    #[test]
    fn a_law_s_name_is_refused_and_its_fix_is_that_law() {
        let laws = [
            ("Beta(2,5)&on=0,1", 2.0 / 7.0),
            ("X ~ Gamma(3, 2)", 1.5),
            ("N(1,2)", 1.0),
            ("exponential(4)", 0.25),
            ("t(3,2,1)", 2.0),
            ("U(0,3)", 1.5),
            ("pareto(1,3)", 1.5),
            ("triangular(0,1,5)", 2.0),
            ("Poisson(3)", 3.0),
            ("binomial(10,0.3)", 3.0),
            ("uniform(1,6)&on=1..6", 3.5),
        ];
        for (law, mean) in laws {
            let refused = Session::open(&format!("f={law}"), 1);
            assert_eq!(refused.status(), Status::BadInput, "{law}");
            let mended = Session::open(&refused.banner().fix.unwrap().applied_to(&refused.scene).link(), 1);
            assert_eq!(mended.status(), Status::Ok, "{}", mended.report());
            assert!((mended.model.shapes()[0].moments().unwrap().mean.unwrap() - mean).abs() < 1e-6, "{law}");
        }
        for formula in ["t(1-t)", "gamma(3)", "beta(x+1,2)"] {
            assert_eq!(Session::open(&format!("f={formula}&on=0,1"), 1).status(), Status::Ok, "{formula}");
        }
    }
}
