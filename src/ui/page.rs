//! The frame that every lab keeps: choices on the left, the stage in the middle, evidence on the right.

use super::controls::Sections;
use super::course::{self, Invitation};
use super::display::{Beside, Tab};
use super::evidence::Evidence;
use super::header::Header;
use super::homework::{marking, questions};
use super::prose::{self};
use super::reactive::{live, when};
use super::stage::Stage;
use super::{brief, check, display, help, lesson, loading, share, upload};
use super::{embed_frame, present};
use crate::link::keywords::{self, ControlGroup, LabName, Panel};
use crate::link::options::Options;
use crate::link::scene::Key;
use leptos::prelude::*;
use web_sys::DragEvent;

/// The classes by which `layout.css` arranges the parts that this scene has.
fn layout_classes() -> String {
    let display = display::get();
    let (options, in_lesson) = (display.options.get(), display.lesson.with(Option::is_some));
    let has_choices = embed_frame::has_choices();
    let (tab, beside) = (embed_frame::open_tab(), options.is_presenting.then(|| display.beside.get()));
    let has_content = |panel: &Panel| {
        !in_lesson || *panel == Panel::Fit || display.cards.with(|cards| cards.iter().any(|card| card.panel == *panel))
    };
    let has_evidence = [Panel::Waits, Panel::Ratio, Panel::Fit].into_iter().filter(has_content).any(embed_frame::shows)
        || options.shows_trace && tab.is_none_or(|tab| tab == Tab::Fit);
    let has_stage = options.shows_stage() && tab.is_none_or(|tab| matches!(tab, Tab::Picture | Tab::Controls));
    let classes = [
        ("lab", true),
        ("stale", display.is_stale.get()),
        ("borrowed", display.is_borrowed.get()),
        ("no-choices", !has_choices),
        ("no-evidence", !has_evidence),
        ("no-stage", !has_stage),
        ("tuning", tab == Some(Tab::Controls) || beside == Some(Beside::Controls)),
        ("alone", beside == Some(Beside::Nothing)),
        ("in-lesson", in_lesson),
        ("asking", options.asked.is_some()),
        ("assigned", options.assignment.is_some()),
        ("no-verdict", !display.shows_verdict.get()),
        ("no-narration", !display.shows_narration.get()),
        ("tracing", options.shows_trace),
        ("predicting", options.hidden.theory),
        ("wide", has_choices && has_evidence && has_stage),
        ("any-panels", options.panels.is_none()),
    ];
    classes.into_iter().filter_map(|(class, applies)| applies.then_some(class)).collect::<Vec<_>>().join(" ")
}

fn drop_table(event: DragEvent) {
    let takes_tables = |options: &Options| {
        options.offers(ControlGroup::Target)
            && !options.hidden.target_controls
            && matches!(options.lab, LabName::Rejection | LabName::Inversion)
    };
    if display::get().options.with_untracked(takes_tables) {
        upload::drop_file(Key::F, &event);
    }
}

/// A page that takes the place of the lab.
fn sheet(content: AnyView) -> AnyView {
    view! { <main class="page-sheet">{content}</main> }.into_any()
}

#[component]
pub fn Page() -> impl IntoView {
    let display = display::get();
    let is_embedded = move || display.options.with(|options| options.is_embedded);
    let is_at = move |page: Option<keywords::Page>| display.options.with(|options| options.page == page);
    let has_no_header = || display::get().options.with(|options| options.is_embedded || options.is_presenting);
    view! {
        <div class="page">
            {when(move || !is_embedded(), || view! { <Header /> }.into_any())}
            {loading::view(&brief::ASSIGNMENT_BAR)}
            {when(move || is_at(Some(keywords::Page::Assignment)), || sheet(loading::view(&questions::PAGE)))}
            {when(move || is_at(Some(keywords::Page::Marking)), || sheet(loading::view(&marking::PAGE)))}
            <main hidden=move || !is_at(None) class=layout_classes on:dragover=|event| event.prevent_default() on:drop=drop_table>
                {when(has_no_header, || view! { <div class="unseen"><h1>"Rejection Lab"</h1></div> }.into_any())}
                {loading::view(&lesson::PANEL)}
                <section class="choices" aria-label="Choices" tabindex="-1">
                    <Sections />
                    <Invitation />
                </section>
                <Stage />
                <Evidence />
                {when(is_embedded, embed_frame::footer)}
                {when(move || display.options.with(|options| options.is_presenting), present::tools)}
                <div class="unseen" role="status">{live(move || prose::plain(display.announcement.get()))}</div>
            </main>
            {loading::view(&share::DIALOG)}
            {loading::view(&course::DIALOGS)}
            {loading::view(&check::DIALOG)}
            {loading::view(&help::DIALOGS)}
        </div>
    }
    .into_any()
}
