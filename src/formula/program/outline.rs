//! What a program's top-level statements are for: its functions, the statements that one needs, and the rest.

use super::language::Language;
use super::library;
use super::syntax::{Form, Routine, Syntax, stem};
use crate::formula::error::{Fault, FormulaError};

/// A function at the top level.
#[derive(Clone, Copy)]
pub struct Defined<'a> {
    pub place: usize,
    /// Empty if it has none.
    pub name: &'a str,
    pub routine: &'a Routine,
}

fn routine(syntax: &Syntax) -> Option<&Routine> {
    match &syntax.form {
        Form::Routine(routine) => Some(routine),
        Form::Call(callee, arguments) if library::bare(callee.name()?).eq_ignore_ascii_case("vectorize") => {
            routine(&arguments.first()?.value)
        }
        _ => None,
    }
}

/// Those that could be a density: each takes an argument, and draws no random numbers. Of two with one name, the later.
pub fn functions<'a>(statements: &'a [Syntax], text: &str) -> Vec<Defined<'a>> {
    let (mut all, mut drawing) = (Vec::<Defined>::new(), Vec::new());
    for (place, statement) in statements.iter().enumerate() {
        let (name, value) = match &statement.form {
            Form::Assign { target, value, .. } => (target.name().unwrap_or_default(), &**value),
            _ => ("", statement),
        };
        if let Some(routine) = routine(value).filter(|routine| !routine.formals.is_empty() && name != "main") {
            all.retain(|earlier| earlier.name != name);
            all.push(Defined { place, name, routine });
            // The text is searched, since a sampler's loop is often one that has no tree.
            let (body, own) = (value.span.of(text), all.iter().map(|own| own.name).collect::<Vec<_>>());
            if library::draws(&body, &own) || library::callees(&body).any(|callee| drawing.contains(&callee)) {
                drawing.push(name);
            }
        }
    }
    if all.iter().any(|function| !drawing.contains(&function.name)) {
        all.retain(|function| !drawing.contains(&function.name));
    }
    all
}

/// Whether a function is plainly the proposal: by its name, or as the g of a sampler's `M * g(y)`.
fn is_proposal(name: &str, text: &str) -> bool {
    let tight: String = text.split_whitespace().collect();
    let is_scaled = ["(M*", "(c*", "(C*", "(k*", "(m*", "*M*", "/M/"]
        .iter()
        .any(|height| tight.contains(&format!("{height}{name}(")));
    ["proposal", "envelope", "candidate"].iter().any(|word| name.to_lowercase().contains(word))
        || is_scaled && library::draws(text, &[])
}

/// The last function, less any proposal, and any helpers that follow the function that calls them.
pub fn main_function<'a>(functions: &[Defined<'a>], statements: &[Syntax], text: &str) -> Option<Defined<'a>> {
    let used: Vec<Vec<&str>> = functions.iter().map(|function| statements[function.place].free_names()).collect();
    let is_helper = |index: &usize| used[..*index].iter().any(|names| names.contains(&functions[*index].name));
    let mains = || (0..functions.len()).rev().filter(|index| !is_helper(index)).map(|index| functions[index]);
    mains().find(|function| !is_proposal(function.name, text)).or_else(|| mains().next())
}

pub fn assigned(statement: &Syntax) -> Vec<&str> {
    let mut names = Vec::from_iter(statement.method_owner());
    statement.assigned(false, &mut names);
    names
}

/// The name to which a statement gives the points that a curve is drawn at.
pub fn grid(statement: &Syntax) -> Option<&str> {
    let Form::Assign { target, operator: None, value } = &statement.form else { return None };
    let is_grid = match &value.form {
        Form::Call(callee, _) => callee.name().is_some_and(library::is_grid),
        Form::List(items) => matches!(items[..], [Syntax { form: Form::Range(_), .. }]),
        form => matches!(form, Form::Range(_)),
    };
    target.name().filter(|_| is_grid)
}

/// Which statements these names depend on. `given` are names whose values come from elsewhere.
pub fn needed<'a>(statements: &'a [Syntax], mut names: Vec<&'a str>, given: &[&str]) -> Vec<bool> {
    let (mut is_needed, changes) = (vec![false; statements.len()], statements.iter().map(assigned).collect::<Vec<_>>());
    let mut next = 0;
    while let Some(&name) = names.get(next) {
        next += 1;
        for (place, statement) in statements.iter().enumerate() {
            let is_given = given.contains(&name) && !statement.free_names().contains(&name);
            if !is_needed[place] && changes[place].iter().any(|own| *own == name || *own == stem(name)) && !is_given {
                is_needed[place] = true;
                let unseen: Vec<&str> =
                    statement.free_names().into_iter().filter(|name| !names.contains(name)).collect();
                names.extend(unseen);
            }
        }
    }
    is_needed
}

/// A statement that the target does not need may be skipped if it stands on its own. A loose expression does not: it is
/// most likely the rest of the line above.
pub fn check_skipped(statement: &Syntax, text: &str, language: Language) -> Result<(), FormulaError> {
    let starts_with_name = statement.span.of(text).starts_with(char::is_alphabetic);
    let stands_alone = language != Language::Plain && starts_with_name;
    match &statement.form {
        Form::Unreadable { error, .. } if !stands_alone && !matches!(error.fault, Fault::CannotRead(_)) => {
            Err(error.clone())
        }
        Form::Return(_) => Err(Fault::Unused.at(statement.span)),
        Form::Chain(..)
            if stands_alone
                && statement
                    .children()
                    .iter()
                    .all(|part| matches!(part.form, Form::Call(..) | Form::Name(_) | Form::Number(_))) =>
        {
            Ok(())
        }
        Form::Call(..) | Form::Name(_) if !stands_alone && language != Language::Plain => {
            Err(Fault::Unused.at(statement.span))
        }
        Form::Chain(..) | Form::Negative(_) | Form::Number(_) | Form::Compare(..) | Form::Maths(_) => {
            Err(Fault::Unused.at(statement.span))
        }
        _ => Ok(()),
    }
}
