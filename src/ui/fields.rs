//! Controls that are typed into.

use super::loading;
use super::prose::{self, block, live_block, sentence};
use super::reactive::{self, Live};
use super::widgets;
use super::{app, browser, display, upload};
use crate::formula::paste;
use crate::link::scene::Key;
use crate::model::controls::FormulaField;
use crate::model::controls::{Control, Entry};
use crate::model::field::Field;
use crate::parts::Part;
use leptos::html;
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::Rc;
use web_sys::{ClipboardEvent, DragEvent, Element, KeyboardEvent};

/// About this many characters fit on a row of the formula's field.
const ROW_LENGTH: usize = 36;
const MOST_CODE_ROWS: usize = 12;
/// In milliseconds. After a change that took this long, the next waits for such a pause in the typing.
const SLOW_CHANGE: f64 = 200.0;
const PAUSE: i32 = 600;
const LONG_TEXT: usize = 1000;
/// Nobody types this many characters at one stroke.
const SUDDEN_TEXT: usize = 50;

thread_local! {
    /// The text that comes next is being reconsidered, which needs it to be in the scene at once.
    static IS_RECONSIDERED: Cell<bool> = const { Cell::new(false) };
}

fn text_of(field: &Element) -> Option<String> {
    js_sys::Reflect::get(field, &"value".into()).ok()?.as_string()
}

/// A text of several lines makes its field a small code box.
fn fit(field: &Element, text: &str) {
    let lines = text.split('\n').count();
    let rows = if lines > 1 { lines.min(MOST_CODE_ROWS) } else { (text.chars().count() / ROW_LENGTH + 1).min(4) };
    browser::set_attribute(field, "rows", &rows.to_string());
    browser::ignore(field.class_list().toggle_with_force("code", lines > 1));
}

/// Keeps a field's text in step with the scene, except while the user is typing in it.
fn bind(field: Element, entry: RwSignal<Entry>) {
    // The timer of a change that is waiting for a pause.
    let waiting = Rc::new(Cell::new(None));
    let (element, left, pending) = (field.clone(), Trigger::new(), waiting.clone());
    reactive::effect(move || {
        left.track();
        let entry = entry.get();
        let is_in_use = document().active_element().as_ref() == Some(&element) && display::get().is_typing.get()
            || pending.get().is_some();
        if !is_in_use && text_of(&element).as_ref() != Some(&entry.text) {
            let _ = js_sys::Reflect::set(&element, &"value".into(), &entry.text.as_str().into());
        }
        let is_blamed = display::get().complaint.with(|complaint| {
            complaint.as_ref().is_some_and(|complaint| {
                complaint.key == entry.field.key() && !matches!(entry.field, Field::Given { .. })
            })
        });
        let length = entry.text.chars().count();
        browser::set_attribute(&element, "aria-invalid", if is_blamed { "true" } else { "false" });
        browser::set_attribute(&element, "aria-label", &entry.name());
        fit(&element, &entry.text);
        browser::set_attribute(&element, "size", &length.clamp(2, 11).to_string());
    });
    let (element, is_slow) = (field.clone(), Rc::new(Cell::new(false)));
    let (was_slow, timer) = (is_slow.clone(), waiting.clone());
    let apply = move || {
        timer.take().into_iter().for_each(browser::cancel);
        if let Some((entry, text)) = entry.try_get_untracked().zip(text_of(&element)) {
            let start = browser::now();
            app::with(|app| app.edit(&entry.field, &text, &format!("typing {}", entry.name()), true));
            was_slow.set(browser::now() - start > SLOW_CHANGE);
        }
    };
    let (flush, timer) = (apply.clone(), waiting.clone());
    browser::listen(&field, "focusout", move |_| {
        if timer.get().is_some() {
            flush();
        }
        app::with(|app| app.history.end_gesture());
        browser::after(0, move || left.notify());
    });
    browser::listen(&field.clone(), "input", move |_| {
        let text = text_of(&field).unwrap_or_default();
        let Entry { field: target, text: before, .. } = entry.get_untracked();
        // A phone's keyboard and a dragged selection put text in with no paste.
        let is_sudden = target == Field::Target && text.len() > before.len() + SUDDEN_TEXT;
        let hold_back = upload::HOLD_BACK_SAMPLES.get();
        if is_sudden && hold_back.is_none() && may_be_cells(&text) {
            reconsider(target.key(), text.clone());
        } else if is_sudden && hold_back.is_some_and(|hold_back| hold_back(target.key(), text.as_bytes(), None)) {
            return browser::ignore(js_sys::Reflect::set(&field, &"value".into(), &before.into()));
        }
        // A long text that came with the link has not been timed yet.
        if IS_RECONSIDERED.take() || !is_slow.get() && text.len() < LONG_TEXT && !target.is_unfinished(&text) {
            return apply();
        }
        fit(&field, &text);
        waiting.replace(Some(browser::after(PAUSE, apply.clone()))).into_iter().for_each(browser::cancel);
    });
}

