//! Generators of uniforms: linear congruential ones in exact arithmetic, and the Mersenne Twister.

use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;

pub const LARGEST_MODULUS: u128 = 1 << 64;
/// The search for a period gives up after this many steps.
pub const LONGEST_SEARCH: u64 = 1 << 20;

/// X ← (aX + c) mod m, with a and c below m, and m up to 2⁶⁴.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Congruential {
    pub a: u128,
    pub c: u128,
    pub m: u128,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Period {
    /// By the Hull–Dobell theorem, for every seed.
    Full,
    /// For this seed.
    Found(u128),
    /// Not found within `LONGEST_SEARCH` steps.
    Unknown,
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Congruential {
    pub fn next(&self, x: u128) -> u128 {
        match self.a * x + self.c {
            value if self.m.is_power_of_two() => value & (self.m - 1),
            value if value >> 64 == 0 => u128::from(value as u64 % self.m as u64),
            value => value % self.m,
        }
    }

    /// The state `steps` after `x`, by repeated squaring of the map.
    pub fn skip(&self, mut x: u128, mut steps: u128) -> u128 {
        let mut map = *self;
        while steps > 0 {
            x = if steps % 2 == 1 { map.next(x) } else { x };
            (map, steps) = (Self { a: map.a * map.a % self.m, c: map.next(map.c), m: self.m }, steps / 2);
        }
        x
    }

    /// X/m. With more than 53 bits, the largest states would round to 1.
    pub fn uniform(&self, x: u128) -> f64 {
        (x as u64 as f64 / self.m as f64).min(1.0_f64.next_down())
    }

    /// c and m are coprime; every prime factor of m divides a − 1; 4 divides a − 1 if it divides m.
    pub fn hull_dobell(&self) -> [bool; 3] {
        let a_less_one = self.a + self.m - 1;
        let mut rest = self.m;
        while gcd(rest, a_less_one) > 1 {
            rest /= gcd(rest, a_less_one);
        }
        [gcd(self.c, self.m) == 1, rest == 1, !self.m.is_multiple_of(4) || a_less_one.is_multiple_of(4)]
    }

    pub fn period(&self, seed: u128) -> Period {
        if self.hull_dobell() == [true; 3] {
            return Period::Full;
        }
        // After 64 steps any run-in is over, so this state is on the cycle.
        let start = self.skip(seed, 64);
        // Modulo a power of two, the period is a power of two.
        if let Some(period) = (0..=64)
            .map(|power| 1 << power)
            .find(|&period| self.m.is_power_of_two() && self.skip(start, period) == start)
        {
            return Period::Found(period);
        }
        let mut x = start;
        let returns = |_: &u64| {
            x = self.next(x);
            x == start
        };
        (1..=LONGEST_SEARCH).find(returns).map_or(Period::Unknown, |period| Period::Found(period.into()))
    }
}

/// MT19937, as Matsumoto and Nishimura define it.
#[derive(Clone)]
pub struct Twister {
    words: Box<[u32; 624]>,
    place: usize,
}

impl Twister {
    pub fn new(seed: u32) -> Self {
        let mut words = Box::new([seed; 624]);
        for i in 1..624 {
            words[i] = 1_812_433_253_u32.wrapping_mul(words[i - 1] ^ words[i - 1] >> 30).wrapping_add(i as u32);
        }
        Self { words, place: 0 }
    }

    pub fn next(&mut self) -> u32 {
        let (i, words) = (self.place, &mut self.words);
        let joined = words[i] & 0x8000_0000 | words[(i + 1) % 624] & 0x7fff_ffff;
        words[i] = words[(i + 397) % 624] ^ joined >> 1 ^ (0x9908_b0df * (joined & 1));
        self.place = (i + 1) % 624;
        let y = words[i] ^ words[i] >> 11;
        let y = y ^ (y << 7 & 0x9d2c_5680);
        let y = y ^ (y << 15 & 0xefc6_0000);
        y ^ y >> 18
    }
}

/// A generator, with its state.
#[derive(Clone)]
pub enum Generator {
    Congruential(Congruential, u128),
    Twister(Twister),
    /// The stream that every other lab uses.
    Own,
}

impl Sampler for Generator {
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        batch.fill(trials, wanted, |batch| {
            batch.values.push(match self {
                Self::Congruential(rule, x) => {
                    *x = rule.next(*x);
                    rule.uniform(*x)
                }
                Self::Twister(twister) => f64::from(twister.next()) / 4_294_967_296.0,
                Self::Own => stream.uniform(),
            });
            true
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_values_come_out() {
        let rule = Congruential { a: 1_103_515_245, c: 12_345, m: 1 << 32 };
        assert_eq!([1, 2, 3].map(|steps| rule.skip(1, steps)), [1_103_527_590, 2_524_885_223, 662_824_084]);
        let mut twister = Twister::new(5489);
        assert_eq!([twister.next(), twister.next()], [3_499_211_612, 581_869_302]);
        // The C++ standard fixes the 10,000th outputs of mt19937 and minstd_rand0.
        assert_eq!((3..=10_000).map(|_| twister.next()).last(), Some(4_123_659_995));
        assert_eq!(Congruential { a: 16_807, c: 0, m: (1 << 31) - 1 }.skip(1, 10_000), 1_043_618_065);
        assert_eq!(Congruential { a: 65_539, c: 0, m: 1 << 31 }.period(1), Period::Found(1 << 29));
        let largest = Congruential { a: LARGEST_MODULUS - 1, c: LARGEST_MODULUS - 1, m: LARGEST_MODULUS };
        assert_eq!(largest.next(LARGEST_MODULUS - 1), 0);
    }

    #[test]
    fn periods_and_the_theorem_agree_with_brute_force() {
        for (m, a, c) in (2..=36).flat_map(|m| (0..m).flat_map(move |a| (0..m).map(move |c| (m, a, c)))) {
            let rule = Congruential { a, c, m };
            let states: Vec<u128> = std::iter::successors(Some(1), |x| Some((a * x + c) % m))
                .skip(m as usize)
                .take(m as usize + 1)
                .collect();
            let length = states[1..].iter().position(|x| *x == states[0]).unwrap() as u128 + 1;
            assert_eq!(rule.period(1), if length == m { Period::Full } else { Period::Found(length) }, "{rule:?}");
        }
    }
}
