//! Reads the keys `f`, `on` and `with`.

use super::carried;
use super::{flaw_words, other_readings, weights};
use crate::density::definition::Definition;
use crate::density::family_text::{self, FamilyText};
use crate::density::law::{self, Defect, Law};
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::constant;
use crate::formula::error::FormulaError;
use crate::formula::graph::Values;
use crate::formula::paste::{self, Request, Scale};
use crate::formula::read::{self, Setting};
use crate::formula::tree::{Convention, Formula};
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::link::{examples, value, with_key};
use crate::model::banner::Banner;
use crate::model::failure::{Failure, Fix};
use crate::model::tone::Tone;
use crate::model::{input_words, letter_values};
use crate::numeric::interval::Interval;
use crate::parts::entries;
use crate::rejection::verdict::Status;
use crate::text::markup::Text;
use std::cell::OnceCell;
use std::rc::Rc;

entries! {
    Extras:
    OTHER_SUPPORTS: fn(&Definition, &[Domain], bool) -> Vec<Domain> = carried::others;
}

const MAY_BE_SAMPLES: &str = "These were read as weights, one for each value. If they are your samples, enter their target \
                              here, and use “Check my samples”.";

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
    notes: Vec<Text>,
    /// Where else it could be meant, if its support was left from before.
    other_supports: OnceCell<Vec<Domain>>,
}

pub fn text(scene: &Scene) -> &str {
    scene.get(Key::F).unwrap_or_else(|| examples::opening(LabName::of(scene)).text(Key::F))
}

pub fn is_blank(scene: &Scene) -> bool {
    text(scene).trim().is_empty()
}

pub fn axes(scene: &Scene) -> usize {
    1 + usize::from(scene.text(Key::On).contains(';'))
}

pub fn formula(scene: &Scene, text: &str, axes: usize) -> Result<Formula, FormulaError> {
    read::formula(text, Setting { axes, declared: &with_key::declared(scene) })
}

/// What the link says about how to read its target.
pub fn request<'a>(scene: &'a Scene, values: &'a Values) -> Request<'a> {
    let scale = match scene.text(Key::Log).trim() {
        "-1" => Scale::NegativeLogarithm,
        flag if value::flag(flag) == Some(true) => Scale::Logarithm,
        _ => Scale::Plain,
    };
    Request { axes: axes(scene), values, function: scene.get(Key::Function), variable: scene.get(Key::Variable), scale }
}

/// A choice that the program does not offer would be silently ignored, so it is refused.
fn check_choices(scene: &Scene, values: &Values) -> Result<(), Failure> {
    let choices = paste::choices(text(scene), request(scene, values));
    for (key, offered) in [(Key::Function, &choices.functions), (Key::Variable, &choices.variables)] {
        if scene.get(key).is_some_and(|chosen| !offered.iter().any(|name| name == chosen)) {
            return Err(input_words::bad_option(scene, key, "one that the pasted program has"));
        }
    }
    if choices.variables.first().is_none_or(|variable| variable.eq_ignore_ascii_case("x")) {
        letter_values::check_x_is_free(values)
    } else {
        Ok(())
    }
}

fn read_form(scene: &Scene, values: &Values) -> Result<TargetForm, Failure> {
    let text = text(scene);
    if let Some(weights) = weights::read(text) {
        let weights = weights.map_err(|error| weights::unreadable(scene, Key::F, &error))?;
        let scale = request(scene, values).scale;
        let weight = |listed: f64| match scale {
            Scale::Plain => listed,
            Scale::Logarithm => listed.exp(),
            Scale::NegativeLogarithm => (-listed).exp(),
        };
        return Ok(TargetForm::Weights(weights.into_iter().map(weight).collect()));
    }
    let mut formula =
        paste::read(text, request(scene, values)).map_err(|error| match other_readings::normal_mixtures(text) {
            fixes if fixes.is_empty() => input_words::unreadable(scene, Key::F, &error),
            fixes => other_readings::normal_mixture(fixes),
        })?;
    if formula.is_mass_function() && !scene.text(Key::On).contains("..") {
        if axes(scene) == 2 {
            return Err(input_words::refused(
                Key::F,
                "A mass function has values at whole numbers only, and the plane is continuous. Put floor around its argument.",
            ));
        }
        formula.conventions.push(Convention::WholeNumbers);
    }
    Ok(TargetForm::Formula(formula.into()))
}

