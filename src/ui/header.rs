//! The site's header: a tab for each lab, and what can be done with any of them.

use super::app::{self, App};
use super::present;
use super::prose::{self, block};
use super::widgets::{self, button};
use super::{display, loading, share, theme};
use crate::link::keywords::{Keyword, LabName, Theme};
use crate::link::scene::Key;
use crate::model::example_menu;
use crate::parts::Part;
use leptos::prelude::*;

fn tab(lab: LabName) -> AnyView {
    let is_open = move || display::get().options.with(|options| options.lab == lab);
    let open = move || {
        if !untrack(is_open) {
            app::with(|app| app.visit(&example_menu::first_of(lab, &app.session.scene).link()));
        }
    };
    let (initial, rest) = lab.name().split_at(1);
    widgets::toggle(
        "tab",
        prose::plain(initial.to_ascii_uppercase() + rest),
        Box::new(move || Some(is_open())),
        Box::new(open),
    )
}

fn toggle_theme(app: &mut App) {
    let other = if theme::is_dark(&app.session.options) { Theme::Light } else { Theme::Dark };
    app.set(Key::Theme, Some(other.name()));
}

#[component]
pub fn Header() -> impl IntoView {
    let actions = vec![
        widgets::button_with("quiet icon theme", prose::unseen("Switch between light and dark"), || {
            app::with(toggle_theme)
        }),
        widgets::button_with("quiet icon keys", prose::icon("?", "Help and keys"), || {
            loading::show_dialog(Part::Extras, "#help")
        }),
        button("", "Lessons", || loading::show_dialog(Part::Course, "#lessons")),
        button("", "Share", || loading::run(&share::OPEN)),
        button("present", "Present", || present::set(true)),
    ];
    let tabs: Vec<AnyView> = LabName::ALL.iter().copied().map(tab).collect();
    view! {
        <header>
            <h1>"Rejection Lab"</h1>
            <nav aria-label="Labs">{tabs}</nav>
            {block("actions", actions)}
        </header>
    }
    .into_any()
}
