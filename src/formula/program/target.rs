//! From a program to one formula: which function is the target, what its variable is, and what was left out.

use super::language::{Language, is_cell};
use super::outline::{self, Defined};
use super::statements::{self, Script};
use super::syntax::{Form, Syntax};
use super::unroller::{Closure, Found, Given, Unroller, Value, letter_name};
use super::{library, prompts};
use crate::formula::catalogue;
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::graph::Values;
use crate::formula::names::LIKELY_VARIABLES;
use crate::formula::tree::{Convention, Formula};

/// Names that seldom stand for the variable while there is another.
const DATA_NAMES: &str = "self data dat obs observations sample samples xs ys counts params";

/// Whether the text gives f, ln f or −ln f.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Scale {
    #[default]
    Plain,
    Logarithm,
    NegativeLogarithm,
}

/// What the link says about how to read a target.
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    pub axes: usize,
    pub values: &'a Values,
    pub function: Option<&'a str>,
    pub variable: Option<&'a str>,
    pub scale: Scale,
}

pub struct Program {
    text: String,
    language: Language,
    script: Script,
}

/// What is unrolled: a function's body, or a statement of the program itself.
#[derive(Clone, Copy)]
enum Target<'a> {
    Function(Defined<'a>),
    Statement(usize),
}

impl Request<'_> {
    fn gives(&self, name: &str) -> bool {
        self.values.iter().any(|(letter, _)| *letter == letter_name(name))
    }
}

/// `blanked` is the text without its prompts.
fn language(text: &str, blanked: &str) -> Option<Language> {
    Language::of(blanked).or_else(|| Language::of(text)).or((blanked != text).then_some(Language::Plain))
}

pub fn is_program(text: &str) -> bool {
    language(text, &prompts::blanked(text)).is_some()
}

impl Program {
    /// `None` for mathematics that is no program.
    pub fn new(text: &str) -> Option<Self> {
        let blanked = prompts::blanked(text);
        let language = language(text, &blanked)?;
        Some(Self { script: statements::script(&blanked, language), text: blanked, language })
    }

    /// Whether nothing marks it as one language's code.
    pub fn is_plain(&self) -> bool {
        self.language == Language::Plain
    }

    /// The names of the functions that could be the target.
    pub fn functions(&self) -> Vec<String> {
        outline::functions(&self.script.statements, &self.text)
            .iter()
            .map(|function| function.name.to_string())
            .filter(|name| !name.is_empty())
            .collect()
    }

    /// The name of the function that is the target, if one is.
    pub fn function(&self, request: Request) -> Option<String> {
        if let Ok(Target::Function(function)) = self.target(request) { Some(function.name.into()) } else { None }
    }

    /// The names that could be the variable, the likeliest first.
    pub fn variables(&self, request: Request) -> Vec<String> {
        self.target(request)
            .map(|target| self.candidates(target, request).into_iter().map(String::from).collect())
            .unwrap_or_default()
    }

    fn is_assigned(&self, name: &str) -> bool {
        self.script
            .statements
            .iter()
            .any(|statement| outline::grid(statement).is_none() && outline::assigned(statement).contains(&name))
    }

    /// Whether the name is given a plain number, as where a script tries its formula at one point.
    fn is_one_number(&self, name: &str) -> bool {
        self.script.statements.iter().any(|statement| matches!(&statement.form, Form::Assign { target, value, .. } if target.name() == Some(name) && value.is_plain_number()))
    }

