//! Newton's method on a point in each lane, until it is certified.

use super::krawczyk::contract;
use super::newton::set_scales;
use crate::engine::base::*;
use crate::engine::kernel::arithmetic::*;
use crate::engine::kernel::points::*;
use crate::engine::operations::APART;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// Brings the point nearer to its circles, in some lanes.
pub fn project(w: &mut Work, lanes: Mask) {
    w.run(w.face.project);
    (0..w.face.unknowns).for_each(|j| w.set_unknown(j, either(lanes, w.value(w.face.projected, j), w.unknown(j))));
}

/// Where the point is on its circles but for rounding. Newton's method moves it only along them, so elsewhere it would
/// converge to what is no solution.
pub fn is_on_circles(w: &Work) -> Mask {
    let (mut holds, mut j) = (every_lane(true), 0);
    while j < w.face.unknowns {
        if w.points.is_on_circle(j) {
            let (c, s) = (w.unknown(j), w.unknown(j + 1));
            holds &= (OFF_CIRCLE * (square(c) + square(s))).above(size(c * c + s * s - real(1.0)));
            j += 1;
        }
        j += 1;
    }
    holds
}

/// Makes the point real where the box reaches the reals. Returns those lanes.
fn snap_to_reals(w: &mut Work) -> Mask {
    let (mut widest, mut snapped) = (splat(0.0), every_lane(true));
    (0..w.face.freedoms).for_each(|k| widest = widest.max(w.sizes.reach[k]));
    set_scales(w);
    for j in 0..w.face.unknowns {
        snapped &= (widest.min(splat(SNAP_UP_TO)) * w.sizes.scales[j]).above(w.unknown(j).im.abs());
    }
    (0..w.face.unknowns).for_each(|j| w.set_unknown(j, complex(w.unknown(j).re, (!snapped).keep(w.unknown(j).im))));
    if !w.face.project.is_empty() {
        let astray = snapped | !is_on_circles(w);
        if astray.any() {
            project(w, astray);
        }
    }
    snapped
}

/// Where no `!=` may fail. A solution at which one does is not among those that are counted.
fn is_apart(w: &mut Work) -> Mask {
    let (mut apart, mut is_evaluated) = (every_lane(true), false);
    for i in 0..w.face.bounds {
        if w.listed(w.face.relations, i) == APART {
            if !is_evaluated {
                w.run_balls(w.face.margin);
            }
            is_evaluated = true;
            apart &= size(w.value(w.face.margins, i)).above(2.0 * w.radius(w.face.margins, i));
        }
    }
    apart
}

/// How the refinement stands in each lane.
#[derive(Clone, Copy)]
pub struct Course {
    /// Where it goes on, and for how many steps.
    pub open: Mask,
    left: Lanes,
    /// Where those are in pairs of floats, and for how many steps the residual has been noise.
    in_pairs: Mask,
    calm: Lanes,
    /// The last step's length, and where that step has certified the point.
    pub length: Lanes,
    pub certified: Mask,
}

impl Course {
    pub fn idle() -> Self {
        let (none, zero) = (every_lane(false), splat(0.0));
        Self { open: none, left: zero, in_pairs: none, calm: zero, length: zero, certified: none }
    }

    /// Starts afresh in some lanes.
    pub fn start(&mut self, w: &mut Work, fresh: Mask) {
        (0..w.face.freedoms).for_each(|k| w.sizes.reach[k] = fresh.choose(splat(FIRST_REACH), w.sizes.reach[k]));
        self.open |= fresh;
        self.left = fresh.choose(splat(NEWTON_STEPS as Real), self.left);
        self.in_pairs &= !fresh;
        self.calm = (!fresh).keep(self.calm);
    }

