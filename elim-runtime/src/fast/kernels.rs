//! The matrix routines that generated formulas call, with pivots chosen at run time and lane by lane.

use crate::Lanes;

/// The most columns at which updating whole rows, a loop of fixed length, is quicker than skipping the finished columns.
const WHOLE_ROWS_UP_TO: usize = 24;
/// The most rows at which looking for zeros costs more than it saves.
const DENSE_UP_TO: usize = 12;

/// The matrix whose entries are `values[layout[i][j]]`.
#[inline(always)]
pub fn gather<V: Lanes, const R: usize, const C: usize>(one: V, values: &[V], layout: &[[u16; C]; R]) -> [[V; C]; R] {
    let mut matrix = [[one; C]; R];
    for (entry, &index) in matrix.as_flattened_mut().iter_mut().zip(layout.as_flattened()) {
        *entry = values.get(usize::from(index)).copied().unwrap_or(one);
    }
    matrix
}

/// For each row from `first` on, the lanes in which it has the highest score.
#[inline(always)]
fn best_rows<V: Lanes, const R: usize>(one: V, scores: &[V; R], first: usize) -> (V, usize) {
    let (mut best, mut rows, mut row) = (-one, one.number(first as f64), first);
    for (i, &score) in scores.iter().enumerate().skip(first) {
        let better = score.above(best);
        best = best.max(score);
        rows = V::select(better, one.number(i as f64), rows);
        row = core::hint::select_unpredictable(V::any(better), i, row);
    }
    (rows, row)
}

/// Swaps row `k` with the row that [`best_rows`] chose, from column `start` on.
#[inline(always)]
fn swap_rows<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    k: usize,
    (rows, row): (V, usize),
    start: usize,
) {
    if V::WIDTH == 1 {
        if k < R && row < R {
            matrix.swap(k, row);
        }
        return;
    }
    let Some(([.., upper], lower)) = matrix.split_at_mut_checked(k + 1) else { return };
    for (i, lower) in (k + 1..).zip(lower) {
        let chosen = one.number(0.5).above((rows - one.number(i as f64)).abs());
        for j in start..C {
            (upper[j], lower[j]) = (V::select(chosen, lower[j], upper[j]), V::select(chosen, upper[j], lower[j]));
        }
    }
}

/// Subtracts from `row` the multiple of the `pivot` row that clears column `k`, updating columns from `start` on.
#[inline(always)]
fn clear<V: Lanes, const C: usize, const SIZED: bool>(
    row: [&mut [V; C]; 2],
    pivot: [&[V; C]; 2],
    k: usize,
    start: usize,
) {
    let [row, sizes] = row;
    let (Some(&factor), Some(&factor_size)) = (row.get(k), sizes.get(k)) else { return };
    for j in start..C {
        row[j] = pivot[0][j].mul_add(-factor, row[j]);
        if SIZED {
            sizes[j] = sizes[j].max((factor.abs() * pivot[1][j]).max(factor_size * pivot[0][j].abs()));
        }
    }
}

/// Gaussian elimination. A size follows the largest contribution to an entry's error, not the sum of them all: the sum
/// would grow exponentially with the steps, and true errors do not.
#[inline(always)]
fn eliminate<V: Lanes, const R: usize, const C: usize, const SIZED: bool>(
    one: V,
    matrix: &mut [[V; C]; R],
    sizes: &mut [[V; C]; R],
    pivots: usize,
    first: usize,
) {
    // Pivots are compared relative to their rows, so that scaling an equation changes nothing.
    let mut weights = [[one]; R];
    for (weight, row) in weights.iter_mut().zip(&*matrix) {
        let mut total = one.tiny();
        for entry in row.iter().take(pivots.max(C - 1)) {
            total = total + entry.abs();
        }
        *weight = [one / total];
    }
    for k in 0..pivots.min(R).min(C) {
        let mut scores = [one; R];
        for i in k..R {
            scores[i] = matrix[i][k].abs() * weights[i][0];
        }
        let best = best_rows(one, &scores, k);
        swap_rows(one, matrix, k, best, k);
        swap_rows(one, &mut weights, k, best, 0);
        if SIZED {
            swap_rows(one, sizes, k, best, k);
        }
        let (mut pivot, mut pivot_sizes) = (matrix[k], sizes[k]);
        let (inverse, size) = (one / pivot[k], pivot_sizes[k]);
        let start = if V::WIDTH == 1 && C <= WHOLE_ROWS_UP_TO { 0 } else { k + 1 };
        for j in start..C {
            pivot[j] = pivot[j] * inverse;
            pivot_sizes[j] = pivot_sizes[j].max(size * pivot[j].abs()) * inverse.abs();
        }
        (matrix[k], sizes[k]) = (pivot, pivot_sizes);
        for i in (first.min(k)..R).filter(|&i| i != k) {
            let extent = if SIZED { sizes[i][k] } else { matrix[i][k].abs() };
            if R <= DENSE_UP_TO || V::any(!one.number(0.0).at_least(extent)) {
                clear::<V, C, SIZED>([&mut matrix[i], &mut sizes[i]], [&pivot, &pivot_sizes], k, start);
            }
        }
    }
}

/// Eliminates the first `pivots` columns. Afterwards rows from `first` on hold, right of those columns, the reduced row
/// echelon form.
#[inline(always)]
pub fn reduce<V: Lanes, const R: usize, const C: usize>(one: V, matrix: &mut [[V; C]; R], pivots: usize, first: usize) {
    let mut unused = *matrix;
    eliminate::<V, R, C, false>(one, matrix, &mut unused, pivots, first);
}

/// [`reduce`], which also follows each entry's size: its rounding error is about the size times the machine epsilon.
#[inline(always)]
pub fn reduce_sized<V: Lanes, const R: usize, const C: usize>(
    one: V,
    matrix: &mut [[V; C]; R],
    sizes: &mut [[V; C]; R],
    pivots: usize,
    first: usize,
) {
    eliminate::<V, R, C, true>(one, matrix, sizes, pivots, first);
}

/// Leaves in row 0 the lower coefficients, ascending, of the monic characteristic polynomial, by way of the Hessenberg
/// form. Formulas that call this never run on vectors.
pub fn characteristic<V: Lanes, const R: usize>(one: V, a: &mut [[V; R]; R]) {
    let zero = one.number(0.0);
    for k in 1..R {
        let row = best_rows(one, &a.map(|row| row[k - 1].abs()), k).1.min(R - 1);
        a.swap(k, row);
        a.iter_mut().for_each(|entries| entries.swap(k, row));
        let pivot = a[k][k - 1];
        for i in k + 1..R {
            let factor = V::select(zero.at_least(pivot.abs()), zero, a[i][k - 1] / pivot);
            for j in k..R {
                a[i][j] = a[i][j] - factor * a[k][j];
            }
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
