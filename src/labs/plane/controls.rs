//! The controls of rejection in the plane.

use super::model::{Plane, axis_texts};
use crate::density::families;
use crate::labs::envelope::proposal_controls::{AxisControls, Purpose};
use crate::labs::envelope::{height_controls, target_controls};
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::Section;
use crate::model::field::Slot;
use crate::model::lab::{Controls, Gesture};
use crate::rejection::plane_fit;

impl Controls for Plane {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        let (surface, proposals) = (&self.target.surface, &self.problem.proposals);
        let mut section = Section::new(ControlGroup::Proposal, "Proposal $g$, an axis at a time", &[Key::G]);
        let typed = Some(axis_texts(scene)).filter(|parts| parts.len() == 2);
        let text = |axis: usize| {
            let fitted = proposals[axis].member.as_ref().map(|member| member.text());
            let own = typed
                .as_ref()
                .map(|parts| parts[axis])
                .map(|(_, text)| text)
                .filter(|text| fitted.is_none() || families::find(text.trim(), false).is_none());
            own.map(String::from).or(fitted).unwrap_or_default()
        };
        let texts = [0, 1].map(text);
        for (axis, purpose) in [Purpose::ProposalForX, Purpose::ProposalForY].into_iter().enumerate() {
            let controls = AxisControls {
                purpose,
                slot: Slot::of_axis(Key::G, &texts, axis),
                typed: &texts[axis],
                member: proposals[axis].member.as_ref(),
                sketch: plane_fit::sketch(surface, axis),
                is_whole: false,
            };
            controls.add_to(&mut section, scene, &self.typed_target, Vec::new());
        }
        vec![
            target_controls::target_section(
                scene,
                &self.typed_target,
                &surface.domains,
                target_controls::area_for(scene, &self.scene, surface.volume.ln_total),
            ),
            section,
            height_controls::section(&self.envelope, scene, &self.scene),
        ]
    }

    fn after(&self, _: Gesture, _: &Scene, _: &Options) -> Option<Scene> {
        None
    }
}
