//! Arrays that answer any index. The tables keep every index in range; a spare entry for the others keeps panics out of
//! the program.

use core::fmt::{self, Debug, Formatter};
use core::ops::{Index, IndexMut};

use super::Real;

/// Work space.
pub struct Memory<'a, T> {
    cells: &'a mut [T],
    spare: T,
}

impl<'a, T> Memory<'a, T> {
    pub fn new(cells: &'a mut [T], spare: T) -> Self {
        Self { cells, spare }
    }
}

impl<T> Index<usize> for Memory<'_, T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        debug_assert!(index < self.cells.len());
        self.cells.get(index).unwrap_or(&self.spare)
    }
}

impl<T> IndexMut<usize> for Memory<'_, T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        debug_assert!(index < self.cells.len());
        self.cells.get_mut(index).unwrap_or(&mut self.spare)
    }
}

/// Constants.
#[derive(Clone, Copy)]
pub struct Table<'a, T>(&'a [T]);

impl<'a, T> Table<'a, T> {
    pub const fn new(entries: &'a [T]) -> Self {
        Self(entries)
    }

    pub fn entries(self) -> &'a [T] {
        self.0
    }
}

impl<T> Default for Table<'_, T> {
    fn default() -> Self {
        Self::new(&[])
    }
}

/// As generated code spells it.
impl<T: Debug> Debug for Table<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Table::new(&{:?})", self.0)
    }
}

#[inline(always)]
pub fn entry<T: Copy + Default>(table: Table<T>, index: usize) -> T {
    table.0.get(index).copied().unwrap_or_default()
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
    let &[code, target, a, b, c] = words.0.as_chunks().0.get(index).unwrap_or(&[0; 5]);
    Step { code: code.into(), target: target.into(), a: a.into(), b: b.into(), c: c.into() }
}

#[inline(always)]
pub fn word(words: Table<u16>, index: usize) -> usize {
    entry(words, index).into()
}

/// Subtracts `factor` times a run of cells from another, which it does not overlap.
#[inline(always)]
pub fn subtract_multiple(memory: &mut Memory<Real>, target: usize, source: usize, count: usize, factor: Real) {
    if let Ok([to, from]) = memory.cells.get_disjoint_mut([target..target + count, source..source + count]) {
        let ((to, to_rest), (from, from_rest)) = (to.as_chunks_mut::<4>(), from.as_chunks::<4>());
        for (to, from) in to.iter_mut().zip(from) {
            *to = [
                to[0] - factor * from[0],
                to[1] - factor * from[1],
                to[2] - factor * from[2],
                to[3] - factor * from[3],
            ];
        }
        for (to, from) in to_rest.iter_mut().zip(from_rest).take(3) {
            *to -= factor * from;
        }
    }
}

/// The scalar product of two runs of cells.
#[inline(always)]
pub fn dot(memory: &Memory<Real>, first: usize, second: usize, count: usize) -> Real {
    let run = |start: usize| memory.cells.get(start..start + count).unwrap_or_default().as_chunks::<4>();
    let (((a, a_rest), (b, b_rest)), mut sums) = ((run(first), run(second)), [0.0; 4]);
    for (a, b) in a.iter().zip(b) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    a_rest.iter().zip(b_rest).fold(sums[0] + sums[2] + (sums[1] + sums[3]), |sum, (a, b)| sum + a * b)
}
