//! A slider with its name, its marks and its field.

use super::app::{self, App};
use super::prose::{block, live_block, sentence};
use super::widgets::{self, Thumb};
use super::{fields, reactive};
use crate::model::controls::{Control, Slider};
use crate::model::track::Track;
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::Rc;

/// The stretch below the least valid value, and the caption under that value. With no valid value, it is all shaded.
fn marks(slider: &Slider, track: Track) -> AnyView {
    // Half the caption's width, so that it does not leave the column.
    let reach = 0.27 * slider.caption.plain().chars().count() as f64;
    let (shade, left) = match track.least_valid.map(|least| 100.0 * track.share(least)) {
        Some(share) => (format!("width:{share:.1}%"), format!("left:clamp({reach:.1}em - .5rem,{share:.1}%,100%)")),
        None if slider.caption.is_empty() => return ().into_any(),
        None => ("width:calc(100% + .5rem);border:0".into(), "left:50%".into()),
    };
    view! { <i style=shade /><span style=left>{sentence(&slider.caption)}</span> }.into_any()
}

pub fn slider(control: RwSignal<Control>) -> Option<AnyView> {
    let slider =
        reactive::following(Box::new(
            move || if let Control::Slider(slider) = control.get() { Some(slider) } else { None },
        ))?;
    // The track is frozen while the thumb is held, so that it cannot shift under the hand.
    let frozen = RwSignal::new(None::<Track>);
    let track = move || frozen.get().unwrap_or_else(|| slider.with(|slider| slider.track));
    let thumb = move || {
        let (Slider { entry, value, .. }, track) = (slider.get(), track());
        Thumb {
            name: format!("{} slider", entry.name()),
            steps: track.steps(),
            step: track.steps() * track.share(value),
            text: entry.text,
        }
    };
    let slide = move |step: f64| {
        let (entry, text) = untrack(|| (slider.get().entry, track().text_at(step)));
        app::with(|app| app.edit(&entry.field, &text, &format!("sliding {}", entry.label), false));
    };
    let is_held = Cell::new(false);
    let hold = move |is_down: bool| {
        if is_held.replace(is_down) != is_down {
            frozen.try_set(slider.try_with_untracked(|slider| slider.track).filter(|_| is_down));
            app::with(if is_down { App::hold } else { App::release });
        }
    };
    let range = widgets::range(Box::new(thumb), Box::new(slide), Rc::new(hold));
    let parts = vec![
        live_block("name", move || slider.with(|slider| sentence(&slider.entry.label))),
        block("track", vec![live_block("marks", move || marks(&slider.get(), track())), range]),
        fields::text_field(Box::new(move || Some(slider.get().entry))),
    ];
    Some(block("slider", parts))
}
