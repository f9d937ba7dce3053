//! Buttons, menus and sliders. Each is told again what to show after it is used, so it never keeps a choice that
//! the scene did not take.

use super::reactive::{self, Live};
use super::{browser, prose};
use leptos::html;
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::Rc;

/// A slider's value is rounded, which may move it by this many steps from where its thumb was just put.
const ROUNDING_STEPS: f64 = 2.5;

/// `is_on` makes it a toggle.
pub fn toggle(class: &'static str, label: AnyView, is_on: Live<Option<bool>>, action: Box<dyn Fn()>) -> AnyView {
    let pressed = move || is_on().map(|is_on| is_on.to_string());
    view! { <button type="button" class=class aria-pressed=pressed on:click=move |_| action()>{label}</button> }
        .into_any()
}

pub fn button_with(class: &'static str, label: AnyView, action: impl Fn() + 'static) -> AnyView {
    toggle(class, label, Box::new(|| None), Box::new(action))
}

pub fn button(class: &'static str, label: &str, action: impl Fn() + 'static) -> AnyView {
    button_with(class, prose::plain(label), action)
}

pub fn tick(label: AnyView, is_on: Live<bool>, action: Box<dyn Fn()>) -> AnyView {
    let (input, used) = (NodeRef::<html::Input>::new(), Trigger::new());
    reactive::effect(move || {
        used.track();
        input.get().zip(Some(is_on())).inspect(|(input, is_on)| input.set_checked(*is_on));
    });
    let change = move |_| {
        action();
        used.notify();
    };
    view! { <label class="tick"><input type="checkbox" node_ref=input on:change=change /><span>{label}</span></label> }
        .into_any()
}

#[derive(Clone, PartialEq)]
pub struct MenuItem {
    /// Empty for an item outside any group.
    pub group: &'static str,
    pub id: String,
    pub label: String,
    pub is_chosen: bool,
}

fn menu_options(name: &str, items: &[MenuItem]) -> AnyView {
    let option = |id: &str, label: &str, is_hidden: bool| {
        view! { <option value=id.to_string() hidden=is_hidden>{label.to_string()}</option> }.into_any()
    };
    let group = |items: &[MenuItem]| {
        let options = prose::all(items.iter().map(|item| option(&item.id, &item.label, false)).collect());
        let label = items[0].group;
        if label.is_empty() { options } else { view! { <optgroup label=label>{options}</optgroup> }.into_any() }
    };
    let prompt = (!items.iter().any(|item| item.is_chosen)).then(|| option("", name, true));
    prose::all(prompt.into_iter().chain(items.chunk_by(|a, b| a.group == b.group).map(group)).collect())
}

/// While no item is chosen, it shows its name.
pub fn menu(class: &'static str, name: String, items: Live<Vec<MenuItem>>, choose: Box<dyn Fn(String)>) -> AnyView {
    let (select, used) = (NodeRef::<html::Select>::new(), Trigger::new());
    let items = reactive::following(Box::new(move || Some(items()))).unwrap_or_default();
    // The value can be set only once its option is there, so one effect does both, in order.
    let (prompt, drawn) = (name.clone(), Cell::new(None::<<AnyView as Render>::State>));
    reactive::effect(move || {
        used.track();
        let (items, Some(select)) = (items.get(), select.get()) else { return };
        let options = menu_options(&prompt, &items);
        let state = match drawn.take() {
            Some(mut state) => {
                options.rebuild(&mut state);
                state
            }
            None => {
                let mut state = options.build();
                state.mount(&select, None);
                state
            }
        };
        drawn.set(Some(state));
        select.set_value(items.iter().find(|item| item.is_chosen).map_or("", |item| &item.id));
    });
    let change = move |event| {
        choose(event_target_value(&event));
        used.notify();
    };
    view! { <select class=class aria-label=name node_ref=select on:change=change /> }.into_any()
}

/// Where a range input stands, from 0 to `steps`.
pub struct Thumb {
    pub name: String,
    pub steps: f64,
    pub step: f64,
    /// The value in words.
    pub text: String,
}

