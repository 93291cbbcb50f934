//! The matrix routines that generated formulas call, with pivots chosen at run time and lane by lane.

mod by_columns;
mod by_rows;
mod pivoting;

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
        by_rows::eliminate(one, matrix, sizes, pivots, first);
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

/// Leaves in row 0 the lower coefficients, ascending, of the monic characteristic polynomial, by way of the Hessenberg
/// form. Formulas that call this never run on vectors.
pub fn characteristic<V: Lanes, const R: usize>(one: V, a: &mut [[V; R]; R]) {
    let zero = one.number(0.0);
    for k in 1..R {
        let row = by_rows::best(&a.map(|row| row[k - 1].abs()), k);
        a.swap(k, row);
        a.iter_mut().for_each(|entries| entries.swap(k, row));
        let pivot = a[k][k - 1];
        for i in k + 1..R {
            let factor = V::select(zero.at_least(pivot.abs()), zero, a[i][k - 1] / pivot);
            let upper = a[k];
            a[i].iter_mut().zip(upper).skip(k).for_each(|(entry, above)| *entry = *entry - factor * above);
            a.iter_mut().for_each(|entries| entries[k] = entries[k] + factor * entries[i]);
        }
    }
    // Row k holds the polynomial of the leading k × k block.
    let mut leading = [[zero; R]; R];
    let mut next = [zero; R];
    for k in 0..R {
        next[k] = one;
        leading[k] = next;
        next = core::array::from_fn(|j| next.get(j.wrapping_sub(1)).copied().unwrap_or(zero));
        let mut chain = one;
        for i in (0..k + 1).rev() {
            let Some((row, block)) = a.get(i).zip(leading.get(i)) else { break };
            next.iter_mut().zip(block).for_each(|(sum, &term)| *sum = *sum - chain * row[k] * term);
            chain = chain * row.get(i.wrapping_sub(1)).copied().unwrap_or(zero);
        }
    }
    a[0] = next;
}
