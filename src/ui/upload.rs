//! Tables of weights that are pasted, dropped or picked.

use super::display::{self, Complaint};
use super::{app, browser};
use crate::labs::envelope::{spreadsheet, weights};
use crate::link::scene::Key;
use crate::text::markup::Text;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, File, HtmlInputElement};

pub fn load_spreadsheet(key: Key, bytes: &[u8]) {
    app::with(|app| match weights::with_spreadsheet(&app.session.scene, key, bytes) {
        Ok(scene) => app.change(scene, None),
        Err(error) => {
            let message = Text::from(format!("The table was not loaded. {}", spreadsheet::explain(&error)));
            display::announce(message.plain(), 0);
            display::get().complaint.set(Some(Complaint { key, excerpt: None, detail: message }));
        }
    });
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
