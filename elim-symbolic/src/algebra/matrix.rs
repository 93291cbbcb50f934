//! Dense matrices over a field, as vectors of rows.

use super::Field;
use crate::{Budget, Result};

/// `target -= factor · source`, from column `start` on.
pub(crate) fn subtract<F: Field>(
    target: &mut [F],
    factor: &F,
    source: &[F],
    start: usize,
    budget: &Budget,
) -> Result<()> {
    // The loop is on indices because the macro runs unoptimised, where iterators cost several times as much.
    let (factor, width, mut column, mut products) = (factor.negated(), source.len(), start, 0);
    while column < width {
        if !source[column].vanishes() {
            target[column].add_product(&factor, &source[column]);
            products += 1;
        }
        column += 1;
    }
    budget.spend(1 + products * factor.cost() / F::DENSE_GAIN.max(2) + (width - start) / 16)
}

/// Gauss–Jordan elimination on the first `columns` columns. Returns the pivot column of each leading row.
pub fn reduce<F: Field>(rows: &mut [Vec<F>], columns: usize, budget: &Budget) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].vanishes()) else { continue };
        rows[rank..=found].rotate_right(1);
        let inverse = rows[rank][column].inverse();
        let pivot = Vec::from_iter(rows[rank].iter().map(|entry| entry.times(&inverse)));
        for (i, row) in rows.iter_mut().enumerate() {
            if i != rank && !row[column].vanishes() {
                let factor = row[column].clone();
                subtract(row, &factor, &pivot, column, budget)?;
            }
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    Ok(pivots)
}

/// The characteristic polynomial, monic and ascending, by way of the Hessenberg form.
pub fn characteristic<F: Field>(mut a: Vec<Vec<F>>, budget: &Budget) -> Result<Vec<F>> {
    let n = a.len();
    for k in 1..n {
        let Some(found) = (k..n).find(|&i| !a[i][k - 1].vanishes()) else { continue };
        a.swap(k, found);
        a.iter_mut().for_each(|row| row.swap(k, found));
        let inverse = a[k][k - 1].inverse();
        for i in k + 1..n {
            let factor = a[i][k - 1].times(&inverse);
            if !factor.vanishes() {
                let (above, below) = a.split_at_mut(i);
                subtract(&mut below[0], &factor, &above[k], k - 1, budget)?;
                a.iter_mut().for_each(|row| row[k] = row[k].plus(&factor.times(&row[i])));
            }
        }
    }
    let mut leading = vec![vec![F::integer(1)]];
    for k in 0..n {
        let mut next = [&[F::integer(0)], &leading[k][..]].concat();
        let mut chain = F::integer(1);
        for i in (0..=k).rev() {
            subtract(&mut next, &chain.times(&a[i][k]), &leading[i], 0, budget)?;
            if i > 0 {
                chain = chain.times(&a[i][i - 1]);
            }
        }
        leading.push(next);
    }
    Ok(leading.swap_remove(n))
}
