//! How a simple solution moves with the arguments, by the implicit function theorem.

use super::base::*;
use super::certify::newton::*;
use super::instance::head_along;
use super::kernel::arithmetic::real;
use super::kernel::least_squares::{orthogonalise, substitute_back};
use super::kernel::points::*;
use super::nearest::nearest_answer;
use super::policy::*;
use super::scalar::run_scalar;
use super::settle::descent::*;
use super::settle::results::*;
use super::solve::solve_within;
use super::status::Status;
use super::work::Work;

/// Fills the column of `output` for one argument, at a point that has been reported.
fn differentiate_by(w: &mut Work, point: Point, argument: usize) {
    head_along(w, argument);
    (0..w.tables.params).for_each(|i| w.registers.value[w.at.direction + i] = real(w.cell[w.at.heading + i]));
    w.prepare(false);
    w.load_point(point);
    enter_equations(w);
    enter_rate(w);
    orthogonalise(&mut w.system, w.face.equations, 2);
    substitute_back(&mut w.system, RATE);
    for k in 0..w.face.freedoms {
        w.cell[w.at.tangent + k] = -(w.system.solution(RATE, k).re * w.sizes.strides[k]).lane(0);
    }
    run_scalar(w, w.face.vary);
    for i in 0..w.tables.results {
        let slope = w.scalar(w.face.variations, i);
        w.cell[w.at.output + i * w.tables.arguments + argument] = slope;
        w.found.in_doubt |= !(slope.abs() <= HUGE);
    }
}

/// Whether the wish stands for a reported solution: it is that solution but for rounding, or Newton's method leads from it
/// straight there.
fn is_meant(w: &mut Work, point: Point) -> bool {
    let (wished, mut whole) = (WALKER, w.rounding);
    for i in 0..w.tables.results {
        whole = max(w.cell[w.at.wish + i].abs() + w.listed(w.tables.angles, i) as Real, whole);
    }
    if sqrt(squared_gap(w, point)) <= NEWTON_MARGIN * ROUNDINGS * w.rounding * whole {
        return true;
    }
    // The multipliers of an optimum are the solution's own.
    w.points.copy(wished, point);
    guess_point(w, wished, w.tables.shared);
    let before = w.points.distance(point, wished);
    w.prepare(false);
    w.load_point(wished);
    let rows = linearise(w, UNBOUNDED);
    damp(w, rows, 0.0);
    take_step(w, rows, 1.0, HUGE);
    w.store_lane(0, wished);
    let is_noise = before <= ACCURACY || w.points.may_coincide(point, wished, 1.0) && before <= NEWTON_SETTLED;
    is_noise || before <= POOR_CANDIDATE / 16.0 && w.points.distance(point, wished) <= NEWTON_GAIN * before
}

/// Replaces the results in `output` by their derivatives, row by row. They must be those of a simple solution.
pub fn differentiate(w: &mut Work) -> Status {
    let status = solve_within(w, 0.0);
    w.copy_cells(w.at.wish, w.at.output, w.tables.results);
    if status != Status::Solved || w.answers.is_empty() {
        return if status == Status::Solved { Status::IllConditioned } else { status };
    }
    let point = nearest_answer(w);
    w.set_face(w.points.face(point));
    let is_simple = w.points.face(point) < w.tables.face_count && w.points.multiplicity(point) == w.face.multiplicity;
    if !is_simple || !is_meant(w, point) {
        return Status::IllConditioned;
    }
    run_scalar(w, w.tables.derive);
    report(w, point);
    (0..w.tables.arguments).for_each(|argument| differentiate_by(w, point, argument));
    Status::vouched(!w.found.in_doubt)
}
