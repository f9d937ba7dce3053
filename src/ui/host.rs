//! The page's surroundings: theme, full screen, the page that embeds it, and a crash.

use super::{app, browser, display, figure, frame};
use crate::link::keywords::Theme;
use crate::link::options::Options;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

const DARK: &str = "(prefers-color-scheme: dark)";

pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

pub fn is_dark(options: &Options) -> bool {
    options.theme.map_or_else(|| browser::matches_media(DARK), |theme| theme == Theme::Dark)
}

pub fn apply_options(options: &Options) {
    let root = browser::root();
    let _ = root.set_attribute("data-theme", if is_dark(options) { "dark" } else { "light" });
    let _ = root.class_list().toggle_with_force("embedded", options.is_embedded);
    document().set_title(&if options.title.is_empty() {
        "Rejection Lab".into()
    } else {
        format!("{} · Rejection Lab", options.title)
    });
}

/// Where full screen is refused, as on an iPhone, the large layout still fills the window.
pub fn present(is_on: bool) {
    display::get().is_presenting.set(is_on);
    let _ = browser::root().class_list().toggle_with_force("presenting", is_on);
    let (target, method): (JsValue, _) =
        if is_on { (browser::root().into(), "requestFullscreen") } else { (document().into(), "exitFullscreen") };
    let call = js_sys::Reflect::get(&target, &method.into())
        .ok()
        .and_then(|method| method.dyn_into::<js_sys::Function>().ok());
    if let Some(Ok(promise)) =
        call.filter(|_| is_on || document().fullscreen_element().is_some()).map(|call| call.call0(&target))
    {
        browser::then(promise.unchecked_ref(), drop);
    }
    app::with(figure::follow_layout);
}

fn report_height() {
    let Some((parent, body)) = window().parent().ok().flatten().zip(document().body()).filter(|_| is_framed()) else {
        return;
    };
    let message = format!(
        "{{\"subject\": \"lti.frameResize\", \"height\": {}}}",
        body.get_bounding_client_rect().height().ceil()
    );
    let _ = js_sys::JSON::parse(&message).and_then(|message| parent.post_message(&message, "*"));
}

pub fn attach() {
    let redraw = |_| app::with(frame::wake);
    if let Ok(Some(media)) = window().match_media(DARK) {
        browser::listen(&media, "change", move |event| {
            app::with(|app| apply_options(&app.session.options));
            redraw(event);
        });
    }
    let measure =
        || browser::ignore(display::update(display::get().is_narrow, browser::matches_media("(max-width: 999px)")));
    measure();
    browser::listen(&window(), "resize", move |_| measure());
    // A move to a screen of another density comes as a resize.
    browser::listen(&window(), "resize", |_| app::with(figure::follow_layout));
    browser::listen(&document(), "visibilitychange", redraw);
    for font in ["400 12px 'Lab Sans'", "600 12px 'Lab Sans'", "12px 'Lab Italic'", "12px 'Lab Math'"] {
        browser::then(&document().fonts().load_with_text(font, "f("), |_| app::with(figure::repaint_all));
    }
    browser::listen(&document(), "fullscreenchange", |_| {
        if document().fullscreen_element().is_none() {
            present(false);
        }
    });
    let on_sight = browser::function(Box::new(|entries| {
        let latest: IntersectionObserverEntry = entries.unchecked_into::<js_sys::Array>().pop().unchecked_into();
        app::with(|app| {
            app.is_on_screen = latest.is_intersecting();
            frame::wake(app);
        });
    }));
    if let (Some(body), true) = (document().body(), is_framed()) {
        let _ = IntersectionObserver::new(&on_sight).map(|observer| observer.observe(&body));
        let _ = ResizeObserver::new(&browser::function(Box::new(|_| report_height())))
            .map(|observer| observer.observe(&body));
    }
    browser::find::<HtmlElement>("#loading").inspect(|placeholder| placeholder.remove());
}

/// The app's state cannot be trusted after a panic, so this uses only markup that is already in the page.
pub fn show_panic(panic: &std::panic::PanicHookInfo) {
    web_sys::console::error_1(&panic.to_string().into());
    browser::show_dialog("#crashed");
}
