//! The controls of adaptive rejection, which has no M to set.

use super::model::Adaptive;
use crate::labs::envelope::proposal_controls::{AxisControls, Purpose};
use crate::labs::envelope::target_controls;
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Choice, Control, Section};
use crate::model::failure::Fix;
use crate::model::field::Slot;
use crate::model::lab::{Controls, Gesture};
use crate::rejection::best_fit::sketch;

impl Controls for Adaptive {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        let mut section = Section::new(ControlGroup::Proposal, "Proposal $g$", &[Key::G]);
        let axis = AxisControls {
            purpose: Purpose::Proposal,
            slot: Slot::whole(Key::G),
            typed: scene.text(Key::G),
            member: None,
            sketch: sketch(&self.law),
            is_whole: false,
        };
        axis.add_to(
            &mut section,
            scene,
            &self.typed_target,
            vec![Choice::new("adaptive", Fix::new("Adaptive", &[]), true)],
        );
        let about = "Tangents to ln $f$ make the envelope, and chords make a squeeze. A dart under the squeeze is accepted without evaluating $f$.";
        section.add("about", Control::Remark(about.into()));
        vec![
            target_controls::target_section(
                scene,
                &self.typed_target,
                &[self.law.domain()],
                target_controls::area_for(scene, &self.scene, self.law.table.ln_area),
            ),
            section,
        ]
    }

    fn after(&self, _: Gesture, _: &Scene, _: &Options) -> Option<Scene> {
        None
    }
}
