//! The controls of the inversion, transformation and composition labs.

use super::mixture_controls;
use super::model::Recipes;
use super::recipe_lab::{Asked, RecipeLab};
use super::source::Origin;
use super::tracing;
use crate::density::families;
use crate::density::support::Domain;
use crate::formula::constant;
use crate::formula::names::canonical;
use crate::labs::envelope::proposal_controls::add_parameters;
use crate::labs::envelope::target_controls;
use crate::link::keywords::{ControlGroup, Keyword};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::{examples, with_key};
use crate::methods::recipe::{Dial, Picture, Recipe, Step};
use crate::model::controls::{Choice, Control, Entry, Section, Slider};
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::model::lab::{Controls, Gesture};
use crate::model::procedure::Statement;
use crate::model::track::{Spacing, Track};
use crate::numeric::{self, decimal};
use crate::rejection::best_fit;
use crate::text::words;

/// A uniform is placed by hand in steps of this, and is never 0 or 1.
const UNIFORM_STEP: f64 = 0.001;

fn step_control(step: &Step) -> Control {
    let Statement { words, maths } = tracing::statement(step);
    if maths.is_empty() { Control::Step(words) } else { Control::Maths(maths) }
}

/// The lab's own examples, then its recipes.
fn menu(scene: &Scene, lab: RecipeLab, chosen: Option<&Recipe>) -> Control {
    let open = |recipe: &Recipe| {
        example_menu::switch_to(recipe.title, &Scene::of(&format!("lab={}&recipe={}", lab.tab().name(), recipe.id)))
    };
    let group = match lab {
        RecipeLab::Inversion => "Closed forms",
        RecipeLab::Transformation => "",
        RecipeLab::Composition => "Scale mixtures of a normal",
    };
    let recipes = lab.recipes().iter().map(|recipe| Choice {
        group,
        ..Choice::new(recipe.id, open(recipe), chosen.is_some_and(|chosen| chosen.id == recipe.id))
    });
    let own: Vec<_> = examples::of_lab(lab.tab()).filter(|example| example.scene.get(Key::Recipe).is_none()).collect();
    let present = own.iter().position(|example| example.scene.agrees_on(&[Key::F, Key::Mix], scene)).unwrap_or(0);
    let examples = own.iter().enumerate().map(|(index, example)| Choice {
        group: example.group,
        ..Choice::new(
            example.title,
            example_menu::switch_to(example.title, &example.scene),
            chosen.is_none() && index == present,
        )
    });
    Control::Menu {
        name: "Recipe".into(),
        choices: if lab == RecipeLab::Composition {
            examples.chain(recipes).collect()
        } else {
            recipes.chain(examples).collect()
        },
        button: None,
    }
}

fn parameter_section(scene: &Scene, recipe: &Recipe) -> Section {
    let mut section = Section::new(ControlGroup::Height, "Parameters", &[Key::With]);
    for parameter in recipe.parameters {
        let typed = with_key::typed(scene, parameter.name);
        let value = typed
            .as_deref()
            .and_then(|text| constant::number(text).ok())
            .filter(|value| parameter.range.admits(*value))
            .unwrap_or(parameter.default);
        let entry = Entry::new(
            Field::Letter(parameter.name.into()),
            words::letter(&canonical(parameter.name)),
            typed.map_or_else(|| decimal::exact(value), String::from),
        );
        let control = match parameter.dial {
            Dial::Tick => Control::Tick {
                is_on: value == 1.0,
                toggle: Fix::new(
                    parameter.name,
                    &[(Key::With, with_key::set(scene, parameter.name, &(1.0 - value).to_string()).get(Key::With))],
                ),
            },
            Dial::Whole(lo, hi) => Control::Slider(Slider::new(entry, Track::new(lo, hi, Spacing::Whole), value)),
            Dial::Logarithmic(lo, hi) => Control::Slider(Slider::new(entry, Track::logarithmic(lo, hi), value)),
            Dial::Even(lo, hi) => Control::Slider(Slider::new(entry, Track::new(lo, hi, Spacing::Even), value)),
        };
        section.add(format!("{}-{}", recipe.id, parameter.name), control);
    }
    section
}

/// Sliders for the family that `g` names, or a field for its text if it names none.
fn family_section(model: &Recipes, scene: &Scene) -> Section {
    let typed = scene.text(Key::G);
    let member = match (&model.source.origin, families::find(typed.split('(').next().unwrap_or_default().trim(), false))
    {
        (Origin::Family(member), Some(family)) if member.family == family => Some(member.clone()),
        (_, family) => family.and_then(|family| best_fit::likeness(family, model.sketch())),
    };
    let mut section =
        Section::new(ControlGroup::Proposal, member.as_ref().map_or("Family", |member| member.family.title), &[Key::G]);
    match member {
        Some(member) => add_parameters(&mut section, &Slot::whole(Key::G), typed, &member, model.sketch()),
        None => section.add(
            "family",
            target_controls::formula_control(scene, Entry::new(Field::Key(Key::G), "Family", typed), None, false),
        ),
    }
    section
}

fn sections(model: &Recipes, scene: &Scene) -> Vec<Section> {
    let (lab, source) = (model.lab, &model.source);
    let named = lab.recipe(scene).ok().filter(|_| lab.asked(scene) == Asked::Recipe);
    let recipe = named.unwrap_or(source.recipe);
    let mut method = Section::new(ControlGroup::Target, "Recipe", &[Key::Recipe]);
    method.add("recipe", menu(scene, lab, named));
    recipe.steps.iter().chain(recipe.results).for_each(|step| method.add(step.name, step_control(step)));
    let own = match &source.origin {
        _ if named.is_some() => parameter_section(scene, recipe),
        _ if lab.asked(scene) == Asked::Family => family_section(model, scene),
        Origin::Typed(typed_target) => {
            let span = typed_target.domains.first().copied().unwrap_or(Domain::line(model.law().occupied()));
            Section {
                group: ControlGroup::Proposal,
                examples: Default::default(),
                title: "Density $f$".into(),
                ..target_controls::target_section(scene, typed_target, &[span], None)
            }
        }
        Origin::Mixture(mixture) => mixture_controls::section(model, scene, mixture),
        Origin::Recipe | Origin::Family(_) => parameter_section(scene, recipe),
    };
    [method, own].into_iter().filter(|section| !section.controls.is_empty()).collect()
}

impl Controls for Recipes {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        sections(self, scene)
    }

    /// The handle of a cdf is u, on the vertical axis. That of a square is a pair of uniforms.
    fn after(&self, gesture: Gesture, scene: &Scene, _: &Options) -> Option<Scene> {
        let Gesture::Drag { to, .. } = gesture else { return None };
        let uniforms = if self.recipe().picture == Picture::Cdf { &to[1..] } else { &to[..] };
        let text = |u: &f64| {
            decimal::exact(decimal::round_at(numeric::within(*u, UNIFORM_STEP, 1.0 - UNIFORM_STEP), UNIFORM_STEP))
        };
        Some(scene.with(&[(Key::At, Some(&uniforms.iter().map(text).collect::<Vec<_>>().join(",")))]))
    }
}
