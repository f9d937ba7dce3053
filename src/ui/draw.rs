//! Draws each figure that is on the page.

use super::app::App;
use super::embed_frame;
use super::figure_canvas::{FigureCanvas, Look, Measures};
use super::{browser, canvas, reactive, theme};
use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, View};
use crate::chart::plot::Point;
use crate::checking::checkup::Checkup;
use crate::checking::figures;
use crate::model::card::FigureName;
use crate::parts::entries;
use leptos::prelude::*;

entries! {
    Tools:
    CHECKUP_FIGURE: fn(&Checkup, FigureName, &View) -> Option<Figure> = figures::of;
}

pub fn compose(app: &App, name: FigureName, size: Point, wants_table: bool) -> Figure {
    let (session, player) = (&app.session, &app.player);
    let phase = if player.beat != Beat::Rest && browser::matches_media("(prefers-reduced-motion: reduce)") {
        1.0
    } else {
        player.phase
    };
    let view = View {
        beat: player.beat,
        phase,
        features_trial: player.features_trial(session),
        wants_table,
        ..session.view(size)
    };
    app.checkup
        .as_ref()
        .and_then(|checkup| CHECKUP_FIGURE.get()?(checkup, name, &view))
        .unwrap_or_else(|| session.figure(name, &view))
}

/// Gives whether any canvas has changed its size or density.
fn measure(app: &mut App) -> bool {
    let zoom = browser::zoom();
    let scale = zoom * (window().device_pixel_ratio() * embed_frame::largest_scaling()).clamp(1.0, 4.0);
    app.canvases.iter_mut().fold(false, |is_changed, canvas| {
        let bounds = canvas.element.get_bounding_client_rect();
        let measures = Measures { size: [bounds.width() / zoom, bounds.height() / zoom], scale };
        is_changed | (canvas.measures.replace(measures) != Some(measures))
    })
}

/// Draws at once, so that no frame shows a stretched picture.
pub fn follow_layout(app: &mut App) {
    if measure(app) && app.is_on_screen {
        all(app);
    }
}

pub fn all(app: &mut App) {
    if app.canvases.iter().any(|canvas| canvas.measures.is_none()) {
        measure(app);
    }
    let is_dark = theme::is_dark(&app.session.options);
    for index in 0..app.canvases.len() {
        let FigureCanvas { name, overlay, measures: Some(measures), .. } = app.canvases[index] else { continue };
        let (look, wants_table) = (Some(Look { measures, is_dark }), overlay.table.with_untracked(Option::is_some));
        let figure = compose(app, name, measures.size, wants_table);
        let drawn = &mut app.canvases[index];
        if figure.marks != drawn.figure.marks || look != drawn.look {
            canvas::paint(&drawn.element, &figure, measures.scale, is_dark);
        }
        if figure.description != drawn.figure.description {
            let _ = drawn.element.set_attribute("aria-label", figure.description.trim());
        }
        reactive::update(
            overlay.handles,
            if app.session.failure.is_some() { Vec::new() } else { figure.handles.clone() },
        );
        reactive::update(overlay.table, wants_table.then(|| figure.table.clone()));
        (drawn.figure, drawn.look) = (figure, look);
    }
}
