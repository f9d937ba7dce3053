//! The problem as a program.

use super::copyable::copyable;
use crate::export::code;
use crate::formula::source::Dialect;
use crate::link::scene::Scene;
use crate::ui::app::{self, App};
use crate::ui::prose::{self, block};
use crate::ui::widgets;
use leptos::prelude::*;

pub fn pane(_: &Scene) -> AnyView {
    let programs = app::with(|App { session, .. }| {
        let algorithm = session.algorithm()?;
        Some([Dialect::R, Dialect::Python].map(|dialect| code::program(&algorithm, dialect, session.options.seed)))
    });
    let Some(programs) = programs else {
        return prose::note("Code is written for a rejection problem that runs, with a fixed proposal.");
    };
    let language = RwSignal::new(0);
    let parts = vec![
        widgets::switch("switch", &["R", "Python"], language),
        copyable("Code", 18, Box::new(move || programs[language.get()].clone())),
        prose::note("It uses the language’s own random numbers, so its samples differ from the lab’s."),
    ];
    block("code-pane", parts)
}
