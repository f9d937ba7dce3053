//! Assignments, branches, loops and calls of the program's own functions.

use super::language::Language;
use super::syntax::{Form, Operator, Syntax};
use super::terms::{Join, TermId};
use super::unroller::{Closure, Container, Found, Frame, Given, Jump, Unroller, Value, letter_name};
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::tree::{Comparison, Expr};
use std::rc::Rc;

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

    fn assign(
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

    fn exit(&mut self, value: Value<'a>) -> Found<'a> {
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
