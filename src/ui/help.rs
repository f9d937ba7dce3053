//! The help sheets, with the way into each of a student's tasks.

use super::app::{self, App};
use super::prose::{self, block};
use super::widgets::{self, button};
use super::{browser, check, loading, trace};
use crate::parts::entries;
use leptos::prelude::*;

entries! {
    Extras:
    pub DIALOGS: fn() -> AnyView = dialogs;
}

fn task(label: &str, start: fn()) -> AnyView {
    button("", label, move || {
        browser::close_dialog("#help");
        start();
    })
}

fn sheet(html: &'static str) -> AnyView {
    prose::trusted("sheet", html.into())
}

fn dialogs() -> AnyView {
    let tasks = vec![
        task("Enter a problem", || app::with(App::new_problem)),
        task("How to write formulas", || browser::show_dialog("#syntax")),
        task("Trace the algorithm", trace::open),
        task("Check your samples", || loading::run(&check::OPEN)),
    ];
    prose::all(vec![
        widgets::dialog(
            "help",
            "Help and keys",
            vec![block("buttons tasks", tasks), sheet(include_str!("../../assets/help.html"))],
            Box::new(|| ()),
        ),
        widgets::dialog(
            "syntax",
            "Writing a formula",
            vec![sheet(include_str!("../../assets/syntax.html"))],
            Box::new(|| ()),
        ),
    ])
}
