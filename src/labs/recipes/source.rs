//! What an inversion, transformation or composition scene draws from.

use super::mix_key;
use super::recipe_lab::{Asked, RecipeLab};
use crate::density::family_text::{self, FamilyText};
use crate::density::law::Law;
use crate::density::proposal::Proposal;
use crate::density::shape::Shape;
use crate::density::table::Accuracy;
use crate::density::{families, family};
use crate::formula::names::canonical;
use crate::labs::envelope::flaw_words;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::link::scene::{Key, Scene};
use crate::methods::draw::Method;
use crate::methods::mixture::Mixture;
use crate::methods::recipe::{Exact, PLAIN, Picture, Recipe, Step};
use crate::model::failure::Failure;
use crate::model::{input_words, letter_values};
use crate::numeric::decimal::print;
use crate::text::markup::Text;
use crate::text::words;
use std::rc::Rc;

/// Weights such as 0.1 and 0.9 add to 1 only to within this.
const ROUNDING: f64 = 1e-9;

const NUMERICAL: Recipe = Recipe {
    title: "Any density",
    idea: "$X$ is the smallest $x$ with $F(x)$ ≥ $U$. Here $F$ is worked out numerically.",
    results: &[Step::words("X", "the smallest $x$ with $F(x)$ ≥ $U$", Exact::Unshown)],
    picture: Picture::Cdf,
    ..PLAIN
};

const TABLE: Recipe = Recipe {
    title: "A table",
    idea: "The cumulative sums cut the unit interval into one piece for each value.",
    results: &[Step::words("X", "the first value whose cumulative sum reaches $U$", Exact::Unshown)],
    ..NUMERICAL
};

const MIXTURE: Recipe = Recipe {
    title: "A finite mixture",
    idea: "One uniform picks a component by its weight, and another draws from it.",
    steps: &[Step::words("K", "the component whose segment holds $U$₁", Exact::Unshown)],
    results: &[Step::words("X", "from component $K$, by inverting $U$₂", Exact::Unshown)],
    picture: Picture::Mixture,
    ..PLAIN
};

/// What the controls edit.
pub enum Origin {
    Recipe,
    Typed(Box<TypedTarget>),
    /// A proposal family, given as `g`.
    Family(family::Member),
    Mixture(Rc<Mixture>),
}

pub struct Source {
    pub recipe: &'static Recipe,
    pub values: Vec<f64>,
    pub origin: Origin,
    pub method: Method,
    /// The law whose cdf is inverted numerically, if that is the method.
    pub inverted: Option<Rc<Proposal>>,
    /// The exact law of each coordinate.
    pub shapes: Vec<Rc<dyn Shape>>,
    pub notes: Vec<Text>,
}

fn from_recipe(scene: &Scene, recipe: &'static Recipe) -> Result<Source, Failure> {
    let given = letter_values::read(scene)?;
    letter_values::check_names(scene, &recipe.parameters.iter().map(|parameter| parameter.name).collect::<Vec<_>>())?;
    let mut values = Vec::new();
    for parameter in recipe.parameters {
        let name = canonical(parameter.name);
        let value = given.iter().find(|(letter, _)| *letter == name).map_or(parameter.default, |(_, value)| *value);
        if !parameter.range.admits(value) {
            return Err(letter_values::bad_parameters(format!(
                "{} must be {}, but it is {}.",
                words::letter(&name),
                input_words::range(parameter.range),
                print(value, 6)
            )));
        }
        values.push(value);
    }
    if let Some(conflict) = (recipe.conflict)(&values) {
        return Err(letter_values::bad_parameters(conflict));
    }
    let shapes = recipe.results.iter().map(|result| recipe.shape(result.law, &values)).collect::<Option<_>>();
    let shapes = shapes.ok_or_else(|| {
        letter_values::bad_parameters(
            "These values give a law too narrow or too wide for the computer’s numbers. Choose milder ones.",
        )
    })?;
    Ok(Source {
        recipe,
        method: recipe.method(&values),
        values,
        origin: Origin::Recipe,
        inverted: None,
        shapes,
        notes: Vec::new(),
    })
}

fn inverting(recipe: &'static Recipe, origin: Origin, law: Law, proposal: Proposal, notes: Vec<Text>) -> Source {
    let proposal = Rc::new(proposal);
    let inverted = Some(proposal.clone());
    let method: Method = Rc::new(move |draw| {
        let u = draw.uniform();
        draw.give(proposal.quantile(u));
    });
    Source { recipe, values: Vec::new(), origin, method, inverted, shapes: vec![Rc::new(law)], notes }
}

fn from_formula(scene: &Scene) -> Result<Source, Failure> {
    let typed_target = TypedTarget::new(scene)?;
    if typed_target.domains.len() == 2 {
        return Err(input_words::refused(Key::On, "Inversion works on one axis. Give the support as 0,1 or as 0..10."));
    }
    let law = typed_target.law(scene, None, Accuracy::Area)?;
    let proposal = Proposal::typed(law.definition.clone(), law.domain())
        .map_err(|flaw| typed_target.flawed(scene, Key::F, &flaw))?;
    let (recipe, notes) = (if typed_target.formula().is_some() { &NUMERICAL } else { &TABLE }, typed_target.notes());
    Ok(inverting(recipe, Origin::Typed(Box::new(typed_target)), law, proposal, notes))
}

fn from_family(scene: &Scene) -> Result<Source, Failure> {
    let text = scene.text(Key::G);
    let is_whole =
        families::find(text.split('(').next().unwrap_or_default().trim(), false).is_some_and(|family| family.is_whole);
    let Some(FamilyText::Member(member)) = family_text::read(text, is_whole, &[])
        .transpose()
        .map_err(|error| input_words::bad_member(scene, Key::G, &error, 0))?
    else {
        return Err(input_words::refused(
            Key::G,
            "Here g must be a family with its parameters, such as gamma(3,2). Give a formula as f.",
        ));
    };
    let flawed = |flaw| flaw_words::flawed(scene, Key::G, &flaw, "x", is_whole);
    let proposal = Proposal::from_member(member.clone()).map_err(flawed)?;
    let law = Law::new(member.definition(), proposal.domain, Accuracy::Area).map_err(flawed)?;
    Ok(inverting(&NUMERICAL, Origin::Family(member), law, proposal, Vec::new()))
}

fn from_mixture(scene: &Scene) -> Result<Source, Failure> {
    let parts = mix_key::read(scene)?;
    let flawed = |flaw| Failure { key: Key::Mix, ..flaw_words::flawed(scene, Key::F, &flaw, "x", false) };
    let mixture = Rc::new(Mixture::new(&parts).map_err(flawed)?);
    let total: f64 = parts.iter().map(|(weight, _)| weight).sum();
    let notes = ((total - 1.0).abs() > ROUNDING)
        .then(|| format!("The weights add to {}, so each is divided by that.", print(total, 4)).into());
    let (shapes, method) = (vec![Rc::new(mixture.law().map_err(flawed)?) as Rc<dyn Shape>], mixture.clone().method());
    Ok(Source {
        recipe: &MIXTURE,
        values: Vec::new(),
        origin: Origin::Mixture(mixture),
        method,
        inverted: None,
        shapes,
        notes: notes.into_iter().collect(),
    })
}

impl Source {
    pub fn new(scene: &Scene, lab: RecipeLab) -> Result<Self, Failure> {
        match lab.asked(scene) {
            Asked::Recipe => from_recipe(scene, lab.recipe(scene)?),
            Asked::Density => from_formula(scene),
            Asked::Family => from_family(scene),
            Asked::Mixture => from_mixture(scene),
        }
    }
}
