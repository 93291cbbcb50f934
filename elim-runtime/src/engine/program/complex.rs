//! The interpreter of complex programs: plainly, or in ball arithmetic.

use super::arithmetic::*;
use super::operations::*;
use super::tables::Span;
use super::work::*;
use crate::engine::base::*;
use crate::engine::policy::UNDERFLOW;

/// A step that is no multiply-add, with its radius.
#[inline(never)]
fn rare_step(w: &mut Work, step: Step) {
    wide!(w, {
        if step.code == LOAD {
            let value = w.cell[step.a];
            w.register[step.target] = real(value);
            w.radius[step.target] = splat(if is_rounded(step) { EPSILON * value.abs() } else { 0.0 });
        } else if step.code == DIVIDE {
            let result = quotient(w.register[step.a], w.register[step.b]);
            let least = (0.7 * size(w.register[step.b]) - w.radius[step.b]).max(splat(0.0));
            let carried = (w.radius[step.a] + size(result) * w.radius[step.b]) / least;
            w.radius[step.target] = carried + 4.0 * EPSILON * size(result);
            w.register[step.target] = result;
        } else {
            w.register[step.target] = square_root(w.register[step.a]);
        }
    })
}

/// Whether the constant that a step loads has been rounded.
#[inline(always)]
pub fn is_rounded(step: Step) -> bool {
    step.b > if EPSILON < 1e-9 { 1 } else { 0 }
}

pub fn run(w: &mut Work, program: Span) {
    wide!(w, {
        let steps = w.tables.steps;
        for i in program.start..program.end {
            let step = step_at(steps, i);
            if step.code <= MUL_SUB {
                let sign = splat(sign_of(step.code));
                w.register[step.target] = w.register[step.c] + w.register[step.a] * w.register[step.b] * sign;
            } else {
                rare_step(w, step);
            }
        }
    })
}

/// Also bounds each result's error: by the operands' radii, and by rounding and underflow.
pub fn run_balls(w: &mut Work, program: Span) {
    wide!(w, {
        let steps = w.tables.steps;
        for i in program.start..program.end {
            let step = step_at(steps, i);
            if step.code <= MUL_SUB {
                let a = w.register[step.a];
                let b = w.register[step.b];
                let result = w.register[step.c] + a * b * splat(sign_of(step.code));
                let of_b = w.radius[step.b];
                let carried = size(a) * (of_b + EPSILON * size(b)) + w.radius[step.a] * (size(b) + of_b);
                w.radius[step.target] = carried + w.radius[step.c] + (0.5 * EPSILON * size(result) + UNDERFLOW);
                w.register[step.target] = result;
            } else {
                rare_step(w, step);
            }
        }
    })
}

/// Makes the registers that a list names the point, with their radii.
pub fn adopt_point(w: &mut Work, list: usize) {
    for j in 0..w.face.unknowns {
        let source = listed(w, list, j);
        w.register[w.at.point + j] = w.register[source];
        w.radius[w.at.point + j] = w.radius[source];
    }
}

/// Moves the point by the step.
pub fn advance(w: &mut Work) {
    run(w, w.face.retract);
    adopt_point(w, w.face.moved);
}

/// Takes the parameters in the cells as the instance, in every lane. `uncertain` gives them their spread.
pub fn prepare(w: &mut Work, uncertain: bool) {
    for i in 0..w.tables.params {
        w.register[i] = real(w.cell[w.at.params + i]);
        w.radius[i] = splat(if uncertain { w.cell[w.at.spread + i] } else { 0.0 });
    }
    run_balls(w, w.face.prepare);
}
