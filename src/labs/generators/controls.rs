//! The generator's controls, and the turning of its cube.

use super::model::Generators;
use super::parameters;
use crate::link::examples;
use crate::link::hidden::Hidden;
use crate::link::keywords::{ControlGroup, LabName};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::methods::generator::Congruential;
use crate::model::controls::{Choice, Control, Entry, Section};
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::model::lab::{Controls, Gesture, Words};
use crate::numeric::decimal;
use crate::text::markup::Text;

const RANDU: Congruential = Congruential { a: 65_539, c: 0, m: 1 << 31 };

/// RANDU's triples satisfy 9x − 6y + z = a whole number, so its planes are edge on from atan(9/6).
const ALONG_THE_PLANES: &str = "56.31,0";
/// In degrees. At 90 the cube would flip over.
const STEEPEST_TILT: f64 = 89.0;
const ANGLE_STEP: f64 = 0.1;

impl Controls for Generators {
    fn sections(&self, scene: &Scene) -> Vec<Section> {
        let mut section = Section::new(ControlGroup::Target, "Generator", &[Key::Recipe, Key::With, Key::Seed]);
        let preset = |example: &examples::Example| {
            let mut fix = example_menu::switch_to(example.title, &example.scene);
            fix.changes.extend([Key::Seed, Key::Turn].map(|key| (key, example.scene.get(key).map(String::from))));
            Choice::new(example.title, fix, example.scene.agrees_on(&[Key::Recipe, Key::With, Key::U], scene))
        };
        section.add(
            "preset",
            Control::Menu {
                name: "Preset".into(),
                choices: examples::of_lab(LabName::Generators).map(preset).collect(),
                button: None,
            },
        );
        let field = |field: Field, label: &str, text: &str| Control::Entries {
            entries: vec![Entry::new(field, label, text)],
            remark: Text::default(),
        };
        if self.rule().is_some() {
            section.add("rule", Control::Remark("$X$ ← ($aX$ + $c$) mod $m$, and $U$ = $X$/$m$".into()));
            for name in parameters::NAMES {
                section
                    .add(name, field(Field::Letter(name.into()), &format!("${name}$"), &parameters::text(scene, name)));
            }
        }
        section.add("seed", field(Field::Key(Key::Seed), "seed", scene.text(Key::Seed)));
        self.notes().into_iter().for_each(|note| section.add("note", Control::Remark(note)));
        let Some(rule) = self.rule() else { return vec![section] };
        if rule == RANDU {
            section.add(
                "planes",
                Control::Buttons(vec![Fix::new("Look along the planes", &[(Key::Turn, Some(ALONG_THE_PLANES))])]),
            );
        }
        if Hidden::of(scene).theory {
            return vec![section];
        }
        let mut theorem = Section::new(ControlGroup::Proposal, "Hull–Dobell conditions", &[]);
        let conditions = [
            "$c$ and $m$ are coprime",
            "every prime factor of $m$ divides $a$\u{a0}−\u{a0}1",
            "4 divides $a$\u{a0}−\u{a0}1 if it divides $m$",
        ];
        for (condition, holds) in conditions.into_iter().zip(rule.hull_dobell()) {
            theorem.add(
                condition,
                Control::Remark(format!("`{}` {condition}", if holds { "✓ yes:" } else { "✕ no:" }).into()),
            );
        }
        vec![section, theorem]
    }

    /// The cube's drags are measured in degrees of turn and of tilt.
    fn after(&self, gesture: Gesture, scene: &Scene, _: &Options) -> Option<Scene> {
        let Gesture::Drag { to: [turn, tilt], .. } = gesture else { return None };
        let angles = [turn.rem_euclid(360.0), tilt.clamp(-STEEPEST_TILT, STEEPEST_TILT)]
            .map(|angle| decimal::exact(decimal::round_at(angle, ANGLE_STEP)));
        Some(scene.with(&[(Key::Turn, Some(&angles.join(",")))]))
    }
}
