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
    let (mut best, mut rows, mut row) = (-one, one.number(f64::from(first as u16)), first);
    for (i, &score) in scores.iter().enumerate().skip(first) {
        let better = score.above(best);
        best = best.max(score);
        rows = V::select(better, one.number(f64::from(i as u16)), rows);
        row = core::hint::select_unpredictable(V::any(better), i, row);
    }
    (rows, row)
}

/// In a vector, where each row is the one that [`best_rows`] chose.
type Chosen<V, const R: usize> = [<V as Lanes>::Mask; R];

/// The row that [`best_rows`] chose, from column `start` on, and row `k`, which is to take its place. A single system's rows
/// are swapped here. Those in a vector wait for [`clear`], which writes them anyway.
#[inline(always)]
fn raise<V: Lanes, const R: usize, const C: usize>(
    matrix: &mut [[V; C]; R],
    (k, start): (usize, usize),
    (chosen, row): (&Chosen<V, R>, usize),
) -> [[V; C]; 2] {
    let (k, row) = (k.min(R - 1), row.min(R - 1));
    let mut pivot = matrix[if V::WIDTH == 1 { row } else { k }];
    let displaced = matrix[k];
    if V::WIDTH == 1 {
        matrix[row] = displaced;
    } else {
        for (j, entry) in pivot.iter_mut().enumerate().skip(start) {
            for i in k + 1..R {
                *entry = V::select(chosen[i], matrix[i][j], *entry);
            }
        }
    }
    [pivot, displaced]
}

/// Subtracts from a row the multiple of the pivot row that clears column `k`, updating columns from `start` on. Rows come
/// with their sizes. Where `chosen`, the `displaced` row stands in for the row.
#[inline(always)]
fn clear<V: Lanes, const C: usize, const SIZED: bool>(
    [row, sizes]: [&mut [V; C]; 2],
    [pivot, displaced]: [[&[V; C]; 2]; 2],
    chosen: V::Mask,
    (k, start): (usize, usize),
) {
    let (k, is_vector) = (k.min(C - 1), V::WIDTH > 1);
    let factor = if is_vector { V::select(chosen, displaced[0][k], row[k]) } else { row[k] };
    let factor_size = if is_vector { V::select(chosen, displaced[1][k], sizes[k]) } else { sizes[k] };
    for j in start..C {
        row[j] =
            if is_vector { V::select(chosen, displaced[0][j], row[j]) } else { row[j] }.sub_mul(factor, pivot[0][j]);
        if SIZED {
            let size = if is_vector { V::select(chosen, displaced[1][j], sizes[j]) } else { sizes[j] };
            sizes[j] = size.max((factor.abs() * pivot[1][j]).max(factor_size * pivot[0][j].abs()));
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
        let ((rows, row), mut chosen) = (best_rows(one, &scores, k), [one.never(); R]);
        for i in k + 1..R {
            if V::WIDTH > 1 {
                chosen[i] = one.number(0.5).above((rows - one.number(f64::from(i as u16))).abs());
                weights[i][0] = V::select(chosen[i], weights[k][0], weights[i][0]);
            }
        }
        raise(&mut weights, (k, 1), (&chosen, row));
        let [mut pivot, displaced] = raise(matrix, (k, k), (&chosen, row));
        let [mut pivot_sizes, displaced_sizes] =
            if SIZED { raise(sizes, (k, k), (&chosen, row)) } else { [[one; C]; 2] };
        let (inverse, size) = (one / pivot[k], pivot_sizes[k]);
        let start = if V::WIDTH == 1 && C <= WHOLE_ROWS_UP_TO { 0 } else { k + 1 };
        for j in start..C {
            pivot[j] = pivot[j] * inverse;
            if SIZED {
                pivot_sizes[j] = pivot_sizes[j].max(size * pivot[j].abs()) * inverse.abs();
            }
        }
        for i in first.min(k)..R {
            let extent = if SIZED { sizes[i][k] } else { matrix[i][k].abs() };
            if i != k && (R <= DENSE_UP_TO || V::any(chosen[i] | !one.number(0.0).at_least(extent))) {
                let rows = [[&pivot, &pivot_sizes], [&displaced, &displaced_sizes]];
                clear::<V, C, SIZED>([&mut matrix[i], &mut sizes[i]], rows, chosen[i], (k, start));
            }
        }
        matrix[k] = pivot;
        if SIZED {
            sizes[k] = pivot_sizes;
        }
    }
}

/// Eliminates the first `pivots` columns. Afterwards rows from `first` on hold, right of those columns, the reduced row
/// echelon form.
#[inline(always)]
pub fn reduce<V: Lanes, const R: usize, const C: usize>(one: V, matrix: &mut [[V; C]; R], pivots: usize, first: usize) {
    eliminate::<V, R, C, false>(one, matrix, &mut [[one; C]; R], pivots, first);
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
