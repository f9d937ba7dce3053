//! The rejection lab's controls. They follow the text of the scene, so a half-typed value stays in its field.

use super::line::Line;
use super::proposal::{self, Wish};
use super::target::{self, Reading};
use super::{bayes, drag, weights};
use crate::density::family::{self, Family, Member, Role, Sketch};
use crate::density::knots::Knots;
use crate::density::support::Domain;
use crate::formula::catalogue::Range;
use crate::formula::tree::Formula;
use crate::formula::{constant, mathml};
use crate::numeric::decimal;
use crate::rejection::best_fit::{likeness, sketch};
use crate::scene::controls::{Choice, Control, Entry, Field, Section, Slider, Spacing, Track};
use crate::scene::examples::{self, EXAMPLES};
use crate::scene::failure::Fix;
use crate::scene::letters;
use crate::scene::link::{Key, Scene};
use crate::scene::model::Model;
use crate::scene::text::Text;
use crate::scene::words::{self, input};

fn formula_control(field: Field, label: &str, text: &str, formula: Option<&Formula>, takes_tables: bool) -> Control {
    let typeset = formula.map_or(String::new(), |formula| mathml::typeset(&formula.expr, &formula.variables));
    let notes = formula.iter().flat_map(|formula| &formula.conventions).map(input::convention).collect();
    Control::Formula { entry: Entry::new(field, label, text), typeset, notes, takes_tables }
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
        _ if value > 0.0 && value < 0.05 => Track::logarithmic(value / 30.0, 1.0),
        _ => Track::new(0.0, top, Spacing::Even),
    }
}

fn add_letters(section: &mut Section, scene: &Scene, names: &[String], values: &[(String, f64)]) {
    const MOST_SLIDERS: usize = 12;
    for name in names.iter().take(MOST_SLIDERS) {
        let typed = letters::typed(scene, name);
        let value =
            typed.and_then(|text| constant::number(text).ok()).unwrap_or_else(|| letters::value_of(values, name));
        let spelling = if name.ends_with(|c: char| c.is_ascii_digit()) { name.replace('_', "") } else { name.clone() };
        let entry = Entry::new(
            Field::Letter(spelling),
            words::letter(name),
            typed.map_or_else(|| decimal::exact(value), String::from),
        );
        section.add(format!("letter-{name}"), Control::Slider(Slider::new(entry, letter_track(name, value), value)));
    }
}

/// Moves to another kind of support. A formula that the user typed comes along; an example gives way to one of that kind.
fn kind_switch(scene: &Scene, domains: &[Domain], kinds: &[&'static str]) -> Control {
    let present = if domains.len() == 2 {
        "plane"
    } else if domains[0].is_whole {
        "integers"
    } else {
        "line"
    };
    let kind_of = |scene: &Scene| {
        if target::axes(scene) == 2 {
            "plane"
        } else if scene.text(Key::On).contains("..") {
            "integers"
        } else {
            "line"
        }
    };
    let is_typed = scene.get(Key::F).is_some_and(|f| {
        !EXAMPLES.iter().any(|example| example.scene.get(Key::F) == Some(f)) && weights::read(f).is_none()
    });
    let choice = |&kind: &&'static str| {
        let span = domains[0].span;
        let whole = crate::numeric::interval::Interval::new(span.lo.ceil(), span.hi.floor());
        let [line, integers] = [(span, false), (whole, true)]
            .map(|(span, is_whole)| words::density::support_text(Domain { span, is_whole }));
        let on = if kind == "plane" {
            format!("{line};{line}")
        } else if kind == "line" {
            line
        } else {
            integers
        };
        let example = examples::of_lab(scene.get(Key::Lab).unwrap_or("rejection"))
            .find(|example| kind_of(&example.scene) == kind);
        let fix = match example {
            _ if kind == present => Fix::new(kind, &[]),
            Some(example) if !is_typed => examples::switch_to(kind, &example.scene),
            _ => Fix::new(
                kind,
                &[(Key::On, Some(&on)), (Key::G, None), (Key::M, None), (Key::Prior, None), (Key::Pin, None)],
            ),
        };
        Choice::new(kind, fix, kind == present)
    };
    Control::Switch("Kind of support", kinds.iter().map(choice).collect())
}

