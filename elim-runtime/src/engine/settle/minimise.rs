//! Descent of an optimum's cost over its feasible set, by projected gradients.
//!
//! A face's equations say where the cost is stationary only if the constraints have the rank that they have in general. This
//! search needs no such thing, and so checks a list of optima that nothing has proved to be complete.

use super::descent::*;
use super::results::{guess_point, wish_for};
use crate::engine::base::*;
use crate::engine::certify::newton::set_scales;
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// The cost at a point, and how far rounding and the tolerance can move it.
#[derive(Clone, Copy)]
pub struct Cost {
    pub value: Real,
    pub noise: Real,
}

impl Cost {
    pub fn at(w: &mut Work, point: Point) -> Self {
        w.load_point(point);
        set_scales(w);
        w.run_balls(w.face.cost);
        Self { value: w.value(w.face.costs, 0).re.lane(0), noise: COST_MARGIN * w.radius(w.face.costs, 0).lane(0) }
    }

    fn is_level_with(self, other: Self) -> bool {
        (self.value - other.value).abs() <= self.noise + other.noise
    }
}

/// Leaves in `target` the point after so many strides down the gradient, along the equations.
fn step_down(w: &mut Work, target: Point, point: Point, strides: Real) {
    w.load_point(point);
    let rows = linearise(w, UNBOUNDED);
    let (damping, mut steepest) = (least_damping(w, rows), TINY);
    w.run(w.face.cost);
    (0..w.face.freedoms).for_each(|k| steepest = max(slope(w, k).abs(), steepest));
    (0..w.face.freedoms).for_each(|k| w.system.set_damping(rows + k, k, damping, -slope(w, k) / steepest));
    take_step(w, rows, 1.0 / HALF_DIGITS, strides);
    w.store_lane(0, target);
}

/// The change of the cost that was last computed, over a stride along one freedom.
fn slope(w: &Work, freedom: usize) -> Real {
    (w.value(w.face.costs, freedom + 1).re * w.sizes.strides[freedom]).lane(0)
}

/// Moves a point to the slider, if that descends to a feasible point whose cost is lower by more than a rounding.
fn takes_slider(w: &mut Work, point: Point) -> bool {
    let before = Cost::at(w, point).value;
    let gains = descend(w, SLIDER, 0.0) && Cost::at(w, SLIDER).value < before - COST_MARGIN * EPSILON * before.abs();
    if gains {
        w.points.copy(point, SLIDER);
    }
    gains
}

/// Lowers the cost from a feasible point. Returns whether it has come to rest.
pub fn minimise(w: &mut Work, point: Point) -> bool {
    let (anchor, mut strides) = (PROBE, PUSH);
    w.points.copy(anchor, point);
    for step in 0..MINIMISING_STEPS {
        step_down(w, SLIDER, point, strides);
        if !takes_slider(w, point) {
            strides *= 0.25;
            if strides < HALF_DIGITS / 16.0 {
                return true;
            }
            continue;
        }
        strides = min(2.0 * strides, LONGEST_STEP);
        // Gradients zigzag across a narrow valley, and the way that several steps have come leads along it.
        if step % 4 == 3 {
            for _ in 0..EXTRAPOLATIONS {
                w.points.blend(SLIDER, anchor, point, 2.0);
                if !takes_slider(w, point) {
                    break;
                }
            }
            w.points.copy(anchor, point);
        }
    }
    false
}

/// Whether a local optimum lies on a continuum of them: after a push, the descent ends elsewhere at the same cost. If it only
/// ever ends close by, as it also does at the minimum of x^4, the call is in doubt.
pub fn is_flat(w: &mut Work, point: Point) -> bool {
    let (pushed, middle, cost, mut is_in_doubt) = (TRIAL, MEMO, Cost::at(w, point), false);
    for push in 0..FLAT_PUSHES {
        // The pushes come in opposite pairs, and get shorter, since a bound may be near.
        let seed = w.seed;
        w.points.copy(pushed, point);
        displace(w, pushed, sign_of(push) * FLAT_PUSH / (1 + push / 2) as Real);
        w.seed = if push % 2 == 0 { seed } else { w.seed };
        // The hidden roots follow the push. Left to themselves, they would pull the point back into a kink.
        wish_for(w, pushed);
        guess_point(w, pushed, w.face.unknowns);
        if !(descend(w, pushed, 0.0) && minimise(w, pushed) && w.points.distance(point, pushed) > PUSH) {
            continue;
        }
        // Two separate optima may have the same cost too, but then the points between them have not.
        let apart = w.points.distance(point, pushed);
        w.points.blend(middle, point, pushed, 0.5);
        if cost.is_level_with(Cost::at(w, pushed)) && descend(w, middle, 0.0) && minimise(w, middle) {
            let is_between = min(w.points.distance(point, middle), w.points.distance(pushed, middle)) > 0.125 * apart;
            if is_between && cost.is_level_with(Cost::at(w, middle)) {
                if apart > LEAST_FLAT {
                    return true;
                }
                is_in_doubt = true;
            }
        }
    }
    w.found.in_doubt |= is_in_doubt;
    false
}
