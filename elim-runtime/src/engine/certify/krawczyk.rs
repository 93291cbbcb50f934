//! Krawczyk's test: a box about a point holds exactly one solution if Newton's map takes the box into itself.
//!
//! With Y the Jacobian's inverse at the centre, that is so if |Y·F| + |Y|·noise + |Y|·(the Jacobian's radius over the
//! box)·reach < reach. About a real centre the solution is real, since its conjugate is in the box too.

use super::newton::*;
use crate::engine::base::*;
use crate::engine::kernel::arithmetic::*;
use crate::engine::kernel::least_squares::*;
use crate::engine::kernel::pairs::run_pairs;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// What one test has found.
pub struct Progress {
    /// Where the point is certified, and where that is by Krawczyk's test rather than by Newton's alone.
    pub certified: Mask,
    pub enclosed: Mask,
    /// The length of Newton's step, and where the residual before it was noise.
    pub length: Lanes,
    pub at_noise: Mask,
}

/// Sums |Y|·noise as the blur, and |Y|·(the Jacobian's radius)·reach as the drift. Returns the size of all that can
/// explain a misfit of more equations than freedoms.
pub fn bound_inverse(w: &mut Work) -> Lanes {
    wide!(w, {
        let (n, m, mut explained) = (w.face.freedoms, w.face.equations, splat(0.0));
        for k in 0..n {
            (w.sizes.blur[k], w.sizes.drift[k]) = (splat(0.0), splat(0.0));
        }
        for i in 0..m {
            let mut change = splat(0.0);
            for k in 0..n {
                change += w.radius(w.face.slopes, k * m + i) * w.registers.radius[w.at.step + k];
            }
            change *= w.sizes.weights[i];
            explained += (change + 1.0) * (change + 1.0);
            inverse_column(&mut w.system, i);
            for k in 0..n {
                let entry = size(w.system.solution(1, k));
                w.sizes.blur[k] += entry;
                w.sizes.drift[k] += entry * change;
            }
        }
        explained
    })
}

/// Leaves the equations' values at a real point, from pairs of floats, in the second right side. Returns whether they are good.
fn evaluate_in_pairs(w: &mut Work) -> bool {
    let exact =
        run_pairs(&mut w.registers, &w.cell, w.face.prepare) && run_pairs(&mut w.registers, &w.cell, w.face.residual);
    (0..w.face.equations).for_each(|i| w.system.set_side(1, i, complex(w.value(w.face.values, i).re, splat(0.0))));
    w.prepare(w.tolerant);
    exact
}

/// Enters the Jacobian at the point, and leaves its radii over the box.
pub fn enter_box(w: &mut Work) {
    for k in 0..w.face.freedoms {
        w.registers.value[w.at.step + k] = real(0.0);
        w.registers.radius[w.at.step + k] = w.sizes.reach[k] * w.sizes.strides[k];
    }
    w.run_balls(w.face.retract);
    (0..w.face.unknowns).for_each(|j| w.registers.radius[w.at.point + j] = w.radius(w.face.moved, j));
    w.run_balls(w.face.residual);
    w.run_balls(w.face.jacobian);
    enter_jacobian(w);
}

/// Moves the point by the step, and gives it the radii that follow from the step's.
pub fn advance_in_balls(w: &mut Work) {
    set_scales(w);
    w.run_balls(w.face.retract);
    w.adopt_point(w.face.moved);
}

/// Where a point is certified, given where it has passed each test and its largest error. A real one must be accurate, and a
/// complex one clear of the reals.
fn judge_point(w: &Work, real_lanes: Mask, enclosed: Mask, settled: Mask, worst: Lanes) -> Mask {
    let (mut whole, mut is_complex, mut is_far) = (splat(0.0), every_lane(false), real_lanes);
    for j in 0..w.face.unknowns {
        whole = whole.max(w.sizes.scales[j]);
        is_far |= w.unknown(j).im.abs().above(FAR_FROM_REAL * w.sizes.scales[j]);
        is_complex |= w.unknown(j).im.abs().above(2.0 * w.registers.radius[w.at.point + j]);
    }
    (enclosed | settled & is_far) & (real_lanes & (ACCURACY * whole).above(worst) | !real_lanes & is_complex)
}

/// Tests the box, takes Newton's step, and sets the next box. Where it holds a solution, the point's radii bound its error.
/// Some real points can have their residuals `in_pairs` of floats.
pub fn contract(w: &mut Work, real_lanes: Mask, in_pairs: Mask) -> Progress {
    let (n, m) = (w.face.freedoms, w.face.equations);
    let precise = in_pairs & every_lane(in_pairs.any() && evaluate_in_pairs(w));
    let at_noise = splat(2.0 * m as Real).above(measure(w));
    if precise.any() {
        for i in 0..m {
            let value = either(precise, w.system.side(1, i) * w.sizes.weights[i], w.system.side(RESIDUAL, i));
            w.system.set_side(RESIDUAL, i, value);
        }
    }
    enter_box(w);
    let independence = orthogonalise(&mut w.system, m, 1);
    let length = substitute_back(&mut w.system, RESIDUAL);
    let (explained, mut misfit) = (bound_inverse(w), splat(0.0));
    (0..m).for_each(|i| misfit += square(w.system.side(RESIDUAL, i)));
    let fits = (2.0 * explained).above(misfit);
    let mut enclosed = fits & independence.above(splat(LEAST_INDEPENDENCE));
    // A step loses only half as many digits as the inverse does.
    let noise = precise.choose(splat(PAIR_NOISE), splat(1.0));
    let mut settled = fits & independence.above(LEAST_INDEPENDENCE * noise) & splat(NEWTON_SETTLED).above(length);
    let mut share = splat(0.0);
    for k in 0..n {
        let reach = w.sizes.reach[k];
        settled &= precise.choose(splat(PRECISE_BLUR), splat(NEWTON_SETTLED)).above(w.sizes.blur[k]);
        w.sizes.blur[k] *= noise;
        let moved = size(w.system.solution(RESIDUAL, k)) + w.sizes.blur[k];
        enclosed &= (0.5 * reach).above(moved) & (0.5 * reach).above(w.sizes.drift[k]);
        share = share.max(2.0 * moved / reach);
    }
    // Newton's test also asks that the residual be noise, and in pairs that the step be a rounding.
    settled &= at_noise & (precise & splat(PAIR_NOISE).above(length) | !(precise | real_lanes));
    set_step(w, (LONGEST_STEP / length).min(splat(1.0)));
    let mut worst = splat(0.0);
    for k in 0..n {
        let (blur, stride) = (w.sizes.blur[k], w.sizes.strides[k]);
        let error = enclosed.choose(blur + share * w.sizes.drift[k], NEWTON_MARGIN * (blur + length));
        w.registers.radius[w.at.step + k] = error * stride;
        w.sizes.reach[k] = 4.0 * blur + length * (NEXT_REACH * length).min(splat(0.125));
        if precise.any() {
            // The box must reach the nearest number that the point can be.
            let room = size(w.system.solution(RESIDUAL, k)) + EPSILON * size(w.unknown(k)) / stride;
            w.sizes.reach[k] += precise.keep(4.0 * room);
        }
        // Under a tolerance the blur is the arguments' doing, and only convergence is asked for.
        worst = worst.max(if w.tolerant { length * length } else { error } * stride);
    }
    advance_in_balls(w);
    Progress { certified: judge_point(w, real_lanes, enclosed, settled, worst), enclosed, length, at_noise }
}
