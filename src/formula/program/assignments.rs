//! What an assignment does: to a name, to several, or to an item of a vector.

use super::language::Language;
use super::syntax::{Form, Operator, Syntax};
use super::unroller::{Container, Found, Unroller, Value, letter_name};
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::tree::Expr;
use std::rc::Rc;

impl<'a> Unroller<'a> {
    /// A plain number becomes a letter with that value, and so gets a slider.
    pub fn as_letter(&mut self, name: &str, syntax: &Syntax, value: Value<'a>) -> Value<'a> {
        let (letter, Value::Scalar(id)) = (letter_name(name), &value) else { return value };
        let is_free = letter.is_ascii()
            && letter.starts_with(char::is_alphabetic)
            && !matches!(letter.as_str(), "pi" | "e")
            && !self.defaults.iter().any(|(taken, _)| *taken == letter);
        let Some(number) = self.terms.literal(*id).filter(|_| is_free && syntax.is_plain_number()) else {
            return value;
        };
        self.defaults.push((letter.clone(), number));
        // A value that the link gives stands earlier, and so counts.
        self.terms.values.push((letter.clone(), number));
        let term = self.terms.leaf(Expr::Letter(letter));
        Value::Scalar(self.terms.typed(term, self.terms.is_integer(*id)))
    }

    pub fn assign(
        &mut self,
        target: &'a Syntax,
        source: Option<&'a Syntax>,
        mut value: Value<'a>,
    ) -> Result<(), FormulaError> {
        match &target.form {
            Form::Name(name) => {
                if let Some(source) =
                    source.filter(|_| self.assigned.iter().filter(|other| *other == name).count() == 1)
                {
                    value = self.remembered_letter(name, source, value);
                }
                if let (Value::Vector(vector), Some(other)) =
                    (&mut value, source.and_then(Syntax::name).filter(|_| self.language.shares_vectors()))
                {
                    vector.is_shared = true;
                    if let Some(Value::Vector(original)) = self.local(other) {
                        original.is_shared = true;
                    }
                }
                // In C a name keeps its type.
                if let (Language::C, Value::Scalar(new), Some(&mut Value::Scalar(old))) =
                    (self.language, &value, self.local(name))
                {
                    let is_integer = self.terms.is_integer(old);
                    let new = if is_integer && !self.terms.is_integer(*new) {
                        self.apply("trunc", &[*new], target.span)?
                    } else {
                        *new
                    };
                    value = Value::Scalar(self.terms.typed(new, is_integer));
                }
                self.bind(name, value);
            }
            Form::List(targets) => {
                let items = self.whole_vector(&value, target.span)?;
                if targets.len() != items.len() {
                    return Err(Fault::UnequalLengths(targets.len(), items.len()).at(target.span));
                }
                let sources =
                    source.and_then(|source| if let Form::List(sources) = &source.form { Some(sources) } else { None });
                for (index, (target, item)) in targets.iter().zip(items).enumerate() {
                    self.assign(target, sources.and_then(|sources| sources.get(index)), item.clone())?;
                }
            }
            _ => return Err(Fault::Unexpected(target.span.of(self.text)).at(target.span)),
        }
        Ok(())
    }

    /// A helper's constant is the same letter at each of its calls.
    fn remembered_letter(&mut self, name: &str, source: &Syntax, value: Value<'a>) -> Value<'a> {
        if let Some((_, id)) = self.letters.iter().find(|(span, _)| *span == source.span) {
            return Value::Scalar(*id);
        }
        let known = self.defaults.len();
        let value = self.as_letter(name, source, value);
        if let (Value::Scalar(id), true) = (&value, self.defaults.len() > known) {
            self.letters.push((source.span, *id));
        }
        value
    }

    /// Takes a vector out of its name in order to change it.
    pub fn take_to_change(&mut self, name: &'a str, span: Span) -> Found<'a> {
        let own = self.local(name).map(|slot| std::mem::replace(slot, Value::Nothing));
        let is_outer = own.is_none();
        match own.or_else(|| self.lookup(name).cloned()) {
            Some(Value::Spoilt(error)) => Err(FormulaError::clone(&error)),
            Some(Value::Vector(vector)) if self.language.shares_vectors() && (is_outer || vector.is_shared) => {
                Err(Fault::CannotRead(Construct::OuterAssignment).at(span))
            }
            Some(Value::Vector(vector)) => {
                self.spend(if Rc::strong_count(&vector.items) > 1 { vector.items.len() } else { 0 })?;
                Ok(Value::Vector(vector))
            }
            Some(value) => Ok(value),
            None if self.language == Language::Matlab => Ok(Value::array(Vec::new())),
            None => Err(Fault::NotYetGiven(name.into()).at(span)),
        }
    }

    /// `y[i] = …`, or `y[x > 0] = …` for a y that stands for one number at each x.
    fn assign_item(
        &mut self,
        whole: &'a Syntax,
        index: &'a Syntax,
        operator: Option<Operator>,
        source: &'a Syntax,
        span: Span,
    ) -> Found<'a> {
        let name = whole.name().ok_or(Fault::CannotRead(Construct::Matrix).at(span))?;
        let length = self.lookup(name).map_or(0, |value| value.items().len());
        let index = self.index_into(length, index)?;
        let id = self.scalar(&index, span)?;
        let outer = std::mem::replace(&mut self.mask, Some(id).filter(|id| self.terms.is_condition(*id)));
        let new = self.evaluate(source);
        self.mask = outer;
        let (mut new, old) = (new?, self.take_to_change(name, whole.span)?);
        let (mut items, container) = match old {
            Value::Vector(vector) => (Rc::unwrap_or_clone(vector.items), vector.container),
            single => (vec![single], Container::Array),
        };
        let position = if self.terms.is_condition(id) && items.len() == 1 {
            0
        } else {
            let index = self.fixed(&index, span)?;
            if index == items.len() as f64 + 1.0 && !self.language.shares_vectors() {
                items.push(Value::Nothing);
            }
            self.position(index, items.len(), span)?
        };
        if let Some(operator) = operator {
            new = self.operate(operator, items[position].clone(), new, span)?;
        }
        new = Value::Scalar(self.scalar(&new, source.span)?);
        items[position] = if self.terms.is_condition(id) {
            self.merged(id, new.clone(), items[position].clone(), span)?
        } else {
            new.clone()
        };
        self.bind(name, Value::vector(items, container));
        Ok(new)
    }

    pub fn assignment(
        &mut self,
        target: &'a Syntax,
        operator: Option<Operator>,
        source: &'a Syntax,
        span: Span,
    ) -> Found<'a> {
        match &target.form {
            Form::Index(whole, index) => return self.assign_item(whole, index, operator, source, span),
            Form::Call(whole, arguments) if self.language == Language::Matlab && arguments.len() == 1 => {
                return self.assign_item(whole, &arguments[0].value, operator, source, span);
            }
            _ => {}
        }
        // In these languages it would change the outer name, for every later call.
        if let Some(name) = target.name()
            && (operator.is_some() || self.language.has_braces() && !self.is_declared(span))
            && self.local(name).is_none()
            && self.lookup(name).is_some()
        {
            return Err(Fault::CannotRead(Construct::OuterAssignment).at(target.span));
        }
        let mut value = self.evaluate(source)?;
        if let Some(operator) = operator {
            let old = self.evaluate(target)?;
            if matches!(&old, Value::Vector(vector) if vector.is_shared && self.language == Language::Python) {
                return Err(Fault::CannotRead(Construct::OuterAssignment).at(target.span));
            }
            value = self.operate(operator, old, value, span)?;
        } else if let (Some(name), true) = (target.name(), self.is_declared(span)) {
            self.bind(name, Value::Nothing);
        }
        if self.frame.jump.is_none() {
            self.assign(target, Some(source).filter(|_| operator.is_none()), value.clone())?;
        }
        Ok(value)
    }

    fn is_declared(&self, span: Span) -> bool {
        self.declarations.contains(&span)
    }
}
