//! The right-hand column: counters, small figures, the fit, and "More checks".

use super::embed_frame::shows;
use super::figure::FigureView;
use super::prose::{self, block, live_block, sentence};
use super::reactive::{self, keyed, live, when};
use super::widgets::{self, Thumb};
use super::{app, browser, display, refresh};
use super::{check, loading, trace};
use crate::link::keywords::{Keyword, Panel, WaitUnit};
use crate::link::scene::Key;
use crate::model::card::CardHeading;
use crate::model::evidence::{Checks, Comparisons, Counter, FitFinding, Row};
use crate::parts::entries;
use crate::text::markup::Text;
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::HtmlElement;

entries! {
    Extras:
    MORE_CHECKS: fn() -> AnyView = more_checks;
}

/// Counts of bars that divide the fine bins evenly.
const BIN_CHOICES: [usize; 14] = [5, 8, 10, 15, 20, 24, 30, 36, 45, 56, 70, 90, 120, 180];
/// Where the slider stands while the count is automatic.
const USUAL_BINS: usize = 56;

fn cards(headings: RwSignal<Vec<CardHeading>>, is_shown: fn(&CardHeading) -> bool) -> AnyView {
    let card = move |wanted: String| {
        let heading = reactive::following(Box::new(move || {
            headings.with(|all| all.iter().find(|heading| heading.name.0 == wanted).cloned())
        }))?;
        let head = move || {
            heading.with(|heading| {
                prose::all(vec![prose::heading(sentence(&heading.title)), prose::span("", sentence(&heading.aside))])
            })
        };
        let name = heading.with_untracked(|heading| heading.name);
        Some(block("card", vec![live_block("card-head", head), view! { <FigureView name /> }.into_any()]))
    };
    keyed(move || headings.get().into_iter().filter(is_shown).map(|heading| heading.name.0.into()).collect(), card)
}

fn comparisons(Comparisons { heading, rows, footnote }: Comparisons) -> AnyView {
    if rows.is_empty() {
        return ().into_any();
    }
    let cells = |Row { name, observed, theory }| vec![name, observed, theory];
    let table = prose::table([heading.map(Text::from).into()].into_iter().chain(rows.into_iter().map(cells)).collect());
    prose::all(
        [table].into_iter().chain((!footnote.is_empty()).then(|| prose::paragraph("footnote", &footnote))).collect(),
    )
}

fn counters(counters: Vec<Counter>) -> AnyView {
    let length: usize = counters.iter().map(|counter| counter.value.chars().count()).sum();
    let counter = |Counter { value, label, is_accent, .. }| {
        block(
            if is_accent { "accent" } else { "" },
            vec![view! { <dt>{sentence(&label)}</dt><dd>{value}</dd> }.into_any()],
        )
    };
    // The type shrinks in steps, so that it does not jitter as the counts grow.
    let digits = format!("--digits:{}", length.next_multiple_of(4).max(16));
    view! { <dl style=digits>{prose::all(counters.into_iter().map(counter).collect())}</dl> }.into_any()
}

fn settings() -> AnyView {
    let display = display::get();
    let bins = move || display.options.with(|options| options.bins);
    let thumb = move || Thumb {
        name: "Number of bins".into(),
        steps: (BIN_CHOICES.len() - 1) as f64,
        step: BIN_CHOICES.partition_point(|count| *count < bins().unwrap_or(USUAL_BINS)) as f64,
        text: bins().map_or("automatic".into(), |bins| bins.to_string()),
    };
    let slide = |step: f64| {
        app::with(|app| app.set(Key::Bins, BIN_CHOICES.get(step as usize).map(usize::to_string).as_deref()))
    };
    let bins_row = vec![
        block("name", vec![prose::plain("bins")]),
        block("track", vec![widgets::range(Box::new(thumb), Box::new(slide), Rc::new(drop))]),
        live_block("aside", move || prose::plain(bins().map_or("auto".into(), |bins| bins.to_string()))),
    ];
    let wait_unit = move || {
        let counts_rejections = move || display.options.with(|options| options.counts_rejections);
        let toggle = move || {
            app::with(|app| app.set(Key::Waits, (!untrack(counts_rejections)).then_some(WaitUnit::Rejections.name())))
        };
        widgets::tick(prose::plain("Count waits as rejections, from 0"), Box::new(counts_rejections), Box::new(toggle))
    };
    let has_waits = move || display.cards.with(|cards| cards.iter().any(|card| card.panel == Panel::Waits));
    block("settings", vec![block("slider", bins_row), when(has_waits, wait_unit)])
}

fn more_checks() -> AnyView {
    let display = display::get();
    let checks = move || display.checks.get().unwrap_or_default();
    let parts = vec![
        live_block("comparison", move || comparisons(Comparisons::of(checks().rows))),
        live_block("prose", move || prose::remarks(&checks().remarks)),
        settings(),
        cards(display.check_cards, |_| true),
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
        let FitFinding { text, is_misfit } = display.fit.get().unwrap_or_default();
        prose::paragraph(if is_misfit { "misfit" } else { "" }, &text)
    };
    let links = vec![
        widgets::toggle(
            "link",
            prose::plain("More checks"),
            Box::new(move || Some(is_open())),
            Box::new(move || loading::then(&[MORE_CHECKS.part], toggle)),
        ),
        when(
            move || display.invites_samples.get() || is_open() && !display.options.with(|options| options.is_embedded),
            || widgets::button("link", "Check my samples", || loading::run(&check::OPEN)),
        ),
    ];
    let parts = vec![
        block("finding", vec![prose::heading(prose::plain("Do the samples fit?")), live(finding)]),
        block("links", links),
        when(is_open, || loading::view(&MORE_CHECKS)),
    ];
    block("fit", parts)
}

#[component]
pub fn Evidence() -> impl IntoView {
    let display = display::get();
    let parts = vec![
        live_block("counters", move || counters(display.counters.get())),
        keyed(
            move || display.trace.with(|trace| trace.iter().map(|_| String::new()).collect()),
            |_| trace::PANEL.get()?(),
        ),
        cards(display.cards, |card| {
            shows(card.panel) && !display::get().options.with(|options| options.shows_trace && !options.is_embedded)
        }),
        live_block("comparison", move || comparisons(display.summary.get())),
        when(move || shows(Panel::Fit) && display.fit.with(Option::is_some), fit),
    ];
    view! { <section class="evidence" aria-label="Evidence">{parts}</section> }.into_any()
}
