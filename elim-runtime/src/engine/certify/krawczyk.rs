//! Krawczyk's test: a box about a point holds exactly one solution if Newton's map takes the box into itself.
//!
//! With Y the Jacobian's inverse at the centre, that is so if |Y·F| + |Y|·noise + |Y|·(the Jacobian's radius over the
//! box)·reach < reach. About a real centre the solution is real, since its conjugate is in the box too.

use super::linear::*;
use super::points::*;
use crate::engine::base::*;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::pairs::run_pairs;
use crate::engine::program::work::*;

/// What one test has found in each lane.
pub struct Progress {
    /// The point's state.
    pub state: Lanes,
    /// The length of Newton's step, and whether the residual before it was noise.
    pub length: Lanes,
    pub at_noise: Lanes,
}

/// Sums |Y|·noise as the blur, and |Y|·(the Jacobian's radius)·reach as the drift. Returns the size of all that can
/// explain a misfit of more equations than freedoms.
pub fn bound_inverse(w: &mut Work) -> Lanes {
    wide!(w, {
        let n = w.face.freedoms;
        let m = w.face.equations;
        let scratch = triangle_column(w, n + 1);
        let mut explained = splat(0.0);
        for k in 0..n {
            w.radius[w.at.blur + k] = splat(0.0);
            w.radius[w.at.drift + k] = splat(0.0);
        }
        for i in 0..m {
            let mut change = splat(0.0);
            for k in 0..n {
                change += w.radius[listed(w, w.face.slopes, k * m + i)] * w.radius[w.at.step + k];
                w.register[scratch + k] =
                    conjugate(w.register[system_column(w, k) + i]) * w.register[triangle_column(w, k) + k].re;
            }
            change *= w.radius[w.at.noise + i];
            explained += (change + 1.0) * (change + 1.0);
            for k in (0..n).rev() {
                let entry = w.register[scratch + k];
                w.radius[w.at.blur + k] += size(entry);
                w.radius[w.at.drift + k] += size(entry) * change;
                for j in 0..k {
                    let part = w.register[triangle_column(w, k) + j] * entry;
                    w.register[scratch + j] -= part;
                }
            }
        }
        explained
    })
}

/// Leaves the equations' values at a real point, from pairs of floats, in the second right side. Returns whether they are good.
fn evaluate_in_pairs(w: &mut Work) -> bool {
    let exact = run_pairs(w, w.face.prepare) && run_pairs(w, w.face.residual);
    for i in 0..w.face.equations {
        let side = system_column(w, w.face.freedoms + 1) + i;
        w.register[side] = complex(w.register[listed(w, w.face.values, i)].re, splat(0.0));
    }
    prepare(w, w.tolerant);
    exact
}

/// Enters the Jacobian at the point, and leaves its radii over the box.
pub fn enter_box(w: &mut Work) {
    for k in 0..w.face.freedoms {
        w.register[w.at.step + k] = real(0.0);
        w.radius[w.at.step + k] = w.radius[w.at.reach + k] * w.radius[w.at.strides + k];
    }
    run_balls(w, w.face.retract);
    for j in 0..w.face.unknowns {
        w.radius[w.at.point + j] = w.radius[listed(w, w.face.moved, j)];
    }
    run_balls(w, w.face.residual);
    run_balls(w, w.face.jacobian);
    enter_jacobian(w);
}

/// The states of points that have passed Krawczyk's test or only Newton's, and whose largest error is `worst`.
fn judge_point(w: &Work, real_lanes: Lanes, holds: Lanes, settled: Lanes, worst: Lanes) -> Lanes {
    let mut whole = splat(0.0);
    let mut complex_lanes = splat(0.0);
    let mut far_lanes = real_lanes;
    for j in 0..w.face.unknowns {
        whole = whole.max(w.radius[w.at.scales + j]);
        far_lanes = far_lanes.max(w.register[w.at.point + j].im.abs().above(FAR_FROM_REAL * w.radius[w.at.scales + j]));
        complex_lanes = complex_lanes.max(w.register[w.at.point + j].im.abs().above(2.0 * w.radius[w.at.point + j]));
    }
    holds.max(BY_NEWTON * settled * far_lanes) * choose(real_lanes, (ACCURACY * whole).above(worst), complex_lanes)
}

