//! A point's results as the user declared them, and their distance from the wish.

use crate::engine::base::*;
use crate::engine::kernel::points::Point;
use crate::engine::scalar::run_scalar;
use crate::engine::work::Work;

const HALF_TURN: Real = core::f64::consts::PI;

/// Computes a real point's results, which become its marks, and its rank.
pub fn report(w: &mut Work, point: Point) {
    (0..w.face.unknowns).for_each(|j| w.cell[w.at.place + j] = w.points.at(point, j).re);
    run_scalar(w, w.face.report);
    (0..w.tables.results).for_each(|i| w.points.at_mut(point, i).mark = w.scalar(w.face.results, i));
    w.points.facts[point].rank = w.scalar(w.face.results, w.tables.results);
}

/// Makes a real point's results the wish.
pub fn wish_for(w: &mut Work, point: Point) {
    report(w, point);
    (0..w.tables.results).for_each(|i| w.cell[w.at.wish + i] = w.points.at(point, i).mark);
}

/// Makes the first `count` unknowns of a real point from the polynomials' own, which are in the cells `place`.
pub fn enter_chart(w: &mut Work, point: Point, count: usize) {
    run_scalar(w, w.face.enter);
    (0..count).for_each(|j| w.points.at_mut(point, j).re = w.scalar(w.face.entered, j));
    (0..w.face.unknowns).for_each(|j| w.points.at_mut(point, j).im = 0.0);
}

/// A difference of angles, less its whole turns.
pub fn short_way(difference: Real) -> Real {
    let turns = (min(difference.abs() / (2.0 * HALF_TURN), 1e9) + 0.5) as usize as Real;
    difference - 2.0 * HALF_TURN * if difference < 0.0 { -turns } else { turns }
}

/// A value or a difference of one result, less whole turns if that is an angle.
fn reduced(w: &Work, result: usize, value: Real) -> Real {
    if w.listed(w.tables.angles, result) == 0 { value } else { short_way(value) }
}

/// Makes the first `count` unknowns of a real point those that the wish stands for.
pub fn guess_point(w: &mut Work, point: Point, count: usize) {
    (0..w.tables.results).for_each(|i| w.cell[w.at.given + i] = reduced(w, i, w.cell[w.at.wish + i]));
    run_scalar(w, w.tables.guess);
    clear(&mut w.cell, w.at.place, w.face.coordinates);
    (0..w.tables.guessed.len()).for_each(|j| w.cell[w.at.place + j] = w.scalar(w.tables.guessed.start, j));
    enter_chart(w, point, count);
    w.points.make_real(point);
}

/// From a reported point to the wish, in one result.
fn gap(w: &Work, point: Point, result: usize) -> Real {
    reduced(w, result, w.cell[w.at.wish + result] - w.points.at(point, result).mark)
}

pub fn squared_gap(w: &Work, point: Point) -> Real {
    let mut sum = 0.0;
    (0..w.tables.results).for_each(|i| sum += gap(w, point, i) * gap(w, point, i));
    sum
}

/// The same from one reported point to another.
pub fn squared_step(w: &Work, from: Point, to: Point) -> Real {
    let mut sum = 0.0;
    for i in 0..w.tables.results {
        let step = reduced(w, i, w.points.at(to, i).mark - w.points.at(from, i).mark);
        sum += step * step;
    }
    sum
}

/// How the results of the point that was last reported change along one freedom.
pub struct Attraction {
    /// Half the decrease of their squared gap.
    pub pull: Real,
    pub speed: Real,
}

pub fn attraction(w: &mut Work, point: Point, freedom: usize) -> Attraction {
    clear(&mut w.cell, w.at.heading, w.tables.params);
    clear(&mut w.cell, w.at.tangent, w.face.freedoms);
    w.cell[w.at.tangent + freedom] = 1.0;
    run_scalar(w, w.face.vary);
    let (mut pull, mut sum) = (0.0, 0.0);
    for i in 0..w.tables.results {
        let slope = w.scalar(w.face.variations, i);
        (pull, sum) = (pull + slope * gap(w, point, i), sum + slope * slope);
    }
    Attraction { pull, speed: sqrt(sum) }
}
