//! One node of a graph with all that it depends on, ready to evaluate.

use super::enclose::{Enclosure, enclose};
use super::expand::{Expansion, Path, expand};
use super::node::{Id, Node, Quadratic, Unary, log_sum};
use crate::numeric::interval::Interval;
use kernels::arithmetic;
use std::cell::RefCell;

/// A sum of this many terms is taken for a likelihood.
pub const DATA_FROM: usize = 24;
/// A likelihood's mass is not at its single data, and a piece for each would make the work grow as their square.
const DATA_LANDMARKS: usize = 5;
/// In operations. A mixture has a piece for each component, until that costs this much.
const LANDMARK_BUDGET: usize = 150_000;
/// The cost of a rich likelihood of 2,000 data.
const DEAREST: usize = 25_000;

#[derive(Clone, Debug)]
pub struct Program {
    /// The result is the last.
    nodes: Vec<Node>,
    columns: RefCell<Vec<f64>>,
    enclosures: RefCell<Vec<Enclosure>>,
}

/// What to solve to find where a program jumps, kinks, vanishes or blows up.
#[derive(Default)]
pub struct Features {
    /// Known at once: roots of lines and parabolas that matter, and steps.
    pub breaks: Vec<f64>,
    /// Harder expressions whose roots matter.
    pub guards: Vec<Program>,
    /// Smooth places where mass may hide: the vertices of parabolas.
    pub landmarks: Vec<f64>,
}

impl Program {
    pub(super) fn extract(graph: &[Node], root: Id) -> Self {
        let mut used = vec![false; root + 1];
        used[root] = true;
        let mut kept = Vec::new();
        for id in (0..=root).rev() {
            if used[id] {
                let mut node = graph[id].clone();
                node.visit_operands(&mut |operand| used[*operand] = true);
                kept.push((id, node));
            }
        }
        let mut place = vec![0; root + 1];
        let mut nodes = Vec::with_capacity(kept.len());
        for (id, mut node) in kept.into_iter().rev() {
            node.visit_operands(&mut |operand| *operand = place[*operand]);
            place[id] = nodes.len();
            nodes.push(node);
        }
        Self { nodes, columns: RefCell::default(), enclosures: RefCell::default() }
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The work of one evaluation, in operations. Searches count their budgets in these.
    pub fn cost(&self) -> usize {
        let cost = |node: &Node| match node {
            Node::Sum(terms) => terms.len(),
            Node::Unary(Unary::Parametric(_), _) => 8,
            _ => 1,
        };
        self.nodes.iter().map(cost).sum::<usize>() + 2
    }

    /// `count` evaluations, or fewer in proportion where each is so dear that the page would stall.
    pub fn affordable(&self, count: usize) -> usize {
        count * DEAREST / self.cost().max(DEAREST)
    }

    /// Whether it holds a sum of many terms, as the logarithm of a likelihood does.
    pub fn has_data(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Sum(terms) if terms.len() >= DATA_FROM))
    }

    /// Whether it would be simpler on a part of its region by enough to be worth building again there.
    pub fn is_worth_rebuilding(&self) -> bool {
        !self.has_data() || self.nodes.iter().any(|node| matches!(node, Node::Branch { .. }))
    }

    pub fn constant(&self) -> Option<f64> {
        if let [Node::Constant(value)] = self.nodes[..] { Some(value) } else { None }
    }

    pub fn at(&self, x: f64) -> f64 {
        let mut value = [0.0];
        self.fill(&[&[x]], &mut value);
        value[0]
    }

    pub fn over(&self, xs: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; xs.len()];
        self.fill(&[xs], &mut values);
        values
    }

    /// Evaluates a column of points at a time, so that each operation is dispatched once for many.
    pub fn fill(&self, axes: &[&[f64]], values: &mut [f64]) {
        let height = (65_536 / self.nodes.len()).clamp(4, 256);
        let mut columns = self.columns.borrow_mut();
        for (index, chunk) in values.chunks_mut(height).enumerate() {
            let n = chunk.len();
            if columns.len() < n * self.nodes.len() {
                columns.resize(n * self.nodes.len(), 0.0);
            }
            let from = |axis: usize| axes.get(axis).and_then(|xs| xs.get(index * height..)).unwrap_or_default();
            evaluate(&self.nodes, &mut columns[..n * self.nodes.len()], n, &[from(0), from(1)]);
            chunk.copy_from_slice(&columns[(self.nodes.len() - 1) * n..][..n]);
        }
    }

    /// Bounds over a box, with slopes along `axis` if one is given.
    pub fn enclose(&self, region: &[Interval], axis: Option<usize>) -> Enclosure {
        let mut known = self.enclosures.borrow_mut();
        known.clear();
        enclose(&self.nodes, &mut known, region, axis);
        known[known.len() - 1]
    }

    /// The value at a point, with its rounding error.
    pub fn certain(&self, x: f64) -> Interval {
        self.enclose(&[Interval::point(x)], None).value
    }

    pub fn certain_at(&self, point: [f64; 2]) -> Interval {
        self.enclose(&point.map(Interval::point), None).value
    }

    /// Bounds over `x`, sharpened by the slope, and the value at `middle`, a point of `x`.
    pub fn bound(&self, x: Interval, middle: f64) -> (Interval, Interval) {
        let whole = self.enclose(&[x], Some(0));
        let centre = self.certain(middle);
        if whole.slope == Interval::ENTIRE
            || whole.value.is_empty()
            || !centre.width().is_finite()
            || centre.is_infinity()
        {
            return (whole.value, centre);
        }
        let sharper = if whole.slope.lo > 0.0 || whole.slope.hi < 0.0 {
            let ends = [self.certain(x.lo), self.certain(x.hi)];
            if ends.iter().any(|end| end.is_empty()) { Interval::ENTIRE } else { ends[0].hull(ends[1]) }
        } else {
            centre + whole.slope * (x - Interval::point(middle))
        };
        (whole.value.intersect(sharper).hull(centre), centre)
    }

    pub fn expand(&self, path: &Path) -> Expansion {
        expand(&self.nodes, path)
    }

    pub fn features_on(&self, axis: usize, range: Interval) -> Features {
        const MOST_GUARDS: usize = 48;
        let mut features = Features::default();
        let (mut seen, has_data) = (vec![false; self.nodes.len()], self.has_data());
        for node in &self.nodes {
            let guard = match *node {
                Node::Quadratic(q) => {
                    features.landmarks.extend(q.vertex().filter(|_| q.axis == axis));
                    continue;
                }
                Node::Unary(Unary::Abs, a) if has_data && matches!(self.nodes[a], Node::Quadratic(_)) => {
                    let Node::Quadratic(q) = self.nodes[a] else { continue };
                    features.landmarks.extend(q.roots().into_iter().filter(|_| q.axis == axis));
                    continue;
                }
                Node::Unary(Unary::Floor, a) => {
                    if let Node::Quadratic(q) = self.nodes[a]
                        && q.axis == axis
                    {
                        features.breaks.extend(steps(q, range));
                    }
                    continue;
                }
                Node::Unary(Unary::LnAbs | Unary::Abs | Unary::LnGamma, a) | Node::Branch { on: a, .. } => a,
                Node::Power(a, exponent)
                    if exponent < 0.0 || exponent.fract() != 0.0 || matches!(self.nodes[a], Node::Quadratic(_)) =>
                {
                    a
                }
                Node::LogSum { gap, subtract: true, .. } => gap,
                _ => continue,
            };
            match self.nodes[guard] {
                _ if std::mem::replace(&mut seen[guard], true) => {}
                Node::Quadratic(q) => features.breaks.extend(q.roots().into_iter().filter(|_| q.axis == axis)),
                _ if features.guards.len() < MOST_GUARDS => features.guards.push(Self::extract(&self.nodes, guard)),
                _ => {}
            }
        }
        let most = if has_data { DATA_LANDMARKS } else { (LANDMARK_BUDGET / self.cost()).max(DATA_LANDMARKS) };
        if features.landmarks.len() > most {
            crate::numeric::sort(&mut features.landmarks);
            let last = features.landmarks.len() - 1;
            features.landmarks = (0..most).map(|k| features.landmarks[k * last / (most - 1)]).collect();
        }
        features
    }
}

