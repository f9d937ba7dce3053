//! A priority queue keyed by floats.

use kernels::ranks::Ranks;

pub struct Queue<T> {
    order: Ranks,
    items: Vec<(f64, T)>,
}

impl<T: Copy> Queue<T> {
    pub fn new() -> Self {
        Self { order: Ranks::default(), items: Vec::new() }
    }

    pub fn push(&mut self, priority: f64, item: T) {
        self.order.push(priority, self.items.len());
        self.items.push((priority, item));
    }

    /// The item of highest priority; the oldest among equals.
    pub fn pop(&mut self) -> Option<(f64, T)> {
        self.order.pop().map(|place| self.items[place])
    }
}
