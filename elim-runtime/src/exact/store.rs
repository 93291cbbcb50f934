//! The fallback's memory: one array of terms, used as a stack.

use bytemuck::{Pod, Zeroable};

use super::monomial::Monomial;
use super::number::{Arithmetic, Number};

/// The words of a term beside the limbs of its float.
pub const TERM_WORDS: usize = Monomial::WORDS + Number::<0>::WORDS;

/// One entry of a work area, which has room for one term. It is plain words, so the engine can keep its numbers there too.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Term<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Term<WORDS> {
    /// What to fill a work area with.
    pub const EMPTY: Self = Self([0; WORDS]);

    /// A work area as the solvers take it.
    pub fn words(area: &mut [Self]) -> &mut [u32] {
        bytemuck::try_cast_slice_mut(area).unwrap_or_default()
    }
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
    /// Each term's monomial, and then its number.
    words: &'a mut [u32],
    /// The first free term.
    pub top: usize,
    /// Whether memory has run out.
    pub exhausted: bool,
    pub math: Arithmetic<L>,
}

impl<'a, const L: usize> Store<'a, L> {
    const STRIDE: usize = TERM_WORDS + L;

    pub fn new(words: &'a mut [u32], math: Arithmetic<L>) -> Self {
        Self { words, top: 0, exhausted: false, math }
    }

    /// Whether each exact zero that was met is believable.
    pub fn is_sound(&self) -> bool {
        !self.math.unlucky.get()
    }

    /// A term's words. Only allocated indices are asked for; the defaults keep panics out of the program.
    #[inline]
    fn term(&self, index: usize) -> &[u32] {
        self.words.get(index * Self::STRIDE..(index + 1) * Self::STRIDE).unwrap_or_default()
    }

    #[inline]
    fn term_mut(&mut self, index: usize) -> Option<(&mut [u32; Monomial::WORDS], &mut [u32])> {
        self.words.get_mut(index * Self::STRIDE..(index + 1) * Self::STRIDE)?.split_first_chunk_mut()
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &Monomial {
        self.term(index).first_chunk::<{ Monomial::WORDS }>().map_or(&Monomial::ONE, Monomial::in_words)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Number<L> {
        self.term(index).get(Monomial::WORDS..).and_then(Number::read).unwrap_or(Number::ZERO)
    }

    #[inline]
    pub fn is_zero(&self, index: usize) -> bool {
        self.term(index).get(Monomial::WORDS).is_none_or(|&residue| residue == 0)
    }

    #[inline]
    pub fn set(&mut self, index: usize, number: Number<L>) {
        self.term_mut(index).and_then(|(_, words)| number.write(words));
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        if let Some((low, high)) = self.words.split_at_mut_checked(a.max(b) * Self::STRIDE)
            && let Some(low) = low.get_mut(a.min(b) * Self::STRIDE..)
        {
            low.iter_mut().zip(high).take(Self::STRIDE).for_each(|(x, y)| core::mem::swap(x, y));
        }
    }

    /// Adds `factor` times term `source` to term `target`.
    pub fn add_product(&mut self, target: usize, factor: &Number<L>, source: usize) {
        if !factor.is_zero() && !self.is_zero(source) {
            self.set(target, self.math.plus(&self.get(target), &self.math.times(factor, &self.get(source))));
        }
    }

    /// A new term on top, or `None` when memory has run out.
    pub fn push(&mut self, monomial: Monomial, number: Number<L>) -> Option<()> {
        self.exhausted |= self.term(self.top).is_empty();
        let (place, words) = self.term_mut(self.top)?;
        *place = monomial.to_words();
        number.write(words)?;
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
        run.indices().try_for_each(|i| self.push(*self.monomial(i), self.get(i))).map(|()| Run { start, ..run })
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
        let Some(found) = (start..self.top).find(|&i| *self.monomial(i) == monomial) else {
            return if number.is_zero() { Some(()) } else { self.push(monomial, number) };
        };
        self.set(found, self.math.plus(&self.get(found), &number));
        if self.is_zero(found) {
            self.top -= 1;
            self.swap(found, self.top);
        }
        Some(())
    }

    /// Adds `factor · shift` times the terms of `run` to that polynomial.
    pub fn add_multiple(&mut self, start: usize, factor: &Number<L>, shift: &Monomial, run: Run) -> Option<()> {
        run.indices().try_for_each(|i| {
            self.add_term(start, self.monomial(i).times(shift), self.math.times(factor, &self.get(i)))
        })
    }
}
