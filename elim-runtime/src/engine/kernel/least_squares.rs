//! A complex linear system in each lane, solved by modified Gram–Schmidt, which needs no pivots and so suits lanes.

use super::arithmetic::*;
use crate::engine::base::*;

/// It has a column for each unknown, and then two right sides.
pub struct LeastSquares<'a> {
    /// By columns of `height` entries.
    pub entries: Memory<'a, Complex>,
    pub height: usize,
    /// The triangular factor, by columns of `unknowns` entries. Its diagonal is 1, so each place there holds the reciprocal
    /// of a column's square as its real part, and that square as the other.
    pub triangle: Memory<'a, Complex>,
    pub unknowns: usize,
    pub instructions: Instructions,
}

impl LeastSquares<'_> {
    #[inline(always)]
    pub fn at(&self, row: usize, column: usize) -> Complex {
        self.entries[column * self.height + row]
    }

    #[inline(always)]
    pub fn set(&mut self, row: usize, column: usize, value: Complex) {
        self.entries[column * self.height + row] = value;
    }

    #[inline(always)]
    pub fn factor(&self, row: usize, column: usize) -> Complex {
        self.triangle[column * self.unknowns + row]
    }

    /// An entry of the first right side, or of the second.
    #[inline(always)]
    pub fn side(&self, side: usize, row: usize) -> Complex {
        self.at(row, self.unknowns + side)
    }

    #[inline(always)]
    pub fn set_side(&mut self, side: usize, row: usize, value: Complex) {
        self.set(row, self.unknowns + side, value);
    }

    /// An unknown's value for a right side that has been substituted back.
    #[inline(always)]
    pub fn solution(&self, side: usize, unknown: usize) -> Complex {
        self.factor(unknown, self.unknowns + side)
    }

    /// Makes a row ask, with a weight, that an unknown be −`wanted`. Steps are negated solutions, so that asks for this step.
    pub fn set_damping(&mut self, row: usize, unknown: usize, weight: Real, wanted: Real) {
        (0..self.unknowns).for_each(|k| self.set(row, k, real(if k == unknown { weight } else { 0.0 })));
        self.set_side(0, row, real(-weight * wanted));
    }

    /// The largest entry, in the first lane, of the columns from `first` up to `end`; NaN if there is one.
    pub fn largest_entry(&self, rows: usize, first: usize, end: usize) -> Real {
        let mut most = 0.0;
        for k in first..end {
            (0..rows).for_each(|i| most = max(most, size(self.at(i, k)).lane(0)) + 0.0 * most);
        }
        most
    }

    /// Multiplies the triangle's column for a right side by its inverse. Returns the sum of the entries' sizes.
    #[inline(always)]
    pub fn divide_by_triangle(&mut self, side: usize) -> Lanes {
        let (n, mut total) = (self.unknowns, splat(0.0));
        for k in (0..n).rev() {
            let entry = self.solution(side, k);
            total += size(entry);
            for j in 0..k {
                let part = self.factor(j, k) * entry;
                self.triangle[(n + side) * n + j] -= part;
            }
        }
        total
    }
}

/// Makes the columns orthogonal, and so many right sides orthogonal to them. Returns the least share of its square that a
/// column has kept.
pub fn orthogonalise(system: &mut LeastSquares, rows: usize, sides: usize) -> Lanes {
    wide!(system, {
        let (n, mut least) = (system.unknowns, splat(1.0));
        for k in 0..n {
            let (column, mut kept) = (k * system.height, splat(0.0));
            for i in 0..rows {
                kept += square(system.entries[column + i]);
            }
            let (inverse, mut whole) = (1.0 / kept, kept);
            for j in 0..k {
                whole += square(system.factor(j, k)) * system.factor(j, j).im;
            }
            least = least.min(kept / whole) + 0.0 * least;
            system.triangle[k * n + k] = complex(inverse, kept);
            for j in k + 1..n + sides {
                let (other, mut sum) = (j * system.height, real(0.0));
                for i in 0..rows {
                    sum += conjugate(system.entries[column + i]) * system.entries[other + i];
                }
                sum *= inverse;
                system.triangle[j * n + k] = sum;
                for i in 0..rows {
                    let part = system.entries[column + i] * sum;
                    system.entries[other + i] -= part;
                }
            }
        }
        least
    })
}

/// Computes the least-squares solution for a right side. Returns the sum of its entries' sizes.
pub fn substitute_back(system: &mut LeastSquares, side: usize) -> Lanes {
    wide!(system, { system.divide_by_triangle(side) })
}

/// Computes one column of the least-squares inverse, as the solution for the second right side.
#[inline(always)]
pub fn inverse_column(system: &mut LeastSquares, row: usize) {
    let n = system.unknowns;
    for k in 0..n {
        system.triangle[(n + 1) * n + k] = conjugate(system.at(row, k)) * system.factor(k, k).re;
    }
    system.divide_by_triangle(1);
}
