//! The exact tier's memory: one array of terms, used as a stack.
//!
//! A term is a number and a monomial. They are as long as the round and the system make them, so they are never held in
//! variables: a function is told where its operands are and where its result goes. That may be the place of an operand.

use bytemuck::{Pod, Zeroable};

use super::ball::NOTHING;
use crate::memory::Memory;

/// The place of a term in the store.
pub type Term = usize;

/// The number 1 with the monomial 1.
pub const ONE: Term = 0;
/// A product that is about to be added.
pub const PRODUCT: Term = 1;
/// What a row or a polynomial is being multiplied by.
pub const FACTOR: Term = 2;
/// The reciprocal of a pivot, of a leading coefficient or of a denominator.
pub const RECIPROCAL: Term = 3;
/// A reciprocal while Newton's method improves it.
pub const ESTIMATE: Term = 4;
/// The stack starts above those.
pub const BOTTOM: Term = 5;

/// The part of a number that has a fixed size. The number is `sign` · 0.limbs · 2^(32 · `exponent`), give or take
/// 2^(`radius` / 256). Its first limb is 0 only if all are.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Head {
    pub sign: i32,
    pub exponent: i32,
    pub radius: i32,
    /// The number modulo the round's prime.
    pub residue: u32,
}

/// Consecutive terms.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: Term,
    pub len: usize,
}

impl Run {
    #[inline(always)]
    pub fn new(start: Term, len: usize) -> Self {
        Self { start, len }
    }

    #[inline(always)]
    pub fn end(self) -> Term {
        self.start + self.len
    }

    /// All but the first so many.
    #[inline(always)]
    pub fn after(self, skipped: usize) -> Self {
        Self::new(self.start + skipped, self.len - skipped)
    }

    /// A row of a matrix with rows of this length.
    #[inline(always)]
    pub fn row(self, index: usize, len: usize) -> Self {
        Self::new(self.start + index * len, len)
    }
}

pub struct Store<'a> {
    pub heads: Memory<'a, Head>,
    /// `length` for each term.
    pub limbs: Memory<'a, u32>,
    /// For each term the exponent of each variable, and then their sum.
    pub exponents: Memory<'a, u8>,
    /// How many terms there are.
    pub room: usize,
    pub variables: usize,
    /// The limbs of a number in this round.
    pub length: usize,
    pub prime: u32,
    /// The first free term.
    pub top: Term,
    /// Whether memory has run out.
    pub exhausted: bool,
    /// Whether a number that is clearly not zero came out as zero modulo the prime.
    pub unlucky: bool,
}

impl<'a> Store<'a> {
    pub fn new(
        heads: Memory<'a, Head>,
        limbs: Memory<'a, u32>,
        exponents: Memory<'a, u8>,
        room: usize,
        variables: usize,
    ) -> Self {
        Self { heads, limbs, exponents, room, variables, length: 0, prime: 0, top: 0, exhausted: false, unlucky: false }
    }

    /// Empties it for a round with this prime and numbers of this length.
    pub fn restart(&mut self, prime: u32, length: usize) -> Option<()> {
        (self.prime, self.length, self.top, self.exhausted, self.unlucky) = (prime, length, 0, false, false);
        self.zeros(BOTTOM)?;
        self.set_integer(ONE, 1);
        Some(())
    }

    /// Copies a number, and leaves the monomial.
    pub fn copy_number(&mut self, target: Term, source: Term) {
        self.heads[target] = self.heads[source];
        let (limbs, length) = (&mut self.limbs, self.length);
        (0..length).for_each(|i| limbs[target * length + i] = limbs[source * length + i]);
    }

    pub fn copy_term(&mut self, target: Term, source: Term) {
        self.copy_number(target, source);
        let (exponents, width) = (&mut self.exponents, self.variables + 1);
        (0..width).for_each(|i| exponents[target * width + i] = exponents[source * width + i]);
    }

    /// It overwrites `PRODUCT`.
    pub fn swap(&mut self, a: Term, b: Term) {
        if a != b {
            self.copy_term(PRODUCT, a);
            self.copy_term(a, b);
            self.copy_term(b, PRODUCT);
        }
    }

    /// So many terms on top, which still hold what they held. `None` means that memory has run out.
    pub fn reserve(&mut self, len: usize) -> Option<Run> {
        if len > self.room - self.top {
            self.exhausted = true;
            return None;
        }
        self.top += len;
        Some(Run::new(self.top - len, len))
    }

    /// So many zeros on top, each with the monomial 1.
    pub fn zeros(&mut self, len: usize) -> Option<Run> {
        let (run, width) = (self.reserve(len)?, self.variables + 1);
        for term in run.start..run.end() {
            self.clear(term, NOTHING);
            (0..width).for_each(|i| self.exponents[term * width + i] = 0);
        }
        Some(run)
    }

    /// A copy on top.
    pub fn copy(&mut self, run: Run) -> Option<Run> {
        let copy = self.reserve(run.len)?;
        (0..run.len).for_each(|i| self.copy_term(copy.start + i, run.start + i));
        Some(copy)
    }

    /// The terms from `start` up to the top.
    #[inline(always)]
    pub fn upwards_of(&self, start: Term) -> Run {
        Run::new(start, self.top - start)
    }

    /// Frees a run, and moves down all that is above it.
    pub fn remove(&mut self, run: Run) {
        self.top -= run.len;
        if run.len > 0 {
            (run.start..self.top).for_each(|term| self.copy_term(term, term + run.len));
        }
    }

    /// Frees one term, whose place the top one takes.
    pub fn swap_remove(&mut self, term: Term) {
        self.top -= 1;
        self.copy_term(term, self.top);
    }

    /// Frees all from `mark` up but one run, which moves down to `mark`.
    pub fn keep(&mut self, mark: Term, run: Run) -> Run {
        self.top = run.end();
        self.remove(Run::new(mark, run.start - mark));
        Run::new(mark, run.len)
    }
}
