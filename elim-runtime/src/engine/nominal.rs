//! The nominal solutions: the real ones within the bounds, for the arguments exactly as they are.
//!
//! Where the count does not certify a face, the exact tier gives these. `solve` returns them, and `solve_within` must cover
//! them: each is listed, or merged into a listed point, or on a listed continuum.

use super::answers::answer;
use super::certify::bounds::is_admitted;
use super::kernel::points::*;
use super::policy::*;
use super::settle::clusters::{belongs_to, remove_cluster};
use super::settle::descent::set_singular_error;
use super::settle::results::enter_chart;
use super::settle::valley::*;
use super::status::Status;
use super::work::Work;

/// Makes the certified points that are real and within the bounds the nominal ones. Unless the list of certified
/// points `is_whole`, there may be more.
pub fn take_certified(w: &mut Work, is_whole: bool) {
    w.nominal_status = if is_whole { Status::Solved } else { Status::Unasked };
    w.nominal.clear();
    for point in w.known.indices() {
        if w.nominal.len() < w.tables.room.nominal && w.points.is_real(point) && is_admitted(w, point) {
            let added = w.nominal.push();
            w.points.copy(added, point);
            w.points.set_multiplicity(added, 1);
        }
    }
}

/// Adds a solution of the exact tier, whose unknowns are in the cells `place`. There must be room.
pub fn add_nominal(w: &mut Work, multiplicity: usize) {
    let point = w.nominal.push();
    enter_chart(w, point, w.face.unknowns);
    w.points.set_multiplicity(point, multiplicity);
    for j in 0..w.face.unknowns {
        let size = w.points.at(point, j).re.abs() + if w.points.is_plain(j) { 0.0 } else { 1.0 };
        w.points.at_mut(point, j).error = w.exact_rounding * size;
    }
}

fn answer_one(w: &mut Work, point: Point, face: usize) {
    // How often a stationary point counts says nothing about an optimum.
    let times = if w.tables.is_optimum { 1 } else { w.points.multiplicity(point) };
    answer(w, point, face, times * w.face.multiplicity);
}

/// Lists the nominal solutions as they are.
pub fn answer_nominal(w: &mut Work, face: usize) {
    w.nominal.indices().for_each(|point| answer_one(w, point, face));
}

/// Makes one cluster, at a multiple nominal solution, of several that the tolerance joins with it. The higher its
/// multiplicity, the further apart the paths to it end.
pub fn gather_clusters(w: &mut Work) {
    for point in w.nominal.indices() {
        if w.points.multiplicity(point) < 2 {
            continue;
        }
        let Some(kept) = w.clusters.indices().find(|&cluster| belongs_to(w, cluster, point)) else { continue };
        while let Some(other) = (kept + 1..w.clusters.end).find(|&cluster| belongs_to(w, cluster, point)) {
            w.points.set_multiplicity(kept, w.points.multiplicity(kept) + w.points.multiplicity(other));
            w.points.move_to(kept, point);
            set_singular_error(w, kept, 0.125);
            remove_cluster(w, other);
        }
    }
}

/// Whether the tolerance joins a nominal point with an `isolated` answer of its face, or else whether the face has an answer
/// on a continuum.
fn is_represented(w: &mut Work, point: Point, face: usize, isolated: bool) -> bool {
    w.answers.indices().any(|other| {
        let is_alike = w.points.face(other) == face && (w.points.multiplicity(other) > 0) == isolated;
        is_alike && (!isolated || w.points.may_coincide(other, point, 1.0) || are_joined(w, other, point))
    })
}

/// Whether the tolerance can move a nominal point onto a bound that excludes it. It moves as far as the certified point that
/// it is joined with, and to the mean of a multiple solution.
fn is_pushed_out(w: &mut Work, point: Point) -> bool {
    let n = w.face.unknowns;
    for other in w.known.indices() {
        if w.points.is_real(other) && w.points.may_coincide(other, point, 1.0) {
            (0..n).for_each(|j| w.points.at_mut(point, j).error = w.points.at(other, j).error);
        }
    }
    for cluster in w.clusters.indices() {
        if w.points.multiplicity(cluster) > 1 && are_joined(w, cluster, point) {
            (0..n).for_each(|j| {
                w.points.widen(point, j, 2.0 * (w.points.at(cluster, j).re - w.points.at(point, j).re).abs())
            });
        }
    }
    !is_admitted(w, point)
}

/// Lists each nominal solution that nothing in the list stands for, unless the tolerance can send it to infinity.
pub fn cover_nominal(w: &mut Work, face: usize) {
    for point in w.nominal.indices() {
        if is_represented(w, point, face, true) || is_pushed_out(w, point) {
            continue;
        }
        let (valley, out) = (survey_valley(w, point), w.points.units_out(point));
        // So far out that the tolerance outweighs the terms of highest degree, a valley is too flat to walk along.
        let is_far = out >= NEAR_UNITS && (valley != Valley::Ends || out * w.uncertainty >= 1.0);
        if !is_far && !(valley == Valley::GoesOn && is_represented(w, point, face, false)) {
            answer_one(w, point, face);
        }
    }
}
