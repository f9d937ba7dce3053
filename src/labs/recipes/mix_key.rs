//! The `mix` key: `0.3*normal(-2,1)+0.7*gamma(3,1)`.

use crate::density::families;
use crate::density::family::{self, Member};
use crate::density::family_text::{self, FamilyText};
use crate::formula::constant;
use crate::link::examples;
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::methods::mixture::MOST_COMPONENTS;
use crate::model::failure::Failure;
use crate::model::input_words;
use crate::text::markup::quoted;

/// One term, as it was typed.
pub struct Component<'a> {
    /// In characters, from the start of the key's text.
    pub index: usize,
    pub weight: &'a str,
    pub member: &'a str,
}

impl Component<'_> {
    pub fn weight_or_one(&self) -> &str {
        if self.weight.is_empty() { "1" } else { self.weight }
    }
}

pub fn text(scene: &Scene) -> &str {
    scene.get(Key::Mix).unwrap_or_else(|| examples::opening(LabName::Composition).text(Key::Mix))
}

fn term((index, part): (usize, &str)) -> Component<'_> {
    // The family's name is the run of letters before the last top-level bracket.
    let mut depth = 0;
    let open = part.char_indices().rev().find(|(_, c)| {
        depth += i32::from(*c == ')') - i32::from(*c == '(');
        *c == '(' && depth == 0
    });
    let head = part[..open.map_or(part.len(), |(index, _)| index)].trim_end();
    let (weight, member) = part.split_at(head.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len());
    Component { index, weight: weight.trim().trim_end_matches(['*', '·', '×']), member }
}

pub fn terms(text: &str) -> Vec<Component<'_>> {
    constant::split(text, "+").into_iter().map(term).collect()
}

pub fn family_of(term: &Component, is_whole: bool) -> Option<&'static family::Family> {
    families::find(term.member.split('(').next()?.trim(), is_whole)
}

/// Each component with its weight as typed.
pub fn read(scene: &Scene) -> Result<Vec<(f64, Member)>, Failure> {
    let terms = terms(text(scene));
    let refused = |detail: String| input_words::refused(Key::Mix, detail);
    if terms.len() > MOST_COMPONENTS {
        return Err(refused(format!("It has {} components, and the limit is {MOST_COMPONENTS}.", terms.len())));
    }
    let is_whole = terms.iter().any(|term| family_of(term, false).is_some_and(|family| family.is_whole));
    let part = |term: &Component| {
        let start = text(scene)[..term.member.as_ptr().addr() - text(scene).as_ptr().addr()].chars().count();
        let member = match family_text::read(term.member, is_whole, &[]) {
            Some(Ok(FamilyText::Member(member))) => member,
            Some(Err(family::MemberError::WrongKind(_))) => {
                return Err(refused("Its components must be all continuous, or all on whole numbers.".into()));
            }
            Some(Err(error)) => return Err(input_words::bad_member(scene, Key::Mix, &error, start)),
            _ => {
                return Err(refused(format!(
                    "{} is not a family with its parameters. Write each term as 0.3*normal(0,1).",
                    quoted(term.member)
                )));
            }
        };
        match constant::number(term.weight_or_one()) {
            Ok(weight) if (0.0..1e100).contains(&weight) => Ok((weight, member)),
            Ok(_) => {
                Err(refused(format!("A weight must be finite, and 0 or more, but one is {}.", quoted(term.weight))))
            }
            Err(error) => Err(input_words::unreadable(scene, Key::Mix, &error.moved(term.index))),
        }
    };
    let parts: Vec<(f64, Member)> = terms.iter().map(part).collect::<Result<_, _>>()?;
    if parts.iter().all(|(weight, _)| *weight == 0.0) {
        Err(refused("At least one weight must be above 0.".into()))
    } else {
        Ok(parts)
    }
}
