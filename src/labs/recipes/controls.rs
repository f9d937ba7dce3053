//! The controls of the inversion, transformation and composition labs.

use super::mix_key;
use super::model::Recipes;
use super::source::{self, Origin};
use crate::density::families;
use crate::density::family::{self, Sketch};
use crate::density::support::Domain;
use crate::formula::names::canonical;
use crate::formula::read::{self, Setting};
use crate::formula::tree::Expr;
use crate::formula::{catalogue, constant, mathml};
use crate::labs::envelope::proposal_controls::add_parameters;
use crate::labs::envelope::target_controls;
use crate::link::keywords::{ControlGroup, Keyword, LabName};
use crate::link::scene::{Key, Scene};
use crate::link::{examples, with_key};
use crate::methods::mixture::{MOST_COMPONENTS, Mixture};
use crate::methods::recipe::{Dial, Recipe, Rule, Step};
use crate::model::controls::{Choice, Control, Entry, Section, Slider};
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::model::track::{Spacing, Track};
use crate::numeric::decimal;
use crate::rejection::best_fit::likeness;
use crate::text::words;

/// A step as MathML if it is an equation, and in words if it is not.
fn step_control(step: &Step) -> Control {
    let name = if step.is_repeated { format!("{}_i", step.name) } else { step.name.into() };
    let equation = match step.rule {
        Rule::Words(rule) => return Control::Step(format!("{}: {rule}", words::letter(&name)).into()),
        Rule::Formula(formula) => format!("{name} = {formula}"),
    };
    // df is also one of R's densities.
    let is_letter =
        |word: &&str| !word.is_empty() && *word != "pi" && (*word == "df" || catalogue::find(word).is_none());
    let declared: Vec<String> =
        equation.split(|c: char| !c.is_ascii_alphabetic()).filter(is_letter).map(String::from).collect();
    match read::formula(&equation, Setting { axes: 0, declared: &declared }).map(|formula| formula.expr) {
        Ok(Expr::Compare(sides, _)) => Control::Maths(mathml::equation(&sides[0], &sides[1])),
        _ => Control::Remark(equation.into()),
    }
}

