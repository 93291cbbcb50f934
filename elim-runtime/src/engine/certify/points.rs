//! Points among the cells: a few facts, then each unknown's real part, imaginary part, error, and mark.

use crate::engine::base::*;
use crate::engine::program::operations::*;
use crate::engine::program::work::*;

/// 1 once Krawczyk's test has certified the point, `BY_NEWTON` if only Newton's has, and otherwise 0.
pub const STATE: usize = 0;
pub const BY_NEWTON: Real = 0.5;
/// For the end of a path, how far it still moves, and how much of the path is left.
pub const SPEED: usize = 1;
pub const LEFT: usize = 2;
/// For a cluster, how many solutions meet in it, and how many of them have added their marks.
pub const MEMBERS: usize = 1;
pub const MARKED: usize = 2;
pub const REAL_PART: usize = 3;

#[inline(always)]
pub fn imaginary_part(w: &Work) -> usize {
    REAL_PART + w.at.width
}

#[inline(always)]
pub fn error_part(w: &Work) -> usize {
    REAL_PART + 2 * w.at.width
}

/// The real part at the place where all paths are compared.
#[inline(always)]
pub fn mark_part(w: &Work) -> usize {
    REAL_PART + 3 * w.at.width
}

#[inline(always)]
pub fn nth_point(w: &Work, list: usize, i: usize) -> usize {
    list + i * (REAL_PART + 4 * w.at.width)
}

pub fn copy_point(w: &mut Work, target: usize, source: usize) {
    copy_cells(w, target, source, nth_point(w, 0, 1));
}

pub fn store_lane(w: &mut Work, lane: usize, point: usize) {
    let imaginary = point + imaginary_part(w);
    let error = point + error_part(w);
    for j in 0..w.face.unknowns {
        w.cell[point + REAL_PART + j] = w.register[w.at.point + j].re.lane(lane);
        w.cell[imaginary + j] = w.register[w.at.point + j].im.lane(lane);
        w.cell[error + j] = w.radius[w.at.point + j].lane(lane);
    }
}

pub fn replace_lane(w: &mut Work, lane: usize, point: usize) {
    for j in 0..w.face.unknowns {
        let z = w.register[w.at.point + j];
        let re = w.cell[point + REAL_PART + j];
        let im = w.cell[point + imaginary_part(w) + j];
        w.register[w.at.point + j] = complex(z.re.with_lane(lane, re), z.im.with_lane(lane, im));
    }
}

/// Puts a point in a lane. The first lane's also fills the others.
pub fn load_lane(w: &mut Work, lane: usize, point: usize) {
    if lane > 0 {
        replace_lane(w, lane, point);
        return;
    }
    for j in 0..w.face.unknowns {
        let im = w.cell[point + imaginary_part(w) + j];
        w.register[w.at.point + j] = complex(splat(w.cell[point + REAL_PART + j]), splat(im));
    }
}

pub fn is_real(w: &Work, point: usize) -> bool {
    for j in 0..w.face.unknowns {
        if w.cell[point + imaginary_part(w) + j].abs() > 0.0 {
            return false;
        }
    }
    true
}

/// Whether two points' errors allow them to be one; with a `sign` of −1, to be conjugate.
pub fn may_coincide(w: &Work, a: usize, b: usize, sign: Real) -> bool {
    for j in 0..w.face.unknowns {
        let error = 2.0 * (w.cell[a + error_part(w) + j] + w.cell[b + error_part(w) + j]);
        let across = w.cell[a + imaginary_part(w) + j] - sign * w.cell[b + imaginary_part(w) + j];
        if (w.cell[a + REAL_PART + j] - w.cell[b + REAL_PART + j]).abs() > error || across.abs() > error {
            return false;
        }
    }
    true
}

/// Whether an unknown has no natural size, as those of angles and rotations have.
#[inline(always)]
pub fn is_plain(w: &Work, j: usize) -> bool {
    listed(w, w.face.kinds, j) == PLAIN
}

/// What an unknown of a point is measured against.
pub fn scale_of(w: &Work, point: usize, j: usize) -> Real {
    let unit = if is_plain(w, j) { w.cell[w.at.units + j] + TINY } else { 1.0 };
    unit + w.cell[point + REAL_PART + j].abs() + w.cell[point + imaginary_part(w) + j].abs()
}

/// The largest difference of two points, relative to the first's scales. It is NaN if a coordinate is.
pub fn distance(w: &Work, a: usize, b: usize) -> Real {
    let mut most = 0.0;
    for j in 0..w.face.unknowns {
        let along = w.cell[a + REAL_PART + j] - w.cell[b + REAL_PART + j];
        let across = w.cell[a + imaginary_part(w) + j] - w.cell[b + imaginary_part(w) + j];
        most = max(most, (along.abs() + across.abs()) / scale_of(w, a, j)) + 0.0 * most;
    }
    most
}

/// The largest imaginary part, relative to its scale.
pub fn distance_from_reals(w: &Work, point: usize) -> Real {
    let mut most = 0.0;
    for j in 0..w.face.unknowns {
        most = max(most, w.cell[point + imaginary_part(w) + j].abs() / scale_of(w, point, j)) + 0.0 * most;
    }
    most
}

/// The largest imaginary part of a sine or a cosine.
pub fn angular_distance(w: &Work, point: usize) -> Real {
    let mut most = 0.0;
    for j in 0..w.face.unknowns {
        if listed(w, w.face.kinds, j) == ON_CIRCLE {
            most = max(w.cell[point + imaginary_part(w) + j].abs(), most);
        }
    }
    most
}

/// The largest coordinate, in its units.
pub fn units_out(w: &Work, point: usize) -> Real {
    let mut most = 0.0;
    for j in 0..w.face.unknowns {
        most = max(scale_of(w, point, j) / if is_plain(w, j) { w.cell[w.at.units + j] } else { 1.0 }, most);
    }
    most
}

/// Takes the harmonic means of some points' sizes as the units of the unknowns. The few that are far out do not count.
pub fn set_units(w: &mut Work, list: usize, count: usize) {
    clear_cells(w, w.at.units, w.face.unknowns);
    for j in 0..w.face.unknowns {
        let mut sum = 0.0;
        for i in 0..count {
            let point = nth_point(w, list, i);
            let mut whole = 0.0;
            for k in 0..w.face.unknowns {
                whole += w.cell[point + REAL_PART + k].abs() + w.cell[point + imaginary_part(w) + k].abs();
            }
            sum += 1.0 / (scale_of(w, point, j) + whole / (16 * w.face.unknowns) as Real);
        }
        let mean = count as Real / sum;
        w.cell[w.at.units + j] = if mean > TINY / EPSILON && mean < HUGE { mean } else { 1.0 };
    }
}
