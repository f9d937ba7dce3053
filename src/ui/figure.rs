//! A figure on the page: its canvas, its description, its table view, and the handles laid over it.

use super::figure_canvas::{FigureCanvas, Overlay};
use super::{app, browser, draw, frame, gestures, widgets};
use crate::chart::figure::{Figure, Handle, HandleId};
use crate::model::card::FigureName;
use leptos::prelude::*;
use web_sys::{HtmlCanvasElement, ResizeObserver};

fn attach(name: FigureName, element: HtmlCanvasElement, overlay: Overlay) {
    let observer = ResizeObserver::new(&browser::function(Box::new(|_| app::with(draw::follow_layout))))
        .ok()
        .inspect(|observer| observer.observe(&element));
    // A finger on the envelope drags it. Anywhere else it scrolls the page.
    browser::listen(&element, "touchstart", |event| {
        if app::with(|app| app.canvases.iter().any(|canvas| canvas.hold.is_some())) {
            event.prevent_default();
        }
    });
    let canvas = FigureCanvas {
        name,
        element,
        observer,
        overlay,
        measures: None,
        figure: Figure::default(),
        look: None,
        hold: None,
    };
    app::with(|app| app.canvases.push(canvas));
}

fn detach(overlay: Overlay) {
    let gone =
        app::with(|app| Some(app.canvases.remove(app.canvases.iter().position(|canvas| canvas.overlay == overlay)?)));
    gone.and_then(|canvas| canvas.observer).inspect(|observer| observer.disconnect());
}

pub fn figure(name: FigureName) -> AnyView {
    let overlay = Overlay { handles: RwSignal::new(Vec::new()), table: RwSignal::new(None) };
    let canvas = NodeRef::<leptos::html::Canvas>::new();
    canvas.on_load(move |canvas| attach(name, canvas, overlay));
    on_cleanup(move || detach(overlay));
    let handle = move |id: HandleId| {
        let found = move |show: fn(&Handle) -> String| {
            overlay.handles.with(|handles| handles.iter().find(|handle| handle.id == id).map(show))
        };
        view! {
            <button
                class="handle"
                aria-describedby="handle-help"
                aria-label=move || found(|handle| handle.name.clone())
                style=move || found(|handle| format!("left:{:.3}rem;top:{:.3}rem", handle.at[0] / 16.0, handle.at[1] / 16.0))
                on:keydown=move |event| gestures::press_key(name, id, &event)
                on:blur=|_| gestures::leave_handle()
            />
        }
        .into_any()
    };
    let toggle_table = move |_| {
        overlay.table.update(|table| *table = if table.is_some() { None } else { Some(Vec::new()) });
        app::with(frame::wake);
    };
    view! {
        <div class="figure" data-figure=name.0>
            <div
                class="surface"
                on:pointerdown=move |event| gestures::press(name, &event)
                on:pointermove=move |event| gestures::pull(name, &event)
                on:pointerup=|_| gestures::let_go()
                on:pointercancel=|_| gestures::let_go()
                on:dblclick=move |event| gestures::double_click(name, &event)
            >
                <canvas node_ref=canvas role="img" aria-label="A figure" />
                {widgets::keyed(Box::new(move || overlay.handles.with(|handles| handles.iter().map(|handle| handle.id.0.to_string()).collect())), Box::new(move |id| handle(HandleId(id.parse().unwrap_or(0)))))}
            </div>
            <div class="as-table scrolls" tabindex="0" role="group" aria-label=format!("The {} figure as a table", name.0) hidden=move || overlay.table.with(Option::is_none) inner_html=move || overlay.table.get().map(|rows| widgets::table(&rows)) />
            <button class="table-toggle" title="Show as a table" aria-label=format!("Show the {} figure as a table", name.0) aria-pressed=move || overlay.table.with(Option::is_some).to_string() on:click=toggle_table />
        </div>
    }
    .into_any()
}
