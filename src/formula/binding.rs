//! Matches a call's arguments to a function's parameters as R does: names first, then the rest in order.

use super::error::{Fault, FormulaError, Span};
use super::function::{Function, Role};

pub struct Argument<T> {
    /// In lower case.
    pub label: Option<String>,
    pub value: T,
    pub span: Span,
}

pub enum Slot<T> {
    Given(T),
    /// A scale was given where the function takes a rate.
    Reciprocal(T),
    Default(f64),
}

pub struct Bound<T> {
    /// One for each parameter.
    pub slots: Vec<Slot<T>>,
    /// R's flags on a distribution.
    pub log: Option<T>,
    pub lower_tail: Option<T>,
}

/// The parameter with this spelling, or else the only one whose name starts so.
fn place_of(function: &Function, label: &str) -> Option<usize> {
    let parameters = || function.parameters.iter().enumerate();
    let exact = parameters().find(|(_, parameter)| parameter.spellings.split('|').any(|known| known == label));
    let started: Vec<usize> =
        parameters().filter(|(_, parameter)| parameter.name.starts_with(label)).map(|(place, _)| place).collect();
    let is_point =
        label == "x" && function.parameters[0].name == "z" || matches!(label, "q" | "k") && function.is_distribution();
    exact.map(|(place, _)| place).or(is_point.then_some(0)).or(started.first().copied().filter(|_| started.len() == 1))
}

pub fn bind<T>(function: &'static Function, arguments: Vec<Argument<T>>, span: Span) -> Result<Bound<T>, FormulaError> {
    let mut slots: Vec<Option<Slot<T>>> = function.parameters.iter().map(|_| None).collect();
    let (mut log, mut lower_tail) = (None, None);
    let (named, placed): (Vec<_>, Vec<_>) = arguments.into_iter().partition(|argument| argument.label.is_some());
    for Argument { label, value, span } in named {
        let label = label.unwrap_or_default();
        let (place, slot) = match (place_of(function, &label), place_of(function, &format!("1/{label}"))) {
            (Some(place), _) => (place, Slot::Given(value)),
            (_, Some(place)) => (place, Slot::Reciprocal(value)),
            _ if matches!(label.as_str(), "log" | "log.p") && function.is_distribution() => {
                log = Some(value);
                continue;
            }
            _ if label.len() > 2 && "lower.tail".starts_with(&label) && matches!(function.role, Role::Tail { .. }) => {
                lower_tail = Some(value);
                continue;
            }
            _ => return Err(Fault::UnknownArgument(function, label).at(span)),
        };
        if slots[place].replace(slot).is_some() {
            return Err(Fault::RepeatedArgument(function.parameters[place].name).at(span));
        }
    }
    for argument in placed {
        *slots.iter_mut().find(|slot| slot.is_none()).ok_or(Fault::TooManyArguments(function).at(argument.span))? =
            Some(Slot::Given(argument.value));
    }
    let filled = |(place, slot): (usize, Option<Slot<T>>)| {
        slot.or(function.parameters[place].default.map(Slot::Default))
            .ok_or(Fault::MissingArgument(function, place).at(span))
    };
    Ok(Bound { slots: slots.into_iter().enumerate().map(filled).collect::<Result<_, _>>()?, log, lower_tail })
}
