//! The page's surroundings: the address bar, the window, and a crash.

use super::app::{self, App};
use super::embed_frame;
use super::{address, browser, display, draw, frame, reactive, refresh, theme};
use crate::link::scene::Key;
use leptos::prelude::*;
use web_sys::{HtmlElement, ResizeObserver};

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
    let measure = || {
        let columns = 1 + ["(min-width: 700px)", "(min-width: 1000px)"]
            .into_iter()
            .filter(|query| browser::matches_media(query))
            .count();
        reactive::update(display::get().columns, columns);
    };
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
            app::with(|app| app.set(Key::Present, None));
        }
    });
    if let (Some(body), true) = (document().body(), browser::is_framed()) {
        browser::follow_sight(&body, "0px", |is_seen| {
            app::with(|app| {
                app.is_on_screen = is_seen;
                frame::wake(app);
            });
        });
        let _ = ResizeObserver::new(&browser::function(Box::new(|_| embed_frame::report_height())))
            .map(|observer| observer.observe(&body));
    }
    browser::find::<HtmlElement>("#loading").inspect(|placeholder| placeholder.remove());
}

/// The app's state cannot be trusted after a panic, so this uses only markup that is already in the page.
pub fn show_panic(panic: &std::panic::PanicHookInfo) {
    web_sys::console::error_1(&panic.to_string().into());
    browser::show_dialog("#crashed");
}
