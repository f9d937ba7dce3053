//! Paints a figure on a canvas, at the screen's own density.

use crate::chart::figure::Figure;
use crate::chart::marks::{Cloud, Mark};
use crate::chart::paint::{Painter, SUBPIXELS};
use crate::chart::stipple::Stipple;
use leptos::prelude::document;
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

thread_local! {
    /// Pixels cannot be blended straight into a canvas, so a cloud passes through one of its own.
    static SCRATCH: RefCell<(Stipple, HtmlCanvasElement)> = RefCell::new((Stipple::default(), blank()));
}

pub fn blank() -> HtmlCanvasElement {
    document().create_element("canvas").expect("canvas is an element").unchecked_into()
}

fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// `scale` is device pixels to a figure's pixel.
pub fn paint(canvas: &HtmlCanvasElement, figure: &Figure, scale: f64, is_dark: bool) -> Option<()> {
    let [width, height] = figure.size.map(|side| (side * scale).round().max(1.0) as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context = context(canvas)?;
    let fine = scale / SUBPIXELS;
    context.set_transform(fine, 0.0, 0.0, fine, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    let mut painter = Painter { backend: CanvasBackend::with_canvas_object(canvas.clone())?, is_dark, has_fonts: true };
    painter.clear(figure.size.map(|side| side + 1.0));
    for mark in &figure.marks {
        match mark {
            Mark::Cloud(cloud) => drop(stipple(&context, cloud, scale, is_dark)),
            mark => painter.mark(mark),
        }
    }
    Some(())
}

fn stipple(target: &CanvasRenderingContext2d, cloud: &Cloud, scale: f64, is_dark: bool) -> Option<()> {
    SCRATCH.with_borrow_mut(|(stipple, scratch)| {
        stipple.draw(cloud, scale, is_dark);
        let [width, height] = stipple.size.map(|side| side as u32);
        if scratch.width() < width || scratch.height() < height {
            scratch.set_width(width.max(scratch.width()) + 32);
            scratch.set_height(height.max(scratch.height()) + 32);
        }
        let image =
            ImageData::new_with_u8_clamped_array_and_sh(Clamped(stipple.pixels.as_flattened()), width, height).ok()?;
        context(scratch)?.put_image_data(&image, 0.0, 0.0).ok()?;
        let (unit, [width, height], [left, top]) =
            (SUBPIXELS / scale, [width, height].map(f64::from), stipple.origin.map(f64::from));
        target
            .draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
                scratch,
                0.0,
                0.0,
                width,
                height,
                left * unit,
                top * unit,
                width * unit,
                height * unit,
            )
            .ok()
    })
}
