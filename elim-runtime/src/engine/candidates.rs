//! `candidates`: real solutions in bounded time, with no proof that none is missing.
//!
//! A template gives approximate points. Those near the reals get a few of Newton's steps, and count if the equations as typed
//! then hold. If a pivot vanishes, the template is applied to parameters that have been nudged, and Newton's method still runs
//! on the true ones. If eigenvalues crowd so that they have not converged, a real solution can be anywhere among the points, so
//! all of them are refined, as for `solve_fast`.

use super::answers::answer;
use super::base::*;
use super::certify::bounds::is_admitted;
use super::certify::count::{enlist, enter_face};
use super::certify::newton::{RESIDUAL, enter_equations, set_step};
use super::certify::refine::{is_on_circles, project};
use super::find::action::{attempts, certify_found, find_points};
use super::instance::divides_by_zero;
use super::kernel::least_squares::{orthogonalise, substitute_back};
use super::kernel::points::*;
use super::policy::*;
use super::work::Work;

/// Moves each parameter by up to this share of its size, or if it is zero, of their mean size.
fn nudge(w: &mut Work, most: Real) {
    let (count, mut total) = (w.tables.params - w.tables.offsets, 0.0);
    (0..count).for_each(|i| total += w.cell[w.at.params + i].abs());
    for i in 0..count {
        let (size, share) = (w.cell[w.at.params + i].abs(), most * w.draw());
        w.cell[w.at.params + i] += share * if size > 0.0 { size } else { total / count as Real };
    }
}

impl Points<'_> {
    /// Whether each imaginary part is at most this share of its coordinate, where a coordinate that is far smaller than the
    /// others counts as larger.
    fn is_nearly_real(&self, point: Point, share: Real) -> bool {
        let mut whole = 0.0;
        (0..self.unknowns).for_each(|j| whole = max(self.scale(point, j), whole));
        (0..self.unknowns).all(|j| self.at(point, j).im.abs() <= share * (self.scale(point, j) + whole / 64.0))
    }
}

/// Adds a lane's point to those that are known. Newton's next step, of this length, says how far off it may be.
fn keep_lane(w: &mut Work, lane: usize, length: Real) {
    let error = min(4.0 * length + ROUNDINGS * EPSILON, sqrt(HALF_DIGITS));
    w.store_lane(lane, CERTIFIED);
    (0..w.face.unknowns).for_each(|j| w.points.at_mut(CERTIFIED, j).error = error * w.sizes.scales[j].lane(lane));
    enlist(w, CERTIFIED);
}

/// Polishes the real points in so many lanes, and keeps those at which the equations seem to hold. Returns whether all have come to
/// hold within a step or two, as those of a sound template do.
fn polish_lanes(w: &mut Work, count: usize) -> bool {
    let (mut open, mut steps) = (first_lanes(count), 0);
    while open.any() && steps < CANDIDATE_STEPS {
        if !w.face.project.is_empty() {
            project(w, open);
        }
        steps += 1;
        let residual = enter_equations(w);
        orthogonalise(&mut w.system, w.face.equations, 1);
        let length = substitute_back(&mut w.system, RESIDUAL);
        let limit = if steps < CANDIDATE_STEPS { POLISHED } else { FITTING };
        let holds = open & splat(limit * limit).above(residual) & is_on_circles(w);
        for lane in 0..LANES {
            if holds.lane(lane) {
                keep_lane(w, lane, length.lane(lane));
            }
        }
        open &= !holds;
        if open.any() {
            set_step(w, (LONGEST_STEP / length).min(splat(1.0)));
            w.advance();
        }
    }
    steps <= SOUND_STEPS
}

/// Takes those candidates off the list that are within this share of the reals, and polishes them. Returns whether all were good.
fn polish_found(w: &mut Work, share: Real) -> bool {
    let (end, mut is_sound) = (w.candidates.end, true);
    for point in (w.candidates.start..end).rev() {
        if w.points.is_nearly_real(point, share) {
            w.candidates.end -= 1;
            w.points.make_real(point);
            w.points.swap(point, w.candidates.end);
        }
    }
    for first in (w.candidates.end..end).step_by(LANES) {
        w.load_points(first, LANES.min(end - first));
        is_sound &= polish_lanes(w, LANES.min(end - first));
    }
    is_sound
}