/// `hold` is told when a drag starts and ends.
pub fn range(thumb: Live<Thumb>, slide: Box<dyn Fn(f64)>, hold: Rc<dyn Fn(bool)>) -> AnyView {
    let (input, left) = (NodeRef::<html::Input>::new(), Trigger::new());
    let is_sliding = Rc::new(Cell::new(false));
    let was_slid = is_sliding.clone();
    reactive::effect(move || {
        left.track();
        let (Thumb { name, steps, step, text }, Some(input)) = (thumb(), input.get()) else { return };
        browser::set_attribute(&input, "aria-label", &name);
        browser::set_attribute(&input, "max", &steps.to_string());
        browser::set_attribute(&input, "aria-valuetext", &text);
        if !was_slid.get() || (input.value_as_number() - step).abs() > ROUNDING_STEPS {
            input.set_value_as_number(step.round());
        }
    });
    input.on_load(move |input| {
        for (event, is_held) in [("pointerdown", true), ("pointerup", false), ("pointercancel", false), ("blur", false)]
        {
            let hold = hold.clone();
            browser::listen(&input, event, move |_| hold(is_held));
        }
        browser::listen(&input, "blur", move |_| left.notify());
    });
    let on_input = move |_| {
        // It lasts for this move's own effects, which all run before any timer.
        let slid = is_sliding.clone();
        slid.set(true);
        browser::after(0, move || slid.set(false));
        input.get_untracked().inspect(|input| slide(input.value_as_number()));
    };
    view! { <input type="range" min="0" node_ref=input on:input=on_input /> }.into_any()
}

/// A row of buttons, of which the one at `chosen` is on.
pub fn switch(class: &'static str, names: &[&'static str], chosen: RwSignal<usize>) -> AnyView {
    let option = |(index, name): (usize, &&str)| {
        toggle(
            "",
            prose::plain(*name),
            Box::new(move || Some(chosen.get() == index)),
            Box::new(move || chosen.set(index)),
        )
    };
    prose::block(class, names.iter().enumerate().map(option).collect())
}

/// A bar that stands at `share_done`, in per cent, with a button to stop the work.
pub fn progress(
    class: &'static str,
    name: &'static str,
    share_done: Live<Option<u8>>,
    stop: impl Fn() + 'static,
) -> AnyView {
    let value = move || Some(share_done()?.to_string());
    let bar = view! { <progress max="100" value=value aria-label=name /> }.into_any();
    prose::block(class, vec![prose::block("bar", vec![bar]), button("", "Stop", stop)])
}

/// A modal dialog with a heading and a close button.
pub fn dialog(id: &'static str, title: &'static str, children: Vec<AnyView>, on_close: Box<dyn Fn()>) -> AnyView {
    view! {
        <dialog id=id aria-label=title on:close=move |_: web_sys::Event| on_close()>
            <form method="dialog" class="dialog-head"><h2>{title}</h2><button class="quiet">"Close"</button></form>
            {children}
        </dialog>
    }
    .into_any()
}

/// `before` leads up to the `label`, which is what looks like a link.
pub fn file_picker(
    before: &'static str,
    label: &'static str,
    take: impl Fn(Option<web_sys::File>) + 'static,
) -> AnyView {
    let pick = move |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        take(input.files().and_then(|files| files.get(0)));
        input.set_value("");
    };
    view! { <label class="remark picker">{before} <u>{label}</u> <input type="file" on:change=pick /></label> }
        .into_any()
}

/// One field with its button, and a remark under them.
pub fn answer_form(
    name: &'static str,
    action: &'static str,
    text: Live<String>,
    remark: AnyView,
    take: Box<dyn Fn(String)>,
) -> AnyView {
    let (input, text) =
        (NodeRef::<html::Input>::new(), reactive::following(Box::new(move || Some(text()))).unwrap_or_default());
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        input.get_untracked().inspect(|input| take(input.value()));
    };
    let id = format!("about-{}", action.replace(' ', "-"));
    view! {
        <form class="answer" on:submit=submit>
            <input
                type="text"
                node_ref=input
                aria-label=name
                aria-describedby=id.clone()
                placeholder=name
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                prop:value=move || text.get()
            />
            <button class="primary">{action}</button>
            <p class="remark" id=id>{remark}</p>
        </form>
    }
    .into_any()
}

/// A field with its name before it.
pub fn text_field(name: &'static str, placeholder: &'static str, text: RwSignal<String>) -> AnyView {
    let take = move |event| text.set(event_target_value(&event));
    view! {
        <label class="field">
            <span>{name}</span>
            <input type="text" placeholder=placeholder autocomplete="off" autocapitalize="off" spellcheck="false" prop:value=move || text.get() on:input=take />
        </label>
    }
    .into_any()
}
