//! What a family of proposals is, and a member of one.

use super::definition::Definition;
use crate::formula::error::{Fault, FormulaError};
use crate::formula::function::Range;
use crate::formula::names;
use crate::formula::read::{self, Setting};
use crate::formula::tree::Expr;
use crate::numeric::decimal;
use crate::numeric::interval::Interval;

/// What a parameter does, which decides its slider and how Best fit varies it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A place on the x axis.
    Location,
    /// An end of the support, which Best fit puts at the target's own.
    End,
    /// An end at which the density is 0, so that it may have to lie beyond the target's: −1 left, 1 right.
    Foot(f64),
    /// A length on the x axis.
    Scale,
    Rate,
    Shape,
    /// The logarithm of a place.
    LogLocation,
    Probability,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub role: Role,
    pub range: Range,
    /// For a parameter that may be left out.
    pub default: Option<f64>,
    /// Best fit goes no higher.
    pub largest_fit: f64,
}

/// The few facts about a target from which a family guesses its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Sketch {
    /// The support, with an infinite end cut where almost no mass is left.
    pub lo: f64,
    pub hi: f64,
    pub centre: f64,
    /// About one standard deviation.
    pub spread: f64,
}

pub struct Family {
    pub name: &'static str,
    pub title: &'static str,
    /// Other names, with spaces between.
    pub aliases: &'static str,
    pub is_whole: bool,
    /// The density is the same all over the support.
    pub is_flat: bool,
    pub parameters: &'static [Parameter],
    /// The density, in the parameters' names.
    pub formula: &'static str,
    pub support: fn(&[f64]) -> Interval,
    /// ln g is `ln_constant` plus `ln_kernel` inside the support. Best fit calls these thousands of times.
    pub ln_constant: fn(&[f64]) -> f64,
    pub ln_kernel: fn(&[f64], f64) -> f64,
    /// Without a closed form, quantiles come from the tabulated density.
    pub quantile: Option<fn(&[f64], f64) -> f64>,
    pub guess: fn(Sketch) -> Vec<f64>,
    /// The parameters after a drag that moves the centre by the first number and widens by the second.
    pub dragged: fn(&[f64], f64, f64) -> Vec<f64>,
    /// Calls that draw n values, with `{0}`, `{1}`, … for the parameters.
    pub draw_in_r: &'static str,
    pub draw_in_numpy: &'static str,
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.is_whole) == (other.name, other.is_whole)
    }
}

impl std::fmt::Debug for Family {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

/// A family with a value for every parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub family: &'static Family,
    pub values: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MemberError {
    Value(FormulaError),
    Count(&'static Family),
    UnknownParameter(&'static Family, String),
    /// The parameters that are places on the axis are not in rising order.
    Order(&'static Family),
    /// A family on the line for a support of whole numbers, or the reverse.
    WrongKind(&'static Family),
}

impl Member {
    pub fn new(family: &'static Family, values: Vec<f64>) -> Result<Self, MemberError> {
        for (parameter, &value) in family.parameters.iter().zip(&values) {
            let is_extreme =
                value.abs() > super::support::LARGEST_END || parameter.range == Range::Positive && value < 1e-100;
            if !parameter.range.admits(value) || is_extreme {
                let range = match parameter.range {
                    range if !range.admits(value) => range,
                    Range::Positive => Range::Inside(1e-100, 1e100),
                    _ => Range::Inside(-1e100, 1e100),
                };
                return Err(MemberError::Value(
                    Fault::OutOfRange { owner: family.name, parameter: parameter.name, range, value }.nowhere(),
                ));
            }
        }
        let support = (family.support)(&values);
        let is_inside =
            |(parameter, value): (&Parameter, &f64)| parameter.role != Role::Location || support.contains(*value);
        if support.is_empty()
            || support.width() == 0.0 && !family.is_whole
            || !family.parameters.iter().zip(&values).all(is_inside)
        {
            return Err(MemberError::Order(family));
        }
        Ok(Self { family, values })
    }

    pub fn support(&self) -> Interval {
        (self.family.support)(&self.values)
    }

    pub fn definition(&self) -> Definition {
        let names: Vec<String> =
            self.family.parameters.iter().map(|parameter| names::canonical(parameter.name)).collect();
        let expr = read::formula(self.family.formula, Setting { axes: 1, declared: &names })
            .map_or(Expr::Number(f64::NAN), |formula| formula.expr);
        Definition::formula(expr, names.into_iter().zip(self.values.iter().copied()).collect())
    }

    /// The parameters, less the optional ones when they are all at their defaults.
    pub fn stated(&self) -> &[f64] {
        let required = self.family.parameters.iter().filter(|parameter| parameter.default.is_none()).count();
        let is_default = self
            .family
            .parameters
            .iter()
            .zip(&self.values)
            .skip(required)
            .all(|(parameter, value)| parameter.default == Some(*value));
        &self.values[..if is_default { required } else { self.values.len() }]
    }

    /// As a link spells it.
    pub fn text(&self) -> String {
        format!(
            "{}({})",
            self.family.name,
            self.stated().iter().map(|value| decimal::exact(*value)).collect::<Vec<_>>().join(",")
        )
    }
}
