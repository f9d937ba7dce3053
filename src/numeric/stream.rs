//! The one stream of uniforms. Stored links depend on it: its values must never change.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

#[derive(Clone)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The midpoint of one of 2⁵² equal cells, so never 0 or 1, and 1 − u is exact.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        f64::from_bits(1.0_f64.to_bits() | self.0.next_u64() >> 12) - (1.0 - f64::EPSILON / 2.0)
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.0.next_u64();
        }
    }

    /// For library samplers, which take the generator itself.
    pub fn generator(&mut self) -> &mut Xoshiro256PlusPlus {
        &mut self.0
    }
}
