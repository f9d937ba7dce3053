//! What the link says of the whole document: its theme, its title, and whether it is embedded.

use super::browser;
use crate::link::keywords::Theme;
use crate::link::options::Options;
use leptos::prelude::document;

pub const DARK: &str = "(prefers-color-scheme: dark)";

pub fn is_dark(options: &Options) -> bool {
    options.theme.map_or_else(|| browser::matches_media(DARK), |theme| theme == Theme::Dark)
}

pub fn apply_options(options: &Options) {
    let root = browser::root();
    let _ = root.set_attribute("data-theme", if is_dark(options) { "dark" } else { "light" });
    let _ = root.class_list().toggle_with_force("embedded", options.is_embedded && !options.is_presenting);
    let _ = root.class_list().toggle_with_force("presenting", options.is_presenting);
    document().set_title(&if options.title.is_empty() {
        "Rejection Lab".into()
    } else {
        format!("{} · Rejection Lab", options.title)
    });
}
