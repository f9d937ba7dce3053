//! The primitive operations, and their values at a point.

use crate::numeric::parametric::Parametric;
use crate::numeric::special;
pub use kernels::branch::Test;
pub use kernels::quadratic::Quadratic;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A node's place in its graph. Operands always come before the nodes that use them.
pub type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Exp,
    LnAbs,
    Abs,
    Sin,
    Cos,
    Atan,
    Floor,
    /// The floor of a value that is often meant to be whole, and that rounding may have left just short.
    SnappedFloor,
    LnErfc,
    LnGamma,
    Parametric(Parametric),
}

/// How far rounding may have moved a value such as 49·(1/49) or ln 1000 / ln 10.
pub fn slack(value: f64) -> f64 {
    (8.0 * f64::EPSILON * value.abs()).min(1e-3)
}

impl Unary {
    fn fingerprint(self) -> u64 {
        let mut hasher = FxHasher::default();
        std::mem::discriminant(&self).hash(&mut hasher);
        if let Self::Parametric(function) = self {
            (std::mem::discriminant(&function), function.parameters().map(f64::to_bits)).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// Whether it repeats itself as its argument grows.
    pub fn oscillates(self) -> bool {
        matches!(
            self,
            Self::Sin | Self::Cos | Self::Floor | Self::SnappedFloor | Self::Parametric(Parametric::J { .. })
        )
    }

    pub fn at(self, v: f64) -> f64 {
        match self {
            Self::Exp => v.exp(),
            Self::LnAbs => v.abs().ln(),
            Self::Abs => v.abs(),
            Self::Sin => v.sin(),
            Self::Cos => v.cos(),
            Self::Atan => v.atan(),
            Self::Floor => v.floor(),
            Self::SnappedFloor => (v + slack(v)).floor(),
            Self::LnErfc => special::ln_erfc(v),
            Self::LnGamma => special::ln_gamma(v),
            Self::Parametric(function) => function.at(v),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Constant(f64),
    Quadratic(Quadratic),
    /// The listed values at first, first + 1, …, and −∞ elsewhere: the logarithms of a table of weights.
    Listed {
        first: f64,
        values: Rc<[f64]>,
    },
    /// Σ coefficient·operand.
    Sum(Vec<(f64, Id)>),
    Product(Id, Id),
    Power(Id, f64),
    Unary(Unary, Id),
    /// ln|eᵃ ± eᵇ|. `gap` is a − b, with its like terms cancelled.
    LogSum {
        a: Id,
        b: Id,
        gap: Id,
        subtract: bool,
    },
    Branch {
        test: Test,
        on: Id,
        then: Id,
        otherwise: Id,
    },
}

impl Node {
    pub fn visit_operands(&mut self, visit: &mut dyn FnMut(&mut Id)) {
        match self {
            Self::Constant(_) | Self::Quadratic(_) | Self::Listed { .. } => {}
            Self::Sum(terms) => terms.iter_mut().for_each(|term| visit(&mut term.1)),
            Self::Product(a, b) => [a, b].into_iter().for_each(visit),
            Self::Power(a, _) | Self::Unary(_, a) => visit(a),
            Self::LogSum { a, b, gap: c, .. } | Self::Branch { on: a, then: b, otherwise: c, .. } => {
                [a, b, c].into_iter().for_each(visit)
            }
        }
    }

    /// Equal nodes have equal fingerprints.
    pub fn fingerprint(&self) -> u64 {
        let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let of = |words: &[u64]| words.iter().copied().fold(words.len() as u64, mix);
        match *self {
            Self::Constant(value) => of(&[value.to_bits()]),
            Self::Quadratic(Quadratic { axis, centre, c }) => {
                of(&[axis as u64, centre.to_bits(), of(&c.map(f64::to_bits))])
            }
            Self::Listed { first, ref values } => values.iter().map(|value| value.to_bits()).fold(first.to_bits(), mix),
            Self::Sum(ref terms) => terms.iter().fold(1, |hash, term| mix(mix(hash, term.0.to_bits()), term.1 as u64)),
            Self::Product(a, b) => of(&[2, a as u64, b as u64]),
            Self::Power(a, exponent) => of(&[3, a as u64, exponent.to_bits()]),
            Self::Unary(op, a) => of(&[4, a as u64, op.fingerprint()]),
            Self::LogSum { a, b, subtract, .. } => of(&[5, a as u64, b as u64, u64::from(subtract)]),
            Self::Branch { test, on, then, otherwise } => {
                of(&[test as u64, on as u64, then as u64, otherwise as u64, 6])
            }
        }
    }
}

pub fn log_sum(a: f64, b: f64, gap: f64, subtract: bool) -> f64 {
    let top = if a > b || a.is_nan() { a } else { b };
    if top.is_infinite() {
        top
    } else if subtract {
        top + special::ln_one_minus_exp(gap.abs())
    } else {
        top + (-gap.abs()).exp().ln_1p()
    }
}
