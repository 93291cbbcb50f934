//! The solvers: templates first, then paths, then descent.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::count::*;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::converges;
use crate::engine::certify::steady::is_steady;
use crate::engine::find::homotopy::follow_paths;
use crate::engine::find::paths::is_escaping;
use crate::engine::instance::{divides_by_zero, tolerate};
use crate::engine::policy::*;
use crate::engine::program::complex::prepare;
use crate::engine::program::work::*;
use crate::engine::settle::clusters::*;
use crate::engine::settle::descent::slide;

/// The statuses, as C numbers them.
pub const SOLVED: usize = 0;
pub const NOT_ISOLATED: usize = 1;
pub const NOT_FINITE: usize = 2;
pub const ILL_CONDITIONED: usize = 3;

pub fn enter_face(w: &mut Work, face: usize) {
    w.face = entry(w.tables.faces, face);
    w.regular = false;
    w.clusters = 0;
    start_list(w, w.at.known);
}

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
        let is_far = angular_distance(w, point) > if is_escaping(w, point) { 1.0 } else { FAR_ANGLE };
        let is_complex = is_finite && distance_from_reals(w, point) > TANGENCY + 16.0 * w.cell[point + SPEED];
        if w.cell[point + STATE] <= 0.0 && !is_far && !is_complex {
            return false;
        }
    }
    true
}

/// Lists a face's solutions for the arguments as they are, if the tolerance changes little. Returns whether it does.
fn answer_steady(w: &mut Work, face: usize) -> bool {
    w.tolerant = false;
    enter_face(w, face);
    attempt(w, 0);
    let is_whole = is_complete(w) && w.regular || w.face.solutions > FEW_SOLUTIONS && attempts(w, 1);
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

/// Lists a face's solutions under a tolerance. Returns whether it could, and if they must be `accurate`, whether they are.
fn settle_face(w: &mut Work, face: usize, accurate: bool) -> bool {
    enter_face(w, face);
    attempt(w, 0);
    if !(is_complete(w) && w.regular || settle_tangencies(w)) {
        w.clusters = 0;
        if !attempts(w, 1) {
            if !follow_paths(w) {
                return false;
            }
            // Clear pivots do not rule out a continuum where a rewriting has divided by nothing.
            w.regular = false;
            settle_ends(w);
        }
    }
    if accurate && !are_lone_clusters_accurate(w) {
        return false;
    }
    answer_certified(w, face);
    answer_clusters(w, face);
    true
}

fn outcome(w: &Work) -> usize {
    if w.in_range { SOLVED } else { ILL_CONDITIONED }
}

/// Lists the solutions for exact arguments: by templates alone, or if `patient` by paths too.
pub fn solve(w: &mut Work, patient: bool) -> usize {
    // Rounding may be all that has made a divisor zero, which only an exact fallback can tell.
    if divides_by_zero(w) {
        return if w.tables.rounded { NOT_FINITE } else { ILL_CONDITIONED };
    }
    w.answers = 0;
    w.in_range = true;
    for face in 0..w.tables.face_count {
        w.tolerant = false;
        w.uncertainty = 0.0;
        enter_face(w, face);
        if attempts(w, 0) {
            answer_certified(w, face);
        } else if patient && w.tables.rounded {
            tolerate(w, 0.0, EPSILON);
            w.in_range = settle_face(w, face, true) && w.in_range;
        } else if patient && follow_paths(w) && (is_complete(w) || ends_are_complex(w)) {
            answer_certified(w, face);
        } else {
            return ILL_CONDITIONED;
        }
    }
    for i in 0..w.answers {
        if w.in_range && w.cell[nth_point(w, w.at.answers, i) + MULTIPLICITY] <= 0.0 {
            return NOT_ISOLATED;
        }
    }
    outcome(w)
}

/// Lists what the arguments mean if each is known only to within a tolerance, and to roundings of this relative size.
pub fn solve_within(w: &mut Work, tolerance: Real, rounding: Real) -> usize {
    if divides_by_zero(w) || !(tolerance >= 0.0 && tolerance <= HUGE) {
        return NOT_FINITE;
    }
    w.answers = 0;
    w.in_range = true;
    tolerate(w, tolerance, rounding);
    for face in 0..w.tables.face_count {
        if !answer_steady(w, face) && !settle_face(w, face, false) {
            return ILL_CONDITIONED;
        }
    }
    outcome(w)
}

/// Makes the answer that is nearest to the results in `output` the first, after those on a continuum have slid towards them.
pub fn choose_nearest(w: &mut Work) {
    copy_cells(w, w.at.wish, w.at.output, w.tables.results);
    for i in 0..w.answers {
        let point = nth_point(w, w.at.answers, i);
        if w.cell[point + MULTIPLICITY] <= 0.0 {
            w.face = entry(w.tables.faces, w.cell[point + FACE] as usize);
            prepare(w, true);
            slide(w, point, 4.0 * EPSILON);
        }
    }
    copy_point(w, w.at.answers, nearest_answer(w));
}