/// Where a line passes the whole numbers nearest to 0 that it reaches in `range`.
fn steps(line: Quadratic, range: Interval) -> Vec<f64> {
    if !line.is_linear() {
        return Vec::new();
    }
    let nearest = line.at(crate::numeric::within(0.0, range.lo, range.hi)).round();
    (-40..=40).map(|k| line.centre + (nearest + f64::from(k) - line.c[0]) / line.c[1]).collect()
}

/// Fills the last of the `columns`, one for each node. Those before them are given.
pub(super) fn evaluate(nodes: &[Node], columns: &mut [f64], height: usize, axes: &[&[f64]]) {
    let mut start = columns.len() - height * nodes.len();
    for node in nodes {
        let (known, rest) = columns.split_at_mut(start);
        fill_column(node, known, &mut rest[..height], axes);
        start += height;
    }
}

fn fill_column(node: &Node, known: &[f64], out: &mut [f64], axes: &[&[f64]]) {
    let n = out.len();
    let column = |id: Id| &known[id * n..][..n];
    match *node {
        Node::Constant(value) => out.fill(value),
        Node::Quadratic(ref q) => q.fill(axes[q.axis], out),
        Node::Listed { first, ref values } => {
            let listed = |x: f64| values.get((x - first).round() as usize).filter(|_| x > first - 0.5).copied();
            out.iter_mut().zip(axes[0]).for_each(|(out, &x)| *out = listed(x).unwrap_or(f64::NEG_INFINITY));
        }
        Node::Sum(ref terms) => arithmetic::sum(terms, known, out),
        Node::Product(a, b) => arithmetic::product(column(a), column(b), out),
        Node::Power(a, exponent) => arithmetic::raise(column(a), exponent, out),
        Node::Unary(op, a) => out.iter_mut().zip(column(a)).for_each(|(out, &a)| *out = op.at(a)),
        Node::LogSum { a, b, gap, subtract } => {
            let (a, b, gap) = (column(a), column(b), column(gap));
            (0..n).for_each(|i| out[i] = log_sum(a[i], b[i], gap[i], subtract));
        }
        Node::Branch { test, on, then, otherwise } => test.fill(column(on), [column(then), column(otherwise)], out),
    }
}
