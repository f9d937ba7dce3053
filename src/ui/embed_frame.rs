//! An embed and its host: the tabs for what does not fit, the height that it asks for, and the keys that it hands on.

use super::display::Tab;
use super::prose::{self, block};
use super::reactive::keyed;
use super::{browser, display, widgets};
use crate::export::embed;
use crate::link::keywords::{ControlGroup, Panel};
use leptos::prelude::*;
use std::cell::Cell;
use wasm_bindgen::JsCast;
use web_sys::Element;

/// In pixels, and as a share of its width: the height that suits the picture, and a card that stands in for it.
const PICTURE_HEIGHTS: [f64; 2] = [280.0, 440.0];
const PICTURE_SHAPE: f64 = 0.7;
const CARD_HEIGHT: f64 = 200.0;
/// In milliseconds: a layout is measured once its tabs and columns have settled.
const SETTLING: i32 = 100;
/// A slide may be scaled up until the frame fills the screen, and the canvas is drawn for that, up to this factor.
const LARGEST_SCALING: f64 = 3.0;

impl Tab {
    fn label(self) -> &'static str {
        match self {
            Self::Picture => "Picture",
            Self::Waits => "Waits",
            Self::Ratio => "Plots",
            Self::Fit => "Fit",
            Self::Controls => "Controls",
        }
    }

    fn of(panel: Panel) -> Self {
        match panel {
            Panel::Stage | Panel::Histogram => Self::Picture,
            Panel::Waits => Self::Waits,
            Panel::Ratio => Self::Ratio,
            Panel::Fit => Self::Fit,
        }
    }
}

/// Whether there is a target or a proposal to choose. A lesson's few controls stand under the picture.
pub fn has_choices() -> bool {
    let display = display::get();
    let is_choice = |group: ControlGroup| {
        matches!(group, ControlGroup::Target | ControlGroup::Proposal)
            && display.options.with(|options| options.offers(group))
    };
    display.lesson.with(Option::is_none)
        && display.sections.with(|sections| sections.iter().any(|section| is_choice(section.group)))
}

/// Empty where everything fits side by side.
pub fn tabs() -> Vec<Tab> {
    let display = display::get();
    let (options, columns) = (display.options.get(), display.columns.get());
    let needed = 2 + usize::from(has_choices());
    let has_card =
        |panel: Panel| options.shows(panel) && display.cards.with(|cards| cards.iter().any(|card| card.panel == panel));
    let offered = [
        (Tab::Picture, options.shows_stage()),
        (Tab::Waits, has_card(Panel::Waits)),
        (Tab::Ratio, has_card(Panel::Ratio)),
        (Tab::Fit, options.shows(Panel::Fit) && !options.hidden.theory || options.shows_trace),
        (Tab::Controls, columns == 1 && has_choices()),
    ];
    let tabs: Vec<Tab> = offered.into_iter().filter_map(|(tab, is_offered)| is_offered.then_some(tab)).collect();
    // A lesson's text speaks of all that its step shows.
    let is_framed = options.is_embedded && !options.is_presenting && display.lesson.with(Option::is_none);
    if is_framed && columns < needed && tabs.len() > 1 { tabs } else { Vec::new() }
}

pub fn open_tab() -> Option<Tab> {
    let tabs = tabs();
    Some(display::get().tab.get()).filter(|tab| tabs.contains(tab)).or(tabs.first().copied())
}

/// Whether the link asks for it, and no tab hides it.
pub fn shows(panel: Panel) -> bool {
    display::get().options.with(|options| options.shows(panel)) && open_tab().is_none_or(|tab| tab == Tab::of(panel))
}

