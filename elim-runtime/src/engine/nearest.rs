//! The solution that is nearest to a start.

use crate::engine::answers::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::points::*;
use crate::engine::program::complex::prepare;
use crate::engine::program::work::*;
use crate::engine::settle::descent::*;
use crate::engine::settle::results::*;
use crate::engine::settle::valley::*;

/// The answer that is nearest to the wish. There must be one.
pub fn nearest_answer(w: &Work) -> usize {
    let mut nearest = w.at.answers;
    for i in 1..w.answers {
        let point = nth_point(w, w.at.answers, i);
        if squared_gap(w, point, w.at.wish) < squared_gap(w, nearest, w.at.wish) {
            nearest = point;
        }
    }
    nearest
}

/// Descends from the wish itself onto the last face. If that leads to a continuum, nearer than any answer, it is the only one.
fn descend_from_wish(w: &mut Work) {
    let point = nth_point(w, w.at.spares, WALKER);
    let face = w.tables.face_count - 1;
    w.face = entry(w.tables.faces, face);
    prepare(w, true);
    guess_point(w, point, w.face.unknowns);
    make_real(w, point);
    if !descend(w, point, 0.0) || survey_valley(w, point) != GOES_ON {
        return;
    }
    slide(w, point, 4.0 * EPSILON);
    set_singular_error(w, point, 0.125);
    report(w, point);
    let is_nearer = w.answers == 0 || squared_gap(w, point, w.at.wish) < squared_gap(w, nearest_answer(w), w.at.wish);
    if is_nearer && is_admitted(w, point) {
        w.answers = 0;
        answer(w, point, face, 0);
    }
}

/// Makes the answer that is nearest to the results in `output` the first, after those on a continuum have slid towards them.
pub fn choose_nearest(w: &mut Work) {
    copy_cells(w, w.at.wish, w.at.output, w.tables.results);
    for i in 0..w.answers {
        let point = nth_point(w, w.at.answers, i);
        let face = w.cell[point + FACE] as usize;
        if w.cell[point + MULTIPLICITY] <= 0.0 && face < w.tables.face_count {
            w.face = entry(w.tables.faces, face);
            prepare(w, true);
            slide(w, point, 4.0 * EPSILON);
        }
    }
    // A complete list of simple solutions has all that a descent could reach.
    if w.special && !(w.tables.sense.abs() > 0.0) {
        descend_from_wish(w);
    }
    copy_point(w, w.at.answers, nearest_answer(w));
}
