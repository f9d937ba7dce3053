//! The builder of an embed, with its preview.

use crate::export::embed::{self, Host};
use crate::link::keywords::{ControlGroup, Keyword, Panel, Theme};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::model::card::STAGE;
use crate::ui::copyable::copyable;
use crate::ui::files::{self, PictureFormat};
use crate::ui::prose::{self, block, sentence};
use crate::ui::reactive::{self, keyed};
use crate::ui::widgets::{self, MenuItem};
use crate::ui::{address, browser};
use leptos::prelude::*;
use std::cell::Cell;

/// In milliseconds: the preview loads once the choices have been still this long.
const PREVIEW_PAUSE: i32 = 200;
/// In pixels: the preview's left and right borders.
const BORDERS: u32 = 2;

/// A place that an embed is put in, in pixels. With no height of its own, it has the snippet's.
#[derive(Clone, Copy)]
struct Size {
    name: &'static str,
    width: u32,
    height: Option<u32>,
}

const SIZES: [Size; 3] = [
    Size { name: "Phone", width: 360, height: None },
    Size { name: "Course column", width: 700, height: None },
    Size { name: "Slide", width: 1000, height: Some(560) },
];

struct Tick {
    /// As the link spells it.
    name: &'static str,
    label: &'static str,
}

fn panel_tick(panel: &Panel) -> Tick {
    let label = match panel {
        Panel::Stage => "Stage",
        Panel::Histogram => "Histogram",
        Panel::Waits => "Waits",
        Panel::Ratio => "$f$ / $g$",
        Panel::Fit => "Fit",
    };
    Tick { name: panel.name(), label }
}

fn control_tick(group: &ControlGroup) -> Tick {
    let label = match group {
        ControlGroup::Target => "Target",
        ControlGroup::Proposal => "Proposal",
        ControlGroup::Height => "$M$",
        ControlGroup::Run => "Play and step",
    };
    Tick { name: group.name(), label }
}

/// Ticks for the names that `key` may list. `ticked` gives those that a scene's options have.
fn ticks(
    scene: RwSignal<Scene>,
    legend: &'static str,
    key: Key,
    all: Vec<Tick>,
    ticked: fn(&Options) -> Vec<&'static str>,
) -> AnyView {
    let is_on = move |name: &str| ticked(&scene.with(Options::read).0).contains(&name);
    let tick = |&Tick { name, label }: &Tick| {
        let names: Vec<&str> = all.iter().map(|tick| tick.name).collect();
        let toggle = move || {
            let kept: Vec<&str> =
                names.iter().copied().filter(|other| untrack(|| is_on(other)) != (*other == name)).collect();
            let list = if kept.is_empty() { "none".into() } else { kept.join(",") };
            scene.update(|scene| scene.set(key, Some(list.as_str()).filter(|_| kept.len() < names.len())));
        };
        widgets::tick(sentence(&label.into()), Box::new(move || is_on(name)), Box::new(toggle))
    };
    view! { <fieldset><legend>{legend}</legend>{prose::all(all.iter().map(tick).collect())}</fieldset> }.into_any()
}

fn details(scene: RwSignal<Scene>) -> AnyView {
    let set =
        move |key: Key, text: &str| scene.update(|scene| scene.set(key, Some(text).filter(|text| !text.is_empty())));
    let title = view! {
        <input
            type="text"
            aria-label="Title"
            placeholder="Title"
            value=scene.with_untracked(|scene| scene.text(Key::Title).to_string())
            on:input=move |event| set(Key::Title, &event_target_value(&event))
        />
    };
    let themes = move || {
        let chosen = scene.with(|scene| Theme::read(scene.text(Key::Theme)));
        let item = |theme: Option<Theme>| MenuItem {
            group: "",
            id: theme.map_or("", Theme::name).into(),
            label: theme.map_or("The reader’s theme", Theme::name).into(),
            is_chosen: theme == chosen,
        };
        [None, Some(Theme::Light), Some(Theme::Dark)].map(item).into()
    };
    let plays = move || scene.with(|scene| scene.get(Key::Play).is_some());
    let parts = vec![
        title.into_any(),
        widgets::menu("", "Theme".into(), Box::new(themes), Box::new(move |theme| set(Key::Theme, &theme))),
        widgets::tick(
            prose::plain("Start playing"),
            Box::new(plays),
            Box::new(move || set(Key::Play, if untrack(plays) { "" } else { "1" })),
        ),
    ];
    block("buttons", parts)
}

