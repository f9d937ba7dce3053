//! Puts a figure's marks on a plotters backend: the canvas on screen, and SVG for export and tests.

use super::figure::Figure;
use super::ink::Ink;
use super::marks::{Align, Cloud, Face, Label, Mark};
use super::plot::Point;
use crate::text::markup::escaped;
use plotters::backend::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBColor, ShapeStyle};
use plotters_svg::SVGBackend;

/// Plotters has whole coordinates only, so it draws in these fractions of a pixel and the result is scaled down.
pub const SUBPIXELS: f64 = 16.0;

pub const SANS: &str = "'Lab Sans', Inter, 'Helvetica Neue', Arial, sans-serif";
pub const MATHS: &str = "'Lab Italic', 'Lab Math', 'Latin Modern Roman', 'Times New Roman', serif";

pub struct Painter<B> {
    pub backend: B,
    pub is_dark: bool,
}

pub fn fine([x, y]: Point) -> (i32, i32) {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

/// A path without the points that would move it by less than the eye can see. Each costs a call to the canvas.
pub fn thinned(path: &[Point]) -> Vec<(i32, i32)> {
    const STRAY: f64 = 0.08;
    let [first, .., last] = path else { return Vec::new() };
    let (mut kept, mut from, mut swept) = (vec![fine(*first)], *first, 0.0);
    for pair in path[1..].windows(2) {
        let [reached, ahead] = [pair[0], pair[1]].map(|point| [point[0] - from[0], point[1] - from[1]]);
        // Twice the area between the path and its chord.
        swept += (reached[0] * ahead[1] - reached[1] * ahead[0]).abs();
        let turns_back = reached[0] * (ahead[0] - reached[0]) + reached[1] * (ahead[1] - reached[1]) < 0.0;
        if turns_back || swept * swept > STRAY * STRAY * (ahead[0] * ahead[0] + ahead[1] * ahead[1]) {
            (from, swept) = (pair[0], 0.0);
            kept.push(fine(from));
        }
    }
    kept.push(fine(*last));
    kept
}

/// Where a label is printed, and in what ink: any halo, and then itself.
fn impressions([x, y]: Point, label: &Label) -> impl Iterator<Item = (Point, Ink)> {
    let halo = [[-1.2, -1.2], [1.2, 1.2], [-1.2, 1.2], [1.2, -1.2]].into_iter().filter(|_| label.has_halo);
    halo.map(move |[across, down]| ([x + across, y + down], Ink::Paper)).chain([([x, y], label.ink)])
}

impl<B: DrawingBackend> Painter<B> {
    fn colour(&self, ink: Ink) -> RGBColor {
        let [red, green, blue] = ink.rgb(self.is_dark);
        RGBColor(red, green, blue)
    }

    fn style(&self, ink: Ink, width: f64) -> ShapeStyle {
        self.colour(ink).stroke_width((width * SUBPIXELS) as u32)
    }

    fn mark(&mut self, mark: &Mark) {
        match mark {
            Mark::Text { at, label } => self.text(*at, label),
            Mark::Cloud(cloud) => self.cloud(cloud),
            shape => self.shape(shape),
        }
    }

    /// Any mark but text and clouds, for which the page has faster ways. One that fails to draw is left out.
    pub fn shape(&mut self, mark: &Mark) {
        let _ = match mark {
            Mark::Line { points, ink, width } => self.backend.draw_path(thinned(points), &self.style(*ink, *width)),
            Mark::Area { points, ink } => self.backend.fill_polygon(thinned(points), &self.style(*ink, 0.0)),
            &Mark::Box { corners: [[left, top], [right, bottom]], ink } => {
                let outline = [[left, top], [right, top], [right, bottom], [left, bottom]];
                self.backend.fill_polygon(thinned(&outline), &self.style(ink, 0.0))
            }
            Mark::Dot { at, radius, ink } => {
                self.backend.draw_circle(fine(*at), (radius * SUBPIXELS) as u32, &self.style(*ink, 0.0), true)
            }
            Mark::Text { .. } | Mark::Cloud(_) => return,
        };
    }

    fn text(&mut self, at: Point, label: &Label) {
        let (family, style) = match label.face {
            Face::Plain => (SANS, FontStyle::Normal),
            Face::Strong => (SANS, FontStyle::Bold),
            Face::Maths => (MATHS, FontStyle::Italic),
        };
        let across = match label.align {
            Align::Left => HPos::Left,
            Align::Centre => HPos::Center,
            Align::Right => HPos::Right,
        };
        // Plotters' SVG backend divides each font size by 1.24.
        let size = label.size * SUBPIXELS * 1.24;
        for (at, ink) in impressions(at, label) {
            let style = FontDesc::new(FontFamily::Name(family), size, style)
                .color(&self.colour(ink))
                .pos(Pos::new(across, VPos::Center));
            let _ = self.backend.draw_text(&label.text, &style, fine(at));
        }
    }

    fn cloud(&mut self, cloud: &Cloud) {
        let arm = cloud.radius * 1.1;
        for &[x, y] in &cloud.crosses {
            let points = vec![[x - arm, y - arm], [x + arm, y + arm], [x, y], [x - arm, y + arm], [x + arm, y - arm]];
            self.mark(&Mark::Line { points, ink: Ink::Rejected, width: 0.8 });
        }
        cloud.dots.iter().for_each(|&at| self.mark(&Mark::Dot { at, radius: cloud.radius, ink: Ink::Accepted }));
    }
}

pub fn svg(figure: &Figure, is_dark: bool) -> String {
    let mut body = String::new();
    let (width, height) = fine(figure.size);
    let mut painter = Painter { backend: SVGBackend::with_string(&mut body, (width as u32, height as u32)), is_dark };
    let [right, bottom] = figure.size;
    painter.shape(&Mark::Box { corners: [[0.0; 2], figure.size], ink: Ink::Paper });
    figure.marks.iter().for_each(|mark| painter.mark(mark));
    drop(painter);
    let marks = body.split_once('>').map_or("", |parts| parts.1);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{right}\" height=\"{bottom}\" viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" role=\"img\">\n<title>{}</title>{marks}",
        escaped(&figure.description)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_corners_and_a_needle_with_no_width() {
        let path = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 5.0], [2.0, 9.0], [2.0, 0.0], [3.0, 0.0], [4.0, 0.0]];
        assert_eq!(thinned(&path), [0, 2, 4, 5, 7].map(|place| fine(path[place])));
    }
}
