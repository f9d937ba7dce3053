//! What is known while a program is unrolled: its values, its scopes, and the work that is left.
//!
//! Nothing is run. Each number is a term in the variable, and a branch that depends on it is taken both ways.

use super::language::Language;
use super::statements::Script;
use super::syntax::Routine;
use super::terms::{Join, Made, TermId, Terms};
use crate::formula::error::{Construct, Fault, FormulaError, Span};
use crate::formula::function::Function;
use crate::formula::graph::Values;
use crate::formula::tree::{Comparison, Convention, Expr};
use crate::formula::{catalogue, names};
use std::rc::Rc;

/// Enough for the largest formula, and few enough to run out in a few hundredths of a second.
pub const MOST_STEPS: usize = 400_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    /// Arithmetic acts on each item.
    Array,
    /// Python's, which `+` joins and `*` repeats.
    List,
}

#[derive(Clone)]
pub struct Vector<'a> {
    pub items: Rc<Vec<Value<'a>>>,
    pub container: Container,
    /// Another name may stand for the very same vector, so it must not be changed.
    pub is_shared: bool,
}

#[derive(Clone)]
pub struct Closure<'a> {
    pub routine: &'a Routine,
    pub scope: usize,
    /// Where the defaults are worked out, if not at each call.
    pub defaults_scope: Option<usize>,
}

#[derive(Clone)]
pub struct Given<'a> {
    pub label: Option<&'a str>,
    pub value: Value<'a>,
    pub span: Span,
}

/// A distribution with its parameters, as SciPy and Julia make them.
pub struct Law<'a> {
    pub density: &'static Function,
    pub parameters: Vec<Given<'a>>,
}

