//! The action matrix in Hessenberg form, and its characteristic polynomial.
//!
//! It is transposed first, since then no step needs a sum across lanes. Zeros fill it up to whole groups of lanes, both ways.

use crate::engine::base::*;
use crate::engine::policy::BALANCING_SWEEPS;
use crate::engine::program::work::*;

/// Scales rows and columns alike until they have like sizes (Parlett and Reinsch). Monomials differ widely in size.
pub fn balance(w: &mut Work, n: usize) {
    wide!(w, {
        let columns = w.columns;
        let end = matrix_row(w, n);
        for i in 0..n {
            w.cell[w.at.balance + i] = 1.0;
        }
        for _ in 0..BALANCING_SWEEPS {
            let mut settled = true;
            for i in 0..n {
                let row = matrix_row(w, i);
                let mut even = 0.0;
                let mut odd = 0.0;
                let mut entry = w.at.matrix + i;
                while entry < end {
                    even += w.cell[entry] * w.cell[entry];
                    odd += w.cell[entry + columns] * w.cell[entry + columns];
                    entry += 2 * columns;
                }
                let ratio = dot(&w.cell, row, row, columns) / (even + odd);
                if !(ratio > 64.0 && ratio < HUGE || ratio < 1.0 / 64.0 && ratio > TINY) {
                    continue;
                }
                let factor = binade(rough_exp(0.25 * rough_log(ratio) + 0.5));
                let inverse = 1.0 / factor;
                for j in (row..row + n).step_by(LANES) {
                    let entries = load(&w.cell, j) * inverse;
                    store(&mut w.cell, j, entries);
                }
                entry = w.at.matrix + i;
                while entry < end {
                    w.cell[entry] *= factor;
                    entry += columns;
                }
                w.cell[w.at.balance + i] *= factor;
                settled = false;
            }
            if settled {
                break;
            }
        }
    })
}

pub fn transpose(w: &mut Work, n: usize) {
    for i in 1..n {
        for j in 0..i {
            swap_cells(w, matrix_row(w, i) + j, matrix_row(w, j) + i);
        }
    }
}

/// Exchanges two rows, and the columns with their numbers.
#[inline(always)]
fn exchange(w: &mut Work, n: usize, a: usize, b: usize) {
    let upper = matrix_row(w, a);
    let lower = matrix_row(w, b);
    for j in (0..n).step_by(LANES) {
        let first = load(&w.cell, upper + j);
        let second = load(&w.cell, lower + j);
        store(&mut w.cell, upper + j, second);
        store(&mut w.cell, lower + j, first);
    }
    for i in 0..n {
        swap_cells(w, matrix_row(w, i) + a, matrix_row(w, i) + b);
    }
    swap_cells(w, w.at.order + a, w.at.order + b);
}

/// By Gaussian elimination with pivoting. The multipliers stay above the superdiagonal, which is kept from vanishing.
pub fn to_hessenberg(w: &mut Work, n: usize) {
    wide!(w, {
        let columns = w.columns;
        let factors = w.at.polynomials;
        clear_cells(w, factors, columns);
        for i in 0..n {
            w.cell[w.at.order + i] = i as Real;
        }
        for k in 1..n {
            let above = matrix_row(w, k - 1);
            let mut best = k;
            let mut highest = 0.0;
            for j in k..n {
                let score = w.cell[above + j].abs();
                best = if score > highest { j } else { best };
                highest = max(score, highest);
            }
            let least = EPSILON * sqrt(dot(&w.cell, above, above, columns)) + TINY / EPSILON;
            if best > k {
                exchange(w, n, k, best);
            }
            if highest < least {
                w.cell[above + k] = least;
            }
            let inverse = 1.0 / w.cell[above + k];
            w.cell[factors + k] = 0.0;
            for j in k + 1..n {
                w.cell[factors + j] = w.cell[above + j] * inverse;
                w.cell[above + j] = w.cell[factors + j];
            }
            let start = (k + 1) / LANES * LANES;
            for i in k..n {
                let row = matrix_row(w, i);
                let factor = w.cell[row + k];
                subtract_multiple(&mut w.cell, row + start, factors + start, columns - start, factor);
            }
            for j in (start..n).step_by(LANES) {
                let source = matrix_row(w, j);
                let negated = -load(&w.cell, factors + j);
                subtract_rows(&mut w.cell, above + columns, source, columns, columns, negated);
            }
        }
    })
}

/// Where the polynomial of the leading block of k rows starts. It is monic and ascending.
#[inline(always)]
pub fn block_polynomial(w: &Work, k: usize) -> usize {
    w.at.polynomials + (k + 1) * (w.columns + LANES)
}

/// The polynomials of all leading blocks of `scale` times the Hessenberg matrix.
pub fn characteristic(w: &mut Work, n: usize, scale: Real) {
    wide!(w, {
        let stride = w.columns + LANES;
        // For each block, the product of the superdiagonal's entries from there on.
        let chains = w.at.polynomials;
        clear_cells(w, chains, (w.columns + 2) * stride);
        w.cell[chains + stride] = 1.0;
        for k in 0..n {
            let row = matrix_row(w, k);
            let next = block_polynomial(w, k + 1);
            copy_cells(w, next + 1, next - stride, k + 1);
            w.cell[chains + k] = scale;
            let link = if k + 1 < n { scale * w.cell[row + k + 1] } else { 0.0 };
            for i in (0..k + 1).step_by(LANES) {
                let chain = load(&w.cell, chains + i);
                let factors = chain * load(&w.cell, row + i);
                let source = block_polynomial(w, i);
                subtract_rows(&mut w.cell, next, source, stride, i + LANES, factors);
                store(&mut w.cell, chains + i, chain * link);
            }
        }
    })
}
