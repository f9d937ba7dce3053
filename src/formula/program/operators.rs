//! How tightly each language's operators bind. This is where the languages differ most quietly.

use super::language::Language;
use super::syntax::Operator;
use crate::formula::tree::Comparison;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Tier {
    Or,
    And,
    /// R's `!` and Python's `not`, which take a whole comparison.
    LooseNot,
    Compare,
    /// Python's `|` and `&`.
    BitOr,
    BitAnd,
    /// MATLAB's and Julia's `a:b`.
    LooseRange,
    Sum,
    Product,
    /// R's `%%` and its kin, and its `a:b`.
    Percent,
    TightRange,
    Sign,
    Power,
    /// Excel's minus, by which `-A1^2` is positive.
    TightSign,
}

impl Tier {
    pub fn tighter(self) -> Self {
        match self {
            Self::Or => Self::And,
            Self::And => Self::LooseNot,
            Self::LooseNot => Self::Compare,
            Self::Compare => Self::BitOr,
            Self::BitOr => Self::BitAnd,
            Self::BitAnd => Self::LooseRange,
            Self::LooseRange => Self::Sum,
            Self::Sum => Self::Product,
            Self::Product => Self::Percent,
            Self::Percent => Self::TightRange,
            Self::TightRange => Self::Sign,
            Self::Sign => Self::Power,
            Self::Power | Self::TightSign => Self::TightSign,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Infix {
    Operator(Operator),
    Comparison(Comparison),
    Range,
}

fn comparison(spelling: &str, language: Language) -> Option<Comparison> {
    Some(match spelling.trim_start_matches('.') {
        "<" => Comparison::Less,
        "<=" => Comparison::AtMost,
        ">" => Comparison::Greater,
        ">=" => Comparison::AtLeast,
        "==" | "===" => Comparison::Equal,
        "=" if language == Language::Excel => Comparison::Equal,
        "!=" | "!==" | "~=" | "<>" => Comparison::Unequal,
        _ => return None,
    })
}

pub fn infix(spelling: &str, language: Language) -> Option<(Tier, Infix)> {
    use Language::{C, Excel, JavaScript, Julia, Matlab, Plain, Python, R};
    let (tier, operator) = match (spelling, language) {
        ("||", _) | ("or", Python | Plain) => (Tier::Or, Operator::OrElse),
        ("&&", _) | ("and", Python | Plain) => (Tier::And, Operator::AndThen),
        ("|", Python) => (Tier::BitOr, Operator::Or),
        ("&", Python) => (Tier::BitAnd, Operator::And),
        ("|" | ".|", Julia) => (Tier::Sum, Operator::Or),
        ("&" | ".&", Julia) => (Tier::Product, Operator::And),
        ("&", Excel) => return None,
        ("|", _) => (Tier::Or, Operator::Or),
        ("&", _) => (Tier::And, Operator::And),
        ("in", Python | Julia) | ("∈", _) => (Tier::Compare, Operator::In),
        (":", Matlab | Julia | Plain) => return Some((Tier::LooseRange, Infix::Range)),
        (":", R | Excel) => return Some((Tier::TightRange, Infix::Range)),
        ("+" | ".+", _) => (Tier::Sum, Operator::Add),
        ("-" | ".-", _) => (Tier::Sum, Operator::Subtract),
        ("*", Matlab | Julia) => (Tier::Product, Operator::MatrixMultiply),
        ("/", Matlab | Julia) | ("//", Julia) => (Tier::Product, Operator::MatrixDivide),
        ("*" | ".*", _) => (Tier::Product, Operator::Multiply),
        ("/" | "./", _) | ("%/%", Plain) => (Tier::Product, Operator::Divide),
        ("@", Python) => (Tier::Product, Operator::Dot),
        ("//", Python) => (Tier::Product, Operator::FloorDivide),
        ("%", Python | Plain) => (Tier::Product, Operator::Modulo),
        ("%", C | JavaScript | Julia) => (Tier::Product, Operator::Remainder),
        ("%%", R) => (Tier::Percent, Operator::Modulo),
        ("%/%", R) => (Tier::Percent, Operator::FloorDivide),
        ("%*%", R) => (Tier::Percent, Operator::Dot),
        ("%in%", R) => (Tier::Percent, Operator::In),
        ("^" | ".^" | "**", _) => (Tier::Power, Operator::Power),
        _ => return Some((Tier::Compare, Infix::Comparison(comparison(spelling, language)?))),
    };
    Some((tier, Infix::Operator(operator)))
}

/// `None` unless the sign assigns. Otherwise, the operator that it applies first, if any.
pub fn assignment(spelling: &str) -> Option<Option<Operator>> {
    Some(match spelling {
        "=" | "<-" => None,
        "+=" => Some(Operator::Add),
        "-=" => Some(Operator::Subtract),
        "*=" => Some(Operator::Multiply),
        "/=" => Some(Operator::Divide),
        "//=" => Some(Operator::FloorDivide),
        "**=" | "^=" => Some(Operator::Power),
        _ => return None,
    })
}
