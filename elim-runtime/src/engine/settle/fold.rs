//! The mean of two close solutions, real or complex, from the equations alone.
//!
//! Two eigenvectors need not have converged alike, and a descent stops anywhere within the tolerance. But twice Newton's step
//! leads to a double solution, and from either side it misses the mean of two close ones by opposite amounts.

use super::descent::*;
use crate::engine::base::*;
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// Leaves a point after one step in `target`. Each freedom is held with a weight, to an arbitrary step times `pull`.
fn step_held(w: &mut Work, target: Point, point: Point, weight: Real, pull: Real, share: Real, longest: Real) {
    w.load_point(point);
    let rows = linearise(w, UNBOUNDED);
    for k in 0..w.face.freedoms {
        let wanted = pull * w.draw();
        w.system.set_damping(rows + k, k, weight, wanted);
    }
    take_step(w, rows, share, longest);
    w.store_lane(0, target);
}

/// A stride across the tangent changes the residual by about 1/uncertainty noises, and one along it by the root of that. This
/// weight lies between.
fn tangent_weight(w: &Work) -> Real {
    sqrt(sqrt(w.uncertainty)) / w.uncertainty / FOLD_REACH
}

/// Leaves in `target` a point that is so many strides along the tangent at a singular one, to either side.
pub fn step_aside(w: &mut Work, target: Point, point: Point, strides: Real) {
    step_held(w, target, point, tangent_weight(w), 1.0, 1.0, strides);
}

/// Approaches the mean from so many strides away on both sides. It misses by about the square of that.
fn approach(w: &mut Work, point: Point, reach: Real) {
    let (ahead, behind) = (PROBE, SLIDER);
    step_aside(w, ahead, point, reach);
    w.points.blend(behind, ahead, point, 2.0);
    step_held(w, ahead, ahead, 0.0, 0.0, 2.0, LONGEST_STEP);
    step_held(w, behind, behind, 0.0, 0.0, 2.0, LONGEST_STEP);
    w.points.blend(point, ahead, behind, 0.5);
    step_held(w, point, point, tangent_weight(w), 0.0, 1.0, LONGEST_STEP);
}

/// Puts the mean in `target`. Returns whether it is surer than the point that it has started from.
pub fn centre_fold(w: &mut Work, target: Point, point: Point) -> bool {
    let (rough, reach) = (MEMO, FOLD_REACH * sqrt(w.uncertainty));
    w.points.copy(rough, point);
    approach(w, rough, reach);
    w.points.copy(target, rough);
    approach(w, target, 0.5 * reach);
    w.points.distance(target, point) > 2.0 * w.points.distance(target, rough) && is_solution(w, target)
}
