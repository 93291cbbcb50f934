//! Following solutions along a complex arc of parameters, on which they stay apart.
//!
//! Every isolated solution at its end is the end of as many paths as its multiplicity. The other paths go to infinity, or
//! end on a continuum. Steps shrink with what is left of the path, as singular ends need.

use crate::engine::base::*;
use crate::engine::certify::count::{enlist, is_proved};
use crate::engine::certify::newton::*;
use crate::engine::certify::refine::certify_lanes;
use crate::engine::kernel::arithmetic::*;
use crate::engine::kernel::least_squares::{orthogonalise, substitute_back};
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// Takes as the instance the place where `left` of the arc is left: the parameters in the cells + (left + i·bulge·left·(1 − left))·heading.
fn move_along(w: &mut Work, left: Lanes, bulge: Real) {
    let (place, tangent) =
        (complex(left, bulge * left * (1.0 - left)), complex(splat(1.0), bulge * (1.0 - 2.0 * left)));
    for i in 0..w.tables.params {
        let heading = splat(w.cell[w.at.heading + i]);
        w.registers.value[i] = real(w.cell[w.at.params + i]) + place * heading;
        w.registers.radius[i] = 0.5 * EPSILON * size(w.registers.value[i]);
        w.registers.value[w.at.direction + i] = tangent * heading;
    }
    w.run_balls(w.face.prepare);
}

/// One of Newton's steps.
struct Correction {
    length: Lanes,
    /// The mean square of the residual before it.
    residual: Lanes,
}

/// Takes Newton's step, and may also solve for the velocity.
fn correct(w: &mut Work, with_velocity: bool) -> Correction {
    let residual = enter_equations(w) / w.face.equations as Real;
    if with_velocity {
        enter_rate(w);
    }
    orthogonalise(&mut w.system, w.face.equations, 1 + usize::from(with_velocity));
    let length = substitute_back(&mut w.system, RESIDUAL);
    if with_velocity {
        substitute_back(&mut w.system, RATE);
    }
    set_step(w, splat(1.0));
    w.advance();
    Correction { length, residual }
}

/// Takes the velocity that `correct` has found, in some lanes. `rate` is the reciprocal of the last step. Returns the sum of
/// its entries' sizes, in strides.
fn take_velocity(w: &mut Work, lanes: Mask, rate: Lanes) -> Lanes {
    let mut total = splat(0.0);
    for k in 0..w.face.freedoms {
        let (solution, before) = (w.system.solution(RATE, k), w.track.velocity[k]);
        let velocity = solution * -w.sizes.strides[k];
        w.track.bend[k] = either(lanes, (velocity - before) * rate, w.track.bend[k]);
        w.track.velocity[k] = either(lanes, velocity, before);
        total += size(solution);
    }
    total
}

/// Moves the point by the parabola that its velocity and acceleration give, and keeps a copy.
fn predict(w: &mut Work, change: Lanes) {
    (0..w.face.unknowns).for_each(|j| w.track.saved[j] = w.unknown(j));
    for k in 0..w.face.freedoms {
        w.registers.value[w.at.step + k] = (w.track.velocity[k] + w.track.bend[k] * (0.5 * change)) * change;
    }
    w.advance();
}

/// Where all paths are compared: near enough to the end for a cluster's mean, which moves smoothly.
pub fn checkpoint(w: &Work) -> Real {
    max(CHECKPOINT, w.uncertainty)
}

/// Follows so many candidates from `first` on, as far as the arguments' uncertainty or the arithmetic allows.
fn follow(w: &mut Work, first: Point, count: usize, bulge: Real) {
    let (compared, end) = (splat(checkpoint(w)), splat(max(PATH_END, w.uncertainty)));
    let (mut active, mut left, mut share, mut unsettled) =
        (first_lanes(count), splat(1.0), splat(FIRST_SHARE), splat(0.0));
    w.load_points(first, count);
    (0..w.face.freedoms).for_each(|k| w.track.velocity[k] = real(0.0));
    move_along(w, left, bulge);
    correct(w, true);
    let mut speed = take_velocity(w, every_lane(true), splat(0.0));
    for _ in 0..PATH_STEPS {
        share = share.min(LONGEST_STEP / (speed * left));
        let next = (left * (1.0 - share)).max(left.above(compared).choose(compared, end));
        predict(w, next - left);
        move_along(w, next, bulge);
        let (rough, fine) = (correct(w, false).length, correct(w, true));
        // The corrector must converge quickly, and if it does not start close to the prediction, very quickly.
        let close = (PREDICTION_ERROR * speed * (left - next) + unsettled).above(rough);
        let at_noise = splat(1.0).above(fine.residual) & splat(NOISE_STEP).above(rough + fine.length);
        let contracts = (rough * close.choose(splat(CONTRACTION), splat(QUICK_CONTRACTION))).above(fine.length);
        let (good, easy) =
            (active & (contracts | at_noise), (rough * (0.25 * CONTRACTION)).above(fine.length) | at_noise);
        (0..w.face.unknowns).for_each(|j| w.set_unknown(j, either(good, w.unknown(j), w.track.saved[j])));
        speed = good.choose(take_velocity(w, good, 1.0 / (next - left)), speed);
        let passing = good & left.above(compared) & !next.above(compared);
        for lane in 0..count {
            if passing.lane(lane) {
                (0..w.face.unknowns).for_each(|j| w.points.at_mut(first + lane, j).mark = w.unknown(j).re.lane(lane));
            }
        }
        (unsettled, left) = (good.choose(fine.length, unsettled), good.choose(next, left));
        share = good.choose(easy.choose((share * (1.7 - 0.7 * share)).min(splat(0.95)), share), 0.5 * share);
        let least = left.above(splat(ENDGAME)).choose(splat(LEAST_SHARE), splat(LEAST_LATE_SHARE));
        active &= left.above(end) & share.above(least);
        if !active.any() {
            break;
        }
    }
    for lane in 0..count {
        w.store_lane(lane, first + lane);
        let facts = &mut w.points.facts[first + lane];
        (facts.speed, facts.left) = ((speed * left).lane(lane), left.lane(lane));
    }
}

