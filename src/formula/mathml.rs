//! Typesets a tree as MathML. Only the tree's own numbers and names reach the markup, never raw text.

use super::function::Function;
use super::names;
use super::tree::{Comparison, Expr};
use crate::numeric::decimal;

/// MathML cannot break lines, so each term or factor at the top is an element of its own, and those wrap.
fn lines(parts: Vec<String>) -> String {
    parts.iter().map(|part| format!("<math displaystyle=\"true\">{part}</math>")).collect()
}

/// A long list, such as a likelihood's factors, shows its ends and how many lie between.
fn abridged(items: &[Expr], sign: &str, write: &dyn Fn((usize, &Expr)) -> String) -> Vec<String> {
    const MOST_SHOWN: usize = 12;
    if items.len() <= MOST_SHOWN {
        return items.iter().enumerate().map(write).collect();
    }
    let (last, gap) =
        (items.len() - 1, format!("{}<mtext class=\"named\">({} more)</mtext>", infix(sign), items.len() - 3));
    vec![write((0, &items[0])), write((1, &items[1])), gap, write((last, &items[last]))]
}

pub fn typeset(expr: &Expr, variables: &[String]) -> String {
    const MOST_BYTES: usize = 40_000;
    let parts = Typesetter { variables, is_script: false }.parts(expr);
    let is_too_long = parts.iter().map(String::len).sum::<usize>() > MOST_BYTES;
    lines(if is_too_long { vec![format!("<mtext>A formula of {} parts</mtext>", expr.size())] } else { parts })
}

pub fn equation(left: &Expr, right: &Expr) -> String {
    let typesetter = Typesetter { variables: &[], is_script: false };
    lines([vec![typesetter.write(left) + "<mo form=\"infix\">=</mo>"], typesetter.parts(right)].concat())
        .replace("<mi>dots</mi>", "<mi>⋯</mi>")
}

fn letter(name: &str) -> String {
    let (base, subscript) = names::printed(name);
    let base = format!("<mi>{}</mi>", base.replace(|c: char| !c.is_alphanumeric(), ""));
    match subscript.replace(|c: char| !c.is_alphanumeric(), "") {
        subscript if subscript.is_empty() => base,
        subscript if subscript.parse::<u32>().is_ok() => format!("<msub>{base}<mn>{subscript}</mn></msub>"),
        subscript => format!("<msub>{base}<mi>{subscript}</mi></msub>"),
    }
}

#[derive(Clone, Copy)]
struct Typesetter<'a> {
    variables: &'a [String],
    /// In an exponent, a slash reads better than a stacked fraction.
    is_script: bool,
}

fn row(content: &str) -> String {
    format!("<mrow>{content}</mrow>")
}

fn operator(symbol: &str) -> String {
    format!("<mo>{symbol}</mo>")
}

fn infix(symbol: &str) -> String {
    format!("<mo form=\"infix\">{symbol}</mo>")
}

fn fenced(open: &str, content: &str, close: &str) -> String {
    let stretchy = content.contains("<mfrac>") || content.contains("<mtable");
    let fence = |symbol: &str| format!("<mo stretchy=\"{stretchy}\" lspace=\"0\" rspace=\"0\">{symbol}</mo>");
    row(&format!("{}{content}{}", fence(open), fence(close)))
}

const THIN: &str = "<mspace width=\"0.17em\"></mspace>";

fn number(value: f64) -> String {
    match decimal::exact(value).split_once('e') {
        Some((mantissa, exponent)) => {
            let factor = if mantissa == "1" { String::new() } else { format!("<mn>{mantissa}</mn><mo>×</mo>") };
            row(&format!("{factor}<msup><mn>10</mn><mn>{}</mn></msup>", exponent.replace('-', "−")))
        }
        None => format!("<mn>{}</mn>", decimal::pretty(&decimal::exact(value))),
    }
}

/// A name of several letters needs a dot beside it, or it would run into its neighbour.
fn is_word(expr: &Expr) -> bool {
    matches!(expr, Expr::Letter(name) if names::printed(name).0.chars().count() > 1)
}

