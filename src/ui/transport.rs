//! Play, step, speed and the rest of the row under the stage.

use super::app::{self, App};
use super::display;
use super::prose::{self, block, live_block};
use super::reactive::{live, when};
use super::widgets::{self, Thumb, button};
use crate::link::options::FLAT_OUT;
use crate::link::scene::Key;
use crate::numeric::decimal;
use crate::session::player::Player;
use leptos::prelude::*;
use std::rc::Rc;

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
    let thumb = move || Thumb { name: "Speed".into(), steps, step: STEPS_A_DECADE * speed().log10(), text: words() };
    let range = widgets::range(Box::new(thumb), Box::new(slide), Rc::new(drop));
    block("speed", vec![range, live_block("name", move || prose::plain(words()))])
}

#[component]
pub fn TransportRow() -> impl IntoView {
    let state = display::get().transport;
    let play = move || {
        let (icon, label) = if state.with(|state| state.is_playing) { ("pause", "Pause") } else { ("play", "Play") };
        view! { <i class=icon />{label} }.into_any()
    };
    let is_pinned = move || state.with(|state| state.is_pinned);
    let pin = move || {
        widgets::toggle("pin", prose::plain("Pin"), Box::new(is_pinned), Box::new(|| app::with(App::toggle_pin)))
    };
    let buttons = vec![
        widgets::button_with("primary", live(play), || app::with(App::toggle_play)),
        action("", "Step", |app| app.drive(Player::step)),
        action("", "+1,000", |app| app.add(1000)),
        action("extra", "+100,000", |app| app.add(100_000)),
        speed(),
        when(move || is_pinned().is_some(), pin),
        action("", "Reset", App::reset),
        action("extra", "New seed", App::new_seed),
    ];
    view! { <div class="transport" role="group" aria-label="Run">{buttons}</div> }.into_any()
}

/// A long run's progress, which shows even where the transport does not.
#[component]
pub fn RunProgress() -> impl IntoView {
    let percent = || display::get().transport.with(|state| state.progress);
    when(
        move || percent().is_some(),
        move || widgets::progress("progress", "Progress of the run", Box::new(percent), || app::with(App::stop)),
    )
}
