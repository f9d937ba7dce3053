//! Number fields: `1/3`, `2pi`, `∞`, `0,5`, `2e-5000`.

use super::error::{Fault, FormulaError, Span};
use super::graph::{Graph, Values};
use super::read::{self, Setting};
use super::tree::Expr;

#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// 0 or infinite if a float cannot hold it.
    pub value: f64,
    pub is_negative: bool,
    /// ln|value|, which survives where the value does not.
    pub ln: f64,
}

/// `0,5` as `0.5`. Three digits after the comma could be a thousands separator, so `1,500` is refused.
pub fn with_decimal_point(text: &str) -> Result<String, FormulaError> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let Some((whole, fraction)) = text.trim().split_once(',') else { return Ok(text.into()) };
    let (whole, digits) =
        (whole.trim_start_matches(['-', '−', '+']), fraction.split(['e', 'E']).next().unwrap_or(fraction));
    if !is_digits(whole) || !is_digits(digits) {
        Ok(text.into())
    } else if fraction.len() == 3 && digits.len() == 3 && whole.len() <= 3 && !whole.starts_with('0') {
        Err(Fault::AmbiguousComma(text.trim().into()).at(Span { start: 0, end: text.chars().count() }))
    } else {
        Ok(text.replace(',', "."))
    }
}

pub fn evaluate(expr: &Expr, values: &Values) -> Result<Constant, FormulaError> {
    let mut graph = Graph::new(&[]);
    let root = graph.lower(expr, values)?;
    let (sign, ln) = graph.logarithm(root);
    let [sign, ln] = [sign, ln].map(|id| graph.program(id).at(0.0));
    if sign.is_nan() || ln.is_nan() {
        return Err(Fault::Undefined.nowhere());
    }
    Ok(Constant { value: graph.value(root).unwrap_or(sign * ln.exp()), is_negative: sign < 0.0, ln })
}

/// Reads a constant, which may use the letters in `values` and no others.
pub fn read(text: &str, values: &Values) -> Result<Constant, FormulaError> {
    let declared: Vec<String> = values.iter().map(|entry| entry.0.clone()).collect();
    let expr = read::formula(&with_decimal_point(text)?, Setting { axes: 0, declared: &declared })?.expr;
    let whole = Span { start: 0, end: text.chars().count() };
    if expr.varies() || expr.is_condition() || expr.letters().iter().any(|letter| !declared.contains(letter)) {
        return Err(Fault::NotANumber(text.trim().into()).at(whole));
    }
    evaluate(&expr, values).map_err(|error| FormulaError { span: error.span.or(Some(whole)), ..error })
}

pub fn number(text: &str) -> Result<f64, FormulaError> {
    Ok(read(text, &[])?.value)
}

/// Cuts at each `separator` that is outside all brackets. Gives each part with its place in characters.
pub fn split<'a>(text: &'a str, separator: &str) -> Vec<(usize, &'a str)> {
    let (mut parts, mut depth, mut start, mut place) = (Vec::new(), 0, 0, 0);
    for (count, (index, c)) in text.char_indices().enumerate() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 && index >= start && text[index..].starts_with(separator) {
            parts.push((place, &text[start..index]));
            (start, place) = (index + separator.len(), count + separator.chars().count());
        }
    }
    parts.push((place, &text[start..]));
    parts
}
