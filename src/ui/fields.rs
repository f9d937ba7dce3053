//! Controls that are typed into.

use super::upload::{drop_file, load_spreadsheet};
use super::widgets::{block, html, markup};
use super::{app, browser, display};
use crate::labs::envelope::spreadsheet;
use crate::model::controls::{Control, Entry};
use leptos::prelude::*;
use std::rc::Rc;
use std::sync::Arc;
use web_sys::{ClipboardEvent, DragEvent, Element, KeyboardEvent};

/// Picks one part out of a control.
pub type Part<T> = Arc<dyn Fn() -> Option<T> + Send + Sync>;

pub fn part<T: 'static>(
    control: Memo<Option<Control>>,
    pick: impl Fn(&Control) -> Option<T> + Send + Sync + 'static,
) -> Part<T> {
    Arc::new(move || control.try_with(|control| control.as_ref().and_then(&pick)).flatten())
}

/// Keeps a field's text in step with the scene, except while the user is typing in it.
fn bind_text(field: Element, entry: Part<Entry>) {
    let value = || wasm_bindgen::JsValue::from("value");
    let (element, source) = (field.clone(), entry.clone());
    let refresh = Rc::new(move || {
        let Some(entry) = source() else { return };
        let is_in_use = document().active_element().as_ref() == Some(&element) && app::with(|app| app.is_typing);
        if !is_in_use
            && js_sys::Reflect::get(&element, &value()).ok().and_then(|text| text.as_string()).as_ref()
                != Some(&entry.text)
        {
            let _ = js_sys::Reflect::set(&element, &value(), &entry.text.as_str().into());
        }
        let is_blamed = display::get()
            .complaint
            .with(|complaint| complaint.as_ref().is_some_and(|complaint| complaint.key == entry.field.key()));
        browser::set_attribute(&element, "aria-invalid", if is_blamed { "true" } else { "false" });
        browser::set_attribute(&element, "aria-label", &entry.name());
        browser::set_attribute(&element, "rows", &(entry.text.chars().count() / 36 + 1).min(4).to_string());
        browser::set_attribute(&element, "size", &entry.text.chars().count().clamp(2, 11).to_string());
    });
    let on_blur = refresh.clone();
    Effect::new(move || refresh());
    browser::listen(&field, "focusout", move |_| {
        app::with(|app| app.history.end_gesture());
        let refresh = on_blur.clone();
        browser::after(0, move || untrack(|| refresh()));
    });
    browser::listen(&field.clone(), "input", move |_| {
        if let Some((entry, text)) =
            untrack(|| entry()).zip(js_sys::Reflect::get(&field, &value()).ok().and_then(|text| text.as_string()))
        {
            app::with(|app| app.edit(&entry.field, &text, &format!("typing {}", entry.name()), true));
        }
    });
}

pub fn text_field(entry: Part<Entry>) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    input.on_load(move |input| bind_text(input.into(), entry));
    view! { <input type="text" node_ref=input autocomplete="off" autocapitalize="off" spellcheck="false" /> }.into_any()
}

pub fn formula(control: Memo<Option<Control>>) -> AnyView {
    let entry =
        part(control, |control| if let Control::Formula { entry, .. } = control { Some(entry.clone()) } else { None });
    let table_key = move || {
        control.with_untracked(|control| {
            if let Some(Control::Formula { entry, takes_tables: true, .. }) = control {
                Some(entry.field.key())
            } else {
                None
            }
        })
    };
    let area = NodeRef::<leptos::html::Textarea>::new();
    area.on_load(move |area| bind_text(area.into(), entry));
    let paste = move |event: ClipboardEvent| {
        let text = event
            .clipboard_data()
            .and_then(|data| data.get_data("text").ok())
            .filter(|text| spreadsheet::is_table(text));
        if let Some((key, text)) = table_key().zip(text) {
            event.prevent_default();
            load_spreadsheet(key, text.as_bytes());
        }
    };
    let reading = move || {
        control.with(|control| match control {
            Some(Control::Formula { typeset, notes, .. }) => {
                let maths = if typeset.is_empty() { String::new() } else { format!("<div class=\"typeset scrolls\" tabindex=\"0\" role=\"group\" aria-label=\"As it was read\">{typeset}</div>") };
                maths + &notes.iter().map(|note| format!("<p class=\"remark\">{}</p>", markup(note))).collect::<String>()
            }
            _ => String::new(),
        })
    };
    let field = view! {
        <textarea
            node_ref=area
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            on:keydown=|event: KeyboardEvent| if event.key() == "Enter" { event.prevent_default() }
            on:paste=paste
            on:drop=move |event: DragEvent| browser::ignore(table_key().inspect(|key| drop_file(*key, &event)))
        />
    };
    block("formula", vec![field.into_any(), html("reading", reading)])
}

pub fn entries(control: Memo<Option<Control>>, count: usize) -> AnyView {
    let field = |index: usize| {
        let entry = part(control, move |control| {
            if let Control::Entries { entries, .. } = control { entries.get(index).cloned() } else { None }
        });
        let label = entry.clone();
        [html("name", move || label().map_or(String::new(), |entry| markup(&entry.label))), text_field(entry)]
    };
    let remark = html("aside", move || {
        control.with(
            |control| if let Some(Control::Entries { remark, .. }) = control { markup(remark) } else { String::new() },
        )
    });
    block("entries", (0..count).flat_map(field).chain([remark]).collect())
}
