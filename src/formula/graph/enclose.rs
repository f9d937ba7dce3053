//! Interval bounds on each operation's value and slope.

use super::node::{Node, Unary};
use crate::numeric::interval::Interval;
use crate::numeric::{INF, special};
pub use kernels::enclosure::Enclosure;
use kernels::enclosure::{product, sum};

/// Adds the bounds of each node over `region` to those `known`. Slopes are along `axis`; without one
/// they are left at 0, which is quicker.
pub fn enclose(nodes: &[Node], known: &mut Vec<Enclosure>, region: &[Interval], axis: Option<usize>) {
    for node in nodes {
        let next = bounds(node, known, region, axis);
        known.push(next);
    }
}

fn bounds(node: &Node, known: &[Enclosure], region: &[Interval], axis: Option<usize>) -> Enclosure {
    let chain = |a: &Enclosure, value: Interval, derivative: &dyn Fn() -> Interval| {
        let slope = if a.slope == Interval::ZERO { a.slope } else { derivative() * a.slope };
        Enclosure::smooth(value, slope).doubted(a.maybe_undefined)
    };
    match *node {
        Node::Constant(value) => Enclosure::smooth(Interval::point(value), Interval::ZERO).doubted(false),
        Node::Quadratic(ref q) => q.enclose(region[q.axis], axis == Some(q.axis)),
        Node::Listed { first, ref values } => {
            let (from, to) = ((region[0].lo - first).round(), (region[0].hi - first).round());
            let outside = if from < 0.0 || to >= values.len() as f64 { Interval::point(-INF) } else { Interval::EMPTY };
            let inside = values.iter().take((to + 1.0) as usize).skip(from as usize);
            Enclosure::smooth(inside.fold(outside, |hull, value| hull.hull(Interval::point(*value))), Interval::ENTIRE)
        }
        Node::Sum(ref terms) => sum(terms, known),
        Node::Product(a, b) => product(&known[a], &known[b], axis.is_some()),
        Node::Power(a, _) | Node::Unary(_, a) if known[a].value.is_empty() => Enclosure::UNDEFINED,
        Node::Power(a, exponent) => {
            let base = known[a].value;
            let mut power = chain(&known[a], base.pow(exponent), &|| base.pow(exponent - 1.0).scaled(exponent));
            if exponent < 0.0 && base.contains(0.0) && axis.is_some() {
                power.slope = Interval::ENTIRE;
            }
            power.doubted(base.lo < 0.0 && exponent.fract() != 0.0)
        }
        Node::Unary(op, a) => {
            let (a, v) = (&known[a], known[a].value);
            match op {
                Unary::Exp => chain(a, v.exp(), &|| v.exp()),
                Unary::LnAbs => chain(a, v.ln_abs(), &|| v.recip()),
                Unary::Abs => chain(a, v.abs(), &|| {
                    Interval::new(
                        if v.lo >= 0.0 { 1.0 } else { -1.0 },
                        if v.hi > 0.0 || v.lo >= 0.0 { 1.0 } else { -1.0 },
                    )
                }),
                Unary::Sin => chain(a, v.sin(), &|| v.cos()),
                Unary::Cos => chain(a, v.cos(), &|| -v.sin()),
                Unary::Atan => chain(a, v.increasing(f64::atan), &|| (v.pow(2.0) + Interval::point(1.0)).recip()),
                Unary::Floor | Unary::SnappedFloor => {
                    let steps = Interval::new(op.at(v.lo), op.at(v.hi));
                    chain(a, steps, &|| if steps.width() == 0.0 { Interval::ZERO } else { Interval::ENTIRE })
                }
                Unary::LnErfc => {
                    chain(a, loosened(v.decreasing(special::ln_erfc)), &|| v.decreasing(special::ln_erfc_slope))
                }
                Unary::Parametric(function) => match v.intersect(function.domain()) {
                    inside if inside.is_empty() => Enclosure::UNDEFINED,
                    inside => chain(a, function.over(inside), &|| function.slope_over(inside)).doubted(inside != v),
                },
                Unary::LnGamma if v.hi < 0.0 => Enclosure::UNDEFINED,
                Unary::LnGamma => {
                    let positive = Interval::new(v.lo.max(0.0), v.hi);
                    chain(a, ln_gamma(positive), &|| positive.increasing(special::digamma)).doubted(v.lo < 0.0)
                }
            }
        }
        Node::LogSum { a, b, gap, subtract } => log_sum(&known[a], &known[b], known[gap].value, subtract),
        Node::Branch { test, on, then, otherwise } => test.enclose(&known[on], &known[then], &known[otherwise]),
    }
}

/// Room for library functions that are a few units out in the last place.
fn loosened(value: Interval) -> Interval {
    value.scaled(1.0 + 1e-15).hull(value.scaled(1.0 - 1e-15))
}

fn ln_gamma(v: Interval) -> Interval {
    const DIP: (f64, f64) = (1.461_632_144_968_362_3, -0.121_486_290_535_849_7);
    let (a, b) = (special::ln_gamma(v.lo), special::ln_gamma(v.hi));
    loosened(Interval::outward(if v.contains(DIP.0) { DIP.1 } else { a.min(b) }, a.max(b)))
}

fn log_sum(a: &Enclosure, b: &Enclosure, gap: Interval, subtract: bool) -> Enclosure {
    if a.value.is_empty() || b.value.is_empty() {
        return Enclosure::UNDEFINED;
    }
    let doubt = a.maybe_undefined || b.maybe_undefined;
    if a.value.hi == -INF || b.value.hi == -INF {
        return if a.value.hi == -INF { *b } else { *a }.doubted(doubt);
    }
    let top = Interval::new(a.value.lo.max(b.value.lo), a.value.hi.max(b.value.hi));
    let value = if subtract {
        top + loosened(gap.abs().increasing(special::ln_one_minus_exp))
    } else {
        let excess = loosened(gap.abs().decreasing(|d| (-d).exp().ln_1p()));
        let corners =
            Interval::outward(special::ln_add(a.value.lo, b.value.lo), special::ln_add(a.value.hi, b.value.hi));
        (top + excess).intersect(corners.padded(4.0 * f64::EPSILON))
    };
    let slope = if a.slope == Interval::ZERO && b.slope == Interval::ZERO {
        Interval::ZERO
    } else if subtract && gap.contains(0.0) {
        Interval::ENTIRE
    } else {
        // The slope is linear in a's share of the total, so its extremes are at the ends of the gap.
        let share = |gap: f64| if subtract { -(-gap).exp_m1() } else { 1.0 + (-gap).exp() }.recip();
        let blend = |gap: f64| a.slope.scaled(share(gap)) + b.slope.scaled(share(-gap));
        blend(gap.lo).hull(blend(gap.hi))
    };
    Enclosure::smooth(value, slope).doubted(doubt)
}
