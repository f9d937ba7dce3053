//! A figure's canvas on the page, and what is known of it between frames.

use super::browser;
use crate::chart::figure::{self, Figure, GrabCurve, Handle, HandleId};
use crate::chart::plot::{Plot, Point};
use crate::link::scene::Scene;
use crate::model::card::FigureName;
use crate::model::lab::Model;
use leptos::prelude::RwSignal;
use std::rc::Rc;
use web_sys::{HtmlCanvasElement, MouseEvent, ResizeObserver};

/// A handle is taken from this many times as far as a curve.
const HANDLE_REACH: f64 = 1.5;

pub struct FigureCanvas {
    pub name: FigureName,
    pub element: HtmlCanvasElement,
    pub observer: Option<ResizeObserver>,
    pub overlay: Overlay,
    /// Asking for these in each frame would force a layout.
    pub measures: Option<Measures>,
    /// As last drawn, and how. With no look, it is painted again.
    pub figure: Figure,
    pub look: Option<Look>,
    pub hold: Option<Hold>,
}

/// What the page lays over the canvas.
#[derive(Clone, Copy, PartialEq)]
pub struct Overlay {
    pub handles: RwSignal<Vec<Handle>>,
    /// The rows, while the table view is open.
    pub table: RwSignal<Option<Vec<Vec<String>>>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Measures {
    /// In a figure's pixels.
    pub size: Point,
    /// Device pixels to one of those.
    pub scale: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub measures: Measures,
    pub is_dark: bool,
}

/// A handle, and the point at which it is taken.
#[derive(Clone, Copy)]
pub struct Hit {
    pub handle: HandleId,
    pub at: Point,
}

/// A drag in progress. It works on all as it was at the start, so that rounding does not add up.
#[derive(Clone)]
pub struct Hold {
    pub model: Rc<dyn Model>,
    pub scene: Scene,
    /// The scales, which for a cube move with the drag.
    pub plot: Plot,
    pub hit: Hit,
    pub pressed: Point,
    /// Whether each axis follows the pointer yet.
    pub is_free: [bool; 2],
}

impl FigureCanvas {
    pub fn pointer(&self, event: &MouseEvent) -> Point {
        let (bounds, zoom) = (self.element.get_bounding_client_rect(), browser::zoom());
        [(f64::from(event.client_x()) - bounds.left()) / zoom, (f64::from(event.client_y()) - bounds.top()) / zoom]
    }

    /// What a press at `at` takes.
    pub fn hit(&self, at: Point, reach: f64) -> Option<Hit> {
        let Figure { handles, grab_curve, grab_area, .. } = &self.figure;
        let distance = |hit: &Hit| (hit.at[0] - at[0]).hypot(hit.at[1] - at[1]);
        let nearest = |hits: Vec<Hit>, reach: f64| {
            hits.into_iter().filter(|hit| distance(hit) <= reach).min_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let on_handles = || handles.iter().map(|handle| Hit { handle: handle.id, at: handle.at });
        let on_curve = |curve: &GrabCurve| {
            figure::along(&curve.path, 3.0).into_iter().map(|at| Hit { handle: curve.handle, at }).collect()
        };
        let is_in_area = grab_area.is_some_and(|[across, down]| across.contains(at[0]) && down.contains(at[1]));
        nearest(on_handles().collect(), HANDLE_REACH * reach)
            .or_else(|| nearest(on_curve(grab_curve.as_ref()?), reach))
            .or_else(|| on_handles().next().filter(|_| is_in_area))
    }
}
