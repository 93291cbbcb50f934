//! Following solutions along a complex arc of parameters, on which they stay apart.
//!
//! Every isolated solution at its end is the end of as many paths as its multiplicity. The other paths go to infinity, or
//! end on a continuum. Steps shrink with what is left of the path, as singular ends need.

use crate::engine::base::*;
use crate::engine::certify::count::{enlist, is_complete};
use crate::engine::certify::linear::*;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::certify_lanes;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::work::*;

/// Takes as the instance the place where `left` of the arc is left: the parameters in the cells + (left + i·bulge·left·(1 − left))·heading.
fn move_along(w: &mut Work, left: Lanes, bulge: Real) {
    let place = complex(left, bulge * left * (1.0 - left));
    let tangent = complex(splat(1.0), bulge * (1.0 - 2.0 * left));
    for i in 0..w.tables.params {
        let heading = splat(w.cell[w.at.heading + i]);
        w.register[i] = real(w.cell[w.at.params + i]) + place * heading;
        w.radius[i] = 0.5 * EPSILON * size(w.register[i]);
        w.register[w.at.direction + i] = tangent * heading;
    }
    run_balls(w, w.face.prepare);
}

/// Takes Newton's step, whose length it returns as the real part, and the mean square of the residual as the other. With
/// two `sides` it also solves for the velocity.
fn correct(w: &mut Work, sides: usize) -> Complex {
    let residual = measure(w);
    run(w, w.face.jacobian);
    enter_jacobian(w);
    if sides > 1 {
        enter_rate(w);
    }
    orthogonalise(w, w.face.equations, sides);
    let moved = substitute_back(w, 0);
    if sides > 1 {
        substitute_back(w, 1);
    }
    set_step(w, splat(1.0));
    advance(w);
    complex(moved, residual / w.face.equations as Real)
}

/// Takes the velocity that `correct` has found, in the lanes of a mask. `rate` is the reciprocal of the last step.
/// Returns the sum of its entries' sizes, in strides.
fn take_velocity(w: &mut Work, mask: Lanes, rate: Lanes) -> Lanes {
    let mut total = splat(0.0);
    for k in 0..w.face.freedoms {
        let solution = w.register[triangle_column(w, w.face.freedoms + 1) + k];
        let velocity = solution * -w.radius[w.at.strides + k];
        let before = w.register[w.at.velocity + k];
        w.register[w.at.bend + k] = either(mask, (velocity - before) * rate, w.register[w.at.bend + k]);
        w.register[w.at.velocity + k] = either(mask, velocity, before);
        total += size(solution);
    }
    total
}

/// Moves the point by the parabola that its velocity and acceleration give, and keeps a copy.
fn predict(w: &mut Work, change: Lanes) {
    for j in 0..w.face.unknowns {
        w.register[w.at.saved + j] = w.register[w.at.point + j];
    }
    for k in 0..w.face.freedoms {
        w.register[w.at.step + k] =
            (w.register[w.at.velocity + k] + w.register[w.at.bend + k] * (0.5 * change)) * change;
    }
    advance(w);
}

fn mark_lanes(w: &mut Work, first: usize, mask: Lanes) {
    for lane in 0..LANES {
        if mask.lane(lane) > 0.0 {
            let mark = nth_point(w, w.at.candidates, first + lane) + mark_part(w);
            for j in 0..w.face.unknowns {
                w.cell[mark + j] = w.register[w.at.point + j].re.lane(lane);
            }
        }
    }
}

/// Where all paths are compared: near enough to the end for a cluster's mean, which moves smoothly.
pub fn checkpoint(w: &Work) -> Real {
    max(CHECKPOINT, w.uncertainty)
}

/// Follows so many candidates from `first` on, as far as the arguments' uncertainty or the arithmetic allows.
fn follow(w: &mut Work, first: usize, count: usize, bulge: Real) {
    let compared = splat(checkpoint(w));
    let end = splat(max(PATH_END, w.uncertainty));
    let mut active = first_lanes(count);
    let mut left = splat(1.0);
    let mut share = splat(FIRST_SHARE);
    let mut unsettled = splat(0.0);
    for lane in 0..count {
        load_lane(w, lane, nth_point(w, w.at.candidates, first + lane));
    }
    for k in 0..w.face.freedoms {
        w.register[w.at.velocity + k] = real(0.0);
    }
    move_along(w, left, bulge);
    correct(w, 2);
    let mut speed = take_velocity(w, splat(1.0), splat(0.0));
    for _ in 0..PATH_STEPS {
        share = share.min(LONGEST_STEP / (speed * left));
        let next = (left * (1.0 - share)).max(choose(left.above(compared), compared, end));
        predict(w, next - left);
        move_along(w, next, bulge);
        let rough = correct(w, 1).re;
        let fine = correct(w, 2);
        // The corrector must converge quickly, and if it does not start close to the prediction, very quickly.
        let close = (PREDICTION_ERROR * speed * (left - next) + unsettled).above(rough);
        let at_noise = splat(1.0).above(fine.im) * splat(NOISE_STEP).above(rough + fine.re);
        let good =
            active * (rough * choose(close, splat(CONTRACTION), splat(QUICK_CONTRACTION))).above(fine.re).max(at_noise);
        let easy = (rough * (0.25 * CONTRACTION)).above(fine.re).max(at_noise);
        for j in 0..w.face.unknowns {
            w.register[w.at.point + j] = either(good, w.register[w.at.point + j], w.register[w.at.saved + j]);
        }
        speed = choose(good, take_velocity(w, good, 1.0 / (next - left)), speed);
        mark_lanes(w, first, good * left.above(compared) * (1.0 - next.above(compared)));
        unsettled = choose(good, fine.re, unsettled);
        left = choose(good, next, left);
        share = choose(good, choose(easy, (share * (1.7 - 0.7 * share)).min(splat(0.95)), share), 0.5 * share);
        active *= left.above(end)
            * share.above(choose(left.above(splat(ENDGAME)), splat(LEAST_SHARE), splat(LEAST_LATE_SHARE)));
        if !any(active) {
            break;
        }
    }
    for lane in 0..count {
        let point = nth_point(w, w.at.candidates, first + lane);
        store_lane(w, lane, point);
        w.cell[point + SPEED] = (speed * left).lane(lane);
        w.cell[point + LEFT] = left.lane(lane);
    }
}

