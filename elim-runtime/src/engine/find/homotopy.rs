//! Parameter homotopy, for an instance on which the templates fail: a general instance nearby is solved, and its solutions
//! are followed to the goal.
//!
//! Where the templates give only some solutions of one start, those are followed to the next. They arrive at other
//! solutions than their conjugates do, so the share that is missing is squared each time.

use super::paths::follow_all;
use crate::engine::base::*;
use crate::engine::certify::count::*;
use crate::engine::certify::points::*;
use crate::engine::policy::*;
use crate::engine::program::work::*;

fn mean_size(w: &Work, first: usize, end: usize) -> Real {
    let mut sum = 0.0;
    for i in first..end {
        sum += w.cell[w.at.goal + i].abs();
    }
    sum / max((end - first) as Real, 1.0)
}

/// Moves a parameter, and leaves the way back as its heading.
fn move_parameter(w: &mut Work, i: usize, value: Real) {
    w.cell[w.at.heading + i] = w.cell[w.at.params + i] - value;
    w.cell[w.at.params + i] = value;
}

/// Goes to an instance where each parameter is off the goal by a share of its own size and of that of its array.
fn choose_instance(w: &mut Work, share: Real) {
    let mean = mean_size(w, 0, w.tables.arguments);
    let overall = if mean > 0.0 { mean } else { 1.0 };
    let mut first = 0;
    while first < w.tables.params {
        let end = listed(w, w.tables.groups, first);
        let own = mean_size(w, first, end);
        let mut unit = if own > NEGLIGIBLE_ARGUMENT * overall { own } else { overall };
        if first >= w.tables.arguments {
            unit = if own > SMALL_SINE { own } else { 1.0 };
        }
        for i in first..end {
            let goal = w.cell[w.at.goal + i];
            let value = goal + share * draw(w) * (unit + goal.abs());
            move_parameter(w, i, value);
        }
        first = end;
    }
}

/// Makes the listed points and their conjugates the candidates.
fn take_listed(w: &mut Work) {
    w.candidates = 0;
    for i in 0..w.listed {
        let start = nth_point(w, w.list, i);
        for side in 0..if is_real(w, start) { 1 } else { 2 } {
            if w.candidates < w.face.solutions {
                let point = nth_point(w, w.at.candidates, w.candidates);
                copy_point(w, point, start);
                for j in 0..side * w.face.unknowns {
                    let imaginary = point + imaginary_part(w) + j;
                    w.cell[imaginary] = -w.cell[imaginary];
                }
                w.candidates += 1;
            }
        }
    }
}

/// Makes all solutions of a general instance the candidates, and the way to it the heading. Returns whether it could.
fn choose_start(w: &mut Work) -> bool {
    let listed_before = w.listed;
    let counted_before = w.counted;
    let was_regular = w.regular;
    let was_tolerant = w.tolerant;
    let uncertainty = w.uncertainty;
    let mut found = false;
    w.tolerant = false;
    w.uncertainty = 0.0;
    w.candidates = 0;
    for number in 0..START_INSTANCES {
        // All that is near a very special instance is ill-conditioned, so later starts are further off.
        choose_instance(w, if number == 0 { DETOUR } else { BOLD_DETOUR });
        start_list(w, w.at.starts);
        if w.candidates > 0 {
            follow_all(w);
        }
        w.regular = true;
        found = attempts(w, 0);
        take_listed(w);
        if found {
            break;
        }
    }
    for i in 0..w.tables.params {
        let goal = w.cell[w.at.goal + i];
        move_parameter(w, i, goal);
    }
    w.list = w.at.known;
    w.listed = listed_before;
    w.counted = counted_before;
    w.regular = was_regular;
    w.tolerant = was_tolerant;
    w.uncertainty = uncertainty;
    found
}

/// Adds to the list what paths lead to. Returns whether it is complete, or else whether the candidates are the ends of
/// all paths, from a start that has led to nothing that an earlier one did not.
pub fn follow_paths(w: &mut Work) -> bool {
    for round in 0..HOMOTOPIES {
        let before = w.counted;
        if !choose_start(w) {
            return false;
        }
        let sound = follow_all(w);
        if is_complete(w) || sound && round > 0 && w.counted == before {
            return w.counted <= w.face.solutions;
        }
    }
    false
}
