//! The Gaussian elimination that reduces a template, with row pivoting, a panel of [`LANES`] columns at a time.
//!
//! Rows and columns of zeros go before the template, so that its square part ends with a panel. The last column has taken
//! the terms that are not needed. A row after the template keeps the most that has been subtracted in each column.

use super::arithmetic::first_lanes;
use super::work::*;
use crate::engine::base::*;

/// Gives each row the length 1, so that scaling an equation changes no pivot.
fn equilibrate(w: &mut Work, start: usize) {
    wide!(w, {
        let weights = matrix_row(w, w.rows);
        for i in start..w.rows {
            let last = matrix_row(w, i + 1) - 1;
            w.cell[last] = 0.0;
        }
        for i in start..w.rows {
            w.cell[weights + i] = dot(&w.cell, matrix_row(w, i), matrix_row(w, i), w.columns);
        }
        for i in (0..w.rows).step_by(LANES) {
            let weight = 1.0 / (load(&w.cell, weights + i).sqrt() + TINY);
            store(&mut w.cell, weights + i, weight);
        }
        for i in start..w.rows {
            let row = matrix_row(w, i);
            let weight = w.cell[weights + i];
            for j in (row..row + w.columns).step_by(LANES) {
                let entries = load(&w.cell, j) * weight;
                store(&mut w.cell, j, entries);
            }
        }
        clear_cells(w, weights, w.rows);
    })
}

/// Brings the largest entry of column k to row k, and divides that row by it. In the panel the row keeps only what is after
/// the pivot, and the rows below keep their multipliers.
#[inline(always)]
fn take_pivot(w: &mut Work, panel: usize, k: usize) {
    let columns = w.columns;
    let row = matrix_row(w, k);
    let end = matrix_row(w, w.rows);
    let mut best = row;
    let mut highest = 0.0;
    let mut other = row;
    while other < end {
        let score = w.cell[other + k].abs();
        best = if score > highest { other } else { best };
        highest = max(score, highest);
        other += columns;
    }
    // What has been subtracted in this column shows how much of the pivot may be rounding.
    w.pivot = min(highest / (max(w.cell[end + k], highest) + TINY), w.pivot);
    let inverse = 1.0 / w.cell[best + k];
    if k > panel {
        let factors = load(&w.cell, best + panel) * first_lanes(k - panel);
        let source = matrix_row(w, panel) + panel + LANES;
        subtract_rows(&mut w.cell, best + panel + LANES, source, columns, columns - panel - LANES, factors);
    }
    let mut mask = 1.0 - first_lanes(k + 1 - panel);
    for j in (panel..columns).step_by(LANES) {
        let entries = load(&w.cell, best + j) * mask;
        let displaced = load(&w.cell, row + j);
        let most = load(&w.cell, end + j).max(entries.abs());
        store(&mut w.cell, best + j, displaced);
        store(&mut w.cell, row + j, entries * inverse);
        store(&mut w.cell, end + j, most);
        mask = splat(1.0);
    }
    let rest = load(&w.cell, row + panel);
    other = if k + 1 < panel + LANES { row + columns } else { end };
    while other < end {
        let entries = load(&w.cell, other + panel) - rest * w.cell[other + k];
        store(&mut w.cell, other + panel, entries);
        other += columns;
    }
}

/// Reduces the rows from `start` on, and those from `first` on fully. Templates are sparse, so it looks for zeros.
pub fn reduce(w: &mut Work, start: usize, first: usize) {
    equilibrate(w, start);
    wide!(w, {
        let n = w.rows;
        let columns = w.columns;
        for panel in (start / LANES * LANES..n).step_by(LANES) {
            for k in panel.max(start)..panel + LANES {
                take_pivot(w, panel, k);
            }
            let source = matrix_row(w, panel) + panel + LANES;
            for i in panel + LANES..n {
                let row = matrix_row(w, i) + panel;
                let factors = load(&w.cell, row);
                if any(factors.abs()) {
                    subtract_rows(&mut w.cell, row + LANES, source, columns, columns - panel - LANES, factors);
                }
            }
        }
        for k in (first..n).rev() {
            let row = matrix_row(w, k);
            for panel in ((k + 1) / LANES * LANES..n).step_by(LANES) {
                let factors = load(&w.cell, row + panel);
                let source = matrix_row(w, panel) + n;
                subtract_rows(&mut w.cell, row + n, source, columns, columns - n, factors);
            }
        }
    })
}
