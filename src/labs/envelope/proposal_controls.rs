//! The proposal's controls: its menu, and its sliders or its formula.

use super::target_controls;
use super::typed_proposal;
use super::typed_target::{self, TypedTarget};
use crate::density::families;
use crate::density::family::{self, Family, Member, Role, Sketch};
use crate::density::family_text::{self, FamilyText};
use crate::density::kind::ProposalKind;
use crate::density::support::Domain;
use crate::formula::constant;
use crate::formula::function::Range;
use crate::formula::graph::Values;
use crate::link::hidden::Hidden;
use crate::link::keywords::BEST;
use crate::link::keywords::SIMPLE;
use crate::link::scene::{Key, Scene};
use crate::link::{task, variant};
use crate::model::controls::{Choice, Control, Entry, Section, Slider};
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::model::track::{Spacing, Track};
use crate::numeric::decimal;
use crate::rejection::best_fit::likeness;
use crate::text::markup::verbatim;
use crate::text::words;

pub const PICKED: &str = "The lab fitted this proposal to your target. One that you choose will stay.";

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

/// The sliders of one member, whose text is `typed` and fills `slot`.
pub fn add_parameters(section: &mut Section, slot: &Slot, typed: &str, member: &Member, sketch: Sketch) {
    let family = member.family;
    let arguments = family_text::call_parts(typed).map_or(Vec::new(), |(_, inside)| constant::split(inside, ","));
    let is_plain = !typed.contains('=') && arguments.len() <= member.values.len();
    let text = |(index, value): (usize, &f64)| {
        arguments.get(index).filter(|_| is_plain).map_or_else(|| decimal::exact(*value), |(_, text)| text.trim().into())
    };
    let texts: Vec<String> = member.values.iter().enumerate().map(text).collect();
    let typical = likeness(family, sketch).unwrap_or_else(|| member.clone()).values;
    for (index, parameter) in family.parameters.iter().enumerate() {
        let field = Field::Item(slot.between(&format!("{}(", family.name), ")").item(&texts, index, ","));
        let entry = Entry::new(field, words::letter(parameter.name), &texts[index]);
        let name = format!("{}-{}-{}", slot.owner.as_deref().unwrap_or_default(), family.name, parameter.name);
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

/// What a proposal's menu is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Proposal,
    Prior,
    ProposalForX,
    ProposalForY,
}

impl Purpose {
    fn name(self) -> &'static str {
        match self {
            Self::Proposal => "Proposal",
            Self::Prior => "Prior",
            Self::ProposalForX => "Proposal for x",
            Self::ProposalForY => "Proposal for y",
        }
    }

    /// What stands before a family's name in the menu.
    fn prefix(self) -> &'static str {
        match self {
            Self::Proposal | Self::Prior => "",
            Self::ProposalForX => "x: ",
            Self::ProposalForY => "y: ",
        }
    }
}

/// One axis of the proposal, as its controls need it.
pub struct AxisControls<'a> {
    pub purpose: Purpose,
    pub slot: Slot,
    /// The text that fills the slot.
    pub typed: &'a str,
    /// Of the last scene that could run.
    pub member: Option<&'a Member>,
    pub sketch: Sketch,
    pub is_whole: bool,
}

