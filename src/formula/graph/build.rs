//! Builds nodes, sharing equal ones and folding whatever the region already decides.

use super::enclose::{Enclosure, enclose};
use super::node::{Id, Node, Quadratic, Test, Unary};
use super::program::Program;
use crate::numeric::interval::{Interval, power};
use rustc_hash::FxHashMap;

/// Rewrites can multiply a formula's size. Past this many steps, and so many more for each of its parts, the graph gives up.
const MOST_STEPS: usize = 60_000;
const STEPS_PER_PART: usize = 40;
/// Rewrites recurse through the operands, on a stack of one megabyte.
const DEEPEST: usize = 1100;

pub struct Graph {
    /// The axis that a formula's first variable stands for.
    pub first_axis: usize,
    /// The variable is a whole number, so a tie has mass and rounding must not break it.
    pub(super) is_whole: bool,
    pub(super) nodes: Vec<Node>,
    /// Each node's bounds over the region.
    pub(super) ranges: Vec<Enclosure>,
    /// Each node's sign and the logarithm of its size, once asked for.
    pub(super) logarithms: Vec<Option<(Id, Id)>>,
    /// Points that the formula or the support names, to which computed roots snap. They are sorted.
    pub(super) named_points: Vec<f64>,
    /// The longest chain of operands under each node.
    depths: Vec<usize>,
    index: FxHashMap<u64, Id>,
    region: Vec<Interval>,
    steps: usize,
    /// How many parts the formulas have that were lowered into it.
    pub(super) parts: usize,
}

impl Graph {
    /// A graph that is right throughout the closed `region`, and need not be outside it.
    pub fn new(region: &[Interval]) -> Self {
        let mut named_points: Vec<f64> = region.iter().flat_map(|side| [side.lo, side.hi]).collect();
        crate::numeric::sort(&mut named_points);
        Self {
            first_axis: 0,
            is_whole: false,
            nodes: Vec::new(),
            ranges: Vec::new(),
            logarithms: Vec::new(),
            named_points,
            depths: Vec::new(),
            index: FxHashMap::default(),
            region: region.to_vec(),
            steps: 0,
            parts: 0,
        }
    }

    /// A graph for the whole numbers in `span`.
    pub fn on_whole_numbers(span: Interval) -> Self {
        Self { is_whole: true, ..Self::new(&[span]) }
    }

    /// A graph for the inside of `region`: what holds everywhere but at its very edges is folded.
    pub fn within(region: &[Interval]) -> Self {
        let mut graph = Self::new(region);
        for side in &mut graph.region {
            let (least, most) = (1e-150 * side.width().min(1.0), side.width() / 4.0);
            let step =
                |end: f64| if end.is_finite() { (16.0 * f64::EPSILON * end.abs()).max(least).min(most) } else { 0.0 };
            *side = Interval::new(side.lo + step(side.lo), side.hi - step(side.hi));
        }
        graph
    }

    pub fn program(&self, root: Id) -> Program {
        Program::extract(&self.nodes, root)
    }

