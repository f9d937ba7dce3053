//! Stamps a cloud into a pixel buffer. Thousands of canvas circles would take a whole frame.

use super::ink::Ink;
use super::marks::Cloud;
use crate::numeric::interval::Interval;
use kernels::points::{self, OFFSETS, Pixels, Speck, Stamp};

#[derive(Default)]
pub struct Stipple {
    pub pixels: Pixels,
    /// The buffer's corner on the canvas, and its size, in device pixels.
    pub origin: [i32; 2],
    pub size: [usize; 2],
}

impl Stipple {
    /// `scale` is device pixels to a figure's pixel.
    pub fn draw(&mut self, cloud: &Cloud, scale: f64, is_dark: bool) {
        let reach = (cloud.radius * 1.1 * scale + 1.5).ceil() as i32;
        let extent = |side: Interval| {
            let most = (side.hi * scale).max(0.0) as i32;
            let least = ((side.lo * scale) as i32).min(most);
            (least - reach, (most - least + 2 * reach + 2) as usize)
        };
        let hull = points::hull(&cloud.dots, points::hull(&cloud.crosses, [Interval::EMPTY; 2]));
        let [(left, width), (top, height)] = hull.map(extent);
        (self.origin, self.size) = ([left, top], [width, height]);
        self.pixels.blank(width, height);
        let (radius, stroke) = (cloud.radius * scale, 0.4 * scale);
        let cross = self.stamp(reach, Ink::Rejected.rgb(is_dark), &|dx, dy| {
            (stroke + 0.5 - (dx.abs() - dy.abs()).abs() * 0.707).min(1.1 * radius + 0.5 - dx.abs().max(dy.abs()))
        });
        let dot = self.stamp(reach, Ink::Accepted.rgb(is_dark), &|dx, dy| radius + 0.5 - (dx * dx + dy * dy).sqrt());
        self.pixels.print(&cross, &cloud.crosses, scale, [left + reach, top + reach]);
        self.pixels.print(&dot, &cloud.dots, scale, [left + reach, top + reach]);
    }

    fn stamp(&self, reach: i32, colour: [u8; 3], coverage: &dyn Fn(f64, f64) -> f64) -> Stamp {
        let side = 2 * reach as usize + 1;
        let from_centre = |place: usize, offset: usize| {
            place as f64 + 0.5 - f64::from(reach) - (offset as f64 + 0.5) / OFFSETS as f64
        };
        let specks = |offset: usize| {
            let speck = |pixel: usize| {
                let (row, column) = (pixel / side, pixel % side);
                let share = coverage(from_centre(column, offset % OFFSETS), from_centre(row, offset / OFFSETS));
                Speck { place: row * self.size[0] + column, opacity: (215.0 * share.min(1.0)) as u8 }
            };
            (0..side * side).map(speck).filter(|speck| speck.opacity > 0).collect()
        };
        Stamp { specks: (0..OFFSETS * OFFSETS).map(specks).collect(), colour }
    }
}
