//! Small wrappers over the browser's own interfaces.

use crate::numeric::decimal;
use leptos::prelude::{document, window};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, EventTarget, File, MediaQueryList};

thread_local! {
    static CLOCK: Option<web_sys::Performance> = window().performance();
    /// Each frame asks some of these, and a new one costs a parse.
    static MEDIA_QUERIES: RefCell<Vec<(&'static str, Option<MediaQueryList>)>> = RefCell::default();
}

/// In milliseconds.
pub fn now() -> f64 {
    CLOCK.with(|clock| clock.as_ref().map_or(0.0, web_sys::Performance::now))
}

pub fn root() -> Element {
    document().document_element().expect("a page has a root")
}

pub fn find<T: JsCast>(selector: &str) -> Option<T> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn focus(selector: &str) {
    find::<web_sys::HtmlElement>(selector).map(|element| element.focus());
}

pub fn focus_in_place(selector: &str) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    find::<web_sys::HtmlElement>(selector).map(|element| element.focus_with_options(&options));
}

/// As when the button that had it has just gone.
pub fn has_lost_focus() -> bool {
    document().has_focus().unwrap_or(false)
        && document().active_element().is_none_or(|element| element.tag_name() == "BODY")
}

pub fn scroll_to_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// By as little as will do. Of a part that is too tall, it shows the start.
pub fn bring_into_view(selector: &str) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    find::<Element>(selector).inspect(|element| element.scroll_into_view_with_scroll_into_view_options(&options));
}

pub fn matches_media(query: &'static str) -> bool {
    MEDIA_QUERIES.with_borrow_mut(|known| {
        let place = known.iter().position(|(text, _)| *text == query).unwrap_or_else(|| {
            known.push((query, window().match_media(query).ok().flatten()));
            known.len() - 1
        });
        known[place].1.as_ref().is_some_and(MediaQueryList::matches)
    })
}

/// A JavaScript function that lives as long as something there refers to it.
pub fn function(action: Box<dyn FnMut(JsValue)>) -> js_sys::Function {
    Closure::wrap(action).into_js_value().unchecked_into()
}

pub fn listen(target: &EventTarget, name: &str, mut action: impl FnMut(Event) + 'static) {
    let _ =
        target.add_event_listener_with_callback(name, &function(Box::new(move |event| action(event.unchecked_into()))));
}

/// Tells whenever an element comes into sight or leaves it. `margin` widens the screen, as CSS spells one.
pub fn follow_sight(element: &Element, margin: &str, tell: impl Fn(bool) + 'static) {
    let on_sight = function(Box::new(move |entries| {
        let latest: web_sys::IntersectionObserverEntry =
            entries.unchecked_into::<js_sys::Array>().pop().unchecked_into();
        tell(latest.is_intersecting());
    }));
    let options = web_sys::IntersectionObserverInit::new();
    options.set_root_margin(margin);
    let _ =
        web_sys::IntersectionObserver::new_with_options(&on_sight, &options).map(|observer| observer.observe(element));
}

/// Gives a number for `cancel`.
pub fn after(milliseconds: i32, mut action: impl FnMut() + 'static) -> i32 {
    window()
        .set_timeout_with_callback_and_timeout_and_arguments_0(&function(Box::new(move |_| action())), milliseconds)
        .unwrap_or(0)
}

pub fn cancel(timer: i32) {
    window().clear_timeout_with_handle(timer);
}

/// Calls `action` with what the promise gives, or with `None` if it fails.
pub fn then(promise: &js_sys::Promise, action: impl Fn(Option<JsValue>) + 'static) {
    let (done, failed): (std::rc::Rc<dyn Fn(Option<JsValue>)>, _) = (std::rc::Rc::new(action), None);
    let on_failure = done.clone();
    let handlers = js_sys::Array::of2(
        &function(Box::new(move |value| done(Some(value)))),
        &function(Box::new(move |_| on_failure(failed.clone()))),
    );
    if let Ok(then) = js_sys::Reflect::get(promise, &"then".into()) {
        let _ = then.unchecked_into::<js_sys::Function>().apply(promise, &handlers);
    }
}

/// The size of 1rem, over the usual 16 px. Figures grow with the type.
pub fn zoom() -> f64 {
    let size = window()
        .get_computed_style(&root())
        .ok()
        .flatten()
        .and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| decimal::parse(size.trim_end_matches("px"))).map_or(1.0, |size| size / 16.0)
}

/// Short enough to read out to a class.
pub fn random_seed() -> u64 {
    u64::from(getrandom::u32().unwrap_or_else(|_| now() as u32) % 1_000_000)
}

pub fn show_dialog(id: &str) {
    if let Some(dialog) = find::<web_sys::HtmlDialogElement>(id).filter(|dialog| !dialog.open()) {
        let _ = dialog.show_modal();
    }
}

pub fn close_dialog(id: &str) {
    find::<web_sys::HtmlDialogElement>(id).inspect(|dialog| dialog.close());
}

/// Storage throws in a sandbox and in some private windows, and then there is none.
fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// For a result that there is nothing to be done about, in a closure that must give nothing back.
pub fn ignore<T>(_: T) {}

/// Setting an attribute to the value that it has still costs a restyle.
pub fn set_attribute(element: &web_sys::Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        let _ = element.set_attribute(name, value);
    }
}

pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

pub fn pasted_text(event: &ClipboardEvent) -> Option<String> {
    event.clipboard_data()?.get_data("text").ok()
}

/// Takes the drop from the page if it is a file.
pub fn dropped_file(event: &DragEvent) -> Option<File> {
    let file = event.data_transfer()?.files()?.get(0)?;
    event.prevent_default();
    event.stop_propagation();
    Some(file)
}

/// Gives `take` its name and its bytes. One byte past `limit` is enough to refuse it, so no more are read.
pub fn read_file(file: Option<File>, limit: usize, take: impl Fn(String, Vec<u8>) + 'static) {
    let Some((start, name)) =
        file.and_then(|file| Some((file.slice_with_f64_and_f64(0.0, limit as f64 + 1.0).ok()?, file.name())))
    else {
        return;
    };
    then(&start.array_buffer(), move |buffer| {
        take(name.clone(), buffer.map_or(Vec::new(), |buffer| js_sys::Uint8Array::new(&buffer).to_vec()))
    });
}

pub fn stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// `None` removes it. Gives whether that worked.
pub fn store(key: &str, text: Option<&str>) -> bool {
    storage().is_some_and(|storage| {
        text.map_or_else(|| storage.remove_item(key), |text| storage.set_item(key, text)).is_ok()
    })
}

pub fn files(list: Option<web_sys::FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|place| list.get(place))).collect()
}

/// Calls `work` in slices between which the page stays live, for as long as it gives true.
pub fn in_slices(mut work: Box<dyn FnMut() -> bool>) {
    /// In milliseconds.
    const SLICE: f64 = 25.0;
    let start = now();
    while work() {
        if now() - start >= SLICE {
            let mut rest = Some(work);
            return ignore(after(0, move || ignore(rest.take().map(in_slices))));
        }
    }
}
