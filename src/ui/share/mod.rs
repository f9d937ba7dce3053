//! The Share dialog: the link, an embed, a lecture, a challenge, files to take home, and the problem as code.

mod challenge;
mod downloads;
mod embedding;
mod files;
pub mod lecture;
mod link;
mod program;

use super::{app, browser, display, reactive, widgets};
use crate::link::scene::Scene;
use leptos::prelude::*;

struct Pane {
    title: &'static str,
    view: fn(&Scene) -> AnyView,
}

const PANES: [Pane; 6] = [
    Pane { title: "Link", view: link::pane },
    Pane { title: "Embed", view: embedding::pane },
    Pane { title: "Lecture", view: lecture::pane },
    Pane { title: "Challenge", view: challenge::pane },
    Pane { title: "Download", view: downloads::pane },
    Pane { title: "Code", view: program::pane },
];

pub fn open() {
    display::get().shared.set(Some(app::with(|app| app.session.current())));
    browser::show_dialog("#share");
}

#[component]
pub fn ShareDialog() -> impl IntoView {
    let (shared, tab) = (display::get().shared, RwSignal::new(0));
    let open_pane = move || shared.with(|shared| shared.iter().map(|_| PANES[tab.get()].title.into()).collect());
    let pane = move |_| Some((PANES[tab.get_untracked()].view)(&shared.get_untracked()?));
    let parts = vec![widgets::switch("tabs", &PANES.map(|pane| pane.title), tab), reactive::keyed(open_pane, pane)];
    widgets::dialog("share", "Share", parts, Box::new(move || shared.set(None)))
}