    /// Once true, every node built is undefined, and the result must not be used.
    pub fn is_exhausted(&self) -> bool {
        self.steps > MOST_STEPS + STEPS_PER_PART * self.parts
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps);
    }

    pub(super) fn add(&mut self, mut node: Node) -> Id {
        self.spend(1);
        let mut depth = 0;
        node.visit_operands(&mut |operand| depth = depth.max(self.depths[*operand] + 1));
        self.spend(if depth > DEEPEST { usize::MAX } else { 0 });
        let node = if self.is_exhausted() { Node::Constant(f64::NAN) } else { node };
        let fingerprint = node.fingerprint();
        match self.index.get(&fingerprint) {
            Some(&id)
                if self.nodes[id] == node
                    || matches!((&self.nodes[id], &node), (Node::Constant(_), Node::Constant(_))) =>
            {
                return id;
            }
            _ => self.index.insert(fingerprint, self.nodes.len()),
        };
        enclose(std::slice::from_ref(&node), &mut self.ranges, &self.region, None);
        self.logarithms.push(None);
        self.depths.push(depth);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn constant(&mut self, value: f64) -> Id {
        self.add(Node::Constant(value + 0.0))
    }

    pub fn value(&self, id: Id) -> Option<f64> {
        if let Node::Constant(value) = self.nodes[id] { Some(value) } else { None }
    }

    /// The coordinate on `axis`, less `centre`.
    pub fn offset(&mut self, axis: usize, centre: f64) -> Id {
        self.add(Node::Quadratic(Quadratic { axis, centre: centre + 0.0, c: [0.0, 1.0, 0.0] }))
    }

    /// The weights whose logarithms are `values`, at first, first + 1, ….
    pub fn listed(&mut self, first: f64, values: std::rc::Rc<[f64]>) -> Id {
        let ln = self.add(Node::Listed { first, values });
        self.unary(Unary::Exp, ln)
    }

    /// A constant from its logarithm. One that floats cannot safely hold stays as exp(ln).
    fn constant_from_ln(&mut self, sign: f64, ln: f64) -> Id {
        let ln = self.constant(ln);
        let size = self.unary(Unary::Exp, ln);
        let sign = self.constant(sign);
        if self.value(sign) == Some(1.0) { size } else { self.add(Node::Product(sign, size)) }
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        match (self.value(a), self.value(b)) {
            (Some(x), Some(y)) if is_safe(x * y) || !x.is_normal() || !y.is_normal() => self.constant(x * y),
            (Some(x), Some(y)) => self.constant_from_ln(x.signum() * y.signum(), x.abs().ln() + y.abs().ln()),
            (None, Some(_)) => self.product(b, a),
            (Some(0.0), None) => a,
            (Some(1.0), None) => b,
            _ => {
                // An indicator silences what it multiplies, even where that is undefined.
                for (switch, other) in [(a, b), (b, a)] {
                    if let Node::Branch { test, on, then, otherwise } = self.nodes[switch]
                        && [then, otherwise].iter().any(|&arm| self.value(arm) == Some(0.0))
                        && !self.is_exhausted()
                    {
                        let [then, otherwise] = [then, otherwise]
                            .map(|arm| if self.value(arm) == Some(0.0) { arm } else { self.product(arm, other) });
                        return self.branch(test, on, then, otherwise);
                    }
                }
                if a == b { self.power(a, 2.0) } else { self.add(Node::Product(a.min(b), a.max(b))) }
            }
        }
    }

    /// Combines neighbours in rounds, so that a long list makes a shallow tree.
    pub fn balanced(&mut self, mut items: Vec<Id>, empty: f64, combine: fn(&mut Self, Id, Id) -> Id) -> Id {
        while items.len() > 1 {
            items =
                items.chunks(2).map(|pair| if let [a, b] = *pair { combine(self, a, b) } else { pair[0] }).collect();
        }
        items.pop().unwrap_or_else(|| self.constant(empty))
    }

    pub fn power(&mut self, base: Id, exponent: f64) -> Id {
        match (self.value(base), &self.nodes[base]) {
            _ if exponent == 0.0 => self.constant(1.0),
            _ if exponent == 1.0 => base,
            (Some(value), _) => match power(value, exponent) {
                result if is_safe(result) || result.is_nan() || !value.is_normal() => self.constant(result),
                _ => self.constant_from_ln(value.signum().powf(exponent), exponent * value.abs().ln()),
            },
            (_, &Node::Unary(Unary::Exp, a)) => {
                let scaled = self.sum(&[(exponent, a)]);
                self.unary(Unary::Exp, scaled)
            }
            (_, &Node::Unary(Unary::Abs, a)) if exponent % 2.0 == 0.0 => self.power(a, exponent),
            (_, &Node::Power(a, inner)) if self.ranges[a].value.lo >= 0.0 => self.power(a, inner * exponent),
            _ => self.add(Node::Power(base, exponent)),
        }
    }

    pub fn unary(&mut self, op: Unary, a: Id) -> Id {
        if let Some(value) = self.value(a) {
            let result = op.at(value);
            if op != Unary::Exp || is_safe(result) || !value.is_finite() {
                return self.constant(result);
            }
        }
        let range = self.ranges[a];
        match op {
            Unary::Abs if range.value.lo >= 0.0 => a,
            Unary::Abs if range.value.hi <= 0.0 => self.sum(&[(-1.0, a)]),
            Unary::Floor if self.is_always_whole(a) => a,
            Unary::Floor if self.is_whole => self.unary(Unary::SnappedFloor, a),
            Unary::Floor | Unary::SnappedFloor
                if !range.maybe_undefined && op.at(range.value.lo) == op.at(range.value.hi) =>
            {
                self.constant(op.at(range.value.lo))
            }
            _ => self.add(Node::Unary(op, a)),
        }
    }

    /// A tail's expansion takes a floor to be a wave, so it would miss that k! has a pole at every negative k.
    pub(super) fn is_always_whole(&self, id: Id) -> bool {
        let is_whole = |q: &Quadratic| q.c.iter().chain([&q.centre]).all(|number| number.fract() == 0.0);
        self.is_whole && matches!(&self.nodes[id], Node::Quadratic(q) if is_whole(q))
    }

    /// The test's outcome, if it is the same throughout the region.
    pub(super) fn decides(&self, test: Test, on: Id) -> Option<bool> {
        if self.ranges[on].maybe_undefined { None } else { test.decides(self.ranges[on].value) }
    }

    pub fn branch(&mut self, test: Test, on: Id, then: Id, otherwise: Id) -> Id {
        match self.decides(test, on) {
            Some(true) => then,
            Some(false) => otherwise,
            None if then == otherwise => then,
            None if self.value(on).is_some() => {
                if test == Test::NotNegative {
                    then
                } else {
                    on
                }
            }
            None => self.add(Node::Branch { test, on, then, otherwise }),
        }
    }

    /// `then` where `condition` is not 0.
    pub fn choose(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        if let Node::Branch { test, on, then: a, otherwise: b } = self.nodes[condition]
            && !self.is_exhausted()
        {
            self.spend(1);
            let [a, b] = [a, b].map(|arm| self.choose(arm, then, otherwise));
            return self.branch(test, on, a, b);
        }
        let size = self.unary(Unary::Abs, condition);
        self.branch(Test::Positive, size, then, otherwise)
    }
}

/// Whether two such constants can still be multiplied without overflow.
pub(super) fn is_safe(value: f64) -> bool {
    (1e-150..1e150).contains(&value.abs())
}
