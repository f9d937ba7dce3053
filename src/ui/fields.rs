//! Controls that are typed into.

use super::prose::{self, block, live_block, sentence};
use super::reactive::{self, Live};
use super::{app, browser, display, upload};
use crate::labs::envelope::spreadsheet;
use crate::model::controls::{Control, Entry};
use leptos::html;
use leptos::prelude::*;
use web_sys::{ClipboardEvent, DragEvent, Element, KeyboardEvent};

/// About this many characters fit on a row of the formula's field.
const ROW_LENGTH: usize = 36;

fn text_of(field: &Element) -> Option<String> {
    js_sys::Reflect::get(field, &"value".into()).ok()?.as_string()
}

/// Keeps a field's text in step with the scene, except while the user is typing in it.
fn bind(field: Element, entry: RwSignal<Entry>) {
    let (element, left) = (field.clone(), Trigger::new());
    reactive::effect(move || {
        left.track();
        let entry = entry.get();
        let is_in_use = document().active_element().as_ref() == Some(&element) && display::get().is_typing.get();
        if !is_in_use && text_of(&element).as_ref() != Some(&entry.text) {
            let _ = js_sys::Reflect::set(&element, &"value".into(), &entry.text.as_str().into());
        }
        let is_blamed = display::get()
            .complaint
            .with(|complaint| complaint.as_ref().is_some_and(|complaint| complaint.key == entry.field.key()));
        let length = entry.text.chars().count();
        browser::set_attribute(&element, "aria-invalid", if is_blamed { "true" } else { "false" });
        browser::set_attribute(&element, "aria-label", &entry.name());
        browser::set_attribute(&element, "rows", &(length / ROW_LENGTH + 1).min(4).to_string());
        browser::set_attribute(&element, "size", &length.clamp(2, 11).to_string());
    });
    browser::listen(&field, "focusout", move |_| {
        app::with(|app| app.history.end_gesture());
        browser::after(0, move || left.notify());
    });
    browser::listen(&field.clone(), "input", move |_| {
        if let Some((entry, text)) = entry.try_get_untracked().zip(text_of(&field)) {
            app::with(|app| app.edit(&entry.field, &text, &format!("typing {}", entry.name()), true));
        }
    });
}

pub fn text_field(entry: Live<Option<Entry>>) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    if let Some(entry) = reactive::following(entry) {
        input.on_load(move |input| bind(input.into(), entry));
    }
    view! { <input type="text" node_ref=input autocomplete="off" autocapitalize="off" spellcheck="false" /> }.into_any()
}

pub fn formula(control: RwSignal<Control>) -> AnyView {
    let formula = move || {
        control.with(|control| if let Control::Formula(formula) = control { Some(formula.clone()) } else { None })
    };
    let table_key =
        move || untrack(formula).filter(|formula| formula.takes_tables).map(|formula| formula.entry.field.key());
    let area = NodeRef::<html::Textarea>::new();
    if let Some(entry) = reactive::following(Box::new(move || Some(formula()?.entry))) {
        area.on_load(move |area| bind(area.into(), entry));
    }
    let paste = move |event: ClipboardEvent| {
        let text = event
            .clipboard_data()
            .and_then(|data| data.get_data("text").ok())
            .filter(|text| spreadsheet::is_table(text));
        if let Some((key, text)) = table_key().zip(text) {
            event.prevent_default();
            upload::load_spreadsheet(key, text.as_bytes());
        }
    };
    let reading = move || {
        let (typeset, notes) = formula().map(|formula| (formula.typeset, formula.notes)).unwrap_or_default();
        let maths = (!typeset.is_empty()).then(|| prose::typeset("As it was read", &typeset));
        prose::all(maths.into_iter().chain([prose::remarks(&notes)]).collect())
    };
    let field = view! {
        <textarea
            node_ref=area
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            on:keydown=|event: KeyboardEvent| if event.key() == "Enter" { event.prevent_default() }
            on:paste=paste
            on:drop=move |event: DragEvent| browser::ignore(table_key().inspect(|key| upload::drop_file(*key, &event)))
        />
    };
    block("formula", vec![field.into_any(), live_block("reading", reading)])
}

pub fn entries(control: RwSignal<Control>, count: usize) -> AnyView {
    let remark = move || match control.get() {
        Control::Entries { remark, .. } => sentence(&remark),
        _ => ().into_any(),
    };
    let field = |index: usize| {
        let entry = move || match control.get() {
            Control::Entries { entries, .. } => entries.into_iter().nth(index),
            _ => None,
        };
        [
            live_block("name", move || sentence(&entry().map(|entry| entry.label).unwrap_or_default())),
            text_field(Box::new(entry)),
        ]
    };
    block("entries", (0..count).flat_map(field).chain([live_block("aside", remark)]).collect())
}