/// On how it was read, and on the letters that nothing gives a value.
pub fn reading_notes(formula: &Formula, given: &[String]) -> Vec<Text> {
    let mut notes: Vec<Text> = formula.conventions.iter().map(input_words::convention).collect();
    let mut unset = formula.letters();
    unset.retain(|name| !given.contains(name) && !formula.defaults.iter().any(|(own, _)| own == name));
    notes.extend((!unset.is_empty()).then(|| input_words::unset_letters(&unset)));
    let overridden: Vec<String> =
        formula.defaults.iter().map(|(name, _)| name.clone()).filter(|name| given.contains(name)).collect();
    notes.extend((!overridden.is_empty()).then(|| input_words::overridden_letters(&overridden)));
    if other_readings::is_named_as_logarithm(formula) && !formula.is_exponentiated() {
        notes.push("Its name suggests a logarithm, but it was read as $f$ itself.".into());
    } else if other_readings::is_named_as_cdf(formula) {
        notes.push("Its name suggests a cdf. It is taken for one only if it rises smoothly from 0 to 1.".into());
    }
    notes
}

impl TypedTarget {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        if is_blank(scene) {
            let detail = "Any formula or code will do, and its area need not be 1. Then give the ends of its support.";
            return Err(Failure { tone: Tone::Neutral, ..Failure::new(Key::F, "Type your target $f$.", detail) });
        }
        other_readings::named_law(scene, text(scene)).map_or(Ok(()), Err)?;
        let mut values = letter_values::read(scene)?;
        check_choices(scene, &values)?;
        let form = read_form(scene, &values)?;
        let notes = match &form {
            TargetForm::Formula(formula) => reading_notes(formula, &with_key::declared(scene)),
            TargetForm::Weights(list) if weights::look_like_samples(list) => vec![MAY_BE_SAMPLES.into()],
            TargetForm::Weights(_) => Vec::new(),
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
        let mut typed_target = Self { form, values, domains, notes, other_supports: OnceCell::new() };
        if let Some(formula) = typed_target.formula() {
            other_readings::cdf(formula, &typed_target.values, typed_target.domains.first().copied())
                .map_or(Ok(()), Err)?;
            if formula.conventions.contains(&Convention::WholeNumbers) {
                let stated =
                    || law::stated_span(&Definition::formula(formula.expr.clone(), typed_target.values.clone())).ok();
                let span =
                    typed_target.domains.first().map(|domain| domain.span).or_else(stated).unwrap_or(Interval::ENTIRE);
                typed_target.domains =
                    support(Domain::new(span.lo.ceil(), span.hi.floor(), true).map(|domain| vec![domain]))?;
            }
        }
        typed_target.check_kind()?;
        Ok(typed_target)
    }

    /// For the rejection labs, in which a prior stands in for g.
    pub fn for_rejection(scene: &Scene) -> Result<Self, Failure> {
        let mut target = Self::new(scene)?;
        // With no support given, a prior on the whole numbers brings its own.
        let prior = |is_whole: bool| family_text::read(scene.text(Key::Prior), is_whole, &target.values)?.ok();
        if let (None, Some(FamilyText::Member(member)), true) = (prior(false), prior(true), target.domains.is_empty()) {
            target.domains.push(Domain { span: member.support(), is_whole: true });
        }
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
        self.notes.clone()
    }

