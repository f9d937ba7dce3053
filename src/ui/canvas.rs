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

/// In a figure's pixels, half of it inside the letters.
const HALO_WIDTH: f64 = 3.2;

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

/// Writes labels, and draws bars and dashes. Each setting costs the canvas a parse, so it is made only when it changes.
struct Pen<'a> {
    context: &'a CanvasRenderingContext2d,
    is_dark: bool,
    font: Option<(Face, f64)>,
    align: Option<Align>,
    fill: Option<Ink>,
    stroke: Option<(Ink, f64)>,
}

/// Dashes and grid lines come by the dozen, and plotters would set the style for each.
fn are_like_lines(a: &Mark, b: &Mark) -> bool {
    let style = |mark: &Mark| if let Mark::Line { ink, width, .. } = *mark { Some((ink, width)) } else { None };
    style(a).is_some() && style(a) == style(b)
}

impl Pen<'_> {
    fn colour(&self, ink: Ink) -> String {
        let [red, green, blue] = ink.rgb(self.is_dark);
        format!("rgb({red},{green},{blue})")
    }

    fn set_fill(&mut self, ink: Ink) {
        if self.fill.replace(ink) != self.fill {
            self.context.set_fill_style_str(&self.colour(ink));
        }
    }

    fn set_stroke(&mut self, ink: Ink, width: f64) {
        if self.stroke.replace((ink, width)) != self.stroke {
            self.context.set_stroke_style_str(&self.colour(ink));
            self.context.set_line_width((width * SUBPIXELS).floor());
        }
    }

    fn fill_box(&mut self, corners: [Point; 2], ink: Ink) {
        let [(left, top), (right, bottom)] = corners.map(paint::fine);
        self.set_fill(ink);
        self.context.fill_rect(left.into(), top.into(), (right - left).into(), (bottom - top).into());
    }

    /// As one path.
    fn trace(&mut self, lines: &[Mark]) {
        self.context.begin_path();
        for line in lines {
            let Mark::Line { points, ink, width } = line else { continue };
            self.set_stroke(*ink, *width);
            for (place, (x, y)) in paint::thinned(points).into_iter().enumerate() {
                if place == 0 {
                    self.context.move_to(x.into(), y.into())
                } else {
                    self.context.line_to(x.into(), y.into())
                }
            }
        }
        self.context.stroke();
    }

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
        let (x, y) = paint::fine(at);
        if label.has_halo {
            self.set_stroke(Ink::Paper, HALO_WIDTH);
            let _ = self.context.stroke_text(&label.text, x.into(), y.into());
        }
        self.set_fill(label.ink);
        let _ = self.context.fill_text(&label.text, x.into(), y.into());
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
    context.set_text_baseline("middle");
    let mut pen = Pen { context: &context, is_dark, font: None, align: None, fill: None, stroke: None };
    pen.fill_box([[0.0; 2], figure.size.map(|side| side + 1.0)], Ink::Paper);
    for marks in figure.marks.chunk_by(are_like_lines) {
        match marks {
            [Mark::Cloud(cloud)] => drop(stipple(&context, cloud, scale, is_dark)),
            [Mark::Text { at, label }] => pen.write(*at, label),
            [Mark::Box { corners, ink }] => pen.fill_box(*corners, *ink),
            [shape] => {
                (pen.fill, pen.stroke) = (None, None);
                painter.shape(shape);
            }
            lines => pen.trace(lines),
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
            ImageData::new_with_u8_clamped_array_and_sh(Clamped(stipple.pixels.values.as_flattened()), width, height)
                .ok()?;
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
