//! Newton's method on a point in each lane, until it is certified.

use super::krawczyk::contract;
use super::linear::set_scales;
use super::points::*;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::operations::*;
use crate::engine::program::work::*;

/// Brings the point nearer to its circles, in the lanes of a mask.
pub fn project(w: &mut Work, mask: Lanes) {
    run(w, w.face.project);
    for j in 0..w.face.unknowns {
        w.register[w.at.point + j] =
            either(mask, w.register[listed(w, w.face.projected, j)], w.register[w.at.point + j]);
    }
}

/// The lanes in which the point is on its circles but for rounding. Newton's method moves it only along them, so elsewhere it
/// would converge to what is no solution.
fn is_on_circles(w: &Work) -> Lanes {
    let mut holds = splat(1.0);
    let mut j = 0;
    while j < w.face.unknowns {
        if listed(w, w.face.kinds, j) == ON_CIRCLE {
            let c = w.register[w.at.point + j];
            let s = w.register[w.at.point + j + 1];
            holds *= (OFF_CIRCLE * (square(c) + square(s))).above(size(c * c + s * s - real(1.0)));
            j += 1;
        }
        j += 1;
    }
    holds
}

/// Makes the point real where the box reaches the reals. Returns those lanes.
fn snap_to_reals(w: &mut Work) -> Lanes {
    let mut widest = splat(0.0);
    for k in 0..w.face.freedoms {
        widest = widest.max(w.radius[w.at.reach + k]);
    }
    set_scales(w);
    let mut snapped = splat(1.0);
    for j in 0..w.face.unknowns {
        snapped *=
            (widest.min(splat(SNAP_UP_TO)) * w.radius[w.at.scales + j]).above(w.register[w.at.point + j].im.abs());
    }
    for j in 0..w.face.unknowns {
        w.register[w.at.point + j].im *= 1.0 - snapped;
    }
    if length(w.face.project) > 0 {
        let astray = snapped.max(1.0 - is_on_circles(w));
        if any(astray) {
            project(w, astray);
        }
    }
    snapped
}

/// The lanes in which no `!=` may fail. A solution where one does is not among those that are counted.
fn is_apart(w: &mut Work) -> Lanes {
    let mut apart = splat(1.0);
    let mut evaluated = false;
    for i in 0..w.face.bounds {
        if listed(w, w.face.relations, i) == APART {
            if !evaluated {
                run_balls(w, w.face.margin);
            }
            evaluated = true;
            let margin = listed(w, w.face.margins, i);
            apart *= size(w.register[margin]).above(2.0 * w.radius[margin]);
        }
    }
    apart
}

/// How the refinement stands in each lane.
#[derive(Clone, Copy)]
pub struct Course {
    /// The steps that are left; 0 where it has ended.
    pub left: Lanes,
    /// Whether they are in pairs of floats, and for how many steps the residual has been noise.
    pub in_pairs: Lanes,
    pub calm: Lanes,
    /// The last step's length, and the state of a point that it has certified.
    pub length: Lanes,
    pub state: Lanes,
}

pub fn idle_course() -> Course {
    Course { left: splat(0.0), in_pairs: splat(0.0), calm: splat(0.0), length: splat(0.0), state: splat(0.0) }
}

/// Starts afresh in the lanes of a mask.
pub fn start_course(w: &mut Work, course: &mut Course, fresh: Lanes) {
    for k in 0..w.face.freedoms {
        w.radius[w.at.reach + k] = choose(fresh, splat(FIRST_REACH), w.radius[w.at.reach + k]);
    }
    course.left += fresh * NEWTON_STEPS as Real;
    course.in_pairs *= 1.0 - fresh;
    course.calm *= 1.0 - fresh;
}

