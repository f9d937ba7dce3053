//! The value of each expression of a program.

use super::language::Language;
use super::syntax::{Argument, Form, Operator, Syntax, stem};
use super::terms::Join;
use super::unroller::{Closure, Container, Found, Given, Jump, Unroller, Value, letter_name};
use super::words;
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::read::{self, Reading, Setting};
use crate::formula::tree::{Comparison, Expr};
use crate::formula::{catalogue, substitution};

/// Each level takes a frame of a small stack. It allows about 50 calls within calls.
const DEEPEST: usize = 260;

impl<'a> Unroller<'a> {
    pub fn evaluate(&mut self, syntax: &'a Syntax) -> Found<'a> {
        self.depth += 1;
        let found = if self.depth > DEEPEST {
            Err(Fault::CannotRead(Construct::EndlessRecursion).nowhere())
        } else {
            self.spend(1).and_then(|()| self.form(syntax))
        };
        self.depth -= 1;
        found.map_err(|error| FormulaError { span: error.span.or(Some(syntax.span)), ..error })
    }

    fn form(&mut self, syntax: &'a Syntax) -> Found<'a> {
        let span = syntax.span;
        match &syntax.form {
            Form::Number(digits) => self.literal(digits, span),
            Form::Name(name) => self.named(name, span),
            Form::Text(text) => Ok(Value::Text(text)),
            Form::Negative(inner) | Form::Not(inner) => self.negation(inner, matches!(syntax.form, Form::Not(_))),
            Form::Chain(first, rest) => self.chain(first, rest, span),
            Form::Compare(sides, comparisons) => self.comparison(sides, comparisons, span),
            Form::Range(bounds) => self.range(bounds, span),
            Form::Slice(_) => Err(Fault::Unexpected(":".into()).at(span)),
            Form::List(items) => self.list(items),
            Form::Call(callee, arguments) => self.call(callee, arguments, span),
            Form::Index(vector, index) => {
                let vector = self.evaluate(vector)?;
                self.index(&vector, index, span)
            }
            Form::Member(owner, name) => {
                let owner = self.evaluate(owner)?;
                self.member(owner, name, Vec::new(), span)
            }
            Form::Routine(routine) => {
                let (scope, bindings) = (self.frame.scope, self.scopes[self.frame.scope].bindings.clone());
                self.spend(bindings.len())?;
                // Python works defaults out where it meets them, and MATLAB's `@(x)` takes a copy of every value.
                let copy = self.open_scope(bindings, Some(scope));
                let scope = if self.language == Language::Matlab && routine.is_lambda { copy } else { scope };
                Ok(Value::Closure(Closure {
                    routine,
                    scope,
                    defaults_scope: (self.language == Language::Python).then_some(copy),
                }))
            }
            Form::Maths(_) => self.maths(span),
            Form::Assign { target, operator, value } => self.assignment(target, *operator, value, span),
            Form::If { condition, then, otherwise } => self.conditional(condition, then, otherwise.as_deref(), span),
            Form::Each { names, source, filter, body, collects } => {
                self.each(names, source, filter.as_deref(), body, *collects)
            }
            Form::Loop { condition, body, step } => self.counted_loop(condition, body, step),
            Form::Block(statements) => self.block(statements),
            Form::Return(value) => self.leave(value.as_deref()),
            Form::Stop => self.stop(span),
            Form::Break | Form::Continue => {
                self.frame.jump = Some(if matches!(syntax.form, Form::Break) { Jump::Break } else { Jump::Continue });
                Ok(Value::Nothing)
            }
            Form::Import(names) => {
                self.imports.extend(names.iter().map(|(alias, path)| (alias.as_str(), path.as_str())));
                Ok(Value::Nothing)
            }
            Form::Unreadable { error, .. } => Err(error.clone()),
        }
    }

    fn literal(&mut self, digits: &str, span: Span) -> Found<'a> {
        Ok(match words::number(digits, span)? {
            (value, 0.0) if digits.bytes().all(|byte| byte.is_ascii_digit()) => self.integer(value),
            (value, exponent) => Value::Scalar(self.terms.leaf(Expr::scientific(value, exponent))),
        })
    }

    /// A name with its import undone: `xp.exp` is `numpy.exp`.
    pub fn path(&self, name: &str) -> String {
        let found = self.imports.iter().rev().find(|(alias, _)| *alias == stem(name));
        found.map_or(name.into(), |(alias, path)| format!("{path}{}", &name[alias.len()..]))
    }

    /// The value that a dotted name starts with, and the rest of the name.
    fn owner<'n>(&self, name: &'n str) -> Option<(Value<'a>, &'n str)> {
        let (owner, rest) = name.split_once('.').filter(|_| self.language != Language::R)?;
        Some((self.lookup(owner)?.clone(), rest))
    }

