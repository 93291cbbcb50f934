//! The method of Levenberg and Marquardt on one real point, which converges at singular solutions too.
//!
//! The damping is the residual's length, and never so small that the point wanders along a direction which only the
//! tolerance decides. A bound that the point fails joins the equations.

use super::results::*;
use crate::engine::base::*;
use crate::engine::certify::linear::*;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::project;
use crate::engine::policy::*;
use crate::engine::program::arithmetic::*;
use crate::engine::program::complex::*;
use crate::engine::program::operations::*;
use crate::engine::program::work::*;

/// The inset that leaves the bounds out.
pub const UNBOUNDED: Real = -1.0;

/// The spare points after those of the lanes.
pub const SPARE_POINTS: usize = 4;
pub const TRIAL: usize = LANES;
pub const PROBE: usize = LANES + 1;
pub const SLIDER: usize = LANES + 2;
pub const WALKER: usize = LANES + 3;

/// Adds a row for each bound that the point is not `inset` strides within. Returns the count of all rows.
fn enter_bounds(w: &mut Work, inset: Real) -> usize {
    let n = w.face.freedoms;
    let mut rows = w.face.equations;
    if inset < 0.0 || w.face.bounds == 0 {
        return rows;
    }
    run_balls(w, w.face.margin);
    run(w, w.face.gradient);
    for i in 0..w.face.bounds {
        let margin = listed(w, w.face.margins, i);
        let weight = 1.0 / (w.radius[margin] + UNDERFLOW);
        let mut steepness = splat(0.0);
        for k in 0..n {
            let entry = system_column(w, k) + rows;
            w.register[entry] =
                w.register[listed(w, w.face.gradients, k * w.face.bounds + i)] * (w.radius[w.at.strides + k] * weight);
            steepness += size(w.register[entry]);
        }
        let value = w.register[margin].re * weight;
        if listed(w, w.face.relations, i) != APART && any((inset * steepness).above(value)) {
            let side = system_column(w, n) + rows;
            w.register[side] = complex(value - 2.0 * inset * steepness, splat(0.0));
            rows += 1;
        }
    }
    rows
}

/// The linear system at the point. Returns the count of its rows.
pub fn linearise(w: &mut Work, inset: Real) -> usize {
    measure(w);
    run(w, w.face.jacobian);
    enter_jacobian(w);
    enter_bounds(w, inset)
}

/// The largest entry of the columns from `first` up to `end`; NaN if there is one.
fn largest_entry(w: &Work, rows: usize, first: usize, end: usize) -> Real {
    let mut most = 0.0;
    for k in first..end {
        for i in 0..rows {
            most = max(most, size(w.register[system_column(w, k) + i]).lane(0)) + 0.0 * most;
        }
    }
    most
}

pub fn least_damping(w: &Work, rows: usize) -> Real {
    max(LEAST_DAMPING, HALF_DIGITS * largest_entry(w, rows, 0, w.face.freedoms))
}

/// Adds the row that asks for a step of `wanted` strides along one freedom.
pub fn enter_damping(w: &mut Work, row: usize, freedom: usize, weight: Real, wanted: Real) {
    for k in 0..w.face.freedoms + 1 {
        let entry = system_column(w, k) + row;
        w.register[entry] = real(if k == freedom {
            weight
        } else if k == w.face.freedoms {
            -weight * wanted
        } else {
            0.0
        });
    }
}

/// Takes a share of the least-squares step, cut to a length. Returns its whole length.
pub fn take_step(w: &mut Work, rows: usize, share: Real, longest: Real) -> Real {
    orthogonalise(w, rows + w.face.freedoms, 1);
    let whole = substitute_back(w, 0).lane(0);
    set_step(w, splat(min(longest / whole, share)));
    advance(w);
    project(w, splat(1.0));
    whole
}

/// Drops a point's imaginary part, and puts it back on its circles.
pub fn make_real(w: &mut Work, point: usize) {
    clear_cells(w, point + imaginary_part(w), w.face.unknowns);
    let mut j = 0;
    while j < w.face.unknowns {
        if listed(w, w.face.kinds, j) == ON_CIRCLE {
            let cosine = point + REAL_PART + j;
            let larger = max(w.cell[cosine].abs(), w.cell[cosine + 1].abs());
            let c = if larger > 0.0 { w.cell[cosine] / larger } else { 1.0 };
            let s = if larger > 0.0 { w.cell[cosine + 1] / larger } else { 0.0 };
            w.cell[cosine] = c / sqrt(c * c + s * s);
            w.cell[cosine + 1] = s / sqrt(c * c + s * s);
            j += 1;
        }
        j += 1;
    }
}

/// Makes a point an arbitrary real one, within a few units of the origin.
pub fn scatter_point(w: &mut Work, point: usize) {
    for j in 0..w.face.unknowns {
        let unit = if is_plain(w, j) { w.cell[w.at.units + j] } else { 1.0 };
        w.cell[point + REAL_PART + j] = unit * draw(w);
    }
    make_real(w, point);
    displace(w, point, 1.0);
}

/// A singular point is known to about the square root of the uncertainty.
pub fn set_singular_error(w: &mut Work, point: usize, share: Real) {
    for j in 0..w.face.unknowns {
        let error = point + error_part(w) + j;
        w.cell[error] = share * sqrt(w.uncertainty) * scale_of(w, point, j);
    }
}

/// Makes `target` the real point that is this share of the way from `a` to `b`.
pub fn blend(w: &mut Work, target: usize, a: usize, b: usize, share: Real) {
    for j in REAL_PART..REAL_PART + w.face.unknowns {
        w.cell[target + j] = w.cell[a + j] + share * (w.cell[b + j] - w.cell[a + j]);
    }
    make_real(w, target);
}

