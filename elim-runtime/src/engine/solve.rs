//! The solvers: templates first, then paths and the exact tier, then descent.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::count::*;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::converges;
use crate::engine::certify::steady::is_steady;
use crate::engine::find::homotopy::follow_paths;
use crate::engine::find::paths::*;
use crate::engine::instance::*;
use crate::engine::nominal::*;
use crate::engine::optimum::*;
use crate::engine::policy::*;
use crate::engine::program::work::*;
use crate::engine::settle::clusters::*;
use crate::engine::status::*;

/// Whether no path that is not certified can stand for a real solution.
fn ends_are_complex(w: &Work) -> bool {
    // Newton's test also passes a multiple solution, which only the complete count rules out.
    for i in 0..w.listed {
        let point = nth_point(w, w.list, i);
        if is_real(w, point) && w.cell[point + STATE] <= BY_NEWTON {
            return false;
        }
    }
    let is_finite = w.regular && entry(w.tables.finders, w.face.finders.start).branches == 0;
    for i in 0..w.face.solutions {
        let point = nth_point(w, w.at.candidates, i);
        if w.cell[point + STATE] <= 0.0 && !has_far_angle(w, point) && !(is_finite && is_clearly_complex(w, point)) {
            return false;
        }
    }
    true
}

/// Lists a face's solutions for the arguments as they are, if the tolerance changes little. Returns whether it does.
/// Either way the certified ones among them become the nominal solutions.
fn answer_steady(w: &mut Work, face: usize) -> bool {
    w.tolerant = false;
    enter_face(w, face);
    attempt(w, 0);
    let is_whole = is_complete(w) && w.regular || w.face.solutions > FEW_SOLUTIONS && attempts(w, 1);
    take_certified(w, is_whole);
    let holds = is_whole && is_steady(w);
    if holds {
        answer_certified(w, face);
    }
    w.tolerant = true;
    holds
}

/// Whether each simple solution within the bounds that has not been certified is accurate all the same.
fn are_lone_clusters_accurate(w: &mut Work) -> bool {
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        let is_lone = w.cell[cluster + STATE] <= 0.0 && w.cell[cluster + MEMBERS] as usize == 1;
        if is_lone && is_admitted(w, cluster) && !converges(w, cluster, ACCURACY) {
            return false;
        }
    }
    true
}

/// Whether one template accounts for all of a face's solutions under the tolerance, as simple or double ones.
fn settle_by_template(w: &mut Work, face: usize) -> bool {
    enter_face(w, face);
    attempt(w, 0);
    is_complete(w) && w.regular || settle_tangencies(w) && check_clusters(w)
}

/// Runs the exact tier on a face, unless its nominal solutions are known already.
fn need_nominal(w: &mut Work, face: usize) {
    if w.nominal_status == UNASKED {
        w.nominal_status = solve_exactly(w, face);
    }
}

/// Whether the exact tier takes far longer on this face than paths do. A rotation is nine unknowns and 21 equations to it.
fn is_exact_slow(w: &Work) -> bool {
    w.face.coordinates > w.face.unknowns
}

/// Makes the clusters of a face from the ends of its paths. Returns whether those, or the exact tier, account for all
/// real solutions. If `one_will_do`, it stops at the first continuum.
fn settle_by_paths(w: &mut Work, face: usize, one_will_do: bool) -> bool {
    let has_arrived = follow_paths(w);
    if has_arrived && is_complete(w) && w.regular {
        return true;
    }
    w.unproved = true;
    if !has_arrived {
        return false;
    }
    // Clear pivots do not rule out a continuum where a rewriting has divided by nothing.
    w.regular = false;
    let is_accounted = settle_ends(w, one_will_do);
    seek_continuum(w, FREE_STARTS, one_will_do);
    if !(is_exact_slow(w) && (has_continuum(w) || is_complete(w))) {
        need_nominal(w, face);
    }
    if w.nominal_status == NOT_ISOLATED && !has_continuum(w) {
        seek_continuum(w, MORE_FREE_STARTS, one_will_do);
    }
    centre_clusters(w);
    check_clusters(w) && is_accounted || w.nominal_status == SOLVED
}

/// Lists a face's solutions under a tolerance. Returns whether the list can be vouched for. If the tolerance is only the
/// arguments' rounding and the points must be `accurate`, the exact tier's own list goes first.
fn settle_face(w: &mut Work, face: usize, accurate: bool) -> bool {
    let mut is_accounted = settle_by_template(w, face);
    if !is_accounted {
        w.clusters = 0;
        // One real continuum is all that `solve` needs to know of.
        let one_will_do = accurate && !(w.tables.sense.abs() > 0.0);
        is_accounted = attempts(w, 1) || settle_by_paths(w, face, one_will_do);
        let is_infinite = one_will_do && has_continuum(w);
        is_accounted = is_infinite || is_accounted && (!accurate || are_lone_clusters_accurate(w));
        // The optima for the arguments as they are will do, and the search of the feasible set follows.
        let may_be_exact = accurate || !is_accounted && w.tables.sense.abs() > 0.0;
        if may_be_exact && !is_accounted {
            need_nominal(w, face);
        }
        if may_be_exact && w.nominal_status == SOLVED {
            answer_nominal(w, face);
            return true;
        }
    }
    if is_accounted {
        // Nothing but descents has made the clusters.
        if w.clusters > 0 && !is_exact_slow(w) {
            need_nominal(w, face);
        }
        gather_clusters(w);
        answer_certified(w, face);
        answer_clusters(w, face);
        cover_nominal(w, face);
    }
    is_accounted
}

