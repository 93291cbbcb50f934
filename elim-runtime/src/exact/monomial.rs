//! Power products in the graded reverse lexicographic order, and polynomials as runs of terms in no order.

use super::store::{PRODUCT, Run, Store, Term};

impl Store<'_> {
    #[inline(always)]
    pub fn exponent(&self, a: Term, variable: usize) -> usize {
        usize::from(self.exponents[a * (self.variables + 1) + variable])
    }

    #[inline(always)]
    pub fn degree(&self, a: Term) -> usize {
        self.exponent(a, self.variables)
    }

    #[inline(always)]
    fn set_exponent(&mut self, target: Term, variable: usize, exponent: usize) {
        self.exponents[target * (self.variables + 1) + variable] = exponent as u8;
    }

    /// Multiplies a monomial by a power of a variable.
    pub fn raise(&mut self, target: Term, variable: usize, power: usize) {
        self.set_exponent(target, variable, self.exponent(target, variable) + power);
        self.set_exponent(target, self.variables, self.degree(target) + power);
    }

    /// The monomial `a / divisor`.
    pub fn divide_monomials(&mut self, target: Term, a: Term, divisor: Term) {
        (0..self.variables + 1)
            .for_each(|i| self.set_exponent(target, i, self.exponent(a, i) - self.exponent(divisor, i)));
    }

    /// The degree of the least common multiple.
    pub fn common_degree(&self, a: Term, b: Term) -> usize {
        let mut degree = 0;
        (0..self.variables).for_each(|i| degree += self.exponent(a, i).max(self.exponent(b, i)));
        degree
    }

    /// The least common multiple.
    pub fn common_multiple(&mut self, target: Term, a: Term, b: Term) {
        self.set_exponent(target, self.variables, self.common_degree(a, b));
        (0..self.variables).for_each(|i| self.set_exponent(target, i, self.exponent(a, i).max(self.exponent(b, i))));
    }

    pub fn divides(&self, a: Term, b: Term) -> bool {
        (0..self.variables).all(|i| self.exponent(a, i) <= self.exponent(b, i))
    }

    pub fn exceeds(&self, a: Term, b: Term) -> bool {
        let Some(last) = (0..self.variables + 1).rev().find(|&i| self.exponent(a, i) != self.exponent(b, i)) else {
            return false;
        };
        (self.exponent(a, last) > self.exponent(b, last)) == (last == self.variables)
    }

    /// The term of a run that has the same monomial.
    pub fn find_like(&self, run: Run, a: Term) -> Option<Term> {
        (run.start..run.end()).find(|&b| (0..self.variables).all(|i| self.exponent(a, i) == self.exponent(b, i)))
    }

    /// Adds a term to the polynomial that reaches from `start` to the top.
    pub fn add_term(&mut self, start: Term, term: Term) -> Option<()> {
        if let Some(like) = self.find_like(self.upwards_of(start), term) {
            self.add(like, like, term, 1);
            if self.is_zero(like) {
                self.swap_remove(like);
            }
        } else if !self.is_zero(term) {
            self.copy(Run::new(term, 1))?;
        }
        Some(())
    }

    /// Adds a term times each term of a run to that polynomial.
    pub fn add_multiple(&mut self, start: Term, factor: Term, run: Run) -> Option<()> {
        for term in run.start..run.end() {
            self.multiply(PRODUCT, factor, term);
            for i in 0..self.variables + 1 {
                self.set_exponent(PRODUCT, i, self.exponent(factor, i) + self.exponent(term, i));
            }
            self.add_term(start, PRODUCT)?;
        }
        Some(())
    }
}
