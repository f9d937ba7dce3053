//! A program as it was written, in one form for every language. As in R, a statement is an expression too.

use crate::formula::error::{FormulaError, Span};
use crate::formula::tree::Comparison;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// MATLAB's and Julia's, without a dot. Of two vectors they mean matrices.
    MatrixMultiply,
    MatrixDivide,
    /// Python's `@` and R's `%*%`.
    Dot,
    FloorDivide,
    /// With the divisor's sign, and with the dividend's.
    Modulo,
    Remainder,
    Power,
    /// These two look at their right side only if they must.
    AndThen,
    OrElse,
    And,
    Or,
    In,
}

#[derive(Debug)]
pub struct Syntax {
    pub form: Form,
    pub span: Span,
}

#[derive(Debug)]
pub struct Argument {
    pub label: Option<String>,
    pub value: Syntax,
}

#[derive(Debug)]
pub struct Formal {
    pub name: String,
    pub default: Option<Syntax>,
    /// Declared as an `int`.
    pub is_integer: bool,
}

#[derive(Debug)]
pub struct Routine {
    pub formals: Vec<Formal>,
    pub body: Syntax,
    /// MATLAB's `y` in `function y = f(x)`.
    pub output: Option<String>,
    /// Its body is one expression, which is its value.
    pub is_lambda: bool,
}

#[derive(Debug)]
pub enum Form {
    Number(String),
    Name(String),
    Text(String),
    Negative(Box<Syntax>),
    Not(Box<Syntax>),
    /// Taken from left to right. A list, so that a long sum is still a shallow tree.
    Chain(Box<Syntax>, Vec<(Operator, Syntax)>),
    Compare(Vec<Syntax>, Vec<Comparison>),
    /// From, to and both included; or from, step, to.
    Range(Vec<Syntax>),
    /// Python's `from:to:step`, any of which may be left out.
    Slice(Vec<Option<Syntax>>),
    List(Vec<Syntax>),
    /// Runs `body` for each item of `source`. With `collects`, its values make a list.
    Each {
        names: Box<Syntax>,
        source: Box<Syntax>,
        filter: Option<Box<Syntax>>,
        body: Box<Syntax>,
        collects: bool,
    },
    /// C's `for`, after its start.
    Loop {
        condition: Box<Syntax>,
        body: Box<Syntax>,
        step: Box<Syntax>,
    },
    Call(Box<Syntax>, Vec<Argument>),
    Index(Box<Syntax>, Box<Syntax>),
    Member(Box<Syntax>, String),
    Routine(Box<Routine>),
    Assign {
        target: Box<Syntax>,
        operator: Option<Operator>,
        value: Box<Syntax>,
    },
    If {
        condition: Box<Syntax>,
        then: Box<Syntax>,
        otherwise: Option<Box<Syntax>>,
    },
    Block(Vec<Syntax>),
    Return(Option<Box<Syntax>>),
    Break,
    Continue,
    /// An error is raised.
    Stop,
    /// Each name, and the module's path that it stands for.
    Import(Vec<(String, String)>),
    /// Its span is for the reader of plain mathematics. These are the names in it.
    Maths(Vec<String>),
    /// It is refused if it is ever reached, or if a name that it may assign is needed.
    Unreadable {
        error: FormulaError,
        assigns: Vec<String>,
    },
}

