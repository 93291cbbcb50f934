//! All eigenvalues and eigenvectors of a real matrix, with an eigenvalue in each lane.
//!
//! Aberth's iteration runs on the characteristic polynomial, which is cheap. It then goes on with Hyman's recurrence on the
//! Hessenberg matrix, which is stable and gives the eigenvector on the way.

use super::aberth::*;
use super::arithmetic::*;
use super::hessenberg::*;
use super::matrix::Matrix;
use crate::engine::base::*;
use crate::engine::policy::*;

pub struct Eigen<'a> {
    pub values: Roots<'a>,
    pub basis: Similarity<'a>,
    /// The polynomials of the leading blocks.
    pub polynomials: Memory<'a, Real>,
    /// What the first row leaves over, and then an eigenvector of the Hessenberg matrix.
    pub column: Memory<'a, Complex>,
    /// Its derivative by the eigenvalue.
    pub slope: Memory<'a, Complex>,
}

/// Approximates the eigenvalues of an n × n matrix, and leaves it in Hessenberg form. So many are known to be `zeros`, and so
/// many `poles` to be i and −i. Returns how many are left before those that are known, or conjugates of others.
pub fn eigenvalues(matrix: &mut Matrix, eigen: &mut Eigen, n: usize, zeros: usize, poles: usize) -> usize {
    balance(matrix, &mut eigen.basis.scales, n);
    transpose(matrix, n);
    to_hessenberg(matrix, &mut eigen.basis, n);
    // Measured by the superdiagonal, the coefficients stay within range.
    let mut logs = 0.0;
    (1..n).for_each(|i| logs += rough_log(matrix.at(i - 1, i).abs() + matrix.at(i, i).abs()));
    let unit = rough_exp(logs / max((n - 1) as Real, 1.0));
    let start = characteristic(matrix, &mut eigen.polynomials, n, 1.0 / unit);
    let (roots, unknown) = (&mut eigen.values, n - zeros - poles);
    roots.degree = n;
    (0..matrix.columns).for_each(|i| roots.set(i, 0.0, 0.0));
    (0..poles).for_each(|i| roots.set(unknown + i, 0.0, sign_of(i) / unit));
    (0..n).for_each(|i| eigen.basis.factors[i] = rough_log(eigen.polynomials[start + i].abs() + TINY));
    roots.guess(&eigen.basis.factors, zeros, unknown);
    let count = aberth(roots, &eigen.polynomials, start, unknown);
    (0..n).for_each(|i| roots.set(i, roots.re[i] * unit, roots.im[i] * unit));
    count
}

/// Solves the rows of (H − z)·x = 0 from `end` up to `start`, each for the entry before, for the eigenvalues from `first` on.
fn hyman_rows(matrix: &Matrix, eigen: &mut Eigen, first: usize, start: usize, end: usize) {
    wide!(matrix, eigen, {
        let z = eigen.values.group(first);
        for i in (start..end).rev() {
            let (mut value, mut slope) = (real(0.0), real(0.0));
            for j in (i..eigen.values.degree).rev() {
                let entry = splat(matrix.at(j, i));
                value += eigen.column[j + 1] * entry;
                slope += eigen.slope[j + 1] * entry;
            }
            let inverse = splat(if i > 0 { 1.0 / matrix.at(i - 1, i) } else { 1.0 });
            eigen.column[i] = (z * eigen.column[i + 1] - value) * inverse;
            eigen.slope[i] = (z * eigen.slope[i + 1] + eigen.column[i + 1] - slope) * inverse;
        }
    })
}

/// Computes the column and its slope, and Newton's correction of the eigenvalues from `first` on.
fn hyman(matrix: &Matrix, eigen: &mut Eigen, first: usize) {
    let (n, mut end) = (eigen.values.degree, eigen.values.degree);
    (eigen.column[n], eigen.slope[n]) = (real(1.0), real(0.0));
    while end > 0 {
        let (growth, start) = (size(eigen.column[end]), end.saturating_sub(LANES));
        if growth.above(splat(1.0 / EPSILON)).any() {
            let shrink = 1.0 / growth.max(splat(1.0));
            for j in end..n + 1 {
                eigen.column[j] *= shrink;
                eigen.slope[j] *= shrink;
            }
        }
        hyman_rows(matrix, eigen, first, start, end);
        end = start;
    }
    eigen.values.correction = quotient(eigen.column[0], eigen.slope[0]);
}

/// Polishes the eigenvalues from `first` on, of the first `count`, and leaves their eigenvectors in the lanes of `vectors`
/// from `start` on.
pub fn eigenvectors(
    matrix: &Matrix,
    eigen: &mut Eigen,
    first: usize,
    count: usize,
    vectors: &mut Memory<Complex>,
    start: usize,
) {
    for round in 0..HYMAN_ROUNDS {
        hyman(matrix, eigen, first);
        repel(&mut eigen.values, first);
        // An eigenvalue that has needed a second round may be multiple, and then converges slowly.
        if !eigen.values.correct(first, count, if round == 0 { EIGENVALUE_SETTLED } else { HALF_DIGITS }).any() {
            break;
        }
    }
    // The eigenvector gets the eigenvalue's last correction, and the changes of basis are undone.
    wide!(matrix, eigen, {
        for i in 0..eigen.values.degree {
            let mut entry = eigen.column[i + 1] - eigen.values.correction * eigen.slope[i + 1];
            eigen.column[i + 1] = entry;
            for j in 1..i {
                entry += eigen.column[j + 1] * splat(matrix.at(j - 1, i));
            }
            let place = eigen.basis.origins[i] as usize;
            vectors[start + place] = entry * splat(eigen.basis.scales[place]);
        }
    })
}
