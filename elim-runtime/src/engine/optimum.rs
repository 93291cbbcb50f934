//! What an optimum needs on special input, after its general faces.
//!
//! The faces that are empty in general go to the exact tier. Where some face has infinitely many points, or no tier has
//! proved its list, the cost itself descends over the feasible set, and must find nothing better than what is listed.

use super::answers::{answer, remove_answer};
use super::base::*;
use super::certify::bounds::{is_admitted, is_within_bounds};
use super::certify::count::enter_face;
use super::exact::run_exact_tier;
use super::kernel::points::*;
use super::nominal::answer_nominal;
use super::policy::*;
use super::settle::descent::*;
use super::settle::minimise::*;
use super::status::Status;
use super::work::Work;

/// The face that holds the constraints alone.
fn feasible_face(w: &Work) -> usize {
    w.tables.face_count + w.tables.special_count
}

/// Enters that face. The unknowns are measured against the largest coordinate of any answer, or else against `unit`.
fn enter_feasible(w: &mut Work, unit: Real) {
    enter_face(w, feasible_face(w));
    let mut largest = 0.0;
    for answer in w.answers.indices() {
        for j in 0..w.face.unknowns {
            largest = if w.points.is_plain(j) { max(w.points.at(answer, j).re.abs(), largest) } else { largest };
        }
    }
    let size = if largest > sqrt(w.uncertainty) * unit { largest } else { unit };
    (0..w.face.unknowns).for_each(|j| w.points.units[j] = size);
    w.prepare(true);
}

/// The mean size of the arguments, or 1 if all are zero.
fn argument_size(w: &Work) -> Real {
    let mut sum = 0.0;
    (0..w.tables.arguments).for_each(|i| sum += w.cell[w.at.params + i].abs());
    if sum > 0.0 { sum / w.tables.arguments as Real } else { 1.0 }
}

/// Whether the walker is within the bounds after a descent, when only its rounding is counted as its error. It may be as far
/// beyond a closed one as a descent allows.
fn is_feasible(w: &mut Work) -> bool {
    w.points.set_errors(WALKER, ROUNDINGS * w.rounding);
    is_within_bounds(w, WALKER, FIRST_ORDER_MARGIN)
}

/// Moves the walker to a feasible point. Where the terms of an equation all vanish, so does what the tolerance allows it, and
/// the descent sees no gain; so it also tries without the tolerance.
fn reaches_feasible(w: &mut Work) -> bool {
    if descend(w, WALKER, 0.0) {
        return true;
    }
    w.prepare(false);
    let has_arrived = descend(w, WALKER, 0.0);
    w.prepare(true);
    has_arrived
}

/// Lists the walker, which is feasible, and at which the descent of the cost has come to rest.
fn answer_walker(w: &mut Work) {
    let multiplicity = usize::from(!is_flat(w, WALKER));
    set_singular_error(w, WALKER, 0.125 + DESCENT_ERROR / sqrt(w.uncertainty));
    answer(w, WALKER, feasible_face(w), multiplicity);
}

/// Where the constraints lose rank, a face's equations hold on a continuum along which the cost may still fall. This follows
/// each such answer down, and makes it a single point if the cost is not flat there. Returns whether all have come to rest.
fn settle_continua(w: &mut Work) -> bool {
    let mut next = w.answers.start;
    while let Some(listed) =
        (next..w.answers.end).find(|&it| w.points.multiplicity(it) == 0 && w.points.face(it) != feasible_face(w))
    {
        w.points.copy(WALKER, listed);
        let before = Cost::at(w, WALKER);
        if !minimise(w, WALKER) {
            return false;
        }
        let has_gained = Cost::at(w, WALKER).value < before.value - before.noise;
        if !has_gained && is_flat(w, WALKER) {
            next = listed + 1;
            continue;
        }
        w.found.has_slope |= has_gained;
        // All that the descent has done may be to step over a bound by a few roundings.
        if !(has_gained || is_feasible(w) && is_admitted(w, WALKER)) {
            w.points.copy(WALKER, listed);
        }
        remove_answer(w, listed);
        // Only a strict bound excludes the end of a descent, and the cost then has no minimum there.
        if is_feasible(w) {
            answer_walker(w);
        } else if !w.tables.has_strict_bound {
            return false;
        }
        next = w.answers.start;
    }
    true
}

