//! Gaussian elimination for one system, row by row, so that the compiler can put a row in vectors.

use core::hint::select_unpredictable;

use super::pivoting::{grown, weights};
use crate::number::Lanes;
use crate::policy;

/// The row with the highest score, from row `first` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn best_row<V: Lanes, const R: usize>(scores: &[V; R], first: usize) -> usize {
    let (mut highest, mut row) = (scores[0].number(-1.0), first);
    for i in first..R {
        row = select_unpredictable(V::any(scores[i].above(highest)), i, row);
        highest = scores[i].max(highest);
    }
    row.min(R - 1)
}

/// Eliminates the first `pivots` columns. Afterwards rows from `first` on hold, right of those columns, the reduced row echelon
/// form. `sizes` follows the largest contribution to each entry's rounding error.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn eliminate_rows<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    mut sizes: Option<&mut [[V; C]; R]>,
    pivots: usize,
    first: usize,
) {
    let mut weights = weights(one, matrix, pivots);
    for k in 0..pivots.min(R).min(C) {
        // Finished rows have no weight, which gives the search a fixed length.
        let mut scores = weights;
        for i in 0..R {
            scores[i] = scores[i] * matrix[i][k].abs();
        }
        let row = best_row(&scores, 0).max(k);
        (weights[row], weights[k]) = (weights[k], one.number(0.0));
        let start = if C <= policy::WHOLE_ROWS_UP_TO { 0 } else { k + 1 };
        let (inverse, mut pivot) = (one / matrix[row][k], matrix[row]);
        for j in start..C {
            pivot[j] = pivot[j] * inverse;
        }
        matrix[row] = matrix[k];
        let mut pivot_sizes = pivot;
        if let Some(sizes) = &mut sizes {
            for j in start..C {
                pivot_sizes[j] = sizes[row][j].max(sizes[row][k] * pivot[j].abs()) * inverse.abs();
            }
            sizes[row] = sizes[k];
        }
        for i in first.min(k)..R {
            let factor = matrix[i][k];
            let size = if let Some(sizes) = &sizes { sizes[i][k] } else { factor.abs() };
            if R > policy::DENSE_UP_TO && V::any(one.number(0.0).at_least(size)) {
                continue;
            }
            for j in start..C {
                matrix[i][j] = matrix[i][j].sub_mul(factor, pivot[j]);
                if let Some(sizes) = &mut sizes {
                    sizes[i][j] = grown(sizes[i][j], factor, size, pivot[j], pivot_sizes[j]);
                }
            }
        }
        matrix[k] = pivot;
        if let Some(sizes) = &mut sizes {
            sizes[k] = pivot_sizes;
        }
    }
}
