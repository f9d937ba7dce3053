//! The built-in functions that make vectors, and those that take a whole one.

use super::language::Language;
use super::syntax::Operator;
use super::terms::Join;
use super::unroller::{Container, Found, Given, Unroller, Value};
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use std::rc::Rc;

/// The values for these parameters, matched by name and then by place. A bar separates other spellings.
pub fn matched<'a, const N: usize>(
    names: [&str; N],
    given: Vec<Given<'a>>,
    text: &str,
) -> Result<[Option<Value<'a>>; N], FormulaError> {
    let mut slots = [const { None }; N];
    let (named, placed): (Vec<_>, Vec<_>) = given.into_iter().partition(|given| given.label.is_some());
    for Given { label, value, span } in named.into_iter().chain(placed) {
        let fits = |place: &usize| {
            slots[*place].is_none() && label.is_none_or(|label| names[*place].split('|').any(|name| name == label))
        };
        let place = (0..N)
            .find(fits)
            .ok_or_else(|| Fault::Unexpected(label.map_or_else(|| span.of(text), String::from)).at(span))?;
        slots[place] = Some(value);
    }
    Ok(slots)
}

impl<'a> Unroller<'a> {
    fn numbers<const N: usize>(
        &mut self,
        names: [&str; N],
        given: Vec<Given<'a>>,
        span: Span,
    ) -> Result<[Option<f64>; N], FormulaError> {
        let mut numbers = [None; N];
        for (number, value) in numbers.iter_mut().zip(matched(names, given, self.text)?) {
            *number = value.map(|value| self.fixed(&value, span)).transpose()?;
        }
        Ok(numbers)
    }

