//! The certificate by the count. No instance has more isolated solutions than the general one, so as many different
//! certified points are all of them.

use super::points::*;
use super::refine::*;
use crate::engine::base::*;
use crate::engine::find::action::{find, read_candidates};
use crate::engine::policy::*;
use crate::engine::program::complex::prepare;
use crate::engine::program::work::*;

pub fn start_list(w: &mut Work, list: usize) {
    w.list = list;
    w.listed = 0;
    w.counted = 0;
}

pub fn enter_face(w: &mut Work, face: usize) {
    w.face = entry(w.tables.faces, face);
    w.regular = false;
    w.clusters = 0;
    start_list(w, w.at.known);
}

pub fn is_complete(w: &Work) -> bool {
    w.counted == w.face.solutions
}

/// Whether a point or its conjugate may be among the first `count` of the list.
pub fn may_be_listed(w: &Work, point: usize, count: usize) -> bool {
    let first = w.cell[point + REAL_PART];
    let error = w.cell[point + error_part(w)];
    for i in 0..count {
        let other = nth_point(w, w.list, i);
        let is_apart = (w.cell[other + REAL_PART] - first).abs() > 2.0 * (error + w.cell[other + error_part(w)]);
        if !is_apart && (may_coincide(w, point, other, 1.0) || may_coincide(w, point, other, -1.0)) {
            return true;
        }
    }
    false
}

/// Adds a certified point to the list, unless it may be there.
pub fn enlist(w: &mut Work, point: usize) {
    if may_be_listed(w, point, w.listed) {
        return;
    }
    if w.listed < w.face.solutions {
        copy_point(w, nth_point(w, w.list, w.listed), point);
        w.listed += 1;
    }
    w.counted += if is_real(w, point) { 1 } else { 2 };
}

/// Whether an earlier attempt has certified the solution that a candidate stands for.
fn is_listed(w: &Work, point: usize) -> bool {
    for i in 0..w.listed {
        if distance(w, nth_point(w, w.list, i), point) < SAME_CANDIDATE {
            return true;
        }
    }
    false
}

/// Refines each candidate that is still wanted, which its speed says, in the next lane that is free. Unless it is `patient`,
/// it puts off those that are far from any solution.
fn refine_candidates(w: &mut Work, patient: bool) {
    let mut owners = [0; LANES];
    let mut course = idle_course();
    let mut next = 0;
    while w.counted < w.face.solutions {
        let mut fresh = splat(0.0);
        for lane in 0..LANES {
            while next < w.candidates && course.left.lane(lane) + fresh.lane(lane) <= 0.0 {
                let point = nth_point(w, w.at.candidates, next);
                next += 1;
                if w.cell[point + SPEED] > 0.0 {
                    w.cell[point + SPEED] = 0.0;
                    if any(course.left) {
                        replace_lane(w, lane, point);
                    } else {
                        load_lane(w, lane, point);
                    }
                    owners[lane] = point;
                    fresh = fresh.with_lane(lane, 1.0);
                }
            }
        }
        start_course(w, &mut course, fresh);
        if !any(course.left) {
            break;
        }
        refine(w, &mut course);
        for lane in 0..LANES {
            if course.state.lane(lane) > 0.0 {
                w.cell[owners[lane] + STATE] = 1.0;
                enlist(w, nth_point(w, w.at.spares, lane));
            } else if !patient && course.left.lane(lane) > 0.0 && !(course.length.lane(lane) < POOR_CANDIDATE) {
                w.cell[owners[lane] + SPEED] = 1.0;
                course.left = course.left.with_lane(lane, 0.0);
            }
        }
    }
}

/// Most candidates need one step, and false ones would take all.
fn certify_candidates(w: &mut Work) {
    prepare(w, w.tolerant);
    for i in 0..w.candidates {
        let point = nth_point(w, w.at.candidates, i);
        let wanted = w.cell[point + STATE] <= 0.0 && !is_listed(w, point) && angular_distance(w, point) < FALSE_ANGLE;
        w.cell[point + SPEED] = if wanted { 1.0 } else { 0.0 };
    }
    refine_candidates(w, false);
    refine_candidates(w, true);
}

/// One more attempt to list all solutions for the parameters in the cells. The finders take turns.
pub fn attempt(w: &mut Work, number: usize) {
    let finders = w.face.finders;
    if finders.end > finders.start {
        let finder = entry(w.tables.finders, finders.start + remainder(number, length(finders)));
        find(w, finder);
        w.regular = w.regular || w.pivot > CLEAR_PIVOT + w.uncertainty;
        clear_cells(w, w.at.units, w.face.unknowns);
        certify_candidates(w);
        // Where many are missing, the template has failed, and not the reading.
        let is_near = w.counted < w.face.solutions && 4 * w.counted >= 3 * w.face.solutions;
        if length(finder.relift) > 0 && is_near && w.regular {
            read_candidates(w, finder, finder.relift, finder.relifted);
            certify_candidates(w);
        }
    }
}

/// Goes on from the attempt with number `first`. Returns whether the list has all solutions, with nothing beside them.
pub fn attempts(w: &mut Work, first: usize) -> bool {
    let finders = length(w.face.finders);
    let mut idle = 0;
    for number in first..ATTEMPTS {
        // Once each finder has added nothing, other arbitrary numbers seldom help.
        if is_complete(w) && w.regular || idle > 1 && idle >= finders || number >= finders && w.tables.chart_count == 0
        {
            break;
        }
        let before = w.counted;
        attempt(w, number);
        idle = if w.counted > before { 0 } else { idle + 1 };
    }
    is_complete(w) && w.regular
}
