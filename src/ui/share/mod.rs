//! The Share dialog: the link, an embed, a lecture, homework, files to take home, and the problem as code.

mod assignment;
mod challenge;
mod downloads;
mod draft;
mod embedding;
mod lecture;
mod link;
mod program;
mod task_form;

use super::{app, browser, display, reactive, widgets};
use crate::link::scene::Scene;
use crate::parts::entries;
use leptos::prelude::*;

entries! {
    Tools:
    pub DIALOG: fn() -> AnyView = dialog;
    pub OPEN: fn() = open;
    pub OPEN_ASSIGNMENT: fn() = open_assignment;
    pub OPEN_READY_LECTURE: fn() = lecture::open_ready;
}

struct Pane {
    title: &'static str,
    view: fn(&Scene) -> AnyView,
}

const ASSIGNMENT: &str = "Assignment";

const PANES: [Pane; 7] = [
    Pane { title: "Link", view: link::pane },
    Pane { title: "Embed", view: embedding::pane },
    Pane { title: "Lecture", view: lecture::pane },
    Pane { title: "Challenge", view: challenge::pane },
    Pane { title: ASSIGNMENT, view: assignment::pane },
    Pane { title: "Download", view: downloads::pane },
    Pane { title: "Code", view: program::pane },
];

thread_local! {
    static TAB: ArcRwSignal<usize> = ArcRwSignal::new(0);
}

fn open_assignment() {
    browser::close_dialog("#lessons");
    TAB.with(|tab| tab.set(PANES.iter().position(|pane| pane.title == ASSIGNMENT).unwrap_or(0)));
    open();
}

fn open() {
    display::get().shared.set(Some(app::with(|app| app.session.current())));
    browser::show_dialog("#share");
}

fn dialog() -> AnyView {
    let (shared, tab) = (display::get().shared, RwSignal::from(TAB.with(Clone::clone)));
    let open_pane = move || shared.with(|shared| shared.iter().map(|_| PANES[tab.get()].title.into()).collect());
    let pane = move |_| Some((PANES[tab.get_untracked()].view)(&shared.get_untracked()?));
    let parts = vec![widgets::switch("tabs", &PANES.map(|pane| pane.title), tab), reactive::keyed(open_pane, pane)];
    widgets::dialog("share", "Share", parts, Box::new(move || shared.set(None)))
}
