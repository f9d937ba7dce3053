//! Blocks, branches, returns and loops.

use super::language::Language;
use super::syntax::{Form, Operator, Syntax};
use super::terms::{Join, TermId};
use super::unroller::{Container, Found, Jump, Unroller, Value};
use crate::formula::error::{Construct, Fault, Span};
use crate::formula::tree::Comparison;

type Branch<'a, 'b> = &'b mut dyn FnMut(&mut Unroller<'a>) -> Found<'a>;

impl<'a> Unroller<'a> {
    pub fn block(&mut self, statements: &'a [Syntax]) -> Found<'a> {
        // What is worked out and then dropped is most likely half of a broken line.
        let kept = statements.len().saturating_sub(usize::from(self.language.gives_last_value()));
        let is_lost = |(place, statement): &(usize, &Syntax)| *place < kept && statement.is_arithmetic();
        if let Some((_, lost)) = statements.iter().enumerate().find(is_lost) {
            return Err(Fault::Unused.at(lost.span));
        }
        let mut last = Value::Nothing;
        for statement in statements {
            if self.frame.jump.is_some() {
                break;
            }
            last = self.evaluate(statement)?;
        }
        Ok(last)
    }

    pub fn exit(&mut self, value: Value<'a>) -> Found<'a> {
        let mut condition = None;
        for step in self.frame.path.clone() {
            condition = Some(match condition {
                Some(earlier) => self.join(Join::All, &[earlier, step])?,
                None => step,
            });
        }
        self.frame.returns.push((condition, value));
        self.frame.jump = Some(Jump::Return);
        Ok(Value::Nothing)
    }

    pub fn leave(&mut self, value: Option<&'a Syntax>) -> Found<'a> {
        let value = match (value, self.frame.output) {
            (Some(value), _) => self.evaluate(value)?,
            (None, Some(output)) => self.local(output).map_or(Value::Nothing, |value| value.clone()),
            (None, None) => Value::Nothing,
        };
        if self.frame.jump.is_some() { Ok(Value::Nothing) } else { self.exit(value) }
    }

    /// Where the function raises an error, the formula is undefined.
    pub fn stop(&mut self, span: Span) -> Found<'a> {
        if self.frame.path.is_empty() && self.frame.returns.is_empty() {
            Err(Fault::Stops.at(span))
        } else {
            self.exit(Value::Nothing)
        }
    }

    /// Takes one way if the condition is constant. Otherwise it takes both, and joins what they leave.
    pub fn fork(
        &mut self,
        condition: TermId,
        then: Branch<'a, '_>,
        otherwise: Branch<'a, '_>,
        span: Span,
    ) -> Found<'a> {
        if let Some(truth) = self.constant(condition)? {
            return if truth != 0.0 { then(self) } else { otherwise(self) };
        }
        let (condition, scope, depth) = (self.truth(condition)?, self.frame.scope, self.frame.path.len());
        let before = self.scopes[scope].bindings.clone();
        self.spend(before.len())?;
        self.frame.path.push(condition);
        let first = then(self)?;
        let (first_jump, first_bindings) =
            (self.frame.jump.take(), std::mem::replace(&mut self.scopes[scope].bindings, before));
        self.frame.path.truncate(depth);
        // A return that comes earlier has already taken the places where the condition holds.
        if first_jump.is_none() {
            let opposite = self.compare(condition, Comparison::Equal, 0.0)?;
            self.frame.path.push(opposite);
        }
        let second = otherwise(self)?;
        self.frame.path.truncate(depth);
        match (first_jump, self.frame.jump) {
            (Some(Jump::Break | Jump::Continue), _) | (_, Some(Jump::Break | Jump::Continue)) => {
                Err(Fault::CannotRead(Construct::VaryingLength).at(span))
            }
            (Some(Jump::Return), _) => Ok(second),
            (None, Some(Jump::Return)) => {
                (self.frame.jump, self.scopes[scope].bindings) = (None, first_bindings);
                Ok(first)
            }
            (None, None) => {
                let second_bindings = std::mem::take(&mut self.scopes[scope].bindings);
                for (name, _) in first_bindings.iter().chain(&second_bindings) {
                    if self.local(name).is_none() {
                        let outer = self.lookup(name).cloned().unwrap_or(Value::Nothing);
                        let [then, otherwise] = [&first_bindings, &second_bindings].map(|bindings| {
                            bindings.iter().find(|(own, _)| own == name).map_or(&outer, |(_, value)| value).clone()
                        });
                        let value = self
                            .merged(condition, then, otherwise, span)
                            .unwrap_or_else(|error| Value::Spoilt(error.into()));
                        self.bind(name, value);
                    }
                }
                Ok(self.merged(condition, first, second, span).unwrap_or_else(|error| Value::Spoilt(error.into())))
            }
        }
    }

    pub fn conditional(
        &mut self,
        condition: &'a Syntax,
        then: &'a Syntax,
        otherwise: Option<&'a Syntax>,
        span: Span,
    ) -> Found<'a> {
        let test = self.evaluate(condition)?;
        let test = self.scalar(&test, condition.span)?;
        self.fork(
            test,
            &mut |unroller| unroller.evaluate(then),
            &mut |unroller| otherwise.map_or(Ok(Value::Nothing), |otherwise| unroller.evaluate(otherwise)),
            span,
        )
    }

