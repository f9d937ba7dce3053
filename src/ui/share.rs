//! The Share dialog: the link, an embed, files to take home, and the problem as code.

use super::widgets::{self, Live, block, button, html, keyed, live_button, markup, when};
use super::{address, app, browser, download};
use crate::course::challenges::{self, Outlook};
use crate::export::code;
use crate::export::csv::MOST_ROWS;
use crate::export::embed::{self, HOSTS};
use crate::formula::constant;
use crate::formula::source::Dialect;
use crate::link::keywords::{ControlGroup, Keyword, Panel};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::card::{FigureName, STAGE};
use crate::numeric::decimal::{self, grouped};
use crate::text::markup::{Text, escaped};
use leptos::prelude::*;
use std::cell::OnceCell;

const TABS: [&str; 5] = ["Link", "Embed", "Challenge", "Download", "Code"];

thread_local! {
    /// The scene as it was when the dialog opened; `None` while it is closed.
    static SHARED: OnceCell<RwSignal<Option<Scene>>> = const { OnceCell::new() };
}

pub fn open() {
    let scene = app::with(|app| app.session.current());
    SHARED.with(|shared| shared.get().map(|shared| shared.set(Some(scene))));
    browser::show_dialog("#share");
}

fn remark(text: String) -> AnyView {
    html("remark", move || text.clone())
}

/// Text to copy. Where the clipboard is blocked, it is selected instead.
fn copyable(name: &'static str, rows: usize, text: Live<String>) -> AnyView {
    let (area, outcome, text) =
        (NodeRef::<leptos::html::Textarea>::new(), RwSignal::new(""), Memo::new(move |_| text()));
    Effect::new(move || {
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
    let field = view! { <textarea readonly node_ref=area aria-label=name rows=rows spellcheck="false" prop:value=move || text.get() /> };
    let status = view! { <span class="remark" role="status">{move || outcome.get()}</span> };
    block(
        "copyable",
        vec![
            field.into_any(),
            block(
                "buttons",
                vec![button("primary", &format!("Copy {}", name.to_lowercase()), copy), status.into_any()],
            ),
        ],
    )
}

fn switch(class: &'static str, names: &'static [&'static str], chosen: RwSignal<&'static str>) -> AnyView {
    let option = |&name: &&'static str| {
        live_button(
            "",
            Box::new(move || name.into()),
            Box::new(move || Some(chosen.get() == name)),
            Box::new(move || chosen.set(name)),
        )
    };
    block(class, names.iter().map(option).collect())
}

fn link(scene: Scene) -> AnyView {
    let address = format!("{}#{}", address::page(), scene.link());
    let code = embed::qr_code(&address)
        .unwrap_or_else(|| "<p class=\"remark\">This link is too long for a QR code.</p>".into());
    let is_local = !address.starts_with("http") || address.contains("//127.0.0.1") || address.contains("//localhost");
    let note = if is_local {
        "This address works only on this computer. Host the app to share it with a room."
    } else {
        "It opens this very picture: the same problem, seed and trials."
    };
    block(
        "link-pane",
        vec![
            html("qr", move || code.clone()),
            remark(note.into()),
            copyable("Link", 3, Box::new(move || address.clone())),
        ],
    )
}

fn embedding(scene: Scene) -> AnyView {
    let scene = RwSignal::new(scene.with(&[(Key::Embed, Some("1"))]));
    let (host, preview) = (RwSignal::new(HOSTS[0]), RwSignal::new((0, String::new())));
    let ticks = |legend: &'static str,
                 key: Key,
                 names: &'static [&'static str],
                 labels: &'static [&'static str],
                 has: fn(&Options, &str) -> bool| {
        let is_on = move |name: &str| scene.with(|scene| has(&Options::read(scene).0, name));
        let tick = |(&name, &label): (&&'static str, &&'static str)| {
            let toggle = move || {
                let kept: Vec<&str> =
                    names.iter().copied().filter(|other| untrack(|| is_on(other)) != (*other == name)).collect();
                let list = if kept.is_empty() { "none".into() } else { kept.join(",") };
                scene.update(|scene| scene.set(key, Some(list.as_str()).filter(|_| kept.len() < names.len())));
            };
            widgets::tick(Box::new(move || markup(&Text::from(label))), Box::new(move || is_on(name)), Box::new(toggle))
        };
        view! { <fieldset><legend>{legend}</legend>{names.iter().zip(labels).map(tick).collect::<Vec<_>>()}</fieldset> }
            .into_any()
    };
    let plays = move || scene.with(|scene| scene.get(Key::Play).is_some());
    let themes = || "<option value=\"\">The reader’s theme</option><option>light</option><option>dark</option>".into();
    let set = move |key: Key, text: String| {
        scene.update(|scene| scene.set(key, Some(text.as_str()).filter(|text| !text.is_empty())))
    };
    let title = view! {
        <input type="text" aria-label="Title" placeholder="Title" value=scene.with_untracked(|scene| scene.text(Key::Title).to_string()) on:input=move |event| set(Key::Title, event_target_value(&event)) />
    };
    let details = vec![
        title.into_any(),
        widgets::menu(
            "",
            "Theme".into(),
            Box::new(themes),
            Box::new(move || scene.with(|scene| scene.text(Key::Theme).into())),
            Box::new(move |theme| set(Key::Theme, theme)),
        ),
        widgets::tick(
            Box::new(|| "Start playing".into()),
            Box::new(plays),
            Box::new(move || set(Key::Play, if untrack(plays) { "" } else { "1" }.into())),
        ),
    ];
    // The frame is replaced, not navigated, because a navigation would add a step to the history.
    Effect::new(move || {
        let frame = scene.with(|scene| {
            format!(
                "<iframe title=\"Preview\" height=\"{}\" src=\"{}\"></iframe>",
                embed::height(scene),
                escaped(&format!("{}#{}", address::page(), scene.link()))
            )
        });
        let timer =
            browser::after(200, move || browser::ignore(preview.try_update(|preview| preview.1 = frame.clone())));
        browser::cancel(preview.try_update_untracked(|preview| std::mem::replace(&mut preview.0, timer)).unwrap_or(0));
    });
    let choices = vec![
        ticks(
            "Panels",
            Key::Show,
            &["stage", "histogram", "waits", "ratio", "fit"],
            &["Stage", "Histogram", "Waits", "$f$ / $g$", "Fit"],
            |options, name| Panel::read(name).is_some_and(|panel| options.shows(panel)),
        ),
        ticks(
            "Controls",
            Key::Controls,
            &["f", "g", "M", "run"],
            &["Target", "Proposal", "$M$", "Play and step"],
            |options, name| ControlGroup::read(name).is_some_and(|group| options.offers(group)),
        ),
        block("buttons", details),
        switch("switch", &HOSTS, host),
        copyable(
            "Snippet",
            4,
            Box::new(move || scene.with(|scene| embed::snippet(host.get(), &address::page(), scene))),
        ),
        remark("The HTML snippet suits Canvas and Moodle too: paste it in the HTML editor.".into()),
    ];
    block(
        "embed-pane",
        vec![block("embed-choices", choices), html("preview", move || preview.with(|preview| preview.1.clone()))],
    )
}

