//! How a verdict is to be taken.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tone {
    #[default]
    Good,
    Caution,
    Fault,
    Neutral,
}
