//! A figure on the page: its canvas, its description, its table view, and the handles laid over it.

use super::app::{self, App};
use super::{browser, canvas, display, frame, host, widgets};
use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, Handle, HandleId, Point, View, along};
use crate::chart::plot::Plot;
use crate::link::scene::{Key, Scene};
use crate::model::card::FigureName;
use crate::model::lab::{Gesture, Model};
use leptos::prelude::*;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlCanvasElement, KeyboardEvent, MouseEvent, PointerEvent, ResizeObserver};

/// In a figure's pixels: how near a press must be, and how far it must move before an axis follows it.
const REACH: f64 = 16.0;
const SLACK: f64 = 5.0;

pub struct FigureCanvas {
    panel: FigureName,
    canvas: HtmlCanvasElement,
    observer: Option<ResizeObserver>,
    shown: Shown,
    /// Its size in a figure's pixels, and device pixels to one of those. Asking each frame would force a layout.
    measures: Option<(Point, f64)>,
    /// As last drawn, and how.
    figure: Figure,
    look: (f64, bool),
    grip: Option<Hold>,
}

#[derive(Clone, Copy)]
struct Shown {
    handles: RwSignal<Vec<Handle>>,
    /// Markup, while the table view is open.
    table: RwSignal<Option<String>>,
}

/// A drag in progress. It works on the model as it was at the start, so that rounding does not add up.
struct Hold {
    model: Rc<dyn Model>,
    scene: Scene,
    handle: HandleId,
    /// The scales at the start, which for a cube move with the drag.
    plot: Option<Plot>,
    pressed: Point,
    from: Point,
    is_free: [bool; 2],
}

pub fn compose(app: &App, panel: FigureName, size: Point, wants_table: bool) -> Figure {
    let (session, player) = (&app.session, &app.player);
    let phase = if player.beat != Beat::Rest && browser::matches_media("(prefers-reduced-motion: reduce)") {
        1.0
    } else {
        player.phase
    };
    let view = View {
        beat: player.beat,
        phase,
        features_trial: player.features_trial(session),
        wants_table,
        ..session.view(size)
    };
    session.figure(panel, &view)
}

/// Gives whether any surface has changed its size or density.
fn measure(app: &mut App) -> bool {
    let zoom = browser::zoom();
    let scale = zoom * window().device_pixel_ratio().clamp(1.0, 4.0);
    app.canvases.iter_mut().fold(false, |is_changed, surface| {
        let bounds = surface.canvas.get_bounding_client_rect();
        let measures = ([bounds.width() / zoom, bounds.height() / zoom], scale);
        is_changed | (surface.measures.replace(measures) != Some(measures))
    })
}

/// Draws at once, so that no frame shows a stretched picture.
pub fn follow_layout(app: &mut App) {
    if measure(app) && app.is_on_screen {
        draw_all(app);
    }
}

pub fn draw_all(app: &mut App) {
    if app.canvases.iter().any(|surface| surface.measures.is_none()) {
        measure(app);
    }
    let is_dark = host::is_dark(&app.session.options);
    for place in 0..app.canvases.len() {
        let FigureCanvas { panel, shown, measures: Some((size, scale)), .. } = app.canvases[place] else { continue };
        let (look, wants_table) = ((scale, is_dark), shown.table.with_untracked(Option::is_some));
        let figure = compose(app, panel, size, wants_table);
        let surface = &mut app.canvases[place];
        if figure.marks != surface.figure.marks || figure.size != surface.figure.size || look != surface.look {
            canvas::paint(&surface.canvas, &figure, look.0, is_dark);
        }
        if figure.description != surface.figure.description {
            let _ = surface.canvas.set_attribute("aria-label", figure.description.trim());
        }
        display::update(shown.handles, if app.session.failure.is_some() { Vec::new() } else { figure.handles.clone() });
        display::update(shown.table, wants_table.then(|| widgets::table(&figure.table)));
        (surface.figure, surface.look) = (figure, look);
    }
}

/// Fonts change how a figure looks without changing its marks.
pub fn repaint_all(app: &mut App) {
    app.canvases.iter_mut().for_each(|surface| surface.look.0 = 0.0);
    frame::wake(app);
}

impl FigureCanvas {
    fn pointer(&self, event: &MouseEvent) -> Point {
        let (bounds, zoom) = (self.canvas.get_bounding_client_rect(), browser::zoom());
        [(f64::from(event.client_x()) - bounds.left()) / zoom, (f64::from(event.client_y()) - bounds.top()) / zoom]
    }

