//! Sets the problem on the screen as one task, with a link of its own.

use super::task_form;
use crate::export::embed;
use crate::link::scene::Scene;
use crate::ui::address;
use crate::ui::copyable::copyable;
use crate::ui::homework::{CAUTION, moves};
use crate::ui::prose::{self, block};
use crate::ui::reactive::when;
use crate::ui::widgets::button;
use leptos::prelude::*;

pub fn pane(_: &Scene) -> AnyView {
    let task = RwSignal::new(None::<Scene>);
    let form = match task_form::form(task) {
        Ok(form) => form,
        Err(cause) => return prose::note(cause),
    };
    let ways_out = move || {
        let with_task = move |action: fn(&Scene)| move || task.get_untracked().iter().for_each(action);
        prose::all(vec![
            copyable("Link", 2, Box::new(move || task.get().map_or(String::new(), |task| address::of(&task)))),
            embed::is_local(&address::page())
                .then(|| prose::note("This address works only on this computer. Host the lab to give it out."))
                .into_any(),
            block(
                "buttons",
                vec![
                    button("", "Try it", with_task(|task| moves::visit(task, ".brief"))),
                    button("", "Mark hand-ins", with_task(moves::open_marking)),
                ],
            ),
        ])
    };
    let about =
        format!("The link locks the target, and hides $M*$ and Best fit. Keep it: you need it to mark. {CAUTION}");
    block(
        "challenge-pane",
        vec![form, when(move || task.with(Option::is_some), ways_out), prose::paragraph("remark", &about.into())],
    )
}
