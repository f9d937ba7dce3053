//! Writes a tree as text: in the lab's own notation, in R, or in Python with NumPy.

use super::function::Function;
use super::tree::{Comparison, Expr};
use super::{bodies, catalogue};
use crate::numeric::decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Plain,
    R,
    Python,
}

/// How tightly a piece of text binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Condition,
    Sum,
    Product,
    Power,
    Atom,
}

/// Functions that the language has under the same name and parameters, or as `ours:theirs`.
const IN_R: &str = "exp ln:log abs sin cos atan floor lgamma sqrt log10 log2 log1p expm1 logb tan asin acos sinh cosh tanh asinh acosh atanh sign \
    ceil:ceiling min:pmin max:pmax gamma factorial lfactorial lbeta beta dnorm pnorm dunif dexp pexp dgamma dchisq dbeta dcauchy dt df dlogis \
    plogis dlnorm dweibull dpois dbinom dgeom dnbinom dhyper punif pgamma pchisq pbeta pcauchy pt pf plnorm pweibull ppois pbinom pgeom pnbinom trunc roundeven:round";
const IN_NUMPY: &str = "exp ln:log abs sin cos atan:arctan floor sqrt cbrt square log10 log2 log1p expm1 tan asin:arcsin acos:arccos sinh cosh tanh \
    asinh:arcsinh acosh:arccosh atanh:arctanh sign ceil mod heaviside logaddexp min:minimum max:maximum trunc rem:fmod roundeven:round sincpi:sinc hypot i0";

/// Functions that have no definition to translate: the body in R, and the whole in Python. SciPy is asked for only
/// where NumPy has nothing that would do.
const SPELT_OUT: [(&str, &str, &str); 9] = [
    ("erfc", "2 * pnorm(-sqrt(2) * z)", "erfc = np.vectorize(math.erfc, otypes=[float])"),
    ("lgamma", "lgamma(z)", "lgamma = np.vectorize(lambda z: math.lgamma(z) if z > 0 else np.inf, otypes=[float])"),
    ("sinc", "ifelse(z == 0, 1, sin(z) / z)", "def sinc(z):\n    return np.sinc(z / np.pi)"),
    (
        "besseli",
        "(if (nu == round(nu)) sign(z + (z == 0))^nu else 1) * besselI(abs(z), nu)",
        "from scipy.special import iv as besseli",
    ),
    (
        "besselj",
        "(if (nu == round(nu)) sign(z + (z == 0))^nu else 1) * besselJ(abs(z), nu)",
        "from scipy.special import jv as besselj",
    ),
    ("besselk", "besselK(z, nu)", "from scipy.special import kv as besselk"),
    ("gammainc", "pgamma(z, a)", "from scipy.special import gammainc"),
    ("gammaincc", "pgamma(z, a, lower.tail = FALSE)", "from scipy.special import gammaincc"),
    ("betainc", "pbeta(z, a, b)", "from scipy.special import betainc"),
];

fn spelt_out(function: &Function) -> Option<&'static (&'static str, &'static str, &'static str)> {
    SPELT_OUT.iter().find(|entry| entry.0 == function.name)
}

/// R's ifelse, for a helper: its test may be on one number while its values are columns.
const EITHER: &str =
    "either <- function(test, yes, no) ifelse(rep_len(test, max(lengths(list(test, yes, no)))), yes, no)";

/// Names that a letter must not take in generated code.
const RESERVED: &str = "either lambda in is if or as def del for not and try else from with np math rng log exp abs min max gamma beta df dt c t T F NA n f g M g_x g_y likelihood inside mass cell width steps \
    x y u i v w trials grid_x grid_y cdf_x cdf_y width_x width_y keep samples log_f log_g log_M grid cdf function next break repeat while class pass None True False TRUE FALSE NULL Inf NaN";

pub struct Writer<'a> {
    dialect: Dialect,
    variables: &'a [String],
    /// Functions that the language lacks, each after those that it calls.
    helpers: Vec<&'static Function>,
    /// In a helper's body any letter may hold a whole column.
    is_in_helper: bool,
}

impl<'a> Writer<'a> {
    pub fn new(dialect: Dialect, variables: &'a [String]) -> Self {
        Self { dialect, variables, helpers: Vec::new(), is_in_helper: false }
    }