impl Points<'_> {
    /// Whether a path is still moving fast where it ends, as those to infinity do.
    pub fn is_escaping(&self, end: Point) -> bool {
        self.facts[end].speed > ESCAPE_SPEED
    }

    /// Whether the end of a path is further from the reals than it can still move.
    pub fn is_clearly_complex(&self, end: Point) -> bool {
        self.distance_from_reals(end) > TANGENCY + WAY_LEFT * self.facts[end].speed
    }

    /// Whether it has a sine that is far from any real one.
    pub fn has_far_angle(&self, end: Point) -> bool {
        self.angular_distance(end) > if self.is_escaping(end) { 1.0 } else { FAR_ANGLE }
    }

    /// Whether a path that is not certified has come near enough to its end to be judged.
    fn has_arrived(&self, end: Point, uncertainty: Real) -> bool {
        let is_lost =
            self.is_escaping(end) && (self.units_out(end) > LOST_UNITS || self.angular_distance(end) > LOST_ANGLE);
        self.facts[end].left < if is_lost { FAR_ENDGAME } else { max(ENDGAME, 2.0 * uncertainty) }
    }

    /// Puts the points that are furthest out first, since it is mostly their solutions that a template loses.
    fn sort_inwards(&mut self, list: Span) {
        list.indices().for_each(|point| self.facts[point].rank = -self.units_out(point));
        for place in list.indices() {
            let mut furthest = place;
            for point in place + 1..list.end {
                furthest = if self.facts[point].rank < self.facts[furthest].rank { point } else { furthest };
            }
            self.swap(place, furthest);
        }
    }
}

/// Certifies the ends from `first` on. Returns whether no two of them, or of those before, are one simple solution.
fn certify_ends(w: &mut Work, first: Point, count: usize) -> bool {
    let mut distinct = true;
    w.load_points(first, count);
    // An exact instance's point must be accurate for its own size, whatever that of the starts.
    w.sizes.has_units = w.tolerant;
    certify_lanes(w, count);
    w.sizes.has_units = true;
    for lane in 0..count {
        let (end, certified) = (first + lane, CERTIFIED + lane);
        w.points.facts[end].proof = Proof::Lacking;
        if w.points.is_certified(certified) {
            enlist(w, certified);
            if !w.points.is_escaping(end) && w.points.distance(end, certified) < NEIGHBOURHOOD {
                // Newton's test also passes a multiple solution, at which several paths end.
                let is_simple = w.points.facts[certified].proof == Proof::Krawczyk;
                distinct &= !(is_simple
                    && (w.candidates.start..end)
                        .any(|other| w.points.is_certified(other) && w.points.may_coincide(certified, other, 1.0)));
                w.points.copy(end, certified);
            }
        }
    }
    distinct
}

/// Follows the paths from one start until the list is complete. Returns whether each has arrived, at a solution of its own or
/// at a singular end.
pub fn follow_all(w: &mut Work) -> bool {
    let (ends, bulge, mut distinct) = (w.candidates, w.draw(), true);
    w.points.set_units(ends);
    w.points.sort_inwards(ends);
    for first in ends.indices().step_by(LANES) {
        follow(w, first, LANES.min(ends.end - first), bulge);
        w.prepare(w.tolerant);
        distinct &= certify_ends(w, first, LANES.min(ends.end - first));
        if is_proved(w) {
            break;
        }
    }
    distinct && ends.indices().all(|end| w.points.is_certified(end) || w.points.has_arrived(end, w.uncertainty))
}
