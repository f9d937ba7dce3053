//! When work is done and when frames are drawn. At rest, neither happens.
//!
//! Long runs go on in short slices between frames, on a message channel: timers are throttled and
//! frames stop in a hidden tab, but a script's `open` must still finish.

use super::app::{self, App};
use super::{browser, draw, refresh};
use crate::chart::beat::Beat;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// A change replays this many trials before its frame is drawn.
const AT_ONCE: u64 = 100_000;
/// In milliseconds: the longest that a replay may delay its frame, and one slice of a long run.
const LONGEST_CATCH_UP: f64 = 25.0;
const SLICE: f64 = 12.0;
/// Frames are this far apart while playing flat out, and further while a run only has to reach its end.
const FLAT_OUT_FRAME: f64 = 70.0;
const BUSY_FRAME: f64 = 250.0;

thread_local! {
    static ON_FRAME: js_sys::Function = browser::function(Box::new(|time| app::with(|app| on_frame(app, time.as_f64().unwrap_or(0.0)))));
    static CHANNEL: Option<web_sys::MessageChannel> = web_sys::MessageChannel::new().ok().inspect(|channel| {
        channel.port1().set_onmessage(Some(&browser::function(Box::new(|_| app::with(on_slice)))));
    });
}

/// Runs owed trials until `most` are done or the time is up. Chunks grow while they prove quick.
fn work(app: &mut App, most: u64, milliseconds: f64) {
    let (start, mut chunk, mut done) = (browser::now(), 256, 0);
    while app.session.is_busy() && done < most {
        app.session.work(chunk);
        done += chunk;
        match browser::now() - start {
            elapsed if elapsed >= milliseconds => return,
            elapsed if elapsed < milliseconds / 8.0 => chunk *= 2,
            _ => {}
        }
    }
}

pub fn catch_up(app: &mut App) {
    work(app, AT_ONCE, LONGEST_CATCH_UP);
}

/// Something has changed: draw it, and go on with whatever is owed.
pub fn wake(app: &mut App) {
    app.pace.is_changed = true;
    schedule(app);
}

fn is_grinding(app: &App) -> bool {
    app.session.is_busy()
        || app.player.is_flat_out(&app.session) && app.is_on_screen && !leptos::prelude::document().hidden()
}

fn schedule(app: &mut App) {
    if !app.session.is_busy() {
        app.resolve_waiting();
    }
    if !std::mem::replace(&mut app.pace.has_frame, true) {
        let _ = ON_FRAME.with(|callback| window().request_animation_frame(callback));
    }
    if is_grinding(app) && !std::mem::replace(&mut app.pace.has_slice, true) {
        CHANNEL.with(|channel| channel.as_ref().map(|channel| channel.port2().post_message(&JsValue::NULL)));
    }
}

fn on_slice(app: &mut App) {
    app.pace.has_slice = false;
    let is_open_ended = !app.session.is_busy() && is_grinding(app);
    if is_open_ended {
        app.session.set_trials(u64::MAX);
    }
    work(app, u64::MAX, SLICE);
    if is_open_ended {
        app.session.stop();
    }
    if !is_grinding(app) {
        app.pace.is_changed = true;
        refresh::show_run(app);
    }
    schedule(app);
}

fn on_frame(app: &mut App, time: f64) {
    app.pace.has_frame = false;
    let is_moving = |app: &App| app.is_on_screen && app.session.failure.is_none() && app.player.is_moving();
    if is_moving(app) && !app.player.is_flat_out(&app.session) {
        let before = app.session.trials();
        let was_narrating = app.player.beat != Beat::Rest;
        app.player.tick(&mut app.session, time);
        work(app, AT_ONCE, SLICE);
        app.pace.is_changed |= was_narrating || app.session.trials() != before || !app.player.is_playing;
    }
    let pause = if app.player.is_playing { FLAT_OUT_FRAME } else { BUSY_FRAME };
    if app.pace.is_changed || is_grinding(app) && time - app.pace.last_drawn >= pause {
        (app.pace.is_changed, app.pace.last_drawn) = (false, time);
        refresh::show_run(app);
        if app.is_on_screen {
            draw::all(app);
        }
    }
    if is_moving(app) || is_grinding(app) {
        schedule(app);
    } else {
        app.resolve_waiting();
    }
}
