//! The target's controls. They follow the text of the scene, so a half-typed value stays in its field.

use super::carried;
use super::support_controls::{self, SupportKind};
use super::typed_target::{self, TargetForm, TypedTarget};
use super::{other_readings, typed_proposal, weights};
use crate::density::support::Domain;
use crate::formula::graph::Values;
use crate::formula::paste::{self, Request, Scale};
use crate::formula::tree::Formula;
use crate::formula::{constant, mathml};
use crate::link::hidden::Hidden;
use crate::link::keywords::{ControlGroup, LabName};
use crate::link::scene::{Key, Scene, TARGET};
use crate::link::with_key;
use crate::model::controls::{Choice, Control, Entry, FormulaField, Section, Slider};
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::model::track::{Spacing, Track};
use crate::model::{example_menu, letter_values};
use crate::numeric::decimal;
use crate::text::{markup, words};

pub fn formula_control(scene: &Scene, entry: Entry, formula: Option<&Formula>, takes_tables: bool) -> Control {
    let typeset = formula.map_or(String::new(), |formula| mathml::typeset(&formula.expr, &formula.variables));
    let notes = formula.map_or(Vec::new(), |formula| typed_target::reading_notes(formula, &with_key::declared(scene)));
    Control::Formula(FormulaField { entry, typeset, notes, takes_tables })
}

/// A track that suits a letter's value. It is the same across a wide band of values, so it does not creep.
fn letter_track(name: &str, value: f64) -> Track {
    let is_count =
        value.fract() == 0.0 && (value >= 20.0 || ["n", "k", "m", "s"].contains(&name) || name.starts_with("y_"));
    let top = [10.0, 30.0, 100.0]
        .into_iter()
        .find(|top| value.abs() <= *top)
        .unwrap_or(10_f64.powf(value.abs().log10().ceil()));
    match name {
        "p" | "q" | "prob" if (0.0..=1.0).contains(&value) => Track::new(0.0, 1.0, Spacing::Even),
        "rho" if value.abs() <= 1.0 => Track::new(-0.99, 0.99, Spacing::Even),
        _ if value < 0.0 || name.starts_with("mu") || matches!(name, "mean" | "loc" | "x_0") => {
            Track::new(-top, top, Spacing::Even)
        }
        _ if is_count => Track::new(0.0, top.max(if name.starts_with("y_") { 100.0 } else { 30.0 }), Spacing::Whole),
        _ if value > 0.0 && value < 1e-4 => {
            let decade = 1e3_f64.powf((value.log10() / 3.0).floor());
            Track::logarithmic(decade / 10.0, decade * 1e4)
        }
        _ if value > 0.0 && value < 0.05 => Track::logarithmic(value / 30.0, 1.0),
        _ => Track::new(0.0, top, Spacing::Even),
    }
}

pub fn add_letters(section: &mut Section, scene: &Scene, names: &[String], values: &Values) {
    const MOST_SLIDERS: usize = 12;
    for name in names.iter().take(MOST_SLIDERS) {
        let typed = with_key::typed(scene, name);
        let value = typed
            .as_ref()
            .and_then(|text| constant::number(text).ok())
            .unwrap_or_else(|| letter_values::value_of(values, name));
        let entry = Entry::new(
            Field::Letter(with_key::spelling(name)),
            words::letter(name),
            typed.unwrap_or_else(|| decimal::exact(value)),
        );
        section.add(format!("letter-{name}"), Control::Slider(Slider::new(entry, letter_track(name, value), value)));
    }
}

/// An area is shown only beside the formula that it belongs to.
pub fn area_for(scene: &Scene, analysed: &Scene, ln_area: f64) -> Option<f64> {
    scene.agrees_on(&TARGET, analysed).then_some(ln_area)
}

fn fixed_target(mut section: Section, typed_target: &TypedTarget, domains: &[Domain]) -> Section {
    let shown = match &typed_target.form {
        TargetForm::Formula(formula) => Control::Maths(mathml::typeset(&formula.expr, &formula.variables)),
        TargetForm::Weights(list) => {
            Control::Remark(format!("Weights {}", weights::text(&list[..list.len().min(24)]).replace(',', ", ")).into())
        }
    };
    section.add("fixed", shown);
    let ranges = domains
        .iter()
        .map(|domain| format!("from {} to {}", words::coordinate(domain.span.lo), words::coordinate(domain.span.hi)));
    let values = typed_target.formula().into_iter().flat_map(|formula| formula.letters()).map(|name| {
        format!(
            "{} = {}",
            words::letter(&name),
            words::coordinate(letter_values::value_of(&typed_target.values, &name))
        )
    });
    section.add("support", Control::Remark(ranges.chain(values).collect::<Vec<_>>().join(", ").into()));
    section
}

