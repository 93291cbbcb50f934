//! What both orders of elimination share.

use crate::number::Lanes;

/// What a row's entries are multiplied by when pivots are compared, so that scaling an equation changes nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn weights<V: Lanes, const R: usize, const C: usize>(one: V, matrix: &[[V; C]; R], pivots: usize) -> [V; R] {
    let mut weights = [one.tiny(); R];
    for j in 0..pivots.max(C - 1).min(C) {
        for i in 0..R {
            weights[i] = weights[i] + matrix[i][j].abs();
        }
    }
    for i in 0..R {
        weights[i] = one / weights[i];
    }
    weights
}

/// An entry's size after `factor` times `pivot` is taken from it. Each comes with its size.
///
/// A size follows the largest contribution to the error, not the sum of them all: the sum would grow exponentially with
/// the steps, and true errors do not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn grown<V: Lanes>(size: V, factor: V, factor_size: V, pivot: V, pivot_size: V) -> V {
    size.max((factor.abs() * pivot_size).max(factor_size * pivot.abs()))
}
