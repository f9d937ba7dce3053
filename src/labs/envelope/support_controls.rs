//! The support's controls: its two ends on each axis, and the switch between its kinds.

use super::{flaw_words, weights};
use crate::density::support::Domain;
use crate::link::examples::{self, EXAMPLES};
use crate::link::keywords::LabName;
use crate::link::keywords::SIMPLE;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Choice, Control, Entry, Section};
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use crate::text::markup::Text;
use crate::text::words;

#[derive(Clone, Copy, PartialEq)]
pub enum SupportKind {
    Line,
    Integers,
    Plane,
}

impl SupportKind {
    pub fn of(domains: &[Domain]) -> Self {
        match domains {
            [_, _] => Self::Plane,
            [domain] if domain.is_whole => Self::Integers,
            _ => Self::Line,
        }
    }

    fn of_example(scene: &Scene) -> Self {
        match scene.text(Key::On).split(';').filter_map(Domain::ends).collect::<Vec<_>>()[..] {
            [_, _] => Self::Plane,
            [(_, true)] => Self::Integers,
            _ => Self::Line,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Integers => "integers",
            Self::Plane => "plane",
        }
    }

    /// What the total of f is called on it.
    pub fn measure(self) -> &'static str {
        match self {
            Self::Line => "area",
            Self::Integers => "sum",
            Self::Plane => "volume",
        }
    }

    /// The support of this kind that is most like `span`, as the `on` key spells it. Counts start at 0.
    fn text_near(self, span: Interval) -> String {
        let line = flaw_words::support_text(Domain::line(span));
        match self {
            Self::Line => line,
            Self::Integers => flaw_words::support_text(Domain {
                span: Interval::new(
                    if span.lo.is_infinite() && span.hi > 0.0 { 0.0 } else { span.lo.ceil() },
                    span.hi.floor(),
                ),
                is_whole: true,
            }),
            Self::Plane => format!("{line};{line}"),
        }
    }
}

/// Moves to another kind of support. A formula that the user typed comes along; an example gives way to one of that kind.
pub fn kind_switch(scene: &Scene, domains: &[Domain]) -> Control {
    let (lab, present) = (LabName::of(scene), SupportKind::of(domains));
    let is_typed = scene.get(Key::F).is_some_and(|f| {
        !EXAMPLES.iter().any(|example| example.scene.get(Key::F) == Some(f)) && weights::read(f).is_none()
    });
    let choice = |kind: SupportKind| {
        let (name, on) = (kind.name(), kind.text_near(domains[0].span));
        // It must have a formula: one that is typed over a table leaves the table's support, and a recipe has no switch.
        let suits = |scene: &Scene| {
            SupportKind::of_example(scene) == kind && scene.get(Key::F).is_some_and(|f| weights::read(f).is_none())
        };
        let fix = match examples::of_lab(lab).find(|example| suits(&example.scene)) {
            _ if kind == present => Fix::new(name, &[]),
            Some(example) if !is_typed => example_menu::switch_to(name, &example.scene),
            _ => Fix::new(
                name,
                &[
                    (Key::On, Some(&on)),
                    (Key::G, (lab == LabName::Rejection).then_some(SIMPLE)),
                    (Key::M, None),
                    (Key::Prior, None),
                    (Key::Pin, None),
                ],
            ),
        };
        Choice::new(name, fix, kind == present)
    };
    let plane = (lab == LabName::Rejection).then_some(SupportKind::Plane);
    let kinds = [SupportKind::Line, SupportKind::Integers].into_iter().chain(plane);
    Control::Switch { name: "Kind of support", choices: kinds.map(choice).collect() }
}

/// One axis of the support as text: as it was typed, where it was.
struct Ends {
    texts: [String; 2],
    separator: &'static str,
}

impl Ends {
    fn new(typed: Option<&str>, domain: &Domain) -> Self {
        let (texts, is_whole) = match typed.and_then(Domain::ends) {
            Some((ends, is_whole)) => (ends.map(|end| end.replace("−∞", "-inf").replace('∞', "inf")), is_whole),
            None => ([domain.span.lo, domain.span.hi].map(decimal::exact), domain.is_whole),
        };
        Self { texts, separator: if is_whole { ".." } else { "," } }
    }
}

/// `remark` stands after the last axis.
pub fn add_ends(section: &mut Section, scene: &Scene, domains: &[Domain], variables: &[String], remark: Text) {
    let mut typed = scene.text(Key::On).split(';');
    let axes: Vec<Ends> = domains.iter().map(|domain| Ends::new(typed.next(), domain)).collect();
    let joined: Vec<String> = axes.iter().map(|ends| ends.texts.join(ends.separator)).collect();
    for (axis, Ends { texts, separator }) in axes.iter().enumerate() {
        let (slot, from) = if axes.len() == 1 {
            (Slot::whole(Key::On), "from".into())
        } else {
            (Slot::of_axis(Key::On, &joined, axis), format!("{} from", words::letter(&variables[axis])))
        };
        let entry = |side: usize, label: &str| {
            Entry::new(
                Field::Item(slot.item(texts, side, separator)),
                label,
                texts[side].replace("-inf", "−∞").replace("inf", "∞"),
            )
        };
        let remark = if axis + 1 == axes.len() { remark.clone() } else { Text::default() };
        section.add(
            format!("support-{axis}"),
            Control::Entries { entries: vec![entry(0, &from), entry(1, "to")], remark },
        );
    }
}