/// Tests the box, takes Newton's step, and sets the next box. Where it holds a solution, the point's radii bound its error;
/// real ones must also be accurate. Some of those can have their residuals `in_pairs` of floats.
pub fn contract(w: &mut Work, real_lanes: Lanes, in_pairs: Lanes) -> Progress {
    let n = w.face.freedoms;
    let precise = if any(in_pairs) && evaluate_in_pairs(w) { in_pairs } else { splat(0.0) };
    let residual = measure(w);
    let at_noise = splat(2.0 * w.face.equations as Real).above(residual);
    for i in 0..if any(precise) { w.face.equations } else { 0 } {
        let side = system_column(w, n) + i;
        let value = w.register[system_column(w, n + 1) + i] * w.radius[w.at.noise + i];
        w.register[side] = either(precise, value, w.register[side]);
    }
    enter_box(w);
    let independence = orthogonalise(w, w.face.equations, 1);
    let length_of_step = substitute_back(w, 0);
    let explained = bound_inverse(w);
    let mut misfit = splat(0.0);
    for i in 0..w.face.equations {
        misfit += square(w.register[system_column(w, n) + i]);
    }
    let fits = (2.0 * explained).above(misfit);
    let mut holds = fits * independence.above(splat(LEAST_INDEPENDENCE));
    // A step loses only half as many digits as the inverse does.
    let mut settled = choose(precise, fits * independence.above(splat(LEAST_INDEPENDENCE * PAIR_NOISE)), holds);
    settled *= splat(NEWTON_SETTLED).above(length_of_step);
    let mut share = splat(0.0);
    for k in 0..n {
        let reach = w.radius[w.at.reach + k];
        settled *= choose(precise, splat(PRECISE_BLUR), splat(NEWTON_SETTLED)).above(w.radius[w.at.blur + k]);
        w.radius[w.at.blur + k] *= choose(precise, splat(PAIR_NOISE), splat(1.0));
        let moved = size(w.register[triangle_column(w, n) + k]) + w.radius[w.at.blur + k];
        holds *= (0.5 * reach).above(moved) * (0.5 * reach).above(w.radius[w.at.drift + k]);
        share = share.max(2.0 * moved / reach);
    }
    // Newton's test also asks that the residual be noise, and in pairs that the step be a rounding.
    settled *= at_noise * choose(precise, splat(PAIR_NOISE).above(length_of_step), 1.0 - real_lanes);
    set_step(w, (LONGEST_STEP / length_of_step).min(splat(1.0)));
    let mut worst = splat(0.0);
    for k in 0..n {
        let blur = w.radius[w.at.blur + k];
        let error = choose(holds, blur + share * w.radius[w.at.drift + k], NEWTON_MARGIN * (blur + length_of_step));
        w.radius[w.at.step + k] = error * w.radius[w.at.strides + k];
        w.radius[w.at.reach + k] = 4.0 * blur + length_of_step * (NEXT_REACH * length_of_step).min(splat(0.125));
        if any(precise) {
            // The box must reach the nearest number that the point can be.
            let rounding = EPSILON * size(w.register[w.at.point + k]) / w.radius[w.at.strides + k];
            let room = size(w.register[triangle_column(w, n) + k]) + rounding;
            w.radius[w.at.reach + k] += 4.0 * precise * room;
        }
        // Under a tolerance the blur is the arguments' doing, and only convergence is asked for.
        worst =
            worst.max(if w.tolerant { length_of_step * length_of_step } else { error } * w.radius[w.at.strides + k]);
    }
    set_scales(w);
    run_balls(w, w.face.retract);
    adopt_point(w, w.face.moved);
    Progress { state: judge_point(w, real_lanes, holds, settled, worst), length: length_of_step, at_noise }
}