/// Polishes the points of one template, for parameters that may have been nudged. Returns whether it seems to have lost none.
fn take_real_points(w: &mut Work) -> bool {
    w.copy_cells(w.at.params, w.at.goal, w.tables.params);
    w.prepare(false);
    clear(&mut w.points.units, 0, w.face.unknowns);
    // A formula that divides by zero leaves no pivot to show it.
    let is_finite = w.candidates.indices().all(|point| w.points.distance_from_reals(point) <= 1.0);
    let is_sound = polish_found(w, SNAP_UP_TO) && is_finite;
    // Close solutions can seem complex. If that has hidden one, it may have hidden more.
    let plain = w.known.len();
    polish_found(w, NEARLY_REAL);
    is_sound && w.known.len() == plain && w.matrix.pivot > CLEAR_PIVOT
}

/// Makes the known points some solutions of a face.
fn search_face(w: &mut Work, face: usize) {
    enter_face(w, face);
    if w.face.finders.is_empty() {
        return;
    }
    let is_paired = find_points(w, 0);
    if w.matrix.pivot > CLEAR_PIVOT && !is_paired {
        certify_found(w, 0);
        if attempts(w, 1) {
            return;
        }
    } else if take_real_points(w) {
        return;
    }
    // Another template or chart is worth a try, unless this one has met special input or all have been tried.
    let mut share = if w.matrix.pivot > CLEAR_PIVOT && !w.regular { 0.0 } else { NUDGE };
    for round in 1..CANDIDATE_ROUNDS {
        if share > 0.0 {
            nudge(w, share);
        }
        let is_paired = find_points(w, round);
        if take_real_points(w) && is_paired {
            return;
        }
        share = max(NUDGE_GROWTH * share, NUDGE);
    }
}

/// Whether each equation holds at a point to half the digits of its own terms. Newton's method has measured a coordinate against
/// the largest one, and a term against underflow, which would pass a false point that has a far coordinate or tiny units.
fn fits(w: &mut Work, point: Point) -> bool {
    w.load_point(point);
    for j in 0..w.face.unknowns {
        let size = if w.points.is_plain(j) { w.points.at(point, j).re.abs() } else { 1.0 };
        w.registers.radius[w.at.point + j] = splat(0.5 * EPSILON * size);
    }
    w.run_balls(w.face.residual);
    // Terms that seem to vanish may have underflowed, unless no factor is small.
    let is_small = |x: Real| x != 0.0 && x.abs() < HALF_DIGITS;
    let may_underflow = (0..w.tables.params).any(|i| is_small(w.cell[w.at.params + i]))
        || (0..w.face.unknowns).any(|j| is_small(w.points.at(point, j).re));
    (0..w.face.equations).all(|i| {
        let noise = w.radius(w.face.values, i).lane(0);
        let is_measured = noise <= HUGE / FITTING && (noise >= TINY || !may_underflow);
        is_measured && w.value(w.face.values, i).re.lane(0).abs() <= FITTING * noise
    })
}

/// Whether a real point fits the equations and the bounds. A coordinate that is within its error of zero becomes zero if that
/// fits, since nothing else would fit an equation or a bound in that coordinate alone.
fn passes(w: &mut Work, point: Point) -> bool {
    let mut has_zero = false;
    w.points.copy(MEMO, point);
    for j in 0..w.face.unknowns {
        let x = w.points.at_mut(MEMO, j);
        if x.re != 0.0 && x.re.abs() <= x.error {
            (x.re, has_zero) = (0.0, true);
        }
    }
    if has_zero && fits(w, MEMO) {
        w.points.copy(point, MEMO);
    } else if !fits(w, point) {
        return false;
    }
    // It must be clear of a strict bound by all its error, and may exceed another only in the last digits of its terms.
    let is_clear = is_admitted(w, point);
    for j in 0..w.face.unknowns {
        let x = w.points.at_mut(point, j);
        x.error = min(x.error, HALF_DIGITS * x.re.abs());
    }
    is_clear && is_admitted(w, point)
}

/// Lists real solutions within the bounds.
pub fn list_candidates(w: &mut Work) {
    if divides_by_zero(w) {
        return;
    }
    for face in 0..w.tables.face_count {
        search_face(w, face);
        for point in w.known.indices() {
            if w.points.is_real(point) && passes(w, point) {
                answer(w, point, face, w.face.multiplicity);
            }
        }
    }
}