    fn named(&mut self, name: &'a str, span: Span) -> Found<'a> {
        if let Some(value) = self.lookup(name) {
            return if let Value::Spoilt(error) = value { Err(FormulaError::clone(error)) } else { Ok(value.clone()) };
        } else if let Some((owner, rest)) = self.owner(name) {
            return self.member(owner, rest, Vec::new(), span);
        } else if let Some(last) = self.last_index.filter(|_| name == "end") {
            return Ok(self.integer(last as f64));
        }
        let path = self.path(name);
        if let Some(constant) = self.constant_named(&path) {
            Ok(constant)
        } else if self.assigned.contains(&name) {
            Err(Fault::NotYetGiven(name.into()).at(span))
        } else if path.contains('.')
            && (self.language != Language::R || catalogue::find(&path).is_some())
            && !path.starts_with("self.")
        {
            Ok(Value::Builtin(path.into()))
        } else {
            self.free_letter(name.trim_start_matches("self."), span)
        }
    }

    /// A name that is given no value gets a slider.
    pub fn free_letter(&mut self, name: &str, span: Span) -> Found<'a> {
        let letter = letter_name(name);
        let is_taken = self.defaults.iter().any(|(taken, _)| *taken == letter);
        if is_taken || !letter.starts_with(|c: char| c.is_ascii_alphabetic()) || !letter.is_ascii() {
            return Err(Fault::NotYetGiven(name.into()).at(span));
        }
        Ok(Value::Scalar(self.terms.leaf(Expr::Letter(letter))))
    }

    fn negation(&mut self, inner: &'a Syntax, is_logical: bool) -> Found<'a> {
        let (value, span) = (self.evaluate(inner)?, inner.span);
        self.mapped(&[value], span, &mut |unroller, value| {
            if is_logical {
                unroller.compare(value[0], Comparison::Equal, 0.0)
            } else {
                unroller.join(Join::Negative, value)
            }
        })
    }

    fn chain(&mut self, first: &'a Syntax, rest: &'a [(Operator, Syntax)], span: Span) -> Found<'a> {
        let mut left = self.evaluate(first)?;
        for (operator, next) in rest {
            left = if matches!(operator, Operator::AndThen | Operator::OrElse) {
                self.short_circuit(*operator, left, next, span)?
            } else {
                let right = self.evaluate(next)?;
                self.operate(*operator, left, right, span)?
            };
        }
        Ok(left)
    }

