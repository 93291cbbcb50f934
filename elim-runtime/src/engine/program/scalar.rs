//! The interpreter of scalar programs, with the Gaussian elimination that reduces a template.

use super::elementary::elementary;
use super::operations::*;
use super::tables::Span;
use super::work::*;
use crate::engine::base::*;

/// A step that is one function of cells.
fn apply(w: &Work, code: usize, a: Real, b: Real, c: Real) -> Real {
    match code {
        DIVIDE => a / b,
        ROOT => sqrt(a),
        MAGNITUDE => a.abs(),
        // A NaN on either side must come through.
        LARGER => max(a, b) + 0.0 * a,
        EXCEEDS => {
            if a > b {
                1.0
            } else {
                0.0
            }
        }
        CHOOSE => {
            if a > 0.0 {
                b
            } else {
                c
            }
        }
        _ => elementary(w, code, a, b),
    }
}

pub fn run_scalar(w: &mut Work, program: Span) {
    let steps = w.tables.steps;
    for i in program.start..program.end {
        let step = step_at(steps, i);
        if step.code <= MUL_SUB {
            let product = w.cell[step.a] * w.cell[step.b];
            w.cell[step.target] = w.cell[step.c] + if step.code == MUL_ADD { product } else { -product };
        } else if step.code < MATRIX {
            w.cell[step.target] = apply(w, step.code, w.cell[step.a], w.cell[step.b], w.cell[step.c]);
        } else {
            on_matrix(w, step);
        }
    }
}

#[inline(always)]
fn on_matrix(w: &mut Work, step: Step) {
    let words = w.tables.words;
    if step.code == MATRIX {
        w.rows = step.a;
        w.columns = step.b;
        clear_cells(w, w.at.matrix, step.a * step.b);
    } else if step.code == REDUCE {
        reduce(w, step.a, step.b);
    } else if step.code == FILL {
        let list = entry(w.tables.lists, step.c);
        let row = w.at.matrix + step.target * w.columns;
        let factor = w.cell[step.a];
        for i in 0..length(list) {
            let term = factor * w.cell[step.b + i];
            w.cell[row + word(words, list.start + i)] += term;
        }
    } else {
        let list = entry(w.tables.lists, step.c);
        let row = w.at.matrix + step.a * w.columns;
        for i in 0..length(list) {
            w.cell[step.target + i] = w.cell[row + word(words, list.start + i)];
        }
    }
}

/// Weighs each row by its length, so that scaling an equation changes no pivot. The weights go in the last column, which
/// has taken the terms that are not needed.
#[inline(always)]
fn equilibrate(w: &mut Work) {
    let width = w.columns - 1;
    for i in 0..w.rows {
        let row = w.at.matrix + i * w.columns;
        w.cell[row + width] = 1.0 / (sqrt(dot(&w.cell, row, row, width)) + TINY);
    }
}

/// Gaussian elimination with row pivoting. Templates are sparse, so it looks for zeros.
fn reduce(w: &mut Work, pivots: usize, first: usize) {
    wide!(w, {
        let matrix = w.at.matrix;
        let columns = w.columns;
        let width = columns - 1;
        equilibrate(w);
        for k in 0..pivots {
            let row = matrix + k * columns;
            let mut best = row;
            let mut highest = 0.0;
            for i in k..w.rows {
                let other = matrix + i * columns;
                let score = w.cell[other + k].abs() * w.cell[other + width];
                best = if score > highest { other } else { best };
                highest = max(score, highest);
            }
            // What has been subtracted in this column shows how much of the pivot may be rounding.
            let mut subtracted = highest;
            for i in 0..k {
                subtracted =
                    max(w.cell[matrix + i * columns + k].abs() * w.cell[matrix + i * columns + width], subtracted);
            }
            w.pivot = min(w.pivot, highest / (subtracted + TINY));
            let pivot = w.cell[best + k];
            let weight = w.cell[best + width];
            let inverse = 1.0 / pivot;
            for j in k..width {
                let entry = w.cell[best + j];
                w.cell[best + j] = w.cell[row + j];
                w.cell[row + j] = entry * inverse;
            }
            w.cell[best + width] = w.cell[row + width];
            w.cell[row + width] = weight * pivot.abs();
            for i in k + 1..w.rows {
                let other = matrix + i * columns;
                let factor = w.cell[other + k];
                if factor.abs() > 0.0 {
                    subtract_multiple(&mut w.cell, other + k + 1, row + k + 1, width - k - 1, factor);
                }
            }
        }
        for k in (first..pivots).rev() {
            for i in first..k {
                let factor = w.cell[matrix + i * columns + k];
                subtract_multiple(
                    &mut w.cell,
                    matrix + i * columns + pivots,
                    matrix + k * columns + pivots,
                    width - pivots,
                    factor,
                );
            }
        }
    })
}
