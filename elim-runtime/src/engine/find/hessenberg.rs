//! The action matrix in Hessenberg form, and its characteristic polynomial.

use crate::engine::base::*;
use crate::engine::policy::BALANCING_SWEEPS;
use crate::engine::program::work::*;

/// Scales rows and columns alike until they have like sizes (Parlett and Reinsch). Monomials differ widely in size.
pub fn balance(w: &mut Work, n: usize) {
    wide!(w, {
        let matrix = w.at.matrix;
        for i in 0..n {
            w.cell[w.at.balance + i] = 1.0;
        }
        for _ in 0..BALANCING_SWEEPS {
            let mut settled = true;
            for i in 0..n {
                let row = dot(&w.cell, matrix + i * n, matrix + i * n, n);
                let mut column = 0.0;
                for j in 0..n {
                    column += w.cell[matrix + j * n + i] * w.cell[matrix + j * n + i];
                }
                let ratio = row / column;
                if !(ratio > 64.0 && ratio < HUGE || ratio < 1.0 / 64.0 && ratio > TINY) {
                    continue;
                }
                let factor = binade(rough_exp(0.25 * rough_log(ratio) + 0.5));
                let inverse = 1.0 / factor;
                for j in 0..n {
                    w.cell[matrix + j * n + i] *= factor;
                    w.cell[matrix + i * n + j] *= inverse;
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

/// By Gaussian elimination with pivoting. The multipliers stay below the subdiagonal, which is kept from vanishing.
pub fn to_hessenberg(w: &mut Work, n: usize) {
    wide!(w, {
        let matrix = w.at.matrix;
        let factors = w.at.polynomials;
        for i in 0..n {
            w.cell[w.at.order + i] = i as Real;
        }
        for k in 1..n {
            let mut best = k;
            let mut highest = 0.0;
            for i in k..n {
                let score = w.cell[matrix + i * n + k - 1].abs();
                best = if score > highest { i } else { best };
                highest = max(score, highest);
            }
            for j in 0..n {
                swap_cells(w, matrix + k * n + j, matrix + best * n + j);
            }
            for i in 0..n {
                swap_cells(w, matrix + i * n + k, matrix + i * n + best);
            }
            swap_cells(w, w.at.order + k, w.at.order + best);
            let row = matrix + k * n;
            let least = EPSILON * sqrt(dot(&w.cell, row + k, row + k, n - k)) + TINY / EPSILON;
            if highest < least {
                w.cell[row + k - 1] = least;
            }
            let inverse = 1.0 / w.cell[row + k - 1];
            for i in k + 1..n {
                let factor = w.cell[matrix + i * n + k - 1] * inverse;
                w.cell[matrix + i * n + k - 1] = factor;
                w.cell[factors + i] = factor;
                subtract_multiple(&mut w.cell, matrix + i * n + k, row + k, n - k, factor);
            }
            for i in 0..n {
                let sum = dot(&w.cell, matrix + i * n + k + 1, factors + k + 1, n - k - 1);
                w.cell[matrix + i * n + k] += sum;
            }
        }
    })
}

/// Where the polynomial of the leading block of k rows starts. It is monic and ascending.
pub fn block_polynomial(w: &Work, k: usize) -> usize {
    w.at.polynomials + k * (k + 1) / 2
}

/// The polynomials of all leading blocks of `scale` times the Hessenberg matrix.
pub fn characteristic(w: &mut Work, n: usize, scale: Real) {
    wide!(w, {
        let matrix = w.at.matrix;
        w.cell[w.at.polynomials] = 1.0;
        for k in 0..n {
            let next = block_polynomial(w, k + 1);
            let last = block_polynomial(w, k);
            w.cell[next] = 0.0;
            for j in 0..k + 1 {
                w.cell[next + j + 1] = w.cell[last + j];
            }
            let mut chain = scale;
            for i in (0..k + 1).rev() {
                let factor = chain * w.cell[matrix + i * n + k];
                let block = block_polynomial(w, i);
                subtract_multiple(&mut w.cell, next, block, i + 1, factor);
                if i > 0 {
                    chain *= scale * w.cell[matrix + i * n + i - 1];
                }
            }
        }
    })
}
