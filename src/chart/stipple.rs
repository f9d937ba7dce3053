//! Stamps a cloud into a pixel buffer. Thousands of canvas circles would take a whole frame.

use super::ink::Ink;
use super::marks::Cloud;
use super::plot::Point;

/// Each stamp is prepared at this many offsets within a pixel, on each axis, so that darts glide.
const OFFSETS: usize = 2;

#[derive(Default)]
pub struct Stipple {
    /// RGBA, not premultiplied.
    pub pixels: Vec<[u8; 4]>,
    /// The buffer's corner on the canvas, and its size, in device pixels.
    pub origin: [i32; 2],
    pub size: [usize; 2],
}

/// (place in the buffer from the stamp's corner, opacity), for each offset.
type Stamps = Vec<Vec<(usize, u8)>>;

impl Stipple {
    /// `scale` is device pixels to a figure's pixel.
    pub fn draw(&mut self, cloud: &Cloud, scale: f64, is_dark: bool) {
        let reach = (cloud.radius * 1.1 * scale + 1.5).ceil() as i32;
        let extent = |axis: usize| {
            let values = cloud.dots.iter().chain(&cloud.crosses).map(|point| (point[axis] * scale) as i32);
            let (least, most) = values.fold((i32::MAX, 0), |(least, most), value| (least.min(value), most.max(value)));
            (least.min(most) - reach, (most - least.min(most) + 2 * reach + 2) as usize)
        };
        let [(left, width), (top, height)] = [0, 1].map(extent);
        (self.origin, self.size) = ([left, top], [width, height]);
        self.pixels.clear();
        self.pixels.resize(width * height, [0; 4]);
        let (radius, stroke) = (cloud.radius * scale, 0.4 * scale);
        let cross = self.stamps(reach, &|dx, dy| {
            (stroke + 0.5 - (dx.abs() - dy.abs()).abs() * 0.707).min(1.1 * radius + 0.5 - dx.abs().max(dy.abs()))
        });
        let dot = self.stamps(reach, &|dx, dy| radius + 0.5 - (dx * dx + dy * dy).sqrt());
        self.stamp(&cloud.crosses, &cross, scale, reach, Ink::Rejected.rgb(is_dark));
        self.stamp(&cloud.dots, &dot, scale, reach, Ink::Accepted.rgb(is_dark));
    }

    fn stamps(&self, reach: i32, coverage: &dyn Fn(f64, f64) -> f64) -> Stamps {
        let side = 2 * reach as usize + 1;
        let from_centre = |place: usize, offset: usize| {
            place as f64 + 0.5 - f64::from(reach) - (offset as f64 + 0.5) / OFFSETS as f64
        };
        let stamp = |offset: usize| {
            let pixel = |i: usize| {
                (
                    i / side * self.size[0] + i % side,
                    (215.0
                        * coverage(from_centre(i % side, offset % OFFSETS), from_centre(i / side, offset / OFFSETS))
                            .min(1.0)) as u8,
                )
            };
            (0..side * side).map(pixel).filter(|(_, opacity)| *opacity > 0).collect()
        };
        (0..OFFSETS * OFFSETS).map(stamp).collect()
    }

    fn stamp(&mut self, points: &[Point], stamps: &Stamps, scale: f64, reach: i32, [red, green, blue]: [u8; 3]) {
        for point in points {
            let [x, y] = point.map(|value| (value * scale * OFFSETS as f64) as usize);
            let corner = |fine: usize, origin: i32| ((fine / OFFSETS) as i32 - reach - origin) as usize;
            let start = corner(y, self.origin[1]).wrapping_mul(self.size[0]).wrapping_add(corner(x, self.origin[0]));
            for &(place, opacity) in &stamps[y % OFFSETS * OFFSETS + x % OFFSETS] {
                if let Some(pixel) = self.pixels.get_mut(start.wrapping_add(place)) {
                    let under = u32::from(pixel[3]);
                    *pixel = [red, green, blue, (under + (((255 - under) * u32::from(opacity)) >> 8)) as u8];
                }
            }
        }
    }
}
