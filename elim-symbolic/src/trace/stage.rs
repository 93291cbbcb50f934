//! One matrix of a template: multiples of earlier polynomials, whose reduction gives some new ones.

use std::collections::BTreeSet;

use super::reduction::{ByMonomial, Multiple, terms};
use super::{Round, TAG};
use crate::algebra::{Field, First, Monomial, Poly, matrix};
use crate::{Budget, Result};

pub struct Stage {
    /// The rows, of which none can be left out.
    pub multiples: Vec<Multiple>,
    /// The indices of the polynomials that it gives, and what they come out multiplied by.
    pub results: Vec<usize>,
    pub tag: Monomial,
    /// The monomials that are eliminated on the way, then the results' leading ones, then their others. Any monomial
    /// beyond these vanishes with the first.
    pub columns: Vec<Monomial>,
}

/// The multiples' coefficients at some monomials.
pub fn sampled(polys: &[Poly<First>], multiples: &[Multiple], columns: &[Monomial]) -> Vec<Vec<First>> {
    let index = ByMonomial::from_iter(columns.iter().copied().zip(0..));
    let row = |&multiple: &Multiple| {
        let mut row = vec![First::integer(0); columns.len()];
        for (monomial, coefficient) in terms(polys, multiple) {
            index.get(&monomial).into_iter().for_each(|&j: &usize| row[j] = coefficient);
        }
        row
    };
    multiples.iter().map(row).collect()
}

/// The monomials of some multiples that are not among `columns`, descending.
pub fn outside(polys: &[Poly<First>], multiples: &[Multiple], columns: &[Monomial]) -> Vec<Monomial> {
    let mut all = ByMonomial::from_iter(multiples.iter().flat_map(|&row| terms(polys, row)));
    columns.iter().for_each(|monomial| _ = all.remove(monomial));
    let mut monomials = Vec::from_iter(all.into_keys());
    monomials.sort_unstable_by(|a, b| b.cmp(a));
    monomials
}

/// A reduced basis of those combinations of some polynomials that hold only the first `variables` variables.
pub fn free_of_others(
    polys: &[Poly<First>],
    indices: &[usize],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Poly<First>>> {
    let rows = Vec::from_iter(indices.iter().map(|&i| (Monomial::ONE, i)));
    let is_kept = |monomial: &Monomial| monomial.powers().all(|power| power.0 < variables);
    let mut columns = outside(polys, &rows, &[]);
    columns.sort_by_key(is_kept);
    let mut rows = sampled(polys, &rows, &columns);
    let pivots = matrix::reduce(&mut rows, columns.len(), budget)?;
    let kept = pivots.into_iter().zip(rows).filter(|(pivot, _)| is_kept(&columns[*pivot]));
    Ok(kept.map(|(_, row)| columns.iter().copied().zip(row).collect()).collect())
}

/// Gaussian elimination without back-substitution. Returns the pivot column of each leading row.
fn echelon(rows: &mut [Vec<First>], columns: usize, budget: &Budget) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].vanishes()) else { continue };
        rows[rank..=found].rotate_right(1);
        let (above, below) = rows.split_at_mut(rank + 1);
        let inverse = above[rank][column].inverse();
        for row in below.iter_mut().filter(|row| !row[column].vanishes()) {
            let factor = row[column].times(&inverse);
            matrix::subtract(row, &factor, &above[rank], column, budget)?;
        }
        pivots.push(column);
    }
    Ok(pivots)
}

impl Stage {
    /// Selects what it takes to get `results` from the round that has made them.
    pub fn new(polys: &[Poly<First>], round: &Round, results: Vec<usize>, budget: &Budget) -> Result<Self> {
        let tag = if round.tagged { Monomial::variable(TAG) } else { Monomial::ONE };
        let leads = Vec::from_iter(results.iter().map(|&i| polys[i].lead().without(TAG).times(tag)));
        let tails =
            BTreeSet::from_iter(results.iter().flat_map(|&i| terms(polys, (tag, i)).rev().skip(1).map(|term| term.0)));
        let kept = Vec::from_iter(leads.iter().copied().chain(tails.into_iter().rev()));
        let candidates = round.multiples(polys, &leads);
        let count = candidates.len();

        // A random combination of the results needs every row that one of them needs. In this order of monomials the
        // matrix is nearly triangular.
        let mut decisive = [&outside(polys, &candidates, &kept)[..], &leads].concat();
        decisive.sort_unstable_by(|a, b| b.cmp(a));
        budget.spend(decisive.len() * count / 4)?;
        let rows = sampled(polys, &candidates, &decisive);
        let weight =
            |j: usize| if leads.contains(&decisive[j]) { First::random(1 << 58 | j as u64) } else { First::integer(0) };
        let transposed = (0..decisive.len()).map(|j| rows.iter().map(|row| row[j]).chain([weight(j)]).collect());
        let mut system: Vec<Vec<First>> = transposed.collect();
        let pivots = echelon(&mut system, count, budget)?;
        let mut weights = vec![First::integer(0); count];
        for (row, &pivot) in system.iter().zip(&pivots).rev() {
            let rest = (pivot + 1..count).fold(row[count], |rest, j| rest.minus(&row[j].times(&weights[j])));
            weights[pivot] = rest.times(&row[pivot].inverse());
        }
        budget.spend(count * count / 4)?;
        let multiples =
            Vec::from_iter(candidates.iter().zip(&weights).filter(|row| !row.1.vanishes()).map(|row| *row.0));

        let outside = outside(polys, &multiples, &kept);
        let excess = echelon(&mut sampled(polys, &multiples, &outside), outside.len(), budget)?;
        let columns = excess.into_iter().map(|j| outside[j]).chain(kept).collect();
        Ok(Self { multiples, results, tag, columns })
    }

    /// The monomials that are eliminated on the way, and the others.
    pub fn split_columns(&self) -> (&[Monomial], &[Monomial]) {
        self.columns.split_at(self.multiples.len() - self.results.len())
    }

    /// Rows and columns.
    pub fn size(&self) -> [usize; 2] {
        [self.multiples.len(), self.columns.len()]
    }

    /// The multiply-adds of its reduction, at most.
    pub fn cost(&self) -> usize {
        let [rows, columns] = self.size();
        (0..rows).map(|k| (rows - k) * (columns - k)).sum::<usize>() + self.results.len().pow(2) * (columns - rows) / 2
    }
}
