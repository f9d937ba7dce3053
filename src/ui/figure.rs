//! A figure on the page: its canvas, its description, its table view, and the handles laid over it.

use super::figure_canvas::{FigureCanvas, Overlay};
use super::{app, browser, draw, frame, gestures, prose, reactive};
use crate::chart::figure::{Figure, Handle};
use crate::model::card::FigureName;
use crate::text::markup::verbatim;
use leptos::html;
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

/// A real button over a handle, so that it takes the focus and the arrow keys.
fn handle(name: FigureName, handle: RwSignal<Handle>) -> AnyView {
    let place =
        move || handle.with(|handle| format!("left:{:.3}rem;top:{:.3}rem", handle.at[0] / 16.0, handle.at[1] / 16.0));
    let id = handle.with_untracked(|handle| handle.id);
    view! {
        <button
            class="handle"
            aria-description="The arrow keys move it. Hold Shift for larger steps."
            aria-label=move || handle.with(|handle| handle.name.clone())
            style=place
            on:keydown=move |event| gestures::press_key(name, id, &event)
            on:blur=|_| gestures::leave_handle()
        />
    }
    .into_any()
}

#[component]
pub fn FigureView(name: FigureName) -> impl IntoView {
    let overlay @ Overlay { handles, table } = Overlay { handles: RwSignal::default(), table: RwSignal::default() };
    let canvas = NodeRef::<html::Canvas>::new();
    canvas.on_load(move |canvas| attach(name, canvas, overlay));
    on_cleanup(move || detach(overlay));
    let key = |handle: &Handle| handle.id.0.to_string();
    let child = move |wanted: String| {
        let find = move || handles.with(|handles| handles.iter().find(|handle| key(handle) == wanted).cloned());
        Some(handle(name, reactive::following(Box::new(find))?))
    };
    let cells = |row: Vec<String>| row.iter().map(|cell| verbatim(cell).into()).collect();
    let rows = move || table.get().map_or(().into_any(), |rows| prose::table(rows.into_iter().map(cells).collect()));
    let toggle_table = move |_| {
        table.update(|table| *table = if table.is_some() { None } else { Some(Vec::new()) });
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
                {reactive::keyed(move || handles.with(|handles| handles.iter().map(key).collect()), child)}
            </div>
            <div
                class="as-table scrolls"
                tabindex="0"
                role="group"
                aria-label=format!("The {} figure as a table", name.0)
                hidden=move || table.with(Option::is_none)
            >
                {reactive::live(rows)}
            </div>
            <button
                class="table-toggle"
                title="Show as a table"
                aria-label=format!("Show the {} figure as a table", name.0)
                aria-pressed=move || table.with(Option::is_some).to_string()
                on:click=toggle_table
            />
        </div>
    }
    .into_any()
}
