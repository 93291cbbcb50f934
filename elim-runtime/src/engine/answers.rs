//! The list that the caller gets: in lexicographic order, or for an optimum the best first.

use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::polish;
use crate::engine::policy::ROUNDINGS;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;
use crate::engine::settle::results::*;

/// An answer is a point whose marks are its results. These are its other facts.
pub const FACE: usize = 0;
pub const MULTIPLICITY: usize = 1;
pub const RANK: usize = 2;

/// The objective at the results in the cells `given`.
pub fn objective(w: &mut Work) -> Real {
    run_scalar(w, w.tables.objective);
    w.cell[w.tables.cost]
}

fn precedes(w: &Work, a: usize, b: usize) -> bool {
    if (w.cell[a + RANK] - w.cell[b + RANK]).abs() > 0.0 {
        return w.cell[a + RANK] < w.cell[b + RANK];
    }
    for i in mark_part(w)..mark_part(w) + w.tables.results {
        if (w.cell[a + i] - w.cell[b + i]).abs() > 0.0 {
            return w.cell[a + i] < w.cell[b + i];
        }
    }
    false
}

/// Whether the error bounds of two answers overlap.
fn is_same_answer(w: &Work, a: usize, b: usize) -> bool {
    let mut whole = 0.0;
    for j in REAL_PART..REAL_PART + w.tables.shared {
        whole = max(w.cell[a + j].abs(), whole);
    }
    for j in 0..w.tables.shared {
        let errors = w.cell[a + error_part(w) + j] + w.cell[b + error_part(w) + j];
        // Each face's arithmetic mixes the coordinates, so none is surer than the largest one's rounding.
        if (w.cell[a + REAL_PART + j] - w.cell[b + REAL_PART + j]).abs() > 2.0 * errors + ROUNDINGS * EPSILON * whole {
            return false;
        }
    }
    true
}

fn total_error(w: &Work, point: usize) -> Real {
    let mut sum = 0.0;
    for j in 0..w.tables.shared {
        sum += w.cell[point + error_part(w) + j];
    }
    sum
}

pub fn lists_continuum(w: &Work) -> bool {
    for i in 0..w.answers {
        if w.cell[nth_point(w, w.at.answers, i) + MULTIPLICITY] <= 0.0 {
            return true;
        }
    }
    false
}

/// Takes an answer off the list. The place after the list moves down too.
pub fn remove_answer(w: &mut Work, index: usize) {
    for i in index..w.answers {
        copy_point(w, nth_point(w, w.at.answers, i), nth_point(w, w.at.answers, i + 1));
    }
    w.answers -= 1;
}

/// Lists a real point that is within the bounds. One of a continuum is left out if there is no room, and another
/// continuum is listed.
pub fn answer(w: &mut Work, point: usize, face: usize, multiplicity: usize) {
    let added = nth_point(w, w.at.answers, w.answers);
    copy_point(w, added, point);
    report(w, added);
    w.cell[added + FACE] = face as Real;
    w.cell[added + MULTIPLICITY] = multiplicity as Real;
    w.cell[added + RANK] = reported_rank(w);
    let mut is_finite = w.cell[added + RANK].abs() <= HUGE;
    for i in 0..w.tables.results {
        is_finite = is_finite && w.cell[added + mark_part(w) + i].abs() <= HUGE;
    }
    if !is_finite {
        w.in_range = false;
        return;
    }
    for i in 0..w.answers {
        // An optimum that lies on a bound is found on the faces to both sides of it. The surer of the two stays.
        let other = nth_point(w, w.at.answers, i);
        let is_elsewhere = w.cell[other + FACE] as usize != face || face >= w.tables.face_count;
        if is_elsewhere && is_same_answer(w, other, added) {
            let is_surer = multiplicity == 0 || 2.0 * total_error(w, added) < total_error(w, other);
            if !is_surer || w.cell[other + MULTIPLICITY] <= 0.0 {
                return;
            }
            remove_answer(w, i);
            break;
        }
    }
    let mut place = w.answers;
    if place == w.tables.capacity {
        w.is_crowded = w.is_crowded || multiplicity == 0 && !lists_continuum(w);
        w.in_range = w.in_range && multiplicity == 0;
        return;
    }
    w.answers += 1;
    // The caller sorts the points of `solve` itself, in its own type.
    while place > 0 && (w.uncertainty > 0.0 || w.tables.sense.abs() > 0.0) {
        let later = nth_point(w, w.at.answers, place);
        let earlier = nth_point(w, w.at.answers, place - 1);
        if !precedes(w, later, earlier) {
            break;
        }
        for i in 0..later - earlier {
            swap_cells(w, earlier + i, later + i);
        }
        place -= 1;
    }
}

/// Lists the certified points that are real and within the bounds.
pub fn answer_certified(w: &mut Work, face: usize) {
    for i in 0..w.listed {
        let point = nth_point(w, w.list, i);
        if is_real(w, point) && is_admitted(w, point) {
            polish(w, point);
            answer(w, point, face, w.face.multiplicity);
        }
    }
}

/// Lists the multiple solutions, and then the continua.
pub fn answer_clusters(w: &mut Work, face: usize) {
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        let members = max(w.cell[cluster + MEMBERS], 1.0) as usize;
        if w.cell[cluster + STATE] <= 0.0 && is_admitted(w, cluster) {
            if members == 1 {
                polish(w, cluster);
            }
            answer(w, cluster, face, members * w.face.multiplicity);
        }
    }
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        if w.cell[cluster + STATE] > 0.0 {
            answer(w, cluster, face, 0);
        }
    }
}
