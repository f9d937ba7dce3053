//! The algorithm, with the line that each beat is at, over a table of trials that can be typed into.

use super::algorithm;
use super::app::{self, App};
use super::prose::{self, block, live_block, sentence};
use super::reactive::{self, keyed, live, when};
use super::widgets::{self, button};
use super::{browser, controls, display, fields, loading};
use crate::link::scene::Key;
use crate::model::failure::Fix;
use crate::numeric::decimal;
use crate::parts::entries;
use crate::session::worksheet::{Cell, Row, Worksheet};
use leptos::prelude::*;
use std::sync::Arc;

entries! {
    Extras:
    pub PANEL: fn() -> Option<AnyView> = panel;
}

pub fn open() {
    loading::then(&[PANEL.part], || {
        app::with(|app| app.change(app.session.scene.with(&[(Key::Trace, Some("1"))]), None));
        browser::after(30, || browser::focus(".trace h2"));
    });
}

/// Uniforms of the user's own would be out of sight, so they go too.
fn close(app: &mut App) {
    app.change(app.session.scene.with(&[(Key::Trace, None), (Key::U, None)]), None);
}

fn cell(content: AnyView) -> AnyView {
    view! { <td>{content}</td> }.into_any()
}

fn table_row(number: AnyView, cells: Vec<AnyView>) -> AnyView {
    view! { <tr><th scope="row">{number}</th>{cells}</tr> }.into_any()
}

fn number(row: &Row) -> AnyView {
    prose::plain(row.number.map_or("yours".into(), decimal::grouped))
}

fn decision(row: &Row) -> AnyView {
    match row.is_accepted {
        Some(true) => prose::span("accepted", prose::plain("accept")),
        Some(false) => prose::span("rejected", prose::plain("reject")),
        None => ().into_any(),
    }
}

fn shown(cell: &Cell) -> AnyView {
    if let Cell::Shown(text) = cell { prose::plain(text.clone()) } else { ().into_any() }
}

fn latest_rows(trace: &Worksheet) -> AnyView {
    let row = |row: &Row| {
        table_row(
            number(row),
            row.cells.iter().map(shown).chain(trace.procedure.rejects.then(|| decision(row))).map(cell).collect(),
        )
    };
    prose::all(trace.latest.iter().map(row).collect())
}

fn typed_cell(cell: impl Fn() -> Option<Cell> + Copy + Send + Sync + 'static) -> AnyView {
    let holder = NodeRef::<leptos::html::Div>::new();
    reactive::effect(move || {
        let order = if matches!(cell(), Some(Cell::Typed { is_spare: true, .. })) { "-1" } else { "0" };
        holder
            .get()
            .and_then(|holder| holder.first_element_child())
            .inspect(|input| browser::set_attribute(input, "tabindex", order));
    });
    let field =
        fields::text_field(Box::new(move || if let Cell::Typed { entry, .. } = cell()? { Some(entry) } else { None }));
    view! { <div node_ref=holder>{field}</div> }.into_any()
}

/// Each keeps its fields while its numbers change, so the focus stays where it is.
fn typed_rows(trace: RwSignal<Worksheet>) -> AnyView {
    let keys = move || {
        trace.with(|trace| {
            let inputs: String =
                trace.procedure.columns.iter().map(|column| if column.input.is_some() { 't' } else { 's' }).collect();
            (0..trace.typed.len()).map(|place| format!("{place} {inputs}")).collect()
        })
    };
    keyed(keys, move |key| {
        let place: usize = key.split(' ').next()?.parse().ok()?;
        let row = reactive::following(Box::new(move || trace.with(|trace| trace.typed.get(place).cloned())))?;
        let content = |(column, first): (usize, &Cell)| {
            let present = move || row.with(|row| row.cells.get(column).cloned());
            match first {
                Cell::Typed { .. } => typed_cell(present),
                Cell::Shown(_) => live(move || present().map_or(().into_any(), |cell| shown(&cell))),
            }
        };
        let outcome = trace.with(|trace| trace.procedure.rejects).then(|| live(move || row.with(decision)));
        let cells = row.get().cells.iter().enumerate().map(content).chain(outcome).map(cell).collect();
        Some(table_row(live(move || row.with(number)), cells))
    })
}

fn table(trace: RwSignal<Worksheet>) -> AnyView {
    let headings = move || {
        trace.with(|Worksheet { procedure, .. }| {
            let own = procedure.columns.iter().map(|column| sentence(&column.heading));
            let all = [prose::plain("trial")]
                .into_iter()
                .chain(own)
                .chain(procedure.rejects.then(|| prose::unseen("decision")));
            prose::all(all.map(|heading| view! { <th scope="col">{heading}</th> }.into_any()).collect())
        })
    };
    view! {
        <div class="trials scrolls" tabindex="0" role="group" aria-label="Trials">
            <table>
                <thead><tr>{live(headings)}</tr></thead>
                <tbody>{typed_rows(trace)}</tbody>
                <tbody>{live(move || trace.with(latest_rows))}</tbody>
            </table>
        </div>
    }
    .into_any()
}

fn panel() -> Option<AnyView> {
    let display = display::get();
    let trace = reactive::following(Box::new(move || display.trace.get()))?;
    let givens = reactive::following(Box::new(move || Some(trace.with(|trace| trace.procedure.givens.clone()))))?;
    let rules =
        move || controls::menu("", "Rule".into(), Arc::new(move || trace.try_with(|trace| trace.rules.clone())));
    let list = view! { <label class="own"><span>"Or a list of your own uniforms"</span>{fields::text_field(Box::new(move || Some(trace.get().list)))}</label> };
    let head = vec![
        view! { <h2 tabindex="-1">"The algorithm"</h2> }.into_any(),
        widgets::button_with("quiet", prose::icon("✕", "Close the algorithm"), || app::with(close)),
    ];
    let parts = vec![
        block("trace-head", head),
        live_block("givens", move || prose::all(givens.get().iter().map(algorithm::statement).collect())),
        live(move || trace.with(|trace| algorithm::lines(&trace.procedure.lines, &|place| trace.lit[place]))),
        when(move || trace.with(|trace| !trace.rules.is_empty()), rules),
        table(trace),
        list.into_any(),
        live_block("remark", move || trace.with(|trace| sentence(&trace.remark))),
        when(
            move || trace.with(|trace| trace.is_given),
            || controls::fix_button("link", Arc::new(|| Some(Fix::random_uniforms()))),
        ),
    ];
    Some(view! { <section class="trace" aria-label="The algorithm and its trials">{parts}</section> }.into_any())
}

/// It stands beside the narration, except while the opening example plays.
pub fn invitation() -> AnyView {
    let display = display::get();
    let is_offered = move || {
        display.options.with(|options| !options.shows_trace && !options.is_embedded)
            && (!display.transport.with(|state| state.is_playing) || display.invites_samples.get())
            && !display.is_stale.get()
            && display.lesson.with(Option::is_none)
    };
    when(is_offered, || button("link to-trace", "Trace by hand", open))
}
