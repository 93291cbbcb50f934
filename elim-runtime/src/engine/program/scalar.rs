//! The interpreter of scalar programs.

use super::elementary::elementary;
use super::operations::*;
use super::reduce::reduce;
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

/// Runs the multiply-adds from a step on. Returns the number of the step after them.
fn multiply_adds(w: &mut Work, start: usize, end: usize) -> usize {
    wide!(w, {
        let steps = w.tables.steps;
        for i in start..end {
            let step = step_at(steps, i);
            if step.code > MUL_SUB {
                return i;
            }
            w.cell[step.target] = w.cell[step.c] + w.cell[step.a] * sign_of(step.code) * w.cell[step.b];
        }
        end
    })
}

pub fn run_scalar(w: &mut Work, program: Span) {
    let mut i = program.start;
    while i < program.end {
        let step = step_at(w.tables.steps, i);
        if step.code <= MUL_SUB {
            i = multiply_adds(w, i, program.end);
            continue;
        }
        if step.code < MATRIX {
            w.cell[step.target] = apply(w, step.code, w.cell[step.a], w.cell[step.b], w.cell[step.c]);
        } else {
            on_matrix(w, step);
        }
        i += 1;
    }
}

#[inline(always)]
fn on_matrix(w: &mut Work, step: Step) {
    let words = w.tables.words;
    if step.code == FILL {
        let list = entry(w.tables.lists, step.c);
        let row = matrix_row(w, step.target);
        let factor = w.cell[step.a];
        scatter(&mut w.cell, row, step.b, words, list.start, list.end, factor);
    } else if step.code == MATRIX {
        w.rows = step.a;
        w.columns = step.b;
        clear_cells(w, w.at.matrix, step.c * step.b);
    } else if step.code == REDUCE {
        reduce(w, step.a, step.b);
    } else {
        let list = entry(w.tables.lists, step.c);
        let row = matrix_row(w, step.a);
        for i in 0..length(list) {
            w.cell[step.target + i] = w.cell[row + word(words, list.start + i)];
        }
    }
}
