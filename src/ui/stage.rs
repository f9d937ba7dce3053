//! The middle column: the verdict, the main figure, its narration and the transport.

use super::display::{self, Display};
use super::figure::FigureView;
use super::heading;
use super::prose::{self, live_block, sentence};
use super::reactive::when;
use super::trace;
use super::transport::{RunProgress, TransportRow};
use super::{brief, controls, loading};
use crate::link::keywords::ControlGroup;
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::model::card::STAGE;
use crate::model::evidence::Narration;
use crate::model::failure::Fix;
use leptos::prelude::*;
use std::sync::Arc;

/// A fix is offered only where the controls that it stands for are.
fn is_offered(fix: &Fix, options: &Options) -> bool {
    fix.keys().all(|key| match key {
        Key::F | Key::On => options.offers(ControlGroup::Target),
        Key::G => options.offers(ControlGroup::Proposal),
        Key::M => options.offers(ControlGroup::Height) || options.offers(ControlGroup::Proposal),
        _ => true,
    })
}

#[component]
fn VerdictBanner() -> impl IntoView {
    let Display { banner, options, .. } = display::get();
    let words = move || banner.with(prose::verdict_words);
    let fix =
        move || banner.with(|banner| banner.fix.clone()).filter(|fix| options.with(|options| is_offered(fix, options)));
    let class = move || prose::verdict_class(banner.with(|banner| banner.tone));
    let parts = vec![
        live_block("words", words),
        when(move || fix().is_some(), move || controls::fix_button("fix", Arc::new(fix))),
        loading::view(&brief::WAY_ON),
    ];
    view! { <div class=class>{parts}</div> }.into_any()
}

fn picture() -> AnyView {
    let narration = || {
        let Narration { text, outcome } = display::get().narration.get();
        prose::paragraph(outcome.map_or("", |is_accepted| if is_accepted { "accepted" } else { "rejected" }), &text)
    };
    view! {
        <div class="picture">
            <FigureView name=STAGE />
            <div class="telling">{live_block("narration", narration)} {trace::invitation()}</div>
            <RunProgress />
        </div>
    }
    .into_any()
}

#[component]
pub fn Stage() -> impl IntoView {
    let Display { options, link_notes, .. } = display::get();
    let has_transport = move || options.with(|options| options.offers(ControlGroup::Run));
    view! {
        <div class="stage">
            {heading::heading()}
            <div class="in-view">
                <VerdictBanner />
                {live_block("link-notes", move || link_notes.with(sentence))}
                {when(move || options.with(Options::shows_stage), picture)}
            </div>
            {when(has_transport, || view! { <TransportRow /> }.into_any())}
        </div>
    }
    .into_any()
}