/// The lab's own examples, then its recipes.
fn menu(scene: &Scene, lab: LabName, chosen: Option<&Recipe>) -> Control {
    let open = |recipe: &Recipe| {
        example_menu::switch_to(recipe.title, &Scene::of(&format!("lab={}&recipe={}", lab.name(), recipe.id)))
    };
    let group = if lab == LabName::Composition {
        "Scale mixtures of a normal"
    } else if lab == LabName::Inversion {
        "Closed forms"
    } else {
        ""
    };
    let recipes = source::recipes(lab).iter().map(|recipe| Choice {
        group,
        ..Choice::new(recipe.id, open(recipe), chosen.is_some_and(|chosen| chosen.id == recipe.id))
    });
    let own: Vec<_> = examples::of_lab(lab).filter(|example| example.scene.get(Key::Recipe).is_none()).collect();
    let present = own.iter().position(|example| example.scene.agrees_on(&[Key::F, Key::Mix], scene)).unwrap_or(0);
    let examples = own.iter().enumerate().map(|(place, example)| Choice {
        group: example.group,
        ..Choice::new(
            example.title,
            example_menu::switch_to(example.title, &example.scene),
            chosen.is_none() && place == present,
        )
    });
    Control::Menu {
        name: "Recipe".into(),
        choices: if lab == LabName::Composition {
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

fn sketch(model: &Recipes) -> Sketch {
    let bulk = model.bulks[0];
    let round =
        |x: f64| decimal::round_at(x, if model.source.shapes[0].is_whole() { 1.0 } else { bulk.width() / 10.0 });
    Sketch {
        lo: round(bulk.lo),
        hi: round(bulk.hi),
        centre: round(bulk.middle()),
        spread: decimal::round_to(bulk.width() / 6.0, 1),
    }
}

fn mixture_section(model: &Recipes, scene: &Scene, mixture: &Mixture) -> Section {
    let mut section = Section::new(ControlGroup::Proposal, "Components", &[Key::Mix]);
    let (text, sketch, is_whole) = (mix_key::text(scene), sketch(model), mixture.components[0].domain.is_whole);
    section.add(
        "mix",
        Control::Formula {
            entry: Entry::new(Field::Key(Key::Mix), "Mixture", text),
            typeset: String::new(),
            notes: model.source.notes.clone(),
            takes_tables: false,
        },
    );
    let terms = mix_key::terms(text);
    let spelt: Vec<String> =
        terms.iter().map(|term| format!("{}*{}", term.weight_or_one(), term.member.trim())).collect();
    let setting = |label: &str, text: String| Fix::new(label, &[(Key::Mix, Some(&text))]);
    for (place, term) in terms.iter().enumerate().take(MOST_COMPONENTS) {
        let slot = Slot::whole(Key::Mix).item(&spelt, place, "+").owned_by(format!("component {}", place + 1));
        let (weight, chosen) = (term.weight_or_one(), mix_key::family_of(term, is_whole));
        let choice = |family: &'static family::Family| {
            let member = likeness(family, Sketch { spread: sketch.spread / 2.0, ..sketch })?;
            Some(Choice::new(
                family.name,
                setting(
                    &format!("{}. {}", place + 1, family.title),
                    slot.filled(&format!("{weight}*{}", member.text())),
                ),
                chosen == Some(family),
            ))
        };
        let removal =
            (terms.len() > 1).then(|| setting("Remove", [&spelt[..place], &spelt[place + 1..]].concat().join("+")));
        let name = format!("Component {}", place + 1);
        section.add(
            name.clone(),
            Control::Menu { name, choices: families::of_kind(is_whole).filter_map(choice).collect(), button: removal },
        );
        let entry = Entry::new(Field::Item(slot.between("", &format!("*{}", term.member.trim()))), "weight", weight);
        section.add(
            format!("weight-{place}"),
            Control::Slider(Slider::new(
                entry,
                Track::new(0.0, 1.0, Spacing::Even),
                constant::number(weight).unwrap_or(0.0),
            )),
        );
        let known = mixture
            .components
            .get(place)
            .and_then(|component| component.member.clone())
            .filter(|member| Some(member.family) == chosen);
        if let Some(member) = known.or_else(|| likeness(chosen?, sketch)) {
            add_parameters(&mut section, &slot.between(&format!("{weight}*"), ""), term.member, &member, sketch);
        }
    }
    let added = families::find(if is_whole { "poisson" } else { "normal" }, is_whole)
        .and_then(|family| likeness(family, Sketch { spread: sketch.spread / 3.0, ..sketch }));
    let add = added
        .filter(|_| terms.len() < MOST_COMPONENTS)
        .map(|member| setting("Add a component", format!("{}+0.2*{}", spelt.join("+"), member.text())));
    section.add("add", Control::Buttons(add.into_iter().collect()));
    section
}

pub fn sections(model: &Recipes, scene: &Scene) -> Vec<Section> {
    let (lab, source) = (model.lab, &model.source);
    let named = source::named_recipe(scene, lab).ok().flatten();
    let recipe = named.unwrap_or(source.recipe);
    let mut method = Section::new(ControlGroup::Target, "Recipe", &[Key::Recipe]);
    method.add("recipe", menu(scene, lab, named));
    recipe.steps.iter().chain(recipe.results).for_each(|step| method.add(step.name, step_control(step)));
    let own = match &source.origin {
        _ if named.is_some() => parameter_section(scene, recipe),
        Origin::Typed(typed_target) => {
            let span = typed_target.domains.first().copied().unwrap_or(Domain::line(source.shapes[0].occupied()));
            Section {
                group: ControlGroup::Proposal,
                examples: Vec::new(),
                title: "Density $f$".into(),
                ..target_controls::target_section(scene, typed_target, &[span], None)
            }
        }
        Origin::Family(member) => {
            let mut section = Section::new(ControlGroup::Proposal, member.family.title, &[Key::G]);
            add_parameters(&mut section, &Slot::whole(Key::G), scene.text(Key::G), member, sketch(model));
            section
        }
        Origin::Mixture(mixture) => mixture_section(model, scene, mixture),
        Origin::Recipe => parameter_section(scene, recipe),
    };
    [method, own].into_iter().filter(|section| !section.controls.is_empty()).collect()
}
