//! The certificate by the count. No instance has more isolated solutions than the general one, so as many different
//! certified points are all of them.

use super::refine::Course;
use crate::engine::base::*;
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

pub fn enter_face(w: &mut Work, face: usize) {
    w.set_face(face);
    w.clusters.clear();
    w.known.clear();
    (w.counted, w.regular) = (0, false);
}

pub fn is_complete(w: &Work) -> bool {
    w.counted == w.face.solutions
}

/// Whether the list has all solutions, and no continuum can be beside them.
pub fn is_proved(w: &Work) -> bool {
    is_complete(w) && w.regular
}

/// Whether a point or its conjugate may be among the certified ones before `end`.
pub fn may_be_known(w: &Work, point: Point, end: Point) -> bool {
    let first = w.points.at(point, 0);
    (w.known.start..end).any(|other| {
        let x = w.points.at(other, 0);
        let is_apart = (x.re - first.re).abs() > 2.0 * (first.error + x.error);
        !is_apart && (w.points.may_coincide(point, other, 1.0) || w.points.may_coincide(point, other, -1.0))
    })
}

/// Adds a certified point to the list, unless it may be there.
pub fn enlist(w: &mut Work, point: Point) {
    if !may_be_known(w, point, w.known.end) {
        if w.known.len() < w.face.solutions {
            w.points.copy(w.known.push(), point);
        }
        w.counted += if w.points.is_real(point) { 1 } else { 2 };
    }
}

/// Refines each open candidate in the next lane that is free. Unless it is `patient`, it puts off those that are far from
/// any solution.
fn refine_candidates(w: &mut Work, patient: bool) {
    let mut owners = Fixed([0; LANES]);
    let (mut course, mut next) = (Course::idle(), w.candidates.start);
    while w.counted < w.face.solutions {
        let mut fresh = every_lane(false);
        for lane in 0..LANES {
            while next < w.candidates.end && !(course.open | fresh).lane(lane) {
                if w.points.facts[next].is_open {
                    w.points.facts[next].is_open = false;
                    if lane > 0 || course.open.any() {
                        w.replace_lane(lane, next)
                    } else {
                        w.load_point(next)
                    }
                    (owners[lane], fresh) = (next, fresh.with_lane(lane, true));
                }
                next += 1;
            }
        }
        course.start(w, fresh);
        if !course.open.any() {
            break;
        }
        course.step(w);
        for lane in 0..LANES {
            if course.certified.lane(lane) {
                w.points.facts[owners[lane]].proof = w.points.facts[CERTIFIED + lane].proof;
                enlist(w, CERTIFIED + lane);
            } else if !patient && course.open.lane(lane) && !(course.length.lane(lane) < POOR_CANDIDATE) {
                w.points.facts[owners[lane]].is_open = true;
                course.open = course.open.with_lane(lane, false);
            }
        }
    }
}

/// Most candidates need one step, and false ones would take all. One that an earlier attempt has certified needs none.
pub fn certify_candidates(w: &mut Work) {
    w.prepare(w.tolerant);
    for point in w.candidates.indices() {
        let is_known = w.points.is_certified(point)
            || w.known.indices().any(|other| w.points.distance(other, point) < SAME_CANDIDATE);
        w.points.facts[point].is_open = !is_known && w.points.angular_distance(point) < FALSE_ANGLE;
    }
    refine_candidates(w, false);
    refine_candidates(w, true);
}
