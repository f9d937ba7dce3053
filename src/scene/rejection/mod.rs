//! The rejection lab: from a scene's text to a model that can run.

pub mod adaptive;
pub mod axes;
pub mod ball;
pub mod bayes;
pub mod code;
pub mod drag;
pub mod frame;
pub mod height;
pub mod line;
pub mod plane;
pub mod proposal;
pub mod proposal_panel;
mod set;
pub mod sheet;
pub mod studied;
pub mod target;
pub mod target_panel;
pub mod weights;

use super::failure::{Failure, Fix};
use super::model::{Before, Model};
use super::words::input;
use crate::link::scene::{Key, Scene};
use std::rc::Rc;

pub fn build(scene: &Scene, before: Before) -> Result<Rc<dyn Model>, Failure> {
    if scene.get(Key::Ball).is_some() {
        return Ok(Rc::new(ball::Ball::new(scene)?));
    }
    let typed_target = target::TypedTarget::new(scene)?;
    if scene.get(Key::Prior).is_some() && (scene.get(Key::G).is_some() || typed_target.domains.len() == 2) {
        let fix = Fix::new("Leave the prior out", &[(Key::Prior, None)]);
        Err(input::refused(
            Key::Prior,
            "The prior is the proposal, on one axis. It cannot be combined with g, or with the plane.",
        )
        .fixed_by(Some(fix)))
    } else if scene.text(Key::G).trim().eq_ignore_ascii_case("adaptive") {
        Ok(Rc::new(adaptive::Adaptive::new(scene, typed_target)?))
    } else if typed_target.domains.len() == 2 {
        Ok(Rc::new(plane::Plane::new(scene, typed_target, before)?))
    } else {
        Ok(Rc::new(line::Line::new(scene, typed_target, before)?))
    }
}
