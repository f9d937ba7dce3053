//! An envelope built by hand: steps or straight lines between knots, sampled exactly.

use super::definition::Definition;
use super::law::Flaw;
use super::proposal::Proposal;
use super::support::{Domain, LARGEST_END};
use crate::formula::constant;
use crate::formula::error::FormulaError;
use crate::formula::tree::{Comparison, Expr};
use crate::numeric::decimal;
use crate::numeric::interval::Interval;

pub const MOST_KNOTS: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct Knots {
    /// Each height holds until the next knot, and the last knot only marks the end.
    pub is_stepped: bool,
    /// In rising x.
    pub points: Vec<Corner>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub x: f64,
    pub height: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum KnotsError {
    Value(FormulaError),
    Shape,
    Count,
    Order(f64),
    Height(f64),
}

impl Knots {
    /// `steps(0:1, 0.5:2, 1)` or `lines(0:0, 0.5:2, 1:0)`. `None` for any other text.
    pub fn read(text: &str) -> Option<Result<Self, KnotsError>> {
        let (name, inside) = super::family_text::call_parts(text)?;
        let is_stepped =
            [false, true].into_iter().find(|&is_stepped| Self::name(is_stepped).eq_ignore_ascii_case(name.trim()))?;
        let parts = constant::split(inside, ",");
        let point = |(index, (place, part)): (usize, &(usize, &str))| {
            let number = |text: &str, skip: usize| {
                constant::number(text).map_err(|error| KnotsError::Value(error.moved(name.len() + 1 + place + skip)))
            };
            match part.split_once(':') {
                Some((x, height)) => Ok(Corner { x: number(x, 0)?, height: number(height, x.chars().count() + 1)? }),
                None if is_stepped && index + 1 == parts.len() => Ok(Corner { x: number(part, 0)?, height: 0.0 }),
                None => Err(KnotsError::Shape),
            }
        };
        Some(
            parts
                .iter()
                .enumerate()
                .map(point)
                .collect::<Result<_, _>>()
                .and_then(|points| Self { is_stepped, points }.checked()),
        )
    }

    pub fn name(is_stepped: bool) -> &'static str {
        if is_stepped { "steps" } else { "lines" }
    }

    fn checked(self) -> Result<Self, KnotsError> {
        if !(2..=MOST_KNOTS).contains(&self.points.len()) {
            Err(KnotsError::Count)
        } else if let Some(pair) = self
            .points
            .windows(2)
            .find(|pair| Domain::new(pair[0].x, pair[1].x, false).map_or(true, |gap| gap.span.width().is_infinite()))
        {
            Err(KnotsError::Order(pair[1].x))
        } else if let Some(point) = self.points.iter().find(|point| !(0.0..=LARGEST_END).contains(&point.height)) {
            Err(KnotsError::Height(point.height))
        } else {
            Ok(self)
        }
    }

    pub fn text(&self) -> String {
        let point =
            |(index, Corner { x, height }): (usize, &Corner)| match self.is_stepped && index + 1 == self.points.len() {
                true => decimal::exact(*x),
                false => format!("{}:{}", decimal::exact(*x), decimal::exact(*height)),
            };
        format!(
            "{}({})",
            Self::name(self.is_stepped),
            self.points.iter().enumerate().map(point).collect::<Vec<_>>().join(",")
        )
    }

    pub fn span(&self) -> Interval {
        Interval::new(self.points[0].x, self.points[self.points.len() - 1].x)
    }

    /// Left x, right x, left height and right height of each piece.
    pub fn pieces(&self) -> impl Iterator<Item = [f64; 4]> {
        self.points
            .windows(2)
            .map(|pair| [pair[0].x, pair[1].x, pair[0].height, pair[usize::from(!self.is_stepped)].height])
    }

    pub fn proposal(&self) -> Result<Proposal, Flaw> {
        let area = |[a, b, left, right]: [f64; 4]| (b - a) * (left + right) / 2.0;
        let total: f64 = self.pieces().map(area).sum();
        if !total.is_normal() {
            return Err(Flaw::ZeroArea);
        }
        let (number, x) = (Expr::Number, || Expr::Variable(0));
        let case = |[a, b, left, right]: [f64; 4]| {
            // Measured from the lower end, so that a height of 0 is exactly 0.
            let (foot, low) = if left <= right { (a, left) } else { (b, right) };
            let rise = Expr::Product(vec![number((right - left) / (b - a)), Expr::Sum(vec![x(), number(-foot)])]);
            (
                Expr::Compare(vec![number(a), x(), number(b)], vec![Comparison::AtMost; 2]),
                Expr::Sum(vec![number(low), rise]),
            )
        };
        let definition =
            Definition::formula(Expr::Cases(self.pieces().map(case).collect(), Box::new(number(0.0))), Vec::new());
        let values = self
            .pieces()
            .filter(|piece| area(*piece) > 0.0)
            .flat_map(|piece| [piece[0], piece[1], piece[2], piece[3], area(piece) / total]);
        Proposal::closed(definition, Domain::line(self.span()), total.ln(), quantile, values.collect())
    }
}

/// Finds the piece, then solves the quadratic that is a trapezium's cdf.
fn quantile(pieces: &[f64], mut u: f64) -> f64 {
    let mut x = f64::NAN;
    for &[a, b, left, right, share] in pieces.as_chunks::<5>().0 {
        let (t, top) = ((u / share).min(1.0), left.max(right));
        let (left, right) = (left / top, right / top);
        x = a + (b - a) * t * (left + right) / (left + (left * left * (1.0 - t) + right * right * t).sqrt());
        u -= share;
        if u <= 0.0 {
            break;
        }
    }
    x
}