/// One step in each lane that has any left. A point that it certifies goes in the spare point of its lane's number.
pub fn refine(w: &mut Work, course: &mut Course) {
    let open = course.left.above(splat(0.0));
    let real_lanes = snap_to_reals(w);
    let progress = contract(w, real_lanes, open * real_lanes * course.in_pairs);
    course.length = progress.length;
    course.state = open * progress.state;
    if any(course.state) {
        course.state *= is_apart(w) * is_on_circles(w);
    }
    for lane in 0..LANES {
        if course.state.lane(lane) > 0.0 {
            let spare = nth_point(w, w.at.spares, lane);
            store_lane(w, lane, spare);
            w.cell[spare + STATE] = course.state.lane(lane);
            // Newton's test also passes a multiple solution, which must not count once more each time that it is found.
            for j in 0..if course.state.lane(lane) <= BY_NEWTON && !is_real(w, spare) { w.face.unknowns } else { 0 } {
                let error = spare + error_part(w) + j;
                w.cell[error] = max(w.cell[error], NEWTON_SETTLED * w.radius[w.at.scales + j].lane(lane));
            }
        }
    }
    let is_first = course.left.above(splat(NEWTON_STEPS as Real - 0.5));
    course.calm = progress.at_noise * (course.calm + 1.0);
    course.left = course.left - open;
    if !w.tolerant {
        course.left *= course.in_pairs.max(splat(CALM_STEPS).above(course.calm));
        // A point of a circle is rounded itself, and so are uncertain arguments.
        if w.face.freedoms == w.face.unknowns {
            let is_near = splat(0.5).above(course.left) * splat(POOR_CANDIDATE).above(progress.length);
            let is_stuck = (progress.at_noise * (1.0 - is_first)).max(is_near);
            let turning = open * real_lanes * is_stuck * (1.0 - course.in_pairs);
            course.left = choose(turning, splat(PRECISE_STEPS as Real), course.left);
            course.in_pairs += turning;
        }
    }
    course.left *= 1.0 - course.state.above(splat(0.0));
}

/// Refines the points in the first `count` lanes. The states of the spare points say which are certified.
pub fn certify_lanes(w: &mut Work, count: usize) {
    let mut course = idle_course();
    start_course(w, &mut course, first_lanes(count));
    for lane in 0..count {
        let spare = nth_point(w, w.at.spares, lane);
        w.cell[spare + STATE] = 0.0;
    }
    while any(course.left) {
        refine(w, &mut course);
    }
}

/// Under a tolerance no point has to be accurate. One that is far less so than the arguments are gets steps in pairs.
pub fn polish(w: &mut Work, point: usize) {
    let mut whole = 0.0;
    let mut worst = 0.0;
    for j in 0..w.face.unknowns {
        whole = max(scale_of(w, point, j), whole);
        worst = max(w.cell[point + error_part(w) + j], worst);
    }
    if !w.tolerant || w.face.freedoms < w.face.unknowns || worst * EPSILON < ACCURACY * w.uncertainty * whole {
        return;
    }
    load_lane(w, 0, point);
    let mut settled = splat(0.0);
    for _ in 0..PRECISE_STEPS {
        settled = contract(w, splat(1.0), splat(1.0)).state;
    }
    // Only a point that has converged, and nearby, is any better.
    let mut is_better = any(settled);
    for j in 0..w.face.unknowns {
        let moved = w.register[w.at.point + j].re.lane(0) - w.cell[point + REAL_PART + j];
        is_better = is_better && moved.abs() <= NEWTON_SETTLED * whole;
    }
    for j in 0..if is_better { w.face.unknowns } else { 0 } {
        w.cell[point + REAL_PART + j] = w.register[w.at.point + j].re.lane(0);
    }
}

/// Takes Newton's steps from a simple solution that could not be certified. Returns whether they have stayed nearby, and the
/// later ones, which are noise, within an accuracy. Only then does the point move.
pub fn converges(w: &mut Work, point: usize, accuracy: Real) -> bool {
    let reached = nth_point(w, w.at.spares, 0);
    let mut is_accurate = true;
    load_lane(w, 0, point);
    for step in 0..NEWTON_STEPS {
        let length = contract(w, splat(1.0), splat(0.0)).length.lane(0);
        is_accurate = is_accurate && (2 * step < NEWTON_STEPS || length < accuracy);
        project(w, splat(1.0));
    }
    store_lane(w, 0, reached);
    is_accurate = is_accurate && distance(w, point, reached) < POOR_CANDIDATE;
    copy_cells(w, point + REAL_PART, reached + REAL_PART, if is_accurate { w.face.unknowns } else { 0 });
    is_accurate
}
