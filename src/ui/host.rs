//! The page's surroundings: the address bar, full screen, the page that embeds it, and a crash.

use super::app::{self, App};
use super::{address, browser, display, draw, frame, reactive, refresh, theme};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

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
    app::with(draw::follow_layout);
}

fn report_height() {
    let Some((parent, body)) = window().parent().ok().flatten().zip(document().body()).filter(|_| browser::is_framed())
    else {
        return;
    };
    let message = format!(
        "{{\"subject\": \"lti.frameResize\", \"height\": {}}}",
        body.get_bounding_client_rect().height().ceil()
    );
    let _ = js_sys::JSON::parse(&message).and_then(|message| parent.post_message(&message, "*"));
}

/// Fonts change how a figure looks without changing its marks.
fn repaint(app: &mut App) {
    app.canvases.iter_mut().for_each(|canvas| canvas.look = None);
    frame::wake(app);
}

/// Back and Forward open the address that they lead to.
fn follow_address() {
    browser::listen(&window(), "popstate", |_| app::with(|app| app.open_address(&address::link_at_start())));
    // A key that reloads or leaves the page must not outrun the timer.
    browser::listen(&window(), "beforeunload", |_| app::with(|app| refresh::show_address(app)));
    app::with(|app| refresh::show_address(app));
}

pub fn attach() {
    follow_address();
    let redraw = |_| app::with(frame::wake);
    if let Ok(Some(media)) = window().match_media(theme::DARK) {
        browser::listen(&media, "change", move |event| {
            app::with(|app| theme::apply_options(&app.session.options));
            redraw(event);
        });
    }
    let measure =
        || browser::ignore(reactive::update(display::get().is_narrow, browser::matches_media("(max-width: 999px)")));
    measure();
    browser::listen(&window(), "resize", move |_| measure());
    // A move to a screen of another density comes as a resize.
    browser::listen(&window(), "resize", |_| app::with(draw::follow_layout));
    browser::listen(&document(), "visibilitychange", redraw);
    for font in ["400 12px 'Lab Sans'", "600 12px 'Lab Sans'", "12px 'Lab Italic'", "12px 'Lab Math'"] {
        browser::then(&document().fonts().load_with_text(font, "f("), |_| app::with(repaint));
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
    if let (Some(body), true) = (document().body(), browser::is_framed()) {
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
