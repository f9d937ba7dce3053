//! Sets the problem on the screen as a challenge.

use crate::course::challenges::{self, Outlook};
use crate::formula::constant;
use crate::link::hidden::Hidden;
use crate::link::scene::Scene;
use crate::numeric::decimal;
use crate::ui::copyable::copyable;
use crate::ui::prose::{self, block, live_block};
use crate::ui::{address, app};
use leptos::prelude::*;

pub fn pane(scene: &Scene) -> AnyView {
    if Hidden::of(scene).theory {
        return prose::note("Setting a challenge shows the best acceptance rate, which is hidden for now.");
    }
    let Some(best) = app::with(|app| {
        app.session.tally().and(app.session.model.envelope()).map(|envelope| envelope.best_acceptance())
    }) else {
        return prose::note("A challenge needs a rejection problem that runs, with an $M$ to set.");
    };
    // The goal starts a little short of the best, so that it needs a good envelope and not a perfect one.
    let (scene, typed) = (scene.clone(), RwSignal::new(decimal::short((best.unwrap_or(0.5) * 90.0).min(95.0), 2)));
    let goal = move || {
        constant::number(&typed.get())
            .ok()
            .map(|percent| decimal::round_to(percent / 100.0, 12))
            .filter(|goal| *goal > 0.0 && *goal <= 1.0)
    };
    let outlook = move || match goal().map(|goal| challenges::outlook(goal, best)) {
        Some(Outlook { text, is_warning }) => prose::paragraph(if is_warning { "warning" } else { "" }, &text),
        None => prose::paragraph("warning", &"Give a goal above 0 and up to 100.".into()),
    };
    let address =
        move || goal().map_or(String::new(), |goal| address::of(&challenges::posed(&scene, &decimal::exact(goal))));
    let field = view! {
        <label class="entries">
            "Goal: accept"
            <input type="text" value=typed.get_untracked() on:input=move |event| typed.set(event_target_value(&event)) />
            "% with a valid envelope"
        </label>
    };
    let about = "The link hides $M*$ and Best fit, and locks the target. A solved challenge gives a link to hand in, which is checked again when you open it.";
    block(
        "challenge-pane",
        vec![
            field.into_any(),
            live_block("prose", outlook),
            copyable("Link", 3, Box::new(address)),
            prose::note(about),
        ],
    )
}
