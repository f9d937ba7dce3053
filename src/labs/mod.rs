//! The labs.

pub mod adaptive;
pub mod ball;
pub mod draw;
pub mod edit;
pub mod envelope;
pub mod generators;
pub mod line;
pub mod plane;
pub mod recipes;

use crate::labs::adaptive::model::Adaptive;
use crate::labs::ball::model::Ball;
use crate::labs::envelope::typed_target::TypedTarget;
use crate::labs::line::model::Line;
use crate::labs::plane::model::Plane;
use crate::link::scene::{Key, Scene};
use crate::model::failure::{Failure, Fix};
use crate::model::input_words;
use crate::model::lab::{Before, Model};
use std::rc::Rc;

pub fn build(scene: &Scene, before: Before) -> Result<Rc<dyn Model>, Failure> {
    if scene.get(Key::Ball).is_some() {
        return Ok(Rc::new(Ball::new(scene)?));
    }
    let typed_target = TypedTarget::new(scene)?;
    if scene.get(Key::Prior).is_some() && (scene.get(Key::G).is_some() || typed_target.domains.len() == 2) {
        let fix = Fix::new("Leave the prior out", &[(Key::Prior, None)]);
        Err(input_words::refused(
            Key::Prior,
            "The prior is the proposal, on one axis. It cannot be combined with g, or with the plane.",
        )
        .fixed_by(Some(fix)))
    } else if scene.text(Key::G).trim().eq_ignore_ascii_case("adaptive") {
        Ok(Rc::new(Adaptive::new(scene, typed_target)?))
    } else if typed_target.domains.len() == 2 {
        Ok(Rc::new(Plane::new(scene, typed_target, before)?))
    } else {
        Ok(Rc::new(Line::new(scene, typed_target, before)?))
    }
}
