//! How a simple solution moves with the arguments, by the implicit function theorem.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::linear::*;
use crate::engine::certify::points::*;
use crate::engine::instance::head_along;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::real;
use crate::engine::program::complex::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;
use crate::engine::settle::results::*;
use crate::engine::solve::*;

/// Fills the column of `output` for one argument, at a point that has been reported.
fn differentiate_by(w: &mut Work, point: usize, argument: usize) {
    head_along(w, argument);
    for i in 0..w.tables.params {
        w.register[w.at.direction + i] = real(w.cell[w.at.heading + i]);
    }
    prepare(w, false);
    load_lane(w, 0, point);
    measure(w);
    run(w, w.face.jacobian);
    enter_jacobian(w);
    enter_rate(w);
    orthogonalise(w, w.face.equations, 2);
    substitute_back(w, 1);
    for k in 0..w.face.freedoms {
        let solution = w.register[triangle_column(w, w.face.freedoms + 1) + k];
        w.cell[w.at.tangent + k] = -(solution.re * w.radius[w.at.strides + k]).lane(0);
    }
    run_scalar(w, w.face.vary);
    for i in 0..w.tables.results {
        let slope = w.cell[listed(w, w.face.variations, i)];
        w.cell[w.at.output + i * w.tables.arguments + argument] = slope;
        w.in_range = w.in_range && slope.abs() <= HUGE;
    }
}

/// Replaces the results in `output` by their derivatives, row by row. They must be those of a simple solution.
pub fn differentiate(w: &mut Work, rounding: Real) -> usize {
    let status = solve_within(w, 0.0, rounding);
    copy_cells(w, w.at.wish, w.at.output, w.tables.results);
    if status != SOLVED || w.answers == 0 {
        return if status == SOLVED { ILL_CONDITIONED } else { status };
    }
    let point = nearest_answer(w);
    w.face = entry(w.tables.faces, w.cell[point + FACE] as usize);
    let is_meant = is_at(w, point, w.at.wish, SAME_SOLUTION) || squared_gap(w, point, w.at.wish) <= rounding * rounding;
    if !is_meant || w.cell[point + MULTIPLICITY] as usize != w.face.multiplicity {
        return ILL_CONDITIONED;
    }
    run_scalar(w, w.tables.derive);
    report(w, point);
    for argument in 0..w.tables.arguments {
        differentiate_by(w, point, argument);
    }
    if w.in_range { SOLVED } else { ILL_CONDITIONED }
}