fn starts_with_digit(expr: &Expr, is_script: bool) -> bool {
    match expr {
        Expr::Number(_) => true,
        Expr::Power(base, _) => starts_with_digit(base, is_script),
        Expr::Quotient(..) => !is_script,
        _ => false,
    }
}

impl Typesetter<'_> {
    fn bracketed_if(self, needed: bool, expr: &Expr) -> String {
        if needed { fenced("(", &self.write(expr), ")") } else { self.write(expr) }
    }

    fn factor(self, expr: &Expr) -> String {
        self.bracketed_if(
            matches!(expr, Expr::Sum(_) | Expr::Negative(_)) || self.is_script && matches!(expr, Expr::Quotient(..)),
            expr,
        )
    }

    fn base(self, expr: &Expr) -> String {
        let is_atom = match expr {
            Expr::Number(value) => !decimal::exact(*value).contains('e'),
            Expr::Call(function, ..) => !matches!(function.name, "exp" | "sqrt" | "cbrt" | "factorial"),
            _ => matches!(expr, Expr::Pi | Expr::E | Expr::Variable(_) | Expr::Letter(_)),
        };
        self.bracketed_if(!is_atom, expr)
    }

    fn raised(self, base: &str, exponent: &Expr) -> String {
        format!("<msup>{base}{}</msup>", Self { is_script: true, ..self }.write(exponent))
    }

    fn condition(self, expr: &Expr) -> String {
        let listed = |items: &[Expr], word: &str| {
            let item = |item: &Expr| {
                if matches!(item, Expr::Any(_) | Expr::All(_)) {
                    fenced("(", &self.condition(item), ")")
                } else {
                    self.condition(item)
                }
            };
            row(&items.iter().map(item).collect::<Vec<_>>().join(&format!("<mtext>\u{a0}{word}\u{a0}</mtext>")))
        };
        match expr {
            Expr::All(items) => listed(items, "and"),
            Expr::Any(items) => listed(items, "or"),
            Expr::Compare(sides, comparisons) => {
                let sign = |comparison: Comparison| {
                    operator(match comparison {
                        Comparison::Less => "&lt;",
                        Comparison::AtMost => "≤",
                        Comparison::Greater => "&gt;",
                        Comparison::AtLeast => "≥",
                        Comparison::Equal => "=",
                        Comparison::Unequal => "≠",
                    })
                };
                let rest: String =
                    comparisons.iter().zip(&sides[1..]).map(|(c, side)| sign(*c) + &self.write(side)).collect();
                row(&(self.write(&sides[0]) + &rest))
            }
            _ => self.write(expr),
        }
    }

    /// The terms of a sum or the factors of a product, each with the sign before it.
    fn parts(self, expr: &Expr) -> Vec<String> {
        match expr {
            Expr::Sum(terms) => {
                let term = |(index, term): (usize, &Expr)| match term {
                    Expr::Negative(inner) if index > 0 => {
                        infix("−") + &self.bracketed_if(matches!(**inner, Expr::Sum(_) | Expr::Negative(_)), inner)
                    }
                    _ if index == 0 => self.write(term),
                    _ => infix("+") + &self.write(term),
                };
                abridged(terms, "+", &term)
            }
            Expr::Product(factors) => {
                let factor = |(index, factor): (usize, &Expr)| match factor {
                    _ if index == 0 => self.factor(factor),
                    _ if starts_with_digit(factor, self.is_script) => infix("⋅") + &self.factor(factor),
                    _ if is_word(factor) || is_word(&factors[index - 1]) => infix("⋅") + &self.factor(factor),
                    Expr::Variable(_) | Expr::Letter(_) | Expr::Pi | Expr::Sum(_) => self.factor(factor),
                    _ => THIN.to_string() + &self.factor(factor),
                };
                abridged(factors, "⋅", &factor)
            }
            _ => vec![self.write(expr)],
        }
    }

    fn write(self, expr: &Expr) -> String {
        match expr {
            Expr::Number(value) => number(*value),
            Expr::Pi => "<mi>π</mi>".into(),
            Expr::E => "<mi>e</mi>".into(),
            Expr::Variable(axis) => letter(self.variables.get(*axis).map_or("x", String::as_str)),
            Expr::Letter(name) => letter(name),
            Expr::Negative(inner) => {
                row(&(operator("−") + &self.bracketed_if(matches!(**inner, Expr::Sum(_) | Expr::Negative(_)), inner)))
            }
            Expr::Sum(_) | Expr::Product(_) => row(&self.parts(expr).concat()),
            Expr::Quotient(top, bottom) if self.is_script => {
                let bottom = self.bracketed_if(
                    matches!(**bottom, Expr::Sum(_) | Expr::Product(_) | Expr::Quotient(..) | Expr::Negative(_)),
                    bottom,
                );
                row(&format!("{}<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">/</mo>{bottom}", self.factor(top)))
            }
            Expr::Quotient(top, bottom) => format!("<mfrac>{}{}</mfrac>", self.write(top), self.write(bottom)),
            Expr::Power(base, exponent) => self.raised(&self.base(base), exponent),
            Expr::Call(function, arguments, _) => self.call(function, arguments),
            Expr::Compare(..) | Expr::All(_) | Expr::Any(_) => fenced("[", &self.condition(expr), "]"),
            Expr::Cases(cases, otherwise) => {
                let line = |value: &Expr, condition: &str| {
                    format!("<mtr><mtd>{}</mtd><mtd>{condition}</mtd></mtr>", self.write(value))
                };
                let mut lines: String =
                    cases.iter().map(|(condition, value)| line(value, &self.condition(condition))).collect();
                let mut last = &**otherwise;
                while let Expr::Cases(more, otherwise) = last {
                    lines.extend(more.iter().map(|(condition, value)| line(value, &self.condition(condition))));
                    last = otherwise;
                }
                row(&format!("<mo>{{</mo><mtable>{lines}{}</mtable>", line(last, "<mtext>otherwise</mtext>")))
            }
        }
    }

    fn call(self, function: &Function, arguments: &[Expr]) -> String {
        let first = || self.write(&arguments[0]);
        let name = match function.name {
            "exp" => return self.raised("<mi>e</mi>", &arguments[0]),
            "sqrt" => return format!("<msqrt>{}</msqrt>", first()),
            "cbrt" => return format!("<mroot>{}<mn>3</mn></mroot>", first()),
            "abs" => return fenced("|", &first(), "|"),
            "floor" => return fenced("⌊", &first(), "⌋"),
            "ceil" => return fenced("⌈", &first(), "⌉"),
            "factorial" => return row(&format!("{}<mo lspace=\"0\" rspace=\"0\">!</mo>", self.base(&arguments[0]))),
            "choose" | "choose.general" => {
                return row(&format!(
                    "<mo>(</mo><mfrac linethickness=\"0\">{}{}</mfrac><mo>)</mo>",
                    first(),
                    self.write(&arguments[1])
                ));
            }
            "logb" => {
                return row(&format!(
                    "<msub><mi>log</mi>{}</msub>{}",
                    self.write(&arguments[1]),
                    fenced("(", &first(), ")")
                ));
            }
            "besseli" | "besselj" | "besselk" => {
                let letter = function.name["bessel".len()..].to_ascii_uppercase();
                return row(&format!(
                    "<msub><mi>{letter}</mi>{}</msub>{}",
                    first(),
                    fenced("(", &self.write(&arguments[1]), ")")
                ));
            }
            "gamma" => "Γ",
            "beta" => "B",
            name => name,
        };
        // Naming a distribution's parameters shows at once whether it took a rate or a scale.
        let argument = |(index, argument): (usize, &Expr)| match function.parameters[index].name {
            name if index > 0 && function.is_distribution() => {
                format!("<mtext class=\"named\">{name}\u{a0}</mtext>{}", self.write(argument))
            }
            _ => self.write(argument),
        };
        let listed = arguments.iter().enumerate().map(argument).collect::<Vec<_>>().join("<mo>,</mo>");
        row(&format!("<mi mathvariant=\"normal\">{name}</mi>{}", fenced("(", &listed, ")")))
    }
}
