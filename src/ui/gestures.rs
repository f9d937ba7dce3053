//! Presses, drags and keys on a figure.

use super::app::{self, App};
use super::draw;
use super::figure_canvas::{Hit, Hold};
use crate::chart::figure::HandleId;
use crate::chart::plot::{Plot, Point};
use crate::link::scene::{Key, Scene};
use crate::model::card::FigureName;
use crate::model::lab::Gesture;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent};

/// In a figure's pixels: how near a press must be, and how far it must move before an axis follows it.
const REACH: f64 = 16.0;
const SLACK: f64 = 5.0;
/// A hand that drags upwards also drifts sideways by up to this share, which should not move the proposal.
const DRIFT: f64 = 0.3;
/// In a figure's pixels: one press of an arrow key, without and with Shift.
const KEY_STEP: f64 = 6.0;
const LONG_KEY_STEP: f64 = 24.0;

/// Acts on the canvas of that name, by its index, unless the scene cannot run.
fn with_canvas(name: FigureName, action: &mut dyn FnMut(&mut App, usize)) {
    app::with(|app| {
        if let Some(index) =
            app.canvases.iter().rposition(|canvas| canvas.name == name).filter(|_| app.session.failure.is_none())
        {
            action(app, index);
        }
    });
}

fn arrive(app: &mut App, scene: Option<Scene>, gesture: Gesture) {
    let Some(scene) = scene else { return };
    if scene.get(Key::At).is_some() {
        app.player.play(&mut app.session, false);
    }
    app.change(scene, matches!(gesture, Gesture::Drag { .. }).then_some("drag"));
}

fn make(app: &mut App, gesture: Gesture) {
    arrive(app, app.session.model.after(gesture, &app.session.scene, &app.session.options), gesture);
}

fn drag(plot: Plot, hit: Hit, by: Point) -> Gesture {
    Gesture::Drag {
        handle: hit.handle,
        from: plot.data(hit.at),
        to: plot.data([0, 1].map(|axis| hit.at[axis] + by[axis])),
    }
}

pub fn press(name: FigureName, event: &PointerEvent) {
    with_canvas(name, &mut |app, index| {
        let canvas = &app.canvases[index];
        let pressed = canvas.pointer(event);
        if let Some((hit, plot)) =
            canvas.hit(pressed, REACH).zip(canvas.figure.drag_plot).filter(|_| event.button() == 0)
        {
            app.hold();
            let (model, scene) = (app.session.model.clone(), app.session.scene.clone());
            app.canvases[index].hold = Some(Hold { model, scene, plot, hit, pressed, is_free: [false; 2] });
            let _ =
                event.target().map(|target| target.unchecked_into::<Element>().set_pointer_capture(event.pointer_id()));
        }
    });
}

pub fn pull(name: FigureName, event: &PointerEvent) {
    with_canvas(name, &mut |app, index| {
        let canvas = &mut app.canvases[index];
        let at = canvas.pointer(event);
        let Some(hold) = &mut canvas.hold else {
            return drop(canvas.element.class_list().toggle_with_force("grabbable", canvas.hit(at, REACH).is_some()));
        };
        let moved = [0, 1].map(|axis| at[axis] - hold.pressed[axis]);
        hold.is_free =
            [0, 1].map(|axis| hold.is_free[axis] || moved[axis].abs() > SLACK.max(DRIFT * moved[1 - axis].abs()));
        let gesture = drag(hold.plot, hold.hit, [0, 1].map(|axis| if hold.is_free[axis] { moved[axis] } else { 0.0 }));
        let scene = hold.model.after(gesture, &hold.scene, &app.session.options);
        arrive(app, scene, gesture);
    });
}

pub fn let_go() {
    app::with(|app| {
        app.canvases.iter_mut().for_each(|canvas| canvas.hold = None);
        app.release();
    });
}

pub fn double_click(name: FigureName, event: &MouseEvent) {
    with_canvas(name, &mut |app, index| {
        let canvas = &app.canvases[index];
        let at = canvas.pointer(event);
        if let Some(plot) = canvas.figure.drag_plot {
            make(
                app,
                Gesture::DoubleClick { handle: canvas.hit(at, REACH / 2.0).map(|hit| hit.handle), at: plot.data(at) },
            );
        }
    });
}

pub fn press_key(name: FigureName, handle: HandleId, event: &KeyboardEvent) {
    let step = if event.shift_key() { LONG_KEY_STEP } else { KEY_STEP };
    let by = match event.key().as_str() {
        "ArrowLeft" => [-step, 0.0],
        "ArrowRight" => [step, 0.0],
        "ArrowUp" => [0.0, -step],
        "ArrowDown" => [0.0, step],
        "Delete" | "Backspace" => return with_canvas(name, &mut |app, _| make(app, Gesture::Delete(handle))),
        _ => return,
    };
    with_canvas(name, &mut |app, index| {
        // The figure on screen may be a frame behind a key that repeats.
        let figure = draw::compose(app, name, app.canvases[index].figure.size, false);
        if let Some((found, plot)) = figure.handles.iter().find(|found| found.id == handle).zip(figure.drag_plot) {
            event.prevent_default();
            (app.session.is_held, app.is_held_by_keys) = (true, true);
            make(app, drag(plot, Hit { handle, at: found.at }, by));
        }
    });
}

/// The axes held still for the arrow keys, and may move once their handle loses the focus.
pub fn leave_handle() {
    app::with(|app| {
        if std::mem::take(&mut app.is_held_by_keys) {
            app.release();
        }
    });
}