pub fn footer() -> AnyView {
    let tab = |label: String| {
        let tab = tabs().into_iter().find(|tab| tab.label() == label)?;
        Some(widgets::toggle(
            "",
            prose::plain(label),
            Box::new(move || Some(open_tab() == Some(tab))),
            Box::new(move || display::get().tab.set(tab)),
        ))
    };
    let link = view! {
        <a href=move || display::get().way_out.get() target="_blank" rel="noopener" aria-label="Open in Rejection Lab">
            <span>"Open in Rejection Lab "</span> "↗"
        </a>
    };
    block(
        "way-out",
        vec![
            block("frame-tabs", vec![keyed(|| tabs().into_iter().map(|tab| tab.label().into()).collect(), tab)]),
            link.into_any(),
        ],
    )
}

fn post(message: &wasm_bindgen::JsValue) {
    window().parent().ok().flatten().map(|parent| parent.post_message(message, "*"));
}

/// reveal.js, and so Quarto's slides, hear no keys while a frame has the focus.
pub fn turn_slide(is_onward: bool) {
    post(&format!("{{\"method\": \"{}\", \"args\": []}}", if is_onward { "next" } else { "prev" }).into());
}

/// A frame cannot see how its slide is scaled, but it can know the most that would fit the screen.
pub fn largest_scaling() -> f64 {
    let Some(screen) = window().screen().ok().filter(|_| browser::is_framed()) else { return 1.0 };
    let room = |screen: Result<i32, _>, own: i32| f64::from(screen.unwrap_or(0)) / f64::from(own.max(1));
    room(screen.width(), browser::root().client_width())
        .min(room(screen.height(), browser::root().client_height()))
        .ceil()
        .clamp(1.0, LARGEST_SCALING)
}

fn all(selector: &str) -> Vec<web_sys::DomRect> {
    let found = document().query_selector_all(selector).ok();
    let elements = found
        .iter()
        .flat_map(|found| (0..found.length()).filter_map(|place| found.item(place)?.dyn_into::<Element>().ok()));
    elements.map(|element| element.get_bounding_client_rect()).filter(|bounds| bounds.height() > 0.0).collect()
}

/// The page fills whatever frame it has, so its own height is that of its fixed parts, and a fitting picture.
fn content_height() -> Option<f64> {
    // Its text scrolls past the picture, which a taller frame would leave behind.
    if display::get().lesson.with_untracked(Option::is_some) {
        return Some(embed::LESSON_HEIGHT.into());
    }
    // Behind a tab, the frame keeps the height that it had.
    if untrack(|| open_tab() != tabs().first().copied()) {
        return None;
    }
    let total = |selector: &str| all(selector).iter().map(|bounds| bounds.height()).sum::<f64>();
    let (stretched, wanted) = match all(".picture").first() {
        Some(picture) => {
            (picture.height(), (PICTURE_SHAPE * picture.width()).clamp(PICTURE_HEIGHTS[0], PICTURE_HEIGHTS[1]))
        }

        None => (total(".evidence > .card"), CARD_HEIGHT * all(".evidence > .card").len() as f64),
    };
    let column = total(".lab:not(.no-choices) .choices > *") + total(".way-out");
    Some(
        (total("body") - stretched + wanted)
            .max(if display::get().columns.get_untracked() > 1 { column } else { 0.0 })
            .round(),
    )
}

pub fn report_height() {
    thread_local! {
        static TIMER: Cell<Option<i32>> = const { Cell::new(None) };
    }
    if browser::is_framed() && TIMER.get().is_none() {
        TIMER.set(Some(browser::after(SETTLING, || {
            TIMER.set(None);
            post_height();
        })));
    }
}

fn post_height() {
    thread_local! {
        static REPORTED: Cell<f64> = const { Cell::new(0.0) };
    }
    // A pixel of rounding must not start an endless exchange.
    if let Some(height) = content_height().filter(|height| (height - REPORTED.get()).abs() > 1.0) {
        REPORTED.set(height);
        js_sys::JSON::parse(&format!("{{\"subject\": \"lti.frameResize\", \"height\": {height}}}"))
            .iter()
            .for_each(post);
    }
}
