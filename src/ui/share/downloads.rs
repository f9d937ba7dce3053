//! The list of files to take home.

use crate::export::csv::MOST_ROWS;
use crate::link::scene::Scene;
use crate::link::task;
use crate::model::card::{FigureName, STAGE};
use crate::numeric::decimal::grouped;
use crate::text::markup::Text;
use crate::ui::app::{self, App};
use crate::ui::browser;
use crate::ui::files::{self, PictureFormat};
use crate::ui::prose::{self, block, sentence};
use crate::ui::reactive::when;
use crate::ui::widgets;
use leptos::prelude::*;

fn row(name: AnyView, buttons: Vec<AnyView>) -> AnyView {
    block("download", [block("name", vec![name])].into_iter().chain(buttons).collect())
}

/// The eye sees only the format, since the row says what it is of.
fn label(what: &str, format: &str) -> AnyView {
    prose::all(vec![prose::unseen(format!("{what} as ")), prose::plain(format)])
}

fn samples_row(count: u64) -> AnyView {
    let name = if count > MOST_ROWS {
        prose::plain(format!("The first {} samples, with their waits. That is the limit.", grouped(MOST_ROWS)))
    } else {
        let limit = prose::span("remark", prose::plain(format!("(the limit is {})", grouped(MOST_ROWS))));
        prose::all(vec![prose::plain(format!("All {} samples, with their waits ", grouped(count))), limit])
    };
    let percent = RwSignal::new(None::<u8>);
    let bar = move || {
        widgets::progress("buttons", "Progress of the export", Box::new(move || percent.get()), move || {
            percent.set(None)
        })
    };
    row(
        name,
        vec![
            when(move || percent.get().is_some(), bar),
            widgets::button_with("", label("Samples", "CSV"), move || files::samples(percent)),
        ],
    )
}

fn figure_row(name: FigureName, title: &Text) -> AnyView {
    let button =
        |(kind, format)| widgets::button_with("", label(&title.plain(), kind), move || files::picture(name, format));
    row(sentence(title), [("PNG", PictureFormat::Png), ("SVG", PictureFormat::Svg)].map(button).into())
}

pub fn pane(scene: &Scene) -> AnyView {
    let (accepted, cards) = app::with(|App { session, .. }| {
        (session.tally().map(|tally| tally.accepted), [session.cards(), session.check_cards()].concat())
    });
    let mut rows: Vec<AnyView> = accepted.map(samples_row).into_iter().collect();
    // It holds M* and the rate.
    if !task::is_set(scene) {
        rows.push(row(
            prose::plain("The report"),
            vec![widgets::button_with("", label("Report", "JSON"), files::report)],
        ));
    }
    if accepted.is_some() {
        rows.push(figure_row(STAGE, &"Stage and histogram".into()));
        rows.extend(cards.iter().map(|card| figure_row(card.name, &card.title)));
    }
    // Only a site that `scripts/build` has packed has the single file beside it.
    if browser::find::<web_sys::Element>("meta[name=single-file]").is_some() {
        let link = view! { <a class="button" href="rejection-lab.html" download>{label("The whole lab", "HTML")}</a> };
        rows.push(row(prose::plain("The whole lab in one file, to run with no network"), vec![link.into_any()]));
    }
    block("downloads", rows)
}
