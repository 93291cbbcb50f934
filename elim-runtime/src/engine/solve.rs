//! The solvers: templates first, then paths and the exact tier, then descent.

use super::answers::*;
use super::base::*;
use super::certify::bounds::is_admitted;
use super::certify::count::*;
use super::certify::refine::converges;
use super::certify::steady::is_steady;
use super::exact::run_exact_tier;
use super::find::action::{attempt, attempts};
use super::find::homotopy::follow_paths;
use super::instance::{divides_by_zero, tolerate};
use super::kernel::points::Proof;
use super::nominal::*;
use super::optimum::{clear_strict_bounds, complete_optimum};
use super::policy::*;
use super::settle::clusters::*;
use super::status::Status;
use super::work::{Findings, Work};

/// Whether no path that is not certified can stand for a real solution.
fn ends_are_complex(w: &Work) -> bool {
    let (points, is_finite) = (&w.points, w.regular && w.tables.finders[w.face.finders.start].branches == 0);
    // Newton's test also passes a multiple solution, which only the complete count rules out.
    w.known.indices().all(|point| !points.is_real(point) || points.facts[point].proof == Proof::Krawczyk)
        && w.candidates.indices().all(|end| {
            points.is_certified(end) || points.has_far_angle(end) || is_finite && points.is_clearly_complex(end)
        })
}

/// Lists a face's solutions for the arguments as they are, if the tolerance changes little. Returns whether it does.
/// Either way the certified ones among them become the nominal solutions.
fn answer_steady(w: &mut Work, face: usize) -> bool {
    w.tolerant = false;
    enter_face(w, face);
    attempt(w, 0);
    let is_whole = is_proved(w) || w.face.solutions > FEW_SOLUTIONS && attempts(w, 1);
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
    w.clusters.indices().all(|cluster| {
        let is_lone = !w.points.facts[cluster].on_continuum && w.points.multiplicity(cluster) == 1;
        !is_lone || !is_admitted(w, cluster) || converges(w, cluster, ACCURACY)
    })
}

/// Whether one template accounts for all of a face's solutions under the tolerance, as simple or double ones.
fn settle_by_template(w: &mut Work, face: usize) -> bool {
    enter_face(w, face);
    attempt(w, 0);
    is_proved(w) || settle_tangencies(w) && check_clusters(w)
}

/// Runs the exact tier on a face, unless its nominal solutions are known already. Returns whether all are known then.
fn need_nominal(w: &mut Work, face: usize) -> bool {
    if w.nominal_status == Status::Unasked {
        w.nominal_status = run_exact_tier(w, face);
    }
    w.nominal_status == Status::Solved
}

/// Whether the exact tier takes far longer on this face than paths do. A rotation is nine unknowns and 21 equations to it.
fn is_exact_slow(w: &Work) -> bool {
    w.face.coordinates > w.face.unknowns
}

/// Makes the clusters of a face from the ends of its paths. Returns whether those, or the exact tier, account for all
/// real solutions. If `one_will_do`, it stops at the first continuum.
fn settle_by_paths(w: &mut Work, face: usize, one_will_do: bool) -> bool {
    let has_arrived = follow_paths(w);
    if has_arrived && is_proved(w) {
        return true;
    }
    w.found.unproved = true;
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
    if w.nominal_status == Status::NotIsolated && !has_continuum(w) {
        seek_continuum(w, MORE_FREE_STARTS, one_will_do);
    }
    centre_clusters(w);
    check_clusters(w) && is_accounted || w.nominal_status == Status::Solved
}

