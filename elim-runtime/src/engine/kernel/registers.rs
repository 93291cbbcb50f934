//! The interpreter of complex programs: plainly, or in ball arithmetic. It loads constants from the scalar programs' cells.

use super::arithmetic::*;
use crate::engine::base::*;
use crate::engine::operations::*;
use crate::engine::policy::UNDERFLOW;

pub struct Registers<'a> {
    pub value: Memory<'a, Complex>,
    /// A bound on each one's error.
    pub radius: Memory<'a, Lanes>,
    /// The steps of all programs.
    pub steps: Table<'a, u16>,
    pub instructions: Instructions,
}

/// Whether the constant that a step loads has been rounded.
#[inline(always)]
pub fn is_rounded(step: Step) -> bool {
    step.b > usize::from(EPSILON < 1e-9)
}

/// A step that is no multiply-add, with its radius.
#[inline(never)]
fn rare_step(r: &mut Registers, cells: &Memory<Real>, step: Step) {
    wide!(r, {
        if step.code == LOAD {
            r.value[step.target] = real(cells[step.a]);
            r.radius[step.target] = splat(if is_rounded(step) { EPSILON * cells[step.a].abs() } else { 0.0 });
        } else if step.code == DIVIDE {
            let result = quotient(r.value[step.a], r.value[step.b]);
            let least = (0.7 * size(r.value[step.b]) - r.radius[step.b]).max(splat(0.0));
            let carried = (r.radius[step.a] + size(result) * r.radius[step.b]) / least;
            r.radius[step.target] = carried + 4.0 * EPSILON * size(result);
            r.value[step.target] = result;
        } else {
            r.value[step.target] = square_root(r.value[step.a]);
        }
    })
}

pub fn run_plainly(r: &mut Registers, cells: &Memory<Real>, program: Span) {
    wide!(r, {
        let steps = r.steps;
        for i in program.indices() {
            let step = step_at(steps, i);
            if step.code <= MUL_SUB {
                r.value[step.target] = r.value[step.c] + r.value[step.a] * r.value[step.b] * splat(sign_of(step.code));
            } else {
                rare_step(r, cells, step);
            }
        }
    })
}

/// Also bounds each result's error: by the operands' radii, and by rounding and underflow.
pub fn run_in_balls(r: &mut Registers, cells: &Memory<Real>, program: Span) {
    wide!(r, {
        let steps = r.steps;
        for i in program.indices() {
            let step = step_at(steps, i);
            if step.code <= MUL_SUB {
                let (a, b, of_b) = (r.value[step.a], r.value[step.b], r.radius[step.b]);
                let result = r.value[step.c] + a * b * splat(sign_of(step.code));
                let carried = size(a) * (of_b + EPSILON * size(b)) + r.radius[step.a] * (size(b) + of_b);
                r.radius[step.target] = carried + r.radius[step.c] + (0.5 * EPSILON * size(result) + UNDERFLOW);
                r.value[step.target] = result;
            } else {
                rare_step(r, cells, step);
            }
        }
    })
}
