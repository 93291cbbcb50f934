//! A square matrix in Hessenberg form, and its characteristic polynomial.
//!
//! It is transposed first, since then no step needs a sum across lanes. Zeros fill it up to whole groups of lanes, both ways.

use super::matrix::*;
use crate::engine::base::*;
use crate::engine::policy::BALANCING_SWEEPS;

/// The change of basis to Hessenberg form, all but the multipliers, which stay in the matrix.
pub struct Similarity<'a> {
    /// What each row has been divided by, and its column multiplied by.
    pub scales: Memory<'a, Real>,
    /// The number that each row had before pivoting.
    pub origins: Memory<'a, Real>,
    /// Work space for one row.
    pub factors: Memory<'a, Real>,
}

/// Scales rows and columns alike until they have like sizes (Parlett and Reinsch). Monomials differ widely in size.
pub fn balance(matrix: &mut Matrix, scales: &mut Memory<Real>, n: usize) {
    wide!(matrix, scales, {
        let (columns, end, entries) = (matrix.columns, matrix.row(n), &mut matrix.entries);
        (0..n).for_each(|i| scales[i] = 1.0);
        for _ in 0..BALANCING_SWEEPS {
            let mut settled = true;
            for i in 0..n {
                let (row, mut even, mut odd, mut entry) = (i * columns, 0.0, 0.0, i);
                while entry < end {
                    even += entries[entry] * entries[entry];
                    odd += entries[entry + columns] * entries[entry + columns];
                    entry += 2 * columns;
                }
                let ratio = dot(entries, row, row, columns) / (even + odd);
                if ratio > 64.0 && ratio < HUGE || ratio < 1.0 / 64.0 && ratio > TINY {
                    let factor = binade(rough_exp(0.25 * rough_log(ratio) + 0.5));
                    scale_entries(entries, row, n, 1.0 / factor);
                    (0..n).for_each(|k| entries[k * columns + i] *= factor);
                    scales[i] *= factor;
                    settled = false;
                }
            }
            if settled {
                break;
            }
        }
    })
}

pub fn transpose(matrix: &mut Matrix, n: usize) {
    let columns = matrix.columns;
    for i in 1..n {
        (0..i).for_each(|j| swap_entries(&mut matrix.entries, i * columns + j, j * columns + i));
    }
}

/// Exchanges two rows, and the columns with their numbers.
#[inline(always)]
fn exchange(entries: &mut Memory<Real>, columns: usize, n: usize, a: usize, b: usize) {
    for j in (0..n).step_by(LANES) {
        let (upper, lower) = (load(entries, a * columns + j), load(entries, b * columns + j));
        store(entries, a * columns + j, lower);
        store(entries, b * columns + j, upper);
    }
    (0..n).for_each(|i| swap_entries(entries, i * columns + a, i * columns + b));
}

/// By Gaussian elimination with pivoting. The multipliers stay above the superdiagonal, which is kept from vanishing.
pub fn to_hessenberg(matrix: &mut Matrix, basis: &mut Similarity, n: usize) {
    wide!(matrix, basis, {
        let (columns, entries, factors) = (matrix.columns, &mut matrix.entries, &mut basis.factors);
        clear(factors, 0, columns);
        (0..n).for_each(|i| basis.origins[i] = i as Real);
        for k in 1..n {
            let (above, mut best, mut highest) = ((k - 1) * columns, k, 0.0);
            for j in k..n {
                let score = entries[above + j].abs();
                best = if score > highest { j } else { best };
                highest = max(score, highest);
            }
            let least = EPSILON * sqrt(dot(entries, above, above, columns)) + TINY / EPSILON;
            if best > k {
                exchange(entries, columns, n, k, best);
                swap_entries(&mut basis.origins, k, best);
            }
            if highest < least {
                entries[above + k] = least;
            }
            let (inverse, start) = (1.0 / entries[above + k], (k + 1) / LANES * LANES);
            factors[k] = 0.0;
            for j in k + 1..n {
                factors[j] = entries[above + j] * inverse;
                entries[above + j] = factors[j];
            }
            for i in k..n {
                let row = i * columns;
                subtract_multiple(entries, row + start, factors, start, columns - start, entries[row + k]);
            }
            for j in (start..n).step_by(LANES) {
                subtract_rows(entries, above + columns, j * columns, columns, columns, -load(factors, j));
            }
        }
    })
}

/// Computes the polynomials of all leading blocks of `scale` times a Hessenberg matrix, each monic and ascending. Returns
/// where that of the whole matrix starts. The first row is work space.
pub fn characteristic(matrix: &Matrix, rows: &mut Memory<Real>, n: usize, scale: Real) -> usize {
    wide!(matrix, rows, {
        let stride = matrix.columns + LANES;
        clear(rows, 0, (matrix.columns + 2) * stride);
        rows[stride] = 1.0;
        for k in 0..n {
            let next = (k + 2) * stride;
            (0..k + 1).for_each(|i| rows[next + 1 + i] = rows[next - stride + i]);
            // For each block, the first row has the product of the superdiagonal's entries from there on.
            rows[k] = scale;
            let link = if k + 1 < n { scale * matrix.at(k, k + 1) } else { 0.0 };
            for i in (0..k + 1).step_by(LANES) {
                let chain = load(rows, i);
                let factors = chain * load(&matrix.entries, matrix.row(k) + i);
                subtract_rows(rows, next, (i + 1) * stride, stride, i + LANES, factors);
                store(rows, i, chain * link);
            }
        }
        (n + 1) * stride
    })
}
