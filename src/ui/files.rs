//! Files to take home: the samples, the report, and the figures.

use crate::chart::paint;
use crate::export::csv::Csv;
use crate::model::card::{FigureName, STAGE};
use crate::ui::{app, browser, canvas, draw, theme};
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// In milliseconds: an export gives way to the page this often.
const SLICE: f64 = 25.0;

fn save(name: &str, blob: &Blob) -> Option<()> {
    let address = Url::create_object_url_with_blob(blob).ok()?;
    let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    link.set_href(&address);
    link.set_download(&format!("rejection-lab-{name}"));
    link.click();
    browser::after(60_000, move || drop(Url::revoke_object_url(&address)));
    Some(())
}

fn save_parts(name: &str, kind: &str, parts: &Array) {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_str_sequence_and_options(parts, &options).ok().and_then(|blob| save(name, &blob));
}

#[derive(Clone, Copy, PartialEq)]
pub enum PictureFormat {
    Png,
    Svg,
}

pub fn text(name: &str, text: &str) {
    save_parts(name, "text/plain", &Array::of1(&text.into()));
}

pub fn csv(name: &str, text: &str) {
    save_parts(name, "text/csv", &Array::of1(&text.into()));
}

pub fn zip(name: &str, bytes: &[u8]) {
    save_parts(name, "application/zip", &Array::of1(&js_sys::Uint8Array::from(bytes)));
}

/// Gives `take` the whole lab as one page: this one, or the one beside the site.
pub fn single_file(take: impl Fn(Option<String>) + Clone + 'static) {
    let own = js_sys::Reflect::get(&window(), &"rejectionLabPage".into())
        .ok()
        .and_then(|page| page.dyn_into::<web_sys::Element>().ok());
    if let Some(page) = own {
        return take(Some(format!("<!doctype html>{}", page.outer_html())));
    }
    browser::then(&window().fetch_with_str("rejection-lab.html"), move |response| {
        let take = take.clone();
        match response.and_then(|response| response.unchecked_into::<web_sys::Response>().text().ok()) {
            Some(text) => browser::then(&text, move |text| take(text.and_then(|text| text.as_string()))),
            None => take(None),
        }
    });
}

pub fn report() {
    save_parts("report.json", "application/json", &Array::of1(&app::with(|app| app.session.report()).into()));
}

pub fn picture(name: FigureName, format: PictureFormat) {
    let size = if name == STAGE { [800.0, 560.0] } else { [400.0, 260.0] };
    let (figure, is_dark) =
        app::with(|app| (draw::compose(app, name, size, false), theme::is_dark(&app.session.options)));
    if format == PictureFormat::Svg {
        return save_parts(
            &format!("{}.svg", name.0),
            "image/svg+xml",
            &Array::of1(&paint::svg(&figure, is_dark).into()),
        );
    }
    let picture = canvas::blank();
    canvas::paint(&picture, &figure, 3.0, is_dark);
    let _ = picture.to_blob(&browser::function(Box::new(move |blob| {
        browser::ignore(save(&format!("{}.png", name.0), blob.unchecked_ref()))
    })));
}

/// `progress` is in per cent. Setting it to `None` stops the export.
pub fn samples(progress: RwSignal<Option<u8>>) {
    if progress.get_untracked().is_none() {
        progress.set(Some(0));
        write_slice(app::with(|app| Csv::new(&app.session)), Array::new(), progress);
    }
}

/// Each slice's text goes straight to the browser, so the lab's own memory stays flat.
fn write_slice(mut csv: Csv, parts: Array, progress: RwSignal<Option<u8>>) {
    if progress.try_get_untracked().flatten().is_none() {
        return;
    }
    let start = browser::now();
    while !csv.is_done() && browser::now() - start < SLICE {
        csv.work();
    }
    parts.push(&std::mem::take(&mut csv.text).into());
    progress.set((!csv.is_done()).then(|| (100.0 * csv.progress()) as u8));
    if csv.is_done() {
        return save_parts("samples.csv", "text/csv", &parts);
    }
    let mut rest = Some((csv, parts));
    browser::after(0, move || browser::ignore(rest.take().map(|(csv, parts)| write_slice(csv, parts, progress))));
}
