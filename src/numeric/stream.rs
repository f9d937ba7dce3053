//! The one stream of uniforms. Stored links depend on it: its values must never change.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

#[derive(Clone)]
pub struct Stream {
    generator: Xoshiro256PlusPlus,
    /// What one trial drew and left for the next. It lives here so that a copy of the stream replays exactly.
    pub spare: Option<[f64; 2]>,
}

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self { generator: Xoshiro256PlusPlus::seed_from_u64(seed), spare: None }
    }

    /// The midpoint of one of 2⁵² equal cells, so never 0 or 1, and 1 − u is exact.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        f64::from_bits(1.0_f64.to_bits() | self.generator.next_u64() >> 12) - (1.0 - f64::EPSILON / 2.0)
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.generator.next_u64();
        }
    }

    /// For library samplers, which take the generator itself.
    pub fn generator(&mut self) -> &mut Xoshiro256PlusPlus {
        &mut self.generator
    }
}
