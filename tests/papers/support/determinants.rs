//! Resultants by the matrices of Sylvester and of Macaulay, neither of which elim uses.

use std::collections::HashMap;
use std::ops::Div;

use elim::Ring;

use super::{Residue, Symbol, exponents, terms};

/// A ring in which determinants can be taken.
pub trait Entry: Ring + Copy {
    fn determinant(rows: Vec<Vec<Self>>) -> Self;
}

impl Entry for Symbol {
    /// By expansion along one row after another.
    fn determinant(rows: Vec<Vec<Self>>) -> Self {
        let mut minors = HashMap::from([(0u32, Self::of(1))]);
        for row in rows {
            for (used, minor) in std::mem::take(&mut minors) {
                for (j, &entry) in row.iter().enumerate().filter(|(j, e)| used >> j & 1 == 0 && e.term_count() > 0) {
                    let sum = minors.entry(used | 1 << j).or_insert(Self::of(0));
                    *sum = if (used >> j).count_ones() % 2 == 0 { *sum + minor * entry } else { *sum - minor * entry };
                }
            }
        }
        minors.into_values().next().unwrap_or(Self::of(0))
    }
}

fn gauss<T: Ring + Copy + Div<Output = T>>(mut rows: Vec<Vec<T>>, size: impl Fn(T) -> f64) -> T {
    let mut determinant = T::one();
    for k in 0..rows.len() {
        let best = (k..rows.len()).rev().max_by(|&i, &j| size(rows[i][k]).total_cmp(&size(rows[j][k]))).unwrap();
        rows.swap(k, best);
        let pivot = rows[k].clone();
        if pivot[k].is_zero() {
            return T::zero();
        }
        determinant = determinant * if best == k { pivot[k] } else { -pivot[k] };
        let inverse = T::one() / pivot[k];
        for row in rows[k + 1..].iter_mut().filter(|row| !row[k].is_zero()) {
            let factor = row[k] * inverse;
            (k..row.len()).for_each(|j| row[j] = row[j] - factor * pivot[j]);
        }
    }
    determinant
}

impl Entry for Residue {
    fn determinant(rows: Vec<Vec<Self>>) -> Self {
        gauss(rows, |entry| f64::from(entry != Self::of(0)))
    }
}

impl Entry for f64 {
    fn determinant(rows: Vec<Vec<Self>>) -> Self {
        gauss(rows, f64::abs)
    }
}

/// Coefficient `i` of the subresultant of degree `k` of two polynomials with ascending coefficients.
pub fn subresultant<T: Entry>(f: &[T], g: &[T], k: usize, i: usize) -> T {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let row = |poly: &[T], shift: usize| {
        let entry = |power: usize| power.checked_sub(shift).and_then(|e| poly.get(e)).copied().unwrap_or(T::zero());
        (k + 1..m + n - k).rev().chain([i]).map(entry).collect()
    };
    T::determinant((0..n - k).rev().map(|s| row(f, s)).chain((0..m - k).rev().map(|s| row(g, s))).collect())
}

pub fn sylvester<T: Entry>(f: &[T], g: &[T]) -> T {
    subresultant(f, g, 0, 0)
}

/// Sylvester's determinant of two polynomials, in one of their variables.
pub fn eliminate(variable: Symbol, f: Symbol, g: Symbol) -> Symbol {
    sylvester(&f.powers(variable), &g.powers(variable))
}

/// The resultant of n shapes in n − 1 unknowns; or in n unknowns, the last of which has the value `last`.
pub fn macaulay<T: Entry + Div<Output = T>>(shapes: &[&[T]], last: Option<T>) -> T {
    let n = shapes.len();
    let all = Vec::from_iter(shapes.iter().map(|c| Vec::from_iter(terms(c, n - usize::from(last.is_none())))));
    let degrees = Vec::from_iter(all.iter().map(|terms| terms[terms.len() - 1].0.iter().sum::<usize>()));
    let monomials = exponents(n, 1 + degrees.iter().sum::<usize>() - n);
    let column: HashMap<_, _> = monomials.iter().map(|monomial| &monomial[..n - 1]).zip(0..).collect();
    let row = |monomial: &Vec<usize>| {
        let which = (0..n).find(|&i| monomial[i] >= degrees[i]).unwrap();
        let mut row = vec![T::zero(); monomials.len()];
        for (powers, c) in &all[which] {
            let product = (0..n - 1).map(|i| monomial[i] + powers[i] - if i == which { degrees[i] } else { 0 });
            let entry = &mut row[column[&*Vec::from_iter(product)]];
            *entry = *entry + *c * last.map_or(T::one(), |x| num_traits::pow(x, powers[n - 1]));
        }
        row
    };
    let rows = Vec::from_iter(monomials.iter().map(row));
    let is_extraneous = |&k: &usize| (0..n).filter(|&i| monomials[k][i] >= degrees[i]).count() > 1;
    let extraneous = Vec::from_iter((0..rows.len()).filter(is_extraneous));
    let minor = extraneous.iter().map(|&i| extraneous.iter().map(|&j| rows[i][j]).collect()).collect();
    T::determinant(rows) / T::determinant(minor)
}

/// Asserts that an eliminant is the resultant of its shapes, up to sign, at random values of the last unknown.
#[track_caller]
pub fn assert_is_resultant(eliminant: &[Residue], shapes: &[&[Residue]]) {
    for x in super::Random::new(99).residues::<2>() {
        super::assert_up_to_sign(super::horner(eliminant, x), macaulay(shapes, Some(x)));
    }
}
