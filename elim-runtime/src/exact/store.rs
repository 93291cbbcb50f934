//! The fallback's memory: one array of terms, used as a stack.

use super::monomial::Monomial;
use super::number::{Arithmetic, Number};

/// One entry of the fallback's memory, with a float of `L` limbs.
#[derive(Clone, Copy)]
pub struct Term<const L: usize> {
    pub(super) monomial: Monomial,
    pub(super) number: Number<L>,
}

impl<const L: usize> Term<L> {
    /// What to fill a work area with.
    pub const EMPTY: Self = Self { monomial: Monomial::ONE, number: Number::ZERO };
}

/// Consecutive terms.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: usize,
    pub len: usize,
}

impl Run {
    pub fn indices(self) -> core::ops::Range<usize> {
        self.start..self.start + self.len
    }

    /// Row `i` of a matrix with rows of this length.
    pub fn row(self, i: usize, len: usize) -> Self {
        Self { start: self.start + i * len, len }
    }
}

pub struct Store<'a, const L: usize> {
    terms: &'a mut [Term<L>],
    /// The first free term.
    pub top: usize,
    /// Whether memory has run out.
    pub exhausted: bool,
    pub math: Arithmetic<L>,
}

impl<'a, const L: usize> Store<'a, L> {
    pub fn new(terms: &'a mut [Term<L>], math: Arithmetic<L>) -> Self {
        Self { terms, top: 0, exhausted: false, math }
    }

    /// Whether each exact zero that was met is believable.
    pub fn is_sound(&self) -> bool {
        !self.math.unlucky.get()
    }

    /// A term. Only allocated indices are asked for; the default keeps panics out of the program.
    pub fn term(&self, index: usize) -> &Term<L> {
        self.terms.get(index).unwrap_or(&Term::EMPTY)
    }

    pub fn get(&self, index: usize) -> &Number<L> {
        &self.term(index).number
    }

    pub fn set(&mut self, index: usize, number: Number<L>) {
        if let Some(term) = self.terms.get_mut(index) {
            term.number = number;
        }
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        if a < self.terms.len() && b < self.terms.len() {
            self.terms.swap(a, b);
        }
    }

    /// Adds `factor` times term `source` to term `target`.
    pub fn add_product(&mut self, target: usize, factor: &Number<L>, source: usize) {
        if !factor.is_zero() && !self.get(source).is_zero() {
            self.set(target, self.math.plus(self.get(target), &self.math.times(factor, self.get(source))));
        }
    }

    /// A new term on top, or `None` when memory has run out.
    pub fn push(&mut self, monomial: Monomial, number: Number<L>) -> Option<()> {
        self.exhausted |= self.top >= self.terms.len();
        *self.terms.get_mut(self.top)? = Term { monomial, number };
        self.top += 1;
        Some(())
    }

    /// So many zeros on top.
    pub fn zeros(&mut self, len: usize) -> Option<Run> {
        let start = self.top;
        (0..len).try_for_each(|_| self.push(Monomial::ONE, Number::ZERO)).map(|()| Run { start, len })
    }

    /// A copy on top.
    pub fn copy(&mut self, run: Run) -> Option<Run> {
        let start = self.top;
        run.indices().try_for_each(|i| self.push(self.term(i).monomial, *self.get(i))).map(|()| Run { start, ..run })
    }

    /// Frees a run, and moves down all that is above it.
    pub fn remove(&mut self, run: Run) {
        self.top -= run.len;
        (run.start..self.top).for_each(|i| self.swap(i, i + run.len));
    }

    /// Frees all from `mark` up but one run, which moves down to `mark`.
    pub fn keep(&mut self, mark: usize, run: Run) -> Run {
        self.top = run.start + run.len;
        self.remove(Run { start: mark, len: run.start - mark });
        Run { start: mark, ..run }
    }

    /// Adds a term to the unordered polynomial that reaches from `start` to the top.
    pub fn add_term(&mut self, start: usize, monomial: Monomial, number: Number<L>) -> Option<()> {
        let Some(found) = (start..self.top).find(|&i| self.term(i).monomial == monomial) else {
            return if number.is_zero() { Some(()) } else { self.push(monomial, number) };
        };
        self.set(found, self.math.plus(self.get(found), &number));
        if self.get(found).is_zero() {
            self.top -= 1;
            self.swap(found, self.top);
        }
        Some(())
    }

    /// Adds `factor · shift` times the terms of `run` to that polynomial.
    pub fn add_multiple(&mut self, start: usize, factor: &Number<L>, shift: &Monomial, run: Run) -> Option<()> {
        run.indices().try_for_each(|i| {
            self.add_term(start, self.term(i).monomial.times(shift), self.math.times(factor, self.get(i)))
        })
    }
}
