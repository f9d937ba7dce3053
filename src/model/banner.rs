//! The verdict as it is shown.

use super::failure::{Failure, Fix};
use super::tone::Tone;
use crate::text::markup::Text;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Banner {
    pub tone: Tone,
    pub headline: Text,
    pub detail: Text,
    pub fix: Option<Fix>,
}

impl Banner {
    pub fn new(tone: Tone, headline: impl Into<Text>, detail: impl Into<Text>) -> Self {
        Self { tone, headline: headline.into(), detail: detail.into(), fix: None }
    }

    pub fn message(&self) -> String {
        format!("{} {}", self.headline.plain(), self.detail.plain()).trim().into()
    }
}

impl From<&Failure> for Banner {
    fn from(failure: &Failure) -> Self {
        Self {
            fix: failure.fix.as_deref().cloned(),
            ..Self::new(failure.tone, failure.headline.clone(), failure.detail.clone())
        }
    }
}
