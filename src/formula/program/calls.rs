//! Calls of the program's own functions.

use super::language::Language;
use super::unroller::{Closure, Found, Frame, Given, Jump, Unroller, Value};
use crate::formula::error::{Fault, FormulaError, Span};

impl<'a> Unroller<'a> {
    /// Names first, then the rest in order. `is_target` makes letters of the defaults that are plain numbers.
    fn bind_arguments(
        &mut self,
        closure: &Closure<'a>,
        given: Vec<Given<'a>>,
        is_target: bool,
        span: Span,
    ) -> Result<(), FormulaError> {
        let formals = &closure.routine.formals;
        let (named, placed): (Vec<_>, Vec<_>) = given.into_iter().partition(|given| given.label.is_some());
        for Given { label, mut value, span } in named.into_iter().chain(placed) {
            let formal = formals
                .iter()
                .find(|formal| label.is_none_or(|label| label == formal.name) && self.local(&formal.name).is_none());
            let formal = formal
                .ok_or_else(|| Fault::Unexpected(label.map_or_else(|| span.of(self.text), String::from)).at(span))?;
            match &mut value {
                Value::Vector(vector) => vector.is_shared = true,
                Value::Scalar(id) if self.language == Language::C => {
                    let is_cut = formal.is_integer && !is_target && !self.terms.is_integer(*id);
                    let whole = if is_cut { self.apply("trunc", &[*id], span)? } else { *id };
                    *id = self.terms.typed(whole, formal.is_integer);
                }
                _ => {}
            }
            self.bind(&formal.name, value);
        }
        for formal in formals {
            if self.local(&formal.name).is_none() {
                let default =
                    formal.default.as_ref().ok_or_else(|| Fault::NotYetGiven(formal.name.clone()).at(span))?;
                let own = self.frame.scope;
                self.frame.scope = closure.defaults_scope.unwrap_or(own);
                let value = self.evaluate(default).unwrap_or_else(|error| Value::Spoilt(error.into()));
                self.frame.scope = own;
                let value = if is_target { self.as_letter(&formal.name, default, value) } else { value };
                self.bind(&formal.name, value);
            }
        }
        Ok(())
    }

    fn run_body(&mut self, closure: &Closure<'a>, given: Vec<Given<'a>>, is_target: bool, span: Span) -> Found<'a> {
        self.bind_arguments(closure, given, is_target, span)?;
        let last = self.evaluate(&closure.routine.body)?;
        self.returned(Some(last).filter(|_| closure.routine.is_lambda || self.language.gives_last_value()), span)
    }

    /// The value of a body that has been read to its end. `last` counts where nothing has returned.
    pub fn returned(&mut self, last: Option<Value<'a>>, span: Span) -> Found<'a> {
        if self.frame.jump != Some(Jump::Return) {
            self.frame.jump = None;
            match last {
                Some(last) => self.exit(last),
                None => self.leave(None),
            }?;
        }
        let mut returns = std::mem::take(&mut self.frame.returns).into_iter().rev();
        let (_, mut value) = returns.next().unwrap_or((None, Value::Nothing));
        for (condition, earlier) in returns {
            value = match condition {
                Some(condition) => self.merged(condition, earlier, value, span)?,
                None => earlier,
            };
        }
        Ok(value)
    }

    pub fn enter(&mut self, closure: &Closure<'a>, given: Vec<Given<'a>>, is_target: bool, span: Span) -> Found<'a> {
        let scope = self.open_scope(Vec::new(), Some(closure.scope));
        let outer = std::mem::replace(
            &mut self.frame,
            Frame { scope, output: closure.routine.output.as_deref(), ..Frame::default() },
        );
        let found = self.run_body(closure, given, is_target, span);
        self.frame = outer;
        found
    }

    pub fn invoke(&mut self, function: &Value<'a>, given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        match function {
            Value::Closure(closure) => self.enter(closure, given, false, span),
            Value::Builtin(path) => self.builtin(path, given, span, span),
            Value::Spoilt(error) => Err(FormulaError::clone(error)),
            _ => Err(Fault::UnknownFunction(span.of(self.text).split('(').next().unwrap_or_default().into()).at(span)),
        }
    }
}
