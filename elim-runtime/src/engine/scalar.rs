//! The interpreter of scalar programs.

use super::base::*;
use super::kernel::matrix::reduce;
use super::operations::*;
use super::work::Work;

/// A step that is one function of cells.
fn apply(instructions: Instructions, code: usize, a: Real, b: Real, c: Real) -> Real {
    let chosen = if a > 0.0 { b } else { c };
    match code {
        DIVIDE => a / b,
        ROOT => sqrt(a),
        MAGNITUDE => a.abs(),
        // A NaN on either side must come through.
        LARGER => max(a, b) + 0.0 * a,
        EXCEEDS => Real::from(a > b),
        CHOOSE => chosen,
        _ => instructions.elementary(code, a, b),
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

#[inline(always)]
fn on_matrix(w: &mut Work, step: Step) {
    let words = w.tables.words;
    if step.code == FILL {
        let (row, columns) = (w.matrix.row(step.target), w.tables.lists[step.c]);
        scatter(&mut w.matrix.entries, row, &w.cell, step.b, words, columns, w.cell[step.a]);
    } else if step.code == MATRIX {
        (w.matrix.rows, w.matrix.columns) = (step.a, step.b);
        clear(&mut w.matrix.entries, 0, step.c * step.b);
    } else if step.code == REDUCE {
        reduce(&mut w.matrix, step.a, step.b);
    } else {
        let columns = w.tables.lists[step.c];
        (0..columns.len()).for_each(|i| w.cell[step.target + i] = w.matrix.at(step.a, word(words, columns.start + i)));
    }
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
            w.cell[step.target] = apply(w.instructions, step.code, w.cell[step.a], w.cell[step.b], w.cell[step.c]);
        } else {
            on_matrix(w, step);
        }
        i += 1;
    }
}
