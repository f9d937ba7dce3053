//! The frame that every lab keeps: choices on the left, the stage in the middle, evidence on the right.

use super::check::CheckDialog;
use super::controls::Sections;
use super::course::{CourseDialog, Invitation};
use super::evidence::Evidence;
use super::header::Header;
use super::help::HelpDialogs;
use super::lesson::LessonPanel;
use super::prose::{self, block};
use super::reactive::{live, when};
use super::share::ShareDialog;
use super::stage::Stage;
use super::widgets::button;
use super::{display, host, upload};
use crate::link::keywords::{ControlGroup, Keyword, LabName, Panel};
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::model::controls::Section;
use leptos::prelude::*;
use web_sys::DragEvent;

/// The classes by which `layout.css` arranges the parts that this scene has.
fn layout_classes() -> String {
    let display = display::get();
    let (options, in_lesson) = (display.options.get(), display.lesson.with(Option::is_some));
    let is_choice = |section: &Section| {
        matches!(section.group, ControlGroup::Target | ControlGroup::Proposal) && options.offers(section.group)
    };
    let has_choices = in_lesson || display.sections.with(|sections| sections.iter().any(is_choice));
    // An embed that is too narrow for three columns drops the evidence that it did not ask for by name.
    let is_squeezed = options.is_embedded && options.panels.is_none() && has_choices && display.is_narrow.get();
    let has_evidence = [Panel::Waits, Panel::Ratio, Panel::Fit].into_iter().any(|panel| options.shows(panel))
        && !is_squeezed
        || options.shows_trace;
    let classes = [
        ("lab", true),
        ("stale", display.is_stale.get()),
        ("borrowed", display.is_borrowed.get()),
        ("no-choices", !has_choices),
        ("no-evidence", !has_evidence),
        ("no-stage", !options.shows_stage()),
        ("in-lesson", in_lesson),
        ("tracing", options.shows_trace),
        ("wide", has_choices && has_evidence && options.shows_stage()),
        ("any-panels", options.panels.is_none()),
        ("any-controls", options.controls.len() == ControlGroup::ALL.len()),
    ];
    classes.into_iter().filter_map(|(class, applies)| applies.then_some(class)).collect::<Vec<_>>().join(" ")
}

fn drop_table(event: DragEvent) {
    let takes_tables = |options: &Options| {
        options.offers(ControlGroup::Target) && matches!(options.lab, LabName::Rejection | LabName::Inversion)
    };
    if display::get().options.with_untracked(takes_tables) {
        upload::drop_file(Key::F, &event);
    }
}

fn way_out() -> AnyView {
    let address = move || display::get().way_out.get();
    block(
        "way-out",
        vec![view! { <a href=address target="_blank" rel="noopener">"Open in Rejection Lab ↗"</a> }.into_any()],
    )
}

#[component]
pub fn Page() -> impl IntoView {
    let display = display::get();
    let is_embedded = move || display.options.with(|options| options.is_embedded);
    view! {
        <div class="page">
            {when(move || !is_embedded(), || view! { <Header /> }.into_any())}
            <main class=layout_classes on:dragover=|event| event.prevent_default() on:drop=drop_table>
                {when(is_embedded, || view! { <div class="unseen"><h1>"Rejection Lab"</h1></div> }.into_any())}
                <section class="choices" aria-label="Choices" tabindex="-1">
                    <LessonPanel />
                    <Sections />
                    <Invitation />
                </section>
                <Stage />
                <Evidence />
                {when(is_embedded, way_out)}
                {when(move || display.is_presenting.get(), || button("quiet leave", "Exit", || host::present(false)))}
                <div class="unseen" role="status">{live(move || prose::plain(display.announcement.get()))}</div>
            </main>
            <ShareDialog />
            <CourseDialog />
            <CheckDialog />
            <HelpDialogs />
        </div>
    }
    .into_any()
}
