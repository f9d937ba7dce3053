//! The course platform that launched a SCORM 1.2 package. Nothing is sent to anyone else.

use super::browser;
use crate::export::scorm;
use js_sys::{Array, Function, Reflect};
use leptos::prelude::window;
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsValue};

/// In characters, by the standard.
pub const MOST_SUSPENDED: usize = 4096;
const MOST_FRAMES: usize = 20;

#[derive(Clone)]
pub struct Platform {
    api: JsValue,
    /// In milliseconds.
    started: f64,
    pub student: String,
    pub name: String,
    pub suspended: String,
    /// The attempt is only being looked at, so nothing may be written.
    pub is_review: bool,
}

pub struct Standing {
    /// From 0 to 1.
    pub score: f64,
    pub is_complete: bool,
}

thread_local! {
    static CONNECTED: RefCell<Option<Platform>> = const { RefCell::new(None) };
}

/// What the package is to open, if this page is one.
pub fn launch_link() -> Option<String> {
    browser::find::<web_sys::Element>(&format!("meta[name={}]", scorm::LAUNCH))?.get_attribute("content")
}

/// A window of another origin refuses to be read, and is passed over.
fn find_api() -> Option<JsValue> {
    let part = |object: &JsValue, name: &str| Reflect::get(object, &name.into()).ok().filter(JsValue::is_object);
    let upwards =
        |start: Option<JsValue>| std::iter::successors(start, |frame| part(frame, "parent")).take(MOST_FRAMES);
    let own = || upwards(Some(window().into()));
    own().chain(own().flat_map(|frame| upwards(part(&frame, "opener")))).find_map(|frame| part(&frame, "API"))
}

/// Platforms answer with a string, though some give a number or a boolean.
fn call(api: &JsValue, name: &str, arguments: &[&str]) -> Option<String> {
    let function: Function = Reflect::get(api, &name.into()).ok()?.dyn_into().ok()?;
    let result = function.apply(api, &arguments.iter().map(|text| JsValue::from(*text)).collect::<Array>()).ok()?;
    result
        .as_string()
        .or(result.as_bool().map(|truth| truth.to_string()))
        .or(result.as_f64().map(|number| number.to_string()))
}

fn succeeds(api: &JsValue, name: &str, arguments: &[&str]) -> bool {
    call(api, name, arguments).as_deref() == Some("true")
}

pub fn connect() -> Option<Platform> {
    let api = find_api().filter(|api| succeeds(api, "LMSInitialize", &[""]))?;
    let value = |name: &str| call(&api, "LMSGetValue", &[name]).unwrap_or_default();
    let platform = Platform {
        student: Some(value("cmi.core.student_id")).filter(|id| !id.trim().is_empty()).unwrap_or("student".into()),
        name: value("cmi.core.student_name"),
        suspended: value("cmi.suspend_data"),
        is_review: matches!(value("cmi.core.lesson_mode").as_str(), "review" | "browse"),
        started: browser::now(),
        api,
    };
    CONNECTED.set(Some(platform));
    connected()
}

pub fn connected() -> Option<Platform> {
    CONNECTED.with_borrow(Clone::clone)
}

pub fn finish() {
    CONNECTED.take().map(|platform| call(&platform.api, "LMSFinish", &[""]));
}

impl Platform {
    /// Gives whether all of it was taken. The attempt is left suspended, so that the student can come back to it.
    pub fn save(&self, standing: &Standing, suspended: Option<&str>) -> bool {
        let seconds = ((browser::now() - self.started) / 1000.0) as u32;
        let time = format!("{:04}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        let score = format!("{:.0}", 100.0 * standing.score);
        let values = [
            ("cmi.core.score.min", "0"),
            ("cmi.core.score.max", "100"),
            ("cmi.core.score.raw", &score),
            ("cmi.core.lesson_status", if standing.is_complete { "completed" } else { "incomplete" }),
            ("cmi.core.exit", "suspend"),
            ("cmi.core.session_time", &time),
        ];
        let values = values.into_iter().chain(suspended.map(|text| ("cmi.suspend_data", text)));
        let refused = values.filter(|(name, value)| !succeeds(&self.api, "LMSSetValue", &[name, value])).count();
        succeeds(&self.api, "LMSCommit", &[""]) && refused == 0 && suspended.is_some()
    }
}
