//! Tables of weights that are pasted, dropped or picked.

use super::display::{self, Complaint};
use super::{app, browser, prose};
use crate::labs::envelope::spreadsheet::{Pick, Sheet, SpreadsheetError};
use crate::labs::envelope::{spreadsheet, weights};
use crate::link::scene::Key;
use crate::text::markup::Text;
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, File, HtmlInputElement};

/// The last table that was loaded. It is kept here, since the link holds only what was taken from it.
#[derive(Clone)]
struct Loaded {
    key: Key,
    sheet: Arc<Sheet>,
    pick: Pick,
    /// The key's text once it was loaded. The table is offered for as long as that stands.
    text: String,
}

thread_local! {
    static LOADED: ArcRwSignal<Option<Loaded>> = ArcRwSignal::new(None);
}

fn complain(key: Key, error: &SpreadsheetError) {
    let message = Text::from(format!("The table was not loaded. {}", spreadsheet::explain(error)));
    display::announce(message.plain(), 0);
    display::get().complaint.set(Some(Complaint { key, excerpt: None, detail: message }));
}

fn take(key: Key, sheet: Arc<Sheet>, pick: Pick) {
    app::with(|app| {
        match sheet.take(pick) {
            Ok(table) => app.change(weights::with_table(&app.session.scene, key, &table), None),
            Err(error) => complain(key, &error),
        }
        let text = app.session.scene.text(key).into();
        LOADED.with(|loaded| loaded.set(Some(Loaded { key, sheet, pick, text })));
    });
}

pub fn load_spreadsheet(key: Key, bytes: &[u8]) {
    match Sheet::read(bytes) {
        Ok(sheet) => {
            let guess = sheet.guess;
            take(key, sheet.into(), guess);
        }
        Err(error) => complain(key, &error),
    }
}

/// `choose` makes the pick in which this menu has that column. Only values may have none.
fn column_menu(
    loaded: &Loaded,
    title: &'static str,
    chosen: Option<usize>,
    choose: fn(Pick, Option<usize>) -> Pick,
) -> AnyView {
    let Loaded { key, sheet, pick, .. } = loaded.clone();
    let numbered = (choose(pick, None) != pick || chosen.is_none()).then(|| (None, "1, 2, 3, …".to_string()));
    let columns = sheet.column_names().into_iter().enumerate().map(|(place, name)| (Some(place), name));
    let option = |(place, name): (Option<usize>, String)| view! { <option value=place.map_or("none".into(), |place| place.to_string()) selected=place == chosen>{name}</option> };
    let options: Vec<_> = columns.chain(numbered).map(option).collect();
    let change =
        move |event: web_sys::Event| take(key, sheet.clone(), choose(pick, event_target_value(&event).parse().ok()));
    view! { <label>{title}<select on:change=change>{options}</select></label> }.into_any()
}

/// What was taken from the last table, and menus to take something else.
pub fn taken_columns(key: Key, text: &str) -> AnyView {
    let Some(loaded) = LOADED.with(|loaded| loaded.get()).filter(|loaded| loaded.key == key && loaded.text == text)
    else {
        return ().into_any();
    };
    let Pick { values, weights } = loaded.pick;
    let account = loaded
        .sheet
        .take(loaded.pick)
        .is_ok()
        .then(|| prose::paragraph("remark", &weights::account(&loaded.sheet, loaded.pick)));
    let menus = [
        column_menu(&loaded, "Values", values, Pick::with_values),
        column_menu(&loaded, "Weights", Some(weights), |pick, place| pick.with_weights(place.unwrap_or(pick.weights))),
    ];
    let menus = (loaded.sheet.column_names().len() > 1).then(|| prose::block("columns", menus.into()));
    prose::all(account.into_iter().chain(menus).collect())
}

fn load_file(key: Key, file: Option<File>) {
    // One byte past the limit is enough to refuse it.
    if let Some(start) =
        file.and_then(|file| file.slice_with_f64_and_f64(0.0, spreadsheet::MOST_BYTES as f64 + 1.0).ok())
    {
        browser::then(&start.array_buffer(), move |buffer| {
            load_spreadsheet(key, &buffer.map_or(Vec::new(), |buffer| js_sys::Uint8Array::new(&buffer).to_vec()))
        });
    }
}

pub fn drop_file(key: Key, event: &DragEvent) {
    if let Some(file) = event.data_transfer().and_then(|transfer| transfer.files()?.get(0)) {
        event.prevent_default();
        event.stop_propagation();
        load_file(key, Some(file));
    }
}

#[component]
pub fn FilePicker(key: Key) -> impl IntoView {
    let pick = move |event: web_sys::Event| {
        if let Some(input) = event.target().map(|target| target.unchecked_into::<HtmlInputElement>()) {
            load_file(key, input.files().and_then(|files| files.get(0)));
            input.set_value("");
        }
    };
    view! {
        <label class="remark picker">
            "Paste cells above, or " <u>"open a CSV file"</u>
            <input type="file" accept=".csv,.tsv,.txt,text/*" on:change=pick />
        </label>
    }
}
