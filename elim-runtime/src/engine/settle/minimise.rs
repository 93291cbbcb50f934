//! Descent of an optimum's cost over its feasible set, by projected gradients.
//!
//! A face's equations say where the cost is stationary only if the constraints have the rank that they have in general. This
//! search needs no such thing, and so checks a list of optima that nothing has proved to be complete.

use super::descent::*;
use super::results::{guess_point, report};
use crate::engine::base::*;
use crate::engine::certify::linear::set_scales;
use crate::engine::certify::points::*;
use crate::engine::policy::*;
use crate::engine::program::complex::*;
use crate::engine::program::work::*;

/// The cost at a point. Its derivatives, and the radius of each, are left in the registers.
pub fn cost_at(w: &mut Work, point: usize) -> Real {
    load_lane(w, 0, point);
    set_scales(w);
    run_balls(w, w.face.cost);
    w.register[listed(w, w.face.costs, 0)].re.lane(0)
}

/// How far rounding and the tolerance can move the cost that was last computed.
pub fn cost_noise(w: &Work) -> Real {
    COST_MARGIN * w.radius[listed(w, w.face.costs, 0)].lane(0)
}

/// Leaves in `target` the point after so many strides down the gradient, along the equations.
fn step_down(w: &mut Work, target: usize, point: usize, strides: Real) {
    load_lane(w, 0, point);
    let rows = linearise(w, UNBOUNDED);
    let damping = least_damping(w, rows);
    run(w, w.face.cost);
    let mut steepest = TINY;
    for k in 0..w.face.freedoms {
        let slope = w.register[listed(w, w.face.costs, k + 1)].re * w.radius[w.at.strides + k];
        w.radius[w.at.blur + k] = slope;
        steepest = max(slope.lane(0).abs(), steepest);
    }
    for k in 0..w.face.freedoms {
        enter_damping(w, rows + k, k, damping, -w.radius[w.at.blur + k].lane(0) / steepest);
    }
    take_step(w, rows, 1.0 / HALF_DIGITS, strides);
    store_lane(w, 0, target);
}

/// Moves a point to a trial, if that descends to a feasible point whose cost is lower by more than a rounding.
fn takes_trial(w: &mut Work, point: usize, trial: usize) -> bool {
    let before = cost_at(w, point);
    let gains = descend(w, trial, 0.0) && cost_at(w, trial) < before - COST_MARGIN * EPSILON * before.abs();
    if gains {
        copy_point(w, point, trial);
    }
    gains
}

/// Lowers the cost from a feasible point. Returns whether it has come to rest.
pub fn minimise(w: &mut Work, point: usize) -> bool {
    let trial = nth_point(w, w.at.spares, SLIDER);
    let anchor = nth_point(w, w.at.spares, PROBE);
    let mut strides = PUSH;
    copy_point(w, anchor, point);
    for step in 0..MINIMISING_STEPS {
        step_down(w, trial, point, strides);
        if !takes_trial(w, point, trial) {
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
                blend(w, trial, anchor, point, 2.0);
                if !takes_trial(w, point, trial) {
                    break;
                }
            }
            copy_point(w, anchor, point);
        }
    }
    false
}

/// Whether a local optimum lies on a continuum of them: after a push, the descent ends elsewhere at the same cost. If it only
/// ever ends close by, as it also does at the minimum of x^4, the call is in doubt.
pub fn is_flat(w: &mut Work, point: usize) -> bool {
    let pushed = nth_point(w, w.at.spares, TRIAL);
    let middle = nth_point(w, w.at.spares, 0);
    let cost = cost_at(w, point);
    let noise = cost_noise(w);
    let mut is_in_doubt = false;
    for push in 0..FLAT_PUSHES {
        // The pushes come in opposite pairs, and get shorter, since a bound may be near.
        let seed = w.seed;
        copy_point(w, pushed, point);
        displace(w, pushed, sign_of(push) * FLAT_PUSH / (1 + push / 2) as Real);
        w.seed = if push % 2 == 0 { seed } else { w.seed };
        // The hidden roots follow the push. Left to themselves, they would pull the point back into a kink.
        report(w, pushed);
        copy_cells(w, w.at.wish, pushed + mark_part(w), w.tables.results);
        guess_point(w, pushed, w.face.unknowns);
        make_real(w, pushed);
        if descend(w, pushed, 0.0) && minimise(w, pushed) && distance(w, point, pushed) > PUSH {
            // Two separate optima may have the same cost too, but then the points between them have not.
            let apart = distance(w, point, pushed);
            blend(w, middle, point, pushed, 0.5);
            let is_level = (cost_at(w, pushed) - cost).abs() <= noise + cost_noise(w);
            if is_level && descend(w, middle, 0.0) && minimise(w, middle) {
                let is_between = min(distance(w, point, middle), distance(w, pushed, middle)) > 0.125 * apart;
                if is_between && (cost_at(w, middle) - cost).abs() <= noise + cost_noise(w) {
                    if apart > LEAST_FLAT {
                        return true;
                    }
                    is_in_doubt = true;
                }
            }
        }
    }
    w.in_range = w.in_range && !is_in_doubt;
    false
}
