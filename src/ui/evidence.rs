//! The right-hand column: counters, small figures, the fit, and "More checks".

use super::widgets::{self, Live, RangeInput, block, html, keyed, live_button, markup, when};
use super::{app, browser, display, figure, refresh};
use crate::link::keywords::Panel;
use crate::link::scene::Key;
use crate::model::card::CardHeading;
use crate::model::evidence::{Checks, Comparisons, Counter, FitFinding, Row};
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::HtmlElement;

/// Counts of bars that divide the fine bins evenly.
const BIN_CHOICES: [usize; 14] = [5, 8, 10, 15, 20, 24, 30, 36, 45, 56, 70, 90, 120, 180];

fn cards(list: Live<Vec<CardHeading>>) -> AnyView {
    let list = Arc::<dyn Fn() -> Vec<CardHeading> + Send + Sync>::from(list);
    let names = list.clone();
    let card = move |name: String| {
        let list = list.clone();
        let find = move || list().into_iter().find(|card| card.name.0 == name);
        let Some(panel) = untrack(&find).map(|card| card.name) else { return ().into_any() };
        let head = move || {
            find().map_or(String::new(), |card| {
                format!("<h2>{}</h2><span>{}</span>", markup(&card.title), markup(&card.aside))
            })
        };
        block("card", vec![html("card-head", head), figure::figure(panel)])
    };
    keyed(Box::new(move || names().iter().map(|card| card.name.0.into()).collect()), Box::new(card))
}

fn comparison(heading: [&str; 3], rows: &[Row]) -> String {
    let heading = heading.map(String::from).into();
    if rows.is_empty() {
        String::new()
    } else {
        widgets::table_of(
            &[heading]
                .into_iter()
                .chain(rows.iter().map(|row| [&row.name, &row.observed, &row.theory].map(markup).into()))
                .collect::<Vec<_>>(),
        )
    }
}

fn settings() -> AnyView {
    let options = display::get().options;
    let bins = move || options.with(|options| options.bins);
    let state = move || {
        (
            (BIN_CHOICES.len() - 1) as f64,
            BIN_CHOICES.partition_point(|count| *count < bins().unwrap_or(56)) as f64,
            bins().map_or("automatic".into(), |bins| bins.to_string()),
        )
    };
    let slide = |step: f64| {
        app::with(|app| app.set(Key::Bins, BIN_CHOICES.get(step as usize).map(usize::to_string).as_deref()))
    };
    let range = widgets::range(RangeInput {
        name: Box::new(|| "Number of bins".into()),
        state: Box::new(state),
        slide: Box::new(slide),
        hold: Box::new(drop),
    });
    let counts_rejections = move || options.with(|options| options.counts_rejections);
    let toggle =
        || app::with(|app| app.set(Key::Waits, Some("rejections").filter(|_| !app.session.options.counts_rejections)));
    let tick = move || {
        widgets::tick(
            Box::new(|| "Count waits as rejections, from 0".into()),
            Box::new(counts_rejections),
            Box::new(toggle),
        )
    };
    let has_waits = || display::get().cards.with(|cards| cards.iter().any(|card| card.panel == Panel::Waits));
    let bins_row = block(
        "slider",
        vec![
            html("name", || "bins".into()),
            block("track", vec![range]),
            html("aside", move || bins().map_or("auto".into(), |bins| bins.to_string())),
        ],
    );
    block("settings", vec![bins_row, when(has_waits, tick)])
}

fn more_checks() -> AnyView {
    let checks = display::get().checks;
    let read = move |show: fn(&Checks) -> String| checks.with(|checks| checks.as_ref().map_or(String::new(), show));
    let parts = vec![
        html("comparison", move || read(|checks| comparison(Comparisons::of(Vec::new()).heading, &checks.rows))),
        html("prose", move || {
            read(|checks| {
                checks.remarks.iter().map(|remark| format!("<p class=\"remark\">{}</p>", markup(remark))).collect()
            })
        }),
        settings(),
        cards(Box::new(move || display::get().check_cards.get())),
    ];
    block("checks", parts)
}

fn fit() -> AnyView {
    let display = display::get();
    let is_open = move || display.checks.with(Option::is_some);
    let toggle = move || {
        display.checks.update(|checks| *checks = if checks.is_some() { None } else { Some(Checks::default()) });
        app::with(|app| refresh::show_costly(app));
        browser::after(50, || {
            // An embed must not scroll its host, so only the column moves.
            if let Some((column, fit)) =
                browser::find::<HtmlElement>(".evidence").zip(browser::find::<HtmlElement>(".fit:has(.checks)"))
            {
                column.set_scroll_top(fit.offset_top());
            }
        });
    };
    let finding = move || {
        display.fit.with(|finding| {
            let FitFinding { text, is_misfit } = &finding.clone().unwrap_or_default();
            format!(
                "<h2>Do the samples fit?</h2><p class=\"{}\">{}</p>",
                if *is_misfit { "misfit" } else { "" },
                markup(text)
            )
        })
    };
    let button =
        live_button("link", Box::new(|| "More checks".into()), Box::new(move || Some(is_open())), Box::new(toggle));
    block("fit", vec![html("finding", finding), button, when(is_open, more_checks)])
}

pub fn evidence() -> AnyView {
    let display = display::get();
    let shows = move |panel: Panel| display.options.with(|options| options.shows(panel));
    let counters = move || {
        display.counters.with(|counters| {
            let length: usize = counters.iter().map(|counter| counter.value.chars().count()).sum();
            let counter = |counter: &Counter| {
                format!(
                    "<div class=\"{}\"><dt>{}</dt><dd>{}</dd></div>",
                    if counter.is_accent { "accent" } else { "" },
                    markup(&counter.label),
                    counter.value
                )
            };
            format!(
                "<dl style=\"--digits:{}\">{}</dl>",
                length.next_multiple_of(4).max(16),
                counters.iter().map(counter).collect::<String>()
            )
        })
    };
    let listed = move || display.cards.get().into_iter().filter(|card| shows(card.panel)).collect();
    let parts = vec![
        html("counters", counters),
        cards(Box::new(listed)),
        html("comparison", move || display.summary.with(|Comparisons { heading, rows }| comparison(*heading, rows))),
        when(move || shows(Panel::Fit) && display.fit.with(Option::is_some), fit),
    ];
    view! { <section class="evidence" aria-label="Evidence">{parts}</section> }.into_any()
}
