//! The frame that every lab keeps: choices on the left, the stage in the middle, evidence on the right.

use super::widgets::{self, block, button, html, live_button, markup, when};
use super::{app, browser, controls, course, display, evidence, figure, host, share, theme, transport, upload};
use crate::link::examples;
use crate::link::keywords::{ControlGroup, Keyword, LabName, Panel};
use crate::link::scene::Key;
use crate::model::card::STAGE;
use crate::model::example_menu;
use crate::text::markup::escaped;
use leptos::prelude::*;
use std::sync::Arc;

fn tab(lab: LabName) -> AnyView {
    let is_open = move || display::get().options.with(|options| options.lab == lab);
    let label = move || lab.name()[..1].to_uppercase() + &lab.name()[1..];
    let open = move || {
        if !untrack(is_open) {
            app::with(|app| {
                let scene = example_menu::switch_to("", examples::opening(lab)).applied_to(&app.session.scene);
                let scene =
                    if lab == LabName::Generators { scene.taking(&[Key::Seed], examples::opening(lab)) } else { scene };
                app.visit(
                    &scene
                        .with(
                            &[Key::Lesson, Key::Step, Key::Hide, Key::Show, Key::Controls, Key::Title, Key::N]
                                .map(|key| (key, None)),
                        )
                        .with(&[(Key::Trials, Some("600"))])
                        .link(),
                );
            });
        }
    };
    live_button("tab", Box::new(label), Box::new(move || Some(is_open())), Box::new(open))
}

fn header() -> AnyView {
    let toggle_theme = || {
        app::with(|app| app.set(Key::Theme, Some(if theme::is_dark(&app.session.options) { "light" } else { "dark" })))
    };
    let actions = vec![
        button("quiet icon theme", "<span class=\"unseen\">Switch between light and dark</span>", toggle_theme),
        button(
            "quiet icon keys",
            "<span aria-hidden=\"true\">?</span><span class=\"unseen\">Help and keys</span>",
            || browser::show_dialog("#help"),
        ),
        button("", "Lessons", || browser::show_dialog("#lessons")),
        button("", "Share", share::open),
        button("present", "Present", || host::present(true)),
    ];
    view! {
        <header>
            <h1>"Rejection Lab"</h1>
            <nav aria-label="Labs">{LabName::ALL.iter().copied().map(tab).collect::<Vec<_>>()}</nav>
            {block("actions", actions)}
        </header>
    }
    .into_any()
}

fn verdict() -> AnyView {
    let banner = display::get().banner;
    let words = move || {
        banner.with(|banner| format!("<strong>{}</strong> {}", markup(&banner.headline), markup(&banner.detail)))
    };
    let is_offered = move || {
        let options = display::get().options.get();
        let is_allowed = |key: Key| match key {
            Key::G => options.offers(ControlGroup::Proposal),
            Key::M => options.offers(ControlGroup::Height) || options.offers(ControlGroup::Proposal),
            Key::F | Key::On => options.offers(ControlGroup::Target),
            _ => true,
        };
        banner
            .with(|banner| banner.fix.as_ref().is_some_and(|fix| fix.changes.iter().all(|change| is_allowed(change.0))))
    };
    let fix =
        move || controls::fix_button("fix", Arc::new(move || banner.with(|banner| Some((banner.fix.clone()?, None)))));
    let hand_in = || button("fix", "Hand it in", share::open);
    let class = move || {
        format!("verdict {}", ["good", "caution", "fault", "neutral"][banner.with(|banner| banner.tone as usize)])
    };
    view! { <div class=class>{html("words", words)} {when(is_offered, fix)} {when(move || display::get().is_solved.get(), hand_in)}</div> }.into_any()
}

