//! Why a scene cannot run, and the changes that one click can make to a scene.

use super::tone::Tone;
use crate::formula::error::Span;
use crate::link::keywords::BEST;
use crate::link::scene::{Key, Scene};
use crate::rejection::verdict::Status;
use crate::text::markup::Text;

/// A button that sets some keys, or clears them.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub label: Text,
    pub changes: Vec<(Key, Option<String>)>,
}

impl Fix {
    pub fn new(label: impl Into<Text>, changes: &[(Key, Option<&str>)]) -> Self {
        Self {
            label: label.into(),
            changes: changes.iter().map(|&(key, value)| (key, value.map(String::from))).collect(),
        }
    }

    pub fn best_fit() -> Self {
        Self::new("Use the best fit", &[(Key::G, Some(BEST)), (Key::M, None)])
    }

    pub fn right_rule() -> Self {
        Self::new("Use the right rule", &[(Key::Mistake, None)])
    }

    pub fn random_uniforms() -> Self {
        Self::new("Use random uniforms", &[(Key::U, None), (Key::Trace, Some("1"))])
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.changes.iter().map(|(key, _)| *key)
    }

    pub fn applied_to(&self, scene: &Scene) -> Scene {
        let changes = self.changes.iter().map(|(key, value)| (*key, value.as_deref()));
        // A support that is set is no longer one that was left from before.
        let settled = self.keys().any(|key| key == Key::On).then_some((Key::Carried, None));
        scene.with(&settled.into_iter().chain(changes).collect::<Vec<_>>())
    }
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub status: Status,
    /// Less than a fault where the problem is only unfinished.
    pub tone: Tone,
    /// The key whose field shows the message.
    pub key: Key,
    pub headline: Text,
    pub detail: Text,
    /// The place in that key's text.
    pub span: Option<Span>,
    pub fix: Option<Box<Fix>>,
}

impl Failure {
    pub fn new(key: Key, headline: impl Into<Text>, detail: impl Into<Text>) -> Self {
        Self {
            status: Status::BadInput,
            tone: Tone::Fault,
            key,
            headline: headline.into(),
            detail: detail.into(),
            span: None,
            fix: None,
        }
    }

    pub fn waiting() -> Self {
        let detail = "This needs a part of the lab that has not arrived yet. What you typed is kept, and any change asks for it again.";
        Self { tone: Tone::Neutral, ..Self::new(Key::F, "One moment.", detail) }
    }

    pub fn fixed_by(self, fix: Option<Fix>) -> Self {
        Self { fix: fix.map(Box::new), ..self }
    }
}
