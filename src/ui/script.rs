//! `window.rejectionLab`, for slides, graders and tests. It drives the very scene on the screen.

use super::app::{self, Caller};
use super::{browser, loading};
use crate::course::homework::roll::{self, Roll, Row};
use crate::link::list;
use crate::link::scene::Scene;
use crate::parts::{Entry, entries};
use crate::text::json::Json;
use js_sys::{Float64Array, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;

type Call = fn(JsValue, JsValue) -> JsValue;

entries! {
    Tools:
    CHECK: Call = |text, _| check(text);
    PACK: Call = |links, _| pack(links);
    MARK: Call = mark;
}

fn open(link: JsValue) -> JsValue {
    let link = link.as_string().unwrap_or_default();
    Promise::new(&mut |resolve, reject| app::with(|app| app.open_for(&link, Some(Caller { resolve, reject })))).into()
}

fn when_loaded(entry: &'static Entry<Call>, first: JsValue, second: JsValue) -> JsValue {
    let start = &mut |resolve: js_sys::Function, reject: js_sys::Function| {
        let (first, second) = (first.clone(), second.clone());
        let call = move || browser::ignore(entry.get().map(|call| resolve.call1(&JsValue::NULL, &call(first, second))));
        loading::request(vec![entry.part], Box::new(call), Box::new(move || loading::refuse(&reject)));
    };
    Promise::new(start).into()
}

fn check(text: JsValue) -> JsValue {
    // An array of numbers turns into a list with commas.
    let text = text.as_string().or_else(|| Some(text.dyn_ref::<Object>()?.to_string().into())).unwrap_or_default();
    Promise::resolve(&js_sys::JSON::parse(&app::with(|app| app.session.check_report(&text))).unwrap_or(JsValue::NULL))
        .into()
}

/// Anything but a list of links is refused, since a fragment that opened other scenes would mislead.
fn pack(links: JsValue) -> JsValue {
    let links = links
        .dyn_ref::<js_sys::Array>()
        .and_then(|links| links.iter().map(|link| link.as_string()).collect::<Option<Vec<String>>>());
    let scene = |link: &String| Scene::of_address(link);
    let packed = list::pack(&links.iter().flatten().map(scene).collect::<Vec<_>>());
    match list::scenes(&packed) {
        Some(_) => Promise::resolve(&JsValue::from(packed.link())).into(),
        None => Promise::reject(&js_sys::Error::new(&format!(
            "pack takes an array of 1 to {} links, of up to 1 MB in all.",
            list::MOST_SCENES
        )))
        .into(),
    }
}

fn mark(given: JsValue, text: JsValue) -> JsValue {
    let text =
        text.as_string().or_else(|| Some(text.dyn_ref::<js_sys::Array>()?.join("\n").into())).unwrap_or_default();
    let start = &mut |resolve: js_sys::Function, reject: js_sys::Function| match roll::given(
        &given.as_string().unwrap_or_default(),
    ) {
        Err(cause) => drop(reject.call1(&JsValue::NULL, &js_sys::Error::new(&cause.plain()))),
        Ok(assignment) => {
            let mut roll = Roll::new(assignment, &text);
            browser::in_slices(Box::new(move || {
                roll.work();
                if roll.is_done() {
                    let rows = js_sys::JSON::parse(&Json::list(roll.rows.iter().map(Row::json)).0);
                    drop(resolve.call1(&JsValue::NULL, &rows.unwrap_or(JsValue::NULL)));
                }
                !roll.is_done()
            }));
        }
    };
    Promise::new(start).into()
}

pub fn attach() {
    let calls: [(&str, Call); 8] = [
        ("open", |given, _| open(given)),
        ("check", |text, none| when_loaded(&CHECK, text, none)),
        ("pack", |links, none| when_loaded(&PACK, links, none)),
        ("mark", |given, text| when_loaded(&MARK, given, text)),
        ("report", |_, _| app::with(|app| app.report())),
        ("samples", |_, _| {
            app::with(|app| Float64Array::from(app.session.tally().map_or(&[][..], |tally| &tally.samples)).into())
        }),
        ("waits", |_, _| {
            app::with(|app| Float64Array::from(app.session.tally().map_or(&[][..], |tally| &tally.waits)).into())
        }),
        ("link", |_, _| app::with(|app| app.session.current().link().into())),
    ];
    let lab = Object::new();
    for (name, call) in calls {
        let _ = Reflect::set(
            &lab,
            &name.into(),
            &Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(call).into_js_value(),
        );
    }
    let _ = Reflect::set(&leptos::prelude::window(), &"rejectionLab".into(), &lab);
}
