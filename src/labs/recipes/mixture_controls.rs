//! The controls of a finite mixture.

use super::mix_key;
use super::model::Recipes;
use crate::density::families;
use crate::density::family::{self, Sketch};
use crate::formula::constant;
use crate::labs::envelope::proposal_controls::add_parameters;
use crate::link::keywords::ControlGroup;
use crate::link::scene::{Key, Scene};
use crate::methods::mixture::{MOST_COMPONENTS, Mixture};
use crate::model::controls::{Choice, Control, Entry, FormulaField, Section, Slider};
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::model::track::{Spacing, Track};
use crate::rejection::best_fit::likeness;

pub fn section(model: &Recipes, scene: &Scene, mixture: &Mixture) -> Section {
    let mut section = Section::new(ControlGroup::Proposal, "Components", &[Key::Mix]);
    let (text, sketch, is_whole) = (mix_key::text(scene), model.sketch(), mixture.components[0].domain.is_whole);
    section.add(
        "mix",
        Control::Formula(FormulaField {
            entry: Entry::new(Field::Key(Key::Mix), "Mixture", text),
            typeset: String::new(),
            notes: model.source.notes.clone(),
            takes_tables: false,
        }),
    );
    let terms = mix_key::terms(text);
    let spelt: Vec<String> =
        terms.iter().map(|term| format!("{}*{}", term.weight_or_one(), term.member.trim())).collect();
    let setting = |label: &str, text: String| Fix::new(label, &[(Key::Mix, Some(&text))]);
    for (index, term) in terms.iter().enumerate().take(MOST_COMPONENTS) {
        let slot = Slot::whole(Key::Mix).item(&spelt, index, "+").owned_by(format!("component {}", index + 1));
        let (weight, chosen) = (term.weight_or_one(), mix_key::family_of(term, is_whole));
        let choice = |family: &'static family::Family| {
            let member = likeness(family, Sketch { spread: sketch.spread / 2.0, ..sketch })?;
            Some(Choice::new(
                family.name,
                setting(
                    &format!("{}. {}", index + 1, family.title),
                    slot.filled(&format!("{weight}*{}", member.text())),
                ),
                chosen == Some(family),
            ))
        };
        let removal =
            (terms.len() > 1).then(|| setting("Remove", [&spelt[..index], &spelt[index + 1..]].concat().join("+")));
        let name = format!("Component {}", index + 1);
        section.add(
            name.clone(),
            Control::Menu { name, choices: families::of_kind(is_whole).filter_map(choice).collect(), button: removal },
        );
        let entry = Entry::new(Field::Item(slot.between("", &format!("*{}", term.member.trim()))), "weight", weight);
        section.add(
            format!("weight-{index}"),
            Control::Slider(Slider::new(
                entry,
                Track::new(0.0, 1.0, Spacing::Even),
                constant::number(weight).unwrap_or(0.0),
            )),
        );
        let known = mixture
            .components
            .get(index)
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
