//! A program in two variables, cut into what each axis decides alone and what takes both.
//!
//! Thousands of tiles share a few hundred sides, so the first part is worked out once for each side.

use super::enclose::{Enclosure, enclose};
use super::node::{Id, Node};
use super::program::{Program, evaluate};
use crate::numeric::interval::Interval;
use kernels::cubature::{self, POINTS, RULE_SIZE};
use std::cell::RefCell;

/// The passes that bound a tile: with slopes along each axis, and at its middle.
#[derive(Clone, Copy)]
pub enum Pass {
    Sloped(usize),
    Middle,
}

/// The nodes that one axis decides.
#[derive(Default)]
struct Alone {
    nodes: Vec<Node>,
    /// Those that the joint nodes take.
    handed_on: Vec<Id>,
}

pub struct Separated {
    alone: [Alone; 2],
    /// Their operands are numbered through what the first axis hands on, what the second does, and then themselves.
    joint: Vec<Node>,
    columns: RefCell<Vec<f64>>,
    enclosures: RefCell<Vec<Enclosure>>,
}

/// What one side hands on in each pass.
pub struct SideBounds {
    sloped: [Vec<Enclosure>; 2],
    middle: Vec<Enclosure>,
}

/// What one side hands on at the points of a tile, a column for each node.
pub struct SideValues(Vec<f64>);

impl SideBounds {
    fn of(&self, pass: Pass) -> &[Enclosure] {
        match pass {
            Pass::Sloped(axis) => &self.sloped[axis],
            Pass::Middle => &self.middle,
        }
    }
}

/// For each node, whether it depends on each axis.
fn dependence(nodes: &[Node]) -> Vec<[bool; 2]> {
    let mut found: Vec<[bool; 2]> = Vec::new();
    for node in nodes {
        let mut axes = match node {
            Node::Quadratic(q) => [q.axis == 0, q.axis == 1],
            Node::Listed { .. } => [true, false],
            _ => [false; 2],
        };
        node.clone().visit_operands(&mut |operand| axes = [0, 1].map(|axis| axes[axis] || found[*operand][axis]));
        found.push(axes);
    }
    found
}

fn renumbered(node: &Node, places: &[Id]) -> Node {
    let mut node = node.clone();
    node.visit_operands(&mut |operand| *operand = places[*operand]);
    node
}

impl Separated {
    pub fn new(program: &Program) -> Self {
        let (nodes, axes) = (program.nodes(), dependence(program.nodes()));
        let joint: Vec<Id> = (0..nodes.len()).filter(|id| axes[*id] == [true; 2]).collect();
        // With no joint nodes, the result itself is handed on.
        let mut is_taken = vec![false; nodes.len()];
        is_taken[nodes.len() - 1] = true;
        joint.iter().for_each(|id| nodes[*id].clone().visit_operands(&mut |operand| is_taken[*operand] = true));
        let (mut places, mut count) = (vec![0; nodes.len()], 0);
        let alone = [0, 1].map(|axis| {
            let (mut alone, mut own_places) = (Alone::default(), vec![0; nodes.len()]);
            for id in (0..nodes.len()).filter(|id| !axes[*id][1 - axis]) {
                own_places[id] = alone.nodes.len();
                alone.nodes.push(renumbered(&nodes[id], &own_places));
                if std::mem::take(&mut is_taken[id]) {
                    alone.handed_on.push(own_places[id]);
                    (places[id], count) = (count, count + 1);
                }
            }
            alone
        });
        joint.iter().zip(count..).for_each(|(id, place)| places[*id] = place);
        let joint = joint.into_iter().map(|id| renumbered(&nodes[id], &places)).collect();
        Self { alone, joint, columns: RefCell::default(), enclosures: RefCell::default() }
    }

    pub fn side_bounds(&self, axis: usize, region: Interval, middle: f64) -> SideBounds {
        let (Alone { nodes, handed_on }, mut known) = (&self.alone[axis], self.enclosures.borrow_mut());
        let mut pass = |region: Interval, sloped: Option<usize>| {
            known.clear();
            enclose(nodes, &mut known, &[region; 2], sloped);
            handed_on.iter().map(|id| known[*id]).collect()
        };
        SideBounds {
            sloped: [pass(region, Some(0)), pass(region, Some(1))],
            middle: pass(Interval::point(middle), None),
        }
    }

