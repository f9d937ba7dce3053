//! Shows a lab's controls. A control is found again by its name after each change, so it keeps its focus.

use super::display::{self, Complaint};
use super::widgets::{self, Live, Range, block, html, keyed, markup, when};
use super::{app, browser};
use crate::scene::controls::{Choice, Control, Entry, Section, Slider, Track};
use crate::scene::failure::Fix;
use crate::scene::link::Key;
use crate::scene::rejection::{sheet, weights};
use crate::scene::text::{Text, escaped};
use leptos::prelude::*;
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, File, HtmlInputElement, KeyboardEvent};

/// Picks one part out of a control.
type Part<T> = Arc<dyn Fn() -> Option<T> + Send + Sync>;

fn part<T: 'static>(
    control: Memo<Option<Control>>,
    pick: impl Fn(&Control) -> Option<T> + Send + Sync + 'static,
) -> Part<T> {
    Arc::new(move || control.try_with(|control| control.as_ref().and_then(&pick)).flatten())
}

fn apply(fix: Option<Fix>) {
    fix.inspect(|fix| app::with(|app| app.apply(fix)));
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
        let _ = element.set_attribute("aria-invalid", if is_blamed { "true" } else { "false" });
        let _ = element.set_attribute("aria-label", &entry.name());
        let _ = element.set_attribute("rows", &(entry.text.chars().count() / 36 + 1).min(4).to_string());
        let _ = element.set_attribute("size", &entry.text.chars().count().clamp(2, 11).to_string());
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

fn text_field(entry: Part<Entry>) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    input.on_load(move |input| bind_text(input.into(), entry));
    view! { <input type="text" node_ref=input autocomplete="off" autocapitalize="off" spellcheck="false" /> }.into_any()
}

fn load_sheet(key: Key, bytes: &[u8]) {
    app::with(|app| match weights::with_sheet(&app.session.scene, key, bytes) {
        Ok(scene) => app.change(scene, None),
        Err(error) => {
            let message = Text::from(format!("The table was not loaded. {}", sheet::explain(&error)));
            display::announce(message.plain(), 0);
            display::get().complaint.set(Some(Complaint { key, markup: markup(&message) }));
        }
    });
}