    pub fn write(&mut self, expr: &Expr) -> String {
        self.bound(expr, Binding::Condition)
    }

    /// A letter's name in this language.
    pub fn letter(&self, name: &str) -> String {
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "");
        let is_shadowing = matches!(name.as_str(), "x" | "n" | "c") && self.is_in_helper;
        let is_taken =
            !is_shadowing && RESERVED.split_whitespace().any(|word| word == name) || catalogue::find(&name).is_some();
        if is_taken && self.dialect != Dialect::Plain { name + "_" } else { name }
    }

    fn native(&self, function: &Function) -> Option<String> {
        let (list, prefix) = match self.dialect {
            Dialect::Plain => return Some(function.name.into()),
            Dialect::R => (IN_R, ""),
            Dialect::Python => (IN_NUMPY, "np."),
        };
        let mut names = list.split_whitespace().map(|entry| entry.split_once(':').unwrap_or((entry, entry)));
        names.find(|pair| pair.0 == function.name).map(|pair| format!("{prefix}{}", pair.1))
    }

    fn function(&mut self, function: &'static Function) -> String {
        self.native(function).unwrap_or_else(|| {
            if !self.helpers.contains(&function) {
                if spelt_out(function).is_none() {
                    self.write(bodies::body(function));
                }
                self.helpers.push(function);
            }
            function.name.replace('.', "_")
        })
    }

    /// Definitions of the functions that were used and that the language lacks.
    pub fn helpers(&mut self) -> Vec<String> {
        let define = |writer: &mut Self, function: &'static Function| {
            let name = function.name.replace('.', "_");
            let letters: Vec<String> =
                function.parameters.iter().map(|p| writer.letter(&super::names::canonical(p.name))).collect();
            match (writer.dialect, spelt_out(function)) {
                (Dialect::R, Some((_, r, _))) => format!("{name} <- function({}) {r}", letters.join(", ")),
                (_, Some((.., python))) => python.to_string(),
                (Dialect::R, _) => {
                    format!("{name} <- function({}) {}", letters.join(", "), writer.write(bodies::body(function)))
                }
                _ => {
                    format!("def {name}({}):\n    return {}", letters.join(", "), writer.write(bodies::body(function)))
                }
            }
        };
        self.is_in_helper = true;
        let mut lines: Vec<String> = self.helpers.clone().into_iter().map(|function| define(self, function)).collect();
        let chooses = |function: &&Function| bodies::body(function).any(&|part| matches!(part, Expr::Cases(..)));
        if self.dialect == Dialect::R
            && self.helpers.iter().filter(|function| spelt_out(function).is_none()).any(chooses)
        {
            lines.insert(0, EITHER.into());
        }
        lines
    }

    pub fn number(&self, value: f64) -> String {
        decimal::exact(value).replace("inf", self.pick("inf", "Inf", "np.inf"))
    }

    fn pick(&self, plain: &'static str, r: &'static str, python: &'static str) -> &'static str {
        match self.dialect {
            Dialect::Plain => plain,
            Dialect::R => r,
            Dialect::Python => python,
        }
    }

    fn bound(&mut self, expr: &Expr, least: Binding) -> String {
        let (text, binding) = self.text(expr);
        if binding < least { format!("({text})") } else { text }
    }

    /// As `bound`, for a place where a number is needed: NumPy's booleans do not add or negate.
    fn value(&mut self, expr: &Expr, least: Binding) -> String {
        if self.dialect == Dialect::Python && expr.is_condition() {
            format!("np.where({}, 1.0, 0.0)", self.write(expr))
        } else {
            self.bound(expr, least)
        }
    }

    fn truth(&mut self, expr: &Expr) -> String {
        match self.dialect {
            Dialect::Python if !expr.is_condition() => format!("({} != 0)", self.bound(expr, Binding::Sum)),
            _ => self.bound(expr, Binding::Atom),
        }
    }

    fn text(&mut self, expr: &Expr) -> (String, Binding) {
        match expr {
            Expr::Number(value) => (self.number(*value), if *value < 0.0 { Binding::Sum } else { Binding::Atom }),
            Expr::Pi => (self.pick("pi", "pi", "np.pi").into(), Binding::Atom),
            Expr::E => (self.pick("e", "exp(1)", "np.e").into(), Binding::Atom),
            Expr::Variable(axis) => (self.variables[*axis].clone(), Binding::Atom),
            Expr::Letter(name) => (self.letter(name), Binding::Atom),
            Expr::Negative(inner) => (format!("-{}", self.value(inner, Binding::Product)), Binding::Sum),
            Expr::Sum(terms) => {
                let term = |(index, term): (usize, &Expr)| match term {
                    Expr::Negative(inner) => {
                        format!("{}{}", if index == 0 { "-" } else { " - " }, self.value(inner, Binding::Product))
                    }
                    _ => format!("{}{}", if index == 0 { "" } else { " + " }, self.value(term, Binding::Product)),
                };
                (terms.iter().enumerate().map(term).collect(), Binding::Sum)
            }
            Expr::Product(factors) => {
                let least = |index: usize, factor: &Expr| {
                    if index == 0 && matches!(factor, Expr::Quotient(..)) { Binding::Product } else { Binding::Power }
                };
                let factors: Vec<String> = factors
                    .iter()
                    .enumerate()
                    .map(|(index, factor)| self.value(factor, least(index, factor)))
                    .collect();
                (factors.join(" * "), Binding::Product)
            }
            Expr::Quotient(top, bottom) => (
                format!("{} / {}", self.value(top, Binding::Product), self.value(bottom, Binding::Power)),
                Binding::Product,
            ),
            Expr::Power(base, exponent) if **base == Expr::E && self.dialect != Dialect::Plain => {
                self.text(&catalogue::call("exp", vec![(**exponent).clone()]))
            }
            Expr::Power(base, exponent) => (
                format!(
                    "{}{}{}",
                    self.value(base, Binding::Atom),
                    self.pick("^", "^", "**"),
                    self.value(exponent, Binding::Atom)
                ),
                Binding::Power,
            ),
            Expr::Call(function, arguments, _) => {
                let arguments: Vec<String> =
                    arguments.iter().map(|argument| self.value(argument, Binding::Condition)).collect();
                (format!("{}({})", self.function(function), arguments.join(", ")), Binding::Atom)
            }
            Expr::Compare(sides, comparisons) => (self.chain(sides, comparisons), Binding::Condition),
            Expr::All(items) | Expr::Any(items) => {
                let items: Vec<String> = items.iter().map(|item| self.truth(item)).collect();
                (items.join(if matches!(expr, Expr::All(_)) { " & " } else { " | " }), Binding::Condition)
            }
            Expr::Cases(cases, otherwise) if self.dialect == Dialect::Plain => {
                let cases: String = cases
                    .iter()
                    .map(|(condition, value)| format!("{}: {}, ", self.write(condition), self.write(value)))
                    .collect();
                (format!("({{{cases}{}}})", self.write(otherwise)), Binding::Atom)
            }
            Expr::Cases(cases, otherwise) => {
                let last = self.write(otherwise);
                // R's ifelse takes its length from the condition, so one without x needs a plain `if`.
                let choose = |rest: String, (condition, value): &(Expr, Expr)| match self.dialect {
                    Dialect::R if !condition.varies() && !self.is_in_helper => {
                        format!("(if ({}) {} else {rest})", self.write(condition), self.write(value))
                    }
                    _ => format!(
                        "{}({}, {}, {rest})",
                        self.pick("if", if self.is_in_helper { "either" } else { "ifelse" }, "np.where"),
                        self.write(condition),
                        self.write(value)
                    ),
                };
                (cases.iter().rev().fold(last, choose), Binding::Atom)
            }
        }
    }

    fn chain(&mut self, sides: &[Expr], comparisons: &[Comparison]) -> String {
        let sides: Vec<String> = sides.iter().map(|side| self.value(side, Binding::Sum)).collect();
        if self.dialect == Dialect::Plain || comparisons.len() == 1 {
            return comparisons
                .iter()
                .zip(&sides[1..])
                .fold(sides[0].clone(), |text, (c, side)| format!("{text} {} {side}", c.symbol()));
        }
        let links: Vec<String> = comparisons
            .iter()
            .zip(sides.windows(2))
            .map(|(c, pair)| format!("({} {} {})", pair[0], c.symbol(), pair[1]))
            .collect();
        links.join(" & ")
    }
}
