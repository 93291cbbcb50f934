//! The characteristic polynomial of one system's matrix, by way of the Hessenberg form.

use super::by_rows::best_row;
use crate::array::Array;
use crate::number::Lanes;

/// Makes the entries below the subdiagonal zero in all but storage, by similarities with pivots.
fn to_hessenberg<V: Lanes, const R: usize>(one: V, a: &mut [[V; R]; R]) {
    let zero = one.number(0.0);
    for k in 1..R {
        let mut scores = [zero; R];
        for i in 0..R {
            scores[i] = a[i][k - 1].abs();
        }
        let row = best_row(&scores, k);
        for j in 0..R {
            (a[k][j], a[row][j]) = (a[row][j], a[k][j]);
        }
        for i in 0..R {
            (a[i][k], a[i][row]) = (a[i][row], a[i][k]);
        }
        let pivot = a[k][k - 1];
        for i in k + 1..R {
            let factor = V::select(zero.at_least(pivot.abs()), zero, a[i][k - 1] / pivot);
            for j in k..R {
                a[i][j] = a[i][j] - factor * a[k][j];
            }
            for j in 0..R {
                a[j][k] = a[j][k] + factor * a[j][i];
            }
        }
    }
}

/// Leaves in row 0 the lower coefficients, ascending, of the monic characteristic polynomial. Formulas that call this never
/// run on vectors.
pub fn characteristic<V: Lanes, const R: usize>(one: V, a: &mut [[V; R]; R]) {
    to_hessenberg(one, a);
    // Row k holds the polynomial of the leading k × k block.
    let mut leading: [[V; R]; R] = Array::blank([one; R]);
    let mut next = [one.number(0.0); R];
    for k in 0..R {
        next[k] = one;
        leading[k] = next;
        next[0] = one.number(0.0);
        for j in 1..R {
            next[j] = leading[k][j - 1];
        }
        let mut chain = one;
        for i in (0..k + 1).rev() {
            for j in 0..R {
                next[j] = next[j] - chain * a.at(i)[k] * leading.at(i)[j];
            }
            if i > 0 {
                chain = chain * *a.at(i).at(i - 1);
            }
        }
    }
    a[0] = next;
}