/// The name that a dotted one starts with: `y` of `y.mean`.
pub fn stem(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

impl Syntax {
    pub fn name(&self) -> Option<&str> {
        if let Form::Name(name) = &self.form { Some(name) } else { None }
    }

    /// Whether it only works out a value, and so does nothing as a statement.
    pub fn is_arithmetic(&self) -> bool {
        match &self.form {
            Form::Chain(_, rest) => {
                !rest.iter().any(|(operator, _)| matches!(operator, Operator::AndThen | Operator::OrElse))
            }
            form => matches!(form, Form::Negative(_) | Form::Number(_) | Form::Compare(..)),
        }
    }

    pub fn is_plain_number(&self) -> bool {
        match &self.form {
            Form::Negative(inner) => matches!(inner.form, Form::Number(_)),
            form => matches!(form, Form::Number(_)),
        }
    }

    /// Whether it calls, anywhere within it, a function whose name passes the test.
    pub fn calls(&self, test: &dyn Fn(&str) -> bool) -> bool {
        matches!(&self.form, Form::Call(callee, _) if callee.name().is_some_and(test))
            || self.children().into_iter().any(|child| child.calls(test))
    }

    pub fn children(&self) -> Vec<&Self> {
        match &self.form {
            Form::Negative(inner) | Form::Not(inner) | Form::Member(inner, _) => vec![inner],
            Form::Chain(first, rest) => [&**first].into_iter().chain(rest.iter().map(|(_, next)| next)).collect(),
            Form::Compare(items, _) | Form::Range(items) | Form::List(items) | Form::Block(items) => {
                items.iter().collect()
            }
            Form::Slice(parts) => parts.iter().flatten().collect(),
            Form::Each { source, filter, body, .. } => {
                [source].into_iter().chain(filter).chain([body]).map(|part| &**part).collect()
            }
            Form::Loop { condition, body, step } => vec![condition, body, step],
            Form::Call(callee, arguments) => {
                [&**callee].into_iter().chain(arguments.iter().map(|argument| &argument.value)).collect()
            }
            Form::Index(vector, index) => vec![vector, index],
            Form::Routine(routine) => {
                routine.formals.iter().flat_map(|formal| &formal.default).chain([&routine.body]).collect()
            }
            Form::Assign { target, value, .. } => vec![value, target],
            Form::If { condition, then, otherwise } => {
                [condition, then].into_iter().chain(otherwise).map(|part| &**part).collect()
            }
            Form::Return(value) => value.iter().map(|value| &**value).collect(),
            _ => Vec::new(),
        }
    }

    /// The names that change when this is assigned to.
    pub fn targets(&self) -> Vec<&str> {
        match &self.form {
            Form::Name(name) => vec![name],
            Form::List(items) => items.iter().flat_map(Self::targets).collect(),
            Form::Index(whole, _) | Form::Call(whole, _) | Form::Member(whole, _) => whole.targets(),
            _ => Vec::new(),
        }
    }

    /// Each name that may change when this runs, once for each time that it is assigned.
    pub fn assigned<'a>(&'a self, within_routines: bool, names: &mut Vec<&'a str>) {
        match &self.form {
            Form::Assign { target, .. } | Form::Each { names: target, collects: false, .. } => {
                names.extend(target.targets())
            }
            Form::Unreadable { assigns, .. } => names.extend(assigns.iter().map(String::as_str)),
            Form::Routine(_) if !within_routines => return,
            // A method that is called for its own sake, as in `y.sort()`, may change its owner.
            Form::Block(statements) => names.extend(statements.iter().filter_map(Self::method_owner)),
            _ => {}
        }
        self.children().into_iter().for_each(|child| child.assigned(within_routines, names));
    }

    pub fn method_owner(&self) -> Option<&str> {
        let Form::Call(callee, _) = &self.form else { return None };
        Some(callee.name()?.split_once('.')?.0)
    }

    /// The names that this reads before it gives them a value itself. `bound` are those that have one already.
    pub fn free<'a>(&'a self, bound: &mut Vec<&'a str>, found: &mut Vec<&'a str>) {
        let mut read = |name: &'a str| {
            if !bound.contains(&name) && !bound.contains(&stem(name)) && !found.contains(&name) {
                found.push(name);
            }
        };
        match &self.form {
            Form::Name(name) => read(name),
            Form::Maths(names) => names.iter().for_each(|name| read(name)),
            Form::Assign { target, operator: None, value } if matches!(target.form, Form::Name(_) | Form::List(_)) => {
                value.free(bound, found);
                bound.extend(target.targets());
            }
            Form::Each { names, source, .. } => {
                source.free(bound, found);
                let outer = bound.len();
                bound.extend(names.targets());
                self.children().into_iter().skip(1).for_each(|child| child.free(bound, found));
                bound.truncate(outer);
            }
            Form::Routine(routine) => {
                let outer = bound.len();
                routine
                    .formals
                    .iter()
                    .flat_map(|formal| &formal.default)
                    .for_each(|default| default.free(bound, found));
                bound.extend(routine.formals.iter().map(|formal| formal.name.as_str()));
                routine.body.free(bound, found);
                bound.truncate(outer);
            }
            _ => self.children().into_iter().for_each(|child| child.free(bound, found)),
        }
    }

    pub fn free_names(&self) -> Vec<&str> {
        let mut found = Vec::new();
        self.free(&mut Vec::new(), &mut found);
        found
    }
}
