//! From a Gröbner basis to one polynomial and a formula for each coordinate.
//!
//! Let u be a generic combination of the unknowns and λ a generic linear form on the quotient. The characteristic
//! polynomial χ of multiplication by u has a root u(P) for each solution P, of the same multiplicity. For any f, the series
//! Σ λ(f·uᵏ) / Tᵏ⁺¹ is a fraction G_f / χ, and in lowest terms G_x / G_1 at that root is the coordinate x of P.

use super::ball::{BIT, NOTHING};
use super::basis::Basis;
use super::policy::MAX_DEGREE;
use super::store::{BOTTOM, FACTOR, ONE, RECIPROCAL, Run, Store, Term};

/// Polynomials in u, descending.
#[derive(Clone, Copy)]
pub struct Parametrisation {
    pub eliminant: Run,
    /// G_1, then G_x for each unknown, in rows of `width` of which the first `len` count.
    numerators: Run,
    width: usize,
    len: usize,
    unknowns: usize,
}

/// The standard monomials, 1 first.
fn standard_monomials(store: &mut Store, basis: &Basis) -> Option<Run> {
    let start = store.zeros(1)?.start;
    let mut next = start;
    while next < store.top {
        for variable in 0..store.variables {
            store.copy_term(FACTOR, next);
            store.raise(FACTOR, variable, 1);
            if basis.is_standard(store, FACTOR) && store.find_like(store.upwards_of(start), FACTOR).is_none() {
                (store.degree(FACTOR) <= MAX_DEGREE).then_some(())?;
                store.copy(Run::new(FACTOR, 1))?;
            }
        }
        next += 1;
    }
    Some(store.upwards_of(start))
}

/// The coordinates, on the standard monomials, of u times each of those and then of each unknown. They are on top.
fn multiplication_table(store: &mut Store, basis: &Basis, standard: Run, unknowns: usize) -> Option<Run> {
    let n = standard.len;
    let rows = store.zeros((n + unknowns) * n)?;
    for row in 0..n + unknowns {
        for unknown in 0..unknowns {
            if row < n || row == n + unknown {
                let term = store.copy(Run::new(if row < n { standard.start + row } else { ONE }, 1))?.start;
                store.raise(term, unknown, 1);
                store.set_integer(term, if row < n { store.generic(unknown) } else { 1 });
            }
        }
        basis.reduce(store, rows.end())?;
        for term in rows.end()..store.top {
            let column = store.find_like(standard, term)? - standard.start;
            store.copy_number(rows.start + row * n + column, term);
        }
        store.top = rows.end();
    }
    Some(rows)
}

/// Adds the dot product of two runs to a term.
fn add_dot(store: &mut Store, target: Term, a: Run, b: Run) {
    (0..a.len).for_each(|i| store.add_product(target, a.start + i, b.start + i, 1));
}

/// Overwrites an n × n matrix by a similar one in Hessenberg form. What is below its subdiagonal then means nothing.
fn make_hessenberg(store: &mut Store, matrix: Term, n: usize) {
    let at = |i: usize, j: usize| matrix + i * n + j;
    for k in 1..n {
        let mut pivot = k;
        for i in k + 1..n {
            let (entry, best) = (at(i, k - 1), at(pivot, k - 1));
            if !store.is_zero(entry) && store.log(entry) >= store.log(best) {
                pivot = i;
            }
        }
        if store.is_zero(at(pivot, k - 1)) {
            continue;
        }
        (0..n).for_each(|j| store.swap(at(k, j), at(pivot, j)));
        (0..n).for_each(|i| store.swap(at(i, k), at(i, pivot)));
        store.invert(RECIPROCAL, at(k, k - 1));
        for i in k + 1..n {
            store.multiply(FACTOR, at(i, k - 1), RECIPROCAL);
            (k..n).for_each(|j| store.add_product(at(i, j), FACTOR, at(k, j), -1));
            (0..n).for_each(|j| store.add_product(at(j, k), FACTOR, at(j, i), 1));
        }
    }
}

