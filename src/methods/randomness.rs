//! A few tests of uniformity and independence. No one of them catches every bad generator.

use crate::numeric::special::normal_cdf;
use crate::stats::fit::chi_square_tail;

/// The p-value for `size` successive uniforms, not overlapping, filling their cube evenly. The grid
/// is as fine as leaves five to a cell. `None` while it would have fewer than two cells a side.
pub fn evenness(uniforms: &[f64], size: usize) -> Option<f64> {
    let count = uniforms.len() / size;
    let side = ((count as f64 / 5.0).powf(1.0 / size as f64) as usize).min(20);
    if side < 2 {
        return None;
    }
    let mut cells = vec![0.0_f64; side.pow(size as u32)];
    for tuple in uniforms.chunks_exact(size) {
        cells[tuple.iter().fold(0, |place, u| place * side + ((u * side as f64) as usize).min(side - 1))] += 1.0;
    }
    let expected = count as f64 / cells.len() as f64;
    Some(chi_square_tail(cells.iter().map(|observed| (observed - expected).powi(2) / expected).sum(), cells.len() - 1))
}

/// The p-value for each uniform being uncorrelated with the next.
pub fn serial_correlation(uniforms: &[f64]) -> Option<f64> {
    let products: f64 = uniforms.windows(2).map(|pair| (pair[0] - 0.5) * (pair[1] - 0.5)).sum();
    (uniforms.len() >= 20).then(|| 2.0 * normal_cdf(-12.0 * products.abs() / (uniforms.len() as f64 - 1.0).sqrt()))
}
