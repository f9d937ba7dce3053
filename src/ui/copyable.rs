//! Text to copy. Where the clipboard is blocked, it is selected instead.

use crate::ui::browser;
use crate::ui::prose::block;
use crate::ui::reactive::{self, Live};
use crate::ui::widgets::button;
use leptos::html;
use leptos::prelude::*;

pub fn copyable(name: &'static str, rows: usize, text: Live<String>) -> AnyView {
    let (area, outcome, text) = (
        NodeRef::<html::Textarea>::new(),
        RwSignal::new(""),
        reactive::following(Box::new(move || Some(text()))).unwrap_or_default(),
    );
    reactive::effect(move || {
        text.track();
        outcome.set("");
    });
    let copy = move || {
        let finish = move |copied: Option<_>| {
            if copied.is_none()
                && let Some(area) = area.try_get_untracked().flatten()
            {
                let _ = area.focus();
                area.select();
            }
            outcome.try_set(if copied.is_some() {
                "Copied."
            } else {
                "Copying is blocked here, so the text is selected: press Ctrl+C or ⌘C."
            });
        };
        let clipboard = window().navigator().clipboard();
        if clipboard.is_undefined() {
            finish(None)
        } else {
            browser::then(&clipboard.write_text(&text.get_untracked()), finish)
        }
    };
    let field = view! {
        <textarea readonly node_ref=area aria-label=name rows=rows spellcheck="false" prop:value=move || text.get() />
    };
    let status = view! { <span class="remark" role="status">{move || outcome.get()}</span> };
    block(
        "copyable",
        vec![
            field.into_any(),
            block(
                "buttons",
                vec![button("primary", &format!("Copy {}", name.to_ascii_lowercase()), copy), status.into_any()],
            ),
        ],
    )
}
