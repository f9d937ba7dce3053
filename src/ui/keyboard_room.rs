//! Keeps the picture and the field that is being typed into in sight, above a phone's keyboard.

use super::browser;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// In pixels: with less height in sight than this, the picture shrinks to leave room for a field.
const CRAMPED_HEIGHT: f64 = 520.0;
const FIELD_GAP: f64 = 6.0;
/// A page that is pinched larger than this has less in sight too, but no keyboard.
const LEAST_ZOOM: f64 = 1.05;

/// A phone's keyboard covers the page without resizing it, so the styles are told what is left in sight.
pub fn attach() {
    let Some(viewport) = window().visual_viewport() else { return };
    let seen = viewport.clone();
    let measure = move |event: web_sys::Event| {
        let (root, is_zoomed): (HtmlElement, _) = (browser::root().unchecked_into(), seen.scale() > LEAST_ZOOM);
        let is_cramped = !is_zoomed && seen.height() < CRAMPED_HEIGHT && !browser::is_framed();
        let _ = root.class_list().toggle_with_force("cramped", is_cramped);
        let _ =
            root.style().set_property("--sight-top", &format!("{}px", if is_zoomed { 0.0 } else { seen.offset_top() }));
        let _ = root.style().set_property("--sight-height", &format!("{}px", seen.height()));
        if event.type_() == "resize" && is_cramped {
            show_field(seen.offset_top() + seen.height());
        }
    };
    // Typing changes what stands above a field, which can push it under the picture.
    browser::listen(&document(), "input", |_| {
        browser::after(0, || {
            window()
                .visual_viewport()
                .filter(|_| browser::root().class_list().contains("cramped"))
                .inspect(|seen| show_field(seen.offset_top() + seen.height()));
        });
    });
    for name in ["resize", "scroll"] {
        browser::listen(&viewport, name, measure.clone());
    }
}

/// Scrolls the field that has the focus to just under the picture, unless it is between that and the keyboard.
fn show_field(keyboard_top: f64) {
    let (Some(field), Some(picture)) =
        (browser::find::<HtmlElement>("main :is(input, textarea):focus"), browser::find::<HtmlElement>(".in-view"))
    else {
        return;
    };
    let (field, picture) = (field.get_bounding_client_rect(), picture.get_bounding_client_rect());
    let below_picture = keyboard_top - window().visual_viewport().map_or(0.0, |seen| seen.height()) + picture.height();
    if picture.height() > 0.0 && (field.top() < below_picture || field.bottom() > keyboard_top) {
        window().scroll_by_with_x_and_y(0.0, field.top() - below_picture - FIELD_GAP);
    }
}
