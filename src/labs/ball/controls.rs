//! The dimension is all that there is to set.

use super::model::Ball;
use crate::link::keywords::{ControlGroup, LabName};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::controls::{Control, Entry, Section, Slider};
use crate::model::example_menu;
use crate::model::field::Field;
use crate::model::lab::{Controls, Gesture};
use crate::model::track::{Spacing, Track};
use crate::stats::tally::MOST_DIMENSIONS;

impl Controls for Ball {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        let mut target = Section::new(ControlGroup::Target, "A ball in a cube", &[]);
        target.examples = example_menu::choices(LabName::Rejection);
        target.add("about", Control::Remark("Throw a dart evenly into the cube from −1 to 1 on every axis, and keep it if it is within 1 of the centre.".into()));
        let mut dimension = Section::new(ControlGroup::Height, "Dimension $d$", &[Key::Ball]);
        let track = Track::new(1.0, MOST_DIMENSIONS as f64, Spacing::Whole);
        dimension.add(
            "d",
            Control::Slider(Slider::new(
                Entry::new(Field::Key(Key::Ball), "$d$", scene.text(Key::Ball)),
                track,
                self.dimension as f64,
            )),
        );
        vec![target, dimension]
    }

    fn after(&self, _: Gesture, _: &Scene, _: &Options) -> Option<Scene> {
        None
    }
}
