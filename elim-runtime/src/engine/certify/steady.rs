//! Whether a tolerance leaves a complete list of solutions as it is: to first order, none can move near another, or to
//! infinity. That is less than Krawczyk's test shows, but holds where balls overstate the curvature.

use super::count::may_be_known;
use super::krawczyk::{advance_in_balls, bound_inverse, enter_box};
use super::newton::{set_scales, weigh};
use crate::engine::base::*;
use crate::engine::kernel::least_squares::orthogonalise;
use crate::engine::kernel::points::Point;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// Makes the points' radii a multiple of how far the tolerance can move them. Returns the lanes in which that is little.
fn sway(w: &mut Work) -> Mask {
    // An equation that holds no parameter must not outweigh the others by all that the tolerance exceeds a rounding.
    set_scales(w);
    let share = max(w.uncertainty / EVEN_WEIGHTS, EPSILON);
    (0..w.face.unknowns).for_each(|j| w.registers.radius[w.at.point + j] = share * w.sizes.scales[j]);
    weigh(w);
    (0..w.face.freedoms).for_each(|k| w.sizes.reach[k] = splat(EPSILON));
    enter_box(w);
    let mut steady = orthogonalise(&mut w.system, w.face.equations, 0).above(splat(LEAST_INDEPENDENCE));
    bound_inverse(w);
    for k in 0..w.face.freedoms {
        let moved = NEWTON_MARGIN * w.sizes.blur[k];
        steady &= splat(LONGEST_STEP).above(moved) & splat(0.25 * EPSILON).above(w.sizes.drift[k]);
        w.registers.radius[w.at.step + k] = moved * w.sizes.strides[k];
    }
    advance_in_balls(w);
    steady
}

/// Whether a certified point is apart from the earlier ones and their conjugates, and from its own unless it is real.
fn stands_alone(w: &Work, point: Point) -> bool {
    !may_be_known(w, point, point) && (w.points.is_real(point) || !w.points.may_coincide(point, point, -1.0))
}

/// It leaves the arguments uncertain, and the points' errors with them.
pub fn is_steady(w: &mut Work) -> bool {
    w.prepare(true);
    for first in w.known.indices().step_by(LANES) {
        let count = LANES.min(w.known.end - first);
        w.load_points(first, count);
        if (first_lanes(count) & !sway(w)).any() {
            return false;
        }
        (0..count).for_each(|lane| w.store_lane(lane, first + lane));
    }
    if !w.known.indices().all(|point| stands_alone(w, point)) {
        return false;
    }
    // A bound is judged without the margin.
    for point in w.known.indices() {
        (0..w.face.unknowns).for_each(|j| w.points.at_mut(point, j).error /= NEWTON_MARGIN);
    }
    true
}