    fn comparison(&mut self, sides: &'a [Syntax], comparisons: &[Comparison], span: Span) -> Found<'a> {
        let sides: Vec<Value> = sides.iter().map(|side| self.evaluate(side)).collect::<Result<_, _>>()?;
        if let ([value, Value::Nothing], [comparison @ (Comparison::Equal | Comparison::Unequal)]) =
            (&sides[..], comparisons)
        {
            return Ok(self.integer(f64::from(matches!(value, Value::Nothing) == (*comparison == Comparison::Equal))));
        }
        if let ([Value::Text(a), Value::Text(b)], [comparison @ (Comparison::Equal | Comparison::Unequal)]) =
            (&sides[..], comparisons)
        {
            return Ok(self.integer(f64::from((a == b) == (*comparison == Comparison::Equal))));
        }
        self.mapped(&sides, span, &mut |unroller, sides| unroller.join(Join::Compare(comparisons.to_vec()), sides))
    }

    fn range(&mut self, bounds: &'a [Syntax], span: Span) -> Found<'a> {
        if self.language == Language::Excel {
            return Err(Fault::CannotRead(Construct::Cells).at(span));
        }
        let mut numbers = Vec::new();
        for bound in bounds {
            let value = self.evaluate(bound)?;
            numbers.push(self.fixed(&value, bound.span)?);
        }
        match numbers[..] {
            [from, to] => self.stepped(from, if to < from && self.language == Language::R { -1.0 } else { 1.0 }, to),
            [from, step, to] if self.language != Language::R => self.stepped(from, step, to),
            _ => Err(Fault::Malformed("1:n").at(span)),
        }
    }

    fn list(&mut self, items: &'a [Syntax]) -> Found<'a> {
        let values: Vec<Value> = items.iter().map(|item| self.evaluate(item)).collect::<Result<_, _>>()?;
        if self.language == Language::Matlab {
            self.spend(values.iter().map(|value| value.items().len()).sum())?;
            return Ok(Value::array(values.iter().flat_map(Value::items).cloned().collect()));
        }
        Ok(Value::vector(values, if self.language == Language::Python { Container::List } else { Container::Array }))
    }

    /// The index, in which `end` is the vector's length.
    pub fn index_into(&mut self, length: usize, index: &'a Syntax) -> Found<'a> {
        let outer = self.last_index.replace(length);
        let found = self.evaluate(index);
        self.last_index = outer;
        found
    }

    fn index(&mut self, vector: &Value<'a>, index: &'a Syntax, span: Span) -> Found<'a> {
        if let (Value::Record(_), Form::Text(name)) = (vector, &index.form) {
            return self.member(vector.clone(), name, Vec::new(), span);
        }
        self.whole_vector(vector, span)?;
        let Form::Slice(parts) = &index.form else {
            let index = self.index_into(vector.items().len(), index)?;
            return self.indexed(vector, &index, span);
        };
        let mut bounds = [None; 3];
        for (bound, part) in bounds.iter_mut().zip(parts) {
            if let Some(part) = part {
                let value = self.evaluate(part)?;
                *bound = Some(self.fixed(&value, part.span)?);
            }
        }
        self.sliced(vector, bounds)
    }

    /// The letters of a term that were given no value by the paste or by the link.
    pub fn unset_letters(&self, expr: &Expr) -> Vec<String> {
        expr.letters().into_iter().filter(|letter| !self.terms.values.iter().any(|(name, _)| name == letter)).collect()
    }

    /// The items of something that is used as a whole vector. One number serves, unless it holds a letter with no
    /// value: that is far more likely to be data that the paste left out than a slider.
    pub fn whole_vector<'v>(&mut self, value: &'v Value<'a>, span: Span) -> Result<&'v [Value<'a>], FormulaError> {
        if !matches!(value, Value::Vector(_)) {
            let id = self.scalar(value, span)?;
            self.spend(self.terms.size(id))?;
            let unset = self.unset_letters(&self.terms.expr(id));
            if !unset.is_empty() {
                return Err(Fault::MissingData(unset).at(span));
            }
        }
        Ok(value.items())
    }

    fn call(&mut self, callee: &'a Syntax, arguments: &'a [Argument], span: Span) -> Found<'a> {
        let name = callee.name();
        let own = name.and_then(|name| self.lookup(name)).cloned();
        if let (Some(vector @ (Value::Vector(_) | Value::Scalar(_))), Language::Matlab) = (&own, self.language) {
            return match arguments {
                [only] => self.index(vector, &only.value, span),
                _ => Err(Fault::CannotRead(Construct::Matrix).at(span)),
            };
        }
        // R looks past a number for a function of the same name, as with `beta` and `gamma`.
        let own =
            own.filter(|value| self.language != Language::R || !matches!(value, Value::Vector(_) | Value::Scalar(_)));
        let path = name.filter(|name| own.is_none() && self.owner(name).is_none()).map(|name| self.path(name));
        if let Some(path) = &path
            && let Some(found) = self.without_arguments(path, callee.span)
        {
            return found;
        }
        let mut given = self.given(arguments)?;
        if let (Some("base.broadcast"), Some(function)) = (name, arguments.first().and_then(|first| first.value.name()))
            && self.lookup(function).is_none()
        {
            given[0].value = Value::Builtin(function.into());
        }
        match (own, path, name.and_then(|name| self.owner(name)), &callee.form) {
            (Some(function), ..) => self.invoke(&function, given, span),
            (_, Some(path), ..) => self.builtin(&path, given, span, callee.span),
            (_, _, Some((owner, method)), _) => self.method(stem(name.unwrap_or_default()), owner, method, given, span),
            (.., Form::Member(owner, method)) => {
                let owner = self.law_or_value(owner, method)?;
                self.member(owner, method, given, span)
            }
            _ => {
                let function = self.evaluate(callee)?;
                self.invoke(&function, given, span)
            }
        }
    }

    pub fn given(&mut self, arguments: &'a [Argument]) -> Result<Vec<Given<'a>>, FormulaError> {
        let mut given = Vec::new();
        for Argument { label, value } in arguments {
            let unbound = value.name().filter(|name| self.lookup(name).is_none() && !self.assigned.contains(name));
            let found = match unbound {
                Some(flag @ ("T" | "F")) if label.is_some() && self.language == Language::R => {
                    self.integer(f64::from(flag == "T"))
                }
                // `exp` in `sapply(x, exp)`, but not `beta` or `df`, which are more often letters.
                Some(name)
                    if catalogue::find(name).is_some_and(|function| function.parameters.len() == 1)
                        && name != "gamma"
                        || label.as_deref() == Some("dtype") =>
                {
                    Value::Builtin(name.into())
                }
                _ => self.evaluate(value)?,
            };
            given.push(Given { label: label.as_deref(), value: found, span: value.span });
        }
        Ok(given)
    }

    /// Plain mathematics within a program, with the program's names put in.
    fn maths(&mut self, span: Span) -> Found<'a> {
        let scopes =
            std::iter::successors(self.scopes.get(self.frame.scope), |scope| Some(&self.scopes[scope.parent?]));
        let bindings: Vec<(String, Value)> =
            scopes.flat_map(|scope| &scope.bindings).map(|(name, value)| (letter_name(name), value.clone())).collect();
        let (mut known, mut values) = (Vec::new(), self.terms.values.clone());
        for (name, value) in &bindings {
            let is_vector = matches!(value, Value::Vector(_));
            for (index, item) in value.items().iter().enumerate() {
                let Value::Scalar(id) = *item else { continue };
                self.spend(self.terms.size(id))?;
                values.extend(self.terms.literal(id).map(|value| (name.clone(), value)).filter(|_| !is_vector));
                known.push((
                    if is_vector { format!("{name}_{}", index + 1) } else { name.clone() },
                    self.terms.expr(id),
                ));
            }
        }
        let declared: Vec<String> =
            bindings.iter().map(|(name, _)| name.clone()).chain(values.iter().map(|(name, _)| name.clone())).collect();
        let variable = known.iter().find(|(_, expr)| matches!(expr, Expr::Variable(0))).map(|(name, _)| name.as_str());
        let setting = Setting { axes: usize::from(variable.is_some()), declared: &declared };
        let formula = read::formula_with(
            &span.of(self.text),
            setting,
            Reading { values: &values, variable, is_logged: self.is_logged },
        )
        .map_err(|error| error.moved(span.start))?;
        let is_whole = |letter: &String| {
            !known.iter().any(|(name, _)| name == letter) && bindings.iter().any(|(name, _)| name == letter)
        };
        if let Some(name) = formula.expr.letters().into_iter().find(is_whole) {
            return Err(Fault::Unexpected(name).at(span));
        }
        let put_in = |expr: &Expr| {
            substitution::substituted(expr, &|letter| {
                known.iter().find(|(name, _)| name == letter).map(|(_, expr)| expr.clone())
            })
        };
        let mut size = 0;
        formula.expr.walk(&mut |expr| {
            size += if let Expr::Letter(letter) = expr {
                known.iter().find(|(name, _)| name == letter).map_or(1, |(_, expr)| expr.size())
            } else {
                1
            }
        });
        self.spend(4 * size)?;
        formula.conventions.into_iter().for_each(|convention| self.note(convention));
        self.defaults.extend(formula.defaults);
        self.terms.steering.extend(formula.steering);
        self.whole_range = formula.whole_range.map(|ends| ends.each_ref().map(put_in)).or(self.whole_range.take());
        Ok(Value::Scalar(self.terms.leaf(put_in(&formula.expr))))
    }
}
