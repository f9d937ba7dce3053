//! What operators do to numbers and to vectors, and how vectors are indexed.

use super::language::Language;
use super::syntax::Operator;
use super::terms::{Join, Made, TermId};
use super::unroller::{Container, Found, Unroller, Value, Vector};
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::tree::{Comparison, Convention, Expr};

/// The last step of a range may overshoot its end by this share of a step through rounding alone.
const ROUNDING: f64 = 1e-10;

impl<'a> Unroller<'a> {
    fn of_numbers(&mut self, operator: Operator, a: TermId, b: TermId, span: Span) -> Made {
        let are_integers = self.terms.is_integer(a) && self.terms.is_integer(b);
        match operator {
            Operator::Add => self.join(Join::Sum, &[a, b]),
            Operator::Subtract => {
                let b = self.join(Join::Negative, &[b])?;
                self.join(Join::Sum, &[a, b])
            }
            Operator::Multiply | Operator::MatrixMultiply | Operator::Dot => self.join(Join::Product, &[a, b]),
            Operator::Divide if are_integers && self.language == Language::C => {
                let quotient = self.join(Join::Quotient, &[a, b])?;
                if self.constant(quotient)?.is_none_or(|value| value.fract() != 0.0) {
                    self.note(Convention::IntegerDivision);
                }
                let whole = self.apply("trunc", &[quotient], span)?;
                Ok(self.terms.typed(whole, true))
            }
            Operator::Divide | Operator::MatrixDivide => self.join(Join::Quotient, &[a, b]),
            Operator::FloorDivide => {
                let quotient = self.join(Join::Quotient, &[a, b])?;
                self.apply("floor", &[quotient], span)
            }
            Operator::Modulo | Operator::Remainder => {
                let rest = self.apply(if operator == Operator::Modulo { "mod" } else { "rem" }, &[a, b], span)?;
                Ok(self.terms.typed(rest, are_integers))
            }
            Operator::Power => self.join(Join::Power, &[a, b]),
            Operator::In => self.join(Join::Compare(vec![Comparison::Equal]), &[a, b]),
            Operator::And | Operator::Or | Operator::AndThen | Operator::OrElse => {
                let is_bitwise = matches!(operator, Operator::And | Operator::Or)
                    && !matches!(self.language, Language::R | Language::Matlab | Language::Plain);
                if is_bitwise && ![a, b].iter().all(|id| self.terms.is_condition(*id)) {
                    return Err(Fault::Malformed("(x > 0) & (x < 1)").at(span));
                }
                let truths = [self.truth(a)?, self.truth(b)?];
                self.join(
                    if matches!(operator, Operator::And | Operator::AndThen) { Join::All } else { Join::Any },
                    &truths,
                )
            }
        }
    }