pub fn load_file(key: Key, file: Option<File>) {
    // One byte past the limit is enough to refuse it.
    if let Some(start) = file.and_then(|file| file.slice_with_f64_and_f64(0.0, sheet::MOST_BYTES as f64 + 1.0).ok()) {
        browser::then(&start.array_buffer(), move |buffer| {
            load_sheet(key, &buffer.map_or(Vec::new(), |buffer| js_sys::Uint8Array::new(&buffer).to_vec()))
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

fn formula(control: Memo<Option<Control>>) -> AnyView {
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
        let text =
            event.clipboard_data().and_then(|data| data.get_data("text").ok()).filter(|text| sheet::is_table(text));
        if let Some((key, text)) = table_key().zip(text) {
            event.prevent_default();
            load_sheet(key, text.as_bytes());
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

fn slider(control: Memo<Option<Control>>) -> AnyView {
    let slider: Part<Slider> =
        part(control, |control| if let Control::Slider(slider) = control { Some(slider.clone()) } else { None });
    // The track is frozen while the thumb is held, so that it cannot shift under the hand.
    let frozen = RwSignal::new(None::<Track>);
    let view = |show: fn(Slider, Track) -> String| -> Live<String> {
        let slider = slider.clone();
        Box::new(move || {
            slider().map_or(String::new(), |slider| show(slider.clone(), frozen.get().unwrap_or(slider.track)))
        })
    };
    let (shown, slid, held, typed) = (slider.clone(), slider.clone(), slider.clone(), slider.clone());
    let is_held = Cell::new(false);
    let range = widgets::range(Range {
        name: view(|slider, _| format!("{} slider", slider.entry.name())),
        state: Box::new(move || {
            shown().map_or((1.0, 0.0, String::new()), |slider| {
                let track = frozen.get().unwrap_or(slider.track);
                (track.steps(), track.steps() * track.share(slider.value), slider.entry.text)
            })
        }),
        slide: Box::new(move |step| {
            if let Some(Slider { entry, track, .. }) = untrack(|| slid()) {
                let text = frozen.get_untracked().unwrap_or(track).text_at(step);
                app::with(|app| app.edit(&entry.field, &text, &format!("sliding {}", entry.label), false));
            }
        }),
        hold: Box::new(move |is_down| {
            if is_held.replace(is_down) != is_down {
                frozen.try_set(untrack(|| held()).map(|slider| slider.track).filter(|_| is_down));
                app::with(if is_down { app::App::hold } else { app::App::release });
            }
        }),
    });
    let marks = view(|slider, track| match track.least_valid.map(|least| 100.0 * track.share(least)) {
        Some(share) => format!(
            "<i style=\"width:{share:.1}%\"></i><span style=\"left:{share:.1}%\">{}</span>",
            markup(&slider.caption)
        ),
        None if slider.caption.is_empty() => String::new(),
        None => {
            format!("<i style=\"width:100%;border:0\"></i><span style=\"left:50%\">{}</span>", markup(&slider.caption))
        }
    });
    let name = html("name", view(|slider, _| markup(&slider.entry.label)));
    block(
        "slider",
        vec![
            name,
            block("track", vec![html("marks", marks), range]),
            text_field(Arc::new(move || Some(typed()?.entry))),
        ],
    )
}

fn entries(control: Memo<Option<Control>>, count: usize) -> AnyView {
    let field =
        |index: usize| {
            let entry = part(control, move |control| {
                if let Control::Entries(entries, _) = control { entries.get(index).cloned() } else { None }
            });
            let label = entry.clone();
            [html("name", move || label().map_or(String::new(), |entry| markup(&entry.label))), text_field(entry)]
        };
    let remark = html("aside", move || {
        control.with(
            |control| if let Some(Control::Entries(_, remark)) = control { markup(remark) } else { String::new() },
        )
    });
    block("entries", (0..count).flat_map(field).chain([remark]).collect())
}

fn menu(class: &'static str, name: &'static str, choices: Part<Vec<Choice>>) -> AnyView {
    let (listed, shown) = (choices.clone(), choices.clone());
    let options = move || {
        let choices = listed().unwrap_or_default();
        let group = |group: &[Choice]| {
            let options: String = group
                .iter()
                .map(|choice| {
                    format!("<option value=\"{}\">{}</option>", escaped(&choice.id), escaped(&choice.fix.label.plain()))
                })
                .collect();
            if group[0].group.is_empty() {
                options
            } else {
                format!("<optgroup label=\"{}\">{options}</optgroup>", group[0].group)
            }
        };
        let prompt = if choices.iter().any(|choice| choice.is_chosen) {
            String::new()
        } else {
            format!("<option value=\"\" hidden>{name}</option>")
        };
        prompt + &choices.chunk_by(|a, b| a.group == b.group).map(group).collect::<String>()
    };
    let chosen =
        move || shown().into_iter().flatten().find(|choice| choice.is_chosen).map_or(String::new(), |choice| choice.id);
    let choose = move |id: String| {
        apply(untrack(|| choices()).into_iter().flatten().find(|choice| choice.id == id).map(|choice| choice.fix))
    };
    widgets::menu(class, name, Box::new(options), Box::new(chosen), Box::new(choose))
}

/// A button that makes a fix; a toggle if `pick` says whether it is on.
pub fn fix_button(class: &'static str, pick: Part<(Fix, Option<bool>)>) -> AnyView {
    let (named, pressed) = (pick.clone(), pick.clone());
    let label = Box::new(move || named().map_or(String::new(), |found| markup(&found.0.label)));
    widgets::live_button(
        class,
        label,
        Box::new(move || pressed()?.1),
        Box::new(move || apply(untrack(|| pick()).map(|found| found.0))),
    )
}

fn file_picker(key: Key) -> AnyView {
    let pick = move |event: web_sys::Event| {
        if let Some(input) = event.target().map(|target| target.unchecked_into::<HtmlInputElement>()) {
            load_file(key, input.files().and_then(|files| files.get(0)));
            input.set_value("");
        }
    };
    view! { <label class="remark picker">"Paste cells above, or " <u>"open a CSV file"</u> <input type="file" accept=".csv,.tsv,.txt,text/*" on:change=pick /></label> }.into_any()
}

/// Controls of one shape can be updated in place. Any other change builds the control anew.
fn shape(control: &Control) -> String {
    match control {
        Control::Formula { .. } => "formula".into(),
        Control::Entries(entries, _) => format!("entries {}", entries.len()),
        Control::Slider(_) => "slider".into(),
        Control::Menu(name, _, button) => format!("{name} {}", button.is_some()),
        Control::Switch(name, choices) => format!("{name} {}", choices.len()),
        Control::Tick(..) => "tick".into(),
        Control::Buttons(fixes) => format!("buttons {}", fixes.len()),
        Control::Remark(_) | Control::Step(_) | Control::Maths(_) => "markup".into(),
        Control::File(key) => key.name().into(),
    }
}

fn control(control: Memo<Option<Control>>) -> AnyView {
    let choices = part(control, |control| {
        if let Control::Menu(_, choices, _) | Control::Switch(_, choices) = control {
            Some(choices.clone())
        } else {
            None
        }
    });
    let nth = move |index: usize| {
        part(control, move |control| match control {
            Control::Menu(_, _, fix) => Some((fix.clone()?, None)),
            Control::Switch(_, choices) => {
                choices.get(index).map(|choice| (choice.fix.clone(), Some(choice.is_chosen)))
            }
            Control::Buttons(fixes) => Some((fixes.get(index)?.clone(), None)),
            Control::Tick(is_on, fix) => Some((fix.clone(), Some(*is_on))),
            _ => None,
        })
    };
    match control.get_untracked() {
        Some(Control::Formula { .. }) => formula(control),
        Some(Control::Slider(_)) => slider(control),
        Some(Control::Entries(fields, _)) => entries(control, fields.len()),
        Some(Control::Menu(name, _, button)) => {
            block("menu", [menu("", name, choices)].into_iter().chain(button.map(|_| fix_button("", nth(0)))).collect())
        }
        Some(Control::Switch(name, choices)) => {
            let buttons: Vec<AnyView> = (0..choices.len()).map(|index| fix_button("", nth(index))).collect();
            view! { <div class="switch" role="group" aria-label=name>{buttons}</div> }.into_any()
        }
        Some(Control::Buttons(fixes)) => {
            block("buttons", (0..fixes.len()).map(|index| fix_button("", nth(index))).collect())
        }
        Some(Control::Tick(..)) => {
            let (named, ticked, clicked) = (nth(0), nth(0), nth(0));
            let label = Box::new(move || named().map_or(String::new(), |found| markup(&found.0.label)));
            widgets::tick(
                label,
                Box::new(move || ticked().is_some_and(|found| found.1 == Some(true))),
                Box::new(move || apply(untrack(|| clicked()).map(|found| found.0))),
            )
        }
        Some(Control::File(key)) => file_picker(key),
        _ => html("prose", move || match control.get() {
            Some(Control::Remark(text)) => format!("<p class=\"remark\">{}</p>", markup(&text)),
            Some(Control::Step(text)) => format!("<p class=\"step\">{}</p>", markup(&text)),
            Some(Control::Maths(maths)) => format!(
                "<div class=\"typeset scrolls\" tabindex=\"0\" role=\"group\" aria-label=\"Formula\">{maths}</div>"
            ),
            _ => String::new(),
        }),
    }
}

fn section(group: String) -> AnyView {
    let display = display::get();
    let class = format!("section group-{group}");
    let section = Memo::new(move |_| {
        display.sections.with(|sections| sections.iter().find(|section| section.group == group).cloned())
    });
    let read = move |show: fn(&Section) -> String| section.with(|section| section.as_ref().map_or(String::new(), show));
    let named = |(name, control): &(String, Control)| format!("{name} {}", shape(control));
    let names =
        move || section.with(|section| section.iter().flat_map(|section| &section.controls).map(named).collect());
    let child = move |name: String| {
        control(Memo::new(move |_| {
            section
                .with(|section| Some(section.as_ref()?.controls.iter().find(|entry| named(entry) == name)?.1.clone()))
        }))
    };
    let complaint = move || {
        let keys = section.with(|section| section.as_ref().map_or(&[][..], |section| section.keys));
        display
            .complaint
            .get()
            .filter(|complaint| keys.contains(&complaint.key))
            .map_or(String::new(), |complaint| complaint.markup)
    };
    let has_formula = move || {
        section.with(|section| {
            section.as_ref().is_some_and(|section| {
                section.group == "f" && matches!(section.controls.first(), Some((_, Control::Formula { .. })))
            })
        })
    };
    let head = vec![
        html("title", move || read(|section| format!("<h2>{}</h2>", markup(&section.title)))),
        when(has_formula, || widgets::button("link", "Syntax", || browser::show_dialog("#syntax"))),
        when(
            move || section.with(|section| section.as_ref().is_some_and(|section| !section.examples.is_empty())),
            move || {
                menu(
                    "examples",
                    "Examples",
                    Arc::new(move || section.with(|section| Some(section.as_ref()?.examples.clone()))),
                )
            },
        ),
    ];
    view! { <div class=class>{block("section-head", head)} {keyed(Box::new(names), Box::new(child))} {html("complaint", complaint)}</div> }.into_any()
}

pub fn controls() -> AnyView {
    let display = display::get();
    let groups = move || {
        let options = display.options.get();
        display.sections.with(|sections| {
            sections
                .iter()
                .filter(|section| options.offers(section.group))
                .map(|section| section.group.into())
                .collect()
        })
    };
    keyed(Box::new(groups), Box::new(section))
}
