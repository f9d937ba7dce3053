//! Polynomial interpolation on [−1, 1] at Chebyshev points, which never touch the ends.

use std::f64::consts::PI;
use std::sync::LazyLock;

pub const POINTS: usize = 16;

/// Row k holds Tₖ at each point.
static BASIS: LazyLock<[[f64; POINTS]; POINTS]> = LazyLock::new(|| {
    std::array::from_fn(|k| std::array::from_fn(|j| (k as f64 * PI * (1.0 - (j as f64 + 0.5) / POINTS as f64)).cos()))
});

/// The interpolation points, rising.
pub fn points() -> &'static [f64; POINTS] {
    &BASIS[1]
}

#[derive(Clone, Debug, Default)]
pub struct Polynomial([f64; POINTS + 1]);

impl Polynomial {
    pub fn through(values: &[f64; POINTS]) -> Self {
        let mut coefficients = [0.0; POINTS + 1];
        for (coefficient, row) in coefficients.iter_mut().zip(BASIS.iter()) {
            *coefficient = row.iter().zip(values).map(|(t, v)| t * v).sum::<f64>() * (2.0 / POINTS as f64);
        }
        coefficients[0] /= 2.0;
        Self(coefficients)
    }

    pub fn at(&self, t: f64) -> f64 {
        let (mut last, mut before) = (0.0, 0.0);
        for coefficient in self.0[1..].iter().rev() {
            (last, before) = (2.0 * t * last + (coefficient - before), last);
        }
        self.0[0] + t * last - before
    }

    /// The size of the last terms, which estimates the interpolation error.
    pub fn error(&self) -> f64 {
        self.0[POINTS - 3..].iter().map(|c| c.abs()).sum()
    }

    /// The integral from −1.
    pub fn integral(&self) -> Self {
        let term = |k: usize| self.0.get(k).map_or(0.0, |c| if k == 0 { 2.0 * c } else { *c });
        let mut integral =
            Self(std::array::from_fn(|k| if k == 0 { 0.0 } else { (term(k - 1) - term(k + 1)) / (2 * k) as f64 }));
        integral.0[0] = -integral.at(-1.0);
        integral
    }

    /// The first N terms as coefficients of 1, t, t², …, which are quicker to evaluate.
    pub fn monomials<const N: usize>(&self) -> [f64; N] {
        let (mut sum, mut basis, mut previous) = ([0.0; N], [0.0; N], [0.0; N]);
        (basis[0], previous[1]) = (1.0, 1.0);
        for coefficient in &self.0[..N] {
            sum.iter_mut().zip(basis).for_each(|(total, b)| *total += coefficient * b);
            (basis, previous) =
                (std::array::from_fn(|i| if i == 0 { 0.0 } else { 2.0 * basis[i - 1] } - previous[i]), basis);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integrates_and_expands_the_exponential() {
        let fitted = Polynomial::through(&points().map(f64::exp));
        assert!((fitted.integral().at(0.5) - (0.5_f64.exp() - (-1.0_f64).exp())).abs() < 1e-14);
        assert!((fitted.monomials::<14>()[3] - 1.0 / 6.0).abs() < 1e-10);
    }
}
