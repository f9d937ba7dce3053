//! The passes that a picture makes over its thousands of darts.

use crate::interval::Interval;

/// Each stamp is prepared at this many offsets within a pixel, on each axis, so that darts glide.
pub const OFFSETS: usize = 2;

/// One pixel of a stamp.
#[derive(Clone, Copy)]
pub struct Speck {
    /// In the buffer, from the stamp's corner.
    pub place: usize,
    pub opacity: u8,
}

pub struct Stamp {
    /// For each offset, row by row.
    pub specks: Vec<Vec<Speck>>,
    pub colour: [u8; 3],
}

/// RGBA, not premultiplied.
#[derive(Default)]
pub struct Pixels {
    pub values: Vec<[u8; 4]>,
    width: usize,
}

impl Pixels {
    #[inline(never)]
    pub fn blank(&mut self, width: usize, height: usize) {
        self.values.resize(width * height, [0; 4]);
        self.values.as_flattened_mut().fill(0);
        self.width = width;
    }

    /// A point is multiplied by `scale`, and its stamp's corner lies that much less `origin` into the buffer.
    #[inline(never)]
    pub fn print(&mut self, stamp: &Stamp, points: &[[f64; 2]], scale: f64, origin: [i32; 2]) {
        let ([red, green, blue], values) = (stamp.colour, &mut self.values[..]);
        let colour = u32::from_le_bytes([red, green, blue, 0]);
        for point in points {
            let [x, y] = [0, 1].map(|axis| (point[axis] * scale * OFFSETS as f64) as usize);
            let corner = |fine: usize, axis: usize| ((fine / OFFSETS) as i32 - origin[axis]) as usize;
            let start = corner(y, 1).wrapping_mul(self.width).wrapping_add(corner(x, 0));
            for speck in &stamp.specks[y % OFFSETS * OFFSETS + x % OFFSETS] {
                if let Some(pixel) = values.get_mut(start.wrapping_add(speck.place)) {
                    let under = u32::from(pixel[3]);
                    *pixel = (colour | (under + (((255 - under) * u32::from(speck.opacity)) >> 8)) << 24).to_le_bytes();
                }
            }
        }
    }
}

/// The least box that holds `points` and the box `known`.
#[inline(never)]
pub fn hull(points: &[[f64; 2]], known: [Interval; 2]) -> [Interval; 2] {
    let [mut across, mut down] = known;
    for &[x, y] in points {
        if !(across.contains(x) && down.contains(y)) {
            (across, down) = (across.hull(Interval::point(x)), down.hull(Interval::point(y)));
        }
    }
    [across, down]
}

/// Takes out the points that are no further than `reach` from `centre`, on each axis.
#[inline(never)]
pub fn clear_around(points: &mut Vec<[f64; 2]>, centre: [f64; 2], reach: [f64; 2]) {
    points.retain(|[x, y]| ((x - centre[0]).abs() > reach[0]) | ((y - centre[1]).abs() > reach[1]));
}
