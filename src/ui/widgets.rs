//! Small pieces that the components share. They take boxed closures, so that each is compiled once.

use super::browser;
use crate::text::markup::{Stretch, Text, escaped};
use leptos::prelude::*;

pub type Live<T> = Box<dyn Fn() -> T + Send + Sync>;

/// A sentence as HTML. Every character of the text is escaped.
pub fn markup(text: &Text) -> String {
    let stretch = |stretch: Stretch| {
        let inner =
            if stretch.is_maths { format!("<var>{}</var>", escaped(&stretch.text)) } else { escaped(&stretch.text) };
        if stretch.is_strong { format!("<b>{inner}</b>") } else { inner }
    };
    text.stretches().into_iter().map(stretch).collect::<String>().replace("</b><b>", "")
}

/// The first row is the heading. The cells are already HTML.
pub fn table_of(rows: &[Vec<String>]) -> String {
    let row = |(index, cells): (usize, &Vec<String>)| {
        let cell = |(column, cell): (usize, &String)| match (index, column) {
            (0, _) if !cell.is_empty() => format!("<th scope=\"col\">{cell}</th>"),
            (1.., 0) => format!("<th scope=\"row\">{cell}</th>"),
            _ => format!("<td>{cell}</td>"),
        };
        format!("<tr>{}</tr>", cells.iter().enumerate().map(cell).collect::<String>())
    };
    if rows.is_empty() {
        String::new()
    } else {
        format!("<table>{}</table>", rows.iter().enumerate().map(row).collect::<String>())
    }
}

pub fn table(rows: &[Vec<String>]) -> String {
    table_of(&rows.iter().map(|row| row.iter().map(|cell| escaped(cell)).collect()).collect::<Vec<_>>())
}

/// A block of markup that follows `content`.
pub fn html(class: &'static str, content: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn boxed(class: &'static str, content: Live<String>) -> AnyView {
        let content = Memo::new(move |_| content());
        view! { <div class=class inner_html=move || content.get() /> }.into_any()
    }
    boxed(class, Box::new(content))
}

pub fn block(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// One view for each key. A view lives as long as its key does, so it keeps its focus and its drag.
pub fn keyed(keys: Live<Vec<String>>, child: Box<dyn Fn(String) -> AnyView + Send + Sync>) -> AnyView {
    let (keys, child) =
        (Memo::new(move |_| keys()), std::sync::Arc::<dyn Fn(String) -> AnyView + Send + Sync>::from(child));
    view! { <For each=move || keys.get() key=String::clone children=move |key| child(key) /> }.into_any()
}

/// `child`, while `condition` holds.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    child: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(Box::new(move || if condition() { vec![String::new()] } else { Vec::new() }), Box::new(move |_| child()))
}

/// `label` gives markup. `is_on` makes it a toggle.
pub fn live_button(
    class: &'static str,
    label: Live<String>,
    is_on: Live<Option<bool>>,
    action: Box<dyn Fn()>,
) -> AnyView {
    let label = Memo::new(move |_| label());
    view! { <button type="button" class=class aria-pressed=move || is_on().map(|is_on| is_on.to_string()) on:click=move |_| action() inner_html=move || label.get() /> }.into_any()
}

pub fn button(class: &'static str, label: &str, action: impl Fn() + 'static) -> AnyView {
    let label = label.to_string();
    live_button(class, Box::new(move || label.clone()), Box::new(|| None), Box::new(action))
}

pub fn tick(label: Live<String>, is_on: Live<bool>, action: Box<dyn Fn()>) -> AnyView {
    view! {
        <label class="tick">
            <input type="checkbox" prop:checked=is_on on:change=move |_| action() />
            <span inner_html=label />
        </label>
    }
    .into_any()
}

/// `options` gives the markup of the options, and `chosen` the value that should be selected.
pub fn menu(
    class: &'static str,
    name: String,
    options: Live<String>,
    chosen: Live<String>,
    action: Box<dyn Fn(String)>,
) -> AnyView {
    let (select, options) = (NodeRef::<leptos::html::Select>::new(), Memo::new(move |_| options()));
    let chosen = std::sync::Arc::<dyn Fn() -> String + Send + Sync>::from(chosen);
    let (wanted, settled) = (chosen.clone(), chosen);
    Effect::new(move |shown: Option<String>| {
        let (options, wanted) = (options.get(), wanted());
        let Some(select) = select.get() else { return String::new() };
        if shown.as_ref() != Some(&options) {
            select.set_inner_html(&options);
        }
        select.set_value(&wanted);
        options
    });
    let choose = move |_| {
        if let Some(select) = select.get_untracked() {
            action(select.value());
            select.set_value(&untrack(|| settled()));
        }
    };
    view! { <select class=class aria-label=name node_ref=select on:change=choose /> }.into_any()
}

/// A range input from 0 to `steps`. `start` and `end` bracket a drag.
pub struct RangeInput {
    pub name: Live<String>,
    /// The count of steps, the present step, and the value in words.
    pub state: Live<(f64, f64, String)>,
    pub slide: Box<dyn Fn(f64)>,
    pub hold: Box<dyn Fn(bool)>,
}

pub fn range(RangeInput { name, state, slide, hold }: RangeInput) -> AnyView {
    let (input, hold) = (NodeRef::<leptos::html::Input>::new(), std::rc::Rc::<dyn Fn(bool)>::from(hold));
    let is_sliding = std::rc::Rc::new(std::cell::Cell::new(false));
    let follows = is_sliding.clone();
    Effect::new(move || {
        let ((steps, step, words), Some(input)) = (state(), input.get()) else { return };
        browser::set_attribute(&input, "max", &steps.to_string());
        browser::set_attribute(&input, "aria-valuetext", &words);
        // A rounded value must not pull the thumb back from where it was just put.
        if !follows.take() || (input.value_as_number() - step).abs() > 2.5 {
            input.set_value_as_number(step.round());
        }
    });
    input.on_load(move |input| {
        for (event, is_held) in [("pointerdown", true), ("pointerup", false), ("pointercancel", false), ("blur", false)]
        {
            let hold = hold.clone();
            browser::listen(&input, event, move |_| hold(is_held));
        }
    });
    let on_input = move |_| {
        is_sliding.set(true);
        input.get_untracked().inspect(|input| slide(input.value_as_number()));
    };
    view! { <input type="range" min="0" node_ref=input aria-label=name on:input=on_input /> }.into_any()
}

/// A modal dialog with a heading and a close button.
pub fn dialog(id: &'static str, title: &'static str, children: Vec<AnyView>, on_close: Box<dyn Fn()>) -> AnyView {
    view! {
        <dialog id=id aria-label=title on:close=move |_: web_sys::Event| on_close()>
            <form method="dialog" class="dialog-head" inner_html=format!("<h2>{title}</h2><button class=\"quiet\">Close</button>") />
            {children}
        </dialog>
    }
    .into_any()
}
