//! What both orders of elimination share.

use crate::number::Lanes;

/// What a row's entries are multiplied by when pivots are compared, so that scaling an equation changes nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn weights<V: Lanes, const R: usize, const C: usize>(one: V, matrix: &[[V; C]; R], pivots: usize) -> [V; R] {
    let mut weights = [one.tiny(); R];
    for j in 0..pivots.max(C - 1).min(C) {
        for (weight, row) in weights.iter_mut().zip(matrix) {
            *weight = *weight + row[j].abs();
        }
    }
    for weight in &mut weights {
        *weight = one / *weight;
    }
    weights
}

/// An entry's size after `factor` times `pivot` is taken from it. Each comes with its size.
///
/// A size follows the largest contribution to the error, not the sum of them all: the sum would grow exponentially with
/// the steps, and true errors do not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn grown<V: Lanes>(size: V, factor: [V; 2], pivot: [V; 2]) -> V {
    size.max((factor[0].abs() * pivot[1]).max(factor[1] * pivot[0].abs()))
}
