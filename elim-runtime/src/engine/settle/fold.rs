//! The mean of two close solutions, real or complex, from the equations alone.
//!
//! Two eigenvectors need not have converged alike, and a descent stops anywhere within the tolerance. But twice Newton's step
//! leads to a double solution, and from either side it misses the mean of two close ones by opposite amounts.

use super::descent::*;
use crate::engine::base::*;
use crate::engine::certify::points::*;
use crate::engine::policy::*;
use crate::engine::program::work::*;

/// Leaves a point after one step in `target`. Each freedom is held with a weight, to an arbitrary step times `pull`.
fn step_held(w: &mut Work, target: usize, point: usize, weight: Real, pull: Real, share: Real, longest: Real) {
    load_lane(w, 0, point);
    let rows = linearise(w, UNBOUNDED);
    for k in 0..w.face.freedoms {
        let wanted = pull * draw(w);
        enter_damping(w, rows + k, k, weight, wanted);
    }
    take_step(w, rows, share, longest);
    store_lane(w, 0, target);
}

/// A stride across the tangent changes the residual by about 1/uncertainty noises, and one along it by the root of that. This
/// weight lies between.
fn tangent_weight(w: &Work) -> Real {
    sqrt(sqrt(w.uncertainty)) / w.uncertainty / FOLD_REACH
}

/// Leaves in `target` a point that is so many strides along the tangent at a singular one, to either side.
pub fn step_aside(w: &mut Work, target: usize, point: usize, strides: Real) {
    step_held(w, target, point, tangent_weight(w), 1.0, 1.0, strides);
}

/// Approaches the mean from so many strides away on both sides. It misses by about the square of that.
fn approach(w: &mut Work, point: usize, reach: Real) {
    let ahead = nth_point(w, w.at.spares, PROBE);
    let behind = nth_point(w, w.at.spares, SLIDER);
    step_aside(w, ahead, point, reach);
    blend(w, behind, ahead, point, 2.0);
    step_held(w, ahead, ahead, 0.0, 0.0, 2.0, LONGEST_STEP);
    step_held(w, behind, behind, 0.0, 0.0, 2.0, LONGEST_STEP);
    blend(w, point, ahead, behind, 0.5);
    step_held(w, point, point, tangent_weight(w), 0.0, 1.0, LONGEST_STEP);
}

/// Puts the mean in `target`. Returns whether it is surer than the point that it has started from.
pub fn centre_fold(w: &mut Work, target: usize, point: usize) -> bool {
    let rough = nth_point(w, w.at.spares, 0);
    let reach = FOLD_REACH * sqrt(w.uncertainty);
    copy_point(w, rough, point);
    approach(w, rough, reach);
    copy_point(w, target, rough);
    approach(w, target, 0.5 * reach);
    distance(w, target, point) > 2.0 * distance(w, target, rough) && is_solution(w, target)
}