    /// The handle that a press at `at` takes, and the point that it takes it by.
    fn hit(&self, at: Point, reach: f64) -> Option<(HandleId, Point)> {
        let distance = |point: &Point| (point[0] - at[0]).hypot(point[1] - at[1]);
        let nearest = |points: Vec<(HandleId, Point)>, reach: f64| {
            points
                .into_iter()
                .filter(|point| distance(&point.1) <= reach)
                .min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)))
        };
        let in_area = || {
            self.figure
                .handles
                .first()
                .filter(|_| {
                    self.figure.grab_area.is_some_and(|area| area[0].contains(at[0]) && area[1].contains(at[1]))
                })
                .map(|handle| (handle.id, handle.at))
        };
        let on_curve = || {
            self.figure
                .grab_curve
                .iter()
                .flat_map(|curve| along(&curve.path, 3.0).into_iter().map(|point| (curve.handle, point)))
                .collect()
        };
        nearest(self.figure.handles.iter().map(|handle| (handle.id, handle.at)).collect(), 1.5 * reach)
            .or_else(|| nearest(on_curve(), reach))
            .or_else(in_area)
    }
}

fn with_canvas(panel: FigureName, action: &mut dyn FnMut(&mut App, usize)) {
    app::with(|app| {
        if let Some(place) =
            app.canvases.iter().rposition(|surface| surface.panel == panel).filter(|_| app.session.failure.is_none())
        {
            action(app, place);
        }
    });
}

fn apply(app: &mut App, scene: Option<Scene>, gesture: Option<&str>) {
    if let Some(scene) = scene {
        if scene.get(Key::At).is_some() {
            app.player.play(&mut app.session, false);
        }
        app.change(scene, gesture);
    }
}

fn move_handle(
    app: &mut App,
    plot: Option<Plot>,
    model: &dyn Model,
    scene: &Scene,
    handle: HandleId,
    [from, to]: [Point; 2],
) {
    let drag = plot.map(|plot| Gesture::Drag { handle, from: plot.data(from), to: plot.data(to) });
    apply(app, drag.and_then(|drag| model.after(drag, scene, &app.session.options)), Some("drag"));
}

fn press(panel: FigureName, event: &PointerEvent) {
    with_canvas(panel, &mut |app, place| {
        let pressed = app.canvases[place].pointer(event);
        if let Some((handle, from)) = app.canvases[place].hit(pressed, REACH).filter(|_| event.button() == 0) {
            app.hold();
            app.canvases[place].grip = Some(Hold {
                model: app.session.model.clone(),
                scene: app.session.scene.clone(),
                handle,
                plot: app.canvases[place].figure.drag_plot,
                pressed,
                from,
                is_free: [false; 2],
            });
            let _ =
                event.target().map(|target| target.unchecked_into::<Element>().set_pointer_capture(event.pointer_id()));
        }
    });
}

fn pull(panel: FigureName, event: &PointerEvent) {
    with_canvas(panel, &mut |app, place| {
        let surface = &mut app.canvases[place];
        let at = surface.pointer(event);
        let Some(grip) = &mut surface.grip else {
            return drop(surface.canvas.class_list().toggle_with_force("grabbable", surface.hit(at, REACH).is_some()));
        };
        let moved = [0, 1].map(|axis| at[axis] - grip.pressed[axis]);
        // A hand that drags upwards also drifts sideways, which should not move the proposal.
        grip.is_free =
            [0, 1].map(|axis| grip.is_free[axis] || moved[axis].abs() > SLACK.max(0.3 * moved[1 - axis].abs()));
        let to = [0, 1].map(|axis| grip.from[axis] + if grip.is_free[axis] { moved[axis] } else { 0.0 });
        let (model, handle, from, plot) = (grip.model.clone(), grip.handle, grip.from, grip.plot);
        let scene = grip.scene.clone();
        move_handle(app, plot, &*model, &scene, handle, [from, to]);
    });
}

fn let_go() {
    app::with(|app| {
        app.canvases.iter_mut().for_each(|surface| surface.grip = None);
        app.release();
    });
}

fn make(app: &mut App, gesture: Gesture) {
    apply(app, app.session.model.after(gesture, &app.session.scene, &app.session.options), None);
}

fn double_click(panel: FigureName, event: &MouseEvent) {
    with_canvas(panel, &mut |app, place| {
        let surface = &app.canvases[place];
        let at = surface.pointer(event);
        if let Some(plot) = surface.figure.drag_plot {
            make(
                app,
                Gesture::DoubleClick { handle: surface.hit(at, REACH / 2.0).map(|hit| hit.0), at: plot.data(at) },
            );
        }
    });
}

