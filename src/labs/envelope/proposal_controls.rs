//! The proposal's controls.

use super::target_controls::{add_letters, area_for, formula_control, target_section};
use super::typed_proposal::{self, TypedProposal};
use super::typed_target::{self, TypedTarget};
use super::weights;
use crate::density::family::{self, Family, Member, Role, Sketch};
use crate::density::knots::Knots;
use crate::density::{families, family_text};
use crate::formula::constant;
use crate::formula::function::Range;
use crate::labs::line::handles;
use crate::labs::line::model::Line;
use crate::link::keywords::ControlGroup;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Choice, Control, Entry, Field, Section, Slider, Spacing, Track};
use crate::model::failure::Fix;
use crate::model::lab::Model;
use crate::numeric::decimal;
use crate::rejection::best_fit::{likeness, sketch};
use crate::text::words;

fn parameter_track(parameter: &family::Parameter, sketch: Sketch, typical: f64) -> Track {
    let round = |x: f64| decimal::round_at(x, sketch.spread);
    match (parameter.role, parameter.range) {
        (Role::End, Range::Whole(least, _)) => {
            Track::new((sketch.lo - 5.0).max(least), sketch.hi + 5.0_f64.max(sketch.spread.round()), Spacing::Whole)
        }
        (Role::End | Role::Foot(_), Range::Finite) => {
            Track::new(round(sketch.lo - 2.0 * sketch.spread), round(sketch.hi + 2.0 * sketch.spread), Spacing::Even)
        }
        (Role::Location, _) => Track::new(
            round(sketch.centre - 3.0 * sketch.spread),
            round(sketch.centre + 3.0 * sketch.spread),
            Spacing::Even,
        ),
        (Role::LogLocation, _) => Track::new(typical.round() - 2.0, typical.round() + 2.0, Spacing::Even),
        (Role::Probability, _) if typical > 0.05 => Track::new(0.005, 0.995, Spacing::Even),
        (Role::Probability, _) => Track::logarithmic(typical / 8.0, typical * 8.0),
        _ => Track::logarithmic(typical / 6.0, typical * 8.0),
    }
}

/// The sliders of one member, whose text stands between `open` and `close` in the key's text.
pub fn add_parameters(
    section: &mut Section,
    key: Key,
    (open, close): (&str, &str),
    typed: &str,
    member: &Member,
    sketch: Sketch,
) {
    let family = member.family;
    let arguments = family_text::call_parts(typed).map_or(Vec::new(), |parts| constant::split(parts.1, ","));
    let is_plain = !typed.contains('=') && arguments.len() <= member.values.len();
    let text = |(index, value): (usize, &f64)| {
        arguments.get(index).filter(|_| is_plain).map_or_else(|| decimal::exact(*value), |part| part.1.trim().into())
    };
    let texts: Vec<String> = member.values.iter().enumerate().map(text).collect();
    let typical = likeness(family, sketch).unwrap_or_else(|| member.clone()).values;
    for (index, parameter) in family.parameters.iter().enumerate() {
        let field = Field::item(key, (&format!("{open}{}(", family.name), &format!("){close}")), &texts, index, ",");
        let entry = Entry::new(field, words::letter(parameter.name), &texts[index]);
        let name = format!("{}-{}-{}", open.matches([';', '+']).count(), family.name, parameter.name);
        section.add(
            name,
            Control::Slider(Slider::new(
                entry,
                parameter_track(parameter, sketch, typical[index]),
                member.values[index],
            )),
        );
    }
}

/// One axis of the proposal, as its controls need it.
pub struct Axis<'a> {
    /// What stands before and after this axis in the key's text.
    pub around: (String, String),
    pub typed: &'a str,
    /// Of the last scene that could run.
    pub member: Option<&'a Member>,
    pub sketch: Sketch,
    pub is_whole: bool,
}

/// The family that is named in the text, even if its arguments are half typed.
fn named_family(axis: &Axis, values: &[(String, f64)]) -> Option<&'static Family> {
    let named = family_text::read(axis.typed, axis.is_whole, values)
        .and_then(|_| families::find(axis.typed.split('(').next()?.trim(), axis.is_whole));
    named.filter(|family| family.is_whole == axis.is_whole)
}

