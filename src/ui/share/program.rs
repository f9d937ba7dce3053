//! The problem as a program.

use crate::export::code::{self, Style};
use crate::formula::source::Dialect;
use crate::link::scene::Key;
use crate::link::scene::Scene;
use crate::ui::app::{self, App};
use crate::ui::copyable::copyable;
use crate::ui::prose::{self, block};
use crate::ui::widgets;
use leptos::prelude::*;

pub fn pane(scene: &Scene) -> AnyView {
    if scene.get(Key::Ask).is_some() {
        return prose::note("The code would give the answer away.");
    }
    let written =
        app::with(|App { session, .. }| {
            let (plan, seed) = (session.code_plan()?, session.options.seed);
            Some([Dialect::R, Dialect::Python].map(|dialect| {
                [Style::Vectorised, Style::Loop].map(|style| code::program(&plan, dialect, style, seed))
            }))
        });
    let Some(programs) = written else {
        return prose::note(
            "There is no short program for an adaptive envelope, a generator with a large state, or a scene that cannot run.",
        );
    };
    let (language, style) = (RwSignal::new(0), RwSignal::new(0));
    let about = if scene.get(Key::Mistake).is_some() {
        "This is the right rule, and not the mistake on the screen."
    } else {
        "It uses the language’s own random numbers, so its samples differ from the lab’s."
    };
    let parts = vec![
        block(
            "buttons",
            vec![
                widgets::switch("switch", &["R", "Python"], language),
                widgets::switch("switch", &["Vectorised", "Plain loop"], style),
            ],
        ),
        copyable("Code", 20, Box::new(move || programs[language.get()][style.get()].clone())),
        prose::note(about),
    ];
    block("code-pane", parts)
}