/// Marks the answers from which a continuum of optima starts.
fn mark_flat_answers(w: &mut Work) {
    for listed in w.answers.indices() {
        w.points.copy(WALKER, listed);
        if w.points.multiplicity(listed) > 0 && is_flat(w, WALKER) {
            w.points.set_multiplicity(listed, 0);
            w.points.facts[listed].face = feasible_face(w) as u16;
        }
    }
}

/// Descends from the first answer and from arbitrary points, and lists what is better than that answer. Returns whether
/// nothing better has been left under way. A descent can stall, so a new best point counts only once another reaches its cost.
fn search_feasible(w: &mut Work) -> bool {
    let (first, exists, mut is_confirmed) = (w.answers.start, w.tables.exists, true);
    for start in 0..MOST_SEARCH_STARTS {
        enter_feasible(w, if start % 2 == 0 { 1.0 } else { argument_size(w) });
        let is_enough = start >= SEARCH_STARTS || !w.answers.is_empty() && (exists || start >= SEARCH_STARTS / 4);
        if is_enough && !w.found.has_slope {
            break;
        }
        if !w.answers.is_empty() && start == 0 {
            w.points.copy(WALKER, first);
        } else {
            scatter_point(w, WALKER);
            enter_region(w, WALKER);
        }
        if !reaches_feasible(w) {
            continue;
        }
        let is_at_rest = exists || minimise(w, WALKER);
        let (cost, best) = (Cost::at(w, WALKER), w.points.facts[first].rank);
        let is_better = w.answers.is_empty() || cost.value + cost.noise < best;
        is_confirmed |= !is_better && cost.value - cost.noise <= best;
        if is_better && is_feasible(w) {
            if !is_at_rest {
                return false;
            }
            (w.found.has_slope, is_confirmed) = (!exists, exists);
            answer_walker(w);
        }
    }
    is_confirmed
}

/// Adds what the general faces lack on special input. Returns whether the list can be vouched for.
pub fn complete_optimum(w: &mut Work) -> bool {
    let mut has_flat_face = false;
    for face in w.tables.face_count..feasible_face(w) {
        enter_face(w, face);
        let status = run_exact_tier(w, face);
        if status == Status::Solved {
            answer_nominal(w, face);
        }
        has_flat_face |= status != Status::Solved;
        w.found.has_slope |= status == Status::NotIsolated && !w.tables.exists;
    }
    w.found.unproved |= has_flat_face || !w.tables.has_all_faces;
    if !w.found.unproved || w.tables.exists && !w.answers.is_empty() {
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

/// Whether the walker, which satisfies the closed bounds, is clear of the strict ones.
fn is_clear(w: &mut Work) -> bool {
    (0..w.face.unknowns).for_each(|j| w.points.widen(WALKER, j, w.rounding * w.points.at(WALKER, j).re.abs()));
    is_admitted(w, WALKER)
}

/// Moves the first answer of `exists` off the strict bounds, if rounding may put it on one. Returns whether it is clear of them.
pub fn clear_strict_bounds(w: &mut Work) -> bool {
    let mut inset = INSET;
    enter_feasible(w, 0.0);
    w.points.copy(WALKER, w.answers.start);
    if is_clear(w) {
        return true;
    }
    while inset >= w.rounding {
        w.points.copy(WALKER, w.answers.start);
        if descend(w, WALKER, inset) && is_feasible(w) {
            w.answers.clear();
            answer(w, WALKER, feasible_face(w), 1);
            return true;
        }
        inset /= 16.0;
    }
    false
}