fn challenge(scene: Scene) -> AnyView {
    let Some(best) = app::with(|app| {
        app.session.tally().and(app.session.model.envelope()).map(|envelope| envelope.best_acceptance())
    }) else {
        return remark("A challenge needs a rejection problem that runs, with an <var>M</var> to set.".into());
    };
    let percent = RwSignal::new(decimal::short((best.unwrap_or(0.5) * 90.0).min(95.0), 2));
    let goal = move || {
        constant::number(&percent.get())
            .ok()
            .map(|percent| decimal::round_to(percent / 100.0, 12))
            .filter(|goal| *goal > 0.0 && *goal <= 1.0)
    };
    let outlook = move || {
        let Outlook { text, is_warning } = goal()
            .map_or(Outlook { text: "Give a goal above 0 and up to 100.".into(), is_warning: true }, |goal| {
                challenges::outlook(goal, best)
            });
        format!("<p class=\"{}\">{}</p>", if is_warning { "warning" } else { "" }, markup(&text))
    };
    let address = move || {
        goal().map_or(String::new(), |goal| {
            format!("{}#{}", address::page(), challenges::posed(&scene, &decimal::exact(goal)).link())
        })
    };
    let field = view! {
        <label class="entries">"Goal: accept" <input type="text" value=percent.get_untracked() on:input=move |event| percent.set(event_target_value(&event)) /> "% with a valid envelope"</label>
    };
    let about = "The link hides <var>M*</var> and Best fit, and locks the target. A solved challenge gives a link to hand in, which is checked again when you open it.";
    block(
        "challenge-pane",
        vec![field.into_any(), html("prose", outlook), copyable("Link", 3, Box::new(address)), remark(about.into())],
    )
}

