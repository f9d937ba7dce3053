//! Sentences and tables as elements. Text only ever becomes text nodes, so none of it needs escaping.

use super::reactive;
use crate::model::banner::Banner;
use crate::model::tone::Tone;
use crate::text::markup::{Stretch, Text};
use leptos::prelude::*;

pub fn plain(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

pub fn all(parts: Vec<AnyView>) -> AnyView {
    parts.into_any()
}

pub fn sentence(text: &Text) -> AnyView {
    let stretch = |stretch: &Stretch| {
        let text = stretch.text.clone();
        if stretch.is_maths { view! { <var>{text}</var> }.into_any() } else { plain(text) }
    };
    let run = |run: &[Stretch]| {
        let parts = all(run.iter().map(stretch).collect());
        if run[0].is_strong { view! { <b>{parts}</b> }.into_any() } else { parts }
    };
    all(text.stretches().chunk_by(|a, b| a.is_strong == b.is_strong).map(run).collect())
}

pub fn block(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// A block whose content follows the signals that it reads.
pub fn live_block(class: &'static str, content: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    block(class, vec![reactive::live(content)])
}

pub fn paragraph(class: &'static str, text: &Text) -> AnyView {
    view! { <p class=class>{sentence(text)}</p> }.into_any()
}

pub fn remarks(remarks: &[Text]) -> AnyView {
    all(remarks.iter().map(|remark| paragraph("remark", remark)).collect())
}

pub fn heading(content: AnyView) -> AnyView {
    view! { <h2>{content}</h2> }.into_any()
}

pub fn span(class: &'static str, content: AnyView) -> AnyView {
    view! { <span class=class>{content}</span> }.into_any()
}

/// For a screen reader only.
pub fn unseen(text: impl Into<String>) -> AnyView {
    span("unseen", plain(text))
}

/// A sign for the eye, and its name for a screen reader.
pub fn icon(sign: &'static str, name: &'static str) -> AnyView {
    view! { <span aria-hidden="true">{sign}</span> {unseen(name)} }.into_any()
}

/// HTML that the build or the lab itself wrote: never a user's text.
pub fn trusted(class: &'static str, html: String) -> AnyView {
    view! { <div class=class inner_html=html /> }.into_any()
}

/// A few words of a lesson, which the build has typeset.
pub fn phrase(html: &'static str) -> AnyView {
    view! { <span inner_html=html /> }.into_any()
}

/// MathML from `formula::mathml`, which escapes what it is given.
pub fn typeset(name: &'static str, mathml: &str) -> AnyView {
    view! { <div class="typeset scrolls" tabindex="0" role="group" aria-label=name inner_html=mathml.to_string() /> }
        .into_any()
}

/// The first row is the heading, and each later one starts with its own.
pub fn table(rows: Vec<Vec<Text>>) -> AnyView {
    let row = |(index, cells): (usize, Vec<Text>)| {
        let cell = |(column, text): (usize, &Text)| {
            let scope = if index == 0 { "col" } else { "row" };
            if index == 0 && !text.is_empty() || index > 0 && column == 0 {
                view! { <th scope=scope>{sentence(text)}</th> }.into_any()
            } else {
                view! { <td>{sentence(text)}</td> }.into_any()
            }
        };
        view! { <tr>{all(cells.iter().enumerate().map(cell).collect())}</tr> }.into_any()
    };
    let rows = all(rows.into_iter().enumerate().map(row).collect());
    view! { <table><tbody>{rows}</tbody></table> }.into_any()
}

/// A remark that stands as a block of its own.
pub fn note(text: &'static str) -> AnyView {
    block("remark", vec![sentence(&text.into())])
}

pub fn verdict_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "verdict good",
        Tone::Caution => "verdict caution",
        Tone::Fault => "verdict fault",
        Tone::Neutral => "verdict neutral",
    }
}

pub fn verdict_words(banner: &Banner) -> AnyView {
    view! { <strong>{sentence(&banner.headline)}</strong> " " {sentence(&banner.detail)} }.into_any()
}
