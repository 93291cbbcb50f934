//! The method of Levenberg and Marquardt on one real point, which converges at singular solutions too.
//!
//! The damping is the residual's length, and never so small that the point wanders along a direction which only the
//! tolerance decides. A bound that the point fails joins the equations.

use super::results::*;
use crate::engine::base::*;
use crate::engine::certify::newton::*;
use crate::engine::certify::refine::project;
use crate::engine::kernel::arithmetic::*;
use crate::engine::kernel::least_squares::{orthogonalise, substitute_back};
use crate::engine::kernel::points::*;
use crate::engine::operations::APART;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// The inset that leaves the bounds out.
pub const UNBOUNDED: Real = -1.0;

/// The linear system at the registers' point, with a row for each bound that it is not `inset` strides within. Returns the
/// count of all rows.
pub fn linearise(w: &mut Work, inset: Real) -> usize {
    let mut rows = w.face.equations;
    enter_equations(w);
    if inset < 0.0 || w.face.bounds == 0 {
        return rows;
    }
    w.run_balls(w.face.margin);
    w.run(w.face.gradient);
    for i in 0..w.face.bounds {
        let (weight, mut steepness) = (1.0 / (w.radius(w.face.margins, i) + UNDERFLOW), splat(0.0));
        for k in 0..w.face.freedoms {
            w.system.set(rows, k, w.value(w.face.gradients, k * w.face.bounds + i) * (w.sizes.strides[k] * weight));
            steepness += size(w.system.at(rows, k));
        }
        let value = w.value(w.face.margins, i).re * weight;
        if w.listed(w.face.relations, i) != APART && (inset * steepness).above(value).any() {
            w.system.set_side(RESIDUAL, rows, complex(value - 2.0 * inset * steepness, splat(0.0)));
            rows += 1;
        }
    }
    rows
}

fn largest_residual(w: &Work, rows: usize) -> Real {
    w.system.largest_entry(rows, w.face.freedoms, w.face.freedoms + 1)
}

pub fn least_damping(w: &Work, rows: usize) -> Real {
    max(LEAST_DAMPING, HALF_DIGITS * w.system.largest_entry(rows, 0, w.face.freedoms))
}

/// Adds a row for each freedom that asks it, with this weight, to stay where it is.
pub fn damp(w: &mut Work, rows: usize, weight: Real) {
    (0..w.face.freedoms).for_each(|k| w.system.set_damping(rows + k, k, weight, 0.0));
}

/// Takes a share of the least-squares step for these rows and their damping, cut to a length. Returns its whole length.
pub fn take_step(w: &mut Work, rows: usize, share: Real, longest: Real) -> Real {
    orthogonalise(&mut w.system, rows + w.face.freedoms, 1);
    let whole = substitute_back(&mut w.system, RESIDUAL).lane(0);
    set_step(w, splat(min(longest / whole, share)));
    w.advance();
    project(w, every_lane(true));
    whole
}

/// Makes a point an arbitrary real one, within a few units of the origin.
pub fn scatter_point(w: &mut Work, point: Point) {
    for j in 0..w.face.unknowns {
        let share = w.draw();
        w.points.at_mut(point, j).re = w.points.unit(j) * share;
    }
    w.points.make_real(point);
    displace(w, point, 1.0);
}

/// A singular point is known to about the square root of the uncertainty.
pub fn set_singular_error(w: &mut Work, point: Point, share: Real) {
    w.points.set_errors(point, share * sqrt(w.uncertainty));
}

/// Moves a point by an arbitrary step of this many strides.
pub fn displace(w: &mut Work, point: Point, strides: Real) {
    w.load_point(point);
    set_scales(w);
    (0..w.face.freedoms).for_each(|k| w.registers.value[w.at.step + k] = real(strides * w.draw()) * w.sizes.strides[k]);
    w.advance();
    w.store_lane(0, point);
}

/// Whether the tolerance can explain what a point leaves of the equations.
pub fn is_solution(w: &mut Work, point: Point) -> bool {
    w.load_point(point);
    measure(w);
    largest_residual(w, w.face.equations) <= EXPLAINED
}

