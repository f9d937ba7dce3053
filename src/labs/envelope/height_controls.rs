//! The controls of M.

use super::{Envelope, typed_m, verdict_words};
use crate::link::keywords::ControlGroup;
use crate::link::scene::TARGET;
use crate::link::scene::{Key, Scene};
use crate::link::value;
use crate::model::controls::{Control, Entry, Section, Slider};
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::model::track::{Spacing, Track};
use crate::numeric::decimal;

/// On the log scale: the slider runs from a third of M* to five times it.
const TRACK_BELOW: f64 = 1.1;
const TRACK_ABOVE: f64 = 1.65;
/// Where M* is hidden or there is none, the track is laid out for an M* of about twice the ratio of the areas.
const GUESSED_WASTE: f64 = 0.8;

/// `analysed` is the scene that the envelope is of.
pub fn section(envelope: &Envelope, scene: &Scene, analysed: &Scene) -> Section {
    // A hall and a frame have no room for its other names.
    let is_roomy = [Key::Embed, Key::Present].iter().all(|key| value::flag(scene.text(*key)) != Some(true));
    let title = if is_roomy { "Envelope height $M$ (books: $c$ or $k$)" } else { "Envelope height $M$" };
    let mut section = Section::new(ControlGroup::Height, title, &[Key::M]);
    let typed = typed_m::text(scene);
    let least = envelope.bound.peak().filter(|_| !envelope.hidden.least_m);
    let (ln_m, anchor) = (
        envelope.verdict.ln_m,
        least.map_or(envelope.ln_areas.target - envelope.ln_areas.proposal + GUESSED_WASTE, |peak| peak.ln),
    );
    let track = Track {
        least_valid: least.map(|peak| peak.ln),
        ..Track::new((anchor - TRACK_BELOW).min(ln_m), (anchor + TRACK_ABOVE).max(ln_m), Spacing::Logarithmic)
    };
    let caption = match least {
        Some(peak) => format!(
            "$M*$ = {} {}",
            decimal::pretty(&verdict_words::least_m(peak)),
            if envelope.is_level {
                "wherever $f$ > 0".into()
            } else {
                verdict_words::maximiser(peak, &envelope.variables)
            }
        ),
        None if envelope.hidden.least_m => String::new(),
        None => "No $M$ is valid".into(),
    };
    // Left to itself M is M*, so its value would give that away.
    let automatic = || {
        if envelope.hidden.theory || !scene.agrees_on(&TARGET, analysed) { "auto".into() } else { envelope.m_text() }
    };
    let entry = Entry::new(Field::Key(Key::M), "$M$", typed.map_or_else(automatic, String::from));
    section.add("M", Control::Slider(Slider { entry, track, value: ln_m, caption: caption.into() }));
    if !envelope.hidden.least_m {
        let fix = Fix::new(
            if least.is_some() { "Keep $M$ at the smallest valid value" } else { "Let the lab set $M$" },
            &[(Key::M, Some(envelope.m_text().as_str()).filter(|_| typed.is_none()))],
        );
        section.add("keep", Control::Tick { is_on: typed.is_none(), toggle: fix });
    }
    section
}