fn add_support(section: &mut Section, scene: &Scene, domains: &[Domain], variables: &[String], remark: Text) {
    let typed: Vec<_> = scene.text(Key::On).split(';').map(Domain::ends).collect();
    let axis = |(axis, domain): (usize, &Domain)| match typed.get(axis).copied().flatten() {
        Some((ends, is_whole)) => (ends.map(String::from), is_whole),
        None => ([domain.span.lo, domain.span.hi].map(input::end), domain.is_whole),
    };
    let axes: Vec<([String; 2], bool)> = domains.iter().enumerate().map(axis).collect();
    let separator = if axes[0].1 { ".." } else { "," };
    let plain = |ends: &[String; 2]| ends.clone().map(|end| end.replace("−∞", "-inf").replace('∞', "inf"));
    for (place, (ends, _)) in axes.iter().enumerate() {
        let other = axes.get(1 - place).map(|other| plain(&other.0).join(","));
        let (open, close) = other.map_or(Default::default(), |other| {
            if place == 0 { (String::new(), format!(";{other}")) } else { (format!("{other};"), String::new()) }
        });
        let from = if axes.len() == 1 { "from".into() } else { format!("{} from", words::letter(&variables[place])) };
        let shown = |side: usize| plain(ends)[side].replace("-inf", "−∞").replace("inf", "∞");
        let entry = |side: usize, label: &str| {
            Entry::new(Field::item(Key::On, (&open, &close), &plain(ends), side, separator), label, shown(side))
        };
        let remark = if place + 1 == axes.len() { remark.clone() } else { Text::default() };
        section.add(format!("support-{place}"), Control::Entries(vec![entry(0, &from), entry(1, "to")], remark));
    }
}

/// An area is shown only beside the formula that it belongs to.
pub fn area_for(scene: &Scene, analysed: &Scene, ln_area: f64) -> Option<f64> {
    scene.agrees_on(&[Key::F, Key::On, Key::With], analysed).then_some(ln_area)
}

/// A challenge's target is shown, but cannot be changed.
fn fixed_target(mut section: Section, reading: &Reading, domains: &[Domain]) -> Section {
    let shown = match &reading.source {
        target::Source::Formula(formula) => Control::Maths(mathml::typeset(&formula.expr, &formula.variables)),
        target::Source::Weights(list) => {
            Control::Remark(format!("Weights {}", weights::text(&list[..list.len().min(24)]).replace(',', ", ")).into())
        }
    };
    section.add("fixed", shown);
    let ranges = domains
        .iter()
        .map(|domain| format!("from {} to {}", words::place(domain.span.lo), words::place(domain.span.hi)));
    let values =
        reading.formula().into_iter().flat_map(|formula| formula.expr.letters()).map(|name| {
            format!("{} = {}", words::letter(&name), words::place(letters::value_of(&reading.values, &name)))
        });
    section.add("support", Control::Remark(ranges.chain(values).collect::<Vec<_>>().join(", ").into()));
    section
}

/// `reading`, `domains` and `ln_area` are those of the last scene that could run.
pub fn target_section(scene: &Scene, reading: &Reading, domains: &[Domain], ln_area: Option<f64>) -> Section {
    let lab = scene.get(Key::Lab).unwrap_or("rejection");
    let is_bayes = proposal::key(scene) == Key::Prior;
    let mut section =
        Section::new("f", if is_bayes { "Likelihood $L$" } else { "Target $f$" }, &[Key::F, Key::On, Key::With]);
    if scene.get(Key::Lesson).is_none() {
        section.examples = examples::menu(lab);
    }
    let text = target::text(scene);
    let fresh = weights::read(text).is_none().then(|| target::formula(scene, text, target::axes(scene)).ok()).flatten();
    if scene.get(Key::Goal).is_some() && lab == "rejection" {
        return fixed_target(section, reading, domains);
    }
    section.add(
        "f",
        formula_control(
            Field::Key(Key::F),
            if is_bayes { "Likelihood" } else { "Target formula" },
            text,
            fresh.as_ref(),
            true,
        ),
    );
    if domains[0].is_whole {
        section.add("file", Control::File(Key::F));
    }
    let typed_domains = Domain::read(scene.text(Key::On), &reading.values).ok();
    let domains = typed_domains.as_deref().unwrap_or(domains);
    let formula = fresh.as_ref().or(reading.formula());
    let variables = formula
        .map(|formula| formula.variables.clone())
        .filter(|names| names.len() == domains.len())
        .unwrap_or_else(|| vec!["x".into(), "y".into()]);
    let area = if domains[0].is_whole {
        "sum"
    } else if domains.len() == 2 {
        "volume"
    } else {
        "area"
    };
    let remark = ln_area.filter(|_| !is_bayes && !scene.hides_least()).map_or(String::new(), |ln| {
        format!(
            "{area} {}",
            decimal::pretty(&decimal::from_ln(ln, if ln.abs() < 11.0 { 5 - domains.len() } else { 2 }))
        )
    });
    add_support(&mut section, scene, domains, &variables, remark.into());
    if !is_bayes && scene.get(Key::Lesson).is_none() {
        section.add(
            "kind",
            kind_switch(
                scene,
                domains,
                if lab == "rejection" { &["line", "integers", "plane"] } else { &["line", "integers"] },
            ),
        );
    }
    let names = formula.map_or(Vec::new(), |formula| formula.expr.letters());
    add_letters(
        &mut section,
        scene,
        &names,
        &[&reading.values[..], formula.map_or(&[], |formula| &formula.defaults)].concat(),
    );
    if is_bayes {
        bayes::add_simulator(&mut section, scene, &names);
    }
    section
}