/// The frame is replaced, not navigated, because a navigation would add a step to the history.
fn preview(scene: RwSignal<Scene>) -> AnyView {
    let (links, timer) = (RwSignal::new(Vec::new()), Cell::new(0));
    reactive::effect(move || {
        let link = scene.with(Scene::link);
        browser::cancel(timer.replace(browser::after(PREVIEW_PAUSE, move || drop(links.try_set(vec![link.clone()])))));
    });
    let frame = |link: String| Some(view! { <iframe title="Preview" src=address::of(&Scene::of(&link)) /> }.into_any());
    let chosen = RwSignal::new(1);
    let size = move || {
        let Size { width, height, .. } = SIZES[chosen.get()];
        let room = browser::find::<web_sys::Element>(".preview").map(|preview| preview.client_width());
        let scale =
            room.filter(|room| *room > 0).map_or(1.0, |room| (f64::from(room) / f64::from(width + BORDERS)).min(1.0));
        format!("--width:{width}px;--height:{}px;--scale:{scale}", height.unwrap_or_else(|| scene.with(embed::height)))
    };
    let framed = view! { <div class="preview" style=size role="group" aria-label="The embed at this size" tabindex="0">{keyed(move || links.get(), frame)}</div> };
    block("embed-choices", vec![widgets::switch("switch", &SIZES.map(|size| size.name), chosen), framed.into_any()])
}

fn hosting_warning() -> AnyView {
    let text = "`Students cannot open this address.` It is on your own computer or network. Put the lab’s files on any web host, such as your department’s pages or GitHub Pages, and build the embed there.";
    if embed::is_local(&address::page()) { prose::paragraph("offer", &text.into()) } else { ().into_any() }
}

/// For a host that strips frames.
fn plain_way(scene: RwSignal<Scene>) -> AnyView {
    let address =
        move || address::of(&scene.get().with(&[Key::Embed, Key::Show, Key::Controls].map(|key| (key, None))));
    let picture = widgets::button("", "Save the picture", || files::picture(STAGE, PictureFormat::Png));
    view! { <details><summary>"If your page strips frames"</summary>{copyable("Plain link", 2, Box::new(address))}{picture}</details> }.into_any()
}

pub fn pane(scene: &Scene) -> AnyView {
    let (scene, host) = (RwSignal::new(scene.with(&[(Key::Embed, Some("1"))])), RwSignal::new(0));
    let snippet = move || scene.with(|scene| embed::snippet(Host::ALL[host.get()], &address::page(), scene));
    let panels = |options: &Options| {
        Panel::ALL.iter().filter(|panel| options.shows(**panel)).map(|panel| panel.name()).collect()
    };
    let controls = |options: &Options| options.controls.iter().map(|group| group.name()).collect();
    let choices = vec![
        hosting_warning(),
        ticks(scene, "Panels", Key::Show, Panel::ALL.iter().map(panel_tick).collect(), panels),
        ticks(scene, "Controls", Key::Controls, ControlGroup::ALL.iter().map(control_tick).collect(), controls),
        details(scene),
        widgets::switch("switch", &Host::ALL.map(Host::name), host),
        copyable("Snippet", 4, Box::new(snippet)),
        prose::note("The HTML snippet suits Canvas and Moodle too: paste it in the HTML editor."),
        plain_way(scene),
    ];
    block("embed-pane", vec![block("embed-choices", choices), preview(scene)])
}
