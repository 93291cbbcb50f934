//! The state of one call.

use super::exact::ExactTier;
use super::tables::{Face, Layout, Span, Tables};
use crate::engine::base::{Complex, Instructions, Lanes, Memory, Real, arbitrary, clear, word};

pub struct Work<'a> {
    pub tables: &'a Tables<'a>,
    pub at: Layout,
    /// The face that is being solved.
    pub face: Face,
    pub cell: Memory<'a, Real>,
    pub register: Memory<'a, Complex>,
    /// A bound on each register's error.
    pub radius: Memory<'a, Lanes>,
    pub instructions: Instructions,
    pub exact: ExactTier<'a>,
    /// The epsilon of the arguments' type, and that of the exact tier's results.
    pub rounding: Real,
    pub exact_rounding: Real,
    /// The shape of the matrix among the cells.
    pub rows: usize,
    pub columns: usize,
    /// The least pivot of the last template, relative to its column.
    pub pivot: Real,
    /// Whether some template's pivots were clear of zero, so that the instance has just the general count of solutions.
    pub regular: bool,
    /// The list of certified points: where it is, how long, and how many solutions it holds with their conjugates.
    pub list: usize,
    pub listed: usize,
    pub counted: usize,
    /// How many candidates the last attempt has left, of which some may stand for no solution.
    pub candidates: usize,
    pub clusters: usize,
    pub answers: usize,
    /// How many nominal solutions are listed, and the status of that list: `SOLVED` if it has all.
    pub nominal: usize,
    pub nominal_status: usize,
    /// Whether some face has needed more than its templates, and whether its list rests on paths and descents.
    pub special: bool,
    pub unproved: bool,
    /// Whether the cost may fall along a face that has infinitely many points, so that the faces say little of the optima.
    pub has_slope: bool,
    /// Whether a point that has been kept may lie on a bound.
    pub on_bound: bool,
    /// Whether the arguments are uncertain, and by how much relative to their sizes.
    pub tolerant: bool,
    pub uncertainty: Real,
    /// Whether all bounds and results have been finite, and there has been room for the answers.
    pub in_range: bool,
    /// Whether the isolated solutions have left no room for any point of a continuum.
    pub is_crowded: bool,
    /// How many arbitrary numbers have been drawn.
    pub seed: usize,
}

/// Entry `i` of the list that starts at a word.
#[inline(always)]
pub fn listed(w: &Work, list: usize, i: usize) -> usize {
    word(w.tables.words, list + i)
}

#[inline(always)]
pub fn length(span: Span) -> usize {
    span.end - span.start
}

/// Where a row of the matrix starts.
#[inline(always)]
pub fn matrix_row(w: &Work, i: usize) -> usize {
    w.at.matrix + i * w.columns
}

/// The next arbitrary number, whose magnitude is from 1/4 to 1.
pub fn draw(w: &mut Work) -> Real {
    w.seed += 1;
    let number = 0.75 * arbitrary(w.seed);
    if number < 0.0 { number - 0.25 } else { number + 0.25 }
}

pub fn copy_cells(w: &mut Work, target: usize, source: usize, count: usize) {
    for i in 0..count {
        w.cell[target + i] = w.cell[source + i];
    }
}

#[inline(always)]
pub fn clear_cells(w: &mut Work, target: usize, count: usize) {
    clear(&mut w.cell, target, count);
}

#[inline(always)]
pub fn swap_cells(w: &mut Work, first: usize, second: usize) {
    let held = w.cell[first];
    w.cell[first] = w.cell[second];
    w.cell[second] = held;
}
