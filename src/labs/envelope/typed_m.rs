//! Reads the key `M`.

use crate::formula::constant;
use crate::formula::graph::Values;
use crate::link::scene::{Key, Scene};
use crate::model::failure::{Failure, Fix};
use crate::model::input_words;
use crate::numeric::decimal;

/// `None` if M is left to the lab.
pub fn text(scene: &Scene) -> Option<&str> {
    scene.get(Key::M).filter(|text| !text.trim().eq_ignore_ascii_case("auto"))
}

/// ln M, or `None` for the smallest valid M.
pub fn read(scene: &Scene, values: &Values) -> Result<Option<f64>, Failure> {
    let Some(text) = text(scene) else {
        return Ok(None);
    };
    let m = constant::read(text, values).map_err(|error| input_words::unreadable(scene, Key::M, &error))?;
    if m.is_negative || !m.ln.is_finite() {
        let fix = Fix::new("Use the smallest valid $M$", &[(Key::M, None)]);
        return Err(input_words::refused(
            Key::M,
            format!("It must be a positive, finite number, but it is {}.", decimal::print(m.value, 6)),
        )
        .fixed_by(Some(fix)));
    }
    Ok(Some(m.ln))
}
