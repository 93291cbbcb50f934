//! Runs of the engine's cells, and the steps of its programs. The tables keep every index in range.

use core::cell::Cell;
use core::ops::Range;

use super::{LANES, Lanes, Real, Span, splat};
use crate::memory::{Memory, Table, checked, keep_loop};

impl Span {
    /// Its indices. In C a loop over these is one from `start` up to `end`.
    #[inline(always)]
    pub fn indices(self) -> Range<usize> {
        self.start..self.end
    }
}

/// One step of a program: an operation, where its result goes, and three operands.
#[derive(Clone, Copy)]
pub struct Step {
    pub code: usize,
    pub target: usize,
    pub a: usize,
    pub b: usize,
    pub c: usize,
}

/// A step takes five words.
#[inline(always)]
pub fn step_at(words: Table<u16>, index: usize) -> Step {
    let &[code, target, a, b, c] = checked(words.0.as_chunks().0.get(index));
    Step { code: code.into(), target: target.into(), a: a.into(), b: b.into(), c: c.into() }
}

#[inline(always)]
pub fn word(words: Table<u16>, index: usize) -> usize {
    words[index].into()
}

/// The cells from `start` on, one in each lane.
#[inline(always)]
pub fn load(memory: &Memory<Real>, start: usize) -> Lanes {
    Lanes(*checked(checked(memory.0.get(start..)).first_chunk()))
}

#[inline(always)]
pub fn store(memory: &mut Memory<Real>, start: usize, lanes: Lanes) {
    keep_loop();
    *checked(checked(memory.0.get_mut(start..)).first_chunk_mut()) = lanes.0;
}

/// A run of cells in whole groups of lanes, which others may overlap.
#[inline(always)]
fn groups(cells: &[Cell<Real>], start: usize, count: usize) -> &[[Cell<Real>; LANES]] {
    checked(checked(cells.get(start..)).as_chunks().0.get(..count / LANES))
}

#[inline(always)]
fn read(group: &[Cell<Real>; LANES]) -> Lanes {
    Lanes([group[0].get(), group[1].get(), group[2].get(), group[3].get()])
}

#[inline(always)]
fn write(group: &[Cell<Real>; LANES], lanes: Lanes) {
    keep_loop();
    group.iter().zip(lanes.0).for_each(|(cell, value)| cell.set(value));
}

#[inline(always)]
pub fn clear(memory: &mut Memory<Real>, start: usize, count: usize) {
    checked(memory.0.get_mut(start..start + count)).fill(0.0);
}

/// Subtracts `factor` times a run of whole groups of lanes from one in other memory.
#[inline(always)]
pub fn subtract_multiple(
    to: &mut Memory<Real>,
    target: usize,
    from: &Memory<Real>,
    source: usize,
    count: usize,
    factor: Real,
) {
    let to = groups(Cell::from_mut(&mut *to.0).as_slice_of_cells(), target, count);
    for (to, &from) in to.iter().zip(from.run(source, count).as_chunks().0) {
        write(to, read(to) - Lanes(from) * factor);
    }
}

/// Subtracts from such a run a multiple of another for each lane of `factors`, each `stride` after the last.
#[inline(always)]
pub fn subtract_rows(
    memory: &mut Memory<Real>,
    target: usize,
    source: usize,
    stride: usize,
    count: usize,
    factors: Lanes,
) {
    let (cells, f) = (Cell::from_mut(&mut *memory.0).as_slice_of_cells(), factors.0);
    let row = |k: usize| groups(cells, source + k * stride, count);
    for ((((to, a), b), c), d) in groups(cells, target, count).iter().zip(row(0)).zip(row(1)).zip(row(2)).zip(row(3)) {
        write(to, read(to) - (read(a) * f[0] + read(b) * f[1] + (read(c) * f[2] + read(d) * f[3])));
    }
}

/// Adds `factor` times a run of cells to a row of a matrix, in the columns that some words give.
#[inline(always)]
pub fn scatter(
    matrix: &mut Memory<Real>,
    row: usize,
    cells: &Memory<Real>,
    source: usize,
    words: Table<u16>,
    columns: Span,
    factor: Real,
) {
    let (to, from) = (checked(matrix.0.get_mut(row..)), checked(cells.0.get(source..)));
    for (&column, term) in checked(words.0.get(columns.indices())).iter().zip(from) {
        *checked(to.get_mut(usize::from(column))) += factor * term;
    }
}

/// The scalar product of two runs of whole groups of lanes.
#[inline(always)]
pub fn dot(memory: &Memory<Real>, first: usize, second: usize, count: usize) -> Real {
    let run = |start: usize| checked(memory.0.get(start..start + count)).as_chunks().0.iter().map(|&x| Lanes(x));
    let Lanes(sums) = run(first).zip(run(second)).fold(splat(0.0), |sums, (a, b)| sums + a * b);
    sums[0] + sums[2] + (sums[1] + sums[3])
}
