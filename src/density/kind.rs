//! The kinds of proposal, as a challenge tells them apart.

use super::families;
use super::knots::{Knots, MOST_KNOTS};

pub const MOST_PIECES: usize = MOST_KNOTS - 1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ProposalKind {
    /// By its own name, and not an alias.
    Family(&'static str),
    Knots {
        is_stepped: bool,
        pieces: usize,
    },
    Weights,
    Typed,
}

impl ProposalKind {
    /// `steps:4` is up to four steps.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        let (name, pieces) = match text.split_once(':') {
            Some((name, count)) => {
                (name, Some(count.trim().parse().ok().filter(|count| (1..=MOST_PIECES).contains(count))?))
            }
            None => (text.as_str(), None),
        };
        let is_stepped = [true, false].into_iter().find(|is_stepped| Knots::name(*is_stepped) == name.trim());
        match (is_stepped, name) {
            (Some(is_stepped), _) => Some(Self::Knots { is_stepped, pieces: pieces.unwrap_or(MOST_PIECES) }),
            _ if pieces.is_some() => None,
            (_, "weights") => Some(Self::Weights),
            (_, "typed") => Some(Self::Typed),
            _ => families::find(name, false).map(|family| Self::Family(family.name)),
        }
    }

    /// As a link spells it.
    pub fn text(self) -> String {
        match self {
            Self::Family(name) => name.into(),
            Self::Knots { is_stepped, pieces: MOST_PIECES } => Knots::name(is_stepped).into(),
            Self::Knots { is_stepped, pieces } => format!("{}:{pieces}", Knots::name(is_stepped)),
            Self::Weights => "weights".into(),
            Self::Typed => "typed".into(),
        }
    }

    pub fn in_words(self) -> String {
        match self {
            Self::Family(name) => families::find(name, false).map_or(name, |family| family.title).into(),
            Self::Knots { is_stepped, pieces: MOST_PIECES } => format!("your own {}", Knots::name(is_stepped)),
            Self::Knots { is_stepped, pieces } => format!("your own {}, up to {pieces}", Knots::name(is_stepped)),
            Self::Weights => "a table of weights".into(),
            Self::Typed => "a typed formula".into(),
        }
    }

    pub fn includes(self, other: Self) -> bool {
        match (self, other) {
            (Self::Knots { is_stepped, pieces }, Self::Knots { is_stepped: other_is, pieces: used }) => {
                is_stepped == other_is && used <= pieces
            }
            _ => self == other,
        }
    }
}
