//! A real matrix, and the Gaussian elimination that reduces a template in it: with row pivoting, a panel of [`LANES`] columns
//! at a time.
//!
//! Rows and columns of zeros go before the template, so that its square part ends with a panel. The last column has taken
//! the terms that are not needed. A row after the template keeps the most that has been subtracted in each column.

use crate::engine::base::*;

/// Its entries are by rows, each of which fills whole groups of lanes.
pub struct Matrix<'a> {
    pub entries: Memory<'a, Real>,
    pub rows: usize,
    pub columns: usize,
    /// The least pivot so far, relative to its column.
    pub pivot: Real,
    pub instructions: Instructions,
}

impl Matrix<'_> {
    /// Where a row starts.
    #[inline(always)]
    pub fn row(&self, i: usize) -> usize {
        i * self.columns
    }

    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> Real {
        self.entries[self.row(i) + j]
    }
}

#[inline(always)]
pub fn swap_entries(entries: &mut Memory<Real>, a: usize, b: usize) {
    (entries[a], entries[b]) = (entries[b], entries[a]);
}

/// Multiplies the whole groups of lanes that hold so many entries by a factor.
#[inline(always)]
pub fn scale_entries(entries: &mut Memory<Real>, start: usize, count: usize, factor: Real) {
    for j in (start..start + count).step_by(LANES) {
        store(entries, j, load(entries, j) * factor);
    }
}

/// Gives each row the length 1, so that scaling an equation changes no pivot.
fn equilibrate(matrix: &mut Matrix, start: usize) {
    wide!(matrix, {
        let (rows, columns, entries) = (matrix.rows, matrix.columns, &mut matrix.entries);
        let weights = rows * columns;
        (start..rows).for_each(|i| entries[(i + 1) * columns - 1] = 0.0);
        (start..rows).for_each(|i| entries[weights + i] = dot(entries, i * columns, i * columns, columns));
        for i in (weights..weights + rows).step_by(LANES) {
            store(entries, i, 1.0 / (load(entries, i).sqrt() + TINY));
        }
        (start..rows).for_each(|i| scale_entries(entries, i * columns, columns, entries[weights + i]));
        clear(entries, weights, rows);
    })
}

/// Brings the largest entry of column k to row k, and divides that row by it. In the panel the row keeps only what is after
/// the pivot, and the rows below keep their multipliers.
#[inline(always)]
fn take_pivot(matrix: &mut Matrix, panel: usize, k: usize) {
    let (columns, row, end) = (matrix.columns, matrix.row(k), matrix.row(matrix.rows));
    let (entries, mut best, mut highest, mut other) = (&mut matrix.entries, row, 0.0, row);
    while other < end {
        let score = entries[other + k].abs();
        best = if score > highest { other } else { best };
        highest = max(score, highest);
        other += columns;
    }
    // What has been subtracted in this column shows how much of the pivot may be rounding.
    matrix.pivot = min(highest / (max(entries[end + k], highest) + TINY), matrix.pivot);
    let (inverse, after) = (1.0 / entries[best + k], panel + LANES);
    if k > panel {
        let factors = first_lanes(k - panel).keep(load(entries, best + panel));
        subtract_rows(entries, best + after, panel * columns + after, columns, columns - after, factors);
    }
    let mut kept = !first_lanes(k + 1 - panel);
    for j in (panel..columns).step_by(LANES) {
        let (raised, displaced) = (kept.keep(load(entries, best + j)), load(entries, row + j));
        let most = load(entries, end + j).max(raised.abs());
        store(entries, best + j, displaced);
        store(entries, row + j, raised * inverse);
        store(entries, end + j, most);
        kept = every_lane(true);
    }
    let rest = load(entries, row + panel);
    other = if k + 1 < after { row + columns } else { end };
    while other < end {
        store(entries, other + panel, load(entries, other + panel) - rest * entries[other + k]);
        other += columns;
    }
}

/// Reduces the rows from `start` on, and those from `first` on fully. Templates are sparse, so it looks for zeros.
pub fn reduce(matrix: &mut Matrix, start: usize, first: usize) {
    equilibrate(matrix, start);
    wide!(matrix, {
        let (n, columns) = (matrix.rows, matrix.columns);
        for panel in (start / LANES * LANES..n).step_by(LANES) {
            let after = panel + LANES;
            (panel.max(start)..after).for_each(|k| take_pivot(matrix, panel, k));
            for i in after..n {
                let (factors, source) = (load(&matrix.entries, i * columns + panel), panel * columns + after);
                if factors.abs().above(splat(0.0)).any() {
                    subtract_rows(&mut matrix.entries, i * columns + after, source, columns, columns - after, factors);
                }
            }
        }
        for k in (first..n).rev() {
            for panel in ((k + 1) / LANES * LANES..n).step_by(LANES) {
                let factors = load(&matrix.entries, k * columns + panel);
                subtract_rows(&mut matrix.entries, k * columns + n, panel * columns + n, columns, columns - n, factors);
            }
        }
    })
}
