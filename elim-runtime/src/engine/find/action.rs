//! Attempts by template. One gives the action matrix, and each of its eigenvectors a point for each choice of signs.

use crate::engine::base::*;
use crate::engine::certify::count::*;
use crate::engine::kernel::eigenvalues::{eigenvalues, eigenvectors};
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::scalar::run_scalar;
use crate::engine::tables::Finder;
use crate::engine::work::Work;

/// Sets each square root's sign by a bit of `first`, or from lane to lane by those of the numbers after it.
fn set_signs(w: &mut Work, branches: usize, first: usize, stride: usize) {
    for k in 0..branches {
        let mut signs = splat(1.0);
        (0..LANES).for_each(|lane| signs = signs.with_lane(lane, sign_of((first + lane * stride) >> k)));
        w.registers.value[w.at.signs + k] = complex(signs, splat(0.0));
    }
}

/// Lifts the lanes to points, which become the candidates with the numbers from `first` up to `end`.
fn lift(w: &mut Work, program: Span, results: usize, first: usize, end: usize) {
    w.run(program);
    w.adopt_point(results);
    (0..LANES.min(end - first)).for_each(|lane| w.store_lane(lane, w.candidates.start + first + lane));
}

/// Reads each candidate that is not certified from its eigenvector, by one of the finder's programs.
fn read_candidates(w: &mut Work, branches: usize, program: Span, results: usize) {
    let (count, patterns) = (w.candidates.len() >> branches, 1 << branches);
    for first in (0..count).step_by(LANES) {
        let is_wanted = |start: Point| (first..count.min(first + LANES)).any(|i| !w.points.is_certified(start + i));
        if (0..patterns).any(|pattern| is_wanted(w.candidates.start + pattern * count)) {
            eigenvectors(&w.matrix, &mut w.eigen, first, count, &mut w.registers.value, w.at.vector);
            for pattern in 0..patterns {
                set_signs(w, branches, pattern, 0);
                lift(w, program, results, pattern * count + first, pattern * count + count);
            }
        }
    }
}

/// Fills the list of candidates for the parameters in the cells. It overwrites the registers.
fn find(w: &mut Work, finder: &Finder) {
    (0..w.tables.chart_count).for_each(|i| w.cell[w.at.chart + i] = w.draw());
    w.matrix.pivot = 1.0;
    run_scalar(w, finder.coefficients);
    run_scalar(w, finder.template);
    let (patterns, mut count) = (1 << finder.branches, usize::from(finder.order == 0));
    if finder.order > 0 && w.matrix.pivot > EPSILON * EPSILON {
        count = eigenvalues(&mut w.matrix, &mut w.eigen, finder.order, finder.zeros, finder.poles);
    }
    w.candidates.end = w.candidates.start + patterns * count;
    w.candidates.indices().for_each(|point| w.points.facts[point].proof = Proof::Lacking);
    if finder.order > 0 {
        return read_candidates(w, finder.branches, finder.lift, finder.lifted);
    }
    for first in (0..patterns).step_by(LANES) {
        set_signs(w, finder.branches, first, 1);
        lift(w, finder.lift, finder.lifted, first, patterns);
    }
}

/// The finder for the attempt with this number. They take turns.
fn finder_number(w: &Work, number: usize) -> usize {
    w.face.finders.start + remainder(number, w.face.finders.len())
}

/// Fills the list of candidates as the attempt with this number does, and certifies none. Returns whether each eigenvalue is
/// real or has met its conjugate, as those that have converged do.
pub fn find_points(w: &mut Work, number: usize) -> bool {
    let tables = w.tables;
    let finder = &tables.finders[finder_number(w, number)];
    find(w, finder);
    if finder.order == 0 {
        return true;
    }
    let (values, mut paired) = (&w.eigen.values, finder.zeros + finder.poles);
    for i in 0..w.candidates.len() >> finder.branches {
        paired += if values.im[i].abs() <= SNAP_UP_TO * values.re[i].abs() { 1 } else { 2 };
    }
    paired == finder.order
}

/// One more attempt to list all solutions for the parameters in the cells.
pub fn attempt(w: &mut Work, number: usize) {
    if !w.face.finders.is_empty() {
        find_points(w, number);
        certify_found(w, number);
    }
}

/// The part of that attempt which follows `find_points`.
pub fn certify_found(w: &mut Work, number: usize) {
    let tables = w.tables;
    let finder = &tables.finders[finder_number(w, number)];
    w.regular |= w.matrix.pivot > CLEAR_PIVOT + w.uncertainty;
    clear(&mut w.points.units, 0, w.face.unknowns);
    certify_candidates(w);
    // Where many are missing, the template has failed, and not the reading.
    let is_near = w.counted < w.face.solutions && 4 * w.counted >= 3 * w.face.solutions;
    if !finder.relift.is_empty() && is_near && w.regular {
        read_candidates(w, finder.branches, finder.relift, finder.relifted);
        certify_candidates(w);
    }
}

/// Goes on from the attempt with number `first`. Returns whether the list has all solutions, with nothing beside them.
pub fn attempts(w: &mut Work, first: usize) -> bool {
    let (finders, mut idle) = (w.face.finders.len(), 0);
    for number in first..ATTEMPTS {
        // Once each finder has added nothing, other arbitrary numbers seldom help.
        if is_proved(w) || idle > 1 && idle >= finders || number >= finders && w.tables.chart_count == 0 {
            break;
        }
        let before = w.counted;
        attempt(w, number);
        idle = if w.counted > before { 0 } else { idle + 1 };
    }
    is_proved(w)
}
