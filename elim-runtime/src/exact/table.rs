//! From a Gröbner basis to one polynomial and a formula for each coordinate.
//!
//! Let u be a generic combination of the unknowns and λ a generic linear form on the quotient. The characteristic
//! polynomial χ of multiplication by u has a root u(P) for each solution P, of the same multiplicity. For any f, the series
//! Σ λ(f·uᵏ) / Tᵏ⁺¹ is a fraction G_f / χ, and in lowest terms G_x / G_1 at that root is the coordinate x of P.

use super::ball::{BIT, Ball};
use super::basis::Basis;
use super::monomial::Monomial;
use super::number::Number;
use super::store::{Run, Store};

/// Polynomials in u, descending.
pub struct Parametrisation {
    pub eliminant: Run,
    /// G_1, then G_x for each unknown, in rows of `width` of which the first `len` count.
    numerators: Run,
    width: usize,
    len: usize,
    unknowns: usize,
}

/// The standard monomials, 1 first.
fn standard_monomials<const L: usize>(store: &mut Store<L>, basis: &Basis) -> Option<Run> {
    let start = store.zeros(1)?.start;
    let mut next = start;
    while next < store.top {
        for i in 0..basis.variables {
            let monomial = store.monomial(next).times(&Monomial::variable(i));
            if basis.is_standard(&monomial) && (start..store.top).all(|j| *store.monomial(j) != monomial) {
                monomial.is_within_limit().then_some(())?;
                store.push(monomial, Number::ZERO)?;
            }
        }
        next += 1;
    }
    Some(Run { start, len: store.top - start })
}

/// Reduces the polynomial from `start` to the top, and moves its coefficients into `row`.
fn coordinates<const L: usize>(
    store: &mut Store<L>,
    basis: &Basis,
    standard: Run,
    start: usize,
    row: Run,
) -> Option<()> {
    basis.reduce(store, start)?;
    for i in start..store.top {
        let column = standard.indices().position(|j| *store.monomial(j) == *store.monomial(i))?;
        store.set(row.start + column, store.get(i));
    }
    store.top = start;
    Some(())
}

/// Adds the dot product of two runs to a term.
fn add_dot<const L: usize>(store: &mut Store<L>, target: usize, a: Run, b: Run) {
    a.indices().zip(b.indices()).for_each(|(i, j)| store.add_product(target, &store.get(i), j));
}

/// The characteristic polynomial of an n × n matrix, which is overwritten by its Hessenberg form.
fn characteristic<const L: usize>(store: &mut Store<L>, matrix: Run, n: usize) -> Option<Run> {
    let at = |i: usize, j: usize| matrix.start + i * n + j;
    for k in 1..n {
        let size = |i: &usize| (!store.is_zero(at(*i, k - 1)), store.get(at(*i, k - 1)).ball.log());
        let pivot = (k..n).max_by_key(size)?;
        if store.is_zero(at(pivot, k - 1)) {
            continue;
        }
        (0..n).for_each(|j| store.swap(at(k, j), at(pivot, j)));
        (0..n).for_each(|i| store.swap(at(i, k), at(i, pivot)));
        let inverse = store.math.inverse(&store.get(at(k, k - 1)));
        for i in k + 1..n {
            let factor = store.math.times(&store.get(at(i, k - 1)), &inverse);
            let opposite = store.math.negated(&factor);
            (k..n).for_each(|j| store.add_product(at(i, j), &opposite, at(k, j)));
            (0..n).for_each(|j| store.add_product(at(j, k), &factor, at(j, i)));
        }
    }
    // The polynomials of the leading blocks, one after another.
    let blocks = store.zeros((n + 1) * (n + 2) / 2)?;
    let block = |k: usize| blocks.start + k * (k + 1) / 2;
    store.set(block(0), store.math.integer(1));
    for k in 0..n {
        (0..k + 1).for_each(|j| store.set(block(k + 1) + j, store.get(block(k) + j)));
        let mut chain = store.math.negated(&store.math.integer(1));
        for i in (0..k + 1).rev() {
            let factor = store.math.times(&chain, &store.get(at(i, k)));
            (0..i + 1).for_each(|j| store.add_product(block(k + 1) + k + 1 - i + j, &factor, block(i) + j));
            if i > 0 {
                chain = store.math.times(&chain, &store.get(at(i, i - 1)));
            }
        }
    }
    Some(Run { start: block(n), len: n + 1 })
}