    /// One step in each open lane. A point that it certifies goes to that lane's place from `CERTIFIED` on.
    pub fn step(&mut self, w: &mut Work) {
        let (open, real_lanes) = (self.open, snap_to_reals(w));
        let progress = contract(w, real_lanes, open & real_lanes & self.in_pairs);
        (self.length, self.certified) = (progress.length, open & progress.certified);
        if self.certified.any() {
            self.certified &= is_apart(w) & is_on_circles(w);
        }
        for lane in 0..LANES {
            if self.certified.lane(lane) {
                keep_certified(w, lane, if progress.enclosed.lane(lane) { Proof::Krawczyk } else { Proof::Newton });
            }
        }
        let is_first = self.left.above(splat(NEWTON_STEPS as Real - 0.5));
        self.calm = progress.at_noise.keep(self.calm + 1.0);
        self.left = self.left - 1.0;
        self.open &= self.left.above(splat(0.0));
        if !w.tolerant {
            self.open &= self.in_pairs | splat(CALM_STEPS).above(self.calm);
            // A point of a circle is rounded itself, and so are uncertain arguments.
            if w.face.freedoms == w.face.unknowns {
                let is_stuck =
                    progress.at_noise & !is_first | !self.open & splat(POOR_CANDIDATE).above(progress.length);
                let turning = open & real_lanes & is_stuck & !self.in_pairs;
                self.left = turning.choose(splat(PRECISE_STEPS as Real), self.left);
                self.open |= turning;
                self.in_pairs |= turning;
            }
        }
        self.open &= !self.certified;
    }
}

fn keep_certified(w: &mut Work, lane: usize, proof: Proof) {
    let point = CERTIFIED + lane;
    w.store_lane(lane, point);
    w.points.facts[point].proof = proof;
    // Newton's test also passes a multiple solution, which must not count once more each time that it is found.
    if proof == Proof::Newton && !w.points.is_real(point) {
        (0..w.face.unknowns).for_each(|j| w.points.widen(point, j, NEWTON_SETTLED * w.sizes.scales[j].lane(lane)));
    }
}

/// Refines the points in the first `count` lanes. The proofs of the points from `CERTIFIED` on say which have passed.
pub fn certify_lanes(w: &mut Work, count: usize) {
    let mut course = Course::idle();
    course.start(w, first_lanes(count));
    (0..count).for_each(|lane| w.points.facts[CERTIFIED + lane].proof = Proof::Lacking);
    while course.open.any() {
        course.step(w);
    }
}

/// Under a tolerance no point has to be accurate. One that is far less so than the arguments are gets steps in pairs.
pub fn polish(w: &mut Work, point: Point) {
    let (n, mut whole, mut worst, mut has_settled) = (w.face.unknowns, 0.0, 0.0, false);
    for j in 0..n {
        (whole, worst) = (max(w.points.scale(point, j), whole), max(w.points.at(point, j).error, worst));
    }
    if !w.tolerant || w.face.freedoms < n || worst * EPSILON < ACCURACY * w.uncertainty * whole {
        return;
    }
    w.load_point(point);
    for _ in 0..PRECISE_STEPS {
        let progress = contract(w, every_lane(true), every_lane(true));
        has_settled = progress.certified.any();
    }
    // Only a point that has converged, and nearby, is any better.
    if has_settled
        && (0..n).all(|j| (w.unknown(j).re.lane(0) - w.points.at(point, j).re).abs() <= NEWTON_SETTLED * whole)
    {
        (0..n).for_each(|j| w.points.at_mut(point, j).re = w.unknown(j).re.lane(0));
    }
}

/// Takes Newton's steps from a simple solution that could not be certified. Returns whether they have stayed nearby, and the
/// later ones, which are noise, within an accuracy. Only then does the point move.
pub fn converges(w: &mut Work, point: Point, accuracy: Real) -> bool {
    let mut is_accurate = true;
    w.load_point(point);
    for step in 0..NEWTON_STEPS {
        let progress = contract(w, every_lane(true), every_lane(false));
        is_accurate &= 2 * step < NEWTON_STEPS || progress.length.lane(0) < accuracy;
        project(w, every_lane(true));
    }
    w.store_lane(0, MEMO);
    is_accurate &= w.points.distance(point, MEMO) < POOR_CANDIDATE;
    if is_accurate {
        w.points.move_to(point, MEMO);
    }
    is_accurate
}