/// The characteristic polynomial of an n × n matrix in Hessenberg form, from those of its leading blocks.
fn characteristic(store: &mut Store, matrix: Term, n: usize) -> Option<Run> {
    let (subdiagonal, blocks) = (store.zeros(1)?.start, store.zeros((n + 1) * (n + 2) / 2)?.start);
    let block = |k: usize| blocks + k * (k + 1) / 2;
    store.copy_number(blocks, ONE);
    for k in 0..n {
        (0..k + 1).for_each(|j| store.copy_number(block(k + 1) + j, block(k) + j));
        store.copy_number(subdiagonal, ONE);
        for i in (0..k + 1).rev() {
            store.multiply(FACTOR, subdiagonal, matrix + i * n + k);
            (0..i + 1).for_each(|j| store.add_product(block(k + 1) + k + 1 - i + j, FACTOR, block(i) + j, -1));
            if i > 0 {
                store.multiply(subdiagonal, subdiagonal, matrix + i * n + i - 1);
            }
        }
    }
    Some(Run::new(block(n), n + 1))
}

/// The first n coefficients of the series for 1 and for each unknown, on top.
fn series(store: &mut Store, rows: Run, n: usize, unknowns: usize) -> Option<Run> {
    let (series, form) = (store.zeros((unknowns + 1) * n)?, store.zeros(n)?);
    (0..n).for_each(|i| store.set_integer(form.start + i, store.generic(unknowns + i)));
    for k in 0..n {
        store.copy_number(series.start + k, form.start);
        (0..unknowns).for_each(|i| add_dot(store, series.start + (i + 1) * n + k, rows.row(n + i, n), form));
        let next = store.zeros(n)?;
        (0..n).for_each(|i| add_dot(store, next.start + i, rows.row(i, n), form));
        store.remove(form);
    }
    store.top = series.end();
    Some(series)
}

impl Parametrisation {
    /// Builds the polynomials at the bottom of the store, in place of the basis.
    #[inline(never)]
    pub fn new(store: &mut Store, basis: &Basis, unknowns: usize) -> Option<Self> {
        let standard = standard_monomials(store, basis)?;
        let (n, table) = (standard.len, multiplication_table(store, basis, standard, unknowns)?);
        let rows = store.keep(BOTTOM, table);
        let series = series(store, rows, n, unknowns)?;
        make_hessenberg(store, rows.start, n);
        let eliminant = characteristic(store, rows.start, n)?;
        for numerator in 0..unknowns + 1 {
            let row = series.start + numerator * n;
            for k in (0..n).rev() {
                (1..k + 1).for_each(|i| store.add_product(row + k, eliminant.start + i, row + k - i, 1));
            }
        }
        store.keep(series.end(), eliminant);
        store.remove(rows);
        let numerators = Run::new(BOTTOM, series.len);
        Some(Self { eliminant: store.upwards_of(numerators.end()), numerators, width: n, len: n, unknowns })
    }

    fn numerator(&self, index: usize) -> Run {
        Run::new(self.numerators.start + index * self.width, self.len)
    }

    /// Brings the fractions to lowest terms, which they may not be in at a multiple solution.
    pub fn cancel(&mut self, store: &mut Store) -> Option<()> {
        let common = store.common_factor(self.eliminant, self.numerator(0))?;
        (0..self.unknowns + 1).all(|i| store.divide(self.numerator(i), common).len == 0).then_some(())?;
        self.len = (self.len + 1).checked_sub(common.len)?;
        store.top = common.start;
        Some(())
    }

    /// Writes the solution at a root to the terms from `point` on. It fails unless that is known to so many bits.
    pub fn locate(&self, store: &mut Store, point: Term, root: Term, bits: i32) -> Option<()> {
        store.evaluate(RECIPROCAL, self.numerator(0), root);
        store.invert_ball(RECIPROCAL, RECIPROCAL);
        let (mut size, mut radius) = (NOTHING, NOTHING);
        for i in 0..self.unknowns {
            store.evaluate(point + i, self.numerator(i + 1), root);
            store.multiply_balls(point + i, point + i, RECIPROCAL);
            (size, radius) = (size.max(store.log(point + i)), radius.max(store.heads[point + i].radius));
        }
        (radius < size - bits * BIT).then_some(())
    }
}
