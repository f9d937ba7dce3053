//! What the reader is told about a formula beforehand.

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    /// How many variables there are: 0 for a constant, 2 in the plane.
    pub axes: usize,
    /// Letters known to be parameters, in their canonical spelling.
    pub declared: &'a [String],
}