    /// `a && b`. Python and JavaScript give one of the two values, and Julia may return from its right side.
    pub fn short_circuit(&mut self, operator: Operator, left: Value<'a>, right: &'a Syntax, span: Span) -> Found<'a> {
        let test = self.scalar(&left, span)?;
        let gives_values = matches!(self.language, Language::Python | Language::JavaScript | Language::Julia);
        let is_condition = matches!(right.form, Form::Compare(..) | Form::Not(_)) && self.terms.is_condition(test);
        if self.terms.varies(test) && (is_condition || !gives_values) {
            let right = self.evaluate(right)?;
            return self.operate(operator, left, right, span);
        }
        let truth = |unroller: &mut Self, value: Value<'a>| {
            if gives_values {
                return Ok(value);
            }
            let id = unroller.scalar(&value, span)?;
            unroller.truth(id).map(Value::Scalar)
        };
        let (look, stay): (Branch, Branch) =
            (&mut |unroller| unroller.evaluate(right).and_then(|value| truth(unroller, value)), &mut |unroller| {
                truth(unroller, left.clone())
            });
        if operator == Operator::AndThen {
            self.fork(test, look, stay, span)
        } else {
            self.fork(test, stay, look, span)
        }
    }

    /// After a loop's body: whether the loop goes on.
    fn goes_on(&mut self) -> bool {
        let jump = self.frame.jump.take_if(|jump| *jump != Jump::Return);
        self.frame.jump.is_none() && jump != Some(Jump::Break)
    }

    pub fn each(
        &mut self,
        names: &'a Syntax,
        source: &'a Syntax,
        filter: Option<&'a Syntax>,
        body: &'a Syntax,
        collects: bool,
    ) -> Found<'a> {
        let (vector, outer, mut made) = (self.evaluate(source)?, self.frame.scope, Vec::new());
        if collects {
            self.frame.scope = self.open_scope(Vec::new(), Some(outer));
        }
        for item in self.whole_vector(&vector, source.span)? {
            if let Some(name) = names.name() {
                self.bind(name, item.clone());
            } else {
                self.assign(names, None, item.clone())?;
            }
            if let Some(filter) = filter {
                let test = self.evaluate(filter)?;
                if self.fixed(&test, filter.span)? == 0.0 {
                    continue;
                }
            }
            let value = self.evaluate(body)?;
            made.extend(collects.then_some(value));
            if !self.goes_on() {
                break;
            }
        }
        self.frame.scope = outer;
        let container = if self.language == Language::Python { Container::List } else { Container::Array };
        Ok(if collects { Value::vector(made, container) } else { Value::Nothing })
    }

    pub fn counted_loop(&mut self, condition: &'a Syntax, body: &'a Syntax, step: &'a Syntax) -> Found<'a> {
        loop {
            let test = self.evaluate(condition)?;
            if self.fixed(&test, condition.span)? == 0.0 {
                return Ok(Value::Nothing);
            }
            self.evaluate(body)?;
            if !self.goes_on() {
                return Ok(Value::Nothing);
            }
            self.evaluate(step)?;
        }
    }
}