/// Lists a face's solutions under a tolerance. Returns whether the list can be vouched for. If the tolerance is only the
/// arguments' rounding and the points must be `accurate`, the exact tier's own list goes first.
fn settle_face(w: &mut Work, face: usize, accurate: bool) -> bool {
    let mut is_accounted = settle_by_template(w, face);
    if !is_accounted {
        w.clusters.clear();
        // One real continuum is all that `solve` needs to know of.
        let one_will_do = accurate && !w.tables.is_optimum;
        is_accounted = attempts(w, 1) || settle_by_paths(w, face, one_will_do);
        let is_infinite = one_will_do && has_continuum(w);
        is_accounted = is_infinite || is_accounted && (!accurate || are_lone_clusters_accurate(w));
        // The optima for the arguments as they are will do, and the search of the feasible set follows.
        let may_be_exact = accurate || !is_accounted && w.tables.is_optimum;
        if may_be_exact && (w.nominal_status == Status::Solved || !is_accounted && need_nominal(w, face)) {
            answer_nominal(w, face);
            return true;
        }
    }
    if is_accounted {
        // Nothing but descents has made the clusters.
        if !w.clusters.is_empty() && !is_exact_slow(w) {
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
    let is_quick = w.face.exact && !is_exact_slow(w);
    if is_quick
        && (w.tables.is_optimum || !settle_by_template(w, face) || w.clusters.is_empty())
        && need_nominal(w, face)
    {
        answer_nominal(w, face);
        return true;
    }
    settle_face(w, face, true)
}

/// The same for a polynomial text. Without an answer, its own fallback takes over.
fn solve_by_paths(w: &mut Work, face: usize) -> bool {
    if !follow_paths(w) || !is_complete(w) && !ends_are_complex(w) {
        return false;
    }
    let status = if is_complete(w) { Status::Unasked } else { run_exact_tier(w, face) };
    if status == Status::Solved {
        answer_nominal(w, face);
    } else {
        answer_certified(w, face);
    }
    status != Status::NotIsolated
}

fn start_answers(w: &mut Work) {
    w.answers.clear();
    w.found = Findings::none();
}

/// Whether an optimum's list may lack a point of a face that is empty in general. Such a face appears only where a point of
/// another one reaches its boundary.
fn may_lack_optimum(w: &Work) -> bool {
    let has_more = w.tables.special_count > 0 || !w.tables.has_all_faces;
    w.tables.is_optimum && (w.found.special || w.found.on_bound && has_more)
}

/// Lists the solutions for exact arguments: by templates alone, or if `patient` by all tiers.
pub fn solve(w: &mut Work, patient: bool) -> Status {
    // Rounding may be all that has made a divisor zero, which only an exact fallback can tell.
    if divides_by_zero(w) {
        return if w.tables.rounded { Status::NotFinite } else { Status::IllConditioned };
    }
    start_answers(w);
    for face in 0..w.tables.face_count {
        (w.tolerant, w.uncertainty) = (false, 0.0);
        enter_face(w, face);
        if attempts(w, 0) {
            answer_certified(w, face);
        } else if patient && w.tables.rounded {
            w.found.special = true;
            // The other faces may still give `witness` its point.
            w.found.in_doubt |= !solve_special_face(w, face);
        } else if !(patient && solve_by_paths(w, face)) {
            return Status::IllConditioned;
        }
    }
    if may_lack_optimum(w) {
        tolerate(w, 0.0, EPSILON);
        w.found.in_doubt |= !(patient && complete_optimum(w));
    }
    if !(w.found.in_doubt && w.tables.is_optimum) && (w.found.is_crowded || lists_continuum(w)) {
        return Status::NotIsolated;
    }
    Status::vouched(!w.found.in_doubt)
}

/// Makes one solution the first answer, if there is any.
pub fn witness(w: &mut Work) -> Status {
    let status = solve(w, true);
    if status == Status::NotFinite || w.answers.is_empty() {
        return status;
    }
    // One feasible point proves all that is asked, whatever has become of the other faces.
    tolerate(w, 0.0, w.rounding);
    Status::vouched(!w.tables.has_strict_bound || clear_strict_bounds(w))
}

/// Lists what the arguments mean if each is known only to within a tolerance, and to a few roundings of its type.
pub fn solve_within(w: &mut Work, tolerance: Real) -> Status {
    if divides_by_zero(w) || !(tolerance >= 0.0 && tolerance <= HUGE) {
        return Status::NotFinite;
    }
    start_answers(w);
    tolerate(w, tolerance, w.rounding);
    for face in 0..w.tables.face_count {
        if !answer_steady(w, face) {
            w.found.special = true;
            if !settle_face(w, face, false) {
                return Status::IllConditioned;
            }
        }
    }
    let is_whole = !w.found.in_doubt && (!may_lack_optimum(w) || complete_optimum(w));
    Status::vouched(is_whole && !w.found.in_doubt && !w.found.is_crowded)
}
