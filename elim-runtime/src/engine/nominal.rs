//! The nominal solutions: the real ones within the bounds, for the arguments exactly as they are.
//!
//! Where the count does not certify a face, the exact tier gives these. `solve` returns them, and `solve_within` must cover
//! them: each is listed, or merged into a listed point, or on a listed continuum.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::points::*;
use crate::engine::policy::*;
use crate::engine::program::exact::run_exact_tier;
use crate::engine::program::work::*;
use crate::engine::settle::descent::set_singular_error;
use crate::engine::settle::results::enter_chart;
use crate::engine::settle::valley::*;
use crate::engine::status::*;

/// Makes the certified points that are real and within the bounds the nominal ones. Unless the list of certified
/// points `is_whole`, there may be more.
pub fn take_certified(w: &mut Work, is_whole: bool) {
    w.nominal_status = if is_whole { SOLVED } else { UNASKED };
    w.nominal = 0;
    for i in 0..w.listed {
        let point = nth_point(w, w.list, i);
        if w.nominal < w.tables.nominal_room && is_real(w, point) && is_admitted(w, point) {
            let added = nth_point(w, w.at.nominal, w.nominal);
            copy_point(w, added, point);
            w.cell[added + MULTIPLICITY] = 1.0;
            w.nominal += 1;
        }
    }
}

/// Lists all nominal solutions of the current face, by the exact tier. With any status but `SOLVED` the list stays as it is.
pub fn solve_exactly(w: &mut Work, face: usize) -> usize {
    let status = run_exact_tier(w, face);
    for i in 0..if status == SOLVED { w.nominal } else { 0 } {
        let point = nth_point(w, w.at.nominal, i);
        copy_cells(w, w.at.place, point + REAL_PART, w.face.coordinates);
        enter_chart(w, point, w.face.unknowns);
        for j in 0..w.face.unknowns {
            let error = point + error_part(w) + j;
            w.cell[error] =
                w.exact_rounding * (w.cell[point + REAL_PART + j].abs() + if is_plain(w, j) { 0.0 } else { 1.0 });
        }
    }
    status
}

fn answer_one(w: &mut Work, point: usize, face: usize) {
    // How often a stationary point counts says nothing about an optimum.
    let times = if w.tables.sense.abs() > 0.0 { 1 } else { w.cell[point + MULTIPLICITY] as usize };
    answer(w, point, face, times * w.face.multiplicity);
}

/// Lists the nominal solutions as they are.
pub fn answer_nominal(w: &mut Work, face: usize) {
    for i in 0..w.nominal {
        answer_one(w, nth_point(w, w.at.nominal, i), face);
    }
}

/// Makes one cluster, at a multiple nominal solution, of several that the tolerance joins with it. The higher its
/// multiplicity, the further apart the paths to it end.
pub fn gather_clusters(w: &mut Work) {
    for i in 0..w.nominal {
        let point = nth_point(w, w.at.nominal, i);
        let (mut first, mut k) = (w.clusters, 0);
        while k < w.clusters && w.cell[point + MULTIPLICITY] > 1.0 {
            let (cluster, kept) = (nth_point(w, w.at.clusters, k), nth_point(w, w.at.clusters, first));
            let is_member = w.cell[cluster + STATE] <= 0.0 && are_joined(w, cluster, point);
            if is_member && first < k {
                let members = w.cell[cluster + MEMBERS];
                w.cell[kept + MEMBERS] += members;
                copy_cells(w, kept + REAL_PART, point + REAL_PART, w.face.unknowns);
                set_singular_error(w, kept, 0.125);
                w.clusters -= 1;
                copy_point(w, cluster, nth_point(w, w.at.clusters, w.clusters));
            } else {
                (first, k) = (if is_member { k } else { first }, k + 1);
            }
        }
    }
}

/// Whether the tolerance joins a nominal point with an `isolated` answer of its face, or else whether the face has an answer
/// on a continuum.
fn is_represented(w: &mut Work, point: usize, face: usize, isolated: bool) -> bool {
    for i in 0..w.answers {
        let other = nth_point(w, w.at.answers, i);
        let is_alike = w.cell[other + FACE] as usize == face && (w.cell[other + MULTIPLICITY] > 0.0) == isolated;
        if is_alike && (!isolated || may_coincide(w, other, point, 1.0) || are_joined(w, other, point)) {
            return true;
        }
    }
    false
}

/// Whether the tolerance can move a nominal point onto a bound that excludes it. It moves as far as the certified point that
/// it is joined with, and to the mean of a multiple solution.
fn is_pushed_out(w: &mut Work, point: usize) -> bool {
    for i in 0..w.listed {
        let other = nth_point(w, w.list, i);
        if is_real(w, other) && may_coincide(w, other, point, 1.0) {
            copy_cells(w, point + error_part(w), other + error_part(w), w.face.unknowns);
        }
    }
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        for j in 0..if w.cell[cluster + MEMBERS] > 1.0 && are_joined(w, cluster, point) { w.face.unknowns } else { 0 } {
            let error = point + error_part(w) + j;
            w.cell[error] =
                max(w.cell[error], 2.0 * (w.cell[cluster + REAL_PART + j] - w.cell[point + REAL_PART + j]).abs());
        }
    }
    !is_admitted(w, point)
}

/// Lists each nominal solution that nothing in the list stands for, unless the tolerance can send it to infinity.
pub fn cover_nominal(w: &mut Work, face: usize) {
    for i in 0..w.nominal {
        let point = nth_point(w, w.at.nominal, i);
        if is_represented(w, point, face, true) || is_pushed_out(w, point) {
            continue;
        }
        let valley = survey_valley(w, point);
        // So far out that the tolerance outweighs the terms of highest degree, a valley is too flat to walk along.
        let out = units_out(w, point);
        let is_far = out >= NEAR_UNITS && (valley != ENDS || out * w.uncertainty >= 1.0);
        if !is_far && !(valley == GOES_ON && is_represented(w, point, face, false)) {
            answer_one(w, point, face);
        }
    }
}