pub fn text_field(entry: Live<Option<Entry>>) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    if let Some(entry) = reactive::following(entry) {
        input.on_load(move |input| bind(input.into(), entry));
    }
    view! { <input type="text" node_ref=input autocomplete="off" autocapitalize="off" spellcheck="false" /> }.into_any()
}

/// Enter starts a new line only in a program, or with Shift.
fn keep_to_one_line(event: KeyboardEvent) {
    if event.key() == "Enter" && !event.shift_key() && !paste::wants_more_lines(&event_target_value(&event)) {
        event.prevent_default();
    }
}

/// Only the tools can tell a table or samples from a formula, so text that may be either calls for them.
fn may_be_cells(text: &str) -> bool {
    const FEW_DIGITS: usize = 30;
    text.trim().contains(['\n', '\t'])
        || text.contains('{') && text.contains(':')
        || text.matches(char::is_numeric).count() > FEW_DIGITS
}

/// Meanwhile the text goes in as if typed, so that it is seen and kept. It is taken back out only if it still stands.
fn reconsider(key: Key, text: String) {
    IS_RECONSIDERED.set(true);
    let before = app::with(|app| app.session.scene.clone());
    loading::call(&upload::TAKE_PASTE, move |take| {
        let is_standing = |typed: &str| typed.replace('\r', "").contains(text.replace('\r', "").trim());
        let now = app::with(|app| app.session.scene.clone());
        if is_standing(now.text(key)) {
            let was_typing = display::get().is_typing.get_untracked();
            app::with(|app| app.amend(before));
            let is_taken = take(key, &text);
            if !is_taken {
                app::with(|app| app.amend(now));
            }
            reactive::update(display::get().is_typing, was_typing && !is_taken);
        }
    });
}

fn paste_cells(key: Key, event: &ClipboardEvent) {
    let Some(text) = browser::pasted_text(event) else { return };
    if let Some(take) = upload::TAKE_PASTE.get() {
        if take(key, &text) {
            event.prevent_default();
        }
    } else if may_be_cells(&text) {
        reconsider(key, text);
    }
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
    let paste_table =
        move |event: ClipboardEvent| browser::ignore(table_key().inspect(|key| paste_cells(*key, &event)));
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
            on:keydown=keep_to_one_line
            on:paste=paste_table
            on:drop=move |event: DragEvent| browser::ignore(table_key().inspect(|key| upload::drop_file(*key, &event)))
        />
    };
    let taken = move || {
        formula().map_or_else(
            || ().into_any(),
            |FormulaField { entry, .. }| {
                loading::track_arrivals();
                upload::REMARKS.get().map(|remarks| remarks(&entry)).into_any()
            },
        )
    };
    let is_target = move || formula().is_some_and(|formula| formula.entry.field == Field::Target);
    let syntax = reactive::when(is_target, || {
        widgets::button("link syntax", "Syntax", || loading::show_dialog(Part::Extras, "#syntax"))
    });
    block("formula", vec![field.into_any(), syntax, live_block("reading", reading), live_block("taken", taken)])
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
