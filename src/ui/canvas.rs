//! Paints a figure on a canvas, at the screen's own density.

use crate::chart::figure::Figure;
use crate::chart::ink::Ink;
use crate::chart::marks::{Align, Cloud, Face, Label, Mark};
use crate::chart::paint::{self, Painter, SUBPIXELS};
use crate::chart::plot::Point;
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

/// Writes labels. Each setting costs the canvas a parse, so it is made only when it changes.
struct Pen<'a> {
    context: &'a CanvasRenderingContext2d,
    is_dark: bool,
    font: Option<(Face, f64)>,
    align: Option<Align>,
    ink: Option<Ink>,
}

impl Pen<'_> {
    fn write(&mut self, at: Point, label: &Label) {
        if self.font.replace((label.face, label.size)) != self.font {
            // The page's maths letters are already italic.
            let (weight, family) = match label.face {
                Face::Plain => ("normal", paint::SANS),
                Face::Strong => ("bold", paint::SANS),
                Face::Maths => ("normal", paint::MATHS),
            };
            self.context.set_font(&format!("{weight} {}px {family}", (label.size * SUBPIXELS).round() as u32));
        }
        if self.align.replace(label.align) != self.align {
            self.context.set_text_align(match label.align {
                Align::Left => "start",
                Align::Centre => "center",
                Align::Right => "end",
            });
        }
        for (at, ink) in paint::impressions(at, label) {
            if self.ink.replace(ink) != self.ink {
                let [red, green, blue] = ink.rgb(self.is_dark);
                self.context.set_fill_style_str(&format!("rgb({red},{green},{blue})"));
            }
            let (x, y) = paint::fine(at);
            let _ = self.context.fill_text(&label.text, x.into(), y.into());
        }
    }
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
    let mut painter = Painter { backend: CanvasBackend::with_canvas_object(canvas.clone())?, is_dark };
    painter.clear(figure.size.map(|side| side + 1.0));
    context.set_text_baseline("middle");
    let mut pen = Pen { context: &context, is_dark, font: None, align: None, ink: None };
    for mark in &figure.marks {
        match mark {
            Mark::Cloud(cloud) => drop(stipple(&context, cloud, scale, is_dark)),
            Mark::Text { at, label } => pen.write(*at, label),
            shape => {
                pen.ink = None;
                painter.shape(shape);
            }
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
