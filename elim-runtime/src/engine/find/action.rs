//! One attempt: the template gives the action matrix, and each of its eigenvectors a point for each choice of signs.

use super::eigenvalues::*;
use crate::engine::base::*;
use crate::engine::certify::points::*;
use crate::engine::program::complex::*;
use crate::engine::program::scalar::run_scalar;
use crate::engine::program::tables::*;
use crate::engine::program::work::*;

/// Sets each square root's sign by a bit of `first`, or from lane to lane by those of the numbers after it.
fn set_signs(w: &mut Work, branches: usize, first: usize, stride: usize) {
    for k in 0..branches {
        let mut signs = splat(1.0);
        for lane in 0..LANES {
            signs = signs.with_lane(lane, if ((first + lane * stride) >> k) % 2 == 1 { -1.0 } else { 1.0 });
        }
        w.register[w.at.signs + k] = complex(signs, splat(0.0));
    }
}

/// Lifts the lanes to points, which become the candidates from `first` up to `end`.
fn lift(w: &mut Work, program: Span, results: usize, first: usize, end: usize) {
    run(w, program);
    adopt_point(w, results);
    for lane in 0..LANES.min(end - first) {
        store_lane(w, lane, nth_point(w, w.at.candidates, first + lane));
    }
}

/// Whether a candidate is not certified, among the first `count` from `first` on for each choice of signs.
fn has_open_lane(w: &Work, first: usize, count: usize) -> bool {
    for start in (0..w.candidates).step_by(count) {
        for i in first..count.min(first + LANES) {
            if w.cell[nth_point(w, w.at.candidates, start + i) + STATE] <= 0.0 {
                return true;
            }
        }
    }
    false
}

/// Reads each candidate that is not certified from its eigenvector, by one of the finder's programs.
pub fn read_candidates(w: &mut Work, finder: Finder, program: Span, results: usize) {
    let count = w.candidates >> finder.branches;
    for first in (0..count).step_by(LANES) {
        if has_open_lane(w, first, count) {
            eigenvectors(w, finder.order, first, count);
            for pattern in 0..1 << finder.branches {
                set_signs(w, finder.branches, pattern, 0);
                lift(w, program, results, pattern * count + first, pattern * count + count);
            }
        }
    }
}

/// Fills the list of candidates for the parameters in the cells. It overwrites the registers.
pub fn find(w: &mut Work, finder: Finder) {
    for i in 0..w.tables.chart_count {
        w.cell[w.at.chart + i] = draw(w);
    }
    w.pivot = 1.0;
    run_scalar(w, finder.coefficients);
    run_scalar(w, finder.template);
    let patterns = 1 << finder.branches;
    w.candidates = 0;
    if finder.order == 0 {
        w.candidates = patterns;
    } else if w.pivot > EPSILON * EPSILON {
        w.candidates = patterns * eigenvalues(w, finder);
    }
    for i in 0..w.candidates {
        let point = nth_point(w, w.at.candidates, i);
        w.cell[point + STATE] = 0.0;
    }
    if finder.order > 0 {
        read_candidates(w, finder, finder.lift, finder.lifted);
        return;
    }
    for first in (0..patterns).step_by(LANES) {
        set_signs(w, finder.branches, first, 1);
        lift(w, finder.lift, finder.lifted, first, patterns);
    }
}