    pub fn operate(&mut self, operator: Operator, left: Value<'a>, right: Value<'a>, span: Span) -> Found<'a> {
        let is_list = |value: &Value| matches!(value, Value::Vector(Vector { container: Container::List, .. }));
        let is_count =
            |value: &Value| matches!(value, Value::Scalar(id) if self.terms.is_integer(*id) && !self.terms.varies(*id));
        let are_vectors = left.items().len() > 1 && right.items().len() > 1;
        match operator {
            Operator::Add if is_list(&left) && is_list(&right) => {
                self.spend(left.items().len() + right.items().len())?;
                return Ok(Value::vector([left.items(), right.items()].concat(), Container::List));
            }
            Operator::Multiply if is_count(&left) && is_list(&right) => {
                return self.operate(operator, right, left, span);
            }
            Operator::Multiply if is_list(&left) && is_count(&right) => {
                let times = self.fixed(&right, span)?;
                return Ok(Value::vector(self.repeated(left.items(), times)?, Container::List));
            }
            Operator::MatrixMultiply if are_vectors => return Err(Fault::CannotRead(Construct::Matrix).at(span)),
            Operator::MatrixDivide if right.items().len() > 1 => {
                return Err(Fault::CannotRead(Construct::Matrix).at(span));
            }
            Operator::In if left.items().len() > 1 => return Err(Fault::ManyValues(left.items().len()).at(span)),
            _ => {}
        }
        let each = self.mapped(&[left, right], span, &mut |unroller, pair| {
            unroller.of_numbers(operator, pair[0], pair[1], span)
        })?;
        match operator {
            Operator::Dot => self.reduced(Join::Sum, 0.0, &each, span),
            Operator::In => self.reduced(Join::Any, 0.0, &each, span),
            _ => Ok(each),
        }
    }

    pub fn reduced(&mut self, join: Join, empty: f64, vector: &Value<'a>, span: Span) -> Found<'a> {
        let mut total = None;
        for item in vector.items() {
            let mut term = self.scalar(item, span)?;
            if matches!(join, Join::All | Join::Any) {
                term = self.truth(term)?;
            }
            total = Some(match total {
                Some(total) => self.join(join.clone(), &[total, term])?,
                None => term,
            });
        }
        Ok(total.map_or_else(|| self.integer(empty), Value::Scalar))
    }

    pub fn repeated(&mut self, items: &[Value<'a>], times: f64) -> Result<Vec<Value<'a>>, FormulaError> {
        let length = (times * items.len() as f64) as usize;
        self.spend(length)?;
        Ok(items.iter().cycle().take(length).cloned().collect())
    }

    /// From `from` by `step`, for as long as `to` is not passed.
    pub fn stepped(&mut self, from: f64, step: f64, to: f64) -> Found<'a> {
        let count = ((to - from) / step + ROUNDING + 1.0).floor().max(0.0) as usize;
        self.spend(count)?;
        let is_whole = from.fract() == 0.0 && step.fract() == 0.0;
        let item = |index: usize| {
            if is_whole { self.integer(from + step * index as f64) } else { self.number(from + step * index as f64) }
        };
        Ok(Value::array((0..count).map(item).collect()))
    }

    /// The place, from 0, that an index names in a vector of this length.
    pub fn position(&self, index: f64, length: usize, span: Span) -> Result<usize, FormulaError> {
        let from_end = if index < 0.0 && self.language == Language::Python { length as f64 } else { 0.0 };
        let position = index + from_end - self.language.first_index();
        let is_inside = (0.0..length as f64).contains(&position) && position.fract() == 0.0;
        if is_inside { Ok(position as usize) } else { Err(Fault::BadIndex { index, length }.at(span)) }
    }

    /// Python's `from:to:step`.
    pub fn sliced(&mut self, vector: &Value<'a>, bounds: [Option<f64>; 3]) -> Found<'a> {
        let (items, [from, to, step]) = (vector.items(), bounds);
        self.spend(items.len())?;
        let (length, step) = (items.len() as f64, step.unwrap_or(1.0));
        let (first, past) = if step < 0.0 { (length - 1.0, -1.0) } else { (0.0, length) };
        let bound = |given: Option<f64>, default: f64| {
            given.map_or(default, |index| {
                (if index < 0.0 { index + length } else { index }).max(first.min(past)).min(first.max(past))
            })
        };
        let (from, to) = (bound(from, first), bound(to, past));
        let count = (((to - from) / step).ceil().max(0.0) as usize).min(items.len());
        let container = if let Value::Vector(vector) = vector { vector.container } else { Container::Array };
        let items = (0..count).filter_map(|index| items.get((from + step * index as f64) as usize).cloned()).collect();
        // NumPy's slice is a view of the same numbers.
        Ok(Value::Vector(Vector {
            items: std::rc::Rc::new(items),
            container,
            is_shared: container == Container::Array,
        }))
    }

    /// A table that the variable looks up, as in `p[x + 1]`. It is undefined beyond its ends.
    fn looked_up(&mut self, items: &[Value<'a>], index: TermId, span: Span) -> Found<'a> {
        let mut rest = self.terms.leaf(Expr::Number(f64::NAN));
        for (position, item) in items.iter().enumerate().rev() {
            let [from, to] =
                [0.0, 1.0].map(|more| self.terms.number(self.language.first_index() + position as f64 + more));
            let is_here = self.join(Join::Compare(vec![Comparison::AtMost, Comparison::Less]), &[from, index, to])?;
            let item = self.scalar(item, span)?;
            rest = self.join(Join::Choice, &[is_here, item, rest])?;
        }
        Ok(Value::Scalar(rest))
    }

    pub fn indexed(&mut self, vector: &Value<'a>, index: &Value<'a>, span: Span) -> Found<'a> {
        let (items, mut picked, mut dropped) = (vector.items(), Vec::new(), Vec::new());
        for (place, one) in index.items().iter().enumerate() {
            let id = self.scalar(one, span)?;
            match (self.constant(id)?, self.terms.is_condition(id)) {
                (None, true)
                    if items.len() == 1
                        && self.mask.is_some_and(|mask| self.terms.expr(mask) == self.terms.expr(id)) =>
                {
                    picked.push(items[0].clone())
                }
                (None, true) => return Err(Fault::CannotRead(Construct::VaryingLength).at(span)),
                (None, false) => picked.push(self.looked_up(items, id, span)?),
                (Some(_), true) if items.len() != index.items().len() => {
                    return Err(Fault::UnequalLengths(items.len(), index.items().len()).at(span));
                }
                (Some(truth), true) => picked.extend((truth != 0.0).then(|| items[place].clone())),
                // In R, a negative index leaves its item out.
                (Some(index), false) if index < 0.0 && self.language == Language::R => {
                    dropped.push(self.position(-index, items.len(), span)?)
                }
                (Some(index), false) => picked.push(items[self.position(index, items.len(), span)?].clone()),
            }
        }
        if !dropped.is_empty() {
            self.spend(items.len() * dropped.len())?;
            return Ok(Value::array(
                (0..items.len()).filter(|place| !dropped.contains(place)).map(|place| items[place].clone()).collect(),
            ));
        }
        Ok(if matches!(index, Value::Scalar(_)) && picked.len() == 1 { picked.remove(0) } else { Value::array(picked) })
    }
}
