//! Shows a lab's controls. A control is found again by its name after each change, so it keeps its focus.

use super::fields::{Part, entries, formula, part, text_field};
use super::upload::file_picker;
use super::widgets::{self, Live, RangeInput, block, html, keyed, markup, when};
use super::{app, browser, display};
use crate::link::keywords::{ControlGroup, Keyword};
use crate::model::controls::{Choice, Control, Listed, Section, Slider};
use crate::model::failure::Fix;
use crate::model::track::Track;
use crate::text::markup::escaped;
use leptos::prelude::*;
use std::cell::Cell;
use std::sync::Arc;

fn apply(fix: Option<Fix>) {
    fix.inspect(|fix| app::with(|app| app.apply(fix)));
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
    let range = widgets::range(RangeInput {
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
            format!(
                "<i style=\"width:calc(100% + .5rem);border:0\"></i><span style=\"left:50%\">{}</span>",
                markup(&slider.caption)
            )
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

fn menu(class: &'static str, name: String, choices: Part<Vec<Choice>>) -> AnyView {
    let (listed, shown) = (choices.clone(), choices.clone());
    let label = name.clone();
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
    widgets::menu(class, label, Box::new(options), Box::new(chosen), Box::new(choose))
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

/// Controls of one shape can be updated in place. Any other change builds the control anew.
fn shape(control: &Control) -> String {
    match control {
        Control::Formula { .. } => "formula".into(),
        Control::Entries { entries, .. } => format!("entries {}", entries.len()),
        Control::Slider(_) => "slider".into(),
        Control::Menu { name, button, .. } => format!("{name} {}", button.is_some()),
        Control::Switch { name, choices } => format!("{name} {}", choices.len()),
        Control::Tick { .. } => "tick".into(),
        Control::Buttons(fixes) => format!("buttons {}", fixes.len()),
        Control::Remark(_) | Control::Step(_) | Control::Maths(_) => "markup".into(),
        Control::File(key) => key.name().into(),
    }
}

fn control(control: Memo<Option<Control>>) -> AnyView {
    let choices = part(control, |control| {
        if let Control::Menu { choices, .. } | Control::Switch { choices, .. } = control {
            Some(choices.clone())
        } else {
            None
        }
    });
    let nth = move |index: usize| {
        part(control, move |control| match control {
            Control::Menu { button: fix, .. } => Some((fix.clone()?, None)),
            Control::Switch { choices, .. } => {
                choices.get(index).map(|choice| (choice.fix.clone(), Some(choice.is_chosen)))
            }
            Control::Buttons(fixes) => Some((fixes.get(index)?.clone(), None)),
            Control::Tick { is_on, toggle: fix } => Some((fix.clone(), Some(*is_on))),
            _ => None,
        })
    };
    match control.get_untracked() {
        Some(Control::Formula { .. }) => formula(control),
        Some(Control::Slider(_)) => slider(control),
        Some(Control::Entries { entries: fields, .. }) => entries(control, fields.len()),
        Some(Control::Menu { name, button, .. }) => {
            block("menu", [menu("", name, choices)].into_iter().chain(button.map(|_| fix_button("", nth(0)))).collect())
        }
        Some(Control::Switch { name, choices }) => {
            let buttons: Vec<AnyView> = (0..choices.len()).map(|index| fix_button("", nth(index))).collect();
            view! { <div class="switch" role="group" aria-label=name>{buttons}</div> }.into_any()
        }
        Some(Control::Buttons(fixes)) => {
            block("buttons", (0..fixes.len()).map(|index| fix_button("", nth(index))).collect())
        }
        Some(Control::Tick { .. }) => {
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
        display.sections.with(|sections| sections.iter().find(|section| section.group.name() == group).cloned())
    });
    let read = move |show: fn(&Section) -> String| section.with(|section| section.as_ref().map_or(String::new(), show));
    let named = |listed: &Listed| format!("{} {}", listed.id, shape(&listed.control));
    let names =
        move || section.with(|section| section.iter().flat_map(|section| &section.controls).map(named).collect());
    let child = move |name: String| {
        control(Memo::new(move |_| {
            section.with(|section| {
                Some(section.as_ref()?.controls.iter().find(|entry| named(entry) == name)?.control.clone())
            })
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
                section.group == ControlGroup::Target
                    && matches!(section.controls.first(), Some(Listed { control: Control::Formula { .. }, .. }))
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
                    "Examples".into(),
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
                .map(|section| section.group.name().into())
                .collect()
        })
    };
    keyed(Box::new(groups), Box::new(section))
}
