//! The order of a priority queue, apart from its items.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Default)]
pub struct Ranks(BinaryHeap<(i64, Reverse<usize>)>);

impl Ranks {
    #[inline(never)]
    pub fn push(&mut self, priority: f64, place: usize) {
        let bits = priority.to_bits() as i64;
        self.0.push((if bits < 0 { bits ^ i64::MAX } else { bits }, Reverse(place)));
    }

    /// The place with the highest priority; the first among equals.
    #[inline(never)]
    pub fn pop(&mut self) -> Option<usize> {
        self.0.pop().map(|(_, Reverse(place))| place)
    }
}
