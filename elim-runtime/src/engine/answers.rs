//! The list that the caller gets: in lexicographic order, or for an optimum the best first.

use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::polish;
use crate::engine::policy::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;
use crate::engine::settle::results::*;

/// An answer is a point whose marks are its results. These are its other facts.
pub const FACE: usize = 0;
pub const MULTIPLICITY: usize = 1;
const RANK: usize = 2;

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

/// Lists a real point that is within the bounds. One of a continuum is left out if there is no room.
pub fn answer(w: &mut Work, point: usize, face: usize, multiplicity: usize) {
    let mut place = w.answers;
    let added = nth_point(w, w.at.answers, place);
    copy_point(w, added, point);
    report(w, added);
    let results = added + mark_part(w);
    w.cell[added + FACE] = face as Real;
    w.cell[added + MULTIPLICITY] = multiplicity as Real;
    w.cell[added + RANK] = 0.0;
    if w.tables.sense.abs() > 0.0 {
        copy_cells(w, w.at.given, results, w.tables.results);
        w.cell[added + RANK] = w.tables.sense * objective(w);
    }
    for i in 0..w.tables.results {
        w.in_range = w.in_range && w.cell[results + i].abs() <= HUGE;
    }
    for i in 0..w.answers {
        // An optimum that lies on a bound is found on the faces to both sides of it.
        let other = nth_point(w, w.at.answers, i);
        if w.cell[other + FACE] as usize != face && is_at(w, other, results, SAME_OPTIMUM) {
            return;
        }
    }
    if place == w.tables.capacity {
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
        // Stationary points come and go in pairs, so an even number of them leaves no optimum behind. Under
        // constraints it may be the feasible set that has shrunk to the point.
        let is_inflection = w.tables.unconstrained && face == 0 && members % 2 == 0;
        if w.cell[cluster + STATE] <= 0.0 && !is_inflection && is_admitted(w, cluster) {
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

/// The answer that is nearest to the wish. There must be one.
pub fn nearest_answer(w: &Work) -> usize {
    let mut nearest = w.at.answers;
    for i in 1..w.answers {
        let point = nth_point(w, w.at.answers, i);
        if squared_gap(w, point, w.at.wish) < squared_gap(w, nearest, w.at.wish) {
            nearest = point;
        }
    }
    nearest
}
