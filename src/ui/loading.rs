//! Waits for parts of the app, and says so while they load or if they fail.

use super::browser;
use super::prose::{self, block};
use super::reactive::when;
use super::widgets::button;
use crate::parts::{Entry, Part};
use leptos::prelude::*;
use std::cell::{Cell, RefCell};
use std::pin::Pin;

/// Gives whether the part arrived.
pub type Fetch = fn(Part) -> Pin<Box<dyn Future<Output = bool>>>;

/// In milliseconds. The first picture has the network and the processor to itself for this long.
const PREFETCH_PAUSE: i32 = 500;

#[derive(Clone, Copy, PartialEq)]
enum Notice {
    None,
    Loading,
    Failed,
}

/// Something that was asked for before its parts were there.
struct Wish {
    parts: Vec<Part>,
    grant: Box<dyn FnOnce()>,
    on_failure: Box<dyn Fn()>,
}

thread_local! {
    static FETCH: Cell<Option<Fetch>> = const { Cell::new(None) };
    static ARRIVAL: ArcTrigger = ArcTrigger::new();
    static NOTICE: ArcRwSignal<Notice> = ArcRwSignal::new(Notice::None);
    static WISHES: RefCell<Vec<Wish>> = const { RefCell::new(Vec::new()) };
    /// They are kept while the notice offers another try.
    static FAILED: RefCell<Vec<Wish>> = const { RefCell::new(Vec::new()) };
}

#[cfg(feature = "split")]
pub fn fetch_with(fetch: Fetch) {
    FETCH.set(Some(fetch));
}

fn set_notice(notice: Notice) {
    super::reactive::update(NOTICE.with(|own| own.clone().into()), notice);
}

/// Has the present effect run again whenever a part arrives.
pub fn track_arrivals() {
    ARRIVAL.with(Track::track);
}

fn grant_wishes() {
    let is_ready = |wish: &Wish| Part::missing(&wish.parts).is_empty();
    let (ready, waiting): (Vec<Wish>, Vec<Wish>) = WISHES.take().into_iter().partition(is_ready);
    if waiting.is_empty() && !ready.is_empty() {
        set_notice(Notice::None);
    }
    WISHES.set(waiting);
    ready.into_iter().for_each(|wish| (wish.grant)());
}

fn fail_wishes(part: Part) {
    let (failed, waiting): (Vec<Wish>, Vec<Wish>) =
        WISHES.take().into_iter().partition(|wish| Part::missing(&wish.parts).contains(&part));
    WISHES.set(waiting);
    for wish in failed {
        set_notice(Notice::Failed);
        (wish.on_failure)();
        FAILED.with_borrow_mut(|failed| failed.push(wish));
    }
}

/// A part counts as there only with all that it needs, since its entries would be used at once.
fn note_arrival(part: Part) {
    thread_local! {
        static ARRIVED: RefCell<Vec<Part>> = const { RefCell::new(Vec::new()) };
    }
    ARRIVED.with_borrow_mut(|arrived| {
        arrived.push(part);
        let is_usable = |part: &&Part| Part::missing(&[**part]).iter().all(|needed| arrived.contains(needed));
        arrived.iter().filter(is_usable).for_each(|part| part.note_loaded());
    });
    ARRIVAL.with(Notify::notify);
    // Its views are put on the page first.
    browser::after(0, grant_wishes);
}

fn fetch(parts: &[Part]) {
    let Some(fetch) = FETCH.get() else { return };
    for part in Part::missing(parts) {
        leptos::task::spawn_local(
            async move { if fetch(part).await { note_arrival(part) } else { fail_wishes(part) } },
        );
    }
}

fn wait(wish: Wish) {
    set_notice(Notice::Loading);
    fetch(&wish.parts);
    WISHES.with_borrow_mut(|wishes| wishes.push(wish));
    browser::after(0, grant_wishes);
}

/// Runs `grant` once the parts are there, which may be at once. A failure may be followed by a success.
pub fn request(parts: Vec<Part>, grant: Box<dyn FnOnce()>, on_failure: Box<dyn Fn()>) {
    if Part::missing(&parts).is_empty() {
        return grant();
    }
    try_again();
    wait(Wish { parts, grant, on_failure });
}

pub fn then(parts: &[Part], action: impl FnOnce() + 'static) {
    request(parts.into(), Box::new(action), Box::new(|| ()));
}

pub fn call<F: Copy>(entry: &'static Entry<F>, action: impl FnOnce(F) + 'static) {
    then(&[entry.part], move || action(entry.get().expect("a part installs all its entries")));
}

pub fn run(entry: &'static Entry<fn()>) {
    call(entry, |action| action());
}

pub fn show_dialog(part: Part, id: &'static str) {
    then(&[part], || browser::show_dialog(id));
}

/// Nothing, until its part has arrived for some other reason.
pub fn view(entry: &'static Entry<fn() -> AnyView>) -> AnyView {
    let is_there = || {
        track_arrivals();
        entry.get().is_some()
    };
    when(is_there, || entry.get().map(|view| view()).into_any())
}

/// Fetches the rest unasked, so that a lecture outlasts the network.
pub fn prefetch() {
    browser::after(PREFETCH_PAUSE, || fetch(&Part::ALL));
    browser::listen(&window(), "online", |_| fetch(&Part::ALL));
}

fn try_again() {
    FAILED.take().into_iter().for_each(wait);
}

fn give_up() {
    WISHES.take().iter().for_each(|wish| (wish.on_failure)());
    FAILED.take();
    set_notice(Notice::None);
}

pub fn notice() -> AnyView {
    browser::listen(&window(), "online", |_| try_again());
    let is = |wanted: Notice| move || NOTICE.with(|notice| notice.get() == wanted);
    // The page's loader moves the bar, since only it sees the bytes come in.
    let loading = || {
        let bar = view! { <progress class="fetched" aria-label="Loading" /> }.into_any();
        block(
            "part-notice slow",
            vec![prose::plain("Loading the rest of the lab…"), bar, button("quiet", "Not now", give_up)],
        )
    };
    let failed = || {
        let cause = "Part of the lab could not be loaded. Check the connection. Nothing is lost, even if you reload.";
        let buttons = [button("primary", "Try again", try_again), button("quiet", "Not now", give_up)];
        block("part-notice", [prose::paragraph("", &cause.into())].into_iter().chain(buttons).collect())
    };
    view! { <div role="status">{when(is(Notice::Loading), loading)}{when(is(Notice::Failed), failed)}</div> }.into_any()
}

/// Rejects a script's promise.
pub fn refuse(reject: &js_sys::Function) {
    let error = js_sys::Error::new("Part of the lab could not be loaded. Check the connection, and call again.");
    drop(reject.call1(&wasm_bindgen::JsValue::NULL, &error));
}