    fn spaced(&mut self, from: f64, to: f64, count: f64) -> Found<'a> {
        self.spend(count as usize)?;
        let step = (to - from) / (count - 1.0).max(1.0);
        Ok(Value::array((0..count as usize).map(|index| self.number(from + step * index as f64)).collect()))
    }

    fn sequence(&mut self, name: &str, given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        let (language, malformed) = (self.language, Fault::Malformed("seq(1, n)").at(span));
        match name {
            "seq" | "seq_len" => match self.numbers(["from", "to", "by", "length.out|length|len"], given, span)? {
                [Some(to), None, None, None] => {
                    self.stepped(1.0, if to < 1.0 && name == "seq" { -1.0 } else { 1.0 }, to)
                }
                [Some(from), Some(to), by, None] => {
                    self.stepped(from, by.unwrap_or(if to < from { -1.0 } else { 1.0 }), to)
                }
                [Some(from), Some(to), None, Some(count)] => self.spaced(from, to, count),
                _ => Err(malformed),
            },
            "range" | "arange" if language == Language::Python => {
                let (from, to, step) = match self.numbers(["start", "stop", "step"], given, span)? {
                    [Some(to), None, None] => (0.0, to, 1.0),
                    [Some(from), Some(to), step] => (from, to, step.unwrap_or(1.0)),
                    _ => return Err(Fault::Malformed("range(1, n)").at(span)),
                };
                self.stepped(from, step, from + step * (((to - from) / step).ceil() - 1.0))
            }
            "linspace" => match self.numbers(["start", "stop", "num"], given, span)? {
                [Some(from), Some(to), count] => {
                    self.spaced(from, to, count.unwrap_or(if language == Language::Python { 50.0 } else { 100.0 }))
                }
                _ => Err(Fault::Malformed("linspace(0, 1, 5)").at(span)),
            },
            _ => Err(Fault::UnknownFunction(name.into()).at(span)),
        }
    }

    /// `zeros(n)`, or MATLAB's `zeros(1, n)` and `zeros(size(x))`.
    fn filled(&mut self, fill: f64, sizes: &[Value<'a>], span: Span) -> Found<'a> {
        let sizes: Vec<f64> =
            sizes.iter().flat_map(Value::items).map(|size| self.fixed(size, span)).collect::<Result<_, _>>()?;
        let is_square = self.language == Language::Matlab && sizes.len() == 1;
        if sizes.iter().filter(|size| **size > 1.0).count() + usize::from(is_square) > 1 {
            return Err(Fault::CannotRead(Construct::Matrix).at(span));
        }
        let fill = self.number(fill);
        Ok(Value::array(self.repeated(&[fill], sizes.iter().product())?))
    }

    fn repetition_of(&mut self, name: &str, given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        let [Some(vector), times, each] = matched(["x", "times|repeats|reps", "each"], given, self.text)? else {
            return Err(Fault::Malformed("rep(0, n)").at(span));
        };
        let (items, mut made) = (vector.items(), Vec::new());
        let (counts, is_of_each) = match (times, each) {
            (Some(times), None) => {
                (times.clone(), name == "repeat" && self.language == Language::Python || times.items().len() > 1)
            }
            (None, Some(each)) => (each, true),
            _ => return Err(Fault::Malformed("rep(0, n)").at(span)),
        };
        if counts.items().len() > 1 && counts.items().len() != items.len() {
            return Err(Fault::UnequalLengths(items.len(), counts.items().len()).at(span));
        }
        for (run, count) in
            items.chunks(if is_of_each { 1 } else { items.len().max(1) }).zip(counts.items().iter().cycle())
        {
            let count = self.fixed(count, span)?;
            made.extend(self.repeated(run, count.trunc())?);
        }
        Ok(Value::array(made))
    }

    fn mean(&mut self, vector: &Value<'a>, lost: f64, span: Span) -> Found<'a> {
        let (total, count) =
            (self.reduced(Join::Sum, 0.0, vector, span)?, self.number(vector.items().len() as f64 - lost));
        self.operate(Operator::Divide, total, count, span)
    }

    fn variance(&mut self, vector: &Value<'a>, lost: f64, span: Span) -> Found<'a> {
        let (mean, two) = (self.mean(vector, 0.0, span)?, self.number(2.0));
        let gaps = self.operate(Operator::Subtract, vector.clone(), mean, span)?;
        let squares = self.operate(Operator::Power, gaps, two, span)?;
        self.mean(&squares, lost, span)
    }

    /// Halves are joined, so that the tree stays shallow.
    fn extreme(&mut self, name: &str, items: &[Value<'a>], span: Span) -> Found<'a> {
        let (left, right) = match items {
            [] => return Err(Fault::NoValue.at(span)),
            [only] => return self.scalar(only, span).map(Value::Scalar),
            _ => items.split_at(items.len() / 2),
        };
        let halves = [self.extreme(name, left, span)?, self.extreme(name, right, span)?];
        self.each_of(name, &halves, span)
    }

    fn sorted(&mut self, vector: &Value<'a>, span: Span) -> Result<Vec<Value<'a>>, FormulaError> {
        let mut keyed = vector
            .items()
            .iter()
            .map(|item| Ok((self.fixed(item, span)?, item.clone())))
            .collect::<Result<Vec<_>, FormulaError>>()?;
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(keyed.into_iter().map(|(_, item)| item).collect())
    }

    /// `None` unless the name is of a function of one whole vector.
    fn summary(
        &mut self,
        name: &str,
        vector: &Value<'a>,
        lost: f64,
        span: Span,
    ) -> Result<Option<Value<'a>>, FormulaError> {
        let (length, first) = (vector.items().len(), self.language.first_index());
        let found = match name {
            "sum" | "fsum" => self.reduced(Join::Sum, 0.0, vector, span),
            "prod" | "product" => self.reduced(Join::Product, 1.0, vector, span),
            "any" => self.reduced(Join::Any, 0.0, vector, span),
            "all" => self.reduced(Join::All, 1.0, vector, span),
            "mean" | "average" => self.mean(vector, 0.0, span),
            "var" => self.variance(vector, lost, span),
            "sd" | "std" => {
                self.variance(vector, lost, span).and_then(|variance| self.each_of("sqrt", &[variance], span))
            }
            "min" | "amin" | "minimum" => self.extreme("min", vector.items(), span),
            "max" | "amax" | "maximum" => self.extreme("max", vector.items(), span),
            "logsumexp" => {
                let terms = self.each_of("exp", std::slice::from_ref(vector), span)?;
                self.reduced(Join::Sum, 0.0, &terms, span).and_then(|total| self.each_of("ln", &[total], span))
            }
            "size" if self.language == Language::Matlab => {
                Ok(Value::array(vec![self.integer(1.0), self.integer(length as f64)]))
            }
            "length" | "len" | "numel" | "size" => Ok(self.integer(length as f64)),
            "shape" => Ok(Value::array(vec![self.integer(length as f64)])),
            "seq_along" | "eachindex" => self.stepped(first, 1.0, first + length as f64 - 1.0),
            "rev" | "reversed" | "reverse" => Ok(Value::array(vector.items().iter().rev().cloned().collect())),
            "sort" | "sorted" => self.sorted(vector, span).map(Value::array),
            "median" => self.sorted(vector, span).and_then(|items| {
                self.mean(
                    &Value::array(items.into_iter().take(length / 2 + 1).skip(length.saturating_sub(1) / 2).collect()),
                    0.0,
                    span,
                )
            }),
            "enumerate" => {
                let pair = |(index, item): (usize, &Value<'a>)| {
                    Value::array(vec![self.integer(first + index as f64), item.clone()])
                };
                Ok(Value::array(vector.items().iter().enumerate().map(pair).collect()))
            }
            _ => return Ok(None),
        };
        self.spend(length)?;
        self.whole_vector(vector, span)?;
        found.map(Some)
    }

    /// Calls a function on the items at each place of some vectors. `rest` go to every call.
    pub fn applied(
        &mut self,
        function: &Value<'a>,
        vectors: &[Value<'a>],
        rest: &[Given<'a>],
        span: Span,
    ) -> Found<'a> {
        self.zipped(vectors, span, &mut |unroller, items| {
            let given = items
                .iter()
                .map(|item| Given { label: None, value: item.clone(), span })
                .chain(rest.iter().cloned())
                .collect();
            unroller.invoke(function, given, span)
        })
    }

    /// `None` unless the name is of a function of vectors. The name is in lower case.
    pub fn of_vectors(
        &mut self,
        name: &str,
        mut given: Vec<Given<'a>>,
        span: Span,
    ) -> Result<Option<Value<'a>>, FormulaError> {
        let language = self.language;
        let lost = match given.iter().position(|given| given.label == Some("ddof")) {
            Some(place) => self.fixed(&given.remove(place).value, span)?,
            None => f64::from(language != Language::Python),
        };
        let values: Vec<Value> = given.iter().map(|given| given.value.clone()).collect();
        let is_labelled = given.iter().any(|given| given.label.is_some());
        self.spend(values.iter().map(|value| value.items().len()).sum())?;
        let flat = || Value::array(values.iter().flat_map(Value::items).cloned().collect());
        let found = match (name, &values[..]) {
            ("c" | "vcat", _) => Ok(flat()),
            ("seq" | "seq_len" | "range" | "arange" | "linspace", _) => self.sequence(name, given, span),
            ("rep" | "repeat" | "tile" | "fill", _) => self.repetition_of(name, given, span),
            ("sapply" | "lapply", [vector, function, ..]) => {
                self.applied(function, std::slice::from_ref(vector), &given[2..], span)
            }
            ("vapply", [vector, function, _]) => self.applied(function, std::slice::from_ref(vector), &[], span),
            _ if is_labelled => return Ok(None),
            ("map" | "mapply" | "arrayfun" | "broadcast", [function, vectors @ ..]) => {
                self.applied(function, vectors, &[], span)
            }
            ("array" | "tensor" | "unlist" | "collect" | "tuple", [Value::Vector(vector)]) => {
                Ok(Value::array(vector.items.to_vec()))
            }
            ("asarray" | "atleast_1d", [Value::Vector(vector)]) => Ok(Value::Vector(super::unroller::Vector {
                container: Container::Array,
                is_shared: true,
                items: Rc::clone(&vector.items),
            })),
            ("array" | "tensor" | "unlist" | "asarray" | "atleast_1d" | "copy", [only @ Value::Scalar(_)]) => {
                Ok(only.clone())
            }
            ("copy", [Value::Vector(vector)]) => Ok(Value::vector(vector.items.to_vec(), vector.container)),
            ("list", [only]) if language == Language::Python => {
                Ok(Value::vector(only.items().to_vec(), Container::List))
            }
            ("zeros" | "numeric" | "empty" | "ones", [_, ..]) => self.filled(f64::from(name == "ones"), &values, span),
            ("zeros_like" | "empty_like" | "ones_like", [_]) => {
                self.mapped(&values, span, &mut |unroller, _| Ok(unroller.terms.number(f64::from(name == "ones_like"))))
            }
            ("zip", [_, ..]) => {
                let length = values
                    .iter()
                    .map(|value| self.whole_vector(value, span).map(<[_]>::len))
                    .collect::<Result<Vec<_>, _>>()?
                    .into_iter()
                    .min();
                Ok(Value::array(
                    (0..length.unwrap_or(0))
                        .map(|index| Value::array(values.iter().map(|value| value.items()[index].clone()).collect()))
                        .collect(),
                ))
            }
            ("dot" | "sumproduct", [left, right]) => {
                self.operate(Operator::Dot, Value::array(left.items().to_vec()), right.clone(), span)
            }
            ("sum" | "prod", [function @ (Value::Closure(_) | Value::Builtin(_)), vector])
                if language == Language::Julia =>
            {
                let each = self.applied(function, std::slice::from_ref(vector), &[], span)?;
                return self.summary(name, &each, lost, span);
            }
            ("min" | "max", [_, _, ..]) if language != Language::Matlab => self.extreme(name, flat().items(), span),
            ("sum" | "prod" | "product" | "average" | "logsumexp", [_, _, ..])
                if matches!(language, Language::R | Language::Excel | Language::Plain) =>
            {
                return self.summary(name, &flat(), lost, span);
            }
            (_, [vector]) => return self.summary(name, vector, lost, span),
            _ => return Ok(None),
        };
        found.map(Some)
    }
}