/// `others` are the menu's entries after the families; the chosen one, if any, has controls of its own.
pub fn add_axis(
    section: &mut Section,
    scene: &Scene,
    typed_target: &TypedTarget,
    axis: &Axis,
    name: &'static str,
    mut others: Vec<Choice>,
) {
    let (key, (open, close)) = (typed_proposal::key(scene), &axis.around);
    let can_fit = key == Key::G && !scene.hides_least();
    let is_other = others.iter().any(|choice| choice.is_chosen);
    let prefix = name.strip_prefix("Proposal for ").map_or(String::new(), |axis| format!("{axis}: "));
    let family = if scene.get(key).is_none() {
        axis.member.map(|member| member.family)
    } else {
        named_family(axis, &typed_target.values)
    };
    let setting = |label: &str, text: &str| {
        Fix::new(
            label,
            &[(key, Some(&format!("{open}{text}{close}"))), (Key::M, scene.get(Key::M).filter(|_| !can_fit))],
        )
    };
    let start = |family: &'static Family| {
        if can_fit {
            family.name.into()
        } else {
            likeness(family, axis.sketch).map_or(family.name.into(), |member| member.text())
        }
    };
    let mut choices: Vec<Choice> = families::of_kind(axis.is_whole)
        .map(|one| Choice::new(one.name, setting(&format!("{prefix}{}", one.title), &start(one)), family == Some(one)))
        .collect();
    let centre = decimal::round_at(axis.sketch.centre, axis.sketch.spread);
    let offset = if centre == 0.0 {
        "x".into()
    } else {
        format!("(x{}{})", if centre < 0.0 { '+' } else { '-' }, decimal::exact(centre.abs()))
    };
    let starter = format!("1/({}+{offset}^2)", decimal::short(axis.sketch.spread.powi(2), 1));
    choices.push(Choice::new("typed", setting("Typed formula", &starter), family.is_none() && !is_other));
    choices.append(&mut others);
    if can_fit && open.is_empty() {
        choices.push(Choice::new("best", Fix::new("Best of all families", &[(key, None), (Key::M, None)]), false));
    }
    let fit = match family {
        Some(family) => setting("Best fit", family.name),
        None => Fix::new("Best fit", &[(key, None), (Key::M, None)]),
    };
    section.add(name, Control::Menu(name, choices, can_fit.then_some(fit)));
    if let Some(family) = family {
        let typed = if let Some(Ok(family_text::FamilyText::Member(member))) =
            family_text::read(axis.typed, axis.is_whole, &typed_target.values)
        {
            Some(member)
        } else {
            None
        };
        let member = typed
            .or(axis.member.filter(|member| member.family == family).cloned())
            .or_else(|| likeness(family, axis.sketch));
        member.iter().for_each(|member| add_parameters(section, key, (open, close), axis.typed, member, axis.sketch));
    } else if !is_other {
        let formula = typed_target::formula(scene, axis.typed, 1).ok();
        let field = if open.is_empty() && close.is_empty() {
            Field::Key(key)
        } else {
            Field::Inside(key, open.clone(), close.clone())
        };
        section.add(
            format!("{name}-typed"),
            formula_control(field, &format!("{name} formula"), axis.typed, formula.as_ref(), false),
        );
        let shared = typed_target.formula().map_or(Vec::new(), |formula| formula.expr.letters());
        let own: Vec<String> = formula
            .iter()
            .flat_map(|formula| formula.expr.letters())
            .filter(|letter| !shared.contains(letter))
            .collect();
        add_letters(section, scene, &own, &typed_target.values);
    }
}

/// The envelopes that are neither a family nor a formula.
fn other_envelopes(line: &Line, typed: &str) -> Vec<Choice> {
    let span = line.target.law.domain().span;
    if line.is_whole() {
        let flat = weights::text(&vec![1.0; (span.width() + 1.0).min(200.0) as usize]);
        let table = Choice::new(
            "table",
            Fix::new("Table of weights", &[(Key::G, Some(&flat)), (Key::M, None)]),
            typed.trim_start().starts_with('['),
        );
        return (span.width() < 200.0 || table.is_chosen).then_some(table).into_iter().collect();
    }
    let built = |(is_stepped, label): (bool, &str)| {
        let ((knots, m), name) = (handles::first_knots(line, is_stepped), Knots::name(is_stepped));
        let support = line.target.law.occupied();
        // Knots cannot reach to infinity, so the target is cut where they end.
        let cut =
            format!("{},{}", decimal::exact(knots.points[0].0), decimal::exact(knots.points[knots.points.len() - 1].0));
        let on = if support.width().is_finite() { line.scene().get(Key::On) } else { Some(cut.as_str()) };
        Choice::new(
            name,
            Fix::new(label, &[(Key::G, Some(&knots.text())), (Key::M, Some(&m)), (Key::On, on)]),
            typed.trim_start().starts_with(name),
        )
    };
    let mut choices: Vec<Choice> = [(true, "Your own steps"), (false, "Your own lines")].map(built).into();
    if !line.envelope.hides_least {
        choices.push(Choice::new(
            "adaptive",
            Fix::new("Adaptive", &[(Key::G, Some("adaptive")), (Key::M, None), (Key::Pin, None)]),
            false,
        ));
    }
    choices
}

pub fn line_sections(line: &Line, scene: &Scene) -> Vec<Section> {
    let (law, key) = (&line.target.law, typed_proposal::key(scene));
    let target =
        target_section(scene, &line.typed_target, &[law.domain()], area_for(scene, line.scene(), law.table.ln_area));
    let mut section = Section::new(
        ControlGroup::Proposal,
        if key == Key::Prior { "Prior $g$, the proposal" } else { "Proposal $g$" },
        &[Key::G, Key::Prior],
    );
    let typed = scene.text(key);
    let mut sketch = sketch(law);
    if key == Key::Prior {
        sketch = Sketch { centre: line.axes.x.middle(), spread: line.axes.x.width() / 4.0, ..sketch };
    }
    let axis = Axis {
        around: Default::default(),
        typed,
        member: line.problem.proposal.member.as_ref(),
        sketch,
        is_whole: line.is_whole(),
    };
    let others = if key == Key::G { other_envelopes(line, typed) } else { Vec::new() };
    let is_other = others.iter().any(|choice| choice.is_chosen);
    add_axis(
        &mut section,
        scene,
        &line.typed_target,
        &axis,
        if key == Key::Prior { "Prior" } else { "Proposal" },
        others,
    );
    if is_other {
        section.add(
            "listed",
            formula_control(
                Field::Key(key),
                if line.is_whole() { "Proposal weights" } else { "Knots" },
                typed,
                None,
                line.is_whole(),
            ),
        );
    }
    if let TypedProposal::Knots(knots) = &line.typed_proposal {
        let button =
            |label: &str, knots: Option<Knots>| knots.map(|knots| Fix::new(label, &[(Key::G, Some(&knots.text()))]));
        let buttons = [
            button("Add a knot", handles::with_knot(knots, None)),
            button("Remove one", handles::without_knot(knots, None)),
        ];
        section.add("knots", Control::Buttons(buttons.into_iter().flatten().collect()));
        section.add("knots-help", Control::Remark("Drag the knots. Double-click to add or remove one.".into()));
    }
    vec![target, section, line.envelope.section(scene)]
}