    pub fn side_values(&self, axis: usize, points: &[f64; RULE_SIZE]) -> SideValues {
        let Alone { nodes, handed_on } = &self.alone[axis];
        let mut columns = vec![0.0; RULE_SIZE * nodes.len()];
        evaluate(nodes, &mut columns, RULE_SIZE, &[points, points]);
        let mut values = Vec::with_capacity(POINTS * handed_on.len());
        handed_on.iter().for_each(|id| cubature::spread(&columns[RULE_SIZE * id..], axis, &mut values));
        SideValues(values)
    }

    pub fn enclose(&self, sides: [&SideBounds; 2], pass: Pass) -> Enclosure {
        let mut known = self.enclosures.borrow_mut();
        known.clear();
        known.extend_from_slice(sides[0].of(pass));
        known.extend_from_slice(sides[1].of(pass));
        enclose(&self.joint, &mut known, &[], if let Pass::Sloped(axis) = pass { Some(axis) } else { None });
        known[known.len() - 1]
    }

    /// In the order that `cubature::weigh` takes.
    pub fn fill(&self, [across, down]: [&SideValues; 2], values: &mut [f64; POINTS]) {
        let (mut columns, given) = (self.columns.borrow_mut(), across.0.len() + down.0.len());
        columns.resize(given + POINTS * self.joint.len(), 0.0);
        columns[..across.0.len()].copy_from_slice(&across.0);
        columns[across.0.len()..given].copy_from_slice(&down.0);
        evaluate(&self.joint, &mut columns, POINTS, &[]);
        values.copy_from_slice(&columns[columns.len() - POINTS..]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::graph::Graph;
    use crate::formula::paste::{self, Request};

    #[test]
    fn the_parts_give_what_the_whole_program_does() {
        let formulas = [
            "exp(-x^2-x*y-y^2)",
            "(x^2+y^2<1)*(2+sin(3x))",
            "exp(-x)+0*y",
            "sqrt(y)+0*x",
            "x^y+abs(x-y)",
            "if(x<y,2,x)",
        ];
        let (region, middle) = ([Interval::new(0.2, 0.9), Interval::new(-0.3, 0.7)], [0.5, 0.1]);
        let points = [[0.2, 0.3, 0.5, 0.8, 0.9], [-0.3, 0.0, 0.1, 0.4, 0.7]];
        for text in formulas {
            let formula = paste::read(text, Request { axes: 2, ..Request::default() }).unwrap();
            let mut graph = Graph::new(&[Interval::ENTIRE; 2]);
            let root = graph.lower(&formula.expr, &[]).unwrap();
            let ln = graph.logarithm(root).1;
            let whole = graph.completed(ln);
            let parts = Separated::new(&whole);
            let [across, down] = [0, 1].map(|axis| parts.side_bounds(axis, region[axis], middle[axis]));
            let expected = [
                (Pass::Sloped(0), whole.enclose(&region, Some(0))),
                (Pass::Sloped(1), whole.enclose(&region, Some(1))),
                (Pass::Middle, whole.enclose(&middle.map(Interval::point), None)),
            ];
            for (pass, bounds) in expected {
                assert_eq!(format!("{:?}", parts.enclose([&across, &down], pass)), format!("{bounds:?}"), "{text}");
            }
            let ([across, down], mut values) =
                ([0, 1].map(|axis| parts.side_values(axis, &points[axis])), [0.0; POINTS]);
            parts.fill([&across, &down], &mut values);
            for (place, value) in values.into_iter().enumerate() {
                let mut expected = [0.0];
                whole.fill(&[&[points[0][place / RULE_SIZE]], &[points[1][place % RULE_SIZE]]], &mut expected);
                assert_eq!(value.to_string(), expected[0].to_string(), "{text}");
            }
        }
    }
}
