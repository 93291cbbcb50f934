//! How a simple solution moves with the arguments, by the implicit function theorem.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::linear::*;
use crate::engine::certify::points::*;
use crate::engine::instance::head_along;
use crate::engine::nearest::nearest_answer;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::real;
use crate::engine::program::complex::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;
use crate::engine::settle::descent::*;
use crate::engine::settle::results::*;
use crate::engine::solve::solve_within;
use crate::engine::status::*;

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

/// Whether the wish stands for a reported solution: it is that solution but for rounding, or Newton's method leads from it
/// straight there.
fn is_meant(w: &mut Work, point: usize) -> bool {
    let mut whole = w.rounding;
    for i in 0..w.tables.results {
        whole = max(w.cell[w.at.wish + i].abs() + listed(w, w.tables.angles, i) as Real, whole);
    }
    let gap_to_wish = sqrt(squared_gap(w, point, w.at.wish));
    if gap_to_wish <= NEWTON_MARGIN * ROUNDINGS * w.rounding * whole {
        return true;
    }
    // The multipliers of an optimum are the solution's own.
    let wished = nth_point(w, w.at.spares, WALKER);
    copy_point(w, wished, point);
    guess_point(w, wished, w.tables.shared);
    make_real(w, wished);
    let before = distance(w, point, wished);
    prepare(w, false);
    load_lane(w, 0, wished);
    let rows = linearise(w, UNBOUNDED);
    for k in 0..w.face.freedoms {
        enter_damping(w, rows + k, k, 0.0, 0.0);
    }
    take_step(w, rows, 1.0, HUGE);
    store_lane(w, 0, wished);
    let is_noise = before <= ACCURACY || may_coincide(w, point, wished, 1.0) && before <= NEWTON_SETTLED;
    is_noise || before <= POOR_CANDIDATE / 16.0 && distance(w, point, wished) <= NEWTON_GAIN * before
}

/// Replaces the results in `output` by their derivatives, row by row. They must be those of a simple solution.
pub fn differentiate(w: &mut Work) -> usize {
    let status = solve_within(w, 0.0);
    copy_cells(w, w.at.wish, w.at.output, w.tables.results);
    if status != SOLVED || w.answers == 0 {
        return if status == SOLVED { ILL_CONDITIONED } else { status };
    }
    let point = nearest_answer(w);
    let face = w.cell[point + FACE] as usize;
    w.face = entry(w.tables.faces, face);
    if face >= w.tables.face_count
        || w.cell[point + MULTIPLICITY] as usize != w.face.multiplicity
        || !is_meant(w, point)
    {
        return ILL_CONDITIONED;
    }
    run_scalar(w, w.tables.derive);
    report(w, point);
    for argument in 0..w.tables.arguments {
        differentiate_by(w, point, argument);
    }
    if w.in_range { SOLVED } else { ILL_CONDITIONED }
}