fn stage() -> AnyView {
    let display = display::get();
    let narration = move || {
        display.narration.with(|told| {
            format!(
                "<p class=\"{}\">{}</p>",
                told.outcome.map_or("", |is_accepted| if is_accepted { "accepted" } else { "rejected" }),
                markup(&told.text)
            )
        })
    };
    let heading = move || {
        display.options.with(|options| {
            if options.title.is_empty() { String::new() } else { format!("<h2>{}</h2>", escaped(&options.title)) }
        })
    };
    let has_figure = move || display.options.with(|options| options.shows_stage());
    let parts = vec![
        html("heading", heading),
        verdict(),
        html("link-notes", move || display.link_notes.with(markup)),
        when(has_figure, move || {
            block("picture", vec![figure::figure(STAGE), html("narration", narration), transport::progress()])
        }),
        when(move || display.options.with(|options| options.offers(ControlGroup::Run)), transport::transport),
    ];
    block("stage", parts)
}

pub fn page() -> AnyView {
    let display = display::get();
    let is_embedded = move || display.options.with(|options| options.is_embedded);
    let class = move || {
        let options = display.options.get();
        let in_lesson = display.lesson.with(Option::is_some);
        let has_controls = |groups: &[ControlGroup]| {
            in_lesson
                || display.sections.with(|sections| {
                    sections.iter().any(|section| groups.contains(&section.group) && options.offers(section.group))
                })
        };
        let has_stage = options.shows_stage();
        // An embed that is too narrow for three columns drops the evidence that it did not ask for by name.
        let is_squeezed = options.is_embedded
            && options.panels.is_none()
            && has_controls(&[ControlGroup::Target, ControlGroup::Proposal])
            && display.is_narrow.get();
        let has_evidence =
            [Panel::Waits, Panel::Ratio, Panel::Fit].into_iter().any(|panel| options.shows(panel)) && !is_squeezed;
        let flags = [
            (display.is_stale.get(), " stale"),
            (!has_controls(&[ControlGroup::Target, ControlGroup::Proposal]), " no-choices"),
            (!has_evidence, " no-evidence"),
            (!has_stage, " no-stage"),
            (in_lesson, " in-lesson"),
            (has_controls(&[ControlGroup::Target, ControlGroup::Proposal]) && has_evidence && has_stage, " wide"),
            (options.panels.is_none(), " any-panels"),
            (options.controls.len() == ControlGroup::ALL.len(), " any-controls"),
        ];
        flags.into_iter().filter(|flag| flag.0).fold("lab".to_string(), |class, flag| class + flag.1)
    };
    let way_out = move || {
        format!(
            "<a href=\"{}\" target=\"_blank\" rel=\"noopener\">Open in Rejection Lab ↗</a>",
            escaped(&display.way_out.get())
        )
    };
    let choices = view! { <section class="choices" aria-label="Choices" tabindex="-1">{vec![course::panel(), controls::controls(), course::invitation()]}</section> }.into_any();
    let drop_file = move |event: web_sys::DragEvent| {
        if display.options.with_untracked(|options| {
            options.offers(ControlGroup::Target) && matches!(options.lab, LabName::Rejection | LabName::Inversion)
        }) {
            upload::drop_file(Key::F, &event);
        }
    };
    let lab = vec![
        when(is_embedded, || html("unseen", || "<h1>Rejection Lab</h1>".into())),
        choices,
        stage(),
        evidence::evidence(),
        when(is_embedded, move || html("way-out", way_out)),
        when(move || display.is_presenting.get(), || button("quiet leave", "Exit", || host::present(false))),
        view! { <div class="unseen" role="status">{move || display.announcement.get()}</div> }.into_any(),
    ];
    let sheet = |id, title, markup: &'static str| {
        widgets::dialog(id, title, vec![html("sheet", move || markup.into())], Box::new(|| ()))
    };
    let parts = vec![
        when(move || !is_embedded(), header),
        view! { <main class=class on:dragover=|event| event.prevent_default() on:drop=drop_file>{lab}</main> }
            .into_any(),
        share::dialog(),
        course::dialog(),
        sheet("help", "Help and keys", include_str!("../../assets/help.html")),
        sheet("syntax", "Writing a formula", include_str!("../../assets/syntax.html")),
    ];
    block("page", parts)
}
