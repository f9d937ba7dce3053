//! The test that decides a trial: the right one, and the ways in which it is got wrong.

/// The fixed number that `NoU` holds f/Mg against.
pub const FIXED_HEIGHT: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
    /// Tests u·M ≤ f(x).
    NoG,
    /// Holds f/Mg against a fixed number.
    NoU,
    Reversed,
    KeepsAll,
    /// The uniform that made x is the height too.
    SameU,
}
