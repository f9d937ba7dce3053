//! How `normal(0, 2)` is read.

use super::families;
use super::family::{Family, Member, MemberError};
use crate::formula::error::Span;
use crate::formula::graph::Values;
use crate::formula::{constant, names};

/// What a proposal's text turned out to be.
pub enum FamilyText {
    Bare(&'static Family),
    Member(Member),
}

/// The name and the argument list of `name(…)`, if the text is no more than that.
pub fn call_parts(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_once('(')?;
    let inside = rest.trim_end().strip_suffix(')')?;
    let mut depth = 0;
    let stays_open = inside.chars().all(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth >= 0
    });
    stays_open.then_some((name, inside))
}

/// `None` if the text does not name a family, and so should be read as a formula.
pub fn read(text: &str, is_whole: bool, letters: &Values) -> Option<Result<FamilyText, MemberError>> {
    let (name, inside) = call_parts(text).unwrap_or((text, ""));
    let family = families::find(name.trim(), is_whole)?;
    let mentions_x = inside.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word.eq_ignore_ascii_case("x"));
    if mentions_x && (name.trim().len() == 1 || crate::formula::catalogue::find(name.trim()).is_some()) {
        return None;
    } else if family.is_whole != is_whole {
        return Some(Err(MemberError::WrongKind(family)));
    } else if inside.trim().is_empty() {
        return Some(Ok(FamilyText::Bare(family)));
    }
    Some(
        arguments(family, inside, name.chars().count() + 1, letters)
            .and_then(|values| Member::new(family, values))
            .map(FamilyText::Member),
    )
}

fn arguments(family: &'static Family, inside: &str, offset: usize, letters: &Values) -> Result<Vec<f64>, MemberError> {
    let mut slots = vec![None; family.parameters.len()];
    let mut unnamed = Vec::new();
    for (place, argument) in constant::split(inside, ",") {
        let (label, text) = argument.split_once('=').unwrap_or(("", argument));
        let start = offset + place + argument.chars().count() - text.chars().count();
        let value = constant::read(text, letters).map_err(|error| MemberError::Value(error.moved(start)))?.value;
        match family.parameters.iter().position(|parameter| parameter.name.eq_ignore_ascii_case(label.trim())) {
            _ if label.is_empty() => unnamed.push(value),
            Some(slot) if slots[slot].replace(value).is_none() => {}
            _ => return Err(MemberError::UnknownParameter(family, label.trim().into())),
        }
    }
    let mut unnamed = unnamed.into_iter();
    let values: Option<Vec<f64>> = slots
        .into_iter()
        .zip(family.parameters)
        .map(|(slot, p)| slot.or_else(|| unnamed.next()).or(p.default))
        .collect();
    values.filter(|_| unnamed.next().is_none()).ok_or(MemberError::Count(family))
}

/// The family name that the start of `text` most likely misspells, and where it stands.
pub fn misspelt(text: &str, is_whole: bool) -> Option<(&'static str, Span)> {
    let name = call_parts(text).map_or(text, |parts| parts.0);
    let nearest = names::nearest(
        name.trim(),
        &mut families::of_kind(is_whole).map(|family| family.name).chain(["adaptive"]).filter(|name| name.len() > 1),
    )?;
    Some((nearest, Span { start: 0, end: name.chars().count() }))
}
