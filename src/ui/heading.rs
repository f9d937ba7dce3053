//! The line over the stage: the place in a list, the title, and in a hall or an embed what is being sampled.

use super::algorithm;
use super::prose::{self, block, live_block};
use super::reactive::{live, when};
use super::{app, brief, display, loading, widgets};
use leptos::prelude::*;

fn pager() -> AnyView {
    let place = || {
        display::get()
            .options
            .with(|options| options.list)
            .map_or(String::new(), |place| format!("{} / {}", place.index + 1, place.count))
    };
    let parts = vec![
        widgets::button_with("quiet", prose::icon("←", "Previous scene"), || app::with(|app| app.turn_scene(false))),
        live(move || prose::plain(place())),
        widgets::button_with("quiet", prose::icon("→", "Next scene"), || app::with(|app| app.turn_scene(true))),
    ];
    block("pager", parts)
}

pub fn heading() -> AnyView {
    let display = display::get();
    let title = move || match display.options.with(|options| options.title.clone()) {
        title if title.is_empty() => ().into_any(),
        title if display.options.with(|options| options.list.is_some_and(|place| place.is_changed)) => {
            prose::heading(prose::span("outdated", prose::plain(format!("Changed from “{title}”"))))
        }
        title => prose::heading(prose::plain(title)),
    };
    let caption = move || {
        live_block("givens caption", move || {
            prose::all(display.caption.get().iter().map(algorithm::statement).collect())
        })
    };
    let has_caption = move || {
        display.options.with(|options| (options.is_presenting || options.is_embedded) && options.asked.is_none())
    };
    block(
        "heading",
        vec![
            when(move || display.options.with(|options| options.list.is_some()), pager),
            live(title),
            when(has_caption, caption),
            loading::view(&brief::BRIEF),
        ],
    )
}
