//! Whether a tolerance leaves a complete list of solutions as it is: to first order, none can move near another, or to
//! infinity. That is less than Krawczyk's test shows, but holds where balls overstate the curvature.

use super::count::may_be_listed;
use super::krawczyk::{bound_inverse, enter_box};
use super::linear::*;
use super::points::*;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::work::*;

/// Makes the points' radii a multiple of how far the tolerance can move them. Returns the lanes in which that is little.
fn sway(w: &mut Work) -> Lanes {
    // An equation that holds no parameter must not outweigh the others by all that the tolerance exceeds a rounding.
    set_scales(w);
    for j in 0..w.face.unknowns {
        w.radius[w.at.point + j] = max(w.uncertainty / EVEN_WEIGHTS, EPSILON) * w.radius[w.at.scales + j];
    }
    weigh(w);
    for k in 0..w.face.freedoms {
        w.radius[w.at.reach + k] = splat(EPSILON);
    }
    enter_box(w);
    let mut steady = orthogonalise(w, w.face.equations, 0).above(splat(LEAST_INDEPENDENCE));
    bound_inverse(w);
    for k in 0..w.face.freedoms {
        let moved = NEWTON_MARGIN * w.radius[w.at.blur + k];
        steady *= splat(LONGEST_STEP).above(moved) * splat(0.25 * EPSILON).above(w.radius[w.at.drift + k]);
        w.radius[w.at.step + k] = moved * w.radius[w.at.strides + k];
    }
    set_scales(w);
    run_balls(w, w.face.retract);
    adopt_point(w, w.face.moved);
    steady
}

/// Whether a listed point is apart from the earlier ones and their conjugates, and from its own unless it is real.
fn stands_alone(w: &Work, i: usize) -> bool {
    let point = nth_point(w, w.list, i);
    !may_be_listed(w, point, i) && (is_real(w, point) || !may_coincide(w, point, point, -1.0))
}

/// It leaves the arguments uncertain, and the points' errors with them.
pub fn is_steady(w: &mut Work) -> bool {
    prepare(w, true);
    for first in (0..w.listed).step_by(LANES) {
        let count = LANES.min(w.listed - first);
        for lane in 0..count {
            load_lane(w, lane, nth_point(w, w.list, first + lane));
        }
        if any(first_lanes(count) * (1.0 - sway(w))) {
            return false;
        }
        for lane in 0..count {
            store_lane(w, lane, nth_point(w, w.list, first + lane));
        }
    }
    for i in 0..w.listed {
        if !stands_alone(w, i) {
            return false;
        }
    }
    // A bound is judged without the margin.
    for i in 0..w.listed {
        let errors = nth_point(w, w.list, i) + error_part(w);
        for j in errors..errors + w.face.unknowns {
            w.cell[j] /= NEWTON_MARGIN;
        }
    }
    true
}