impl Parametrisation {
    /// Builds the polynomials at the bottom of the store, in place of the basis.
    pub fn new<const L: usize>(store: &mut Store<L>, basis: &Basis, unknowns: usize) -> Option<Self> {
        let standard = standard_monomials(store, basis)?;
        let n = standard.len;
        // Rows for u times each standard monomial, then for each unknown.
        let rows = store.zeros((n + unknowns) * n)?;
        for row in 0..n + unknowns {
            let start = store.top;
            for i in 0..unknowns {
                if row < n {
                    store.push(
                        store.monomial(standard.start + row).times(&Monomial::variable(i)),
                        store.math.generic(i),
                    )?;
                } else if row == n + i {
                    store.push(Monomial::variable(i), store.math.integer(1))?;
                }
            }
            coordinates(store, basis, standard, start, rows.row(row, n))?;
        }
        let rows = store.keep(0, rows);

        let series = store.zeros((unknowns + 1) * n)?;
        let form = store.zeros(n)?;
        (0..n).for_each(|i| store.set(form.start + i, store.math.generic(unknowns + i)));
        for k in 0..n {
            store.set(series.start + k, store.get(form.start));
            (0..unknowns).for_each(|i| add_dot(store, series.row(i + 1, n).start + k, rows.row(n + i, n), form));
            let next = store.zeros(n)?;
            (0..n).for_each(|i| add_dot(store, next.start + i, rows.row(i, n), form));
            store.keep(form.start, next);
        }
        let eliminant = characteristic(store, rows, n)?;
        for row in (0..unknowns + 1).map(|i| series.row(i, n).start) {
            for k in (0..n).rev() {
                (1..k + 1).for_each(|i| store.add_product(row + k, &store.get(eliminant.start + i), row + k - i));
            }
        }
        store.keep(form.start, eliminant);
        store.remove(rows);
        let (numerators, eliminant) = (Run { start: 0, ..series }, Run { start: series.len, ..eliminant });
        Some(Self { eliminant, numerators, width: n, len: n, unknowns })
    }

    fn numerator(&self, index: usize) -> Run {
        Run { len: self.len, ..self.numerators.row(index, self.width) }
    }

    /// Brings the fractions to lowest terms, which they may not be in at a multiple solution.
    pub fn cancel<const L: usize>(&mut self, store: &mut Store<L>) -> Option<()> {
        let common = store.common_factor(self.eliminant, self.numerator(0))?;
        for i in 0..self.unknowns + 1 {
            (store.divide(self.numerator(i), common).len == 0).then_some(())?;
        }
        self.len = (self.len + 1).checked_sub(common.len)?;
        store.top = common.start;
        Some(())
    }

    /// The solution at a root, if it is known to so many bits. The exact root 0, passed as `None`, is the origin.
    pub fn point<const N: usize, const L: usize>(
        &self,
        store: &Store<L>,
        root: Option<&Ball<L>>,
        bits: i32,
    ) -> Option<[Ball<L>; N]> {
        let Some(root) = root else { return Some([Ball::ZERO; N]) };
        let inverse = store.evaluate(self.numerator(0), root).inverse(store.math.limbs);
        let mut point = [Ball::ZERO; N];
        for (i, x) in point.iter_mut().enumerate().take(self.unknowns) {
            *x = store.evaluate(self.numerator(i + 1), root).times(&inverse, store.math.limbs);
        }
        let size = point.iter().map(Ball::log).max()?;
        point.iter().all(|x| x.radius() < size - bits * BIT).then_some(point)
    }
}
