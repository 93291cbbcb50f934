//! What an optimum needs on special input, after its general faces.
//!
//! The faces that are empty in general go to the exact tier. Where some face has infinitely many points, or no tier has
//! proved its list, the cost itself descends over the feasible set, and must find nothing better than what is listed.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::{is_admitted, is_within_bounds};
use crate::engine::certify::count::enter_face;
use crate::engine::certify::points::*;
use crate::engine::nominal::*;
use crate::engine::policy::*;
use crate::engine::program::complex::prepare;
use crate::engine::program::work::*;
use crate::engine::settle::descent::*;
use crate::engine::settle::minimise::*;
use crate::engine::status::*;

/// The face that holds the constraints alone.
fn feasible_face(w: &Work) -> usize {
    w.tables.face_count + w.tables.special_count
}

/// Enters that face. The unknowns are measured against the largest coordinate of any answer, or else against `unit`.
fn enter_feasible(w: &mut Work, unit: Real) {
    enter_face(w, feasible_face(w));
    let mut largest = 0.0;
    for i in 0..w.answers {
        for j in 0..w.face.unknowns {
            let size = w.cell[nth_point(w, w.at.answers, i) + REAL_PART + j].abs();
            largest = if is_plain(w, j) { max(size, largest) } else { largest };
        }
    }
    for j in 0..w.face.unknowns {
        w.cell[w.at.units + j] = if largest > sqrt(w.uncertainty) * unit { largest } else { unit };
    }
    prepare(w, true);
}

/// The mean size of the arguments, or 1 if all are zero.
fn argument_size(w: &Work) -> Real {
    let mut sum = 0.0;
    for i in 0..w.tables.arguments {
        sum += w.cell[w.at.params + i].abs();
    }
    if sum > 0.0 { sum / w.tables.arguments as Real } else { 1.0 }
}

/// Whether the end of a descent is within the bounds, when only its rounding is counted as its error. It may be as far beyond
/// a closed one as a descent allows.
fn is_feasible(w: &mut Work, point: usize) -> bool {
    for j in 0..w.face.unknowns {
        let error = point + error_part(w) + j;
        w.cell[error] = ROUNDINGS * w.rounding * scale_of(w, point, j);
    }
    is_within_bounds(w, point, FIRST_ORDER_MARGIN)
}

/// Moves an arbitrary point to a feasible one. Where the terms of an equation all vanish, so does what the tolerance allows
/// it, and the descent sees no gain; so it also tries without the tolerance.
fn reaches_feasible(w: &mut Work, point: usize) -> bool {
    if descend(w, point, 0.0) {
        return true;
    }
    prepare(w, false);
    let has_arrived = descend(w, point, 0.0);
    prepare(w, true);
    has_arrived
}

/// Lists a feasible point at which the descent of the cost has come to rest.
fn answer_descended(w: &mut Work, point: usize) {
    let multiplicity = if is_flat(w, point) { 0 } else { 1 };
    set_singular_error(w, point, 0.125 + DESCENT_ERROR / sqrt(w.uncertainty));
    answer(w, point, feasible_face(w), multiplicity);
}

/// Where the constraints lose rank, a face's equations hold on a continuum along which the cost may still fall. This follows
/// each such answer down, and makes it a single point if the cost is not flat there. Returns whether all have come to rest.
fn settle_continua(w: &mut Work) -> bool {
    let point = nth_point(w, w.at.spares, WALKER);
    let mut i = 0;
    while i < w.answers {
        let listed_point = nth_point(w, w.at.answers, i);
        if w.cell[listed_point + MULTIPLICITY] > 0.0 || w.cell[listed_point + FACE] as usize == feasible_face(w) {
            i += 1;
            continue;
        }
        copy_point(w, point, listed_point);
        let before = cost_at(w, point);
        let noise = cost_noise(w);
        if !minimise(w, point) {
            return false;
        }
        if cost_at(w, point) >= before - noise && is_flat(w, point) {
            i += 1;
        } else {
            let has_gained = cost_at(w, point) < before - noise;
            w.has_slope = w.has_slope || has_gained;
            // All that the descent has done may be to step over a bound by a few roundings.
            if !(has_gained || is_feasible(w, point) && is_admitted(w, point)) {
                copy_point(w, point, listed_point);
            }
            remove_answer(w, i);
            // Only a strict bound excludes the end of a descent, and the cost then has no minimum there.
            if is_feasible(w, point) {
                answer_descended(w, point);
            } else if !w.tables.has_strict_bound {
                return false;
            }
            i = 0;
        }
    }
    true
}

