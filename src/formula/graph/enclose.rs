//! Interval bounds on each operation's value and slope.

use super::node::{Node, Quadratic, Test, Unary};
use crate::numeric::interval::Interval;
use crate::numeric::{INF, special};

#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// Holds every defined value. Empty if there is none.
    pub value: Interval,
    /// Holds every slope along the chosen axis. Entire across a jump.
    pub slope: Interval,
    pub maybe_undefined: bool,
}

impl Enclosure {
    const UNDEFINED: Self = Self { value: Interval::EMPTY, slope: Interval::ENTIRE, maybe_undefined: true };

    fn smooth(value: Interval, slope: Interval) -> Self {
        Self { value, slope, maybe_undefined: false }
    }

    fn doubted(self, doubt: bool) -> Self {
        if doubt || self.value.is_empty() {
            Self { slope: Interval::ENTIRE, maybe_undefined: true, ..self }
        } else {
            self
        }
    }

    /// Whether the test passes throughout, fails throughout, or is not settled.
    pub fn decides(&self, test: Test) -> Option<bool> {
        if self.value.is_empty() {
            return test.passes(f64::NAN);
        }
        let outcome = test.passes(self.value.lo);
        if outcome == test.passes(self.value.hi) { outcome } else { None }
    }
}

/// Bounds `node` over `region`, given its operands' bounds. Slopes are along `axis`; without one
/// they are left at 0, which is quicker.
pub fn enclose(node: &Node, known: &[Enclosure], region: &[Interval], axis: Option<usize>) -> Enclosure {
    let chain = |a: &Enclosure, value: Interval, derivative: &dyn Fn() -> Interval| {
        let slope = if a.slope == Interval::ZERO { a.slope } else { derivative() * a.slope };
        Enclosure::smooth(value, slope).doubted(a.maybe_undefined)
    };
    match *node {
        Node::Constant(value) => Enclosure::smooth(Interval::point(value), Interval::ZERO).doubted(false),
        Node::Quadratic(ref q) => quadratic(q, region[q.axis], axis == Some(q.axis)),
        Node::Listed { first, ref values } => {
            let (from, to) = ((region[0].lo - first).round(), (region[0].hi - first).round());
            let outside = if from < 0.0 || to >= values.len() as f64 { Interval::point(-INF) } else { Interval::EMPTY };
            let inside = values.iter().take((to + 1.0) as usize).skip(from as usize);
            Enclosure::smooth(inside.fold(outside, |hull, value| hull.hull(Interval::point(*value))), Interval::ENTIRE)
        }
        Node::Sum(ref terms) => sum(terms, known),
        Node::Product(a, b) if known[a].value.is_empty() || known[b].value.is_empty() => Enclosure::UNDEFINED,
        Node::Product(a, b) => {
            let (a, b) = (&known[a], &known[b]);
            let slope = if axis.is_some() { a.slope * b.value + a.value * b.slope } else { Interval::ZERO };
            Enclosure::smooth(a.value * b.value, slope).doubted(a.maybe_undefined || b.maybe_undefined)
        }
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
        Node::Branch { test, on, then, otherwise } => {
            let (on, a, b) = (&known[on], known[then], known[otherwise]);
            let lenient = test == Test::NotNegative;
            match on.decides(test) {
                Some(true) => a,
                Some(false) if !(lenient && on.maybe_undefined) => b,
                None if on.value.is_empty() => Enclosure::UNDEFINED,
                _ => Enclosure::smooth(a.value.hull(b.value), Interval::ENTIRE)
                    .doubted(a.maybe_undefined || b.maybe_undefined),
            }
            .doubted(on.maybe_undefined && !lenient)
        }
    }
}

fn sum(terms: &[(f64, usize)], known: &[Enclosure]) -> Enclosure {
    let mut total = Enclosure::smooth(Interval::ZERO, Interval::ZERO);
    for &(coefficient, id) in terms {
        let term = &known[id];
        if term.value.is_empty() || total.value.is_empty() {
            return Enclosure::UNDEFINED;
        }
        let value = term.value.scaled(coefficient);
        total.value = if total.value == Interval::ZERO { value } else { total.value + value };
        if term.slope != Interval::ZERO {
            total.slope = total.slope + term.slope.scaled(coefficient);
        }
        total.maybe_undefined |= term.maybe_undefined;
    }
    total.doubted(false)
}

fn quadratic(q: &Quadratic, x: Interval, sloped: bool) -> Enclosure {
    let at = |x: f64| {
        let t = if q.centre == 0.0 { Interval::point(x) } else { Interval::point(x - q.centre).increasing(|t| t) };
        let factor = if q.is_linear() { Interval::point(q.c[1]) } else { t.scaled(q.c[2]) + Interval::point(q.c[1]) };
        let rise = if q.is_linear() { t.scaled(q.c[1]) } else { t * factor };
        if q.c[0] == 0.0 { rise } else { rise + Interval::point(q.c[0]) }
    };
    let mut value = if x.lo == x.hi { at(x.lo) } else { at(x.lo).hull(at(x.hi)) };
    if let Some(vertex) = q.vertex().filter(|vertex| x.contains(*vertex)) {
        value = value.hull(at(vertex));
    }
    let slope = match (sloped, q.is_linear()) {
        (false, _) => Interval::ZERO,
        (true, true) => Interval::point(q.c[1]),
        (true, false) => (x - Interval::point(q.centre)).scaled(2.0 * q.c[2]) + Interval::point(q.c[1]),
    };
    Enclosure::smooth(value, slope)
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
