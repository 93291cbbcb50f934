//! All eigenvalues and eigenvectors of the action matrix, with an eigenvalue in each lane.
//!
//! Aberth's iteration runs on the characteristic polynomial, which is cheap. It then goes on with Hyman's recurrence on the
//! Hessenberg matrix, which is stable and gives the eigenvector on the way.

use super::aberth::*;
use super::hessenberg::*;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::tables::Finder;
use crate::engine::program::work::*;

/// Approximates the eigenvalues of a finder's action matrix, and leaves it in Hessenberg form. Returns how many are left
/// before those that are conjugates of others, or known to be false.
pub fn eigenvalues(w: &mut Work, finder: Finder) -> usize {
    let n = finder.order;
    balance(w, n);
    transpose(w, n);
    to_hessenberg(w, n);
    // Measured by the superdiagonal, the coefficients stay within range.
    let mut logs = 0.0;
    for i in 1..n {
        logs += rough_log(w.cell[matrix_row(w, i - 1) + i].abs() + w.cell[matrix_row(w, i) + i].abs());
    }
    let unit = rough_exp(logs / max((n - 1) as Real, 1.0));
    characteristic(w, n, 1.0 / unit);
    let unknown = n - finder.zeros - finder.poles;
    clear_cells(w, w.at.roots, 3 * root_stride(w));
    for i in 0..finder.poles {
        set_root(w, unknown + i, 0.0, if i % 2 == 0 { 1.0 } else { -1.0 } / unit);
    }
    let count = aberth(w, n, block_polynomial(w, n), finder.zeros, unknown);
    for i in 0..2 * root_stride(w) {
        w.cell[w.at.roots + i] *= unit;
    }
    count
}

/// Solves the rows of (H − z)·x = 0 from `end` up to `start`, each for the entry before, for the eigenvalues from `first` on.
/// The entry before the first is what that row leaves over.
fn hyman_rows(w: &mut Work, n: usize, first: usize, start: usize, end: usize) {
    wide!(w, {
        let z = load_roots(w, first);
        let column = w.at.column;
        let slopes = w.at.column_slope;
        for i in (start..end).rev() {
            let mut value = real(0.0);
            let mut slope = real(0.0);
            for j in (i..n).rev() {
                let entry = splat(w.cell[matrix_row(w, j) + i]);
                value += w.register[column + j] * entry;
                slope += w.register[slopes + j] * entry;
            }
            let inverse = splat(if i > 0 { 1.0 / w.cell[matrix_row(w, i - 1) + i] } else { 1.0 });
            w.register[column + i - 1] = (z * w.register[column + i] - value) * inverse;
            w.register[slopes + i - 1] = (z * w.register[slopes + i] + w.register[column + i] - slope) * inverse;
        }
    })
}

/// Leaves an eigenvector of the Hessenberg matrix and its derivative in the columns, and Newton's correction of the
/// eigenvalue in its register.
fn hyman(w: &mut Work, n: usize, first: usize) {
    let column = w.at.column;
    let slopes = w.at.column_slope;
    w.register[column + n - 1] = real(1.0);
    w.register[slopes + n - 1] = real(0.0);
    let mut end = n;
    while end > 0 {
        let growth = size(w.register[column + end - 1]);
        if any(growth.above(splat(1.0 / EPSILON))) {
            let shrink = 1.0 / growth.max(splat(1.0));
            for j in end - 1..n {
                w.register[column + j] *= shrink;
                w.register[slopes + j] *= shrink;
            }
        }
        let start = end.max(LANES) - LANES;
        hyman_rows(w, n, first, start, end);
        end = start;
    }
    w.register[w.at.correction] = quotient(w.register[column - 1], w.register[slopes - 1]);
}

/// Gives the eigenvector the eigenvalue's last correction, and undoes the changes of basis.
fn restore_basis(w: &mut Work, n: usize) {
    wide!(w, {
        let column = w.at.column;
        let correction = w.register[w.at.correction];
        for i in 0..n {
            let mut entry = w.register[column + i] - correction * w.register[w.at.column_slope + i];
            w.register[column + i] = entry;
            for j in 1..i {
                entry += w.register[column + j] * splat(w.cell[matrix_row(w, j - 1) + i]);
            }
            let place = w.cell[w.at.order + i] as usize;
            w.register[w.at.vector + place] = entry * splat(w.cell[w.at.balance + place]);
        }
    })
}

/// Polishes the eigenvalues from `first` on, of the first `count`, and leaves their eigenvectors in the lanes.
pub fn eigenvectors(w: &mut Work, n: usize, first: usize, count: usize) {
    for round in 0..HYMAN_ROUNDS {
        // An eigenvalue that has needed a second round may be multiple, and then converges slowly.
        let settled = if round == 0 { EIGENVALUE_SETTLED } else { HALF_DIGITS };
        hyman(w, n, first);
        repel(w, n, first);
        if !any(correct_roots(w, first, count).above(settled * size(load_roots(w, first)))) {
            break;
        }
    }
    restore_basis(w, n);
}
