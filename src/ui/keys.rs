//! Keyboard shortcuts. None fires in a text field or a dialog.

use super::app::{self, App};
use super::display::Beside;
use super::{browser, display, loading};
use super::{embed_frame, present};
use crate::link::keywords::ControlGroup;
use crate::parts::Part;
use crate::session::player::Player;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, KeyboardEvent};

/// One press multiplies M by about 1.05.
const M_STEP: f64 = 0.05;

pub fn attach() {
    browser::listen(&window(), "keydown", |event| {
        let event: KeyboardEvent = event.unchecked_into();
        if !(event.ctrl_key() || event.meta_key() || event.alt_key() || event.default_prevented()) && act(&event) {
            event.prevent_default();
        }
    });
}

/// Gives whether the key was used.
fn act(event: &KeyboardEvent) -> bool {
    let is_within = |selector: &str| {
        event.target().and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?).is_some()
    };
    let (key, display) = (event.key().to_ascii_lowercase(), display::get());
    let options = display.options.get_untracked();
    let letters_are_on = browser::find::<HtmlInputElement>("#letter-keys").is_none_or(|switch| switch.checked());
    let (is_presenting, is_page_key) = (options.is_presenting, matches!(key.as_str(), "pagedown" | "pageup"));
    // A clicker must work wherever the last click left the focus.
    if is_page_key && !is_within("dialog") && browser::is_framed() && options.is_embedded && !present::is_full_screen()
    {
        embed_frame::turn_slide(key == "pagedown");
        // An ordinary page scrolls, unless a control here would take the key for itself.
        return is_within("input, select, textarea, .scrolls");
    } else if is_page_key && !is_within("dialog") && (is_presenting || options.list.is_some() && !is_within("textarea"))
    {
        app::with(if key == "pagedown" { present::forward } else { present::back });
        return true;
    } else if is_within("textarea, dialog, input[type=text]")
        || is_within("select") && !(is_presenting && matches!(key.as_str(), "c" | "v"))
        || key.len() == 1 && key != " " && !letters_are_on
    {
        return false;
    }

    // Keys that scroll keep that job while there is anything to scroll.
    let can_scroll = !is_presenting
        && (browser::root().scroll_height() > browser::root().client_height() + 1 || is_within(".scrolls"));
    let arrows_are_free = !is_within("input[type=range], input[type=radio], .handle");
    let (runs, sets_m) = (options.offers(ControlGroup::Run), options.offers(ControlGroup::Height));
    let action: fn(&mut App) = match key.as_str() {
        " " if runs
            && !can_scroll
            && !is_within("button, a, summary, input[type=checkbox], input[type=radio], input[type=file]") =>
        {
            App::toggle_play
        }
        "k" if runs => App::toggle_play,
        "s" | "pagedown" | "arrowright"
            if runs && (key == "s" || key == "pagedown" && !can_scroll || key == "arrowright" && arrows_are_free) =>
        {
            |app| app.drive(Player::step)
        }
        "b" | "pageup" | "arrowleft"
            if runs && (key == "b" || key == "pageup" && !can_scroll || key == "arrowleft" && arrows_are_free) =>
        {
            |app| app.drive(Player::step_back)
        }
        "r" if runs => App::reset,
        "+" | "=" | "arrowup" if sets_m && (key.len() == 1 || arrows_are_free && !can_scroll) => {
            |app| app.nudge_m(M_STEP)
        }
        "-" | "arrowdown" if sets_m && (key.len() == 1 || arrows_are_free && !can_scroll) => |app| app.nudge_m(-M_STEP),
        "p" if sets_m => App::toggle_pin,
        "f" | "escape" if key == "f" || is_presenting => {
            // A link can open the layout, but only a key or a click can fill the screen.
            present::set(key == "f" && !(is_presenting && present::is_full_screen()));
            return true;
        }
        "c" | "v" if is_presenting => {
            present::toggle(if key == "c" { Beside::Controls } else { Beside::Nothing });
            return true;
        }
        "?" => {
            loading::show_dialog(Part::Extras, "#help");
            return true;
        }
        _ => return false,
    };
    app::with(action);
    true
}
