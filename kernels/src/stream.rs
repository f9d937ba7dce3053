//! The one stream of uniforms. Stored links depend on it: its values must never change.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub struct Stream {
    generator: Xoshiro256PlusPlus,
    /// What one trial drew and left for the next. It lives here so that a copy of the stream replays exactly.
    pub spare: Option<[f64; 2]>,
    /// Uniforms that come before the generator's, and how many have been asked for.
    given: Option<Rc<[f64]>>,
    taken: usize,
}

/// The midpoint of one of 2⁵² equal cells, so never 0 or 1, and 1 − u is exact.
#[inline(always)]
pub fn to_uniform(bits: u64) -> f64 {
    f64::from_bits(1.0_f64.to_bits() | (bits >> 12)) - (1.0 - f64::EPSILON / 2.0)
}

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self { generator: Xoshiro256PlusPlus::seed_from_u64(seed), spare: None, given: None, taken: 0 }
    }

    /// Past their end it goes on with other uniforms, so that a draw that is under way can finish.
    pub fn of_given(uniforms: Vec<f64>) -> Self {
        Self { given: Some(uniforms.into()), ..Self::new(0) }
    }

    pub fn is_given(&self) -> bool {
        self.given.is_some()
    }

    /// Whether more have been asked for than were given.
    pub fn is_overdrawn(&self) -> bool {
        self.given.as_ref().is_some_and(|given| self.taken > given.len())
    }

    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        let Some(given) = &self.given else { return to_uniform(self.bits()) };
        self.taken += 1;
        given.get(self.taken - 1).copied().unwrap_or_else(|| to_uniform(self.bits()))
    }

    /// The generator's next uniform, before `to_uniform`.
    #[inline(always)]
    fn bits(&mut self) -> u64 {
        self.generator.next_u64()
    }

    /// `rows` of so many uniforms each, as columns.
    #[inline(never)]
    pub fn columns(&mut self, width: usize, rows: usize) -> Vec<Vec<f64>> {
        let mut columns = vec![vec![0.0; rows]; width];
        (0..rows).for_each(|row| columns.iter_mut().for_each(|column| column[row] = self.uniform()));
        columns
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.uniform();
        }
    }

    /// For library samplers, which take the generator itself.
    pub fn generator(&mut self) -> &mut Xoshiro256PlusPlus {
        &mut self.generator
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// SplitMix64 and xoshiro256++, from their definitions, so that no upgrade of rand can move a seed.
    fn reference(mut seed: u64) -> impl FnMut() -> u64 {
        let mut state = [(); 4].map(|()| {
            seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (seed ^ (seed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
            mixed ^ (mixed >> 31)
        });
        move || {
            let [a, b, c, d] = state;
            state = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17), (d ^ b).rotate_left(45)];
            a.wrapping_add(d).rotate_left(23).wrapping_add(a)
        }
    }

    #[test]
    fn a_seed_keeps_its_uniforms() {
        for seed in [0, 1, 7, u64::MAX] {
            let (mut stream, mut next) = (Stream::new(seed), reference(seed));
            for _ in 0..100 {
                assert_eq!(stream.uniform(), ((next() >> 12) as f64 + 0.5) / 2_f64.powi(52));
            }
        }
    }
}
