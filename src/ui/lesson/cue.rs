//! A step's task, and the pointer to it that waits at the foot of the screen while it is out of sight.

use crate::link::lesson::LessonStep;
use crate::ui::browser;
use leptos::html::Div;
use leptos::prelude::*;

/// A task is reached once its first line has cleared the buttons, or has gone off the top.
const REACHED: &str = "1000% 0px -84px 0px";

pub fn with_task(at: LessonStep, task: &'static str) -> AnyView {
    let (element, is_reached) = (NodeRef::<Div>::new(), RwSignal::new(true));
    element.on_load(move |element| {
        browser::follow_sight(&element, REACHED, move |is_seen| browser::ignore(is_reached.try_set(is_seen)));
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