fn parameter_track(parameter: &family::Parameter, sketch: Sketch, typical: f64) -> Track {
    let round = |x: f64| decimal::round_at(x, sketch.spread);
    match (parameter.role, parameter.range) {
        (Role::End, Range::Whole(least, _)) => {
            Track::new((sketch.lo - 5.0).max(least), sketch.hi + 5.0_f64.max(sketch.spread.round()), Spacing::Whole)
        }
        (Role::End | Role::Foot(_), Range::Finite) => {
            Track::new(round(sketch.lo - 2.0 * sketch.spread), round(sketch.hi + 2.0 * sketch.spread), Spacing::Even)
        }
        (Role::Place, _) => Track::new(
            round(sketch.centre - 3.0 * sketch.spread),
            round(sketch.centre + 3.0 * sketch.spread),
            Spacing::Even,
        ),
        (Role::LogPlace, _) => Track::new(typical.round() - 2.0, typical.round() + 2.0, Spacing::Even),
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
    let arguments = family::call_parts(typed).map_or(Vec::new(), |parts| constant::split(parts.1, ","));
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
    let named = family::read(axis.typed, axis.is_whole, values)
        .and_then(|_| family::find(axis.typed.split('(').next()?.trim(), axis.is_whole));
    named.filter(|family| family.is_whole == axis.is_whole)
}

/// `others` are the menu's entries after the families; the chosen one, if any, has controls of its own.
pub fn add_axis(
    section: &mut Section,
    scene: &Scene,
    reading: &Reading,
    axis: &Axis,
    name: &'static str,
    mut others: Vec<Choice>,
) {
    let (key, (open, close)) = (proposal::key(scene), &axis.around);
    let can_fit = key == Key::G && !scene.hides_least();
    let is_other = others.iter().any(|choice| choice.is_chosen);
    let prefix = name.strip_prefix("Proposal for ").map_or(String::new(), |axis| format!("{axis}: "));
    let family = if scene.get(key).is_none() {
        axis.member.map(|member| member.family)
    } else {
        named_family(axis, &reading.values)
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
    let mut choices: Vec<Choice> = family::families(axis.is_whole)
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
        let typed =
            if let Some(Ok(family::Named::Member(member))) = family::read(axis.typed, axis.is_whole, &reading.values) {
                Some(member)
            } else {
                None
            };
        let member = typed
            .or(axis.member.filter(|member| member.family == family).cloned())
            .or_else(|| likeness(family, axis.sketch));
        member.iter().for_each(|member| add_parameters(section, key, (open, close), axis.typed, member, axis.sketch));
    } else if !is_other {
        let formula = target::formula(scene, axis.typed, 1).ok();
        let field = if open.is_empty() && close.is_empty() {
            Field::Key(key)
        } else {
            Field::Inside(key, open.clone(), close.clone())
        };
        section.add(
            format!("{name}-typed"),
            formula_control(field, &format!("{name} formula"), axis.typed, formula.as_ref(), false),
        );
        let shared = reading.formula().map_or(Vec::new(), |formula| formula.expr.letters());
        let own: Vec<String> = formula
            .iter()
            .flat_map(|formula| formula.expr.letters())
            .filter(|letter| !shared.contains(letter))
            .collect();
        add_letters(section, scene, &own, &reading.values);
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
        let ((knots, m), name) = (drag::first_knots(line, is_stepped), Knots::name(is_stepped));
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
    let (law, key) = (&line.target.law, proposal::key(scene));
    let target =
        target_section(scene, &line.reading, &[law.domain()], area_for(scene, line.scene(), law.table.ln_area));
    let mut section = Section::new(
        "g",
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
    add_axis(&mut section, scene, &line.reading, &axis, if key == Key::Prior { "Prior" } else { "Proposal" }, others);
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
    if let Wish::Knots(knots) = &line.wish {
        let button =
            |label: &str, knots: Option<Knots>| knots.map(|knots| Fix::new(label, &[(Key::G, Some(&knots.text()))]));
        let buttons =
            [button("Add a knot", drag::with_knot(knots, None)), button("Remove one", drag::without_knot(knots, None))];
        section.add("knots", Control::Buttons(buttons.into_iter().flatten().collect()));
        section.add("knots-help", Control::Remark("Drag the knots. Double-click to add or remove one.".into()));
    }
    vec![target, section, line.envelope.section(scene)]
}
