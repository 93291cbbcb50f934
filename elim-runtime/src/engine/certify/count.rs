//! The certificate by the count. No instance has more isolated solutions than the general one, so as many different
//! certified points are all of them.

use super::points::*;
use super::refine::certify_lanes;
use crate::engine::base::*;
use crate::engine::find::action::find;
use crate::engine::policy::*;
use crate::engine::program::complex::prepare;
use crate::engine::program::work::*;

pub fn start_list(w: &mut Work, list: usize) {
    w.list = list;
    w.listed = 0;
    w.counted = 0;
}

pub fn is_complete(w: &Work) -> bool {
    w.counted == w.face.solutions
}

/// Adds a certified point to the list, unless it or its conjugate may be there.
pub fn enlist(w: &mut Work, point: usize) {
    for i in 0..w.listed {
        let other = nth_point(w, w.list, i);
        if may_coincide(w, point, other, 1.0) || may_coincide(w, point, other, -1.0) {
            return;
        }
    }
    if w.listed < w.face.solutions {
        copy_point(w, nth_point(w, w.list, w.listed), point);
        w.listed += 1;
    }
    w.counted += if is_real(w, point) { 1 } else { 2 };
}

/// Whether an earlier attempt has certified the solution that a candidate stands for.
fn is_listed(w: &Work, point: usize) -> bool {
    for i in 0..w.listed {
        if distance(w, nth_point(w, w.list, i), point) < SAME_CANDIDATE {
            return true;
        }
    }
    false
}

/// Takes so many steps from each candidate that is still wanted, which its speed says.
fn refine_candidates(w: &mut Work, steps: usize) {
    let mut next = 0;
    while next < w.candidates && w.counted < w.face.solutions {
        let first = next;
        let mut count = 0;
        while next < w.candidates && count < LANES {
            let point = nth_point(w, w.at.candidates, next);
            if w.cell[point + SPEED] > 0.0 {
                load_lane(w, count, point);
                count += 1;
            }
            next += 1;
        }
        if count > 0 {
            certify_lanes(w, count, steps);
        }
        let mut lane = 0;
        for i in first..next {
            let point = nth_point(w, w.at.candidates, i);
            if w.cell[point + SPEED] > 0.0 {
                let spare = nth_point(w, w.at.spares, lane);
                if w.cell[spare + STATE] > 0.0 {
                    w.cell[point + STATE] = 1.0;
                    w.cell[point + SPEED] = 0.0;
                    enlist(w, spare);
                }
                lane += 1;
            }
        }
    }
}

/// Most candidates need one step, and false ones would take all. So all get a few before any gets more.
fn certify_candidates(w: &mut Work) {
    for i in 0..w.candidates {
        let point = nth_point(w, w.at.candidates, i);
        let wanted = !is_listed(w, point) && angular_distance(w, point) < FALSE_ANGLE;
        w.cell[point + SPEED] = if wanted { 1.0 } else { 0.0 };
    }
    refine_candidates(w, FIRST_STEPS);
    refine_candidates(w, NEWTON_STEPS);
}

/// One more attempt to list all solutions for the parameters in the cells. The finders take turns.
pub fn attempt(w: &mut Work, number: usize) {
    let finders = w.face.finders;
    if finders.end > finders.start {
        find(w, entry(w.tables.finders, finders.start + remainder(number, length(finders))));
        w.regular = w.regular || w.pivot > CLEAR_PIVOT + w.uncertainty;
        clear_cells(w, w.at.units, w.face.unknowns);
        prepare(w, w.tolerant);
        certify_candidates(w);
    }
}

/// Goes on from the attempt with number `first`. Returns whether the list has all solutions, with nothing beside them.
pub fn attempts(w: &mut Work, first: usize) -> bool {
    let finders = length(w.face.finders);
    let mut idle = 0;
    for number in first..ATTEMPTS {
        // Once each finder has added nothing, other arbitrary numbers seldom help.
        if is_complete(w) && w.regular || idle > 1 && idle >= finders || number >= finders && w.tables.chart_count == 0
        {
            break;
        }
        let before = w.counted;
        attempt(w, number);
        idle = if w.counted > before { 0 } else { idle + 1 };
    }
    is_complete(w) && w.regular
}
