//! On which side of the bounds a real point lies.

use crate::engine::base::*;
use crate::engine::kernel::points::Point;
use crate::engine::operations::{ABOVE, AT_LEAST};
use crate::engine::work::Work;

/// Whether a point is kept. One that is within its error of a bound counts as on it.
pub fn is_admitted(w: &mut Work, point: Point) -> bool {
    is_within_bounds(w, point, 1.0)
}

/// The same if it may be so many errors beyond a bound that includes its boundary.
pub fn is_within_bounds(w: &mut Work, point: Point, errors: Real) -> bool {
    if w.face.bounds == 0 {
        return true;
    }
    w.load_point(point);
    (0..w.face.unknowns).for_each(|j| w.registers.radius[w.at.point + j] = splat(w.points.at(point, j).error));
    w.run_balls(w.face.margin);
    let mut on_bound = false;
    for i in 0..w.face.bounds {
        let (value, slack) = (w.value(w.face.margins, i).re.lane(0), w.radius(w.face.margins, i).lane(0));
        w.found.in_doubt |= !(value.abs() + slack < HUGE);
        let kept = match w.listed(w.face.relations, i) {
            AT_LEAST => value >= -errors * slack,
            ABOVE => value > slack,
            _ => value.abs() > slack,
        };
        if !kept {
            return false;
        }
        on_bound |= value <= slack && w.listed(w.face.relations, i) == AT_LEAST;
    }
    w.found.on_bound |= on_bound;
    true
}