    /// Each support that it may have been meant for, in place of one that was left from before.
    pub fn support_fixes(&self, scene: &Scene) -> Vec<Fix> {
        let is_mass_function = self.formula().is_some_and(Formula::is_mass_function);
        let Some(find) = carried::is_carried(scene).then(|| OTHER_SUPPORTS.need()).flatten() else { return Vec::new() };
        let others =
            || self.definition().map_or(Vec::new(), |definition| find(&definition, &self.domains, is_mass_function));
        self.other_supports
            .get_or_init(others)
            .iter()
            .map(|domain| carried::move_to(scene, *domain, &self.domains))
            .collect()
    }

    /// The verdict in place of a tick, while that would be for a problem that the user may not mean.
    pub fn cut_short(&self, scene: &Scene) -> Option<Banner> {
        let fix = self.support_fixes(scene).into_iter().next()?;
        let (headline, support) = match self.domains[..] {
            [Domain { span, is_whole }] => {
                ("$f$ goes on past its support.", format!("on {}", flaw_words::support_in_words(span, is_whole)))
            }
            _ => ("$f$ has only one variable.", "in the plane".into()),
        };
        let detail = format!("It is sampled {support}, which was left from the problem before.");
        Some(Banner { fix: Some(fix), ..Banner::new(Tone::Caution, headline, detail) })
    }

    /// A formula that is no density where it has been put is only unfinished, if nobody chose that support for it.
    pub fn with_support_blamed(&self, scene: &Scene, failure: Failure) -> Failure {
        let headline = match scene.get(Key::On) {
            _ if failure.status != Status::NotADensity || self.formula().is_none() => return failure,
            None if self.domains.is_empty() => "On the whole line $f$ is not a density, so give its support.",
            Some(_) if carried::is_carried(scene) => "On the support left from before, $f$ is not a density.",
            _ => return failure,
        };
        let fix = failure.fix.clone().map(|fix| *fix).or(self.support_fixes(scene).into_iter().next());
        Failure { tone: Tone::Caution, headline: headline.into(), ..failure }.fixed_by(fix)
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

    fn law_of(&self, prior: Option<&Proposal>, accuracy: Accuracy) -> Result<Law, law::Flaw> {
        let definition = match prior {
            Some(prior) => Definition::Product([self.definition()?, prior.definition.clone()].into()),
            None => self.definition()?,
        };
        let law = match self.domains.first() {
            Some(domain) => Law::new(definition.clone(), *domain, accuracy),
            None => Law::on_stated_support(definition.clone(), accuracy),
        };
        // A likelihood need have no value where the prior has no mass.
        let domain = self.domains.first().copied().unwrap_or(Domain::LINE);
        let allowed = prior
            .map(|prior| domain.span.intersect(prior.domain.span))
            .filter(|span| *span != domain.span && span.width() > 0.0);
        law.or_else(|flaw| Law::new(definition, Domain { span: allowed.ok_or(flaw)?, ..domain }, accuracy))
    }

    /// On one axis. `prior` multiplies the formula.
    pub fn law(&self, scene: &Scene, prior: Option<&Proposal>, accuracy: Accuracy) -> Result<Law, Failure> {
        self.law_of(prior, accuracy).map_err(|flaw| {
            let failure = self.flawed(scene, Key::F, &flaw);
            let is_negative = matches!(flaw, law::Flaw::Defect { defect: Defect::Negative, sound: None, .. });
            let may_be_logarithm = is_negative || self.formula().is_some_and(other_readings::is_named_as_logarithm);
            let fix = other_readings::as_logarithm(self.formula());
            let works = || Self::new(&fix.applied_to(scene)).is_ok_and(|logged| logged.law_of(prior, accuracy).is_ok());
            if may_be_logarithm && works() {
                Failure {
                    detail: if is_negative {
                        "It is negative, and a density never is. Is it the logarithm of one?".into()
                    } else {
                        failure.detail
                    },
                    ..failure
                }
                .fixed_by(Some(fix))
            } else if matches!(flaw, law::Flaw::ZeroArea) && !carried::is_carried(scene) {
                failure
            } else {
                self.with_support_blamed(scene, failure)
            }
        })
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
