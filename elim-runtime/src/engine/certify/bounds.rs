//! On which side of the bounds a real point lies.

use super::points::*;
use crate::engine::base::*;
use crate::engine::program::complex::run_balls;
use crate::engine::program::operations::*;
use crate::engine::program::work::*;

/// Whether a point is kept. One that is within its error of a bound counts as on it.
pub fn is_admitted(w: &mut Work, point: usize) -> bool {
    is_within_bounds(w, point, 1.0)
}

/// The same if it may be so many errors beyond a bound that includes its boundary.
pub fn is_within_bounds(w: &mut Work, point: usize, errors: Real) -> bool {
    if w.face.bounds == 0 {
        return true;
    }
    load_lane(w, 0, point);
    for j in 0..w.face.unknowns {
        w.radius[w.at.point + j] = splat(w.cell[point + error_part(w) + j]);
    }
    run_balls(w, w.face.margin);
    let mut on_bound = false;
    for i in 0..w.face.bounds {
        let value = w.register[listed(w, w.face.margins, i)].re.lane(0);
        let slack = w.radius[listed(w, w.face.margins, i)].lane(0);
        w.in_range = w.in_range && value.abs() + slack < HUGE;
        let kept = match listed(w, w.face.relations, i) {
            AT_LEAST => value >= -errors * slack,
            ABOVE => value > slack,
            _ => value.abs() > slack,
        };
        if !kept {
            return false;
        }
        on_bound = on_bound || value <= slack && listed(w, w.face.relations, i) == AT_LEAST;
    }
    w.on_bound = w.on_bound || on_bound;
    true
}
