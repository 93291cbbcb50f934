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
fn lift(w: &mut Work, finder: Finder, first: usize, end: usize) {
    run(w, finder.lift);
    adopt_point(w, finder.lifted);
    for lane in 0..LANES {
        if first + lane < end {
            let point = nth_point(w, w.at.candidates, first + lane);
            store_lane(w, lane, point);
            w.cell[point + STATE] = 0.0;
        }
    }
}

/// Fills the list of candidates for the parameters in the cells. It overwrites the registers.
pub fn find(w: &mut Work, finder: Finder) {
    for i in 0..w.tables.chart_count {
        w.cell[w.at.chart + i] = draw(w);
    }
    w.pivot = 1.0;
    run_scalar(w, finder.template);
    let n = finder.order;
    let patterns = 1 << finder.branches;
    w.candidates = 0;
    if n == 0 {
        w.candidates = patterns;
        for first in (0..patterns).step_by(LANES) {
            set_signs(w, finder.branches, first, 1);
            lift(w, finder, first, patterns);
        }
    } else if w.pivot > EPSILON * EPSILON {
        let count = eigenvalues(w, finder);
        w.candidates = patterns * count;
        for first in (0..count).step_by(LANES) {
            eigenvectors(w, n, first, count);
            for pattern in 0..patterns {
                set_signs(w, finder.branches, pattern, 0);
                lift(w, finder, pattern * count + first, pattern * count + count);
            }
        }
    }
}
