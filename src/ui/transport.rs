//! Play, step, speed and the rest of the row under the stage.

use super::app::{self, App};
use super::display;
use super::widgets::{self, RangeInput, block, button, html, live_button, when};
use crate::link::options::FLAT_OUT;
use crate::link::scene::Key;
use crate::numeric::decimal;
use crate::session::player::Player;
use leptos::prelude::*;

/// The speed slider is logarithmic, with this many steps to a factor of ten.
const STEPS_A_DECADE: f64 = 5.0;

fn action(class: &'static str, label: &str, action: fn(&mut App)) -> AnyView {
    button(class, label, move || app::with(action))
}

fn speed() -> AnyView {
    let steps = STEPS_A_DECADE * FLAT_OUT.log10();
    let speed = || display::get().options.with(|options| options.speed);
    let words =
        move || if speed() >= FLAT_OUT { "flat out".into() } else { format!("{}/s", decimal::print(speed(), 2)) };
    let slide = move |step: f64| {
        let text = if step >= steps {
            "max".into()
        } else {
            decimal::exact(decimal::round_to(10_f64.powf(step / STEPS_A_DECADE), 2))
        };
        app::with(|app| app.set(Key::Speed, Some(&text)));
    };
    let state = Box::new(move || (steps, STEPS_A_DECADE * speed().log10(), words()));
    let range = widgets::range(RangeInput {
        name: Box::new(|| "Speed".into()),
        state,
        slide: Box::new(slide),
        hold: Box::new(drop),
    });
    block("speed", vec![range, html("name", words)])
}

pub fn transport() -> AnyView {
    let state = display::get().transport;
    let is_playing = move || state.with(|state| state.is_playing);
    let play = move || if is_playing() { "<i class=\"pause\"></i>Pause" } else { "<i class=\"play\"></i>Play" }.into();
    let pin = move || {
        live_button(
            "pin",
            Box::new(|| "Pin".into()),
            Box::new(move || state.with(|state| state.is_pinned)),
            Box::new(|| app::with(App::toggle_pin)),
        )
    };
    let buttons = vec![
        live_button("primary", Box::new(play), Box::new(|| None), Box::new(|| app::with(App::toggle_play))),
        action("", "Step", |app| app.drive(Player::step)),
        action("", "+1,000", |app| app.add(1000)),
        action("extra", "+100,000", |app| app.add(100_000)),
        speed(),
        when(move || state.with(|state| state.is_pinned.is_some()), pin),
        action("", "Reset", App::reset),
        action("extra", "New seed", App::new_seed),
    ];
    view! { <div class="transport" role="group" aria-label="Run">{buttons}</div> }.into_any()
}

/// A long run's progress, which shows even where the transport does not.
pub fn progress() -> AnyView {
    let percent = || display::get().transport.with(|state| state.progress);
    let bar = move || {
        percent().map_or(String::new(), |percent| {
            format!("<progress max=\"100\" value=\"{percent}\" aria-label=\"Progress of the run\"></progress>")
        })
    };
    when(move || percent().is_some(), move || block("progress", vec![html("bar", bar), action("", "Stop", App::stop)]))
}
