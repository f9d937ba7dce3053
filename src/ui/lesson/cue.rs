//! A step's task, and the pointer to it that waits at the foot of the screen while it is out of sight.

use crate::link::lesson::LessonStep;
use crate::ui::browser;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, IntersectionObserverInit};

/// A task is reached once its first line has cleared the buttons, or has gone off the top.
const REACHED: &str = "1000% 0px -84px 0px";

pub fn with_task(at: LessonStep, task: &'static str) -> AnyView {
    let (element, is_reached) = (NodeRef::<Div>::new(), RwSignal::new(true));
    element.on_load(move |element| {
        let on_sight = browser::function(Box::new(move |entries| {
            let latest: IntersectionObserverEntry = entries.unchecked_into::<js_sys::Array>().pop().unchecked_into();
            is_reached.try_set(latest.is_intersecting());
        }));
        let options = IntersectionObserverInit::new();
        options.set_root_margin(REACHED);
        let _ = IntersectionObserver::new_with_options(&on_sight, &options).map(|observer| observer.observe(&element));
    });
    let class = move || if is_reached.get() { "cue reached" } else { "cue" };
    let show =
        |_| [".lesson > .task", ".lesson > :is(.options, .answer)"].into_iter().for_each(browser::bring_into_view);
    let words = if at.sets_task() { "Your task ↓" } else { "The question ↓" };
    view! {
        <p class=class aria-hidden="true" on:click=show>{words}</p>
        <div class="task" tabindex="-1" node_ref=element inner_html=task />
    }
    .into_any()
}
