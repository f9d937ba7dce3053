//! The values of keys that are one of a few names.

use super::scene::{Key, Scene};
use crate::rejection::rule::Mistake;

pub trait Keyword: Copy + PartialEq + 'static {
    const ALL: &[Self];

    /// As a link spells it.
    fn name(self) -> &'static str;

    fn read(text: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|keyword| keyword.name().eq_ignore_ascii_case(text.trim()))
    }
}

macro_rules! keywords {
    ($(#[$about:meta])* $kind:ident { $($variant:ident $name:literal),* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $kind { $($variant),* }

        impl Keyword for $kind {
            const ALL: &[Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

keywords! {
    /// A tab of the page.
    LabName {
        Rejection "rejection", Inversion "inversion", Transformation "transformation", Composition "composition",
        Generators "generators"
    }
}

keywords! {
    /// A part of the screen that `show` can ask for. `Ratio` stands for every card but the waits.
    Panel { Stage "stage", Histogram "histogram", Waits "waits", Ratio "ratio", Fit "fit" }
}

keywords! {
    /// Controls that `controls` can ask for. A lab with no envelope files its own under the nearest.
    ControlGroup { Target "f", Proposal "g", Height "M", Run "run" }
}

keywords! {
    Theme { Light "light", Dark "dark" }
}

keywords! {
    /// Of the heights on the stage.
    HeightScale { Plain "plain", Log "log" }
}

keywords! {
    /// Of the stage: all that is under the envelope, what is under the target too, or the rest.
    Area { Envelope "envelope", Target "target", Waste "waste" }
}

keywords! {
    WaitUnit { Trials "trials", Rejections "rejections" }
}

impl LabName {
    /// A name that is not known is reported with the other options.
    pub fn of(scene: &Scene) -> Self {
        Self::read(scene.text(Key::Lab)).unwrap_or(Self::Rejection)
    }
}

impl Keyword for Mistake {
    const ALL: &[Self] = &[Self::NoG, Self::NoU, Self::Reversed, Self::KeepsAll, Self::SameU];

    fn name(self) -> &'static str {
        match self {
            Self::NoG => "no-g",
            Self::NoU => "no-u",
            Self::Reversed => "reversed",
            Self::KeepsAll => "keeps-all",
            Self::SameU => "same-u",
        }
    }
}

/// Values of `g` that leave the proposal to the lab: the best fit, as when there is no `g`, or a simple one that rejects.
pub const BEST: &str = "best";
pub const SIMPLE: &str = "simple";

keywords! {
    /// What takes the place of the lab.
    Page { Assignment "assignment", Marking "marking" }
}
