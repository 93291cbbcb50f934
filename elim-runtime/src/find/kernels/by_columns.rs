//! Gaussian elimination for a vector of systems, column by column.
//!
//! Each lane has pivots of its own, so rows change places by masks. A column stays in registers while all earlier steps
//! are applied to it, and is written once.

use super::pivoting::{grown, weights};
use crate::array::unrolled;
use crate::number::Lanes;

/// Exchanges entry `k`, lane by lane, with the later one that is chosen.
#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<V: Lanes, const R: usize>(column: &mut [V; R], k: usize, chosen: &[V::Mask; R]) {
    let displaced = column[k];
    for i in k + 1..R {
        column[k] = V::select(chosen[i], column[i], column[k]);
        column[i] = V::select(chosen[i], displaced, column[i]);
    }
}

/// For each row after `k`, the lanes in which it is the best pivot.
#[cfg_attr(not(debug_assertions), inline(always))]
fn choose<V: Lanes, const R: usize>(one: V, column: &[V; R], weights: &[V; R], k: usize) -> [V::Mask; R] {
    let (mut highest, mut chosen) = (column[k].abs() * weights[k], [one.never(); R]);
    for i in k + 1..R {
        let score = column[i].abs() * weights[i];
        (chosen[i], highest) = (score.above(highest), score.max(highest));
    }
    let mut later = one.never();
    for i in (k + 1..R).rev() {
        (chosen[i], later) = (chosen[i] & !later, later | chosen[i]);
    }
    chosen
}

/// Afterwards each of the first `pivots` columns holds its step's factors, and the pivot's reciprocal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn eliminate<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    mut sizes: Option<&mut [[V; C]; R]>,
    pivots: usize,
    first: usize,
) {
    let (mut weights, mut chosen) = (weights(one, matrix, pivots), [[one.never(); R]; R]);
    let pivots = pivots.min(R).min(C);
    for j in 0..C {
        let (mut column, mut column_sizes) = ([one; R], [one; R]);
        for i in 0..R {
            column[i] = matrix[i][j];
            column_sizes[i] = if let Some(sizes) = &sizes { sizes[i][j] } else { one };
        }
        unrolled(
            pivots,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |k| {
                if k > j {
                    return;
                }
                if k == j {
                    chosen[k] = choose(one, &column, &weights, k);
                    exchange(&mut weights, k, &chosen[k]);
                }
                exchange(&mut column, k, &chosen[k]);
                if sizes.is_some() {
                    exchange(&mut column_sizes, k, &chosen[k]);
                }
                if k == j {
                    column[k] = one / column[k];
                    return;
                }
                column[k] = column[k] * matrix[k][k];
                if let Some(sizes) = &sizes {
                    column_sizes[k] = column_sizes[k].max(sizes[k][k] * column[k].abs()) * matrix[k][k].abs();
                }
                for i in first.min(k)..R {
                    if i != k {
                        column[i] = column[i].sub_mul(matrix[i][k], column[k]);
                        if let Some(sizes) = &sizes {
                            column_sizes[i] =
                                grown(column_sizes[i], matrix[i][k], sizes[i][k], column[k], column_sizes[k]);
                        }
                    }
                }
            },
        );
        for i in 0..R {
            matrix[i][j] = column[i];
            if let Some(sizes) = &mut sizes {
                sizes[i][j] = column_sizes[i];
            }
        }
    }
}