/// Lists the solutions of a face that the templates have not certified, for a text that has no exact fallback of its own.
fn solve_special_face(w: &mut Work, face: usize) -> bool {
    take_certified(w, false);
    // Paths are quicker than long floats on a large face, if it has its general count.
    let is_large = w.face.solutions > FEW_SOLUTIONS || is_exact_slow(w);
    if w.face.exact && is_large && w.regular && follow_paths(w) && is_complete(w) {
        answer_certified(w, face);
        return true;
    }
    tolerate(w, 0.0, EPSILON);
    // The rounding of an angle or a root must not take a tangency apart, but an optimum is the same either way.
    if w.face.exact
        && !is_exact_slow(w)
        && (w.tables.sense.abs() > 0.0 || !settle_by_template(w, face) || w.clusters == 0)
    {
        need_nominal(w, face);
        if w.nominal_status == SOLVED {
            answer_nominal(w, face);
            return true;
        }
    }
    settle_face(w, face, true)
}

/// The same for a polynomial text. Without an answer, its own fallback takes over.
fn solve_by_paths(w: &mut Work, face: usize) -> bool {
    if !follow_paths(w) || !is_complete(w) && !ends_are_complex(w) {
        return false;
    }
    let status = if is_complete(w) { ILL_CONDITIONED } else { solve_exactly(w, face) };
    if status == SOLVED {
        answer_nominal(w, face);
    } else {
        answer_certified(w, face);
    }
    status != NOT_ISOLATED
}

fn start_answers(w: &mut Work) {
    w.answers = 0;
    w.in_range = true;
    w.special = false;
    w.unproved = false;
    w.on_bound = false;
    w.is_crowded = false;
}

/// Whether an optimum's list may lack a point of a face that is empty in general. Such a face appears only where a point of
/// another one reaches its boundary.
fn may_lack_optimum(w: &Work) -> bool {
    let has_more = w.tables.special_count > 0 || !w.tables.has_all_faces;
    w.tables.sense.abs() > 0.0 && (w.special || w.on_bound && has_more)
}

/// Lists the solutions for exact arguments: by templates alone, or if `patient` by all tiers.
pub fn solve(w: &mut Work, patient: bool) -> usize {
    // Rounding may be all that has made a divisor zero, which only an exact fallback can tell.
    if divides_by_zero(w) {
        return if w.tables.rounded { NOT_FINITE } else { ILL_CONDITIONED };
    }
    start_answers(w);
    for face in 0..w.tables.face_count {
        w.tolerant = false;
        w.uncertainty = 0.0;
        enter_face(w, face);
        if attempts(w, 0) {
            answer_certified(w, face);
        } else if patient && w.tables.rounded {
            w.special = true;
            // The other faces may still give `witness` its point.
            w.in_range = solve_special_face(w, face) && w.in_range;
        } else if !(patient && solve_by_paths(w, face)) {
            return ILL_CONDITIONED;
        }
    }
    if may_lack_optimum(w) {
        tolerate(w, 0.0, EPSILON);
        w.in_range = patient && complete_optimum(w) && w.in_range;
    }
    if (w.in_range || !(w.tables.sense.abs() > 0.0)) && (w.is_crowded || lists_continuum(w)) {
        return NOT_ISOLATED;
    }
    if w.in_range { SOLVED } else { ILL_CONDITIONED }
}

/// Makes one solution the first answer, if there is any.
pub fn witness(w: &mut Work) -> usize {
    let status = solve(w, true);
    if status == NOT_FINITE || w.answers == 0 {
        return status;
    }
    // One feasible point proves all that is asked, whatever has become of the other faces.
    tolerate(w, 0.0, w.rounding);
    if !w.tables.has_strict_bound || clear_strict_bounds(w) { SOLVED } else { ILL_CONDITIONED }
}

/// Lists what the arguments mean if each is known only to within a tolerance, and to a few roundings of its type.
pub fn solve_within(w: &mut Work, tolerance: Real) -> usize {
    if divides_by_zero(w) || !(tolerance >= 0.0 && tolerance <= HUGE) {
        return NOT_FINITE;
    }
    start_answers(w);
    tolerate(w, tolerance, w.rounding);
    for face in 0..w.tables.face_count {
        if !answer_steady(w, face) {
            w.special = true;
            if !settle_face(w, face, false) {
                return ILL_CONDITIONED;
            }
        }
    }
    let is_whole = w.in_range && (!may_lack_optimum(w) || complete_optimum(w));
    if is_whole && w.in_range && !w.is_crowded { SOLVED } else { ILL_CONDITIONED }
}
