//! Views and values that follow signals. They take boxed closures, so that each is compiled once.
//!
//! There are no memos here, and clippy forbids them. In Leptos 0.8, an effect that reads a memo and also a second
//! memo made from it misses any change that leaves the second one equal. A signal always tells those who read it.

use leptos::prelude::*;
use std::sync::Arc;

pub type Live<T> = Box<dyn Fn() -> T + Send + Sync>;

pub fn effect(action: impl Fn() + 'static) {
    fn boxed(action: Box<dyn Fn()>) {
        Effect::new(action);
    }
    boxed(Box::new(action));
}

/// Gives whether the value changed. Those who read the signal are told only if it did.
pub fn update<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) -> bool {
    let is_new = signal.with_untracked(|old| *old != value);
    if is_new {
        signal.set(value);
    }
    is_new
}

/// A signal that follows `source`. It keeps its last value while there is none, as when its view is on the way out.
pub fn following<T: PartialEq + Send + Sync + 'static>(source: Live<Option<T>>) -> Option<RwSignal<T>> {
    let signal = RwSignal::new(untrack(&source)?);
    effect(move || {
        source().map(|value| update(signal, value));
    });
    Some(signal)
}

/// Content that is redrawn in place whenever a signal that it reads changes. It must hold no state of its own.
pub fn live(content: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn boxed(content: Live<AnyView>) -> AnyView {
        content.into_any()
    }
    boxed(Box::new(content))
}

/// One view for each key. A view lives as long as its key does, so it keeps its focus and its drag.
pub fn keyed(
    keys: impl Fn() -> Vec<String> + Send + Sync + 'static,
    child: impl Fn(String) -> Option<AnyView> + Send + Sync + 'static,
) -> AnyView {
    fn boxed(keys: Live<Option<Vec<String>>>, child: Arc<dyn Fn(String) -> Option<AnyView> + Send + Sync>) -> AnyView {
        let keys = following(keys).unwrap_or_default();
        let children = move |key| untrack(|| child(key)).unwrap_or_else(|| ().into_any());
        view! { <For each=move || keys.get() key=String::clone children=children /> }.into_any()
    }
    boxed(Box::new(move || Some(keys())), Arc::new(child))
}

/// `child`, while `condition` holds.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    child: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(move || if condition() { vec![String::new()] } else { Vec::new() }, move |_| Some(child()))
}