/// Moves a real point to where its residual is least. Returns whether that is a solution, `inset` strides within the bounds.
pub fn descend(w: &mut Work, point: Point, inset: Real) -> bool {
    least_residual(w, point, inset, 0.0) <= EXPLAINED
}

/// The same across the valley only: it keeps still in a direction in which `reach` strides change the residual little.
pub fn descend_across(w: &mut Work, point: Point, reach: Real) -> bool {
    least_residual(w, point, UNBOUNDED, HOLD / reach) <= EXPLAINED
}

/// Descends with a damping of at least `hold`. Returns the residual, in noises.
pub fn least_residual(w: &mut Work, point: Point, inset: Real, hold: Real) -> Real {
    let (mut best, mut idle, mut caution) = (HUGE, 0, 1.0);
    w.load_point(point);
    for _ in 0..DESCENT_STEPS {
        let rows = linearise(w, inset);
        let residual = largest_residual(w, rows);
        idle = if residual < 0.8 * best { 0 } else { idle + 1 };
        if residual < best {
            best = residual;
            w.store_lane(0, point);
        }
        if idle > if best <= EXPLAINED { 0 } else { IDLE_STEPS } {
            break;
        }
        // Beside two complex solutions, Gauss and Newton's steps jump to and fro until they are damped further.
        caution = if idle > 0 { CAUTION * caution } else { 1.0 };
        damp(w, rows, max(0.25 * residual, caution * max(least_damping(w, rows), hold)));
        take_step(w, rows, 1.0, LONGEST_STEP);
    }
    best
}

/// Moves a real point well within the bounds, whatever the equations say.
pub fn enter_region(w: &mut Work, point: Point) {
    w.load_point(point);
    for _ in 0..ENTERING_STEPS {
        let rows = linearise(w, WIDE_INSET);
        if rows == w.face.equations {
            break;
        }
        (0..w.face.equations).for_each(|i| w.system.set_damping(i, 0, 0.0, 0.0));
        damp(w, rows, least_damping(w, rows));
        take_step(w, rows, 1.0, LONGEST_STEP);
    }
    w.store_lane(0, point);
}

/// The step along the solutions towards the wish, from a reported point. Returns its whole length.
fn step_along(w: &mut Work, point: Point, share: Real, longest: Real) -> Real {
    w.load_point(point);
    let rows = linearise(w, UNBOUNDED);
    let (damping, mut fastest) = (least_damping(w, rows), TINY);
    for k in 0..w.face.freedoms {
        fastest = max(attraction(w, point, k).speed * w.sizes.strides[k].lane(0), fastest);
    }
    for k in 0..w.face.freedoms {
        let (along, stride) = (attraction(w, point, k), w.sizes.strides[k].lane(0));
        let speed = max(along.speed * stride, SMALL_COORDINATE * fastest);
        w.system.set_damping(rows + k, k, 16.0 * damping * speed / fastest, along.pull * stride / speed / speed);
    }
    take_step(w, rows, share, longest)
}

/// Slides a point along its continuum, within the bounds, until a step towards the wish is shorter than `enough` strides.
pub fn slide(w: &mut Work, point: Point, enough: Real) {
    let (mut longest, mut share) = (LONGEST_STEP, 1.0);
    for _ in 0..SLIDING_STEPS {
        report(w, point);
        w.points.copy(SLIDER, point);
        let whole = step_along(w, point, share, longest);
        let taken = min(share * whole, longest);
        w.store_lane(0, SLIDER);
        let arrived = descend(w, SLIDER, 0.0);
        report(w, SLIDER);
        let gain = squared_gap(w, point) - squared_gap(w, SLIDER);
        // The step takes the continuum for flat. What it has gained shows the curvature, and so the best share.
        let bend = 2.0 * whole / taken - gain / squared_step(w, SLIDER, point);
        share = if arrived { 1.0 / max(bend, 0.25 / share) } else { 1.0 };
        if arrived && gain > 0.0 {
            w.points.copy(point, SLIDER);
            longest = min(2.0 * longest, LONGEST_STEP);
        } else {
            longest = 0.5 * taken;
        }
        if !(taken > enough) {
            break;
        }
    }
}