/// Marks the answers from which a continuum of optima starts.
fn mark_flat_answers(w: &mut Work) {
    let point = nth_point(w, w.at.spares, WALKER);
    for i in 0..w.answers {
        let listed_point = nth_point(w, w.at.answers, i);
        copy_point(w, point, listed_point);
        if w.cell[listed_point + MULTIPLICITY] > 0.0 && is_flat(w, point) {
            w.cell[listed_point + MULTIPLICITY] = 0.0;
            w.cell[listed_point + FACE] = feasible_face(w) as Real;
        }
    }
}

/// Descends from the first answer and from arbitrary points, and lists what is better than that answer. Returns whether
/// nothing better has been left under way. A descent can stall, so a new best point counts only once another reaches its cost.
fn search_feasible(w: &mut Work) -> bool {
    let point = nth_point(w, w.at.spares, WALKER);
    let mut is_confirmed = true;
    for start in 0..MOST_SEARCH_STARTS {
        enter_feasible(w, if start % 2 == 0 { 1.0 } else { argument_size(w) });
        let wanted = if w.answers == 0 {
            SEARCH_STARTS
        } else if w.tables.exists {
            0
        } else {
            SEARCH_STARTS / 4
        };
        if start >= wanted && !w.has_slope {
            break;
        }
        if w.answers > 0 && start == 0 {
            copy_point(w, point, w.at.answers);
        } else {
            scatter_point(w, point);
            enter_region(w, point);
        }
        if !reaches_feasible(w, point) {
            continue;
        }
        let is_at_rest = w.tables.exists || minimise(w, point);
        let cost = cost_at(w, point);
        let is_better = w.answers == 0 || cost + cost_noise(w) < w.cell[w.at.answers + RANK];
        is_confirmed = is_confirmed || !is_better && cost - cost_noise(w) <= w.cell[w.at.answers + RANK];
        if is_better && is_feasible(w, point) {
            if !is_at_rest {
                return false;
            }
            w.has_slope = !w.tables.exists;
            is_confirmed = w.tables.exists;
            answer_descended(w, point);
        }
    }
    is_confirmed
}

/// Adds what the general faces lack on special input. Returns whether the list can be vouched for.
pub fn complete_optimum(w: &mut Work) -> bool {
    let mut has_flat_face = false;
    w.unproved = w.unproved || !w.tables.has_all_faces;
    for face in w.tables.face_count..feasible_face(w) {
        enter_face(w, face);
        let status = solve_exactly(w, face);
        if status == SOLVED {
            answer_nominal(w, face);
        }
        w.unproved = w.unproved || status != SOLVED;
        has_flat_face = has_flat_face || status != SOLVED;
        w.has_slope = w.has_slope || status == NOT_ISOLATED && !w.tables.exists;
    }
    if !w.unproved || w.tables.exists && w.answers > 0 {
        return true;
    }
    enter_feasible(w, 1.0);
    if !settle_continua(w) || !search_feasible(w) {
        return false;
    }
    if has_flat_face && !w.tables.exists {
        mark_flat_answers(w);
    }
    true
}

/// Moves the first answer of `exists` off the strict bounds, if rounding may put it on one. Returns whether it is clear of them.
pub fn clear_strict_bounds(w: &mut Work) -> bool {
    let point = nth_point(w, w.at.spares, WALKER);
    let mut inset = INSET;
    enter_feasible(w, 0.0);
    copy_point(w, point, w.at.answers);
    while !is_clear(w, point) {
        if inset < w.rounding {
            return false;
        }
        copy_point(w, point, w.at.answers);
        if descend(w, point, inset) && is_feasible(w, point) {
            w.answers = 0;
            answer(w, point, feasible_face(w), 1);
            break;
        }
        copy_point(w, point, w.at.answers);
        inset /= 16.0;
    }
    true
}

/// Whether a point that satisfies the closed bounds is clear of the strict ones.
fn is_clear(w: &mut Work, point: usize) -> bool {
    for j in 0..w.face.unknowns {
        let error = point + error_part(w) + j;
        w.cell[error] = max(w.cell[error], w.rounding * w.cell[point + REAL_PART + j].abs());
    }
    is_admitted(w, point)
}