fn downloads() -> AnyView {
    let progress = RwSignal::new(None::<u8>);
    let (accepted, figures) = app::with(|app| {
        let cards =
            app.session.cards().into_iter().chain(app.session.check_cards()).map(|card| (card.name, card.title));
        (
            app.session.tally().map(|tally| tally.accepted),
            [(STAGE, "Stage and histogram".into())].into_iter().chain(cards).collect::<Vec<(FigureName, Text)>>(),
        )
    });
    let row = |name: String, buttons: Vec<AnyView>| {
        block("download", [html("name", move || name.clone())].into_iter().chain(buttons).collect())
    };
    let format = |what: &str, kind: &str| format!("<span class=\"unseen\">{} as </span>{kind}", escaped(what));
    let count = match accepted {
        Some(count) if count > MOST_ROWS => {
            format!("The first {} samples, with their waits. That is the limit.", grouped(MOST_ROWS))
        }
        count => format!(
            "All {} samples, with their waits <span class=\"remark\">(the limit is {})</span>",
            grouped(count.unwrap_or(0)),
            grouped(MOST_ROWS)
        ),
    };
    let bar = move || {
        format!(
            "<progress max=\"100\" value=\"{}\" aria-label=\"Progress of the export\"></progress>",
            progress.get().unwrap_or(0)
        )
    };
    let busy = when(
        move || progress.get().is_some(),
        move || block("buttons", vec![html("bar", bar), button("", "Stop", move || progress.set(None))]),
    );
    let mut rows = vec![row("The report".into(), vec![button("", &format("Report", "JSON"), download::report)])];
    if accepted.is_some() {
        rows.insert(
            0,
            row(count, vec![busy, button("", &format("Samples", "CSV"), move || download::samples(progress))]),
        );
        for (panel, title) in figures {
            let buttons = [("PNG", false), ("SVG", true)].map(|(kind, is_svg)| {
                button("", &format(&title.plain(), kind), move || download::picture(panel, is_svg))
            });
            rows.push(row(markup(&title), buttons.into()));
        }
    }
    // Only a site that `scripts/build` has packed has the single file beside it.
    if browser::find::<web_sys::Element>("meta[name=single-file]").is_some() {
        let link = html("", || {
            "<a class=\"button\" href=\"rejection-lab.html\" download><span class=\"unseen\">The whole lab as </span>HTML</a>".into()
        });
        rows.push(row("The whole lab in one file, to run with no network".into(), vec![link]));
    }
    block("downloads", rows)
}

fn code() -> AnyView {
    let language = RwSignal::new("R");
    let program = |dialect: Dialect| {
        app::with(|app| Some(code::program(&app.session.algorithm()?, dialect, app.session.options.seed)))
    };
    let Some((r, python)) = program(Dialect::R).zip(program(Dialect::Python)) else {
        return remark("Code is written for a rejection problem that runs, with a fixed proposal.".into());
    };
    let text = Box::new(move || if language.get() == "R" { r.clone() } else { python.clone() });
    block(
        "code-pane",
        vec![
            switch("switch", &["R", "Python"], language),
            copyable("Code", 18, text),
            remark("It uses the language’s own random numbers, so its samples differ from the lab’s.".into()),
        ],
    )
}

pub fn dialog() -> AnyView {
    let (shared, tab) = (RwSignal::new(None::<Scene>), RwSignal::new(TABS[0]));
    SHARED.with(|cell| browser::ignore(cell.set(shared)));
    let pane = move |name: String| match (name.as_str(), shared.get_untracked().unwrap_or_default()) {
        ("Link", scene) => link(scene),
        ("Embed", scene) => embedding(scene),
        ("Challenge", scene) => challenge(scene),
        ("Download", _) => downloads(),
        _ => code(),
    };
    let open_pane = move || if shared.with(Option::is_some) { vec![tab.get().into()] } else { Vec::new() };
    widgets::dialog(
        "share",
        "Share",
        vec![switch("tabs", &TABS, tab), keyed(Box::new(open_pane), Box::new(pane))],
        Box::new(move || shared.set(None)),
    )
}