/// The choices that a paste leaves open: its function, its variable, and whether it is a logarithm.
fn add_readings(section: &mut Section, text: &str, request: Request, formula: Option<&Formula>) {
    let choices = paste::choices(text, request);
    let mut add_menu = |key: Key, title: &str, names: &[String], chosen: &str| {
        let choice = |name: &String| {
            let label = format!("{title}: {}", markup::verbatim(name));
            let changes = [(Key::Variable, None), (key, Some(name.as_str())), (Key::M, None)];
            Choice::new(name, Fix::new(label, &changes), name == chosen)
        };
        if names.len() > 1 {
            section.add(
                key.name(),
                Control::Menu { name: title.into(), choices: names.iter().map(choice).collect(), button: None },
            );
        }
    };
    add_menu(Key::Function, "Function", &choices.functions, &choices.function);
    if let Some(first) = choices.variables.first().filter(|_| request.axes == 1) {
        add_menu(
            Key::Variable,
            "Variable",
            &paste::choices(text, Request { variable: None, ..request }).variables,
            first,
        );
    }
    let is_on = request.scale != Scale::Plain;
    if is_on
        || formula.is_some_and(|formula| other_readings::is_named_as_logarithm(formula) && !formula.is_exponentiated())
    {
        let is_negative = request.scale == Scale::NegativeLogarithm
            || !is_on && formula.is_some_and(other_readings::is_named_as_negative);
        let (label, value) = if is_negative { ("This is −ln $f$", "-1") } else { ("This is ln $f$", "1") };
        section.add(
            "log",
            Control::Tick { is_on, toggle: Fix::new(label, &[(Key::Log, (!is_on).then_some(value)), (Key::M, None)]) },
        );
    }
    let mixtures = if formula.is_none() { other_readings::normal_mixtures(text) } else { Vec::new() };
    if mixtures.len() > 1 {
        section.add("spread", Control::Buttons(mixtures));
    }
}

/// `reading`, `domains` and `ln_area` are those of the last scene that could run.
pub fn target_section(scene: &Scene, typed_target: &TypedTarget, domains: &[Domain], ln_area: Option<f64>) -> Section {
    let hidden = Hidden::of(scene);
    let is_bayes = typed_proposal::key(scene) == Key::Prior;
    let mut section =
        Section::new(ControlGroup::Target, if is_bayes { "Likelihood $L$" } else { "Target $f$" }, &TARGET);
    if !hidden.other_problems {
        section.examples = example_menu::choices(LabName::of(scene));
    }
    let text = typed_target::text(scene);
    let values = letter_values::read(scene).unwrap_or_default();
    let request = typed_target::request(scene, &values);
    let fresh = weights::read(text).is_none().then(|| paste::read(text, request).ok()).flatten();
    if hidden.target_controls {
        return fixed_target(section, typed_target, domains);
    }
    section.add(
        "f",
        formula_control(
            scene,
            Entry::new(Field::Target, if is_bayes { "Likelihood" } else { "Target formula" }, text),
            fresh.as_ref(),
            true,
        ),
    );
    add_readings(&mut section, text, request, fresh.as_ref());
    let typed_domains = Domain::read(scene.text(Key::On), &typed_target.values)
        .ok()
        .filter(|_| !fresh.as_ref().is_some_and(Formula::is_mass_function));
    let is_unbounded = |new: &Formula| {
        scene.get(Key::On).is_none()
            && !new.is_mass_function()
            && new.whole_range.is_none()
            && typed_target.formula().is_none_or(|old| old.expr != new.expr)
    };
    // A formula that could not be analysed was tried on the whole line, whatever the last one was on.
    let domains = if fresh.as_ref().is_some_and(is_unbounded) && !is_bayes {
        &[Domain::LINE]
    } else {
        typed_domains.as_deref().unwrap_or(domains)
    };
    if domains[0].is_whole {
        section.add("file", Control::File(Key::F));
    }
    let formula = fresh.as_ref().or(typed_target.formula().filter(|_| !typed_target::is_blank(scene)));
    let variables = formula
        .map(|formula| formula.variables.clone())
        .filter(|names| names.len() == domains.len())
        .unwrap_or_else(|| vec!["x".into(), "y".into()]);
    let area = SupportKind::of(domains).measure();
    let remark = ln_area.filter(|_| !is_bayes && !hidden.least_m).map_or(String::new(), |ln| {
        format!(
            "{area} {}",
            decimal::pretty(&decimal::from_ln(ln, if ln.abs() < 11.0 { 5 - domains.len() } else { 2 }))
        )
    });
    support_controls::add_ends(&mut section, scene, domains, &variables, remark.into());
    let fixes = typed_target.support_fixes(scene);
    if !fixes.is_empty() && typed_target.formula().zip(fresh.as_ref()).is_some_and(|(old, new)| old.expr == new.expr) {
        section.add("other-supports", Control::Buttons(fixes.into_iter().chain([carried::keep()]).collect()));
    }
    if !is_bayes && !hidden.other_problems {
        section.add("kind", support_controls::kind_switch(scene, domains));
    }
    let names = formula.map_or(Vec::new(), |formula| formula.letters());
    add_letters(
        &mut section,
        scene,
        &names,
        &[&typed_target.values[..], formula.map_or(&[], |formula| &formula.defaults)].concat(),
    );
    section
}
