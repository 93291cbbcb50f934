//! Parameter homotopy, for an instance on which the templates fail: a general instance nearby is solved, and its solutions
//! are followed to the goal.
//!
//! Where the templates give only some solutions of one start, those are followed to the next. They arrive at other
//! solutions than their conjugates do, so the share that is missing is squared each time.

use super::action::attempts;
use super::paths::follow_all;
use crate::engine::base::*;
use crate::engine::certify::count::is_complete;
use crate::engine::policy::*;
use crate::engine::work::Work;

fn mean_size(w: &Work, first: usize, end: usize) -> Real {
    let mut sum = 0.0;
    (first..end).for_each(|i| sum += w.cell[w.at.goal + i].abs());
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
        let end = w.listed(w.tables.groups, first);
        let own = mean_size(w, first, end);
        let mut unit = if own > NEGLIGIBLE_ARGUMENT * overall { own } else { overall };
        if first >= w.tables.arguments {
            unit = if own > SMALL_SINE { own } else { 1.0 };
        }
        for i in first..end {
            let goal = w.cell[w.at.goal + i];
            let value = goal + share * w.draw() * (unit + goal.abs());
            move_parameter(w, i, value);
        }
        first = end;
    }
}

/// Makes the certified points and their conjugates the candidates.
fn take_known(w: &mut Work) {
    w.candidates.clear();
    for start in w.known.indices() {
        for side in 0..if w.points.is_real(start) { 1 } else { 2 } {
            if w.candidates.len() < w.face.solutions {
                let point = w.candidates.push();
                w.points.copy(point, start);
                (0..w.face.unknowns).for_each(|j| w.points.at_mut(point, j).im *= sign_of(side));
            }
        }
    }
}

/// Makes all solutions of a general instance the candidates, and the way to it the heading. Returns whether it could.
fn choose_start(w: &mut Work) -> bool {
    let (known, counted, regular, tolerant, uncertainty) = (w.known, w.counted, w.regular, w.tolerant, w.uncertainty);
    (w.tolerant, w.uncertainty) = (false, 0.0);
    w.candidates.clear();
    let found = (0..START_INSTANCES).any(|number| {
        // All that is near a very special instance is ill-conditioned, so later starts are further off.
        choose_instance(w, if number == 0 { DETOUR } else { BOLD_DETOUR });
        // There is no cluster yet, so their room is free.
        (w.known, w.counted) = (Span::empty(w.clusters.start), 0);
        if !w.candidates.is_empty() {
            follow_all(w);
        }
        w.regular = true;
        let is_whole = attempts(w, 0);
        take_known(w);
        is_whole
    });
    (0..w.tables.params).for_each(|i| move_parameter(w, i, w.cell[w.at.goal + i]));
    (w.known, w.counted, w.regular, w.tolerant, w.uncertainty) = (known, counted, regular, tolerant, uncertainty);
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
