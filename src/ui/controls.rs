//! Shows a lab's controls. A control is found again by its id after each change, so it keeps its focus.

use super::app::App;
use super::display::{self, Complaint, Excerpt};
use super::prose::{self, block, live_block, sentence};
use super::reactive::{self, keyed, live, when};
use super::upload;
use super::widgets::{self, MenuItem, button};
use super::{app, fields, slider};
use crate::link::keywords::{ControlGroup, Keyword};
use crate::model::controls::{Choice, Control, Listed, Section};
use crate::model::failure::Fix;
use leptos::prelude::*;
use std::sync::Arc;

/// Reads one part of the display, which may have gone.
type Part<T> = Arc<dyn Fn() -> Option<T> + Send + Sync>;

fn apply(fix: Option<Fix>) {
    fix.inspect(|fix| app::with(|app| app.apply(fix)));
}

pub fn menu(class: &'static str, name: String, choices: Part<Vec<Choice>>) -> AnyView {
    let item = |Choice { group, id, fix, is_chosen }| MenuItem { group, id, label: fix.label.plain(), is_chosen };
    let listed = choices.clone();
    let choose = move |id: String| {
        apply(untrack(&*choices).into_iter().flatten().find(|choice| choice.id == id).map(|choice| choice.fix))
    };
    widgets::menu(class, name, Box::new(move || listed().into_iter().flatten().map(item).collect()), Box::new(choose))
}

fn fix_label(fix: Part<Fix>) -> AnyView {
    live(move || sentence(&fix().map(|fix| fix.label).unwrap_or_default()))
}

pub fn fix_button(class: &'static str, fix: Part<Fix>) -> AnyView {
    widgets::button_with(class, fix_label(fix.clone()), move || apply(untrack(&*fix)))
}

/// Controls with one key can be updated in place. Any other change builds the control anew.
fn key(Listed { id, control }: &Listed) -> String {
    let shape = match control {
        Control::Formula(_) => "formula".into(),
        Control::Entries { entries, .. } => format!("entries {}", entries.len()),
        Control::Slider(_) => "slider".into(),
        Control::Menu { name, button, .. } => format!("{name} {}", button.is_some()),
        Control::Switch { name, choices } => format!("{name} {}", choices.len()),
        Control::Tick { .. } => "tick".into(),
        Control::Buttons(fixes) => format!("buttons {}", fixes.len()),
        Control::Remark(_) | Control::Step(_) | Control::Maths(_) => "prose".into(),
        Control::File(key) => key.name().into(),
    };
    format!("{id} {shape}")
}

fn control(control: RwSignal<Control>) -> Option<AnyView> {
    let choices = move || match control.try_get()? {
        Control::Menu { choices, .. } | Control::Switch { choices, .. } => Some(choices),
        _ => None,
    };
    let fix = move |index: usize| -> Part<Fix> {
        Arc::new(move || match control.try_get()? {
            Control::Menu { button, .. } => button,
            Control::Switch { choices, .. } => choices.into_iter().nth(index).map(|choice| choice.fix),
            Control::Buttons(fixes) => fixes.into_iter().nth(index),
            Control::Tick { toggle, .. } => Some(toggle),
            _ => None,
        })
    };
    let make = move |index: usize| Box::new(move || apply(untrack(&*fix(index))));
    Some(match control.get_untracked() {
        Control::Formula(_) => fields::formula(control),
        Control::Slider(_) => slider::slider(control)?,
        Control::Entries { entries, .. } => fields::entries(control, entries.len()),
        Control::Menu { name, button, .. } => block(
            "menu",
            [menu("", name, Arc::new(choices))].into_iter().chain(button.map(|_| fix_button("", fix(0)))).collect(),
        ),
        Control::Switch { name, choices: listed } => {
            let option = |index: usize| {
                widgets::toggle(
                    "",
                    fix_label(fix(index)),
                    Box::new(move || Some(choices()?.get(index)?.is_chosen)),
                    make(index),
                )
            };
            let options: Vec<AnyView> = (0..listed.len()).map(option).collect();
            view! { <div class="switch" role="group" aria-label=name>{options}</div> }.into_any()
        }
        Control::Buttons(fixes) => block("buttons", (0..fixes.len()).map(|index| fix_button("", fix(index))).collect()),
        Control::Tick { .. } => widgets::tick(
            fix_label(fix(0)),
            Box::new(move || matches!(control.get(), Control::Tick { is_on: true, .. })),
            make(0),
        ),
        Control::File(key) => upload::file_picker(key),
        Control::Remark(_) | Control::Step(_) | Control::Maths(_) => live_block("prose", move || match control.get() {
            Control::Remark(text) => prose::paragraph("remark", &text),
            Control::Step(text) => prose::paragraph("step", &text),
            Control::Maths(mathml) => prose::typeset("Formula", &mathml),
            _ => ().into_any(),
        }),
    })
}

fn complaint(Complaint { excerpt, detail, .. }: Complaint) -> AnyView {
    let excerpt = excerpt
        .map(|Excerpt { before, fault, after }| view! { <code>{before}<mark>{fault}</mark>{after}</code> }.into_any());
    prose::all(excerpt.into_iter().chain([sentence(&detail)]).collect())
}

fn section(group: ControlGroup) -> Option<AnyView> {
    let display = display::get();
    let section = reactive::following(Box::new(move || {
        display.sections.with(|sections| sections.iter().find(|section| section.group == group).cloned())
    }))?;
    let child = move |wanted: String| {
        let find = move |section: &Section| {
            Some(section.controls.iter().find(|listed| key(listed) == wanted)?.control.clone())
        };
        control(reactive::following(Box::new(move || section.with(&find)))?)
    };
    let blamed = move || {
        display.complaint.get().filter(|complaint| section.with(|section| section.keys.contains(&complaint.key)))
    };
    let examples = move || section.try_with(|section| section.examples.to_vec());
    let head = vec![
        live_block("title", move || prose::heading(section.with(|section| sentence(&section.title)))),
        when(
            move || section.with(|section| !section.examples.is_empty()),
            || button("link", "New problem", || app::with(App::new_problem)),
        ),
        when(
            move || section.with(|section| !section.examples.is_empty()),
            move || menu("examples", "Examples".into(), Arc::new(examples)),
        ),
    ];
    let parts = vec![
        block("section-head", head),
        keyed(move || section.with(|section| section.controls.iter().map(key).collect()), child),
        live_block("complaint", move || blamed().map_or(().into_any(), complaint)),
    ];
    Some(view! { <div class=format!("section group-{}", group.name())>{parts}</div> }.into_any())
}

#[component]
pub fn Sections() -> impl IntoView {
    let display = display::get();
    let is_offered = move |group: &ControlGroup| display.options.with(|options| options.offers(*group));
    let groups = move || {
        display.sections.with(|sections| {
            sections.iter().map(|section| section.group).filter(is_offered).map(|group| group.name().into()).collect()
        })
    };
    keyed(groups, |name| section(ControlGroup::read(&name)?))
}
