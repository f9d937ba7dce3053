//! What the reader is told about a formula beforehand.

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    /// How many variables there are: 0 for a constant, 2 in the plane.
    pub axes: usize,
    /// Letters known to be parameters, in their canonical spelling.
    pub declared: &'a [String],
}

/// What more is known where the formula is a target, or a line of a program.
#[derive(Clone, Copy, Default)]
pub struct Reading<'a> {
    /// For the limits of a sum.
    pub values: &'a [(String, f64)],
    /// The variable's name, where that is settled.
    pub variable: Option<&'a str>,
    /// It gives ln f, so where no case holds it is −∞.
    pub is_logged: bool,
}
