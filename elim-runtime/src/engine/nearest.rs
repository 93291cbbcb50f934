//! The solution that is nearest to a start.

use super::answers::answer;
use super::base::*;
use super::certify::bounds::is_admitted;
use super::kernel::points::*;
use super::settle::descent::*;
use super::settle::results::*;
use super::settle::valley::*;
use super::work::Work;

/// The answer that is nearest to the wish. There must be one.
pub fn nearest_answer(w: &Work) -> Point {
    let mut nearest = w.answers.start;
    for point in w.answers.start + 1..w.answers.end {
        nearest = if squared_gap(w, point) < squared_gap(w, nearest) { point } else { nearest };
    }
    nearest
}

/// Descends from the wish itself onto the last face. If that leads to a continuum, nearer than any answer, it is the only one.
fn descend_from_wish(w: &mut Work) {
    let face = w.tables.face_count - 1;
    w.set_face(face);
    w.prepare(true);
    guess_point(w, WALKER, w.face.unknowns);
    if !descend(w, WALKER, 0.0) || survey_valley(w, WALKER) != Valley::GoesOn {
        return;
    }
    slide(w, WALKER, 4.0 * EPSILON);
    set_singular_error(w, WALKER, 0.125);
    report(w, WALKER);
    let is_nearer = w.answers.is_empty() || squared_gap(w, WALKER) < squared_gap(w, nearest_answer(w));
    if is_nearer && is_admitted(w, WALKER) {
        w.answers.clear();
        answer(w, WALKER, face, 0);
    }
}

/// Makes the answer that is nearest to the results in `output` the first, after those on a continuum have slid towards them.
pub fn choose_nearest(w: &mut Work) {
    w.copy_cells(w.at.wish, w.at.output, w.tables.results);
    for point in w.answers.indices() {
        if w.points.multiplicity(point) == 0 && w.points.face(point) < w.tables.face_count {
            w.set_face(w.points.face(point));
            w.prepare(true);
            slide(w, point, 4.0 * EPSILON);
        }
    }
    // A complete list of simple solutions has all that a descent could reach.
    if w.found.special && !w.tables.is_optimum {
        descend_from_wish(w);
    }
    w.points.copy(w.answers.start, nearest_answer(w));
}
