//! A point's results as the user declared them, and their distance from the wish.

use crate::engine::base::*;
use crate::engine::certify::points::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::work::*;

const HALF_TURN: Real = core::f64::consts::PI;

/// Computes a real point's results, and leaves them as its marks.
pub fn report(w: &mut Work, point: usize) {
    copy_cells(w, w.at.place, point + REAL_PART, w.face.unknowns);
    run_scalar(w, w.face.report);
    for i in 0..w.tables.results {
        let mark = point + mark_part(w) + i;
        w.cell[mark] = w.cell[listed(w, w.face.results, i)];
    }
}

/// The rank of the point that was last reported.
pub fn reported_rank(w: &Work) -> Real {
    w.cell[listed(w, w.face.results, w.tables.results)]
}

/// Makes the first `count` unknowns of a real point from the polynomials' own, which are in the cells `place`.
pub fn enter_chart(w: &mut Work, point: usize, count: usize) {
    run_scalar(w, w.face.enter);
    for j in 0..count {
        w.cell[point + REAL_PART + j] = w.cell[listed(w, w.face.entered, j)];
    }
    clear_cells(w, point + imaginary_part(w), w.face.unknowns);
}

/// Makes the first `count` unknowns of a point those that the wish stands for.
pub fn guess_point(w: &mut Work, point: usize, count: usize) {
    for i in 0..w.tables.results {
        let result = w.cell[w.at.wish + i];
        w.cell[w.at.given + i] = if listed(w, w.tables.angles, i) == 0 { result } else { short_way(result) };
    }
    run_scalar(w, w.tables.guess);
    clear_cells(w, w.at.place, w.face.coordinates);
    for j in 0..length(w.tables.guessed) {
        w.cell[w.at.place + j] = w.cell[listed(w, w.tables.guessed.start, j)];
    }
    enter_chart(w, point, count);
}

/// A difference of angles, less its whole turns.
pub fn short_way(difference: Real) -> Real {
    let turns = (min(difference.abs() / (2.0 * HALF_TURN), 1e9) + 0.5) as usize as Real;
    difference - 2.0 * HALF_TURN * if difference < 0.0 { -turns } else { turns }
}

/// From a reported point to the results in some cells, in one of them.
pub fn gap(w: &Work, point: usize, results: usize, i: usize) -> Real {
    let difference = w.cell[results + i] - w.cell[point + mark_part(w) + i];
    if listed(w, w.tables.angles, i) == 0 { difference } else { short_way(difference) }
}

pub fn squared_gap(w: &Work, point: usize, results: usize) -> Real {
    let mut sum = 0.0;
    for i in 0..w.tables.results {
        sum += gap(w, point, results, i) * gap(w, point, results, i);
    }
    sum
}

/// How fast a reported point nears the wish along one freedom: half the squared gap's decrease. The tangent's cell is left
/// with the results' squared speed.
pub fn attraction(w: &mut Work, point: usize, freedom: usize) -> Real {
    clear_cells(w, w.at.heading, w.tables.params);
    clear_cells(w, w.at.tangent, w.face.freedoms);
    w.cell[w.at.tangent + freedom] = 1.0;
    run_scalar(w, w.face.vary);
    let mut pull = 0.0;
    let mut speed = 0.0;
    for i in 0..w.tables.results {
        let slope = w.cell[listed(w, w.face.variations, i)];
        pull += slope * gap(w, point, w.at.wish, i);
        speed += slope * slope;
    }
    w.cell[w.at.tangent + freedom] = speed;
    pull
}
