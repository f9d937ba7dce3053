//! Where a variable lives: a stretch of the line, a range of whole numbers, or a box in the plane.

use crate::formula::constant;
use crate::formula::error::FormulaError;
use crate::formula::graph::{Graph, Values};
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;

/// Past this, floats cannot hold the half-way point between whole numbers.
pub const LARGEST_WHOLE: f64 = 1e15;
/// The analysis looks this far from 0, and this close to a point. Limits stand in beyond.
pub const FARTHEST: f64 = 1e150;
pub const NEAREST: f64 = 1e-150;
/// The largest finite end, which leaves room to look beyond it.
pub const LARGEST_END: f64 = 1e100;

/// One axis of a support.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    pub span: Interval,
    /// Only the whole numbers in the span, both ends included.
    pub is_whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SupportError {
    Number(FormulaError),
    Shape,
    Reversed(f64, f64),
    NotWhole(f64),
    TooLarge(f64),
    /// Floats have too few values between the ends.
    TooNarrow,
}

impl Domain {
    pub const LINE: Self = Self::line(Interval::ENTIRE);

    pub const fn line(span: Interval) -> Self {
        Self { span, is_whole: false }
    }

    pub fn new(lo: f64, hi: f64, is_whole: bool) -> Result<Self, SupportError> {
        let span = Interval::new(lo, hi);
        for end in [lo, hi].into_iter().filter(|end| end.is_finite()) {
            if is_whole && end.fract() != 0.0 {
                return Err(SupportError::NotWhole(end));
            } else if end.abs() > if is_whole { LARGEST_WHOLE } else { LARGEST_END } {
                return Err(SupportError::TooLarge(if is_whole { LARGEST_WHOLE } else { LARGEST_END }));
            }
        }
        if lo > hi || lo == hi && !(is_whole && lo.is_finite()) {
            Err(SupportError::Reversed(lo, hi))
        } else if !is_whole && span.width() < (1e-11 * span.magnitude()).max(1e-100) {
            Err(SupportError::TooNarrow)
        } else {
            Ok(Self { span, is_whole })
        }
    }

    /// The texts of the two ends in `0,1`, `[0, 1)` or `0..inf`, and whether they bound whole numbers.
    pub fn ends(text: &str) -> Option<([&str; 2], bool)> {
        let text = text.trim();
        let bare = text.strip_prefix(['(', '[', ']', '{']).and_then(|rest| rest.strip_suffix([')', ']', '[', '}']));
        for text in [Some(text), bare].into_iter().flatten() {
            for (separator, is_whole) in
                [("...", true), ("..", true), ("…", true), (", ", false), (",", false), (" to ", false)]
            {
                if let [(_, lo), (_, hi)] = constant::split(text, separator)[..] {
                    return Some(([lo.trim(), hi.trim()], is_whole));
                }
            }
        }
        None
    }

    /// One domain for each axis.
    pub fn read(text: &str, values: &Values) -> Result<Vec<Self>, SupportError> {
        let axis = |text: &str| {
            let ([lo, hi], is_whole) = Self::ends(text).ok_or(SupportError::Shape)?;
            let read = |end: &str| match constant::read(end, values) {
                Ok(end) if end.value.is_infinite() && end.ln.is_finite() => Err(SupportError::TooLarge(LARGEST_END)),
                Ok(end) => Ok(end.value + 0.0),
                Err(error) => Err(SupportError::Number(error)),
            };
            Self::new(read(lo)?, read(hi)?, is_whole)
        };
        let axes = text.split(';').map(axis).collect::<Result<Vec<_>, _>>()?;
        if axes.len() == 1 || axes.len() == 2 && !axes.iter().any(|axis| axis.is_whole) {
            Ok(axes)
        } else {
            Err(SupportError::Shape)
        }
    }

    /// The point of the span nearest to 0.
    pub fn home(self) -> f64 {
        crate::numeric::within(0.0, self.span.lo, self.span.hi)
    }

    pub fn graph(self) -> Graph {
        if self.is_whole { Graph::on_whole_numbers(self.span) } else { Graph::within(&[self.span]) }
    }

    /// The points that a cell stands for: its whole numbers, or all but its very ends, where a jump may sit.
    pub fn points(self, cell: Cell) -> Interval {
        if self.is_whole {
            return Interval::new(cell.lo + 0.5, cell.hi - 0.5);
        }
        let step = |end: f64| {
            if end == cell.anchor {
                (16.0 * f64::EPSILON * end.abs()).max(NEAREST * (cell.hi - cell.lo).min(1.0))
            } else {
                0.0
            }
        };
        Interval::new((cell.lo + step(cell.lo)).min(cell.middle()), (cell.hi - step(cell.hi)).max(cell.middle()))
    }

    pub fn middle(self, cell: Cell) -> f64 {
        if self.is_whole { (cell.middle() + 0.5).floor().min(cell.hi - 0.5) } else { cell.middle() }
    }

    /// On whole numbers, cells meet half-way between them.
    pub fn halves(self, cell: Cell) -> Option<[Cell; 2]> {
        if !self.is_whole {
            return cell.halves();
        }
        let cut = (self.middle(cell) - 0.5).max(cell.lo + 1.0);
        (cut < cell.hi).then_some([Cell { hi: cut, ..cell }, Cell { lo: cut, ..cell }])
    }

    /// All of a cell's whole numbers, if it has no more than `most`.
    pub fn listed(self, cell: Cell, most: f64) -> Option<Vec<f64>> {
        (self.is_whole && cell.hi - cell.lo <= most)
            .then(|| (0..(cell.hi - cell.lo) as usize).map(|i| cell.lo + 0.5 + i as f64).collect())
    }
}
