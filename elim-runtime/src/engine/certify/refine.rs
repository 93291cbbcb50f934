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
    if length(w.face.project) > 0 && any(snapped) {
        project(w, snapped);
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

/// Refines the points in the first `count` lanes. Each that is certified goes in the spare point of its lane's number,
/// whose state says so.
pub fn certify_lanes(w: &mut Work, count: usize, steps: usize) {
    let mut open = first_lanes(count);
    for k in 0..w.face.freedoms {
        w.radius[w.at.reach + k] = splat(FIRST_REACH);
    }
    for lane in 0..count {
        let spare = nth_point(w, w.at.spares, lane);
        w.cell[spare + STATE] = 0.0;
    }
    // A point of a circle is rounded itself, and so are uncertain arguments.
    let may_pair = steps > FIRST_STEPS && !w.tolerant && w.face.freedoms == w.face.unknowns;
    for step in 0..steps + if may_pair { PRECISE_STEPS } else { 0 } {
        let real_lanes = snap_to_reals(w);
        if step >= steps {
            open *= real_lanes;
        }
        if !any(open) {
            break;
        }
        let mut done = open * contract(w, real_lanes, step >= steps);
        if any(done) {
            done *= is_apart(w);
        }
        for lane in 0..count {
            if done.lane(lane) > 0.0 {
                let spare = nth_point(w, w.at.spares, lane);
                store_lane(w, lane, spare);
                w.cell[spare + STATE] = done.lane(lane);
            }
        }
        open *= 1.0 - done.above(splat(0.0));
        if !any(open) {
            break;
        }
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
        settled = contract(w, splat(1.0), true);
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
