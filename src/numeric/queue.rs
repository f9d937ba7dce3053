//! A priority queue keyed by floats.

use std::collections::BinaryHeap;

/// The heap holds only ranks and places, so it is compiled once for every kind of item.
pub struct Queue<T> {
    order: BinaryHeap<(i64, std::cmp::Reverse<usize>)>,
    items: Vec<(f64, T)>,
}

impl<T: Copy> Queue<T> {
    pub fn new() -> Self {
        Self { order: BinaryHeap::new(), items: Vec::new() }
    }

    pub fn push(&mut self, priority: f64, item: T) {
        let bits = priority.to_bits() as i64;
        self.order.push((if bits < 0 { bits ^ i64::MAX } else { bits }, std::cmp::Reverse(self.items.len())));
        self.items.push((priority, item));
    }

    /// The item of highest priority; the oldest among equals.
    pub fn pop(&mut self) -> Option<(f64, T)> {
        self.order.pop().map(|(_, place)| self.items[place.0])
    }
}
