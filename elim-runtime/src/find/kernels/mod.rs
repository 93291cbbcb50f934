//! The matrix routines that generated formulas call, with pivots chosen at run time and lane by lane.

mod by_columns;
mod by_rows;
mod characteristic;
mod pivoting;

pub use characteristic::characteristic;

use crate::number::Lanes;

/// The matrix whose entries are `values[layout[i][j]]`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gather<V: Lanes, const R: usize, const C: usize>(one: V, values: &[V], layout: &[[u16; C]; R]) -> [[V; C]; R] {
    let mut matrix = [[one; C]; R];
    for (entry, &index) in matrix.as_flattened_mut().iter_mut().zip(layout.as_flattened()) {
        *entry = values.get(usize::from(index)).copied().unwrap_or(one);
    }
    matrix
}

/// The matrix whose entries, row by row, are these `R · C`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rows<V, const R: usize, const C: usize>(entries: &mut [V]) -> &mut [[V; C]; R] {
    entries.as_chunks_mut().0.first_chunk_mut().expect("generated code gives all entries")
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn eliminate<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    sizes: Option<&mut [[V; C]; R]>,
    pivots: usize,
    first: usize,
) {
    if const { V::WIDTH == 1 } {
        by_rows::eliminate_rows(one, matrix, sizes, pivots, first);
    } else {
        by_columns::eliminate(one, matrix, sizes, pivots, first);
    }
}

/// Eliminates the first `pivots` columns. Afterwards rows from `first` on hold, right of those columns, the reduced row
/// echelon form.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn reduce<V: Lanes, const R: usize, const C: usize>(one: V, matrix: &mut [[V; C]; R], pivots: usize, first: usize) {
    eliminate(one, matrix, None, pivots, first);
}

/// [`reduce`], which also follows each entry's size: its rounding error is about the size times the machine epsilon.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn reduce_sized<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    sizes: &mut [[V; C]; R],
    pivots: usize,
    first: usize,
) {
    eliminate(one, matrix, Some(sizes), pivots, first);
}