fn handle_key(panel: FigureName, id: HandleId, event: &KeyboardEvent) {
    let step = if event.shift_key() { 24.0 } else { 6.0 };
    let moves = [
        ("ArrowLeft", [-step, 0.0]),
        ("ArrowRight", [step, 0.0]),
        ("ArrowUp", [0.0, -step]),
        ("ArrowDown", [0.0, step]),
    ];
    with_canvas(panel, &mut |app, place| {
        // The figure on screen may be a frame behind a key that repeats.
        let figure = compose(app, panel, app.canvases[place].figure.size, false);
        let from = figure.handles.iter().find(|handle| handle.id == id).map(|handle| handle.at);
        if let Some((from, (_, by))) = from.zip(moves.iter().find(|entry| entry.0 == event.key())) {
            event.prevent_default();
            (app.session.is_held, app.is_held_by_keys) = (true, true);
            move_handle(
                app,
                figure.drag_plot,
                &*app.session.model.clone(),
                &app.session.scene.clone(),
                id,
                [from, [from[0] + by[0], from[1] + by[1]]],
            );
        } else if matches!(event.key().as_str(), "Delete" | "Backspace") {
            make(app, Gesture::Delete(id));
        }
    });
}

fn attach(panel: FigureName, canvas: HtmlCanvasElement, shown: Shown) {
    let observer = ResizeObserver::new(&browser::function(Box::new(|_| app::with(follow_layout))))
        .ok()
        .inspect(|observer| observer.observe(&canvas));
    // A finger on the envelope drags it. Anywhere else it scrolls the page.
    browser::listen(&canvas, "touchstart", |event| {
        if app::with(|app| app.canvases.iter().any(|surface| surface.grip.is_some())) {
            event.prevent_default();
        }
    });
    app::with(|app| {
        app.canvases.push(FigureCanvas {
            panel,
            canvas,
            observer,
            shown,
            measures: None,
            figure: Figure::default(),
            look: (0.0, false),
            grip: None,
        })
    });
}

pub fn figure(panel: FigureName) -> AnyView {
    let shown = Shown { handles: RwSignal::new(Vec::new()), table: RwSignal::new(None) };
    let canvas = NodeRef::<leptos::html::Canvas>::new();
    canvas.on_load(move |canvas| attach(panel, canvas, shown));
    on_cleanup(move || {
        let gone = app::with(|app| {
            app.canvases
                .iter()
                .position(|surface| surface.shown.table == shown.table)
                .map(|place| app.canvases.remove(place))
        });
        gone.and_then(|surface| surface.observer).inspect(|observer| observer.disconnect());
    });
    let handle = move |id: HandleId| {
        let found = move |show: fn(&Handle) -> String| {
            shown.handles.with(|handles| handles.iter().find(|handle| handle.id == id).map(show))
        };
        view! {
            <button
                class="handle"
                aria-describedby="handle-help"
                aria-label=move || found(|handle| handle.name.clone())
                style=move || found(|handle| format!("left:{:.3}rem;top:{:.3}rem", handle.at[0] / 16.0, handle.at[1] / 16.0))
                on:keydown=move |event| handle_key(panel, id, &event)
                on:blur=|_| app::with(|app| if std::mem::take(&mut app.is_held_by_keys) { app.release() })
            />
        }
        .into_any()
    };
    let toggle_table = move |_| {
        shown.table.update(|table| *table = if table.is_some() { None } else { Some(String::new()) });
        app::with(frame::wake);
    };
    view! {
        <div class="figure" data-figure=panel.0>
            <div
                class="surface"
                on:pointerdown=move |event| press(panel, &event)
                on:pointermove=move |event| pull(panel, &event)
                on:pointerup=|_| let_go()
                on:pointercancel=|_| let_go()
                on:dblclick=move |event| double_click(panel, &event)
            >
                <canvas node_ref=canvas role="img" aria-label="A figure" />
                {widgets::keyed(Box::new(move || shown.handles.with(|handles| handles.iter().map(|handle| handle.id.0.to_string()).collect())), Box::new(move |id| handle(HandleId(id.parse().unwrap_or(0)))))}
            </div>
            <div class="as-table scrolls" tabindex="0" role="group" aria-label=format!("The {} figure as a table", panel.0) hidden=move || shown.table.with(Option::is_none) inner_html=move || shown.table.get() />
            <button class="table-toggle" title="Show as a table" aria-label=format!("Show the {} figure as a table", panel.0) aria-pressed=move || shown.table.with(Option::is_some).to_string() on:click=toggle_table />
        </div>
    }
    .into_any()
}
