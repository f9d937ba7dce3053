//! The four lines of rejection sampling.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AlgorithmLine {
    Propose = 1,
    DrawHeight,
    Test,
    Repeat,
}