/// Moves a point by an arbitrary step of this many strides.
pub fn displace(w: &mut Work, point: usize, strides: Real) {
    load_lane(w, 0, point);
    set_scales(w);
    for k in 0..w.face.freedoms {
        w.register[w.at.step + k] = real(strides * draw(w)) * w.radius[w.at.strides + k];
    }
    advance(w);
    store_lane(w, 0, point);
}

/// Whether the tolerance can explain what a point leaves of the equations.
pub fn is_solution(w: &mut Work, point: usize) -> bool {
    load_lane(w, 0, point);
    measure(w);
    largest_entry(w, w.face.equations, w.face.freedoms, w.face.freedoms + 1) <= EXPLAINED
}

/// Moves a real point to where its residual is least. Returns whether that is a solution, `inset` strides within the bounds.
pub fn descend(w: &mut Work, point: usize, inset: Real) -> bool {
    least_residual(w, point, inset, 0.0) <= EXPLAINED
}

/// The same across the valley only: it keeps still in a direction in which `reach` strides change the residual little.
pub fn descend_across(w: &mut Work, point: usize, reach: Real) -> bool {
    least_residual(w, point, UNBOUNDED, HOLD / reach) <= EXPLAINED
}

/// Descends with a damping of at least `hold`. Returns the residual, in noises.
pub fn least_residual(w: &mut Work, point: usize, inset: Real, hold: Real) -> Real {
    let n = w.face.freedoms;
    let mut best = HUGE;
    let mut idle = 0;
    let mut caution = 1.0;
    load_lane(w, 0, point);
    for _ in 0..DESCENT_STEPS {
        let rows = linearise(w, inset);
        let residual = largest_entry(w, rows, n, n + 1);
        idle = if residual < 0.8 * best { 0 } else { idle + 1 };
        if residual < best {
            best = residual;
            store_lane(w, 0, point);
        }
        if idle > if best <= EXPLAINED { 0 } else { IDLE_STEPS } {
            break;
        }
        // Beside two complex solutions, Gauss and Newton's steps jump to and fro until they are damped further.
        caution = if idle > 0 { CAUTION * caution } else { 1.0 };
        let damping = max(0.25 * residual, caution * max(least_damping(w, rows), hold));
        for k in 0..n {
            enter_damping(w, rows + k, k, damping, 0.0);
        }
        take_step(w, rows, 1.0, LONGEST_STEP);
    }
    best
}

/// Moves a real point well within the bounds, whatever the equations say.
pub fn enter_region(w: &mut Work, point: usize) {
    let n = w.face.freedoms;
    load_lane(w, 0, point);
    for _ in 0..ENTERING_STEPS {
        let rows = linearise(w, WIDE_INSET);
        if rows == w.face.equations {
            break;
        }
        for i in 0..w.face.equations {
            enter_damping(w, i, n, 0.0, 0.0);
        }
        let damping = least_damping(w, rows);
        for k in 0..n {
            enter_damping(w, rows + k, k, damping, 0.0);
        }
        take_step(w, rows, 1.0, LONGEST_STEP);
    }
    store_lane(w, 0, point);
}

/// The step along the solutions towards the wish, from a reported point. Returns its whole length.
fn step_along(w: &mut Work, point: usize, share: Real, longest: Real) -> Real {
    load_lane(w, 0, point);
    let rows = linearise(w, UNBOUNDED);
    let damping = least_damping(w, rows);
    let mut fastest = TINY;
    for k in 0..w.face.freedoms {
        let stride = w.radius[w.at.strides + k].lane(0);
        let pull = attraction(w, point, k) * stride;
        let speed = sqrt(w.cell[w.at.tangent + k]) * stride;
        w.radius[w.at.blur + k] = splat(pull);
        w.radius[w.at.drift + k] = splat(speed);
        fastest = max(speed, fastest);
    }
    for k in 0..w.face.freedoms {
        let speed = max(w.radius[w.at.drift + k].lane(0), SMALL_COORDINATE * fastest);
        enter_damping(
            w,
            rows + k,
            k,
            16.0 * damping * speed / fastest,
            w.radius[w.at.blur + k].lane(0) / speed / speed,
        );
    }
    take_step(w, rows, share, longest)
}

/// Slides a point along its continuum, within the bounds, until a step towards the wish is shorter than `enough` strides.
pub fn slide(w: &mut Work, point: usize, enough: Real) {
    let trial = nth_point(w, w.at.spares, SLIDER);
    let mut longest = LONGEST_STEP;
    let mut share = 1.0;
    for _ in 0..SLIDING_STEPS {
        report(w, point);
        let before = squared_gap(w, point, w.at.wish);
        copy_point(w, trial, point);
        let whole = step_along(w, point, share, longest);
        let taken = min(share * whole, longest);
        store_lane(w, 0, trial);
        let arrived = descend(w, trial, 0.0);
        report(w, trial);
        let gain = before - squared_gap(w, trial, w.at.wish);
        // The step takes the continuum for flat. What it has gained shows the curvature, and so the best share.
        let bend = 2.0 * whole / taken - gain / squared_gap(w, trial, point + mark_part(w));
        share = if arrived { 1.0 / max(bend, 0.25 / share) } else { 1.0 };
        if arrived && gain > 0.0 {
            copy_point(w, point, trial);
            longest = min(2.0 * longest, LONGEST_STEP);
        } else {
            longest = 0.5 * taken;
        }
        if !(taken > enough) {
            break;
        }
    }
}