/// Whether a path is still moving fast where it ends, as those to infinity do.
pub fn is_escaping(w: &Work, point: usize) -> bool {
    w.cell[point + SPEED] > ESCAPE_SPEED
}

/// Whether the end of a path is further from the reals than it can still move.
pub fn is_clearly_complex(w: &Work, point: usize) -> bool {
    distance_from_reals(w, point) > TANGENCY + WAY_LEFT * w.cell[point + SPEED]
}

/// Whether it has a sine that is far from any real one.
pub fn has_far_angle(w: &Work, point: usize) -> bool {
    angular_distance(w, point) > if is_escaping(w, point) { 1.0 } else { FAR_ANGLE }
}

/// Whether a path that is not certified has come near enough to its end to be judged.
fn has_arrived(w: &Work, point: usize) -> bool {
    let is_lost =
        is_escaping(w, point) && (units_out(w, point) > LOST_UNITS || angular_distance(w, point) > LOST_ANGLE);
    w.cell[point + LEFT] < if is_lost { FAR_ENDGAME } else { max(ENDGAME, 2.0 * w.uncertainty) }
}

/// Certifies the ends from `first` on. Returns whether no two of them, or of those before, are one simple solution.
fn certify_ends(w: &mut Work, first: usize, count: usize) -> bool {
    let mut distinct = true;
    for lane in 0..count {
        load_lane(w, lane, nth_point(w, w.at.candidates, first + lane));
    }
    // An exact instance's point must be accurate for its own size, whatever that of the starts.
    let units = nth_point(w, w.at.spares, LANES);
    copy_cells(w, units, w.at.units, w.face.unknowns);
    clear_cells(w, w.at.units, if w.tolerant { 0 } else { w.face.unknowns });
    certify_lanes(w, count);
    copy_cells(w, w.at.units, units, w.face.unknowns);
    for lane in 0..count {
        let point = nth_point(w, w.at.candidates, first + lane);
        let spare = nth_point(w, w.at.spares, lane);
        w.cell[point + STATE] = 0.0;
        if w.cell[spare + STATE] > 0.0 {
            enlist(w, spare);
            if !is_escaping(w, point) && distance(w, point, spare) < NEIGHBOURHOOD {
                // Newton's test also passes a multiple solution, at which several paths end.
                for i in 0..if w.cell[spare + STATE] > BY_NEWTON { first + lane } else { 0 } {
                    let other = nth_point(w, w.at.candidates, i);
                    distinct = distinct && !(w.cell[other + STATE] > 0.0 && may_coincide(w, spare, other, 1.0));
                }
                copy_point(w, point, spare);
            }
        }
    }
    distinct
}

/// Puts the candidates that are furthest out first, since it is mostly their solutions that a template loses.
fn sort_candidates(w: &mut Work) {
    for i in 0..w.candidates {
        let point = nth_point(w, w.at.candidates, i);
        w.cell[point + LEFT] = units_out(w, point);
    }
    for i in 0..w.candidates {
        let place = nth_point(w, w.at.candidates, i);
        let mut furthest = place;
        for j in i + 1..w.candidates {
            let point = nth_point(w, w.at.candidates, j);
            furthest = if w.cell[point + LEFT] > w.cell[furthest + LEFT] { point } else { furthest };
        }
        for k in 0..nth_point(w, 0, 1) {
            swap_cells(w, place + k, furthest + k);
        }
    }
}

/// Follows the paths from one start until the list is complete. Returns whether each has arrived, at a solution of its own or
/// at a singular end.
pub fn follow_all(w: &mut Work) -> bool {
    let total = w.candidates;
    let bulge = draw(w);
    let mut sound = true;
    set_units(w, w.at.candidates, total);
    sort_candidates(w);
    for first in (0..total).step_by(LANES) {
        follow(w, first, LANES.min(total - first), bulge);
        prepare(w, w.tolerant);
        sound = certify_ends(w, first, LANES.min(total - first)) && sound;
        if is_complete(w) && w.regular {
            break;
        }
    }
    for i in 0..total {
        let point = nth_point(w, w.at.candidates, i);
        sound = sound && (w.cell[point + STATE] > 0.0 || has_arrived(w, point));
    }
    sound
}
