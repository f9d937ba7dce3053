//! What a figure is made of, in CSS pixels.

use super::ink::Ink;
use super::plot::Point;
use crate::numeric;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    Plain,
    Strong,
    Maths,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: String,
    pub ink: Ink,
    pub face: Face,
    pub size: f64,
    pub align: Align,
    /// Darts make room for it, and it is ringed with the paper's colour.
    pub has_halo: bool,
}

impl Label {
    pub fn new(text: impl Into<String>, ink: Ink) -> Self {
        Self { text: text.into(), ink, face: Face::Plain, size: 12.0, align: Align::Centre, has_halo: false }
    }

    pub fn strong(text: impl Into<String>, ink: Ink) -> Self {
        Self { face: Face::Strong, size: 13.0, has_halo: true, ..Self::new(text, ink) }
    }

    pub fn maths(text: impl Into<String>, ink: Ink, size: f64) -> Self {
        Self { face: Face::Maths, size, has_halo: true, ..Self::new(text, ink) }
    }

    pub fn left(self) -> Self {
        Self { align: Align::Left, ..self }
    }

    pub fn right(self) -> Self {
        Self { align: Align::Right, ..self }
    }

    pub fn haloed(self) -> Self {
        Self { has_halo: true, ..self }
    }

    /// An estimate, since the model has no fonts.
    pub fn width(&self) -> f64 {
        let width = |c: char| {
            if " .,:il1()|/".contains(c) {
                0.34
            } else if "Mmw%∞".contains(c) {
                0.92
            } else {
                0.59
            }
        };
        self.size * self.text.chars().map(width).sum::<f64>()
    }
}

/// Many small marks: dots for what was accepted, and crosses for what was not.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cloud {
    pub dots: Vec<Point>,
    pub crosses: Vec<Point>,
    pub radius: f64,
}

impl Cloud {
    /// Smaller marks for a larger crowd.
    pub fn sized_for(count: usize, area: f64) -> Self {
        let radius = numeric::within(0.2 * (area / count as f64).sqrt(), 1.1, 2.6);
        Self { radius, dots: Vec::with_capacity(count), crosses: Vec::with_capacity(count) }
    }

    pub fn add(&mut self, point: Point, is_accepted: bool) {
        if is_accepted { &mut self.dots } else { &mut self.crosses }.push(point);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line {
        points: Vec<Point>,
        ink: Ink,
        width: f64,
    },
    Area {
        points: Vec<Point>,
        ink: Ink,
    },
    /// Its top left corner, and its bottom right.
    Box {
        corners: [Point; 2],
        ink: Ink,
    },
    Dot {
        at: Point,
        radius: f64,
        ink: Ink,
    },
    Text {
        at: Point,
        label: Label,
    },
    Cloud(Cloud),
}
