//! Each operation's asymptotic expansion along a path to a point or to infinity.

use super::node::{Id, Node, Unary};
use crate::numeric::scale::Scale;
use crate::numeric::series::Series;

/// The position on each axis as ω → ∞.
pub struct Path {
    pub axes: Vec<Series>,
    /// Picks the values of ω along which an endless oscillation is followed.
    pub phase: f64,
}

impl Path {
    /// Towards `point`, which may be infinite, from the side that `inward` (±1) points to.
    pub fn towards(point: f64, inward: f64, phase: f64) -> Self {
        let x = if point.is_infinite() {
            Series::term(Scale::log(0), point.signum())
        } else {
            Series::term(Scale::log(0).pow(-1.0), inward).shifted(point)
        };
        Self { axes: vec![x], phase }
    }
}

pub struct Expansion {
    pub series: Option<Series>,
    /// Whether the series depends on the path's phase.
    pub oscillates: bool,
}

pub fn expand(nodes: &[Node], path: &Path) -> Expansion {
    let mut known: Vec<Option<Series>> = Vec::with_capacity(nodes.len());
    let mut oscillates = false;
    for node in nodes {
        if let Node::Unary(op, a) = *node
            && op.oscillates()
        {
            oscillates |= known[a].as_ref().and_then(Series::limit).is_some_and(f64::is_infinite);
        }
        known.push(expand_node(node, &known, path).filter(|series| !series.is_spoilt()));
    }
    Expansion { series: known.pop().flatten(), oscillates }
}

fn expand_node(node: &Node, known: &[Option<Series>], path: &Path) -> Option<Series> {
    let of = |id: Id| known[id].as_ref();
    match *node {
        Node::Constant(value) => Some(Series::constant(value)),
        Node::Listed { .. } => Some(Series::constant(f64::NEG_INFINITY)),
        Node::Quadratic(q) => {
            let t = path.axes[q.axis].shifted(-q.centre);
            Some(t.scaled(q.c[2]).shifted(q.c[1]).times(&t).shifted(q.c[0]))
        }
        Node::Sum(ref terms) => {
            terms.iter().try_fold(Series::default(), |sum, term| Some(sum.plus(&of(term.1)?.scaled(term.0))))
        }
        Node::Product(a, b) => Some(of(a)?.times(of(b)?)),
        Node::Power(a, exponent) => of(a)?.pow(exponent),
        Node::Unary(op, a) => {
            let a = of(a)?;
            match op {
                Unary::Exp => a.exp(),
                Unary::LnAbs => a.ln_abs(),
                Unary::Abs => Some(a.scaled(a.sign().unwrap_or(1.0))),
                Unary::Sin => a.sin(0, path.phase),
                Unary::Cos => a.sin(1, path.phase),
                Unary::Atan => a.atan(),
                Unary::Floor | Unary::SnappedFloor => a.floor(path.phase),
                Unary::LnErfc => a.ln_erfc(),
                Unary::LnGamma => a.ln_gamma(),
                Unary::Parametric(function) => function.expanded(a, path.phase),
            }
        }
        Node::LogSum { a, b, gap, subtract } => {
            if let Some(zero) =
                [a, b].into_iter().find(|&id| of(id).and_then(Series::infinity).is_some_and(|v| v < 0.0))
            {
                return of(a + b - zero).cloned();
            }
            let gap = of(gap)?;
            let (top, deficit) =
                if gap.sign().unwrap_or(0.0) >= 0.0 { (a, gap.scaled(-1.0)) } else { (b, gap.clone()) };
            // A constant gap too large for exp leaves nothing of the smaller term.
            let negligible = deficit.limit().is_some_and(|limit| limit.is_finite() && limit <= -700.0);
            let share = if negligible { Series::default() } else { deficit.exp()? };
            Some(of(top)?.plus(&share.scaled(if subtract { -1.0 } else { 1.0 }).shifted(1.0).ln_abs()?))
        }
        Node::Branch { test, on, then, otherwise } => {
            of(if test.passes(of(on)?.sign()?)? { then } else { otherwise }).cloned()
        }
    }
}
