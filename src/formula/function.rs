//! What a function in a formula is: its spellings, its parameters and their ranges.

use crate::numeric::decimal;
use crate::numeric::parametric::Tail;
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Exp,
    Ln,
    Abs,
    Sin,
    Cos,
    Atan,
    Floor,
    Erfc,
    LnGamma,
    Special(Special),
}

/// A function with an order or a shape, which comes before its argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Special {
    BesselI,
    BesselJ,
    BesselK,
    Gamma(Tail),
    Beta,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Plain,
    Density,
    /// A density on the whole numbers.
    Mass,
    /// With the row of its density.
    Tail {
        density: usize,
        tail: Tail,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Body {
    Primitive(Primitive),
    Defined(&'static str),
}

/// The values that a parameter may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    Any,
    Finite,
    Positive,
    AtLeastZero,
    Probability,
    /// Above the first, and up to the second.
    Above(f64, f64),
    /// Strictly between the two.
    Inside(f64, f64),
    /// Both ends included.
    Whole(f64, f64),
}

impl Range {
    pub fn admits(self, value: f64) -> bool {
        match self {
            Self::Any => true,
            Self::Finite => value.is_finite(),
            Self::Positive => value > 0.0 && value.is_finite(),
            Self::AtLeastZero => value >= 0.0 && value.is_finite(),
            Self::Probability => (0.0..=1.0).contains(&value),
            Self::Above(lo, hi) => lo < value && value <= hi,
            Self::Inside(lo, hi) => lo < value && value < hi,
            Self::Whole(lo, hi) => (lo..=hi).contains(&value) && value.fract() == 0.0,
        }
    }
}

#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub spellings: &'static str,
    pub range: Range,
    pub default: Option<f64>,
}

pub struct Function {
    pub name: &'static str,
    pub spellings: &'static str,
    pub parameters: Vec<Parameter>,
    pub body: Body,
    pub role: Role,
    /// Its row in the catalogue.
    pub row: usize,
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl std::fmt::Debug for Function {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

fn first_spelling(spellings: &'static str) -> &'static str {
    spellings.split('|').next().unwrap_or(spellings)
}

impl Parameter {
    fn new(text: &'static str) -> Self {
        let (head, default) = match text.rsplit_once('=') {
            Some((head, default)) if !head.ends_with('>') => (head, decimal::parse(default)),
            _ => (text, None),
        };
        let ranges = [(">0", Range::Positive), (">=0", Range::AtLeastZero), ("?", Range::Probability)];
        let ranged = ranges.iter().find_map(|(mark, range)| Some((head.strip_suffix(mark)?, *range)));
        let (spellings, range) = ranged.unwrap_or((head, Range::Any));
        Self { name: first_spelling(spellings), spellings, range, default }
    }
}

impl Function {
    pub fn new(row: usize, head: &'static str, body: Body, role: Role) -> Self {
        let (spellings, parameters) = head.trim_end_matches(')').split_once('(').unwrap_or((head, ""));
        let parameters = parameters.split(", ").map(Parameter::new).collect();
        Self { name: first_spelling(spellings), spellings, parameters, body, role, row }
    }

    pub fn place_of(&self, letter: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| super::names::canonical(parameter.name) == letter)
    }

    /// Whether it is a named distribution's density or cdf, whose parameters are worth spelling out.
    pub fn is_distribution(&self) -> bool {
        self.role != Role::Plain
    }
}