impl AxisControls<'_> {
    /// The family that is named in the text, even if its arguments are half typed. With no text, the best fit's.
    fn family(&self, scene: &Scene, values: &Values) -> Option<&'static Family> {
        if typed_proposal::is_left_to_lab(scene) {
            return self.member.filter(|_| !self.is_unpicked(scene)).map(|member| member.family);
        }
        family_text::read(self.typed, self.is_whole, values)
            .and_then(|_| families::find(self.typed.split('(').next()?.trim(), self.is_whole))
            .filter(|family| family.is_whole == self.is_whole)
    }

    /// A Cauchy's shape, which covers most targets, for a student to edit.
    fn starter_formula(&self) -> String {
        let centre = decimal::round_at(self.sketch.centre, self.sketch.spread);
        let offset = if centre == 0.0 {
            "x".into()
        } else {
            format!("(x{}{})", if centre < 0.0 { '+' } else { '-' }, decimal::exact(centre.abs()))
        };
        format!("1/({}+{offset}^2)", decimal::short(self.sketch.spread.powi(2), 1))
    }

    /// The lab is to pick the proposal, but has no target yet to pick it for.
    fn is_unpicked(&self, scene: &Scene) -> bool {
        typed_proposal::is_simple(scene)
            && (typed_target::is_blank(scene) || self.member.is_none() && self.typed == scene.text(Key::G))
    }

    /// The way into Bayes' rule, which starts from a flat prior where there is one.
    fn bayes_entry(&self, scene: &Scene) -> Option<Choice> {
        let hidden = Hidden::of(scene);
        let on = Domain::read(scene.text(Key::On), &[])
            .ok()
            .map(|axes| axes[0].span)
            .filter(|span| span.width().is_finite());
        let prior = match (on, self.member) {
            (Some(span), _) => format!("uniform({},{})", decimal::exact(span.lo), decimal::exact(span.hi)),
            (None, Some(member)) if !typed_target::is_blank(scene) => member.text(),
            _ => if self.is_whole { "poisson(5)" } else { "normal(0,1)" }.into(),
        };
        let fix = Fix::new(
            "A prior, with the target as likelihood",
            &[(Key::Prior, Some(&prior)), (Key::G, None), (Key::M, None), (Key::Pin, None)],
        );
        (self.purpose == Purpose::Proposal && !hidden.other_problems && !hidden.target_controls)
            .then(|| Choice { group: "Bayes’ rule", ..Choice::new("prior", fix, false) })
    }

    fn menu(&self, scene: &Scene, chosen: Option<&'static Family>, mut others: Vec<Choice>) -> Control {
        let key = self.slot.key;
        let can_fit = self.purpose != Purpose::Prior && !Hidden::of(scene).least_m;
        let setting = |label: &str, text: &str| {
            Fix::new(label, &[(key, Some(&self.slot.filled(text))), (Key::M, scene.get(Key::M).filter(|_| !can_fit))])
        };
        let choice = |family: &'static Family| {
            let start = (!can_fit)
                .then(|| likeness(family, self.sketch))
                .flatten()
                .map_or(family.name.into(), |member| member.text());
            Choice::new(
                family.name,
                setting(&format!("{}{}", self.purpose.prefix(), family.title), &start),
                chosen == Some(family),
            )
        };
        let is_offered =
            |family: &&Family| chosen == Some(family) || task::permits(scene, ProposalKind::Family(family.name));
        let mut choices: Vec<Choice> = families::of_kind(self.is_whole).filter(is_offered).map(choice).collect();
        let is_unpicked = self.is_unpicked(scene);
        let is_formula = chosen.is_none() && !is_unpicked && !others.iter().any(|choice| choice.is_chosen);
        if is_formula || task::permits(scene, ProposalKind::Typed) {
            choices.push(Choice::new("typed", setting("Typed formula", &self.starter_formula()), is_formula));
        }
        choices.append(&mut others);
        let best = |label: &str| Fix { label: label.into(), ..Fix::best_fit() };
        // It fits both axes, so the first menu alone offers it.
        if can_fit && self.purpose != Purpose::ProposalForY {
            choices.push(Choice::new(BEST, best("Best of all families"), false));
            choices.push(Choice::new(
                SIMPLE,
                Fix::new("A simple one", &[(key, Some(SIMPLE)), (Key::M, None)]),
                is_unpicked,
            ));
        }
        choices.extend(self.bayes_entry(scene));
        let button =
            can_fit.then(|| chosen.map_or_else(|| best("Best fit"), |family| setting("Best fit", family.name)));
        Control::Menu { name: self.purpose.name().into(), choices, button }
    }

    fn add_formula(&self, section: &mut Section, scene: &Scene, typed_target: &TypedTarget) {
        let (name, formula) = (self.purpose.name(), typed_target::formula(scene, self.typed, 1).ok());
        let entry = Entry::new(Field::Formula(self.slot.clone()), format!("{name} formula"), self.typed);
        section.add(format!("{name}-typed"), target_controls::formula_control(scene, entry, formula.as_ref(), false));
        let shared = typed_target.formula().map_or(Vec::new(), |formula| formula.letters());
        let mut own = formula.map_or(Vec::new(), |formula| formula.letters());
        let varied = variant::ranges(scene);
        own.retain(|letter| !shared.contains(letter) && varied.iter().all(|range| range.name != *letter));
        target_controls::add_letters(section, scene, &own, &typed_target.values);
    }

    /// `others` are the menu's entries after the families. The caller adds the controls of one that is chosen.
    pub fn add_to(&self, section: &mut Section, scene: &Scene, typed_target: &TypedTarget, others: Vec<Choice>) {
        // Another prior would be another target.
        if self.purpose == Purpose::Prior && Hidden::of(scene).target_controls {
            return section.add("fixed", Control::Remark(verbatim(self.typed).into()));
        }
        let (family, is_other) =
            (self.family(scene, &typed_target.values), others.iter().any(|choice| choice.is_chosen));
        section.add(self.purpose.name(), self.menu(scene, family, others));
        if let Some(family) = family {
            let member = match family_text::read(self.typed, self.is_whole, &typed_target.values) {
                Some(Ok(FamilyText::Member(member))) => Some(member),
                _ => self
                    .member
                    .filter(|member| member.family == family)
                    .cloned()
                    .or_else(|| likeness(family, self.sketch)),
            };
            member.iter().for_each(|member| add_parameters(section, &self.slot, self.typed, member, self.sketch));
        } else if !is_other && !self.is_unpicked(scene) {
            self.add_formula(section, scene, typed_target);
        }
        if typed_proposal::is_simple(scene) && self.purpose != Purpose::ProposalForX {
            let remark = if self.is_unpicked(scene) { "The lab will pick one, unless you do." } else { PICKED };
            section.add("picked", Control::Remark(remark.into()));
        } else if self.purpose == Purpose::Prior
            && !Hidden::of(scene).other_problems
            && !Hidden::of(scene).target_controls
        {
            let changes =
                [(Key::Prior, None), (Key::G, Some(SIMPLE)), (Key::M, None), (Key::Pin, None), (Key::Simulate, None)];
            section.add("leave", Control::Buttons(vec![Fix::new("Leave Bayes’ rule", &changes)]));
        }
    }
}
