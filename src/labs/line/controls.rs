//! The controls of rejection on one axis.

use super::model::Line;
use super::target::KnownSection;
use super::{gestures, knot_edits, linkage};
use crate::density::family::Sketch;
use crate::density::kind::ProposalKind;
use crate::density::knots::Knots;
use crate::density::support::Domain;
use crate::labs::envelope::proposal_controls::{AxisControls, Purpose};
use crate::labs::envelope::typed_proposal::{self, TypedProposal};
use crate::labs::envelope::{flaw_words, height_controls, target_controls, weights};
use crate::link::keywords::{ControlGroup, HeightScale, Keyword, SIMPLE};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::task;
use crate::model::controls::{Choice, Control, Entry, Section};
use crate::model::failure::Fix;
use crate::model::field::{Field, Slot};
use crate::model::lab::{Controls, Gesture};
use crate::rejection::best_fit::sketch;

/// A longer table would not be edited by hand.
const MOST_TYPED_WEIGHTS: f64 = 200.0;

/// The envelopes that are neither a family nor a formula.
fn other_envelopes(line: &Line, typed: &str) -> Vec<Choice> {
    let span = line.target.law.domain().span;
    if line.is_whole() {
        let flat = weights::text(&vec![1.0; (span.width() + 1.0).min(MOST_TYPED_WEIGHTS) as usize]);
        let table = Choice::new(
            "table",
            Fix::new("Table of weights", &[(Key::G, Some(&flat)), (Key::M, None)]),
            typed.trim_start().starts_with('['),
        );
        return (span.width() < MOST_TYPED_WEIGHTS && task::permits(&line.scene, ProposalKind::Weights)
            || table.is_chosen)
            .then_some(table)
            .into_iter()
            .collect();
    }
    let built = |(is_stepped, label): (bool, &str)| {
        let ((knots, m), name) = (knot_edits::first_knots(line, is_stepped), Knots::name(is_stepped));
        let support = line.target.law.occupied();
        // Knots cannot reach to infinity, so the target is cut where they end.
        let cut = flaw_words::support_text(Domain::line(knots.span()));
        let on = if support.width().is_finite() { line.scene.get(Key::On) } else { Some(cut.as_str()) };
        Choice::new(
            name,
            Fix::new(label, &[(Key::G, Some(&knots.text())), (Key::M, Some(&m)), (Key::On, on)]),
            typed.trim_start().starts_with(name),
        )
    };
    // A challenge's target cannot be cut.
    let can_cover = line.target.law.occupied().width().is_finite() || !line.envelope.hidden.target_controls;
    let offered = |(is_stepped, label): (bool, &str)| {
        let is_permitted = task::permits(&line.scene, ProposalKind::Knots { is_stepped, pieces: 1 });
        Some(built((is_stepped, label))).filter(|choice| choice.is_chosen || can_cover && is_permitted)
    };
    let mut choices: Vec<Choice> =
        [(true, "Your own steps"), (false, "Your own lines")].into_iter().filter_map(offered).collect();
    if !line.envelope.hidden.least_m {
        choices.push(Choice::new(
            "adaptive",
            Fix::new("Adaptive", &[(Key::G, Some("adaptive")), (Key::M, None), (Key::Pin, None)]),
            false,
        ));
    }
    choices
}

/// It is kept while only M and the proposal move.
fn target_section(line: &Line, scene: &Scene) -> Section {
    let basis_of = |scene: &Scene| scene.with(&[(Key::M, None), (Key::G, scene.get(Key::G).map(|_| SIMPLE))]);
    let (law, basis) = (&line.target.law, basis_of(scene));
    let is_own = basis == basis_of(&line.scene);
    if let Some(known) = line.target.section.borrow().as_ref().filter(|known| is_own && known.basis == basis) {
        return known.section.clone();
    }
    let area = target_controls::area_for(scene, &line.scene, law.table.ln_area);
    let mut section = target_controls::target_section(scene, &line.typed_target, &[law.domain()], area);
    if typed_proposal::key(scene) == Key::Prior {
        linkage::add_simulator(&mut section, scene);
    }
    line.target.section.replace(is_own.then(|| KnownSection { basis, section: section.clone() }));
    section
}

fn sections(line: &Line, scene: &Scene) -> Vec<Section> {
    let (law, key) = (&line.target.law, typed_proposal::key(scene));
    let target = target_section(line, scene);
    let mut section = Section::new(
        ControlGroup::Proposal,
        if key == Key::Prior { "Prior $g$, the proposal" } else { "Proposal $g$" },
        &[Key::G, Key::Prior],
    );
    // The last picture's proposal is shown as the lab's pick only if it was one.
    let (is_simple, was_simple) = (typed_proposal::is_simple(scene), typed_proposal::is_simple(&line.scene));
    let (picked, member) =
        (line.proposal_text(), line.problem.proposal.member.as_ref().filter(|_| was_simple || !is_simple));
    let typed = if is_simple && was_simple && member.is_none() { &picked } else { scene.text(key) };
    let mut sketch = sketch(law);
    if key == Key::Prior {
        sketch = Sketch { centre: line.axes.x.middle(), spread: line.axes.x.width() / 4.0, ..sketch };
    }
    let axis = AxisControls {
        purpose: if key == Key::Prior { Purpose::Prior } else { Purpose::Proposal },
        slot: Slot::whole(key),
        typed,
        member,
        sketch,
        is_whole: line.is_whole(),
    };
    let others = if key == Key::G { other_envelopes(line, typed) } else { Vec::new() };
    let is_other = others.iter().any(|choice| choice.is_chosen);
    axis.add_to(&mut section, scene, &line.typed_target, others);
    if is_other {
        section.add(
            "listed",
            target_controls::formula_control(
                scene,
                Entry::new(Field::Key(key), if line.is_whole() { "Proposal weights" } else { "Knots" }, typed),
                None,
                line.is_whole(),
            ),
        );
    }
    if let TypedProposal::Knots(knots) = &line.typed_proposal {
        let button =
            |label: &str, knots: Option<Knots>| knots.map(|knots| Fix::new(label, &[(Key::G, Some(&knots.text()))]));
        let has_room =
            task::permits(scene, ProposalKind::Knots { is_stepped: knots.is_stepped, pieces: knots.points.len() });
        let buttons = [
            button("Add a knot", knot_edits::with_knot(knots, None).filter(|_| has_room)),
            button("Remove one", knot_edits::without_knot(knots, None)),
        ];
        section.add("knots", Control::Buttons(buttons.into_iter().flatten().collect()));
        section.add("knots-help", Control::Remark("Drag the knots. Double-click to add or remove one.".into()));
    }
    let mut height = height_controls::section(&line.envelope, scene, &line.scene);
    let is_on = HeightScale::read(scene.text(Key::Scale)) == Some(HeightScale::Log);
    if is_on || line.envelope.shows_fault() && line.envelope.wrong_rule.is_none() && !line.envelope.is_exact() {
        let toggle =
            Fix::new("Log scale, to see the tails", &[(Key::Scale, (!is_on).then_some(HeightScale::Log.name()))]);
        height.add("scale", Control::Tick { is_on, toggle });
    }
    vec![target, section, height]
}

impl Controls for Line {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        sections(self, scene)
    }

    fn after(&self, gesture: Gesture, scene: &Scene, options: &Options) -> Option<Scene> {
        gestures::apply(self, gesture, scene, options)
    }
}