#[derive(Clone)]
pub enum Value<'a> {
    Scalar(TermId),
    Vector(Vector<'a>),
    Closure(Closure<'a>),
    /// A function that is not the program's own, by its full name.
    Builtin(Rc<str>),

    Law(Rc<Law<'a>>),
    /// R's list or Python's dictionary, with a name for each value.
    Record(Rc<Bindings<'a>>),
    Text(&'a str),
    Nothing,
    /// Its statement could not be read. That is refused only if the value is used.
    Spoilt(Rc<FormulaError>),
}

pub type Found<'a> = Result<Value<'a>, FormulaError>;

impl<'a> Value<'a> {
    pub fn vector(items: Vec<Self>, container: Container) -> Self {
        Self::Vector(Vector { items: Rc::new(items), container, is_shared: false })
    }

    pub fn array(items: Vec<Self>) -> Self {
        Self::vector(items, Container::Array)
    }

    /// A list as an array, on whose items arithmetic acts.
    pub fn as_array(&self) -> Self {
        if let Self::Vector(vector) = self {
            Self::Vector(Vector { container: Container::Array, ..vector.clone() })
        } else {
            self.clone()
        }
    }

    /// A number counts as a vector of one, since functions are written for many x at once.
    pub fn items(&self) -> &[Self] {
        if let Self::Vector(vector) = self { &vector.items } else { std::slice::from_ref(self) }
    }
}

pub type Bindings<'a> = Vec<(&'a str, Value<'a>)>;

pub struct Scope<'a> {
    pub bindings: Bindings<'a>,
    pub parent: Option<usize>,
}

impl<'a> Scope<'a> {
    pub fn bind(&mut self, name: &'a str, value: Value<'a>) {
        match self.bindings.iter_mut().find(|(own, _)| *own == name) {
            Some((_, slot)) => *slot = value,
            None => self.bindings.push((name, value)),
        }
    }
}

/// Why the statements that follow are not reached.
#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Return,
    Break,
    Continue,
}

/// One call of one of the program's functions.
#[derive(Default)]
pub struct Frame<'a> {
    pub scope: usize,
    /// The conditions under which the present statement is reached.
    pub path: Vec<TermId>,
    /// Each return so far, with its condition, if it has one. The first that holds counts.
    pub returns: Vec<(Option<TermId>, Value<'a>)>,
    pub jump: Option<Jump>,
    /// MATLAB's name for the result.
    pub output: Option<&'a str>,
}

pub struct Unroller<'a> {
    pub text: &'a str,
    pub language: Language,
    pub terms: Terms,
    /// The first is the program's own.
    pub scopes: Vec<Scope<'a>>,
    pub frame: Frame<'a>,
    /// Each name that the program assigns anywhere, once for each time.
    pub assigned: Vec<&'a str>,
    /// Each imported name, and the path that it stands for.
    pub imports: Vec<(&'a str, &'a str)>,
    /// The letters that plain numbers have become, with those numbers.
    pub defaults: Vec<(String, f64)>,
    /// The place of each of those numbers, and its letter.
    pub letters: Vec<(Span, TermId)>,
    pub declarations: &'a [Span],
    pub is_logged: bool,
    pub conventions: Vec<Convention>,
    /// The ends of a trailing `x = 0, 1, 2, …`.
    pub whole_range: Option<[Expr; 2]>,
    /// The length of the vector that is being indexed, for `end`.
    pub last_index: Option<usize>,
    /// The condition of the assignment `y[x > 0] = …` whose right side is being read.
    pub mask: Option<TermId>,
    pub steps: usize,
    pub depth: usize,
}

/// The letter that stands for a program's name, in the spelling of the `with` key.
pub fn letter_name(name: &str) -> String {
    names::canonical(name.replace('$', "").replace('.', "_").trim_start_matches('_'))
}

impl<'a> Unroller<'a> {
    pub fn new(text: &'a str, language: Language, script: &'a Script, values: &Values) -> Self {
        let mut assigned = Vec::new();
        script.statements.iter().for_each(|statement| statement.assigned(true, &mut assigned));
        let mut terms = Terms::default();
        terms.values = values.to_vec();
        Self {
            text,
            language,
            terms,
            scopes: vec![Scope { bindings: Vec::new(), parent: None }],
            frame: Frame::default(),
            assigned,
            imports: Vec::new(),
            defaults: Vec::new(),
            letters: Vec::new(),
            declarations: &script.declarations,
            is_logged: script.conventions.contains(&Convention::Logarithm),
            conventions: script.conventions.clone(),
            whole_range: None,
            last_index: None,
            mask: None,
            steps: 0,
            depth: 0,
        }
    }

    pub fn variable(&mut self, axis: usize) -> Value<'a> {
        Value::Scalar(self.terms.leaf(Expr::Variable(axis)))
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), FormulaError> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MOST_STEPS { Err(Fault::TooLarge.nowhere()) } else { Ok(()) }
    }

    pub fn note(&mut self, convention: Convention) {
        if !self.conventions.contains(&convention) {
            self.conventions.push(convention);
        }
    }

    pub fn open_scope(&mut self, bindings: Bindings<'a>, parent: Option<usize>) -> usize {
        self.scopes.push(Scope { bindings, parent });
        self.scopes.len() - 1
    }

    pub fn local(&mut self, name: &str) -> Option<&mut Value<'a>> {
        self.scopes[self.frame.scope].bindings.iter_mut().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    pub fn lookup(&self, name: &str) -> Option<&Value<'a>> {
        let mut scopes =
            std::iter::successors(self.scopes.get(self.frame.scope), |scope| Some(&self.scopes[scope.parent?]));
        scopes.find_map(|scope| scope.bindings.iter().find(|(own, _)| *own == name).map(|(_, value)| value))
    }

    pub fn bind(&mut self, name: &'a str, value: Value<'a>) {
        self.scopes[self.frame.scope].bind(name, value);
    }

    pub fn number(&mut self, value: f64) -> Value<'a> {
        Value::Scalar(self.terms.number(value))
    }

    pub fn integer(&mut self, value: f64) -> Value<'a> {
        Value::Scalar(self.terms.integer(value))
    }

    pub fn join(&mut self, join: Join, operands: &[TermId]) -> Made {
        self.spend(1)?;
        self.terms.join(join, operands)
    }

    /// A call to a function that the catalogue is known to hold.
    pub fn apply(&mut self, name: &str, operands: &[TermId], span: Span) -> Made {
        let function = catalogue::find(name).ok_or_else(|| Fault::UnknownFunction(name.into()).at(span))?;
        self.join(Join::Call(function, span), operands)
    }

    pub fn compare(&mut self, id: TermId, comparison: Comparison, value: f64) -> Made {
        let value = self.terms.number(value);
        self.join(Join::Compare(vec![comparison]), &[id, value])
    }

    /// A number as a condition.
    pub fn truth(&mut self, id: TermId) -> Made {
        if self.terms.is_condition(id) { Ok(id) } else { self.compare(id, Comparison::Unequal, 0.0) }
    }

    pub fn scalar(&mut self, value: &Value<'a>, span: Span) -> Made {
        match value {
            Value::Scalar(id) => Ok(*id),
            Value::Vector(vector) if vector.items.len() == 1 => self.scalar(&vector.items[0], span),
            Value::Vector(vector) => Err(Fault::ManyValues(vector.items.len()).at(span)),
            Value::Spoilt(error) => Err(FormulaError::clone(error)),
            Value::Text(_) => Err(Fault::CannotRead(Construct::Text).at(span)),
            Value::Record(entries) => Err(Fault::ManyValues(entries.len()).at(span)),
            Value::Nothing => Err(Fault::NoValue.at(span)),
            Value::Closure(_) | Value::Builtin(_) | Value::Law(..) => {
                Err(Fault::NotCalled(span.of(self.text)).at(span))
            }
        }
    }

    /// `None` if it depends on the variable.
    pub fn constant(&mut self, id: TermId) -> Result<Option<f64>, FormulaError> {
        if !self.terms.varies(id) && self.terms.literal(id).is_none() {
            // Working it out costs many times what a step does.
            self.spend(4 * self.terms.size(id))?;
        }
        self.terms.value(id)
    }

    /// A count, a bound or an index, which the variable must not decide.
    pub fn fixed(&mut self, value: &Value<'a>, span: Span) -> Result<f64, FormulaError> {
        let id = self.scalar(value, span)?;
        self.constant(id)?.ok_or(Fault::CannotRead(Construct::VaryingLength).at(span))
    }

    /// Applies `each` to the numbers, or to the items at each place of the vectors among them.
    pub fn mapped(
        &mut self,
        values: &[Value<'a>],
        span: Span,
        each: &mut dyn FnMut(&mut Self, &[TermId]) -> Made,
    ) -> Found<'a> {
        let mut terms = Vec::new();
        self.zipped(values, span, &mut |unroller, items| {
            terms.clear();
            for item in items {
                if matches!(item, Value::Vector(vector) if vector.items.len() != 1) {
                    return Err(Fault::CannotRead(Construct::Matrix).at(span));
                }
                terms.push(unroller.scalar(item, span)?);
            }
            each(unroller, &terms).map(Value::Scalar)
        })
    }

    /// As `mapped`, for items of any kind.
    pub fn zipped(
        &mut self,
        values: &[Value<'a>],
        span: Span,
        each: &mut dyn FnMut(&mut Self, &[Value<'a>]) -> Found<'a>,
    ) -> Found<'a> {
        if !values.iter().any(|value| matches!(value, Value::Vector(_))) {
            return each(self, values);
        }
        let mut lengths = values.iter().map(|value| value.items().len()).filter(|length| *length != 1);
        let length = lengths.next().unwrap_or(1);
        if let Some(other) = lengths.find(|other| *other != length) {
            return Err(Fault::UnequalLengths(length, other).at(span));
        }
        let at = |index: usize| {
            values.iter().map(|value| value.items()[index % value.items().len()].clone()).collect::<Vec<_>>()
        };
        Ok(Value::array((0..length).map(|index| each(self, &at(index))).collect::<Result<_, _>>()?))
    }

    /// `then` where the condition holds, and `otherwise` elsewhere. Where one of them is nothing, so is the formula.
    pub fn merged(&mut self, condition: TermId, then: Value<'a>, otherwise: Value<'a>, span: Span) -> Found<'a> {
        let is_same = match (&then, &otherwise) {
            (Value::Nothing, Value::Nothing) => true,
            (Value::Vector(a), Value::Vector(b)) => Rc::ptr_eq(&a.items, &b.items),
            (Value::Closure(a), Value::Closure(b)) => std::ptr::eq(a.routine, b.routine),
            (Value::Builtin(a), Value::Builtin(b)) => a == b,
            (Value::Law(a), Value::Law(b)) => Rc::ptr_eq(a, b),
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Record(a), Value::Record(b)) => Rc::ptr_eq(a, b),
            _ => false,
        };
        if is_same {
            return Ok(then);
        }
        let sides =
            [then, otherwise].map(|side| if matches!(side, Value::Nothing) { self.number(f64::NAN) } else { side });
        if let [Value::Vector(a), Value::Vector(b)] = &sides
            && a.items.len() != b.items.len()
        {
            return Err(Fault::CannotRead(Construct::VaryingLength).at(span));
        }
        let mut merged = self.mapped(&sides, span, &mut |unroller, sides| {
            unroller.join(Join::Choice, &[condition, sides[0], sides[1]])
        })?;
        if let (Value::Vector(merged), Value::Vector(own)) = (&mut merged, &sides[0]) {
            (merged.container, merged.is_shared) = (own.container, own.is_shared);
        }
        Ok(merged)
    }
}