    fn target(&self, request: Request) -> Result<Target<'_>, FormulaError> {
        let statements = &self.script.statements;
        let functions = outline::functions(statements, &self.text);
        if let Some(chosen) = functions.iter().find(|function| Some(function.name) == request.function) {
            return Ok(Target::Function(*chosen));
        }
        let is_shown = |syntax: &Syntax| matches!(&syntax.form, Form::Call(callee, _) if callee.name().is_some_and(library::is_display));
        let is_value = |syntax: &Syntax| !is_shown(syntax) && !matches!(syntax.form, Form::Import(_) | Form::Text(_));
        let last = statements.iter().rposition(is_value).ok_or(Fault::Empty.nowhere())?;
        // A formula in x may follow the helpers that it uses.
        let is_formula = matches!(statements[last].form, Form::Chain(..) | Form::Maths(_))
            && self.language != Language::C
            && statements[last].span.of(&self.text).starts_with(|c| !"+-*/".contains(c))
            && statements[last].free_names().iter().any(|name| *name == "x" && !self.is_assigned(name));
        Ok(outline::main_function(&functions, statements, &self.text)
            .filter(|_| !is_formula)
            .map_or(Target::Statement(last), Target::Function))
    }

    /// The names that the statements up to `last` use and never give a value, and the grids that they use.
    fn loose_names(&self, last: usize) -> Vec<&str> {
        let statements = &self.script.statements[..=last];
        let is_needed = outline::needed(statements, self.wanted(last), &[]);
        let mut names = Vec::new();
        for statement in (0..=last).filter(|place| is_needed[*place] || *place == last).map(|place| &statements[place])
        {
            let is_loose = |name: &&str| {
                !name.contains('.')
                    && !library::is_constant(name)
                    && !statement.calls(&|callee| callee == *name)
                    && (catalogue::find(name).is_none() || name.len() == 1)
            };
            let unseen: Vec<&str> =
                statement.free_names().into_iter().filter(|name| is_loose(name) && !names.contains(name)).collect();
            names.extend(unseen);
        }
        names
    }

    /// What a last statement reads. A branch or a loop also hands on the name that it assigns last.
    fn wanted(&self, last: usize) -> Vec<&str> {
        let statement = &self.script.statements[last];
        let is_compound = !matches!(&statement.form, Form::Assign { target, .. } if target.name().is_some());
        [statement.free_names(), if is_compound { outline::assigned(statement) } else { Vec::new() }].concat()
    }

    fn candidates<'a>(&'a self, target: Target<'a>, request: Request) -> Vec<&'a str> {
        let (all, mut open): (Vec<&str>, Vec<&str>) = match target {
            Target::Function(function) => {
                let formals = || function.routine.formals.iter();
                (
                    formals().map(|formal| &*formal.name).collect(),
                    formals().filter(|formal| formal.default.is_none()).map(|formal| &*formal.name).collect(),
                )
            }
            Target::Statement(last) => (self.loose_names(last), self.loose_names(last)),
        };
        let is_function = matches!(target, Target::Function(_));
        open.retain(|name| !self.is_assigned(name));
        if open.len() < request.axes && !(request.axes == 2 && is_function && (all.len() == 1 || open.len() == 1)) {
            open = all
                .iter()
                .copied()
                .filter(|name| {
                    is_function || matches!(*name, "x" | "y") && self.is_one_number(name) || open.contains(name)
                })
                .collect();
        }
        let is_grid =
            |name: &str| self.script.statements.iter().any(|statement| outline::grid(statement) == Some(name));
        let likelihood = |name: &str| {
            LIKELY_VARIABLES.iter().position(|likely| *likely == letter_name(name)).unwrap_or(LIKELY_VARIABLES.len())
        };
        // Each test that holds moves a name back. A function's arguments keep their order where the tests tie.
        open.sort_by_key(|name| {
            let is_chosen = request.variable == Some(name) && request.axes == 1;
            let is_x = name.eq_ignore_ascii_case("x") && (request.axes == 1 || !is_function);
            let doubts = [
                !is_chosen,
                request.gives(name),
                name.contains('$'),
                library::listed(DATA_NAMES, name),
                !is_x,
                !is_function && !is_grid(name),
            ];
            (
                doubts,
                if is_function || is_cell(name) {
                    0
                } else if request.axes == 2 {
                    usize::from(*name != "y")
                } else {
                    likelihood(name)
                },
            )
        });
        open
    }

    fn lines_of(&self, statements: &[&Syntax]) -> Vec<[usize; 2]> {
        let breaks: Vec<usize> =
            self.text.chars().enumerate().filter(|(_, c)| *c == '\n').map(|(place, _)| place).collect();
        let mut runs: Vec<[usize; 2]> = Vec::new();
        for Span { start, end } in statements.iter().map(|statement| statement.span) {
            let [first, last] = [start, end.saturating_sub(1)]
                .map(|place| 1 + breaks.partition_point(|line_break| *line_break < place));
            match runs.last_mut() {
                Some(run) if first <= run[1] + 1 => run[1] = last,
                _ => runs.push([first, last]),
            }
        }
        runs
    }

    /// Reads the statements that are needed, in order. What one of them fails to assign is refused where it is used.
    fn prepare<'a>(&'a self, unroller: &mut Unroller<'a>, is_needed: &[bool], own: usize) -> Result<(), FormulaError> {
        let mut skipped = Vec::new();
        for (place, statement) in self.script.statements.iter().enumerate() {
            if is_needed.get(place) == Some(&true) || matches!(statement.form, Form::Import(_)) {
                if let Err(error) = unroller.evaluate(statement) {
                    unroller.spend(0).map_err(|_| error.clone())?;
                    let spoilt = Value::Spoilt(error.into());
                    outline::assigned(statement)
                        .into_iter()
                        .for_each(|name| unroller.scopes[0].bind(name, spoilt.clone()));
                }
                unroller.frame = Default::default();
            } else if place != own && !matches!(statement.form, Form::Text(_)) {
                outline::check_skipped(statement, &self.text, self.language)?;
                skipped.push(statement);
            }
        }
        if !skipped.is_empty() {
            unroller.note(Convention::SkippedLines(self.lines_of(&skipped)));
        }
        Ok(())
    }

    fn of_function<'a>(
        &'a self,
        unroller: &mut Unroller<'a>,
        function: Defined<'a>,
        variables: &[&'a str],
        request: Request,
    ) -> Found<'a> {
        let (statements, span) = (&self.script.statements, self.script.statements[function.place].span);
        // The lines after a function that cannot be read may be its own, so its fault comes first.
        if let Form::Unreadable { error, .. } = &function.routine.body.form {
            return Err(error.clone());
        }
        let is_outer = |name: &&str| !variables.contains(name) && self.is_assigned(name);
        let formals = || function.routine.formals.iter();
        let outer = formals().filter(|formal| formal.default.is_none()).map(|formal| &*formal.name).filter(is_outer);
        let mut is_needed =
            outline::needed(statements, outer.chain(statements[function.place].free_names()).collect(), &[]);
        is_needed[function.place] = true;
        if request.function.is_none()
            && outline::functions(statements, &self.text).iter().any(|other| !is_needed[other.place])
        {
            unroller.note(Convention::ChosenFunction(function.name.into()));
        }
        self.prepare(unroller, &is_needed, function.place)?;
        let mut given = Vec::new();
        for formal in formals() {
            let name = formal.name.as_str();
            let value = match variables.iter().position(|variable| *variable == name) {
                Some(_) if variables.len() < request.axes => {
                    Value::array((0..request.axes).map(|axis| unroller.variable(axis)).collect())
                }
                Some(axis) => unroller.variable(axis),
                None if formal
                    .default
                    .as_ref()
                    .is_some_and(|default| default.is_plain_number() || !request.gives(name)) =>
                {
                    continue;
                }
                None => match unroller.lookup(name).filter(|_| is_outer(&name) && formal.default.is_none()) {
                    Some(outer) => outer.clone(),
                    None => unroller.free_letter(name, span)?,
                },
            };
            given.push(Given { label: Some(name), value, span });
        }
        let closure = match unroller.lookup(function.name) {
            Some(Value::Closure(closure)) if std::ptr::eq(closure.routine, function.routine) => closure.clone(),
            _ => Closure { routine: function.routine, scope: 0, defaults_scope: None },
        };
        unroller.enter(&closure, given, true, span)
    }

    fn of_statement<'a>(&'a self, unroller: &mut Unroller<'a>, last: usize, variables: &[&'a str]) -> Found<'a> {
        let statement = &self.script.statements[last];
        for (axis, name) in variables.iter().enumerate() {
            let variable = unroller.variable(axis);
            unroller.bind(name, variable);
        }
        self.prepare(unroller, &outline::needed(&self.script.statements[..last], self.wanted(last), variables), last)?;
        let value = unroller.evaluate(statement)?;
        let result = outline::assigned(statement).last().and_then(|name| unroller.lookup(name)).cloned();
        unroller.returned(result.or(Some(value)), statement.span)
    }

    pub fn formula(&self, request: Request) -> Result<Formula, FormulaError> {
        let target = self.target(request)?;
        let mut unroller = Unroller::new(&self.text, self.language, &self.script, request.values);
        unroller.is_logged |= request.scale == Scale::Logarithm;
        let candidates = self.candidates(target, request);
        let variables = &candidates[..candidates.len().min(request.axes)];
        let (value, place, name) = match target {
            Target::Function(function) => {
                (self.of_function(&mut unroller, function, variables, request)?, function.place, function.name)
            }
            Target::Statement(last) => (
                self.of_statement(&mut unroller, last, variables)?,
                last,
                outline::assigned(&self.script.statements[last]).last().copied().unwrap_or_default(),
            ),
        };
        let root = unroller.scalar(&value, self.script.statements[place].span)?;
        if matches!(target, Target::Statement(_)) && !unroller.terms.varies(root) && self.script.statements.len() > 1 {
            return Err(Fault::NoVariable.at(self.script.statements[place].span));
        }
        let mut names: Vec<String> = variables.iter().map(|name| letter_name(name)).collect();
        if names.len() < request.axes {
            names = ["x", "y"].into_iter().take(request.axes).map(String::from).collect();
        } else if matches!(target, Target::Statement(_)) && request.axes == 1 && names[0] != "x" {
            unroller.note(Convention::Variable(names[0].clone()));
        }
        Ok(Formula {
            expr: unroller.terms.expr(root),
            name: name.into(),
            variables: names,
            defaults: unroller.defaults,
            steering: unroller.terms.steering,
            whole_range: unroller.whole_range,
            conventions: unroller.conventions,
        })
    }
}
