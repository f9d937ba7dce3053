//! Tables of weights that are pasted, dropped or picked.

use super::display::{self, Complaint};
use super::{app, browser, loading, prose};
use super::{check, widgets};
use crate::checking::printout::{self, Printout};
use crate::labs::envelope::spreadsheet::{Pick, Sheet, SpreadsheetError};
use crate::labs::envelope::typed_target;
use crate::labs::envelope::{spreadsheet, weights};
use crate::link::scene::Key;
use crate::model::controls::Entry;
use crate::model::field::Field;
use crate::parts::entries;
use crate::text::markup::Text;
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::{DragEvent, File};

entries! {
    Tools:
    pub HOLD_BACK_SAMPLES: fn(Key, &[u8], Option<String>) -> bool = hold_back_samples;
    pub TAKE_PASTE: fn(Key, &str) -> bool = take_paste;
    pub REMARKS: fn(&Entry) -> AnyView = remarks;
    LOAD_FILE: fn(Key, File) = load_file;
}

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

fn load_spreadsheet(key: Key, bytes: &[u8]) {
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
fn taken_columns(key: Key, text: &str) -> AnyView {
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

/// Numbers that were given as the target, but look like samples. They wait here until the user says which they are.
#[derive(Clone)]
struct Doubtful {
    bytes: Arc<[u8]>,
    /// A file's.
    name: Option<String>,
    /// The target at the time. They are offered for as long as that stands.
    target: String,
}

thread_local! {
    static DOUBTFUL: ArcRwSignal<Option<Doubtful>> = ArcRwSignal::new(None);
}

/// Gives whether the numbers were held back, so that the target stays as it is.
fn hold_back_samples(key: Key, bytes: &[u8], name: Option<String>) -> bool {
    let is_likely = key == Key::F && Printout::is_likely(bytes);
    if is_likely {
        let target = app::with(|app| typed_target::text(&app.session.scene).into());
        DOUBTFUL.with(|doubtful| doubtful.set(Some(Doubtful { bytes: bytes.into(), name, target })));
        display::announce(
            "These look like samples. Choose whether to check them, or to use them as weights.".into(),
            0,
        );
    }
    is_likely
}

/// The choice between the two readings of numbers that were held back.
fn offer_to_check(entry: &Entry) -> AnyView {
    let held = DOUBTFUL
        .with(|doubtful| doubtful.get())
        .filter(|held| entry.field == Field::Target && held.target == entry.text);
    let Some(Doubtful { bytes, name, .. }) = held else { return ().into_any() };
    let settle = || DOUBTFUL.with(|doubtful| doubtful.set(None));
    let samples = bytes.clone();
    let check = widgets::button("primary", "Check them against the target", move || {
        check::bring(samples.clone(), name.clone());
        check::open();
        settle();
    });
    let weigh = widgets::button("", "Use them as weights", move || {
        match std::str::from_utf8(&bytes) {
            Ok(text) if !spreadsheet::is_table(text) => {
                app::with(|app| app.edit(&Field::Target, text, "weights", false))
            }
            _ => load_spreadsheet(Key::F, &bytes),
        }
        settle();
    });
    prose::block(
        "offer",
        vec![
            prose::paragraph("", &"Those numbers look like samples, so the target is unchanged.".into()),
            prose::block("buttons", vec![check, weigh, widgets::button("quiet", "Neither", settle)]),
        ],
    )
}

fn remarks(entry: &Entry) -> AnyView {
    prose::all(vec![offer_to_check(entry), taken_columns(entry.field.key(), &entry.text)])
}

/// Gives whether the text was taken, as a table or as samples.
fn take_paste(key: Key, text: &str) -> bool {
    hold_back_samples(key, text.as_bytes(), None) || {
        let is_table = spreadsheet::is_table(text);
        if is_table {
            load_spreadsheet(key, text.as_bytes());
        }
        is_table
    }
}

fn load_file(key: Key, file: File) {
    browser::read_file(Some(file), printout::MOST_BYTES, move |name, bytes| {
        if !hold_back_samples(key, &bytes, Some(name)) {
            load_spreadsheet(key, &bytes);
        }
    });
}

fn bring_file(key: Key, file: Option<File>) {
    if let Some(file) = file {
        loading::call(&LOAD_FILE, move |load| load(key, file));
    }
}

pub fn drop_file(key: Key, event: &DragEvent) {
    bring_file(key, browser::dropped_file(event));
}

pub fn file_picker(key: Key) -> AnyView {
    widgets::file_picker("Paste cells above, or ", "open a CSV file", move |file| bring_file(key, file))
}
