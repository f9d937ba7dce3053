//! What a recipe is. To add one, add an entry to the list in `inversion`, `transformation` or `composition`.

use super::draw::{Draw, Method};
use crate::density::definition::Definition;
use crate::density::law::Law;
use crate::density::shape::{Shape, Tabulated};
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::function::Range;
use crate::formula::names::canonical;
use crate::formula::read::{self, Setting};
use crate::numeric::interval::Interval;
use std::rc::Rc;

/// A draw costs about this many uniforms at most, which keeps the page responsive.
pub const MOST_TERMS: f64 = 10_000.0;

pub struct Parameter {
    pub name: &'static str,
    pub default: f64,
    pub range: Range,
    pub dial: Dial,
}

/// How a parameter is set: by a slider between two ends, or by a tick for 0 or 1.
#[derive(Clone, Copy)]
pub enum Dial {
    Even(f64, f64),
    Logarithmic(f64, f64),
    Whole(f64, f64),
    Tick,
}

pub const fn location(name: &'static str, default: f64) -> Parameter {
    Parameter { name, default, range: Range::Inside(-1e12, 1e12), dial: Dial::Even(-5.0, 5.0) }
}

pub const fn size(name: &'static str, default: f64) -> Parameter {
    Parameter { name, default, range: Range::Inside(1e-12, 1e12), dial: Dial::Logarithmic(0.1, 10.0) }
}

/// Degrees of freedom, a mean or a shape, of which a draw may take as many terms.
pub const fn amount(name: &'static str, default: f64) -> Parameter {
    Parameter { name, default, range: Range::Above(0.0, MOST_TERMS), dial: Dial::Even(0.2, 20.0) }
}

pub const fn count(name: &'static str, default: f64) -> Parameter {
    Parameter { name, default, range: Range::Whole(1.0, MOST_TERMS), dial: Dial::Whole(1.0, 30.0) }
}

pub const fn chance(name: &'static str, default: f64) -> Parameter {
    Parameter { name, default, range: Range::Probability, dial: Dial::Even(0.0, 1.0) }
}

/// The law of a step or of a result.
#[derive(Clone, Copy)]
pub enum Exact {
    Unshown,
    /// A density in x and the parameters, and its support as the `on` key spells it.
    Density(&'static str, &'static str),
    /// A cdf, given the parameters, and the lower end of its support.
    Cdf(fn(&[f64], f64) -> f64, f64),
}

pub const NORMAL: Exact = Exact::Density("dnorm(x)", "-inf,inf");
pub const EXPONENTIAL: Exact = Exact::Density("dexp(x)", "0,inf");

/// One line of a recipe.
pub struct Step {
    /// In a formula's spelling: `Z_1`.
    pub name: &'static str,
    pub rule: Rule,
    pub law: Exact,
    /// A draw makes many of these, numbered by i.
    pub is_repeated: bool,
}

pub enum Rule {
    Formula(&'static str),
    Words(&'static str),
}

impl Step {
    pub const fn formula(name: &'static str, formula: &'static str, law: Exact) -> Self {
        Self { name, rule: Rule::Formula(formula), law, is_repeated: false }
    }

    pub const fn words(name: &'static str, words: &'static str, law: Exact) -> Self {
        Self { name, rule: Rule::Words(words), law, is_repeated: false }
    }

    pub const fn repeated(self) -> Self {
        Self { is_repeated: true, ..self }
    }
}

/// How the mechanism is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Picture {
    /// Each step's value on its own law.
    Steps,
    /// u crosses to the cdf and drops to x.
    Cdf,
    SquareToPlane,
    Shear,
    /// Step 0's gaps end to end, whose sum is the result.
    Gaps,
    /// The same gaps, counted up to the time that is the first parameter.
    Arrivals,
    /// Uniforms on [0, 1], cut by the parameters from `first_chance` on.
    Segments {
        first_chance: usize,
    },
    Triangle,
    /// Step 0 on the mixing law, and a normal whose sd is step 1.
    Scale,
    Mixture,
}

pub struct Recipe {
    pub id: &'static str,
    pub title: &'static str,
    /// The idea, in one sentence.
    pub idea: &'static str,
    pub parameters: &'static [Parameter],
    /// What is wrong with a set of values that are each in range.
    pub conflict: fn(&[f64]) -> Option<&'static str>,
    /// `draw` shows these by their numbers.
    pub steps: &'static [Step],
    /// One for each coordinate of a sample.
    pub results: &'static [Step],
    pub draw: fn(&mut Draw, &[f64]),
    /// The same for exported programs, as statements that `; ` separates: `name = value`, `for k to count`,
    /// `while condition`, `end`, and `until condition` to reject all before it. Values are in R's notation, with U
    /// for a new uniform, Z for a new normal and Gamma(shape) for a new gamma. The results are named as in `columns`.
    pub code: &'static str,
    pub picture: Picture,
    /// The correlation of the first two coordinates.
    pub correlation: Option<fn(&[f64]) -> f64>,
    /// The chance that a trial gives a sample, if it can fail.
    pub acceptance: Option<f64>,
}

pub const PLAIN: Recipe = Recipe {
    id: "",
    title: "",
    idea: "",
    parameters: &[],
    conflict: |_| None,
    steps: &[],
    results: &[],
    draw: |_, _| (),
    code: "",
    picture: Picture::Steps,
    correlation: None,
    acceptance: None,
};

impl Recipe {
    /// The names of a sample's coordinates.
    pub fn columns(&self) -> Vec<String> {
        self.results.iter().map(|result| result.name.replace('_', "").to_lowercase()).collect()
    }

    pub fn method(&'static self, values: &[f64]) -> Method {
        let values = values.to_vec();
        Rc::new(move |draw| (self.draw)(draw, &values))
    }

    /// `None` for a step with no law to show, or for values so extreme that floats cannot hold it.
    pub fn shape(&self, exact: Exact, values: &[f64]) -> Option<Rc<dyn Shape>> {
        match exact {
            Exact::Unshown => None,
            Exact::Cdf(cdf, lo) => {
                Some(Rc::new(Tabulated::new(&|x| cdf(values, x), Interval::new(lo, f64::INFINITY), 0.0)))
            }
            Exact::Density(formula, on) => {
                let declared: Vec<String> = self.parameters.iter().map(|parameter| canonical(parameter.name)).collect();
                let expr = read::formula(formula, Setting { axes: 1, declared: &declared }).ok()?.expr;
                let named: Vec<(String, f64)> = declared.into_iter().zip(values.iter().copied()).collect();
                let domain = Domain::read(on, &named).ok()?[0];
                Some(Rc::new(Law::new(Definition::formula(expr, named), domain, Accuracy::Area).ok()?))
            }
        }
    }
}
