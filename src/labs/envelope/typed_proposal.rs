//! Reads the key `g`, or `prior`.

use super::typed_target::{self, TypedTarget};
use super::weights;
use crate::density::definition::Definition;
use crate::density::family::{Family, Member};
use crate::density::family_text::{self, FamilyText};
use crate::density::kind::ProposalKind;
use crate::density::knots::Knots;
use crate::density::law::{self, Flaw};
use crate::density::proposal::Proposal;
use crate::density::support::Domain;
use crate::formula::error::{Fault, Span};
use crate::formula::tree::Formula;
use crate::link::keywords::BEST;
use crate::link::keywords::SIMPLE;
use crate::link::scene::{Key, Scene};
use crate::model::failure::Failure;
use crate::model::input_words;
use crate::parts::entries;
use std::rc::Rc;

entries! {
    Extras:
    BUILD: fn(&TypedProposal, &TypedTarget, Domain) -> Option<Result<Proposal, Flaw>> = TypedProposal::build_any;
}

/// A proposal for one axis that has been read, but not yet built.
#[derive(Clone)]
pub enum TypedProposal {
    /// The best fit: in this family, or in any.
    Best(Option<&'static Family>),
    /// One that a textbook would pick.
    Simple,
    Member(Member),
    Formula(Rc<Formula>),
    Weights(Vec<f64>),
    Knots(Knots),
}

impl TypedProposal {
    /// `text` starts `offset` characters into the key's text.
    pub fn read(
        scene: &Scene,
        key: Key,
        (offset, text): (usize, &str),
        typed_target: &TypedTarget,
    ) -> Result<Self, Failure> {
        let is_whole = typed_target.is_whole();
        if key == Key::G && is_left_to_lab(scene) {
            return Ok(if is_simple(scene) { Self::Simple } else { Self::Best(None) });
        }
        if let Some(named) = family_text::read(text, is_whole, &typed_target.values) {
            return match named.map_err(|error| input_words::bad_member(scene, key, &error, offset))? {
                FamilyText::Bare(family) => Ok(Self::Best(Some(family))),
                FamilyText::Member(member) => Ok(Self::Member(member)),
            };
        } else if let Some(knots) = Knots::read(text).filter(|_| !is_whole && key == Key::G) {
            return knots.map(Self::Knots).map_err(|error| input_words::bad_knots(scene, &error));
        } else if let Some(weights) = weights::read(text) {
            let weights = weights.map_err(|error| weights::unreadable(scene, key, &error))?;
            let span = typed_target.domains.first().filter(|domain| domain.is_whole).map(|domain| domain.span);
            return match span.map(|span| span.width() + 1.0) {
                Some(count) if count == weights.len() as f64 => Ok(Self::Weights(weights)),
                Some(count) if count.is_finite() => Err(input_words::refused(
                    key,
                    format!("It has {} weights, but the support has {count} values.", weights.len()),
                )),
                _ => Err(input_words::refused(
                    key,
                    "A table of weights needs a support that is a finite range of whole numbers.",
                )),
            };
        }
        typed_target::formula(scene, text, 1).map(|formula| Self::Formula(formula.into())).map_err(|error| {
            let is_name = matches!(
                error.fault,
                Fault::UnknownName(..) | Fault::UnknownFunction(_) | Fault::DecimalComma | Fault::Unexpected(_)
            ) && !text.contains("x)");
            let as_family = |(name, span): (&str, Span)| {
                Fault::UnknownName(span.of(text), Some(name.into())).at(span).mended_by(name)
            };
            let misspelt = family_text::misspelt(text, is_whole)
                .filter(|(name, span)| is_name && span.of(text) != *name)
                .map(as_family);
            input_words::unreadable(scene, key, &misspelt.unwrap_or(error).moved(offset))
        })
    }

    /// `None` for one that depends on the target's shape. A typed proposal is taken on `domain`.
    pub fn build(&self, typed_target: &TypedTarget, domain: Domain) -> Option<Result<Proposal, Flaw>> {
        match self {
            // The opening page has one, so it must not wait for a part.
            Self::Member(member) => Some(Proposal::from_member(member.clone())),
            _ => BUILD.need()?(self, typed_target, domain),
        }
    }

    fn build_any(&self, typed_target: &TypedTarget, domain: Domain) -> Option<Result<Proposal, Flaw>> {
        Some(match self {
            Self::Best(_) | Self::Simple => return None,
            Self::Member(member) => Proposal::from_member(member.clone()),
            Self::Knots(knots) => knots.proposal(),
            Self::Weights(weights) => {
                law::ln_weights(weights, domain.span.lo).and_then(|definition| Proposal::typed(definition, domain))
            }
            Self::Formula(formula) => Proposal::typed(
                Definition::formula(formula.expr.clone(), [&typed_target.values[..], &formula.defaults].concat()),
                domain,
            ),
        })
    }

    /// `built` is what it came to.
    pub fn kind(&self, built: &Proposal) -> ProposalKind {
        match (self, &built.member) {
            (_, Some(member)) => ProposalKind::Family(member.family.name),
            (Self::Knots(knots), _) => {
                ProposalKind::Knots { is_stepped: knots.is_stepped, pieces: knots.points.len() - 1 }
            }
            (Self::Weights(_), _) => ProposalKind::Weights,
            _ => ProposalKind::Typed,
        }
    }

    pub fn formula(&self) -> Option<&Formula> {
        if let Self::Formula(formula) = self { Some(formula) } else { None }
    }
}

/// The key that holds the proposal: in Bayes' rule, the prior is the proposal.
pub fn key(scene: &Scene) -> Key {
    if scene.get(Key::Prior).is_some() { Key::Prior } else { Key::G }
}

pub fn is_simple(scene: &Scene) -> bool {
    scene.text(Key::G).trim().eq_ignore_ascii_case(SIMPLE)
}

/// Whether the scene names neither a proposal nor its family.
pub fn is_left_to_lab(scene: &Scene) -> bool {
    key(scene) == Key::G
        && (is_simple(scene) || scene.get(Key::G).is_none_or(|text| text.trim().eq_ignore_ascii_case(BEST)))
}
